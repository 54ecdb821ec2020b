//! An automaton read from the root down: its runs, and its path closure (Comon et al., sections 1.6 and 1.8).

use super::nfta::{Nfta, Rule};
use crate::automaton::bottom_up::BottomUp;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::forest::{Forest, Label};
use std::collections::{BTreeMap, BTreeSet};

/// A rule, by its number, used at a node.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Applied {
    pub node: usize,
    pub rule: usize,
}

/// One run from the root down. It accepts if any run does.
pub struct Descent {
    /// The root's state, if the forest is one tree and some state is initial.
    pub start: Option<u32>,
    /// In preorder. A node's ε-rules come before the rule for its symbol.
    pub steps: Vec<Applied>,
    /// The node at which it ends, with a state that has no rule for it.
    pub stuck: Option<(usize, u32)>,
}

impl Descent {
    pub fn is_accepted(&self) -> bool {
        self.start.is_some() && self.stuck.is_none()
    }
}

struct Descender<'a> {
    automaton: &'a Nfta,
    tree: &'a Forest,
    rules_into: Vec<Vec<usize>>,
    /// For each node, the states from which its subtree is accepted.
    fitting: Vec<Vec<u32>>,
}

impl Descender<'_> {
    /// How many children of `node` would fail after this rule. `None` if it does not apply there.
    fn failures(&self, rule: &Rule, node: usize) -> Option<usize> {
        let children = || self.tree.children(Some(node));
        let applies = self.automaton.signature.symbols.name(rule.symbol?) == self.tree.name(node)
            && rule.children.len() == children().count();
        let fails = |&(child, state): &(usize, &u32)| self.fitting[child].binary_search(state).is_err();
        applies.then(|| children().zip(&rule.children).filter(fails).count())
    }

    /// The ε-rules from `state`, and then the rule for the node, with which the fewest children fail.
    fn best_rules(&self, node: usize, state: u32) -> Option<Vec<usize>> {
        let rules = self.automaton.rules();
        let mut found = Interner::starting_with(state);
        // For each state found after the first, the ε-rule that leads to it.
        let mut ways = Vec::new();
        let mut candidates = Vec::new();
        for at in 0.. {
            let Some(&state) = found.get(at) else { break };
            for &number in &self.rules_into[state as usize] {
                let rule = &rules[number];
                candidates.extend(self.failures(rule, node).map(|failures| (failures, at, number)));
                if rule.symbol.is_none() && found.intern(&rule.children[0]) as usize > ways.len() {
                    ways.push(number);
                }
            }
        }
        let (_, _, last) = candidates.into_iter().min()?;
        let earlier = |&number: &usize| Some(ways[(found.find(&rules[number].to)? as usize).checked_sub(1)?]);
        let mut chain: Vec<usize> = std::iter::successors(Some(last), earlier).collect();
        chain.reverse();
        Some(chain)
    }
}

impl Nfta {
    /// For each state, the numbers of the rules that give it.
    pub fn rules_into(&self) -> Vec<Vec<usize>> {
        let mut numbers = vec![Vec::new(); self.states.len()];
        self.rules().iter().enumerate().for_each(|(number, rule)| numbers[rule.to as usize].push(number));
        numbers
    }

    /// Whether there is one initial state at most, no ε-rule, and one rule at most for a state and a symbol.
    pub fn is_deterministic_downwards(&self) -> bool {
        let mut seen = BTreeSet::new();
        let is_new = |rule: &Rule| rule.symbol.is_some() && seen.insert((rule.to, rule.symbol, rule.children.len()));
        self.finals().count() <= 1 && self.rules().iter().all(is_new)
    }

    pub fn descent(&self, tree: &Forest) -> Descent {
        let mut fitting = vec![Vec::new(); tree.len()];
        for node in (0..tree.len()).rev() {
            let below: Vec<&[u32]> = tree.children(Some(node)).map(|child| &fitting[child][..]).collect();
            let symbol = self.signature.symbols.find(tree.name(node));
            fitting[node] = symbol.map(|symbol| self.states(symbol, &below)).unwrap_or_default();
        }
        let descender = Descender { automaton: self, tree, rules_into: self.rules_into(), fitting };
        let is_tree = tree.children(None).count() == 1;
        let promise = |&state: &u32| (!descender.fitting[0].contains(&state), descender.best_rules(0, state).is_none());
        let start = self.finals().filter(|_| is_tree).min_by_key(promise);
        let mut descent = Descent { start, steps: Vec::new(), stuck: None };
        // The states of the nodes that are still to come, the next one last.
        let mut pending: Vec<u32> = start.into_iter().collect();
        for node in 0..tree.len() {
            let Some(state) = pending.pop() else { break };
            let Some(chain) = descender.best_rules(node, state) else {
                return Descent { stuck: Some((node, state)), ..descent };
            };
            pending.extend(self.rules()[chain[chain.len() - 1]].children.iter().rev());
            descent.steps.extend(chain.into_iter().map(|rule| Applied { node, rule }));
        }
        descent
    }

    /// The trees each of whose paths is a path of an accepted tree, by the subset construction from the root down.
    pub fn path_closure(&self, budget: &mut Budget) -> Result<Nfta> {
        let source = self.without_epsilon(budget, &mut ())?.trimmed(budget, &mut ())?;
        let rules_into = source.rules_into();
        let mut sets = Interner::starting_with(source.finals().collect::<BTreeSet<u32>>());
        let mut rules = Vec::new();
        let mut bytes = 0;
        for to in 0.. {
            let Some(set) = sets.get(to as usize) else { break };
            let mut below = BTreeMap::<(Option<Label>, usize), Vec<BTreeSet<u32>>>::new();
            for &number in set.iter().flat_map(|&state| &rules_into[state as usize]) {
                let Rule { symbol, children, .. } = &source.rules()[number];
                let places = below.entry((*symbol, children.len())).or_default();
                places.resize(children.len(), BTreeSet::new());
                places.iter_mut().zip(children).for_each(|(place, &child)| _ = place.insert(child));
            }
            bytes += Rule::BYTES * (1 + below.len() as u64) + 16 * set.len() as u64;
            budget.allow_memory(bytes, "The path closure")?;
            budget.tick(64 * below.len() * set.len(), "states found", sets.len());
            for ((symbol, _), places) in below {
                rules.push(Rule { symbol, children: places.iter().map(|place| sets.intern(place)).collect(), to });
            }
        }
        let accepting = (0..sets.len()).map(|set| set == 0).collect();
        let mut closure = Nfta::numbered(self.signature.clone(), accepting, rules);
        closure.rename_if_readable(&|set| source.set_name(sets[set].iter().copied()));
        Ok(closure)
    }
}
