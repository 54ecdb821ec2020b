//! What a course adds to the page: the lesson or exercise beside the views, and the dialogs that list and set them.

pub mod catalogue;
mod exercise;
pub mod exercise_form;
pub mod gallery;
mod given;
pub mod learn;
mod lesson;

use crate::web::host;
use crate::web::lab::Lab;
use crate::web::parts::controls::toggle;
use crate::workbook::syntax::card::{EXERCISE, LESSON};
use yew::prelude::*;

pub fn panel(lab: &Lab) -> Option<Html> {
    if lab.document.card(EXERCISE).is_some() {
        Some(html! { <exercise::ExercisePanel key={lab.opened} /> })
    } else {
        lab.document.card(LESSON).map(|_| html! { <lesson::LessonPanel key={lab.opened} /> })
    }
}

/// Stands in for the list of objects, where that is hidden.
fn objects(lab: &Lab) -> Html {
    let choice = |name: &str| {
        let (document, chosen) = (lab.document.clone(), name.to_owned());
        toggle(name, name == lab.view.object, lab.showing(move |view| view.select(&document, &chosen)))
    };
    html! {
        if lab.is_presenting || host::is_embedded() {
            <div class="row" role="group" aria-label="Objects">{ for lab.document.names().take(12).map(choice) }</div>
        }
    }
}
