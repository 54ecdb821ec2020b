//! The classes of a language's horizontal monoid, and saturation by them (Definition 19).
//!
//! An automaton's horizontal states would be too coarse, since a variable can have siblings to its left.

use crate::algebra::Horizontal;
use crate::automaton::explore::{Reached, build_budfa};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::product::Product;
use crate::automaton::{Budfa, Bunfa, HState, Language};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::forest::Alphabet;

pub struct Classes {
    pub horizontal: Horizontal,
    /// Its horizontal states are the classes, and it accepts the language.
    pub automaton: Budfa,
    /// The labels that a variable's forests may have.
    value_labels: Alphabet,
}

impl Classes {
    /// Of the forests over `alphabet`, which may have more labels than the language, or fewer.
    pub fn of(
        language: &Language,
        alphabet: &Alphabet,
        value_labels: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Classes> {
        let stepper = &mut *language.deterministic_stepper(alphabet);
        let table = build_budfa(stepper, alphabet, Reached::default(), budget, &mut ())?.0;
        let horizontal = Horizontal::of(&minimize(&table, Algorithm::Hopcroft, budget)?, budget)?;
        let mut automaton = horizontal.recognizing(&[], budget)?;
        automaton.accepting.clone_from(&horizontal.accepting);
        Ok(Classes { horizontal, automaton, value_labels: value_labels.clone() })
    }

    /// For each class, whether it has a forest that a variable may take.
    pub fn with_values(&self, budget: &mut Budget) -> Result<Vec<bool>> {
        let reached = self.automaton.reach(&self.value_labels, budget, &mut ())?;
        Ok(self.automaton.rows().map(|class| reached.contains(class)).collect())
    }

    /// The minimal automaton of the forests in these classes that a variable may take.
    pub fn union(&self, classes: &[u32], budget: &mut Budget) -> Result<Budfa> {
        let mut automaton = self.automaton.clone();
        automaton.accepting.fill(false);
        classes.iter().for_each(|&class| automaton.accepting[class as usize] = true);
        if self.value_labels.len() < automaton.alphabet.len() {
            automaton = Bunfa::from(&automaton).over(&self.value_labels).tabulate(budget)?;
        }
        minimize(&automaton, Algorithm::Hopcroft, budget)
    }
}

/// The forests that no context of `target` tells from some forest of `value`.
pub fn saturation(value: &Language, target: &Language, budget: &mut Budget) -> Result<Budfa> {
    let alphabet = value.alphabet().union(target.alphabet());
    let is_marker = |name: &str| alphabet.is_marker(name) && value.alphabet().find(name).is_none();
    let classes = Classes::of(target, &alphabet, &alphabet.without(is_marker), budget)?;
    let (by_class, value_rules) = (Language::from(classes.automaton.clone()), value.to_rules(budget)?);
    let mut product = Product::region(&[(value, true), (&by_class, true)]);
    let reached = product.reach(budget)?;
    let pairs = reached.order.horizontal.iter().map(|&row| product.tuple(HState(row)));
    let met: Vec<u32> = pairs.filter(|pair| value_rules.accepts(HState(pair[0]))).map(|pair| pair[1]).collect();
    classes.union(&met, budget)
}
