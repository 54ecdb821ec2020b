//! A tree with variables at some leaves, as on the right of a transducer's rule or of a production.

use super::nfta::Rule;
use crate::base::rich::{Rich, rich};
use crate::forest::Label;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node {
    /// With its number of children.
    Symbol(Label, usize),
    Variable(usize),
}

/// Its nodes in preorder. It has at least one.
#[derive(Clone, Debug, PartialEq)]
pub struct Term(pub Vec<Node>);

impl Term {
    /// Its value, from those of the variables and of each symbol over its children's.
    pub fn fold<T>(&self, variable: impl Fn(usize) -> T, mut node: impl FnMut(Label, Vec<T>) -> T) -> T {
        let mut values: Vec<T> = Vec::new();
        for &part in self.0.iter().rev() {
            let value = match part {
                Node::Variable(number) => variable(number),
                Node::Symbol(symbol, arity) => node(symbol, values.drain(values.len() - arity..).rev().collect()),
            };
            values.push(value);
        }
        values.swap_remove(0)
    }

    /// Rules that give it the state `to`, with a state from `fresh` for each inner node. The root's rule is the last.
    pub fn rules(&self, variable: impl Fn(usize) -> u32, to: u32, mut fresh: impl FnMut() -> u32) -> Vec<Rule> {
        if let [Node::Variable(only)] = self.0[..] {
            return vec![Rule { symbol: None, children: vec![variable(only)], to }];
        }
        let symbols = self.0.iter().filter(|node| matches!(node, Node::Symbol(..))).count();
        let mut rules = Vec::new();
        self.fold(variable, |symbol, children| {
            let to = if rules.len() + 1 < symbols { fresh() } else { to };
            rules.push(Rule { symbol: Some(symbol), children, to });
            to
        });
        rules
    }
}

/// `f(x, y)`, or `a` alone.
pub fn applied(head: impl Into<Rich>, children: Vec<Rich>) -> Rich {
    if children.is_empty() { head.into() } else { rich!(head, "(", Rich::join(children, ", "), ")") }
}
