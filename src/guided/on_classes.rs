//! The transitions into one space with classes in place of their targets, kept up to date as the classes split.

use super::bdd::{Bdd, Behavior, Node};
use super::region::Space;
use super::table::{Gta, Row};

/// The diagram starts afresh once outdated nodes have made it this many times as large as its source.
const MAX_GROWTH: usize = 3;

/// A leaf or a node on classes, and whether the last update has changed it.
type Image = (Behavior, bool);

pub struct OnClasses<'a> {
    source: &'a [Node],
    rows: &'a [Row],
    width: usize,
    /// The nodes that the rows lead to, the lowest first.
    used: Vec<u32>,
    of_nodes: Vec<Image>,
    /// Empty until the first update.
    of_states: Vec<Image>,
    bdd: Bdd,
}

fn behaviors(row: &Row) -> impl Iterator<Item = Behavior> {
    [row.default].into_iter().chain(row.explicit.iter().map(|entry| entry.1))
}

impl<'a> OnClasses<'a> {
    pub fn new(automaton: &'a Gta, space: Space) -> OnClasses<'a> {
        let (source, rows) = (&automaton.nodes[..], &automaton.rows[space][..]);
        let mut is_used = vec![false; source.len()];
        let mark =
            |is_used: &mut [bool], behavior: Behavior| is_used.get_mut(behavior.index()).map_or((), |is| *is = true);
        rows.iter().flat_map(behaviors).for_each(|behavior| mark(&mut is_used, behavior));
        let mut used = Vec::new();
        for at in (0..source.len()).rev() {
            if is_used[at] {
                source[at].next.into_iter().for_each(|next| mark(&mut is_used, next));
                used.push(at as u32);
            }
        }
        used.reverse();
        OnClasses {
            source,
            rows,
            width: automaton.counts[automaton.guide.children[space][1]],
            bdd: Bdd::with_capacity(used.len()),
            of_nodes: vec![(Behavior::leaf(0), true); used.last().map_or(0, |&last| last as usize + 1)],
            of_states: Vec::new(),
            used,
        }
    }

    #[inline]
    fn image(&self, behavior: Behavior) -> Image {
        match behavior.value() {
            Some(state) => self.of_states[state as usize],
            None => self.of_nodes[behavior.index()],
        }
    }

    /// The rows that have changed, each with its left state.
    pub fn update(&mut self, classes: &[u32]) -> Vec<(usize, Row)> {
        if self.bdd.len() > MAX_GROWTH * self.used.len() {
            self.bdd.clear();
            self.of_states.clear();
        }
        let leaves = classes.iter().map(|&class| Behavior::leaf(class)).enumerate();
        let is_new = |state: usize, leaf: Behavior| self.of_states.get(state).is_none_or(|earlier| earlier.0 != leaf);
        self.of_states = leaves.map(|(state, leaf)| (leaf, is_new(state, leaf))).collect();
        for &at in &self.used {
            let Node { track, next } = self.source[at as usize];
            let [low, high] = [self.image(next[0]), self.image(next[1])];
            let image = &mut self.of_nodes[at as usize];
            image.1 = low.1 || high.1;
            if image.1 {
                image.0 = self.bdd.test(track, [low.0, high.0]);
            }
        }
        let changed = self.rows.iter().enumerate().filter(|(_, row)| behaviors(row).any(|own| self.image(own).1));
        let on_classes = |row: &Row| {
            let explicit = row.explicit.iter().map(|&(right, behavior)| (right, self.image(behavior).0));
            Row::new(self.image(row.default).0, explicit.collect(), self.width)
        };
        changed.map(|(state, row)| (state, on_classes(row))).collect()
    }
}
