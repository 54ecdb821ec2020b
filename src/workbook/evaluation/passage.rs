//! The value of a text in a notation of its own.

use super::value::{Program, Value};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::notes::Notes;
use crate::formats::{guided, mona};
use crate::models::notation::Reading;
use crate::workbook::syntax::passage::{Labels, Notation};
use std::rc::Rc;

impl Notation {
    /// `name` places later errors in a program.
    pub fn value(
        self,
        name: &str,
        text: &str,
        labels: Labels,
        budget: &mut Budget,
        notes: &mut Notes,
    ) -> Result<Value> {
        Ok(match self {
            Notation::Mso | Notation::Ctl => {
                let mut theory = self.theory(text, labels)?;
                theory.budfa(&theory.main.clone(), budget)?.into()
            }
            Notation::Mona => mona::read_main(text)
                .map(|_| Value::Program(Rc::new(Program { name: name.into(), text: text.into() })))?,
            Notation::Guided => Value::Guided(Rc::new(guided::read(text, budget, notes)?)),
            Notation::Model(syntax) => {
                Value::Model(syntax.machine(Reading { text, alphabet: labels.alphabet, budget, notes })?)
            }
        })
    }
}
