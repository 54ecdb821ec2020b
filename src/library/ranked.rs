//! Automata on ranked trees.

use super::language::{Inner, Sealed};
use super::{Forest, Language, budget};
use crate::automaton::bottom_up::Labelling;
use crate::base::error::Error;
use crate::base::interner::Interner;
use crate::formats::timbuk;
use crate::ranked::{Nfta, Rule, Signature};

use std::fmt;
use std::rc::Rc;
use std::str::FromStr;

/// A bottom-up automaton on trees in which each symbol has a fixed number of children. It may be nondeterministic.
///
/// It prints and parses in Timbuk's format.
#[derive(Clone)]
pub struct RankedAutomaton(Rc<Nfta>);

/// Gathers the rules of a [`RankedAutomaton`]. States and symbols are added as they are named.
#[derive(Default)]
pub struct RankedBuilder {
    signature: Signature,
    states: Interner<String>,
    finals: Vec<u32>,
    rules: Vec<Rule>,
    mistake: Option<Error>,
}

impl RankedBuilder {
    /// Adds a symbol that may have no rule. That matters to the complement.
    pub fn symbol(&mut self, name: &str, arity: usize) -> &mut Self {
        if let Err(error) = self.signature.add(name, arity) {
            self.mistake.get_or_insert(error);
        }
        self
    }

    /// A node with this symbol, whose children have these states, can get the state `to`.
    pub fn rule(&mut self, symbol: &str, children: &[&str], to: &str) -> &mut Self {
        let symbol = self.symbol(symbol, children.len()).signature.symbols.find(symbol);
        let children = children.iter().map(|&child| self.states.intern(child)).collect();
        self.rules.push(Rule { symbol, children, to: self.states.intern(to) });
        self
    }

    /// A node that can get the state `from` can get `to` as well.
    pub fn epsilon(&mut self, from: &str, to: &str) -> &mut Self {
        self.rules.push(Rule { symbol: None, children: vec![self.states.intern(from)], to: self.states.intern(to) });
        self
    }

    /// Accepts a tree whose root can get this state.
    pub fn accepting(&mut self, state: &str) -> &mut Self {
        self.finals.push(self.states.intern(state));
        self
    }

    /// Fails if a symbol has more children than the limit. It may have several arities.
    pub fn build(self) -> Result<RankedAutomaton, Error> {
        self.mistake.map_or(Ok(()), Err)?;
        let mut accepting = vec![false; self.states.len()];
        self.finals.iter().for_each(|&state| accepting[state as usize] = true);
        Ok(RankedAutomaton::of(Nfta::new(self.signature, self.states.into_vec(), accepting, self.rules)))
    }
}

impl RankedAutomaton {
    /// Starts an automaton that has no rule yet.
    pub fn builder() -> RankedBuilder {
        RankedBuilder::default()
    }

    fn of(automaton: Nfta) -> RankedAutomaton {
        RankedAutomaton(Rc::new(automaton))
    }

    /// The names of its states.
    pub fn states(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.states.iter().map(String::as_str)
    }

    /// Each with each of its arities.
    pub fn symbols(&self) -> impl Iterator<Item = (&str, usize)> {
        self.0.signature.iter()
    }

    /// Whether it has no ε-rule, and no two rules with one left side.
    pub fn is_deterministic(&self) -> bool {
        self.0.is_deterministic()
    }

    /// For each node of the tree, the states that it can get. The run stops at the first node that gets none.
    pub fn run(&self, tree: &Forest) -> Vec<Vec<&str>> {
        let run = Labelling::of(self.0.as_ref(), &tree.0);
        let names = |node| run.states(node).iter().map(|&state| self.0.states[state as usize].as_str()).collect();
        (0..tree.len()).map(names).collect()
    }

    /// By the subset construction.
    pub fn determinize(&self) -> Result<RankedAutomaton, Error> {
        Ok(RankedAutomaton::of(self.0.determinized(false, &mut budget())?.automaton))
    }

    /// The complete minimal deterministic automaton.
    pub fn minimize(&self) -> Result<RankedAutomaton, Error> {
        self.0.minimized(&mut budget()).map(RankedAutomaton::of)
    }

    /// Without the states that no accepted tree uses.
    pub fn trim(&self) -> Result<RankedAutomaton, Error> {
        self.0.trimmed(&mut budget(), &mut ()).map(RankedAutomaton::of)
    }

    /// The trees over its symbols that it rejects.
    pub fn complement(&self) -> Result<RankedAutomaton, Error> {
        self.0.complement(&mut budget()).map(RankedAutomaton::of)
    }

    /// The trees that either accepts.
    pub fn union(&self, other: &RankedAutomaton) -> RankedAutomaton {
        RankedAutomaton::of(self.0.union(&other.0))
    }

    /// The trees that both accept.
    pub fn intersection(&self, other: &RankedAutomaton) -> Result<RankedAutomaton, Error> {
        self.0.intersection(&other.0, &mut budget(), &mut ()).map(RankedAutomaton::of)
    }

    /// The trees that this accepts and `other` does not.
    pub fn difference(&self, other: &RankedAutomaton) -> Result<RankedAutomaton, Error> {
        self.0.difference(&other.0, &mut budget()).map(RankedAutomaton::of)
    }
}

/// Two ranked automata are compared by antichains, which is much faster than as forest automata.
pub(super) fn both(one: Inner, other: Inner) -> Option<(Rc<Nfta>, Rc<Nfta>)> {
    let ranked = |Inner(machine)| machine.ranked();
    ranked(one).zip(ranked(other))
}

impl Language for RankedAutomaton {}

impl Sealed for RankedAutomaton {
    fn inner(&self) -> Inner {
        Inner(self.0.clone())
    }
}

impl FromStr for RankedAutomaton {
    type Err = Error;

    fn from_str(text: &str) -> Result<RankedAutomaton, Error> {
        let read = timbuk::read(text, &mut Default::default());
        read.map(RankedAutomaton::of).map_err(|error| error.in_file("automaton", text))
    }
}

impl fmt::Display for RankedAutomaton {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&timbuk::write("A", &self.0))
    }
}

impl fmt::Debug for RankedAutomaton {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.inner().0.summary())
    }
}

impl fmt::Debug for RankedBuilder {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("RankedBuilder").finish_non_exhaustive()
    }
}
