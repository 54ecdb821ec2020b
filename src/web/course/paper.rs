//! A whole lesson or sheet, for the printer. It is in the page only while that prints.

use super::points;
use crate::base::budget::{Budget, Limits};
use crate::course::exercise::{ANSWER, Exercise, Task};
use crate::course::lesson::{Page, pages};
use crate::course::path::Genre;
use crate::course::sheet::Sheet;
use crate::story::Viewing;
use crate::web::host;
use crate::web::lab::use_lab;
use crate::web::parts::shapes::still;
use crate::web::parts::text::prose;
use crate::web::session::View;
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use gloo_events::EventListener;
use std::rc::Rc;
use yew::prelude::*;

/// The printer does not wait for a worker, so only what is soon done is drawn.
const LIMITS: Limits = Limits { cells: 1 << 14, memory: 16 << 20 };
const MAX_TEXT_LINES: usize = 40;

#[component]
pub fn Paper() -> Html {
    let lab = use_lab();
    let is_printing = use_state_eq(|| false);
    let setter = is_printing.setter();
    use_effect_with((), move |()| {
        let listeners = [("beforeprint", true), ("afterprint", false)].map(|(name, is_on)| {
            let setter = setter.clone();
            EventListener::new(&host::window(), name, move |_| setter.set(is_on))
        });
        move || drop(listeners)
    });
    let content = match Genre::of(&lab.document) {
        _ if !*is_printing => return Html::default(),
        Genre::Example => Html::default(),
        Genre::Lesson => lesson(&lab.document),
        Genre::Exercise | Genre::Sheet => sheet(&Sheet::around(&lab.document)),
    };
    html! { <article class="printed"><h1>{ lab.title() }</h1>{ content }</article> }
}

/// A formula or a list of rules as its text, and anything else as its picture.
fn figure(document: &Rc<Document>, name: &str) -> Option<Html> {
    let statement = document.find(name)?;
    let content = match document.passage(name) {
        Some((_, text)) if text.lines().count() <= MAX_TEXT_LINES => html! { <pre>{ text }</pre> },
        _ => {
            let mut evaluator = Evaluator::new("", document.clone());
            evaluator.budget = Budget::new(LIMITS);
            let frame = evaluator.illustration(name).ok()?.show(0, &Viewing::default()).ok()?;
            let scene = &frame.pictures().next().filter(|picture| !picture.scene.items.is_empty())?.scene;
            still(scene, scene.bounds().grown(8.0), "figure")
        }
    };
    let definition = statement.expression().map(|expression| format!(" = {}", &document.text[expression.span.clone()]));
    Some(html! { <figure>{ content }<figcaption><code>{ name }{ for definition }</code></figcaption></figure> })
}

fn lesson(document: &Rc<Document>) -> Html {
    let mut shown: Vec<String> = Vec::new();
    let section = |(number, page): (usize, Page)| {
        let view = View::default().turned(document, number).unwrap_or_default();
        let mut figures = Vec::new();
        for name in [view.object, view.other, view.forest] {
            if !shown.contains(&name) {
                figures.extend(figure(document, &name));
                shown.push(name);
            }
        }
        html! {
            <section>
                <h2>{ format!("{}. {}", number + 1, page.title().replace('`', "")) }</h2>
                <>{ for page.paragraphs().map(super::lesson::paragraph) }</>
                <div class="plates">{ for figures }</div>
            </section>
        }
    };
    pages(document).into_iter().enumerate().map(section).collect()
}

/// A teacher's copy prints as the students see it, without its solutions.
fn sheet(sheet: &Sheet) -> Html {
    let section = |(document, number): (Document, usize)| {
        let document = Rc::new(document);
        let exercise = Exercise::required(&document).ok()?;
        let given = exercise.subjects.iter().copied().filter(|_| exercise.task != Task::Draw);
        let answer =
            exercise.card.field("answer").map(|answer| html! { <p>{ "Answer: " }<code>{ &answer.text }</code></p> });
        Some(html! {
            <section>
                <h2>{ format!("{number}. {} ", document.title().unwrap_or("")) }<span class="hint">{ points(exercise.points) }</span></h2>
                <p><b>{ exercise.task.title() }{ "." }</b></p>
                <>{ for exercise.card.texts("task").map(|text| html! { <p>{ prose(text) }</p> }) }</>
                if exercise.task.is_prediction() { <p>{ format!("The question is put at step {}.", exercise.step) }</p> }
                <div class="plates">{ for given.chain([ANSWER]).filter_map(|name| figure(&document, name)) }</div>
                <>{ for answer }</>
            </section>
        })
    };
    html! {
        <>
            <p class="student">{ "Name: " }{ sheet.card.text("student") }</p>
            { for sheet.documents().zip(1..).filter_map(section) }
        </>
    }
}
