//! Alto's tree automata, whose rules read from the root down: `q! -> f(p, 'r,1-2') [0.5]`.
//!
//! A state that has `!` anywhere is one for the root. A rule starts with a symbol, so there are no ε-rules.

use super::{drop_weight, quoted, starts_with_arrow, symbol, take_until};
use crate::base::error::{Error, Result};
use crate::base::interner::Interner;
use crate::base::notes::Notes;
use crate::base::scanner::{Scanner, is_blank};
use crate::formats::trees::plain_label;
use crate::ranked::grammar::{Grammar, Production};
use crate::ranked::term::{Node, Term};

const ROOT_MARKS: [char; 2] = ['!', '°'];

struct Reader<'a> {
    scanner: Scanner<'a>,
    states: Interner<String>,
    grammar: Grammar,
    /// So far only that on weights.
    notes: Notes,
}

/// Whether the first rule has a weight, or the whole text is an automaton with a weight or a state for the root.
pub fn looks_like_alto(text: &str) -> bool {
    let mut reader = Reader::new(text);
    if reader.rule().is_err() {
        return false;
    }
    let starts_with_weight = !reader.notes.is_empty();
    starts_with_weight || reader.rules().is_ok() && !(reader.grammar.starts.is_empty() && reader.notes.is_empty())
}

/// Its nonterminals are the states.
pub fn read(text: &str, notes: &mut Notes) -> Result<Grammar> {
    let mut reader = Reader::new(text);
    reader.rule()?;
    reader.rules()?;
    notes.extend(&reader.notes);
    let mut grammar = Grammar { nonterminals: reader.states.into_vec(), ..reader.grammar };
    grammar.starts.sort_unstable();
    grammar.starts.dedup();
    Ok(grammar)
}

impl<'a> Reader<'a> {
    fn new(text: &'a str) -> Reader<'a> {
        let scanner = Scanner::new(text).across_lines();
        Reader { scanner, states: Interner::default(), grammar: Grammar::default(), notes: Notes::default() }
    }

    /// Passes blanks and comments, and gives the next character.
    fn peek(&mut self) -> Result<Option<char>> {
        loop {
            let rest = self.scanner.rest().trim_start_matches(is_blank);
            self.scanner.skip_to(rest);
            let at = self.scanner.at;
            if let Some(comment) = rest.strip_prefix("/*") {
                let unclosed = || Error::at(at..at + 2, "This comment is never closed.");
                self.scanner.skip_to(comment.split_once("*/").ok_or_else(unclosed)?.1);
            } else if rest.starts_with("//") {
                take_until(&mut self.scanner, |c, _| c == '\n');
            } else {
                return Ok(rest.chars().next());
            }
        }
    }

    fn eat(&mut self, signs: &[char]) -> Result<bool> {
        let next = self.peek()?.filter(|next| signs.contains(next));
        self.scanner.at += next.map_or(0, char::len_utf8);
        Ok(next.is_some())
    }

    fn name(&mut self, what: &str) -> Result<&'a str> {
        let ends = |c: char, rest: &str| {
            let is_sign = "(),[]|#;\"".contains(c) || ROOT_MARKS.contains(&c);
            is_sign || is_blank(c) || c.is_control() || starts_with_arrow(rest) || rest.starts_with("//")
        };
        let name = match self.peek()? {
            Some('\'') => quoted(&mut self.scanner, &['\''])?,
            Some('"') => quoted(&mut self.scanner, &['"'])?,
            Some('‘' | '’') => quoted(&mut self.scanner, &['’'])?,
            Some('“' | '”') => quoted(&mut self.scanner, &['”'])?,
            Some('#') => return Err(self.hash()),
            _ => take_until(&mut self.scanner, ends),
        };
        if name.is_empty() { Err(self.scanner.expected(what)) } else { Ok(name) }
    }

    fn hash(&self) -> Error {
        let at = self.scanner.at;
        Error::at(at..at + 1, "A comment starts with `//`, and a weight stands in square brackets.")
    }

    fn state(&mut self) -> Result<u32> {
        let name = plain_label(self.name("a state")?);
        let state = self.states.intern(name.as_str());
        if self.eat(&ROOT_MARKS)? {
            self.grammar.starts.push(state);
        }
        Ok(state)
    }

    fn children(&mut self) -> Result<Vec<Node>> {
        let mut children = Vec::new();
        if !self.eat(&['('])? {
            return Ok(children);
        }
        while !self.eat(&[')'])? {
            if !children.is_empty() && !self.eat(&[','])? {
                return Err(self.scanner.expected("`,` or `)`"));
            }
            children.push(Node::Variable(self.state()? as usize));
        }
        Ok(children)
    }

    fn rule(&mut self) -> Result<()> {
        let head = self.state()?;
        self.peek()?;
        if !self.scanner.eat_arrow() {
            return Err(self.scanner.expected("`->` after the state"));
        }
        self.peek()?;
        let start = self.scanner.at;
        let name = self.name("a symbol")?;
        let span = start..self.scanner.at;
        let children = self.children()?;
        let mut body = vec![symbol(&mut self.grammar.signature, name, children.len(), span)?];
        body.extend(children);
        self.grammar.productions.push(Production { head, body: Term(body) });
        if self.eat(&['['])? {
            let start = self.scanner.at;
            let weight = take_until(&mut self.scanner, |c, _| c == ']' || c == '\n');
            drop_weight(weight, start, &mut self.notes)?;
            if !self.eat(&[']'])? {
                return Err(Error::at(start - 1..start, "This `[` is never closed."));
            }
        }
        Ok(())
    }

    fn rules(&mut self) -> Result<()> {
        while self.peek()?.is_some() {
            self.rule()?;
        }
        Ok(())
    }
}
