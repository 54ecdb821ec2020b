//! An exercise as a student has it: its task, its hints and its mark.

use super::given::given;
use super::practice::another_like_this;
use super::{catalogue, objects, onward, sheet, task};
use crate::automaton::Model;
use crate::course::exercise::{ANSWER, Exercise, Task};
use crate::course::path;
use crate::course::sheet::Sheet;
use crate::web::asking::use_job;
use crate::web::host;
use crate::web::jobs::course::{Mark, Original};
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::{button, primary};
use crate::web::parts::field::Field;
use crate::web::parts::files::save_file;
use crate::web::parts::menu::{Menu, item};
use crate::web::parts::starters;
use crate::web::parts::status::unanswered;
use crate::web::parts::text::{self, prose};
use crate::web::session::{Action, Tab, View};
use crate::workbook::syntax::block::print_facts;
use crate::workbook::syntax::passage::Notation;
use crate::workbook::{Document, Verdict};
use yew::prelude::*;

fn instruction(task: Task) -> &'static str {
    match task {
        Task::Draw => "Draw it in `Answer`. A missing transition rejects. The menu `More` has other models.",
        Task::Formula => "Write it in `Answer`.",
        Task::Separate => "Draw or type it in `Answer`. It must be in exactly one of the two.",
        Task::Minimize => "Change `Answer` until no state can be spared. A rejecting sink may be left out.",
        Task::Determinize => "Draw it in `Answer`. A missing transition rejects, so the empty set may be left out.",
        Task::PredictRun => "The player waits. Which state does its next step give?",
        Task::PredictMinimization => {
            "The player waits. Give the horizontal classes after this round, as in `s1 s2 | s3`."
        }
    }
}

/// The ids under which the open exercise is recorded as solved.
fn solved_ids(document: &Document) -> Vec<String> {
    match catalogue::built_in_id(document) {
        Some(id) => vec![id],
        None => path::goals_of(document).swap_remove(Sheet::around(document).open).ids,
    }
}

#[derive(Properties, PartialEq)]
pub struct StudentProps {
    pub on_solved: Callback<()>,
}

#[component]
pub fn Student(StudentProps { on_solved }: &StudentProps) -> Html {
    let lab = use_lab();
    let (hints_shown, is_checked) = (use_state_eq(|| 0), use_state_eq(|| false));
    let job = use_job(&lab, is_checked.then_some(Mark));
    let is_graded = Exercise::required(&lab.document).is_ok_and(|exercise| exercise.lacks_solution());
    let passes = job.fresh().is_some_and(|verdict| verdict.holds) && lab.typed.errors.is_empty();
    let is_right = passes && !is_graded;
    use_effect_with(
        is_right,
        with!(lab, on_solved => move |&is_right| {
            if is_right {
                catalogue::record(solved_ids(&lab.document));
                on_solved.emit(());
            }
        }),
    );
    let fresh = use_job(&lab, Some(Original)).answer;
    let handout = use_memo(fresh.clone(), |fresh| fresh.as_ref().map(|text| Document::parse(text.as_str())));
    let Ok(exercise) = Exercise::required(&lab.document) else { return Html::default() };
    let altered = handout.as_ref().as_ref().and_then(|handout| exercise.changed(&lab.document, handout));
    let restart = fresh.map(|text| {
        lab.editing(move |document, view| {
            *view = View::opening(document);
            let Some(mut sheet) = Sheet::of(document) else { return Ok(text.to_string()) };
            sheet.parts[sheet.open] = text.to_string();
            Ok(sheet.text())
        })
    });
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
    let is_in_sheet = Sheet::is_in(&lab.document);
    let next =
        passes.then(|| sheet::next_exercise(&lab).or_else(|| (is_right && !host::is_embedded()).then(|| onward(&lab))));
    html! {
        <>
            <div class="course-text" tabindex="0">
                { task(&exercise, &lab.document) }
                <p class="hint">{ prose(instruction(exercise.task)) }</p>
                if let Some(name) = altered {
                    <p class="problem" role="alert">{ format!("{name} has been changed, but the mark goes by the original. Undo, or start again.") }</p>
                }
                { given(&exercise, &lab.document) }
                { for hints.iter().take(*hints_shown).map(|hint| html! { <p class="try"><b>{ "Hint. " }</b>{ prose(hint) }</p> }) }
                { objects(&lab) }
                if exercise.task.is_prediction() {
                    <Field name="Your prediction" placeholder="Your prediction" class="mono"
                        value={exercise.card.text("answer").to_owned()} on_commit={predict} />
                }
            </div>
            <div class="row">
                if let Some(next) = next.flatten() {
                    { next }
                } else if !*is_checked {
                    { primary("Check", with!(is_checked => move |_| is_checked.set(true)).into()) }
                } else {
                    { button("Stop checking", with!(is_checked => move |_| is_checked.set(false)).into()) }
                }
                if *hints_shown < hints.len() && !is_right {
                    { button("Hint", with!(hints_shown => move |_| hints_shown.set(*hints_shown + 1)).into()) }
                }
                if !is_in_sheet && !is_graded { { another_like_this(&lab, exercise.task) } }
                <span class="grow" />
                <Menu name="More" class="leftward">
                    if !sheet::is_signed(&lab.document) {
                        { item("Save to hand in", with!(lab => move |_| save_file(&lab)).into()) }
                    }
                    { super::print_item() }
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
    let is_right = verdict.holds && !exercise.lacks_solution();
    let headline = html! {
        <p>
            if !verdict.holds { <b class="problem">{ "✗ Not yet. " }</b> }
            if is_right { <b class="holds">{ "✓ Right. " }</b> }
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
    let class = classes!(is_right.then_some("is-right"), (!verdict.holds).then_some("is-wrong"));
    html! { <div {class}>{ headline }<div class="row">{ runs }</div></div> }
}
