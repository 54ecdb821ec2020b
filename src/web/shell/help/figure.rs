//! A small live picture in the manual.

use crate::story::frame::Picture;
use crate::story::slides::said;
use crate::web::asking::use_steady_job;
use crate::web::jobs::course::Illustrate;
use crate::web::lab::use_lab;
use crate::web::parts::controls::button;
use crate::web::parts::icon::Icon;
use crate::web::parts::shapes::still;
use crate::web::parts::text;
use crate::web::session::storage::Home;
use crate::web::session::{Action, View};
use crate::workbook::Document;
use std::rc::Rc;
use yew::prelude::*;

/// Opens a workbook of the manual on the value of an expression.
pub fn open_example(workbook: &str, expression: &str, step: usize) -> Action {
    let document = Document::parse(workbook);
    let (object, text) = match document.find(expression) {
        Some(_) => (expression.into(), workbook.into()),
        None => {
            let name = document.free_name("example");
            let text = document.with_statement(&format!("let {name} = {expression}"));
            (name, text)
        }
    };
    Action::Open { text, view: Some(View { object, step, ..View::default() }), home: Home::default() }
}

#[derive(Properties, PartialEq)]
pub struct FigureProps {
    pub workbook: Rc<str>,
    pub expression: String,
    /// Of a story, the one at which it starts.
    pub step: usize,
    pub on_open: Callback<Action>,
}

#[component]
pub fn Figure(FigureProps { workbook, expression, step, on_open }: &FigureProps) -> Html {
    let lab = use_lab();
    let step = use_state_eq(|| *step);
    let job = Illustrate { workbook: workbook.clone(), expression: expression.clone(), step: *step };
    let reply = use_steady_job(&lab, Some(job.clone()));
    let class = expression.contains("_steps(").then_some("stepped");
    let Some(frame) = reply.answer else { return html! { <figure {class} /> } };
    let picture = |picture: &Picture| {
        still(&picture.scene, picture.bounds.unwrap_or_else(|| picture.scene.bounds()).grown(10.0), "figure")
    };
    let go = |to: usize| {
        let setter = step.setter();
        Callback::from(move |_| setter.set(to))
    };
    let open = on_open.reform(move |_| open_example(&job.workbook, &job.expression, job.step));
    html! {
        <figure {class}>
            <>{ for frame.pictures().map(picture) }</>
            if frame.last > 0 { <p class="said" role="status">{ for said(&frame).iter().map(text::rich) }</p> }
            <div class="row">
                if frame.last > 0 {
                    { Icon::BACK.button("Earlier step", *step > 0, go(step.saturating_sub(1))) }
                    { Icon::FORWARD.button("Later step", *step < frame.last, go(*step + 1)) }
                }
                <span class="grow" />
                { button("Open it", open) }
            </div>
        </figure>
    }
}
