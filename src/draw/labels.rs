//! Finds room for text: never on a node or other text, and on as few edges as can be.

use super::geometry::{Curve, Point, Rect, along, point};
use super::route::self_loop;
use rustc_hash::FxHashMap;

const BUCKET: f64 = 128.0;
const INK_CELL: f64 = 6.0;
/// The map of edges wraps around, so its size is fixed. Far-off edges can only make a free place look less good.
const INK_SIDE: i32 = 1024;
const MAX_AVOIDED_EDGES: usize = 250;
const COLLISION: f64 = 1e4;

pub struct Occupancy {
    reserved: FxHashMap<(i32, i32), Vec<Rect>>,
    /// Empty in a graph so dense that no place is free of edges.
    ink: Vec<bool>,
}

fn cells(frame: Rect, side: f64) -> impl Iterator<Item = (i32, i32)> {
    let cell = move |value: f64| (value / side).floor() as i32;
    let (left, top) = (cell(frame.min.x), cell(frame.min.y));
    let columns = left..cell(frame.max.x).min(left + 200) + 1;
    (top..cell(frame.max.y).min(top + 200) + 1).flat_map(move |y| columns.clone().map(move |x| (x, y)))
}

fn ink_index((x, y): (i32, i32)) -> usize {
    ((y & (INK_SIDE - 1)) * INK_SIDE + (x & (INK_SIDE - 1))) as usize
}

/// The frame of `size` that touches, from the side of `direction`, the line through `at` across that direction.
fn beyond(at: Point, direction: Point, size: Point) -> Rect {
    Rect::around(at + direction * ((direction.x.abs() * size.x + direction.y.abs() * size.y) / 2.0), size)
}

impl Occupancy {
    pub fn for_edges(count: usize) -> Occupancy {
        let ink = if count <= MAX_AVOIDED_EDGES { vec![false; (INK_SIDE * INK_SIDE) as usize] } else { Vec::new() };
        Occupancy { reserved: FxHashMap::default(), ink }
    }

    pub fn reserve(&mut self, frame: Rect) {
        cells(frame, BUCKET).for_each(|bucket| self.reserved.entry(bucket).or_default().push(frame));
    }

    pub fn cross(&mut self, path: &[Curve]) {
        let curves = if self.ink.is_empty() { &[] } else { path };
        for at in curves.iter().flat_map(|curve| curve.samples(1.5 * INK_CELL)) {
            self.ink[ink_index(((at.x / INK_CELL).floor() as i32, (at.y / INK_CELL).floor() as i32))] = true;
        }
    }

    fn cost(&self, frame: Rect) -> f64 {
        if cells(frame, BUCKET)
            .filter_map(|bucket| self.reserved.get(&bucket))
            .flatten()
            .any(|taken| taken.overlaps(frame))
        {
            return COLLISION;
        }
        if self.ink.is_empty() {
            return 0.0;
        }
        cells(frame.grown(-2.0), INK_CELL).filter(|&cell| self.ink[ink_index(cell)]).count() as f64
    }

    /// The first free frame, or else the cheapest; later ones cost a little more. `last_resorts` come up only if all collide.
    fn take(&mut self, frames: impl Iterator<Item = Rect>, last_resorts: impl Iterator<Item = Rect>) -> Rect {
        let mut best = (f64::MAX, Rect::default());
        for (rank, frame) in (0..).map(|rank| 0.2 * f64::from(rank)).zip(frames) {
            if rank >= best.0 {
                break;
            }
            best = std::cmp::min_by(best, (self.cost(frame) + rank, frame), |one, other| one.0.total_cmp(&other.0));
        }
        let rescue = last_resorts.take_while(|_| best.0 >= COLLISION).find(|&frame| self.cost(frame) < COLLISION);
        let frame = rescue.unwrap_or(best.1);
        self.reserve(frame);
        frame
    }

    /// Beside the middle of `path` if there is room, on the outside of its curve.
    pub fn place_label(&mut self, path: &[Curve], size: Point) -> Rect {
        let (middle, direction) = along(path, 0.5);
        let bulge = (middle - path[0].0[0].towards(path[path.len() - 1].0[3], 0.5)).dot(direction.left());
        let outside =
            if bulge.abs() > 2.0 { bulge.signum() } else { (direction.left().dot(point(0.3, -1.0))).signum() };
        let beside = |part: f64, side: f64| {
            let (at, direction) = along(path, part);
            beyond(at + direction.left() * (side * 3.0), direction.left() * side, size)
        };
        let near = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8]
            .into_iter()
            .flat_map(|part| [outside, -outside].map(|side| (part, side)));
        let anywhere = (1..25).flat_map(|step| [outside, -outside].map(|side| beside(f64::from(step) / 25.0, side)));
        self.take(near.map(|(part, side)| beside(part, side)), anywhere.chain(spiral(middle, size)))
    }

    /// Against `node`, below it if there is room.
    pub fn place_beside(&mut self, node: Rect, size: Point) -> Rect {
        let angles = [90.0, 270.0, 60.0, 120.0, 300.0, 240.0, 35.0, 145.0, 325.0, 215.0, 0.0, 180.0];
        let against = |angle: f64| {
            // The nearest frame in this direction that does not overlap the node's.
            let (direction, apart) = (Point::at_angle(angle), (node.size() + size) * 0.5 + point(3.0, 3.0));
            let distance = (apart.x / direction.x.abs()).min(apart.y / direction.y.abs());
            Rect::around(node.center() + direction * distance, size)
        };
        self.take(angles.into_iter().map(against), spiral(node.center(), size))
    }

    /// A loop at `angle`, or else where it has most room; the tip of its arrow; and the frame of its label.
    pub fn place_loop(&mut self, node: Rect, angle: Option<f64>, label: Point) -> (Vec<Curve>, Point, Rect) {
        let plan = |angle: f64| {
            let direction = Point::at_angle(angle);
            let (path, tip) = self_loop(node, direction);
            let far = path[0]
                .samples(8.0)
                .max_by(|one, other| one.dot(direction).total_cmp(&other.dot(direction)))
                .unwrap_or(tip);
            (
                path,
                tip,
                Rect::around(far - direction * 10.0, point(26.0, 26.0)),
                beyond(far + direction * 4.0, direction, label),
            )
        };
        let mut best = (f64::MAX, angle.unwrap_or(270.0));
        for (rank, angle) in (0..).zip([270.0, 90.0, 0.0, 315.0, 225.0, 45.0, 135.0, 180.0]).filter(|_| angle.is_none())
        {
            let rank = 0.5 * f64::from(rank);
            if rank < best.0 {
                let (_, _, body, caption) = plan(angle);
                let cost = rank + self.cost(body.grown(6.0)).min(self.cost(body) + 50.0) + self.cost(caption);
                best = if cost < best.0 { (cost, angle) } else { best };
            }
        }
        let (path, tip, body, caption) = plan(best.1);
        self.cross(&path);
        let caption = self.take([caption].into_iter(), spiral(caption.center(), label));
        self.reserve(body);
        (path, tip, caption)
    }
}

fn spiral(center: Point, size: Point) -> impl Iterator<Item = Rect> {
    (1..400).map(move |step| {
        Rect::around(center + Point::at_angle(137.5 * f64::from(step)) * (14.0 * f64::from(step).sqrt()), size)
    })
}
