//! A list of rules as a graph. The states are nodes, and so is each rule that is not one plain arrow.

use super::geometry::{Point, point};
use super::graph::{Graph, Node};
use super::scene::{Key, Scene};
use super::{MAX_UNTANGLED_EDGES, MAX_UNTANGLED_NODES};
use crate::base::interner::Interner;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::formats::sketch::places::Place;
use crate::formats::sketch::{Detail, Dialect, Head, Output, Sketch, Transition};

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    /// From the children's states to the node's.
    Up,
    Down,
}

/// A rule.
pub struct Joint {
    /// That of its node, if it has one.
    pub id: u32,
    pub text: Rich,
    /// What it writes.
    pub output: Option<Rich>,
    /// The states of its children, each with the text on its arrow.
    pub children: Vec<(u32, Rich)>,
    pub to: Option<u32>,
    /// Whether it is one arrow from its only child.
    pub is_arrow: bool,
}

impl Joint {
    /// Without a symbol it is an ε-rule.
    pub fn ranked(id: u32, symbol: Option<Piece>, children: &[u32], to: u32) -> Joint {
        Joint {
            id,
            text: symbol.map_or("ε".into(), Rich::from),
            output: None,
            children: children
                .iter()
                .zip(1..)
                .map(|(&child, position)| (child, format!("{position}").into()))
                .collect(),
            to: Some(to),
            is_arrow: children.len() == 1,
        }
    }

    fn arrows(&self, direction: Direction) -> Vec<([u32; 2], Rich)> {
        let arrow =
            |from: u32, to: u32, text: Rich| (if direction == Direction::Up { [from, to] } else { [to, from] }, text);
        if let (true, Some(to)) = (self.is_arrow, self.to) {
            let output = self.output.as_ref().map(|output| rich!(" / ", output)).unwrap_or_default();
            return vec![arrow(self.children[0].0, to, rich!(&self.text, output))];
        }
        let entering = self.children.iter().map(|(child, text)| arrow(*child, self.id, text.clone()));
        entering.chain(self.to.map(|to| arrow(self.id, to, Rich::default()))).collect()
    }

    /// The parts of the picture that show it. The last is its middle.
    pub fn keys(&self, direction: Direction) -> Vec<Key> {
        let mut keys: Vec<Key> =
            self.arrows(direction).into_iter().map(|([from, to], _)| Key::Edge(from, to)).collect();
        if !self.is_arrow {
            keys.extend(self.output.as_ref().map(|_| Key::Tag(self.id, 0)));
            keys.push(Key::Node(self.id));
        }
        keys
    }
}

pub struct Diagram {
    pub direction: Direction,
    /// Each with its node's id, and whether it is final.
    pub states: Vec<(u32, Piece, bool)>,
    pub joints: Vec<Joint>,
}

impl Diagram {
    /// Its states and then its rules have the ids from 0 on.
    pub fn of_sketch(sketch: &Sketch) -> Diagram {
        let mut states = Interner::default();
        sketch.states.iter().for_each(|state| _ = states.intern(state));
        let id_of = |state: &Piece| states.find(state).unwrap_or(0);
        let joint = |(id, rule): (u32, &Transition)| {
            let children: Vec<u32> = rule.children.iter().map(id_of).collect();
            let symbol = if let Head::Symbol(name) = &rule.head { Some(Piece::new(Role::Label, name)) } else { None };
            let ranked = Joint { to: rule.to.as_ref().map(id_of), ..Joint::ranked(id, symbol, &children, 0) };
            match (&rule.head, &rule.detail) {
                (_, Detail::Output(nodes)) => Joint { output: Some(Output::written(nodes)), ..ranked },
                (Head::Append, _) => Joint { text: (&rule.children[1]).into(), is_arrow: true, ..ranked },
                (Head::Gives, _) => Joint { text: "gives".into(), ..ranked },
                (Head::Roots, _) | (_, Detail::Signs(_)) => {
                    let read: std::collections::BTreeSet<u32> = children.into_iter().collect();
                    let children = read.into_iter().map(|child| (child, Rich::default())).collect();
                    Joint { text: rule.left_side(), children, is_arrow: false, ..ranked }
                }
                _ => ranked,
            }
        };
        Diagram {
            direction: if sketch.dialect == Dialect::TopDown { Direction::Down } else { Direction::Up },
            states: (0..)
                .zip(&sketch.states)
                .map(|(id, state)| (id, state.clone(), sketch.finals.contains(state)))
                .collect(),
            joints: (states.len() as u32..).zip(&sketch.rules).map(joint).collect(),
        }
    }

    pub fn graph(&self, title: &str) -> Graph {
        let mut graph = Graph::new(title);
        let is_down = self.direction == Direction::Down;
        let of_state = |&(id, ref state, is_final): &(u32, Piece, bool)| Node {
            id,
            text: state.into(),
            role: state.role,
            is_initial: is_final && is_down,
            is_accepting: is_final && !is_down,
            tags: Vec::new(),
        };
        let of_joint = |joint: &Joint| Node {
            id: joint.id,
            text: joint.text.clone(),
            role: Role::Label,
            is_initial: false,
            is_accepting: false,
            tags: joint.output.iter().cloned().collect(),
        };
        // The layout starts from the first nodes, so on the way up the leaves come first.
        let junctions = self.joints.iter().filter(|joint| !joint.is_arrow);
        let (first, last): (Vec<&Joint>, Vec<&Joint>) =
            junctions.partition(|joint| joint.children.is_empty() && !is_down);
        let nodes = first
            .into_iter()
            .map(of_joint)
            .chain(self.states.iter().map(of_state))
            .chain(last.into_iter().map(of_joint));
        nodes.for_each(|node| graph.add_node(node));
        for ([from, to], text) in self.joints.iter().flat_map(|joint| joint.arrows(self.direction)) {
            graph.connect(from, to, || text);
        }
        graph
    }

    /// Whether nodes can be found places among others that have theirs.
    pub fn can_be_arranged(graph: &Graph) -> bool {
        graph.nodes.len() <= MAX_UNTANGLED_NODES && graph.edges.len() <= MAX_UNTANGLED_EDGES
    }

    /// For each node of its `graph`. A state that has a place keeps it.
    pub fn centers(&self, graph: &Graph, places: &[Place]) -> Vec<Point> {
        let given = |node: &Node| {
            let (_, state, _) = self.states.iter().find(|(id, ..)| *id == node.id)?;
            let [x, y] = places.iter().rfind(|place| place.state == state.text)?.at;
            Some(point(x.into(), y.into()))
        };
        if places.is_empty() || !Diagram::can_be_arranged(graph) {
            return graph.layout();
        }
        graph.layout_around(&graph.nodes.iter().map(given).collect::<Vec<_>>())
    }

    pub fn scene(&self, title: &str, places: &[Place]) -> Scene {
        let graph = self.graph(title);
        graph.scene(&self.centers(&graph, places))
    }
}
