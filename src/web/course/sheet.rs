//! A sheet's row of exercises, and the student's name and file.

use super::catalogue;
use crate::course::exercise::Exercise;
use crate::course::path::Goal;
use crate::course::sheet::{self, Sheet};
use crate::web::asking::use_job;
use crate::web::host;
use crate::web::jobs::course::Unfinished;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::{button, primary};
use crate::web::parts::field::Field;
use crate::web::parts::icon::Icon;
use crate::web::parts::text::prose;
use crate::web::session::{Action, Dialog};
use crate::workbook::Document;
use crate::workbook::syntax::card::SHEET;
use yew::prelude::*;

/// Sets a field of the sheet, or of a lone exercise.
pub fn set_field(name: &'static str, text: String) -> Action {
    Action::edit(move |document, _| Ok(sheet::with_field(document, name, &text)))
}

/// Whether it is a student's copy that is handed in under a name.
pub fn is_signed(document: &Document) -> bool {
    Exercise::required(document).is_ok_and(|exercise| {
        exercise.is_handed_out()
            && (Sheet::is_in(document) || exercise.lacks_solution() || exercise.card.field("points").is_some())
    })
}

/// Differs between the exercises of a sheet, so that views start afresh with each.
pub fn place(document: &Document) -> &str {
    document.card(SHEET).map_or("", |(card, _)| card.text("open"))
}

pub fn next_exercise(lab: &Lab) -> Option<Html> {
    let next = Sheet::of(&lab.document).filter(|sheet| sheet.open + 1 < sheet.parts.len())?.open + 1;
    Some(primary("Next exercise", lab.on(move |_| Action::OpenExercise(next))))
}

/// `goals` are those of the workbook's exercises.
pub fn bar(lab: &Lab, goals: &[Goal]) -> Html {
    let sheet = Sheet::of(&lab.document);
    let is_signed = is_signed(&lab.document);
    html! {
        if sheet.is_some() || is_signed {
            <section class="sheet-bar" aria-label="Sheet">
                { sheet.map(|sheet| exercises(lab, &sheet, goals, is_signed)).unwrap_or_default() }
                if is_signed { <HandIn /> }
            </section>
        }
    }
}

fn exercises(lab: &Lab, sheet: &Sheet, goals: &[Goal], is_students: bool) -> Html {
    let progress = catalogue::progress();
    let choice = |(number, goal): (usize, &Goal)| {
        let is_solved = is_students && progress.has_reached(goal);
        let name = format!("Exercise {}{}", number + 1, if is_solved { ", solved" } else { "" });
        let onclick = lab.on(move |_| Action::OpenExercise(number));
        html! {
            <button key={number} type="button" aria-label={name}
                aria-pressed={(number == sheet.open).to_string()} {onclick}>
                { number + 1 }if is_solved { <span class="holds">{ "✓" }</span> }
            </button>
        }
    };
    html! {
        <div class="row" role="group" aria-label="Exercises">
            <>{ for goals.iter().enumerate().map(choice) }</>
            if !is_students {
                { Icon::PLUS.button("Add an exercise", true, lab.on(|_| Action::Dialog(Some(Dialog::AddExercise)))) }
            }
        </div>
    }
}

#[component]
fn HandIn() -> Html {
    let lab = use_lab();
    let student = sheet::student(&lab.document);
    let saved = use_state_eq(|| None);
    let is_saved = saved.as_ref() == Some(&lab.typed.text);
    let remarks = use_job(&lab, is_saved.then_some(Unfinished)).fresh().cloned();
    let typo = lab.typed.errors.first().map(|_| "The workbook's text has an error.".to_owned());
    let remarks: Vec<String> = typo.into_iter().chain(remarks.iter().flat_map(|remarks| remarks.to_vec())).collect();
    let save = with!(lab, student => move |_| {
        if student.is_empty() {
            host::select_text("[aria-label='Your name']");
            return lab.send(Action::problem("Type your name first, so that your teacher knows whose file it is."));
        }
        let file = format!("{}-{}.fl", host::file_stem(&lab.title()), host::file_stem(&student));
        host::download(&file, "text/plain", &lab.typed.versioned());
        saved.set(Some(lab.typed.text.clone()));
    });
    html! {
        <>
            <div class="row">
                <Field name="Your name" placeholder="Your name" class="grow" value={student}
                    on_commit={lab.on(|name| set_field("student", name))} />
                { button("Save to hand in", save.into()) }
            </div>
            if is_saved && !remarks.is_empty() {
                <p class="problem" role="alert">{ prose(&format!("The file is saved. {}", remarks.join(" "))) }</p>
            }
        </>
    }
}
