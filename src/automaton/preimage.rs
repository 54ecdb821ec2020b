//! Inverse homomorphisms. Source: Gaißert and Kufleitner, Proposition 3.
//!
//! The image of a tree can be a whole row, so a state here is what a row does to every horizontal state of the target.

use super::explore::{Reached, Step, build_budfa};
use super::stepper::{Lists, Stepper};
use super::{Budfa, HState, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;
use crate::base::rich::Rich;
use crate::forest::{Alphabet, Forest, Label};

struct Preimage<'a> {
    target: &'a Budfa,
    contexts: &'a [Forest],
    functions: Lists,
    row: [HState; 1],
    tree: [VState; 1],
}

/// The forests that `target` accepts once each node is replaced by the context of its label, the children in its hole.
pub fn preimage(target: &Budfa, alphabet: &Alphabet, contexts: &[Forest], budget: &mut Budget) -> Result<Budfa> {
    Ok(watched(target, alphabet, contexts, budget, &mut ())?.0)
}

/// With the function of each state. Functions are numbered as they are found, and so are the result's states.
pub fn watched(
    target: &Budfa,
    alphabet: &Alphabet,
    contexts: &[Forest],
    budget: &mut Budget,
    observer: &mut impl Observer<Step>,
) -> Result<(Budfa, Lists)> {
    let mut stepper = Preimage { target, contexts, functions: Lists::default(), row: [HState(0)], tree: [VState(0)] };
    let (automaton, _) = build_budfa(&mut stepper, alphabet, Reached::default(), budget, observer)?;
    Ok((automaton, stepper.functions))
}

fn apply(function: &[u32], row: HState) -> HState {
    function.get(row.index()).map_or(HState::SINK, |&to| HState(to))
}

impl Stepper for Preimage<'_> {
    fn start(&mut self) -> &[HState] {
        let identity: Vec<u32> = self.target.rows().map(|row| row.0).collect();
        self.row = [HState(self.functions.number(Sort::Horizontal, &identity))];
        &self.row
    }

    fn root(&mut self, row: HState, label: Label) -> &[VState] {
        let (context, hole) = (&self.contexts[label.index()], self.functions.get(row));
        let function: Vec<u32> = self
            .target
            .rows()
            .map(|from| self.target.read_context(from, context, |left| apply(hole, left)).0)
            .collect();
        self.tree = [VState(self.functions.number(Sort::Vertical, &function))];
        &self.tree
    }

    fn append(&mut self, row: HState, tree: VState) -> &[HState] {
        let function: Vec<u32> =
            self.functions.get(row).iter().map(|&to| apply(self.functions.get(tree), HState(to)).0).collect();
        self.row = [HState(self.functions.number(Sort::Horizontal, &function))];
        &self.row
    }

    fn accepts(&self, row: HState) -> bool {
        self.target.accepts(apply(self.functions.get(row), self.target.initial))
    }

    fn name(&self, state: State) -> Rich {
        format!("{}{}", state.sort.letter(), state.number).into()
    }

    fn bytes(&self) -> u64 {
        self.functions.bytes()
    }
}
