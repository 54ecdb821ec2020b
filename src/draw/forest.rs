//! Lays out a forest: each subtree has its own strip, and each parent is centered over its children.

use super::geometry::{Curve, Point, Rect, point};
use super::graph::TAG_HEIGHT;
use super::scene::{Key, Scene, Shape, pill_size};
use crate::base::rich::{Rich, Role};
use crate::forest::{Forest, Visit};
use std::ops::Range;

pub const NODE_HEIGHT: f64 = 38.0;

/// A forest too large to draw shows this many nodes at a time.
const WINDOW: usize = 120;

/// The room between nodes.
#[derive(Clone, Copy, PartialEq)]
pub struct Spacing {
    /// Before the first node of a row, and after each node.
    pub across: f64,
    pub down: f64,
    /// The width of a tag over each node, if there are any. Edges then come in from straight above, through it.
    pub tag_width: Option<f64>,
}

impl Spacing {
    pub const PLAIN: Spacing = Spacing { across: 16.0, down: 76.0, tag_width: None };
}

/// All the nodes, or in a forest past the limit on pictures those near `focus`.
pub fn window(forest: &Forest, focus: usize) -> Range<usize> {
    if super::allow_picture(forest.len()).is_ok() {
        return 0..forest.len();
    }
    let start = (focus / (WINDOW / 2) * (WINDOW / 2)).saturating_sub(WINDOW / 4).min(forest.len() - WINDOW);
    start..start + WINDOW
}

/// The frame of each node of `forest`.
pub fn frames(forest: &Forest, spacing: Spacing) -> Vec<Rect> {
    let sizes: Vec<Point> = (0..forest.len())
        .map(|node| pill_size(&forest.alphabet().piece(forest.label(node)).into(), NODE_HEIGHT))
        .collect();
    // Bottom-up: how far each subtree reaches to either side of its root, and each node's offset from its parent.
    let (mut reach, mut offsets) = (vec![(0.0, 0.0); forest.len()], vec![0.0; forest.len()]);
    for parent in (0..forest.len()).rev().map(Some).chain([None]) {
        let (mut end, mut ends) = (spacing.across, None);
        for child in forest.children(parent) {
            let (left, right) = reach[child];
            offsets[child] = end + left;
            end = offsets[child] + right;
            ends = Some((ends.map_or(offsets[child], |(first, _)| first), offsets[child]));
        }
        let Some(parent) = parent else { break };
        let half = sizes[parent].x.max(spacing.tag_width.unwrap_or(0.0) - spacing.across + 8.0) / 2.0;
        reach[parent] = (half, half + spacing.across);
        if let Some((first, last)) = ends {
            let middle = f64::midpoint(first, last);
            forest.children(Some(parent)).for_each(|child| offsets[child] -= middle);
            reach[parent] = (half.max(middle), reach[parent].1.max(end - middle + spacing.across / 8.0));
        }
    }
    let (mut frames, mut path) = (Vec::new(), Vec::<f64>::new());
    for visit in forest.walk() {
        match visit {
            Visit::Enter(node) => {
                let x = path.last().unwrap_or(&0.0) + offsets[node];
                frames.push(Rect::around(point(x, path.len() as f64 * spacing.down), sizes[node]));
                path.push(x);
            }
            Visit::Leave(_) => drop(path.pop()),
        }
    }
    frames
}

/// Draws the nodes in `shown`. One whose parent is left out gets a stub in place of its edge.
pub fn scene(title: &str, forest: &Forest, shown: Range<usize>, spacing: Spacing) -> Scene {
    let part = forest.window(shown.clone());
    let frames = frames(&part, spacing);
    let id = |node: usize| (shown.start + node) as u32;
    let mut scene = Scene { title: title.into(), flows_down: true, items: Vec::new() };
    for (parent, child) in
        (0..part.len()).flat_map(|parent| part.children(Some(parent)).map(move |child| (parent, child)))
    {
        let (from, to) = (frames[parent].center(), frames[child].center());
        let path = vec![match spacing.tag_width {
            Some(_) => Curve([from, from + point(0.0, 0.45 * spacing.down), to - point(0.0, 0.9 * spacing.down), to]),
            None => Curve::line(from, to),
        }];
        scene.add(Key::Edge(id(parent), id(child)), Shape::Edge { path, tip: None, label: None });
    }
    let nested_until = forest.ancestors(shown.start).last().map_or(0, |root| forest.subtree(root).end);
    for root in part.children(None).filter(|&root| shown.start + root < nested_until) {
        scene.add(Key::Entry(id(root)), Shape::line(frames[root].center(), frames[root].center() - point(0.0, 56.0)));
    }
    for (node, &frame) in frames.iter().enumerate() {
        let text = Rich::from(part.alphabet().piece(part.label(node)));
        scene.add(Key::Node(id(node)), Shape::Node { frame, text, role: Role::Label, is_accepting: false });
    }
    scene
}

/// Draws the nodes near the first, each under its tag if that has text.
pub fn tagged(title: &str, forest: &Forest, role: Role, tag: impl Fn(usize) -> Rich) -> Scene {
    let shown = window(forest, 0);
    let tags: Vec<(usize, Rich)> =
        shown.clone().map(|node| (node, tag(node))).filter(|(_, text)| !text.0.is_empty()).collect();
    let width = |text: &Rich| pill_size(text, TAG_HEIGHT).x + 4.0;
    let tag_width = tags.iter().map(|(_, text)| width(text)).reduce(f64::max);
    let spacing = tag_width.map_or(Spacing::PLAIN, |_| Spacing { across: 18.0, down: 96.0, tag_width });
    let mut scene = scene(title, forest, shown, spacing);
    let frames: Vec<(u32, Rect)> = scene.nodes().collect();
    for (node, text) in tags {
        let above = frames[node].1.center() - point(0.0, (NODE_HEIGHT + TAG_HEIGHT) / 2.0 + 2.0);
        let frame = Rect::around(above, point(width(&text), TAG_HEIGHT));
        scene.add(Key::Tag(node as u32, 0), Shape::Tag { frame, text, role });
    }
    scene
}
