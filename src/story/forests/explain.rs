//! A run, said in sentences.

use crate::automaton::Model;
use crate::automaton::State;
use crate::automaton::run::{Outcome, Step};
use crate::base::rich::{Rich, rich};
use crate::draw::automaton::entry_text;
use crate::forest::{Alphabet, Forest, Label};

pub struct Narrator<'a> {
    pub model: Model,
    pub alphabet: &'a Alphabet,
    pub forest: &'a Forest,
    /// Whether the run is on sets of states.
    pub on_sets: bool,
    pub name: &'a dyn Fn(State) -> Rich,
}

impl Narrator<'_> {
    fn state(&self, state: impl Into<State>) -> Rich {
        (self.name)(state.into())
    }

    fn label(&self, node: u32) -> Rich {
        self.forest.alphabet().piece(self.forest.label(node as usize)).into()
    }

    /// The entry of γ or λ that `step` uses, with its value.
    pub fn equation(&self, step: Step) -> Option<Rich> {
        let (entry, value) = match step {
            Step::Root { node, row, tree } => {
                (entry_text(self.model, false, self.state(row), self.label(node)), self.state(tree))
            }
            Step::Append { row, tree, to, .. } => {
                (entry_text(self.model, true, self.state(row), self.state(tree)), self.state(to))
            }
            Step::End(Outcome::MissingLambda { node, row }) => {
                (entry_text(self.model, false, self.state(row), self.label(node)), "?".into())
            }
            Step::End(Outcome::MissingGamma { row, tree, .. }) => {
                (entry_text(self.model, true, self.state(row), self.state(tree)), "?".into())
            }
            _ => return None,
        };
        Some(rich!(entry, " = ", value))
    }

    pub fn sentence(&self, step: Step) -> Rich {
        match step {
            Step::Start { row } => rich!("The row of roots starts in ", self.state(row), "."),
            Step::Descend { node, row } => rich!(
                "Node ",
                self.label(node),
                " has children, so they are read first. Their row starts in ",
                self.state(row),
                "."
            ),
            Step::Root { node, row, tree } if self.forest.is_leaf(node as usize) => {
                rich!(
                    "The leaf ",
                    self.label(node),
                    " has an empty row of children, in ",
                    self.state(row),
                    ", so it gets ",
                    self.state(tree),
                    "."
                )
            }
            Step::Root { node, row, tree } => rich!(
                "The children of ",
                self.label(node),
                " end in ",
                self.state(row),
                ", so it gets ",
                self.state(tree),
                "."
            ),
            Step::Append { node, row, tree, to } => {
                let movement = if row == to {
                    rich!(" and stays in ", self.state(to))
                } else {
                    rich!(" and moves from ", self.state(row), " to ", self.state(to))
                };
                rich!("The row reads ", self.state(tree), " from node ", self.label(node), movement, ".")
            }
            Step::End(outcome) => {
                rich!(if outcome.is_accepted() { "Accepted. " } else { "Rejected. " }, self.reason(outcome))
            }
        }
    }

    pub fn reason(&self, outcome: Outcome) -> Rich {
        let (accepting, rejecting) = if self.on_sets {
            ("has an accepting state", "has no accepting state")
        } else {
            ("is accepting", "is not accepting")
        };
        let ending = |row| {
            rich!(
                if self.forest.is_empty() { "The empty forest stays in " } else { "The row of roots ends in " },
                self.state(row),
                ", which "
            )
        };
        let missing = |entry: Rich| rich!(entry, " is missing, and a missing transition rejects.");
        match outcome {
            Outcome::Accepted(row) => rich!(ending(row), accepting, "."),
            Outcome::Rejected(row) => rich!(ending(row), rejecting, "."),
            Outcome::MissingLambda { node, row } => {
                missing(entry_text(self.model, false, self.state(row), self.label(node)))
            }
            Outcome::MissingGamma { row, tree, .. } => {
                missing(entry_text(self.model, true, self.state(row), self.state(tree)))
            }
            Outcome::UnknownLabel { node } if self.forest.label(node as usize) == Label::HOLE => {
                "This is a context: fill its hole * to run it.".into()
            }
            Outcome::UnknownLabel { node } => {
                let labels = Rich::set(self.alphabet.labels().map(|label| self.alphabet.piece(label)));
                rich!("The label ", self.label(node), " is not in the automaton's alphabet ", labels, ".")
            }
        }
    }
}
