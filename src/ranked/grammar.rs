//! Regular tree grammars, to and from automata (Comon et al., section 2.1).

use super::nfta::{Nfta, Rule};
use super::signature::Signature;
use super::term::{Node, Term, applied};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::free_name;
use crate::base::rich::{Piece, Rich, Role, rich};
use rustc_hash::FxHashSet;

#[derive(Clone, Debug, PartialEq)]
pub struct Production {
    pub head: u32,
    /// Its variables are nonterminals.
    pub body: Term,
}

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub signature: Signature,
    pub nonterminals: Vec<String>,
    pub starts: Vec<u32>,
    pub productions: Vec<Production>,
}

/// A grammar as an automaton, whose states are its nonterminals and then the inner nodes of its productions.
pub struct Flattened {
    pub automaton: Nfta,
    /// The rules of each production. That of its root is the last.
    pub pieces: Vec<Vec<Rule>>,
}

impl Grammar {
    /// A production for each rule, in their order, and a start for each final state.
    pub fn of_rules(automaton: &Nfta) -> Grammar {
        let production = |Rule { symbol, children, to }: &Rule| {
            let root = symbol.map(|symbol| Node::Symbol(symbol, children.len()));
            let leaves = children.iter().map(|&child| Node::Variable(child as usize));
            Production { head: *to, body: Term(root.into_iter().chain(leaves).collect()) }
        };
        Grammar {
            signature: automaton.signature.clone(),
            nonterminals: automaton.states.clone(),
            starts: automaton.finals().collect(),
            productions: automaton.rules().iter().map(production).collect(),
        }
    }

    /// With one start, whose productions come first.
    pub fn of(automaton: &Nfta) -> Grammar {
        let mut grammar = Grammar::of_rules(automaton);
        if grammar.starts.len() != 1 {
            let head = grammar.nonterminals.len() as u32;
            grammar.nonterminals.push(free_name("S", |name| grammar.has_name(name)));
            let finals = std::mem::replace(&mut grammar.starts, vec![head]);
            let unit = |state: u32| Production { head, body: Term(vec![Node::Variable(state as usize)]) };
            grammar.productions.extend(finals.into_iter().map(unit));
        }
        let start = grammar.starts[0];
        grammar.productions.sort_by_cached_key(|production| (production.head != start, production.head));
        grammar
    }

    fn has_name(&self, name: &str) -> bool {
        self.signature.symbols.find(name).is_some() || self.nonterminals.iter().any(|own| own == name)
    }

    pub fn flattened(&self) -> Flattened {
        let mut states = self.nonterminals.clone();
        let taken: FxHashSet<&str> =
            self.signature.symbols.names().chain(self.nonterminals.iter().map(String::as_str)).collect();
        let mut names = (1..).map(|number| format!("N{number}")).filter(|name| !taken.contains(name.as_str()));
        let mut fresh = || {
            states.extend(names.next());
            states.len() as u32 - 1
        };
        let flatten = |Production { head, body }: &Production| body.rules(|own| own as u32, *head, &mut fresh);
        let pieces: Vec<Vec<Rule>> = self.productions.iter().map(flatten).collect();
        let mut accepting = vec![false; states.len()];
        self.starts.iter().for_each(|&start| accepting[start as usize] = true);
        Flattened { automaton: Nfta::new(self.signature.clone(), states, accepting, pieces.concat()), pieces }
    }

    /// Each production is a symbol over nonterminals, and each nonterminal is in some derivation.
    pub fn in_normal_form(automaton: &Nfta, budget: &mut Budget) -> Result<Grammar> {
        let with_one_start = Grammar::of(automaton).flattened().automaton;
        Ok(Grammar::of(&with_one_start.without_epsilon(budget, &mut ())?.trimmed(budget, &mut ())?))
    }

    pub fn nonterminal(&self, number: usize) -> Piece {
        Piece::new(Role::Vertical, &self.nonterminals[number])
    }

    pub fn written(&self, number: usize) -> Rich {
        let Production { head, body } = &self.productions[number];
        let symbols = &self.signature.symbols;
        let body = body.fold(|own| self.nonterminal(own).into(), |symbol, below| applied(symbols.piece(symbol), below));
        rich!(self.nonterminal(*head as usize), " → ", body)
    }
}
