//! The places that a label, a stack of tags or a loop could take, the best first.

use crate::draw::geometry::{Curve, Point, Rect, along, point};

/// In degrees, clockwise from the right.
pub const LOOP_ANGLES: [f64; 12] = [270.0, 90.0, 0.0, 180.0, 300.0, 240.0, 60.0, 120.0, 330.0, 210.0, 30.0, 150.0];
const TAG_ANGLES: [f64; 16] =
    [90.0, 270.0, 0.0, 180.0, 68.0, 112.0, 292.0, 248.0, 45.0, 135.0, 315.0, 225.0, 22.0, 158.0, 338.0, 202.0];
const PARTS_OF_THE_WAY: [f64; 13] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8, 0.14, 0.86, 0.08, 0.92];

/// The frame of `size` that touches, from the side of `direction`, the line through `at` across that direction.
fn beyond(at: Point, direction: Point, size: Point) -> Rect {
    let reach = (direction.x.abs() * size.x + direction.y.abs() * size.y) / 2.0;
    // On a slant it is a corner that touches, and that corner should be near `at`.
    let lean = |part: f64| (2.5 * part).clamp(-1.0, 1.0) / 2.0;
    let center = point(lean(direction.x) * size.x, lean(direction.y) * size.y);
    Rect::around(at + center + direction * (reach - center.dot(direction)), size)
}

/// Beside `path`, from its middle to its ends, and on the outside of its curve before the inside.
pub fn beside_path(path: &[Curve], size: Point) -> impl Iterator<Item = Rect> {
    let (middle, direction) = along(path, 0.5);
    let bulge = (middle - path[0].0[0].towards(path[path.len() - 1].0[3], 0.5)).dot(direction.left());
    let outside = if bulge.abs() > 2.0 { bulge.signum() } else { direction.left().dot(point(0.3, -1.0)).signum() };
    PARTS_OF_THE_WAY.into_iter().flat_map(move |part| {
        let (at, direction) = along(path, part);
        [outside, -outside].map(|side| direction.left() * side).map(|away| beyond(at + away * 3.0, away, size))
    })
}

/// Right on `path`, for a label that has no room beside it.
pub fn on_path(path: &[Curve], size: Point) -> impl Iterator<Item = Rect> {
    PARTS_OF_THE_WAY.into_iter().take(9).map(move |part| Rect::around(along(path, part).0, size))
}

/// Past the far end of a loop, or a little to either side.
pub fn beside_loop(path: &[Curve], size: Point) -> impl Iterator<Item = Rect> {
    [0.48, 0.38, 0.6, 0.27, 0.72].into_iter().map(move |part| {
        let (at, direction) = along(path, part);
        beyond(at + direction.left() * 3.0, direction.left(), size)
    })
}

/// Against `node`, from below it.
pub fn against_node(node: Rect, size: Point) -> impl Iterator<Item = Rect> {
    let apart = (node.size() + size) * 0.5 + point(2.0, 2.0);
    TAG_ANGLES.into_iter().map(Point::at_angle).map(move |direction| {
        let distance = (apart.x / direction.x.abs()).min(apart.y / direction.y.abs());
        Rect::around(node.center() + direction * distance, size)
    })
}

/// Ever farther from `center`, as a last resort.
pub fn spiral(center: Point, size: Point) -> impl Iterator<Item = Rect> {
    let turn = Point::at_angle(137.5);
    (1..400).scan(turn, move |direction, step| {
        *direction = direction.turned(turn);
        Some(Rect::around(center + *direction * (14.0 * f64::from(step).sqrt()), size))
    })
}
