//! What benchmarks and fuzzers need and the public interface does not give.

pub mod parsers;
#[cfg(all(test, feature = "web"))]
mod tests;

use crate::base::budget::Budget;
use crate::base::envelope;
use crate::base::error::Result;
use crate::guided::product::Connective;
use crate::guided::{Gta, Guide, simple};
use crate::workbook::Document;
use std::rc::Rc;
use std::time::{Duration, Instant};

/// Multiplies two counters modulo `n` with one explicit entry a row. Gives the product's n² states, and the time.
pub fn sparse_product(n: u32, by_critical_pairs: bool) -> (usize, Duration) {
    let (guide, budget) = (Rc::new(Guide::plain()), &mut Budget::default());
    let step = |_, [left, right]: [u32; 2], bit: usize| (left + bit as u32 + 2 * u32::from(left == right)) % n;
    let [one, other] = [0, 1].map(|track| {
        Gta::from_steps(&guide, &[track], 0, &step, &|state| state == 0, budget).expect("a counter fits the budget")
    });
    let start = Instant::now();
    let product = match by_critical_pairs {
        true => one.product(&other, Connective::Iff, budget),
        false => simple::product([&one, &other], Connective::Iff, budget),
    };
    (product.expect("the product fits the budget").states(), start.elapsed())
}

/// The vertical monoid of the transition algebra of the automaton `A` in `workbook`: its generators, as images from 0.
pub fn vertical_generators(workbook: &str) -> Result<Vec<Vec<u32>>> {
    let mut evaluator = crate::workbook::evaluation::evaluate::Evaluator::new("", Rc::new(Document::parse(workbook)));
    let automaton = evaluator.language("A")?.to_budfa(&mut evaluator.budget)?;
    let algebra = crate::algebra::ForestAlgebra::transition(&automaton, &mut evaluator.budget)?;
    Ok(algebra.vertical_generators().into_iter().map(|(_, images)| images).collect())
}

/// Drops the routes that this thread remembers, so that the next picture is drawn from nothing.
pub fn forget_routes() {
    crate::draw::route::forget();
}

/// Packs `text` as a link does, and gives the length of what that unpacks to.
pub fn through_a_link(text: &str) -> usize {
    envelope::seal(text.as_bytes()).and_then(|word| envelope::open(&word).ok()).map_or(0, |bytes| bytes.len())
}
