//! The changes that drawing makes to a forest. Each gives a new forest.

use super::{Builder, Forest, Label, Visit};
use crate::base::error::{Error, Result};

/// A gap between nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    LastRoot,
    LastChild(usize),
    Before(usize),
    After(usize),
}

impl Slot {
    fn anchor(self) -> Option<usize> {
        match self {
            Slot::LastRoot => None,
            Slot::LastChild(node) | Slot::Before(node) | Slot::After(node) => Some(node),
        }
    }
}

/// The label of a leaf that is still to be chosen.
pub const BLANK: &str = "□";

impl Forest {
    /// Gives a node blanks, or takes its last blanks away, until it has `arity` children. No other child is lost.
    pub fn with_arity(&self, node: usize, arity: usize) -> Result<Forest> {
        let children: Vec<usize> = self.children(Some(node)).collect();
        let blanks = children.iter().rev().copied().filter(|&child| self.name(child) == BLANK && self.is_leaf(child));
        let spare: Vec<usize> = blanks.take(children.len().saturating_sub(arity)).collect();
        let add_blank = |forest: Forest, _| Ok(forest.insert(Slot::LastChild(node), &Forest::leaf(BLANK))?.0);
        (children.len()..arity).try_fold(self.remove(&spare)?, add_blank)
    }

    /// The first blank from `node` on, or else the first of all.
    pub fn next_blank(&self, node: usize) -> Option<usize> {
        (node..self.len()).chain(0..node).find(|&other| self.name(other) == BLANK)
    }

    /// Also returns the number of the first new node.
    pub fn insert(&self, slot: Slot, trees: &Forest) -> Result<(Forest, usize)> {
        self.splice(&vec![false; self.len()], slot, trees)
    }

    pub fn remove(&self, subtrees: &[usize]) -> Result<Forest> {
        Ok(self.splice(&self.covered_by(subtrees), Slot::LastRoot, &Forest::default())?.0)
    }

    /// The given subtrees in a row, in their present order.
    pub fn extract(&self, subtrees: &[usize]) -> Result<Forest> {
        let outside: Vec<bool> = self.covered_by(subtrees).iter().map(|covered| !covered).collect();
        Ok(self.splice(&outside, Slot::LastRoot, &Forest::default())?.0)
    }

    /// Also returns the new number of the first moved node.
    pub fn move_to(&self, subtrees: &[usize], slot: Slot) -> Result<(Forest, usize)> {
        let moved = self.covered_by(subtrees);
        if slot.anchor().is_some_and(|anchor| moved[anchor]) {
            return Err(Error::new("A subtree cannot move into itself."));
        }
        self.splice(&moved, slot, &self.extract(subtrees)?)
    }

    /// Gives `name` to each node that is `chosen`, the hole excepted.
    pub fn relabel(&self, chosen: impl Fn(usize) -> bool, name: &str) -> Forest {
        let mut forest = self.clone();
        let label = forest.alphabet.add(name);
        for node in (0..self.len()).filter(|&node| chosen(node) && self.label(node) != Label::HOLE) {
            forest.labels[node] = label.0;
        }
        forest
    }

    fn covered_by(&self, subtrees: &[usize]) -> Vec<bool> {
        let mut covered = vec![false; self.len()];
        for &root in subtrees {
            covered[self.subtree(root)].fill(true);
        }
        covered
    }

    fn splice(&self, dropped: &[bool], slot: Slot, trees: &Forest) -> Result<(Forest, usize)> {
        if matches!(slot, Slot::LastChild(node) if self.label(node) == Label::HOLE) {
            return Err(Error::new("The hole `*` is a leaf: it has no children."));
        }
        let mut builder = Builder::new(&self.alphabet);
        let mut first_new = 0;
        let mut fill = |builder: &mut Builder, here: Slot| {
            if here != slot {
                return Ok(());
            }
            first_new = builder.len();
            builder.append(trees)
        };
        for visit in self.walk() {
            match visit {
                Visit::Enter(node) | Visit::Leave(node) if dropped[node] => {}
                Visit::Enter(node) => {
                    fill(&mut builder, Slot::Before(node))?;
                    builder.copy(self, visit)?;
                }
                Visit::Leave(node) => {
                    fill(&mut builder, Slot::LastChild(node))?;
                    builder.close();
                    fill(&mut builder, Slot::After(node))?;
                }
            }
        }
        fill(&mut builder, Slot::LastRoot)?;
        Ok((builder.finish(), first_new))
    }
}
