//! What the page says of its own accord: banners that stay while their cause does, and toasts.

use crate::base::error::line_and_column;
use crate::base::notes::Notes;
use crate::web::course::{catalogue, marks};
use crate::web::host;
use crate::web::jobs::values::Overview;
use crate::web::lab::{Lab, with};
use crate::web::parts::controls::button;
use crate::web::parts::files::{rescue_button, save_file};
use crate::web::parts::icon::Icon;
use crate::web::parts::text::prose;
use crate::web::session::{Action, Comparison, Notice, Tab, Welcome};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

pub fn banners(lab: &Lab) -> Html {
    let banner = |role: Option<&'static str>, text: String, controls: Html| {
        html! { <div class="banner" {role}><p>{ text }</p>{ controls }</div> }
    };
    let typo = lab.typed.errors.first().map(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        let (line, _) = line_and_column(&lab.typed.text, offset);
        let state = if lab.document.errors.is_empty() {
            "The pictures show the last good version."
        } else {
            "The pictures leave that statement out."
        };
        let show = button("Show it", lab.on(move |_| Action::Reveal(offset)));
        banner(None, format!("The text has an error on line {line}. {state}"), show)
    });
    // A toast would cover the buttons that mend it.
    let file_typo = lab.file_typo.as_ref().map(|error| banner(Some("alert"), error.to_string(), Html::default()));
    let trouble = lab.storage_trouble.as_ref().map(|trouble| {
        let save = button("Download the workbook", with!(lab => move |_| save_file(&lab)).into());
        banner(Some("alert"), format!("{trouble}, so your changes are not being saved."), save)
    });
    let unstored = lab.unstored.iter().enumerate().map(|(index, (title, text))| {
        let rescue = rescue_button(format!("{}.fl", host::file_stem(title)), text.clone());
        let controls = [rescue, button("Discard it", lab.on(move |_| Action::Discard(index)))];
        banner(
            Some("alert"),
            format!("The workbook that you left, “{title}”, could not be stored."),
            Html::from_iter(controls),
        )
    });
    let correction = lab.correction.as_ref().map(|correction| {
        let dismiss = Icon::CLOSE.button("Dismiss the changes", true, lab.on(|_| Action::DismissCorrection));
        html! { <div class="banner calm" role="status"><p>{ &correction.message }</p>{ dismiss }</div> }
    });
    let calm = welcome(lab).into_iter().chain(correction).chain(marks::review_banner(lab));
    html! { <div>{ for calm.chain(typo).chain(file_typo).chain(trouble).chain(unstored) }</div> }
}

/// On a first visit, what the example shows.
fn welcome(lab: &Lab) -> Option<Html> {
    let example = catalogue::get().examples.first().filter(|_| lab.welcome.has_line && !lab.is_presenting)?;
    let dismissed = Welcome { has_line: false, ..lab.welcome };
    Some(html! {
        <section class="banner calm welcome" aria-label="Welcome">
            <p>{ prose(&example.about) }</p>
            { button("Take the tour", with!(lab => move |_| catalogue::start_tour(&lab)).into()) }
            { Icon::CLOSE.button("Dismiss the welcome", true, lab.on(move |_| Action::Welcome(dismissed))) }
        </section>
    })
}

/// What may surprise in the objects that the open tab is about, and in its verdicts on them.
pub fn notes(lab: &Lab, overview: Option<&Overview>, on_pair: Option<&Notes>) -> Html {
    let mut shown = on_pair.cloned().unwrap_or_default();
    let tests = if lab.view.tab == Tab::Tests { lab.document.tests_of(&lab.view.automaton) } else { Vec::new() };
    let is_shown = |number| lab.view.shows(&lab.document, number) || tests.iter().any(|test| test.statement == number);
    // These views give several verdicts at once. Elsewhere a verdict ends with its caveats.
    let needs_caveats = match lab.view.tab {
        Tab::Tests | Tab::Algebra => true,
        Tab::Compare => lab.view.comparison == Comparison::Runs,
        _ => false,
    };
    let remarks = overview.iter().flat_map(|overview| overview.notes.iter().zip(&overview.caveats));
    for (number, (notes, caveats)) in remarks.enumerate() {
        if !notes.is_empty() && is_shown(number) {
            shown.extend(notes);
        }
        if needs_caveats && !caveats.is_empty() && is_shown(number) {
            shown.extend(caveats);
        }
    }
    let note = |sentence: &str| html! { <p><b>{ "Note. " }</b>{ sentence }</p> };
    html! {
        if !shown.is_empty() {
            <div class="remarks" role="note" aria-label="Notes" tabindex="0">{ for shown.iter().map(note) }</div>
        }
    }
}

pub fn toasts(lab: &Lab) -> Html {
    html! { <aside class="toasts" aria-label="Messages"><Progress /><>{ for lab.notice.iter().map(|shown| notice(lab, shown)) }</></aside> }
}

fn notice(lab: &Lab, notice: &Notice) -> Html {
    html! {
        <div class={classes!("toast", notice.is_problem.then_some("is-problem"))} role="alert">
            <p>{ &notice.text }</p>
            { for notice.download.clone().map(|text| rescue_button("rescued.txt".into(), text)) }
            { Icon::CLOSE.button("Dismiss", true, lab.on(|_| Action::Notify(None))) }
        </div>
    }
}

#[component]
fn Progress() -> Html {
    let progress = use_state_eq(|| None::<String>);
    let setter = progress.setter();
    use_effect_with((), move |()| {
        let listener = Closure::<dyn FnMut(Option<String>)>::new(move |text| setter.set(text));
        host::watch_progress(listener.as_ref().unchecked_ref());
        move || drop(listener)
    });
    let Some(text) = progress.as_ref() else { return Html::default() };
    html! {
        <div class="toast">
            <progress aria-label="Working" />
            <p class="count">{ if text.is_empty() { "Working…" } else { text } }</p>
            { button("Cancel", Callback::from(|_| host::cancel_all())) }
        </div>
    }
}
