//! A forest in three parts, of which the middle one repeats as often as a slider says.

use crate::automaton::pumping::{Pump, Source};
use crate::base::budget::MAX_PICTURE_NODES;
use crate::base::counted;
use crate::draw::forest::{Spacing, scene, window};
use crate::draw::scene::class_name;
use crate::web::host;
use crate::web::lab::{use_lab, with};
use crate::web::parts::canvas::Canvas;
use crate::web::parts::controls::button;
use crate::web::parts::text;
use std::rc::Rc;
use yew::prelude::*;

const MAX_REPEATS: usize = 8;
/// Leaves room for the name of each node's part.
const SPACING: Spacing = Spacing { across: 30.0, ..Spacing::PLAIN };

#[derive(Properties, PartialEq)]
pub struct PumpingProps {
    pub pump: Rc<Pump>,
    /// The automata on which the pumped forest can be run.
    pub languages: Vec<String>,
}

#[component]
pub fn Pumping(PumpingProps { pump, languages }: &PumpingProps) -> Html {
    let lab = use_lab();
    let chosen = use_state_eq(|| 1);
    let most = (MAX_PICTURE_NODES / pump.repeated.len()).clamp(2, MAX_REPEATS);
    let repeats = most.min(*chosen);
    let Ok((forest, sources)) = pump.pumped(repeats) else { return Html::default() };
    let mut scene = scene("The pumped forest", &forest, window(&forest, 0), SPACING);
    scene.classify(|node| Some(sources[node as usize] as u32));
    let parts = [
        (Source::Outer, "the outer context", &pump.outer),
        (Source::Repeated, "the context that repeats", &pump.repeated),
        (Source::Inner, "the rest", &pump.inner),
    ];
    let parts = parts.map(|(source, title, part)| {
        html! {
            <li class={format!("class-{}", source as u32)}>
                <b>{ class_name(source as u32) }</b><span class="hint">{ title }</span>{ text::forest_text(&part.to_string()) }
            </li>
        }
    });
    let written = forest.text_among(&lab.document.known_labels);
    let run = |name: &String| {
        button(
            format!("Run it on {name}"),
            lab.showing(with!(name, written => move |view| view.try_forest(&name, &written))),
        )
    };
    let oninput = move |event: InputEvent| chosen.set(host::value_of(&event).parse().unwrap_or(1));
    html! {
        <>
            <div class="toolbar pumping">
                <ul class="classes" aria-label="Parts">{ for parts }</ul>
                <input type="range" aria-label="Repeats" min="0" max={most.to_string()} value={repeats.to_string()} {oninput} />
                <span class="position">{ counted(repeats, "repeat") }</span>
                <>{ for languages.iter().map(run) }</>
            </div>
            <Canvas scene={Rc::new(scene)} name="The pumped forest" fits={repeats}>
                <p class="caption"><span class="hint">{ "The state " }{ text::piece(&pump.state) }{ " repeats." }</span></p>
            </Canvas>
        </>
    }
}
