//! How a model is written in a workbook, as in `ranked T { … }`.

use super::Machine;
use crate::base::budget::Budget;
use crate::base::error::{Result, Span};
use crate::base::notes::Notes;
use crate::forest::Alphabet;
use std::rc::Rc;

/// Pieces of a notation, each with its meaning.
pub type Reminder = &'static [(&'static str, &'static str)];

/// Parts of a text, each with what takes its place.
pub type Changes = Vec<(Span, String)>;

#[derive(Debug)]
pub struct Syntax {
    pub keyword: &'static str,
    pub title: &'static str,
    pub family: Family,
    /// A small text that works.
    pub sample: &'static str,
    pub reminder: Reminder,
    pub read: fn(Reading) -> Result<Rc<dyn Machine>>,
    /// What makes the text say the label `new` for `old`. A text with a typo may keep some of the old.
    pub relabel: fn(text: &str, old: &str, new: &str) -> Result<Changes>,
}

/// Which operations take a model.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Ranked,
    Unranked,
    Transducer,
}

pub struct Reading<'a> {
    pub text: &'a str,
    /// The workbook's.
    pub alphabet: &'a Alphabet,
    pub budget: &'a Budget,
    pub notes: &'a mut Notes,
}

impl PartialEq for Syntax {
    fn eq(&self, other: &Syntax) -> bool {
        self.keyword == other.keyword
    }
}
