//! The Algebra tab: the sizes and laws of H and V, the action graph and the Cayley graphs.

use super::NameProps;
use crate::algebra::{ActionKind, Structure};
use crate::base::grouped;
use crate::draw::{Emphasis, Key};
use crate::web::jobs::algebra::{Element, Options, Picture};
use crate::web::jobs::{Query, use_job};
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::canvas::{Canvas, Pointer};
use crate::web::parts::controls::{checkbox, segmented, select};
use crate::web::parts::status::unanswered;
use crate::web::parts::text;
use crate::web::session::{Action, Graph};
use std::rc::Rc;
use yew::prelude::*;

const SIZES: [&str; 4] = ["12", "40", "200", "2000"];

/// A list with `item` put in or taken out.
fn with_item<T: Clone + PartialEq>(list: &[T], item: T, is_in: bool) -> Vec<T> {
    list.iter().filter(|other| **other != item).cloned().chain(is_in.then_some(item.clone())).collect()
}

#[component]
pub fn Algebra(props: &NameProps) -> Html {
    let lab = use_lab();
    let view = &lab.view;
    let graphs = [
        (Graph::Action, "Action graph"),
        (Graph::Horizontal, "Cayley graph of H"),
        (Graph::Vertical, "Cayley graph of V"),
    ];
    html! {
        <>
            <div key="toolbar" class="toolbar">
                { segmented("Graph", &graphs, view.graph, lab.on(|graph| Action::show(move |view| view.graph = graph))) }
                <span class="grow" />
                { segmented("Which algebra", &[(false, "Syntactic"), (true, "Transition")], view.unminimized, lab.on(|chosen| Action::show(move |view| view.unminimized = chosen))) }
            </div>
            <Explorer key={format!("{:?} {}", view.graph, view.unminimized)} name={&props.name} />
        </>
    }
}

#[component]
fn Explorer(props: &NameProps) -> Html {
    let lab = use_lab();
    let (automaton, graph, unminimized) = (props.name.to_string(), lab.view.graph, lab.view.unminimized);
    let options = use_state(|| Options {
        graph,
        most: 40,
        hidden: Vec::new(),
        hidden_actions: Vec::new(),
        with_loops: true,
        into_zero: None,
    });
    let chosen = use_state_eq(|| None::<u32>);
    let job = use_job::<Picture>(
        &lab,
        Some(Query::AlgebraGraph { automaton: automaton.clone(), unminimized, options: (*options).clone() }),
    );
    // The last picture stays up while other options are being drawn. V waits for it, since the two may share their work.
    let latest = use_mut_ref(|| None::<Rc<Picture>>);
    if job.answer.is_some() || job.stop.is_some() {
        latest.replace(job.answer.clone());
    }
    let latest = latest.borrow().clone();
    let vertical = use_job::<Structure>(&lab, latest.is_some().then_some(Query::Algebra { automaton, unminimized }));
    let Some(picture) = latest else { return unanswered(&lab, &job) };

    let mut scene = picture.scene.as_ref().clone();
    if let Some(element) = chosen.filter(|&element| scene.find(Key::Node(element)).is_some()) {
        scene.emphasize(Emphasis::Faded, |key| matches!(key, Key::Edge(from, _) if from != element));
        scene.emphasize(Emphasis::Selected, |key| key == Key::Node(element));
    }
    let on_click = with!(chosen => move |pointer: Pointer| chosen.set(if let Some(Key::Node(element)) = pointer.hit { Some(element) } else { None }));
    let change = Callback::from(with!(options => move |changed: Options| options.set(changed)));
    let (meaning, monoid) = match graph {
        Graph::Action => ("Each forest h, and where a rooting or an insertion v takes it: v·h", "H"),
        Graph::Horizontal => ("Each forest h, and h + t for each generating tree t", "H"),
        Graph::Vertical => ("Each context v, and v with a generator in its hole", "V"),
    };
    let elements = (0..).zip(&picture.elements).take(200).map(|(number, each)| {
        let show = change.reform(with!(options => move |is_shown: bool| Options { hidden: with_item(&options.hidden, number, !is_shown), ..(*options).clone() }));
        element(&lab, &props.name, each, !options.hidden.contains(&number), show)
    });
    html! {
        <div class="with-panel">
            <div class="stack">
                <Canvas scene={Rc::new(scene)} name={picture.scene.title.clone()} fits={picture.scene.items.len()} {on_click}>
                    <p class="caption">
                        { meaning }
                        if picture.elements.len() < picture.size {
                            <span class="hint">{ format!(" the {} nearest to the identity, of {}", picture.elements.len(), grouped(picture.size as u64)) }</span>
                        }
                        if picture.into_zero == Some(false) { <span class="hint">{ " (arrows into the zero are left out)" }</span> }
                    </p>
                    <p class="tip">{ "Click an element to see only its arrows." }</p>
                </Canvas>
            </div>
            <aside class="panel" aria-label="The algebra">
                <section aria-label="H">{ structure("H", "forests", &picture.horizontal) }</section>
                <section aria-label="V">
                    if let Some(found) = &vertical.answer { { structure("V", "contexts", found) } } else { <h2>{ "V" }</h2>{ unanswered(&lab, &vertical) } }
                </section>
                <section><h2>{ "Arrows" }</h2>{ switches(&options, &change, &picture) }</section>
                <section><h2>{ format!("Elements of {monoid} shown") }</h2><ul class="elements">{ for elements }</ul></section>
            </aside>
        </div>
    }
}

fn structure(name: &str, meaning: &str, structure: &Structure) -> Html {
    let laws = structure.laws().map(|(law, holds)| html! { <li class={(!holds).then_some("hint")}>{ if holds { "✓ " } else { "✗ not " } }{ law }</li> });
    html! {
        <>
            <h2 class="plain"><span class="equation">{ format!("|{name}| = {}", grouped(structure.size as u64)) }</span>{ format!(" classes of {meaning}") }</h2>
            <ul class="laws">{ for laws }</ul>
        </>
    }
}

fn switches(options: &Options, change: &Callback<Options>, picture: &Picture) -> Html {
    let into_zero = change.reform(with!(options => move |is_on| Options { into_zero: Some(is_on), ..options.clone() }));
    let kinds = [
        (ActionKind::Rooting, "Rootings, a(*)"),
        (ActionKind::LeftInsertion, "Left insertions, t+*"),
        (ActionKind::RightInsertion, "Right insertions, *+t"),
    ];
    let kinds = kinds.into_iter().filter(|_| options.graph == Graph::Action).map(|(kind, name)| {
        let show = change.reform(with!(options => move |is_shown: bool| Options { hidden_actions: with_item(&options.hidden_actions, kind, !is_shown), ..options.clone() }));
        checkbox(name, !options.hidden_actions.contains(&kind), show)
    });
    let resize = change.reform(
        with!(options => move |most: String| Options { most: most.parse().unwrap_or(options.most), ..options.clone() }),
    );
    html! {
        <>
            { for kinds }
            { checkbox("Loops", options.with_loops, change.reform(with!(options => move |with_loops| Options { with_loops, ..options.clone() }))) }
            { for picture.into_zero.map(|is_on| checkbox("Arrows into the zero", is_on, into_zero)) }
            if picture.size > 12 {
                <div class="row">{ "Draw at most" }{ select("Most elements drawn", SIZES, &options.most.to_string(), resize) }{ "elements" }</div>
            }
        </>
    }
}

fn element(lab: &Lab, automaton: &str, element: &Element, is_shown: bool, show: Callback<bool>) -> Html {
    let is_forest = element.text.as_ref().is_some_and(|text| !text.contains('*'));
    let spelled_out = element.text.as_ref().filter(|text| **text != element.name.text);
    html! {
        <li>
            { checkbox(html! { <>{ text::piece(&element.name) } if let Some(text) = spelled_out { { " = " }{ text::forest_text(text) } }</> }, is_shown, show) }
            if let Some(forest) = element.text.clone().filter(|_| is_forest) {
                <button type="button" class="runnable" title={format!("Run {forest} on {automaton}")}
                    onclick={lab.showing(with!(forest => { let automaton = automaton.to_owned(); move |view| view.try_forest(&automaton, &forest) }))}>
                    { if element.is_accepting { "accepted" } else { "rejected" } }
                </button>
            }
        </li>
    }
}
