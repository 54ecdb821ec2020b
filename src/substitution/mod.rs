//! Substitutions at the leaves. Source: Gaißert and Kufleitner, sections 2.2, 3.1 and 6.
//!
//! A variable is a label that stands for a language. Each of its leaves is replaced independently of the others.

mod classes;
mod findings;
mod image;
mod inverse;
mod outlook;
mod solve;

pub use classes::saturation;
pub use findings::{Filling, Findings};
pub use solve::solve;

use crate::automaton::decide::smallest_in_region;
use crate::automaton::smallest::Witness;
use crate::automaton::{Budfa, BySort, HState, Language, VState};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::forest::Alphabet;

#[derive(Default)]
pub struct Substitution {
    variables: Alphabet,
    /// In the order of `variables`.
    values: Vec<Language>,
}

impl Substitution {
    pub fn assign(&mut self, variable: &str, value: Language, budget: &mut Budget) -> Result<()> {
        if smallest_in_region(&[(&value, true)], budget)?.is_none() {
            return Err(Error::new(format!(
                "The language of the variable {variable} is empty. To erase its leaves, give it only(\"0\")."
            )));
        }
        declare(&mut self.variables, variable)?;
        self.values.push(value);
        Ok(())
    }

    /// The labels of the values, and those of `language` that are not variables.
    fn result_alphabet(&self, language: &Language) -> Alphabet {
        let kept = without(language.alphabet(), &self.variables);
        self.values.iter().fold(kept, |all, value| all.union(value.alphabet()))
    }
}

pub fn declare(variables: &mut Alphabet, variable: &str) -> Result<()> {
    if variables.find(variable).is_some() {
        return Err(Error::new(format!("The variable {variable} is given twice.")));
    }
    variables.add(variable);
    Ok(())
}

fn without(alphabet: &Alphabet, variables: &Alphabet) -> Alphabet {
    Alphabet::of(alphabet.names().filter(|name| variables.find(name).is_none()))
}

/// The forests over `alphabet` in which no inner node is a variable.
pub fn all_patterns(alphabet: &Alphabet, variables: &Alphabet, budget: &Budget) -> Result<Language> {
    let mut automaton = Budfa::blank(alphabet.clone(), BySort::numbered(2, 1), budget)?;
    for row in automaton.rows() {
        automaton.accepting[row.index()] = true;
        automaton.set_gamma(row, VState(0), HState(1));
        for label in alphabet.labels() {
            if row == HState(0) || variables.find(alphabet.name(label)).is_none() {
                automaton.set_lambda(row, label, VState(0));
            }
        }
    }
    Ok(automaton.into())
}

/// The first variable of which `language` has a forest outside `allowed(variable)`, with the smallest such forest.
fn first_offender(
    language: &Language,
    variables: &Alphabet,
    budget: &mut Budget,
    allowed: impl Fn(&Alphabet, &Budget) -> Result<Language>,
) -> Result<Option<(String, Witness)>> {
    let mut outside =
        |variables: &Alphabet| smallest_in_region(&[(language, true), (&allowed(variables, budget)?, false)], budget);
    if outside(variables)?.is_some() {
        for variable in variables.names() {
            if let Some(witness) = outside(&Alphabet::of([variable]))? {
                return Ok(Some((variable.into(), witness)));
            }
        }
    }
    Ok(None)
}

fn inner_variable(language: &Language, variables: &Alphabet, budget: &mut Budget) -> Result<Option<(String, Witness)>> {
    first_offender(language, variables, budget, |variables, budget| {
        all_patterns(language.alphabet(), variables, budget)
    })
}

fn check_patterns(language: &Language, variables: &Alphabet, budget: &mut Budget) -> Result<()> {
    inner_variable(language, variables, budget)?.map_or(Ok(()), |(variable, witness)| {
        Err(Error::new(format!(
            "The variable {variable} is on an inner node, as in {}. Only leaves are replaced; patterns(L, {}) keeps the forests of L that have it on leaves alone.",
            witness.describe(),
            crate::base::scanner::quote(&variable)
        )))
    })
}

/// Refuses a right side that is a language of patterns with some variable in use (Theorem 22.3).
///
/// One with a variable on an inner node, such as a complement, has it only because its alphabet does.
pub fn check_one_sided(target: &Language, variables: &Alphabet, budget: &mut Budget) -> Result<()> {
    let plain =
        |variables: &Alphabet, budget: &Budget| all_patterns(&without(target.alphabet(), variables), variables, budget);
    match first_offender(target, variables, budget, plain)? {
        Some((variable, witness)) if inner_variable(target, variables, budget)?.is_none() => Err(Error::new(format!(
            "The variable {variable} is on the right side too, as in {}. With variables on both sides it is undecidable whether a solution exists. A given substitution can be checked: compare_under(L, R, \"both\", x = X).",
            witness.describe()
        ))),
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests;
