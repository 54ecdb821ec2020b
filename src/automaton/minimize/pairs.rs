//! Algorithm 1: marks the pairs of states that differ. Cost: a pass over all pairs in each of up to |S| + |Q| rounds.

use super::{Classes, Step};
use crate::automaton::separate::Move;
use crate::automaton::{Budfa, BySort, HState, Sort};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;

struct Marks<'a, O> {
    automaton: &'a Budfa,
    /// The lower triangle of each table of pairs.
    marked: BySort<Vec<bool>>,
    count: usize,
    observer: &'a mut O,
}

fn cell(one: u32, other: u32) -> usize {
    let (low, high) = (u64::from(one.min(other)), u64::from(one.max(other)));
    (high * (high + 1) / 2 + low) as usize
}

pub fn classes(automaton: &Budfa, budget: &mut Budget, observer: &mut impl Observer<Step>) -> Result<Classes> {
    let count = |sort: Sort| automaton.count(sort) as u32;
    let bytes = Sort::BOTH.iter().map(|&sort| u64::from(count(sort)).pow(2) / 2).sum();
    budget.allow_memory(bytes, "The table of all pairs of states")?;
    let mut marks =
        Marks { automaton, marked: BySort::from_fn(|sort| vec![false; cell(count(sort), 0)]), count: 0, observer };

    marks.sweep(Sort::Horizontal, None, budget);
    marks.sweep(Sort::Vertical, Some(Move::Prepend(automaton.initial)), budget);
    for round in 1.. {
        marks.observer.see(|| Step::Round(round));
        let before = marks.count;
        for layer in automaton.alphabet.labels().map(Move::Root).chain(automaton.trees().map(Move::Append)) {
            marks.sweep(Sort::Horizontal, Some(layer), budget);
        }
        automaton.rows().for_each(|row| marks.sweep(Sort::Vertical, Some(Move::Prepend(row)), budget));
        if marks.count == before {
            break;
        }
    }
    let first_equivalent =
        |sort: Sort, state: u32| (0..state).find(|&earlier| !marks.marked[sort][cell(earlier, state)]).unwrap_or(state);
    Ok(BySort::from_fn(|sort| (0..count(sort)).map(|state| first_equivalent(sort, state)).collect()))
}

impl<O: Observer<Step>> Marks<'_, O> {
    /// Marks each unmarked pair that `reason` takes to a marked one.
    fn sweep(&mut self, sort: Sort, reason: Option<Move>, budget: &mut Budget) {
        // With no pair marked, a move has none to lead to.
        if reason.is_some() && self.count == 0 {
            return;
        }
        for other in 0..self.automaton.count(sort) as u32 {
            budget.tick(other as usize, "pairs marked", self.count);
            for one in 0..other {
                if !self.marked[sort][cell(one, other)] && self.differ(one, other, reason) {
                    self.marked[sort][cell(one, other)] = true;
                    self.count += 1;
                    self.observer.see(|| Step::Mark { sort, one, other, reason });
                }
            }
        }
    }

    fn differ(&self, one: u32, other: u32, reason: Option<Move>) -> bool {
        let Some(layer) = reason else {
            return self.automaton.accepts(HState(one)) != self.automaton.accepts(HState(other));
        };
        let (one, other) = (layer.apply(self.automaton, one), layer.apply(self.automaton, other));
        self.marked[one.sort][cell(one.number, other.number)]
    }
}
