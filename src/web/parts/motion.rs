//! Shapes that travel over a picture for a moment, to show what a step does.
//!
//! Each is a layer of its own. Inside the picture, it would have all of that painted again at every frame.

use super::camera::Camera;
use super::shapes::mount;
use super::styled::Styled;
use crate::draw::{Item, Key, svg};
use crate::story::frame::Motion;
use crate::web::host;
use gloo_timers::callback::Timeout;
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

/// Shorter than a step at three times the speed.
const DURATION_MS: u32 = 380;
const MAX_AT_ONCE: usize = 40;

#[derive(Properties, PartialEq)]
pub struct MotionsProps {
    pub step: usize,
    /// On the way from the step before to this one.
    pub motions: Rc<[Motion]>,
    pub camera: Camera,
}

/// A step forward plays the new step's motions, and a step back plays those of the old one in reverse.
fn between(old: &(usize, Rc<[Motion]>), new: &MotionsProps) -> Vec<Motion> {
    let reversed = |motion: &Motion| Motion { path: motion.path.iter().rev().copied().collect(), ..motion.clone() };
    match new.step.wrapping_sub(old.0) {
        _ if !host::is_motion_wanted() => Vec::new(),
        1 => new.motions.iter().take(MAX_AT_ONCE).cloned().collect(),
        usize::MAX => old.1.iter().take(MAX_AT_ONCE).map(reversed).collect(),
        _ => Vec::new(),
    }
}

/// It looks like a node or a tag, but is none to a click or to a script.
fn ghost(motion: &Motion) -> Html {
    let mut element = svg::item(&Item { class: motion.class, ..Item::new(Key::Handle(0), motion.shape.clone()) });
    element.attributes.retain(|(name, _)| *name == "class");
    for (_, classes) in &mut element.attributes {
        *classes = format!("ghost {}", classes.split_once(' ').map_or("", |(_, looks)| looks));
    }
    html! { <div class="traveller"><svg class="picture">{ mount(element) }</svg></div> }
}

#[component]
pub fn Motions(props: &MotionsProps) -> Html {
    let shown = use_mut_ref(|| (props.step, props.motions.clone()));
    let playing = use_memo(props.step, |_| between(&shown.borrow(), props));
    shown.replace((props.step, props.motions.clone()));
    let finished = use_state_eq(|| None);
    let group = use_node_ref();
    let (layer, motions, finish) = (group.clone(), playing.clone(), finished.setter());
    use_effect_with(props.step, move |&step| {
        let ghosts = layer.cast::<Element>().map(|layer| host::elements(&layer, ".traveller")).unwrap_or_default();
        for (ghost, motion) in ghosts.iter().zip(motions.iter()) {
            host::travel(ghost, &motion.path.iter().flat_map(|at| [at.x, at.y]).collect::<Vec<_>>(), DURATION_MS);
        }
        finish.set(None);
        let timer = (!ghosts.is_empty()).then(|| Timeout::new(DURATION_MS, move || finish.set(Some(step))));
        move || drop(timer)
    });
    let ghosts = playing.iter().filter(|_| *finished != Some(props.step)).map(ghost);
    let Camera { center, scale } = props.camera;
    let css = format!("transform: scale({scale:.4}) translate({:.1}px, {:.1}px)", -center.x, -center.y);
    html! {
        <div class="motions" ref={group} aria-hidden="true">
            <Styled tag="div" class="scene" {css}><div key={props.step}>{ for ghosts }</div></Styled>
        </div>
    }
}
