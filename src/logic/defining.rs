//! Whether a language is in a class, with a formula that defines it where one is known.

use super::ctl;
use crate::algebra::ForestAlgebra;
use crate::algebra::definable::{self, Membership};
use crate::algebra::ef_formula::ef_formula;
use crate::automaton::Language;
use crate::automaton::decide::smallest_difference;
use crate::base::budget::{Budget, Limits};
use crate::base::error::Result;
use serde::{Deserialize, Serialize};

/// The verdict stands without a formula, so checking one may not take long.
const CHECK: Limits = Limits { cells: 1 << 20, memory: 64 << 20 };

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Definition {
    pub membership: Membership,
    /// In the notation of `ctl`. It has been compiled, and compared with the language.
    pub formula: Option<String>,
}

fn defines(formula: &str, algebra: &ForestAlgebra) -> Result<bool> {
    let budget = &mut Budget::new(CHECK);
    let horizontal = &algebra.horizontal;
    let mut theory = ctl::read(formula, horizontal.alphabet())?;
    let compiled = theory.budfa(&theory.main.clone(), budget)?;
    let language = Language::from(horizontal.automaton.clone());
    Ok(smallest_difference(&compiled.into(), &language, budget)?.is_none())
}

/// `class` is a position in `definable::CLASSES`, and the algebra is the language's syntactic one.
pub fn definition(class: usize, algebra: &ForestAlgebra, budget: &mut Budget) -> Result<Definition> {
    let mut membership = definable::membership(class, algebra, budget)?;
    let mut formula = None;
    if let Membership::Yes(reason) = &mut membership
        && definable::has_formula(class, algebra, budget)?
    {
        let written = ef_formula(&algebra.horizontal, budget);
        formula = written.clone().filter(|formula| defines(formula, algebra) == Ok(true));
        *reason += match (&formula, written) {
            (Some(_), _) => " This formula of EF defines it, as compiling it back has confirmed.",
            (None, Some(_)) => " The formula that was found for it is too large to check, so it is not shown.",
            (None, None) => " The formula that was found for it is too large to read.",
        };
    }
    Ok(Definition { membership, formula })
}
