//! Questions about languages. Each "no" comes with a forest that has the fewest nodes.
//!
//! Products and subsets are explored by node count and never built, so a small witness is found early.

use super::Language;
use super::equivalence::HopcroftKarp;
use super::product::Product;
use super::smallest::{Marking, Smallest, Witness};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;

/// The smallest forest that is in each language paired with `true`, and in none paired with `false`.
///
/// Only the latter are determinized, so emptiness, also of an intersection, never is.
pub fn smallest_in_region(languages: &[(&Language, bool)], budget: &mut Budget) -> Result<Option<Witness>> {
    search_region(languages, budget, &mut ())
}

pub fn search_region(
    languages: &[(&Language, bool)],
    budget: &mut Budget,
    observer: &mut impl Observer<Marking>,
) -> Result<Option<Witness>> {
    if let [(language, true)] = languages {
        return Smallest::accepted(&mut *language.stepper(language.alphabet()), language.alphabet(), budget, observer);
    }
    smallest_in(Product::region(languages), budget, observer)
}

/// The smallest forest that is in exactly one of the two.
pub fn smallest_difference(left: &Language, right: &Language, budget: &mut Budget) -> Result<Option<Witness>> {
    // Hopcroft-Karp is fast, but the forest on which it clashes need not be a smallest one.
    if HopcroftKarp::new(left, right).run(budget, &mut ())? {
        return Ok(None);
    }
    smallest_in(Product::symmetric_difference(left, right), budget, &mut ())
}

fn smallest_in(
    mut product: Product,
    budget: &mut Budget,
    observer: &mut impl Observer<Marking>,
) -> Result<Option<Witness>> {
    let alphabet = product.alphabet.clone();
    Smallest::accepted(&mut product, &alphabet, budget, observer)
}
