//! An automaton ready to be drawn.

use crate::automaton::{HState, Model};
use crate::base::counted;
use crate::draw::{Emphasis, Key, Rect, Scene};
use crate::web::asking::{Job, use_job};
use crate::web::jobs::Query;
use crate::web::jobs::values::{Drawing, arrows, fits_a_picture};
use crate::web::lab::{Lab, Same};
use std::rc::Rc;
use yew::prelude::*;

/// Laying out more states, or routing more arrows, is left to the worker.
const LAID_OUT_AT_ONCE: usize = 30;
const ROUTED_AT_ONCE: usize = 700;

/// A drawn automaton is at hand at once; a computed one comes from the worker, which also says what is unfinished.
#[hook]
pub fn use_drawing(lab: &Lab, name: &str, must_be_finished: bool) -> Job<Drawing> {
    let block = lab.document.block(name).filter(|block| {
        let needs_check = block.automaton.model == Model::Monoid || block.automaton.initial.is_empty();
        !(must_be_finished && needs_check)
    });
    let at_hand = use_memo((lab.document.clone(), name.to_owned()), |_| {
        let block = block?;
        let states = block.automaton.accepting.len();
        let is_slow = fits_a_picture(&block.automaton)
            && (states > LAID_OUT_AT_ONCE && block.arrangement.needs_layout(states)
                || arrows(&block.automaton) > ROUTED_AT_ONCE);
        (!is_slow).then(|| Rc::new(Drawing::new(block.automaton.clone(), &block.arrangement)))
    });
    let query = |name: String| if block.is_some() { Query::Layout(name, false) } else { Query::Drawing(name) };
    let job = use_job(lab, (at_hand.is_none() && !name.is_empty()).then(|| query(name.into())));
    at_hand.as_ref().clone().map_or(job, Job::ready)
}

/// The scene of the whole automaton, or of the part around these states if it is too large.
#[hook]
pub fn use_scene(drawing: Option<&Rc<Drawing>>, title: &str, around: Vec<HState>) -> Rc<Scene> {
    let around = if drawing.is_some_and(|drawing| drawing.is_whole()) { Vec::new() } else { around };
    use_memo((Same(drawing.cloned()), around), |(drawing, around)| {
        drawing.0.as_ref().map(|drawing| drawing.scene(title, around)).unwrap_or_default()
    })
}

/// A copy of `scene` in which these are in use, and where the last of them is.
pub fn with_active(scene: &Scene, keys: &[Key]) -> (Rc<Scene>, Option<Rect>) {
    let mut marked = scene.clone();
    marked.emphasize(Emphasis::Active, |key| keys.contains(&key));
    (Rc::new(marked), keys.iter().rev().find_map(|&key| scene.frame(key)))
}

/// A picture's caption, which says so if only a part is drawn.
pub fn caption(title: impl Into<Html>, drawing: &Drawing) -> Html {
    html! {
        <p class="caption">
            { title.into() }
            if !drawing.is_whole() { <span class="hint">{ format!(" a few of its {}", counted(drawing.automaton.accepting.len(), "state")) }</span> }
        </p>
    }
}
