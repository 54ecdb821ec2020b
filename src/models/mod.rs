//! The models of automaton. Each answers for itself through [`Machine`], so that nothing above matches on the model.

pub mod forest;
pub mod grammars;
pub mod hedge;
pub mod notation;
pub mod presented;
pub mod ranked;
pub mod transducer;
pub mod universe;

use crate::automaton::Language;
use crate::automaton::minimize::Algorithm;
use crate::automaton::subsets::Variant;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::rich::Rich;
use crate::draw::Scene;
use crate::draw::automaton::Arrangement;
use crate::forest::{Alphabet, Forest};
use crate::ranked::Nfta;
use crate::story::Story;
use crate::story::forests::run::Input;
use crate::story::forests::{determinization, minimization};
use crate::story::portrayal::Subject;
use crate::story::trees::rules::RuleBook;
use notation::Syntax;
use serde::{Deserialize, Serialize};
use std::any::Any;
use std::rc::Rc;
use universe::Universe;

/// The statements whose text is a list of rules, in the order of the menus.
pub const SYNTAXES: [&Syntax; 9] = [
    &ranked::RANKED,
    &grammars::TOP_DOWN,
    &grammars::GRAMMAR,
    &grammars::REGEX,
    &transducer::TRANSDUCER,
    &transducer::MORPHISM,
    &hedge::HEDGE,
    &hedge::STEPWISE,
    &hedge::DTD,
];

pub type Told = Result<Rc<dyn Story>>;

/// An automaton or a transducer.
pub trait Machine: Any {
    /// As in "this is a ranked automaton".
    fn noun(&self) -> &'static str;

    /// A few words for a list of objects.
    fn summary(&self) -> String;

    fn size(&self) -> Size;

    /// The labels by which a forest is read for it.
    fn labels(&self) -> Option<&Alphabet>;

    /// The forests among which its complement is taken. `None` if it has no language.
    fn universe(&self) -> Option<Universe>;

    /// Its language, as a forest automaton.
    fn language(&self, _budget: &Budget) -> Result<Language> {
        Err(Error::new(format!("This is {}, not an automaton.", self.noun())))
    }

    /// Its language as a ranked automaton, if it is a model on ranked trees.
    fn ranked(self: Rc<Self>) -> Option<Rc<Nfta>> {
        None
    }

    /// Whether it accepts the forest, and why.
    fn verdict(&self, _forest: &Forest) -> Option<(bool, Rich)> {
        None
    }

    /// Sentences on what its verdicts leave out.
    fn caveat(&self) -> &str {
        ""
    }

    /// About the room of its rules, if a construction can pile those up without counting them.
    fn bytes(&self) -> u64 {
        0
    }

    /// Its statement's syntax and text, if it is written as a list of rules.
    fn written(&self, name: &str) -> Option<(&'static Syntax, String)>;

    /// In Timbuk's format, for other tools.
    fn timbuk(&self, _name: &str, _budget: &Budget) -> Option<Result<String>> {
        None
    }

    /// Its keys are promised.
    fn json(&self, budget: &Budget) -> Result<serde_json::Value>;

    /// The whole of it. `arrangement` places a drawn automaton's states.
    fn picture(&self, name: &str, arrangement: &Arrangement, budget: &Budget) -> Result<Scene>;

    /// `None` if it is drawn, and has an editor of its own.
    fn portrait(self: Rc<Self>) -> Option<Portrait>;

    fn run(self: Rc<Self>, subject: Subject, input: Input, budget: &mut Budget) -> Told;

    fn determinization(self: Rc<Self>, subject: Subject, variant: Variant, budget: &mut Budget) -> Told {
        determinization::story(subject, self.language(budget)?.to_rules(budget)?, variant, budget)
    }

    fn minimization(self: Rc<Self>, subject: Subject, algorithm: Algorithm, budget: &mut Budget) -> Told {
        minimization::story(subject, &self.language(budget)?, algorithm, budget)
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Size {
    pub states: usize,
    /// If it has states of that sort too.
    pub horizontal: Option<usize>,
    pub transitions: usize,
}

/// What stands beside the text of a list of rules.
pub struct Portrait {
    pub sentence: Rich,
    pub rules: Rc<dyn RuleBook>,
    /// How to read its picture.
    pub legend: &'static str,
    /// The labels among which the user can choose the root.
    pub roots: Vec<String>,
    pub offers: Vec<Offer>,
}

/// An operation that is made for a model, and its title in a menu. One that ends in `…` needs more arguments.
pub type Offer = (&'static str, &'static str);

/// The keys of its forest automaton, and those that every other model adds.
fn json_of_language(language: Language, model: &str, budget: &Budget) -> Result<serde_json::Value> {
    let mut object = language.json(budget)?;
    object["states"] = object["vertical"].clone();
    object["model"] = model.into();
    Ok(object)
}
