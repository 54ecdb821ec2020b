//! The subset construction. Source: Delignat-Lavaud, section 2.4. Cost: exponential at worst.

use super::explore::{self, Reached, build_budfa};
use super::stepper::{Lists, Stepper};
use super::{Budfa, Bunfa, BySort, HState, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;
use crate::base::rich::Rich;
use crate::forest::{Alphabet, Label};
use serde::{Deserialize, Serialize};

/// A [`Bunfa`] stepped on sets of states. The empty set is a state like any other.
pub struct Subsets<'a> {
    automaton: &'a Bunfa,
    labels: Vec<Option<Label>>,
    sets: Lists,
    scratch: Vec<u32>,
    row: [HState; 1],
    tree: [VState; 1],
}

impl<'a> Subsets<'a> {
    pub fn new(automaton: &'a Bunfa, alphabet: &Alphabet) -> Self {
        let labels = alphabet.translation(&automaton.alphabet);
        Subsets { automaton, labels, sets: Lists::default(), scratch: Vec::new(), row: [HState(0)], tree: [VState(0)] }
    }

    pub fn members(&self, state: impl Into<State>) -> &[u32] {
        self.sets.get(state)
    }

    /// The members of each set met so far.
    pub fn into_sets(self) -> BySort<Vec<Vec<u32>>> {
        self.sets.into_lists()
    }

    /// Numbers the set gathered in `scratch`, and empties that.
    fn gathered(&mut self, sort: Sort) -> u32 {
        self.scratch.sort_unstable();
        self.scratch.dedup();
        let number = self.sets.number(sort, &self.scratch);
        self.scratch.clear();
        number
    }
}

impl Stepper for Subsets<'_> {
    fn start(&mut self) -> &[HState] {
        self.scratch.extend(self.automaton.initial.iter().map(|row| row.0));
        self.row = [HState(self.gathered(Sort::Horizontal))];
        &self.row
    }

    fn root(&mut self, row: HState, label: Label) -> &[VState] {
        if let Some(label) = self.labels[label.index()] {
            for &member in self.sets.get(row) {
                self.scratch.extend(self.automaton.lambda(HState(member), label).map(|tree| tree.0));
            }
        }
        self.tree = [VState(self.gathered(Sort::Vertical))];
        &self.tree
    }

    fn append(&mut self, row: HState, tree: VState) -> &[HState] {
        let trees = self.sets.get(tree);
        for &member in self.sets.get(row) {
            let rules = self.automaton.gamma_from(HState(member));
            self.scratch.extend(rules.filter(|(tree, _)| trees.binary_search(&tree.0).is_ok()).map(|(_, to)| to.0));
        }
        self.row = [HState(self.gathered(Sort::Horizontal))];
        &self.row
    }

    fn accepts(&self, row: HState) -> bool {
        self.sets.get(row).iter().any(|&member| self.automaton.accepts(HState(member)))
    }

    fn name(&self, state: State) -> Rich {
        Rich::set(self.sets.get(state).iter().map(|&member| self.automaton.names.piece(state.sort.state(member))))
    }

    fn bytes(&self) -> u64 {
        self.sets.bytes()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Variant {
    /// Only the sets that some forest reaches.
    #[default]
    Reachable,
    /// Algorithm 4: every union of λ's values is a vertical state, reached or not.
    Unions,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    /// Algorithm 4 makes the value of λ at this state of the BUNFA a vertical state.
    Tag(HState, Label, VState),
    /// Algorithm 4 makes the union of the first two a vertical state.
    Union(VState, VState, VState),
    Explore(explore::Step),
}

pub struct Determinized<'a> {
    pub automaton: Budfa,
    subsets: Subsets<'a>,
    reached: Reached,
}

impl Determinized<'_> {
    /// The states of the BUNFA that a state of the result stands for.
    pub fn members(&self, state: State) -> &[u32] {
        self.subsets.members(self.reached.original(state))
    }
}

pub fn determinize<'a>(
    automaton: &'a Bunfa,
    variant: Variant,
    budget: &mut Budget,
    observer: &mut impl Observer<Step>,
) -> Result<Determinized<'a>> {
    struct Exploring<'a, O>(&'a mut O);
    impl<O: Observer<Step>> Observer<explore::Step> for Exploring<'_, O> {
        fn see(&mut self, step: impl FnOnce() -> explore::Step) {
            self.0.see(|| Step::Explore(step()));
        }
    }
    let mut subsets = Subsets::new(automaton, &automaton.alphabet);
    let seeds = match variant {
        Variant::Reachable => Reached::default(),
        Variant::Unions => all_unions(&mut subsets, budget, observer)?,
    };
    let (automaton, reached) = build_budfa(&mut subsets, &automaton.alphabet, seeds, budget, &mut Exploring(observer))?;
    Ok(Determinized { automaton, subsets, reached })
}

/// Lines 1 to 12 of Algorithm 4. They can miss the empty set, which exploring adds if it is needed.
fn all_unions(subsets: &mut Subsets, budget: &mut Budget, observer: &mut impl Observer<Step>) -> Result<Reached> {
    let automaton = subsets.automaton;
    let mut seeds = Reached::default();
    for (row, label) in automaton.rows().flat_map(|row| automaton.alphabet.labels().map(move |label| (row, label))) {
        subsets.scratch.extend(automaton.lambda(row, label).map(|tree| tree.0));
        let tag = VState(subsets.gathered(Sort::Vertical));
        if !seeds.meet(tag.into()).1 {
            continue;
        }
        observer.see(|| Step::Tag(row, label, tag));
        for earlier in VState::first(tag.index()) {
            subsets.scratch.extend(subsets.sets.get(tag).iter().chain(subsets.sets.get(earlier)));
            let union = VState(subsets.gathered(Sort::Vertical));
            if seeds.meet(union.into()).1 {
                observer.see(|| Step::Union(earlier, tag, union));
                budget.tick(16, "states found", union.index());
                budget.allow_table(1, union.index())?;
                budget.allow_memory(subsets.bytes(), "The construction")?;
            }
        }
    }
    Ok(seeds)
}
