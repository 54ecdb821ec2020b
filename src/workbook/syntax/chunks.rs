//! Cuts a workbook's text into statements, before any of them is read.

use super::card;
use super::document::KEYWORDS;
use super::known::{Known, KnownStatement};
use super::passage::{Notation, closing_brace};
use crate::automaton::Model;
use crate::base::error::Span;
use crate::base::scanner::{Scanner, is_blank};

/// The keyword with which `line` starts a statement. A state or label that is spelled like one does not.
pub fn opening_keyword(line: &str) -> Option<&'static str> {
    // Most lines of a large workbook are rules, which start with a name like `s1`, and a keyword with three letters.
    let mut scanner = Scanner::new(line);
    if !matches!(line.as_bytes()[scanner.start()..], [b'A'..=b'z', b'A'..=b'z', b'A'..=b'z', ..]) {
        return None;
    }
    if let Some(keyword) = Notation::opening(line).map(Notation::keyword).or_else(|| card::opening(line)) {
        return Some(keyword);
    }
    let word = scanner.identifier()?;
    let keyword = KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(&word.text))?;
    let is_apart = scanner.rest().starts_with(is_blank);
    match (keyword, scanner.peek()?) {
        ("assert", '(') if is_rest_of_rule(scanner) => None,
        ("assert", '(' | '!') | ("alphabet", '=' | ':') => Some(keyword),
        (_, '+' | '(' | ')' | ',' | '\n') => None,
        _ => is_apart.then_some(keyword),
    }
}

/// Whether `(s0) ->` follows.
fn is_rest_of_rule(mut scanner: Scanner) -> bool {
    scanner.eat("(") && matches!(scanner.word(), Ok(Some(_))) && scanner.eat(")") && scanner.eat_arrow()
}

/// Cuts the text before each statement. The `alphabet` line of an automaton stays in its block.
///
/// A chunk comes with the statement of `known` that it starts with, whose lines are not looked at again.
pub fn chunks<'a>(text: &str, known: &'a Known) -> Vec<(Span, Option<&'a KnownStatement>)> {
    let (mut chunks, mut offset, mut is_in_block, mut passage_end) = (vec![(0..text.len(), None)], 0, false, 0);
    while let Some(line) = text[offset..].split_inclusive('\n').next() {
        let may_open = |&keyword: &&str| offset >= passage_end && (keyword != "alphabet" || !is_in_block);
        if let Some(keyword) = opening_keyword(line).filter(may_open) {
            let same = known.starting(&text[offset..]);
            chunks.last_mut().into_iter().for_each(|(span, _)| span.end = offset);
            chunks.push((offset..text.len(), same));
            if let Some(same) = same {
                (offset, is_in_block) = (offset + same.span.len(), false);
                continue;
            }
            if Notation::opening(line).is_some() || card::opening(line).is_some() {
                passage_end = closing_brace(text, offset).map_or(text.len(), |brace| brace + 1);
            }
            is_in_block = Model::ALL.iter().any(|model| model.keyword() == keyword);
        }
        is_in_block &= !(line.contains('}') && closes_block(line));
        offset += line.len();
    }
    chunks.retain(|(span, _)| Scanner::within(text, span.clone()).peek_past_lines().is_some());
    chunks
}

fn closes_block(line: &str) -> bool {
    let mut scanner = Scanner::new(line);
    let mut depth = 0;
    while let Some(next) = scanner.peek() {
        depth += i32::from(next == '{') - i32::from(next == '}');
        scanner.skip_token();
    }
    // On a statement's first line, the block's own `{` counts too.
    let starts_block =
        opening_keyword(line).is_some_and(|keyword| keyword != "alphabet") || line.trim_start().starts_with('{');
    depth < i32::from(starts_block)
}
