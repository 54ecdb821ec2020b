use super::explore::build_bunfa;
use super::stepper::{RuleStepper, Stepper, TableStepper};
use super::subsets::{Subsets, Variant, determinize};
use super::{Budfa, Bunfa, BySort, Model, Names};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::forest::Alphabet;
use crate::forest::marks::MarkOrder;
use std::rc::Rc;

/// An automaton of any model. It holds no forest with a label outside its alphabet.
#[derive(Clone, Debug)]
pub enum Language {
    Table(Rc<Budfa>),
    Rules(Rc<Bunfa>),
}

impl From<Budfa> for Language {
    fn from(automaton: Budfa) -> Language {
        Language::Table(Rc::new(automaton))
    }
}

impl From<Bunfa> for Language {
    fn from(automaton: Bunfa) -> Language {
        Language::Rules(Rc::new(automaton))
    }
}

impl Language {
    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Language::Table(table) => &table.alphabet,
            Language::Rules(rules) => &rules.alphabet,
        }
    }

    pub fn names(&self) -> &BySort<Names> {
        match self {
            Language::Table(table) => &table.names,
            Language::Rules(rules) => &rules.names,
        }
    }

    pub fn model(&self) -> Model {
        match self {
            Language::Table(_) => Model::Budfa,
            Language::Rules(rules) => rules.model,
        }
    }

    /// The room of its transitions, unless a clone shares them.
    pub fn unshared_bytes(&self) -> u64 {
        match self {
            Language::Table(table) if Rc::strong_count(table) == 1 => table.bytes(),
            Language::Rules(rules) if Rc::strong_count(rules) == 1 => rules.bytes(),
            _ => 0,
        }
    }

    pub fn is_deterministic(&self) -> bool {
        match self {
            Language::Table(_) => true,
            Language::Rules(rules) => rules.is_deterministic(),
        }
    }

    /// The automaton as it is, reading the labels of `alphabet`.
    pub fn stepper(&self, alphabet: &Alphabet) -> Box<dyn Stepper + '_> {
        match self {
            Language::Table(table) => Box::new(TableStepper::new(table, alphabet)),
            Language::Rules(rules) => Box::new(RuleStepper::new(rules, alphabet)),
        }
    }

    /// As `stepper`, but determinized on the fly where that is needed.
    pub fn deterministic_stepper(&self, alphabet: &Alphabet) -> Box<dyn Stepper + '_> {
        match self {
            Language::Rules(rules) if !rules.is_deterministic() => Box::new(Subsets::new(rules, alphabet)),
            _ => self.stepper(alphabet),
        }
    }

    pub fn to_budfa(&self, budget: &mut Budget) -> Result<Rc<Budfa>> {
        Ok(match self {
            Language::Table(table) => table.clone(),
            Language::Rules(rules) if rules.is_deterministic() => Rc::new(rules.tabulate(budget)?),
            Language::Rules(rules) => Rc::new(determinize(rules, Variant::Reachable, budget, &mut ())?.automaton),
        })
    }

    pub fn to_rules(&self, budget: &Budget) -> Result<Rc<Bunfa>> {
        Ok(match self {
            Language::Table(table) => {
                let rules = table.gamma_table().iter().filter(|&&to| to != u32::MAX).count();
                budget.allow_memory(rules as u64 * 32, "Listing the automaton's rules")?;
                Rc::new(table.as_ref().into())
            }
            Language::Rules(rules) => rules.clone(),
        })
    }

    /// The same language, whose forests print as a reader who knows `known` needs them.
    pub fn spelled_among(mut self, known: &Alphabet) -> Language {
        if known.has_bare_zero() && !self.alphabet().has_bare_zero() {
            let alphabet = match &mut self {
                Language::Table(table) => &mut Rc::make_mut(table).alphabet,
                Language::Rules(rules) => &mut Rc::make_mut(rules).alphabet,
            };
            *alphabet = alphabet.clone().with_bare_zero(true);
        }
        self
    }

    /// The same language, with the marks of its labels in this order.
    pub fn with_marks_in(self, order: &MarkOrder, budget: &Budget) -> Result<Language> {
        if !order.changes(self.alphabet()) {
            return Ok(self);
        }
        let (alphabet, images) = order.respelled(self.alphabet());
        let images: Vec<_> = images.into_iter().map(Some).collect();
        let mut rules = self.to_rules(budget)?.relabelled(&alphabet, &images);
        // Two spellings of one label may have had different rules.
        if rules.model == Model::Budfa && !rules.is_deterministic() {
            rules.model = Model::Bunfa;
        }
        Ok(rules.into())
    }

    pub fn trimmed(&self, budget: &mut Budget) -> Result<Language> {
        Ok(match self {
            Language::Table(table) => table.trimmed(budget)?.into(),
            Language::Rules(rules) => {
                build_bunfa(&mut *self.stepper(&rules.alphabet), &rules.alphabet, budget, &mut ())?.0.into()
            }
        })
    }
}

/// Languages combine over the union of their alphabets.
pub fn shared_alphabet<'a>(languages: impl IntoIterator<Item = &'a Language>) -> Alphabet {
    languages.into_iter().fold(Alphabet::default(), |all, language| all.union(language.alphabet()))
}
