//! Substitutions at the leaves. Source: Gaißert and Kufleitner, sections 2.2, 3.1 and 6.
//!
//! A variable is a label that stands for a language. Each of its leaves is replaced independently of the others.

mod classes;
mod findings;
mod image;
mod inverse;
mod outlook;
mod solve;

pub use classes::{Met, saturation};
pub use findings::{Filling, Findings};
pub use outlook::Pick;
pub use solve::{Turn, solve};

use crate::automaton::decide::smallest_in_region;
use crate::automaton::smallest::Witness;
use crate::automaton::{Budfa, BySort, HState, Language, VState};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::scanner::quote;
use crate::forest::Alphabet;

#[derive(Default)]
pub struct Substitution {
    pub variables: Alphabet,
    /// In the order of `variables`.
    pub values: Vec<Language>,
}

impl Substitution {
    pub fn assign(&mut self, variable: &str, value: Language, budget: &mut Budget) -> Result<()> {
        if smallest_in_region(&[(&value, true)], budget)?.is_none() {
            return Err(Error::new(format!(
                "The language of the variable {variable} is empty. To erase its leaves, give it only(\"{}\").",
                value.alphabet().empty_forest()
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
    if variable.is_empty() {
        return Err(Error::new("A variable needs a name."));
    } else if variables.find(variable).is_some() {
        return Err(Error::new(format!("The variable {variable} is given twice.")));
    }
    variables.add(variable);
    Ok(())
}

fn without(alphabet: &Alphabet, variables: &Alphabet) -> Alphabet {
    alphabet.without(|name| variables.find(name).is_some())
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

/// The smallest forest of `language` with one of the variables on an inner node.
fn inner_node(language: &Language, variables: &Alphabet, budget: &mut Budget) -> Result<Option<Witness>> {
    smallest_in_region(&[(language, true), (&all_patterns(language.alphabet(), variables, budget)?, false)], budget)
}

fn check_patterns(language: &Language, variables: &Alphabet, budget: &mut Budget) -> Result<()> {
    if inner_node(language, variables, budget)?.is_none() {
        return Ok(());
    }
    for variable in variables.names() {
        if let Some(witness) = inner_node(language, &Alphabet::of([variable]), budget)? {
            return Err(Error::new(format!(
                "The variable {variable} is on an inner node, as in {}. Only leaves are replaced; patterns(L, {}) keeps the forests of L that have it on leaves alone.",
                witness.describe(),
                quote(variable)
            )));
        }
    }
    Ok(())
}

/// Refuses a right side that has some variable on leaves alone (Theorem 22.3).
///
/// One that has it on inner nodes too, such as a complement, has it only because its alphabet does. No value reaches
/// those forests, which an inclusion can bear and an equation cannot.
pub fn check_one_sided(target: &Language, variables: &Alphabet, is_equation: bool, budget: &mut Budget) -> Result<()> {
    for variable in variables.names().filter(|name| target.alphabet().find(name).is_some()) {
        let alone = Alphabet::of([variable]);
        let plain = all_patterns(&without(target.alphabet(), &alone), &alone, budget)?;
        let Some(witness) = smallest_in_region(&[(target, true), (&plain, false)], budget)? else { continue };
        let found = format!("The variable {variable} is on the right side too, as in {}.", witness.describe());
        if inner_node(target, &alone, budget)?.is_none() {
            return Err(Error::new(format!(
                "{found} With variables on both sides it is undecidable whether a solution exists. A given substitution can be checked: compare_under(L, R, \"both\", x = X)."
            )));
        } else if is_equation {
            return Err(Error::new(format!("{found} A solution has no variables, so leave it out of that alphabet.")));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests;
