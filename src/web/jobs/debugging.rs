//! The debugger's answers about an automaton.

use super::Job;
use super::workshop::Workshop;
use crate::automaton::State;
use crate::automaton::decide::smallest_in_region;
use crate::automaton::inspect::{self, Notes};
use crate::automaton::sample::Census;
use crate::automaton::separate::{Separation, Separator};
use crate::automaton::smallest::{Smallest, Witness};
use crate::base::error::Result;
use crate::workbook::Document;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

const MOST_RANDOM_NODES: usize = 9;

/// What may be wrong with an automaton.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Inspect {
    pub name: String,
}

impl Job for Inspect {
    type Answer = Notes;

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        inspect::notes(&*evaluator.language(&self.name)?.to_rules(&evaluator.budget)?, &mut evaluator.budget)
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct AboutStates {
    /// For each state, the smallest forest that reaches it.
    pub smallest: Vec<Option<Witness>>,
    pub difference: Difference,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Difference {
    /// Only two states of one sort, in a deterministic automaton, are compared.
    NotAsked,
    Equivalent,
    Separated(Box<Separation>),
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct CompareStates {
    pub name: String,
    pub states: Vec<State>,
}

impl Job for CompareStates {
    type Answer = AboutStates;

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let language = evaluator.language(&self.name)?;
        let budget = &mut evaluator.budget;
        let smallest =
            Smallest::of_every_state(&mut *language.stepper(language.alphabet()), language.alphabet(), budget)?;
        let difference = match *self.states {
            [one, other] if one.sort == other.sort && language.is_deterministic() => {
                let automaton = language.to_budfa(budget)?;
                Separator::new(&automaton, budget)?
                    .separate(one, other, None, budget)?
                    .map_or(Difference::Equivalent, |found| Difference::Separated(Box::new(found)))
            }
            _ => Difference::NotAsked,
        };
        Ok(AboutStates { smallest: self.states.iter().map(|&state| smallest.witness(state)).collect(), difference })
    }
}

/// For accepted and then for rejected forests: the smallest, and after it a few random ones if `seed` is not 0.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Sample {
    pub name: String,
    pub seed: u32,
}

impl Job for Sample {
    type Answer = [Vec<Witness>; 2];

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let language = evaluator.language(&self.name)?;
        let (budget, mut random) = (&mut evaluator.budget, fastrand::Rng::with_seed(self.seed.into()));
        let mut samples = [Vec::new(), Vec::new()];
        for (found, is_accepted) in samples.iter_mut().zip([true, false]) {
            found.extend(smallest_in_region(&[(&language, is_accepted)], budget)?);
            if self.seed == 0 {
                continue;
            }
            let mut automaton = Rc::unwrap_or_clone(language.to_budfa(budget)?).completed(budget)?;
            automaton.accepting.iter_mut().for_each(|accepts| *accepts = *accepts == is_accepted);
            let census = Census::up_to(MOST_RANDOM_NODES, &automaton, budget)?;
            let sizes: Vec<usize> = (1..=MOST_RANDOM_NODES).filter(|&nodes| census.accepted(nodes) > 0.0).collect();
            for _ in 0..3 {
                let drawn =
                    random.choice(&sizes).and_then(|&nodes| census.draw(nodes, &mut random)).map(Witness::Forest);
                found.extend(drawn.filter(|drawn| !found.contains(drawn)));
            }
        }
        Ok(samples)
    }
}
