//! The workbook's exercise: to a student its task, hints and mark; to the teacher its link.

use super::given::{changed, given};
use super::{catalogue, objects};
use crate::automaton::Model;
use crate::course::exercise::{ANSWER, Exercise, Task};
use crate::web::asking::use_job;
use crate::web::host;
use crate::web::jobs::course::{HandOut, Mark};
use crate::web::lab::{Lab, Same, use_lab, with};
use crate::web::parts::controls::{button, primary};
use crate::web::parts::field::Field;
use crate::web::parts::files::save_file;
use crate::web::parts::link::LinkBox;
use crate::web::parts::menu::{Menu, item};
use crate::web::parts::starters;
use crate::web::parts::status::unanswered;
use crate::web::parts::text::{self, prose};
use crate::web::session::link::{self, Route, Shared};
use crate::web::session::progress::Progress;
use crate::web::session::storage::LocalStorage;
use crate::web::session::{Action, Dialog, Tab, View};
use crate::workbook::syntax::block::print_facts;
use crate::workbook::syntax::passage::Notation;
use crate::workbook::{Document, Verdict};
use yew::prelude::*;

#[component]
pub fn ExercisePanel() -> Html {
    let lab = use_lab();
    let content = match Exercise::required(&lab.document) {
        Ok(exercise) if exercise.is_handed_out() => html! { <Student /> },
        _ => html! { <Teacher /> },
    };
    html! { <section class="course" aria-label="Exercise">{ content }</section> }
}

fn task(exercise: &Exercise) -> Html {
    html! { <><h3>{ exercise.task.title() }</h3>{ for exercise.card.texts("task").map(|text| html! { <p>{ prose(text) }</p> }) }</> }
}

fn instruction(task: Task) -> &'static str {
    match task {
        Task::Draw => "Draw it in `Answer`. A missing transition rejects. The menu `More` has other models.",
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
    let job = use_job(&lab, is_checked.then_some(Mark));
    let is_right = job.fresh().is_some_and(|verdict| verdict.holds) && lab.typed.errors.is_empty();
    use_effect_with(
        is_right,
        with!(lab => move |&is_right| if is_right { Progress::record(&LocalStorage, &lab.document) }),
    );
    let fresh = use_job(&lab, Some(HandOut)).answer;
    let handout = use_memo(fresh.clone(), |fresh| fresh.as_ref().map(|text| Document::parse(text.as_str())));
    let has_earlier = use_memo((), |()| catalogue::earlier_attempt(&lab.document).is_some());
    let Ok(exercise) = Exercise::required(&lab.document) else { return Html::default() };
    let altered = handout.as_ref().as_ref().and_then(|handout| changed(&exercise, &lab.document, handout));
    let restart = fresh.map(|text| {
        lab.editing(move |document, view| {
            *view = View::opening(document);
            Ok(text.to_string())
        })
    });
    let resume = lab.on_if_any(with!(lab => move |_| catalogue::earlier_attempt(&lab.document)));
    let hints: Vec<&str> = exercise.card.texts("hint").collect();
    let predict = lab.on(with!(is_checked => move |typed: String| {
        is_checked.set(true);
        Action::edit(move |document, _| {
            Ok(document.with_card(&Exercise::required(document)?.card.clone().with("answer", &typed)))
        })
    }));
    let mark = match &job.answer {
        _ if !*is_checked => Html::default(),
        Some(verdict) => verdict_box(&lab, &exercise, verdict),
        None => unanswered(&lab, &job),
    };
    let next = is_right.then(|| catalogue::after(&catalogue::get().exercises, &lab.title())).flatten();
    let level = Some(exercise.card.text("level")).filter(|level| !level.is_empty());
    html! {
        <>
            <div class="course-text" tabindex="0">
                <h2>{ "Exercise" }{ level.map(|level| format!(", {level}")).unwrap_or_default() }</h2>
                { task(&exercise) }
                { given(&exercise, &lab.document) }
                <p class="hint">{ prose(instruction(exercise.task)) }</p>
                { for hints.iter().take(*hints_shown).map(|hint| html! { <p class="try"><b>{ "Hint. " }</b>{ prose(hint) }</p> }) }
                if let Some(name) = altered {
                    <p class="problem">{ format!("{name} has been changed, but the mark goes by the original. Undo, or start again.") }</p>
                }
                if *has_earlier && lab.home.key.is_none() { { button("Go on with your earlier answer", resume) } }
                { objects(&lab) }
                if exercise.task.is_prediction() {
                    <Field name="Your prediction" placeholder="Your prediction" class="mono" value={exercise.card.text("answer").to_owned()} on_commit={predict} />
                }
            </div>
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
                <Menu name="More" class="leftward">
                    { item("Save to hand in", with!(lab => move |_| save_file(&lab)).into()) }
                    if exercise.task == Task::Draw { { other_models(&lab) } }
                    <>{ for restart.map(|restart| item("Start again", restart)) }</>
                </Menu>
            </div>
            <div class="mark" role="status">{ mark }</div>
        </>
    }
}

/// Menu items that start the answer afresh in another model.
fn other_models(lab: &Lab) -> Html {
    let drawn = Model::ALL.map(|model| (model.title(), print_facts(model, ANSWER, [])));
    let written = Notation::all().filter(|notation| notation.is_automaton()).map(|notation| {
        (notation.title(), notation.statement(ANSWER, &starters::sample(notation, &lab.document.known_labels), ""))
    });
    let choice = |(title, statement): (&str, String)| {
        let start = lab.editing(move |document, view| {
            (view.object, view.tab) = (ANSWER.into(), Tab::Edit);
            Ok(match document.find(ANSWER) {
                Some(old) => document.with_replaced(old.span.clone(), statement.trim_end()),
                None => document.with_statement(&statement),
            })
        });
        item(format!("Answer with a new {title}"), start)
    };
    drawn.into_iter().chain(written).map(choice).collect()
}

fn verdict_box(lab: &Lab, exercise: &Exercise, verdict: &Verdict) -> Html {
    let headline = html! {
        <p>
            if verdict.holds { <b class="holds">{ "✓ Right. " }</b> } else { <b class="problem">{ "✗ Not yet. " }</b> }
            { text::rich(&verdict.reason) }
        </p>
    };
    let runs: Html = match &verdict.witness {
        // The forest is the answer itself, so it must stay the one that the Run tab edits.
        Some(_) if exercise.task == Task::Separate => {
            let run = |name: &&str| {
                let shown = View { tab: Tab::Run, object: name.to_string(), forest: ANSWER.into(), ..View::default() };
                button(format!("Run it on {name}"), lab.showing(move |view| *view = shown.clone()))
            };
            exercise.subjects.iter().map(run).collect()
        }
        Some(witness) => html! { <>{ "Run it:" }{ text::witness(lab, ANSWER, witness) }</> },
        None => Html::default(),
    };
    html! { <div class={if verdict.holds { "is-right" } else { "is-wrong" }}>{ headline }<div class="row">{ runs }</div></div> }
}

#[component]
fn Teacher() -> Html {
    let lab = use_lab();
    let job = use_job(&lab, Some(HandOut));
    let address = use_memo(Same(job.answer.clone()), |handout| {
        let text = handout.0.as_ref()?;
        let shared = Shared { text: text.to_string(), view: View::opening(&Document::parse(text.as_str())) };
        Some(link::address(Route::Workbook, &shared))
    });
    let address = address.as_ref().clone();
    let handout = address.clone().map(|text| html! {
        <>
            <p class="try">{ "The link holds your whole workbook, with the solution. The page hides it, but a student can unpack it." }</p>
            <LinkBox name="Link for students" {text} />
        </>
    });
    let attempt = address
        .and_then(Result::ok)
        .map(|href| html! { <a class="grow" target="_blank" rel="noopener" {href}>{ "Try it as a student" }</a> });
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
