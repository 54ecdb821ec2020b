//! Reads and prints `a+b(a(b)+*)`.

use super::{Alphabet, Builder, Forest, Label, Visit};
use crate::base::error::{Error, Result};
use crate::base::rich::{Piece, Role};
use crate::base::scanner::{Scanner, as_word, quote};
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
    let mut builder = Builder::new(known);
    // For each open bracket: its offset, and how many nodes (a chain has several) it closes.
    let mut brackets: Vec<(usize, usize)> = Vec::new();
    loop {
        let opened = read_head(scanner, known, &mut builder)?;
        if opened > 0 && scanner.eat("(") {
            brackets.push((scanner.at - 1, opened));
            if scanner.clone().peek_past_lines() != Some(')') {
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

/// Reads a label, a chain, `*` or `0`, and returns how many nodes it left open.
fn read_head(scanner: &mut Scanner, known: &Alphabet, builder: &mut Builder) -> Result<usize> {
    const WANTED: &str = "a label (or 0 for the empty forest)";
    if scanner.clone().peek_past_lines().is_none() {
        return Err(scanner.expected(WANTED));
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
    let word = scanner.expect_word(WANTED)?;
    if !word.quoted && word.text == "0" {
        if scanner.clone().eat("(") {
            return Err(Error::at(word.span, "0 is the empty forest. Write \"0\" in quotes for a label."));
        }
        return Ok(0);
    }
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
            return "0".into();
        }
        let word = |name: &str| {
            if name == "0" || known.chain(name).is_some() { quote(name) } else { as_word(name).into_owned() }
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
