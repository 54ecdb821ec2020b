//! The one table of operations. Expressions, the page's menus and completion, and the reference page all read it.

mod algebra;
mod call;
mod comparisons;
mod deferred;
mod forests;
mod given_algebras;
mod grammars;
pub mod guided;
mod implicit_labels;
mod languages;
mod logic;
mod pumping;
mod questions;
mod regions;
mod specialized;
pub mod stepped;
mod substitutions;
mod surprises;
mod trees;

pub use call::{Call, Given};
pub use deferred::Deferred;
pub use implicit_labels::ImplicitLabels;

use super::value::Value;
use crate::base::did_you_mean;
use crate::base::error::{Error, Result};
use crate::workbook::syntax::kind::{Count, Kind, Parameter, Signature};

pub const GROUPS: [(&str, &[Operation]); 12] = [
    ("Languages", languages::OPERATIONS),
    ("Questions", questions::OPERATIONS),
    ("Forests and contexts", forests::OPERATIONS),
    ("Logic", logic::OPERATIONS),
    ("Ranked trees, transducers and hedges", trees::OPERATIONS),
    ("Top-down automata, grammars and expressions", grammars::OPERATIONS),
    ("Pumping", pumping::OPERATIONS),
    ("Substitutions", substitutions::OPERATIONS),
    ("Algebra", algebra::OPERATIONS),
    ("Comparing algebras", comparisons::OPERATIONS),
    ("Entering an algebra", given_algebras::OPERATIONS),
    ("Steps", stepped::values::OPERATIONS),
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

/// What the syntax needs to know of an operation.
pub fn signature(name: &str) -> Option<Signature> {
    if let Some(Operation { parameters, .. }) = stepped::watched_by(name) {
        return Some(Signature { parameters, gives: Kind::Story, keeps_ranked: false, keeps_guided: false });
    }
    let operation = all().find(|operation| operation.name == name)?;
    let keeps_ranked = specialized::CLOSED.contains(&name);
    Some(Signature {
        parameters: operation.parameters,
        gives: operation.gives,
        keeps_ranked,
        keeps_guided: guided::CLOSED.contains(&name),
    })
}

impl Operation {
    /// Whether it is meant for a language of ranked trees.
    #[cfg(feature = "web")]
    pub fn is_for_ranked_trees(&self) -> bool {
        self.name == "without_epsilon" || grammars::OPERATIONS.iter().any(|own| own.name == self.name)
    }

    #[cfg(feature = "web")]
    pub fn takes_guided(&self) -> bool {
        guided::CLOSED.contains(&self.name) || guided::QUESTIONS.contains(&self.name)
    }

    /// `minimize(A, algorithm = "hopcroft")`.
    pub fn signature(&self) -> String {
        let parameters = self.parameters.iter().map(|&Parameter { name, kind, count }| match (count, kind) {
            (Count::One, _) => name.into(),
            (Count::Several(_), _) => format!("{name}, …"),
            (Count::ByLabel, _) => format!("label = {name}, …"),
            (Count::Optional, Kind::Choice(choices)) => format!("{name} = \"{}\"", choices[0]),
            (Count::Optional, Kind::Verdict) => format!("{name} = false"),
            (Count::Optional, Kind::Formula | Kind::Signature) => format!("{name} = \"…\""),
            (Count::Optional, Kind::Language) => format!("{name} = …"),
            (Count::Optional, _) => format!("{name} = 0"),
        });
        format!("{}({})", self.name, parameters.collect::<Vec<String>>().join(", "))
    }
}
