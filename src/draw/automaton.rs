//! The horizontal automaton, each state tagged with λ, as in section 2.2 of Delignat-Lavaud.

use super::geometry::Point;
use super::graph::{Graph, Node};
use super::scene::{Emphasis, Key, Scene};
use super::table::Table;
use crate::automaton::inspect::Entry;
use crate::automaton::{Bunfa, HState, Model, VState};
use crate::base::rich::{Rich, Role, rich};
use crate::forest::Label;
use crate::formats::sketch::places::Place;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A state shows its tags for this many labels; the tables have the rest.
pub const MAX_TAGS: usize = 8;
/// A list of fewer labels is as quick to read as a word for it.
const SHORTEST_SHORTENED: usize = 3;

/// Where the user put things.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Arrangement {
    pub places: Vec<(HState, Point)>,
    pub bends: Vec<(HState, HState, f64)>,
    /// In a list of rules, the places go by name.
    pub named: Vec<Place>,
}

impl Arrangement {
    /// Whether a layout is needed, because no state has a place or many have none.
    pub fn needs_layout(&self, states: usize) -> bool {
        self.places.len() < states && (self.places.is_empty() || states - self.places.len() > 8)
    }

    /// The center of each state of the whole automaton's `graph`. A few without a place find one among the others.
    pub fn centers(&self, graph: &Graph) -> Vec<Point> {
        let mut centers = vec![None; graph.nodes.len()];
        self.places.iter().for_each(|&(state, at)| centers[state.index()] = Some(at));
        if self.needs_layout(centers.len()) {
            return graph.layout();
        }
        graph.layout_around(&centers)
    }
}

impl Bunfa {
    /// What an entry leads to: one state, a set, or a sign that it is empty.
    pub fn targets_text(&self, entry: Entry) -> Rich {
        match self.targets(entry).as_slice() {
            [] if self.model == Model::Budfa => "?".into(),
            [only] => self.piece(*only).into(),
            targets => Rich::set(targets.iter().map(|&state| self.piece(state))),
        }
    }

    /// `γ(s1, q2)` or `λ(s1, a)`; on a monoid, `x + y` or `δ(a, x)`.
    pub fn entry_text(&self, entry: Entry) -> Rich {
        let letter = match entry {
            Entry::Gamma(_, tree) => self.piece(tree),
            Entry::Lambda(_, label) => self.alphabet.piece(label),
        };
        entry_text(self.model, matches!(entry, Entry::Gamma(..)), self.piece(entry.row()).into(), letter.into())
    }
}

pub fn entry_text(model: Model, is_gamma: bool, row: Rich, letter: Rich) -> Rich {
    match (model, is_gamma) {
        (Model::Monoid, true) => rich!(row, " + ", letter),
        (Model::Monoid, false) => rich!("δ(", letter, ", ", row, ")"),
        (_, true) => rich!("γ(", row, ", ", letter, ")"),
        (_, false) => rich!("λ(", row, ", ", letter, ")"),
    }
}

pub fn graph(title: &str, automaton: &Bunfa) -> Graph {
    part(title, automaton, automaton.rows(), automaton.rows())
}

/// The `shown` states, and the arrows among them that leave one of the `sources`.
pub fn part(
    title: &str,
    automaton: &Bunfa,
    shown: impl Iterator<Item = HState>,
    sources: impl Iterator<Item = HState>,
) -> Graph {
    let mut graph = Graph::new(title);
    for row in shown {
        let tag =
            |label| rich!(automaton.alphabet.piece(label), " : ", automaton.targets_text(Entry::Lambda(row, label)));
        let more = automaton.alphabet.len().checked_sub(MAX_TAGS + 1).map(|more| format!("+{} more", more + 1).into());
        graph.add_node(Node {
            id: row.0,
            text: automaton.piece(row).into(),
            role: Role::Horizontal,
            is_initial: automaton.initial.binary_search(&row).is_ok(),
            is_accepting: automaton.accepts(row),
            tags: automaton.alphabet.labels().take(MAX_TAGS).map(tag).chain(more).collect(),
        });
    }
    for row in sources {
        automaton.gamma_from(row).for_each(|(tree, to)| graph.connect(row.0, to.0, || automaton.piece(tree)));
    }
    graph
}

/// How an arrow lists its vertical states.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Labels {
    #[default]
    Full,
    /// See `shorten_labels`.
    Short,
}

/// Writes "all" on an arrow that has every vertical state, and "else" on one that has just those that no other arrow
/// from its state has. It goes by the arrows of `graph`, so the words stay true if that leaves some states out.
pub fn shorten_labels(graph: &mut Graph, automaton: &Bunfa) {
    if automaton.trees().any(|tree| ["all", "else"].contains(&automaton.piece(tree).text.as_str())) {
        return;
    }
    let trees = automaton.names.vertical.len();
    let rows: Vec<HState> = graph.nodes.iter().map(|node| HState(node.id)).collect();
    for row in rows {
        let mut arrows_with = FxHashMap::<VState, usize>::default();
        let mut lists = BTreeMap::<HState, Vec<VState>>::new();
        for (tree, to) in automaton.gamma_from(row).filter(|(_, to)| graph.has_edge(row.0, to.0)) {
            *arrows_with.entry(tree).or_default() += 1;
            lists.entry(to).or_default().push(tree);
        }
        lists.retain(|_, list| list.len() >= SHORTEST_SHORTENED);
        for (to, _) in lists.iter().filter(|(_, list)| list.len() == trees) {
            graph.relabel(row.0, to.0, "all");
        }
        let is_the_rest = |list: &[VState]| {
            list.len() < trees && arrows_with.len() == trees && list.iter().all(|tree| arrows_with[tree] == 1)
        };
        if let Some((to, _)) = lists.iter().filter(|(_, list)| is_the_rest(list)).max_by_key(|(_, list)| list.len()) {
            graph.relabel(row.0, to.0, "else");
        }
    }
}

pub fn graph_with(title: &str, automaton: &Bunfa, labels: Labels) -> Graph {
    let mut graph = graph(title, automaton);
    if labels == Labels::Short {
        shorten_labels(&mut graph, automaton);
    }
    graph
}

pub fn scene(title: &str, automaton: &Bunfa, arrangement: &Arrangement) -> Scene {
    scene_with(title, automaton, arrangement, Labels::Full)
}

pub fn scene_with(title: &str, automaton: &Bunfa, arrangement: &Arrangement, labels: Labels) -> Scene {
    let mut graph = graph_with(title, automaton, labels);
    arrangement.bends.iter().for_each(|&(from, to, bend)| graph.bend(from.0, to.0, bend));
    with_missing_tags(graph.scene(&arrangement.centers(&graph)), automaton)
}

pub fn with_missing_tags(mut scene: Scene, automaton: &Bunfa) -> Scene {
    let is_missing =
        |row: u32, label: u32| (label as usize) < MAX_TAGS && automaton.lambda(HState(row), Label(label)).len() == 0;
    scene.emphasize(Emphasis::Faded, |key| {
        automaton.model == Model::Budfa && matches!(key, Key::Tag(row, label) if is_missing(row, label))
    });
    scene
}

/// γ and λ side by side, a row for each horizontal state.
pub fn table(automaton: &Bunfa) -> Table {
    let model = automaton.model;
    let gamma = automaton.trees().map(|tree| entry_text(model, true, "·".into(), automaton.piece(tree).into()));
    let lambda = automaton
        .alphabet
        .labels()
        .map(|label| entry_text(model, false, "·".into(), automaton.alphabet.piece(label).into()));
    let header = ["state", "initial", "accepting"].into_iter().map(Rich::from).chain(gamma).chain(lambda).collect();
    let row = |row: HState| {
        let flags = [automaton.initial.contains(&row), automaton.accepts(row)]
            .map(|flag| Rich::from(if flag { "yes" } else { "no" }));
        let entries = (automaton.trees().map(|tree| Entry::Gamma(row, tree)))
            .chain(automaton.alphabet.labels().map(|label| Entry::Lambda(row, label)));
        let cells = entries
            .map(|entry| Rich::join(automaton.targets(entry).into_iter().map(|state| automaton.piece(state)), ", "));
        [automaton.piece(row).into()].into_iter().chain(flags).chain(cells).collect()
    };
    Table { header, rows: automaton.rows().map(row).collect() }
}
