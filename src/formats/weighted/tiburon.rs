//! Tiburon's regular tree grammars: a line with the start state, and then rules such as `q -> f(p g(a)) # 0.5 @ 2`.
//!
//! A leaf is a state if some rule starts with it. `#` gives a weight, `@` ties it to others, and `%` starts a comment.

use super::{drop_weight, quoted, starts_with_arrow, symbol, take_until};
use crate::base::error::{Error, Result, Span};
use crate::base::interner::Interner;
use crate::base::notes::Notes;
use crate::base::scanner::{Scanner, is_blank};
use crate::formats::trees::plain_label;
use crate::ranked::Signature;
use crate::ranked::grammar::{Grammar, Production};
use crate::ranked::term::{Node, Term};

struct Name<'a> {
    /// Without its quotes.
    text: &'a str,
    span: Span,
}

/// The nodes of a right side in preorder, each with its number of children.
type Tree<'a> = Vec<(Name<'a>, usize)>;

/// Whether the first line is one name, with which some rule starts.
pub fn looks_like_tiburon(text: &str) -> bool {
    let mut lines = lines(text);
    let Some(Ok(start)) = lines.next().map(start_state) else { return false };
    let mut heads = lines.map_while(|mut line| head(&mut line).ok());
    heads.any(|head| head.text == start.text)
}

pub fn read(text: &str, notes: &mut Notes) -> Result<Grammar> {
    let mut lines = lines(text);
    let start = start_state(lines.next().unwrap_or(Scanner::new(text)))?;
    // A state keeps its quotes, since `q` and `"q"` are two names.
    let as_state = |name: &Name| plain_label(&text[name.span.clone()]);
    let mut states = Interner::<String>::default();
    let mut rules = Vec::new();
    for mut line in lines {
        let state = states.intern(as_state(&head(&mut line)?).as_str());
        rules.push((state, tree(&mut line)?));
        weight_and_tie(&mut line, notes)?;
    }
    let no_rule = || Error::at(start.span.clone(), format!("The start state {} has no rule.", start.text));
    let starts = vec![states.find(as_state(&start).as_str()).ok_or_else(no_rule)?];
    let mut signature = Signature::default();
    let mut node = |(name, arity): (Name, usize)| {
        let written = as_state(&name);
        match states.find(written.as_str()) {
            Some(state) if arity == 0 => Ok(Node::Variable(state as usize)),
            _ if written.contains(',') && written.split(',').any(|part| states.find(part).is_some()) => {
                Err(Error::at(name.span, "Blanks part a node's children here, and not commas, as in f(p q)."))
            }
            _ => symbol(&mut signature, name.text, arity, name.span),
        }
    };
    let mut productions = Vec::new();
    for (head, tree) in rules {
        let body = tree.into_iter().map(&mut node).collect::<Result<_>>()?;
        productions.push(Production { head, body: Term(body) });
    }
    Ok(Grammar { signature, nonterminals: states.into_vec(), starts, productions })
}

/// Those that hold more than a comment.
fn lines(text: &str) -> impl Iterator<Item = Scanner<'_>> {
    let mut start = 0;
    let scanners = text.split('\n').map(move |line| {
        let span = start..start + line.len();
        start = span.end + 1;
        Scanner::within(text, span)
    });
    scanners.filter(|line| peek(&mut line.clone()).is_some())
}

/// Passes blanks, and gives the next character unless a comment starts there.
fn peek(line: &mut Scanner) -> Option<char> {
    line.skip_to(line.rest_past_blanks());
    line.rest().chars().next().filter(|&next| next != '%')
}

fn eat(line: &mut Scanner, sign: char) -> bool {
    let is_next = peek(line) == Some(sign);
    line.at += usize::from(is_next);
    is_next
}

/// Inside brackets, `#` and `@` are letters like any other.
fn name<'a>(line: &mut Scanner<'a>, what: &str, is_inside: bool) -> Result<Name<'a>> {
    let ends = |c: char, rest: &str| {
        let ends_outside = || "#%".contains(c) || starts_with_arrow(rest);
        c == '(' || c == ')' || is_blank(c) || c.is_control() || !is_inside && ends_outside()
    };
    let next = peek(line);
    let start = line.at;
    let text = match next {
        None => "",
        Some('"') if line.eat("\"\"\"") => "\"",
        Some('"') => quoted(line, &['"'])?,
        Some('“') => quoted(line, &['”'])?,
        Some(_) => take_until(line, ends),
    };
    if text.is_empty() { Err(line.expected(what)) } else { Ok(Name { text, span: start..line.at }) }
}

fn start_state(mut line: Scanner) -> Result<Name> {
    let start = name(&mut line, "the start state", false)?;
    if peek(&mut line).is_some() {
        return Err(Error::at(start.span, "The first line holds the start state alone."));
    }
    Ok(start)
}

fn head<'a>(line: &mut Scanner<'a>) -> Result<Name<'a>> {
    let head = name(line, "a rule such as q -> f(p q)", false)?;
    if line.eat_arrow() { Ok(head) } else { Err(line.expected("`->` after the state")) }
}

fn tree<'a>(line: &mut Scanner<'a>) -> Result<Tree<'a>> {
    let mut nodes: Tree = Vec::new();
    // Each with the place of its bracket.
    let mut open: Vec<(usize, usize)> = Vec::new();
    loop {
        if let Some(&(parent, bracket)) = open.last() {
            if peek(line).is_none() {
                return Err(Error::at(bracket..bracket + 1, "This `(` is never closed."));
            }
            nodes[parent].1 += 1;
        }
        nodes.push((name(line, "a symbol or a state", !open.is_empty())?, 0));
        if eat(line, '(') {
            open.push((nodes.len() - 1, line.at - 1));
        }
        while !open.is_empty() && eat(line, ')') {
            open.pop();
        }
        if open.is_empty() {
            return Ok(nodes);
        }
    }
}

fn weight_and_tie(line: &mut Scanner, notes: &mut Notes) -> Result<()> {
    if eat(line, '#') {
        let start = line.at;
        let weight = take_until(line, |c, _| c == '@' || c == '%');
        drop_weight(weight, start, notes)?;
    }
    if eat(line, '@') {
        line.integer("the number of a tie")?;
    }
    match peek(line) {
        None => Ok(()),
        Some(_) => Err(line.expected("`#` and a weight, or the end of the line after one tree")),
    }
}
