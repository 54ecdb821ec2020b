//! The form with which a teacher makes an exercise of the open workbook.

use crate::course::exercise::{Exercise, POINTS_RULE, Task, read_points};
use crate::course::sheet::Sheet;
use crate::web::host;
use crate::web::lab::{use_lab, with};
use crate::web::parts::controls::{labelled, primary, select};
use crate::web::session::{Action, Tab};
use crate::workbook::Kind;
use crate::workbook::syntax::card::{Card, EXERCISE};
use yew::prelude::*;

#[derive(Clone)]
struct Form {
    task: Task,
    subjects: [String; 2],
    text: String,
    hints: String,
    samples: String,
    points: String,
    /// In a sheet, which has a title of its own.
    title: String,
}

#[component]
pub fn ExerciseForm() -> Html {
    let lab = use_lab();
    let set = Exercise::of(&lab.document).and_then(Result::ok);
    let form = use_state(|| {
        let lines =
            |name| set.as_ref().map_or(String::new(), |set| set.card.texts(name).collect::<Vec<_>>().join("\n"));
        let subject = |at: usize| set.as_ref().and_then(|set| set.subjects.get(at)).map(|name| name.to_string());
        Form {
            task: set.as_ref().map_or(Task::Draw, |set| set.task),
            subjects: [subject(0).unwrap_or_else(|| lab.view.automaton.clone()), subject(1).unwrap_or_default()],
            text: lines("task"),
            hints: lines("hint"),
            samples: lines("sample"),
            points: lines("points"),
            title: lab.document.title().unwrap_or_default().into(),
        }
    });
    if set.as_ref().is_some_and(Exercise::is_handed_out) {
        return html! { <p>{ "This is a student's copy of an exercise. Open the teacher's copy to change it." }</p> };
    }
    let change = |apply: fn(&mut Form, String)| {
        Callback::from(with!(form => move |value: String| {
            let mut changed = (*form).clone();
            apply(&mut changed, value);
            form.set(changed);
        }))
    };
    let (mut chosen, mut choices) = (Vec::<&str>::new(), Vec::new());
    for (at, &kind) in form.task.subjects().iter().enumerate() {
        let names: Vec<&str> = lab.document.names_of(kind).filter(|name| !chosen.contains(name)).collect();
        let name = names.iter().find(|&&name| name == form.subjects[at]).or(names.first());
        let title = match (kind, at, form.task) {
            (Kind::Forest, ..) => "Forest",
            (_, 1, _) => "Second automaton",
            (.., Task::Draw) => "Solution",
            _ => "Automaton",
        };
        let choose = change(
            [|form: &mut Form, name| form.subjects[0] = name, |form: &mut Form, name| form.subjects[1] = name][at],
        );
        choices.push(match name {
            Some(name) => labelled(title, select(title, names.iter().copied(), name, choose)),
            None => labelled(title, html! { <span class="problem">{ "The workbook has none. Add one first." }</span> }),
        });
        chosen.extend(name);
    }
    let is_stepped_here =
        matches!((form.task, lab.view.tab), (Task::PredictRun, Tab::Run) | (Task::PredictMinimization, Tab::Minimize));
    let step = if is_stepped_here { lab.view.step } else { set.as_ref().map_or(0, |set| set.step) };
    let kept = |name| set.as_ref().map_or("", |set| set.card.text(name));
    let id = Some(kept("id").to_owned()).filter(|id| !id.is_empty()).unwrap_or_else(super::new_id);
    let mut card = Card::new(EXERCISE).with("id", &id).with("kind", form.task.word()).with("of", &chosen.join(", "));
    card.push("step", &if form.task.is_prediction() { step.to_string() } else { String::new() });
    card.push("level", kept("level"));
    card.push("points", &form.points);
    card.push("partial", kept("partial"));
    card.push("graded", kept("graded"));
    form.text.lines().for_each(|line| card.push("task", line));
    form.hints.lines().for_each(|line| card.push("hint", line));
    let has_samples = form.task.is_answered_by_language();
    form.samples.lines().filter(|_| has_samples).for_each(|line| card.push("sample", line));
    let is_in_sheet = Sheet::is_in(&lab.document);
    let title = Some(form.title.clone()).filter(|title| is_in_sheet && !title.trim().is_empty());
    let has_points = form.points.trim().is_empty() || read_points(&form.points).is_some();
    let save = with!(lab => move |_| {
        lab.send(Action::edit(with!(card, title => move |document, _| {
            let text = document.with_card(&card);
            Ok(title.map_or(text.clone(), |title| document.edited(text).with_title(&title)))
        })));
        lab.send(Action::Dialog(None));
    });
    let choose_task =
        change(|form, title| form.task = Task::ALL.into_iter().find(|task| task.title() == title).unwrap_or(form.task));
    let area = |title: &'static str, value: &str, on_input: Callback<String>| {
        labelled(
            title,
            html! { <textarea rows="2" value={value.to_owned()} oninput={on_input.reform(|event: InputEvent| host::value_of(&event))} /> },
        )
    };
    let line = |title: &'static str, value: &str, on_input: Callback<String>| {
        let oninput = on_input.reform(|event: InputEvent| host::value_of(&event));
        labelled(title, html! { <input type="text" value={value.to_owned()} {oninput} /> })
    };
    html! {
        <>
            if is_in_sheet { { line("Title of the exercise", &form.title, change(|form, title| form.title = title)) } }
            { labelled("Kind", select("Kind", Task::ALL.map(Task::title), form.task.title(), choose_task)) }
            <>{ for choices }</>
            if form.task.is_prediction() {
                <p class="hint">{ format!("It asks at the first fitting step from step {step} on. To choose, leave the player there.") }</p>
            }
            { area("Task, in your words", &form.text, change(|form, text| form.text = text)) }
            { area("Hints, one a line", &form.hints, change(|form, hints| form.hints = hints)) }
            if has_samples {
                { area("Sample forests for graded work, one a line", &form.samples, change(|form, samples| form.samples = samples)) }
            }
            { line("Points", &form.points, change(|form, points| form.points = points)) }
            if !has_points { <p class="problem" role="alert">{ POINTS_RULE }</p> }
            if has_points && chosen.len() == form.task.subjects().len() {
                <div class="row end">{ primary("Set the exercise", save.into()) }</div>
            }
        </>
    }
}
