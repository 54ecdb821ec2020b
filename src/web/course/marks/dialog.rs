//! The dialog in which a teacher takes in a class's files, sees their marks, and takes those away.

use super::groups::wrong_answers;
use super::receive;
use super::table::table;
use crate::base::counted;
use crate::course::results::{CsvStyle, RULE, Scheme};
use crate::web::asking::use_job;
use crate::web::host;
use crate::web::jobs::grading::SchemeOf;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::{button, checkbox, primary, segmented};
use crate::web::parts::files::pick;
use crate::web::parts::status::unanswered;
use crate::web::session::Action;
use crate::web::session::marks::{Marks, MarksAction};
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

const ORDERS: [(bool, &str); 2] = [(false, "By student"), (true, "Wrong answers by language")];

fn on_click(lab: &Lab, action: fn() -> MarksAction) -> Callback<MouseEvent> {
    lab.on(move |_| Action::Marks(action()))
}

#[component]
pub fn MarksDialog() -> Html {
    let lab = use_lab();
    let is_grouped = use_state_eq(|| false);
    let is_clearing = use_state_eq(|| false);
    let reading = use_job(&lab, lab.marks.as_ref().map(|marks| SchemeOf(marks.teacher.clone())));
    let Some(marks) = &lab.marks else { return Html::default() };
    if marks.undecided.is_some() {
        return other_sheet(&lab, marks);
    }
    let Some(scheme) = &marks.scheme else { return unanswered(&lab, &reading) };
    let switch = lab.on(|is_on| Action::Marks(MarksAction::GivePartialMarks(is_on)));
    let choose_order = with!(is_grouped => move |order| is_grouped.set(order));
    let ask = |is_asked: bool| Callback::from(with!(is_clearing => move |_| is_clearing.set(is_asked)));
    let clear = with!(lab, is_clearing => move |_| {
        is_clearing.set(false);
        lab.send(Action::Marks(MarksAction::Clear));
    });
    html! {
        <div class="gradebook">
            { intake(&lab, marks) }
            { skipped(marks) }
            if !marks.reports.is_empty() {
                <div class="row">
                    { segmented("Order", &ORDERS, *is_grouped, choose_order.into()) }
                    if scheme.has_points { { checkbox("Partial marks", scheme.gives_partial_marks, switch) } }
                    <span class="grow" />
                    if marks.waiting.is_empty() || marks.is_stopped {
                        { button("Clear…", ask(true)) }
                        { download(&lab, marks, scheme) }
                    }
                </div>
                if *is_clearing {
                    <div class="row" role="alert">
                        <p class="grow problem">{ format!("Discard the marks of {}?", counted(marks.file_count(), "file")) }</p>
                        { button("Discard them", clear.into()) }
                        { button("Keep them", ask(false)) }
                    </div>
                }
                if scheme.has_points && scheme.gives_partial_marks { <p class="hint">{ RULE }</p> }
                if *is_grouped {
                    { wrong_answers(&lab, &marks.reports, scheme) }
                } else {
                    { table(&lab, marks, scheme) }
                }
            }
        </div>
    }
}

fn download(lab: &Lab, marks: &Rc<Marks>, scheme: &Rc<Scheme>) -> Html {
    let choose_style = lab.on(|has_semicolons| {
        Action::Marks(MarksAction::Style(if has_semicolons { CsvStyle::Semicolons } else { CsvStyle::Commas }))
    });
    let save = with!(marks, scheme => move |_| {
        host::download(&format!("{}-marks.csv", host::file_stem(&marks.title)), "text/csv", &marks.csv(&scheme));
    });
    html! {
        <>
            { checkbox("Semicolons and decimal commas", marks.style == CsvStyle::Semicolons, choose_style) }
            { primary("Download the CSV", save.into()) }
        </>
    }
}

/// Asks what is to become of the marks of another sheet.
fn other_sheet(lab: &Lab, marks: &Rc<Marks>) -> Html {
    let files = counted(marks.file_count(), "file");
    html! {
        <div class="gradebook">
            <p role="alert">
                { format!("You have marked {files} for “{}”, and the open workbook has other exercises. ", marks.title) }
                { "Those marks are not stored anywhere, so download them if you need them." }
            </p>
            if let Some(scheme) = &marks.scheme { <div class="row">{ download(lab, marks, scheme) }</div> }
            <div class="row">
                { button("Discard those marks", on_click(lab, || MarksAction::Clear)) }
                { button("Mark those files by this workbook", on_click(lab, || MarksAction::MarkAgain)) }
            </div>
        </div>
    }
}

fn intake(lab: &Lab, marks: &Marks) -> Html {
    let onchange = Callback::from(with!(lab => move |event: Event| {
        receive(&lab, &event);
        event.target_unchecked_into::<HtmlInputElement>().set_value("");
    }));
    let done = marks.reports.len();
    let all = marks.file_count();
    let status = match all {
        0 => "Drop the students' files here: single files, a folder, or a zip from your learning platform. Nothing is uploaded.".into(),
        _ if done < all => format!("{done} of {all} marked."),
        _ => format!("{} marked. Drop more to add them.", counted(done, "file")),
    };
    html! {
        <div class={classes!("row", "intake", (all == 0).then_some("empty"))}>
            <p class="grow" role="status">{ status }</p>
            if done < all {
                <progress aria-label="Marking" value={done.to_string()} max={all.to_string()} />
                if marks.is_stopped {
                    { button("Go on", on_click(lab, || MarksAction::Stop(false))) }
                } else {
                    { button("Stop", on_click(lab, || MarksAction::Stop(true))) }
                }
            }
            { button("Choose files…", Callback::from(|_| pick("submission-picker"))) }
            { button("Choose a folder…", Callback::from(|_| pick("folder-picker"))) }
            <input id="submission-picker" type="file" multiple=true hidden=true onchange={&onchange} />
            <input id="folder-picker" type="file" webkitdirectory=true hidden=true {onchange} />
        </div>
    }
}

fn skipped(marks: &Marks) -> Html {
    html! {
        if !marks.skipped.is_empty() {
            <details class="skipped">
                <summary>{ format!("{} skipped, which an operating system or an editor made", counted(marks.skipped.len(), "item")) }</summary>
                <ul aria-label="Skipped" tabindex="0">{ for marks.skipped.iter().map(|path| html! { <li>{ path }</li> }) }</ul>
            </details>
        }
    }
}
