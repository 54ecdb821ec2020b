//! Hopcroft and Karp's equivalence test, generalized to forests.
//!
//! Source: Gaißert and Kufleitner, Algorithm 1. On BUDFAs each sort of state has its own union-find; on a monoid one
//! serves both, as in the paper. A pair is compared as soon as it arises, so none is stored but the merged ones.
//! Cost: almost linear in the tables.

use super::explore::Origin;
use super::language::shared_alphabet;
use super::stepper::{Stepper, Total};
use super::{BySort, HState, Language, Model, Sort, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;
use crate::forest::Alphabet;

/// Two states that one forest reaches. The states in `origin` are numbers of earlier unions of their sort.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub sort: Sort,
    pub pair: [u32; 2],
    pub origin: Origin,
    pub finding: Finding,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Finding {
    AlreadyMerged,
    Union,
    /// One state accepts and the other does not.
    Clash,
}

/// States of the left automaton are even and those of the right one odd; the sinks are 0 and 1.
#[derive(Default)]
struct UnionFind {
    /// A root holds minus its size.
    parents: Vec<i32>,
}

impl UnionFind {
    #[inline]
    fn find(&mut self, state: u32, side: usize) -> usize {
        let mut at = state.wrapping_add(1) as usize * 2 + side;
        if at >= self.parents.len() {
            self.parents.resize(at + 1, -1);
        }
        while let Ok(parent) = usize::try_from(self.parents[at]) {
            if self.parents[parent] >= 0 {
                self.parents[at] = self.parents[parent];
            }
            at = parent;
        }
        at
    }

    /// Whether the two were in different sets.
    #[inline]
    fn union(&mut self, pair: [u32; 2]) -> bool {
        let (mut large, mut small) = (self.find(pair[0], 0), self.find(pair[1], 1));
        if large == small {
            return false;
        }
        if self.parents[large] > self.parents[small] {
            std::mem::swap(&mut large, &mut small);
        }
        self.parents[large] += std::mem::replace(&mut self.parents[small], large as i32);
        true
    }
}

pub struct HopcroftKarp<'a> {
    pub alphabet: Alphabet,
    pub sides: [Box<dyn Stepper + 'a>; 2],
    pub on_monoid: bool,
    sets: BySort<UnionFind>,
    merged: BySort<Vec<[u32; 2]>>,
}

impl<'a> HopcroftKarp<'a> {
    pub fn new(left: &'a Language, right: &'a Language) -> Self {
        let alphabet = shared_alphabet([left, right]);
        HopcroftKarp {
            sides: [left, right].map(|language| language.deterministic_stepper(&alphabet)),
            on_monoid: [left, right]
                .iter()
                .all(|language| language.model() == Model::Monoid && language.is_deterministic()),
            alphabet,
            sets: BySort::default(),
            merged: BySort::default(),
        }
    }

    /// Whether the two languages are equal.
    pub fn run(&mut self, budget: &mut Budget, observer: &mut impl Observer<Step>) -> Result<bool> {
        let start = [0, 1].map(|side| self.sides[side].only_start().0);
        if !self.compare(Sort::Horizontal, start, Origin::Start, observer) {
            return Ok(false);
        }
        // Every pair among the first `rows` and the first `trees` unions has been followed.
        let (mut rows, mut trees) = (0, 0);
        loop {
            let (new_rows, new_trees) = if trees < self.merged.vertical.len() {
                trees += 1;
                (0..rows, trees - 1..trees)
            } else if let Some(&pair) = self.merged.horizontal.get(rows) {
                for label in self.alphabet.labels() {
                    let next = [0, 1].map(|side| self.sides[side].only_root(HState(pair[side]), label).0);
                    if !self.compare(Sort::Vertical, next, Origin::Root(HState(rows as u32), label), observer) {
                        return Ok(false);
                    }
                }
                rows += 1;
                (rows - 1..rows, 0..trees)
            } else {
                return Ok(true);
            };
            budget.tick(new_rows.len() * new_trees.len() + 1, "pairs merged", rows + trees);
            // Two automata within the limit have up to twice as many unions of each sort.
            budget.allow_table(rows / 2, trees / 2)?;
            budget.allow_memory(
                self.sides[0].bytes() + self.sides[1].bytes() + 32 * rows as u64,
                "The equivalence test",
            )?;
            for row in new_rows {
                for tree in new_trees.clone() {
                    let (rows, trees) = (self.merged.horizontal[row], self.merged.vertical[tree]);
                    let next =
                        [0, 1].map(|side| self.sides[side].only_append(HState(rows[side]), VState(trees[side])).0);
                    if !self.compare(
                        Sort::Horizontal,
                        next,
                        Origin::Append(HState(row as u32), VState(tree as u32)),
                        observer,
                    ) {
                        return Ok(false);
                    }
                }
            }
        }
    }

    /// Merges the pair. False if it clashes.
    #[inline]
    fn compare(&mut self, sort: Sort, pair: [u32; 2], origin: Origin, observer: &mut impl Observer<Step>) -> bool {
        let sort = if self.on_monoid { Sort::Horizontal } else { sort };
        let accepts = |side: usize| self.sides[side].accepts_unless_sink(HState(pair[side]));
        let finding = if !self.sets[sort].union(pair) {
            Finding::AlreadyMerged
        } else if sort == Sort::Horizontal && accepts(0) != accepts(1) {
            Finding::Clash
        } else {
            self.merged[sort].push(pair);
            self.merged.vertical.extend(self.on_monoid.then_some(pair));
            Finding::Union
        };
        observer.see(|| Step { sort, pair, origin, finding });
        finding != Finding::Clash
    }
}
