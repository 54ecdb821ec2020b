//! Two languages of a workbook beside each other, for whatever compares them without an expression.

use super::evaluate::Evaluator;
use super::operations;
use super::value::{Noted, Verdict};
use crate::automaton::Language;
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;

/// The operands as `equivalent` reads them, and what it says beside any verdict on them.
pub struct Comparison {
    pub languages: [Language; 2],
    pub caveats: Notes,
    pub notes: Notes,
}

impl Evaluator {
    pub fn comparison(&mut self, [left, right]: [&str; 2]) -> Result<Comparison> {
        let given = vec![self.argument(left)?, self.argument(right)?];
        let mut call = self.watched_call(operations::find("equivalent")?, given)?;
        // The names stand nowhere in the workbook's text.
        let language = |parameter| call.language(parameter).map_err(Error::without_span);
        let languages = [language(0)?, language(1)?];
        let Noted { notes, caveats, .. } = call.noted(Verdict::new(true, "").into());
        Ok(Comparison { languages, caveats, notes })
    }
}
