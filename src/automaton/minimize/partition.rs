//! A refinable partition, in which a split costs time in proportion to the states marked for it.

use super::{Step, Waiting};
use crate::automaton::separate::Move;
use crate::automaton::{Budfa, BySort, Sort};

/// The members of a block lie together in `members`, the marked ones first.
pub struct Partition {
    members: Box<[u32]>,
    places: Box<[Place]>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    position: u32,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

impl Partition {
    fn new(count: usize) -> Partition {
        let count = count as u32;
        Partition {
            members: (0..count).collect(),
            places: (0..count).map(|position| Place { block: 0, position }).collect(),
            blocks: vec![Block { start: 0, marked_end: 0, end: count }],
            touched: Vec::new(),
        }
    }

    /// {S} and {Q}, with the accepting states marked for the first split.
    pub fn initial(automaton: &Budfa) -> BySort<Partition> {
        let mut partitions = BySort::from_fn(|sort| Partition::new(automaton.count(sort)));
        automaton.rows().filter(|&row| automaton.accepts(row)).for_each(|row| partitions.horizontal.mark(row.0));
        partitions
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// Whether nothing is left to split.
    pub fn is_discrete(&self) -> bool {
        self.blocks.len() >= self.members.len()
    }

    pub fn block(&self, block: usize) -> &[u32] {
        &self.members[self.blocks[block].start as usize..self.blocks[block].end as usize]
    }

    pub fn sorted_block(&self, block: usize) -> Vec<u32> {
        let mut members = self.block(block).to_vec();
        members.sort_unstable();
        members
    }

    pub fn classes(&self) -> Vec<u32> {
        self.places.iter().map(|place| place.block).collect()
    }

    /// Marks a state that is not marked yet.
    #[inline]
    pub fn mark(&mut self, state: u32) {
        let place = self.places[state as usize];
        let block = &mut self.blocks.as_mut_slice()[place.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.marked_end == block.start {
            self.touched.push(place.block);
        }
        let displaced = std::mem::replace(&mut self.members[block.marked_end as usize], state);
        self.members[place.position as usize] = displaced;
        self.places[displaced as usize].position = place.position;
        self.places[state as usize].position = block.marked_end;
        block.marked_end += 1;
    }

    /// Splits the next block that is marked in part, and returns its number. The smaller part becomes the last block.
    #[inline]
    pub fn split_next(&mut self) -> Option<usize> {
        loop {
            let number = self.touched.pop()? as usize;
            let Block { start, marked_end, end } = self.blocks[number];
            let block = |start: u32, end: u32| Block { start, marked_end: start, end };
            let (marked, unmarked) = (block(start, marked_end), block(marked_end, end));
            let (smaller, larger) =
                if marked_end - start <= end - marked_end { (marked, unmarked) } else { (unmarked, marked) };
            self.blocks[number] = larger;
            if smaller.start < smaller.end {
                for &state in &self.members[smaller.start as usize..smaller.end as usize] {
                    self.places[state as usize].block = self.blocks.len() as u32;
                }
                self.blocks.push(smaller);
                return Some(number);
            }
        }
    }

    /// Describes the split that `split_next` has just made of `block`.
    pub fn last_split(&self, sort: Sort, block: usize, reason: Option<Move>, waiting: Option<Waiting>) -> Step {
        Step::Split {
            sort,
            moved: self.sorted_block(self.blocks.len() - 1),
            kept: self.sorted_block(block),
            reason,
            waiting,
        }
    }
}

/// Groups items by key, in time proportional to the items and not to the range of the keys.
pub struct Groups {
    /// For each key, how many items it has, and then where they go.
    counts: Box<[u32]>,
    keys: Vec<u32>,
    items: Vec<u32>,
    ends: Vec<u32>,
}

impl Groups {
    pub fn for_keys_below(bound: usize) -> Groups {
        Groups { counts: vec![0; bound].into(), keys: Vec::new(), items: Vec::new(), ends: Vec::new() }
    }

    /// Replaces the groups with those of these (key, item) pairs.
    #[inline]
    pub fn fill(&mut self, pairs: impl Iterator<Item = (u32, u32)> + Clone) {
        self.keys.clear();
        self.ends.clear();
        pairs.clone().for_each(|(key, _)| {
            if self.counts[key as usize] == 0 {
                self.keys.push(key);
            }
            self.counts[key as usize] += 1;
        });
        let mut total = 0;
        for &key in &self.keys {
            total += std::mem::replace(&mut self.counts[key as usize], total);
            self.ends.push(total);
        }
        self.items.resize(total as usize, 0);
        let items = self.items.as_mut_slice();
        pairs.for_each(|(key, item)| {
            items[self.counts[key as usize] as usize] = item;
            self.counts[key as usize] += 1;
        });
        self.keys.iter().for_each(|&key| self.counts[key as usize] = 0);
    }

    pub fn iter(&self) -> impl Iterator<Item = (u32, &[u32])> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        self.keys
            .iter()
            .zip(starts.zip(&self.ends))
            .map(|(&key, (start, &end))| (key, &self.items[start as usize..end as usize]))
    }
}
