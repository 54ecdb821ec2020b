//! A recorded run, and what it looks like at each step.

use crate::automaton::inspect::Entry;
use crate::automaton::run::{Outcome, Step, pick_accepting, run};
use crate::automaton::stepper::RuleStepper;
use crate::automaton::subsets::Subsets;
use crate::automaton::{Bunfa, BySort, HState, State, VState};
use crate::base::observer::Recording;
use crate::base::rich::Rich;
use crate::draw::Key;
use crate::forest::Forest;
use crate::workbook::explain::Narrator;
use std::rc::Rc;

/// Enough for every step on a million nodes. A longer run skips from there to its verdict.
const MAX_STEPS: usize = 3_000_001;

pub struct Trace {
    pub automaton: Rc<Bunfa>,
    pub forest: Rc<Forest>,
    pub steps: Vec<Step>,
    /// In a run on sets, the members of each state in `steps`.
    sets: Option<BySort<Vec<Vec<u32>>>>,
}

/// A row of siblings that the run has begun and not yet closed.
pub struct OpenRow {
    pub parent: Option<u32>,
    pub state: HState,
}

fn states(step: Step) -> [Option<State>; 3] {
    match step {
        Step::Start { row } | Step::Descend { row, .. } => [Some(row.into()), None, None],
        Step::End(Outcome::Accepted(row) | Outcome::Rejected(row) | Outcome::MissingLambda { row, .. }) => {
            [Some(row.into()), None, None]
        }
        Step::Root { row, tree, .. } | Step::End(Outcome::MissingGamma { row, tree, .. }) => {
            [Some(row.into()), Some(tree.into()), None]
        }
        Step::Append { row, tree, to, .. } => [Some(row.into()), Some(tree.into()), Some(to.into())],
        Step::End(Outcome::UnknownLabel { .. }) => [None; 3],
    }
}

impl Trace {
    /// A nondeterministic automaton runs on sets, unless `single` asks for one accepting run and there is one.
    pub fn new(automaton: Rc<Bunfa>, forest: Rc<Forest>, single: bool) -> Trace {
        let (mut recording, alphabet) = (Recording::of_at_most(MAX_STEPS), &automaton.alphabet);
        let mut subsets = (!automaton.is_deterministic()).then(|| Subsets::new(&automaton, alphabet));
        let outcome = match &mut subsets {
            Some(subsets) => run(subsets, alphabet, &forest, &mut recording),
            None => run(&mut RuleStepper::new(&automaton, alphabet), alphabet, &forest, &mut recording),
        };
        let mut steps = recording.steps;
        steps.extend((recording.skipped > 0).then_some(Step::End(outcome)));
        let picked = subsets
            .as_ref()
            .filter(|_| single && recording.skipped == 0)
            .and_then(|subsets| pick_accepting(&automaton, subsets, &forest, &steps));
        let sets = subsets.filter(|_| picked.is_none()).map(|subsets| subsets.into_sets());
        Trace { steps: picked.unwrap_or(steps), sets, automaton, forest }
    }

    pub fn last(&self) -> usize {
        self.steps.len() - 1
    }

    pub fn is_accepted(&self) -> bool {
        matches!(self.steps.last(), Some(Step::End(Outcome::Accepted(_))))
    }

    pub fn is_on_sets(&self) -> bool {
        self.sets.is_some()
    }

    /// The automaton's states that a state of the run stands for.
    pub fn members(&self, state: impl Into<State>) -> Vec<u32> {
        let state = state.into();
        self.sets.as_ref().map_or(vec![state.number], |sets| sets[state.sort][state.index()].clone())
    }

    pub fn name(&self, state: impl Into<State>) -> Rich {
        let state = state.into();
        let pieces = self.members(state).into_iter().map(|member| self.automaton.piece(state.sort.state(member)));
        if self.is_on_sets() { Rich::set(pieces) } else { Rich::list(pieces) }
    }

    /// The distinct states of the first steps, whose names decide how much room the picture needs.
    pub fn sample_states(&self) -> rustc_hash::FxHashSet<State> {
        self.steps.iter().take(6000).flat_map(|&step| states(step)).flatten().collect()
    }

    /// The entry in use with its value, and the sentence.
    pub fn words(&self, step: usize) -> (Option<Rich>, Rich) {
        let name = |state: State| self.name(state);
        let narrator = Narrator {
            model: self.automaton.model,
            alphabet: &self.automaton.alphabet,
            forest: &self.forest,
            on_sets: self.is_on_sets(),
            name: &name,
        };
        (narrator.equation(self.steps[step]), narrator.sentence(self.steps[step]))
    }

    /// From the row of roots inward.
    pub fn open_rows(&self, step: usize) -> Vec<OpenRow> {
        let mut open: Vec<OpenRow> = Vec::new();
        for &step in &self.steps[..=step] {
            match step {
                Step::Start { row } => open.push(OpenRow { parent: None, state: row }),
                Step::Descend { node, row } => open.push(OpenRow { parent: Some(node), state: row }),
                Step::Root { node, .. } => _ = open.pop_if(|row| row.parent == Some(node)),
                Step::Append { to, .. } => open.last_mut().into_iter().for_each(|row| row.state = to),
                Step::End(_) => {}
            }
        }
        open
    }

    fn rows(&self, state: HState) -> impl Iterator<Item = HState> {
        self.members(state).into_iter().map(HState)
    }

    /// The entries of the automaton's tables that `step` reads.
    pub fn entries(&self, step: usize) -> Vec<Entry> {
        match self.steps[step] {
            Step::Root { node, row, .. } | Step::End(Outcome::MissingLambda { node, row }) => {
                let label = self.automaton.alphabet.find(self.forest.name(node as usize));
                self.rows(row).filter_map(|row| Some(Entry::Lambda(row, label?))).collect()
            }
            Step::Append { row, tree, .. } => self
                .rows(row)
                .flat_map(|row| self.members(tree).into_iter().map(move |tree| Entry::Gamma(row, VState(tree))))
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The horizontal states that the row being read is in after `step`.
    pub fn current_rows(&self, step: usize) -> Vec<HState> {
        let [row, _, to] = states(self.steps[step]);
        to.or(row).into_iter().flat_map(|state| self.rows(HState(state.number))).collect()
    }

    /// The tags and edges in use at `step`, then the current states.
    pub fn active_keys(&self, step: usize) -> Vec<Key> {
        let current = self.current_rows(step);
        let in_use = self.entries(step).into_iter().flat_map(|entry| match entry {
            Entry::Lambda(row, label) => vec![Key::Tag(row.0, label.0)],
            Entry::Gamma(row, tree) => self
                .automaton
                .gamma(row, tree)
                .filter(|to| current.contains(to))
                .map(|to| Key::Edge(row.0, to.0))
                .collect(),
        });
        in_use.chain(current.iter().map(|row| Key::Node(row.0))).collect()
    }

    /// The step at which `node` gets its vertical state; the last, if the run stops before.
    pub fn step_of(&self, node: u32) -> usize {
        self.steps
            .iter()
            .position(|step| matches!(*step, Step::Root { node: reached, .. } if reached == node))
            .unwrap_or(self.last())
    }

    /// The next step that is not inside the subtree which the run is entering.
    pub fn step_over(&self, step: usize) -> usize {
        match (self.steps[step], self.steps.get(step + 1)) {
            (Step::Descend { node, .. }, _) | (_, Some(&Step::Descend { node, .. })) => self.step_of(node),
            _ => (step + 1).min(self.last()),
        }
    }

    pub fn hits(&self, step: usize, breakpoint: Breakpoint) -> bool {
        match (breakpoint, self.steps[step]) {
            (Breakpoint::Node(wanted), Step::Root { node, .. }) => node == wanted,
            (Breakpoint::Vertical(wanted), Step::Root { tree, .. }) => self.members(tree).contains(&wanted.0),
            (Breakpoint::Drawn(key @ Key::Tag(..)), Step::Root { .. })
            | (Breakpoint::Drawn(key), Step::Append { .. } | Step::Descend { .. }) => {
                self.active_keys(step).contains(&key)
            }
            _ => false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Breakpoint {
    /// A node of the forest, when it gets its state.
    Node(u32),
    Vertical(VState),
    /// A state, an edge or a tag in the automaton's picture.
    Drawn(Key),
}
