//! The automaton, with the default and explicit transitions of the paper's section 3.

use super::bdd::{Bdd, Behavior, Images, Node, Track};
use super::guide::Guide;
use super::region::Space;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A deterministic, complete guided tree automaton. In each space the empty tree has state 0, and every state is reached.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Gta {
    pub guide: Rc<Guide>,
    /// The one diagram that all transitions share.
    pub nodes: Vec<Node>,
    /// The number of states in each space.
    pub counts: Vec<usize>,
    /// For each space, a row for each state of its left child.
    pub rows: Rc<Vec<Vec<Row>>>,
    /// Of the states in space 0.
    pub accepting: Vec<bool>,
}

/// What one left state does beside each right state.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Row {
    pub default: Behavior,
    /// The right states that differ, in order.
    pub explicit: Vec<(u32, Behavior)>,
}

impl Row {
    /// Makes the commonest behavior among the `width` right states the default, so that equal functions have equal rows.
    pub fn new(default: Behavior, mut explicit: Vec<(u32, Behavior)>, width: usize) -> Row {
        explicit.retain(|&(_, behavior)| behavior != default);
        let row = Row { default, explicit };
        if 2 * row.explicit.len() < width {
            return row;
        }
        let mut sorted: Vec<Behavior> = row.explicit.iter().map(|entry| entry.1).collect();
        sorted.sort_unstable();
        let counts = sorted.chunk_by(|one, other| one == other).map(|run| (run.len(), run[0]));
        let (_, commonest) = counts.fold((width - sorted.len(), default), Ord::max);
        if commonest == default {
            return row;
        }
        let mut all: Vec<(u32, Behavior)> = (0..width as u32).map(|right| (right, default)).collect();
        row.explicit.iter().for_each(|&entry| all[entry.0 as usize] = entry);
        all.retain(|entry| entry.1 != commonest);
        all.shrink_to_fit();
        Row { default: commonest, explicit: all }
    }

    #[inline]
    pub fn get(&self, right: u32) -> Behavior {
        self.explicit.binary_search_by_key(&right, |entry| entry.0).map_or(self.default, |at| self.explicit[at].1)
    }
}

impl Gta {
    /// Accepts the trees in which `is_bad` of a node's space gives 0 on its letter, at every node.
    pub fn avoiding(guide: &Rc<Guide>, nodes: &[Node], is_bad: &[Behavior]) -> Gta {
        let (mut bdd, mut images) = (Bdd::default(), Images::default());
        let is_bad: Vec<Behavior> =
            is_bad.iter().map(|&test| images.copy(test, nodes, &mut bdd, &mut |value| value)).collect();
        let can_fail = guide.above(guide.spaces().filter(|&space| is_bad[space] != Behavior::leaf(0)).collect());
        let counts: Vec<usize> = guide.spaces().map(|space| 1 + usize::from(can_fail.contains(space))).collect();
        let rows = guide.spaces().map(|space| {
            let [left, right] = guide.children[space].map(|child| counts[child]);
            let row = |left: usize| Row::new(Behavior::leaf(1), [(0, is_bad[space])][left..].to_vec(), right);
            (0..left).map(row).collect()
        });
        let (rows, accepting) = (Rc::new(rows.collect()), [true, false][..counts[0]].to_vec());
        Gta { guide: guide.clone(), nodes: bdd.into_vec(), counts, rows, accepting }
    }

    pub fn constant(guide: &Rc<Guide>, accepts: bool) -> Gta {
        let all = Gta::avoiding(guide, &[], &vec![Behavior::leaf(0); guide.children.len()]);
        Gta { accepting: vec![accepts], ..all }
    }

    /// What `step` reaches from `empty`, given a space, two states and a setting of a few ascending `tracks`.
    pub fn from_steps(
        guide: &Rc<Guide>,
        tracks: &[Track],
        empty: u32,
        step: &dyn Fn(Space, [u32; 2], usize) -> u32,
        accepts: &dyn Fn(u32) -> bool,
        budget: &mut Budget,
    ) -> Result<Gta> {
        let mut states = vec![Interner::starting_with(empty); guide.children.len()];
        let behavior = |bdd: &mut Bdd, states: &mut [Interner<u32>], space: Space, pair: [u32; 2]| {
            let pair = [0, 1].map(|side| states[guide.children[space][side]][pair[side] as usize]);
            bdd.tabulate(tracks, |bits| states[space].intern(&step(space, pair, bits)))
        };
        let mut automaton = Gta::from_pairs(guide, &mut states, behavior, budget)?;
        automaton.accepting = states[0].iter().map(|&state| accepts(state)).collect();
        Ok(automaton)
    }

    /// Asks for the `behavior` of every pair of `states`, which grow as it meets new ones. None accepts yet.
    pub fn from_pairs<State>(
        guide: &Rc<Guide>,
        states: &mut [Interner<State>],
        mut behavior: impl FnMut(&mut Bdd, &mut [Interner<State>], Space, [u32; 2]) -> Behavior,
        budget: &mut Budget,
    ) -> Result<Gta> {
        let (mut bdd, mut cells) = (Bdd::default(), vec![Vec::<Vec<Behavior>>::new(); states.len()]);
        let mut counts = Vec::new();
        while !states.iter().map(|states| states.len()).eq(counts.iter().copied()) {
            counts = states.iter().map(|states| states.len()).collect();
            for (space, cells) in cells.iter_mut().enumerate() {
                let [height, width] = guide.children[space].map(|child| counts[child]);
                budget.allow_table(height, width)?;
                cells.resize(height, Vec::new());
                for (left, row) in (0..).zip(cells) {
                    let new = row.len() as u32..width as u32;
                    budget.tick(new.len(), "states found", counts[space]);
                    row.extend(new.map(|right| behavior(&mut bdd, states, space, [left, right])));
                    budget.allow_memory(bdd.len() as u64 * super::bdd::ENTRY_BYTES, "The automaton")?;
                }
            }
        }
        let row = |row: Vec<Behavior>| Row::new(row[0], (0..).zip(row.iter().copied()).collect(), row.len());
        let rows = Rc::new(cells.into_iter().map(|rows| rows.into_iter().map(row).collect()).collect());
        Ok(Gta { guide: guide.clone(), nodes: bdd.into_vec(), accepting: vec![false; counts[0]], counts, rows })
    }

    #[inline]
    pub fn behavior(&self, space: Space, [left, right]: [u32; 2]) -> Behavior {
        self.rows[space][left as usize].get(right)
    }

    /// In all spaces together.
    pub fn states(&self) -> usize {
        self.counts[self.guide.used_spaces()].iter().sum()
    }

    /// The most states in one space.
    pub fn width(&self) -> usize {
        self.counts.iter().copied().max().unwrap_or(1)
    }

    pub fn explicit_entries(&self) -> usize {
        self.rows.iter().flatten().map(|row| row.explicit.len()).sum()
    }

    pub fn bytes(&self) -> u64 {
        12 * self.nodes.len() as u64 + 8 * self.explicit_entries() as u64 + 64 * self.states() as u64
    }

    pub fn is_empty(&self) -> bool {
        !self.accepting.contains(&true)
    }

    pub fn complemented(mut self) -> Gta {
        self.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
        self
    }

    /// `moved` must keep the order of the tracks in use.
    pub fn with_tracks(mut self, moved: impl Fn(Track) -> Track) -> Gta {
        self.nodes.iter_mut().for_each(|node| node.track = moved(node.track));
        self
    }

    /// In each space, a state after which the verdict is `verdict` whatever else is read.
    pub fn sinks(&self, verdict: bool) -> Vec<Option<u32>> {
        let mut sinks: Vec<Vec<u32>> = self.counts.iter().map(|&count| (0..count as u32).collect()).collect();
        sinks[0].retain(|&state| self.accepting[state as usize] == verdict);
        let mut pending: Vec<Space> = self.guide.spaces().collect();
        while let Some(space) = pending.pop() {
            let (rows, targets) = (&self.rows[space], sinks[space].clone());
            let sinks_in = |behavior: Behavior| behavior.value().is_some_and(|to| targets.binary_search(&to).is_ok());
            for (side, child) in self.guide.children[space].into_iter().enumerate() {
                let before = sinks[child].len();
                sinks[child].retain(|&state| match side {
                    0 => rows[state as usize].explicit.is_empty() && sinks_in(rows[state as usize].default),
                    _ => rows.iter().all(|row| sinks_in(row.get(state))),
                });
                pending.extend((sinks[child].len() < before).then_some(child));
            }
        }
        sinks.iter().map(|states| states.first().copied()).collect()
    }
}
