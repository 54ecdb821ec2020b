//! Leads an edge from one node to another, clear of all others: straight, in one arc, or by way of detours.
//!
//! It looks at no other edge. So it serves large graphs, edges that the user has bent, and those that `plan` finds no arc for.

use super::geometry::{Curve, Point, Rect, point};
use super::scene::ARROW_LENGTH;
use rustc_hash::FxHashMap;
use std::cell::RefCell;

const CLEARANCE: f64 = 11.0;
const WIDEST_BEND: f64 = 220.0;

/// These two keep the remembered routes within about 20 MB.
const MAX_REMEMBERED: usize = 4_000;
const MAX_DISCS_REMEMBERED: usize = 200;

/// A path, and the tip of its arrow.
pub type Route = (Vec<Curve>, Point);

thread_local! {
    /// Routes by all that they depend on, so that an edit routes only the edges near it again.
    static REMEMBERED: RefCell<FxHashMap<Vec<u64>, Route>> = RefCell::default();
}

#[cfg(feature = "internals")]
pub fn forget() {
    REMEMBERED.take();
}

/// The nodes, each as one disc or as a row of them.
pub struct Obstacles<'a> {
    frames: &'a [Rect],
    discs: Vec<Disc>,
}

#[derive(Clone, Copy)]
struct Disc {
    center: Point,
    radius: f64,
    node: usize,
}

fn arc(from: Point, to: Point, bend: f64) -> Curve {
    Curve::quadratic(from, from.towards(to, 0.5) + (to - from).unit().left() * (2.0 * bend), to)
}

pub fn bend_through(from: Point, to: Point, through: Point) -> f64 {
    let direction = (to - from).unit();
    let t = ((through - from).dot(direction) / from.distance(to)).clamp(0.2, 0.8);
    (through - from).dot(direction.left()) / (4.0 * t * (1.0 - t))
}

impl<'a> Obstacles<'a> {
    pub fn new(frames: &'a [Rect]) -> Self {
        let mut discs = Vec::new();
        for (node, frame) in frames.iter().enumerate() {
            let radius = frame.size().y / 2.0;
            let length = frame.size().x - 2.0 * radius;
            let steps = (length / radius).ceil().min(60.0);
            let center =
                |step: u32| point(frame.min.x + radius + length * f64::from(step) / steps.max(1.0), frame.center().y);
            discs.extend((0..=steps as u32).map(|step| Disc { center: center(step), radius, node }));
        }
        Obstacles { frames, discs }
    }

    /// The path, cut off at both nodes, and the tip of its arrow. An edge with an opposite keeps to its left.
    pub fn route(&self, from: usize, to: usize, bend: Option<f64>, has_opposite: bool) -> Route {
        let near = if bend.is_some() { Vec::new() } else { self.near(from, to) };
        if near.len() > MAX_DISCS_REMEMBERED {
            return self.route_past(&near, from, to, bend, has_opposite);
        }
        let mut key = Vec::with_capacity(10 + 3 * near.len());
        key.extend([has_opposite.into(), bend.map_or(u64::MAX, f64::to_bits)]);
        for Rect { min, max } in [self.frames[from], self.frames[to]] {
            key.extend_from_slice(&[min.x.to_bits(), min.y.to_bits(), max.x.to_bits(), max.y.to_bits()]);
        }
        for Disc { center, radius, .. } in &near {
            key.extend_from_slice(&[center.x.to_bits(), center.y.to_bits(), radius.to_bits()]);
        }
        REMEMBERED.with_borrow_mut(|routes| {
            if routes.len() > MAX_REMEMBERED {
                routes.clear();
            }
            routes.entry(key).or_insert_with(|| self.route_past(&near, from, to, bend, has_opposite)).clone()
        })
    }

    fn route_past(&self, near: &[Disc], from: usize, to: usize, bend: Option<f64>, has_opposite: bool) -> Route {
        let (start, end) = (self.frames[from].center(), self.frames[to].center());
        let path = match bend.or_else(|| clear_bend(start.distance(end), near, has_opposite)) {
            Some(bend) => vec![arc(start, end, bend)],
            None => {
                let direction = (end - start).unit();
                let corners = detour(point(start.distance(end), 0.0), near, has_opposite);
                rounded(
                    &corners.iter().map(|at| start + direction * at.x + direction.left() * at.y).collect::<Vec<_>>(),
                )
            }
        };
        clip(path, self.frames[from], self.frames[to])
    }

    /// The other nodes that could be in the way, as seen from `from` facing `to`: x is ahead, and y to the left.
    fn near(&self, from: usize, to: usize) -> Vec<Disc> {
        let (start, end) = (self.frames[from].center(), self.frames[to].center());
        let (length, direction) = (start.distance(end), (end - start).unit());
        let mut near = Vec::with_capacity(self.discs.len().min(128));
        for disc in &self.discs {
            let (x, y) = (disc.center.x - start.x, disc.center.y - start.y);
            let (ahead, left) = (x * direction.x + y * direction.y, x * direction.y - y * direction.x);
            if left.abs() < WIDEST_BEND + 80.0
                && ahead > -100.0
                && ahead < length + 100.0
                && disc.node != from
                && disc.node != to
            {
                near.push(Disc { center: point(ahead, left), ..*disc });
            }
        }
        near
    }
}

/// The gentlest arc over a chord of `length` that clears every disc.
fn clear_bend(length: f64, discs: &[Disc], has_opposite: bool) -> Option<f64> {
    // An arc is a parabola: at t of the way it is 4·bend·t·(1 − t) to the left.
    let (inverse, mut last_blocker) = (length.recip(), None);
    let clears = |&bend: &f64| {
        let blocks = |disc: &&Disc| {
            let (t, radius) = (disc.center.x * inverse, disc.radius + CLEARANCE);
            let (gap, slope) = (4.0 * bend * t * (1.0 - t) - disc.center.y, 4.0 * bend * (1.0 - 2.0 * t) * inverse);
            (-0.05..1.05).contains(&t) && gap * gap <= radius * radius * (1.0 + slope * slope)
        };
        // A disc near an end blocks many bends in a row.
        last_blocker = last_blocker.filter(blocks).or_else(|| discs.iter().find(blocks));
        last_blocker.is_none()
    };
    let least = if has_opposite { (0.09 * length).clamp(18.0, 34.0) } else { 0.0 };
    let sizes = (0..)
        .map(|step| least + 16.0 * f64::from(step))
        .take_while(|&size| size <= WIDEST_BEND.min(0.3 * length + 30.0));
    sizes.flat_map(|size| [size, -size]).filter(|&bend| bend >= 0.0 || !has_opposite).find(clears)
}

/// Corners that lead from the origin to `end`, around each disc in the way.
fn detour(end: Point, discs: &[Disc], keeps_left: bool) -> Vec<Point> {
    let (mut corners, mut goals) = (vec![point(0.0, 0.0)], vec![end]);
    while let Some(&goal) = goals.last() {
        let here = corners[corners.len() - 1];
        let (reach, mut worst) = (Rect::between(here, goal).grown(40.0), (0.0, None));
        for disc in discs.iter().filter(|disc| reach.contains(disc.center)) {
            let foot = disc.center.nearest_on_segment(here, goal);
            let depth = disc.radius + CLEARANCE - disc.center.distance(foot);
            if depth > worst.0 {
                worst = (depth, Some(foot));
            }
        }
        // Nodes that a user has piled up can leave no way through.
        let blocked_at = worst.1.filter(|_| corners.len() + goals.len() < 60 && here.distance(goal) > 4.0);
        let is_one_sided = keeps_left && corners.len() + goals.len() == 2;
        match blocked_at.and_then(|foot| free_beside(foot, (here - goal).unit(), discs, is_one_sided)) {
            Some(corner) => goals.push(corner),
            None => corners.extend(goals.pop()),
        }
    }
    corners
}

/// The nearest point with room for a corner, on the line through `foot` that is square to `along`.
fn free_beside(foot: Point, along: Point, discs: &[Disc], is_one_sided: bool) -> Option<Point> {
    let room = |disc: &Disc| disc.radius + 2.2 * CLEARANCE;
    let on_line: Vec<&Disc> = discs.iter().filter(|disc| (disc.center - foot).dot(along).abs() <= room(disc)).collect();
    let offsets = (1..40).flat_map(|step| [1.0, -1.0].map(|side| side * 7.0 * f64::from(step)));
    let mut places = offsets.filter(|&offset| offset > 0.0 || !is_one_sided).map(|offset| foot + along.left() * offset);
    places.find(|&at| on_line.iter().all(|disc| disc.center.distance(at) > room(disc)))
}

/// Rounds each corner as widely as the clearance allows.
fn rounded(corners: &[Point]) -> Vec<Curve> {
    let (mut path, mut here) = (Vec::new(), corners[0]);
    for window in corners.windows(3) {
        let (before, corner, after) = (window[0], window[1], window[2]);
        let (arriving, leaving) = ((corner - before).unit(), (after - corner).unit());
        let cut = (3.0 * CLEARANCE / arriving.distance(leaving).max(0.01))
            .min(corner.distance(before) / 2.0)
            .min(corner.distance(after) / 2.0);
        path.push(Curve::line(here, corner - arriving * cut));
        here = corner + leaving * cut;
        path.push(Curve::quadratic(corner - arriving * cut, corner, here));
    }
    path.push(Curve::line(here, corners[corners.len() - 1]));
    path
}

/// Drops the start of `path`, up to where it is `margin` outside `frame`.
fn leave(path: &[Curve], frame: Rect, margin: f64) -> Option<Vec<Curve>> {
    let is_outside = |at: Point| frame.pill_distance(at) > margin;
    let (index, mut outside) = path
        .iter()
        .enumerate()
        .find_map(|(index, curve)| Some((index, [0.5, 1.0].into_iter().find(|&t| is_outside(curve.at(t)))?)))?;
    let mut inside = 0.0;
    for _ in 0..12 {
        let middle = f64::midpoint(inside, outside);
        *(if is_outside(path[index].at(middle)) { &mut outside } else { &mut inside }) = middle;
    }
    Some([path[index].after(outside)].into_iter().chain(path[index + 1..].iter().copied()).collect())
}

fn reversed(path: &[Curve]) -> Vec<Curve> {
    path.iter().rev().map(|curve| curve.reversed()).collect()
}

/// Between nodes that overlap there is no room to cut, and the path stays whole.
fn clip(path: Vec<Curve>, from: Rect, to: Rect) -> (Vec<Curve>, Point) {
    let backward = reversed(&leave(&path, from, 0.0).unwrap_or(path));
    let tip = leave(&backward, to, 1.0).map_or(to.center(), |cut| cut[0].0[0]);
    (reversed(&leave(&backward, to, ARROW_LENGTH).unwrap_or(backward)), tip)
}

/// Makes room for a second arrowhead where the path leaves `from`.
pub fn with_room_at_tail(path: Vec<Curve>, from: Rect) -> Vec<Curve> {
    leave(&path, from, ARROW_LENGTH + 1.0).unwrap_or(path)
}
