//! Trees of recursive types, as sets of positions of the binary tree.
//!
//! Below a node of some type, a balanced tree of choices leads to its variant. Below that, another leads to each component.

use crate::guided::{Guide, Region, Space, Track, Tree};

/// What the positions of one space are there for.
#[derive(Clone, Debug, PartialEq)]
pub enum Purpose {
    /// Above the universes.
    Hat,
    Choice,
    /// With its name, and the name of each component with the way to it.
    Variant(String, Vec<(String, Vec<u8>)>),
    /// On the way to several components.
    Pair,
    Unused,
}

#[derive(Clone, Debug, Default)]
pub struct Types {
    /// For each space. None if the program has no types.
    pub purposes: Vec<Purpose>,
    /// The spaces of the nodes that have a type.
    pub typed: Region,
}

const EMPTY: u32 = 0;
/// The position is in the set, with all that it needs below it.
const WHOLE: u32 = 1;
/// A finished tree lies below it.
const ABOVE: u32 = 2;

impl Types {
    fn is_typed(&self, space: Space) -> bool {
        self.typed.contains(space)
    }

    /// The automaton of the sets that are one tree. `None` rejects.
    pub fn step(&self, guide: &Guide, space: Space, below: [u32; 2], is_member: bool) -> Option<u32> {
        let children = guide.children[space];
        if !is_member {
            let is_finished = |side: usize| below[side] != WHOLE || self.is_typed(children[side]);
            return match below {
                [EMPTY, EMPTY] => Some(EMPTY),
                _ => (below.contains(&EMPTY) && is_finished(0) && is_finished(1)).then_some(ABOVE),
            };
        }
        let fits = match self.purposes[space] {
            Purpose::Choice => below == [WHOLE, EMPTY] || below == [EMPTY, WHOLE],
            Purpose::Variant(..) | Purpose::Pair => {
                below == children.map(|child| if self.purposes[child] == Purpose::Unused { EMPTY } else { WHOLE })
            }
            Purpose::Hat | Purpose::Unused => false,
        };
        fits.then_some(WHOLE)
    }

    pub fn accepts(state: u32) -> bool {
        state == WHOLE || state == ABOVE
    }

    /// The way from a universe's root in `space`, as in `node.left.`, if it ends at a node with a type.
    pub fn way(&self, guide: &Guide, mut space: Space, mut path: &[u8]) -> Option<String> {
        let mut way = String::new();
        while !path.is_empty() || !self.is_typed(space) {
            let steps = match &self.purposes[space] {
                Purpose::Variant(variant, components) => {
                    let (component, steps) = components.iter().find(|(_, steps)| path.starts_with(steps))?;
                    way += &format!("{variant}.{component}.");
                    steps.len()
                }
                _ => 1,
            };
            let taken;
            (taken, path) = path.split_at_checked(steps)?;
            space = taken.iter().fold(space, |space, &side| guide.children[space][side as usize]);
        }
        Some(way)
    }

    /// If `track` marks one tree: its typed nodes in preorder, each with its depth and its variant.
    pub fn unfold<'a>(&'a self, guide: &Guide, tree: &Tree, track: Track) -> Option<Vec<(usize, usize, &'a str)>> {
        let spaces = tree.spaces(guide);
        let is_member = |node: usize| tree.0[node].ones.contains(&track);
        let mut states = vec![EMPTY; tree.0.len()];
        for node in (0..tree.0.len()).rev() {
            let below = tree.0[node].children.map(|child| child.map_or(EMPTY, |child| states[child]));
            states[node] = self.step(guide, spaces[node], below, is_member(node))?;
        }
        let mut found = Vec::new();
        let mut pending = vec![((0..tree.0.len()).find(|&node| is_member(node))?, 0, 0)];
        while let Some((node, mut typed, mut depth)) = pending.pop() {
            if self.is_typed(spaces[node]) {
                typed = node;
            }
            if let Purpose::Variant(name, _) = &self.purposes[spaces[node]] {
                found.push((typed, depth, name.as_str()));
                depth += 1;
            }
            let children = tree.0[node].children.into_iter().rev().flatten().filter(|&child| is_member(child));
            pending.extend(children.map(|child| (child, typed, depth)));
        }
        Some(found)
    }
}

/// `node(leaf, leaf)`, from what `unfold` gives.
pub fn term(nodes: &[(usize, usize, &str)]) -> String {
    let mut text = String::new();
    for (at, &(_, depth, variant)) in nodes.iter().enumerate() {
        let next = nodes.get(at + 1).map(|&(_, depth, _)| depth);
        text += variant;
        text += &match next {
            Some(next) if next > depth => "(".into(),
            Some(next) => ")".repeat(depth - next) + ", ",
            None => ")".repeat(depth),
        };
    }
    text
}
