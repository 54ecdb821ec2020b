//! Shared multi-terminal binary decision diagrams: functions from letters to states.
//!
//! The recursions here go as deep as there are tracks, which [`MAX_TRACKS`] bounds.

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use std::hash::{Hash, Hasher};

pub const MAX_TRACKS: usize = 1_000;
/// What a node or a remembered result takes, with its share of a hash table that is about to grow.
pub const ENTRY_BYTES: u64 = 32;

pub type Track = u32;

/// A leaf, or the number of a node: the paper's Σ-behavior.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Behavior(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Node {
    pub track: Track,
    /// For the bit 0, and for 1. Their tracks are later than ours.
    pub next: [Behavior; 2],
}

/// A derived hash would take `next` as a slice, with its length.
impl Hash for Node {
    #[inline(always)]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u32(self.track);
        hasher.write_u64(u64::from(self.next[0].0) << 32 | u64::from(self.next[1].0));
    }
}

/// A diagram under construction. Equal functions get equal behaviors.
#[derive(Default)]
pub struct Bdd {
    nodes: Vec<Node>,
    /// Each node is repeated here, so that finding it reads one place in memory.
    numbers: FxHashMap<Node, Behavior>,
}

impl std::ops::Deref for Bdd {
    type Target = [Node];

    fn deref(&self) -> &[Node] {
        &self.nodes
    }
}

impl Behavior {
    const LEAF: u32 = 1 << 31;

    pub const fn leaf(value: u32) -> Behavior {
        Behavior(value | Behavior::LEAF)
    }

    #[inline]
    pub fn value(self) -> Option<u32> {
        (self.0 & Behavior::LEAF != 0).then_some(self.0 & !Behavior::LEAF)
    }

    /// Of a node. A leaf's is past every node's.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// A leaf reads as a node past the last track, which leads to itself.
    #[inline]
    pub fn node(self, nodes: &[Node]) -> Node {
        nodes.get(self.0 as usize).copied().unwrap_or(Node { track: Track::MAX, next: [self; 2] })
    }

    /// The value on the letter whose bits `is_set` gives.
    pub fn follow(mut self, nodes: &[Node], is_set: impl Fn(Track) -> bool) -> u32 {
        loop {
            if let Some(value) = self.value() {
                return value;
            }
            let Node { track, next } = self.node(nodes);
            self = next[usize::from(is_set(track))];
        }
    }

    /// Each value on the letters that agree with `fixed`, with the other tracks that are 1 in the first such letter.
    pub fn outcomes(self, nodes: &[Node], fixed: impl Fn(Track) -> Option<bool>) -> Vec<(u32, Vec<Track>)> {
        let (mut found, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![(self, Vec::new())]);
        while let Some((behavior, ones)) = pending.pop() {
            let Node { track, next } = behavior.node(nodes);
            match behavior.value() {
                _ if !seen.insert(behavior) => {}
                Some(value) => found.push((value, ones)),
                None => match fixed(track) {
                    Some(bit) => pending.push((next[usize::from(bit)], ones)),
                    None => pending.extend([(next[1], [&ones[..], &[track]].concat()), (next[0], ones)]),
                },
            }
        }
        found
    }
}

/// The first track that either node tests, and the pairs of behaviors that its two bits lead to.
#[inline]
pub fn branches(pair: [Behavior; 2], nodes: [&[Node]; 2]) -> (Track, [[Behavior; 2]; 2]) {
    let (one, other) = (pair[0].node(nodes[0]), pair[1].node(nodes[1]));
    let track = one.track.min(other.track);
    let next = |node: Node, whole: Behavior| if node.track == track { node.next } else { [whole; 2] };
    let (one, other) = (next(one, pair[0]), next(other, pair[1]));
    (track, [[one[0], other[0]], [one[1], other[1]]])
}

impl Bdd {
    pub fn with_capacity(nodes: usize) -> Bdd {
        Bdd { nodes: Vec::with_capacity(nodes), numbers: FxHashMap::with_capacity_and_hasher(nodes, FxBuildHasher) }
    }

    pub fn clear(&mut self) {
        self.nodes.clear();
        self.numbers.clear();
    }

    /// Each node comes after those that it leads to.
    pub fn into_vec(self) -> Vec<Node> {
        self.nodes
    }

    #[inline]
    pub fn test(&mut self, track: Track, next: [Behavior; 2]) -> Behavior {
        if next[0] == next[1] {
            return next[0];
        }
        *self.numbers.entry(Node { track, next }).or_insert_with(|| {
            self.nodes.push(Node { track, next });
            Behavior(self.nodes.len() as u32 - 1)
        })
    }

    /// The function that `value` gives on each setting of `tracks`, which ascend. Bit i of a setting is `tracks[i]`.
    pub fn tabulate(&mut self, tracks: &[Track], mut value: impl FnMut(usize) -> u32) -> Behavior {
        let mut level: Vec<Behavior> = (0..1 << tracks.len()).map(|bits| Behavior::leaf(value(bits))).collect();
        for &track in tracks.iter().rev() {
            let (low, high) = level.split_at(level.len() / 2);
            level = low.iter().zip(high).map(|(&low, &high)| self.test(track, [low, high])).collect();
        }
        level[0]
    }

    /// Combines two of our own functions value by value. Once `known` holds `room` results, the rest are void.
    pub fn combine(
        &mut self,
        pair: [Behavior; 2],
        known: &mut FxHashMap<[Behavior; 2], Behavior>,
        room: usize,
        shortcut: &mut impl FnMut([Behavior; 2]) -> Option<Behavior>,
    ) -> Behavior {
        if let Some(result) = shortcut(pair).or_else(|| known.get(&pair).copied()) {
            return result;
        }
        if known.len() >= room {
            return pair[0];
        }
        let (track, next) = branches(pair, [self, self]);
        let next = [self.combine(next[0], known, room, shortcut), self.combine(next[1], known, room, shortcut)];
        let result = self.test(track, next);
        known.insert(pair, result);
        result
    }
}

/// What the nodes of one diagram have become in another.
#[derive(Clone, Default)]
pub struct Images(Vec<Behavior>);

impl Images {
    const NONE: Behavior = Behavior(u32::MAX);

    pub fn of(source: &[Node]) -> Images {
        Images(vec![Images::NONE; source.len()])
    }

    #[inline]
    pub fn get(&self, node: Behavior) -> Option<Behavior> {
        self.0.get(node.0 as usize).copied().filter(|&image| image != Images::NONE)
    }

    #[inline]
    pub fn set(&mut self, node: Behavior, image: Behavior) -> Behavior {
        if node.index() >= self.0.len() {
            self.0.resize(node.index() + 1, Images::NONE);
        }
        self.0[node.0 as usize] = image;
        image
    }

    pub fn bytes(&self) -> u64 {
        4 * self.0.capacity() as u64
    }

    /// Copies a function from `source` to `target`, with each value changed by `change`.
    pub fn copy(
        &mut self,
        behavior: Behavior,
        source: &[Node],
        target: &mut Bdd,
        change: &mut impl FnMut(u32) -> u32,
    ) -> Behavior {
        if let Some(known) = behavior.value().map(|value| Behavior::leaf(change(value))).or_else(|| self.get(behavior))
        {
            return known;
        }
        let Node { track, next } = behavior.node(source);
        let next = [self.copy(next[0], source, target, change), self.copy(next[1], source, target, change)];
        self.set(behavior, target.test(track, next))
    }
}
