//! The one table of operations. Expressions, the page's menus and completion, and the reference page all read it.

mod algebra;
mod call;
mod forests;
mod given_algebras;
mod languages;
mod logic;
mod questions;
mod specialized;
mod substitutions;
mod surprises;
mod trees;

pub use call::Given;

use super::expression::{Expression, Form};
use super::value::Value;
use crate::base::did_you_mean;
use crate::base::error::{Error, Result};
use call::Call;

pub const GROUPS: [(&str, &[Operation]); 8] = [
    ("Languages", languages::OPERATIONS),
    ("Questions", questions::OPERATIONS),
    ("Forests and contexts", forests::OPERATIONS),
    ("Logic", logic::OPERATIONS),
    ("Ranked trees, transducers and hedges", trees::OPERATIONS),
    ("Substitutions", substitutions::OPERATIONS),
    ("Algebra", algebra::OPERATIONS),
    ("Entering an algebra", given_algebras::OPERATIONS),
];

pub struct Operation {
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    pub gives: Kind,
    pub help: &'static str,
    /// Works in the workbook of the manual's automata; a test makes sure.
    pub example: &'static str,
    run: fn(&mut Call) -> Result<Value>,
}

impl PartialEq for Operation {
    fn eq(&self, other: &Operation) -> bool {
        self.name == other.name
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Parameter {
    pub name: &'static str,
    pub kind: Kind,
    pub count: Count,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// An automaton of any model.
    Language,
    /// Languages of two particular models.
    Ranked,
    Hedge,
    Transducer,
    /// `"f:2 a:0"`.
    Signature,
    /// A forest or a context, by name or in quotes.
    Forest,
    Label,
    /// A regular expression in quotes, or an automaton that reads words.
    Words,
    /// Pairs of states, as in `[["s0", "s1"], ["s2", "s0"]]`.
    Pairs,
    /// `["0", "a(b)"]`.
    Forests,
    /// `[2, 1, 3]`.
    Numbers,
    /// `[[1, 2], [2, 1]]`.
    Table,
    /// Equations in quotes.
    Identity,
    /// One of these words. The first is the default.
    Choice(&'static [&'static str]),
    /// As an argument, `true` or `false`.
    Verdict,
    /// The verdict of a search for substitutions.
    Answer,
    Number,
    /// A forest algebra; an automaton stands for its transition algebra.
    Algebra,
    Monoid,
    Picture,
    /// Text in quotes, in a notation that the operation names.
    Formula,
    /// In MONA's language, by name or in quotes.
    Program,
    Decision,
    Guided,
    /// Several kinds, of which this is the usual one. As a result, the kind of the arguments.
    Mixed(&'static Kind),
}

impl Kind {
    /// Without regard to a language's model.
    pub fn general(self) -> Kind {
        if matches!(self, Kind::Ranked | Kind::Hedge) { Kind::Language } else { self }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Count {
    One,
    Optional,
    /// At least this many.
    Several(usize),
    /// Any number of `label = value`.
    ByLabel,
}

const fn one(name: &'static str, kind: Kind) -> Parameter {
    Parameter { name, kind, count: Count::One }
}

const fn optional(name: &'static str, kind: Kind) -> Parameter {
    Parameter { name, kind, count: Count::Optional }
}

const fn several(name: &'static str, kind: Kind, least: usize) -> Parameter {
    Parameter { name, kind, count: Count::Several(least) }
}

pub fn all() -> impl Iterator<Item = &'static Operation> {
    GROUPS.into_iter().flat_map(|(_, operations)| operations)
}

pub fn find(name: &str) -> Result<&'static Operation> {
    all().find(|operation| operation.name == name).ok_or_else(|| {
        let hint = did_you_mean(name, all().map(|operation| operation.name));
        let hint = if hint.is_empty() { " A forest goes in quotes, as in \"a(b)\"." } else { &hint };
        Error::new(format!("There is no operation {name}.{hint}"))
    })
}

/// What `expression` would give, found without computing it. `None` if it cannot be told.
pub fn kind_of(expression: &Expression, named: &dyn Fn(&str) -> Option<Kind>) -> Option<Kind> {
    let gives = |operation: &str, operands: &mut dyn Iterator<Item = &Expression>| {
        let gives = find(operation).ok()?.gives;
        if !matches!(gives, Kind::Mixed(_)) && !specialized::CLOSED.contains(&operation) {
            return Some(gives);
        }
        let kinds: Vec<Kind> = operands.filter_map(|operand| kind_of(operand, named)).collect();
        let mut languages = kinds.iter().filter(|kind| kind.general() == Kind::Language).peekable();
        match languages.peek().is_some() {
            true if specialized::CLOSED.contains(&operation) && languages.all(|&kind| kind == Kind::Ranked) => {
                Some(Kind::Ranked)
            }
            false if matches!(gives, Kind::Mixed(_)) => kinds.last().copied(),
            _ => Some(Kind::Language),
        }
    };
    match &expression.form {
        Form::Name(name) => named(name),
        Form::Text(_) => Some(Kind::Forest),
        Form::Number(_) => Some(Kind::Number),
        Form::Flag(_) => Some(Kind::Verdict),
        Form::List(_) => Some(Kind::Table),
        Form::Call { operation, arguments } => gives(operation, &mut arguments.iter().map(|argument| &argument.value)),
        Form::Chain(first, rest) => {
            gives(rest[0].0, &mut rest.iter().map(|(_, operand)| operand).chain([first.as_ref()]))
        }
    }
}

impl Operation {
    /// `minimize(A, algorithm = "hopcroft")`.
    pub fn signature(&self) -> String {
        let parameters = self.parameters.iter().map(|&Parameter { name, kind, count }| match (count, kind) {
            (Count::One, _) => name.into(),
            (Count::Several(_), _) => format!("{name}, …"),
            (Count::ByLabel, _) => format!("label = {name}, …"),
            (Count::Optional, Kind::Choice(choices)) => format!("{name} = \"{}\"", choices[0]),
            (Count::Optional, Kind::Verdict) => format!("{name} = false"),
            (Count::Optional, Kind::Formula) => format!("{name} = \"…\""),
            (Count::Optional, Kind::Language) => format!("{name} = …"),
            (Count::Optional, _) => format!("{name} = 0"),
        });
        format!("{}({})", self.name, parameters.collect::<Vec<String>>().join(", "))
    }
}
