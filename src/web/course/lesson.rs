//! One page of the workbook's lesson.

use super::{catalogue, objects};
use crate::course::lesson::pages;
use crate::web::host;
use crate::web::lab::{use_document_event, use_lab, with};
use crate::web::parts::controls::{button, button_if, primary};
use crate::web::parts::player::step_of_key;
use crate::web::parts::text::prose;
use crate::web::session::progress::Progress;
use crate::web::session::storage::LocalStorage;
use crate::web::session::{Action, Dialog};
use yew::prelude::*;

#[component]
pub fn LessonPanel() -> Html {
    let lab = use_lab();
    let pages = pages(&lab.document);
    let (count, number) = (pages.len(), lab.view.page.min(pages.len().saturating_sub(1)));
    let is_last = number + 1 >= count;
    use_effect_with(
        is_last,
        with!(lab => move |&is_last| if is_last { Progress::record(&LocalStorage, &lab.document) }),
    );
    // A clicker has two buttons, so they turn the page once the player can go no further.
    use_document_event(
        "keydown",
        with!(lab => move |event: &KeyboardEvent| {
            let Some(by) = step_of_key(event).filter(|by| lab.is_presenting && by.unsigned_abs() == 1) else { return };
            let control = if by > 0 { "[aria-label='Step forward']:enabled" } else { "[aria-label='Step back']:enabled" };
            if let Some(page) = number.checked_add_signed(by).filter(|&page| page < count && host::find(control).is_none()) {
                event.prevent_default();
                lab.send(Action::Turn(page));
            }
        }),
    );
    let Some(page) = pages.get(number) else { return Html::default() };
    let paragraph = |(text, is_task): (&str, bool)| {
        html! {
            <p class={is_task.then_some("try")}>if is_task { <b>{ "Try it. " }</b> }{ prose(text) }</p>
        }
    };
    let onward = match is_last.then(|| catalogue::after(&catalogue::get().lessons, &lab.title())) {
        None => primary("Next", lab.on(move |_| Action::Turn(number + 1))),
        Some(_) if host::is_embedded() => Html::default(),
        Some(Some(text)) => primary("Next lesson", lab.on(move |_| Action::open(text))),
        Some(None) => button("Lessons and exercises", lab.on(|_| Action::Dialog(Some(Dialog::Learn)))),
    };
    html! {
        <section class="course" aria-label="Lesson">
            <div key={number} class="course-text" tabindex="0" aria-live="polite">
                <h2>{ format!("Lesson, page {} of {count}", number + 1) }</h2>
                <h3>{ prose(page.title()) }</h3>
                { for page.paragraphs().map(paragraph) }
                { objects(&lab) }
            </div>
            <div key="turn" class="row">
                { button_if(number > 0, "Back", lab.on(move |_| Action::Turn(number - 1))) }<span class="grow" />{ onward }
            </div>
        </section>
    }
}
