//! A recorded run, and what it looks like at each step.

use super::explain::Narrator;
use crate::automaton::inspect::Entry;
use crate::automaton::run::{Outcome, Step, pick_accepting, run};
use crate::automaton::stepper::RuleStepper;
use crate::automaton::subsets::Subsets;
use crate::automaton::{Bunfa, BySort, HState, State, VState};
use crate::base::observer::Recording;
use crate::base::rich::Rich;
use crate::draw::Key;
use crate::draw::forest::window;
use crate::forest::Forest;
use crate::story::frame::Breakpoint;
use std::ops::Range;
use std::rc::Rc;

/// Enough for every step on a million nodes. A longer run skips from there to its verdict.
const MAX_STEPS: usize = 3_000_001;

/// A frame of a long run is made from one page of this many steps, so that it does not take longer as the run goes on.
pub const PAGE: usize = 1 << 13;

pub struct Trace {
    pub automaton: Rc<Bunfa>,
    pub forest: Rc<Forest>,
    pub steps: Vec<Step>,
    excerpt: Option<Excerpt>,
    /// In a run on sets, the members of each state in `steps`.
    sets: Option<Rc<BySort<Vec<Vec<u32>>>>>,
}

/// Says that a trace has only one page of steps, the last step, and the others that the page's pictures show.
struct Excerpt {
    page: Range<usize>,
    /// Of each of the trace's steps.
    numbers: Vec<u32>,
    /// After the page's first step: the innermost rows, more than one page can close; and how many are around those.
    open: (Vec<OpenRow>, usize),
}

/// A row of siblings that the run has begun and not yet closed.
#[derive(Clone)]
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
    /// Whether the page can make it between two frames. A step on sets may look at every rule.
    pub fn is_quick(automaton: &Bunfa, nodes: usize) -> bool {
        let rules = if automaton.is_deterministic() { 0 } else { automaton.rule_count() };
        nodes.saturating_mul(1 + rules / 64) <= 20_000
    }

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
        let sets = subsets.filter(|_| picked.is_none()).map(|subsets| Rc::new(subsets.into_sets()));
        Trace { steps: picked.unwrap_or(steps), excerpt: None, sets, automaton, forest }
    }

    /// What is needed to show the steps of one page.
    pub fn excerpt(&self, page: usize) -> Trace {
        let start = page.min(self.last() / PAGE) * PAGE;
        let page = start..self.steps.len().min(start + PAGE);
        let mut is_shown = vec![false; self.forest.len()];
        for step in &self.steps[start.saturating_sub(1)..self.steps.len().min(page.end + 1)] {
            is_shown[window(&self.forest, step.node().unwrap_or(0))].fill(true);
        }
        // A node's row belongs to its parent.
        let (mut is_kept, mut open) = (is_shown.clone(), Vec::new());
        for (node, &is_shown) in is_shown.iter().enumerate() {
            while open.pop_if(|&mut parent| self.forest.subtree(parent).end <= node).is_some() {}
            open.last().into_iter().for_each(|&parent| is_kept[parent] |= is_shown);
            open.push(node);
        }
        let is_wanted = |&(number, step): &(u32, &Step)| {
            number as usize == self.last() || step.node().is_none_or(|node| is_kept[node])
        };
        let (numbers, steps) = (0..).zip(&self.steps).filter(is_wanted).map(|(number, &step)| (number, step)).unzip();
        let mut rows = self.open_rows(start).0;
        let around = rows.drain(..rows.len().saturating_sub(2 * PAGE)).len();
        let excerpt = Some(Excerpt { page, numbers, open: (rows, around) });
        Trace {
            steps,
            excerpt,
            automaton: self.automaton.clone(),
            forest: self.forest.clone(),
            sets: self.sets.clone(),
        }
    }

    /// The steps that can be shown.
    pub fn page(&self) -> Range<usize> {
        self.excerpt.as_ref().map_or(0..self.steps.len(), |excerpt| excerpt.page.clone())
    }

    /// Ends with `step`. In an excerpt, earlier ones are missing.
    pub fn until(&self, step: usize) -> &[Step] {
        let earlier = |excerpt: &Excerpt| excerpt.numbers.partition_point(|&number| (number as usize) < step);
        &self.steps[..=self.excerpt.as_ref().map_or(step, earlier)]
    }

    pub fn at(&self, step: usize) -> Step {
        self.steps[self.until(step).len() - 1]
    }

    fn number(&self, index: usize) -> usize {
        self.excerpt.as_ref().map_or(index, |excerpt| excerpt.numbers[index] as usize)
    }

    pub fn last(&self) -> usize {
        self.number(self.steps.len() - 1)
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
        (narrator.equation(self.at(step)), narrator.sentence(self.at(step)))
    }

    /// From the outside inward, and how many more are around those.
    pub fn open_rows(&self, step: usize) -> (Vec<OpenRow>, usize) {
        let ((mut open, around), done) = match &self.excerpt {
            Some(excerpt) => (excerpt.open.clone(), self.until(excerpt.page.start).len()),
            None => Default::default(),
        };
        for &step in &self.until(step)[done..] {
            match step {
                Step::Start { row } => open.push(OpenRow { parent: None, state: row }),
                Step::Descend { node, row } => open.push(OpenRow { parent: Some(node), state: row }),
                Step::Root { node, .. } => _ = open.pop_if(|row| row.parent == Some(node)),
                Step::Append { to, .. } => open.last_mut().into_iter().for_each(|row| row.state = to),
                Step::End(_) => {}
            }
        }
        (open, around)
    }

    fn rows(&self, state: HState) -> impl Iterator<Item = HState> {
        self.members(state).into_iter().map(HState)
    }

    /// The entries of the automaton's tables that `step` reads.
    pub fn entries(&self, step: usize) -> Vec<Entry> {
        match self.at(step) {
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
        let [row, _, to] = states(self.at(step));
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
            .map_or(self.last(), |index| self.number(index))
    }

    /// The next step that is not inside the subtree which the run is entering.
    pub fn step_over(&self, step: usize) -> usize {
        match (self.at(step), self.at((step + 1).min(self.last()))) {
            (Step::Descend { node, .. }, _) | (_, Step::Descend { node, .. }) => self.step_of(node),
            _ => (step + 1).min(self.last()),
        }
    }

    pub fn hits(&self, step: usize, breakpoint: Breakpoint) -> bool {
        match (breakpoint, self.at(step)) {
            (Breakpoint::Node(wanted), Step::Root { node, .. }) => node == wanted,
            (Breakpoint::Vertical(wanted), Step::Root { tree, .. }) => self.members(tree).contains(&wanted),
            (Breakpoint::Drawn(key @ Key::Tag(..)), Step::Root { .. })
            | (Breakpoint::Drawn(key), Step::Append { .. } | Step::Descend { .. }) => {
                self.active_keys(step).contains(&key)
            }
            _ => false,
        }
    }
}
