//! The courses that an arrow could take: single cubic curves, from straight to a wide sweep around other nodes.

use crate::draw::geometry::{Curve, Outline, Point};
use crate::draw::route::Route;
use crate::draw::scene::ARROW_LENGTH;
use std::sync::LazyLock;

/// Two opposite arrows leave this many degrees to their left, and so part.
const PARTING: f64 = 18.0;

/// The angles to the chord at which an arc leaves and arrives, and how full it is: 1 is close to a circle.
const SHAPES: [(f64, f64, f64); 21] = [
    (9.0, 9.0, 1.0),
    (PARTING, PARTING, 1.0),
    (28.0, 28.0, 1.0),
    (8.0, 34.0, 1.0),
    (34.0, 8.0, 1.0),
    (40.0, 40.0, 1.0),
    (22.0, 60.0, 1.0),
    (60.0, 22.0, 1.0),
    (54.0, 54.0, 0.6),
    (54.0, 54.0, 1.0),
    (40.0, 88.0, 0.9),
    (88.0, 40.0, 0.9),
    (70.0, 70.0, 0.65),
    (70.0, 70.0, 1.0),
    (88.0, 88.0, 0.65),
    (88.0, 88.0, 1.0),
    (65.0, 120.0, 0.8),
    (120.0, 65.0, 0.8),
    (108.0, 108.0, 0.6),
    (108.0, 108.0, 0.9),
    (130.0, 130.0, 0.6),
];

pub static ARCS: LazyLock<Vec<Arc>> = LazyLock::new(|| {
    let to_either_side =
        |(tail, head, fullness): (f64, f64, f64)| [Arc::new(tail, head, fullness), Arc::new(-tail, -head, fullness)];
    [Arc::new(0.0, 0.0, 1.0)].into_iter().chain(SHAPES.into_iter().flat_map(to_either_side)).collect()
});

pub struct Arc {
    /// Turns from the chord, as unit vectors.
    tail: Point,
    head: Point,
    fullness: f64,
    /// The mean of the two angles, in degrees to the left.
    angle: f64,
    is_lopsided: bool,
}

impl Arc {
    fn new(tail: f64, head: f64, fullness: f64) -> Arc {
        let angle = f64::midpoint(tail, head);
        Arc { tail: Point::at_angle(-tail), head: Point::at_angle(head), fullness, angle, is_lopsided: tail != head }
    }

    /// The arc of an arrow that has nothing in its way.
    pub fn plain(has_opposite: bool) -> Arc {
        let angle = if has_opposite { PARTING } else { 0.0 };
        Arc::new(angle, angle, 1.0)
    }

    /// How much worse this looks than the plain arc over a chord of `length`, in the costs of a `Sheet`.
    pub fn cost(&self, length: f64, has_opposite: bool) -> f64 {
        let off = (self.angle - if has_opposite { PARTING } else { 0.0 }).abs();
        if off == 0.0 {
            return 0.0;
        }
        let radians = self.angle.to_radians();
        let detour = length * self.fullness * radians * radians / 5.0;
        0.08 + 0.002 * off + 0.0012 * detour + if self.is_lopsided { 0.08 } else { 0.0 }
    }

    /// The curve meets each node head-on.
    pub fn between(&self, from: Outline, to: Outline) -> (Curve, Point) {
        let chord = (to.frame.center() - from.frame.center()).unit();
        let leaving = chord.turned(self.tail);
        let arriving = chord.turned(self.head);
        let start = from.rim(leaving);
        let tip = to.rim(arriving * -1.0) - arriving;
        let end = tip - arriving * (ARROW_LENGTH - 1.0);
        // A cubic is close to a circular arc of angle 2θ if its handles are 2 / (3 + 3 cos θ) of its chord.
        let handle = |turn: Point| self.fullness * start.distance(end) * 2.0 / (3.0 + 3.0 * turn.x);
        (Curve([start, start + leaving * handle(self.tail), end - arriving * handle(self.head), end]), tip)
    }

    pub fn route(&self, from: Outline, to: Outline) -> Route {
        let (curve, tip) = self.between(from, to);
        (vec![curve], tip)
    }
}

/// A loop that sticks out of `node` at this angle.
pub fn self_loop(node: Outline, degrees: f64) -> Route {
    let direction = Point::at_angle(degrees);
    let base = node.rim(direction);
    // It is drawn on a circle inside the node, and so has one size on nodes of every width.
    let radius = node.frame.size().y / 2.0;
    let at = |out: f64, across: f64| base + direction * (out * radius) + direction.left() * (across * radius);
    let foot = |side: f64| node.rim((at(-0.1, 0.42 * side) - node.frame.center()).unit());
    let arriving = (direction * -1.0 + direction.left() * 0.3).unit();
    let tip = foot(-1.0) - arriving;
    let end = tip - arriving * (ARROW_LENGTH - 1.0);
    (vec![Curve([foot(1.0), at(1.65, 1.05), end - arriving * (1.3 * radius), end])], tip)
}
