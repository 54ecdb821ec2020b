//! A file of any format, as a workbook.

use super::import::{self, Import};
use crate::base::budget::{Budget, Limits};
use crate::base::error::Result;
use crate::base::notes::Notes;
use crate::workbook::syntax::content::Content;
use crate::workbook::syntax::document::Document;
use std::rc::Rc;

pub struct Opened {
    /// Names it in errors.
    pub file: String,
    /// It may have statements with errors.
    pub document: Rc<Document>,
    /// Whether the file has another format.
    pub is_translated: bool,
}

impl Opened {
    pub fn new(file: &str, text: String, limits: Limits, notes: &mut Notes) -> Result<Opened> {
        let mut import = Import::new(file, &text, Budget::new(limits));
        if matches!(import.format, Content::Workbook | Content::Forest) {
            return Ok(Opened { file: file.into(), document: Rc::new(Document::parse(text)), is_translated: false });
        }
        let workbook = import.workbook()?;
        if let Some(typo) = import.typo {
            return Err(typo);
        }
        let document = Rc::new(Document::parse(workbook));
        notes.extend(&import.notes);
        Ok(Opened { file: import::translation_of(file), document, is_translated: true })
    }

    /// A Timbuk file or a DTD cannot say which of its objects is meant, so a lone one is.
    pub fn only_object(&self) -> Option<&str> {
        self.document.names().next().filter(|_| self.is_translated && self.document.names().count() == 1)
    }
}
