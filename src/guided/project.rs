//! Projection and determinization in one pass (section 5), with the quotient for WS2S.
//!
//! A set of states remembers the two sets that it was first made from, so its transitions are one union of cached ones.

use super::bdd::{Bdd, Behavior, ENTRY_BYTES, Images, Node, Track};
use super::critical::{self, Construction};
use super::region::Space;
use super::steps::{Built, Decomposition};
use super::table::Gta;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::base::observer::Observer;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Whether the set that is projected away may reach beyond the tree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Padding {
    /// The skeleton semantics: it may not.
    None,
    /// The natural semantics: a tree stands for all its extensions by letters of zeros.
    Zeros,
    /// The same for strings, which go on above the root.
    Trailing,
}

/// A set whose decomposition is deeper is halved instead, which bounds the recursion.
const MAX_DEPTH: u8 = 40;
const EMPTY: u32 = 0;
/// In place of a right set: the default.
const ANY: u32 = u32::MAX;

/// The sets of states of one space.
#[derive(Default)]
struct Sets {
    members: Interner<Vec<u32>>,
    /// The two sets whose union each is, and how deep that goes on.
    sources: Vec<Option<([u32; 2], u8)>>,
    unions: FxHashMap<[u32; 2], u32>,
    /// The state that adds nothing to a set, and the one that makes the other members needless.
    sinks: [Option<u32>; 2],
    bytes: u64,
}

/// The union of two ascending lists.
fn merged([mut one, mut other]: [&[u32]; 2]) -> Vec<u32> {
    let mut union = Vec::with_capacity(one.len() + other.len());
    while let (Some(&first), Some(&second)) = (one.first(), other.first()) {
        union.push(first.min(second));
        (one, other) = (&one[usize::from(first <= second)..], &other[usize::from(second <= first)..]);
    }
    union.extend(one.iter().chain(other));
    union
}

impl Sets {
    fn number(&mut self, members: &[u32], sources: Option<([u32; 2], u8)>) -> u32 {
        let set = self.members.intern(members);
        if set as usize == self.sources.len() {
            self.sources.push(sources);
            self.bytes += 96 + 4 * members.len() as u64;
        }
        set
    }

    fn of(&mut self, states: &[u32]) -> u32 {
        match self.sinks[1].filter(|full| states.contains(full)) {
            Some(full) => self.number(&[full], None),
            None => {
                let live: Vec<u32> = states.iter().copied().filter(|&state| Some(state) != self.sinks[0]).collect();
                self.number(&live, None)
            }
        }
    }

    fn union(&mut self, pair: [u32; 2]) -> u32 {
        let pair = [pair[0].min(pair[1]), pair[0].max(pair[1])];
        if let Some(&known) = self.unions.get(&pair) {
            return known;
        }
        let members = merged(pair.map(|set| &self.members[set as usize][..]));
        let depth = pair.iter().filter_map(|&set| self.sources[set as usize]).map(|source| source.1).max().unwrap_or(0);
        let union = match self.sinks[1].filter(|full| members.binary_search(full).is_ok()) {
            Some(full) => self.number(&[full], None),
            None => self.number(&members, (depth < MAX_DEPTH).then_some((pair, depth + 1))),
        };
        self.unions.insert(pair, union);
        self.bytes += ENTRY_BYTES;
        union
    }

    /// Two smaller sets whose union this is, if it has several members.
    fn decomposition(&mut self, set: u32) -> Option<[u32; 2]> {
        let members = self.members.get(set as usize).filter(|members| members.len() > 1)?;
        if let Some((sources, _)) = self.sources[set as usize] {
            return Some(sources);
        }
        let members = members.clone();
        let (first, second) = members.split_at(members.len() / 2);
        let halves = [first, second].map(|half| self.number(half, None));
        self.sources[set as usize] = Some((halves, MAX_DEPTH));
        Some(halves)
    }
}

/// The work for one space. Behaviors in `projected`, `unions` and `transitions` have sets as their values.
#[derive(Default)]
struct Work {
    sets: Sets,
    /// The sets that a tree reaches: the new states.
    reached: Interner<u32>,
    projected: Images,
    unions: FxHashMap<[Behavior; 2], Behavior>,
    transitions: FxHashMap<[u32; 2], Behavior>,
    finished: Images,
}

struct Projection<'a> {
    source: &'a Gta,
    track: Track,
    spaces: Vec<Work>,
    on_sets: Bdd,
    result: Bdd,
    room: usize,
}

impl Projection<'_> {
    fn union(&mut self, space: Space, pair: [Behavior; 2]) -> Behavior {
        let Work { sets, unions, .. } = &mut self.spaces[space];
        let mut shortcut = |[one, other]: [Behavior; 2]| match (one.value(), other.value()) {
            (Some(EMPTY), _) => Some(other),
            (_, Some(EMPTY)) => Some(one),
            _ if one == other => Some(one),
            (Some(one), Some(other)) => Some(Behavior::leaf(sets.union([one, other]))),
            _ => None,
        };
        self.on_sets.combine([pair[0].min(pair[1]), pair[0].max(pair[1])], unions, self.room, &mut shortcut)
    }

    /// The paper's π.
    fn project(&mut self, space: Space, behavior: Behavior) -> Behavior {
        let work = &mut self.spaces[space];
        let of_leaf = behavior.value().map(|state| Behavior::leaf(work.sets.of(&[state])));
        if let Some(known) = of_leaf.or_else(|| work.projected.get(behavior)) {
            return known;
        }
        let Node { track, next } = behavior.node(&self.source.nodes);
        let next = [self.project(space, next[0]), self.project(space, next[1])];
        let projected = if track == self.track { self.union(space, next) } else { self.on_sets.test(track, next) };
        self.spaces[space].projected.set(behavior, projected)
    }

    /// The side of the larger set, and the two pairs of sets in which that is taken apart, if it has several members.
    fn halves(&mut self, space: Space, pair: [u32; 2]) -> Option<(usize, [[u32; 2]; 2])> {
        let children = self.source.guide.children[space];
        let size = |side: usize| self.spaces[children[side]].sets.members.get(pair[side] as usize).map(Vec::len);
        let side = usize::from(size(1) > size(0));
        let halves = self.spaces[children[side]].sets.decomposition(pair[side])?;
        Some((side, halves.map(|half| if side == 0 { [half, pair[1]] } else { [pair[0], half] })))
    }

    fn sets_of(&self, space: Space, left: u32, right: Option<u32>) -> [u32; 2] {
        let [lefts, rights] = self.source.guide.children[space].map(|child| &self.spaces[child].reached);
        [lefts[left as usize], right.map_or(ANY, |right| rights[right as usize])]
    }

    fn transition(&mut self, space: Space, pair: [u32; 2]) -> Behavior {
        if pair.contains(&EMPTY) {
            return Behavior::leaf(EMPTY);
        }
        if let Some(&known) = self.spaces[space].transitions.get(&pair) {
            return known;
        }
        let behavior = match self.halves(space, pair) {
            Some((_, halves)) => {
                let halves = [self.transition(space, halves[0]), self.transition(space, halves[1])];
                self.union(space, halves)
            }
            None => {
                let children = self.source.guide.children[space];
                let only = |side: usize| Some(self.spaces[children[side]].sets.members.get(pair[side] as usize)?[0]);
                let row = &self.source.rows[space][only(0).unwrap_or(0) as usize];
                self.project(space, only(1).map_or(row.default, |right| row.get(right)))
            }
        };
        self.spaces[space].transitions.insert(pair, behavior);
        behavior
    }
}

impl Construction for Projection<'_> {
    fn count(&self, space: Space) -> usize {
        self.spaces[space].reached.len()
    }

    /// The empty set stands for the dead state, whose entries may be explicit.
    fn parts(&self, space: Space, state: u32) -> Vec<u32> {
        let Work { sets, reached, .. } = &self.spaces[space];
        let members = &sets.members[reached[state as usize] as usize];
        if members.is_empty() { sets.sinks[0].into_iter().collect() } else { members.clone() }
    }

    fn behavior(&mut self, space: Space, left: u32, right: Option<u32>) -> Behavior {
        let on_sets = self.transition(space, self.sets_of(space, left, right));
        let Work { finished, reached, .. } = &mut self.spaces[space];
        finished.copy(on_sets, &self.on_sets, &mut self.result, &mut |set| reached.intern(&set))
    }

    fn decomposition(&mut self, space: Space, left: u32, right: Option<u32>) -> Option<Decomposition> {
        let pair = Some(self.sets_of(space, left, right)).filter(|pair| !pair.contains(&EMPTY))?;
        let (side, halves) = self.halves(space, pair)?;
        let sets = &self.spaces[self.source.guide.children[space][side]].sets;
        Some(Decomposition {
            side,
            halves: halves.map(|half| sets.members[half[side] as usize].clone()),
            are_cached: halves.map(|half| self.spaces[space].transitions.contains_key(&half)),
        })
    }

    fn bytes(&self) -> u64 {
        let of_space = |work: &Work| {
            let entries = work.unions.len() + work.transitions.len() + 4 * work.reached.len();
            work.sets.bytes + work.finished.bytes() + work.projected.bytes() + ENTRY_BYTES * entries as u64
        };
        ENTRY_BYTES * (self.on_sets.len() + self.result.len()) as u64 + self.spaces.iter().map(of_space).sum::<u64>()
    }
}

impl Gta {
    /// The trees that are accepted with some choice of bits on `track`.
    pub fn project(&self, track: Track, padding: Padding, budget: &mut Budget) -> Result<Gta> {
        self.watched_projection(track, padding, budget, &mut ())
    }

    pub fn watched_projection(
        &self,
        track: Track,
        padding: Padding,
        budget: &mut Budget,
        observer: &mut impl Observer<Built>,
    ) -> Result<Gta> {
        let starts = match padding {
            Padding::None | Padding::Trailing => vec![vec![0]; self.counts.len()],
            Padding::Zeros => self.reached_on_zeros(track),
        };
        let sinks = [self.sinks(false), self.sinks(true)];
        let work = |(space, start): (Space, &Vec<u32>)| {
            let mut work = Work::default();
            work.sets.sinks = [sinks[0][space], sinks[1][space]];
            work.sets.of(&[]);
            work.reached.intern(&work.sets.of(start));
            work
        };
        let mut projection = Projection {
            source: self,
            track,
            spaces: starts.iter().enumerate().map(work).collect(),
            on_sets: Bdd::with_capacity(2 * self.nodes.len()),
            result: Bdd::with_capacity(self.nodes.len()),
            room: budget.room_for(ENTRY_BYTES),
        };
        let rows = Rc::new(critical::build(&mut projection, &[self], budget, observer)?);
        let Projection { spaces, result, .. } = projection;
        let accepting = if padding == Padding::Trailing { &self.accepting_after_zeros(track) } else { &self.accepting };
        let accepts = |&set: &u32| spaces[0].sets.members[set as usize].iter().any(|&state| accepting[state as usize]);
        Ok(Gta {
            guide: self.guide.clone(),
            nodes: result.into_vec(),
            counts: spaces.iter().map(|work| work.reached.len()).collect(),
            rows,
            accepting: spaces[0].reached.iter().map(accepts).collect(),
        })
    }

    /// The quotient for strings: the states from which letters that are 0 on every track but `track` lead to acceptance.
    fn accepting_after_zeros(&self, track: Track) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.counts[0]];
        for (state, row) in self.rows[0].iter().enumerate() {
            for bit in [false, true] {
                sources[row.get(0).follow(&self.nodes, |read| bit && read == track) as usize].push(state);
            }
        }
        let mut accepting = self.accepting.clone();
        let mut pending: Vec<usize> = (0..accepting.len()).filter(|&state| accepting[state]).collect();
        while let Some(state) = pending.pop() {
            pending.extend(sources[state].iter().filter(|&&source| !std::mem::replace(&mut accepting[source], true)));
        }
        accepting
    }

    /// The quotient (Figure 7): in each space, the states of the trees that are 0 on every track but `track`.
    fn reached_on_zeros(&self, track: Track) -> Vec<Vec<u32>> {
        let mut reached = vec![Interner::starting_with(0); self.counts.len()];
        let mut done = vec![0; reached.len()];
        while let Some(space) = self.guide.spaces().find(|&space| done[space] < reached[space].len()) {
            let state = reached[space][done[space]];
            done[space] += 1;
            for (side, parent) in self.guide.uses(space) {
                let siblings = self.guide.children[parent][1 - side];
                for position in 0..done[siblings] {
                    let mut pair = [reached[siblings][position]; 2];
                    pair[side] = state;
                    let behavior = self.behavior(parent, pair);
                    for bit in [false, true] {
                        reached[parent].intern(&behavior.follow(&self.nodes, |read| bit && read == track));
                    }
                }
            }
        }
        let sorted = |states: Interner<u32>| {
            let mut states = states.into_vec();
            states.sort_unstable();
            states
        };
        reached.into_iter().map(sorted).collect()
    }
}
