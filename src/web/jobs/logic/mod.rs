//! Questions about a formula, a MONA program or a guided automaton.

pub mod formulas;
pub mod guided;

use crate::base::error::Result;
use crate::logic::{Guided, Theory};
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::{Document, Value};
use serde::{Deserialize, Serialize};

/// A subformula, by its statement's name and its place in the outline.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Subject {
    pub name: String,
    pub part: usize,
}

impl Subject {
    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }
}

/// The last theory read, by its statement's fingerprint. It keeps the automata that have been built.
#[derive(Default)]
pub struct Cache(Option<(u64, Theory)>);

impl Cache {
    fn theory(&mut self, evaluator: &Evaluator, name: &str) -> Result<&mut Theory> {
        let fingerprint = evaluator.document().fingerprint_of(name);
        let theory = match self.0.take().filter(|(known, _)| *known == fingerprint) {
            Some((_, theory)) => theory,
            None => evaluator.theory(name)?,
        };
        Ok(&mut self.0.insert((fingerprint, theory)).1)
    }

    fn guided(&mut self, evaluator: &mut Evaluator, subject: &Subject) -> Result<Guided> {
        if evaluator.document().formula(&subject.name).is_none()
            && let Value::Guided(guided) = evaluator.named(&subject.name)?
        {
            return Ok(guided.as_ref().clone());
        }
        let theory = self.theory(evaluator, &subject.name)?;
        theory.guided(&theory.outlined(subject.part), &mut evaluator.budget)
    }
}
