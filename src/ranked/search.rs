//! Runs a list of rules beside a [`Follower`], and finds the pairs of a state and a value that some tree reaches.
//!
//! Products, subset constructions and decisions are all this search. By size it is Knuth's generalization of Dijkstra's
//! algorithm. With pruning it keeps only antichains (Bouajjani, Habermehl, Holík, Touili and Vojnar).

use super::nfta::Rule;
use crate::automaton::smallest::{MAX_WRITTEN_OUT, Witness};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::base::observer::Observer;
use crate::base::scanner::quote;
use crate::forest::{Alphabet, Builder};
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

pub trait Follower {
    /// Adds the values of a node that the rule with this number reads, given its children's.
    fn step(&mut self, rule: usize, below: &[u32], values: &mut Vec<u32>);

    /// Whether every goal that is reached from `other` is reached from `one`.
    fn covers(&self, one: u32, other: u32) -> bool {
        one == other
    }

    /// A value with a lower rank covers more.
    fn rank(&self, _value: u32) -> u64 {
        0
    }

    fn bytes(&self) -> u64 {
        0
    }
}

/// Has the value 0 everywhere.
impl Follower for () {
    fn step(&mut self, _: usize, _: &[u32], values: &mut Vec<u32>) {
        values.push(0);
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// Finds every pair, and notes every rule between them.
    Whole,
    /// Finds a goal's smallest tree.
    Smallest,
    /// Finds some goal, or that there is none, as fast as it can.
    Any,
}

/// The best known way to a pair.
#[derive(Clone)]
pub struct Way {
    pub nodes: u128,
    pub rule: usize,
    pub children: Vec<u32>,
    is_settled: bool,
}

/// A rule on pairs, as an observer of a product sees it.
pub struct Found {
    /// The number of the rule that it comes from.
    pub origin: usize,
    pub rule: Rule,
    /// The state and the value of its target.
    pub pair: [u32; 2],
}

/// What becomes of a pair of a state and a value, as an observer of a search sees it.
pub enum Fate {
    /// It is kept. `way` is its number.
    Kept { pair: [u32; 2], way: u32 },
    /// A kept pair with the value `by` makes it needless.
    Covered { pair: [u32; 2], rule: usize, by: u32 },
    /// It was kept, but the pair that is kept next makes it needless.
    Ousted { pair: [u32; 2] },
}

pub struct Search<'a, O = ()> {
    pub observer: O,
    rules: &'a [Rule],
    mode: Mode,
    /// A state and a value.
    pub pairs: Interner<[u32; 2]>,
    pub ways: Vec<Way>,
    /// In `Whole`: rules on the pairs in the order found, each with the number of the rule that it comes from.
    pub found: Vec<(usize, Rule)>,
    /// For each state, its settled pairs that none covers, each with its value.
    active: Vec<Vec<[u32; 2]>>,
    queue: BinaryHeap<Reverse<(u128, u32)>>,
    tried: u64,
}

impl<'a> Search<'a> {
    pub fn new(rules: &'a [Rule], states: usize, mode: Mode) -> Search<'a> {
        Search::watched(rules, states, mode, ())
    }
}

impl<'a, O: Observer<Fate>> Search<'a, O> {
    pub fn watched(rules: &'a [Rule], states: usize, mode: Mode, observer: O) -> Self {
        let active = vec![Vec::new(); states];
        Search {
            observer,
            rules,
            mode,
            pairs: Interner::default(),
            ways: Vec::new(),
            found: Vec::new(),
            active,
            queue: BinaryHeap::new(),
            tried: 0,
        }
    }

    /// The first pair whose state and value `is_goal` takes.
    pub fn run<F: Follower>(
        &mut self,
        follower: &mut F,
        is_goal: impl Fn(&F, [u32; 2]) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<u32>> {
        let mut uses = vec![Vec::new(); self.active.len()];
        for (number, rule) in self.rules.iter().enumerate() {
            rule.children
                .iter()
                .enumerate()
                .for_each(|(position, &child)| uses[child as usize].push((number, position)));
        }
        let mut scratch = Default::default();
        for number in (0..self.rules.len()).filter(|&number| self.rules[number].children.is_empty()) {
            self.combine(follower, number, 0, &mut scratch, budget)?;
        }
        while let Some(Reverse((_, pair))) = self.queue.pop() {
            let [state, value] = self.pairs[pair as usize];
            if std::mem::replace(&mut self.ways[pair as usize].is_settled, true)
                || self.is_covered(follower, [state, value], self.ways[pair as usize].rule)
            {
                continue;
            }
            if self.mode == Mode::Any {
                let ousted = self.active[state as usize].extract_if(.., |[_, other]| follower.covers(value, *other));
                ousted.for_each(|[_, other]| self.observer.see(|| Fate::Ousted { pair: [state, other] }));
            }
            self.observer.see(|| Fate::Kept { pair: [state, value], way: pair });
            if is_goal(follower, [state, value]) {
                return Ok(Some(pair));
            }
            self.active[state as usize].push([pair, value]);
            for &(number, position) in &uses[state as usize] {
                self.combine(follower, number, position, &mut scratch, budget)?;
            }
        }
        Ok(None)
    }

    fn is_covered(&mut self, follower: &impl Follower, pair @ [state, value]: [u32; 2], rule: usize) -> bool {
        let rivals = if self.mode == Mode::Whole { &[][..] } else { &self.active[state as usize] };
        let Some(&[_, by]) = rivals.iter().find(|&&[_, other]| follower.covers(other, value)) else { return false };
        if by != value {
            self.observer.see(|| Fate::Covered { pair, rule, by });
        }
        true
    }

    /// Tries a rule on each choice of pairs in which the newest of its state first stands at `position`.
    fn combine(
        &mut self,
        follower: &mut impl Follower,
        number: usize,
        position: usize,
        scratch: &mut [Vec<u32>; 4],
        budget: &mut Budget,
    ) -> Result<()> {
        let (rule, [chosen, children, below, values]) = (&self.rules[number], scratch);
        let range = |active: &[Vec<[u32; 2]>], at: usize| {
            let count = active[rule.children[at] as usize].len() as u32;
            let first = if at == position { count - 1 } else { 0 };
            first..count - u32::from(at < position && rule.children[at] == rule.children[position])
        };
        let positions = 0..rule.children.len();
        if positions.clone().any(|at| range(&self.active, at).is_empty()) {
            return Ok(());
        }
        chosen.clear();
        chosen.extend(positions.clone().map(|at| range(&self.active, at).start));
        loop {
            [&mut *children, below, values].into_iter().for_each(Vec::clear);
            for (&state, &choice) in rule.children.iter().zip(chosen.iter()) {
                let [pair, value] = self.active[state as usize][choice as usize];
                children.push(pair);
                below.push(value);
            }
            follower.step(number, below, values);
            values.iter().for_each(|&value| self.reach(follower, number, children, value));
            self.tried += 1;
            if self.tried.is_multiple_of(256) {
                budget.tick(8192, "states found", self.pairs.len());
                budget.allow_steps(self.tried)?;
                budget.allow_memory(
                    follower.bytes() + Rule::BYTES * (self.found.len() + 2 * self.pairs.len()) as u64,
                    "The construction",
                )?;
            }
            let Some(turning) = positions.clone().rfind(|&at| chosen[at] + 1 < range(&self.active, at).end) else {
                return Ok(());
            };
            chosen[turning] += 1;
            (turning + 1..chosen.len()).for_each(|at| chosen[at] = range(&self.active, at).start);
        }
    }

    fn reach(&mut self, follower: &impl Follower, number: usize, children: &[u32], value: u32) {
        let rule = &self.rules[number];
        if self.is_covered(follower, [rule.to, value], number) {
            return;
        }
        let pair = self.pairs.intern(&[rule.to, value]);
        let nodes = children.iter().fold(rule.symbol.is_some().into(), |sum: u128, &child| {
            sum.saturating_add(self.ways[child as usize].nodes)
        });
        if self.mode == Mode::Whole {
            self.found.push((number, Rule { symbol: rule.symbol, children: children.to_vec(), to: pair }));
        }
        let way = || Way { nodes, rule: number, children: children.to_vec(), is_settled: false };
        match self.ways.get_mut(pair as usize) {
            Some(known) if known.is_settled || known.nodes <= nodes => return,
            Some(known) => *known = way(),
            None => self.ways.push(way()),
        }
        self.queue.push(Reverse((if self.mode == Mode::Any { follower.rank(value).into() } else { nodes }, pair)));
    }

    /// The rules between the pairs, in the order found.
    pub fn into_rules(self, observer: &mut impl Observer<Found>) -> Vec<Rule> {
        let seen = |(origin, rule): (usize, Rule)| {
            observer.see(|| Found { origin, rule: rule.clone(), pair: self.pairs[rule.to as usize] });
            rule
        };
        self.found.into_iter().map(seen).collect()
    }

    /// Appends the tree of a settled pair.
    pub fn write(&self, pair: u32, symbols: &Alphabet, builder: &mut Builder) -> Result<()> {
        // `None` closes a node.
        let mut pending = vec![Some(pair)];
        while let Some(next) = pending.pop() {
            let Some(way) = next.map(|pair| &self.ways[pair as usize]) else {
                builder.close();
                continue;
            };
            if let Some(symbol) = self.rules[way.rule].symbol {
                builder.open_named(symbols.name(symbol))?;
                pending.push(None);
            }
            pending.extend(way.children.iter().rev().copied().map(Some));
        }
        Ok(())
    }

    pub fn witness(&self, goal: u32, symbols: &Alphabet) -> Witness {
        let (nodes, mut builder) = (self.ways[goal as usize].nodes, Builder::new(symbols));
        if nodes <= MAX_WRITTEN_OUT && self.write(goal, symbols, &mut builder).is_ok() {
            return Witness::Forest(builder.finish());
        }
        let (mut needed, mut pending) = (BTreeSet::new(), vec![goal]);
        while let Some(pair) = pending.pop() {
            if needed.insert(pair) {
                pending.extend(&self.ways[pair as usize].children);
            }
        }
        let definition = |pair: u32| {
            let way = &self.ways[pair as usize];
            let row = way
                .children
                .iter()
                .map(|child| format!("t{child}"))
                .reduce(|row, tree| row + " + " + &tree)
                .unwrap_or_else(|| quote(symbols.empty_forest()));
            let tree = self.rules[way.rule]
                .symbol
                .map_or(row.clone(), |symbol| format!("root({}, {row})", quote(symbols.name(symbol))));
            format!("let t{pair} = {tree}\n")
        };
        Witness::Shared {
            nodes,
            definitions: needed.into_iter().filter(|&pair| pair != goal).chain([goal]).map(definition).collect(),
        }
    }
}
