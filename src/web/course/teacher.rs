//! An exercise or a sheet as its teacher has it: the link for students, and the way to their marks.

use super::sheet::set_field;
use super::task;
use crate::course::exercise::Exercise;
use crate::course::handout::Purpose;
use crate::course::sheet::{Sheet, gives_partial_marks};
use crate::web::asking::use_job;
use crate::web::host;
use crate::web::jobs::course::HandOut;
use crate::web::lab::{Lab, Same, use_lab};
use crate::web::parts::controls::{button, primary, segmented};
use crate::web::parts::link::LinkBox;
use crate::web::parts::menu::{Menu, item};
use crate::web::parts::status::unanswered;
use crate::web::session::link::{self, Route, Shared};
use crate::web::session::marks::MarksAction;
use crate::web::session::{Action, Dialog, View};
use crate::workbook::Document;
use crate::workbook::syntax::card::EXERCISE;
use yew::prelude::*;

const PURPOSES: [(Purpose, &str); 2] = [(Purpose::Practice, "For practice"), (Purpose::Graded, "For graded work")];

#[component]
pub fn Teacher() -> Html {
    let lab = use_lab();
    let purpose = Purpose::of(&lab.document);
    let is_set = lab.document.card(EXERCISE).is_some();
    let job = use_job(&lab, is_set.then_some(HandOut));
    // A link from before the last edit might be of the other kind.
    let address = use_memo(Same(job.fresh().cloned()), |handout| {
        let text = handout.0.as_ref()?;
        let shared = Shared { text: text.to_string(), view: View::opening(&Document::parse(text.as_str())) };
        Some(link::address(Route::Workbook, &shared))
    });
    let open_form = lab.on(|_| Action::Dialog(Some(Dialog::Exercise)));
    if !is_set {
        return html! {
            <>
                <div class="course-text"><p>{ "Build the solution in this workbook, and then set the exercise." }</p></div>
                <div class="row">
                    { primary("Set the exercise…", open_form) }
                    <span class="grow" />
                    <Menu name="More" class="leftward">{ for sheet_items(&lab) }</Menu>
                </div>
            </>
        };
    }
    let warning = match purpose {
        Purpose::Practice => {
            "It marks answers by itself. It holds your workbook, with the solution, which a student can unpack."
        }
        Purpose::Graded => {
            "It holds no solution. It checks only an answer's form and your sample forests. Keep this workbook to mark with."
        }
    };
    let extent = if Sheet::is_in(&lab.document) {
        "This link is for the whole sheet. "
    } else {
        "This link is for your students. "
    };
    let address = address.as_ref().clone();
    let file = format!("{}-for-students.fl", host::file_stem(&lab.title()));
    let on_save = job.fresh().cloned().map(|text| Callback::from(move |_| host::download(&file, "text/plain", &text)));
    let save = on_save.clone().map(|save| item("Save the students' copy", save));
    let handout = address.clone().map(|text| html! { <LinkBox name="Link for students" {text} {on_save} /> });
    let attempt = address
        .and_then(Result::ok)
        .map(|href| html! { <a target="_blank" rel="noopener" {href}>{ "Try it as a student" }</a> });
    let choose = lab.on(|purpose| set_field("graded", if purpose == Purpose::Graded { "yes" } else { "" }.into()));
    html! {
        <>
            <div class="course-text" tabindex="0">
                <>{ for Exercise::required(&lab.document).iter().map(|exercise| task(exercise, &lab.document)) }</>
                { segmented("Kind of link", &PURPOSES, purpose, choose) }
                <p class="hint">{ extent }{ warning }</p>
                { handout.unwrap_or_else(|| unanswered(&lab, &job)) }
                <>{ for attempt }</>
            </div>
            <div class="row">
                { button("Change…", open_form) }
                { button("Mark…", lab.on(|_| Action::Marks(MarksAction::Add(Vec::new())))) }
                <span class="grow" />
                <Menu name="More" class="leftward">
                    { item("Add another exercise…", lab.on(|_| Action::Dialog(Some(Dialog::AddExercise)))) }
                    <>{ for sheet_items(&lab) }{ for save }</>
                    { super::print_item() }
                </Menu>
            </div>
        </>
    }
}

fn sheet_items(lab: &Lab) -> Option<Html> {
    let sheet = Sheet::of(&lab.document)?;
    let changing = |title: &'static str, change: fn(&mut Sheet)| item(title, lab.on(move |_| Action::on_sheet(change)));
    let switch_partial = match gives_partial_marks(&lab.document) {
        true => changing("Give no partial marks", |sheet| sheet.card = sheet.card.clone().with("partial", "off")),
        false => changing("Give partial marks", |sheet| sheet.card = sheet.card.clone().with("partial", "")),
    };
    Some(html! {
        <>
            if sheet.open > 0 { { changing("Move this exercise up", |sheet| sheet.move_to(sheet.open - 1)) } }
            if sheet.open + 1 < sheet.parts.len() {
                { changing("Move this exercise down", |sheet| sheet.move_to(sheet.open + 1)) }
            }
            if sheet.parts.len() > 1 { { changing("Remove this exercise", Sheet::remove_open) } }
            { switch_partial }
        </>
    })
}
