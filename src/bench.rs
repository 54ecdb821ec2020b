//! What the benchmarks need and the public interface does not give.

use crate::base::budget::Budget;
use crate::guided::product::Connective;
use crate::guided::{Gta, Guide, simple};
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
