//! The two pictures of a run, which the Run and Compare views share.

use super::picture::Stage;
use crate::automaton::VState;
use crate::automaton::run::{Outcome, Step};
use crate::draw::forest::window;
use crate::draw::{Emphasis, Key, Scene};
use crate::web::jobs::trace::{Breakpoint, Trace};
use crate::web::jobs::values::Drawing;
use crate::web::lab::Same;
use crate::web::parts::canvas::{Canvas, Pointer};
use crate::web::parts::text::rich;
use crate::web::views::drawing::{caption, use_scene, with_active};
use crate::web::views::forest::extent_note;
use std::rc::Rc;
use yew::prelude::*;

/// In a larger picture, only the current state keeps its arrows and tags, so that they can be followed.
const MAX_WITH_ALL_ARROWS: usize = 400;

#[derive(Properties, PartialEq)]
pub struct PaneProps {
    pub title: AttrValue,
    pub trace: Same<Trace>,
    pub step: usize,
    /// Only the automaton's pane needs it.
    #[prop_or(Same(None))]
    pub drawing: Same<Drawing>,
    #[prop_or_default]
    pub breakpoints: Vec<Breakpoint>,
    #[prop_or_default]
    pub on_click: Callback<Pointer>,
}

fn with_breakpoints(mut scene: Scene, has_one: impl Fn(Key) -> bool) -> Rc<Scene> {
    scene.items.iter_mut().for_each(|item| item.has_breakpoint = has_one(item.key));
    Rc::new(scene)
}

#[component]
pub fn ForestPane(props: &PaneProps) -> Html {
    let trace = props.trace.0.as_ref().expect("a pane has a trace");
    let node = trace.at(props.step).node();
    let near = node.or_else(|| trace.at(props.step.saturating_sub(1)).node());
    let shown = window(&trace.forest, near.unwrap_or(0));
    let stage =
        use_memo((Same(props.trace.0.clone()), shown.clone()), |_| Stage::new(&props.title, trace, shown.clone()));
    let scene = with_breakpoints(
        stage.at(trace, props.step),
        |key| matches!(key, Key::Node(node) if props.breakpoints.contains(&Breakpoint::Node(node))),
    );
    html! {
        <Canvas {scene} name={props.title.clone()} bounds={stage.bounds} focus={near.and_then(|node| stage.frame(node))}
            fits={shown.start + trace.forest.len()} on_click={&props.on_click}>
            <p class="caption">{ &props.title }{ extent_note(&trace.forest, &shown) }</p>
        </Canvas>
    }
}

#[component]
pub fn AutomatonPane(props: &PaneProps) -> Html {
    let (trace, drawing) =
        props.trace.0.as_ref().zip(props.drawing.0.as_ref()).expect("a pane has a trace and a drawing");
    let around = trace.entries(props.step).into_iter().map(|entry| entry.row()).chain(trace.current_rows(props.step));
    let plain = use_scene(Some(drawing), &props.title, around.take(8).collect());
    let bounds = use_memo(Same(Some(plain.clone())), |_| plain.bounds());
    let keys = trace.active_keys(props.step);
    let (scene, focus) = with_active(&plain, &keys);
    let mut scene = Rc::unwrap_or_clone(scene);
    let is_crowded = plain.items.len() > MAX_WITH_ALL_ARROWS;
    scene.items.retain(|item| match item.key {
        Key::Edge(from, _) if is_crowded => keys.contains(&item.key) || keys.contains(&Key::Node(from)),
        Key::Tag(row, _) if is_crowded => keys.contains(&Key::Node(row)),
        _ => true,
    });
    if let Step::Append { tree, .. } = trace.at(props.step) {
        let read: Vec<_> = trace.members(tree).into_iter().map(|tree| trace.automaton.piece(VState(tree))).collect();
        scene.items.iter_mut().filter(|item| keys.contains(&item.key)).for_each(|item| item.in_use.clone_from(&read));
    }
    if matches!(trace.at(props.step), Step::End(outcome) if !matches!(outcome, Outcome::Accepted(_))) {
        scene.emphasize(Emphasis::Problem, |key| keys.contains(&key));
    }
    let scene = with_breakpoints(scene, |key| props.breakpoints.contains(&Breakpoint::Drawn(key)));
    let title = html! { <>{ &props.title } if is_crowded { <span class="hint">{ " with the current state's arrows" }</span> }</> };
    html! {
        <Canvas {scene} name={&props.title} bounds={*bounds} {focus} on_click={&props.on_click}>{ caption(title, drawing) }</Canvas>
    }
}

/// The entry in use, then the sentence.
pub fn narration(trace: &Trace, step: usize) -> Html {
    let (equation, sentence) = trace.words(step);
    let verdict = (step == trace.last()).then(|| if trace.is_accepted() { ("holds", "✓") } else { ("problem", "✗") });
    html! {
        <p>
            if let Some((class, sign)) = verdict { <span class={classes!("sign", class)} aria-hidden="true">{ sign }</span> }
            if let Some(equation) = equation { <span class="equation">{ rich(&equation) }</span>{ " " } }
            { rich(&sentence) }
        </p>
    }
}
