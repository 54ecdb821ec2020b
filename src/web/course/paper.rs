//! A whole lesson or sheet, for the printer. It is in the page only while that prints.

use super::points;
use crate::base::budget::{Budget, Limits};
use crate::base::rich::{Rich, rich};
use crate::course::exercise::{ANSWER, Exercise, Task, is_alike};
use crate::course::handout::{Purpose, for_students, original};
use crate::course::lesson::{Page, pages};
use crate::course::path::Genre;
use crate::course::prediction;
use crate::course::sheet::Sheet;
use crate::draw::Scene;
use crate::story::Viewing;
use crate::story::slides::{Body, Slide};
use crate::web::host;
use crate::web::lab::use_lab;
use crate::web::parts::shapes::still;
use crate::web::parts::text::{self, prose};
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

fn evaluator(document: &Rc<Document>) -> Evaluator {
    let mut evaluator = Evaluator::new("", document.clone());
    evaluator.budget = Budget::new(LIMITS);
    evaluator
}

fn drawn(scene: &Scene) -> Html {
    still(scene, scene.bounds().grown(8.0), "figure")
}

/// A formula or a list of rules as its text, and anything else as its picture.
fn figure(document: &Rc<Document>, name: &str) -> Option<Html> {
    let statement = document.find(name)?;
    let content = match document.passage(name) {
        Some((_, text)) if text.lines().count() <= MAX_TEXT_LINES => html! { <pre>{ text }</pre> },
        _ => {
            let frame = evaluator(document).illustration(name).ok()?.show(0, &Viewing::default()).ok()?;
            drawn(&frame.pictures().next().filter(|picture| !picture.scene.items.is_empty())?.scene)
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

/// The step at which a prediction is asked for, since paper has no player.
fn question(exercise: &Exercise, document: &Rc<Document>) -> Option<Html> {
    let frame =
        evaluator(document).story(&prediction::topic(exercise)).ok()?.show(exercise.step, &Viewing::default()).ok()?;
    let mut lines = Vec::new();
    let picture =
        frame.pictures().next().filter(|_| exercise.task == Task::PredictRun).map(|picture| drawn(&picture.scene));
    let slide = Slide::from(frame);
    for block in slide.columns.iter().flat_map(|column| &column.blocks) {
        if let Body::Lines(classes) = &block.body {
            lines.push(rich!(format!("{}: ", block.caption), Rich::join(classes, ", ")));
        }
    }
    let asked = match exercise.task {
        Task::PredictRun => "Which state does the next step give?",
        _ => "Which horizontal classes does this round end with?",
    };
    lines.extend(slide.sentences.into_iter().chain([asked.into()]));
    Some(html! { <>{ for picture }{ for lines.iter().map(|line| html! { <p>{ text::rich(line) }</p> }) }</> })
}

/// A teacher's copy prints as the students get it, and a student's with the answers.
fn sheet(sheet: &Sheet) -> Html {
    let section = |(own, number): (Document, usize)| {
        let own = Rc::new(own);
        let is_students = Exercise::required(&own).ok()?.is_handed_out();
        let handout =
            if is_students { original(&evaluator(&own)) } else { for_students(&evaluator(&own), Purpose::Graded) };
        let handout = Rc::new(Document::parse(handout.unwrap_or_default()));
        let document = if is_students { &own } else { &handout };
        let exercise = Exercise::required(document).or_else(|_| Exercise::required(&own)).ok()?;
        let is_worth_showing = !is_alike(ANSWER, document, &handout) || document.block(ANSWER).is_some();
        let names = exercise.subjects.iter().copied().chain(is_worth_showing.then_some(ANSWER));
        let answer =
            exercise.card.field("answer").map(|answer| html! { <p>{ "Answer: " }<code>{ &answer.text }</code></p> });
        Some(html! {
            <section>
                <h2>{ format!("{number}. {} ", exercise.title(&own)) }<span
                    class="hint">{ points(exercise.points) }</span></h2>
                <p><b>{ exercise.task.title() }{ "." }</b></p>
                <>{ for exercise.card.texts("task").map(|text| html! { <p>{ prose(text) }</p> }) }</>
                <div class="plates">{ for names.filter_map(|name| figure(document, name)) }</div>
                if exercise.task.is_prediction() { { question(&exercise, document).unwrap_or_default() } }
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
