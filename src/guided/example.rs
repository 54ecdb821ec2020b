//! A smallest accepted tree, by Knuth's generalization of Dijkstra's algorithm.

use super::bdd::Track;
use super::region::Space;
use super::table::Gta;
use super::tree::{Tree, TreeNode};
use crate::base::budget::{Budget, MAX_PICTURE_NODES};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone, Debug, PartialEq)]
pub enum Example {
    Tree(Tree),
    /// It has this many nodes, or more if that is the largest number.
    TooLarge(u64),
}

/// The best known way to a state.
#[derive(Clone)]
struct Way {
    nodes: u64,
    below: [u32; 2],
    ones: Vec<Track>,
}

impl Gta {
    pub fn example(&self, budget: &mut Budget) -> Option<Example> {
        let mut ways: Vec<Vec<Option<Way>>> = self.counts.iter().map(|&count| vec![None; count]).collect();
        ways.iter_mut().for_each(|ways| ways[0] = Some(Way { nodes: 0, below: [0; 2], ones: Vec::new() }));
        let mut queue: BinaryHeap<_> = self.guide.spaces().map(|space| Reverse((0, space, 0))).collect();
        let (mut settled, mut tried) = (vec![Vec::<(u32, u64)>::new(); ways.len()], FxHashMap::default());
        while let Some(Reverse((nodes, space, state))) = queue.pop() {
            if ways[space][state as usize].as_ref().is_some_and(|way| way.nodes < nodes) {
                continue;
            }
            if space == 0 && self.accepting[state as usize] {
                let fits = nodes <= MAX_PICTURE_NODES as u64;
                return Some(if fits { Example::Tree(self.unfold(&ways, state)) } else { Example::TooLarge(nodes) });
            }
            settled[space].push((state, nodes));
            for (side, parent) in self.guide.uses(space) {
                let siblings = &settled[self.guide.children[parent][1 - side]];
                budget.tick(8 * siblings.len(), "states searched for an example", settled[space].len());
                for &(sibling, more) in siblings {
                    let (mut below, nodes) = ([sibling; 2], nodes.saturating_add(more).saturating_add(1));
                    below[side] = state;
                    let behavior = self.behavior(parent, below);
                    if tried.get(&(parent, behavior)).is_some_and(|&best| best <= nodes) {
                        continue;
                    }
                    tried.insert((parent, behavior), nodes);
                    for (to, ones) in behavior.outcomes(&self.nodes, |_| None) {
                        if ways[parent][to as usize].as_ref().is_none_or(|way| nodes < way.nodes) {
                            ways[parent][to as usize] = Some(Way { nodes, below, ones });
                            queue.push(Reverse((nodes, parent, to)));
                        }
                    }
                }
            }
        }
        None
    }

    fn unfold(&self, ways: &[Vec<Option<Way>>], root: u32) -> Tree {
        let (mut nodes, mut pending) = (Vec::<TreeNode>::new(), vec![(0 as Space, root, None::<(usize, usize)>)]);
        while let Some((space, state, link)) = pending.pop() {
            let Some(way) = ways[space][state as usize].as_ref().filter(|way| way.nodes > 0) else { continue };
            if let Some((parent, side)) = link {
                nodes[parent].children[side] = Some(nodes.len());
            }
            pending.extend(
                [1, 0].map(|side| (self.guide.children[space][side], way.below[side], Some((nodes.len(), side)))),
            );
            nodes.push(TreeNode { ones: way.ones.clone(), children: [None; 2] });
        }
        Tree(nodes)
    }
}
