//! How the reader wants a story shown, and the controls for that.

use crate::story::frame::Frame;
use crate::story::{Look, Viewing};
use crate::web::host;
use crate::web::lab::Lab;
use crate::web::parts::controls::segmented;
use crate::web::session::Action;
use crate::web::views::drawing::sink_toggle;
use wasm_bindgen::prelude::*;
use web_sys::ResizeObserver;
use yew::prelude::*;

/// The tabs, the toolbar and the player.
const BARS_HEIGHT: i32 = 186;
const BARS_HEIGHT_WHILE_PRESENTING: i32 = 230;
/// The room is measured this coarsely, so that a drag does not ask for a frame at every pixel.
const ROOM_STEP: i32 = 20;
pub const LOOKS: [(Look, &str); 3] = [(Look::Graph, "Graph"), (Look::Focus, "Focus"), (Look::Table, "Table")];

fn room(is_presenting: bool) -> Option<[u32; 2]> {
    let main = host::find("main")?;
    let bars = if is_presenting { BARS_HEIGHT_WHILE_PRESENTING } else { BARS_HEIGHT };
    Some(
        [main.client_width(), main.client_height() - bars]
            .map(|pixels| (pixels / ROOM_STEP * ROOM_STEP).max(200) as u32),
    )
}

/// It has no breakpoints.
#[hook]
pub fn use_viewing(lab: &Lab) -> Viewing {
    let is_presenting = lab.is_presenting;
    let measured = use_state_eq(|| room(is_presenting));
    let setter = measured.setter();
    use_effect_with((), move |()| {
        let on_resize = Closure::<dyn FnMut()>::new(move || setter.set(room(is_presenting)));
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
        observer.iter().zip(host::find("main")).for_each(|(observer, main)| observer.observe(&main));
        move || {
            observer.iter().for_each(ResizeObserver::disconnect);
            drop(on_resize);
        }
    });
    let usual = Viewing::default();
    Viewing {
        look: lab.view.look,
        hides_sink: lab.view.hides_sink,
        room: measured.unwrap_or(usual.room),
        is_presenting,
        ..usual
    }
}

pub fn look_switch(lab: &Lab, offered: &[(Look, &'static str)], current: Look) -> Html {
    segmented("Look", offered, current, lab.on(|look| Action::show(move |view| view.look = look)))
}

/// The choice of a look, and of hiding the sink, where the frame has a use for them.
pub fn look_controls(lab: &Lab, frame: &Frame) -> Html {
    let shown = frame.panes().rev().find_map(|pane| pane.look);
    html! {
        <>
            if frame.panes().any(|pane| pane.has_sink) { { sink_toggle(lab) } }
            if let Some(look) = shown { { look_switch(lab, &LOOKS, look) } }
        </>
    }
}
