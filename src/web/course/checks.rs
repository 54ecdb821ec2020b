//! Whether the reader has done what a lesson's page asks.

use super::catalogue;
use crate::course::lesson::Check;
use crate::web::asking::use_job;
use crate::web::jobs::course::Holds;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::field::Field;
use yew::prelude::*;

/// The id under which a page is recorded as tried.
pub fn page_id(lesson: &str, page: usize) -> String {
    format!("{lesson}#{}", page + 1)
}

#[derive(Properties, PartialEq)]
pub struct ChecksProps {
    pub id: String,
    /// Each stays met, once it has been.
    pub checks: Vec<Check>,
    pub on_done: Callback<()>,
}

/// For a check that needs neither the worker nor the reader's words. `before` is its object at the page's start.
fn is_met(lab: &Lab, check: &Check, before: Option<u64>) -> bool {
    match check {
        Check::End => lab.has_played,
        &Check::Step(step) => lab.view.step >= step,
        Check::Changed(name) => Some(lab.document.fingerprint_of(name)) != before,
        Check::Shows(words) => lab.view.is_as_told(&lab.document, words).unwrap_or(false),
        Check::Holds(_) | Check::Answer(_) => false,
    }
}

#[component]
pub fn Checks(ChecksProps { id, checks, on_done }: &ChecksProps) -> Html {
    let lab = use_lab();
    let met = use_state_eq(Vec::<usize>::new);
    let typed = use_state_eq(String::new);
    let before = use_memo((), |()| {
        let watched = |check: &Check| {
            if let Check::Changed(name) = check { Some(lab.document.fingerprint_of(name)) } else { None }
        };
        checks.iter().map(watched).collect::<Vec<_>>()
    });
    let open = || checks.iter().enumerate().filter(|(at, _)| !met.contains(at));
    let expression =
        open().find_map(|(at, check)| if let Check::Holds(text) = check { Some((at, text.clone())) } else { None });
    let reply = use_job(&lab, expression.clone().map(|(_, text)| Holds(text)));
    let holding = expression.filter(|_| reply.fresh().is_some_and(|holds| **holds)).map(|(at, _)| at);
    let newly_met =
        open().filter(|&(at, check)| holding == Some(at) || check.takes(&typed) || is_met(&lab, check, before[at]));
    let now: Vec<usize> = met.iter().copied().chain(newly_met.map(|(at, _)| at)).collect();
    let is_done = now.len() == checks.len();
    let has_question = checks.iter().any(|check| matches!(check, Check::Answer(_)));
    let is_wrong = !typed.is_empty() && !checks.iter().any(|check| check.takes(&typed));
    let status = match now.len() {
        _ if is_done => html! { <b class="holds">{ "✓ Done." }</b> },
        _ if is_wrong => html! { <span class="problem">{ "Not that. Look again." }</span> },
        0 => Html::default(),
        count => html! { <span class="hint">{ format!("{count} of {} done.", checks.len()) }</span> },
    };
    use_effect_with(now, with!(met => move |now| met.set(now.clone())));
    use_effect_with(
        is_done,
        with!(id, on_done => move |&is_done| {
            if is_done {
                catalogue::record(id);
                on_done.emit(());
            }
        }),
    );
    let on_commit = with!(typed => move |answer| typed.set(answer));
    html! {
        <div class="row checks">
            if has_question { <Field name="Your answer" placeholder="Your answer" class="mono" value={(*typed).clone()} {on_commit} /> }
            <span role="status">{ status }</span>
        </div>
    }
}
