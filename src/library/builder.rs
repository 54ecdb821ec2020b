//! Forest automata, rule by rule.

use super::{Alphabet, Budfa, Bunfa, Horizontal, Vertical, budget};
use crate::automaton::bunfa::Rules;
use crate::automaton::inspect::Entry;
use crate::automaton::{self, BySort, HState, Model, Names, State, VState};
use crate::base::error::Error;
use crate::base::interner::Interner;
use crate::forest;
use std::rc::Rc;

/// A mistake is kept until the automaton is built, so that the calls can be chained.
struct Draft {
    alphabet: forest::Alphabet,
    names: BySort<Interner<String>>,
    rules: Rules,
    mistake: Option<Error>,
}

impl Draft {
    fn has(&mut self, state: impl Into<State>) -> bool {
        let state = state.into();
        let is_own = state.index() < self.names[state.sort].len();
        if !is_own {
            self.mistake.get_or_insert(Error::new("A rule has a state of another automaton."));
        }
        is_own
    }

    fn finish(self, model: Model) -> Result<automaton::Bunfa, Error> {
        self.mistake.map_or(Ok(()), Err)?;
        if self.rules.initial.is_empty() {
            return Err(Error::new("The automaton has no initial state."));
        }
        let names = BySort::from_fn(|sort| Names::listed(self.names[sort].iter()));
        Ok(self.rules.finish(model, self.alphabet, names))
    }
}

macro_rules! builder {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        pub struct $name(Draft);

        impl $name {
            pub(super) fn new(alphabet: &Alphabet) -> $name {
                $name(Draft { alphabet: alphabet.0.clone(), names: BySort::default(), rules: Rules::default(), mistake: None })
            }

            /// The horizontal state of this name, which is added if it is new.
            pub fn horizontal(&mut self, name: &str) -> Horizontal {
                Horizontal(HState(self.0.names.horizontal.intern(name)))
            }

            /// The vertical state of this name, which is added if it is new.
            pub fn vertical(&mut self, name: &str) -> Vertical {
                Vertical(VState(self.0.names.vertical.intern(name)))
            }

            /// Lets each row start in this state.
            pub fn initial(&mut self, state: Horizontal) -> &mut Self {
                if self.0.has(state.0) {
                    self.0.rules.initial.push(state.0);
                }
                self
            }

            /// Accepts a forest whose roots end in this state.
            pub fn accepting(&mut self, state: Horizontal) -> &mut Self {
                if self.0.has(state.0) {
                    self.0.rules.accepting.push(state.0);
                }
                self
            }

            /// γ: a row in the state `row`, followed by a tree in the state `tree`, gets the state `to`.
            pub fn gamma(&mut self, row: Horizontal, tree: Vertical, to: Horizontal) -> &mut Self {
                if self.0.has(row.0) && self.0.has(tree.0) && self.0.has(to.0) {
                    self.0.rules.gamma(row.0, tree.0, to.0);
                }
                self
            }

            /// λ: a node with this label, whose children end in the state `children`, gets the state `to`.
            pub fn lambda(&mut self, children: Horizontal, label: &str, to: Vertical) -> &mut Self {
                match self.0.alphabet.find(label) {
                    Some(label) if self.0.has(children.0) && self.0.has(to.0) => self.0.rules.lambda(children.0, label, to.0),
                    Some(_) => {}
                    None => _ = self.0.mistake.get_or_insert(Error::new(format!("The label {label} is not in the alphabet."))),
                }
                self
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    };
}

builder! {
    /// Gathers the states and rules of a [`Budfa`].
    BudfaBuilder
}

builder! {
    /// Gathers the states and rules of a [`Bunfa`].
    BunfaBuilder
}

impl BudfaBuilder {
    /// Fails on a foreign label or state, on two targets for one entry, and unless just one state is initial.
    pub fn build(self) -> Result<Budfa, Error> {
        let automaton = self.0.finish(Model::Budfa)?;
        let lambda = automaton.lambda_rules().map(|(row, label, _)| Entry::Lambda(row, label));
        let gamma = automaton.gamma_rules().map(|(row, tree, _)| Entry::Gamma(row, tree));
        if let Some(entry) = lambda.chain(gamma).find(|&entry| automaton.targets(entry).len() > 1) {
            return Err(Error::new(format!("{} has several values. A BUDFA has one.", automaton.entry_text(entry))));
        }
        if automaton.initial.len() > 1 {
            return Err(Error::new("Several states are initial. A BUDFA has one."));
        }
        Ok(Budfa(Rc::new(automaton.tabulate(&budget())?)))
    }
}

impl BunfaBuilder {
    /// Fails on a foreign label or state, and if no state is initial.
    pub fn build(self) -> Result<Bunfa, Error> {
        self.0.finish(Model::Bunfa).map(Bunfa::of)
    }
}
