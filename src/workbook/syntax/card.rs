//! The statements `lesson`, `exercise` and `sheet`: lines of `field: text`, where a deeper line goes on with the text.

use super::document::{Body, Document};
use crate::base::did_you_mean;
use crate::base::error::{Error, Result, Span};
use crate::base::scanner::{Scanner, is_blank};

pub const LESSON: &str = "lesson";
pub const EXERCISE: &str = "exercise";
pub const SHEET: &str = "sheet";
/// It has no fields, but the indented text of a workbook: an exercise of the sheet that is not open.
pub const PART: &str = "part";

/// These start a field however far they are indented. Any other name may start a deeper line of an older text.
const FIRST_NAMES: [&str; 12] =
    ["page", "show", "say", "try", "kind", "of", "step", "level", "task", "hint", "answer", "key"];

fn field_names(keyword: &str) -> &'static [&'static str] {
    match keyword {
        LESSON => &["id", "page", "show", "say", "try", "check"],
        SHEET => &["id", "title", "partial", "graded", "student", "open"],
        _ => &[
            "id", "kind", "of", "step", "level", "points", "partial", "graded", "student", "task", "hint", "sample",
            "accepts", "rejects", "answer", "key", "start",
        ],
    }
}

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

/// The keyword with which `line` starts a card or a part.
pub fn opening(line: &str) -> Option<&'static str> {
    let mut scanner = Scanner::new(line);
    let word = scanner.identifier()?;
    [LESSON, EXERCISE, SHEET, PART]
        .into_iter()
        .find(|keyword| keyword.eq_ignore_ascii_case(&word.text) && scanner.eat("{"))
}

/// What lies between the `{` that comes next and the `}` at `close`. The scanner moves past both.
fn inside(scanner: &mut Scanner, keyword: &str, close: Option<usize>) -> Result<Span> {
    scanner.expect("{", "after the keyword")?;
    let at = scanner.at;
    let close = close.filter(|&close| close >= at).ok_or_else(|| {
        Error::at(at - 1..at, format!("This {keyword} is never closed. End it with `}}` on a line of its own."))
    })?;
    scanner.at = close + 1;
    Ok(at..close)
}

/// The workbook in a `part`, without the indentation that all its lines share.
pub fn read_part(scanner: &mut Scanner, text: &str, close: Option<usize>) -> Result<String> {
    let inside = inside(scanner, PART, close)?;
    let lines: Vec<&str> = text[inside.clone()].lines().collect();
    if lines.iter().any(|line| opening(line) == Some(PART)) {
        return Err(Error::at(
            inside.start - 1..inside.start,
            "This part holds another. End it with `}` before the next starts.",
        ));
    }
    let depth = |line: &str| line.chars().take_while(|&c| is_blank(c)).count();
    let shared = lines.iter().filter(|line| !line.trim().is_empty()).map(|line| depth(line)).min().unwrap_or(0);
    let lines: Vec<String> = lines.iter().map(|line| line.chars().skip(shared).collect()).collect();
    Ok(lines.join("\n").trim().into())
}

pub fn part_statement(workbook: &str) -> String {
    let indented = |line: &str| if line.is_empty() { "\n".into() } else { format!("  {line}\n") };
    format!("{PART} {{\n{}}}", workbook.lines().map(indented).collect::<String>())
}

impl Card {
    pub fn new(keyword: &'static str) -> Card {
        Card { keyword, fields: Vec::new() }
    }

    /// Reads from `{` to the `}` at `close`.
    pub fn read(scanner: &mut Scanner, keyword: &'static str, text: &str, close: Option<usize>) -> Result<Card> {
        let names = field_names(keyword);
        let Span { start: mut at, end: close } = inside(scanner, keyword, close)?;
        let (mut fields, mut depth) = (Vec::<Field>::new(), 0);
        for line in text[at..close].split_inclusive('\n') {
            let (indent, words) = (line.len() - line.trim_start_matches(is_blank).len(), line.trim());
            let span = at + indent..at + indent + words.len();
            at += line.len();
            let (head, rest) = words.split_once(':').map_or((words, None), |(head, rest)| (head.trim(), Some(rest)));
            let may_start = |name: &&&str| fields.is_empty() || indent <= depth || FIRST_NAMES.contains(name);
            let name = names.iter().find(|name| name.eq_ignore_ascii_case(head)).filter(may_start);
            match (name.zip(rest), fields.last_mut()) {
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

    /// For a field that is a switch.
    pub fn is_on(&self, name: &str) -> Option<bool> {
        let text = &self.field(name)?.text;
        Some(!["off", "no", "false", "none"].iter().any(|word| word.eq_ignore_ascii_case(text)))
    }

    /// Adds a field, unless its text is blank.
    pub fn push(&mut self, name: &'static str, text: &str) {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        self.fields.extend((!text.is_empty()).then_some(Field { name, text, span: 0..0 }));
    }

    /// The field keeps its place, if it has one.
    pub fn with(self, name: &'static str, text: &str) -> Card {
        self.with_all(name, [text])
    }

    /// For a field that may come several times.
    pub fn with_all<'a>(mut self, name: &'static str, texts: impl IntoIterator<Item = &'a str>) -> Card {
        let place = self.fields.iter().position(|field| field.name == name).unwrap_or(self.fields.len());
        let later = self.fields.split_off(place);
        texts.into_iter().for_each(|text| self.push(name, text));
        self.fields.extend(later.into_iter().filter(|field| field.name != name));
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
