//! Places a graph's nodes.
//!
//! layout-rs puts them in layers, which is all that a large graph gets. For a small one the layers are the first of
//! several drafts, and the start from which annealing makes the others. The promising drafts are judged by their whole
//! picture, with arrows, loops, labels and tags, and the best is refined.
//!
//! Every machine gives the same places: work is counted in steps, chance is seeded, and all arithmetic is of the kinds
//! that IEEE 754 rounds exactly.

mod among;
mod anneal;
mod automorphisms;
mod layers;
mod parts;
mod refine;
mod symmetry;
mod tangle;

pub use among::place_among;
pub use layers::in_layers;
pub use tangle::MAX_NODES as MAX_UNTANGLED_NODES;

use super::geometry::{Point, point};
use super::graph::Graph;
use super::plan::{Figure, MAX_UNTANGLED_EDGES};
use anneal::Annealer;
use fastrand::Rng;
use refine::{Form, Judge};
use tangle::Tangle;

/// The work of all annealing, in the units of `Tangle::steps_a_try`.
const MAX_ANNEALING_STEPS: usize = 38_000_000;
const TRIES_A_PAIR_OF_NODES: usize = 300;

/// The broad shape of a placement freezes early and decides most of its cost. So there are many short runs, and only
/// the best are taken further.
const SHORT_RUNS: usize = 10;
const LONG_RUNS: usize = 2;
const MAX_SYMMETRIES: usize = 7;
const RUNS_A_SYMMETRY: usize = 2;

/// The outcome of one run of annealing.
struct Outcome {
    places: Vec<Point>,
    form: Form,
    cost: f64,
}

impl Outcome {
    fn of(tangle: &Tangle, form: Form) -> Outcome {
        Outcome { places: tangle.centers().to_vec(), form, cost: tangle.total_cost() * form.discount() }
    }
}

fn is_small(graph: &Graph) -> bool {
    graph.nodes.len() <= tangle::MAX_NODES && graph.edges.len() <= MAX_UNTANGLED_EDGES
}

pub fn place(graph: &Graph) -> Vec<Point> {
    let layered = in_layers(graph);
    if graph.nodes.len() < 2 || !is_small(graph) {
        return layered;
    }
    let figure = Figure::new(graph);
    let spacing = spacing(&figure);
    let mut tangle = Tangle::new(&figure, spacing, &on_lattice(&layered, spacing));
    let mut random = Rng::with_seed(1);
    let mut judge = Judge::new(&figure, spacing);
    if layers::is_acyclic(graph) {
        judge.offer_new(tightened(&layered, &tangle), Form::Layered);
    }
    for outcome in outcomes(graph, &mut tangle, &mut random) {
        judge.offer_new(outcome.places, outcome.form);
        if !judge.wants_more_drafts() {
            break;
        }
    }
    judge.refined(&tangle, &mut random)
}

/// Anneals freely, and under each symmetry. The most promising outcome comes first.
fn outcomes(graph: &Graph, tangle: &mut Tangle, random: &mut Rng) -> Vec<Outcome> {
    let pairs = graph.nodes.len() * graph.nodes.len();
    let tries = (MAX_ANNEALING_STEPS / tangle.steps_a_try()).min(TRIES_A_PAIR_OF_NODES * pairs);
    let mut symmetries = symmetry::symmetries(graph);
    symmetries.truncate(MAX_SYMMETRIES);
    let symmetric_tries = tries / 20;
    let free_tries = tries - symmetries.len() * RUNS_A_SYMMETRY * symmetric_tries;
    let by_cost = |one: &Outcome, other: &Outcome| one.cost.total_cmp(&other.cost);

    let start = tangle.centers().to_vec();
    let mut outcomes = Vec::new();
    for _ in 0..SHORT_RUNS {
        tangle.put_all(&start);
        Annealer::new(tangle, random).run(free_tries / 2 / SHORT_RUNS);
        outcomes.push(Outcome::of(tangle, Form::Free));
    }
    outcomes.sort_by(by_cost);
    for outcome in &mut outcomes[..LONG_RUNS] {
        tangle.put_all(&outcome.places);
        Annealer::new(tangle, random).gently().run(free_tries / 2 / LONG_RUNS);
        if tangle.total_cost() < outcome.cost {
            *outcome = Outcome::of(tangle, Form::Free);
        }
    }
    for symmetry in &symmetries {
        let form = Form::Symmetric { order: symmetry.order(), is_round: symmetry.is_round() };
        for _ in 0..RUNS_A_SYMMETRY {
            Annealer::new(tangle, random).run_with(symmetry, symmetric_tries);
            outcomes.push(Outcome::of(tangle, form));
        }
    }
    outcomes.sort_by(by_cost);
    outcomes
}

fn mean(points: &[Point]) -> Point {
    points.iter().fold(point(0.0, 0.0), |sum, &at| sum + at) * (points.len().max(1) as f64).recip()
}

/// How far apart neighbours should stand, to hold a typical label, tags and the arrows that pass between them.
fn spacing(figure: &Figure) -> Point {
    let label = mean(&figure.labels);
    let tags = mean(&figure.tags);
    let node = mean(&figure.nodes);
    let arrows = figure.graph.edges.iter().filter(|edge| !edge.is_loop()).count();
    let traffic = 20.0 * (arrows as f64 / figure.nodes.len() as f64 - 1.8).clamp(0.0, 3.0);
    let across = node.x + 55.0 + 0.8 * label.x.min(150.0) + 0.3 * tags.x + 1.5 * traffic;
    let down = node.y + 30.0 + 0.8 * label.y + 0.6 * tags.y + traffic;
    // Half of it is a whole number of the editor's grid steps.
    point((across / 20.0).round(), (down / 20.0).round()) * 20.0
}

/// layout-rs leaves wide margins. This draws its nodes together, as far as they have room.
fn tightened(layered: &[Point], tangle: &Tangle) -> Vec<Point> {
    let mut centers = layered.to_vec();
    for factor in [point(1.0, 0.9), point(0.9, 1.0)].repeat(5) {
        let closer: Vec<Point> = centers.iter().map(|at| point(at.x * factor.x, at.y * factor.y)).collect();
        if closer.iter().enumerate().all(|(node, &at)| tangle.has_room(node, at, &closer)) {
            centers = closer;
        }
    }
    centers
}

/// The same placement about the origin, on the lattice of the annealer.
fn on_lattice(centers: &[Point], spacing: Point) -> Vec<Point> {
    let middle = mean(centers);
    let snap = |value: f64, cell: f64| (value / cell).round() * cell;
    let cell = spacing * 0.5;
    centers.iter().map(|&at| point(snap(at.x - middle.x, cell.x), snap(at.y - middle.y, cell.y))).collect()
}
