//! A top-down rule as books write it: `q(f(x, y)) -> f(p(x), r(y))`, or `(q, f) -> (p, r)`.

use super::draft::{Body, WrittenNode, WrittenRule};
use crate::base::error::{Error, Result, Span};
use crate::base::scanner::{Scanner, Word};
use crate::formats::lines::{Side, choices, eat_name};

const UPWARD: &str =
    "A top-down rule starts with one state, as in q -> f(p, p). Rules that go up are a `ranked` automaton's.";
const REWRITES: &str =
    "The right side must repeat the left one, with a state over each variable, as in q(f(x, y)) -> f(p(x), p(y)).";

fn over_states<'a>(symbol: Word<'a>, states: Vec<Word<'a>>) -> Body<'a> {
    let root = WrittenNode { word: symbol, arity: states.len(), has_brackets: true };
    [root].into_iter().chain(states.into_iter().map(state)).collect()
}

fn state(word: Word) -> WrittenNode {
    WrittenNode { word: Word { quoted: false, ..word }, arity: 0, has_brackets: false }
}

/// `(p, r)`, `p`, or `()` or `ε` for a leaf.
fn tuple<'a>(scanner: &mut Scanner<'a>) -> Result<Vec<Word<'a>>> {
    if eat_name(scanner, &["ε"]) {
        return Ok(Vec::new());
    } else if !scanner.eat("(") {
        return Ok(vec![scanner.expect_word("a state")?]);
    }
    let mut words = Vec::new();
    while !scanner.eat(")") {
        if !words.is_empty() {
            scanner.expect(",", "or `)`")?;
        }
        words.push(scanner.expect_word("a name")?);
    }
    Ok(words)
}

fn with_variables<'a>(left: &Side<'a>, right: Side<'a>) -> Result<Body<'a>> {
    let variables = &left.words[2..];
    let is_over = |state: usize, variable: &Word| {
        right.tree.subtree(state).len() == 2 && right.words[state + 1].text == variable.text
    };
    let states: Vec<usize> = right.tree.children(Some(0)).collect();
    let is_repeated = right.words[0].text == left.words[1].text
        && states.len() == variables.len()
        && states.iter().zip(variables).all(|(&state, variable)| is_over(state, variable));
    if is_repeated {
        Ok(over_states(right.words[0].clone(), states.into_iter().map(|state| right.words[state].clone()).collect()))
    } else if variables.is_empty() && is_over(0, &left.words[1]) {
        Ok(vec![state(right.words[0].clone())])
    } else {
        // `f(p) -> q` is more likely a rule of the other direction.
        Err(Error::at(left.span.start..right.span.end, if right.words.len() == 1 { UPWARD } else { REWRITES }))
    }
}

pub fn read<'a>(text: &'a str, span: Span, mut left: Scanner<'a>, right: Scanner<'a>) -> Result<WrittenRule<'a>> {
    let choices = choices(text, right);
    eat_name(&mut left, &["δ", "Δ", "delta"]);
    if left.peek() == Some('(') {
        let pair = tuple(&mut left).and_then(|pair| left.expect_line_end().map(|()| pair))?;
        let [head, symbol] = <[Word; 2]>::try_from(pair).map_err(|_| {
            Error::at(span.clone(), "A pair on the left is a state and a symbol, as in (q, f) -> (p, p).")
        })?;
        let body = |mut choice: Scanner<'a>| {
            let states = tuple(&mut choice)?;
            choice.expect_line_end().map(|()| over_states(symbol.clone(), states))
        };
        return Ok(WrittenRule {
            span,
            head,
            bodies: choices.into_iter().map(body).collect::<Result<_>>()?,
            echo: None,
        });
    }
    let left = Side::read(left)?;
    if left.arity(0) != 1 || left.arity(1) + 2 != left.words.len() {
        return Err(Error::at(span, UPWARD));
    }
    let bodies: Vec<Body> =
        choices.into_iter().map(|choice| with_variables(&left, Side::read(choice)?)).collect::<Result<_>>()?;
    let echo = bodies.iter().any(|body| body[0].has_brackets).then(|| left.words[1].clone());
    Ok(WrittenRule { span, head: left.words[0].clone(), bodies, echo })
}
