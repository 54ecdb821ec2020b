//! The plan of a large graph. Each arrow is routed on its own, and each text takes the first spot that is free.
//!
//! Texts are kept in buckets by place, so placing them takes linear time.

use super::arcs::self_loop;
use super::{Figure, Plan, entry_frame, spots};
use crate::draw::geometry::{Outline, Point, Rect};
use crate::draw::route::{Obstacles, Route};
use rustc_hash::FxHashMap;

const BUCKET: f64 = 128.0;

pub fn plan(figure: &Figure, frames: &[Rect]) -> Plan {
    let graph = figure.graph;
    let mut room = Room::default();
    for (node, &frame) in graph.nodes.iter().zip(frames) {
        room.reserve(frame.grown(-2.0));
        if node.is_initial {
            room.reserve(entry_frame(frame));
        }
    }
    let obstacles = Obstacles::new(frames);
    let mut routes = Vec::with_capacity(graph.edges.len());
    for edge in &graph.edges {
        routes.push(match edge.is_loop() {
            true => room.take_loop(figure.outline(frames, edge.from), edge.bend),
            false => obstacles.route(edge.from, edge.to, edge.bend, graph.opposite(edge).is_some()),
        });
    }
    let mut labels = vec![Rect::default(); routes.len()];
    for index in (0..routes.len()).filter(|&index| graph.edges[index].is_loop()) {
        labels[index] = room.take(spots::beside_loop(&routes[index].0, figure.labels[index]));
    }
    let stack = |(&frame, &size): (&Rect, &Point)| match size.y > 0.0 {
        true => room.take(spots::against_node(frame, size)),
        false => frame,
    };
    let tags = frames.iter().zip(&figure.tags).map(stack).collect();
    for index in (0..routes.len()).filter(|&index| !graph.edges[index].is_loop()) {
        labels[index] = room.take(spots::beside_path(&routes[index].0, figure.labels[index]));
    }
    Plan { routes, labels, tags }
}

#[derive(Default)]
struct Room {
    reserved: FxHashMap<(i32, i32), Vec<Rect>>,
}

fn buckets(frame: Rect) -> impl Iterator<Item = (i32, i32)> {
    let bucket = |value: f64| (value / BUCKET).floor() as i32;
    let left = bucket(frame.min.x);
    let top = bucket(frame.min.y);
    let columns = left..bucket(frame.max.x).min(left + 200) + 1;
    (top..bucket(frame.max.y).min(top + 200) + 1).flat_map(move |y| columns.clone().map(move |x| (x, y)))
}

impl Room {
    fn reserve(&mut self, frame: Rect) {
        buckets(frame).for_each(|bucket| self.reserved.entry(bucket).or_default().push(frame));
    }

    fn is_free(&self, frame: Rect) -> bool {
        !buckets(frame).filter_map(|bucket| self.reserved.get(&bucket)).flatten().any(|taken| taken.overlaps(frame))
    }

    /// The first of the `spots` that is free, or else a free one near the first.
    fn take(&mut self, spots: impl Iterator<Item = Rect>) -> Rect {
        let mut spots = spots.peekable();
        let first = spots.peek().copied().unwrap_or_default();
        let is_free = |frame: &Rect| self.is_free(*frame);
        let free = spots.find(is_free).or_else(|| spots::spiral(first.center(), first.size()).find(is_free));
        let frame = free.unwrap_or(first);
        self.reserve(frame);
        frame
    }

    /// A loop at `angle`, or else in the first direction that is free.
    fn take_loop(&mut self, node: Outline, angle: Option<f64>) -> Route {
        let body = |angle: f64| {
            let direction = Point::at_angle(angle);
            let middle = node.rim(direction) + direction * 27.0;
            Rect::between(middle, middle).grown(13.0)
        };
        let free = || spots::LOOP_ANGLES.into_iter().find(|&angle| self.is_free(body(angle)));
        let angle = angle.or_else(free).unwrap_or(spots::LOOP_ANGLES[0]);
        self.reserve(body(angle));
        self_loop(node, angle)
    }
}
