//! What the notations with one rule to a line share.

use crate::base::error::{Error, Result};
use crate::base::scanner::{Scanner, Word};

/// A line, or its two sides if it has an arrow.
pub struct Line<'a> {
    pub left: Scanner<'a>,
    pub right: Option<Scanner<'a>>,
}

/// The lines that are not blank.
pub fn lines(text: &str) -> Result<Vec<Line<'_>>> {
    let (mut scanner, mut lines) = (Scanner::new(text), Vec::new());
    while scanner.peek_past_lines().is_some() {
        let (start, mut arrow, mut end) = (scanner.at, None, scanner.at);
        while let Some(next) = scanner.peek().filter(|&next| next != '\n') {
            let at = scanner.at;
            if scanner.eat_arrow() {
                arrow.replace((end, scanner.at)).map_or(Ok(()), |_| {
                    Err(Error::at(at..scanner.at, "A rule has one arrow. Start a new line for the next."))
                })?;
            } else if scanner.word()?.is_none() {
                scanner.at += next.len_utf8();
            }
            end = scanner.at;
        }
        let left = Scanner::within(text, start..arrow.map_or(end, |(before, _)| before));
        lines.push(Line { left, right: arrow.map(|(_, after)| Scanner::within(text, after..end)) });
    }
    Ok(lines)
}

/// The rest of the line, as words with or without commas between them.
pub fn list<'a>(scanner: &mut Scanner<'a>, what: &str) -> Result<Vec<Word<'a>>> {
    let mut words = Vec::new();
    while words.is_empty() || !scanner.at_line_end() {
        words.push(scanner.expect_word(what)?);
        scanner.eat(",");
    }
    Ok(words)
}

/// The one word that is left on the line.
pub fn last_word<'a>(scanner: &mut Scanner<'a>, what: &str) -> Result<Word<'a>> {
    scanner.expect_word(what).and_then(|word| scanner.expect_line_end().map(|()| word))
}
