//! Reads and prints `a+b(a(b)+*)`.
//!
//! The empty forest is `()`. It is `0` too, unless the known labels have a bare `0`.

use super::{Alphabet, Builder, Forest, Label, Visit};
use crate::base::error::{Error, Result};
use crate::base::rich::{Piece, Role};
use crate::base::scanner::{Scanner, Word, quote};
use std::fmt;

/// Reads all of `text`. A bare word that is not in `known`, but is made of its one-letter labels, is a chain.
pub fn parse(text: &str, known: &Alphabet) -> Result<Forest> {
    let mut scanner = Scanner::new(text);
    let forest = read(&mut scanner, known)?;
    match scanner.peek_past_lines() {
        None => Ok(forest),
        Some(_) => Err(scanner.expected("`+` between two trees")),
    }
}

/// Reads one forest, which goes on past a line end inside brackets or next to a `+`.
pub fn read(scanner: &mut Scanner, known: &Alphabet) -> Result<Forest> {
    read_noting(scanner, known, &mut |_| {})
}

/// As `read`, and calls `found` with each word that makes nodes.
pub fn read_noting(scanner: &mut Scanner, known: &Alphabet, found: &mut impl FnMut(&Word)) -> Result<Forest> {
    let mut builder = Builder::new(known);
    // For each open bracket: its offset, and how many nodes (a chain has several) it closes.
    let mut brackets: Vec<(usize, usize)> = Vec::new();
    loop {
        let opened = read_head(scanner, known, &mut builder, found)?;
        if opened > 0 && scanner.eat("(") {
            brackets.push((scanner.at - 1, opened));
            if is_hash_label(scanner, known) || scanner.clone().peek_past_lines() != Some(')') {
                continue;
            }
        } else {
            (0..opened).for_each(|_| builder.close());
        }
        loop {
            let mut ahead = scanner.clone();
            let next = ahead.peek_past_lines();
            match (next, brackets.last()) {
                (Some('+' | ','), _) => {
                    scanner.at = ahead.at + 1;
                    break;
                }
                (Some(')'), Some(&(_, opened))) => {
                    scanner.at = ahead.at + 1;
                    brackets.pop();
                    (0..opened).for_each(|_| builder.close());
                }
                (Some(')'), None) => return Err(Error::at(ahead.at..ahead.at + 1, "This `)` closes nothing.")),
                (None, Some(&(at, _))) => return Err(Error::at(at..at + 1, "This `(` is never closed.")),
                (_, Some(_)) => return Err(ahead.expected("`+` or `)`")),
                (_, None) if scanner.at_line_end() => return Ok(builder.finish()),
                (_, None) => return Err(scanner.expected("`+` between two trees")),
            }
        }
    }
}

/// `#` is a common symbol in other tools' automata. Where it is known, it starts no comment if it ends like a label.
fn is_hash_label(scanner: &Scanner, known: &Alphabet) -> bool {
    let ends_label = |rest: &str| rest.is_empty() || rest.starts_with(['(', ')', ',', '+']);
    let after_hash = scanner.rest_past_blanks().strip_prefix('#');
    after_hash.is_some_and(|rest| ends_label(rest.trim_start_matches(' ')) && known.find("#").is_some())
}

/// Reads a label, a chain, `*` or the empty forest, and returns how many nodes it left open.
fn read_head(
    scanner: &mut Scanner,
    known: &Alphabet,
    builder: &mut Builder,
    found: &mut impl FnMut(&Word),
) -> Result<usize> {
    let wanted = match known.empty_forest() {
        "0" => "a label (or 0 for the empty forest)",
        _ => "a label (or `()` for the empty forest)",
    };
    if is_hash_label(scanner, known) {
        scanner.skip_to(&scanner.rest_past_blanks()[1..]);
        return builder.open_named("#").map(|()| 1);
    }
    if scanner.clone().peek_past_lines().is_none() {
        let is_comment = scanner.rest_past_blanks().starts_with('#');
        let hint = if is_comment { " `#` starts a comment; as a label it goes in quotes." } else { "" };
        return Err(scanner.expected(wanted).followed_by(hint));
    }
    scanner.peek_past_lines();
    let start = scanner.at;
    if scanner.eat_any(&["*", "∗"]) {
        builder.open(Label::HOLE).map_err(|error| error.or_at(start..scanner.at))?;
        builder.close();
        if scanner.clone().eat("(") {
            return Err(Error::at(start..scanner.at, "The hole `*` is a leaf: it has no children."));
        }
        return Ok(0);
    }
    let mut ahead = scanner.clone();
    if ahead.eat("(") && ahead.eat(")") {
        *scanner = ahead;
        return Ok(0);
    }
    let word = scanner.expect_word(wanted)?;
    // The empty forest has no children, so a 0 that has some can only be a label.
    if word.is_bare_zero() && !known.has_bare_zero() && !scanner.clone().eat("(") {
        return Ok(0);
    }
    found(&word);
    let before = builder.len();
    let chain = if word.quoted || known.find(&word.text).is_some() { None } else { known.chain(&word.text) };
    match chain {
        Some(chain) => chain.into_iter().try_for_each(|label| builder.open(label)),
        None => builder.open_named(&word.text),
    }
    .map_err(|error| error.or_at(word.span))?;
    Ok(builder.len() - before)
}

impl Forest {
    /// The text of this forest, for a reader who knows the labels of `known`.
    pub fn text_among(&self, known: &Alphabet) -> String {
        if self.is_empty() {
            return if self.alphabet.find("0").is_some() { "()" } else { known.empty_forest() }.into();
        }
        let word = |name: &str| {
            if known.chain(name).is_some() { quote(name) } else { known.word(name).into_owned() }
        };
        let words: Vec<String> = self.alphabet.names().map(word).collect();
        let mut text = String::new();
        let mut follows_sibling = false;
        for visit in self.walk() {
            match visit {
                Visit::Enter(node) => {
                    text += if follows_sibling { "+" } else { "" };
                    text += words.get(self.label(node).index()).map_or("*", String::as_str);
                    text += if self.is_leaf(node) { "" } else { "(" };
                }
                Visit::Leave(node) => text += if self.is_leaf(node) { "" } else { ")" },
            }
            follows_sibling = matches!(visit, Visit::Leave(_));
        }
        text
    }

    pub fn piece(&self) -> Piece {
        Piece::new(Role::Forest, self.to_string())
    }
}

impl fmt::Display for Forest {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text_among(&self.alphabet))
    }
}
