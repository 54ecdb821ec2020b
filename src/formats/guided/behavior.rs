//! A transition's target, which may depend on the letter: `if X & !Y then p else q`.

use crate::base::budget::allow_nesting;
use crate::base::error::Result;
use crate::base::scanner::{Scanner, Word};
use crate::guided::rearrange::Sorter;
use crate::guided::{Behavior, Track};

pub enum Condition<'a> {
    Track(Word<'a>),
    Not(Box<Condition<'a>>),
    All(Vec<Condition<'a>>),
    Any(Vec<Condition<'a>>),
}

pub enum Choice<'a> {
    /// A state, or a choice that has been named.
    Name(Word<'a>),
    /// The first case whose condition holds, and else the last choice.
    Cases(Vec<(Condition<'a>, Choice<'a>)>, Box<Choice<'a>>),
}

pub fn choice<'a>(scanner: &mut Scanner<'a>, depth: usize) -> Result<Choice<'a>> {
    allow_nesting(depth, "The transition", scanner.at..scanner.at)?;
    let mut cases = Vec::new();
    while scanner.eat_token(&["if"]) {
        let condition = any(scanner, depth)?;
        if !scanner.eat_token(&["then"]) {
            return Err(scanner.expected("`then`"));
        }
        cases.push((condition, choice(scanner, depth + 1)?));
        let mut ahead = scanner.clone();
        ahead.peek_past_lines();
        if !ahead.eat_token(&["else"]) {
            return Err(scanner.expected("`else` and the target for the other letters"));
        }
        *scanner = ahead;
    }
    let last = if scanner.eat("(") {
        let inner = choice(scanner, depth + 1)?;
        scanner.expect(")", "to close the bracket")?;
        inner
    } else {
        Choice::Name(scanner.expect_word("a state, or `if X then p else q`")?)
    };
    Ok(if cases.is_empty() { last } else { Choice::Cases(cases, Box::new(last)) })
}

fn any<'a>(scanner: &mut Scanner<'a>, depth: usize) -> Result<Condition<'a>> {
    let mut cases = Vec::new();
    loop {
        let mut parts = vec![literal(scanner, depth)?];
        while scanner.eat_token(&["&", "∧", "and"]) {
            parts.push(literal(scanner, depth)?);
        }
        cases.push(Condition::All(parts));
        if !scanner.eat_token(&["|", "∨", "or"]) {
            return Ok(Condition::Any(cases));
        }
    }
}

fn literal<'a>(scanner: &mut Scanner<'a>, depth: usize) -> Result<Condition<'a>> {
    allow_nesting(depth, "The condition", scanner.at..scanner.at)?;
    if scanner.eat_token(&["!", "~", "¬", "not"]) {
        return Ok(Condition::Not(Box::new(literal(scanner, depth + 1)?)));
    }
    if !scanner.eat("(") {
        return scanner.expect_word("a variable").map(Condition::Track);
    }
    let inner = any(scanner, depth + 1)?;
    scanner.expect(")", "to close the bracket")?;
    Ok(inner)
}

/// What the words of a choice stand for.
pub trait Scope {
    fn track(&self, word: &Word) -> Result<Track>;
    fn target(&mut self, word: &Word) -> Result<Behavior>;
}

impl Condition<'_> {
    /// `next[1]` on the letters that meet it, and `next[0]` on the others.
    fn between(&self, next: [Behavior; 2], scope: &dyn Scope, sorter: &mut Sorter) -> Result<Behavior> {
        match self {
            Condition::Track(word) => Ok(sorter.choose(scope.track(word)?, next)),
            Condition::Not(inner) => inner.between([next[1], next[0]], scope, sorter),
            Condition::All(parts) => {
                parts.iter().rev().try_fold(next[1], |rest, part| part.between([next[0], rest], scope, sorter))
            }
            Condition::Any(cases) => {
                cases.iter().rev().try_fold(next[0], |rest, case| case.between([rest, next[1]], scope, sorter))
            }
        }
    }
}

impl Choice<'_> {
    pub fn behavior(&self, scope: &mut dyn Scope, sorter: &mut Sorter) -> Result<Behavior> {
        match self {
            Choice::Name(word) => scope.target(word),
            Choice::Cases(cases, last) => {
                let last = last.behavior(scope, sorter)?;
                cases.iter().rev().try_fold(last, |otherwise, (condition, choice)| {
                    let chosen = choice.behavior(scope, sorter)?;
                    condition.between([otherwise, chosen], scope, sorter)
                })
            }
        }
    }
}
