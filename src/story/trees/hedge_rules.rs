//! The rules of a hedge automaton or a DTD, as a list to look through.

use super::rules::{Lit, RuleBook};
use crate::automaton::bottom_up::{Below, BottomUp};
use crate::automaton::hedge::{Flavor, Hedge, Rule};
use crate::base::grouped;
use crate::base::interner::Interner;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::base::scanner::Scanner;
use crate::draw::geometry::point;
use crate::draw::graph::Node;
use crate::draw::{self, Emphasis, Graph, Key, Point, Scene};
use crate::forest::{Alphabet, Label};
use crate::formats::sketch::places::Place;
use std::collections::BTreeSet;
use std::rc::Rc;

/// A hedge automaton with more horizontal states is not drawn whole.
const MAX_DRAWN_PLACES: usize = 40;
/// From one neighbour down to the next.
const ROW_HEIGHT: f64 = 62.0;

pub struct HedgeRules {
    automaton: Rc<Hedge>,
    states: Alphabet,
    /// Each rule's label, and its place among that label's rules.
    numbered: Vec<(Label, usize)>,
}

impl HedgeRules {
    pub fn new(automaton: Rc<Hedge>) -> HedgeRules {
        let of_label = |label: Label| (0..automaton.rules[label.index()].len()).map(move |place| (label, place));
        let numbered = automaton.alphabet.labels().flat_map(of_label).collect();
        HedgeRules { states: Alphabet::of(&automaton.states), numbered, automaton }
    }

    /// The numbers of the rules of `label` that accept these children; if none does, of all that it has.
    pub fn tried(&self, label: Label, below: Below) -> Vec<usize> {
        let first = self.numbered.partition_point(|&(own, _)| own < label);
        let all = first..first + self.automaton.rules[label.index()].len();
        let accepting: Vec<usize> =
            all.clone().filter(|&number| self.parts(number).1.outputs(below).next().is_some()).collect();
        if accepting.is_empty() { all.collect() } else { accepting }
    }

    fn parts(&self, number: usize) -> (Piece, &Rule) {
        let (label, place) = self.numbered[number];
        (self.automaton.alphabet.piece(label), &self.automaton.rules[label.index()][place])
    }

    fn is_schema(&self) -> bool {
        self.automaton.flavor == Flavor::Schema
    }

    /// In a DTD a state is its element.
    pub fn state(&self, state: u32) -> Piece {
        let piece = self.automaton.state(state);
        if self.is_schema() { Piece { role: Role::Label, ..piece } } else { piece }
    }

    fn read_by(rule: &Rule) -> BTreeSet<u32> {
        rule.words.moves.iter().flatten().map(|&(state, _)| state).collect()
    }

    /// From an element to those that it may hold; or from states to the label that reads them, and on to what it gives.
    fn arrows(&self, number: usize) -> Vec<[Piece; 2]> {
        let (label, rule) = self.parts(number);
        let children = HedgeRules::read_by(rule).into_iter().map(|state| self.state(state));
        if self.is_schema() {
            return children.map(|child| [label.clone(), child]).collect();
        }
        let outputs = rule.words.outputs.iter().flatten().map(|&state| [label.clone(), self.state(state)]);
        children.map(|child| [child, label.clone()]).chain(outputs).collect()
    }

    /// A pattern in which each state's name is that state.
    fn pattern(&self, pattern: &str) -> Rich {
        let mut text = Rich::default();
        let mut scanner = Scanner::new(pattern);
        let mut copied = 0;
        while let Some(next) = scanner.peek() {
            let Ok(Some(word)) = scanner.word() else {
                scanner.at += next.len_utf8();
                continue;
            };
            if let Some(state) = self.states.find(&word.text) {
                text.push(rich!(&pattern[copied..word.span.start], self.state(state.0)));
                copied = word.span.end;
            }
        }
        rich!(text, &pattern[copied..])
    }
}

fn node(id: u32, thing: Piece) -> Node {
    Node { id, role: thing.role, text: thing.into(), is_initial: false, is_accepting: false, tags: Vec::new() }
}

impl RuleBook for HedgeRules {
    fn rule_count(&self) -> usize {
        self.numbered.len()
    }

    fn rule(&self, number: usize) -> Rich {
        let (label, rule) = self.parts(number);
        let inside = match rule.places.first() {
            Some(start) => rich!(Piece::new(Role::Horizontal, start), " …"),
            None => self.pattern(&rule.pattern),
        };
        if self.is_schema() {
            return rich!(label, " (", inside, ")");
        }
        let outputs: BTreeSet<u32> = rule.words.outputs.iter().flatten().copied().collect();
        rich!(label, "(", inside, ") → ", Rich::list(outputs.into_iter().map(|state| self.state(state))))
    }

    fn mentions(&self, number: usize, thing: &Piece) -> bool {
        let (label, rule) = self.parts(number);
        let state = self.states.find(&thing.text).filter(|state| self.state(state.0) == *thing);
        let uses = |state: Label| {
            rule.words.outputs.contains(&Some(state.0))
                || rule.words.moves.iter().flatten().any(|&(read, _)| read == state.0)
        };
        label == *thing || state.is_some_and(uses)
    }

    /// The root, if there is one. Otherwise an element that no other holds, or else one that few hold, is likely to be it.
    fn main_thing(&self) -> Option<Piece> {
        let mut readers = vec![0; self.states.len()];
        for rule in self.automaton.rules.iter().flatten() {
            let is_own = |&state: &u32| rule.words.outputs.contains(&Some(state));
            HedgeRules::read_by(rule)
                .into_iter()
                .filter(|state| !is_own(state))
                .for_each(|state| readers[state as usize] += 1);
        }
        let roots = HedgeRules::read_by(&self.automaton.roots);
        roots.into_iter().min_by_key(|&state| readers[state as usize]).map(|state| self.state(state))
    }

    fn whole(&self, title: &str, _: &[Place]) -> Option<Scene> {
        if self.is_schema() {
            return draw::hedge::nesting(title, &self.automaton).map(|graph| graph.scene(&graph.layout()));
        }
        let [places, _] = self.automaton.horizontal_size();
        (places <= MAX_DRAWN_PLACES).then(|| draw::hedge::word_automata(title, &self.automaton))
    }

    fn keys(&self, number: usize) -> Vec<Key> {
        let (label, _) = self.numbered[number];
        if self.is_schema() {
            return vec![Key::Node(label.0)];
        }
        let places = |number: usize| self.parts(number).1.words.moves.len() as u32;
        vec![Key::Node((0..number).map(places).sum())]
    }

    /// What points at the thing stands in a column at its left, and what it points at in one at its right.
    fn near(&self, thing: &Piece, rules: &[usize], lit: &Lit, room: Point) -> Scene {
        let mut sides = [Interner::<Piece>::default(), Interner::default()];
        for [from, to] in rules.iter().flat_map(|&number| self.arrows(number)) {
            if from == *thing {
                sides[1].intern(&to);
            } else if to == *thing {
                sides[0].intern(&from);
            }
        }
        let mut graph = Graph::new("");
        let mut centers = vec![point(0.0, 0.0)];
        graph.add_node(node(0, thing.clone()));
        let mut lit_keys = Vec::new();
        for (side, direction) in sides.into_iter().zip([-1.0, 1.0]) {
            let mut side = side.into_vec();
            side.sort_by_cached_key(|piece| !lit.things.contains(piece));
            let rows = side.len().min(((room.y / ROW_HEIGHT) as usize).max(4));
            if rows < side.len() {
                side[rows - 1] = Piece::new(Role::Plain, format!("{} more", grouped((side.len() - rows + 1) as u64)));
            }
            for (row, piece) in side.into_iter().take(rows).enumerate() {
                let id = centers.len() as u32;
                let (from, to) = if direction < 0.0 { (id, 0) } else { (0, id) };
                let is_child = self.is_schema() == (direction > 0.0);
                if is_child && lit.things.iter().skip(1).any(|child| *child == piece) {
                    lit_keys.extend([Key::Node(id), Key::Edge(from, to)]);
                }
                let across = (room.x / 2.0 - 90.0).clamp(200.0, 300.0);
                centers.push(point(direction * across, ROW_HEIGHT * (row as f64 - (rows as f64 - 1.0) / 2.0)));
                graph.add_node(node(id, piece));
                graph.connect(from, to, Rich::default);
            }
        }
        let mut scene = graph.scene(&centers);
        scene.emphasize(Emphasis::Active, |key| lit_keys.contains(&key));
        scene.emphasize(if lit.things.is_empty() { Emphasis::Selected } else { lit.emphasis() }, |key| {
            key == Key::Node(0)
        });
        scene
    }
}
