use super::{Forest, Horizontal, Vertical};
use crate::automaton::Language;
use crate::automaton::run::{Outcome, Step, run};
use crate::models::Machine;

/// What a [`Budfa`](super::Budfa) did with a forest.
#[derive(Clone, Debug)]
pub struct Run {
    steps: Vec<RunStep>,
    outcome: Outcome,
    reason: String,
}

/// One use of λ or γ. A node is known by its number in the [`Forest`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunStep {
    /// A node gets its vertical state.
    #[non_exhaustive]
    Lambda {
        /// The node.
        node: usize,
        /// The state in which its children end.
        children: Horizontal,
        /// Its own state.
        to: Vertical,
    },
    /// A node joins the row of its siblings.
    #[non_exhaustive]
    Gamma {
        /// The node.
        node: usize,
        /// The row's state before it.
        row: Horizontal,
        /// Its own state.
        tree: Vertical,
        /// The row's state after it.
        to: Horizontal,
    },
}

impl Run {
    pub(super) fn of(language: &Language, forest: &Forest) -> Run {
        let mut steps = Vec::new();
        let outcome = run(&mut *language.stepper(language.alphabet()), language.alphabet(), &forest.0, &mut steps);
        let public = |step| match step {
            Step::Root { node, row, tree } => {
                Some(RunStep::Lambda { node: node as usize, children: Horizontal(row), to: Vertical(tree) })
            }
            Step::Append { node, row, tree, to } => Some(RunStep::Gamma {
                node: node as usize,
                row: Horizontal(row),
                tree: Vertical(tree),
                to: Horizontal(to),
            }),
            _ => None,
        };
        let reason = language.verdict(&forest.0).map(|(_, reason)| reason.to_string()).unwrap_or_default();
        Run { steps: steps.into_iter().filter_map(public).collect(), outcome, reason }
    }

    /// Whether the forest is accepted.
    pub fn is_accepted(&self) -> bool {
        self.outcome.is_accepted()
    }

    /// The state in which the roots end. `None` if the run stopped at a missing transition or an unknown label.
    pub fn end(&self) -> Option<Horizontal> {
        match self.outcome {
            Outcome::Accepted(row) | Outcome::Rejected(row) => Some(Horizontal(row)),
            _ => None,
        }
    }

    /// Children come before their parent, and siblings from left to right.
    pub fn steps(&self) -> &[RunStep] {
        &self.steps
    }

    /// Why the forest is accepted or not, in a sentence. Its words may change between releases.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}
