//! The thin bar that replaces the header while presenting, and in an embedded view.

use crate::web::host;
use crate::web::lab::{use_document_event, use_lab, with};
use crate::web::parts::controls::button;
use crate::web::session::Action;
use crate::web::session::link::{self, Route, Shared};
use yew::prelude::*;

#[component]
pub fn Presenting() -> Html {
    let lab = use_lab();
    use_effect_with((), |()| {
        host::fill_screen(true);
        || host::fill_screen(false)
    });
    use_document_event(
        "fullscreenchange",
        with!(lab => move |_: &Event| {
            if host::document().fullscreen_element().is_none() {
                lab.send(Action::Present(false));
            }
        }),
    );
    use_document_event(
        "keydown",
        with!(lab => move |event: &KeyboardEvent| {
            if event.key() == "Escape" && !host::is_typing(event) {
                lab.send(Action::Present(false));
            }
        }),
    );
    html! { <header class="stage"><h1 class="grow">{ lab.title() }</h1>{ button("Stop presenting", lab.on(|_| Action::Present(false))) }</header> }
}

#[component]
pub fn Embedded() -> Html {
    let lab = use_lab();
    let shared = Shared { text: lab.typed.text.to_string(), view: lab.view.clone() };
    html! {
        <header class="stage">
            <h1 class="grow">{ lab.title() }</h1>
            { button("Start again", lab.on_if_any(|_| super::resume::follow_link())) }
            <a target="_blank" rel="noopener" href={link::address(Route::Workbook, &shared).ok()}>{ "Open in Forestlab" }</a>
        </header>
    }
}
