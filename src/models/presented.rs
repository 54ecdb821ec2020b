//! A ranked automaton that is given in another way. It is that automaton in all but its text, its pictures and its runs.

use super::notation::Syntax;
use super::universe::Universe;
use super::{Machine, Portrait, Size, Told};
use crate::automaton::Language;
use crate::automaton::minimize::Algorithm;
use crate::automaton::subsets::Variant;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::rich::Rich;
use crate::draw::Scene;
use crate::draw::automaton::Arrangement;
use crate::forest::{Alphabet, Forest};
use crate::ranked::Nfta;
use crate::story::forests::run::Input;
use crate::story::portrayal::Subject;
use crate::story::trees::ranked_rules::Parts;
use std::rc::Rc;

pub trait Presented: 'static {
    const SYNTAX: &'static Syntax;
    const NOUN: &'static str;

    fn automaton(&self) -> &Rc<Nfta>;

    /// In the direction in which it is read.
    fn is_deterministic(&self) -> bool {
        self.automaton().is_deterministic_downwards()
    }

    fn few_words(&self) -> String;

    fn text(&self) -> String;

    /// What its picture shows.
    fn drawn(&self) -> Parts<'_>;

    fn portrayed(self: Rc<Self>) -> Portrait;

    /// Whether it accepts the tree, and why.
    fn judged(&self, tree: &Forest) -> Option<(bool, Rich)> {
        self.automaton().verdict(tree)
    }

    fn told(self: Rc<Self>, subject: Subject, tree: Rc<Forest>) -> Told;
}

impl<T: Presented> Machine for T {
    fn noun(&self) -> &'static str {
        T::NOUN
    }

    fn summary(&self) -> String {
        self.few_words()
    }

    fn size(&self) -> Size {
        self.automaton().size()
    }

    fn labels(&self) -> Option<&Alphabet> {
        self.automaton().labels()
    }

    fn universe(&self) -> Option<Universe> {
        self.automaton().universe()
    }

    fn language(&self, budget: &Budget) -> Result<Language> {
        self.automaton().language(budget)
    }

    fn ranked(self: Rc<Self>) -> Option<Rc<Nfta>> {
        Some(self.automaton().clone())
    }

    fn verdict(&self, forest: &Forest) -> Option<(bool, Rich)> {
        self.judged(forest)
    }

    fn bytes(&self) -> u64 {
        self.automaton().bytes()
    }

    fn written(&self, _: &str) -> Option<(&'static Syntax, String)> {
        Some((T::SYNTAX, self.text()))
    }

    fn timbuk(&self, name: &str, budget: &Budget) -> Option<Result<String>> {
        self.automaton().timbuk(name, budget)
    }

    fn json(&self, budget: &Budget) -> Result<serde_json::Value> {
        let mut object = self.automaton().json(budget)?;
        object["model"] = T::SYNTAX.keyword.into();
        object["deterministic"] = self.is_deterministic().into();
        object["text"] = self.text().into();
        Ok(object)
    }

    fn picture(&self, name: &str, arrangement: &Arrangement, _: &Budget) -> Result<Scene> {
        self.drawn().picture(name, arrangement)
    }

    fn portrait(self: Rc<Self>) -> Option<Portrait> {
        Some(self.portrayed())
    }

    fn run(self: Rc<Self>, subject: Subject, input: Input, _: &mut Budget) -> Told {
        self.told(subject, input.forest)
    }

    fn determinization(self: Rc<Self>, subject: Subject, variant: Variant, budget: &mut Budget) -> Told {
        self.automaton().clone().determinization(subject, variant, budget)
    }

    fn minimization(self: Rc<Self>, subject: Subject, algorithm: Algorithm, budget: &mut Budget) -> Told {
        self.automaton().clone().minimization(subject, algorithm, budget)
    }
}
