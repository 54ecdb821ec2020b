//! Moves an automaton's tracks into another order, which takes a new diagram.

use super::bdd::{Bdd, Behavior, ENTRY_BYTES, Images, Node, Track, branches};
use super::table::{Gta, Row};
use crate::base::budget::Budget;
use crate::base::error::Result;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A diagram in which a track can be tested above any others.
pub struct Sorter {
    pub bdd: Bdd,
    known: FxHashMap<Node, Behavior>,
    room: usize,
}

impl Sorter {
    pub fn new(budget: &Budget) -> Sorter {
        Sorter { bdd: Bdd::default(), known: FxHashMap::default(), room: budget.room_for(2 * ENTRY_BYTES) }
    }

    /// The function that is `next[0]` where the track is 0, and `next[1]` where it is 1. Past the room it is void.
    pub fn choose(&mut self, track: Track, next: [Behavior; 2]) -> Behavior {
        let (first, below) = branches(next, [&self.bdd, &self.bdd]);
        if track <= first {
            return self.bdd.test(track, if track == first { [below[0][0], below[1][1]] } else { next });
        }
        if let Some(&known) = self.known.get(&Node { track, next }) {
            return known;
        }
        if self.known.len() >= self.room {
            return next[0];
        }
        let below = below.map(|pair| self.choose(track, pair));
        let chosen = self.bdd.test(first, below);
        self.known.insert(Node { track, next }, chosen);
        chosen
    }

    /// Refuses if some result was void.
    pub fn check(&self, budget: &Budget) -> Result<()> {
        budget.allow_memory(2 * ENTRY_BYTES * self.known.len() as u64, "The automaton")
    }

    fn copy(&mut self, behavior: Behavior, source: &[Node], moved: &[Track], images: &mut Images) -> Behavior {
        if let Some(known) = behavior.value().map(Behavior::leaf).or_else(|| images.get(behavior)) {
            return known;
        }
        let Node { track, next } = behavior.node(source);
        let next = next.map(|next| self.copy(next, source, moved, images));
        let copy = self.choose(moved[track as usize], next);
        images.set(behavior, copy)
    }
}

impl Gta {
    /// `moved` has the new number of each track.
    pub fn rearranged(&self, moved: &[Track], budget: &Budget) -> Result<Gta> {
        if moved.is_sorted() {
            return Ok(self.clone().with_tracks(|track| moved[track as usize]));
        }
        let mut sorter = Sorter::new(budget);
        let mut images = Images::default();
        let mut copy = |behavior| sorter.copy(behavior, &self.nodes, moved, &mut images);
        let mut row = |row: &Row| Row {
            default: copy(row.default),
            explicit: row.explicit.iter().map(|&(right, behavior)| (right, copy(behavior))).collect(),
        };
        let rows = self.rows.iter().map(|rows| rows.iter().map(&mut row).collect()).collect();
        sorter.check(budget)?;
        Ok(Gta { nodes: sorter.bdd.into_vec(), rows: Rc::new(rows), ..self.clone() })
    }
}
