//! What is left of a hedge rule's pattern when no child can have one of its states.

use super::{Detail, Transition};
use crate::base::rich::Piece;

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    State(&'a Piece),
    Sign(char),
}

/// A part of a pattern, or `None` for one that matches no row.
type Part<'a> = Option<Vec<Token<'a>>>;

struct Pruner<'a> {
    /// The next one is last.
    tokens: Vec<Token<'a>>,
    gone: &'a Piece,
}

impl<'a> Pruner<'a> {
    fn take(&mut self, signs: &str) -> Option<Token<'a>> {
        self.tokens.pop_if(|token| matches!(token, Token::Sign(sign) if signs.contains(*sign)))
    }

    fn choice(&mut self) -> Part<'a> {
        let mut rows = vec![self.row()];
        while self.take("|").is_some() {
            rows.push(self.row());
        }
        let rows: Vec<Vec<Token>> = rows.into_iter().flatten().collect();
        (!rows.is_empty()).then(|| rows.join(&Token::Sign('|')))
    }

    fn row(&mut self) -> Part<'a> {
        let mut items = Vec::new();
        while let Some(first) = self.tokens.pop_if(|token| !matches!(token, Token::Sign('|' | ')'))) {
            items.push(self.item(first));
        }
        let row = items.into_iter().collect::<Option<Vec<_>>>()?.concat();
        Some(if row.is_empty() { vec![Token::Sign('ε')] } else { row })
    }

    fn item(&mut self, first: Token<'a>) -> Part<'a> {
        let mut item = match first {
            Token::State(state) if state == self.gone => None,
            Token::Sign('(') => {
                let inside = self.choice();
                self.take(")");
                inside.map(|inside| [vec![first], inside, vec![Token::Sign(')')]].concat())
            }
            _ => Some(vec![first]),
        };
        while let Some(repeat) = self.take("*+?") {
            match &mut item {
                Some(tokens) if !tokens.is_empty() => tokens.push(repeat),
                None if repeat != Token::Sign('+') => item = Some(Vec::new()),
                _ => {}
            }
        }
        item
    }
}

impl Transition {
    /// The rule for the rows of children without `gone`, if there are any.
    pub fn without(&self, gone: &Piece) -> Option<Transition> {
        if self.to.as_ref() == Some(gone) {
            return None;
        } else if !self.children.contains(gone) {
            return Some(self.clone());
        }
        let Detail::Signs(signs) = &self.detail else { return None };
        let mut tokens = Vec::new();
        for (position, between) in signs.iter().enumerate() {
            tokens.extend(between.chars().filter(|&sign| !sign.is_whitespace() && sign != ',').map(Token::Sign));
            tokens.extend(self.children.get(position).map(Token::State));
        }
        tokens.reverse();
        let left = Pruner { tokens, gone }.choice()?;
        Some(self.with_pattern(if left == [Token::Sign('ε')] && self.to.is_some() { &[] } else { &left }))
    }

    fn with_pattern(&self, tokens: &[Token]) -> Transition {
        let mut children = Vec::new();
        let mut signs = Vec::new();
        let mut between = String::new();
        let mut previous = Token::Sign('(');
        for &token in tokens {
            if previous != Token::Sign('(') && !matches!(token, Token::Sign('*' | '+' | '?' | ')')) {
                between.push(' ');
            }
            match token {
                Token::Sign(sign) => between.push(sign),
                Token::State(state) => {
                    children.push(state.clone());
                    signs.push(std::mem::take(&mut between));
                }
            }
            previous = token;
        }
        signs.push(between);
        Transition { children, detail: Detail::Signs(signs), ..self.clone() }
    }
}
