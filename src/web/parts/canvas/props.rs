//! What a canvas is told, and what it tells its owner.

use crate::base::rich::Rich;
use crate::draw::{Key, Point, Rect, Scene};
use crate::story::frame::{Map, Motion};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Copy, Debug)]
pub struct Pointer {
    pub at: Point,
    pub hit: Option<Key>,
    /// How far from `at` a thing may be and still be meant.
    pub reach: f64,
    /// Shift, Ctrl or Command: add to the selection.
    pub extends: bool,
    pub alt: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Drag {
    /// With the place where the pointer went down. Answer true to take the drag; else it pans.
    Start(Pointer),
    Move(Pointer),
    End(Pointer),
    Abort,
}

#[derive(Properties, PartialEq)]
pub struct CanvasProps {
    pub scene: Rc<Scene>,
    pub name: AttrValue,
    /// What to fit on screen, if the scene's own bounds change from step to step.
    #[prop_or_default]
    pub bounds: Option<Rect>,
    /// Kept in sight whenever it changes.
    #[prop_or_default]
    pub focus: Option<Rect>,
    /// Fits the picture again whenever it changes.
    #[prop_or_default]
    pub fits: usize,
    /// Opens on all of the picture, even if that makes it too small to read.
    #[prop_or_default]
    pub is_fitted: bool,
    /// The whole of which the scene is a part, and what a press on that does.
    #[prop_or_default]
    pub map: Option<(Map, Callback<Point>)>,
    /// What to say of a thing that is pointed at.
    #[prop_or_default]
    pub hints: Vec<(Key, Rich)>,
    /// A story's step, and what moves on the way to it.
    #[prop_or_default]
    pub motions: Option<(usize, Rc<[Motion]>)>,
    /// Once touched, the picture no longer refits itself as it grows.
    #[prop_or_default]
    pub holds_still: bool,
    #[prop_or_default]
    pub on_click: Callback<Pointer>,
    /// Hears of a pointer that moves with no button down.
    #[prop_or_default]
    pub on_point: Option<Callback<Pointer>>,
    #[prop_or_default]
    pub on_double_click: Callback<Pointer>,
    #[prop_or_default]
    pub on_drag: Option<Callback<Drag, bool>>,
    /// Makes this an editor, which screen readers pass keys to.
    #[prop_or_default]
    pub on_key: Option<Callback<KeyboardEvent>>,
    /// Shown beside a point of the scene.
    #[prop_or_default]
    pub popover: Option<(Point, Html)>,
    /// More items for the export menu.
    #[prop_or_default]
    pub exports: Html,
    #[prop_or_default]
    pub children: Html,
}
