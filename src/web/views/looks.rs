//! The other looks of an automaton that a view would show as a graph.

use super::story::viewing::{LOOKS, look_switch, use_viewing};
use crate::automaton::HState;
use crate::automaton::inspect::Entry;
use crate::base::rich::Piece;
use crate::draw::{Key, Scene};
use crate::story::drawing::Drawing;
use crate::story::frame::{Effect, Frame, Pane};
use crate::story::portrayal::{self, Marks, Portrayal};
use crate::story::{Look, Viewing};
use crate::web::lab::{Lab, Same, with};
use crate::web::parts::frame::Stage;
use crate::web::session::Action;
use std::rc::Rc;
use yew::prelude::*;

pub struct Shown<'a> {
    pub title: &'a str,
    pub drawing: Option<&'a Rc<Drawing>>,
    /// The drawing's graph.
    pub scene: &'a Scene,
    /// Of the view's width.
    pub share: f64,
    /// The entries to mark. A neighbourhood would leave most of them out, so then there is none.
    pub faults: Option<Vec<Entry>>,
    /// More items for the export menu.
    pub exports: Option<Html>,
}

#[derive(Default)]
pub struct Looks {
    pub switch: Option<Html>,
    /// What takes the place of the graph, if anything does.
    pub instead: Option<Html>,
}

/// Moves the neighbourhood.
pub fn visit(thing: &Piece) -> Action {
    let thing = thing.thing().unwrap_or_default();
    Action::show(move |view| view.around = thing)
}

#[hook]
pub fn use_looks(lab: &Lab, shown: Shown<'_>) -> Looks {
    let viewing = use_viewing(lab);
    let drawing = shown.drawing.filter(|drawing| drawing.is_whole());
    let portrayal = use_memo((Same(drawing.cloned()), shown.title.to_owned()), |(drawing, title)| {
        drawing.0.as_ref().map(|drawing| Portrayal::of_drawing(title.clone(), drawing))
    });
    let Some(portrayal) = portrayal.as_ref() else { return Looks::default() };
    let room = viewing.readable(shown.share);
    let look = match portrayal::look(&portrayal.automaton, &viewing, room, || shown.scene.bounds().size()) {
        Look::Focus if shown.faults.is_some() => Look::Table,
        look => look,
    };
    let offered: Vec<_> =
        LOOKS.into_iter().filter(|&(look, _)| look != Look::Focus || shown.faults.is_none()).collect();
    let instead = (look != Look::Graph).then(|| {
        let frame = Frame::of("", [pane(lab, portrayal, look, &viewing, &shown)]);
        let on_effect = Callback::from(with!(lab => move |effect| {
            if let Effect::Visit(thing) = effect {
                lab.send(visit(&thing));
            }
        }));
        let stage =
            Stage { lab, name: "", frame: &frame, on_effect, is_browsed: false, exports: shown.exports.clone() };
        html! { <div class="stack">{ stage.html() }</div> }
    });
    Looks { switch: Some(look_switch(lab, &offered, look)), instead }
}

fn pane(lab: &Lab, portrayal: &Portrayal, look: Look, viewing: &Viewing, shown: &Shown) -> Pane {
    let automaton = &portrayal.automaton;
    let centre = Piece::of_thing(&lab.view.around).and_then(|state| automaton.names.horizontal.find(&state.text));
    let marks = Marks {
        keys: centre.filter(|_| look == Look::Focus).map(Key::Node).into_iter().collect(),
        entries: shown.faults.clone().unwrap_or_default(),
        is_problem: shown.faults.is_some(),
        ..Marks::default()
    };
    let mut pane = portrayal.pane_as(look, &marks, viewing, viewing.readable(shown.share));
    if let Some(picture) = pane.picture() {
        let click = |(row, _)| (Key::Node(row), Effect::Visit(automaton.piece(HState(row))));
        picture.clicks = picture.scene.nodes().map(click).collect();
        pane.note += "; click one to go there";
    }
    pane
}
