//! Inverse homomorphisms. Source: Gaißert and Kufleitner, Proposition 3.
//!
//! The image of a tree can be a whole row, so a state here is what a row does to every horizontal state of the target.

use super::explore::{Reached, build_budfa};
use super::stepper::{Lists, Stepper};
use super::{Budfa, HState, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::rich::Rich;
use crate::forest::{Alphabet, Forest, Label, Visit};

struct Preimage<'a> {
    target: &'a Budfa,
    contexts: &'a [Forest],
    functions: Lists,
    row: [HState; 1],
    tree: [VState; 1],
}

/// The forests that `target` accepts once each node is replaced by the context of its label, the children in its hole.
pub fn preimage(target: &Budfa, alphabet: &Alphabet, contexts: &[Forest], budget: &mut Budget) -> Result<Budfa> {
    let mut stepper = Preimage { target, contexts, functions: Lists::default(), row: [HState(0)], tree: [VState(0)] };
    Ok(build_budfa(&mut stepper, alphabet, Reached::default(), budget, &mut ())?.0)
}

fn apply(function: &[u32], row: HState) -> HState {
    function.get(row.index()).map_or(HState::SINK, |&to| HState(to))
}

impl Preimage<'_> {
    fn read(&self, from: HState, context: &Forest, hole: &[u32]) -> HState {
        let (mut row, mut waiting) = (from, Vec::new());
        for visit in context.walk() {
            match visit {
                Visit::Enter(_) => waiting.push(std::mem::replace(&mut row, self.target.initial)),
                Visit::Leave(node) => {
                    let left = waiting.pop().unwrap_or(from);
                    row = match self.target.alphabet.find(context.name(node)) {
                        _ if context.label(node) == Label::HOLE => apply(hole, left),
                        Some(label) => self.target.gamma(left, self.target.lambda(row, label)),
                        None => HState::SINK,
                    };
                }
            }
        }
        row
    }
}

impl Stepper for Preimage<'_> {
    fn start(&mut self) -> &[HState] {
        let identity: Vec<u32> = self.target.rows().map(|row| row.0).collect();
        self.row = [HState(self.functions.number(Sort::Horizontal, &identity))];
        &self.row
    }

    fn root(&mut self, row: HState, label: Label) -> &[VState] {
        let (context, hole) = (&self.contexts[label.index()], self.functions.get(row));
        let function: Vec<u32> = self.target.rows().map(|from| self.read(from, context, hole).0).collect();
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
