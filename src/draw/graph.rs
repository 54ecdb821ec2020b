//! A directed graph with labels, and the scene that draws it.

use super::geometry::{Curve, Point, Rect, along, point};
use super::labels::Occupancy;
use super::route::{self, Obstacles};
use super::scene::{Caption, Item, Key, LINE_HEIGHT, Scene, Shape, pill_size, text_width};
use crate::base::rich::{Rich, Role};
use rustc_hash::FxHashMap;

pub const NODE_HEIGHT: f64 = 52.0;
pub const TAG_HEIGHT: f64 = 24.0;
const MAX_LABELS_AN_EDGE: usize = 12;

#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub title: String,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    node_indices: FxHashMap<u32, usize>,
    edge_indices: FxHashMap<(usize, usize), usize>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub id: u32,
    pub text: Rich,
    pub role: Role,
    pub is_initial: bool,
    pub is_accepting: bool,
    pub tags: Vec<Rich>,
}

/// All the transitions from one node to another share this one arrow.
#[derive(Clone, Debug)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    labels: Vec<Rich>,
    unlisted: usize,
    /// Chosen by the user: how far the middle lies to the left, or the direction of a loop in degrees.
    bend: Option<f64>,
}

impl Node {
    pub fn size(&self) -> Point {
        pill_size(&self.text, NODE_HEIGHT)
    }

    pub fn tags_size(&self) -> Point {
        point(
            self.tags.iter().map(|tag| text_width(tag) + 10.0).fold(0.0, f64::max),
            TAG_HEIGHT * self.tags.len() as f64,
        )
    }
}

impl Edge {
    /// The labels in short lines.
    fn lines(&self) -> Vec<Rich> {
        let more = (self.unlisted > 0).then(|| Rich::from(format!("+{} more", self.unlisted)));
        let mut lines: Vec<Rich> = Vec::new();
        for label in self.labels.iter().chain(&more) {
            match lines.last_mut() {
                Some(line) if text_width(line) + text_width(label) < 95.0 => {
                    line.push(", ");
                    line.push(label);
                }
                _ => lines.push(label.clone()),
            }
        }
        lines
    }

    pub fn label_size(&self) -> Point {
        size_of_lines(&self.lines())
    }
}

fn size_of_lines(lines: &[Rich]) -> Point {
    point(lines.iter().map(text_width).fold(0.0, f64::max) + 4.0, LINE_HEIGHT * lines.len() as f64)
}

impl Graph {
    pub fn new(title: impl Into<String>) -> Graph {
        Graph { title: title.into(), ..Graph::default() }
    }

    pub fn add_node(&mut self, node: Node) {
        self.node_indices.insert(node.id, self.nodes.len());
        self.nodes.push(node);
    }

    /// Does nothing if either end is not in the graph.
    pub fn connect<T: Into<Rich>>(&mut self, from: u32, to: u32, label: impl FnOnce() -> T) {
        let (Some(&from), Some(&to)) = (self.node_indices.get(&from), self.node_indices.get(&to)) else { return };
        let index = *self.edge_indices.entry((from, to)).or_insert_with(|| {
            self.edges.push(Edge { from, to, labels: Vec::new(), unlisted: 0, bend: None });
            self.edges.len() - 1
        });
        match &mut self.edges[index] {
            edge if edge.labels.len() < MAX_LABELS_AN_EDGE => edge.labels.push(label().into()),
            edge => edge.unlisted += 1,
        }
    }

    pub fn bend(&mut self, from: u32, to: u32, bend: f64) {
        let ends = self.node_indices.get(&from).copied().zip(self.node_indices.get(&to).copied());
        if let Some(&index) = ends.and_then(|ends| self.edge_indices.get(&ends)) {
            self.edges[index].bend = Some(bend);
        }
    }

    /// A place for each node, by layout-rs.
    pub fn layout(&self) -> Vec<Point> {
        super::place::place(self)
    }

    /// Routes the edges between nodes at `centers`, then finds free room for loops, tags and labels, in that order.
    pub fn scene(&self, centers: &[Point]) -> Scene {
        let frames: Vec<Rect> =
            self.nodes.iter().zip(centers).map(|(node, &center)| Rect::around(center, node.size())).collect();
        let is_small = self.nodes.len() <= 12 && self.nodes.iter().any(|node| !node.tags.is_empty());
        let obstacles = Obstacles::new(&frames, if is_small { 2.0 * TAG_HEIGHT + 10.0 } else { 0.0 });
        let mut room = Occupancy::for_edges(self.edges.len());
        frames.iter().for_each(|frame| room.reserve(frame.grown(-2.0)));
        let mut scene = Scene { title: self.title.clone(), ..Scene::default() };

        let mut arrows: Vec<(&Edge, Vec<Curve>, Point)> = Vec::new();
        for edge in self.edges.iter().filter(|edge| edge.from != edge.to) {
            let has_opposite = self.edge_indices.contains_key(&(edge.to, edge.from));
            let (path, tip) = obstacles.route(edge.from, edge.to, edge.bend, has_opposite);
            room.cross(&path);
            arrows.push((edge, path, tip));
        }
        for (node, &frame) in self.nodes.iter().zip(&frames).filter(|(node, _)| node.is_initial) {
            let tip = point(frame.min.x - 1.0, frame.center().y);
            scene.add(Key::Entry(node.id), Shape::arrow(tip - point(34.0, 0.0), tip));
            room.reserve(Rect::between(tip - point(34.0, 6.0), tip + point(0.0, 6.0)));
        }
        let mut captions: FxHashMap<usize, Caption> = FxHashMap::default();
        for edge in self.edges.iter().filter(|edge| edge.from == edge.to) {
            let lines = edge.lines();
            let (path, tip, frame) = room.place_loop(frames[edge.from], edge.bend, size_of_lines(&lines));
            captions.insert(edge.from, Caption { frame, lines });
            arrows.push((edge, path, tip));
        }
        let tags: Vec<Item> =
            self.nodes.iter().zip(&frames).flat_map(|(node, &frame)| tag_items(node, frame, &mut room)).collect();
        for (edge, path, tip) in arrows {
            let of_loop = if edge.from == edge.to { captions.remove(&edge.from) } else { None };
            let label = of_loop.unwrap_or_else(|| {
                let lines = edge.lines();
                Caption { frame: room.place_label(&path, size_of_lines(&lines)), lines }
            });
            let key = Key::Edge(self.nodes[edge.from].id, self.nodes[edge.to].id);
            scene.add(key, Shape::Edge { path, tip: Some(tip), label: Some(label) });
        }
        scene.items.extend(tags);
        for (node, frame) in self.nodes.iter().zip(frames) {
            scene.add(
                Key::Node(node.id),
                Shape::Node { frame, text: node.text.clone(), role: node.role, is_accepting: node.is_accepting },
            );
        }
        scene
    }
}

fn tag_items<'a>(node: &'a Node, frame: Rect, room: &mut Occupancy) -> impl Iterator<Item = Item> + use<'a> {
    let stack = if node.tags.is_empty() { frame } else { room.place_beside(frame, node.tags_size()) };
    (0..).zip(&node.tags).map(move |(index, text)| {
        let corner = stack.min + point(0.0, f64::from(index) * TAG_HEIGHT);
        let frame = Rect::between(corner, corner + point(stack.size().x, TAG_HEIGHT - 1.5));
        Item::new(Key::Tag(node.id, index), Shape::Tag { frame, text: text.clone(), role: Role::Plain })
    })
}

/// The bend that makes the edge between nodes at `from` and `to` pass near `through`.
pub fn bend_through(from: Point, to: Point, through: Point) -> f64 {
    if from == to {
        return (through.y - from.y).atan2(through.x - from.x).to_degrees();
    }
    route::bend_through(from, to, through)
}

/// Where an editor puts the handles of an edge: tail, middle and head.
pub fn grips(shape: &Shape) -> Option<[Point; 3]> {
    let Shape::Edge { path, tip, .. } = shape else { return None };
    Some([path.first()?.0[0], along(path, 0.5).0, (*tip)?])
}
