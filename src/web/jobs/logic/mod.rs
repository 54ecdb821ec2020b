//! Questions about a formula, a MONA program or a guided automaton.

pub mod formulas;
pub mod guided;

use crate::base::error::{Error, Result};
use crate::logic::{Guided, Part, Theory};
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::syntax::passage::Labels;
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

    fn part_of(&self, theory: &Theory) -> Part {
        theory.outline().into_iter().nth(self.part).map_or(theory.main.clone(), |(_, part)| part)
    }
}

/// The last theory read, by its statement's fingerprint. It keeps the automata that have been built.
#[derive(Default)]
pub struct Cache(Option<(u64, Theory)>);

impl Cache {
    fn theory(&mut self, evaluator: &Evaluator, name: &str) -> Result<&mut Theory> {
        let document = evaluator.document();
        let (notation, text) = document.passage(name).ok_or_else(|| Error::new(format!("{name} has no formula.")))?;
        let fingerprint = document.fingerprint_of(name);
        let theory = match self.0.take().filter(|(known, _)| *known == fingerprint) {
            Some((_, theory)) => theory,
            None => {
                notation.theory(text, Labels { alphabet: &evaluator.alphabet(), in_use: &evaluator.known_labels() })?
            }
        };
        Ok(&mut self.0.insert((fingerprint, theory)).1)
    }

    fn guided(&mut self, evaluator: &mut Evaluator, subject: &Subject) -> Result<Guided> {
        if evaluator.document().passage(&subject.name).is_none()
            && let Value::Guided(guided) = evaluator.named(&subject.name)?
        {
            return Ok(guided.as_ref().clone());
        }
        let theory = self.theory(evaluator, &subject.name)?;
        theory.guided(&subject.part_of(theory), &mut evaluator.budget)
    }
}
