use super::signature::Signature;
use super::term::applied;
use crate::automaton::Names;
use crate::automaton::bottom_up::{Below, BottomUp};
use crate::base::counted;

use crate::base::rich::{Rich, rich};
use crate::forest::{Alphabet, Label};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Rule {
    /// An ε-rule has none, and one child.
    pub symbol: Option<Label>,
    pub children: Vec<u32>,
    pub to: u32,
}

impl Rule {
    pub const BYTES: u64 = 96;
}

/// A nondeterministic bottom-up tree automaton with ε-rules. A missing rule rejects.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Nfta {
    pub signature: Signature,
    pub states: Vec<String>,
    pub accepting: Vec<bool>,
    /// In order, each once.
    rules: Vec<Rule>,
}

impl Nfta {
    pub fn new(signature: Signature, states: Vec<String>, accepting: Vec<bool>, mut rules: Vec<Rule>) -> Nfta {
        rules.sort_unstable();
        rules.dedup();
        Nfta { signature, states, accepting, rules }
    }

    /// With the states q0, q1, ...
    pub fn numbered(signature: Signature, accepting: Vec<bool>, rules: Vec<Rule>) -> Nfta {
        Nfta::new(signature, (0..accepting.len()).map(|state| format!("q{state}")).collect(), accepting, rules)
    }

    pub fn renumbered(self) -> Nfta {
        Nfta::numbered(self.signature, self.accepting, self.rules)
    }

    /// Accepts every tree.
    pub fn everything(signature: &Signature) -> Nfta {
        let rule = |(symbol, arity)| Rule { symbol: Some(symbol), children: vec![0; arity], to: 0 };
        Nfta::numbered(signature.clone(), vec![true], signature.shapes().map(rule).collect())
    }

    pub(super) fn rename_if_readable(&mut self, name: &dyn Fn(usize) -> String) {
        if let Some(names) = Names::if_readable(self.states.len(), name) {
            self.states = names;
        }
    }

    /// `{p,q}`, as the name of a state.
    pub(super) fn set_name(&self, members: impl Iterator<Item = u32>) -> String {
        let members: Vec<&str> = members.map(|state| self.states[state as usize].as_str()).collect();
        format!("{{{}}}", members.join(","))
    }

    pub fn finals(&self) -> impl Iterator<Item = u32> {
        (0..self.states.len() as u32).filter(|&state| self.accepting[state as usize])
    }

    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The rules of `symbol`; with `first`, only those whose first child has that state.
    pub fn rules_of(&self, symbol: Option<Label>, first: Option<u32>) -> &[Rule] {
        let key = |rule: &Rule| (rule.symbol, first.and(rule.children.first().copied()));
        let rules = &self.rules[self.rules.partition_point(|rule| key(rule) < (symbol, first))..];
        &rules[..rules.partition_point(|rule| key(rule) == (symbol, first))]
    }

    pub fn is_deterministic(&self) -> bool {
        let clash = |pair: &[Rule]| pair[0].symbol == pair[1].symbol && pair[0].children == pair[1].children;
        self.rules_of(None, None).is_empty() && !self.rules.windows(2).any(clash)
    }

    /// `states` and those that ε-rules lead to from them, in order.
    pub fn closure(&self, mut states: Vec<u32>) -> Vec<u32> {
        let mut seen: std::collections::BTreeSet<u32> = states.iter().copied().collect();
        while let Some(state) = states.pop() {
            states.extend(self.rules_of(None, Some(state)).iter().map(|rule| rule.to).filter(|&to| seen.insert(to)));
        }
        seen.into_iter().collect()
    }

    pub fn matching<'a>(&'a self, symbol: Label, below: Below<'a>) -> impl Iterator<Item = &'a Rule> {
        let fits = move |rule: &&Rule| {
            rule.children.len() == below.len()
                && rule.children.iter().zip(below).all(|(child, states)| states.binary_search(child).is_ok())
        };
        let firsts = below.first().map_or(vec![None], |states| states.iter().copied().map(Some).collect());
        firsts.into_iter().flat_map(move |first| self.rules_of(Some(symbol), first)).filter(fits)
    }

    pub fn left_side(&self, symbol: Option<Label>, children: Vec<Rich>) -> Rich {
        match symbol.map(|symbol| self.signature.symbols.piece(symbol)) {
            None => Rich::join(children, ""),
            Some(symbol) => applied(symbol, children),
        }
    }

    pub fn written(&self, rule: &Rule) -> Rich {
        let children = rule.children.iter().map(|&child| self.state(child).into()).collect();
        rich!(self.left_side(rule.symbol, children), " → ", self.state(rule.to))
    }
}

impl BottomUp for Nfta {
    fn alphabet(&self) -> &Alphabet {
        &self.signature.symbols
    }

    fn state_names(&self) -> &[String] {
        &self.states
    }

    fn states(&self, label: Label, below: Below) -> Vec<u32> {
        self.closure(self.matching(label, below).map(|rule| rule.to).collect())
    }

    fn accepts_roots(&self, roots: Below) -> bool {
        matches!(roots, [states] if states.iter().any(|&state| self.accepting[state as usize]))
    }

    fn rules_in_use(&self, label: Label, below: Below) -> Vec<Rich> {
        let silent = self.states(label, below).into_iter().flat_map(|state| self.rules_of(None, Some(state)));
        self.matching(label, below).chain(silent).map(|rule| self.written(rule)).collect()
    }

    fn objection(&self, label: Option<Label>, below: Below) -> Rich {
        match (label, below) {
            (None, [root]) => rich!(
                "The root gets ",
                self.state_or_set(root),
                if root.len() > 1 { ", and none of those is final." } else { ", which is not final." }
            ),
            (None, _) => {
                format!("A ranked automaton reads one tree, and this has {}.", counted(below.len(), "root")).into()
            }
            (Some(symbol), _) if !self.signature.arities(symbol).contains(&below.len()) => {
                let arities = self.signature.arities_text(symbol);
                let complaint = format!(" has arity {arities}, but here it has {}.", below.len());
                rich!(self.signature.symbols.piece(symbol), complaint)
            }
            _ => rich!(
                "There is no rule for ",
                self.left_side(label, below.iter().map(|states| self.state_or_set(states)).collect()),
                "."
            ),
        }
    }
}
