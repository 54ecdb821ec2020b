//! A file that the user opens or adds, as a workbook.

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::notes::Notes;
use crate::workbook::known::Known;
use crate::workbook::{Document, import};
use serde::{Deserialize, Serialize};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct File {
    pub name: String,
    pub text: Rc<str>,
    /// Whether it is added to the present workbook, and does not replace it.
    pub joins: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Read {
    pub workbook: Known,
    /// How many GAP statements became comments.
    pub skipped: usize,
    pub notes: Notes,
}

/// By identity, as the text may be very long.
impl PartialEq for File {
    fn eq(&self, other: &File) -> bool {
        Rc::ptr_eq(&self.text, &other.text)
    }
}

impl Hash for File {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.as_ptr().hash(state);
    }
}

impl File {
    /// Whether reading it takes less time than asking a worker. Entities can make much of a short file.
    pub fn is_quick(&self) -> bool {
        self.text.len() < 1 << 15 && !self.text.contains("<!ENTITY")
    }

    pub fn read(&self, present: &Document, budget: &Budget) -> Result<Read> {
        let File { name, text, joins } = self;
        let mut notes = Notes::default();
        let made = match joins {
            true => import::to_statements(name, text, present, budget, &mut notes),
            false => import::to_workbook(name, text, budget, &mut notes),
        };
        let made = made.map_err(|error| error.in_file(name, text))?;
        let skipped = made.lines().filter(|line| line.starts_with("# Not imported: ")).count();
        let workbook = if *joins { present.edited(present.with_statement(&made)) } else { Document::parse(made) };
        Ok(Read { workbook: workbook.known(), skipped, notes })
    }
}
