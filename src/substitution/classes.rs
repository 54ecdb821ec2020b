//! The classes of a language's horizontal monoid, and saturation by them (Definition 19).
//!
//! An automaton's horizontal states would be too coarse, since a variable can have siblings to its left.

use crate::algebra::Horizontal;
use crate::automaton::explore::{Reached, build_budfa};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::product::Product;
use crate::automaton::smallest::Smallest;
use crate::automaton::{Budfa, Bunfa, HState, Language};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;
use crate::base::rich::{Piece, Rich};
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

    /// Each class's smallest forest, and whether the language holds it.
    pub fn named(&self) -> Vec<(Piece, bool)> {
        (0..)
            .zip(&self.horizontal.accepting)
            .map(|(class, &is_in)| (self.horizontal.monoid.name(class), is_in))
            .collect()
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

/// What an observer of a saturation sees.
pub enum Met {
    /// Each class's smallest forest, and whether the target holds it.
    Classes(Vec<(Piece, bool)>),
    /// The smallest forest that has this state in the value's automaton, and lies in this class.
    Pair { row: HState, class: u32, forest: Rich },
}

/// The forests that no context of `target` tells from some forest of `value`.
pub fn saturation(
    value: &Language,
    target: &Language,
    budget: &mut Budget,
    observer: &mut impl Observer<Met>,
) -> Result<Budfa> {
    let alphabet = value.alphabet().union(target.alphabet());
    let is_marker = |name: &str| alphabet.is_marker(name) && value.alphabet().find(name).is_none();
    let classes = Classes::of(target, &alphabet, &alphabet.without(is_marker), budget)?;
    observer.see(|| Met::Classes(classes.named()));
    let (by_class, value_rules) = (Language::from(classes.automaton.clone()), value.to_rules(budget)?);
    let mut product = Product::region(&[(value, true), (&by_class, true)]);
    let labels = product.alphabet.clone();
    let smallest = Smallest::of_every_state(&mut product, &labels, budget)?;
    let mut met = Vec::new();
    for pair in smallest.marked.horizontal.iter().map(|&pair| HState(pair)) {
        let (row, class) = (HState(product.tuple(pair)[0]), product.tuple(pair)[1]);
        met.extend(value_rules.accepts(row).then_some(class));
        observer.see(|| Met::Pair { row, class, forest: smallest.describe(pair.into()) });
    }
    classes.union(&met, budget)
}
