//! The picture of a list of rules, and what the pointer and the keys do on it.

use super::editor::{Doing, Editor, place};
use crate::base::rich::{Piece, Role};
use crate::draw::diagram::Diagram;
use crate::draw::geometry::point;
use crate::draw::{Emphasis, Key, Point, Scene};
use crate::formats::sketch::Transition;
use crate::web::host;
use crate::web::jobs::sketches::Sketched;
use crate::web::lab::with;
use crate::web::parts::canvas::{Canvas, Drag, Pointer, arrow};
use crate::web::parts::keys::{cycled, shortcut_key};
use crate::workbook::editing::revision::Revision;
use std::rc::Rc;
use yew::prelude::*;

const GRID: f64 = 20.0;
/// A larger picture needs the room.
const MAX_RULES_WITH_TIP: usize = 6;

fn snapped(at: Point) -> Point {
    point((at.x / GRID).round(), (at.y / GRID).round()) * GRID
}

impl Sketched {
    fn state_at(&self, key: Option<Key>) -> Option<&Piece> {
        if let Some(Key::Node(id)) = key { self.sketch.states.get(id as usize) } else { None }
    }

    /// Each rule with the parts that show it.
    fn rules(&self) -> Vec<(&Transition, Vec<Key>)> {
        let diagram = Diagram::of_sketch(&self.sketch);
        self.sketch.rules.iter().zip(diagram.joints.iter().map(|joint| joint.keys(diagram.direction))).collect()
    }

    fn key_of(&self, state: &Piece) -> Option<Key> {
        self.sketch.states.iter().position(|own| own == state).map(|id| Key::Node(id as u32))
    }
}

impl Editor {
    fn click(&self, picture: &Sketched, pointer: Pointer) {
        if let Some(state) = picture.state_at(pointer.hit) {
            return self.choose(state.clone());
        }
        if let (None, Some(role)) = (pointer.hit, self.wanted_role()) {
            return self.add_state(role, Some(snapped(pointer.at)));
        }
        // Several rules can share an arrow, and each click takes the next of them.
        let hit = picture.rules().into_iter().filter(|(_, keys)| pointer.hit.is_some_and(|hit| keys.contains(&hit)));
        let current = if let Doing::Rule(rule) = self.doing() { Some(rule) } else { None };
        let next = cycled(hit.map(|(rule, _)| rule.clone()).collect(), current.as_ref(), true);
        self.turn_to(next.map_or(Doing::Nothing, Doing::Rule));
    }

    fn double_click(&self, pointer: Pointer) {
        match (pointer.hit, self.doing()) {
            (None, Doing::Nothing) => self.add_state(Role::Vertical, Some(snapped(pointer.at))),
            (Some(_), Doing::State(_)) => host::select_text(".rule-bar input.selected-name"),
            _ => {}
        }
    }

    /// Whether the editor takes this drag.
    fn drag(&self, picture: &Rc<Sketched>, drag: Drag) -> bool {
        let held = self.state.borrow().moved.as_ref().map(|&(_, id, _)| id);
        let moved = match drag {
            Drag::Start(Pointer { hit: hit @ Some(Key::Node(id)), at, .. }) if picture.state_at(hit).is_some() => {
                Some((id, at))
            }
            Drag::Move(Pointer { at, .. }) | Drag::End(Pointer { at, .. }) => held.map(|id| (id, snapped(at))),
            Drag::Start(_) | Drag::Abort => None,
        };
        self.state.borrow_mut().moved = moved.map(|(id, at)| (picture.clone(), id, at));
        if let (Drag::End(_), Some((id, at))) = (drag, moved) {
            self.apply(Revision::adding(picture.state_at(Some(Key::Node(id))).map(|state| place(state, at))));
        }
        self.redraw.force_update();
        moved.is_some()
    }

    pub fn key(&self, event: KeyboardEvent) {
        let key = shortcut_key(&event);
        let doing = self.doing();
        let state = if let Doing::State(state) = &doing { Some(state) } else { None };
        let rule = if let Doing::Rule(rule) = &doing { Some(rule) } else { None };
        match (key.as_str(), state, arrow(&event)) {
            _ if host::has_command_key(&event) => return,
            ("escape", ..) => self.turn_to(Doing::Nothing),
            ("[" | "]", ..) => {
                self.turn_to(cycled(self.sketch.states.clone(), state, key == "]").map_or(Doing::Nothing, Doing::State))
            }
            ("," | ".", ..) => {
                self.turn_to(cycled(self.sketch.rules.clone(), rule, key == ".").map_or(Doing::Nothing, Doing::Rule))
            }
            ("n", ..) => self.add_state(self.wanted_role().unwrap_or(Role::Vertical), None),
            ("delete" | "backspace", ..) => self.delete(),
            ("a" | "i", Some(state), _) => self.toggle_final(state),
            ("enter" | "f2", Some(_), _) => host::select_text(".rule-bar input.selected-name"),
            (_, Some(state), Some(direction)) if !event.shift_key() => {
                let center = self.centers().into_iter().find(|(own, _)| own == state);
                self.apply(Revision::adding(center.map(|(_, at)| place(state, at + direction * GRID))));
            }
            _ => return,
        }
        event.prevent_default();
    }

    /// With a dragged state where it is now.
    fn scene(&self, picture: &Rc<Sketched>) -> Scene {
        let state = self.state.borrow();
        let Some((_, id, at)) = state.moved.as_ref().filter(|(from, ..)| Rc::ptr_eq(from, picture)) else {
            return picture.scene.clone();
        };
        let graph = Diagram::of_sketch(&picture.sketch).graph(&self.name);
        let centers =
            graph.nodes.iter().zip(&picture.centers).map(|(node, &center)| if node.id == *id { *at } else { center });
        graph.scene(&centers.collect::<Vec<_>>())
    }

    pub fn canvas(&self, picture: &Rc<Sketched>) -> Html {
        let mut scene = self.scene(picture);
        let keys: Vec<Key> = match self.doing() {
            Doing::Nothing => Vec::new(),
            Doing::State(state) => picture.key_of(&state).into_iter().collect(),
            Doing::Rule(rule) => {
                picture.rules().into_iter().find(|(own, _)| **own == rule).map(|(_, keys)| keys).unwrap_or_default()
            }
            Doing::Drafting(draft) => draft.written().0.iter().filter_map(|piece| picture.key_of(piece)).collect(),
        };
        scene.emphasize(Emphasis::Selected, |key| keys.contains(&key));
        let focus = keys.last().and_then(|&key| picture.scene.frame(key));
        let tip = match self.doing() {
            Doing::Drafting(_) => "Click a state, or an empty place for a new one.",
            _ if self.sketch.states.is_empty() => "Choose a symbol above to make the first rule.",
            _ => "Double-click for a new state. Click a state or a rule to change it.",
        };
        let on_click = self.on(with!(picture => move |editor, pointer| editor.click(&picture, pointer)));
        let editor = self;
        let on_drag = Callback::from(with!(editor, picture => move |drag| editor.drag(&picture, drag)));
        let fits = self.state.borrow().fits;
        html! {
            <Canvas scene={Rc::new(scene)} name={format!("Drawing of {}", self.name)} holds_still=true {fits} {focus}
                {on_click} {on_drag} on_double_click={self.on(Editor::double_click)} on_key={self.on(Editor::key)}>
                <p class="caption" />
                if self.sketch.rules.len() <= MAX_RULES_WITH_TIP { <p class="tip">{ tip }</p> }
            </Canvas>
        }
    }
}
