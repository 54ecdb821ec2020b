//! Whether an algebra, under its own labels, recognizes a language. Source: Delignat-Lavaud, Proposition 1.

use super::{ForestAlgebra, Mapping};
use crate::automaton::decide::smallest_in_region;
use crate::automaton::explore::{Reached, build_budfa};
use crate::automaton::product::{Product, Use};
use crate::automaton::smallest::{Smallest, Witness};
use crate::automaton::stepper::Stepper;
use crate::automaton::{HState, Language, construct};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::rich::Piece;

pub enum Recognition {
    /// The morphism onto the syntactic algebra: on H, and on V unless that is too large.
    Onto(Vec<Mapping>),
    /// A forest of the language and one outside it, which have this image.
    Confuses(Box<[Witness; 2]>, Piece),
    /// A forest of the language that has no image, since the algebra lacks one of its labels.
    Lacks(Witness),
}

/// The pair with the fewest nodes together.
fn confusion(algebra: &ForestAlgebra, language: &Language, budget: &mut Budget) -> Result<Option<Recognition>> {
    let horizontal = &algebra.horizontal;
    let by_image = Language::from(horizontal.recognizing(&[], budget)?);
    let mut product = Product::new(&[(&by_image, Use::Required), (language, Use::Exact)], |_, accepts| accepts[1]);
    let labels = product.alphabet.clone();
    let smallest = Smallest::of_every_state(&mut product, &labels, budget)?;
    let mut firsts = vec![[None; 2]; horizontal.len()];
    for pair in smallest.marked.horizontal.iter().map(|&pair| HState(pair)) {
        firsts[product.tuple(pair)[0] as usize][usize::from(!product.accepts(pair))].get_or_insert(pair);
    }
    let clashes = (0..).zip(firsts).filter_map(|(image, [inside, outside])| Some((image, [inside?, outside?])));
    let nodes =
        |pairs: &[HState; 2]| pairs.iter().filter_map(|&pair| smallest.nodes(pair)).fold(0, u128::saturating_add);
    Ok(clashes.min_by_key(|(_, pairs)| nodes(pairs)).and_then(|(image, [inside, outside])| {
        let forests = [smallest.witness(inside.into())?, smallest.witness(outside.into())?];
        Some(Recognition::Confuses(Box::new(forests), horizontal.monoid.long_name(image)))
    }))
}

pub fn recognition(algebra: &ForestAlgebra, language: &Language, budget: &mut Budget) -> Result<Recognition> {
    let labels = algebra.horizontal.alphabet();
    let readable = construct::everything(labels.clone(), budget)?.into();
    if let Some(foreign) = smallest_in_region(&[(language, true), (&readable, false)], budget)? {
        return Ok(Recognition::Lacks(foreign));
    } else if let Some(confusion) = confusion(algebra, language, budget)? {
        return Ok(confusion);
    }
    let (table, _) =
        build_budfa(&mut *language.deterministic_stepper(labels), labels, Reached::default(), budget, &mut ())?;
    let syntactic = ForestAlgebra::syntactic(&table, budget)?;
    let mut mapping = |of_vertical: bool| {
        let images = algebra.morphism(&syntactic, of_vertical, budget)?;
        Ok(match of_vertical {
            true => Mapping::new(&*algebra.vertical(budget)?, &*syntactic.vertical(budget)?, &images),
            false => Mapping::new(&algebra.horizontal.monoid, &syntactic.horizontal.monoid, &images),
        })
    };
    // The verdict stands without them, so a map past a limit is left out.
    let maps: [Result<Mapping>; 2] = [mapping(false), mapping(true)];
    Ok(Recognition::Onto(maps.into_iter().flatten().collect()))
}
