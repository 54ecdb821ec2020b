//! BUDFAs and BUNFAs, and the constructions on them.

use super::language::{Inner, Sealed, core};
use super::{Alphabet, BudfaBuilder, BunfaBuilder, Context, Forest, Language, Run, budget};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::product::Product;
use crate::automaton::separate::Separator;
use crate::automaton::{self, HState, Model, Sort, VState, construct};
use crate::base::error::Error;
use crate::workbook::syntax::block;
use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;

/// A horizontal state, which a row of trees reaches. It means something only to its own automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Horizontal(pub(super) HState);

/// A vertical state, which a tree reaches. It means something only to its own automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Vertical(pub(super) VState);

/// A bottom-up deterministic forest automaton. A missing transition rejects.
///
/// It prints as a workbook's statement.
#[derive(Clone)]
pub struct Budfa(pub(super) Rc<automaton::Budfa>);

impl Budfa {
    /// Starts an automaton that has no state yet.
    pub fn builder(alphabet: &Alphabet) -> BudfaBuilder {
        BudfaBuilder::new(alphabet)
    }

    /// The automaton of exactly these forests, over `alphabet` and their labels.
    pub fn only<'a>(alphabet: &Alphabet, forests: impl IntoIterator<Item = &'a Forest>) -> Result<Budfa, Error> {
        let forests: Vec<_> = forests.into_iter().map(|forest| &forest.0).collect();
        construct::only(&alphabet.0, &forests, &budget()).map(Budfa::of)
    }

    fn of(automaton: automaton::Budfa) -> Budfa {
        Budfa(Rc::new(automaton))
    }

    /// In the order in which they were added or found.
    pub fn horizontal_states(&self) -> impl ExactSizeIterator<Item = Horizontal> + use<> {
        (0..self.0.count(Sort::Horizontal) as u32).map(|number| Horizontal(HState(number)))
    }

    /// In the order in which they were added or found.
    pub fn vertical_states(&self) -> impl ExactSizeIterator<Item = Vertical> + use<> {
        (0..self.0.count(Sort::Vertical) as u32).map(|number| Vertical(VState(number)))
    }

    fn own_row(&self, state: Horizontal) -> Option<HState> {
        Some(state.0).filter(|row| row.index() < self.0.count(Sort::Horizontal))
    }

    fn own_tree(&self, state: Vertical) -> Option<VState> {
        Some(state.0).filter(|tree| tree.index() < self.0.count(Sort::Vertical))
    }

    /// `None` if it has no such state.
    pub fn horizontal_name(&self, state: Horizontal) -> Option<Cow<'_, str>> {
        Some(self.0.names.of(self.own_row(state)?))
    }

    /// `None` if it has no such state.
    pub fn vertical_name(&self, state: Vertical) -> Option<Cow<'_, str>> {
        Some(self.0.names.of(self.own_tree(state)?))
    }

    /// The state s₀ of the empty row.
    pub fn initial(&self) -> Horizontal {
        Horizontal(self.0.initial)
    }

    /// Whether a forest whose roots end in this state is accepted.
    pub fn is_accepting(&self, state: Horizontal) -> bool {
        self.own_row(state).is_some_and(|row| self.0.accepts(row))
    }

    /// γ: the state of a row once a tree is added at its right.
    pub fn gamma(&self, row: Horizontal, tree: Vertical) -> Option<Horizontal> {
        self.0.gamma(self.own_row(row)?, self.own_tree(tree)?).unless_sink().map(Horizontal)
    }

    /// λ: the state of a tree with this label over a row of children.
    pub fn lambda(&self, children: Horizontal, label: &str) -> Option<Vertical> {
        self.0.lambda(self.own_row(children)?, self.0.alphabet.find(label)?).unless_sink().map(Vertical)
    }

    /// Reads a forest, and keeps every step.
    pub fn run(&self, forest: &Forest) -> Run {
        Run::of(&automaton::Language::Table(self.0.clone()), forest)
    }

    /// The complete minimal automaton. Equal languages over one alphabet give the same states in the same order.
    pub fn minimize(&self) -> Result<Budfa, Error> {
        minimize(&self.0, Algorithm::Hopcroft, &mut budget()).map(Budfa::of)
    }

    /// Without the states that no forest reaches.
    pub fn trim(&self) -> Result<Budfa, Error> {
        self.0.trimmed(&mut budget()).map(Budfa::of)
    }

    /// With each missing transition led to a rejecting sink.
    pub fn complete(&self) -> Result<Budfa, Error> {
        self.0.as_ref().clone().completed(&budget()).map(Budfa::of)
    }

    /// The forests over its alphabet that it rejects.
    pub fn complement(&self) -> Result<Budfa, Error> {
        deterministic(Product::region(&[(&core(self)?, false)]))
    }

    /// Over both alphabets.
    pub fn union(&self, other: &dyn Language) -> Result<Budfa, Error> {
        deterministic(Product::union(&[&core(self)?, &core(other)?]))
    }

    /// Over both alphabets.
    pub fn intersection(&self, other: &dyn Language) -> Result<Budfa, Error> {
        deterministic(Product::region(&[(&core(self)?, true), (&core(other)?, true)]))
    }

    /// The forests that this accepts and `other` does not.
    pub fn difference(&self, other: &dyn Language) -> Result<Budfa, Error> {
        deterministic(Product::region(&[(&core(self)?, true), (&core(other)?, false)]))
    }

    /// A smallest context that accepts with a forest of one state in its hole, and rejects with one of the other.
    /// `None` if the states are equivalent.
    pub fn separating_context(&self, one: Horizontal, other: Horizontal) -> Result<Option<Context>, Error> {
        let states = self.own_row(one).zip(self.own_row(other));
        let (one, other) = states.ok_or_else(|| Error::new("That state is another automaton's."))?;
        let budget = &mut budget();
        let found = Separator::new(&self.0, budget)?.separate(one.into(), other.into(), None, budget)?;
        Ok(found.map(|separation| Context(separation.context)))
    }
}

fn deterministic(product: Product) -> Result<Budfa, Error> {
    product.build(&mut budget())?.to_budfa(&mut budget()).map(Budfa)
}

/// A bottom-up forest automaton that may have several initial states and several targets. One accepting run is enough.
///
/// It prints as a workbook's statement.
#[derive(Clone)]
pub struct Bunfa(Rc<automaton::Bunfa>);

impl Bunfa {
    /// Starts an automaton that has no state yet.
    pub fn builder(alphabet: &Alphabet) -> BunfaBuilder {
        BunfaBuilder::new(alphabet)
    }

    pub(super) fn of(automaton: impl Into<Rc<automaton::Bunfa>>) -> Bunfa {
        let mut automaton = automaton.into();
        if automaton.model != Model::Bunfa {
            Rc::make_mut(&mut automaton).model = Model::Bunfa;
        }
        Bunfa(automaton)
    }

    /// Over both alphabets.
    pub fn union(&self, other: &dyn Language) -> Result<Bunfa, Error> {
        nondeterministic(Product::union(&[&core(self)?, &core(other)?]))
    }

    /// Over both alphabets.
    pub fn intersection(&self, other: &dyn Language) -> Result<Bunfa, Error> {
        nondeterministic(Product::region(&[(&core(self)?, true), (&core(other)?, true)]))
    }

    /// Each of its forests, followed by each of `right`'s.
    pub fn concatenate(&self, right: &dyn Language) -> Result<Bunfa, Error> {
        construct::concatenation(&self.0, &right.to_bunfa()?.0, &budget()).map(Bunfa::of)
    }

    /// The trees with this label over each of its forests.
    pub fn rooted(&self, label: &str) -> Bunfa {
        Bunfa::of(construct::rooting(label, &self.0))
    }
}

fn nondeterministic(product: Product) -> Result<Bunfa, Error> {
    product.build(&mut budget())?.to_rules(&budget()).map(Bunfa::of)
}

impl Language for Budfa {}

impl Language for Bunfa {}

impl Sealed for Budfa {
    fn inner(&self) -> Inner {
        Inner(Rc::new(automaton::Language::Table(self.0.clone())))
    }
}

impl Sealed for Bunfa {
    fn inner(&self) -> Inner {
        Inner(Rc::new(automaton::Language::Rules(self.0.clone())))
    }
}

impl fmt::Display for Budfa {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&block::print("A", &self.0.as_ref().into(), &Default::default()))
    }
}

impl fmt::Display for Bunfa {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&block::print("A", &self.0, &Default::default()))
    }
}

impl fmt::Debug for Budfa {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.inner().0.summary())
    }
}

impl fmt::Debug for Bunfa {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.inner().0.summary())
    }
}
