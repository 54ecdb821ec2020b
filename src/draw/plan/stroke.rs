//! An arrow in a form that is quick to test against other arrows, nodes and texts.

use crate::draw::geometry::{Curve, Point, Rect, point};

/// Arrows that meet a node closer together than this run into each other.
pub const PORT_GAP: f64 = 12.0;

const WHISKER: f64 = 15.0;

/// A frame that nothing overlaps, for what is not drawn yet.
pub const NOWHERE: Rect = Rect { min: point(f64::MAX, f64::MAX), max: point(f64::MIN, f64::MIN) };

/// An arrow as a chain of segments that stays within a pixel or two of it.
pub struct Stroke {
    points: Vec<Point>,
    pub bounds: Rect,
    band: Band,
    /// Short segments across the middle of a curved stroke, which feel for others that run alongside.
    whiskers: Vec<[Point; 2]>,
    /// At each end, where it meets the node and where it is a little way out.
    ports: [[Point; 2]; 2],
}

/// The strip along a stroke's chord that holds all of it. On a slant it is much tighter than the bounds.
#[derive(Default)]
struct Band {
    chord: Point,
    least: f64,
    most: f64,
}

impl Band {
    fn around(points: &[Point]) -> Band {
        let chord = points[points.len() - 1] - points[0];
        let mut band = Band { chord, least: f64::MAX, most: f64::MIN };
        for offset in points.iter().map(|&at| chord.cross(at)) {
            band.least = if offset < band.least { offset } else { band.least };
            band.most = if offset > band.most { offset } else { band.most };
        }
        band
    }

    #[inline(always)]
    fn meets(&self, from: Point, to: Point) -> bool {
        let one = self.chord.cross(from);
        let other = self.chord.cross(to);
        ((one >= self.least) | (other >= self.least)) & ((one <= self.most) | (other <= self.most))
    }
}

impl Default for Stroke {
    fn default() -> Stroke {
        Stroke {
            points: Vec::new(),
            bounds: NOWHERE,
            band: Band::default(),
            whiskers: Vec::new(),
            ports: Default::default(),
        }
    }
}

impl Stroke {
    pub fn new(path: &[Curve], tip: Point) -> Stroke {
        let mut stroke = Stroke::default();
        stroke.trace(path, tip);
        stroke
    }

    /// Becomes the stroke of `path`, without a new allocation.
    pub fn trace(&mut self, path: &[Curve], tip: Point) {
        self.points.clear();
        self.points.push(path[0].0[0]);
        for curve in path {
            // Wang's bound on the pieces that a curve needs.
            let [a, b, c, d] = curve.0;
            let bending = (a + c - b * 2.0).length().max((b + d - c * 2.0).length());
            let pieces = (bending * 0.4).sqrt().ceil().clamp(1.0, 24.0);
            self.points.extend((1..=pieces as u32).map(|piece| curve.at(f64::from(piece) / pieces)));
        }
        match self.points.as_mut_slice() {
            [_, end] => *end = tip,
            _ => self.points.push(tip),
        }
        self.bounds = Rect::between(tip, tip);
        for &at in &self.points {
            self.bounds.take_in(at);
        }
        self.band = Band::around(&self.points);
        self.whiskers.clear();
        if let ([curve], 5..) = (path, self.points.len()) {
            let across = (tip - curve.0[0]).unit().left() * WHISKER;
            self.whiskers.extend([0.3, 0.5, 0.7].map(|t| curve.at(t)).map(|at| [at - across, at + across]));
        }
        self.ports = [port(self.points.iter()), port(self.points.iter().rev())];
    }

    #[inline(always)]
    pub fn cuts(&self, frame: Rect) -> bool {
        self.bounds.overlaps(frame) && self.points.windows(2).any(|ends| frame.is_cut_by(ends[0], ends[1]))
    }

    pub fn crosses(&self, other: &Stroke) -> bool {
        let (few, many) = if self.points.len() < other.points.len() { (self, other) } else { (other, self) };
        if let [from, to] = few.points[..] {
            return many.crosses_segment(from, to);
        }
        let reach = many.bounds.grown(0.1);
        let is_near =
            |ends: &&[Point]| many.band.meets(ends[0], ends[1]) & Rect::between(ends[0], ends[1]).overlaps(reach);
        few.points.windows(2).filter(is_near).any(|ends| many.crosses_segment(ends[0], ends[1]))
    }

    /// Whether `other` comes within a whisker of this stroke's middle.
    pub fn feels(&self, other: &Stroke) -> bool {
        self.whiskers.iter().any(|&[from, to]| other.band.meets(from, to) && other.crosses_segment(from, to))
    }

    fn crosses_segment(&self, from: Point, to: Point) -> bool {
        let along = to - from;
        let mut last = self.points[0];
        let mut was_right = along.cross(last - from) > 0.0;
        for &at in &self.points[1..] {
            let is_right = along.cross(at - from) > 0.0;
            if is_right != was_right && (at - last).cross(from - last) * (at - last).cross(to - last) <= 0.0 {
                return true;
            }
            last = at;
            was_right = is_right;
        }
        false
    }

    /// How much the two run into each other where they meet a node.
    pub fn crowding(&self, other: &Stroke) -> f64 {
        let closeness = |one: Point, other: Point| (1.0 - one.distance(other) / PORT_GAP).max(0.0);
        let mut cost = 0.0;
        for [rim, out] in self.ports {
            for [other_rim, other_out] in other.ports {
                let apart = rim - other_rim;
                if apart.dot(apart) < PORT_GAP * PORT_GAP {
                    cost += 0.45 * closeness(rim, other_rim) + 0.7 * closeness(out, other_out);
                }
            }
        }
        cost
    }

    /// How close it comes to a node. Distances past `berth` are all alike.
    pub fn gap_to(&self, node: Rect, berth: f64) -> f64 {
        let radius = node.size().y / 2.0;
        let spine = [point(node.min.x + radius, node.center().y), point(node.max.x - radius, node.center().y)];
        let mut gap = berth;
        for ends in self.points.windows(2).filter(|ends| node.grown(berth).is_cut_by(ends[0], ends[1])) {
            let nearest = |to: Point| node.pill_distance(to.nearest_on_segment(ends[0], ends[1]));
            gap = gap.min(nearest(spine[0]));
            if spine[0].x < spine[1].x {
                let is_pierced = Rect::between(spine[0], spine[1]).grown(1.0).is_cut_by(ends[0], ends[1]);
                gap = gap.min(if is_pierced { -radius } else { nearest(spine[1]) });
            }
        }
        gap
    }
}

/// The first of the points, and the point 45 pixels along them.
fn port<'a>(mut points: impl Iterator<Item = &'a Point>) -> [Point; 2] {
    let first = points.next().copied().unwrap_or_default();
    let mut last = first;
    let mut left = 45.0;
    for &at in points {
        let length = last.distance(at);
        if length > left {
            return [first, last.towards(at, left / length)];
        }
        left -= length;
        last = at;
    }
    [first, last]
}
