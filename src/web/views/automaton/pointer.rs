//! What clicks and drags on the picture mean.

use super::editor::{Editor, Tool};
use crate::automaton::inspect::Entry;
use crate::automaton::{HState, State};
use crate::draw::automaton::MAX_TAGS;
use crate::draw::geometry::point;
use crate::draw::graph::bend_through;
use crate::draw::{Key, Point, Rect, Scene};
use crate::forest::Label;
use crate::web::host;
use crate::web::parts::canvas::{Drag, Pointer};
use crate::workbook::editing::gesture::{Ends, Gesture};

pub const CONNECT: Key = Key::Handle(0);
pub const TAIL: Key = Key::Handle(1);
pub const MIDDLE: Key = Key::Handle(2);
pub const HEAD: Key = Key::Handle(3);
pub const GRID: f64 = 20.0;
/// A state this near to the row or column of another lines up with it.
const MAGNET: f64 = 10.0;

#[derive(Clone, Copy)]
pub struct Dragging {
    pub what: Dragged,
    pub from: Point,
    pub to: Point,
    pub reach: f64,
    pub snaps: bool,
}

#[derive(Clone, Copy)]
pub enum Dragged {
    /// The selection, held by this state.
    States(HState),
    NewEdge(HState),
    Bend(Ends),
    Tail(Ends),
    Head(Ends),
    Area,
}

impl Dragging {
    /// The state on which the drag would end.
    pub fn target(self, scene: &Scene) -> Option<HState> {
        state_at(scene, self.to, self.reach)
    }
}

pub fn state_at(scene: &Scene, at: Point, reach: f64) -> Option<HState> {
    let near = scene.nodes().filter(|(_, frame)| frame.pill_distance(at) < 14.0 || frame.center().distance(at) < reach);
    near.min_by(|one, other| one.1.pill_distance(at).total_cmp(&other.1.pill_distance(at)))
        .map(|(node, _)| HState(node))
}

impl Editor {
    /// On the grid, or in line with a state that stays.
    fn snapped(&self, at: Point, moving: &[HState]) -> Point {
        let others =
            || self.drawing.arrangement.places.iter().filter(|(row, _)| !moving.contains(row)).map(|&(_, at)| at);
        let snap = |value: f64, along: fn(Point) -> f64| {
            others().map(along).find(|line| (line - value).abs() < MAGNET).unwrap_or((value / GRID).round() * GRID)
        };
        point(snap(at.x, |at| at.x), snap(at.y, |at| at.y))
    }

    /// Where the selected states are while `held` is dragged.
    pub fn moved_places(&self, held: HState, dragging: Dragging) -> Vec<(HState, Point)> {
        let (rows, origin) = (self.rows(), self.drawing.center(held).unwrap_or_default());
        let target = origin + dragging.to - dragging.from;
        let shift = if dragging.snaps { self.snapped(target, &rows) } else { target } - origin;
        rows.into_iter().filter_map(|row| Some((row, self.drawing.center(row)? + shift))).collect()
    }

    /// A slight bend of an edge between two states straightens it.
    pub fn bend_at(&self, (from, to): Ends, at: Point) -> f64 {
        let [start, end] = [from, to].map(|row| self.drawing.center(row).unwrap_or_default());
        Some(bend_through(start, end, at)).filter(|bend| from == to || bend.abs() > MAGNET).unwrap_or(0.0)
    }

    pub fn click(&self, scene: &Scene, pointer: Pointer) {
        let was_picking = self.finish_picking();
        let (tool, extends) = (self.state().tool, pointer.extends || self.state().tool == Tool::Area);
        match pointer.hit {
            Some(Key::Node(row)) if extends => self.toggle(HState(row).into()),
            Some(Key::Node(row)) => self.select([HState(row).into()], []),
            Some(Key::Edge(from, to)) if extends => {
                self.select(self.states(), self.edges().into_iter().chain([(HState(from), HState(to))]))
            }
            Some(Key::Edge(from, to)) => self.select([], [(HState(from), HState(to))]),
            Some(Key::Tag(row, label)) if self.is_editable && (label as usize) < MAX_TAGS => {
                self.pick_targets(
                    Entry::Lambda(HState(row), Label(label)),
                    scene.frame(Key::Tag(row, label)).map_or(pointer.at, Rect::center),
                );
            }
            Some(CONNECT) => self.rows().into_iter().for_each(|row| self.pick_trees((row, row), None, pointer.at)),
            Some(_) => {}
            None if tool == Tool::State && self.can_draw() && !was_picking => {
                self.add_state(self.snapped(pointer.at, &[]))
            }
            None => self.select([], []),
        }
    }

    pub fn double_click(&self, scene: &Scene, pointer: Pointer) {
        match pointer.hit {
            _ if !self.can_draw() || self.state().tool == Tool::State => {}
            None => self.add_state(self.snapped(pointer.at, &[])),
            Some(Key::Node(_) | Key::Edge(..) | MIDDLE) => self.open_selected(scene),
            Some(_) => {}
        }
    }

    /// Goes to the name of the selected state or label, or the labels of the selected edge.
    pub fn open_selected(&self, scene: &Scene) {
        match self.edges()[..] {
            [(from, to)] => {
                self.pick_trees((from, to), None, scene.frame(Key::Edge(from.0, to.0)).unwrap_or_default().center())
            }
            _ => host::select_text(".panel input.selected-name"),
        }
    }

    /// Whether the editor takes this drag.
    pub fn drag(&self, scene: &Scene, drag: Drag) -> bool {
        match drag {
            Drag::Start(pointer) => {
                self.finish_picking();
                let dragging = self.dragged(pointer).map(|what| Dragging {
                    what,
                    from: pointer.at,
                    to: pointer.at,
                    reach: pointer.reach,
                    snaps: true,
                });
                self.update(|state| state.dragging = dragging);
            }
            Drag::Move(pointer) => self.update(|state| {
                state.dragging =
                    state.dragging.map(|dragging| Dragging { to: pointer.at, snaps: !pointer.alt, ..dragging })
            }),
            Drag::End(pointer) => self
                .update(|state| state.dragging.take())
                .into_iter()
                .for_each(|dragging| self.drop(scene, Dragging { to: pointer.at, ..dragging })),
            Drag::Abort => self.update(|state| state.dragging = None),
        }
        self.state().dragging.is_some()
    }

    fn dragged(&self, pointer: Pointer) -> Option<Dragged> {
        let (tool, edge) = (self.state().tool, self.edges().first().copied());
        match pointer.hit {
            None if pointer.extends || tool == Tool::Area => Some(Dragged::Area),
            _ if !self.can_draw() => None,
            Some(Key::Node(row)) if tool == Tool::Transition => Some(Dragged::NewEdge(HState(row))),
            Some(Key::Node(row) | Key::Tag(row, _)) => {
                if !self.rows().contains(&HState(row)) {
                    self.select([HState(row).into()], []);
                }
                Some(Dragged::States(HState(row)))
            }
            Some(Key::Edge(from, to)) => {
                self.select([], [(HState(from), HState(to))]);
                Some(Dragged::Bend((HState(from), HState(to))))
            }
            Some(CONNECT) => self.rows().pop().map(Dragged::NewEdge),
            Some(TAIL) => edge.map(Dragged::Tail),
            Some(MIDDLE) => edge.map(Dragged::Bend),
            Some(HEAD) => edge.map(Dragged::Head),
            _ => None,
        }
    }

    fn drop(&self, scene: &Scene, dragging: Dragging) {
        let reconnect = |old: Ends, new: Ends| {
            self.apply(Gesture::Reconnect { old, new });
            self.select([], [new]);
        };
        match (dragging.what, dragging.target(scene)) {
            (Dragged::States(held), _) => self.apply(Gesture::Move(self.moved_places(held, dragging))),
            (Dragged::NewEdge(from), Some(to)) => self.pick_trees((from, to), None, dragging.to),
            (Dragged::NewEdge(from), None) => {
                self.pick_trees((from, self.new_row()), Some(self.snapped(dragging.to, &[])), dragging.to)
            }
            (Dragged::Bend(ends), _) => self.apply(Gesture::Bend(ends, Some(self.bend_at(ends, dragging.to)))),
            (Dragged::Tail(old), Some(from)) => reconnect(old, (from, old.1)),
            (Dragged::Head(old), Some(to)) => reconnect(old, (old.0, to)),
            (Dragged::Tail(_) | Dragged::Head(_), None) => {}
            (Dragged::Area, _) => {
                let inside = scene
                    .nodes()
                    .filter(|(_, frame)| Rect::between(dragging.from, dragging.to).contains(frame.center()));
                self.select(inside.map(|(node, _)| State::from(HState(node))), []);
            }
        }
    }
}
