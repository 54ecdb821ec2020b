//! An automaton ready to be drawn.

use crate::automaton::{HState, Model};
use crate::base::counted;
use crate::draw::Scene;
use crate::story::drawing::{Drawing, sink};
use crate::web::asking::{Reply, use_job};
use crate::web::jobs::values::{Draw, LayOut};
use crate::web::lab::{Lab, Same};
use crate::web::parts::controls::toggle;
use std::rc::Rc;
use yew::prelude::*;

/// If it `must_be_finished`, an automaton that is not gives the reason.
#[hook]
pub fn use_drawing(lab: &Lab, name: &str, must_be_finished: bool) -> Reply<Drawing> {
    let is_as_drawn = lab.document.block(name).is_some_and(|block| {
        let needs_check = block.automaton.model == Model::Monoid || block.automaton.initial.is_empty();
        !(must_be_finished && needs_check)
    });
    let drawn = use_job(lab, is_as_drawn.then(|| LayOut { name: name.into(), is_afresh: false }));
    let computed = use_job(lab, (!is_as_drawn).then(|| Draw { name: name.into(), hides_sink: lab.view.hides_sink }));
    if is_as_drawn { drawn } else { computed }
}

pub fn sink_toggle(lab: &Lab) -> Html {
    toggle("Hide the sink", lab.view.hides_sink, lab.showing(|view| view.hides_sink ^= true))
}

/// For a computed automaton that has a sink.
pub fn sink_switch(lab: &Lab, drawing: &Drawing) -> Html {
    sink(&drawing.automaton).map(|_| sink_toggle(lab)).unwrap_or_default()
}

/// The scene of the whole automaton, or of the part around these states if it is too large.
#[hook]
pub fn use_scene(drawing: Option<&Rc<Drawing>>, title: &str, around: Vec<HState>) -> Rc<Scene> {
    let around = if drawing.is_some_and(|drawing| drawing.is_whole()) { Vec::new() } else { around };
    use_memo((Same(drawing.cloned()), around), |(drawing, around)| {
        drawing.0.as_ref().map(|drawing| drawing.scene(title, around)).unwrap_or_default()
    })
}

/// A picture's caption, which says what is left out.
pub fn caption(title: impl Into<Html>, drawing: &Drawing) -> Html {
    let automaton = &drawing.automaton;
    let part = (!drawing.is_whole()).then(|| format!(" a few of its {}", counted(automaton.accepting.len(), "state")));
    let hidden = drawing.hidden.map(|sink| format!(" the sink {} is hidden", automaton.names.of(sink)));
    let notes = part.into_iter().chain(hidden).map(|note| html! { <span class="hint">{ note }</span> });
    html! { <p class="caption">{ title.into() }{ for notes }</p> }
}
