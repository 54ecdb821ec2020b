//! Marking a class's work: taking in its files, having the worker mark them, and looking at one answer.

pub mod dialog;
mod groups;
mod table;

use crate::course::results::Report;
use crate::course::submissions::Submission;
use crate::web::asking::{Stop, use_job};
use crate::web::host;
use crate::web::jobs::grading::{Grade, Graded, SchemeOf};
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::button;
use crate::web::parts::files::bytes;
use crate::web::session::marks::MarksAction;
use crate::web::session::{Action, Dialog};
use gloo_timers::callback::Timeout;
use js_sys::Array;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use yew::prelude::*;

/// Each answer's work is bounded too. This is for a file that escapes that bound.
const SECONDS_A_FILE: u32 = 120;

fn send(lab: &Lab, action: MarksAction) {
    lab.send(Action::Marks(action));
}

/// Takes in the files of a drop or of a picker, with those in folders.
pub fn receive(lab: &Lab, event: &Event) {
    let found = JsFuture::from(host::files_of(event));
    let lab = lab.clone();
    wasm_bindgen_futures::spawn_local(async move {
        let mut files = Vec::new();
        for pair in found.await.iter().flat_map(|pairs| Array::from(pairs).to_vec()) {
            let pair = Array::from(&pair);
            let file = pair.get(0).as_string().unwrap_or_default();
            files.push(Submission { file, content: bytes(&pair.get(1).unchecked_into()).await });
        }
        files.sort_by(|one, other| one.file.cmp(&other.file));
        send(&lab, MarksAction::Add(files));
    });
}

/// Whether a drop is meant as students' work, and not as a workbook to open.
pub fn wants_drop(lab: &Lab, event: &DragEvent) -> bool {
    let is_on_sheet = lab.dialog == Some(Dialog::Marks) || host::within(event, ".course").is_some();
    let has_files = event.data_transfer().and_then(|data| data.files()).is_some_and(|files| files.length() > 0);
    has_files && super::is_teachers_copy(&lab.document) && (is_on_sheet || host::has_bundle(event.data_transfer()))
}

/// It shows nothing, and goes on while the table is closed.
#[component]
pub fn Marker() -> Html {
    let lab = use_lab();
    let marks = lab.marks.as_deref();
    let unread = marks.filter(|marks| marks.scheme.is_none()).map(|marks| SchemeOf(marks.teacher.clone()));
    let scheme = use_job(&lab, unread).fresh().cloned();
    use_effect_with(
        scheme,
        with!(lab => move |scheme| scheme.iter().for_each(|scheme| send(&lab, MarksAction::Scheme(scheme.clone())))),
    );

    let running = marks.filter(|marks| !marks.is_stopped);
    let ready = running.and_then(|marks| Some((marks, marks.scheme.clone()?, marks.waiting.first()?)));
    let job =
        ready.as_ref().map(|(marks, _, first)| Grade { teacher: marks.teacher.clone(), submission: Rc::clone(first) });
    let reply = use_job(&lab, job.clone());
    let failed = |reason: &str| {
        let (_, scheme, first) = ready.as_ref()?;
        Some(Graded::Report(Rc::new(Report::unreadable(&first.file, reason, scheme))))
    };
    let finished = match &reply.stop {
        None => reply.fresh().map(|graded| graded.as_ref().clone()),
        Some(Stop::Failed(error)) => failed(&error.to_string()),
        Some(Stop::Interrupted(reason)) => failed(&format!("It was not marked. {reason}")),
    };
    let delay = if finished.is_some() { 0 } else { SECONDS_A_FILE * 1000 };
    let graded =
        finished.or_else(|| failed(&format!("Marking it took more than {SECONDS_A_FILE} seconds, and was stopped.")));
    use_effect_with((job, delay), move |(job, delay)| {
        let action = job.clone().zip(graded).map(|(job, graded)| MarksAction::Graded(job.submission, graded));
        let timer = action.map(|action| Timeout::new(*delay, move || send(&lab, action)));
        move || drop(timer)
    });
    Html::default()
}

/// While a student's answer is open, whose it is.
pub fn review_banner(lab: &Lab) -> Option<Html> {
    let review = lab.marks.as_ref()?.review.as_ref()?;
    let whose = format!("{}, exercise {}. ", review.report.name(), review.exercise + 1);
    Some(html! {
        <div class="banner calm">
            <p><b>{ whose }</b>{ review.report.reason_for(review.exercise) }</p>
            { button("Back to the marks", lab.on(|_| Action::Marks(MarksAction::Return))) }
        </div>
    })
}
