//! The examples, each with a picture that the worker draws.

use super::catalogue;
use crate::web::asking::use_job;
use crate::web::jobs::course::Preview;
use crate::web::lab::use_lab;
use crate::web::session::Action;
use yew::prelude::*;

pub fn gallery() -> Html {
    html! { <ul class="gallery">{ for (0..catalogue::get().examples.len()).map(|number| html! { <Card {number} /> }) }</ul> }
}

#[derive(Properties, PartialEq)]
struct CardProps {
    number: usize,
}

#[component]
fn Card(props: &CardProps) -> Html {
    let (lab, example) = (use_lab(), &catalogue::get().examples[props.number]);
    let job = use_job(&lab, Some(Preview { workbook: example.text.clone(), expression: example.picture.clone() }));
    let picture = job.answer.map(|svg| {
        html! { <img alt="" src={format!("data:image/svg+xml,{}", js_sys::encode_uri_component(&svg))} /> }
    });
    html! {
        <li><button type="button" onclick={lab.on(|_| Action::open(&example.text))}>
            <span class="frame">{ for picture }</span>{ &example.name }
        </button></li>
    }
}
