//! An automaton on sets of its states, built as far as a search asks.

use super::nfta::{Nfta, Rule};
use super::search::Follower;
use super::signature::Signature;
use crate::base::interner::Interner;
use crate::forest::Label;
use rustc_hash::FxHashMap;

pub struct Subsets<'a> {
    automaton: &'a Nfta,
    /// As bits. The empty set is the first.
    sets: Interner<Vec<u64>>,
    /// The members of each set that has no more of them than words, to spare reading its bits.
    sparse: Vec<Option<Box<[u32]>>>,
    /// For each symbol that has been read, where the rules for each state of the first child start.
    starts: Vec<Vec<u32>>,
    /// The results for symbols with at most two children.
    known: FxHashMap<[u32; 3], u32>,
    /// All zeros between two uses.
    scratch: Vec<u64>,
    bytes: u64,
}

fn members(bits: &[u64]) -> impl Iterator<Item = u32> {
    let of_word = |(index, &word): (u32, &u64)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| 64 * index + rest.trailing_zeros())
    };
    (0..).zip(bits).flat_map(of_word)
}

fn add(bits: &mut [u64], state: u32) {
    bits[state as usize / 64] |= 1 << (state % 64);
}

impl<'a> Subsets<'a> {
    pub const EMPTY: u32 = 0;
    /// Past this many, the remembered results are dropped.
    const MAX_KNOWN: usize = 1 << 20;

    pub fn new(automaton: &'a Nfta) -> Subsets<'a> {
        let scratch = vec![0; automaton.states.len().div_ceil(64)];
        let starts = vec![Vec::new(); automaton.signature.symbols.len()];
        Subsets {
            automaton,
            sets: Interner::starting_with(scratch.clone()),
            sparse: vec![None],
            starts,
            known: FxHashMap::default(),
            scratch,
            bytes: 0,
        }
    }

    pub fn members(&self, set: u32) -> impl Iterator<Item = u32> {
        members(&self.sets[set as usize])
    }

    pub fn accepts(&self, set: u32) -> bool {
        self.members(set).any(|state| self.automaton.accepting[state as usize])
    }

    pub fn is_subset(&self, one: u32, other: u32) -> bool {
        one == other
            || self.sets[one as usize].iter().zip(&self.sets[other as usize]).all(|(one, other)| one & !other == 0)
    }

    pub fn bytes(&self) -> u64 {
        self.bytes + (self.sets.len() * (64 + 8 * self.scratch.len()) + 32 * self.known.len()) as u64
    }

    /// The set of a node. It has no symbol if that is none of the automaton's.
    pub fn read(&mut self, symbol: Option<Label>, below: &[u32]) -> u32 {
        let Some(symbol) = symbol.filter(|_| !below.contains(&Subsets::EMPTY)) else { return Subsets::EMPTY };
        if below.len() > 2 {
            return self.compute(symbol, below);
        }
        // No child has the empty set, so that stands for a missing one.
        let child = |at: usize| below.get(at).copied().unwrap_or(Subsets::EMPTY);
        let key = [symbol.0, child(0), child(1)];
        if let Some(&set) = self.known.get(&key) {
            return set;
        }
        let set = self.compute(symbol, below);
        // Most pairs of sparse sets lead nowhere, which is found sooner than it is remembered.
        if set != Subsets::EMPTY || self.sparse[key[1] as usize].is_none() {
            if self.known.len() == Subsets::MAX_KNOWN {
                self.known.clear();
            }
            self.known.insert(key, set);
        }
        set
    }

    fn compute(&mut self, symbol: Label, below: &[u32]) -> u32 {
        let (rules, starts) = (self.automaton.rules_of(Some(symbol), None), &mut self.starts[symbol.index()]);
        let mut is_empty = true;
        let mut apply = |rule: &Rule| {
            add(&mut self.scratch, rule.to);
            is_empty = false;
        };
        match below.split_first().filter(|_| !rules.is_empty()) {
            None => rules.iter().take_while(|rule| rule.children.is_empty()).for_each(apply),
            Some((&first, rest)) => {
                if starts.is_empty() {
                    let states = 0..=self.automaton.states.len() as u32;
                    let start = |state| rules.partition_point(|rule| rule.children.first() < Some(&state)) as u32;
                    starts.extend(states.map(start));
                    self.bytes += 4 * starts.len() as u64;
                }
                let holds = |(&state, &set): (&u32, &u32)| {
                    self.sets[set as usize][state as usize / 64] >> (state % 64) & 1 == 1
                };
                let (listed, bits): (&[u32], &[u64]) = match &self.sparse[first as usize] {
                    Some(listed) => (listed, &[]),
                    None => (&[], &self.sets[first as usize]),
                };
                for state in listed.iter().copied().chain(members(bits)) {
                    let rules = &rules[starts[state as usize] as usize..starts[state as usize + 1] as usize];
                    let fits = |rule: &&Rule| {
                        rule.children.len() == below.len() && rule.children[1..].iter().zip(rest).all(holds)
                    };
                    rules.iter().filter(fits).for_each(&mut apply);
                }
            }
        }
        if is_empty { Subsets::EMPTY } else { self.take_scratch() }
    }

    /// The set of the states in `scratch`, and of those that ε-rules lead to from them.
    fn take_scratch(&mut self) -> u32 {
        if self.automaton.rules().first().is_some_and(|rule| rule.symbol.is_none()) {
            self.automaton
                .closure(members(&self.scratch).collect())
                .into_iter()
                .for_each(|state| add(&mut self.scratch, state));
        }
        let set = self.sets.intern(&self.scratch[..]);
        if set as usize == self.sparse.len() {
            let is_sparse = members(&self.scratch).nth(self.scratch.len()).is_none();
            self.sparse.push(is_sparse.then(|| members(&self.scratch).collect()));
            self.bytes += 4 * u64::from(is_sparse) * self.scratch.len() as u64;
        }
        self.scratch.fill(0);
        set
    }
}

/// Reads the trees that some other rules build.
pub struct Beside<'a> {
    pub subsets: Subsets<'a>,
    rules: &'a [Rule],
    symbols: Vec<Option<Label>>,
    /// Whether a tree that gets no state is followed further.
    pub keeps_empty: bool,
}

impl<'a> Beside<'a> {
    pub fn new(automaton: &'a Nfta, rules: &'a [Rule], signature: &Signature) -> Beside<'a> {
        Beside {
            subsets: Subsets::new(automaton),
            rules,
            symbols: signature.translation(&automaton.signature),
            keeps_empty: true,
        }
    }
}

/// The goal is a tree that the automaton rejects, so a smaller set is better.
impl Follower for Beside<'_> {
    fn step(&mut self, rule: usize, below: &[u32], values: &mut Vec<u32>) {
        let set = self.rules[rule]
            .symbol
            .map_or_else(|| below[0], |symbol| self.subsets.read(self.symbols[symbol.index()], below));
        values.extend((self.keeps_empty || set != Subsets::EMPTY).then_some(set));
    }

    fn covers(&self, one: u32, other: u32) -> bool {
        self.subsets.is_subset(one, other)
    }

    fn rank(&self, value: u32) -> u64 {
        self.subsets.members(value).count() as u64
    }

    fn bytes(&self) -> u64 {
        self.subsets.bytes()
    }
}

/// Follows each run of an automaton on its own: the values are its states.
pub struct EachRun<'a> {
    automaton: &'a Nfta,
    rules: &'a [Rule],
    symbols: Vec<Option<Label>>,
}

impl<'a> EachRun<'a> {
    pub fn new(automaton: &'a Nfta, rules: &'a [Rule], signature: &Signature) -> EachRun<'a> {
        EachRun { automaton, rules, symbols: signature.translation(&automaton.signature) }
    }
}

impl Follower for EachRun<'_> {
    fn step(&mut self, rule: usize, below: &[u32], values: &mut Vec<u32>) {
        let Some(symbol) = self.rules[rule].symbol else { return values.push(below[0]) };
        let Some(symbol) = self.symbols[symbol.index()] else { return };
        let rules = self.automaton.rules_of(Some(symbol), below.first().copied());
        let rules = rules[rules.partition_point(|rule| rule.children[..] < *below)..]
            .iter()
            .take_while(|rule| rule.children == below);
        values.extend(self.automaton.closure(rules.map(|rule| rule.to).collect()));
    }
}
