//! Top-down automata, regular tree grammars and regular tree expressions.

use super::notation::{Family, Syntax};
use super::presented::Presented;
use super::{Portrait, Told, ranked};
use crate::base::counted;
use crate::base::error::Result;
use crate::base::notes::Notes;
use crate::base::rich::Rich;
use crate::forest::Forest;
use crate::formats::productions::{self, Flavor};
use crate::formats::sketch::Dialect;
use crate::formats::tree_regex;
use crate::ranked::grammar::Grammar;
use crate::ranked::regex::Regex;
use crate::ranked::{Nfta, Signature};
use crate::story::portrayal::Subject;
use crate::story::trees::derivation::{self, Derivation};
use crate::story::trees::ranked_rules::{Downward, Parts, Productions, RankedRules};
use crate::story::trees::{descent, subsets};
use std::rc::Rc;

pub const TOP_DOWN: Syntax = Syntax {
    keyword: "topdown",
    title: "top-down automaton",
    family: Family::Ranked,
    sample: "initial q\nq -> f(p, q)\nq -> b\np -> a",
    reminder: &[
        ("initial q", "the root's state"),
        ("q -> f(p, q)", "a node, and its children's states"),
        ("p -> a | b", "leaves"),
        ("q -> p", "an ε-rule, if p is a state"),
        ("q(f(x, y)) → f(p(x), q(y))", "a textbook's notation works too"),
        ("Ops f:2 a:0, states p", "optional, on two lines"),
    ],
    dialect: Some(Dialect::TopDown),
    read: |reading| {
        let grammar = productions::read(reading.text, Flavor::TopDown, reading.notes)?;
        Ok(Rc::new(Downward(Rc::new(grammar.flattened().automaton))))
    },
    relabel: |text, old, new| Ok(productions::relabel(text, Flavor::TopDown, old, new)),
};

pub const GRAMMAR: Syntax = Syntax {
    keyword: "grammar",
    title: "tree grammar",
    family: Family::Ranked,
    sample: "start S\nS -> f(S, g(A)) | a\nA -> g(A) | b",
    reminder: &[
        ("start S", "where a derivation starts"),
        ("S -> f(S, g(A)) | a", "two productions; they may nest"),
        ("S -> A", "a nonterminal is a name with a production"),
        ("Ops f:2 a:0", "optional: the symbols with their arities"),
    ],
    dialect: None,
    read: |reading| Ok(Rc::new(Productions::new(productions::read(reading.text, Flavor::Grammar, reading.notes)?))),
    relabel: |text, old, new| Ok(productions::relabel(text, Flavor::Grammar, old, new)),
};

pub const REGEX: Syntax = Syntax {
    keyword: "tree_regex",
    title: "tree expression",
    family: Family::Ranked,
    sample: "f(x, x)*x .x a",
    reminder: &[
        ("f(E, F), a", "a symbol over expressions; a leaf"),
        ("E | F, ∅", "the trees of either; no tree"),
        ("E .x F", "a tree of F in place of each leaf x of E"),
        ("E*x", "x alone, or E with these in place of each x"),
        ("Ops f:2 a:0 b:0", "an optional first line, for further symbols"),
    ],
    dialect: None,
    read: |reading| Ok(Rc::new(Expression::read(reading.text, reading.notes)?)),
    relabel: |text, old, new| Ok(tree_regex::relabel(text, old, new)),
};

impl Presented for Downward {
    const SYNTAX: &'static Syntax = &TOP_DOWN;
    const NOUN: &'static str = "a top-down automaton";

    fn automaton(&self) -> &Rc<Nfta> {
        &self.0
    }

    fn few_words(&self) -> String {
        format!("top-down, {}", counted(self.0.states.len(), "state"))
    }

    fn text(&self) -> String {
        let mut grammar = Grammar::of_rules(&self.0);
        grammar.productions.sort_by_cached_key(|rule| (!self.0.accepting[rule.head as usize], rule.head));
        productions::write(&grammar, Flavor::TopDown)
    }

    fn drawn(&self) -> Parts<'_> {
        self.parts()
    }

    fn portrayed(self: Rc<Self>) -> Portrait {
        let kind = if self.is_deterministic() { "Deterministic" } else { "Nondeterministic" };
        Portrait {
            sentence: format!("{kind} from the root down, with {}.", subsets::size(&self.0)).into(),
            rules: self,
            legend: "numbers say which child gets a state",
            roots: Vec::new(),
            offers: ranked::offers(&[], "as_topdown"),
        }
    }

    fn judged(&self, tree: &Forest) -> Option<(bool, Rich)> {
        let descent = self.0.descent(tree);
        Some((descent.is_accepted(), descent::reason(&self.0, &descent, tree)))
    }

    fn told(self: Rc<Self>, subject: Subject, tree: Rc<Forest>) -> Told {
        Ok(Rc::new(descent::Run::new(subject, self, tree)))
    }
}

impl Presented for Productions {
    const SYNTAX: &'static Syntax = &GRAMMAR;
    const NOUN: &'static str = "a grammar";

    fn automaton(&self) -> &Rc<Nfta> {
        &self.flat.0
    }

    fn few_words(&self) -> String {
        format!("grammar, {}", counted(self.grammar.productions.len(), "production"))
    }

    fn text(&self) -> String {
        productions::write(&self.grammar, Flavor::Grammar)
    }

    fn drawn(&self) -> Parts<'_> {
        self.flat.parts()
    }

    fn portrayed(self: Rc<Self>) -> Portrait {
        let Grammar { nonterminals, productions, .. } = &self.grammar;
        let [nonterminals, productions] =
            [counted(nonterminals.len(), "nonterminal"), counted(productions.len(), "production")];
        Portrait {
            sentence: format!("{nonterminals} and {productions}.").into(),
            rules: self,
            legend: "as a top-down automaton, with a state for each inner tree",
            roots: Vec::new(),
            offers: ranked::offers(&[("normal_form", "Its normal form")], "as_grammar"),
        }
    }

    fn judged(&self, tree: &Forest) -> Option<(bool, Rich)> {
        let descent = self.flat.0.descent(tree);
        Some((descent.is_accepted(), derivation::reason(self, &descent, tree)))
    }

    fn told(self: Rc<Self>, subject: Subject, tree: Rc<Forest>) -> Told {
        Ok(Rc::new(Derivation::new(subject, self, tree)))
    }
}

/// A regular tree expression, with its automaton.
pub struct Expression {
    pub regex: Regex,
    automaton: Rc<Nfta>,
}

impl Expression {
    pub fn new(regex: Regex, declared: &Signature) -> Result<Expression> {
        let mut automaton = regex.automaton(&mut ())?;
        automaton.signature = automaton.signature.union(declared);
        automaton.signature.symbols = automaton.signature.symbols.with_bare_zero(declared.symbols.has_bare_zero());
        Ok(Expression { regex, automaton: Rc::new(automaton) })
    }

    pub fn read(text: &str, notes: &mut Notes) -> Result<Expression> {
        let (regex, declared) = tree_regex::read(text, notes)?;
        Expression::new(regex, &declared)
    }
}

impl Presented for Expression {
    const SYNTAX: &'static Syntax = &REGEX;
    const NOUN: &'static str = "a tree expression";

    fn automaton(&self) -> &Rc<Nfta> {
        &self.automaton
    }

    fn is_deterministic(&self) -> bool {
        self.automaton.is_deterministic()
    }

    fn few_words(&self) -> String {
        format!("expression, {}", counted(self.regex.parts().count(), "part"))
    }

    fn text(&self) -> String {
        tree_regex::write(&self.regex, &self.automaton.signature)
    }

    fn drawn(&self) -> Parts<'_> {
        self.automaton.parts()
    }

    fn portrayed(self: Rc<Self>) -> Portrait {
        Portrait {
            sentence: format!("Its automaton has {}.", subsets::size(&self.automaton)).into(),
            rules: self.automaton.clone(),
            legend: "its automaton",
            roots: Vec::new(),
            offers: ranked::offers(&[], "as_regex"),
        }
    }

    fn told(self: Rc<Self>, subject: Subject, tree: Rc<Forest>) -> Told {
        Ok(Rc::new(ranked::run("The automaton of", subject, self.automaton.clone(), tree)))
    }
}
