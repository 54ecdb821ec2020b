//! A lesson's pages.

use crate::base::error::{Error, Result};
use crate::workbook::Document;
use crate::workbook::syntax::card::{Field, LESSON};
use crate::workbook::syntax::expression::Expression;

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
    pub fn checks(self, document: &Document) -> Result<Vec<Check>> {
        self.0.iter().filter(|field| field.name == "check").map(|field| Check::read(field, document)).collect()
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
    /// The player is at its end, in the view that these words of a `show:` line say; without any, on the page's own tab.
    End(String),
    /// A forest that the page has offered is being run.
    Run,
    /// The player is at this step or a later one.
    Step(usize),
    /// This object is no longer as it was when the page was turned to, and has no error.
    Changed(String),
    /// The view is as these words of a `show:` line say.
    Shows(String),
    /// This expression is a verdict that holds.
    Holds(String),
    /// The reader types one of these.
    Answer(Vec<String>),
}

impl Check {
    fn read(field: &Field, document: &Document) -> Result<Check> {
        let (word, rest) = field.text.split_once(' ').map_or((&*field.text, ""), |(word, rest)| (word, rest.trim()));
        let check = match word.to_ascii_lowercase().as_str() {
            "end" => Some(Check::End(rest.into())),
            "run" => rest.is_empty().then_some(Check::Run),
            _ if rest.is_empty() => None,
            "step" => rest.parse().ok().map(Check::Step),
            "changed" => Some(Check::Changed(rest.into())),
            "shows" => Some(Check::Shows(rest.into())),
            "holds" => Some(Check::Holds(rest.into())),
            "answer" => Some(Check::Answer(rest.split('|').map(essence).collect())),
            _ => None,
        };
        let forms = "`end`, `step 3`, `run`, `changed NAME`, `shows WORDS`, `holds EXPRESSION` or `answer TEXT`";
        let fault = |message: String| Error::at(field.span.clone(), message);
        let check = check.ok_or_else(|| fault(format!("After `check:` write {forms}.")))?;
        if let Check::Changed(text) | Check::Holds(text) = &check {
            let expression = Expression::parse(text).map_err(|error| fault(error.message().into()))?;
            if let Some(name) = expression.names().find(|name| document.find(name).is_none()) {
                return Err(fault(format!("This page's check names {name}, which the workbook does not have.")));
            }
        }
        Ok(check)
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

/// The first fault in a lesson's checks.
pub fn validate(document: &Document) -> Result<()> {
    pages(document).into_iter().try_for_each(|page| page.checks(document).map(drop))
}
