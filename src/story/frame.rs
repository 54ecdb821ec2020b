//! What one step of a story shows, and what a click on each part does.

use super::{Goal, Look};
use crate::automaton::inspect::Entry;
use crate::automaton::separate::Separation;
use crate::automaton::{Bunfa, BySort, Names};
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::draw::automaton::Arrangement;
use crate::draw::geometry::{along, point};
use crate::draw::scene::pill_size;
use crate::draw::table::Table;
use crate::draw::{Emphasis, Key, Point, Rect, Scene, Shape};
use crate::formats::sketch::Transition;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub step: usize,
    pub last: usize,
    /// One, or one for each of two automata. A frame that tells of no step has none.
    pub sentences: Vec<Sentence>,
    /// Of the whole story.
    pub outcome: Option<Outcome>,
    pub offer: Option<Offer>,
    /// The missing transition at which a run stops.
    pub gap: Option<Gap>,
    pub chapters: Vec<Chapter>,
    pub columns: Vec<Column>,
    /// Under the columns.
    pub strips: Vec<Strip>,
    /// Beside the columns.
    pub panel: Option<Panel>,
    /// Buttons beside the player's own.
    pub actions: Vec<(String, Effect)>,
    /// Those that are set come first.
    pub breakpoints: Vec<Stop>,
    pub is_at_breakpoint: bool,
}

impl Frame {
    /// Of panes side by side.
    pub fn of(sentence: impl Into<Rich>, panes: impl IntoIterator<Item = Pane>) -> Frame {
        let columns = panes.into_iter().map(|pane| Column::of(1.0, pane)).collect();
        Frame { sentences: vec![Sentence::from(sentence.into())], columns, ..Frame::default() }
    }

    pub fn panes(&self) -> impl DoubleEndedIterator<Item = &Pane> {
        self.columns.iter().flat_map(|column| &column.panes)
    }

    pub fn pictures(&self) -> impl Iterator<Item = &Picture> {
        self.panes()
            .filter_map(|pane| if let Content::Picture(picture) = &pane.content { Some(&**picture) } else { None })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sentence {
    /// The automaton that it is about, where there are two.
    pub subject: Option<String>,
    pub verdict: Option<bool>,
    /// The entry in use, with its value.
    pub equation: Option<Rich>,
    pub text: Rich,
    /// Forests that it speaks of, to run at a click.
    pub forests: Vec<String>,
}

impl From<Rich> for Sentence {
    fn from(text: Rich) -> Sentence {
        Sentence { text, ..Sentence::default() }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub is_accepted: Option<bool>,
    pub reason: Rich,
}

impl Outcome {
    /// For the last step.
    pub fn sentence(&self) -> Rich {
        rich!(if self.is_accepted == Some(true) { "✓ Accepted. " } else { "✗ Rejected. " }, &self.reason)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Gap {
    /// What lacks a target, as in `γ(s1, q2)` or `f(p, q)`.
    pub entry: Rich,
    pub targets: Vec<Piece>,
    pub lack: Lack,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Lack {
    /// Its targets are all the states of their sort, in order.
    Entry(Entry),
    /// A rule without its target, and the sort of that.
    Rule(Transition, Role),
    /// A top-down automaton's rule with blanks for its children, which all get the chosen state.
    Blanks(Transition),
}

impl Gap {
    pub fn of_rule(rule: Transition, role: Role, targets: &[String]) -> Gap {
        let targets = targets.iter().map(|name| Piece::new(role, name)).collect();
        Gap { entry: rule.left_side(), targets, lack: Lack::Rule(rule, role) }
    }
}

/// Other stories that the same input has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Offer {
    Outputs(Vec<String>),
    /// A nondeterministic automaton's run on sets, and an accepting run if there is one.
    Runs {
        is_accepted: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chapter {
    pub title: String,
    pub first_step: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Effect {
    Go(usize),
    Seek(Goal),
    Toggle(Breakpoint),
    /// Adds an object to the workbook, under a free name like this one.
    Keep(String, Kept),
    /// Runs a forest on both automata of a comparison.
    RunOnBoth(String),
    /// Runs a guided automaton on this marked tree.
    Mark(String),
    /// Moves a neighbourhood to this state or symbol.
    Visit(Piece),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Kept {
    Drawn(Rc<Bunfa>, Arrangement),
    Expression(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Breakpoint {
    /// A node of the forest, when it gets its state.
    Node(u32),
    /// A vertical state, when a node gets it.
    Vertical(u32),
    /// A state, an edge or a tag in the automaton's picture.
    Drawn(Key),
}

/// A breakpoint in words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stop {
    pub breakpoint: Breakpoint,
    pub text: Rich,
    pub is_set: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    /// Its width, beside the others'.
    pub share: f64,
    pub panes: Vec<Pane>,
    pub strip: Option<Strip>,
}

impl Column {
    pub fn of(share: f64, pane: Pane) -> Column {
        Column { share, panes: vec![pane], strip: None }
    }
}

/// A titled list on one line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Strip {
    pub title: String,
    pub items: Vec<Rich>,
    /// The item in use, which is lit and kept in sight.
    pub lit: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pane {
    pub title: String,
    /// What it leaves out, or how to read it.
    pub note: String,
    pub content: Content,
    /// If it shows an automaton, in which way.
    pub look: Option<Look>,
    /// Whether that automaton has a sink to hide.
    pub has_sink: bool,
    /// For exporting its tables.
    pub automaton: Option<Rc<Bunfa>>,
}

impl Pane {
    pub fn new(title: impl Into<String>, content: Content) -> Pane {
        Pane { title: title.into(), note: String::new(), content, look: None, has_sink: false, automaton: None }
    }

    pub fn picture(&mut self) -> Option<&mut Picture> {
        if let Content::Picture(picture) = &mut self.content { Some(picture) } else { None }
    }
}

impl From<Picture> for Pane {
    fn from(picture: Picture) -> Pane {
        Pane::new(picture.scene.title.clone(), Content::Picture(Box::new(picture)))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Content {
    Picture(Box<Picture>),
    Grid(Grid),
    Message(String),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub scene: Scene,
    /// What to fit on screen, if the scene's own bounds change from step to step.
    pub bounds: Option<Rect>,
    /// To be kept in sight.
    pub focus: Option<Rect>,
    /// Differs between frames whose pictures have nothing to do with each other.
    pub setting: usize,
    /// Whether it was made for its room, and so is shown whole in any case.
    pub is_fitted: bool,
    /// The whole of which it is a part.
    pub map: Option<Map>,
    pub clicks: Vec<(Key, Effect)>,
    pub shift_clicks: Vec<(Key, Effect)>,
    /// What to say of a thing that is pointed at.
    pub hints: Vec<(Key, Rich)>,
    /// What moves on the way from the step before to this one.
    pub motions: Vec<Motion>,
}

impl Picture {
    /// The last of `keys` is the focus.
    pub fn with_active(mut scene: Scene, keys: &[Key]) -> Picture {
        scene.emphasize(Emphasis::Active, |key| keys.contains(&key));
        let focus = keys.iter().rev().find_map(|&key| scene.frame(key));
        Picture { scene, focus, ..Picture::default() }
    }
}

/// A picture from afar.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Map {
    pub dots: Vec<Point>,
    pub lines: Vec<[Point; 2]>,
    pub marks: Vec<Point>,
}

impl Map {
    /// More would only blacken it.
    const MAX_LINES: usize = 300;

    pub fn of(scene: &Scene, is_marked: impl Fn(u32) -> bool) -> Map {
        let line = |shape: &Shape| match shape {
            Shape::Edge { path, .. } => Some([path.first()?.0[0], path.last()?.0[3]]),
            _ => None,
        };
        let mut lines: Vec<_> = scene.items.iter().filter_map(|item| line(&item.shape)).collect();
        if lines.len() > Map::MAX_LINES {
            lines.clear();
        }
        Map {
            dots: scene.nodes().map(|(_, frame)| frame.center()).collect(),
            lines,
            marks: scene.nodes().filter(|&(node, _)| is_marked(node)).map(|(_, frame)| frame.center()).collect(),
        }
    }
}

/// A shape that travels along a path, and is gone when it arrives.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Motion {
    /// It lies around the origin.
    pub shape: Shape,
    pub class: Option<u32>,
    pub path: Vec<Point>,
}

impl Motion {
    const TOKEN_HEIGHT: f64 = 28.0;

    /// A state or a set of states, as a small tag.
    pub fn token(text: Rich, path: Vec<Point>) -> Motion {
        let role = text.0.iter().find(|piece| piece.thing().is_some()).map_or(Role::Plain, |piece| piece.role);
        let frame = Rect::around(point(0.0, 0.0), pill_size(&text, Motion::TOKEN_HEIGHT));
        Motion { shape: Shape::Tag { frame, text, role }, class: None, path }
    }

    /// A copy of a node of `scene`, on its way from there to `to`.
    pub fn of_node(scene: &Scene, node: u32, to: Point) -> Option<Motion> {
        let item = scene.find(Key::Node(node))?;
        let mut shape = item.shape.as_ref().clone();
        let Shape::Node { frame, .. } = &mut shape else { return None };
        let from = std::mem::replace(frame, Rect::around(point(0.0, 0.0), frame.size())).center();
        Some(Motion { shape, class: item.class, path: vec![from, to] })
    }

    /// From the middle of one node, along its arrow, to the middle of the other.
    pub fn course(scene: &Scene, from: u32, to: u32) -> Option<Vec<Point>> {
        let Shape::Edge { path, .. } = scene.find(Key::Edge(from, to))?.shape.as_ref() else { return None };
        let start = scene.frame(Key::Node(from))?.center();
        let end = scene.frame(Key::Node(to))?.center();
        let on_arrow = (0..=10).map(|tenth| along(path, f64::from(tenth) / 10.0).0);
        Some([start].into_iter().chain(on_arrow).chain([end]).collect())
    }
}

/// A table with highlights.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    /// Titles over runs of columns, each with the length of its run.
    pub groups: Vec<(String, usize)>,
    /// The title over the rows' heads, in a table that an algorithm fills.
    pub corner: Option<Rich>,
    pub columns: Vec<Rich>,
    pub rows: Vec<Row>,
    /// Whether a list goes on past its last row.
    pub has_more: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub head: Cell,
    pub class: Option<u32>,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub text: Rich,
    pub emphasis: Emphasis,
    pub hint: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    pub title: String,
    pub sections: Vec<Section>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    pub title: String,
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Part {
    Text(Rich),
    Table(Table),
    Classes(Vec<Class>),
    Pairs(Pairs),
    /// The blocks that are still to serve as splitters.
    Waiting(Vec<Rich>),
    Separation(Box<Separation>, BySort<Names>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Class {
    pub name: String,
    pub colour: Option<u32>,
    /// Each with whether the step is about it.
    pub members: Vec<(Piece, bool)>,
    pub is_splitter: bool,
    /// Whether this step has split it from another.
    pub is_new: bool,
}

/// The triangle of pairs of states. A pair is its lower and its higher number.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pairs {
    pub states: Vec<Piece>,
    /// Each marked pair, with its round.
    pub marks: Vec<([usize; 2], usize)>,
    pub focus: Option<[usize; 2]>,
}

impl Pairs {
    pub fn round_of(&self, pair: [usize; 2]) -> Option<usize> {
        self.marks.iter().find(|(marked, _)| *marked == pair).map(|&(_, round)| round)
    }

    pub fn table(&self) -> Table {
        let lower = self.states.len() - 1;
        let name = |state: usize| Rich::from(&self.states[state]);
        let mark = |pair| self.round_of(pair).map_or(Rich::default(), |round| format!("× {round}").into());
        let row = |high: usize| [name(high)].into_iter().chain((0..lower).map(|low| mark([low, high]))).collect();
        Table {
            header: [Rich::default()].into_iter().chain((0..lower).map(name)).collect(),
            rows: (1..=lower).map(row).collect(),
        }
    }
}
