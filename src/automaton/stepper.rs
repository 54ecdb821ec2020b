//! An automaton seen one transition at a time, so that runs and searches also work on automata that are never built.

use super::{Budfa, Bunfa, BySort, HState, Names, Sort, State, VState};
use crate::base::interner::Interner;
use crate::base::rich::{Piece, Rich};
use crate::forest::{Alphabet, Label};

/// Each method gives the possible next states: none for a missing transition, several if nondeterministic.
///
/// States are small numbers, which a stepper may hand out as it meets new states.
pub trait Stepper {
    fn start(&mut self) -> &[HState];
    /// λ.
    fn root(&mut self, row: HState, label: Label) -> &[VState];
    /// γ.
    fn append(&mut self, row: HState, tree: VState) -> &[HState];
    fn accepts(&self, row: HState) -> bool;
    fn name(&self, state: State) -> Rich;

    /// The state's name in each automaton that runs in this one.
    fn parts(&self, state: State) -> Vec<Rich> {
        vec![self.name(state)]
    }

    /// The memory taken by the states met so far.
    fn bytes(&self) -> u64 {
        0
    }
}

/// A deterministic stepper as total functions: what is missing is `SINK`.
pub trait Total: Stepper {
    fn only_start(&mut self) -> HState {
        self.start().first().copied().unwrap_or(HState::SINK)
    }

    #[inline]
    fn only_root(&mut self, row: HState, label: Label) -> VState {
        row.unless_sink().and_then(|row| self.root(row, label).first().copied()).unwrap_or(VState::SINK)
    }

    #[inline]
    fn only_append(&mut self, row: HState, tree: VState) -> HState {
        if row == HState::SINK || tree == VState::SINK {
            return HState::SINK;
        }
        self.append(row, tree).first().copied().unwrap_or(HState::SINK)
    }

    fn accepts_unless_sink(&self, row: HState) -> bool {
        row != HState::SINK && self.accepts(row)
    }

    fn name_or_sink(&self, state: State) -> Rich {
        if state.is_sink() { Piece::new(state.sort.role(), Names::SINK).into() } else { self.name(state) }
    }
}

impl<S: Stepper + ?Sized> Total for S {}

/// Steps through a [`Budfa`], reading the labels of some other alphabet.
pub struct TableStepper<'a> {
    automaton: &'a Budfa,
    labels: Vec<Option<Label>>,
    row: Option<HState>,
    tree: Option<VState>,
}

impl<'a> TableStepper<'a> {
    pub fn new(automaton: &'a Budfa, alphabet: &Alphabet) -> Self {
        TableStepper { automaton, labels: alphabet.translation(&automaton.alphabet), row: None, tree: None }
    }
}

impl Stepper for TableStepper<'_> {
    fn start(&mut self) -> &[HState] {
        std::slice::from_ref(&self.automaton.initial)
    }

    #[inline]
    fn root(&mut self, row: HState, label: Label) -> &[VState] {
        self.tree = self.labels[label.index()].and_then(|label| self.automaton.lambda(row, label).unless_sink());
        self.tree.as_slice()
    }

    #[inline]
    fn append(&mut self, row: HState, tree: VState) -> &[HState] {
        self.row = self.automaton.gamma(row, tree).unless_sink();
        self.row.as_slice()
    }

    fn accepts(&self, row: HState) -> bool {
        self.automaton.accepts(row)
    }

    fn name(&self, state: State) -> Rich {
        self.automaton.names.piece(state).into()
    }
}

/// Steps through a [`Bunfa`], reading the labels of some other alphabet.
pub struct RuleStepper<'a> {
    automaton: &'a Bunfa,
    labels: Vec<Option<Label>>,
    rows: Vec<HState>,
    trees: Vec<VState>,
}

impl<'a> RuleStepper<'a> {
    pub fn new(automaton: &'a Bunfa, alphabet: &Alphabet) -> Self {
        RuleStepper {
            automaton,
            labels: alphabet.translation(&automaton.alphabet),
            rows: Vec::new(),
            trees: Vec::new(),
        }
    }
}

impl Stepper for RuleStepper<'_> {
    fn start(&mut self) -> &[HState] {
        &self.automaton.initial
    }

    fn root(&mut self, row: HState, label: Label) -> &[VState] {
        self.trees.clear();
        self.trees.extend(self.labels[label.index()].into_iter().flat_map(|label| self.automaton.lambda(row, label)));
        &self.trees
    }

    fn append(&mut self, row: HState, tree: VState) -> &[HState] {
        self.rows.clear();
        self.rows.extend(self.automaton.gamma(row, tree));
        &self.rows
    }

    fn accepts(&self, row: HState) -> bool {
        self.automaton.accepts(row)
    }

    fn name(&self, state: State) -> Rich {
        self.automaton.names.piece(state).into()
    }
}

/// Numbers the states of a stepper whose states are lists of numbers: sets, tuples or functions.
#[derive(Default)]
pub struct Lists {
    lists: BySort<Interner<Vec<u32>>>,
    bytes: u64,
}

impl Lists {
    pub fn number(&mut self, sort: Sort, list: &[u32]) -> u32 {
        let known = self.lists[sort].len();
        let number = self.lists[sort].intern(list);
        if number as usize == known {
            self.bytes += 72 + 4 * list.len() as u64;
        }
        number
    }

    pub fn get(&self, state: impl Into<State>) -> &[u32] {
        let state = state.into();
        &self.lists[state.sort][state.index()]
    }

    pub fn into_lists(self) -> BySort<Vec<Vec<u32>>> {
        BySort { horizontal: self.lists.horizontal.into_vec(), vertical: self.lists.vertical.into_vec() }
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }
}
