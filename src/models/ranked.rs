//! Bottom-up automata on ranked trees.

use super::notation::{Family, Syntax};
use super::universe::Universe;
use super::{Machine, Portrait, Size, Told, json_of_language};
use crate::automaton::Language;
use crate::automaton::bottom_up::{Below, Labelling};
use crate::automaton::minimize::Algorithm;
use crate::automaton::subsets::Variant;
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::Rich;
use crate::draw::automaton::Arrangement;
use crate::draw::{self, Scene, allow_picture};
use crate::forest::{Alphabet, Forest, Label};
use crate::formats::timbuk;
use crate::ranked::{Nfta, Rule};
use crate::story::forests::run::Input;
use crate::story::portrayal::Subject;
use crate::story::trees::minimization::Minimization;
use crate::story::trees::ranked_rules::numbers_of;
use crate::story::trees::rules::{Lit, Rules};
use crate::story::trees::run::Run;
use crate::story::trees::subsets::{self, Subsets};
use std::rc::Rc;

pub const RANKED: Syntax = Syntax {
    keyword: "ranked",
    title: "ranked automaton",
    family: Family::Ranked,
    sample: "Ops f:2 a:0\nFinal States q\nTransitions\na -> p\nf(p, p) -> q\nf(p, q) -> q",
    reminder: &[
        ("Ops f:2 a:0", "symbols with their arities"),
        ("States p q", "optional"),
        ("Final States q", "accepted at the root"),
        ("a -> p", "a leaf"),
        ("f(p, q) -> q", "a node over its children's states"),
        ("p -> q", "an ε-rule, if p is a state"),
        ("Qf = {q}, f/2, a → p(a)", "a textbook's notation works too"),
    ],
    read: |reading| Ok(Rc::new(timbuk::read(reading.text, reading.notes)?)),
    relabel: |text, old, new| Ok(timbuk::relabel(text, old, new)),
};

pub(super) fn run(title: String, automaton: Rc<Nfta>, tree: Rc<Forest>) -> Run {
    let rules = Rules::new(title, automaton.clone());
    let own = automaton.clone();
    let in_use = move |symbol: Label, below: Below, states: &[u32]| {
        let silent = states.iter().flat_map(|&state| own.rules_of(None, Some(state)));
        Lit {
            rules: numbers_of(&own, own.matching(symbol, below).chain(silent)),
            things: vec![own.signature.symbols.piece(symbol)],
            ..Lit::default()
        }
    };
    Run::new(automaton, rules, Box::new(in_use), tree)
}

impl Machine for Nfta {
    fn noun(&self) -> &'static str {
        "a ranked automaton"
    }

    fn summary(&self) -> String {
        format!("ranked, {}", counted(self.states.len(), "state"))
    }

    fn size(&self) -> Size {
        Size { states: self.states.len(), horizontal: None, transitions: self.rules().len() }
    }

    fn labels(&self) -> Option<&Alphabet> {
        Some(&self.signature.symbols)
    }

    fn universe(&self) -> Option<Universe> {
        Some(Universe::Trees(self.signature.clone()))
    }

    fn language(&self, budget: &Budget) -> Result<Language> {
        self.to_bunfa(budget).map(Into::into)
    }

    fn verdict(&self, forest: &Forest) -> Option<(bool, Rich)> {
        let run = Labelling::of(self, forest);
        Some((run.is_accepted, run.reason(self, forest)))
    }

    fn bytes(&self) -> u64 {
        Rule::BYTES * (self.states.len() + self.rules().len()) as u64
    }

    fn written(&self, name: &str) -> Option<(&'static Syntax, String)> {
        Some((&RANKED, timbuk::write(name, self)))
    }

    fn timbuk(&self, name: &str, budget: &Budget) -> Option<Result<String>> {
        Some(timbuk::export(name, self, budget))
    }

    fn json(&self, budget: &Budget) -> Result<serde_json::Value> {
        let mut object = json_of_language(self.language(budget)?, RANKED.keyword, budget)?;
        object["rules"] = self.rules().len().into();
        object["deterministic"] = self.is_deterministic().into();
        Ok(object)
    }

    fn picture(&self, name: &str, _: &Arrangement, _: &Budget) -> Result<Scene> {
        allow_picture(self.states.len() + self.rules().len())?;
        let graph = draw::ranked::graph(name, self);
        Ok(graph.scene(&graph.layout()))
    }

    fn portrait(self: Rc<Self>) -> Option<Portrait> {
        let kind = if self.is_deterministic() { "Deterministic" } else { "Nondeterministic" };
        Some(Portrait {
            sentence: format!("{kind}, with {}.", subsets::size(&self)).into(),
            rules: self,
            legend: "numbers say which child a state is",
            roots: Vec::new(),
            offers: &[],
        })
    }

    fn run(self: Rc<Self>, subject: Subject, input: Input, _: &mut Budget) -> Told {
        Ok(Rc::new(run(format!("The automaton {}", subject.name), self, input.forest)))
    }

    fn determinization(self: Rc<Self>, subject: Subject, _: Variant, budget: &mut Budget) -> Told {
        Ok(Rc::new(Subsets::new(subject.name, self, budget)?))
    }

    fn minimization(self: Rc<Self>, subject: Subject, _: Algorithm, budget: &mut Budget) -> Told {
        Ok(Rc::new(Minimization::new(subject.name, &self, budget)?))
    }
}
