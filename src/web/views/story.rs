//! The Run, Determinize and Minimize tabs for ranked automata, hedge automata and transducers.

use super::NameProps;
use super::forest::input_controls;
use crate::draw::Key;
use crate::web::asking::use_steady_job;
use crate::web::jobs::Query;
use crate::web::jobs::story::{Frame, Picture, Topic};
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::canvas::{Canvas, Pointer};
use crate::web::parts::controls::{button, primary, toggle};
use crate::web::parts::player::Player;
use crate::web::parts::status::{placeholder, unanswered};
use crate::web::parts::text;
use crate::web::session::{Action, Tab};
use yew::prelude::*;

pub fn pictures(lab: &Lab, frame: &Frame) -> Html {
    let canvas = |Picture { scene, note, focus, steps }: &Picture| {
        let on_click = with!(lab, steps => move |pointer: Pointer| {
            if let Some(Key::Node(node) | Key::Tag(node, _)) = pointer.hit && let Some(&Some(step)) = steps.get(node as usize) {
                lab.send(Action::show(move |view| view.step = step));
            }
        });
        html! {
            <Canvas {scene} name={scene.title.clone()} focus={*focus} {on_click}>
                <p class="caption">{ &scene.title }<span class="hint">{ " " }{ note }</span></p>
            </Canvas>
        }
    };
    match frame.pictures.is_empty() {
        true => placeholder("It is too large for a picture that could be read.", Html::default()),
        false => html! { <div class="split">{ for frame.pictures.iter().map(canvas) }</div> },
    }
}

fn played(lab: &Lab, name: &str, frame: &Frame, actions: Html) -> Html {
    let list = |(title, items): &(String, Vec<_>)| {
        html! {
            <div class="strip of-sets">
                <span class="hint">{ title }</span>
                <ul class="sets" tabindex="0" aria-label={title.clone()}>{ for items.iter().map(|item| html! { <li>{ text::rich(item) }</li> }) }</ul>
            </div>
        }
    };
    html! {
        <>
            { pictures(lab, frame) }
            <>{ for frame.lists.iter().map(list) }</>
            <Player last={frame.last} {actions}>
                <p>{ text::rich(&frame.sentence) }{ for frame.forests.iter().map(|forest| html! { <>{ " " }{ text::runnable(lab, name, forest.clone()) }</> }) }</p>
            </Player>
        </>
    }
}

#[component]
pub fn Run(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let view = &lab.view;
    let job = use_steady_job::<Frame>(
        &lab,
        Some(Query::Story(name.to_string(), Topic::Run(view.input(), view.output), view.step)),
    );
    let content = job.answer.as_deref().map_or_else(|| unanswered(&lab, &job), |frame| {
        let (holds, reason) = &frame.outcome;
        let last = frame.last;
        let seek = (*holds == Some(false)).then(|| button("Where it fails", lab.showing(move |view| view.step = last)));
        let chosen = if view.output < frame.choices.len() { view.output } else { 0 };
        let choice = |(number, output): (usize, &String)| html! { <li>{ toggle(text::forest_text(output), number == chosen, lab.showing(move |view| view.output = number)) }</li> };
        html! {
            <>
                <div class="finding brief"><p tabindex="0">
                    if let Some(holds) = *holds { <b class={if holds { "holds" } else { "problem" }}>{ if holds { "✓ Accepted." } else { "✗ Rejected." } }</b> }
                    { text::rich(reason) }
                </p></div>
                if !frame.choices.is_empty() {
                    <div class="strip of-choices"><ul class="sets" aria-label="Outputs">{ for frame.choices.iter().enumerate().map(choice) }</ul></div>
                }
                { played(&lab, name, frame, seek.unwrap_or_default()) }
            </>
        }
    });
    html! { <><div class="toolbar">{ input_controls(&lab) }</div>{ content }</> }
}

#[component]
pub fn Construction(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let (topic, operation, suffix) = match lab.view.tab {
        Tab::Minimize => (Topic::Minimize, "minimize", "min"),
        _ => (Topic::Determinize, "determinize", "det"),
    };
    let job = use_steady_job::<Frame>(&lab, Some(Query::Story(name.to_string(), topic, lab.view.step)));
    let Some(frame) = &job.answer else { return unanswered(&lab, &job) };
    let keep = lab.on(with!(name => move |_| Action::add(&format!("{name}_{suffix}"), with!(name => move |_, new| format!("let {new} = {operation}({name})")))));
    played(
        &lab,
        name,
        frame,
        if lab.view.step >= frame.last { primary("Keep as a new automaton", keep) } else { Html::default() },
    )
}
