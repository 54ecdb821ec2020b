//! A quick guess at how cluttered a placement will be, with every arrow taken as straight. A crossing costs 1.
//!
//! Two links cross when each has the other's ends on different sides. The sides are kept as bit sets, so pricing a
//! node's place takes O(links + degree × nodes), and not O(degree × links).

use super::parts::{Body, Link, LinkSet, Segment, WORDS, narrowness, parts};
use crate::draw::geometry::{Point, Rect, point};
use crate::draw::graph::NODE_HEIGHT;
use crate::draw::plan::{Figure, PANE};

/// A set of nodes is one word.
pub const MAX_NODES: usize = 64;

const TOO_CLOSE: f64 = 8.0;
const LEFT_OF_INITIAL: f64 = 2.0;
const TOO_SHORT: f64 = 4.0;
/// For a link of one spacing, before the density of the graph is allowed for.
const LENGTH: f64 = 0.3;
const SLANT: f64 = 0.06;
const BACKWARD: f64 = 0.08;
/// Toward the middle, which keeps the parts of a graph together.
const PULL: f64 = 0.012;
const OFF_THE_PAGE: f64 = 1.0;
/// The share of a place's cost that is expected to come from its links.
const HASTE: f64 = 0.6;

pub struct Tangle {
    /// The least distance between neighbours in a row, and in a column.
    pub spacing: Point,
    /// The nodes are drawn toward this point.
    pub middle: Point,
    /// Takes pixels to spacings.
    scale: Point,
    /// The cost of a link that is one spacing long.
    tension: f64,
    /// How many spacings the nodes may stand from the middle, if they are to fill the shape of a pane.
    room: Point,
    centers: Vec<Point>,
    bodies: Vec<Body>,
    mean_reach: f64,
    widest_berth: f64,
    links: Vec<Link>,
    segments: Vec<Segment>,
    double_links: LinkSet,
    /// For each node, the links that have it on their right.
    right_of: Vec<LinkSet>,
    /// For each eight nodes and each subset of them, the links that have just one end in the subset.
    cuts: Vec<[LinkSet; 256]>,
}

fn assign(set: &mut LinkSet, link: usize, is_member: bool) {
    set[link / 64] = set[link / 64] & !(1 << (link % 64)) | u64::from(is_member) << (link % 64);
}

fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        member
    })
}

fn cuts_of(bodies: &[Body]) -> [LinkSet; 256] {
    let mut cuts = [LinkSet::default(); 256];
    for subset in 1..1_usize << bodies.len() {
        let first = &bodies[subset.trailing_zeros() as usize];
        cuts[subset] = std::array::from_fn(|word| cuts[subset & (subset - 1)][word] ^ first.link_set[word]);
    }
    cuts
}

impl Tangle {
    /// The figure has at most `MAX_NODES` nodes and `MAX_UNTANGLED_EDGES` edges.
    pub fn new(figure: &Figure, spacing: Point, centers: &[Point]) -> Tangle {
        let (bodies, links) = parts(figure);
        let mut double_links = LinkSet::default();
        links.iter().enumerate().for_each(|(index, link)| assign(&mut double_links, index, link.arrows > 1.0));
        // A dense graph has to spread out to lose its crossings.
        let density = (links.len() as f64 / bodies.len() as f64).clamp(1.2, 2.5);
        let area = density * bodies.len() as f64 * spacing.x * spacing.y;
        let width = (area * PANE.x / PANE.y).sqrt();
        let mut tangle = Tangle {
            spacing,
            middle: point(0.0, 0.0),
            scale: point(spacing.x.recip(), spacing.y.recip()),
            room: point(width / spacing.x - 0.5, width * PANE.y / PANE.x / spacing.y - 1.0) * 0.5,
            tension: LENGTH / (density * density),
            centers: centers.to_vec(),
            mean_reach: bodies.iter().map(|body| body.reach).sum::<f64>() / bodies.len() as f64,
            widest_berth: bodies.iter().map(|body| body.berth + body.reach).fold(0.0, f64::max),
            right_of: vec![LinkSet::default(); bodies.len()],
            cuts: bodies.chunks(8).map(cuts_of).collect(),
            segments: vec![Segment::default(); links.len()],
            bodies,
            links,
            double_links,
        };
        tangle.put_all(centers);
        tangle
    }

    /// Makes the page that of nodes which already stand within `bounds`, with a margin for more.
    pub fn surround(&mut self, bounds: Rect) {
        self.middle = bounds.center();
        self.room = point(bounds.size().x * self.scale.x, bounds.size().y * self.scale.y) * 0.5 + point(1.5, 1.5);
    }

    pub fn centers(&self) -> &[Point] {
        &self.centers
    }

    pub fn degree(&self, node: usize) -> usize {
        self.bodies[node].links.len()
    }

    pub fn neighbour(&self, node: usize, index: usize) -> usize {
        let [one, other] = self.links[self.bodies[node].links[index]].ends;
        if one == node { other } else { one }
    }

    /// The work of trying one move, in about nanoseconds.
    pub fn steps_a_try(&self) -> usize {
        100 + 60 * self.links.len() / self.bodies.len() + 7 * self.links.len() + 3 * self.bodies.len()
    }

    pub fn put_all(&mut self, centers: &[Point]) {
        centers.iter().enumerate().for_each(|(node, &at)| self.put(node, at));
    }

    pub fn put(&mut self, node: usize, at: Point) {
        self.centers[node] = at;
        for &index in &self.bodies[node].links {
            let [start, end] = self.links[index].ends;
            let segment = Segment::new(self.centers[start], self.centers[end]);
            for (set, &center) in self.right_of.iter_mut().zip(&self.centers) {
                assign(set, index, segment.has_on_its_right(center));
            }
            self.segments[index] = segment;
        }
        self.right_of[node] = self.among_links(node, at).0;
    }

    /// All the cost that depends on `node`, if it were at `at`. Counting stops at `limit`.
    pub fn cost(&self, node: usize, at: Point, limit: f64) -> f64 {
        let mut cost = self.among_nodes(node, at);
        if cost >= limit {
            return cost;
        }
        let body = &self.bodies[node];
        let (right_of, passing) = self.among_links(node, at);
        cost += passing;
        let mut blocked = 0;
        let mut directions = [Point::default(); 12];
        for (rank, &index) in body.links.iter().enumerate() {
            // The links still to come will cost something, so a place that is far behind by now is given up.
            if cost >= limit * (1.0 - HASTE * (body.links.len() - rank) as f64 / body.links.len() as f64) {
                return f64::MAX;
            }
            let link = &self.links[index];
            let is_start = link.ends[0] == node;
            let other = link.ends[usize::from(is_start)];
            let [start, end] = if is_start { [at, self.centers[other]] } else { [self.centers[other], at] };
            let segment = Segment::new(start, end);
            cost += self.shape_cost(link, &segment);
            cost += link.arrows * self.crossings([node, other], &segment, &right_of);
            cost += self.arrival_cost(other, index, segment.seen_from(!is_start));
            let (direction, blocks) = segment.seen_from(is_start);
            cost += directions.iter().take(rank).map(|&earlier| narrowness(earlier, direction)).sum::<f64>();
            directions[rank % directions.len()] = direction;
            blocked |= blocks;
        }
        cost + body.room_cost(blocked)
    }

    /// A cost that several nodes share is counted for each of them.
    pub fn total_cost(&self) -> f64 {
        self.centers.iter().enumerate().map(|(node, &at)| self.cost(node, at, f64::MAX)).sum()
    }

    /// Whether `node` could stand at `at`, with the others at `centers`.
    pub fn has_room(&self, node: usize, at: Point, centers: &[Point]) -> bool {
        let closeness = |other: usize| self.closeness([&self.bodies[node], &self.bodies[other]], at - centers[other]);
        (0..centers.len()).all(|other| other == node || closeness(other) <= 0.0)
    }

    /// Positive if two nodes that are `apart` stand too close.
    #[inline(always)]
    fn closeness(&self, [one, other]: [&Body; 2], apart: Point) -> f64 {
        let extra = one.reach + other.reach - 2.0 * self.mean_reach - 25.0;
        let across = apart.x.abs() - if extra > 0.0 { extra } else { 0.0 };
        let apart = point(if across > 0.0 { across * self.scale.x } else { 0.0 }, apart.y * self.scale.y);
        0.9 - apart.dot(apart)
    }

    fn among_nodes(&self, node: usize, at: Point) -> f64 {
        let body = &self.bodies[node];
        let off = point((at.x - self.middle.x) * self.scale.x, (at.y - self.middle.y) * self.scale.y);
        let mut cost = PULL * off.dot(off);
        cost += OFF_THE_PAGE * ((off.x.abs() - self.room.x).max(0.0) + (off.y.abs() - self.room.y).max(0.0));
        for (index, (other, &center)) in self.bodies.iter().zip(&self.centers).enumerate() {
            let closeness = self.closeness([body, other], at - center);
            if closeness > 0.0 && index != node {
                cost += TOO_CLOSE * (0.3 + closeness);
            }
            if body.is_initial != other.is_initial {
                let lead = if body.is_initial { center.x - at.x } else { at.x - center.x };
                cost += if lead < -1.0 { LEFT_OF_INITIAL * (1.0 - lead * self.scale.x) } else { 0.0 };
            }
        }
        cost
    }

    /// The links that would have `node` on their right, and what it would cost them to pass it.
    fn among_links(&self, node: usize, at: Point) -> (LinkSet, f64) {
        let body = &self.bodies[node];
        let mut right_of = LinkSet::default();
        let mut cost = 0.0;
        for (word, segments) in self.segments.chunks(64).enumerate() {
            let mut right = 0;
            let mut near = 0;
            for segment in segments.iter().rev() {
                right = 2 * right + u64::from(segment.has_on_its_right(at));
                near = 2 * near + u64::from(segment.passes_within(body.berth + body.reach, at));
            }
            right_of[word] = right;
            for bit in members(near & !body.link_set[word]) {
                cost += self.links[64 * word + bit].arrows * segments[bit].passing_cost(at, body);
            }
        }
        (right_of, cost)
    }

    /// The arrows that `segment` crosses, and the cost of the nodes that it passes. `right_of` is for the first end.
    fn crossings(&self, [node, other]: [usize; 2], segment: &Segment, right_of: &LinkSet) -> f64 {
        let mut right = 0;
        let mut near = 0;
        for &center in self.centers.iter().rev() {
            right = 2 * right + u64::from(segment.has_on_its_right(center));
            near = 2 * near + u64::from(segment.passes_within(self.widest_berth, center));
        }
        let passed = members(near & !(1 << node | 1 << other));
        let mut cost = passed.map(|index| segment.passing_cost(self.centers[index], &self.bodies[index])).sum();
        for word in 0..self.links.len().div_ceil(64).min(WORDS) {
            let cuts = self.cuts.iter().zip(right.to_le_bytes());
            let straddling = cuts.fold(0, |set, (cuts, subset)| set ^ cuts[usize::from(subset)][word]);
            let adjacent = self.bodies[node].link_set[word] | self.bodies[other].link_set[word];
            let crossed = straddling & (right_of[word] ^ self.right_of[other][word]) & !adjacent;
            cost += f64::from(crossed.count_ones() + (crossed & self.double_links[word]).count_ones());
        }
        cost
    }

    /// A link should be short but hold its label, lie level or upright, and lead away from the initial node.
    fn shape_cost(&self, link: &Link, segment: &Segment) -> f64 {
        let across = segment.direction.x.abs();
        let down = segment.direction.y.abs();
        let reach = self.bodies[link.ends[0]].reach + self.bodies[link.ends[1]].reach;
        let needed = NODE_HEIGHT + 30.0 + (reach + link.label.x) * across + link.label.y * down;
        let stretch = segment.length * point(across * self.scale.x, down * self.scale.y).length();
        let mut cost = self.tension * stretch * (1.0 + 0.1 * stretch);
        if segment.length < needed {
            cost += TOO_SHORT * (1.0 - segment.length / needed);
        }
        cost += SLANT * f64::from(across * down > 0.01);
        cost + BACKWARD * f64::from(link.goes_deeper) * (1.0 - segment.direction.x)
    }

    /// What it costs at `node` that `link` leaves it in this direction.
    fn arrival_cost(&self, node: usize, link: usize, (direction, mut blocked): (Point, u8)) -> f64 {
        let body = &self.bodies[node];
        let mut cost = 0.0;
        for &other in body.links.iter().filter(|&&other| other != link) {
            let (other_direction, blocks) = self.segments[other].seen_from(self.links[other].ends[0] == node);
            cost += narrowness(direction, other_direction);
            blocked |= blocks;
        }
        cost + body.room_cost(blocked)
    }
}
