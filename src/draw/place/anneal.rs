//! Untangles a placement by simulated annealing, after Davidson and Harel, "Drawing graphs nicely" (1996).
//!
//! Nodes stand on a lattice of half their spacing, so that they line up. The work is the number of tries that is asked for.

use super::symmetry::Symmetry;
use super::tangle::Tangle;
use crate::draw::geometry::{Point, point};
use fastrand::Rng;

/// Temperatures, in crossings.
const HOT: f64 = 1.5;
const WARM: f64 = 0.55;
const COOL: f64 = 0.1;
const COLD: f64 = 0.02;
/// The share of a run that is cold.
const TAIL: f64 = 0.12;
/// The present cost of a node is worked out once for about this many tries.
const TRIES_A_VISIT: usize = 8;

pub struct Annealer<'a> {
    tangle: &'a mut Tangle,
    random: &'a mut Rng,
    first_temperature: f64,
    temperature: f64,
}

impl<'a> Annealer<'a> {
    pub fn new(tangle: &'a mut Tangle, random: &'a mut Rng) -> Self {
        Annealer { tangle, random, first_temperature: HOT, temperature: HOT }
    }

    /// Starts too cool to undo the broad shape of the placement.
    pub fn gently(self) -> Self {
        Annealer { first_temperature: WARM, ..self }
    }

    /// Every node moves on its own.
    pub fn run(mut self, tries: usize) {
        let nodes = self.tangle.centers().len();
        let visits = tries / TRIES_A_VISIT;
        for visit in 0..visits {
            self.cool(visit, visits);
            self.visit(visit % nodes);
        }
    }

    /// Each orbit of the symmetry moves as one.
    pub fn run_with(mut self, symmetry: &Symmetry, tries: usize) {
        let leaders = symmetry.leaders();
        for &leader in &leaders {
            for (node, at) in symmetry.spread(leader, self.anywhere()) {
                self.tangle.put(node, at);
            }
        }
        let orbit_size = self.tangle.centers().len() / leaders.len();
        let visits = tries / (4 * orbit_size);
        for visit in 0..visits {
            self.cool(visit, visits);
            self.temperature *= orbit_size as f64;
            let leader = leaders[visit % leaders.len()];
            let mut moves = symmetry.spread(leader, self.proposal(leader));
            let is_moving = |other: &usize| moves.iter().any(|(node, _)| node == other);
            if let Some(other) = self.occupant(moves[0].1).filter(|other| !is_moving(other)) {
                // The orbit that is in the way takes this one's place.
                let member = moves[self.below(moves.len())].0;
                moves.extend(symmetry.spread(other, self.tangle.centers()[member]));
            }
            self.try_together(&moves);
        }
    }

    fn cool(&mut self, visit: usize, visits: usize) {
        let left = 1.0 - visit as f64 / visits as f64;
        // Crossings are settled while it is warm. The cold end only lines the nodes up.
        self.temperature = if left < TAIL { COLD } else { COOL + (self.first_temperature - COOL) * left * left };
    }

    /// Drawn from a `u32`, as `usize` has another width in WebAssembly.
    fn below(&mut self, count: usize) -> usize {
        self.random.u32(..count as u32) as usize
    }

    /// How much worse the next move may make things. Leading zeros stand in for a logarithm, which is not portable.
    fn tolerance(&mut self) -> f64 {
        0.7 * self.temperature * (f64::from(self.random.u32(..).leading_zeros()) + self.random.f64())
    }

    /// A point of the lattice within `cells` of `center`.
    fn near(&mut self, center: Point, cells: i32) -> Point {
        let cell = self.tangle.spacing * 0.5;
        let column = (center.x / cell.x).round() + f64::from(self.random.i32(-cells..=cells));
        let row = (center.y / cell.y).round() + f64::from(self.random.i32(-cells..=cells));
        point(column * cell.x, row * cell.y)
    }

    fn anywhere(&mut self) -> Point {
        self.near(self.tangle.middle, 2 + (2 * self.tangle.centers().len()).isqrt() as i32)
    }

    fn proposal(&mut self, node: usize) -> Point {
        let here = self.tangle.centers()[node];
        let degree = self.tangle.degree(node);
        match self.below(10) {
            0..3 => self.near(here, 1),
            3..5 => self.near(here, 2),
            5..9 if degree > 0 => {
                let index = self.below(degree);
                self.near(self.tangle.centers()[self.tangle.neighbour(node, index)], 3)
            }
            _ => self.anywhere(),
        }
    }

    fn occupant(&self, at: Point) -> Option<usize> {
        self.tangle.centers().iter().position(|&center| (center - at).dot(center - at) < 1.0)
    }

    fn visit(&mut self, node: usize) {
        let start = self.tangle.centers()[node];
        let mut here = start;
        let mut cost = self.tangle.cost(node, here, f64::MAX);
        // A node of high degree is slow to price, and seldom moves.
        for _ in 0..(6 * TRIES_A_VISIT / (2 + self.tangle.degree(node))).clamp(2, 2 * TRIES_A_VISIT) {
            let at = self.proposal(node);
            if at != here {
                let limit = cost + self.tolerance();
                let new_cost = self.tangle.cost(node, at, limit);
                if new_cost < limit {
                    here = at;
                    cost = new_cost;
                }
            }
        }
        if here != start {
            self.tangle.put(node, here);
        } else if self.below(3) == 0 && self.tangle.degree(node) > 0 {
            let index = self.below(self.tangle.degree(node));
            let other = self.tangle.neighbour(node, index);
            self.try_together(&[(node, self.tangle.centers()[other]), (other, here)]);
        }
    }

    /// Makes all of the moves, or none.
    fn try_together(&mut self, moves: &[(usize, Point)]) {
        let mut allowance = self.tolerance();
        let mut undo = Vec::with_capacity(moves.len());
        for &(node, at) in moves {
            let here = self.tangle.centers()[node];
            // Nudged, since a node that stood right on another would be on neither side of its links.
            let nudged = if self.occupant(at).is_some_and(|other| other != node) { at + point(0.37, 0.23) } else { at };
            allowance += self.tangle.cost(node, here, f64::MAX) - self.tangle.cost(node, nudged, f64::MAX);
            self.tangle.put(node, nudged);
            undo.push((node, here));
        }
        let outcome = if allowance > 0.0 { moves } else { &undo };
        for &(node, at) in outcome {
            if self.tangle.centers()[node] != at {
                self.tangle.put(node, at);
            }
        }
    }
}
