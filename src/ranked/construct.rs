//! Trimming, determinization and the Boolean operations. Each builds only the states that a tree reaches.

use super::nfta::{Nfta, Rule, Signature};
use super::search::{Follower, Mode, Search};
use super::subsets::{Beside, EachRun};
use crate::automaton::Names;
use crate::automaton::bottom_up::BottomUp;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::free_name;
use crate::base::interner::Interner;
use crate::forest::Label;

/// The subset construction, with its steps.
pub struct Determinization {
    pub automaton: Nfta,
    /// The members of each new state.
    pub sets: Vec<Vec<u32>>,
    /// The new rules in the order found. States are numbered in that order too.
    pub steps: Vec<Rule>,
}

impl Nfta {
    pub(super) fn explored(&self, follower: &mut impl Follower, budget: &mut Budget) -> Result<Search<'_>> {
        let mut search = Search::new(self.rules(), self.states.len(), Mode::Whole);
        search.run(follower, |_, _| false, budget).map(|_| search)
    }

    /// Only the states that `keeps` says, and the rules between them.
    fn restricted(&self, keeps: &[bool]) -> Nfta {
        let kept = || (0..self.states.len()).filter(|&state| keeps[state]);
        let mut numbers = vec![None; self.states.len()];
        kept().zip(0..).for_each(|(state, number)| numbers[state] = Some(number));
        let moved = |rule: &Rule| {
            let children = rule.children.iter().map(|&child| numbers[child as usize]).collect::<Option<_>>()?;
            Some(Rule { symbol: rule.symbol, children, to: numbers[rule.to as usize]? })
        };
        let (states, accepting) = kept().map(|state| (self.states[state].clone(), self.accepting[state])).unzip();
        Nfta::new(self.signature.clone(), states, accepting, self.rules().iter().filter_map(moved).collect())
    }

    /// Without the states that no tree reaches.
    pub fn reachable(&self, budget: &mut Budget) -> Result<Nfta> {
        let (mut search, mut is_reached) =
            (Search::new(self.rules(), self.states.len(), Mode::Any), vec![false; self.states.len()]);
        search.run(&mut (), |_, _| false, budget)?;
        search.pairs.iter().for_each(|&[state, _]| is_reached[state as usize] = true);
        Ok(self.restricted(&is_reached))
    }

    /// Without the states that are in no accepting run.
    pub fn trimmed(&self, budget: &mut Budget) -> Result<Nfta> {
        let reachable = self.reachable(budget)?;
        let mut below = vec![Vec::new(); reachable.states.len()];
        reachable
            .rules()
            .iter()
            .for_each(|rule| below[rule.to as usize].extend(rule.children.iter().map(|&child| child as usize)));
        let mut pending: Vec<usize> = (0..below.len()).filter(|&state| reachable.accepting[state]).collect();
        let mut is_useful = vec![false; below.len()];
        while let Some(state) = pending.pop() {
            is_useful[state] = true;
            pending.append(&mut below[state]);
        }
        Ok(reachable.restricted(&is_useful))
    }

    pub fn without_epsilon(&self, budget: &Budget) -> Result<Nfta> {
        let mut rules = Vec::new();
        for rule in self.rules().iter().filter(|rule| rule.symbol.is_some()) {
            rules.extend(self.closure(vec![rule.to]).into_iter().map(|to| Rule { to, ..rule.clone() }));
            budget.allow_memory(rules.len() as u64 * Rule::BYTES, "The automaton")?;
        }
        Ok(Nfta::new(self.signature.clone(), self.states.clone(), self.accepting.clone(), rules))
    }

    /// With `is_complete` the empty set is a state too, if a tree reaches it.
    pub fn determinized(&self, is_complete: bool, budget: &mut Budget) -> Result<Determinization> {
        let all = Nfta::everything(&self.signature);
        let has_rules = |rule: &&Rule| is_complete || !self.rules_of(rule.symbol, None).is_empty();
        let all =
            Nfta::numbered(all.signature.clone(), vec![true], all.rules().iter().filter(has_rules).cloned().collect());
        let mut beside = Beside::new(self, all.rules(), &self.signature);
        beside.keeps_empty = is_complete;
        let search = all.explored(&mut beside, budget)?;
        let sets: Vec<Vec<u32>> = search.pairs.iter().map(|&[_, set]| beside.subsets.members(set).collect()).collect();
        // Each rule is kept as a step, in the automaton, and in its index.
        budget.allow_memory(3 * Rule::BYTES * search.found.len() as u64, "The automaton")?;
        let steps: Vec<Rule> = search.found.into_iter().map(|(_, rule)| rule).collect();
        let mut automaton = Nfta::numbered(
            self.signature.clone(),
            sets.iter().map(|set| self.accepts_roots(&[set])).collect(),
            steps.clone(),
        );
        automaton.rename_if_readable(&|found| {
            let members: Vec<&str> = sets[found].iter().map(|&state| self.states[state as usize].as_str()).collect();
            format!("{{{}}}", members.join(","))
        });
        Ok(Determinization { automaton, sets, steps })
    }

    fn rename_if_readable(&mut self, name: &dyn Fn(usize) -> String) {
        if let Some(names) = Names::if_readable(self.states.len(), name) {
            self.states = names;
        }
    }

    /// Within the trees over its signature.
    pub fn complement(&self, budget: &mut Budget) -> Result<Nfta> {
        let mut automaton = self.determinized(true, budget)?.automaton;
        automaton.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
        Ok(automaton)
    }

    fn product(&self, search: Search, signature: Signature, accepts: impl Fn(u32) -> bool) -> Nfta {
        let accepting =
            search.pairs.iter().map(|&[state, value]| self.accepting[state as usize] && accepts(value)).collect();
        Nfta::numbered(signature, accepting, search.found.into_iter().map(|(_, rule)| rule).collect())
    }

    pub fn intersection(&self, other: &Nfta, budget: &mut Budget) -> Result<Nfta> {
        let search = self.explored(&mut EachRun::new(other, self.rules(), &self.signature), budget)?;
        let pairs: Vec<[u32; 2]> = search.pairs.iter().take(Names::MAX_READABLE).copied().collect();
        let mut product =
            self.product(search, self.signature.union(&other.signature)?, |state| other.accepting[state as usize]);
        product.rename_if_readable(&|found| {
            let [ours, theirs] = pairs[found];
            format!("[{},{}]", self.states[ours as usize], other.states[theirs as usize])
        });
        Ok(product)
    }

    pub fn difference(&self, other: &Nfta, budget: &mut Budget) -> Result<Nfta> {
        let mut beside = Beside::new(other, self.rules(), &self.signature);
        let search = self.explored(&mut beside, budget)?;
        Ok(self.product(search, self.signature.union(&other.signature)?, |set| !beside.subsets.accepts(set)))
    }

    /// Both side by side.
    pub fn union(&self, other: &Nfta) -> Result<Nfta> {
        let signature = self.signature.union(&other.signature)?;
        let (symbols, first) = (other.signature.translation(&signature), self.states.len() as u32);
        let moved = |rule: &Rule| Rule {
            symbol: rule.symbol.and_then(|symbol: Label| symbols[symbol.index()]),
            children: rule.children.iter().map(|child| first + child).collect(),
            to: first + rule.to,
        };
        let rules = self.rules().iter().cloned().chain(other.rules().iter().map(moved)).collect();
        let accepting = [&self.accepting[..], &other.accepting].concat();
        if accepting.len() > Names::MAX_READABLE {
            return Ok(Nfta::numbered(signature, accepting, rules));
        }
        let mut states = Interner::<String>::default();
        for name in self.states.iter().chain(&other.states) {
            states.intern(&free_name(name, |name| states.find(name).is_some()));
        }
        Ok(Nfta::new(signature, states.into_vec(), accepting, rules))
    }
}
