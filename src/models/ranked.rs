//! Bottom-up automata on ranked trees.

use super::notation::{Family, Syntax};
use super::universe::Universe;
use super::{Machine, Offer, Portrait, Size, Told, json_of_language};
use crate::automaton::Language;
use crate::automaton::bottom_up::{Below, BottomUp, Labelling};
use crate::automaton::minimize::Algorithm;
use crate::automaton::subsets::Variant;
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Rich, Role};
use crate::draw::Scene;
use crate::draw::automaton::Arrangement;
use crate::forest::{Alphabet, Forest, Label};
use crate::formats::sketch::{Dialect, Head};
use crate::formats::timbuk;
use crate::ranked::{Nfta, Rule};
use crate::story::forests::run::Input;
use crate::story::frame::Gap;
use crate::story::portrayal::Subject;
use crate::story::trees::minimization::Minimization;
use crate::story::trees::ranked_rules::{RankedRules, numbers_of};
use crate::story::trees::rules::{Lit, Rules};
use crate::story::trees::run::Run;
use crate::story::trees::subsets::{self, Aim, Subsets};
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
    dialect: Some(Dialect::Ranked),
    read: |reading| Ok(Rc::new(timbuk::read(reading.text, reading.notes)?)),
    relabel: |text, old, new| Ok(timbuk::relabel(text, old, new)),
};

/// What every model on ranked trees offers, after its own. A conversion to the model itself is left out.
pub(super) fn offers(own: &[Offer], to_itself: &str) -> Vec<Offer> {
    let shared = [
        ("without_epsilon", "Remove the ε-rules"),
        ("trim", "Trim it"),
        ("complement", "Take its complement"),
        ("intersection", "Take a product…"),
        ("as_ranked", "As a bottom-up automaton"),
        ("as_topdown", "As a top-down automaton"),
        ("as_grammar", "As a grammar"),
        ("as_regex", "As an expression"),
        ("finite", "Is it finite?"),
        ("top_down_deterministic", "Is it top-down deterministic?"),
    ];
    own.iter().copied().chain(shared).filter(|&(operation, _)| operation != to_itself).collect()
}

pub(super) fn run(noun: &str, subject: Subject, automaton: Rc<Nfta>, tree: Rc<Forest>) -> Run {
    let rules = Rules::of(noun, subject, automaton.clone());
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

    fn ranked(self: Rc<Self>) -> Option<Rc<Nfta>> {
        Some(self)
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

    fn picture(&self, name: &str, arrangement: &Arrangement, _: &Budget) -> Result<Scene> {
        self.parts().picture(name, arrangement)
    }

    fn portrait(self: Rc<Self>) -> Option<Portrait> {
        let kind = if self.is_deterministic() { "Deterministic" } else { "Nondeterministic" };
        Some(Portrait {
            sentence: format!("{kind}, with {}.", subsets::size(&self)).into(),
            rules: self,
            legend: "numbers say which child a state is",
            roots: Vec::new(),
            offers: offers(&[], "as_ranked"),
        })
    }

    fn run(self: Rc<Self>, subject: Subject, input: Input, _: &mut Budget) -> Told {
        let mut run = run("The automaton", subject, self.clone(), input.forest);
        run.gap = gap(&self, &run, Dialect::Ranked);
        Ok(Rc::new(run))
    }

    fn determinization(self: Rc<Self>, subject: Subject, _: Variant, budget: &mut Budget) -> Told {
        Ok(Rc::new(Subsets::new(subject, self, Aim::Determinism, budget)?))
    }

    fn minimization(self: Rc<Self>, subject: Subject, _: Algorithm, budget: &mut Budget) -> Told {
        Ok(Rc::new(Minimization::new(subject, &self, budget)?))
    }
}

/// The rule that a stuck run lacks, unless its symbol has another arity.
pub fn gap(automaton: &Nfta, run: &Run, dialect: Dialect) -> Option<Gap> {
    let (symbol, below) = run.stuck()?;
    automaton.signature.check_arity(symbol, below.len()).ok()?;
    let children = below.iter().map(|states| automaton.state(states[0])).collect();
    Some(Gap::of_rule(dialect.rule(Head::Symbol(symbol.into()), children, None), Role::Vertical, &automaton.states))
}
