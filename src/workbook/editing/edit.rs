//! Edits to whole statements. Each gives the workbook's new text, in which all else is as the user left it.

use crate::automaton::Model;
use crate::base::error::{Error, Result, Span};
use crate::base::free_name;
use crate::base::scanner::{composed, quote};
use crate::forest::{Alphabet, Forest};
use crate::workbook::syntax::chunks::opening_keyword;
use crate::workbook::syntax::comments::comments;
use crate::workbook::syntax::document::{Body, Document, VERSION, forest_statement};
use crate::workbook::syntax::expression::{Expression, Form};
use crate::workbook::syntax::fact::{self, Fact};
use crate::workbook::syntax::passage::margin;

/// Replaces a span with a text.
pub type Splice = (Span, String);

/// The spans must not overlap.
pub fn apply(text: &str, mut splices: Vec<Splice>) -> String {
    splices.sort_by_cached_key(|(span, _)| (span.start, span.end));
    let (mut edited, mut copied) = (String::with_capacity(text.len() + 64), 0);
    for (span, replacement) in splices {
        edited += &text[copied..span.start.max(copied)];
        edited += &replacement;
        copied = span.end.max(copied);
    }
    edited + &text[copied..]
}

/// Removes `span`, and its line too if nothing else is on it.
pub fn removal(text: &str, span: Span) -> Splice {
    let (before, after) =
        (text[..span.start].trim_end_matches([' ', '\t']), text[span.end..].trim_start_matches([' ', '\t']));
    let end = text.len() - after.len();
    match (before.strip_suffix('\n'), after.is_empty() || after.starts_with('\n')) {
        (Some(earlier), true) => (earlier.len()..end, String::new()),
        _ => (span.start..end, String::new()),
    }
}

/// A label or a state's name as typed into a field.
pub fn clean_name(typed: &str) -> Result<String> {
    let name = composed(typed.trim()).replace(|c: char| c.is_control() || c == '\u{a0}', " ");
    if name.is_empty() { Err(Error::new("A name cannot be empty.")) } else { Ok(name) }
}

/// An assertion of the form `accepts(A, forest)` or `!accepts(A, forest)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Test {
    pub statement: usize,
    pub should_accept: bool,
    /// The forest's name in the workbook, if it has one.
    pub name: Option<String>,
    pub text: String,
}

pub fn test_statement(automaton: &str, forest: &str, should_accept: bool) -> String {
    format!("assert {}accepts({automaton}, {forest})", if should_accept { "" } else { "!" })
}

impl Document {
    pub fn blank() -> String {
        format!("forestlab {VERSION}\nalphabet a, b\n")
    }

    pub fn free_name(&self, wanted: &str) -> String {
        free_name(wanted, |name| self.find(name).is_some())
    }

    /// Adds a statement at the end. A blank line sets it apart, unless it joins a run of its kind.
    pub fn with_statement(&self, statement: &str) -> String {
        let (text, keyword) = (self.text.trim_end(), statement.split(' ').next().unwrap_or(""));
        let joins = text.lines().next_back().is_some_and(|line| line.starts_with(&format!("{keyword} ")));
        let gap = if text.is_empty() {
            ""
        } else if joins {
            "\n"
        } else {
            "\n\n"
        };
        format!("{text}{gap}{}\n", statement.trim_end())
    }

    pub fn with_replaced(&self, span: Span, replacement: &str) -> String {
        apply(&self.text, vec![(span, replacement.into())])
    }

    pub fn without_statement(&self, number: usize) -> String {
        apply(&self.text, vec![removal(&self.text, self.statements[number].span.clone())])
    }

    pub fn with_title(&self, title: &str) -> String {
        let line = format!("title {}", quote(title.trim()));
        let find = |is_wanted: fn(&Body) -> bool| {
            self.statements.iter().find(|statement| is_wanted(&statement.body)).map(|statement| statement.span.clone())
        };
        match (find(|body| matches!(body, Body::Title(_))), find(|body| matches!(body, Body::Version))) {
            (Some(old), _) => self.with_replaced(old, &line),
            (None, Some(version)) => self.with_replaced(version.end..version.end, &format!("\n{line}")),
            (None, None) => format!("{line}\n{}", self.text),
        }
    }

    /// The text with its format version, as files and links carry it.
    pub fn versioned(&self) -> String {
        let has_version = self.text.lines().any(|line| opening_keyword(line) == Some("forestlab"));
        if has_version { self.text.to_string() } else { format!("forestlab {VERSION}\n{}", self.text) }
    }

    pub fn with_forest(&self, name: &str, forest: &Forest) -> String {
        self.with_forest_text(name, forest, &forest.text_among(&self.known_labels))
    }

    /// Sets or adds a forest, spelled as `text`. Comments inside the old one move above it.
    pub fn with_forest_text(&self, name: &str, forest: &Forest, text: &str) -> String {
        let statement = forest_statement(name, forest, text.trim());
        match self.find(name) {
            Some(old) => {
                self.with_replaced(old.span.clone(), &(comments(&self.text[old.span.clone()]) + statement.trim_end()))
            }
            None => self.with_statement(&statement),
        }
    }

    /// Replaces the expression at `span`. Comments inside it move to the end of the line.
    pub fn with_expression(&self, span: Span, expression: &str) -> String {
        self.with_replaced(
            span.clone(),
            format!("{expression} {}", comments(&self.text[span]).replace('\n', " ")).trim_end(),
        )
    }

    pub fn with_passage(&self, name: &str, text: &str) -> Result<String> {
        let found = self.passage(name).zip(self.find(name));
        let ((notation, _), statement) = found.ok_or_else(|| Error::new(format!("{name} has no text of its own.")))?;
        Ok(self.with_replaced(
            statement.span.clone(),
            &notation.statement(name, text, margin(&self.text, statement.span.start)),
        ))
    }

    pub fn alphabet_splice(&self, alphabet: &Alphabet) -> Option<Splice> {
        let statement = self.statements.iter().find(|statement| matches!(statement.body, Body::Alphabet))?;
        Some((
            statement.span.clone(),
            fact::lines(Model::Budfa, &self.known_labels, alphabet.names().map(|label| Fact::Label(label.into())))
                .concat(),
        ))
    }

    /// The assertions that say what `automaton` does with one forest.
    pub fn tests_of(&self, automaton: &str) -> Vec<Test> {
        fn arguments_of<'a>(expression: &'a Expression, wanted: &str) -> Option<Vec<&'a Expression>> {
            let Form::Call { operation, arguments } = &expression.form else { return None };
            (operation == wanted).then(|| arguments.iter().map(|argument| &argument.value).collect())
        }
        let test = |(statement, body): (usize, &Body)| {
            let Body::Assert(expression) = body else { return None };
            let negated = arguments_of(expression, "complement").and_then(|inner| inner.first().copied());
            let [subject, forest] = arguments_of(negated.unwrap_or(expression), "accepts")?[..] else { return None };
            let text = match &forest.form {
                Form::Text(text) => text.clone(),
                Form::Name(name) => self.forest(name)?.to_string(),
                _ => return None,
            };
            (subject.name() == Some(automaton)).then(|| Test {
                statement,
                should_accept: negated.is_none(),
                name: forest.name().map(String::from),
                text,
            })
        };
        self.statements.iter().map(|statement| &statement.body).enumerate().filter_map(test).collect()
    }
}
