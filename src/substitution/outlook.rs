//! Tells whether a partial choice of classes for the variables is already lost.
//!
//! It runs L with a set of R's classes beside each state. A leaf whose variable has classes takes each of them in turn;
//! one whose variable has none yet takes all that are still open at once. A pattern whose whole set is rejected stays
//! rejected, however the choice goes on. Once every variable has a class, this decides σ(L) ⊆ R exactly.

use super::classes::Classes;
use super::image::leaf_trees;
use crate::automaton::{Bunfa, BySort, HState, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::forest::{Alphabet, Label};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pick {
    Open,
    Taken,
    Refused,
}

pub struct Outlook<'a> {
    patterns: &'a Bunfa,
    sets: Sets<'a>,
    /// For each variable, the vertical states of its leaf.
    leaves: Vec<Vec<VState>>,
    /// For each horizontal state, λ's rules for the other labels, in the classes' alphabet.
    roots: Vec<Vec<(Label, VState)>>,
    /// For each vertical state, γ's rules as (from, to).
    uses: Vec<Vec<(HState, HState)>>,
    /// The sets found beside each state.
    found: BySort<Vec<Vec<u32>>>,
    /// The transitions followed so far.
    pub steps: u64,
}

/// Sets of classes by number. Their sums and rootings are kept, since each run needs much the same ones.
struct Sets<'a> {
    classes: &'a Classes,
    members: Interner<Vec<u32>>,
    sums: FxHashMap<(u32, u32), u32>,
    rootings: FxHashMap<(u32, Label), u32>,
    bytes: u64,
    steps: u64,
}

impl Sets<'_> {
    fn number(&mut self, mut members: Vec<u32>) -> u32 {
        self.steps += members.len() as u64;
        members.sort_unstable();
        members.dedup();
        let (known, number) = (self.members.len(), self.members.intern(&members[..]));
        self.bytes += if number as usize == known { 48 + 4 * members.len() as u64 } else { 0 };
        number
    }

    fn sum(&mut self, left: u32, right: u32) -> u32 {
        self.sums.get(&(left, right)).copied().unwrap_or_else(|| {
            let (monoid, rights) = (&self.classes.horizontal.monoid.monoid, &self.members[right as usize]);
            let mut is_sum = vec![false; monoid.len()];
            for &left in &self.members[left as usize] {
                rights.iter().for_each(|&right| is_sum[monoid.product(left, right) as usize] = true);
                self.steps += rights.len() as u64;
            }
            let sum = self.number(monoid.elements().filter(|&class| is_sum[class as usize]).collect());
            self.sums.insert((left, right), sum);
            sum
        })
    }

    fn rooted(&mut self, set: u32, label: Label) -> u32 {
        self.rootings.get(&(set, label)).copied().unwrap_or_else(|| {
            let images = &self.classes.horizontal.actions[label.index()].images;
            let rooted = self.number(self.members[set as usize].iter().map(|&class| images[class as usize]).collect());
            self.rootings.insert((set, label), rooted);
            rooted
        })
    }

    fn is_rejected(&self, set: u32) -> bool {
        self.members[set as usize].iter().all(|&class| !self.classes.horizontal.accepting[class as usize])
    }
}

/// The classes of one variable that have this pick.
pub fn picked(picks: &[Pick], wanted: Pick) -> impl Iterator<Item = u32> {
    (0..picks.len() as u32).filter(move |&class| picks[class as usize] == wanted)
}

impl<'a> Outlook<'a> {
    pub fn new(patterns: &'a Bunfa, variables: &Alphabet, classes: &'a Classes) -> Self {
        let labels = patterns.alphabet.translation(classes.horizontal.alphabet());
        let found = BySort::from_fn(|sort| vec![Vec::new(); patterns.names[sort].len()]);
        let (mut roots, mut uses) = (vec![Vec::new(); found.horizontal.len()], vec![Vec::new(); found.vertical.len()]);
        for (row, label, tree) in patterns.lambda_rules() {
            roots[row.index()].extend(labels[label.index()].map(|label| (label, tree)));
        }
        patterns.gamma_rules().for_each(|(row, tree, to)| uses[tree.index()].push((row, to)));
        let (members, sums, rootings) = Default::default();
        let sets = Sets { classes, members, sums, rootings, bytes: 0, steps: 0 };
        let leaves = variables.names().map(|variable| leaf_trees(patterns, variable)).collect();
        Outlook { patterns, sets, leaves, roots, uses, found, steps: 0 }
    }

    /// `picks` has a row of classes for each variable.
    pub fn is_lost(&mut self, picks: &[Pick], budget: &Budget) -> Result<bool> {
        Sort::BOTH.into_iter().for_each(|sort| self.found[sort].iter_mut().for_each(Vec::clear));
        let empty_forest = self.sets.number(vec![0]);
        let mut pending: Vec<(State, u32)> =
            self.patterns.initial.iter().map(|&row| (row.into(), empty_forest)).collect();
        for (leaf, picks) in self.leaves.iter().zip(picks.chunks(self.sets.classes.horizontal.len())) {
            let mut sets: Vec<u32> = picked(picks, Pick::Taken).map(|class| self.sets.number(vec![class])).collect();
            if sets.is_empty() {
                sets.push(self.sets.number(picked(picks, Pick::Open).collect()));
            }
            pending.extend(leaf.iter().flat_map(|&tree| sets.iter().map(move |&set| (tree.into(), set))));
        }
        while let Some((state, set)) = pending.pop() {
            let known = &mut self.found[state.sort][state.index()];
            self.steps += 1 + known.len() as u64 / 16 + std::mem::take(&mut self.sets.steps);
            if known.contains(&set) {
                continue;
            }
            known.push(set);
            if state.sort == Sort::Vertical {
                for &(row, to) in &self.uses[state.index()] {
                    pending.extend(
                        self.found.horizontal[row.index()].iter().map(|&left| (to.into(), self.sets.sum(left, set))),
                    );
                }
                continue;
            }
            let row = HState(state.number);
            if self.patterns.accepts(row) && self.sets.is_rejected(set) {
                return Ok(true);
            }
            pending.extend(
                self.roots[row.index()].iter().map(|&(label, tree)| (tree.into(), self.sets.rooted(set, label))),
            );
            for (tree, to) in self.patterns.gamma_from(row) {
                pending.extend(
                    self.found.vertical[tree.index()].iter().map(|&right| (to.into(), self.sets.sum(set, right))),
                );
            }
            let entries = self.sets.sums.len() + self.sets.rootings.len() + pending.len();
            budget.allow_memory(self.sets.bytes + 32 * entries as u64, "The search")?;
        }
        Ok(false)
    }
}
