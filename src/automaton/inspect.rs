//! What a debugger says about an automaton's states and the entries of its tables.

use super::explore::{Reached, explore};
use super::minimize::{self, Algorithm};
use super::stepper::RuleStepper;
use super::{Budfa, Bunfa, BySort, HState, Model, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::forest::Label;
use serde::{Deserialize, Serialize};

/// A place in the table of γ or of λ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Entry {
    Gamma(HState, VState),
    Lambda(HState, Label),
}

impl Entry {
    /// That of its targets.
    pub fn sort(self) -> Sort {
        if matches!(self, Entry::Gamma(..)) { Sort::Horizontal } else { Sort::Vertical }
    }

    pub fn row(self) -> HState {
        let (Entry::Gamma(row, _) | Entry::Lambda(row, _)) = self;
        row
    }
}

impl Bunfa {
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        self.rows().flat_map(|row| {
            let tags = self.alphabet.labels().map(move |label| Entry::Lambda(row, label));
            tags.chain(self.trees().map(move |tree| Entry::Gamma(row, tree)))
        })
    }

    pub fn targets(&self, entry: Entry) -> Vec<State> {
        match entry {
            Entry::Gamma(row, tree) => self.gamma(row, tree).map(State::from).collect(),
            Entry::Lambda(row, label) => self.lambda(row, label).map(State::from).collect(),
        }
    }

    /// The entries for targets of this sort that have none.
    pub fn missing(&self, sort: Sort) -> impl Iterator<Item = Entry> {
        self.entries().filter(move |&entry| entry.sort() == sort && self.targets(entry).is_empty())
    }

    pub fn reach(&self, budget: &mut Budget) -> Result<Reached> {
        explore(&mut RuleStepper::new(self, &self.alphabet), &self.alphabet, Reached::default(), budget, &mut ())
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Notes {
    pub unreachable: Vec<State>,
    /// Reachable, but in no accepting run.
    pub dead: Vec<State>,
    /// The classes with several members. Only a BUDFA has any.
    pub equivalent: Vec<Vec<State>>,
    /// The first few empty entries of a BUDFA.
    pub missing: Vec<Entry>,
    pub missing_count: usize,
}

pub fn notes(automaton: &Bunfa, budget: &mut Budget) -> Result<Notes> {
    let reached = automaton.reach(budget)?;
    let live = live_states(automaton, &reached);
    // On a monoid both sorts are its elements, and those that only sums reach are no vertical states.
    let sorts = if automaton.model == Model::Monoid { &Sort::BOTH[..1] } else { &Sort::BOTH };
    let states = || sorts.iter().flat_map(|&sort| automaton.names.states(sort));
    let is_live = |state: State| {
        live[state.sort][state.index()] || automaton.model == Model::Monoid && live.vertical[state.index()]
    };
    let mut notes = Notes {
        unreachable: states().filter(|&state| !reached.contains(state)).collect(),
        dead: states().filter(|&state| reached.contains(state) && !is_live(state)).collect(),
        ..Notes::default()
    };
    if automaton.model == Model::Budfa {
        let table = automaton.tabulate(budget)?;
        let missing = || {
            automaton.entries().filter(|&entry| match entry {
                Entry::Gamma(row, tree) => table.gamma(row, tree) == HState::SINK,
                Entry::Lambda(row, label) => table.lambda(row, label) == VState::SINK,
            })
        };
        (notes.missing, notes.missing_count) = (missing().take(8).collect(), missing().count());
        notes.equivalent = equivalent_states(&table, &reached, budget)?;
    }
    Ok(notes)
}

fn equivalent_states(automaton: &Budfa, reached: &Reached, budget: &mut Budget) -> Result<Vec<Vec<State>>> {
    let reachable = automaton.mapped(&automaton.alphabet, &reached.order, |state| reached.position(state), budget)?;
    let classes = minimize::classes(&reachable.completed(budget)?, Algorithm::Hopcroft, budget, &mut ())?;
    let mut groups = Vec::new();
    for sort in Sort::BOTH {
        for members in minimize::members_by_class(&classes[sort][..reached.order[sort].len()]) {
            let mut states: Vec<State> = members.into_iter().map(|found| reached.original(sort.state(found))).collect();
            states.sort_unstable();
            groups.extend((states.len() > 1).then_some(states));
        }
    }
    groups.sort_unstable();
    Ok(groups)
}

fn live_states(automaton: &Bunfa, reached: &Reached) -> BySort<Vec<bool>> {
    let mut sources = BySort::from_fn(|sort| vec![Vec::<State>::new(); automaton.names[sort].len()]);
    for (row, tree, to) in
        automaton.gamma_rules().filter(|&(row, tree, _)| reached.contains(row) && reached.contains(tree))
    {
        sources.horizontal[to.index()].extend([State::from(row), tree.into()]);
    }
    automaton.lambda_rules().for_each(|(row, _, tree)| sources.vertical[tree.index()].push(row.into()));
    let mut live = BySort::from_fn(|sort| vec![false; automaton.names[sort].len()]);
    let mut pending: Vec<State> = automaton.accepting_rows().map(State::from).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut live[state.sort][state.index()], true) {
            pending.extend(&sources[state.sort][state.index()]);
        }
    }
    live
}
