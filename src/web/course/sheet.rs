//! A sheet's row of exercises, and the student's name and file.

use super::catalogue;
use crate::course::exercise::Exercise;
use crate::course::path;
use crate::course::sheet::Sheet;
use crate::web::host;
use crate::web::lab::{Lab, with};
use crate::web::parts::controls::{button, primary};
use crate::web::parts::field::Field;
use crate::web::parts::icon::Icon;
use crate::web::session::{Action, Dialog, View};
use crate::workbook::Document;
use crate::workbook::syntax::card::SHEET;
use yew::prelude::*;

/// One step of undo, after which the sheet's open exercise is shown.
pub fn change(apply: impl FnOnce(&mut Sheet) + 'static) -> Action {
    Action::edit(|document, view| {
        let mut sheet = Sheet::around(document);
        apply(&mut sheet);
        let text = sheet.text();
        *view = View::opening(&Document::parse(text.as_str()));
        Ok(text)
    })
}

/// Sets a field of the sheet itself.
pub fn set_field(name: &'static str, text: String) -> Action {
    Action::edit(move |document, _| Ok(document.with_card(&Sheet::around(document).card.with(name, &text))))
}

/// Differs between the exercises of a sheet, so that views start afresh with each.
pub fn place(document: &Document) -> &str {
    document.card(SHEET).map_or("", |(card, _)| card.text("open"))
}

pub fn next_exercise(lab: &Lab) -> Option<Html> {
    let next = Sheet::of(&lab.document).filter(|sheet| sheet.open + 1 < sheet.parts.len())?.open + 1;
    Some(primary("Next exercise", lab.on(move |_| change(move |sheet| sheet.open = next))))
}

pub fn bar(lab: &Lab, sheet: &Sheet) -> Html {
    let is_students = Exercise::required(&lab.document).is_ok_and(|exercise| exercise.is_handed_out());
    let progress = catalogue::progress();
    let choice = |(number, goal): (usize, String)| {
        let is_solved = is_students && progress.has(&goal);
        let name = format!("Exercise {}{}", number + 1, if is_solved { ", solved" } else { "" });
        let onclick = lab.on(move |_| change(move |sheet| sheet.open = number));
        html! {
            <button key={number} type="button" aria-label={name} aria-pressed={(number == sheet.open).to_string()} {onclick}>
                { number + 1 }if is_solved { <span class="holds">{ "✓" }</span> }
            </button>
        }
    };
    let student = sheet.card.text("student").to_owned();
    let hand_in = with!(lab, student => move |_| hand_in(&lab, &student));
    html! {
        <section class="sheet-bar" aria-label="Sheet">
            <div class="row" role="group" aria-label="Exercises">
                <>{ for path::goals_of(&lab.document).into_iter().enumerate().map(choice) }</>
                if !is_students { { Icon::PLUS.button("Add an exercise", true, lab.on(|_| Action::Dialog(Some(Dialog::AddExercise)))) } }
            </div>
            if is_students {
                <div class="row">
                    <Field name="Your name" placeholder="Your name" class="grow" value={student} on_commit={lab.on(|name| set_field("student", name))} />
                    { button("Save to hand in", hand_in.into()) }
                </div>
            }
        </section>
    }
}

fn hand_in(lab: &Lab, student: &str) {
    if student.is_empty() {
        host::select_text("[aria-label='Your name']");
        return lab.send(Action::problem("Type your name first, so that your teacher knows whose file it is."));
    }
    let file = format!("{}-{}.fl", host::file_stem(&lab.title()), host::file_stem(student));
    host::download(&file, "text/plain", &lab.typed.versioned());
}
