//! What a view shows in place of its content.

use super::controls::button;
use crate::web::asking::{Reply, Stop};
use crate::web::lab::Lab;
use crate::web::session::{Action, Dialog};
use yew::prelude::*;

pub fn placeholder(message: impl Into<Html>, actions: Html) -> Html {
    html! { <div class="placeholder"><p>{ message.into() }</p><div class="row">{ actions }</div></div> }
}

/// Why `job` has no answer, and what can be done about it.
pub fn unanswered<T>(lab: &Lab, job: &Reply<T>) -> Html {
    match &job.stop {
        None => html! { <div class="placeholder patient"><p>{ "Working…" }</p></div> },
        Some(Stop::Interrupted(reason)) => placeholder(reason.clone(), button("Try again", lab.on(|_| Action::Retry))),
        Some(Stop::Failed(error)) => {
            let remedy = match error.span() {
                _ if error.is_limit() => button("Change the limits…", lab.on(|_| Action::Dialog(Some(Dialog::Limits)))),
                Some(span) if span.end > 0 => button("Show in the text", lab.on(move |_| Action::Reveal(span.start))),
                _ => Html::default(),
            };
            let message = if error.is_limit() { error.message().to_owned() } else { error.to_string() };
            placeholder(html! { <span class="problem" role="alert">{ message }</span> }, remedy)
        }
    }
}
