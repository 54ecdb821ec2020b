//! Symbols with their arities.

use crate::base::error::{Error, Result};
use crate::forest::{Alphabet, Forest, Label};
use std::rc::Rc;

const MAX_ARITY: usize = 500;

/// Symbols, each with the numbers of children that it may have. Most have one such number. Cheap to clone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Signature {
    pub symbols: Alphabet,
    /// By symbol, in order.
    arities: Rc<Vec<Vec<usize>>>,
}

impl Signature {
    pub fn add(&mut self, name: &str, arity: usize) -> Result<Label> {
        if arity > MAX_ARITY {
            return Err(Error::limit(format!("{name} has more children than the limit of {MAX_ARITY}.")));
        }
        let symbol = self.symbols.add(name);
        let arities = Rc::make_mut(&mut self.arities);
        arities.resize(self.symbols.len(), Vec::new());
        let known = &mut arities[symbol.index()];
        if let Err(at) = known.binary_search(&arity) {
            known.insert(at, arity);
        }
        Ok(symbol)
    }

    /// As `add`. Where a symbol is first written decides whether a bare `0` is a label.
    pub fn add_written(&mut self, name: &str, is_quoted: bool, arity: usize) -> Result<Label> {
        if name == "0" && !is_quoted && self.symbols.find(name).is_none() {
            self.symbols = self.symbols.clone().with_bare_zero(true);
        }
        self.add(name, arity)
    }

    pub fn arities(&self, symbol: Label) -> &[usize] {
        &self.arities[symbol.index()]
    }

    pub fn has(&self, name: &str, arity: usize) -> bool {
        self.symbols.find(name).is_some_and(|symbol| self.arities(symbol).contains(&arity))
    }

    /// As in "2" or "0 or 2".
    pub fn arities_text(&self, symbol: Label) -> String {
        self.arities(symbol).iter().map(usize::to_string).collect::<Vec<_>>().join(" or ")
    }

    /// Each symbol with each of its arities.
    pub fn shapes(&self) -> impl Iterator<Item = (Label, usize)> {
        self.symbols.labels().flat_map(|symbol| self.arities(symbol).iter().map(move |&arity| (symbol, arity)))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, usize)> {
        self.shapes().map(|(symbol, arity)| (self.symbols.name(symbol), arity))
    }

    /// The number of rules in a complete deterministic automaton with this many states.
    pub fn cells(&self, states: usize) -> f64 {
        self.shapes().map(|(_, arity)| (states as f64).powi(arity as i32)).sum()
    }

    /// Refuses one of our symbols with a number of children that it does not have.
    pub fn check_arity(&self, name: &str, arity: usize) -> Result<()> {
        match self.symbols.find(name).filter(|_| !self.has(name, arity)) {
            Some(known) => {
                Err(Error::new(format!("{name} has arity {arity} here, but {} elsewhere.", self.arities_text(known))))
            }
            None => Ok(()),
        }
    }

    /// As `check_arity`, at each node.
    pub fn check(&self, tree: &Forest) -> Result<()> {
        (0..tree.len()).try_for_each(|node| self.check_arity(tree.name(node), tree.children(Some(node)).count()))
    }

    /// Our symbols keep their numbers.
    pub fn union(&self, other: &Signature) -> Signature {
        let symbols = self.symbols.union(&other.symbols);
        if self.includes(other) {
            return Signature { symbols, arities: self.arities.clone() };
        }
        let arities_of = |name: &str| {
            let sides = [self, other].into_iter().filter_map(|side| Some(side.arities(side.symbols.find(name)?)));
            let mut arities: Vec<usize> = sides.flatten().copied().collect();
            arities.sort_unstable();
            arities.dedup();
            arities
        };
        Signature { arities: Rc::new(symbols.names().map(arities_of).collect()), symbols }
    }

    pub fn includes(&self, other: &Signature) -> bool {
        other.iter().all(|(name, arity)| self.has(name, arity))
    }

    pub fn has_several_arities(&self, name: &str) -> bool {
        self.symbols.find(name).is_some_and(|symbol| self.arities(symbol).len() > 1)
    }

    /// The symbols that both have, but with no arity in common.
    pub fn clashes(&self, other: &Signature) -> impl Iterator<Item = &str> {
        let differs = move |&symbol: &Label| {
            let name = self.symbols.name(symbol);
            other.symbols.find(name).is_some() && !self.arities(symbol).iter().any(|&arity| other.has(name, arity))
        };
        self.symbols.labels().filter(differs).map(|symbol| self.symbols.name(symbol))
    }

    /// For each of our symbols, that of `other` with the same name.
    pub fn translation(&self, other: &Signature) -> Vec<Option<Label>> {
        self.symbols.translation(&other.symbols)
    }
}
