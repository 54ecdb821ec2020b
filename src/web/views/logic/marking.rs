//! A guided automaton on a tree that the user marks, and its copy as a statement.

use super::panes::SubjectProps;
use crate::web::asking::{Stop, use_job, use_lasting_job};
use crate::web::jobs::logic::guided::{Marking, WriteOut};
use crate::web::lab::{use_lab, with};
use crate::web::parts::controls::{button_if, toggle};
use crate::web::parts::field::Field;
use crate::web::parts::starters::new_passage;
use crate::web::parts::status::unanswered;
use crate::web::session::Action;
use crate::web::views::story::StoryView;
use crate::workbook::evaluation::stories::{Plot, Topic};
use crate::workbook::syntax::passage::Notation;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct RunProps {
    pub name: AttrValue,
    pub is_on_strings: bool,
}

#[component]
pub(super) fn Run(RunProps { name, is_on_strings }: &RunProps) -> Html {
    let lab = use_lab();
    let reply = use_lasting_job(&lab, Some(Marking { name: name.to_string() }));
    // By its position among the variables. Past them, a click cuts.
    let chosen = use_state_eq(|| 0);
    let Some((variables, first_tree)) = reply.answer.as_deref() else { return unanswered(&lab, &reply) };
    let titles = variables.iter().map(String::as_str).chain(["Cut"]);
    let brush = |(position, title): (usize, &str)| {
        let is_chosen = position == (*chosen).min(variables.len());
        toggle(title.to_owned(), is_chosen, Callback::from(with!(chosen => move |_| chosen.set(position))))
    };
    let tree = lab.view.marks.clone();
    let value = if tree.is_empty() { first_tree } else { &tree }.clone();
    let plot = Plot::Mark { tree, brush: variables.get(*chosen).cloned() };
    let on_commit = lab.on(|tree| Action::show(|view| view.marks = tree));
    html! {
        <StoryView topic={Topic { name: name.to_string(), plot }}>
            if !is_on_strings {
                <span class="field-name" aria-hidden="true">{ "A click sets" }</span>
                <div class="segmented brushes" role="group" aria-label="A click sets">{ for titles.enumerate().map(brush) }</div>
                <Field name="Marked tree" class="grow mono" {value} {on_commit} />
            }
        </StoryView>
    }
}

#[component]
pub(super) fn Copy(SubjectProps { subject }: &SubjectProps) -> Html {
    let lab = use_lab();
    let is_wanted = use_state_eq(|| false);
    let reply = use_job(&lab, is_wanted.then(|| WriteOut { subject: subject.clone() }));
    let is_answered = *is_wanted && reply.is_fresh;
    let add = with!(is_wanted => move |&is_answered: &bool| {
        match (reply.answer, reply.stop) {
            _ if !is_answered => return,
            (Some(text), _) => lab.send(new_passage(Notation::Guided, &text)),
            (_, Some(Stop::Failed(error))) => lab.send(Action::problem(error.without_span())),
            _ => {}
        }
        is_wanted.set(false);
    });
    use_effect_with(is_answered, add);
    button_if(!*is_wanted, "Make an editable copy", Callback::from(move |_| is_wanted.set(true)))
}
