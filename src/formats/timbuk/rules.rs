//! One rule, in the short form `f(p, q) -> r` or the long one, `f(p(x), q(y)) -> r(f(x, y))`.

use super::headings::heading;
use super::names::{Name, eat, name, peek, state};
use crate::base::error::{Error, Result, Span};
use crate::base::scanner::{Scanner, composed, is_blank};

const TOP_DOWN: &str = "This rule reads from the root down. Put it in a `topdown` statement, or write rules that go up, as in f(p, q) -> r.";
const REWRITES: &str = "The tree on the right is not the one on the left. A rule that changes it is a transducer's.";

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// The head is a symbol.
    Symbol,
    /// The head is a state.
    Epsilon,
    /// `a -> q`, where the head may be either.
    Bare,
}

#[derive(Clone)]
pub struct WrittenRule<'a> {
    pub head: Name<'a>,
    pub form: Form,
    pub children: Vec<Name<'a>>,
    pub targets: Vec<Name<'a>>,
    /// Where the right side of a long rule repeats the head.
    pub echo: Option<Span>,
    /// Where its text ends.
    pub end: usize,
}

impl WrittenRule<'_> {
    /// As `q -> q`, where q may be a state or a leaf.
    pub fn is_loop(&self) -> bool {
        self.form == Form::Bare && self.targets.iter().any(|to| to.text == self.head.text)
    }
}

/// Whether a left side and an arrow follow.
pub fn starts_rule(scanner: &Scanner) -> bool {
    left_side(&mut scanner.clone()).is_ok()
}

/// In a line `a, b -> p`, takes all the leaves but the last.
pub fn leaves_before_rule<'a>(scanner: &mut Scanner<'a>) -> Option<Vec<Name<'a>>> {
    let mut ahead = scanner.clone();
    let mut leaves = Vec::new();
    while !leaves.is_empty() || ahead.starts_a_line() {
        let mut past = ahead.clone();
        let leaf = name(&mut past, "").ok()?;
        if !leaves.is_empty() && past.eat_arrow() {
            *scanner = ahead;
            return Some(leaves);
        }
        let rest = past.rest_past_blanks().strip_prefix(',')?;
        past.skip_to(rest);
        if past.rest_past_blanks().starts_with('\n') {
            return None;
        }
        leaves.push(leaf);
        ahead = past;
    }
    None
}

/// The rule without its targets, and the variables of a long rule.
fn left_side<'a>(scanner: &mut Scanner<'a>) -> Result<(WrittenRule<'a>, Vec<Name<'a>>)> {
    let head = name(scanner, "a rule such as f(p, q) -> r")?;
    let form = if eat(scanner, '(') { Form::Symbol } else { Form::Bare };
    let mut children = Vec::new();
    let mut variables = Vec::new();
    while form == Form::Symbol && !eat(scanner, ')') {
        if !children.is_empty() && !eat(scanner, ',') {
            return Err(scanner.expected("`,` or `)`"));
        }
        children.push(state(scanner)?);
        if eat(scanner, '(') {
            variables.push(name(scanner, "a variable")?);
            if !eat(scanner, ')') {
                return Err(Error::at(head.span.start..scanner.at, TOP_DOWN));
            }
        }
    }
    peek(scanner);
    if !scanner.eat_arrow() {
        let is_top_down = head.text.to_lowercase().starts_with("initial");
        let hint = if is_top_down { " A ranked automaton has no initial state: it starts at the leaves." } else { "" };
        return Err(scanner.expected(&format!("`->` in the rule for {}", head.text)).followed_by(hint));
    }
    Ok((WrittenRule { head, form, children, targets: Vec::new(), echo: None, end: scanner.at }, variables))
}

pub fn rule<'a>(scanner: &mut Scanner<'a>) -> Result<WrittenRule<'a>> {
    let (mut rule, variables) = left_side(scanner)?;
    rule.targets.push(state(scanner)?);
    let rest = scanner.rest_past_blanks();
    if rest.starts_with('(') && !rest.starts_with("(*") {
        let mut inside = scanner.clone();
        eat(&mut inside, '(');
        rule.echo = name(&mut inside, "").ok().map(|head| head.span);
        let tree = bracketed(scanner)?;
        rule.form =
            long_form(&rule, &variables, &tree).map_err(|error| error.or_at(rule.head.span.start..scanner.at))?;
        rule.children.retain(|_| rule.form == Form::Symbol);
    } else if !variables.is_empty() {
        let complaint = "With variables on the left, the right side repeats the tree, as in f(p(x)) -> q(f(x)).";
        return Err(Error::at(rule.head.span.start..scanner.at, complaint));
    }
    while let Some(mut ahead) = before_another_target(scanner) {
        rule.targets.push(state(&mut ahead)?);
        *scanner = ahead;
    }
    Ok(WrittenRule { end: scanner.at, ..rule })
}

/// Past the `,` or `|` in `a -> p, q`, unless the next rule or a heading follows that.
fn before_another_target<'a>(scanner: &Scanner<'a>) -> Option<Scanner<'a>> {
    let rest = scanner.rest_past_blanks().strip_prefix([',', '|'])?;
    let mut ahead = scanner.clone();
    ahead.skip_to(rest);
    let is_name_next = ahead.rest_past_blanks().starts_with(|c| !"\n#%}(/.".contains(c));
    peek(&mut ahead);
    let mut past_name = ahead.clone();
    name(&mut past_name, "").ok()?;
    let goes_on = peek(&mut past_name) == Some('(') || past_name.eat_arrow();
    (is_name_next && !goes_on && !starts_rule(scanner) && heading(&ahead).is_none()).then_some(ahead)
}

/// What stands between a `(` and its `)`, without blanks and quotes.
fn bracketed(scanner: &mut Scanner) -> Result<String> {
    let rest = scanner.rest_past_blanks();
    scanner.skip_to(rest);
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    };
    let end = rest.find(closes).ok_or_else(|| Error::at(scanner.at..scanner.at + 1, "This `(` is never closed."))?;
    scanner.at += end + 1;
    Ok(plain(&rest[1..end]))
}

fn plain(text: &str) -> String {
    composed(text).replace(|c| is_blank(c) || "\"“”„".contains(c), "")
}

/// What the head of a long rule is, given the `tree` under its target.
fn long_form(rule: &WrittenRule, variables: &[Name], tree: &str) -> Result<Form> {
    let names: Vec<&str> = variables.iter().map(|variable| variable.text.as_ref()).collect();
    let head = plain(&rule.head.text);
    let is_same_tree = tree == format!("{head}({})", names.join(",")) || names.is_empty() && tree == head;
    match rule.children.as_slice() {
        children if children.len() == names.len() && is_same_tree => Ok(Form::Symbol),
        [variable] if names.is_empty() && variable.text == tree => Ok(Form::Epsilon),
        [] if tree.contains(',') => Err(Error::new(TOP_DOWN)),
        _ => Err(Error::new(REWRITES)),
    }
}
