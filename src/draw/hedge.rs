//! Hedge automata and DTDs.

use super::MAX_READABLE;
use super::geometry::point;
use super::graph::{Graph, Node};
use super::scene::Scene;
use crate::automaton::bottom_up::BottomUp;
use crate::automaton::hedge::{Hedge, Rule};
use crate::base::rich::{Piece, Rich, Role, rich};

use std::collections::BTreeSet;

/// Which element of a DTD may hold which, unless that is too much to read.
pub fn nesting(title: &str, schema: &Hedge) -> Option<Graph> {
    let inside = |rules: &[Rule]| {
        rules
            .iter()
            .flat_map(|rule| rule.words.moves.iter().flatten())
            .map(|&(child, _)| child)
            .collect::<BTreeSet<u32>>()
    };
    let arrows: Vec<(u32, u32)> = (0..)
        .zip(&schema.rules)
        .flat_map(|(parent, rules)| inside(rules).into_iter().map(move |child| (parent, child)))
        .collect();
    let (mut graph, roots) = (Graph::new(title), schema.final_states().unwrap_or_default());
    for (id, name) in (0..).zip(&schema.states) {
        let text = Piece::new(Role::Label, name).into();
        graph.add_node(Node {
            id,
            text,
            role: Role::Label,
            is_initial: roots == [id],
            is_accepting: false,
            tags: Vec::new(),
        });
    }
    arrows.iter().for_each(|&(parent, child)| graph.connect(parent, child, Rich::default));
    (schema.states.len() + arrows.len() <= MAX_READABLE).then_some(graph)
}

/// The word automaton of each rule and of the roots, in rows. A tag says whose start a state is, or what it gives.
pub fn word_automata(title: &str, automaton: &Hedge) -> Scene {
    const ROW_WIDTH: f64 = 760.0;
    let of_labels = automaton
        .alphabet
        .labels()
        .flat_map(|label| automaton.rules[label.index()].iter().map(move |rule| (Some(label), rule)));
    let (mut whole, mut first, mut corner, mut bottom) =
        (Scene { title: title.into(), ..Scene::default() }, 0, point(0.0, 0.0), 0.0);
    // Untangling takes its time for each of the word automata, and a schema has hundreds.
    let is_small = automaton.horizontal_size()[0] <= 40;
    for (label, Rule { words, places, .. }) in of_labels.chain([(None, &automaton.roots)]) {
        let mut graph = Graph::new("");
        for (place, output) in words.outputs.iter().enumerate() {
            let start = (place == 0)
                .then(|| label.map_or("roots".into(), |label| rich!(automaton.alphabet.piece(label), "(…)")));
            let gives = label.and(*output).map(|state| rich!("→ ", automaton.state(state)));
            let text = places.get(place).map(|name| Piece::new(Role::Horizontal, name).into()).unwrap_or_default();
            let tags = start.into_iter().chain(gives).collect();
            graph.add_node(Node {
                id: first + place as u32,
                text,
                role: Role::Horizontal,
                is_initial: place == 0,
                is_accepting: output.is_some(),
                tags,
            });
        }
        for (from, moves) in (first..).zip(&words.moves) {
            moves.iter().for_each(|&(state, to)| graph.connect(from, first + to, || automaton.state(state)));
        }
        let centers = if is_small { graph.layout() } else { graph.layered_layout() };
        let bounds = graph.scene(&centers).bounds();
        if corner.x > 0.0 && corner.x + bounds.size().x > ROW_WIDTH {
            corner = point(0.0, bottom + 36.0);
        }
        whole
            .items
            .extend(graph.scene(&centers.iter().map(|&center| center - bounds.min + corner).collect::<Vec<_>>()).items);
        (bottom, first) = (f64::max(bottom, corner.y + bounds.size().y), first + words.moves.len() as u32);
        corner.x += bounds.size().x + 48.0;
    }
    whole
}
