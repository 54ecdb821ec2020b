//! Finds the reachable states: trimming, and the engine of every construction that builds only what is reached.
//!
//! Source: Delignat-Lavaud, section 2.3. Each pair of a horizontal and a vertical state is tried once, so the cost is
//! linear in the size of the result's table.

use super::bunfa::Rules;
use super::stepper::{Stepper, TableStepper};
use super::{Budfa, Bunfa, BySort, HState, Model, Names, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::free_name;
use crate::base::observer::Observer;
use crate::forest::{Alphabet, Label};
use serde::{Deserialize, Serialize};

/// A way to reach a state from states reached before.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Origin {
    Start,
    Root(HState, Label),
    Append(HState, VState),
}

/// One transition tried. States are numbered in the order of their discovery.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub origin: Origin,
    pub to: State,
    pub is_new: bool,
}

#[derive(Default)]
pub struct Reached {
    /// The stepper's states in the order of their discovery.
    pub order: BySort<Vec<u32>>,
    positions: BySort<Vec<u32>>,
}

impl Reached {
    /// Where `state` stands in `order`; `u32::MAX` if it was not reached.
    #[inline]
    pub fn position(&self, state: State) -> u32 {
        self.positions[state.sort].get(state.index()).copied().unwrap_or(u32::MAX)
    }

    pub fn contains(&self, state: impl Into<State>) -> bool {
        self.position(state.into()) != u32::MAX
    }

    /// The stepper's own state for one that is numbered by discovery.
    pub fn original(&self, found: impl Into<State>) -> State {
        let found = found.into();
        found.sort.state(self.order[found.sort][found.index()])
    }

    #[inline]
    pub fn meet(&mut self, state: State) -> (State, bool) {
        let is_new = !self.contains(state);
        if is_new {
            let positions = &mut self.positions[state.sort];
            positions.resize(positions.len().max(state.index() + 1), u32::MAX);
            positions[state.index()] = self.order[state.sort].len() as u32;
            self.order[state.sort].push(state.number);
        }
        (state.sort.state(self.position(state)), is_new)
    }

    fn names(&self, stepper: &dyn Stepper) -> BySort<Names> {
        BySort::from_fn(|sort| {
            let states = &self.order[sort];
            Names::if_readable(states.len(), &|found| stepper.name(sort.state(states[found])).to_string())
                .map_or_else(|| Names::numbered(sort, states.len()), Names::listed)
        })
    }
}

/// Goes on from `reached`, which is empty but for vertical states that the caller wants tried in any case.
pub fn explore<S: Stepper + ?Sized>(
    stepper: &mut S,
    labels: &Alphabet,
    mut reached: Reached,
    budget: &mut Budget,
    observer: &mut impl Observer<Step>,
) -> Result<Reached> {
    let mut note = |reached: &mut Reached, origin: Origin, state: State| {
        let (to, is_new) = reached.meet(state);
        observer.see(|| Step { origin, to, is_new });
    };
    stepper.start().iter().for_each(|&row| note(&mut reached, Origin::Start, row.into()));
    // Every pair among the first `rows` and the first `trees` states has been tried.
    let (mut rows, mut trees) = (0, 0);
    let mut allowed = (0, 0);
    loop {
        let found = (reached.order.horizontal.len(), reached.order.vertical.len());
        let (new_rows, new_trees) = if trees < found.1 {
            trees += 1;
            (0..rows, trees - 1..trees)
        } else if rows < found.0 {
            let row = HState(reached.order.horizontal[rows]);
            for label in labels.labels() {
                let origin = Origin::Root(HState(rows as u32), label);
                stepper.root(row, label).iter().for_each(|&tree| note(&mut reached, origin, tree.into()));
            }
            rows += 1;
            (rows - 1..rows, 0..trees)
        } else {
            return Ok(reached);
        };
        budget.tick(new_rows.len() * new_trees.len() + labels.len(), "states found", found.0 + found.1);
        for row in new_rows {
            let from = HState(reached.order.horizontal[row]);
            for tree in new_trees.clone() {
                let targets = stepper.append(from, VState(reached.order.vertical.as_slice()[tree]));
                let origin = Origin::Append(HState(row as u32), VState(tree as u32));
                targets.iter().for_each(|&to| note(&mut reached, origin, to.into()));
            }
        }
        let found = (reached.order.horizontal.len(), reached.order.vertical.len());
        if std::mem::replace(&mut allowed, found) != found {
            budget.allow_table(found.0, found.1.max(labels.len()))?;
            budget.allow_memory(stepper.bytes() + 8 * (rows as u64 * trees as u64), "The construction")?;
        }
    }
}

/// Writes down each transition, and passes the step on.
struct Scribe<'a, Write, O>(Write, &'a mut O);

impl<Write: FnMut(Step), O: Observer<Step>> Observer<Step> for Scribe<'_, Write, O> {
    fn see(&mut self, step: impl FnOnce() -> Step) {
        let step = step();
        (self.0)(step);
        self.1.see(|| step);
    }
}

/// The reachable part of a deterministic stepper.
pub fn build_budfa(
    stepper: &mut dyn Stepper,
    alphabet: &Alphabet,
    seeds: Reached,
    budget: &mut Budget,
    observer: &mut impl Observer<Step>,
) -> Result<(Budfa, Reached)> {
    // The width is not known until the end, so γ grows column by column.
    let (mut columns, mut tags): (Vec<Vec<u32>>, Vec<_>) = (Vec::new(), Vec::new());
    let write = |step: Step| match step.origin {
        Origin::Start => {}
        Origin::Root(row, label) => tags.push((row, label, VState(step.to.number))),
        Origin::Append(row, tree) => {
            columns.resize(columns.len().max(tree.index() + 1), Vec::new());
            columns[tree.index()].resize(row.index(), u32::MAX);
            columns[tree.index()].push(step.to.number);
        }
    };
    let reached = explore(stepper, alphabet, seeds, budget, &mut Scribe(write, observer))?;
    let mut automaton = Budfa::blank(alphabet.clone(), reached.names(stepper), budget)?;
    automaton.accepting = reached.order.horizontal.iter().map(|&row| stepper.accepts(HState(row))).collect();
    tags.into_iter().for_each(|(row, label, tree)| automaton.set_lambda(row, label, tree));
    for (tree, column) in automaton.trees().zip(columns) {
        automaton.rows().zip(column).for_each(|(row, to)| automaton.set_gamma(row, tree, HState(to)));
    }
    Ok((automaton, reached))
}

/// The reachable part of any stepper.
pub fn build_bunfa(
    stepper: &mut dyn Stepper,
    alphabet: &Alphabet,
    budget: &mut Budget,
    observer: &mut impl Observer<Step>,
) -> Result<(Bunfa, Reached)> {
    let mut rules = Rules::default();
    let room = Budget::new(budget.limits());
    let fits = |rules: &Rules| room.allow_memory(rules.bytes(), "The automaton");
    let write = |step: Step| {
        if fits(&rules).is_ok() {
            rules.add((step.origin, step.to));
        }
    };
    let reached = explore(stepper, alphabet, Reached::default(), budget, &mut Scribe(write, observer))?;
    fits(&rules)?;
    let rows = HState::first(reached.order.horizontal.len());
    rules.accepting = rows.filter(|&row| stepper.accepts(HState(reached.original(row).number))).collect();
    Ok((rules.finish(Model::Bunfa, alphabet.clone(), reached.names(stepper)), reached))
}

impl Budfa {
    /// The reachable states, found by reading labels in the order of `alphabet`.
    pub fn reach(
        &self,
        alphabet: &Alphabet,
        budget: &mut Budget,
        observer: &mut impl Observer<Step>,
    ) -> Result<Reached> {
        explore(&mut TableStepper::new(self, alphabet), alphabet, Reached::default(), budget, observer)
    }

    /// Drops the unreachable states. The others keep their names and their order.
    pub fn trimmed(&self, budget: &mut Budget) -> Result<Budfa> {
        let reached = self.reach(&self.alphabet, budget, &mut ())?;
        let mut kept = Reached::default();
        for state in
            Sort::BOTH.into_iter().flat_map(|sort| self.names.states(sort)).filter(|&state| reached.contains(state))
        {
            kept.meet(state);
        }
        let mut trimmed = self.mapped(&self.alphabet, &kept.order, |state| kept.position(state), budget)?;
        trimmed.names = BySort::from_fn(|sort| match kept.order[sort].len() == self.count(sort) {
            true => self.names[sort].clone(),
            false => Names::listed(kept.order[sort].iter().map(|&state| self.names[sort].get(state))),
        });
        Ok(trimmed)
    }

    /// Makes the sink a state of each sort, if some transition is missing.
    pub fn completed(self, budget: &Budget) -> Result<Budfa> {
        if self.is_complete() {
            return Ok(self);
        }
        let kept = BySort::from_fn(|sort| (0..self.count(sort) as u32).chain([u32::MAX]).collect());
        let mut completed =
            self.mapped(&self.alphabet, &kept, |state| state.number.min(self.count(state.sort) as u32), budget)?;
        completed.names = BySort::from_fn(|sort| match &self.names[sort] {
            &Names::Numbered { sort, from, count } => Names::Numbered { sort, from, count: count + 1 },
            Names::Listed(names) => {
                let sink = free_name(Names::SINK, |name| self.names[sort].find(name).is_some());
                Names::listed(names.iter().cloned().chain([sink]))
            }
        });
        Ok(completed)
    }

    /// The reachable part, with labels sorted and states numbered by discovery: the same for isomorphic automata.
    pub fn canonical(&self, budget: &mut Budget) -> Result<Budfa> {
        let alphabet = self.alphabet.sorted();
        let reached = self.reach(&alphabet, budget, &mut ())?;
        self.mapped(&alphabet, &reached.order, |state| reached.position(state), budget)
    }
}
