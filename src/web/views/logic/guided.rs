//! Inside a guided automaton: its guide and sizes, and its default and explicit transitions.

use super::Subject;
use super::panes::SubjectProps;
use crate::base::rich::rich;
use crate::base::{counted, grouped};
use crate::draw::Key;
use crate::draw::scene::class_name;
use crate::web::asking::{Stop, use_job, use_steady_job};
use crate::web::jobs::logic::guided::{Cell, Sizes, Spaces, Transitions, WINDOW, Window, WordAutomaton};
use crate::web::lab::{use_lab, with};
use crate::web::parts::canvas::{Canvas, Pointer};
use crate::web::parts::controls::{button_if, select, toggle};
use crate::web::parts::status::{placeholder, unanswered};
use crate::web::parts::terms;
use crate::web::parts::text;
use yew::prelude::*;

fn figures(title: String, sizes: &[Sizes]) -> Html {
    let total = |column: usize| grouped(sizes.iter().map(|sizes| sizes.figures[column]).sum());
    html! { <tr><th scope="row">{ title }</th>{ for (0..4).map(|column| html! { <td>{ total(column) }</td> }) }</tr> }
}

#[component]
pub(super) fn Guide(SubjectProps { subject }: &SubjectProps) -> Html {
    let lab = use_lab();
    let job = use_steady_job(&lab, Some(Spaces { subject: subject.clone(), is_unguided: false }));
    let has_guide = job.answer.as_ref().is_some_and(|answer| answer.1.len() > 1);
    let plain = use_job(&lab, has_guide.then(|| Spaces { subject: subject.clone(), is_unguided: true }));
    let Some((scene, spaces)) = job.answer.as_deref() else { return unanswered(&lab, &job) };
    let of_space = |(space, sizes): (usize, &Sizes)| {
        figures(format!("{} {}", class_name(space as u32), sizes.space), std::slice::from_ref(sizes))
    };
    let without = match (plain.fresh(), &plain.stop) {
        (Some(plain), _) => figures("Without the guide".into(), &plain.1),
        (_, stop) => {
            let why = match stop {
                Some(Stop::Failed(error)) => error.message(),
                Some(Stop::Interrupted(reason)) => reason,
                None => "Working…",
            };
            html! { <tr><th scope="row">{ "Without the guide" }</th><td colspan="4">{ why }</td></tr> }
        }
    };
    html! {
        <>
            <Canvas {scene} name="The guide"><p class="caption">{ terms::linked("The guide") }<span class="hint">{ " gives each position a state space" }</span></p></Canvas>
            <div class="figures" tabindex="0">
                <table aria-label="Sizes">
                    <thead><tr>{ for ["State space", "States", "Full table", "Defaults", "Explicit entries"].map(|title| html! { <th>{ title }</th> }) }</tr></thead>
                    <tbody>{ for spaces.iter().enumerate().map(of_space) }</tbody>
                    if has_guide { <tfoot>{ figures("With the guide".into(), spaces) }{ without }</tfoot> }
                </table>
                if !has_guide { <p class="hint">{ "With one state space this is a plain tree automaton. Declare universes to split it." }</p> }
            </div>
        </>
    }
}

/// A click on a state or an arrow opens that state's BDD.
#[component]
pub(super) fn Words(props: &TableProps) -> Html {
    let lab = use_lab();
    let job = use_steady_job(&lab, Some(WordAutomaton { subject: props.subject.clone() }));
    let Some((scene, size)) = job.answer.as_deref() else { return unanswered(&lab, &job) };
    let open = props.on_cell.filter_reform(|pointer: Pointer| match pointer.hit? {
        Key::Node(left) | Key::Edge(left, _) => Some(Cell { left, ..Cell::default() }),
        _ => None,
    });
    html! {
        <Canvas {scene} name="The word automaton" on_click={Callback::from(move |pointer| _ = open.emit(pointer))}>
            <p class="caption">{ "The word automaton" }<span class="hint">{ format!(" has {size}; a missing arrow rejects") }</span></p>
            <p class="tip">{ "An arrow says which tracks are 1, and with ¬ which are 0. Click a state for its BDD." }</p>
        </Canvas>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct TableProps {
    pub subject: Subject,
    pub cell: Cell,
    pub on_cell: Callback<Cell>,
}

#[component]
pub(super) fn Table(props: &TableProps) -> Html {
    let lab = use_lab();
    let job = use_steady_job(&lab, Some(Window { subject: props.subject.clone(), cell: props.cell }));
    let Some(Transitions { guide, cell, counts, names, rows, diagram }) = job.answer.as_deref() else {
        return unanswered(&lab, &job);
    };
    let (cell, [lefts, rights]) = (*cell, cell.window(*counts));
    let is_on_strings = guide.is_of_strings();
    let rights = if is_on_strings { 0..0 } else { rights };
    let go = |to: Cell| props.on_cell.reform(move |_| to);
    let state = |side: usize, number: u32| &names[side][(number % WINDOW) as usize];
    let heading = |side: usize, number: u32| html! { <th>{ text::piece(state(side, number)) }</th> };
    let row = |(left, entries): (u32, &Vec<Option<_>>)| {
        let entry = |(right, entry): (Option<u32>, &Option<_>)| {
            let here = Cell { left, right, ..cell };
            html! { <td class={entry.is_none().then_some("by-default")}>{ toggle(entry.as_ref().map_or("·".into(), text::rich), here == cell, go(here)) }</td> }
        };
        html! { <tr>{ heading(0, left) }{ for [None].into_iter().chain(rights.clone().map(Some)).zip(entries).map(entry) }</tr> }
    };
    let choose = props.on_cell.reform(with!(guide => move |name: String| {
        Cell { space: guide.names.iter().position(|known| *known == name).unwrap_or(0), ..Cell::default() }
    }));
    let [left_space, right_space] = guide.children[cell.space].map(|child| &guide.names[child]);
    let beside = cell
        .right
        .map_or(if is_on_strings { "" } else { "by default" }.into(), |right| rich!("beside ", state(1, right)));
    html! {
        <>
            { match diagram {
                Ok(scene) => html! {
                    <Canvas {scene} name="The transition's BDD">
                        <p class="caption">{ text::rich(&rich!("The BDD of ", state(0, cell.left), " ", beside)) }</p>
                        <p class="tip">{ "Follow the bits of a letter to the state that it gives." }</p>
                    </Canvas>
                },
                Err(error) => placeholder(error.message().to_owned(), Html::default()),
            } }
            <div class="figures">
                <div class="row">
                    if guide.used_spaces().len() > 1 {
                        { "Into" }{ select("State space", guide.names.iter().map(String::as_str), &guide.names[cell.space], choose) }
                        { format!("from {left_space} × {right_space}.") }
                    }
                    <span class="hint">{ counted(counts[0] as usize, "state") }{ if is_on_strings { ", by row; ω is a BDD." } else { " on the left, by row. A dot takes its row's default; ω is a BDD." } }</span>
                    if lab.document.formula(&props.subject.name).is_some() { <super::marking::Copy subject={props.subject.clone()} /> }
                    if counts[0].max(counts[1]) > WINDOW {
                        { button_if(lefts.start > 0, "Up", go(Cell { left: lefts.start.saturating_sub(1), ..cell })) }
                        { button_if(lefts.end < counts[0], "Down", go(Cell { left: lefts.end, ..cell })) }
                        if !is_on_strings { { button_if(rights.start > 0, "Left", go(Cell { right: rights.start.checked_sub(1), ..cell })) }
                        { button_if(rights.end < counts[1], "Right", go(Cell { right: Some(rights.end), ..cell })) } }
                    }
                </div>
                <table class="transitions" aria-label="Transitions">
                    <thead><tr><td /><th>{ if is_on_strings { "leads to" } else { "default" } }</th>{ for rights.clone().map(|right| heading(1, right)) }</tr></thead>
                    <tbody>{ for lefts.clone().zip(rows).map(row) }</tbody>
                </table>
            </div>
        </>
    }
}
