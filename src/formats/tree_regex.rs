//! The text of a regular tree expression, as in `f(x, x)*x .x a`.

use super::lines::{declared_symbols, symbols_line};
use crate::base::budget::allow_nesting;
use crate::base::error::{Error, Result, Span};
use crate::base::notes::Notes;
use crate::base::rich::{Piece, Role};
use crate::base::scanner::{Scanner, Word, as_word, quote};
use crate::ranked::Signature;
use crate::ranked::regex::Regex;

const DOTS: [&str; 4] = [".", "·", "⋅", "∙"];
/// They end a name, though other notations let them stand inside one.
const SIGNS: [char; 7] = ['.', '·', '⋅', '∙', '∪', '∅', '∗'];

/// A part, and how deep it nests.
type Nested = (Regex, usize);

struct Reader<'a> {
    scanner: Scanner<'a>,
    /// Each symbol and each hole, as it is written.
    words: Vec<Word<'a>>,
    /// Those of an `Ops` line before the expression.
    declared: Signature,
    /// The symbols that do not state their arity.
    plain: Signature,
    /// How many brackets are open.
    depth: usize,
    has_plus_among_children: bool,
}

impl<'a> Reader<'a> {
    fn nested(&self, part: Regex, below: usize) -> Result<Nested> {
        allow_nesting(below + 1, "The expression", self.scanner.at..self.scanner.at).map(|()| (part, below + 1))
    }

    fn name(&mut self, what: &str) -> Result<Word<'a>> {
        let missing = self.scanner.clone();
        let mut word = self.scanner.expect_word(what)?;
        if let Some(sign) = word.text.find(SIGNS).filter(|_| !word.quoted) {
            let mut source = missing.clone();
            self.scanner.at = source.start() + source.rest().find(SIGNS).unwrap_or(0);
            word.span.end = self.scanner.at;
            word.text.to_mut().truncate(sign);
        }
        self.words.push(word.clone());
        if word.text.is_empty() { Err(missing.expected(what)) } else { Ok(word) }
    }

    /// `x`, also as a book sets it: `_x`, `,x` or `{x}`.
    fn hole(&mut self, sign: &str) -> Result<String> {
        self.scanner.eat_any(&["_", ","]);
        let has_braces = self.scanner.eat("{");
        let hole = self.name(&format!("the name of a hole, as in {sign}x"))?;
        if has_braces {
            self.scanner.expect("}", "after the hole")?;
        }
        Ok(hole.text.into_owned())
    }

    fn union(&mut self, is_child: bool) -> Result<Nested> {
        let mut choices = vec![self.concatenation()?];
        while let Some(sign) = ["|", "∣", "∪", "+"].into_iter().find(|sign| self.scanner.eat(sign)) {
            self.has_plus_among_children |= is_child && sign == "+";
            choices.push(self.concatenation()?);
        }
        if choices.len() == 1 {
            return Ok(choices.swap_remove(0));
        }
        let below = choices.iter().map(|&(_, depth)| depth).max().unwrap_or(0);
        self.nested(Regex::Union(choices.into_iter().map(|(choice, _)| choice).collect()), below)
    }

    fn concatenation(&mut self) -> Result<Nested> {
        let mut whole = self.iteration()?;
        while self.scanner.eat_any(&DOTS) {
            let hole = self.hole(".")?;
            let (inner, depth) = self.iteration()?;
            whole = self.nested(Regex::Concatenation(whole.0.into(), hole, inner.into()), whole.1.max(depth))?;
        }
        Ok(whole)
    }

    fn iteration(&mut self) -> Result<Nested> {
        let mut whole = self.atom()?;
        while let Some(sign) = ["^{*", "^*", "*", "∗"].into_iter().find(|sign| self.scanner.eat(sign)) {
            let hole = self.hole("*")?;
            if sign.contains('{') {
                self.scanner.expect("}", "after the hole")?;
            }
            whole = self.nested(Regex::Iteration(whole.0.into(), hole), whole.1)?;
        }
        Ok(whole)
    }

    /// What stands between a `(` that has just been read and its `)`.
    fn bracketed(&mut self, are_children: bool) -> Result<Vec<Nested>> {
        let opener = self.scanner.at - 1..self.scanner.at;
        self.depth += 1;
        allow_nesting(self.depth, "The expression", opener.clone())?;
        let mut parts = Vec::new();
        if !are_children || self.scanner.peek() != Some(')') {
            parts.push(self.union(are_children)?);
        }
        while are_children && self.scanner.eat(",") {
            parts.push(self.union(true)?);
        }
        self.depth -= 1;
        match self.scanner.eat(")") {
            true => Ok(parts),
            false if self.scanner.at_line_end() => Err(Error::at(opener, "This `(` is never closed.")),
            false => Err(self.scanner.expected(if are_children { "`,` or `)`" } else { "`|`, `.x`, `*x` or `)`" })),
        }
    }

    fn atom(&mut self) -> Result<Nested> {
        if self.scanner.eat_any(&["∅", "{}"]) {
            return Ok((Regex::Nothing, 1));
        } else if self.scanner.eat("(") {
            return Ok(self.bracketed(false)?.swap_remove(0));
        }
        let word = self.name("a symbol or `(`")?;
        let stated = self.scanner.eat("/").then(|| self.scanner.integer("an arity")).transpose()?;
        let children = if self.scanner.eat("(") { self.bracketed(true)? } else { Vec::new() };
        let Word { text: name, span, .. } = word;
        let arity = children.len();
        let checked = match stated {
            Some(stated) if stated == arity as i64 => Signature::default().add(&name, arity),
            Some(stated) => Err(Error::new(format!("{name} has arity {arity} here, and not {stated}."))),
            None if self.declared.has(&name, arity) => self.plain.add(&name, arity),
            None => self
                .plain
                .check_arity(&name, arity)
                .map_err(|error| error.followed_by(&format!(" If it has both, write {name}/{arity} here.")))
                .and_then(|()| self.plain.add(&name, arity)),
        };
        checked.map_err(|error| error.or_at(span))?;
        let below = children.iter().map(|&(_, depth)| depth).max().unwrap_or(0);
        self.nested(Regex::Symbol(name.into_owned(), children.into_iter().map(|(child, _)| child).collect()), below)
    }
}

fn read_whole(text: &str) -> Result<(Regex, Reader<'_>)> {
    let mut scanner = Scanner::new(text);
    scanner.peek_past_lines();
    let symbols = if scanner.rest().starts_with("Ops ") { declared_symbols(&mut scanner)? } else { None };
    let mut declared = Signature::default();
    let mut words = Vec::new();
    for (word, arity) in symbols.into_iter().flatten() {
        declared.add(&word.text, arity).map_err(|error| error.or_at(word.span.clone()))?;
        words.push(word);
    }
    let scanner = scanner.across_lines();
    let mut reader =
        Reader { scanner, words, declared, plain: Signature::default(), depth: 0, has_plus_among_children: false };
    let (expression, _) = reader.union(false)?;
    let at = reader.scanner.start();
    match reader.scanner.peek() {
        None => Ok((expression, reader)),
        Some(')') => Err(Error::at(at..at + 1, "This `)` closes nothing.")),
        Some(_) => Err(reader.scanner.expected("`|`, `.x`, `*x` or the end of the expression")),
    }
}

/// Also gives the symbols that it declares. They know whether its first `0` has no quotes.
pub fn read(text: &str, notes: &mut Notes) -> Result<(Regex, Signature)> {
    let (expression, reader) = read_whole(text)?;
    if reader.has_plus_among_children {
        notes.add("In an expression + is a choice, as | is. Commas stand between a symbol's children.");
    }
    for (part, _) in expression.parts() {
        if let Regex::Concatenation(holder, hole, _) | Regex::Iteration(holder, hole) = part
            && !holder.parts().any(|(inner, _)| inner.mentions(hole))
        {
            notes.add(format!("There is no leaf {hole} before a .{hole} or a *{hole}, so nothing is filled in there."));
        }
    }
    let has_bare_zero = reader.words.iter().find(|word| word.text == "0").is_some_and(Word::is_bare_zero);
    let mut declared = reader.declared;
    declared.symbols = declared.symbols.with_bare_zero(has_bare_zero);
    Ok((expression, declared))
}

fn word(name: &str) -> String {
    if name.contains(SIGNS) || name.starts_with('_') { quote(name) } else { as_word(name).into() }
}

/// A hole of that name is renamed too, since it is a leaf wherever nothing fills it.
pub fn relabel(text: &str, old: &str, new: &str) -> Vec<(Span, String)> {
    let words = read_whole(text).map(|(_, reader)| reader.words).unwrap_or_default();
    words.into_iter().filter(|written| written.text == old).map(|written| (written.span, word(new))).collect()
}

/// With a line for the symbols if it does not use them all.
pub fn write(expression: &Regex, signature: &Signature) -> String {
    let has_bare_zero = signature.symbols.has_bare_zero();
    let mut used = Signature::default();
    for (part, _) in expression.parts() {
        if let Regex::Symbol(name, children) = part {
            _ = used.add(name, children.len());
        }
    }
    let name = |name: &str, arity: Option<usize>| {
        let word = if name == "0" && !has_bare_zero { quote(name) } else { word(name) };
        let is_overloaded = used.has_several_arities(name);
        let stated = arity.filter(|_| is_overloaded).map_or(String::new(), |arity| format!("/{arity}"));
        Piece::new(Role::Label, word + &stated)
    };
    let written = expression.written(&name);
    if used.includes(signature) { written.to_string() } else { format!("{}\n{written}", symbols_line(signature)) }
}
