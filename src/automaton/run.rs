//! The run of an automaton on a forest. Source: Delignat-Lavaud, Definitions 8 and 9. Cost: linear in the forest.

use super::stepper::{Stepper, Total};
use super::subsets::Subsets;
use super::{Bunfa, HState, Language, VState};
use crate::base::observer::Observer;
use crate::forest::{Alphabet, Forest, Label, Visit};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Step {
    /// Opens the row of roots.
    Start {
        row: HState,
    },
    /// Opens the row of the children of `node`.
    Descend {
        node: u32,
        row: HState,
    },
    /// λ closes the row of children, and gives `node` its vertical state.
    Root {
        node: u32,
        row: HState,
        tree: VState,
    },
    /// γ adds `node` to the row of its siblings.
    Append {
        node: u32,
        row: HState,
        tree: VState,
        to: HState,
    },
    End(Outcome),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    Accepted(HState),
    Rejected(HState),
    MissingLambda {
        node: u32,
        row: HState,
    },
    MissingGamma {
        node: u32,
        row: HState,
        tree: VState,
    },
    /// The label of `node` is not in the automaton's alphabet, or is a hole.
    UnknownLabel {
        node: u32,
    },
}

impl Outcome {
    pub fn is_accepted(self) -> bool {
        matches!(self, Outcome::Accepted(_))
    }
}

impl Step {
    pub fn node(self) -> Option<usize> {
        match self {
            Step::Start { .. } | Step::End(Outcome::Accepted(_) | Outcome::Rejected(_)) => None,
            Step::Descend { node, .. }
            | Step::Root { node, .. }
            | Step::Append { node, .. }
            | Step::End(
                Outcome::MissingLambda { node, .. }
                | Outcome::MissingGamma { node, .. }
                | Outcome::UnknownLabel { node },
            ) => Some(node as usize),
        }
    }
}

/// Runs a deterministic stepper that reads the labels of `alphabet`.
pub fn run(
    stepper: &mut dyn Stepper,
    alphabet: &Alphabet,
    forest: &Forest,
    observer: &mut impl Observer<Step>,
) -> Outcome {
    let outcome = steps(stepper, alphabet, forest, observer);
    observer.see(|| Step::End(outcome));
    outcome
}

fn steps(
    stepper: &mut dyn Stepper,
    alphabet: &Alphabet,
    forest: &Forest,
    observer: &mut impl Observer<Step>,
) -> Outcome {
    let start = stepper.only_start();
    observer.see(|| Step::Start { row: start });
    let labels = forest.alphabet().translation(alphabet);
    let label_of = |node: usize| labels.get(forest.label(node).index()).copied().flatten();
    if let Some(node) = (0..forest.len()).find(|&node| label_of(node).is_none()) {
        return Outcome::UnknownLabel { node: node as u32 };
    }
    let (mut row, mut waiting) = (start, Vec::new());
    for visit in forest.walk() {
        match visit {
            Visit::Enter(node) => {
                waiting.push(std::mem::replace(&mut row, start));
                if !forest.is_leaf(node) {
                    observer.see(|| Step::Descend { node: node as u32, row });
                }
            }
            Visit::Leave(node) => {
                let tree = stepper.only_root(row, label_of(node).unwrap_or(Label(0)));
                let node = node as u32;
                if tree == VState::SINK {
                    return Outcome::MissingLambda { node, row };
                }
                observer.see(|| Step::Root { node, row, tree });
                row = waiting.pop().unwrap_or(start);
                let to = stepper.only_append(row, tree);
                if to == HState::SINK {
                    return Outcome::MissingGamma { node, row, tree };
                }
                observer.see(|| Step::Append { node, row, tree, to });
                row = to;
            }
        }
    }
    if stepper.accepts_unless_sink(row) { Outcome::Accepted(row) } else { Outcome::Rejected(row) }
}

impl Language {
    pub fn contains(&self, forest: &Forest) -> bool {
        run(&mut *self.deterministic_stepper(self.alphabet()), self.alphabet(), forest, &mut ()).is_accepted()
    }
}

/// One accepting run, on single states, picked backwards out of an accepting run on sets.
pub fn pick_accepting(automaton: &Bunfa, subsets: &Subsets, forest: &Forest, on_sets: &[Step]) -> Option<Vec<Step>> {
    let rows = |set: HState| subsets.members(set).iter().map(|&row| HState(row));
    // The state that each open row must be in at this point, and the one that the node being undone must have.
    let (mut wanted_rows, mut wanted_tree) = (Vec::new(), VState::SINK);
    let mut picked = Vec::with_capacity(on_sets.len());
    for &step in on_sets.iter().rev() {
        picked.push(match step {
            Step::End(Outcome::Accepted(set)) => {
                wanted_rows.push(rows(set).find(|&row| automaton.accepts(row))?);
                Step::End(Outcome::Accepted(wanted_rows[0]))
            }
            Step::End(_) => return None,
            Step::Append { node, row, tree, .. } => {
                let to = wanted_rows.pop()?;
                let fits = |&(read, target): &(VState, HState)| target == to && subsets.members(tree).contains(&read.0);
                let (row, tree) = rows(row).find_map(|row| Some((row, automaton.gamma_from(row).find(fits)?.0)))?;
                wanted_rows.push(row);
                wanted_tree = tree;
                Step::Append { node, row, tree, to }
            }
            Step::Root { node, row, .. } => {
                let label = automaton.alphabet.find(forest.name(node as usize))?;
                let row = rows(row).find(|&row| automaton.lambda(row, label).any(|tree| tree == wanted_tree))?;
                wanted_rows.extend((!forest.is_leaf(node as usize)).then_some(row));
                Step::Root { node, row, tree: wanted_tree }
            }
            Step::Descend { node, .. } => Step::Descend { node, row: wanted_rows.pop()? },
            Step::Start { .. } => Step::Start { row: wanted_rows.pop()? },
        });
    }
    picked.reverse();
    Some(picked)
}
