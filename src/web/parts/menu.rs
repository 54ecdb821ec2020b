use crate::web::host;
use crate::web::lab::{use_document_event, with};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    pub name: AttrValue,
    /// Shown on the button in place of the name.
    #[prop_or_default]
    pub face: Option<Html>,
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

pub fn item(label: impl Into<Html>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" role="menuitem" tabindex="-1" {onclick}>{ label.into() }</button> }
}

pub fn separator() -> Html {
    html! { <div role="separator" /> }
}

#[component]
pub fn Menu(props: &MenuProps) -> Html {
    let (is_open, root, opener) = (use_state_eq(|| false), use_node_ref(), use_node_ref());
    let step = with!(root => move |by: isize| drop(root.cast::<Element>().and_then(|root| host::step_focus(&root, "[role=menuitem]", by))));
    use_effect_with(*is_open, with!(step => move |&is_open| if is_open { step(1) }));
    use_document_event(
        "pointerdown",
        with!(is_open, root => move |event: &Event| {
            let target = event.target().and_then(|target| target.dyn_into().ok());
            if !root.get().is_some_and(|root| root.contains(target.as_ref())) {
                is_open.set(false);
            }
        }),
    );
    let close = with!(is_open, opener => move || {
        opener.cast().iter().for_each(host::focus);
        is_open.set(false);
    });
    let onkeydown = with!(close => move |event: KeyboardEvent| {
        match event.key().as_str() {
            "ArrowDown" => step(1),
            "ArrowUp" => step(-1),
            "Escape" => close(),
            "Tab" => return close(),
            _ => return,
        }
        event.prevent_default();
    });
    html! {
        <div class={classes!("menu", props.class.clone())} ref={root}>
            <button type="button" class={if props.face.is_some() { "quiet" } else { "opener" }} ref={opener}
                aria-haspopup="menu" aria-expanded={is_open.to_string()} aria-label={&props.name}
                title={props.face.as_ref().map(|_| props.name.clone())}
                onclick={with!(is_open => move |_| is_open.set(!*is_open))}>
                { props.face.clone().unwrap_or_else(|| props.name.clone().into()) }
            </button>
            if *is_open {
                <div class="menu-items" role="menu" aria-label={&props.name} tabindex="0" {onkeydown} onclick={move |_| close()}>
                    { props.children.clone() }
                </div>
            }
        </div>
    }
}

#[derive(Clone, PartialEq)]
pub struct Command {
    pub name: String,
    pub run: Callback<()>,
}

impl Command {
    pub fn new(name: impl Into<String>, run: Callback<()>) -> Command {
        Command { name: name.into(), run }
    }

    pub fn menu_item(&self) -> Html {
        item(self.name.clone(), self.run.reform(|_| ()))
    }
}
