//! The plan of a small graph. Each arrow, loop, label and stack of tags in turn takes its cheapest place among the others.
//!
//! This is Besag's iterated conditional modes. A round takes time quadratic in the arrows, and the rounds that only
//! improve stop after a fixed number of steps, since a plan is made for every frame of a drag.

use super::arcs::{ARCS, Arc, self_loop};
use super::sheet::{Sheet, TEXT_ON_ARROW, TEXT_ON_TEXT};
use super::stroke::{NOWHERE, Stroke};
use super::{Figure, Plan, Review, entry_frame, spots};
use crate::draw::geometry::{Curve, Outline, Rect};
use crate::draw::graph::Edge;
use crate::draw::route::{Obstacles, Route};

/// In the units of `Sheet::steps`.
const MAX_STEPS: u64 = 700_000;
/// An arrow whose texts cost this much looks for another way.
const TROUBLE: f64 = 0.55;
/// What it costs to take the next spot in a list.
const NEXT_SPOT: f64 = 0.015;

pub struct Planner<'a> {
    figure: &'a Figure<'a>,
    edges: &'a [Edge],
    frames: &'a [Rect],
    obstacles: Obstacles<'a>,
    sheet: Sheet<'a>,
    routes: Vec<Route>,
    /// How much each route strays from the plain one.
    strain: Vec<f64>,
    /// The texts that found no room by their owner.
    strays: usize,
    max_steps: u64,
}

/// The more edges past a hundred, the fewer steps: no search makes such a graph clear, and it should still drag smoothly.
fn max_steps(edges: usize) -> u64 {
    MAX_STEPS * 100 * 100 / (edges as u64).max(100).pow(2)
}

/// One way to draw an edge.
struct Choice {
    route: Route,
    strain: f64,
    label: Rect,
}

impl<'a> Planner<'a> {
    pub fn run(figure: &'a Figure<'a>, frames: &'a [Rect]) -> Self {
        let edges = &figure.graph.edges[..];
        let initial = figure.graph.nodes.iter().zip(frames).filter(|(node, _)| node.is_initial);
        let ends = edges.iter().map(|edge| [edge.from, edge.to]).collect();
        let mut planner = Planner {
            figure,
            edges,
            frames,
            obstacles: Obstacles::new(frames),
            sheet: Sheet::new(frames, ends, initial.map(|(_, &frame)| entry_frame(frame))),
            routes: vec![Route::default(); edges.len()],
            strain: vec![0.0; edges.len()],
            strays: 0,
            max_steps: max_steps(edges.len()),
        };
        let (loops, mut arrows): (Vec<usize>, Vec<usize>) = (0..edges.len()).partition(|&edge| edges[edge].is_loop());
        // Long arrows have the most ways to go, so they yield first.
        arrows.sort_by(|&one, &other| planner.chord(other).total_cmp(&planner.chord(one)));
        planner.draw(&arrows, &loops);
        planner
    }

    fn draw(&mut self, arrows: &[usize], loops: &[usize]) {
        arrows.iter().for_each(|&edge| self.start(edge));
        for &edge in arrows {
            if self.has_steps_left() {
                self.reroute(edge);
            }
            self.avoid_nodes(edge);
        }
        self.place_around_nodes(loops);
        for &edge in arrows {
            if self.has_steps_left() {
                self.reroute(edge);
            }
        }
        arrows.iter().rev().for_each(|&edge| self.place_label(edge));
        for _ in 0..2 {
            if self.has_steps_left() {
                self.place_around_nodes(loops);
            }
            for &edge in arrows {
                if self.has_steps_left() && self.troubles_a_text(edge) {
                    self.reroute(edge);
                }
            }
        }
        self.part_texts();
    }

    fn has_steps_left(&self) -> bool {
        self.sheet.steps() < self.max_steps
    }

    fn ends(&self, edge: usize) -> [usize; 2] {
        [self.edges[edge].from, self.edges[edge].to]
    }

    fn outline(&self, node: usize) -> Outline {
        self.figure.outline(self.frames, node)
    }

    fn chord(&self, edge: usize) -> f64 {
        let [from, to] = self.ends(edge).map(|node| self.frames[node].center());
        from.distance(to)
    }

    fn has_opposite(&self, edge: usize) -> bool {
        self.figure.graph.opposite(&self.edges[edge]).is_some()
    }

    /// Whether the user has bent the arrow, or has pushed its nodes too close for an arc.
    fn is_fixed(&self, edge: usize) -> bool {
        let [from, to] = self.ends(edge).map(|node| self.frames[node]);
        self.edges[edge].bend.is_some() || from.grown(12.0).overlaps(to)
    }

    fn set(&mut self, edge: usize, choice: Choice) {
        self.sheet.strokes[edge].trace(&choice.route.0, choice.route.1);
        self.sheet.texts[edge] = choice.label;
        self.routes[edge] = choice.route;
        self.strain[edge] = choice.strain;
    }

    fn start(&mut self, edge: usize) {
        let [from, to] = self.ends(edge);
        let route = match self.is_fixed(edge) {
            true => self.obstacles.route(from, to, self.edges[edge].bend, self.has_opposite(edge)),
            false => Arc::plain(self.has_opposite(edge)).route(self.outline(from), self.outline(to)),
        };
        self.set(edge, Choice { route, strain: 0.0, label: NOWHERE });
    }

    fn line_cost(&self, edge: usize) -> f64 {
        self.strain[edge] + self.sheet.stroke_cost(edge, &self.sheet.strokes[edge], f64::MAX)
    }

    fn text_cost(&self, text: usize) -> f64 {
        let frame = self.sheet.texts[text];
        if frame == NOWHERE { 0.0 } else { self.sheet.text_cost(text, frame, f64::MAX) }
    }

    fn edge_cost(&self, edge: usize) -> f64 {
        self.line_cost(edge) + self.text_cost(edge)
    }

    /// Whether its label is badly placed, or it runs under another text or close by one.
    fn troubles_a_text(&self, edge: usize) -> bool {
        self.text_cost(edge) + self.sheet.intrusions(edge, &self.sheet.strokes[edge]) >= TROUBLE
    }

    /// Takes the cheapest arc. An arrow that has its label already takes it along.
    fn reroute(&mut self, edge: usize) {
        let has_label = self.sheet.texts[edge] != NOWHERE;
        if has_label {
            self.place_label(edge);
        }
        if self.is_fixed(edge) {
            return;
        }
        let [from, to] = self.ends(edge).map(|node| self.outline(node));
        let chord = self.chord(edge);
        let has_opposite = self.has_opposite(edge);
        let mut least = self.edge_cost(edge);
        let mut best = None;
        let mut stroke = Stroke::default();
        for arc in ARCS.iter() {
            let strain = arc.cost(chord, has_opposite);
            if strain >= least {
                continue;
            }
            let (curve, tip) = arc.between(from, to);
            stroke.trace(&[curve], tip);
            let cost = strain + self.sheet.stroke_cost(edge, &stroke, least - strain);
            if cost >= least {
                continue;
            }
            let (label_cost, label) = match has_label {
                true => self.label_on(edge, &[curve], &mut stroke, least - cost),
                false => (0.0, NOWHERE),
            };
            if cost + label_cost < least {
                least = cost + label_cost;
                best = Some(Choice { route: (vec![curve], tip), strain, label });
            }
        }
        if let Some(choice) = best {
            self.set(edge, choice);
        }
    }

    /// Where no single arc clears the nodes, the arrow winds between them.
    fn avoid_nodes(&mut self, edge: usize) {
        if !self.is_fixed(edge) && self.sheet.hits_node(edge) {
            let [from, to] = self.ends(edge);
            let route = self.obstacles.route(from, to, None, self.has_opposite(edge));
            self.set(edge, Choice { route, strain: 1.0, label: NOWHERE });
        }
    }

    /// The cheapest of the `spots` for a text, with its cost, if that is below `limit`.
    fn cheapest(&self, text: usize, spots: impl Iterator<Item = Rect>, limit: f64) -> (f64, Rect) {
        let mut best = (limit, NOWHERE);
        let is_hurried = self.sheet.steps() > 2 * self.max_steps;
        for (rank, frame) in (0..).map(|rank| NEXT_SPOT * f64::from(rank)).zip(spots) {
            if rank >= best.0 || is_hurried && rank > 8.0 * NEXT_SPOT && best.0 < TEXT_ON_TEXT {
                break;
            }
            let cost = rank + self.sheet.text_cost(text, frame, best.0 - rank);
            if cost < best.0 {
                best = (cost, frame);
            }
        }
        if best.1 == NOWHERE { (f64::MAX, NOWHERE) } else { best }
    }

    fn best_label(&self, edge: usize, path: &[Curve], limit: f64) -> (f64, Rect) {
        let size = self.figure.labels[edge];
        match self.edges[edge].is_loop() {
            true => self.cheapest(edge, spots::beside_loop(path, size), limit),
            false => self.cheapest(edge, spots::beside_path(path, size).chain(spots::on_path(path, size)), limit),
        }
    }

    /// The best label for `edge` if it took `path`, whose stroke is `stroke`.
    fn label_on(&mut self, edge: usize, path: &[Curve], stroke: &mut Stroke, limit: f64) -> (f64, Rect) {
        std::mem::swap(&mut self.sheet.strokes[edge], stroke);
        let best = self.best_label(edge, path, limit);
        std::mem::swap(&mut self.sheet.strokes[edge], stroke);
        best
    }

    fn place_label(&mut self, edge: usize) {
        self.sheet.texts[edge] = self.best_label(edge, &self.routes[edge].0, f64::MAX).1;
    }

    fn place_around_nodes(&mut self, loops: &[usize]) {
        for (node, &size) in self.figure.tags.iter().enumerate().filter(|(_, size)| size.y > 0.0) {
            let text = self.edges.len() + node;
            self.sheet.texts[text] = self.cheapest(text, spots::against_node(self.frames[node], size), f64::MAX).1;
        }
        loops.iter().for_each(|&edge| self.place_loop(edge));
    }

    fn place_loop(&mut self, edge: usize) {
        let chosen = self.edges[edge].bend;
        let angles = if chosen.is_some() { chosen.as_slice() } else { &spots::LOOP_ANGLES };
        let mut least = f64::MAX;
        for (rank, &angle) in (0..).zip(angles) {
            let strain = 2.0 * NEXT_SPOT * f64::from(rank);
            if strain >= least {
                break;
            }
            let route = self_loop(self.outline(self.edges[edge].from), angle);
            let mut stroke = Stroke::new(&route.0, route.1);
            let cost = strain + self.sheet.stroke_cost(edge, &stroke, least - strain);
            let (label_cost, label) = self.label_on(edge, &route.0, &mut stroke, least - cost);
            if cost + label_cost < least {
                least = cost + label_cost;
                self.set(edge, Choice { route, strain, label });
            }
        }
    }

    /// A text that still lies on another, or on a node, moves away from its owner as far as it must.
    fn part_texts(&mut self) {
        for text in 0..self.edges.len() + self.frames.len() {
            let frame = self.sheet.texts[text];
            if frame != NOWHERE && self.sheet.is_taken(text, frame) {
                let free = spots::spiral(frame.center(), frame.size()).filter(|&spot| !self.sheet.is_taken(text, spot));
                let (cost, spot) = self.cheapest(text, free.take(8), f64::MAX);
                self.sheet.texts[text] = if cost < f64::MAX { spot } else { frame };
                self.strays += 1;
            }
        }
    }

    pub fn into_plan(mut self) -> Plan {
        self.sheet.texts.truncate(self.edges.len() + self.frames.len());
        let tags = self.sheet.texts.split_off(self.edges.len());
        Plan { routes: self.routes, labels: self.sheet.texts, tags }
    }

    pub fn review(&self) -> Review {
        let mut blame: Vec<f64> = (0..self.frames.len()).map(|node| self.text_cost(self.edges.len() + node)).collect();
        for edge in 0..self.edges.len() {
            // Both arrows of a crossing count it.
            let cost = f64::midpoint(self.line_cost(edge), self.strain[edge]) + self.text_cost(edge);
            self.ends(edge).into_iter().for_each(|node| blame[node] += cost / 2.0);
        }
        let strokes = self.sheet.strokes.iter().map(|stroke| &stroke.bounds);
        let bounds = strokes.chain(&self.sheet.texts).chain(self.frames).copied().fold(NOWHERE, Rect::union);
        let texts = 0..self.edges.len() + self.frames.len();
        let clutter = blame.iter().sum::<f64>() + TEXT_ON_ARROW * self.strays as f64;
        let collisions = self.strays + texts.filter(|&text| self.text_cost(text) >= TEXT_ON_ARROW).count();
        Review { clutter, collisions, bounds, blame, steps: self.sheet.steps() }
    }
}
