use super::geometry::{Curve, Point, Rect, along, point};
use crate::base::rich::{Piece, Rich, Role};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

pub const LINE_HEIGHT: f64 = 20.0;
pub const ARROW_LENGTH: f64 = 10.0;

/// Where the name of a node's class may stand, the best first.
const CLASS_SIDES: [Point; 6] =
    [point(-1.0, -1.0), point(1.0, -1.0), point(-1.0, 1.0), point(1.0, 1.0), point(0.0, -1.0), point(0.0, 1.0)];
/// It needs no more room than this.
const CLASS_ROOM: f64 = 20.0;

/// A picture with all its geometry. Items are painted in order. Cloning shares the shapes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    pub title: String,
    pub flows_down: bool,
    pub items: Vec<Item>,
}

/// What an item stands for. The numbers are those of the model's states, nodes or elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Key {
    Node(u32),
    Edge(u32, u32),
    /// The arrow into an initial state, or the stub to a parent that is out of the picture.
    Entry(u32),
    /// The n-th tag of a node.
    Tag(u32, u32),
    Band(u32),
    /// The n-th thing that an editor lays over the picture.
    Handle(u32),
}

impl Key {
    pub fn code(self) -> String {
        match self {
            Key::Node(node) => format!("node-{node}"),
            Key::Edge(from, to) => format!("edge-{from}-{to}"),
            Key::Entry(node) => format!("entry-{node}"),
            Key::Tag(node, tag) => format!("tag-{node}-{tag}"),
            Key::Band(band) => format!("band-{band}"),
            Key::Handle(handle) => format!("handle-{handle}"),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Emphasis {
    #[default]
    Normal,
    Faded,
    /// In use in this step.
    Active,
    Selected,
    /// Missing, or at fault.
    Problem,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Item {
    pub key: Key,
    pub shape: Rc<Shape>,
    pub emphasis: Emphasis,
    /// Colours the item, and gives a node the class's name.
    pub class: Option<u32>,
    /// The direction from a node's middle in which the name of its class stands.
    pub class_side: Point,
    pub has_breakpoint: bool,
    /// If any, the only labels of an edge that are in use. The others fade.
    pub in_use: Vec<Piece>,
    /// The generators that an edge stands for, each with its label, which takes its colour.
    pub generators: Vec<(u32, Rich)>,
    /// The edge stands for its opposite too, and has a head at each end.
    pub is_two_way: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    /// A circle, or a pill if its text is long.
    Node {
        frame: Rect,
        text: Rich,
        role: Role,
        is_accepting: bool,
    },
    /// `path` ends where the arrowhead starts, and `tip` is the head's point.
    Edge {
        path: Vec<Curve>,
        tip: Option<Point>,
        label: Option<Caption>,
    },
    /// Small framed text: round for a horizontal state, square for a vertical one.
    Tag {
        frame: Rect,
        text: Rich,
        role: Role,
    },
    Band {
        frame: Rect,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Caption {
    pub frame: Rect,
    pub lines: Vec<Rich>,
}

impl Caption {
    pub fn placed_lines(&self) -> impl Iterator<Item = (Point, &Rich)> {
        let middle = |index: usize| point(self.frame.center().x, self.frame.min.y + (index as f64 + 0.5) * LINE_HEIGHT);
        self.lines.iter().enumerate().map(move |(index, line)| (middle(index), line))
    }
}

impl Shape {
    pub fn bounds(&self) -> Rect {
        match self {
            Shape::Node { frame, .. } | Shape::Tag { frame, .. } | Shape::Band { frame } => *frame,
            Shape::Edge { path, label, .. } => {
                let points = path.iter().flat_map(|curve| {
                    // A wide sweep bulges well past a few points of it.
                    let [start, handle, _, end] = curve.0;
                    let pieces = if (handle - start).unit().dot((end - start).unit()) < 0.8 { 16 } else { 4 };
                    (0..=pieces).map(move |piece| curve.at(f64::from(piece) / f64::from(pieces)))
                });
                let parts =
                    points.map(|at| Rect::around(at, point(8.0, 8.0))).chain(label.iter().map(|label| label.frame));
                parts.reduce(Rect::union).unwrap_or_default()
            }
        }
    }

    /// Whether any of it may lie in `frame`. A long slanting edge misses most of its own bounds.
    pub fn meets(&self, frame: Rect) -> bool {
        let Shape::Edge { path, label, .. } = self else { return self.bounds().overlaps(frame) };
        let spacing = frame.size().x.min(frame.size().y) / 4.0;
        let is_inside = |curve: &Curve| {
            let hull = Rect::between(curve.0[0], curve.0[3]).union(Rect::between(curve.0[1], curve.0[2]));
            hull.overlaps(frame) && curve.samples(spacing).any(|at| frame.grown(spacing / 2.0).contains(at))
        };
        label.as_ref().is_some_and(|label| label.frame.overlaps(frame)) || path.iter().any(is_inside)
    }

    /// How far `at` is from an edge's ends and middle, or from any other shape.
    fn distance_from(&self, at: Point) -> f64 {
        let Shape::Edge { path, tip, .. } = self else { return self.bounds().pill_distance(at) };
        let middle = (!path.is_empty()).then(|| along(path, 0.5).0);
        let ends = [middle, path.first().map(|first| first.0[0]), path.last().map(|last| last.0[3]), *tip];
        ends.into_iter().flatten().map(|end| end.distance(at)).fold(f64::MAX, f64::min)
    }

    pub fn line(from: Point, to: Point) -> Shape {
        Shape::Edge { path: vec![Curve::line(from, to)], tip: None, label: None }
    }

    pub fn arrow(from: Point, tip: Point) -> Shape {
        Shape::Edge {
            path: vec![Curve::line(from, tip - (tip - from).unit() * ARROW_LENGTH)],
            tip: Some(tip),
            label: None,
        }
    }
}

/// The corners of the arrowhead that ends `path`.
pub fn arrowhead(path: &[Curve], tip: Point) -> [Point; 3] {
    let direction = (tip - path.last().map_or(tip, |curve| curve.0[3])).unit();
    let base = tip - direction * (ARROW_LENGTH + 1.0);
    [tip, base + direction.left() * 4.2, base - direction.left() * 4.2]
}

impl Item {
    pub fn new(key: Key, shape: Shape) -> Item {
        Item {
            key,
            shape: Rc::new(shape),
            emphasis: Emphasis::Normal,
            class: None,
            class_side: CLASS_SIDES[0],
            has_breakpoint: false,
            in_use: Vec::new(),
            generators: Vec::new(),
            is_two_way: false,
        }
    }

    /// The one generator that an edge stands for, which gives it a colour and a dash.
    pub fn generator(&self) -> Option<u32> {
        if let [(generator, _)] = self.generators[..] { Some(generator) } else { None }
    }

    /// The generator that this piece of its label names.
    pub fn generator_of(&self, piece: &Piece) -> Option<u32> {
        self.generators.iter().find(|(_, label)| label.0.contains(piece)).map(|&(generator, _)| generator)
    }

    /// The name of a node's class, and its place from the node's middle.
    pub fn class_badge(&self) -> Option<(Point, Rich)> {
        Some((on_rim(self.shape.bounds(), self.class_side), class_name(self.class?).into()))
    }

    /// The corners of each arrowhead.
    pub fn heads(&self) -> impl Iterator<Item = [Point; 3]> {
        let Shape::Edge { path, tip, .. } = self.shape.as_ref() else { return None.into_iter().chain(None) };
        let back = path.first().filter(|_| self.is_two_way).map(|first| {
            let tip = first.0[0] - first.direction(0.0) * ARROW_LENGTH;
            arrowhead(&[first.reversed()], tip)
        });
        tip.map(|tip| arrowhead(path, tip)).into_iter().chain(back)
    }

    pub fn with(self, emphasis: Emphasis) -> Item {
        Item { emphasis, ..self }
    }
}

impl Scene {
    pub fn add(&mut self, key: Key, shape: Shape) {
        self.items.push(Item::new(key, shape));
    }

    pub fn bounds(&self) -> Rect {
        self.items.iter().map(|item| item.shape.bounds()).reduce(Rect::union).unwrap_or_default()
    }

    pub fn find(&self, key: Key) -> Option<&Item> {
        self.items.iter().find(|item| item.key == key)
    }

    pub fn frame(&self, key: Key) -> Option<Rect> {
        Some(self.find(key)?.shape.bounds())
    }

    pub fn nodes(&self) -> impl Iterator<Item = (u32, Rect)> {
        self.items
            .iter()
            .filter_map(|item| if let Key::Node(node) = item.key { Some((node, item.shape.bounds())) } else { None })
    }

    /// What a pointer at `at` means: the topmost thing under it, or else the nearest arrow within `reach`.
    pub fn hit(&self, at: Point, reach: f64) -> Option<Key> {
        let is_under = |item: &&Item| match item.shape.as_ref() {
            Shape::Node { frame, .. } => frame.pill_distance(at) <= reach / 3.0,
            Shape::Tag { frame, .. } => frame.contains(at),
            Shape::Edge { label, .. } => label.as_ref().is_some_and(|label| label.frame.contains(at)),
            Shape::Band { .. } => false,
        };
        let distance = |item: &Item| match item.shape.as_ref() {
            Shape::Edge { path, tip: Some(tip), .. } if item.shape.bounds().grown(reach + 20.0).contains(at) => path
                .iter()
                .flat_map(|curve| curve.samples(5.0))
                .chain([*tip])
                .map(|on| on.distance(at))
                .fold(f64::MAX, f64::min),
            _ => f64::MAX,
        };
        let nearest = || {
            self.items
                .iter()
                .map(|item| (distance(item), item))
                .filter(|&(distance, _)| distance <= reach)
                .min_by(|one, other| one.0.total_cmp(&other.0))
        };
        self.items.iter().rfind(is_under).or_else(|| Some(nearest()?.1)).map(|item| item.key)
    }

    /// Colours each node by its class, whose name goes where the node's arrows and tags leave the most room.
    pub fn classify(&mut self, class_of: impl Fn(u32) -> Option<u32>) {
        for at in 0..self.items.len() {
            let Key::Node(node) = self.items[at].key else { continue };
            let Some(class) = class_of(node) else { continue };
            self.items[at].class_side = self.freest_side(node, self.items[at].shape.bounds());
            self.items[at].class = Some(class);
        }
    }

    fn freest_side(&self, node: u32, frame: Rect) -> Point {
        let is_attached = |item: &&Item| match item.key {
            Key::Edge(from, to) => from == node || to == node,
            Key::Tag(owner, _) | Key::Entry(owner) => owner == node,
            _ => false,
        };
        let attached: Vec<&Item> = self.items.iter().filter(is_attached).collect();
        let room = |side: Point| {
            let spot = frame.center() + on_rim(frame, side);
            attached.iter().map(|item| item.shape.distance_from(spot)).fold(CLASS_ROOM, f64::min)
        };
        let freer = |best: Point, side: Point| if room(side) > room(best) { side } else { best };
        CLASS_SIDES.into_iter().fold(CLASS_SIDES[0], freer)
    }

    pub fn emphasize(&mut self, emphasis: Emphasis, chosen: impl Fn(Key) -> bool) {
        self.items.iter_mut().filter(|item| chosen(item.key)).for_each(|item| item.emphasis = emphasis);
    }
}

/// From the middle of a node to just outside it, towards `side`.
fn on_rim(frame: Rect, side: Point) -> Point {
    let radius = frame.size().y / 2.0;
    let stretch = frame.size().x / 2.0 - radius;
    point(side.x * stretch, 0.0) + side.unit() * (radius + 9.0)
}

/// Tells classes apart for those who cannot by colour.
pub fn class_name(class: u32) -> String {
    format!("#{}", class + 1)
}

/// An estimate for the fonts of `picture.css`, so that layout needs no browser.
pub fn text_width(text: &Rich) -> f64 {
    let width = |c: char, role: Role| match (c, role) {
        ('\u{1100}'.., _) if !('\u{2000}'..'\u{2c00}').contains(&c) => 18.0,
        ('\u{2000}'.., _) => 13.0,
        (_, Role::Label | Role::Forest) => 9.7,
        (' ' | ',' | ':' | '.' | '\'' | 'i' | 'l' | 't' | 'f' | 'j', _) => 5.5,
        ('m' | 'w' | 'A'..='Z', _) => 13.5,
        _ => 9.5,
    };
    let piece_widths = text.0.iter().map(|piece| {
        let (stem, index) = piece.stem_and_index();
        stem.chars().map(|c| width(c, piece.role)).sum::<f64>() + 7.0 * index.len() as f64
    });
    piece_widths.sum()
}

/// The radius of a node's corners. A vertical state is a box, and any other node is round.
pub fn corner_radius(role: Role, height: f64) -> f64 {
    if role == Role::Vertical { 9.0 } else { height / 2.0 }
}

/// The size of a circle of this height, widened to hold `text`.
pub fn pill_size(text: &Rich, height: f64) -> Point {
    point((text_width(text) + height * 0.45).max(height), height)
}
