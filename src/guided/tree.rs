//! The trees that guided automata read, their runs, and the bits that would make one accepted.

use super::bdd::Track;
use super::guide::Guide;
use super::plain::spelling;
use super::region::Space;
use super::table::Gta;
use crate::forest::{Alphabet, Forest};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

/// A binary tree, stored flat. The first node is the root, and each stands before its children.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tree(pub Vec<TreeNode>);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TreeNode {
    /// The tracks that are 1 in its letter.
    pub ones: Vec<Track>,
    /// `None` is the empty tree.
    pub children: [Option<usize>; 2],
}

impl Tree {
    /// The binary tree of a forest, and for each of its nodes the forest's. Or else a label that `alphabet` lacks.
    pub fn of_forest<'a>(forest: &'a Forest, alphabet: &Alphabet) -> Result<(Tree, Vec<usize>), &'a str> {
        let (mut nodes, mut origins) = (Vec::<TreeNode>::new(), Vec::new());
        let mut pending = vec![(None, None::<usize>)];
        while let Some((parent, above)) = pending.pop() {
            let mut link = above.map(|above| (above, 1));
            for node in forest.children(parent).collect::<Vec<_>>().into_iter().rev() {
                if let Some((above, side)) = link.replace((nodes.len(), 0)) {
                    nodes[above].children[side] = Some(nodes.len());
                }
                pending.push((Some(node), Some(nodes.len())));
                nodes.push(TreeNode {
                    ones: spelling(alphabet.find(forest.name(node)).ok_or(forest.name(node))?),
                    children: [None; 2],
                });
                origins.push(node);
            }
        }
        Ok((Tree(nodes), origins))
    }

    /// The string with these letters.
    pub fn of_letters(letters: Vec<Vec<Track>>) -> Tree {
        let length = letters.len();
        let node =
            |(ones, next): (Vec<Track>, usize)| TreeNode { ones, children: [(next < length).then_some(next), None] };
        Tree(letters.into_iter().rev().zip(1..).map(node).collect())
    }

    /// The nodes of a string, from its first position to its last.
    pub fn letters(&self) -> Vec<usize> {
        let root = (!self.0.is_empty()).then_some(0);
        let mut nodes: Vec<usize> = std::iter::successors(root, |&node| self.0[node].children[0]).collect();
        nodes.reverse();
        nodes
    }

    /// The letters of a string.
    pub fn string(&self) -> Vec<Vec<Track>> {
        self.letters().into_iter().map(|node| self.0[node].ones.clone()).collect()
    }

    /// With one more node, on this side of this parent. `None` is the place of the root.
    pub fn grown(&self, place: Option<(usize, usize)>) -> Tree {
        let mut nodes = self.0.clone();
        place.into_iter().for_each(|(parent, side)| nodes[parent].children[side] = Some(self.0.len()));
        nodes.push(TreeNode::default());
        Tree(nodes)
    }

    /// The space of each node.
    pub fn spaces(&self, guide: &Guide) -> Vec<Space> {
        let mut spaces = vec![0; self.0.len()];
        for (node, TreeNode { children, .. }) in self.0.iter().enumerate() {
            for (child, space) in children.iter().zip(guide.children[spaces[node]]) {
                child.iter().for_each(|&child| spaces[child] = space);
            }
        }
        spaces
    }

    /// The way to `node` from the root, where 0 is left.
    pub fn path(&self, mut node: usize) -> Vec<u8> {
        let mut path = Vec::new();
        for above in (0..node).rev() {
            if let Some(side) = self.0[above].children.iter().position(|&child| child == Some(node)) {
                path.push(side as u8);
                node = above;
            }
        }
        path.reverse();
        path
    }
}

/// One way to read a node whose last tracks are open.
struct Choice {
    below: [u32; 2],
    /// The open tracks that it sets.
    ones: Vec<Track>,
    to: u32,
}

impl Gta {
    /// The state of each node.
    pub fn run(&self, tree: &Tree) -> Vec<u32> {
        let (spaces, mut states) = (tree.spaces(&self.guide), vec![0; tree.0.len()]);
        for (node, TreeNode { ones, children }) in tree.0.iter().enumerate().rev() {
            let behavior = self.behavior(spaces[node], children.map(|child| child.map_or(0, |child| states[child])));
            states[node] = behavior.follow(&self.nodes, |track| ones.contains(&track));
        }
        states
    }

    pub fn accepts(&self, tree: &Tree) -> bool {
        self.accepting[self.run(tree).first().map_or(0, |&state| state as usize)]
    }

    /// For each node, the choices of the tracks from `first_open` on that are part of some accepting run.
    fn useful_choices(&self, tree: &Tree, first_open: Track) -> Vec<Vec<Choice>> {
        let spaces = tree.spaces(&self.guide);
        let mut choices: Vec<Vec<Choice>> = tree.0.iter().map(|_| Vec::new()).collect();
        let mut states = vec![Vec::new(); tree.0.len()];
        for (node, TreeNode { ones, children }) in tree.0.iter().enumerate().rev() {
            let [lefts, rights] =
                children.map(|child| child.map_or(vec![0], |child| std::mem::take(&mut states[child])));
            let mut outcomes = FxHashMap::default();
            for below in lefts.iter().flat_map(|&left| rights.iter().map(move |&right| [left, right])) {
                let behavior = self.behavior(spaces[node], below);
                let fixed = |track: Track| (track < first_open).then(|| ones.contains(&track));
                let found = outcomes.entry(behavior).or_insert_with(|| behavior.outcomes(&self.nodes, fixed));
                choices[node].extend(found.iter().map(|(to, ones)| Choice { below, ones: ones.clone(), to: *to }));
            }
            states[node] = choices[node].iter().map(|choice| choice.to).collect();
            states[node].sort_unstable();
            states[node].dedup();
        }
        let mut wanted = vec![FxHashSet::default(); tree.0.len()];
        for (node, choices) in choices.iter_mut().enumerate() {
            choices.retain(|choice| {
                if node == 0 { self.accepting[choice.to as usize] } else { wanted[node].contains(&choice.to) }
            });
            for (side, child) in tree.0[node].children.iter().enumerate() {
                child.iter().for_each(|&child| wanted[child].extend(choices.iter().map(|choice| choice.below[side])));
            }
        }
        choices
    }

    /// For each node, tracks from `first_open` on to set so that the tree is accepted, if that can be done.
    pub fn completion(&self, tree: &Tree, first_open: Track) -> Option<Vec<Vec<Track>>> {
        let mut wanted = vec![None; tree.0.len()];
        let choose = |(node, choices): (usize, Vec<Choice>)| {
            let choice = choices.into_iter().find(|choice| wanted[node].is_none_or(|state| state == choice.to))?;
            for (child, state) in tree.0[node].children.iter().zip(choice.below) {
                child.iter().for_each(|&child| wanted[child] = Some(state));
            }
            Some(choice.ones)
        };
        let chosen: Option<Vec<_>> =
            self.useful_choices(tree, first_open).into_iter().enumerate().map(choose).collect();
        chosen.filter(|_| !tree.0.is_empty() || self.accepting[0])
    }

    /// Whether each node is the one that some accepted tree marks on the last track, which must mark exactly one.
    pub fn selection(&self, tree: &Tree, last_track: Track) -> Vec<bool> {
        let marks = |choices: &Vec<Choice>| choices.iter().any(|choice| !choice.ones.is_empty());
        self.useful_choices(tree, last_track).iter().map(marks).collect()
    }
}
