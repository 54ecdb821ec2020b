//! What the editor lays over the picture, and its keys.

use super::editor::{Editor, Tool};
use super::pointer::{CONNECT, Dragged, GRID, HEAD, MIDDLE, TAIL, state_at};
use crate::automaton::{HState, State};
use crate::base::rich::Role;
use crate::draw::geometry::point;
use crate::draw::graph::{NODE_HEIGHT, grips};
use crate::draw::{Emphasis, Item, Key, Point, Rect, Scene, Shape, automaton};
use crate::web::host;
use crate::web::parts::canvas::arrow;
use crate::web::parts::keys::{cycled, shortcut_key};
use crate::workbook::editing::gesture::{Ends, Gesture};
use yew::prelude::*;

const GHOST: Key = Key::Handle(4);

fn handle(key: Key, at: Point, size: f64, sign: &str) -> Item {
    Item::new(key, Shape::Tag { frame: Rect::around(at, point(size, size)), text: sign.into(), role: Role::Horizontal })
        .with(Emphasis::Selected)
}

/// Just off a corner of a state, where it covers no tag.
fn free_corner(scene: &Scene, state: Rect) -> Point {
    let [left, right] = [state.min.x - 9.0, state.max.x + 9.0];
    let [top, bottom] = [state.min.y - 1.0, state.max.y + 1.0];
    let corners = [point(right, top), point(right, bottom), point(left, top), point(left, bottom)];
    let tags = || scene.items.iter().filter(|item| matches!(item.key, Key::Tag(..)));
    let is_free = |at: &Point| !tags().any(|tag| tag.shape.bounds().grown(8.0).contains(*at));
    corners.into_iter().find(is_free).unwrap_or(corners[0])
}

impl Editor {
    /// The picture as it would be if the drag ended here.
    fn previewed(&self, plain: &Scene) -> Scene {
        let Some(dragging) = self.state().dragging else { return plain.clone() };
        let mut arrangement = self.drawing.arrangement.clone();
        match dragging.what {
            Dragged::States(held) => self
                .moved_places(held, dragging)
                .into_iter()
                .for_each(|(row, at)| arrangement.places[row.index()].1 = at),
            Dragged::Bend(ends) => arrangement.bends.push((ends.0, ends.1, self.bend_at(ends, dragging.to))),
            _ => return plain.clone(),
        }
        automaton::scene(&self.name, self.automaton(), &arrangement)
    }

    pub fn decorated(&self, plain: &Scene) -> Scene {
        let (mut scene, rows, edges) = (self.previewed(plain), self.rows(), self.edges());
        let selected: rustc_hash::FxHashSet<Key> = rows
            .iter()
            .map(|row| Key::Node(row.0))
            .chain(edges.iter().map(|(from, to)| Key::Edge(from.0, to.0)))
            .collect();
        // Missing tags are faint elsewhere; here they can be filled in.
        for item in scene.items.iter_mut().filter(|item| self.is_editable && item.emphasis == Emphasis::Faded) {
            item.emphasis = Emphasis::Problem;
        }
        scene.emphasize(Emphasis::Selected, |key| selected.contains(&key));
        let center = |row: HState| self.drawing.center(row).unwrap_or_default();
        let rubber_band = |scene: &mut Scene, from: Point, to: Point, target: Option<HState>| {
            scene.emphasize(Emphasis::Active, |key| target.is_some_and(|row| key == Key::Node(row.0)));
            let start = from + (to - from).unit() * (NODE_HEIGHT / 2.0).min(from.distance(to) / 2.0);
            scene.items.push(Item::new(GHOST, Shape::arrow(start, to)).with(Emphasis::Active));
        };
        let state = self.state();
        match (state.dragging, &state.picking, rows.as_slice(), edges.as_slice()) {
            (Some(dragging), ..) => match dragging.what {
                Dragged::NewEdge(from) | Dragged::Head((from, _)) => {
                    rubber_band(&mut scene, center(from), dragging.to, dragging.target(plain))
                }
                Dragged::Tail((_, to)) => rubber_band(&mut scene, dragging.to, center(to), dragging.target(plain)),
                Dragged::Area => scene.add(
                    GHOST,
                    Shape::Tag { frame: Rect::between(dragging.from, dragging.to), text: "".into(), role: Role::Plain },
                ),
                Dragged::States(_) | Dragged::Bend(_) => {}
            },
            (_, Some(picking), ..) => {
                scene.emphasize(Emphasis::Selected, |key| picking.tag() == Some(key));
                if let Some(((from, to), new_target)) =
                    picking.edge().filter(|((from, to), _)| plain.find(Key::Edge(from.0, to.0)).is_none())
                {
                    let end = new_target.unwrap_or(center(to));
                    scene.items.extend(new_target.map(|at| handle(Key::Handle(5), at, NODE_HEIGHT, "")));
                    if from != to {
                        rubber_band(
                            &mut scene,
                            center(from),
                            end - (end - center(from)).unit() * (NODE_HEIGHT / 2.0),
                            state_at(plain, end, 0.0),
                        );
                    }
                }
            }
            _ if !self.can_draw() => {}
            (_, _, &[row], []) => scene.items.extend(
                plain.frame(Key::Node(row.0)).map(|frame| handle(CONNECT, free_corner(plain, frame), 26.0, "→")),
            ),
            (_, _, [], &[(from, to)]) => {
                let size = if host::is_for_fingers() { 28.0 } else { 16.0 };
                let grips = plain.find(Key::Edge(from.0, to.0)).and_then(|edge| grips(&edge.shape));
                scene.items.extend(
                    [TAIL, MIDDLE, HEAD]
                        .into_iter()
                        .zip(grips.into_iter().flatten())
                        .map(|(key, at)| handle(key, at, size, "")),
                );
            }
            _ => {}
        }
        scene
    }

    pub fn key(&self, scene: &Scene, event: KeyboardEvent) {
        let (rows, edges, key) = (self.rows(), self.edges(), shortcut_key(&event));
        let choose = |tool: Tool| self.update(|state| state.tool = tool);
        let all_edges = || {
            scene.items.iter().filter_map(|item| {
                if let Key::Edge(from, to) = item.key { Some((HState(from), HState(to))) } else { None }
            })
        };
        let is_picking = self.state().picking.is_some();
        match (key.as_str(), arrow(&event)) {
            ("escape", _) if self.state().dragging.is_some() || is_picking => {
                self.update(|state| (state.dragging, state.picking) = (None, None))
            }
            _ if is_picking => return,
            ("a", _) if host::has_command_key(&event) => {
                self.select(scene.nodes().map(|(row, _)| HState(row).into()), [])
            }
            _ if host::has_command_key(&event) => return,
            ("[" | "]", _) => {
                self.select(cycled(self.automaton().rows().collect(), rows.last(), key == "]").map(State::from), [])
            }
            ("," | ".", _) => self.select([], cycled(all_edges().collect(), edges.last(), key == ".")),
            ("escape", _) => {
                choose(Tool::Select);
                self.select([], []);
            }
            _ if !self.is_editable => return,
            ("a", _) => self.toggle_accepting(),
            ("i", _) => rows
                .last()
                .into_iter()
                .for_each(|&row| self.apply(Gesture::SetInitial(row, !self.automaton().initial.contains(&row)))),
            ("enter" | "f2", _) => self.open_selected(scene),
            ("delete" | "backspace", _) => self.delete(),
            _ if !self.can_draw() => return,
            (_, Some(direction)) if !event.shift_key() => self.nudge(&rows, &edges, direction),
            ("v", _) => choose(Tool::Select),
            ("m", _) => choose(Tool::Area),
            ("s", _) => choose(Tool::State),
            ("t", _) => choose(Tool::Transition),
            ("n", _) => self.add_state(self.free_place()),
            _ => return,
        }
        event.prevent_default();
    }

    fn nudge(&self, rows: &[HState], edges: &[Ends], direction: Point) {
        match (rows, edges) {
            ([], &[ends]) => {
                let usual = if ends.0 == ends.1 { 270.0 } else { 0.0 };
                let bend = self
                    .drawing
                    .arrangement
                    .bends
                    .iter()
                    .rfind(|bend| (bend.0, bend.1) == ends)
                    .map_or(usual, |bend| bend.2);
                self.apply(Gesture::Bend(ends, Some(bend + (direction.x - direction.y) * GRID)));
            }
            ([], _) => {}
            _ => self.apply(Gesture::Move(
                rows.iter().filter_map(|&row| Some((row, self.drawing.center(row)? + direction * GRID))).collect(),
            )),
        }
    }
}
