//! Keeps the lines of a document in its `forest` statement, since a workbook's text is all that is stored.
//!
//! The statement breaks its lines where the document does. A comment `# from line 2 of book.xml` gives the number of
//! the line after it, and those below count on.

use super::chunks::opening_keyword;
use super::comments::split_comment;
use crate::base::error::Span;
use crate::base::scanner::{Scanner, quote};
use crate::forest::origins::{Origin, Origins};
use crate::forest::{Alphabet, Forest, Visit};

const MARK: &str = "# from line ";
/// A longer stretch without an element gets a comment in place of its empty lines.
const MAX_EMPTY_LINES: u32 = 20;
const MAX_INDENTED_DEPTH: usize = 12;

/// The origin that a comment gives to the next line.
pub fn marked_origin(comment: &str) -> Option<Origin<'_>> {
    let (line, file) = comment.strip_prefix(MARK)?.split_once(" of")?;
    Some(Origin { file: file.trim(), line: line.parse().ok()? })
}

/// Where each label stands in a forest's text.
fn labels(text: &str) -> impl Iterator<Item = Span> {
    let mut scanner = Scanner::new(text);
    std::iter::from_fn(move || {
        while scanner.eat_any(&["(", ")", "+", ","]) {}
        Some(scanner.word().ok()??.span)
    })
}

/// The statement for a forest whose nodes have origins.
pub fn statement(name: &str, forest: &Forest, known: &Alphabet) -> String {
    let flat = forest.text_among(known);
    let mut labels = labels(&flat);
    let mut text = format!("forest {name} =");
    let mut copied = 0;
    let mut depth = 0;
    let mut last = None::<Origin>;
    for visit in forest.walk() {
        let Visit::Enter(node) = visit else {
            depth -= 1;
            continue;
        };
        depth += 1;
        let Some((label, origin)) = labels.next().zip(forest.origin(node)) else { break };
        if last == Some(origin) {
            continue;
        }
        text += &flat[copied..label.start];
        copied = label.start;
        let line_before = last.filter(|last| last.file == origin.file).map(|last| last.line);
        match line_before.and_then(|line| origin.line.checked_sub(line)) {
            Some(breaks) if breaks <= MAX_EMPTY_LINES + 1 => text += &"\n".repeat(breaks as usize),
            _ => text += &format!("  {MARK}{} of {}\n", origin.line, origin.file.replace(char::is_control, " ")),
        }
        text += &"  ".repeat(depth.min(MAX_INDENTED_DEPTH));
        // At the start of a line, an element such as `assert` would start a statement.
        if opening_keyword(&flat[label.start..]).is_some() {
            text += &quote(forest.name(node));
            copied = label.end;
        }
        last = Some(origin);
    }
    text + &flat[copied..] + "\n"
}

/// What the comments of a `forest` statement say of its nodes. `text` starts after the `=`.
pub fn origins(text: &str) -> Option<Origins> {
    let mut lines = text.split('\n');
    let mut origin = marked_origin(lines.next()?.trim_start())?;
    let mut origins = Origins::default();
    for line in lines {
        let (code, comment) = if line.contains('#') { split_comment(line) } else { (line, "") };
        labels(code).for_each(|_| origins.push(origin));
        origin = marked_origin(comment).unwrap_or(Origin { line: origin.line.saturating_add(1), ..origin });
    }
    Some(origins)
}
