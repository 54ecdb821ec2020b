//! The forests among which a complement is taken.

use crate::base::rich::Rich;
use crate::forest::{Alphabet, Forest};
use crate::ranked::Signature;

#[derive(Clone, PartialEq)]
pub enum Universe {
    Forests(Alphabet),
    Trees(Signature),
}

impl Universe {
    pub fn labels(&self) -> &Alphabet {
        match self {
            Universe::Forests(alphabet) => alphabet,
            Universe::Trees(signature) => &signature.symbols,
        }
    }

    pub fn union(&self, other: &Universe) -> Universe {
        match (self, other) {
            (Universe::Trees(ours), Universe::Trees(theirs)) => Universe::Trees(ours.union(theirs)),
            _ => Universe::Forests(self.labels().union(other.labels())),
        }
    }

    pub fn includes(&self, other: &Universe) -> bool {
        match (self, other) {
            (Universe::Forests(_), _) => self.includes_labels(other.labels()),
            (Universe::Trees(ours), Universe::Trees(theirs)) => ours.includes(theirs),
            (Universe::Trees(_), Universe::Forests(_)) => false,
        }
    }

    pub fn contains(&self, forest: &Forest) -> bool {
        let has_labels = self.includes_labels(&forest.used_alphabet());
        match self {
            Universe::Forests(_) => has_labels,
            Universe::Trees(ours) => has_labels && forest.children(None).count() == 1 && ours.check(forest).is_ok(),
        }
    }

    fn includes_labels(&self, labels: &Alphabet) -> bool {
        labels.names().all(|name| self.labels().find(name).is_some())
    }

    /// As in "the trees over {f/2, a/0}".
    pub fn describe(&self) -> String {
        match self {
            Universe::Forests(alphabet) => format!("the forests over {}", Rich::set(alphabet.names())),
            Universe::Trees(signature) => {
                let symbols = signature.iter().map(|(symbol, arity)| format!("{symbol}/{arity}"));
                format!("the trees over {}", Rich::set(symbols))
            }
        }
    }
}
