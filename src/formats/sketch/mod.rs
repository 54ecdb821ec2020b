//! A list of rules as an editor sees it: facts by name, and the parts of the text that state them.

pub mod cells;
mod dialect;
pub mod draft;
mod hedges;
pub mod places;
mod pruning;

pub use dialect::Dialect;

use super::lines::Declared;
use crate::base::error::Span;
use crate::base::interner::Interner;
use crate::base::rich::{Piece, Role};
use crate::base::scanner::Word;
use places::Place;
use serde::{Deserialize, Serialize};

pub fn vertical(name: &str) -> Piece {
    Piece::new(Role::Vertical, name)
}

pub fn horizontal(name: &str) -> Piece {
    Piece::new(Role::Horizontal, name)
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Symbol {
    pub name: String,
    /// A label of an unranked model has none.
    pub arity: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Head {
    Symbol(String),
    Epsilon,
    /// A stepwise automaton's `s + q -> t`.
    Append,
    /// A stepwise automaton's `t gives q`.
    Gives,
    /// The rule for the row of roots.
    Roots,
}

/// A node of what a transducer's rule writes.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Output {
    Symbol(String, usize),
    /// The output of the child at this position.
    Child(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Detail {
    None,
    /// Of a hedge rule's pattern, the text before, between and after its states.
    Signs(Vec<String>),
    /// In preorder.
    Output(Vec<Output>),
}

/// A rule, read upwards whichever way it is written.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Transition {
    pub head: Head,
    pub children: Vec<Piece>,
    /// A hedge automaton's roots have none.
    pub to: Option<Piece>,
    pub detail: Detail,
}

impl Transition {
    pub fn new(head: Head, children: Vec<Piece>, to: Piece) -> Transition {
        Transition { head, children, to: Some(to), detail: Detail::None }
    }

    pub fn states(&self) -> impl Iterator<Item = &Piece> {
        self.children.iter().chain(&self.to)
    }

    pub fn has_left_side_of(&self, other: &Transition) -> bool {
        self.head == other.head && self.children == other.children
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Fact {
    Symbol(Symbol),
    State(Piece),
    /// Final, or initial from the root down, or accepting at the end of the roots.
    Final(Piece),
    Rule(Transition),
    Place(Place),
}

impl Fact {
    /// Facts of one rank stand together in a text, and the ranks in this order.
    pub fn rank(&self) -> usize {
        match self {
            Fact::Symbol(_) => 0,
            Fact::State(state) => 1 + usize::from(state.role == Role::Horizontal),
            Fact::Final(state) => 3 + usize::from(state.role == Role::Horizontal),
            Fact::Rule(_) => 5,
            Fact::Place(_) => 6,
        }
    }

    /// Whether several such facts stand in a list after one heading.
    pub fn is_listed(&self) -> bool {
        !matches!(self, Fact::Rule(_) | Fact::Place(_))
    }
}

/// A rule, or the items of a list without its heading.
#[derive(Clone, Debug)]
pub struct Clause {
    pub span: Span,
    /// At least one, all of one rank.
    pub facts: Vec<Fact>,
}

impl Clause {
    pub(super) fn of_words(words: &[Word], fact: impl Fn(&str) -> Fact) -> Option<Clause> {
        let span = words.first()?.span.start..words.last()?.span.end;
        Some(Clause { span, facts: words.iter().map(|word| fact(&word.text)).collect() })
    }

    /// `end` is that of their line.
    pub(super) fn of_symbols(symbols: &[Declared], end: usize) -> Option<Clause> {
        let fact = |(word, arity): &Declared| Fact::Symbol(Symbol { name: word.text.to_string(), arity: Some(*arity) });
        Some(Clause { span: symbols.first()?.0.span.start..end, facts: symbols.iter().map(fact).collect() })
    }
}

/// All that a text says. Each thing is there once, in the order of the text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sketch {
    pub dialect: Dialect,
    pub symbols: Vec<Symbol>,
    pub states: Vec<Piece>,
    pub finals: Vec<Piece>,
    pub rules: Vec<Transition>,
    pub places: Vec<Place>,
}

impl Sketch {
    /// The symbols and states of rules need no fact of their own.
    pub fn of<'a>(dialect: Dialect, facts: impl Iterator<Item = &'a Fact>) -> Sketch {
        let mut facts: Vec<&Fact> = facts.collect();
        facts.sort_by_cached_key(|fact| fact.rank());
        let mut symbols = Interner::default();
        let mut states = Interner::default();
        let mut finals = Interner::default();
        let mut rules = Interner::default();
        let mut places = Vec::new();
        for fact in facts {
            match fact {
                Fact::Symbol(symbol) => _ = symbols.intern(symbol),
                Fact::State(state) => _ = states.intern(state),
                Fact::Final(state) => {
                    states.intern(state);
                    finals.intern(state);
                }
                Fact::Rule(rule) => {
                    dialect.symbol_of(rule).iter().for_each(|symbol| _ = symbols.intern(symbol));
                    rule.states().for_each(|state| _ = states.intern(state));
                    rules.intern(rule);
                }
                Fact::Place(place) => places.push(place.clone()),
            }
        }
        let [states, finals] = [states, finals].map(Interner::into_vec);
        Sketch { dialect, symbols: symbols.into_vec(), states, finals, rules: rules.into_vec(), places }
    }

    /// In the order of their ranks.
    pub fn facts(&self) -> Vec<Fact> {
        let mut facts: Vec<Fact> = self.symbols.iter().cloned().map(Fact::Symbol).collect();
        facts.extend(self.states.iter().cloned().map(Fact::State));
        facts.extend(self.finals.iter().cloned().map(Fact::Final));
        facts.extend(self.rules.iter().cloned().map(Fact::Rule));
        facts.extend(self.places.iter().cloned().map(Fact::Place));
        facts.sort_by_cached_key(Fact::rank);
        facts
    }

    pub fn states_of(&self, role: Role) -> impl Iterator<Item = &Piece> {
        self.states.iter().filter(move |state| state.role == role)
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.states.iter().any(|state| state.text == name) || self.symbols.iter().any(|symbol| symbol.name == name)
    }

    pub fn new_state(&self, role: Role) -> Piece {
        let letter = if role == Role::Horizontal { "s" } else { "q" };
        Piece::new(role, crate::base::fresh_name(letter, 0, |name| self.has_name(name)))
    }
}
