//! The list of lessons and exercises, with what has been done.

use super::catalogue;
use crate::course::exercise::Exercise;
use crate::web::lab::use_lab;
use crate::web::session::Action;
use crate::web::session::progress::Progress;
use crate::web::session::storage::LocalStorage;
use crate::workbook::Document;
use yew::prelude::*;

#[component]
pub fn Learn() -> Html {
    let lab = use_lab();
    let progress = Progress::load(&LocalStorage);
    let list = |heading: &'static str, texts: &'static [String], open: fn(&str) -> Action| {
        let documents: Vec<Document> = texts.iter().map(|text| Document::parse(text.as_str())).collect();
        let row = |(text, document): (&'static String, &Document)| {
            let exercise = Exercise::of(document).and_then(Result::ok);
            let note = exercise.map(|exercise| format!("{}, {}", exercise.task.word(), exercise.card.text("level")));
            html! {
                <li><button type="button" onclick={lab.on(move |_| open(text))}>
                    if progress.has(document) { <span class="tick holds" role="img" aria-label="Done:">{ "✓" }</span> } else { <span class="tick" /> }
                    <span class="grow">{ document.title().unwrap_or("Untitled") }</span>
                    <span class="hint">{ note.unwrap_or_default().trim_end_matches([',', ' ']) }</span>
                </button></li>
            }
        };
        let done = documents.iter().filter(|document| progress.has(document)).count();
        html! {
            <section aria-label={heading}>
                <h3>{ heading }{ " " }<span class="hint">{ format!("{done} of {} done", texts.len()) }</span></h3>
                <ol>{ for texts.iter().zip(&documents).map(row) }</ol>
            </section>
        }
    };
    html! {
        <div class="learn">
            { list("Lessons", &catalogue::get().lessons, |text| Action::open(text)) }
            { list("Exercises", &catalogue::get().exercises, catalogue::take_up) }
        </div>
    }
}
