//! How each model that can be drawn spells its facts.

use super::{Clause, Detail, Fact, Head, Output, Sketch, Symbol, Transition, hedges, places};
use crate::base::error::Result;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::base::scanner::{as_word, quote};
use crate::formats::{productions, timbuk, transducer};
use crate::ranked::term::applied;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Dialect {
    Ranked,
    TopDown,
    Hedge,
    Stepwise,
    Transducer,
}

fn variable(position: usize) -> Rich {
    format!("x{}", position + 1).into()
}

impl Output {
    /// `nodes` are in preorder.
    pub fn written(nodes: &[Output]) -> Rich {
        let mut values: Vec<Rich> = Vec::new();
        for node in nodes.iter().rev() {
            let value = match node {
                Output::Child(position) => variable(*position),
                Output::Symbol(name, arity) => {
                    applied(Piece::new(Role::Label, name), values.drain(values.len() - arity..).rev().collect())
                }
            };
            values.push(value);
        }
        values.pop().unwrap_or_default()
    }
}

impl Transition {
    /// Its children between commas, or in their pattern.
    pub fn inside(&self) -> Rich {
        let Detail::Signs(signs) = &self.detail else { return Rich::join(&self.children, ", ") };
        let children = self.children.iter().map(Rich::from).chain([Rich::default()]);
        Rich::join(signs.iter().zip(children).map(|(sign, child)| rich!(sign.as_str(), child)), "")
    }

    /// Its symbol over its children.
    pub fn left_side(&self) -> Rich {
        let inside = self.inside();
        match &self.head {
            Head::Symbol(name) if inside.0.is_empty() => Piece::new(Role::Label, name).into(),
            Head::Symbol(name) => rich!(Piece::new(Role::Label, name), "(", inside, ")"),
            Head::Append => Rich::join(&self.children, " + "),
            Head::Roots if self.detail == Detail::None => "roots".into(),
            Head::Roots => rich!("roots ", inside),
            Head::Epsilon | Head::Gives => inside,
        }
    }

    /// As a transducer has it.
    pub fn left_side_with_variables(&self) -> Rich {
        let child = |(position, state): (usize, &Piece)| applied(state, vec![variable(position)]);
        let children: Vec<Rich> = self.children.iter().enumerate().map(child).collect();
        match &self.head {
            Head::Symbol(name) => applied(Piece::new(Role::Label, name), children),
            _ => Rich::join(children, ""),
        }
    }

    /// Its target, over what it writes if it is a transducer's.
    pub fn right_side(&self) -> Rich {
        let to = self.to.as_ref().map(Rich::from).unwrap_or_default();
        if let Detail::Output(nodes) = &self.detail { applied(to, vec![Output::written(nodes)]) } else { to }
    }
}

impl Dialect {
    /// The clauses of a text that reads without an error, in its order.
    pub fn outline(self, text: &str) -> Result<Vec<Clause>> {
        let rules = places::without(text);
        let mut clauses = match self {
            Dialect::Ranked => timbuk::outline(&rules),
            Dialect::TopDown => productions::outline(&rules),
            Dialect::Hedge => hedges::of_hedge(&rules),
            Dialect::Stepwise => hedges::of_stepwise(&rules),
            Dialect::Transducer => transducer::outline(&rules),
        }?;
        clauses.extend(
            places::read(text).into_iter().map(|(span, place)| Clause { span, facts: vec![Fact::Place(place)] }),
        );
        clauses.sort_by_cached_key(|clause| clause.span.start);
        Ok(clauses)
    }

    pub fn sketch(self, text: &str) -> Result<Sketch> {
        Ok(Sketch::of(self, self.outline(text)?.iter().flat_map(|clause| &clause.facts)))
    }

    pub fn has_arities(self) -> bool {
        !matches!(self, Dialect::Hedge | Dialect::Stepwise)
    }

    pub fn symbol_of(self, rule: &Transition) -> Option<Symbol> {
        let Head::Symbol(name) = &rule.head else { return None };
        Some(Symbol { name: name.clone(), arity: self.has_arities().then_some(rule.children.len()) })
    }

    /// What stands before a list of such facts.
    pub fn heading(self, fact: &Fact) -> &'static str {
        match (fact, self) {
            (Fact::Symbol(_), _) if self.has_arities() => "Ops",
            (Fact::Symbol(_), _) => "alphabet",
            (Fact::State(state), _) if state.role == Role::Horizontal => "horizontal",
            (Fact::State(_), Dialect::Ranked) => "States",
            (Fact::State(_), _) => "states",
            (Fact::Final(state), _) if state.role == Role::Horizontal => "accepting",
            (Fact::Final(_), Dialect::Ranked) => "Final States",
            (Fact::Final(_), Dialect::TopDown) => "initial",
            (Fact::Final(_), _) => "final",
            _ => "",
        }
    }

    /// What stands between such facts.
    pub fn separator(self, fact: &Fact) -> &'static str {
        match fact {
            Fact::Rule(_) | Fact::Place(_) => "\n",
            Fact::Symbol(Symbol { arity: Some(_), .. }) => " ",
            _ if self == Dialect::Ranked => " ",
            _ => ", ",
        }
    }

    pub fn written(self, rule: &Transition) -> Rich {
        match (self, &rule.head) {
            (Dialect::TopDown, _) => rich!(rule.right_side(), " → ", rule.left_side()),
            (Dialect::Transducer, _) => rich!(rule.left_side_with_variables(), " → ", rule.right_side()),
            (_, Head::Gives) => rich!(rule.left_side(), " gives ", rule.right_side()),
            (Dialect::Stepwise, Head::Roots) => rich!("roots ", rule.right_side()),
            (_, Head::Roots) => rule.left_side(),
            _ => rich!(rule.left_side(), " → ", rule.right_side()),
        }
    }

    /// With the quotes that its names need.
    pub fn spelled(self, text: &Rich) -> String {
        let word = |Piece { role, text }: &Piece| match role {
            Role::Plain => text.replace('→', "->"),
            _ if self == Dialect::Ranked => timbuk::word(text).into(),
            Role::Label if self == Dialect::Transducer && transducer::looks_like_variable(text) => quote(text),
            _ => as_word(text).into(),
        };
        text.0.iter().map(word).collect()
    }

    /// As it stands in its clause, in a text that has these states.
    pub fn text(self, fact: &Fact, states: &[Piece]) -> String {
        match fact {
            Fact::Symbol(Symbol { name, arity }) => {
                let arity = arity.map_or(String::new(), |arity| format!(":{arity}"));
                self.spelled(&rich!(Piece::new(Role::Label, name), arity))
            }
            Fact::State(state) | Fact::Final(state) => self.spelled(&state.into()),
            Fact::Rule(rule) => {
                let is_like_state =
                    matches!(&rule.head, Head::Symbol(name) if states.iter().any(|state| state.text == *name));
                let needs_brackets = self == Dialect::TopDown && is_like_state && rule.children.is_empty();
                self.spelled(&rich!(self.written(rule), if needs_brackets { "()" } else { "" }))
            }
            Fact::Place(place) => place.line(),
        }
    }
}
