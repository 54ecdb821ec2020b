//! What the notations with one rule to a line share.

use crate::base::error::{Error, Result, Span};
use crate::base::scanner::{Scanner, Word};

/// A line, or the two sides of a rule.
pub struct Line<'a> {
    pub left: Scanner<'a>,
    pub right: Option<Scanner<'a>>,
}

/// The lines that are not blank. Rules that share a line, with `,` or `;` between them, count as a line each.
pub fn lines(text: &str) -> Result<Vec<Line<'_>>> {
    let mut scanner = Scanner::new(text);
    let mut lines = Vec::new();
    while scanner.peek_past_lines().is_some() {
        let line = next_line(text, &mut scanner)?;
        if !is_heading(&line) {
            lines.push(line);
        }
    }
    Ok(lines)
}

/// `Transitions:` says nothing.
fn is_heading(line: &Line) -> bool {
    let words = line.left.rest().trim_end_matches(':').to_lowercase();
    line.right.is_none() && ["transitions", "rules", "transition rules"].contains(&words.as_str())
}

fn next_line<'a>(text: &'a str, scanner: &mut Scanner<'a>) -> Result<Line<'a>> {
    let start = scanner.at;
    // From the end of the left side to the start of the right one.
    let mut arrow = None::<Span>;
    // The last `,` or `;` after the arrow that is outside brackets, with the end of what stands before it.
    let mut separator = None::<Span>;
    let mut end = start;
    let mut depth = 0;
    while let Some(next) = scanner.peek().filter(|&next| next != '\n') {
        let at = scanner.at;
        if scanner.eat_arrow() {
            if arrow.is_none() {
                arrow = Some(end..scanner.at);
            } else {
                let complaint = "A rule has one arrow. Start a new line for the next.";
                let separator = separator.ok_or_else(|| Error::at(at..scanner.at, complaint))?;
                end = separator.start;
                scanner.at = separator.end;
                break;
            }
        } else if scanner.word()?.is_none() {
            scanner.at += next.len_utf8();
            depth += i32::from(next == '(' || next == '{') - i32::from(next == ')' || next == '}');
            let is_pattern = arrow.is_none() && text[start..].starts_with("roots");
            if matches!(next, ',' | ';' | '.') && depth == 0 && !(is_pattern && next == '.') {
                separator = Some(end..scanner.at).filter(|_| arrow.is_some());
                if scanner.at_line_end() {
                    break;
                }
            }
        }
        end = scanner.at;
    }
    let left = Scanner::within(text, start..arrow.as_ref().map_or(end, |arrow| arrow.start));
    Ok(Line { left, right: arrow.map(|arrow| Scanner::within(text, arrow.end..end)) })
}

/// Takes a keyword such as `final`, also as `Final States:`.
pub fn eat_keyword(scanner: &mut Scanner, keyword: &str) -> bool {
    let mut ahead = scanner.clone();
    if !ahead.identifier().is_some_and(|word| word.text.eq_ignore_ascii_case(keyword)) {
        return false;
    }
    let mut past_second = ahead.clone();
    let has_second = past_second.eat_token(&["States", "states"]) && !past_second.at_line_end();
    if keyword != "roots" && has_second && past_second.peek() != Some(',') {
        ahead = past_second;
    }
    ahead.eat_any(&[":", "="]);
    *scanner = ahead;
    true
}

/// The rest of the line, as words with or without commas between them and braces around them.
pub fn list<'a>(scanner: &mut Scanner<'a>, what: &str) -> Result<Vec<Word<'a>>> {
    let is_set = scanner.eat("{");
    let mut words = Vec::new();
    while !(is_set && scanner.eat("}")) && (is_set || words.is_empty() || !scanner.at_line_end()) {
        words.push(scanner.expect_word(what)?);
        scanner.eat(",");
    }
    scanner.expect_line_end().map(|()| words)
}

/// The one word that is left on the line.
pub fn last_word<'a>(scanner: &mut Scanner<'a>, what: &str) -> Result<Word<'a>> {
    scanner.expect_word(what).and_then(|word| scanner.expect_line_end().map(|()| word))
}
