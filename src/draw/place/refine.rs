//! Judges placements by the pictures that they give, and improves the best by hill climbing, for a fixed number of steps.

use super::tangle::Tangle;
use crate::draw::geometry::{Point, Rect, point};
use crate::draw::plan::{Figure, PANE};
use fastrand::Rng;

/// The work of judging, in the units of `Review::steps`.
const MAX_STEPS: u64 = 2_500_000;
const STEPS_A_PAIR_OF_EDGES: u64 = 2_500;

/// Small text harms every label, so the cost of a large picture grows with its edges.
const SIZE: f64 = 4.0;
const SIZE_AN_EDGE: f64 = 0.75;
const LENGTH_A_CELL: f64 = 0.05;
const SLANT: f64 = 0.08;
const SHORTEST_ARROW: f64 = 46.0;
const NO_ARROW_LEFT: f64 = 25.0;
/// The cost of a picture is multiplied by this if a node is left of the initial one.
const LEFT_OF_INITIAL: f64 = 3.0;
const MOST_SQUEEZE: f64 = 0.3;

/// What a placement shows, which refining must keep.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Form {
    #[default]
    Free,
    Layered,
    Symmetric {
        order: usize,
        is_round: bool,
    },
}

impl Form {
    fn is_round(self) -> bool {
        matches!(self, Form::Symmetric { is_round: true, .. })
    }

    /// The share of its cost that a placement is charged, since a form is worth some clutter.
    pub fn discount(self) -> f64 {
        match self {
            Form::Free => 1.0,
            Form::Layered => 0.88,
            Form::Symmetric { order: ..=2, .. } => 0.88,
            Form::Symmetric { order: 3..=5, .. } => 0.75,
            Form::Symmetric { order: 6.., .. } => 0.65,
        }
    }
}

#[derive(Clone, Default)]
struct Draft {
    /// The centers before they are stretched.
    places: Vec<Point>,
    /// What the stretch adds to a cell of the lattice, in pixels.
    slack: Point,
    form: Form,
    cost: f64,
    collisions: usize,
    blame: Vec<f64>,
}

pub struct Judge<'a> {
    figure: &'a Figure<'a>,
    cell: Point,
    steps: u64,
    best: Draft,
}

impl<'a> Judge<'a> {
    pub fn new(figure: &'a Figure<'a>, spacing: Point) -> Self {
        Judge { figure, cell: spacing * 0.5, steps: 0, best: Draft { cost: f64::INFINITY, ..Draft::default() } }
    }

    pub fn offer_new(&mut self, places: Vec<Point>, form: Form) {
        self.offer(Draft { places, form, ..Draft::default() });
    }

    /// The last third of the steps is for refining.
    pub fn wants_more_drafts(&self) -> bool {
        3 * self.steps < 2 * self.max_steps()
    }

    /// The centers of the best draft, once it is stretched and its nodes are nudged.
    pub fn refined(mut self, tangle: &Tangle, random: &mut Rng) -> Vec<Point> {
        self.make_room();
        self.stretch();
        for _ in 0..40 * self.best.places.len() {
            if matches!(self.best.form, Form::Symmetric { .. }) || self.steps >= self.max_steps() {
                break;
            }
            if let Some(draft) = self.nudged(tangle, random) {
                self.offer(draft);
            }
        }
        self.centers(&self.best)
    }

    fn max_steps(&self) -> u64 {
        let edges = self.figure.graph.edges.len() as u64 + 1;
        MAX_STEPS.min(STEPS_A_PAIR_OF_EDGES * edges * edges)
    }

    fn centers(&self, draft: &Draft) -> Vec<Point> {
        let stretch = point(1.0 + draft.slack.x / self.cell.x, 1.0 + draft.slack.y / self.cell.y);
        draft.places.iter().map(|at| point((at.x * stretch.x).round(), (at.y * stretch.y).round())).collect()
    }

    /// Keeps `draft` if it is the best so far, and says whether it is.
    fn offer(&mut self, draft: Draft) -> bool {
        let frames = self.figure.frames(&self.centers(&draft));
        let review = self.figure.review(&frames);
        self.steps += review.steps;
        let mut cost = review.clutter + self.size_cost(review.bounds.size()) + self.shape_cost(&draft, &frames);
        cost *= draft.form.discount() * if self.starts_at_the_left(&frames) { 1.0 } else { LEFT_OF_INITIAL };
        let is_best = cost < self.best.cost || self.best.places.is_empty();
        if is_best {
            self.best = Draft { cost, collisions: review.collisions, blame: review.blame, ..draft };
        }
        is_best
    }

    /// A picture that fits the pane gains little by being smaller still.
    fn size_cost(&self, size: Point) -> f64 {
        let panes = point(size.x / PANE.x, size.y / PANE.y);
        let shrinking = panes.x.max(panes.y).max(0.9) + 0.1 * (panes.x + panes.y);
        shrinking.sqrt() * (SIZE + SIZE_AN_EDGE * self.figure.graph.edges.len() as f64)
    }

    /// Arrows should be short, but longer than their heads, and level or upright.
    fn shape_cost(&self, draft: &Draft, frames: &[Rect]) -> f64 {
        let mut cost = 0.0;
        for edge in self.figure.graph.edges.iter().filter(|edge| !edge.is_loop()) {
            let apart = draft.places[edge.to] - draft.places[edge.from];
            let cells = point(apart.x / self.cell.x, apart.y / self.cell.y);
            cost += LENGTH_A_CELL * cells.length() + SLANT * f64::from((cells.x * cells.y).abs() > 0.01);
            let [tail, head] = [frames[edge.from], frames[edge.to]];
            let chord = tail.center().distance(head.center());
            let length = tail.pill_distance(head.center()) + head.pill_distance(tail.center()) - chord;
            let shortfall = (1.0 - length / SHORTEST_ARROW).max(0.0);
            cost += NO_ARROW_LEFT * shortfall * shortfall;
        }
        cost
    }

    fn starts_at_the_left(&self, frames: &[Rect]) -> bool {
        let initial = self.figure.graph.nodes.iter().zip(frames).filter(|(node, _)| node.is_initial);
        let left = initial.map(|(_, frame)| frame.center().x).reduce(f64::min);
        left.is_none_or(|left| frames.iter().all(|frame| frame.center().x >= left - 1.5))
    }

    /// The slack that stretches the best draft by about this share. Where it can, it keeps the editor's grid.
    fn step(&self, share: f64) -> Point {
        let step = self.cell * share;
        if self.best.form.is_round() { step } else { point((step.x / 10.0).ceil(), (step.y / 10.0).ceil()) * 10.0 }
    }

    /// More room is the one sure cure for texts that collide, so it is tried even if no steps are left.
    fn make_room(&mut self) {
        let start = self.best.clone();
        for share in [0.15, 0.35, 0.7] {
            if self.best.collisions > 0 {
                self.offer(Draft { slack: self.step(share), ..start.clone() });
            }
        }
    }

    fn stretch(&mut self) {
        let Point { x, y } = self.step(0.1);
        let steps = match self.best.form.is_round() {
            true => vec![point(x, y), point(-x, -y)],
            false => vec![point(0.0, -y), point(-x, 0.0), point(x, 0.0), point(0.0, y)],
        };
        for step in steps {
            while self.steps < self.max_steps() {
                let slack = self.best.slack + step;
                let has_room = slack.x > -MOST_SQUEEZE * self.cell.x && slack.y > -MOST_SQUEEZE * self.cell.y;
                if !has_room || !self.offer(Draft { slack, ..self.best.clone() }) {
                    break;
                }
            }
        }
    }

    /// The best draft with one node moved a cell or two, if there is room. Nodes with more clutter move more often.
    fn nudged(&self, tangle: &Tangle, random: &mut Rng) -> Option<Draft> {
        let Draft { places, blame, form, .. } = &self.best;
        let [one, other] = [(); 2].map(|()| random.u32(..places.len() as u32) as usize);
        let node = if blame[one] > blame[other] { one } else { other };
        let cells = if random.u32(..4) == 0 { 2 } else { 1 };
        let across = if *form == Form::Layered { 0 } else { random.i32(-cells..=cells) };
        let down = random.i32(-cells..=cells);
        let at = places[node] + point(f64::from(across) * self.cell.x, f64::from(down) * self.cell.y);
        let has_room = at != places[node] && tangle.has_room(node, at, places);
        let mut draft = has_room.then(|| self.best.clone())?;
        draft.places[node] = at;
        Some(draft)
    }
}
