use crate::automaton::bottom_up::{Below, BottomUp};
use crate::base::counted;
use crate::base::error::{Error, Result};
use crate::base::rich::{Rich, rich};
use crate::forest::{Alphabet, Label};

const MAX_ARITY: usize = 500;

/// Symbols, each with its number of children.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Signature {
    pub symbols: Alphabet,
    arities: Vec<usize>,
}

impl Signature {
    pub fn add(&mut self, name: &str, arity: usize) -> Result<Label> {
        if arity > MAX_ARITY {
            return Err(Error::limit(format!("{name} has more children than the limit of {MAX_ARITY}.")));
        }
        let symbol = self.symbols.add(name);
        self.arities.resize(self.symbols.len(), arity);
        match self.arity(symbol) {
            known if known == arity => Ok(symbol),
            known => Err(Error::new(format!("{name} has arity {arity} here, but {known} elsewhere."))),
        }
    }

    /// As `add`. Where a symbol is first written decides whether a bare `0` is a label.
    pub fn add_written(&mut self, name: &str, is_quoted: bool, arity: usize) -> Result<Label> {
        if name == "0" && !is_quoted && self.symbols.find(name).is_none() {
            self.symbols = self.symbols.clone().with_bare_zero(true);
        }
        self.add(name, arity)
    }

    pub fn arity(&self, symbol: Label) -> usize {
        self.arities[symbol.index()]
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, usize)> {
        self.symbols.names().zip(self.arities.iter().copied())
    }

    /// Refuses a tree in which one of our symbols has another number of children.
    pub fn check(&self, tree: &crate::forest::Forest) -> Result<()> {
        let mut known = self.clone();
        (0..tree.len()).try_for_each(|node| {
            let name = tree.alphabet().name(tree.label(node));
            self.symbols.find(name).map_or(Ok(()), |_| known.add(name, tree.children(Some(node)).count()).map(drop))
        })
    }

    /// Our symbols keep their numbers.
    pub fn union(&self, other: &Signature) -> Result<Signature> {
        let mut union = self.clone();
        other.iter().try_for_each(|(name, arity)| union.add(name, arity).map(drop))?;
        union.symbols = union.symbols.union(&other.symbols);
        Ok(union)
    }

    /// For each of our symbols, that of `other` with the same name and arity.
    pub fn translation(&self, other: &Signature) -> Vec<Option<Label>> {
        self.iter()
            .map(|(name, arity)| other.symbols.find(name).filter(|&symbol| other.arity(symbol) == arity))
            .collect()
    }
}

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
        rules.sort();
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
        let rule = |symbol: Label| Rule { symbol: Some(symbol), children: vec![0; signature.arity(symbol)], to: 0 };
        Nfta::numbered(signature.clone(), vec![true], signature.symbols.labels().map(rule).collect())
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
            Some(symbol) if children.is_empty() => symbol.into(),
            Some(symbol) => rich!(symbol, "(", Rich::join(children, ", "), ")"),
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
            (Some(symbol), _) if self.signature.arity(symbol) != below.len() => {
                let arities = format!(" has arity {}, but here it has {}.", self.signature.arity(symbol), below.len());
                rich!(self.signature.symbols.piece(symbol), arities)
            }
            _ => rich!(
                "There is no rule for ",
                self.left_side(label, below.iter().map(|states| self.state_or_set(states)).collect()),
                "."
            ),
        }
    }
}
