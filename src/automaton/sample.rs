//! Counts the accepted forests of each size, and draws one uniformly. Cost: O(n²) passes over γ for sizes up to n.

use super::{Budfa, BySort, HState, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::grouped;
use crate::forest::{Builder, Forest};
use num_bigint::BigUint;
use num_traits::{One, Zero};
use std::ops::{AddAssign, Mul};

/// The limit on cells bounds the time of an exact count, in multiplications of machine words.
const STEPS_PER_CELL: u64 = 512;
/// Up to this many nodes, a rough count is tried whatever the automaton.
const ALWAYS_COUNTED: usize = 300;

/// How many forests with exactly `nodes` nodes the automaton accepts.
pub fn count(automaton: &Budfa, nodes: usize, budget: &mut Budget) -> Result<BigUint> {
    // There are fewer than (4 · labels)^nodes forests, which bounds the length of every number.
    let words = 1 + nodes as u64 * u64::from(3 + automaton.alphabet.len().max(1).ilog2()) / 64;
    let products = (nodes as u64).pow(2) / 2 * automaton.cells() as u64;
    let allow_steps = |steps: u64, budget: &Budget| match budget.limits().cells.saturating_mul(STEPS_PER_CELL) {
        most if steps > most => Err(Error::limit(format!(
            "Counting needs more than {} steps: {STEPS_PER_CELL} for each table cell that the limit allows.",
            grouped(most)
        ))),
        _ => Ok(()),
    };
    if nodes > ALWAYS_COUNTED {
        allow_steps(products, budget)?;
    }
    // Floating point is exact for a small count, and much faster.
    let rough = Census::up_to(nodes, automaton, budget)?.accepted(nodes);
    if rough < 2f64.powi(53) {
        return Ok((rough as u64).into());
    }
    allow_steps(products.saturating_mul(16 + words * words / 6), budget)?;
    let counts = tally::<BigUint>(automaton, nodes, 24 + 8 * words, budget)?;
    let accepting = automaton.rows().filter(|&row| automaton.accepts(row));
    Ok(accepting.map(|row| &counts[nodes].horizontal[row.index()]).sum())
}

/// For each number of nodes, how many forests (or trees) reach each state. A number takes at most `bytes`.
fn tally<N>(automaton: &Budfa, nodes: usize, bytes: u64, budget: &mut Budget) -> Result<Vec<BySort<Vec<N>>>>
where
    N: Zero + One + Clone + for<'a> AddAssign<&'a N>,
    for<'a> &'a N: Mul<Output = N>,
{
    let states = automaton.count(Sort::Horizontal) + automaton.count(Sort::Vertical);
    budget.allow_memory(bytes * (nodes as u64 + 1) * states as u64, "Counting forests")?;
    let zeros = |sort| vec![N::zero(); automaton.count(sort)];
    let mut counts = vec![BySort::from_fn(zeros)];
    counts[0].horizontal[automaton.initial.index()] = N::one();
    for size in 1..=nodes {
        counts.push(BySort::from_fn(zeros));
        let mut trees = zeros(Sort::Vertical);
        for row in automaton.rows() {
            for tree in automaton.alphabet.labels().filter_map(|label| automaton.lambda(row, label).unless_sink()) {
                trees[tree.index()] += &counts[size - 1].horizontal[row.index()];
            }
        }
        counts[size].vertical = trees;
        let mut rows = zeros(Sort::Horizontal);
        for (last, row) in (1..=size).flat_map(|last| automaton.rows().map(move |row| (last, row))) {
            budget.tick(automaton.count(Sort::Vertical), "sizes counted", size);
            let left = &counts[size - last].horizontal[row.index()];
            // A rough count may be infinite, which times 0 is not 0.
            for tree in automaton.trees().filter(|_| !left.is_zero()) {
                let right = &counts[last].vertical[tree.index()];
                if let Some(to) = automaton.gamma(row, tree).unless_sink().filter(|_| !right.is_zero()) {
                    rows[to.index()] += &(left * right);
                }
            }
        }
        counts[size].horizontal = rows;
    }
    Ok(counts)
}

/// Counts that are exact below 2^53, to draw by.
pub struct Census<'a> {
    automaton: &'a Budfa,
    counts: Vec<BySort<Vec<f64>>>,
}

impl<'a> Census<'a> {
    pub fn up_to(nodes: usize, automaton: &'a Budfa, budget: &mut Budget) -> Result<Self> {
        Ok(Census { automaton, counts: tally::<f64>(automaton, nodes, 8, budget)? })
    }

    fn count(&self, nodes: usize, state: impl Into<State>) -> f64 {
        let state = state.into();
        self.counts[nodes][state.sort][state.index()]
    }

    fn accepting(&self, nodes: usize) -> impl Iterator<Item = (HState, f64)> {
        self.automaton.rows().filter(|&row| self.automaton.accepts(row)).map(move |row| (row, self.count(nodes, row)))
    }

    pub fn accepted(&self, nodes: usize) -> f64 {
        self.accepting(nodes).fold(0.0, |sum, (_, count)| sum + count)
    }

    /// One of the accepted forests with exactly `nodes` nodes, each as likely as another.
    pub fn draw(&self, nodes: usize, random: &mut fastrand::Rng) -> Option<Forest> {
        let automaton = self.automaton;
        let mut builder = Builder::new(&automaton.alphabet);
        // `None` closes a node.
        let mut pending = vec![Some((nodes, State::from(pick(self.accepting(nodes), random)?)))];
        while let Some(next) = pending.pop() {
            match next {
                None => builder.close(),
                Some((0, _)) => {}
                Some((size, State { sort: Sort::Vertical, number })) => {
                    let tags =
                        automaton.rows().flat_map(|row| automaton.alphabet.labels().map(move |label| (row, label)));
                    let ways = tags.filter(|&(row, label)| automaton.lambda(row, label) == VState(number));
                    let (row, label) = pick(ways.map(|way| (way, self.count(size - 1, way.0))), random)?;
                    builder.open(label).ok()?;
                    pending.extend([None, Some((size - 1, row.into()))]);
                }
                Some((size, State { number, .. })) => {
                    let cells = automaton.rows().flat_map(|row| automaton.trees().map(move |tree| (row, tree)));
                    let cells = cells.filter(|&(row, tree)| automaton.gamma(row, tree) == HState(number));
                    let ways = cells.flat_map(|(row, tree)| {
                        (1..=size)
                            .map(move |last| ((row, tree, last), self.count(size - last, row) * self.count(last, tree)))
                    });
                    let (row, tree, last) = pick(ways, random)?;
                    pending.extend([Some((last, tree.into())), Some((size - last, row.into()))]);
                }
            }
        }
        Some(builder.finish())
    }
}

/// Picks in proportion to the weights, in one pass.
fn pick<T>(weighted: impl Iterator<Item = (T, f64)>, random: &mut fastrand::Rng) -> Option<T> {
    let (mut picked, mut total) = (None, 0.0);
    for (item, weight) in weighted.filter(|&(_, weight)| weight > 0.0) {
        total += weight;
        if picked.is_none() || random.f64() * total < weight {
            picked = Some(item);
        }
    }
    picked
}
