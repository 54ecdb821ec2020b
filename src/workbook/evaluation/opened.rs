//! A file of any format, as a workbook.

use super::import::{self, Import};
use crate::base::budget::{Budget, Limits};
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::workbook::syntax::content::{Content, content};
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
        if matches!(content(&text), Content::Workbook | Content::Forest) {
            return Ok(Opened { file: file.into(), document: Rc::new(Document::parse(text)), is_translated: false });
        }
        let locate = |error: Error| error.in_file(file, &text);
        Import::new(file, &text, Budget::new(limits)).check().map_err(locate)?;
        let mut import = Import::new(file, &text, Budget::new(limits));
        let document = Rc::new(Document::parse(import.workbook().map_err(locate)?));
        notes.extend(&import.notes);
        Ok(Opened { file: import::translation_of(file), document, is_translated: true })
    }

    /// A Timbuk file or a DTD cannot say which of its objects is meant, so a lone one is.
    pub fn only_object(&self) -> Option<&str> {
        self.document.names().next().filter(|_| self.is_translated && self.document.names().count() == 1)
    }
}
