//! Buttons, switches and choices.

use crate::web::host;
use yew::prelude::*;

pub fn button(label: impl Into<Html>, onclick: Callback<MouseEvent>) -> Html {
    button_if(true, label, onclick)
}

pub fn button_if(is_enabled: bool, label: impl Into<Html>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" disabled={!is_enabled} {onclick}>{ label.into() }</button> }
}

pub fn primary(label: impl Into<Html>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="primary" {onclick}>{ label.into() }</button> }
}

pub fn toggle(label: impl Into<Html>, is_on: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" aria-pressed={is_on.to_string()} {onclick}>{ label.into() }</button> }
}

pub fn checkbox(label: impl Into<Html>, is_on: bool, on_change: Callback<bool>) -> Html {
    html! {
        <label class="check">
            <input type="checkbox" checked={is_on} onchange={on_change.reform(move |_| !is_on)} />
            <span>{ label.into() }</span>
        </label>
    }
}

/// A row of buttons of which one is pressed.
pub fn segmented<T: Copy + PartialEq + 'static>(
    name: &'static str,
    choices: &[(T, &'static str)],
    current: T,
    on_choose: Callback<T>,
) -> Html {
    let choices =
        choices.iter().map(|&(choice, label)| toggle(label, choice == current, on_choose.reform(move |_| choice)));
    html! { <div class="segmented" role="group" aria-label={name}>{ for choices }</div> }
}

pub fn select<'a>(
    name: &str,
    choices: impl IntoIterator<Item = &'a str>,
    current: &str,
    on_choose: Callback<String>,
) -> Html {
    let option = |choice: &str| html! { <option value={choice.to_owned()}>{ choice }</option> };
    html! { <Select name={name.to_owned()} current={current.to_owned()} {on_choose}>{ for choices.into_iter().map(option) }</Select> }
}

#[derive(Properties, PartialEq)]
pub struct SelectProps {
    pub name: AttrValue,
    pub current: AttrValue,
    pub on_choose: Callback<String>,
    pub children: Html,
}

/// Once a user has touched it, a `select` ignores its options' `selected`, so its value is set after each render.
#[component]
pub fn Select(props: &SelectProps) -> Html {
    let (node, current) = (use_node_ref(), props.current.clone());
    let element = node.clone();
    use_effect(move || {
        element.cast::<web_sys::HtmlSelectElement>().into_iter().for_each(|select| select.set_value(&current))
    });
    let onchange = props.on_choose.reform(|event: Event| host::value_of(&event));
    html! { <select ref={node} aria-label={&props.name} {onchange}>{ props.children.clone() }</select> }
}

pub fn labelled(title: impl Into<Html>, control: Html) -> Html {
    html! { <label class="labelled"><span>{ title.into() }</span>{ control }</label> }
}
