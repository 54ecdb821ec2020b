//! Trimming, determinization and the Boolean operations. Each builds only the states that a tree reaches.

use super::nfta::{Nfta, Rule};
use super::search::{Follower, Found, Mode, Search};
use super::subsets::{Beside, EachRun};
use crate::automaton::Names;
use crate::automaton::bottom_up::BottomUp;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::free_name;
use crate::base::interner::Interner;
use crate::base::observer::Observer;
use crate::forest::Label;
use std::collections::VecDeque;

/// The subset construction, with its steps.
pub struct Determinization {
    pub automaton: Nfta,
    /// The members of each new state.
    pub sets: Vec<Vec<u32>>,
    /// The new rules in the order found. States are numbered in that order too.
    pub steps: Vec<Rule>,
}

/// A step of trimming.
pub enum Marking {
    /// The rule with this number is the first to reach its state.
    Reached(usize),
    /// A state of some accepting run, and the rules that give it.
    Useful(u32, Vec<usize>),
}

/// The number of a rule, and those that a construction makes of it.
pub struct Replaced {
    pub origin: usize,
    pub rules: Vec<Rule>,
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

    /// By state, whether some tree reaches it.
    fn reached(&self, budget: &mut Budget, observer: &mut impl Observer<Marking>) -> Result<Vec<bool>> {
        let mut search = Search::new(self.rules(), self.states.len(), Mode::Any);
        search.run(&mut (), |_, _| false, budget)?;
        let mut is_reached = vec![false; self.states.len()];
        search.ways.sort_by_cached_key(|way| way.nodes);
        for way in &search.ways {
            observer.see(|| Marking::Reached(way.rule));
            is_reached[self.rules()[way.rule].to as usize] = true;
        }
        Ok(is_reached)
    }

    /// Without the states that no tree reaches.
    pub fn reachable(&self, budget: &mut Budget) -> Result<Nfta> {
        Ok(self.restricted(&self.reached(budget, &mut ())?))
    }

    /// Without the states that are in no accepting run.
    pub fn trimmed(&self, budget: &mut Budget, observer: &mut impl Observer<Marking>) -> Result<Nfta> {
        let is_reached = self.reached(budget, observer)?;
        let rules_into = self.rules_into();
        let mut pending: VecDeque<u32> = self.finals().filter(|&state| is_reached[state as usize]).collect();
        let mut is_useful = vec![false; self.states.len()];
        while let Some(state) = pending.pop_front() {
            if std::mem::replace(&mut is_useful[state as usize], true) {
                continue;
            }
            let applies =
                |&&number: &&usize| self.rules()[number].children.iter().all(|&child| is_reached[child as usize]);
            let numbers = || rules_into[state as usize].iter().filter(applies).copied();
            observer.see(|| Marking::Useful(state, numbers().collect()));
            pending.extend(numbers().flat_map(|number| &self.rules()[number].children));
        }
        Ok(self.restricted(&is_useful))
    }

    pub fn without_epsilon(&self, budget: &Budget, observer: &mut impl Observer<Replaced>) -> Result<Nfta> {
        let mut rules = Vec::new();
        for (origin, rule) in self.rules().iter().enumerate().filter(|(_, rule)| rule.symbol.is_some()) {
            let before = rules.len();
            rules.extend(self.closure(vec![rule.to]).into_iter().map(|to| Rule { to, ..rule.clone() }));
            observer.see(|| Replaced { origin, rules: rules[before..].to_vec() });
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
        let steps: Vec<Rule> = search.into_rules(&mut ());
        let mut automaton = Nfta::numbered(
            self.signature.clone(),
            sets.iter().map(|set| self.accepts_roots(&[set])).collect(),
            steps.clone(),
        );
        automaton.rename_if_readable(&|found| self.set_name(sets[found].iter().copied()));
        Ok(Determinization { automaton, sets, steps })
    }

    pub fn intersection(&self, other: &Nfta, budget: &mut Budget, observer: &mut impl Observer<Found>) -> Result<Nfta> {
        let search = self.explored(&mut EachRun::new(other, self.rules(), &self.signature), budget)?;
        let pairs = search.pairs.to_vec();
        let accepts = |&[ours, theirs]: &[u32; 2]| self.accepting[ours as usize] && other.accepting[theirs as usize];
        let accepting = pairs.iter().map(accepts).collect();
        let mut product =
            Nfta::numbered(self.signature.union(&other.signature), accepting, search.into_rules(observer));
        product.rename_if_readable(&|found| {
            let [ours, theirs] = pairs[found];
            format!("[{},{}]", self.states[ours as usize], other.states[theirs as usize])
        });
        Ok(product)
    }

    pub fn difference(&self, other: &Nfta, budget: &mut Budget) -> Result<Nfta> {
        let mut beside = Beside::new(other, self.rules(), &self.signature);
        let search = self.explored(&mut beside, budget)?;
        let accepts = |&[state, set]: &[u32; 2]| self.accepting[state as usize] && !beside.subsets.accepts(set);
        let accepting = search.pairs.iter().map(accepts).collect();
        Ok(Nfta::numbered(self.signature.union(&other.signature), accepting, search.into_rules(&mut ())))
    }

    /// Both side by side.
    pub fn union(&self, other: &Nfta) -> Nfta {
        let signature = self.signature.union(&other.signature);
        let (symbols, first) = (other.signature.translation(&signature), self.states.len() as u32);
        let moved = |rule: &Rule| Rule {
            symbol: rule.symbol.and_then(|symbol: Label| symbols[symbol.index()]),
            children: rule.children.iter().map(|child| first + child).collect(),
            to: first + rule.to,
        };
        let rules = self.rules().iter().cloned().chain(other.rules().iter().map(moved)).collect();
        let accepting = [&self.accepting[..], &other.accepting].concat();
        if accepting.len() > Names::MAX_READABLE {
            return Nfta::numbered(signature, accepting, rules);
        }
        let mut states = Interner::<String>::default();
        for name in self.states.iter().chain(&other.states) {
            states.intern(&free_name(name, |name| states.find(name).is_some()));
        }
        Nfta::new(signature, states.into_vec(), accepting, rules)
    }
}
