//! A lesson's pages.

use crate::base::error::{Error, Result};
use crate::workbook::Document;
use crate::workbook::syntax::card::{Field, LESSON};

#[derive(Clone, Copy)]
pub struct Page<'a>(&'a [Field]);

impl<'a> Page<'a> {
    fn text(self, name: &str) -> &'a str {
        self.0.iter().find(|field| field.name == name).map_or("", |field| &field.text)
    }

    pub fn title(self) -> &'a str {
        self.text("page")
    }

    /// The words that say which view goes with it.
    pub fn show(self) -> &'a str {
        self.text("show")
    }

    /// What shows that the reader has tried what the page asks.
    pub fn checks(self) -> Result<Vec<Check>> {
        self.0.iter().filter(|field| field.name == "check").map(Check::read).collect()
    }

    /// Each with whether it asks the reader to try something.
    pub fn paragraphs(self) -> impl Iterator<Item = (&'a str, bool)> {
        let prose = self.0.iter().filter(|field| matches!(field.name, "say" | "try"));
        prose.map(|field| (field.text.as_str(), field.name == "try"))
    }
}

pub fn pages(document: &Document) -> Vec<Page<'_>> {
    let fields = document.card(LESSON).map_or(&[][..], |(card, _)| &card.fields);
    let start = fields.iter().position(|field| field.name != "id").unwrap_or(fields.len());
    fields[start..].chunk_by(|_, next| next.name != "page").map(Page).collect()
}

#[derive(Clone, Debug, PartialEq)]
pub enum Check {
    /// The player is at its end.
    End,
    /// The player is at this step or a later one.
    Step(usize),
    /// This object is no longer as it was when the page was turned to.
    Changed(String),
    /// The view is as these words of a `show:` line say.
    Shows(String),
    /// This expression is a verdict that holds.
    Holds(String),
    /// The reader types one of these.
    Answer(Vec<String>),
}

impl Check {
    fn read(field: &Field) -> Result<Check> {
        let (word, rest) = field.text.split_once(' ').map_or((&*field.text, ""), |(word, rest)| (word, rest.trim()));
        let check = match word.to_ascii_lowercase().as_str() {
            "end" => rest.is_empty().then_some(Check::End),
            _ if rest.is_empty() => None,
            "step" => rest.parse().ok().map(Check::Step),
            "changed" => Some(Check::Changed(rest.into())),
            "shows" => Some(Check::Shows(rest.into())),
            "holds" => Some(Check::Holds(rest.into())),
            "answer" => Some(Check::Answer(rest.split('|').map(essence).collect())),
            _ => None,
        };
        let forms = "`end`, `step 3`, `changed NAME`, `shows WORDS`, `holds EXPRESSION` or `answer TEXT`";
        check.ok_or_else(|| Error::at(field.span.clone(), format!("After `check:` write {forms}.")))
    }

    pub fn takes(&self, typed: &str) -> bool {
        matches!(self, Check::Answer(answers) if answers.contains(&essence(typed)))
    }
}

/// An answer without its spaces, its case, its quotes and its full stop, and with plain digits.
fn essence(answer: &str) -> String {
    let letters = super::prediction::with_plain_digits(answer.trim().trim_end_matches('.')).to_lowercase();
    letters.chars().filter(|&c| !c.is_whitespace() && !"`\"".contains(c)).collect()
}
