//! A directed graph with labels, and the scene that draws it.

use super::geometry::{Point, Rect, along, point};
use super::plan::{self, Figure};
use super::route;
use super::scene::{Caption, Item, Key, LINE_HEIGHT, Scene, Shape, pill_size, text_width};
use crate::base::rich::{Rich, Role, rich};
use rustc_hash::FxHashMap;

pub const NODE_HEIGHT: f64 = 52.0;
pub const TAG_HEIGHT: f64 = 24.0;
const MAX_LABELS_AN_EDGE: usize = 24;
const LINE_WIDTH: f64 = 117.0;
const COMMA_WIDTH: f64 = 11.0;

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
#[derive(Clone, Debug, Default)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    labels: Vec<Rich>,
    unlisted: usize,
    /// Chosen by the user: how far the middle lies to the left, or the direction of a loop in degrees.
    pub(super) bend: Option<f64>,
    /// The generator of each label, if they have any.
    generators: Vec<u32>,
    pub(super) is_two_way: bool,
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
    pub fn is_loop(&self) -> bool {
        self.from == self.to
    }

    /// The labels in short lines of about the same length.
    fn lines(&self) -> Vec<Rich> {
        let more = (self.unlisted > 0).then(|| Rich::from(format!("+{} more", self.unlisted)));
        let labels = || self.labels.iter().chain(&more);
        if self.labels.len() == 1 {
            return self.labels.clone();
        }
        let widths: Vec<f64> = labels().map(|label| text_width(label) + COMMA_WIDTH).collect();
        let count = |limit: f64| line_starts(&widths, limit).filter(|&starts| starts).count();
        // A long list makes a block, and not a tower.
        let mut limit = (2.0 * LINE_HEIGHT * widths.iter().sum::<f64>()).sqrt().max(LINE_WIDTH);
        let fewest = count(limit);
        while fewest > 1 && limit > 10.0 && count(limit - 10.0) == fewest {
            limit -= 10.0;
        }
        let mut lines: Vec<Rich> = Vec::new();
        for (label, starts_a_line) in labels().zip(line_starts(&widths, limit)) {
            match lines.last_mut() {
                Some(line) if !starts_a_line => line.push(rich!(", ", label)),
                _ => lines.push(label.clone()),
            }
        }
        lines
    }

    pub fn label_size(&self) -> Point {
        size_of_lines(&self.lines())
    }
}

/// Whether each of the `widths` starts a line, if lines are filled up to `limit`.
fn line_starts(widths: &[f64], limit: f64) -> impl Iterator<Item = bool> {
    widths.iter().scan(f64::INFINITY, move |filled, &width| {
        let starts = *filled + width > limit;
        *filled = if starts { width } else { *filled + width };
        Some(starts)
    })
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
            self.edges.push(Edge { from, to, ..Edge::default() });
            self.edges.len() - 1
        });
        match &mut self.edges[index] {
            edge if edge.labels.len() < MAX_LABELS_AN_EDGE => edge.labels.push(label().into()),
            edge => edge.unlisted += 1,
        }
    }

    /// As `connect`. The label gets this generator's colour, and so does an arrow that stands for it alone.
    pub fn connect_by<T: Into<Rich>>(&mut self, generator: u32, from: u32, to: u32, label: impl FnOnce() -> T) {
        self.connect(from, to, label);
        if let Some(edge) = self.edge_mut(from, to).filter(|edge| edge.unlisted == 0) {
            edge.generators.push(generator);
        }
    }

    /// Makes one arrow with two heads of each two opposite arrows that stand for the same generators.
    pub fn merge_opposites(&mut self) {
        let has_twin = |edge: &Edge| {
            let is_twin = |other: &Edge| other.labels == edge.labels && other.generators == edge.generators;
            let is_listed = |edge: &&Edge| edge.unlisted == 0;
            !edge.is_loop() && is_listed(&edge) && self.opposite(edge).filter(is_listed).is_some_and(is_twin)
        };
        let twinned: Vec<bool> = self.edges.iter().map(has_twin).collect();
        self.edges.iter_mut().zip(twinned).for_each(|(edge, has_twin)| edge.is_two_way |= has_twin);
        self.edges.retain(|edge| !edge.is_two_way || edge.from < edge.to);
        self.edge_indices = self.edges.iter().enumerate().map(|(index, edge)| ((edge.from, edge.to), index)).collect();
    }

    /// The node `id`, then at most `most` of those that its arrows lead to, with those arrows.
    /// Also gives how many more there are.
    pub fn star(&self, id: u32, most: usize) -> (Graph, usize) {
        let mut star = Graph::new(&self.title);
        let Some(&centre) = self.node_indices.get(&id) else { return (star, 0) };
        star.add_node(self.nodes[centre].clone());
        let mut left_out = 0;
        for edge in self.edges.iter().filter(|edge| edge.from == centre || edge.is_two_way && edge.to == centre) {
            let mut to = 0;
            if !edge.is_loop() && star.nodes.len() > most {
                left_out += 1;
                continue;
            } else if !edge.is_loop() {
                to = star.nodes.len();
                star.add_node(self.nodes[if edge.from == centre { edge.to } else { edge.from }].clone());
            }
            star.edge_indices.insert((0, to), star.edges.len());
            star.edges.push(Edge { from: 0, to, ..edge.clone() });
        }
        (star, left_out)
    }

    pub(super) fn opposite(&self, edge: &Edge) -> Option<&Edge> {
        self.edge_indices.get(&(edge.to, edge.from)).map(|&index| &self.edges[index])
    }

    fn edge_index(&self, from: u32, to: u32) -> Option<usize> {
        let ends = (*self.node_indices.get(&from)?, *self.node_indices.get(&to)?);
        self.edge_indices.get(&ends).copied()
    }

    fn edge_mut(&mut self, from: u32, to: u32) -> Option<&mut Edge> {
        self.edge_index(from, to).map(|index| &mut self.edges[index])
    }

    pub fn has_edge(&self, from: u32, to: u32) -> bool {
        self.edge_index(from, to).is_some()
    }

    /// Puts one word in the place of an arrow's labels.
    pub fn relabel(&mut self, from: u32, to: u32, word: &str) {
        if let Some(edge) = self.edge_mut(from, to) {
            edge.labels = vec![word.into()];
            edge.unlisted = 0;
        }
    }

    pub fn bend(&mut self, from: u32, to: u32, bend: f64) {
        if let Some(edge) = self.edge_mut(from, to) {
            edge.bend = Some(bend);
        }
    }

    /// A place for each node. The same graph gets the same places on every machine.
    pub fn layout(&self) -> Vec<Point> {
        super::place::place(self)
    }

    /// Places in columns, by distance from the initial nodes. It is many times quicker than `layout`, and more tangled.
    pub fn layered_layout(&self) -> Vec<Point> {
        super::place::in_layers(self)
    }

    /// Keeps the places that are given, and finds the others among them.
    pub fn layout_around(&self, given: &[Option<Point>]) -> Vec<Point> {
        super::place::place_among(self, given)
    }

    /// Routes the edges between nodes at `centers`, and finds room for loops, tags and labels.
    pub fn scene(&self, centers: &[Point]) -> Scene {
        let lines: Vec<Vec<Rich>> = self.edges.iter().map(Edge::lines).collect();
        let figure = Figure::with_labels(self, lines.iter().map(|lines| size_of_lines(lines)).collect());
        let frames = figure.frames(centers);
        let plan = figure.plan(&frames);
        let mut scene = Scene { title: self.title.clone(), ..Scene::default() };
        for (node, &frame) in self.nodes.iter().zip(&frames).filter(|(node, _)| node.is_initial) {
            let [tail, tip] = plan::entry(frame);
            scene.add(Key::Entry(node.id), Shape::arrow(tail, tip));
        }
        let captions = plan.labels.into_iter().zip(lines).map(|(frame, lines)| Caption { frame, lines });
        let mut arrows: Vec<_> = self.edges.iter().zip(plan.routes).zip(captions).collect();
        arrows.sort_by_cached_key(|((edge, _), _)| edge.is_loop());
        for ((edge, (path, tip)), caption) in arrows {
            let key = Key::Edge(self.nodes[edge.from].id, self.nodes[edge.to].id);
            let path = if edge.is_two_way { route::with_room_at_tail(path, frames[edge.from]) } else { path };
            let item = Item::new(key, Shape::Edge { path, tip: Some(tip), label: Some(caption) });
            let generators = edge.generators.iter().copied().zip(edge.labels.iter().cloned()).collect();
            scene.items.push(Item { generators, is_two_way: edge.is_two_way, ..item });
        }
        scene.items.extend(self.nodes.iter().zip(plan.tags).flat_map(|(node, stack)| tag_items(node, stack)));
        for (node, frame) in self.nodes.iter().zip(frames) {
            scene.add(
                Key::Node(node.id),
                Shape::Node { frame, text: node.text.clone(), role: node.role, is_accepting: node.is_accepting },
            );
        }
        scene
    }
}

fn tag_items(node: &Node, stack: Rect) -> impl Iterator<Item = Item> {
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
