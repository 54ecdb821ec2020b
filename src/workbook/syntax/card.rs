//! The statements `lesson { … }` and `exercise { … }`: lines of `field: text`, where a deeper line goes on with the text.

use super::document::{Body, Document};
use crate::base::did_you_mean;
use crate::base::error::{Error, Result, Span};
use crate::base::scanner::{Scanner, is_blank};

pub const LESSON: &str = "lesson";
pub const EXERCISE: &str = "exercise";

#[derive(Clone, Debug, PartialEq)]
pub struct Card {
    pub keyword: &'static str,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub name: &'static str,
    pub text: String,
    pub span: Span,
}

/// The keyword with which `line` starts a card.
pub fn opening(line: &str) -> Option<&'static str> {
    let mut scanner = Scanner::new(line);
    let word = scanner.identifier()?;
    [LESSON, EXERCISE].into_iter().find(|keyword| keyword.eq_ignore_ascii_case(&word.text) && scanner.eat("{"))
}

impl Card {
    /// Reads from `{` to the `}` at `close`.
    pub fn read(scanner: &mut Scanner, keyword: &'static str, text: &str, close: Option<usize>) -> Result<Card> {
        let names: &[&str] = match keyword {
            LESSON => &["page", "show", "say", "try"],
            _ => &["kind", "of", "step", "level", "task", "hint", "answer", "key"],
        };
        scanner.expect("{", "after the keyword")?;
        let mut at = scanner.at;
        let close = close.filter(|&close| close >= at).ok_or_else(|| {
            Error::at(at - 1..at, format!("This {keyword} is never closed. End it with `}}` on a line of its own."))
        })?;
        let (mut fields, mut depth) = (Vec::<Field>::new(), 0);
        for line in text[at..close].split_inclusive('\n') {
            let (indent, words) = (line.len() - line.trim_start_matches(is_blank).len(), line.trim());
            let span = at + indent..at + indent + words.len();
            at += line.len();
            let (head, rest) = words.split_once(':').map_or((words, None), |(head, rest)| (head.trim(), Some(rest)));
            match (names.iter().find(|name| name.eq_ignore_ascii_case(head)).zip(rest), fields.last_mut()) {
                _ if words.is_empty() || words.starts_with('#') => {}
                (Some((name, rest)), _) => {
                    fields.push(Field { name, text: rest.trim().into(), span });
                    depth = indent;
                }
                (None, Some(field)) if indent > depth => {
                    field.text = format!("{} {words}", field.text).trim_start().into();
                    field.span.end = span.end;
                }
                (None, _) => {
                    let (fields, hint) = (names.join(":`, `"), did_you_mean(head, names.iter().copied()));
                    let message = format!("Start this line with one of `{fields}:`, or indent it to go on.{hint}");
                    return Err(Error::at(span, message));
                }
            }
        }
        scanner.at = close + 1;
        Ok(Card { keyword, fields })
    }

    pub fn field(&self, name: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.name == name)
    }

    pub fn text(&self, name: &str) -> &str {
        self.field(name).map_or("", |field| &field.text)
    }

    pub fn texts<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        self.fields.iter().filter(move |field| field.name == name).map(|field| field.text.as_str())
    }

    /// Adds a field, unless its text is blank.
    pub fn push(&mut self, name: &'static str, text: &str) {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        self.fields.extend((!text.is_empty()).then_some(Field { name, text, span: 0..0 }));
    }

    pub fn with(mut self, name: &'static str, text: &str) -> Card {
        self.fields.retain(|field| field.name != name);
        self.push(name, text);
        self
    }

    pub fn statement(&self) -> String {
        let lines: String = self.fields.iter().map(|field| format!("  {}: {}\n", field.name, field.text)).collect();
        format!("{} {{\n{lines}}}", self.keyword)
    }
}

impl Document {
    /// The first such card, and where it is.
    pub fn card(&self, keyword: &str) -> Option<(&Card, Span)> {
        self.statements.iter().find_map(|statement| match &statement.body {
            Body::Card(card) if card.keyword == keyword => Some((card, statement.span.clone())),
            _ => None,
        })
    }
}
