//! What an exercise gives, kept in sight beside the answer.

use crate::course::exercise::{Exercise, Task};
use crate::web::lab::use_lab;
use crate::web::parts::canvas::Canvas;
use crate::web::views::NameProps;
use crate::web::views::drawing::{use_drawing, use_scene};
use crate::workbook::Document;
use yew::prelude::*;

pub fn given(exercise: &Exercise, document: &Document) -> Html {
    let formula = |name: &&str| {
        let (_, text) = document.passage(name).filter(|_| document.is_logical(name))?;
        Some(html! { <p><b>{ name }{ ": " }</b><code>{ text }</code></p> })
    };
    match exercise.task {
        Task::Formula | Task::Determinize => html! { <Picture name={exercise.subjects[0].to_owned()} /> },
        Task::Separate => exercise.subjects.iter().filter_map(formula).collect(),
        _ => Html::default(),
    }
}

/// The first given object that is no longer as it was handed out. Moving a state is no change.
pub fn changed<'a>(exercise: &Exercise<'a>, document: &Document, handout: &Document) -> Option<&'a str> {
    let text = |document: &Document, name: &str| Some(document.text[document.find(name)?.span.clone()].to_owned());
    exercise.subjects.iter().copied().find(|name| match (document.block(name), handout.block(name)) {
        (Some(now), Some(then)) => now.automaton != then.automaton,
        _ => handout.find(name).is_some() && text(document, name) != text(handout, name),
    })
}

#[component]
fn Picture(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let drawing = use_drawing(&lab, name, false);
    let scene = use_scene(drawing.answer.as_ref(), name, Vec::new());
    html! { <div class="given"><Canvas {scene} {name}><p class="caption">{ name }</p></Canvas></div> }
}
