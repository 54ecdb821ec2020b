//! Newick, the format of phylogenetic trees: `((a:0.1,b:0.2)d,c)e;`. Lengths and comments are left out.

use super::penn;
use super::trees::{UNNAMED, note_trees, plain_label};
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::base::scanner::{Scanner, is_blank};
use crate::forest::{Alphabet, Builder, Forest};

const SIGNS: [char; 7] = ['(', ')', '[', ']', ',', ':', ';'];

pub fn looks_like_newick(text: &str) -> bool {
    let Some(trees) = bracketed(text) else { return false };
    !penn::starts_with_a_label(trees) || has_list_of_names(trees) && read(text, &mut Notes::default()).is_ok()
}

/// Whether a file that is named as Newick may be so. `read` would take nearly any line for a leaf's name.
pub fn may_be_newick(text: &str) -> bool {
    bracketed(text).is_some() || text.trim_end().strip_suffix(';').is_some_and(|leaf| !leaf.contains(';'))
}

/// The text from its first bracket on, if it starts with that and has a sign of Newick.
fn bracketed(text: &str) -> Option<&str> {
    let mut reader = Reader::new(text);
    reader.skip_preamble().ok()?;
    let trees = reader.rest();
    let is_forest = trees.starts_with("()") && !trees.contains(';');
    (trees.starts_with('(') && !is_forest && trees.contains([',', ';'])).then_some(trees)
}

/// Whether some comma parts two names, as in `(Mus musculus,Bos taurus)`, and is no word or part of one in Penn's brackets.
fn has_list_of_names(trees: &str) -> bool {
    let starts_with_tag = !penn::first_word(trees).contains(char::is_lowercase);
    trees.match_indices(',').any(|(at, _)| {
        let before = &trees[..at];
        let after = &trees[at + 1..];
        let is_beside_tree =
            before.trim_end_matches(is_blank).ends_with(')') || after.trim_start_matches(is_blank).starts_with('(');
        let stands_alone = before.ends_with(is_blank) && after.starts_with(|c| c == ')' || is_blank(c));
        let is_in_number = after.starts_with(|c: char| c.is_ascii_digit());
        let has_length = before.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.').ends_with(':');
        is_beside_tree && !stands_alone || has_length || !starts_with_tag && !stands_alone && !is_in_number
    })
}

/// Whether the text is a tree of one node, such as `a;`.
pub fn is_lone_leaf(text: &str) -> bool {
    text.trim().strip_suffix(';').is_some_and(|leaf| !leaf.contains(|c| is_blank(c) || "()+=;".contains(c)))
}

/// Several trees are the roots of one forest.
pub fn read(text: &str, notes: &mut Notes) -> Result<Forest> {
    let mut reader = Reader::new(text);
    reader.skip_preamble()?;
    loop {
        reader.tree()?;
        let is_ended = reader.eat(';')?;
        let next = reader.skip_blanks()?;
        match next {
            None => break,
            Some(')') => return Err(Error::at(reader.at..reader.at + 1, "This `)` closes nothing.")),
            // A tree on each line is clear without the `;`.
            Some(next) if is_ended || next == '(' && reader.starts_a_line() => {}
            Some(_) => return Err(reader.expected("`;` to end the Newick tree")),
        }
    }
    if reader.has_numbered_fork {
        notes.add("The numbers on inner nodes, which are often support values, were read as their labels.");
    }
    let forest = reader.builder.finish();
    note_trees(&forest, reader.unnamed, notes);
    Ok(forest)
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    builder: Builder,
    /// How many nodes had no name.
    unnamed: usize,
    has_numbered_fork: bool,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str) -> Reader<'a> {
        Reader { text, at: 0, builder: Builder::new(&Alphabet::default()), unnamed: 0, has_numbered_fork: false }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn starts_a_line(&self) -> bool {
        self.text[..self.at].trim_end_matches([' ', '\t']).ends_with('\n')
    }

    fn expected(&self, what: &str) -> Error {
        Scanner::within(self.text, self.at..self.text.len()).across_lines().expected(what)
    }

    /// Passes the `#` lines that some programs put first.
    fn skip_preamble(&mut self) -> Result<()> {
        while self.skip_blanks()? == Some('#') {
            self.at += self.rest().find('\n').unwrap_or(self.rest().len());
        }
        Ok(())
    }

    /// Passes blanks and `[comments]`, which may nest, and gives the next character.
    fn skip_blanks(&mut self) -> Result<Option<char>> {
        loop {
            self.at = self.text.len() - self.rest().trim_start_matches(is_blank).len();
            if !self.rest().starts_with('[') {
                return Ok(self.rest().chars().next());
            }
            let mut depth = 0;
            let end = self.rest().bytes().position(|byte| {
                depth += i32::from(byte == b'[') - i32::from(byte == b']');
                depth == 0
            });
            self.at += 1 + end.ok_or_else(|| Error::at(self.at..self.at + 1, "This comment is never closed."))?;
        }
    }

    fn eat(&mut self, sign: char) -> Result<bool> {
        let found = self.skip_blanks()? == Some(sign);
        self.at += usize::from(found);
        Ok(found)
    }

    fn tree(&mut self) -> Result<()> {
        let mut open_brackets = Vec::new();
        loop {
            self.builder.open_unnamed()?;
            if self.eat('(')? {
                open_brackets.push(self.at - 1);
                continue;
            }
            self.close_node()?;
            loop {
                let Some(&bracket) = open_brackets.last() else { return Ok(()) };
                if self.eat(',')? {
                    break;
                } else if self.eat(')')? {
                    open_brackets.pop();
                    self.has_numbered_fork |= self.close_node()?.parse::<f64>().is_ok_and(f64::is_finite);
                } else if self.rest().is_empty() || self.rest().starts_with(';') {
                    return Err(Error::at(bracket..bracket + 1, "This `(` is never closed."));
                } else {
                    return Err(self.expected("`,` or `)` in this Newick tree"));
                }
            }
        }
    }

    /// Reads the name and the length that end a node, and gives the name.
    fn close_node(&mut self) -> Result<String> {
        let name = match self.skip_blanks()? {
            Some(quote @ ('\'' | '"')) => self.quoted(quote, quote)?,
            Some('‘') => self.quoted('‘', '’')?,
            Some('“') => self.quoted('“', '”')?,
            _ => self.bare().into(),
        };
        self.unnamed += usize::from(name.is_empty());
        self.builder.close_named(&plain_label(if name.is_empty() { UNNAMED } else { &name }));
        // Rich Newick has a support and a probability after the length.
        while self.eat(':')? {
            self.skip_blanks()?;
            let start = self.at;
            let length = self.bare();
            if !length.is_empty() && length.replace('−', "-").parse::<f64>().is_err() {
                let complaint = "Expected a branch's length. In Newick, a name with `:` stands in quotes.";
                return Err(Error::at(start..start + length.len(), complaint));
            }
        }
        Ok(name)
    }

    /// Up to the next sign or line end. The standard forbids blanks inside, but people write `Homo sapiens`.
    fn bare(&mut self) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| c == '\n' || SIGNS.contains(&c)).unwrap_or(rest.len());
        self.at += length;
        rest[..length].trim_end_matches(is_blank)
    }

    /// Two quotes in a row stand for one.
    fn quoted(&mut self, opener: char, closer: char) -> Result<String> {
        let opening = self.at..self.at + opener.len_utf8();
        self.at = opening.end;
        let mut name = String::new();
        loop {
            let unclosed = || Error::at(opening.clone(), "This quote is never closed.");
            let (part, after) = self.rest().split_once(closer).ok_or_else(unclosed)?;
            name += part;
            self.at = self.text.len() - after.len();
            if !after.starts_with(closer) {
                return Ok(name);
            }
            name.push(closer);
            self.at += closer.len_utf8();
        }
    }
}
