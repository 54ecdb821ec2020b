//! Nondeterministic bottom-up tree transducers (NUTTs): their domain, image and inverse image, and type checking.

use super::construct::Replaced;
use super::nfta::{Nfta, Rule};
use super::search::{Follower, Found, Mode, Search};
use super::signature::Signature;
use super::subsets::{EachRun, Subsets};
use super::term::{Node, Term, applied};
use crate::automaton::smallest::Witness;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::observer::Observer;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::forest::{Forest, Label};

#[derive(Clone, Debug, Default)]
pub struct Transducer {
    pub input: Signature,
    pub output: Signature,
    pub states: Vec<String>,
    pub accepting: Vec<bool>,
    /// What each rule reads, in the order written.
    pub rules: Vec<Rule>,
    /// What each rule writes. A variable is the output of the child at that position.
    pub writes: Vec<Term>,
    /// The names of each rule's variables.
    pub variables: Vec<Vec<String>>,
}

impl Transducer {
    /// The value of a rule's right side, from those of the children and of each symbol over its own.
    pub(super) fn fold<T: Clone>(&self, rule: usize, below: &[T], node: impl FnMut(Label, Vec<T>) -> T) -> T {
        self.writes[rule].fold(|position| below[position].clone(), node)
    }

    /// How often the rule writes the child at `position`.
    pub fn copies(&self, rule: usize, position: usize) -> usize {
        self.writes[rule].0.iter().filter(|&&node| node == Node::Variable(position)).count()
    }

    pub fn written(&self, number: usize) -> Rich {
        let (rule, variables) = (&self.rules[number], &self.variables[number]);
        let state =
            |state: u32, inside: Rich| applied(Piece::new(Role::Vertical, &self.states[state as usize]), vec![inside]);

        let children: Vec<Rich> = rule
            .children
            .iter()
            .zip(variables)
            .map(|(&child, variable)| state(child, variable.as_str().into()))
            .collect();
        let left = rule.symbol.map_or_else(
            || Rich::join(&children, ""),
            |symbol| applied(self.input.symbols.piece(symbol), children.clone()),
        );
        rich!(left, " → ", state(rule.to, self.output_text(number)))
    }

    /// What the rule writes.
    pub fn output_text(&self, number: usize) -> Rich {
        let variable = |position: usize| Rich::from(self.variables[number][position].as_str());
        self.writes[number].fold(variable, |symbol, children| applied(self.output.symbols.piece(symbol), children))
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
    pub fn restricted(&self, language: &Nfta, budget: &mut Budget) -> Result<Transducer> {
        let mut search = Search::new(&self.rules, self.states.len(), Mode::Whole);
        search.run(&mut EachRun::new(language, &self.rules, &self.input), |_, _| false, budget)?;
        let origins = || search.found.iter().map(|&(origin, _)| origin);
        budget.allow_memory(
            origins().map(|origin| Rule::BYTES * (2 + self.writes[origin].0.len() as u64)).sum(),
            "The transducer",
        )?;
        let name = |&[ours, theirs]: &[u32; 2]| {
            format!("[{},{}]", self.states[ours as usize], language.states[theirs as usize])
        };
        Ok(Transducer {
            states: search.pairs.iter().map(name).collect(),
            accepting: search
                .pairs
                .iter()
                .map(|&[ours, theirs]| self.accepting[ours as usize] && language.accepting[theirs as usize])
                .collect(),
            writes: origins().map(|origin| self.writes[origin].clone()).collect(),
            variables: origins().map(|origin| self.variables[origin].clone()).collect(),
            rules: search.into_rules(&mut ()),
            input: self.input.clone(),
            output: self.output.clone(),
        })
    }

    pub fn expect_linear(&self) -> Result<()> {
        let refusal = |copying| format!("{copying} The image under a transducer that copies need not be regular.");
        self.copying().map_or(Ok(()), |copying| Err(Error::new(refusal(copying))))
    }

    /// Exercise 1.3. A rule that drops a child counts only if some tree reaches that child's states.
    pub fn image(&self, language: &Nfta, budget: &mut Budget) -> Result<Nfta> {
        self.expect_linear()?;
        Ok(self.restricted(language, budget)?.range(&mut ()).trimmed(budget, &mut ())?.renumbered())
    }

    /// The outputs of a linear transducer each of whose states some tree reaches.
    pub fn range(&self, observer: &mut impl Observer<Replaced>) -> Nfta {
        let mut states = self.states.clone();
        let mut fresh = || {
            states.push(format!("n{}", states.len() - self.states.len() + 1));
            states.len() as u32 - 1
        };
        let mut all = Vec::new();
        for (origin, (rule, output)) in self.rules.iter().zip(&self.writes).enumerate() {
            let rules = output.rules(|position| rule.children[position], rule.to, &mut fresh);
            observer.see(|| Replaced { origin, rules: rules.clone() });
            all.extend(rules);
        }
        let mut accepting = self.accepting.clone();
        accepting.resize(states.len(), false);
        Nfta::new(self.output.clone(), states, accepting, all)
    }

    /// The trees that have an output in `language`. A state is one of ours, with the set that `language` gives the output.
    ///
    /// All copies of a child are one tree, with one set, so rules may copy.
    pub fn inverse_image(
        &self,
        language: &Nfta,
        budget: &mut Budget,
        observer: &mut impl Observer<Found>,
    ) -> Result<Nfta> {
        let mut checker = Checker::new(self, language);
        let mut search = Search::new(&self.rules, self.states.len(), Mode::Whole);
        search.run(&mut checker, |_, _| false, budget)?;
        let pairs = search.pairs.to_vec();
        let accepts = |&[state, set]: &[u32; 2]| self.accepting[state as usize] && checker.subsets.accepts(set);
        let mut inverse =
            Nfta::numbered(self.input.clone(), pairs.iter().map(accepts).collect(), search.into_rules(observer));
        inverse.rename_if_readable(&|found| {
            let [state, set] = pairs[found];
            format!("[{},{}]", self.states[state as usize], language.set_name(checker.subsets.members(set)))
        });
        Ok(inverse)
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
        let mut checker = Checker::new(&product, wanted);
        let mut search = Search::new(&product.rules, product.states.len(), Mode::Smallest);
        let is_goal = |checker: &Checker, [state, set]: [u32; 2]| {
            product.accepting[state as usize] && !checker.subsets.accepts(set)
        };
        let Some(goal) = search.run(&mut checker, is_goal, budget)? else { return Ok(None) };
        let ways = |pair: u32| (search.ways[pair as usize].rule, &search.ways[pair as usize].children[..]);
        Ok(Some((search.witness(goal, &self.input.symbols), product.output_of(goal, ways))))
    }
}

/// Follows the set of states that an automaton gives the output.
struct Checker<'a> {
    transducer: &'a Transducer,
    subsets: Subsets<'a>,
    symbols: Vec<Option<Label>>,
}

impl<'a> Checker<'a> {
    fn new(transducer: &'a Transducer, language: &'a Nfta) -> Checker<'a> {
        let symbols = transducer.output.translation(&language.signature);
        Checker { transducer, subsets: Subsets::new(language), symbols }
    }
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
