//! Nondeterministic bottom-up tree transducers (NUTTs): their domain, their image, and type checking.

use super::nfta::{Nfta, Rule, Signature};
use super::search::{Follower, Mode, Search};
use super::subsets::{EachRun, Subsets};
use crate::automaton::smallest::Witness;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::forest::{Forest, Label};

/// A node of a rule's right side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Output {
    Symbol(Label),
    /// The output of the child at this position.
    Variable(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Transducer {
    pub input: Signature,
    pub output: Signature,
    pub states: Vec<String>,
    pub accepting: Vec<bool>,
    /// What each rule reads, in the order written.
    pub rules: Vec<Rule>,
    /// What each rule writes, in preorder.
    pub writes: Vec<Vec<Output>>,
    /// The names of each rule's variables.
    pub variables: Vec<Vec<String>>,
}

impl Transducer {
    /// The value of a rule's right side, from those of the children and of each symbol over its own.
    pub(super) fn fold<T: Clone>(&self, rule: usize, below: &[T], mut node: impl FnMut(Label, Vec<T>) -> T) -> T {
        let mut values: Vec<T> = Vec::new();
        for output in self.writes[rule].iter().rev() {
            let value = match *output {
                Output::Variable(position) => below[position].clone(),
                Output::Symbol(symbol) => {
                    node(symbol, values.drain(values.len() - self.output.arity(symbol)..).rev().collect())
                }
            };
            values.push(value);
        }
        values.swap_remove(0)
    }

    /// How often the rule writes the child at `position`.
    pub fn copies(&self, rule: usize, position: usize) -> usize {
        self.writes[rule].iter().filter(|&&output| output == Output::Variable(position)).count()
    }

    pub fn written(&self, number: usize) -> Rich {
        let (rule, variables) = (&self.rules[number], &self.variables[number]);
        let applied = |head: Piece, children: Vec<Rich>| {
            if children.is_empty() { head.into() } else { rich!(head, "(", Rich::join(children, ", "), ")") }
        };
        let state =
            |state: u32, inside: Rich| applied(Piece::new(Role::Vertical, &self.states[state as usize]), vec![inside]);
        let variables: Vec<Rich> = variables.iter().map(|name| name.as_str().into()).collect();
        let children: Vec<Rich> =
            rule.children.iter().zip(&variables).map(|(&child, variable)| state(child, variable.clone())).collect();
        let left = rule.symbol.map_or_else(
            || Rich::join(&children, ""),
            |symbol| applied(self.input.symbols.piece(symbol), children.clone()),
        );
        let right =
            self.fold(number, &variables, |symbol, children| applied(self.output.symbols.piece(symbol), children));
        rich!(left, " → ", state(rule.to, right))
    }

    /// Says which rule copies which variable, if one does.
    pub fn copying(&self) -> Option<Rich> {
        let mut places = (0..self.rules.len())
            .flat_map(|rule| (0..self.variables[rule].len()).map(move |position| (rule, position)));
        let (rule, position) = places.find(|&(rule, position)| self.copies(rule, position) > 1)?;
        Some(rich!("The rule ", self.written(rule), format!(" copies {}.", self.variables[rule][position])))
    }

    pub fn domain(&self) -> Nfta {
        Nfta::new(self.input.clone(), self.states.clone(), self.accepting.clone(), self.rules.clone())
    }

    /// The transducer that reads only the trees of `language`. Some tree reaches each of its states.
    fn restricted(&self, language: &Nfta, budget: &mut Budget) -> Result<Transducer> {
        let mut search = Search::new(&self.rules, self.states.len(), Mode::Whole);
        search.run(&mut EachRun::new(language, &self.rules, &self.input), |_, _| false, budget)?;
        let origins = || search.found.iter().map(|&(origin, _)| origin);
        budget.allow_memory(
            origins().map(|origin| Rule::BYTES * (2 + self.writes[origin].len() as u64)).sum(),
            "The transducer",
        )?;
        Ok(Transducer {
            states: (0..search.pairs.len()).map(|state| format!("q{state}")).collect(),
            accepting: search
                .pairs
                .iter()
                .map(|&[ours, theirs]| self.accepting[ours as usize] && language.accepting[theirs as usize])
                .collect(),
            writes: origins().map(|origin| self.writes[origin].clone()).collect(),
            variables: origins().map(|origin| self.variables[origin].clone()).collect(),
            rules: search.found.into_iter().map(|(_, rule)| rule).collect(),
            input: self.input.clone(),
            output: self.output.clone(),
        })
    }

    /// Exercise 1.3. A rule that drops a child counts only if some tree reaches that child's states.
    pub fn image(&self, language: &Nfta, budget: &mut Budget) -> Result<Nfta> {
        if let Some(copying) = self.copying() {
            return Err(Error::new(format!("{copying} The image under a transducer that copies need not be regular.")));
        }
        let product = self.restricted(language, budget)?;
        let (mut rules, mut accepting) = (Vec::new(), product.accepting.clone());
        for (number, rule) in product.rules.iter().enumerate() {
            let mut left = product.writes[number].iter().filter(|output| matches!(output, Output::Symbol(_))).count();
            let top = product.fold(number, &rule.children, |symbol, children| {
                left -= 1;
                accepting.extend((left > 0).then_some(false));
                let to = if left > 0 { accepting.len() as u32 - 1 } else { rule.to };
                rules.push(Rule { symbol: Some(symbol), children, to });
                to
            });
            rules.extend((top != rule.to).then(|| Rule { symbol: None, children: vec![top], to: rule.to }));
        }
        Ok(Nfta::numbered(self.output.clone(), accepting, rules).trimmed(budget)?.renumbered())
    }

    /// A smallest tree of `language` with an output that `wanted` rejects, and that output unless it is too large.
    ///
    /// `wanted` runs on the outputs as they are written, so rules may copy.
    pub fn ill_typed(
        &self,
        language: &Nfta,
        wanted: &Nfta,
        budget: &mut Budget,
    ) -> Result<Option<(Witness, Result<Forest>)>> {
        let product = self.restricted(language, budget)?;
        let mut checker = Checker {
            transducer: &product,
            subsets: Subsets::new(wanted),
            symbols: self.output.translation(&wanted.signature),
        };
        let mut search = Search::new(&product.rules, product.states.len(), Mode::Smallest);
        let is_goal = |checker: &Checker, [state, set]: [u32; 2]| {
            product.accepting[state as usize] && !checker.subsets.accepts(set)
        };
        let Some(goal) = search.run(&mut checker, is_goal, budget)? else { return Ok(None) };
        let ways = |pair: u32| (search.ways[pair as usize].rule, &search.ways[pair as usize].children[..]);
        Ok(Some((search.witness(goal, &self.input.symbols), product.output_of(goal, ways))))
    }
}

struct Checker<'a> {
    transducer: &'a Transducer,
    subsets: Subsets<'a>,
    symbols: Vec<Option<Label>>,
}

impl Follower for Checker<'_> {
    fn step(&mut self, rule: usize, below: &[u32], values: &mut Vec<u32>) {
        values.push(
            self.transducer.fold(rule, below, |symbol, sets| self.subsets.read(self.symbols[symbol.index()], &sets)),
        );
    }

    fn covers(&self, one: u32, other: u32) -> bool {
        self.subsets.is_subset(one, other)
    }

    fn bytes(&self) -> u64 {
        self.subsets.bytes()
    }
}
