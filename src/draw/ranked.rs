//! Ranked and hedge automata. In a ranked one the states are nodes, and so is each rule that does not have exactly one child.

use super::geometry::point;
use super::graph::{Graph, Node};
use super::scene::{Key, Scene};
use crate::automaton::bottom_up::BottomUp;
use crate::automaton::hedge::{Hedge, Rule};
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::ranked::Nfta;
use std::collections::BTreeSet;

/// Past this many states and rules, the picture is a tangle.
const MAX_READABLE: usize = 120;

pub fn is_readable(automaton: &Nfta) -> bool {
    automaton.states.len() + automaton.rules().len() <= MAX_READABLE
}

/// The parts of the picture that show the rule with this number.
pub fn keys(automaton: &Nfta, number: usize) -> Vec<Key> {
    let (rule, junction) = (&automaton.rules()[number], (automaton.states.len() + number) as u32);
    match rule.children[..] {
        [only] => vec![Key::Edge(only, rule.to)],
        _ => rule
            .children
            .iter()
            .map(|&child| Key::Edge(child, junction))
            .chain([Key::Edge(junction, rule.to), Key::Node(junction)])
            .collect(),
    }
}

pub fn graph(title: &str, automaton: &Nfta) -> Graph {
    let mut graph = Graph::new(title);
    let node = |id: u32, text: Rich, role: Role, is_accepting: bool| Node {
        id,
        text,
        role,
        is_initial: false,
        is_accepting,
        tags: Vec::new(),
    };
    let symbol = |rule: &crate::ranked::Rule| {
        rule.symbol.map_or("ε".into(), |symbol| Rich::from(automaton.signature.symbols.piece(symbol)))
    };
    let rules = || (automaton.states.len() as u32..).zip(automaton.rules());
    // The layout starts from the first nodes, so the leaves come first.
    let (leaves, junctions): (Vec<_>, Vec<_>) =
        rules().filter(|(_, rule)| rule.children.len() != 1).partition(|(_, rule)| rule.children.is_empty());
    leaves.iter().for_each(|&(id, rule)| graph.add_node(node(id, symbol(rule), Role::Label, false)));
    (0..).zip(&automaton.accepting).for_each(|(state, &accepts)| {
        graph.add_node(node(state, automaton.state(state).into(), Role::Vertical, accepts))
    });
    junctions.iter().for_each(|&(id, rule)| graph.add_node(node(id, symbol(rule), Role::Label, false)));
    for (junction, rule) in rules() {
        if let [only] = rule.children[..] {
            graph.connect(only, rule.to, || symbol(rule));
        } else {
            rule.children
                .iter()
                .zip(1..)
                .for_each(|(&child, position): (_, u32)| graph.connect(child, junction, || position.to_string()));
            graph.connect(junction, rule.to, Rich::default);
        }
    }
    graph
}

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
