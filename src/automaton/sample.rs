//! Counts the accepted forests of each size, and draws one uniformly. Cost: O(n²) passes over γ for sizes up to n.

use super::{Budfa, BySort, HState, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::forest::{Builder, Forest};

pub struct Census<'a> {
    automaton: &'a Budfa,
    /// For each number of nodes, how many forests (or trees) reach each state. Exact below 2^53.
    counts: Vec<BySort<Vec<f64>>>,
}

impl<'a> Census<'a> {
    pub fn up_to(nodes: usize, automaton: &'a Budfa, budget: &mut Budget) -> Result<Self> {
        let states = automaton.count(Sort::Horizontal) + automaton.count(Sort::Vertical);
        budget.allow_memory(8 * (nodes as u64 + 1) * states as u64, "Counting forests")?;
        let mut counts: Vec<BySort<Vec<f64>>> = Vec::new();
        for size in 0..=nodes {
            counts.push(BySort::from_fn(|sort| vec![0.0; automaton.count(sort)]));
            if size == 0 {
                counts[0].horizontal[automaton.initial.index()] = 1.0;
                continue;
            }
            for (row, label) in
                automaton.rows().flat_map(|row| automaton.alphabet.labels().map(move |label| (row, label)))
            {
                if let Some(tree) = automaton.lambda(row, label).unless_sink() {
                    counts[size].vertical[tree.index()] += counts[size - 1].horizontal[row.index()];
                }
            }
            for (last, row) in (1..=size).flat_map(|last| automaton.rows().map(move |row| (last, row))) {
                budget.tick(automaton.count(Sort::Vertical), "sizes counted", size);
                let left = counts[size - last].horizontal[row.index()];
                for tree in automaton.trees().filter(|&tree| left > 0.0 && automaton.gamma(row, tree) != HState::SINK) {
                    let right = counts[last].vertical[tree.index()];
                    // A count may be infinite, which times 0 is not 0.
                    if right > 0.0 {
                        counts[size].horizontal[automaton.gamma(row, tree).index()] += left * right;
                    }
                }
            }
        }
        Ok(Census { automaton, counts })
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
