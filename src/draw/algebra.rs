//! The action graph and the Cayley graphs.

use super::graph::{Graph, Node};
use crate::algebra::{Action, Horizontal, NamedMonoid};
use crate::base::rich::{Piece, Role};

fn elements(title: &str, monoid: &NamedMonoid, shown: &[u32], is_accepting: impl Fn(u32) -> bool) -> Graph {
    let mut graph = Graph::new(title);
    let role = if monoid.is_vertical { Role::Vertical } else { Role::Horizontal };
    for &id in shown {
        graph.add_node(Node {
            id,
            text: monoid.name(id).into(),
            role,
            is_initial: id == 0,
            is_accepting: is_accepting(id),
            tags: Vec::new(),
        });
    }
    graph
}

/// The `shown` elements of H, with an edge from h to v·h for each chosen generator v of V, if that `is_drawn`.
pub fn action_graph(
    horizontal: &Horizontal,
    shown: &[u32],
    is_chosen: impl Fn(&Action) -> bool,
    is_drawn: impl Fn(u32, u32) -> bool,
) -> Graph {
    let mut graph =
        elements("Action of V on H", &horizontal.monoid, shown, |element| horizontal.accepting[element as usize]);
    let mut actions: Vec<&Action> = horizontal.actions.iter().filter(|action| is_chosen(action)).collect();
    actions.sort_by_key(|action| action.kind);
    for (&from, action) in shown.iter().flat_map(|from| actions.iter().map(move |action| (from, action))) {
        let to = action.images[from as usize];
        if is_drawn(from, to) {
            graph.connect(from, to, || &action.name);
        }
    }
    graph
}

/// The right Cayley graph on the `shown` elements: an edge from x to x·g for each generator g.
pub fn cayley_graph(named: &NamedMonoid, shown: &[u32], is_drawn: impl Fn(u32, u32) -> bool) -> Graph {
    let mut graph =
        elements(if named.is_vertical { "Cayley graph of V" } else { "Cayley graph of H" }, named, shown, |_| false);
    let names: Vec<Piece> = named.monoid.generators().map(|generator| named.generator_name(generator)).collect();
    for (&from, generator) in
        shown.iter().flat_map(|from| named.monoid.generators().map(move |generator| (from, generator)))
    {
        let to = named.monoid.right(from, generator);
        if is_drawn(from, to) {
            graph.connect(from, to, || &names[generator]);
        }
    }
    graph
}
