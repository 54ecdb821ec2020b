//! The symmetries of a graph that a picture can show: a rotation, a mirror, or both at once.
//!
//! A permutation can be a rotation if all its cycles have one length, but for a fixed point at the center, and any
//! involution can be a mirror (Eades and Lin, "Spring algorithms and symmetry", 2000).

use super::automorphisms::{Arrows, Permutation, automorphisms};
use crate::draw::geometry::{Point, point};
use crate::draw::graph::Graph;

const MAX_ROTATIONS: usize = 24;

/// A motion of the plane, and the node that each node lands on.
struct Motion {
    images: Permutation,
    /// It first mirrors in the horizontal axis, and then turns by this unit vector.
    is_mirror: bool,
    turn: Point,
}

impl Motion {
    fn apply(&self, at: Point) -> Point {
        point(at.x, if self.is_mirror { -at.y } else { at.y }).turned(self.turn)
    }
}

/// A cyclic or dihedral group of motions.
pub struct Symmetry {
    motions: Vec<Motion>,
}

impl Symmetry {
    fn new(rotation: &[usize], mirror: Option<&[usize]>) -> Symmetry {
        let powers = powers(rotation);
        let mut motions = Vec::new();
        for (rank, power) in powers.iter().enumerate() {
            let turn = Point::at_angle(360.0 * rank as f64 / powers.len() as f64);
            motions.push(Motion { images: power.clone(), is_mirror: false, turn });
            motions.extend(mirror.map(|mirror| Motion { images: then(mirror, power), is_mirror: true, turn }));
        }
        Symmetry { motions }
    }

    pub fn order(&self) -> usize {
        self.motions.len()
    }

    /// Whether it turns by less than half a turn, and so would be spoiled by a stretch in one direction.
    pub fn is_round(&self) -> bool {
        self.motions.iter().filter(|motion| !motion.is_mirror).count() > 2
    }

    /// The first node of each orbit.
    pub fn leaders(&self) -> Vec<usize> {
        let nodes = 0..self.motions[0].images.len();
        nodes.filter(|&node| self.motions.iter().all(|motion| motion.images[node] >= node)).collect()
    }

    /// Where the orbit of `node` goes if `node` goes as near to `at` as it can. `node` comes first.
    pub fn spread(&self, node: usize, at: Point) -> Vec<(usize, Point)> {
        // The mean over the motions that fix the node is a point that they all fix.
        let fixing = || self.motions.iter().filter(|motion| motion.images[node] == node);
        let sum = fixing().fold(point(0.0, 0.0), |sum, motion| sum + motion.apply(at));
        let at = sum * (fixing().count() as f64).recip();
        let mut places: Vec<(usize, Point)> = Vec::new();
        for motion in &self.motions {
            if places.iter().all(|&(placed, _)| placed != motion.images[node]) {
                places.push((motion.images[node], motion.apply(at)));
            }
        }
        places
    }
}

fn then(first: &[usize], second: &[usize]) -> Permutation {
    first.iter().map(|&image| second[image]).collect()
}

fn fixed_points(permutation: &[usize]) -> usize {
    permutation.iter().enumerate().filter(|&(node, &image)| node == image).count()
}

/// From the identity on, until it comes back or there are more powers than a rotation can have.
fn powers(permutation: &[usize]) -> Vec<Permutation> {
    let count = permutation.len();
    let next = |power: &Permutation| Some(then(power, permutation)).filter(|next| fixed_points(next) < count);
    std::iter::successors(Some((0..count).collect()), next).take(count + 1).collect()
}

fn is_rotation(permutation: &[usize]) -> bool {
    let powers = powers(permutation);
    (2..=permutation.len()).contains(&powers.len()) && powers[1..].iter().all(|power| fixed_points(power) <= 1)
}

/// With more than half of the nodes on its axis, a mirror would hardly be seen.
fn is_mirror(permutation: &[usize]) -> bool {
    let count = permutation.len();
    fixed_points(&then(permutation, permutation)) == count && 2 * fixed_points(permutation) <= count
}

/// One symmetry of each kind that is found, the largest first.
///
/// A mirror that goes with a rotation may reverse arrows, as every mirror of a directed cycle does.
pub fn symmetries(graph: &Graph) -> Vec<Symmetry> {
    let exact = automorphisms(graph, Arrows::Directed);
    let identity: Permutation = (0..graph.nodes.len()).collect();
    let mut found = Vec::new();
    let mut keep = |rotation: &[usize], mirror: Option<&[usize]>| {
        let order = powers(rotation).len() * (1 + usize::from(mirror.is_some()));
        let is_along = |from: usize, to: usize| rotation[from] == to || rotation[to] == from;
        let arrows_along = graph.edges.iter().filter(|edge| !edge.is_loop() && is_along(edge.from, edge.to)).count();
        let kind = (order, arrows_along, mirror.map(fixed_points));
        if found.iter().all(|(known, _)| *known != kind) {
            found.push((kind, Symmetry::new(rotation, mirror)));
        }
    };
    let rotations: Vec<&Permutation> = exact.iter().filter(|permutation| is_rotation(permutation)).collect();
    let mut mirrors = if rotations.is_empty() { Vec::new() } else { automorphisms(graph, Arrows::Undirected) };
    mirrors.retain(|permutation| is_mirror(permutation));
    for rotation in rotations.into_iter().take(MAX_ROTATIONS) {
        keep(rotation, None);
        let reverses = |mirror: &&Permutation| is_mirror(&then(mirror, rotation));
        mirrors.iter().filter(reverses).for_each(|mirror| keep(rotation, Some(mirror)));
    }
    exact.iter().filter(|permutation| is_mirror(permutation)).for_each(|mirror| keep(&identity, Some(mirror)));
    found.sort_by_key(|&(kind, _)| std::cmp::Reverse(kind));
    found.into_iter().map(|(_, symmetry)| symmetry).collect()
}
