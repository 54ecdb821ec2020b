//! From statements to their values, through the table of operations; and from values to output.

pub mod comparison;
mod detect;
pub mod evaluate;
mod gap_script;
mod illustration;
pub mod import;
mod json;
mod memory;
pub mod opened;
pub mod operations;
pub mod output;
mod passage;
pub mod stories;
pub mod value;

use super::syntax::document::Document;
use super::syntax::known::Known;
use std::rc::Rc;

/// A workbook is read with the operations that it will be evaluated with.
impl Document {
    pub fn parse(text: impl Into<Rc<str>>) -> Document {
        Document::parse_knowing(text.into(), &Known::default())
    }

    pub fn parse_knowing(text: Rc<str>, known: &Known) -> Document {
        Document::read(text, known, operations::signature)
    }
}

impl Default for Document {
    fn default() -> Document {
        Document::parse("")
    }
}
