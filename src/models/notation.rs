//! How a model is written in a workbook, as in `ranked T { … }`.

use super::Machine;
use crate::base::budget::Budget;
use crate::base::error::{Result, Span};
use crate::base::notes::Notes;
use crate::forest::Alphabet;
use crate::formats::sketch::{Dialect, places};
use std::borrow::Cow;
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
    /// If it can be drawn.
    pub dialect: Option<Dialect>,
    pub(super) read: fn(Reading) -> Result<Rc<dyn Machine>>,
    pub(super) relabel: fn(text: &str, old: &str, new: &str) -> Result<Changes>,
}

impl Syntax {
    fn without_places<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.dialect.is_some() { places::without(text) } else { text.into() }
    }

    pub fn machine(&self, reading: Reading) -> Result<Rc<dyn Machine>> {
        (self.read)(Reading { text: &self.without_places(reading.text), ..reading })
    }

    /// What makes the text say the label `new` for `old`. A text with a typo may keep some of the old.
    pub fn relabelled(&self, text: &str, old: &str, new: &str) -> Result<Changes> {
        (self.relabel)(&self.without_places(text), old, new)
    }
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
