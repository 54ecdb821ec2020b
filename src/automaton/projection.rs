//! Forgets a variable's marks, so that the automaton guesses them. Source: Delignat-Lavaud, Proposition 7.
//!
//! A label such as `a:x:Y` is an a that x and Y mark.

use super::bunfa::Rules;
use super::inspect::Entry;
use super::product::Product;
use super::stage::Stage;
use super::{Budfa, Bunfa, BySort, HState, Language, Model, VState};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::observer::Observer;
use crate::base::rich::rich;
use crate::forest::Alphabet;
use crate::forest::marks::unmarked;
use std::rc::Rc;

/// Counts the marks up to one, and has no transition beyond that.
fn one_mark(alphabet: &Alphabet, variable: &str, budget: &Budget) -> Result<Budfa> {
    let mut automaton = Budfa::blank(alphabet.clone(), BySort::numbered(2, 2), budget)?;
    automaton.accepting[1] = true;
    for (so_far, more) in [(0, 0), (0, 1), (1, 0)] {
        automaton.set_gamma(HState(so_far), VState(more), HState(so_far + more));
        for label in
            alphabet.labels().filter(|&label| u32::from(unmarked(alphabet.name(label), variable).is_some()) == more)
        {
            automaton.set_lambda(HState(so_far), label, VState(so_far + more));
        }
    }
    Ok(automaton)
}

/// The automaton from which the marks are taken. As in MSO, a variable with a small first letter marks one node.
pub fn prepared(language: &Language, variable: &str, budget: &mut Budget) -> Result<Rc<Bunfa>> {
    let alphabet = language.alphabet();
    let Some(plain) =
        alphabet.names().next().filter(|_| alphabet.names().all(|label| unmarked(label, variable).is_none()))
    else {
        if variable.starts_with(char::is_uppercase) {
            return language.to_rules(budget);
        }
        let single = one_mark(alphabet, variable, budget)?.into();
        return Product::region(&[(language, true), (&single, true)]).build(budget)?.to_rules(budget);
    };
    Err(Error::new(format!("No label has the mark {variable}, as {plain}:{variable} would.")))
}

pub fn project(automaton: &Bunfa, variable: &str, observer: &mut impl Observer<Stage>) -> Bunfa {
    let mut rules = Rules::default();
    rules.initial.clone_from(&automaton.initial);
    rules.accepting.extend(automaton.accepting_rows());
    automaton.gamma_rules().for_each(|(row, tree, to)| rules.gamma(row, tree, to));
    observer.see(|| rules.stage("The states and γ stay as they are. Only λ reads labels."));
    let mut alphabet = Alphabet::default();
    for label in automaton.alphabet.labels() {
        let name = automaton.alphabet.name(label);
        let shorter = unmarked(name, variable);
        let image = alphabet.add(shorter.as_deref().unwrap_or(name));
        automaton.rows().for_each(|row| automaton.lambda(row, label).for_each(|tree| rules.lambda(row, image, tree)));
        observer.see(|| {
            let own = automaton.alphabet.piece(label);
            let sentence = match shorter {
                None => rich!(own, format!(" does not have the mark {variable}, so its entries are copied.")),
                Some(_) => rich!(
                    "The entries of ",
                    own,
                    " go to ",
                    alphabet.piece(image),
                    ": there the automaton may guess the mark."
                ),
            };
            Stage {
                uses: automaton.rows().map(|row| (0, Entry::Lambda(row, label))).collect(),
                ..rules.stage(sentence)
            }
        });
    }
    rules.finish(Model::Bunfa, alphabet, automaton.names.clone())
}
