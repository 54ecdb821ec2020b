//! The action graph and the Cayley graphs.

use super::graph::{Graph, Node};
use crate::algebra::{Action, Horizontal, Monoid, NamedMonoid};
use crate::base::rich::{Piece, Rich, rich};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

/// In a graph of many nodes long names would shrink everything, so only short ones are written out.
pub fn name(named: &NamedMonoid, element: u32, nodes: usize) -> Piece {
    Some(named.name(element))
        .filter(|name| nodes <= 12 || name.text.chars().count() <= 6)
        .unwrap_or_else(|| named.short_name(element))
}

fn node(named: &NamedMonoid, id: u32, text: Rich, is_accepting: bool) -> Node {
    Node { id, text, role: named.role(), is_initial: id == 0, is_accepting, tags: Vec::new() }
}

/// The `shown` elements of H, with an edge from h to v·h for each chosen generator v of V, if that `is_drawn`.
/// A generator's look is that of its index in `horizontal.actions`.
pub fn action_graph(
    horizontal: &Horizontal,
    shown: &[u32],
    is_chosen: impl Fn(&Action) -> bool,
    is_drawn: impl Fn(u32, u32) -> bool,
) -> Graph {
    let (named, mut graph) = (&horizontal.monoid, Graph::new("Action of V on H"));
    shown.iter().for_each(|&id| {
        graph.add_node(node(named, id, name(named, id, shown.len()).into(), horizontal.accepting[id as usize]))
    });
    let mut actions: Vec<(u32, &Action)> =
        (0..).zip(&horizontal.actions).filter(|(_, action)| is_chosen(action)).collect();
    actions.sort_by_cached_key(|(_, action)| action.kind);
    for (&from, &(generator, action)) in shown.iter().flat_map(|from| actions.iter().map(move |action| (from, action)))
    {
        let to = action.images[from as usize];
        if is_drawn(from, to) {
            graph.connect_by(generator, from, to, || &action.name);
        }
    }
    graph.merge_opposites();
    graph
}

/// Which Cayley graph, and how much of it.
#[derive(Clone, Debug, Default, PartialEq, Hash, Serialize, Deserialize)]
pub struct Cayley {
    /// Edges go from x to g·x, and not to x·g.
    pub is_left: bool,
    pub hidden_generators: Vec<usize>,
    /// Each R-class (or L-class) is one node, but for the classes of the `exceptions`; or the other way round.
    pub folds: bool,
    pub exceptions: Vec<u32>,
}

impl Cayley {
    fn next(&self, monoid: &Monoid, element: u32, generator: usize) -> u32 {
        if self.is_left { monoid.left(generator, element) } else { monoid.right(element, generator) }
    }

    /// For each element, the one that stands for it: itself, or the first of its folded class.
    pub fn stand_ins(&self, monoid: &Monoid) -> Vec<u32> {
        if !self.folds && self.exceptions.is_empty() {
            return monoid.elements().collect();
        }
        let classes =
            crate::algebra::preorder::Classes::new(monoid.len(), monoid.generators().len(), |element, generator| {
                self.next(monoid, element, generator)
            });
        let (mut is_folded, mut firsts) = (vec![self.folds; classes.count], vec![None; classes.count]);
        self.exceptions
            .iter()
            .filter_map(|&element| classes.of.get(element as usize))
            .for_each(|&class| is_folded[class as usize] ^= true);
        let stand_in = |(element, &class): (u32, &u32)| {
            if is_folded[class as usize] { *firsts[class as usize].get_or_insert(element) } else { element }
        };
        monoid.elements().zip(&classes.of).map(stand_in).collect()
    }

    /// The graph on those `stand_ins` that are `shown`.
    pub fn graph(
        &self,
        named: &NamedMonoid,
        stand_ins: &[u32],
        shown: &[u32],
        is_drawn: impl Fn(u32, u32) -> bool,
    ) -> Graph {
        let (monoid, mut graph) = (&named.monoid, Graph::new(format!("Cayley graph of {}", named.letter())));
        let (mut members, mut is_shown) = (vec![0; monoid.len()], vec![false; monoid.len()]);
        stand_ins.iter().for_each(|&stand_in| members[stand_in as usize] += 1);
        for &id in shown {
            let others = if members[id as usize] > 1 {
                format!(" and {} more", members[id as usize] - 1)
            } else {
                String::new()
            };
            graph.add_node(node(named, id, rich!(name(named, id, shown.len()), others), false));
            is_shown[id as usize] = true;
        }
        let generators = monoid.generators().filter(|generator| !self.hidden_generators.contains(generator));
        let (names, mut drawn): (Vec<(usize, Piece)>, _) =
            (generators.map(|generator| (generator, named.generator_name(generator))).collect(), FxHashSet::default());
        for (element, &from) in monoid.elements().zip(stand_ins).filter(|&(_, &from)| is_shown[from as usize]) {
            for (generator, label) in &names {
                let to = stand_ins[self.next(monoid, element, *generator) as usize];
                if is_shown[to as usize] && is_drawn(from, to) && drawn.insert((from, *generator, to)) {
                    graph.connect_by(*generator as u32, from, to, || label);
                }
            }
        }
        graph.merge_opposites();
        graph
    }
}
