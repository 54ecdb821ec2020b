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

/// What the worker must find to hold, besides.
fn expression(check: &Check) -> &str {
    if let Check::Changed(text) | Check::Holds(text) = check { text } else { "true" }
}

/// `before` is the check's object at the page's start.
fn is_met(lab: &Lab, check: &Check, before: Option<u64>, typed: &str) -> bool {
    let shows = |words: &str| lab.view.is_as_told(&lab.document, words).unwrap_or(false);
    match check {
        Check::End(words) if words.is_empty() => {
            lab.has_played && lab.view.turned(&lab.document, lab.view.page).is_ok_and(|own| own.tab == lab.view.tab)
        }
        Check::End(words) => lab.has_played && shows(words),
        &Check::Step(step) => lab.view.step >= step,
        Check::Run => lab.view.trial.is_some(),
        Check::Changed(name) => Some(lab.document.fingerprint_of(name)) != before,
        Check::Shows(words) => shows(words),
        Check::Holds(_) => true,
        Check::Answer(_) => check.takes(typed),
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
    let reply = use_job(&lab, Some(Holds(checks.iter().map(|check| expression(check).into()).collect())));
    let holds = |at: usize| reply.fresh().is_some_and(|holds| holds[at]);
    let newly_met = (0..checks.len())
        .filter(|&at| !met.contains(&at) && holds(at) && is_met(&lab, &checks[at], before[at], &typed));
    let now: Vec<usize> = met.iter().copied().chain(newly_met).collect();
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
                catalogue::record([id]);
                on_done.emit(());
            }
        }),
    );
    let on_commit = with!(typed => move |answer| typed.set(answer));
    html! {
        <div class="row checks">
            if has_question {
                <Field name="Your answer" placeholder="Your answer" class="mono" value={(*typed).clone()} {on_commit} />
            }
            <span role="status">{ status }</span>
        </div>
    }
}
