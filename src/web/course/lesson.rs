//! One page of the workbook's lesson.

use super::checks::{Checks, page_id};
use super::{catalogue, objects, onward};
use crate::course::lesson::pages;
use crate::web::host;
use crate::web::lab::{use_document_event, use_lab, with};
use crate::web::parts::controls::{button_if, primary};
use crate::web::parts::player::step_of_key;
use crate::web::parts::text::prose;
use crate::web::session::Action;
use yew::prelude::*;

#[component]
pub fn LessonPanel() -> Html {
    let lab = use_lab();
    let pages = pages(&lab.document);
    let (count, number) = (pages.len(), lab.view.page.min(pages.len().saturating_sub(1)));
    let is_last = number + 1 >= count;
    let id = use_memo(lab.document.title().map(String::from), |_| catalogue::id_of(&lab.document));
    use_effect_with(is_last, with!(id => move |&is_last| if is_last { catalogue::record([id.to_string()]) }));
    let redraw = use_force_update();
    let text = use_node_ref();
    // The button that opened the lesson is gone, and with it the focus.
    use_effect_with(
        (),
        with!(text => move |()| text.cast().iter().filter(|_| !host::is_embedded()).for_each(host::focus_in_place)),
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
    let onward = if is_last { onward(&lab) } else { primary("Next", lab.on(move |_| Action::Turn(number + 1))) };
    let on_done = Callback::from(move |()| redraw.force_update());
    let checks = match page.checks(&lab.document) {
        Ok(checks) if checks.is_empty() => Html::default(),
        Ok(checks) => html! { <Checks key={number} id={page_id(&id, number)} {checks} {on_done} /> },
        Err(error) => html! { <p class="problem">{ error.message() }</p> },
    };
    let progress = catalogue::progress();
    let checked = (0..count).filter(|&page| pages[page].checks(&lab.document).is_ok_and(|checks| !checks.is_empty()));
    let tried = checked.clone().filter(|&page| progress.has(&page_id(&id, page))).count();
    let tally = (tried > 0).then(|| format!("{tried} of {} tried", checked.count()));
    html! {
        <section class="course" aria-label="Lesson">
            <div key={number} ref={text} class="course-text" tabindex="0" aria-live="polite">
                <h2>{ format!("Lesson, page {} of {count}", number + 1) }</h2>
                <h3>{ page.title().replace('`', "") }</h3>
                { for page.paragraphs().map(paragraph) }
                { objects(&lab) }
            </div>
            <div key="checks">{ checks }</div>
            <div key="turn" class="row">
                { button_if(number > 0, "Back", lab.on(move |_| Action::Turn(number - 1))) }
                <span class="grow hint tally">{ for tally }</span>
                { onward }
            </div>
        </section>
    }
}

pub fn paragraph((text, is_task): (&str, bool)) -> Html {
    html! { <p class={is_task.then_some("try")}>if is_task { <b>{ "Try it. " }</b> }{ prose(text) }</p> }
}
