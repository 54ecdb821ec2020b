//! The workbook's exercise: to a student its task, hints and mark; to the teacher its link.

use super::{catalogue, prose};
use crate::course::exercise::{ANSWER, Exercise, Task};
use crate::web::host;
use crate::web::jobs::{Query, use_job};
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::canvas::Canvas;
use crate::web::parts::controls::{button, primary};
use crate::web::parts::field::Field;
use crate::web::parts::link::LinkBox;
use crate::web::parts::status::unanswered;
use crate::web::parts::text;
use crate::web::session::link::{self, Route, Shared};
use crate::web::session::progress::Progress;
use crate::web::session::storage::LocalStorage;
use crate::web::session::{Action, Dialog, View};
use crate::web::shell::save_file;
use crate::web::views::NameProps;
use crate::web::views::drawing::{use_drawing, use_scene};
use crate::workbook::{Document, Verdict};
use yew::prelude::*;

#[component]
pub fn ExerciseSheet() -> Html {
    let lab = use_lab();
    let content = match Exercise::required(&lab.document) {
        Ok(exercise) if exercise.is_handed_out() => html! { <Student /> },
        _ => html! { <Teacher /> },
    };
    html! { <section class="course" aria-label="Exercise">{ content }</section> }
}

fn task(exercise: &Exercise) -> Html {
    html! { <><h3>{ exercise.task.title() }</h3>{ for exercise.sheet.texts("task").map(|text| html! { <p>{ prose(text) }</p> }) }</> }
}

fn instruction(task: Task) -> &'static str {
    match task {
        Task::Draw => "Draw it in `Answer`. A missing transition rejects.",
        Task::Formula => "Write it in `Answer`.",
        Task::Separate => "Draw or type it in `Answer`. It must be in exactly one of the two.",
        Task::Minimize => "Change `Answer` until no state can be spared. A rejecting sink may be left out.",
        Task::PredictRun => "The player waits. Which state does its next step give?",
        Task::PredictMinimization => {
            "The player waits. Give the horizontal classes after this round, as in `s1 s2 | s3`."
        }
    }
}

#[component]
fn Student() -> Html {
    let lab = use_lab();
    let (hints_shown, is_checked) = (use_state_eq(|| 0), use_state_eq(|| false));
    let job = use_job::<Verdict>(&lab, is_checked.then_some(Query::Mark));
    let is_right = job.fresh().is_some_and(|verdict| verdict.holds) && lab.typed.errors.is_empty();
    use_effect_with(
        is_right,
        with!(lab => move |&is_right| if is_right { Progress::record(&LocalStorage, &lab.document) }),
    );
    let Ok(exercise) = Exercise::required(&lab.document) else { return Html::default() };
    let hints: Vec<&str> = exercise.sheet.texts("hint").collect();
    let predict = lab.on(with!(is_checked => move |typed: String| {
        is_checked.set(true);
        Action::edit(move |document, _| {
            Ok(document.with_sheet(&Exercise::required(document)?.sheet.clone().with("answer", &typed)))
        })
    }));
    let mark = match &job.answer {
        _ if !*is_checked => Html::default(),
        Some(verdict) => verdict_box(&lab, &exercise, verdict),
        None => unanswered(&lab, &job),
    };
    let next = is_right.then(|| catalogue::after(&catalogue::get().exercises, &lab.title())).flatten();
    let level = Some(exercise.sheet.text("level")).filter(|level| !level.is_empty());
    html! {
        <>
            <div class="course-text" tabindex="0">
                <h2>{ "Exercise" }{ level.map(|level| format!(", {level}")).unwrap_or_default() }</h2>
                { task(&exercise) }
                if exercise.task == Task::Formula { <Given name={exercise.subjects[0].to_owned()} /> }
                <p class="hint">{ prose(instruction(exercise.task)) }</p>
                { for hints.iter().take(*hints_shown).map(|hint| html! { <p class="try"><b>{ "Hint. " }</b>{ prose(hint) }</p> }) }
                if exercise.task.is_prediction() {
                    <Field name="Your prediction" placeholder="Your prediction" class="mono" value={exercise.sheet.text("answer").to_owned()} on_commit={predict} />
                }
            </div>
            <div class="mark" role="status">{ mark }</div>
            <div class="row">
                if let Some(text) = next.filter(|_| !host::is_embedded()) {
                    { primary("Next exercise", lab.on(move |_| catalogue::take_up(text))) }
                } else if !*is_checked {
                    { primary("Check", with!(is_checked => move |_| is_checked.set(true)).into()) }
                } else {
                    { button("Stop checking", with!(is_checked => move |_| is_checked.set(false)).into()) }
                }
                if *hints_shown < hints.len() && !is_right { { button("Hint", with!(hints_shown => move |_| hints_shown.set(*hints_shown + 1)).into()) } }
                <span class="grow" />
                { button("Save to hand in", with!(lab => move |_| save_file(&lab)).into()) }
            </div>
        </>
    }
}

/// The automaton to describe, in sight while the formula is typed.
#[component]
fn Given(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let drawing = use_drawing(&lab, name, false);
    let scene = use_scene(drawing.answer.as_ref(), name, Vec::new());
    html! { <div class="given"><Canvas {scene} {name}><p class="caption">{ name }</p></Canvas></div> }
}

fn verdict_box(lab: &Lab, exercise: &Exercise, verdict: &Verdict) -> Html {
    let runners = if exercise.task == Task::Separate { &exercise.subjects[..] } else { &[ANSWER] };
    let run = |name: &&str| {
        let witness = verdict.witness.as_ref()?;
        Some(html! { <p>{ format!("Run it on {name}: ") }{ text::witness(lab, name, witness) }</p> })
    };
    html! {
        <div class={if verdict.holds { "is-right" } else { "is-wrong" }}>
            <p>
                if verdict.holds { <b class="holds">{ "✓ Right. " }</b> } else { <b class="problem">{ "✗ Not yet. " }</b> }
                { text::rich(&verdict.reason) }
            </p>
            { for runners.iter().filter_map(run) }
        </div>
    }
}

#[component]
fn Teacher() -> Html {
    let lab = use_lab();
    let job = use_job::<String>(&lab, Some(Query::Handout));
    let handout = job.answer.as_ref().map(|text| {
        let shared = Shared { text: text.to_string(), view: View::opening(&Document::parse(text.as_str())) };
        html! {
            <>
                <p class="try">{ "The link holds your whole workbook, with the solution. The page hides it, but a student can unpack it." }</p>
                <LinkBox name="Link for students" text={link::address(Route::Workbook, &shared)} />
            </>
        }
    });
    let attempt =
        job.fresh().cloned().map(|text| button("Try it as a student", lab.on(move |_| Action::open(text.as_str()))));
    html! {
        <>
            <div class="course-text" tabindex="0">
                <h2>{ "Exercise, the teacher's copy" }</h2>
                { for Exercise::required(&lab.document).iter().map(task) }
                { handout.unwrap_or_else(|| unanswered(&lab, &job)) }
            </div>
            <div class="row">{ for attempt }{ button("Change…", lab.on(|_| Action::Dialog(Some(Dialog::Exercise)))) }</div>
        </>
    }
}
