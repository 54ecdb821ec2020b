//! A forest with a run written on it: a vertical state above each node read, and the horizontal states along its row.

use super::trace::Trace;
use crate::automaton::run::{Outcome, Step};
use crate::automaton::{Model, Sort, State};
use crate::base::rich::Role;
use crate::draw::forest::{self, Spacing};
use crate::draw::geometry::point;
use crate::draw::scene::pill_size;
use crate::draw::{Emphasis, Item, Key, Point, Rect, Scene, Shape};
use crate::story::frame::Motion;
use std::ops::Range;

const TAG_HEIGHT: f64 = 26.0;
const GAP: f64 = 4.0;

/// Which of a node's tags.
const TREE: u32 = 0;
const AFTER: u32 = 1;
const BEFORE: u32 = 2;
const BELOW: u32 = 3;

/// The part of the picture that stays the same from step to step.
pub struct Stage {
    scene: Scene,
    pub shown: Range<usize>,
    frames: Vec<Rect>,
    pub bounds: Rect,
}

impl Stage {
    pub fn new(title: &str, trace: &Trace, shown: Range<usize>) -> Stage {
        let states = trace.sample_states();
        let widest = |sort: Sort| {
            states
                .iter()
                .filter(|state| state.sort == sort)
                .map(|&state| pill_size(&trace.name(state), TAG_HEIGHT).x)
                .fold(TAG_HEIGHT, f64::max)
        };
        let spacing = Spacing {
            across: widest(Sort::Horizontal) + 2.0 * GAP,
            down: 116.0,
            tag_width: Some(widest(Sort::Vertical)),
        };
        let scene = forest::scene(title, &trace.forest, shown.clone(), spacing);
        let margin = point(spacing.across + 10.0, 36.0);
        let bounds = Rect { min: scene.bounds().min - margin, max: scene.bounds().max + margin };
        Stage { frames: scene.nodes().map(|(_, frame)| frame).collect(), scene, shown, bounds }
    }

    pub fn frame(&self, node: usize) -> Option<Rect> {
        self.frames.get(node.checked_sub(self.shown.start)?).copied()
    }

    fn tag(&self, trace: &Trace, node: u32, which: u32, state: State) -> Option<Item> {
        let frame = if trace.forest.is_empty() { Rect::default() } else { self.frame(node as usize)? };
        let (text, center) = (trace.name(state), frame.center());
        let size = pill_size(&text, TAG_HEIGHT);
        let at: Point = match which {
            _ if trace.forest.is_empty() => center,
            TREE => point(center.x, frame.min.y - GAP - size.y / 2.0),
            AFTER => point(frame.max.x + GAP + size.x / 2.0, center.y),
            BEFORE => point(frame.min.x - GAP - size.x / 2.0, center.y),
            _ => point(center.x, frame.max.y + GAP + size.y / 2.0),
        };
        let role =
            if which == TREE && trace.automaton.model != Model::Monoid { Role::Vertical } else { Role::Horizontal };
        Some(Item::new(Key::Tag(node, which), Shape::Tag { frame: Rect::around(at, size), text, role }))
    }

    /// The state that `step` gives, on its way from what it is made of.
    pub fn motion(&self, trace: &Trace, step: usize) -> Option<Motion> {
        let place =
            |node: u32, which: u32, state: State| Some(self.tag(trace, node, which, state)?.shape.bounds().center());
        let (state, from, to) = match trace.at(step) {
            Step::Root { node, row, tree } => {
                let last_child = trace.forest.children(Some(node as usize)).last();
                let below = last_child.map_or((node, BELOW), |child| (child as u32, AFTER));
                (tree.into(), place(below.0, below.1, row.into())?, place(node, TREE, tree.into())?)
            }
            Step::Append { node, row, to, .. } => {
                (State::from(to), place(node, BEFORE, row.into())?, place(node, AFTER, to.into())?)
            }
            _ => return None,
        };
        Some(Motion::token(trace.name(state), vec![from, to]))
    }

    pub fn at(&self, trace: &Trace, step: usize) -> Scene {
        let mut tags: Vec<Item> = Vec::new();
        // For each open row: its first node, the key of its latest state, and what is drawn of it so far.
        let mut open: Vec<(u32, Key, Option<Rect>)> = Vec::new();
        let (mut active, mut problem) = (Vec::new(), None);
        let steps = trace.until(step);
        for (index, &each) in steps.iter().enumerate() {
            let is_present = index + 1 == steps.len();
            let before = open.last().map(|&(_, key, _)| key);
            let tag = match each {
                Step::Start { row } | Step::Descend { row, .. } => {
                    let first = each.node().map_or(0, |node| node as u32 + 1);
                    open.push((first, Key::Tag(first, BEFORE), None));
                    self.tag(trace, first, BEFORE, row.into())
                }
                Step::Root { node, row, tree } => {
                    if open.pop_if(|&mut (first, ..)| first == node + 1).is_none() && is_present {
                        tags.extend(self.tag(trace, node, BELOW, row.into()).map(|tag| tag.with(Emphasis::Active)));
                    }
                    tags.extend(self.tag(trace, node, TREE, tree.into()));
                    None
                }
                Step::Append { node, to, .. } => {
                    open.last_mut().into_iter().for_each(|(_, key, _)| *key = Key::Tag(node, AFTER));
                    self.tag(trace, node, AFTER, to.into())
                }
                Step::End(_) => None,
            };
            if let Some(((_, _, extent), tag)) = open.last_mut().zip(tag) {
                *extent = Some(extent.map_or(tag.shape.bounds(), |extent| extent.union(tag.shape.bounds())));
                tags.push(tag);
            }
            if is_present {
                let after = open.last().map(|&(_, key, _)| key);
                (active, problem) = match each {
                    Step::Start { .. } | Step::End(Outcome::Accepted(_)) => (vec![after], None),
                    Step::Descend { node, .. } => (vec![Some(Key::Node(node)), after], None),
                    Step::Root { node, .. } => (
                        vec![Some(Key::Node(node)), Some(Key::Tag(node, TREE)), before.filter(|_| before != after)],
                        None,
                    ),
                    Step::Append { node, .. } => (vec![Some(Key::Tag(node, TREE)), before, after], None),
                    Step::End(Outcome::Rejected(_)) => (Vec::new(), after),
                    Step::End(_) => (Vec::new(), each.node().map(|node| Key::Node(node as u32))),
                };
            }
        }
        let bands = open.iter().filter_map(|&(first, _, extent)| {
            let extent = extent?;
            Some(Item::new(
                Key::Band(first),
                Shape::Band {
                    frame: Rect::around(extent.center(), point(extent.size().x + 14.0, forest::NODE_HEIGHT + 6.0)),
                },
            ))
        });
        let mut scene = Scene {
            items: bands.chain(self.scene.items.iter().cloned()).chain(tags).collect(),
            title: self.scene.title.clone(),
            flows_down: true,
        };
        scene.emphasize(Emphasis::Active, |key| active.contains(&Some(key)));
        scene.emphasize(Emphasis::Problem, |key| problem == Some(key));
        scene
    }
}
