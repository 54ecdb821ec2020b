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

#[component]
fn Picture(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let drawing = use_drawing(&lab, name, false);
    let scene = use_scene(drawing.answer.as_ref(), name, Vec::new());
    html! { <div class="given"><Canvas {scene} {name}><p class="caption">{ name }</p></Canvas></div> }
}
