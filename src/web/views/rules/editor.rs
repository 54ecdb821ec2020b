//! What is selected or half made in a list of rules, and the commands on it.

use crate::base::error::Result;
use crate::base::rich::{Piece, Role};
use crate::draw::geometry::free_place;
use crate::draw::{Point, Rect};
use crate::formats::sketch::draft::{Draft, Form};
use crate::formats::sketch::places::Place;
use crate::formats::sketch::{Fact, Sketch, Transition};
use crate::web::jobs::sketches::Sketched;
use crate::web::lab::Lab;
use crate::web::session::Action;
use crate::workbook::editing::revision::Revision;
use crate::workbook::syntax::fact::coordinate;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

/// Things go by name, so an edit elsewhere leaves them as they are.
#[derive(Clone, Default)]
pub enum Doing {
    #[default]
    Nothing,
    State(Piece),
    Rule(Transition),
    Drafting(Draft),
}

#[derive(Default)]
pub struct EditorState {
    pub doing: Doing,
    /// A node that has been dragged from its place in this picture.
    pub moved: Option<(Rc<Sketched>, u32, Point)>,
    /// Counts the times that the picture should fit itself again.
    pub fits: usize,
}

#[derive(Clone)]
pub struct Editor {
    pub lab: Lab,
    pub name: AttrValue,
    pub sketch: Rc<Sketch>,
    /// While an edit is being drawn, the one from before it.
    pub picture: Option<Rc<Sketched>>,
    pub state: Rc<RefCell<EditorState>>,
    pub redraw: UseForceUpdateHandle,
}

pub fn place(state: &Piece, at: Point) -> Fact {
    Fact::Place(Place::new(&state.text, [at.x, at.y].map(coordinate)))
}

impl Editor {
    pub fn on<Event: 'static>(&self, handle: impl Fn(&Editor, Event) + 'static) -> Callback<Event> {
        let editor = self.clone();
        Callback::from(move |event| handle(&editor, event))
    }

    /// Without what an undo has taken away.
    pub fn doing(&self) -> Doing {
        match self.state.borrow().doing.clone() {
            Doing::State(state) if !self.sketch.states.contains(&state) => Doing::Nothing,
            Doing::Rule(rule) if !self.sketch.rules.contains(&rule) => Doing::Nothing,
            Doing::Drafting(draft) if !self.sketch.forms().contains(&draft.form) => Doing::Nothing,
            Doing::Drafting(draft) => Doing::Drafting(draft.within(&self.sketch.states)),
            doing => doing,
        }
    }

    pub fn turn_to(&self, doing: Doing) {
        self.state.borrow_mut().doing = doing;
        self.redraw.force_update();
    }

    /// The states in the picture, each with its middle.
    pub fn centers(&self) -> Vec<(Piece, Point)> {
        let Some(Sketched { sketch, scene, .. }) = self.picture.as_deref() else { return Vec::new() };
        let center = |(id, frame): (u32, Rect)| Some((sketch.states.get(id as usize)?.clone(), frame.center()));
        scene.nodes().filter_map(center).collect()
    }

    /// The places on screen are written down too, so that the picture does not jump.
    pub fn apply(&self, mut revision: Revision) {
        let is_placed = |name: &str| {
            let is_moved = revision.added.iter().any(|fact| matches!(fact, Fact::Place(place) if place.state == name));
            is_moved || self.sketch.places.iter().any(|place| place.state == name)
        };
        let stays = |state: &Piece| {
            self.sketch.states.contains(state) && !revision.dropped.contains(&Fact::State(state.clone()))
        };
        let centers = self.centers().into_iter().filter(|(state, _)| stays(state) && !is_placed(&state.text));
        let places: Vec<Fact> = centers.map(|(state, at)| place(&state, at)).collect();
        revision.added.extend(places);
        self.send(revision);
    }

    fn send(&self, revision: Revision) {
        let name = self.name.clone();
        self.lab.send(Action::edit(move |document, _| document.with_revision(&name, revision)));
    }

    pub fn tidy(&self) {
        self.state.borrow_mut().fits += 1;
        self.send(Revision {
            dropped: self.sketch.places.iter().cloned().map(Fact::Place).collect(),
            ..Revision::default()
        });
    }

    pub fn clear(&self) {
        self.send(Revision { dropped: self.sketch.facts(), ..Revision::default() });
    }

    /// Takes in rules that were typed or chosen, or says what is wrong with them.
    pub fn replace(&self, old: Vec<Transition>, new: Result<Vec<Transition>>) {
        match new {
            Ok(new) => {
                if let (Doing::Rule(_), Some(first)) = (self.doing(), new.first()) {
                    self.turn_to(Doing::Rule(first.clone()));
                }
                self.apply(Revision::replacing(old, new));
            }
            Err(error) => self.lab.send(Action::problem(error)),
        }
    }

    pub fn begin(&self, form: Form) {
        let is_begun = matches!(self.doing(), Doing::Drafting(draft) if draft.form == form);
        self.turn_to(if is_begun { Doing::Nothing } else { Doing::Drafting(Draft::new(self.sketch.dialect, form)) });
    }

    /// Changes the draft, and adds its rule if that is finished. The `new` facts are added in any case.
    pub fn change_draft(&self, change: impl FnOnce(&mut Draft), mut new: Vec<Fact>) {
        let Doing::Drafting(mut draft) = self.doing() else { return };
        change(&mut draft);
        let finished = draft.finished();
        new.extend(finished.clone().map(Fact::Rule));
        self.turn_to(finished.map_or(Doing::Drafting(draft), Doing::Rule));
        if !new.is_empty() {
            self.apply(Revision::adding(new));
        }
    }

    /// For the rule that is being made, or else as the selection.
    pub fn choose(&self, state: Piece) {
        match self.doing() {
            Doing::Drafting(_) => self.change_draft(|draft| draft.choose(state), Vec::new()),
            _ => self.turn_to(Doing::State(state)),
        }
    }

    /// The sort of state that the draft wants next.
    pub fn wanted_role(&self) -> Option<Role> {
        if let Doing::Drafting(draft) = self.doing() { draft.next().map(|(_, role)| role) } else { None }
    }

    pub fn add_state(&self, role: Role, at: Option<Point>) {
        let state = self.sketch.new_state(role);
        let at = at.or_else(|| Some(free_place(&self.picture.as_ref()?.centers)));
        let new = [Fact::State(state.clone())].into_iter().chain(at.map(|at| place(&state, at))).collect();
        if self.wanted_role() == Some(role) {
            return self.change_draft(|draft| draft.choose(state), new);
        }
        self.turn_to(Doing::State(state));
        self.apply(Revision::adding(new));
    }

    pub fn toggle_final(&self, state: &Piece) {
        let fact = Fact::Final(state.clone());
        self.apply(if self.sketch.finals.contains(state) {
            Revision::dropping(fact)
        } else {
            Revision::adding([fact])
        });
    }

    pub fn delete(&self) {
        match self.doing() {
            Doing::State(state) => self.apply(Revision::dropping(Fact::State(state))),
            Doing::Rule(rule) => self.apply(Revision::dropping(Fact::Rule(rule))),
            _ => {}
        }
    }
}
