//! Shows the form with which a teacher sets an exercise or changes it.

use crate::course::exercise::{Exercise, Task};
use crate::course::form::{ExerciseForm, Subject};
use crate::course::sheet::Sheet;
use crate::web::host;
use crate::web::lab::{use_lab, with};
use crate::web::parts::controls::{button, labelled, primary, select};
use crate::web::session::{Action, Tab, View};
use crate::workbook::Kind;
use yew::prelude::*;

/// Where the player stands, if it shows what the task would ask about.
fn players_step(task: Task, view: &View) -> Option<String> {
    let is_shown =
        matches!((task, view.tab), (Task::PredictRun, Tab::Run) | (Task::PredictMinimization, Tab::Minimize));
    is_shown.then(|| view.step.to_string())
}

fn area(title: &'static str, value: &str, on_input: Callback<String>) -> Html {
    let oninput = on_input.reform(|event: InputEvent| host::value_of(&event));
    labelled(title, html! { <textarea rows="2" value={value.to_owned()} {oninput} /> })
}

fn line(title: &'static str, value: &str, on_input: Callback<String>) -> Html {
    let oninput = on_input.reform(|event: InputEvent| host::value_of(&event));
    labelled(title, html! { <input type="text" value={value.to_owned()} {oninput} /> })
}

#[component]
pub fn SetExercise() -> Html {
    let lab = use_lab();
    let form = use_state(|| {
        let mut form = ExerciseForm::of(&lab.document);
        if form.chosen[0].is_empty() {
            form.chosen = [lab.view.automaton.clone(), lab.view.forest.clone()];
        }
        form
    });
    if Exercise::required(&lab.document).is_ok_and(|exercise| exercise.is_handed_out()) {
        return html! { <p>{ "This is a student's copy of an exercise. Open the teacher's copy to change it." }</p> };
    }
    let change = |apply: fn(&mut ExerciseForm, String)| {
        Callback::from(with!(form => move |value: String| {
            let mut changed = (*form).clone();
            apply(&mut changed, value);
            form.set(changed);
        }))
    };
    let choose_task = with!(lab, form => move |title: String| {
        let task = Task::ALL.into_iter().find(|task| task.title() == title).unwrap_or(form.task);
        let mut changed = ExerciseForm { task, ..(*form).clone() };
        if changed.step.is_empty() {
            changed.step = players_step(task, &lab.view).unwrap_or_default();
        }
        form.set(changed);
    });
    let subjects = form.subjects(&lab.document);
    let choose_subject = [change(|form, name| form.chosen[0] = name), change(|form, name| form.chosen[1] = name)];
    let choice = |(place, subject): (usize, &Subject)| {
        let title = match (subject.kind, place, form.task) {
            (Kind::Forest, ..) => "Forest",
            (_, 1, _) => "Second automaton",
            (.., Task::Draw) => "Solution",
            _ => "Automaton",
        };
        let control = match subject.name {
            Some(name) => select(title, subject.offered.iter().copied(), name, choose_subject[place].clone()),
            None => html! { <span class="problem">{ "The workbook has none. Add one first." }</span> },
        };
        labelled(title, control)
    };
    let set_step = change(|form, step| form.step = step);
    let other_step = players_step(form.task, &lab.view).filter(|step| *step != form.step && lab.view.step > 0);
    let take_step = other_step
        .map(|step| button(format!("Take the player's step, {step}"), set_step.reform(move |_| step.clone())));
    let save = with!(lab, form => move |_| {
        let form = (*form).clone();
        lab.send(Action::edit(move |document, _| Ok(form.applied_to(document, &super::new_id()))));
        lab.send(Action::Dialog(None));
    });
    html! {
        <>
            if Sheet::is_in(&lab.document) {
                { line("Title of the exercise", &form.title, change(|form, title| form.title = title)) }
            }
            { labelled("Kind", select("Kind", Task::ALL.map(Task::title), form.task.title(), choose_task.into())) }
            <>{ for subjects.iter().enumerate().map(choice) }</>
            if form.task.is_prediction() {
                { line("Step", &form.step, set_step) }
                <div class="row">
                    <p class="hint grow">{ "It asks at the first fitting step from this one on." }</p>
                    <>{ for take_step }</>
                </div>
            }
            { area("Task, in your words", &form.words, change(|form, words| form.words = words)) }
            { area("Hints, one a line", &form.hints, change(|form, hints| form.hints = hints)) }
            if form.task.is_answered_by_language() {
                { area("Sample forests for graded work, one a line", &form.samples, change(|form, samples| form.samples = samples)) }
            }
            { line("Points", &form.points, change(|form, points| form.points = points)) }
            if let Some(fault) = form.fault() {
                <p class="problem" role="alert">{ fault }</p>
            } else if subjects.iter().all(|subject| subject.name.is_some()) {
                <div class="row end">{ primary("Set the exercise", save.into()) }</div>
            }
        </>
    }
}
