//! Given where a graph's nodes are, decides where its arrows, loops, labels and tags go.

mod arcs;
mod careful;
mod quick;
mod sheet;
mod spots;
mod stroke;

use super::geometry::{Outline, Point, Rect, point};
use super::graph::{Edge, Graph, Node};
use super::route::Route;
use super::scene::corner_radius;

/// A picture is fitted into a pane of about this size.
pub const PANE: Point = point(800.0, 500.0);

/// With more arrows than this, a plan only keeps them clear of the nodes, and texts clear of each other.
pub const MAX_UNTANGLED_EDGES: usize = 250;

/// A graph with the size of each part, which is slow to work out from its text.
pub struct Figure<'a> {
    pub graph: &'a Graph,
    pub nodes: Vec<Point>,
    pub tags: Vec<Point>,
    pub labels: Vec<Point>,
}

pub struct Plan {
    pub routes: Vec<Route>,
    pub labels: Vec<Rect>,
    /// The stack of tags of each node. It means nothing for a node without tags.
    pub tags: Vec<Rect>,
}

/// How well a careful plan came out.
pub struct Review {
    /// All that makes it hard to read, in the costs of a `Sheet`.
    pub clutter: f64,
    /// The texts that lie under an arrow, or found no room by their owner.
    pub collisions: usize,
    pub bounds: Rect,
    /// The clutter on each node's tags and arrows.
    pub blame: Vec<f64>,
    /// The work that planning took.
    pub steps: u64,
}

impl<'a> Figure<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Figure::with_labels(graph, graph.edges.iter().map(Edge::label_size).collect())
    }

    pub fn with_labels(graph: &'a Graph, labels: Vec<Point>) -> Self {
        let nodes = graph.nodes.iter().map(Node::size).collect();
        let tags = graph.nodes.iter().map(Node::tags_size).collect();
        Figure { graph, nodes, tags, labels }
    }

    pub fn frames(&self, centers: &[Point]) -> Vec<Rect> {
        centers.iter().zip(&self.nodes).map(|(&center, &size)| Rect::around(center, size)).collect()
    }

    fn outline(&self, frames: &[Rect], node: usize) -> Outline {
        Outline { frame: frames[node], corner: corner_radius(self.graph.nodes[node].role, self.nodes[node].y) }
    }

    pub fn plan(&self, frames: &[Rect]) -> Plan {
        if self.graph.edges.len().max(frames.len()) > MAX_UNTANGLED_EDGES {
            return quick::plan(self, frames);
        }
        careful::Planner::run(self, frames).into_plan()
    }

    pub fn review(&self, frames: &[Rect]) -> Review {
        careful::Planner::run(self, frames).review()
    }
}

/// The tail and the tip of the arrow into an initial node.
pub fn entry(node: Rect) -> [Point; 2] {
    let tip = point(node.min.x - 1.0, node.center().y);
    [tip - point(34.0, 0.0), tip]
}

fn entry_frame(node: Rect) -> Rect {
    let [tail, tip] = entry(node);
    Rect::between(tail - point(0.0, 6.0), tip + point(0.0, 6.0))
}
