use serde::{Deserialize, Serialize};
use std::fmt;

/// The number of a state space. The root's is 0.
pub type Space = usize;

pub const MAX_SPACES: usize = 128;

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

    /// The spaces at and below a position in `top`, as bits.
    pub fn below(&self, top: Space) -> u128 {
        let (mut found, mut pending) = (0, vec![top]);
        while let Some(space) = pending.pop() {
            if found >> space & 1 == 0 {
                found |= 1 << space;
                pending.extend(self.children[space]);
            }
        }
        found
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
