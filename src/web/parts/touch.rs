//! What a finger means. It is wider than most things in a picture, and hides what it points at.

use crate::draw::geometry::point;
use crate::draw::{Emphasis, Item, Key, Point, Rect, Scene, Shape};
use std::rc::Rc;

/// The pixels across of the least target. The functions here take it in the scene's units, as `finger`.
pub const FINGER: f64 = 44.0;
const DOUBLE_TAP_MS: f64 = 350.0;

/// The thing under the finger, or else the nearest whose target it is on.
pub fn touched(scene: &Scene, at: Point, finger: f64) -> Option<Key> {
    let nearest = |is_wanted: &dyn Fn(&Item, Rect) -> bool| {
        let framed = scene.items.iter().filter_map(|item| Some((item, frame(item)?)));
        let near = framed.filter(|&(_, frame)| frame.grown(finger).contains(at));
        let hit =
            near.filter(|&(item, frame)| is_wanted(item, frame) && target(scene, item, frame, finger).contains(at));
        hit.min_by(|one, other| distance(one.1, at).total_cmp(&distance(other.1, at))).map(|(item, _)| item.key)
    };
    // A selected arrow's handles lie on its states and beside their tags, which keep only their very middles.
    let has_grips = scene.items.iter().any(|item| matches!(item.key, Key::Edge(..)) && is_selected(item));
    let grip = nearest(&|item, _| has_grips && matches!(item.key, Key::Handle(_)));
    let centred = || nearest(&|_, frame| frame.center().distance(at) < finger / 12.0);
    grip.map(|grip| centred().unwrap_or(grip))
        .or_else(|| scene.hit(at, 0.0))
        .or_else(|| nearest(&|_, _| true))
        .or_else(|| scene.hit(at, finger / 2.0))
}

fn is_selected(item: &Item) -> bool {
    item.emphasis == Emphasis::Selected
}

fn frame(item: &Item) -> Option<Rect> {
    match item.shape.as_ref() {
        Shape::Node { frame, .. } | Shape::Tag { frame, .. } => Some(*frame),
        Shape::Edge { label, .. } => label.as_ref().map(|label| label.frame),
        Shape::Band { .. } => None,
    }
}

fn distance(frame: Rect, at: Point) -> f64 {
    at.distance(point(at.x.max(frame.min.x).min(frame.max.x), at.y.max(frame.min.y).min(frame.max.y)))
}

/// The frame, grown to a finger's size. A tag at an end of a stack grows away from the others.
fn target(scene: &Scene, item: &Item, frame: Rect, finger: f64) -> Rect {
    let size = point(frame.size().x.max(finger), frame.size().y.max(finger));
    let slack = (size.y - frame.size().y) / 2.0;
    let mut center = frame.center();
    if let Key::Tag(node, index) = item.key {
        let neighbours = [index.wrapping_sub(1), index + 1].map(|other| scene.frame(Key::Tag(node, other)));
        for neighbour in neighbours.into_iter().flatten().filter(|other| other.min.x == frame.min.x) {
            center.y += slack.copysign(frame.min.y - neighbour.min.y);
        }
    }
    Rect::around(center, size)
}

/// The tags inside a stack have no room to grow into, so a lone selected state's are drawn a finger high.
pub fn with_tags_spread(scene: &Rc<Scene>, finger: f64) -> Rc<Scene> {
    let mut selected = scene.items.iter().filter(|item| is_selected(item) && matches!(item.key, Key::Node(_)));
    let (Some(state @ &Item { key: Key::Node(node), .. }), None) = (selected.next(), selected.next()) else {
        return scene.clone();
    };
    let tags: Vec<Rect> = (0..).map_while(|index| scene.frame(Key::Tag(node, index))).collect();
    let [first, _, .., last] = tags[..] else { return scene.clone() };
    if tags.len() < 3 || first.size().y >= finger {
        return scene.clone();
    }
    let stack = first.union(last);
    let size = point(stack.size().x.max(finger), finger * tags.len() as f64);
    let corner = grown_away(stack, size, state.shape.bounds()).min;

    let (mut spread, rest): (Vec<Item>, Vec<Item>) =
        scene.items.iter().cloned().partition(|item| matches!(item.key, Key::Tag(owner, _) if owner == node));
    for (index, item) in spread.iter_mut().enumerate() {
        if let Shape::Tag { frame, .. } = Rc::make_mut(&mut item.shape) {
            let top = corner + point(0.0, finger * index as f64);
            *frame = Rect::between(top, top + point(size.x, finger));
        }
    }
    // They cover the rest of the picture, but not the handles.
    let (handles, below): (Vec<Item>, Vec<Item>) =
        rest.into_iter().partition(|item| matches!(item.key, Key::Handle(_)));
    Rc::new(Scene { items: [below, spread, handles].concat(), title: scene.title.clone(), ..**scene })
}

/// `frame` at a larger `size`, coming no nearer to `obstacle`.
fn grown_away(frame: Rect, size: Point, obstacle: Rect) -> Rect {
    let slack = (size - frame.size()) * 0.5;
    let offset = frame.center() - obstacle.center();
    let shift = |offset: f64, slack: f64| if offset.abs() < 1.0 { 0.0 } else { slack.copysign(offset) };
    Rect::around(frame.center() + point(shift(offset.x, slack.x), shift(offset.y, slack.y)), size)
}

#[derive(Clone, Copy)]
pub struct Tap {
    /// In pixels.
    pub place: Point,
    /// In milliseconds.
    pub time: f64,
}

impl Tap {
    pub fn doubles(self, earlier: Tap) -> bool {
        self.time - earlier.time < DOUBLE_TAP_MS && self.place.distance(earlier.place) < FINGER / 3.0
    }
}
