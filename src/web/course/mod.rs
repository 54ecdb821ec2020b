//! What a course adds to the page: the lesson or exercise beside the views, and the dialogs that list and set them.

pub mod adding;
pub mod catalogue;
mod checks;
pub mod exercise_form;
pub mod gallery;
mod given;
pub mod hosted;
pub mod learn;
mod lesson;
pub mod marks;
pub mod paper;
mod practice;
pub mod sheet;
mod student;
mod teacher;

use crate::course::exercise::{Exercise, points_text};
use crate::course::path::{Genre, goals_of};
use crate::course::sheet::Sheet;
use crate::web::host;
use crate::web::lab::{Lab, use_lab};
use crate::web::parts::controls::{button, primary, toggle};
use crate::web::parts::icon::Icon;
use crate::web::parts::menu::item;
use crate::web::parts::text::prose;
use crate::web::session::{Action, Dialog};
use crate::workbook::Document;
use yew::prelude::*;

pub fn panel(lab: &Lab) -> Option<Html> {
    match Genre::of(&lab.document) {
        Genre::Exercise | Genre::Sheet => Some(html! { <Exercises key={lab.opened} /> }),
        Genre::Lesson => Some(html! { <lesson::LessonPanel key={lab.opened} /> }),
        Genre::Example => None,
    }
}

/// On a narrow screen the lesson or exercise lies over the view, which may need its room.
pub fn fold_button(is_folded: bool, onclick: Callback<MouseEvent>) -> Html {
    let name = if is_folded { "Show the task" } else { "Hide the task" };
    html! {
        <button type="button" class="quiet fold-course" aria-label={name} {onclick}>
            if is_folded { { name } }
            { Icon::FORWARD.html() }
        </button>
    }
}

pub fn is_teachers_copy(document: &Document) -> bool {
    let is_students = Exercise::required(document).is_ok_and(|exercise| exercise.is_handed_out());
    matches!(Genre::of(document), Genre::Exercise | Genre::Sheet) && !is_students
}

#[component]
fn Exercises() -> Html {
    let lab = use_lab();
    let redraw = use_force_update();
    // Working them out unseals every exercise, which a step of the player need not do.
    let goals = use_memo(lab.document.clone(), |document| goals_of(document));
    let on_solved = Callback::from(move |()| redraw.force_update());
    let content = match is_teachers_copy(&lab.document) {
        true => html! { <teacher::Teacher /> },
        false => html! { <student::Student key={sheet::place(&lab.document)} {on_solved} /> },
    };
    html! {
        <div class="course">
            <>{ sheet::bar(&lab, &goals) }</>
            <section aria-label="Exercise">{ content }</section>
        </div>
    }
}

/// Its heading and its words. In a sheet the page's title is the sheet's, so the exercise's own stands here.
fn task(exercise: &Exercise, document: &Document) -> Html {
    let title = document.title().filter(|_| Sheet::is_in(document));
    let has_points = Sheet::is_in(document) || exercise.card.field("points").is_some();
    let facts = [
        Some(title.map_or("Exercise", |_| exercise.task.title()).to_owned()),
        exercise.card.field("level").map(|level| level.text.clone()),
        has_points.then(|| points(exercise.points)),
        (!exercise.is_handed_out()).then(|| "the teacher's copy".into()),
    ];
    html! {
        <>
            <h2>{ facts.into_iter().flatten().collect::<Vec<_>>().join(", ") }</h2>
            <h3>{ title.unwrap_or(exercise.task.title()) }</h3>
            { for exercise.card.texts("task").map(|text| html! { <p>{ prose(text) }</p> }) }
        </>
    }
}

fn points(points: f64) -> String {
    format!("{} point{}", points_text(points), if points == 1.0 { "" } else { "s" })
}

/// The button to what follows the open workbook in its course.
fn onward(lab: &Lab) -> Html {
    match catalogue::after(&lab.document) {
        _ if host::is_embedded() => Html::default(),
        Some(next) => primary(format!("Next {}", next.genre.noun()), lab.on(|_| catalogue::take_up(next))),
        None => button("Lessons and exercises", lab.on(|_| Action::Dialog(Some(Dialog::Learn)))),
    }
}

fn print_item() -> Html {
    item("Print…", Callback::from(|_| host::print()))
}

/// An id that no other teacher's exercise is likely to have.
fn new_id() -> String {
    format!("{:07x}{:05x}", host::random(1 << 28), host::random(1 << 20))
}

/// Stands in for the list of objects, where that is hidden.
fn objects(lab: &Lab) -> Html {
    let choice = |name: &str| {
        let (document, chosen) = (lab.document.clone(), name.to_owned());
        toggle(name, name == lab.view.object, lab.showing(move |view| view.select(&document, &chosen)))
    };
    html! {
        if lab.is_presenting || host::is_embedded() {
            <div class="row" role="group" aria-label="Objects">{ for lab.document.names().take(12).map(choice) }</div>
        }
    }
}
