//! What every automaton can do, whatever its model.

use super::{Alphabet, Budfa, Bunfa, Forest, ForestAlgebra, Picture, budget};
use crate::algebra;
use crate::automaton::decide::{smallest_difference, smallest_in_region};
use crate::automaton::smallest::Witness;
use crate::automaton::{self, sample};
use crate::base::error::Error;
use std::rc::Rc;

/// The answer to a question about languages.
#[derive(Clone, Debug)]
pub struct Decision {
    counterexample: Option<Forest>,
    holds: bool,
}

impl Decision {
    pub(super) fn unless(counterexample: Option<Witness>) -> Decision {
        let holds = counterexample.is_none();
        Decision { holds, counterexample: counterexample.and_then(|found| found.into_forest().ok()).map(Forest) }
    }

    /// Whether the answer is yes.
    pub fn holds(&self) -> bool {
        self.holds
    }

    /// For a no, a smallest forest that shows it, unless that has more than 100,000 nodes.
    pub fn witness(&self) -> Option<&Forest> {
        self.counterexample.as_ref()
    }
}

mod sealed {
    /// No other crate can name it, so none can implement [`super::Language`], which may then gain methods.
    pub struct Inner(pub(in crate::library) std::rc::Rc<dyn crate::models::Machine>);

    pub trait Sealed {
        fn inner(&self) -> Inner;
    }
}
pub(super) use sealed::{Inner, Sealed};

pub(super) fn core(language: &(impl Sealed + ?Sized)) -> Result<automaton::Language, Error> {
    language.inner().0.language(&budget())
}

/// An automaton of any model, as the set of forests that it accepts.
///
/// Whatever gives a `Result` fails when it would pass the [`Limits`](crate::Limits).
pub trait Language: Sealed {
    /// The labels of its forests.
    fn alphabet(&self) -> Alphabet {
        Alphabet::new(self.inner().0.labels().into_iter().flat_map(|labels| labels.names()))
    }

    /// A forest with a label outside its alphabet is rejected.
    fn accepts(&self, forest: &Forest) -> bool {
        self.inner().0.verdict(&forest.0).is_some_and(|(holds, _)| holds)
    }

    /// Whether it accepts no forest. The witness is one that it accepts.
    fn is_empty(&self) -> Result<Decision, Error> {
        Ok(Decision::unless(smallest_in_region(&[(&core(self)?, true)], &mut budget())?))
    }

    /// Whether `other` accepts every forest that this does.
    fn is_included_in(&self, other: &dyn Language) -> Result<Decision, Error> {
        if let Some((own, other)) = super::ranked::both(self.inner(), other.inner()) {
            return Ok(Decision::unless(own.smallest_outside(&other, &mut budget())?));
        }
        Ok(Decision::unless(smallest_in_region(&[(&core(self)?, true), (&core(other)?, false)], &mut budget())?))
    }

    /// Whether both accept the same forests. The witness is one that only one of them accepts.
    fn is_equivalent_to(&self, other: &dyn Language) -> Result<Decision, Error> {
        Ok(Decision::unless(smallest_difference(&core(self)?, &core(other)?, &mut budget())?))
    }

    /// How many forests with exactly this many nodes it accepts. Fails too if that is 2^128 or more.
    fn count(&self, nodes: usize) -> Result<u128, Error> {
        let count = sample::count(&self.to_budfa()?.0, nodes, &mut budget())?;
        count.try_into().map_err(|_| Error::limit("The count is past the limit of 2^128."))
    }

    /// A deterministic automaton for the same forests, by the subset construction if it needs that.
    fn to_budfa(&self) -> Result<Budfa, Error> {
        core(self)?.to_budfa(&mut budget()).map(Budfa)
    }

    /// A BUNFA for the same forests.
    fn to_bunfa(&self) -> Result<Bunfa, Error> {
        core(self)?.to_rules(&budget()).map(Bunfa::of)
    }

    /// The smallest forest algebra that recognizes it.
    fn syntactic_algebra(&self) -> Result<ForestAlgebra, Error> {
        Ok(ForestAlgebra(Rc::new(algebra::ForestAlgebra::syntactic(&self.to_budfa()?.0, &mut budget())?)))
    }

    /// Its graph, with every state and rule. Fails past the limit on a picture's nodes.
    fn picture(&self) -> Result<Picture, Error> {
        self.inner().0.picture("A", &Default::default(), &budget()).map(Picture)
    }
}
