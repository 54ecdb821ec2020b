//! What has been drawn so far, and what it would cost to draw one more thing on it.

use super::PANE;
use super::stroke::{NOWHERE, PORT_GAP, Stroke};
use crate::draw::geometry::{Point, Rect};
use crate::draw::scene::LINE_HEIGHT;
use std::cell::Cell;

const CROSSING: f64 = 2.0;
/// An arrow that cuts into a loop leaves it again.
const THROUGH_LOOP: f64 = 2.0 * CROSSING;
/// Two arrows that run side by side without crossing.
const GRAZING: f64 = 0.9;
const THROUGH_NODE: f64 = 40.0;
pub const TEXT_ON_TEXT: f64 = 15.0;
pub const TEXT_ON_ARROW: f64 = 6.0;
const TEXT_BY_TEXT: f64 = 0.35;
const TEXT_BY_ARROW: f64 = 0.8;
/// For each line of the label.
const TEXT_ON_OWN_ARROW: f64 = 0.7;
/// A label that is close to a second arrow could be either's, and so could tags that are close to a second node.
const AMBIGUITY: f64 = 0.12;

/// The cost of sticking out of the page by its whole width or height, which would halve the picture.
const OVERHANG: f64 = 2.0;
const OVERHANG_AN_EDGE: f64 = 0.12;

/// An arrow must keep the first distance from a node, and looks better past the second.
const CLEARANCE: f64 = 9.0;
const BERTH: f64 = 22.0;

pub struct Sheet<'a> {
    nodes: &'a [Rect],
    ends: Vec<[usize; 2]>,
    /// What a pane shows once the nodes are fitted into it.
    page: Rect,
    /// One for each edge.
    pub strokes: Vec<Stroke>,
    /// The label of each edge, then the tags of each node, then the arrows into initial nodes.
    pub texts: Vec<Rect>,
    steps: Cell<u64>,
}

impl<'a> Sheet<'a> {
    pub fn new(nodes: &'a [Rect], ends: Vec<[usize; 2]>, entries: impl Iterator<Item = Rect>) -> Self {
        let edges = ends.len();
        let strokes = (0..edges).map(|_| Stroke::default()).collect();
        let texts = std::iter::repeat_n(NOWHERE, edges + nodes.len()).chain(entries).collect();
        let bounds = nodes.iter().copied().reduce(Rect::union).unwrap_or_default().grown(20.0);
        let zoom = (bounds.size().x / PANE.x).max(bounds.size().y / PANE.y).max(1.0);
        let page = Rect::around(bounds.center(), PANE * zoom);
        Sheet { nodes, page, ends, strokes, texts, steps: Cell::new(0) }
    }

    /// The work done so far, in units of about ten nanoseconds.
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    fn spend(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps as u64);
    }

    fn overhang(&self, frame: Rect) -> f64 {
        let Point { x, y } = self.page.union(frame).size() - self.page.size();
        (OVERHANG + OVERHANG_AN_EDGE * self.ends.len() as f64) * (x / self.page.size().x + y / self.page.size().y)
    }

    pub fn hits_node(&self, edge: usize) -> bool {
        let ends = self.ends[edge];
        let stroke = &self.strokes[edge];
        self.nodes
            .iter()
            .enumerate()
            .any(|(index, &node)| !ends.contains(&index) && stroke.gap_to(node, BERTH) < CLEARANCE)
    }

    /// Whether a node, or a text other than this one, lies in `frame`.
    pub fn is_taken(&self, text: usize, frame: Rect) -> bool {
        self.nodes.iter().any(|node| frame.overlaps(node.grown(-2.0)))
            || self.texts.iter().enumerate().any(|(index, &other)| frame.overlaps(other) && index != text)
    }

    /// The cost of drawing `edge` as `stroke`. Counting stops at `limit`.
    pub fn stroke_cost(&self, edge: usize, stroke: &Stroke, limit: f64) -> f64 {
        let ends = self.ends[edge];
        self.spend(20 + self.texts.len() / 4);
        let mut cost = self.overhang(stroke.bounds);
        let reach = stroke.bounds.grown(BERTH);
        for (index, &node) in self.nodes.iter().enumerate() {
            if reach.overlaps(node) && !ends.contains(&index) {
                let gap = stroke.gap_to(node, BERTH);
                cost += if gap < CLEARANCE { THROUGH_NODE } else { 0.04 * (BERTH - gap) };
                if cost >= limit {
                    return cost;
                }
            }
        }
        let reach = stroke.bounds.grown(PORT_GAP);
        for (index, other) in self.strokes.iter().enumerate() {
            if reach.overlaps(other.bounds) && index != edge {
                self.spend(4);
                if stroke.crosses(other) {
                    let has_loop = [ends, self.ends[index]].iter().any(|[from, to]| from == to);
                    cost += if has_loop { THROUGH_LOOP } else { CROSSING };
                } else if stroke.feels(other) || other.feels(stroke) {
                    cost += GRAZING;
                }
                if self.ends[index].iter().any(|end| ends.contains(end)) {
                    cost += stroke.crowding(other);
                }
                if cost >= limit {
                    return cost;
                }
            }
        }
        cost + self.intrusions(edge, stroke)
    }

    /// The part of a stroke's cost that comes from the texts that it passes.
    pub fn intrusions(&self, edge: usize, stroke: &Stroke) -> f64 {
        let others = self.texts.iter().enumerate().filter(|&(index, _)| index != edge);
        others.map(|(_, &text)| intrusion(stroke, text)).sum::<f64>()
    }

    /// The cost of putting the text of this index in `frame`. Counting stops at `limit`.
    pub fn text_cost(&self, text: usize, frame: Rect, limit: f64) -> f64 {
        self.spend(6 + self.texts.len() / 4);
        let mut cost = self.overhang(frame);
        let is_tags = text >= self.strokes.len();
        let reach = frame.grown(if is_tags { 22.0 } else { 0.0 });
        for (index, node) in self.nodes.iter().enumerate() {
            if reach.overlaps(*node) && index + self.strokes.len() != text {
                cost += if frame.overlaps(node.grown(-2.0)) { TEXT_ON_TEXT } else { 2.0 * AMBIGUITY };
            }
        }
        let reach = frame.grown(8.0);
        for (index, &other) in self.texts.iter().enumerate() {
            if reach.overlaps(other) && index != text {
                cost += if frame.overlaps(other) { TEXT_ON_TEXT } else { TEXT_BY_TEXT };
            }
        }
        for (index, stroke) in self.strokes.iter().enumerate() {
            if cost >= limit {
                break;
            }
            cost += if index == text {
                TEXT_ON_OWN_ARROW * frame.size().y / LINE_HEIGHT * f64::from(stroke.cuts(frame))
            } else {
                intrusion(stroke, frame)
            };
        }
        cost
    }
}

/// The cost of passing under or by a text that is not the stroke's own.
#[inline(always)]
fn intrusion(stroke: &Stroke, text: Rect) -> f64 {
    if !stroke.cuts(text.grown(10.0)) {
        0.0
    } else if !stroke.cuts(text.grown(4.0)) {
        AMBIGUITY
    } else if !stroke.cuts(text) {
        TEXT_BY_ARROW
    } else {
        TEXT_ON_ARROW
    }
}
