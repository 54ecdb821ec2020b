//! What backs an answer about substitutions.

use super::Substitution;
use crate::automaton::construct::only;
use crate::automaton::decide::smallest_in_region;
use crate::automaton::smallest::Witness;
use crate::automaton::{Bunfa, Language};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::rich::{Rich, rich};
use crate::forest::{Alphabet, Forest};
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::rc::Rc;

const SAMPLES: usize = 4;
const MAX_SAMPLE_NODES: usize = 60;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    pub variables: Alphabet,
    /// The given substitution, or the maximal solutions. Each has a value for every variable.
    pub substitutions: Vec<Vec<Assigned>>,
    pub is_solved: bool,
    /// Whether no maximal solution is left out.
    pub is_complete: bool,
    pub filling: Option<Filling>,
    /// The smallest pattern of a search.
    pub pattern: Option<Forest>,
}

/// A variable's language.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assigned {
    /// Its smallest forests.
    pub samples: Vec<Forest>,
    pub has_more: bool,
    /// A solution's minimal automaton.
    pub automaton: Option<Rc<Bunfa>>,
}

/// A pattern, and what became of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Filling {
    pub pattern: Forest,
    pub result: Forest,
    /// From left to right.
    pub replacements: Vec<Replacement>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Replacement {
    /// A node of the pattern.
    pub leaf: usize,
    /// The nodes of the result that took its place.
    pub nodes: Range<usize>,
}

impl Findings {
    pub fn given(substitution: &Substitution, filling: Option<Filling>, budget: &mut Budget) -> Result<Findings> {
        let values =
            substitution.values.iter().map(|value| Assigned::sampling(value, budget)).collect::<Result<_>>()?;
        Ok(Findings {
            variables: substitution.variables.clone(),
            substitutions: vec![values],
            filling,
            ..Findings::default()
        })
    }

    pub fn solutions(&self) -> impl Iterator<Item = &[Assigned]> {
        self.substitutions.iter().filter(|_| self.is_solved).map(Vec::as_slice)
    }

    /// `x = {a, b, …}, y = {0}`.
    pub fn describe(&self, values: &[Assigned]) -> Rich {
        let each = self.variables.labels().zip(values);
        Rich::join(each.map(|(variable, value)| rich!(self.variables.piece(variable), " = ", value.describe())), ", ")
    }
}

impl Assigned {
    pub(super) fn sampling(language: &Language, budget: &mut Budget) -> Result<Assigned> {
        let mut samples = Vec::new();
        loop {
            let seen = only(&Alphabet::default(), &samples.iter().collect::<Vec<_>>(), budget)?.into();
            match smallest_in_region(&[(language, true), (&seen, false)], budget)? {
                Some(Witness::Forest(next)) if samples.len() < SAMPLES && next.len() <= MAX_SAMPLE_NODES => {
                    samples.push(next)
                }
                rest => return Ok(Assigned { samples, has_more: rest.is_some(), automaton: None }),
            }
        }
    }

    pub fn describe(&self) -> Rich {
        let samples = self.samples.iter().map(|sample| Rich::from(sample.piece()));
        rich!("{", Rich::join(samples.chain(self.has_more.then(|| "…".into())), ", "), "}")
    }
}

impl Filling {
    /// Each replaced leaf's variable, and the forest that replaced it.
    pub fn values(&self) -> impl Iterator<Item = (&str, Forest)> {
        self.replacements.iter().map(|each| (self.pattern.name(each.leaf), self.result.window(each.nodes.clone())))
    }
}
