//! What a tangle is made of: nodes that need room, and straight links between them.

use super::layers::depths;
use crate::draw::geometry::{Point, point};
use crate::draw::graph::{NODE_HEIGHT, Node};
use crate::draw::plan::{Figure, MAX_UNTANGLED_EDGES};
use std::f64::consts::FRAC_1_SQRT_2;

pub const WORDS: usize = MAX_UNTANGLED_EDGES.div_ceil(64);
pub type LinkSet = [u64; WORDS];

/// Little more than a crossing, since the arrow can bend around the node.
const THROUGH_NODE: f64 = 1.8;
const NARROW_ANGLE: f64 = 0.3;
const NO_ROOM: f64 = 0.8;

/// Clockwise from the right. The other four points are their opposites.
const COMPASS: [Point; 4] =
    [point(1.0, 0.0), point(FRAC_1_SQRT_2, FRAC_1_SQRT_2), point(0.0, 1.0), point(-FRAC_1_SQRT_2, FRAC_1_SQRT_2)];
const WEST: u8 = 1 << 4;

/// What a node needs.
pub struct Body {
    /// Half of what it is wider than high.
    pub reach: f64,
    /// Arrows should pass this far from its center.
    pub berth: f64,
    /// How many free sides it needs, for its tags and its loop.
    sides: u8,
    pub is_initial: bool,
    pub links: Vec<usize>,
    pub link_set: LinkSet,
}

/// The one or two arrows between two nodes.
pub struct Link {
    /// The end that is nearer to the initial node comes first.
    pub ends: [usize; 2],
    pub arrows: f64,
    pub goes_deeper: bool,
    pub label: Point,
}

pub fn parts(figure: &Figure) -> (Vec<Body>, Vec<Link>) {
    let graph = figure.graph;
    let depths = depths(graph);
    let mut bodies: Vec<Body> =
        graph.nodes.iter().zip(&figure.nodes).map(|(node, &size)| Body::new(node, size)).collect();
    let mut links = Vec::new();
    for (edge, &label) in graph.edges.iter().zip(&figure.labels) {
        let has_opposite = graph.opposite(edge).is_some();
        let is_forward = (depths[edge.from], edge.from) < (depths[edge.to], edge.to);
        if edge.is_loop() {
            bodies[edge.from].sides += 1;
            bodies[edge.from].berth += 10.0;
        } else if is_forward || !has_opposite {
            for end in [edge.from, edge.to] {
                bodies[end].links.push(links.len());
                bodies[end].link_set[links.len() / 64] |= 1 << (links.len() % 64);
            }
            links.push(Link {
                ends: if is_forward { [edge.from, edge.to] } else { [edge.to, edge.from] },
                arrows: if has_opposite { 2.0 } else { 1.0 },
                goes_deeper: is_forward && depths[edge.from] < depths[edge.to],
                label,
            });
        }
    }
    (bodies, links)
}

impl Body {
    fn new(node: &Node, size: Point) -> Body {
        Body {
            reach: (size.x - size.y) / 2.0,
            berth: NODE_HEIGHT / 2.0 + if node.tags.is_empty() { 22.0 } else { 36.0 },
            sides: u8::from(!node.tags.is_empty()),
            is_initial: node.is_initial,
            links: Vec::new(),
            link_set: LinkSet::default(),
        }
    }

    /// The cost of too few free sides, when links come close to the `blocked` points of the compass.
    #[inline(always)]
    pub fn room_cost(&self, blocked: u8) -> f64 {
        let blocked_entry = self.is_initial && blocked & WEST != 0;
        let free = !(blocked | if self.is_initial { WEST } else { 0 });
        let has_two = free & (free.rotate_left(2) | free.rotate_left(3) | free.rotate_left(4)) != 0;
        let sides = u8::from(free != 0) + u8::from(has_two);
        NO_ROOM * f64::from(self.sides.saturating_sub(sides) + u8::from(blocked_entry))
    }
}

/// Where a link lies.
#[derive(Clone, Copy, Default)]
pub struct Segment {
    middle: Point,
    pub direction: Point,
    pub length: f64,
    /// The points of the compass around its start that it comes close to. At its end they are the opposite ones.
    blocks: u8,
}

impl Segment {
    #[inline(always)]
    pub fn new(start: Point, end: Point) -> Segment {
        let length = start.distance(end) + 1e-9;
        let direction = (end - start) * length.recip();
        let mut blocks = 0;
        for (index, way) in COMPASS.into_iter().enumerate() {
            let cosine = way.dot(direction);
            blocks |= (u8::from(cosine > 0.68) | u8::from(cosine < -0.68) << 4) << index;
        }
        Segment { middle: start.towards(end, 0.5), direction, length, blocks }
    }

    /// The direction in which it leaves one of its ends, and what it blocks there.
    #[inline(always)]
    pub fn seen_from(&self, is_start: bool) -> (Point, u8) {
        let sign = 2.0 * f64::from(is_start) - 1.0;
        (self.direction * sign, self.blocks.rotate_left(4 * u32::from(!is_start)))
    }

    /// A point on its line is on its left, however that is rounded.
    #[inline(always)]
    pub fn has_on_its_right(&self, at: Point) -> bool {
        self.direction.cross(at - self.middle) > 1e-6
    }

    #[inline(always)]
    pub fn passes_within(&self, distance: f64, at: Point) -> bool {
        let is_abreast = 2.0 * self.direction.dot(at - self.middle).abs() < self.length;
        is_abreast & (self.direction.cross(at - self.middle).abs() < distance)
    }

    /// What it costs to pass a node that is abreast of it.
    #[inline(always)]
    pub fn passing_cost(&self, at: Point, body: &Body) -> f64 {
        let share = self.direction.cross(at - self.middle).abs() / (body.berth + body.reach * self.direction.y.abs());
        if share < 1.0 { THROUGH_NODE * (1.1 - share) } else { 0.0 }
    }
}

/// The cost of two links that leave a node less than about 25° apart.
#[inline(always)]
pub fn narrowness(one: Point, other: Point) -> f64 {
    let excess = 10.0 * (one.dot(other) - 0.9);
    // This is the positive part of the excess, without a branch.
    let excess = 0.5 * (excess + excess.abs());
    NARROW_ANGLE * excess * excess
}
