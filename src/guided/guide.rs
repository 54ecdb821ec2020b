use super::region::{Region, Space};
use serde::{Deserialize, Serialize};
use std::fmt;

/// Some of the work on an automaton is quadratic in its spaces.
pub const MAX_SPACES: usize = 4096;

/// A top-down automaton that gives each position of a tree its state space (Definition 2.1).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Guide {
    pub names: Vec<String>,
    /// For each space, those of the left and of the right child.
    pub children: Vec<[Space; 2]>,
}

impl Guide {
    /// One space everywhere, which makes a guided automaton a plain one.
    pub fn plain() -> Guide {
        Guide { names: vec!["all".into()], children: vec![[0, 0]] }
    }

    /// A string is a chain of left children. Its first position is the lowest, so a run reads it from left to right.
    pub fn of_strings() -> Guide {
        Guide { names: vec!["string".into(), "beside".into()], children: vec![[0, 1], [1, 1]] }
    }

    pub fn is_of_strings(&self) -> bool {
        self.children == [[0, 1], [1, 1]] && self.names == ["string", "beside"]
    }

    /// The spaces in which something is read. Nothing lies beside a string.
    pub fn used_spaces(&self) -> std::ops::Range<Space> {
        if self.is_of_strings() { 0..1 } else { self.spaces() }
    }

    pub fn spaces(&self) -> std::ops::Range<Space> {
        0..self.children.len()
    }

    /// The spaces whose child on `side` (0 is left) lies in `child`.
    pub fn parents(&self, child: Space, side: usize) -> impl Iterator<Item = Space> {
        self.spaces().filter(move |&parent| self.children[parent][side] == child)
    }

    /// Each side and space above a position in `child`.
    pub fn uses(&self, child: Space) -> impl Iterator<Item = (usize, Space)> {
        (0..2).flat_map(move |side| self.parents(child, side).map(move |parent| (side, parent)))
    }

    pub fn everywhere(&self) -> Region {
        self.spaces().collect()
    }

    /// The spaces at and below a position in `top`.
    pub fn below(&self, top: Space) -> Region {
        self.reached(vec![top], |space| self.children[space])
    }

    /// The spaces at and above a position in one of these.
    pub fn above(&self, bottoms: Vec<Space>) -> Region {
        let mut parents = vec![Vec::new(); self.children.len()];
        for parent in self.spaces() {
            self.children[parent].iter().for_each(|&child| parents[child].push(parent));
        }
        self.reached(bottoms, |space| parents[space].iter().copied())
    }

    fn reached<I: IntoIterator<Item = Space>>(&self, mut pending: Vec<Space>, next: impl Fn(Space) -> I) -> Region {
        let mut is_found = vec![false; self.children.len()];
        while let Some(space) = pending.pop() {
            if !std::mem::replace(&mut is_found[space], true) {
                pending.extend(next(space));
            }
        }
        self.spaces().filter(|&space| is_found[space]).collect()
    }
}

/// As after MONA's `guide`.
impl fmt::Display for Guide {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let rule = |space: Space| {
            let [left, right] = self.children[space].map(|child| &self.names[child]);
            format!("{} -> ({left}, {right})", self.names[space])
        };
        f.write_str(&self.spaces().map(rule).collect::<Vec<_>>().join(", "))
    }
}
