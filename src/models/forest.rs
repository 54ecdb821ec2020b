//! BUDFAs, BUNFAs and automata on a monoid.

use super::notation::Syntax;
use super::universe::Universe;
use super::{Machine, Portrait, Size, Told};
use crate::automaton::run::run;
use crate::automaton::stepper::Total;
use crate::automaton::{BySort, Language, Model, Names};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::grouped;
use crate::base::rich::Rich;
use crate::draw::automaton::Arrangement;
use crate::draw::{self, Scene, allow_picture};
use crate::forest::{Alphabet, Forest};
use crate::story::forests::explain::Narrator;
use crate::story::forests::run::{Input, Run};
use crate::story::portrayal::Subject;
use serde_json::json;
use std::rc::Rc;

impl Machine for Language {
    fn noun(&self) -> &'static str {
        "an automaton"
    }

    fn summary(&self) -> String {
        automaton_summary(self.model(), self.names())
    }

    fn size(&self) -> Size {
        let rows = self.names().horizontal.len();
        let trees = self.names().vertical.len();
        let horizontal = (self.model() != Model::Monoid).then_some(rows);
        Size { states: trees, horizontal, transitions: rows * (trees + self.alphabet().len()) }
    }

    fn labels(&self) -> Option<&Alphabet> {
        Some(self.alphabet())
    }

    fn universe(&self) -> Option<Universe> {
        Some(Universe::Forests(self.alphabet().clone()))
    }

    fn language(&self, _: &Budget) -> Result<Language> {
        Ok(self.clone())
    }

    fn verdict(&self, forest: &Forest) -> Option<(bool, Rich)> {
        let alphabet = self.alphabet();
        let mut stepper = self.deterministic_stepper(alphabet);
        let outcome = run(&mut *stepper, alphabet, forest, &mut ());
        let name = |state| stepper.name_or_sink(state);
        let narrator =
            Narrator { model: self.model(), alphabet, forest, on_sets: !self.is_deterministic(), name: &name };
        Some((outcome.is_accepted(), narrator.reason(outcome)))
    }

    fn bytes(&self) -> u64 {
        if let Language::Rules(automaton) = self { automaton.bytes() } else { 0 }
    }

    fn written(&self, _: &str) -> Option<(&'static Syntax, String)> {
        None
    }

    fn json(&self, _: &Budget) -> Result<serde_json::Value> {
        Ok(json!({
            "kind": "automaton",
            "horizontal": self.names().horizontal.len(),
            "vertical": self.names().vertical.len(),
            "model": self.model().keyword(),
            "alphabet": self.alphabet().names().collect::<Vec<_>>(),
        }))
    }

    fn picture(&self, name: &str, arrangement: &Arrangement, budget: &Budget) -> Result<Scene> {
        allow_picture(self.names().horizontal.len())?;
        Ok(draw::automaton::scene(name, &*self.to_rules(budget)?, arrangement))
    }

    fn portrait(self: Rc<Self>) -> Option<Portrait> {
        None
    }

    fn run(self: Rc<Self>, subject: Subject, input: Input, budget: &mut Budget) -> Told {
        Ok(Rc::new(Run::new(subject, self.to_rules(budget)?, input)))
    }
}

pub fn automaton_summary(model: Model, names: &BySort<Names>) -> String {
    let [rows, trees] = [&names.horizontal, &names.vertical].map(|names| grouped(names.len() as u64));
    if model == Model::Monoid {
        format!("on a monoid of {rows}")
    } else {
        format!("{} ({rows}, {trees})", model.title())
    }
}
