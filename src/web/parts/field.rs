use crate::web::host;
use crate::web::lab::with;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct FieldProps {
    pub name: AttrValue,
    #[prop_or_default]
    pub value: AttrValue,
    pub on_commit: Callback<String>,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    /// The id of a `datalist` of suggestions.
    #[prop_or_default]
    pub list: Option<AttrValue>,
    #[prop_or_default]
    pub class: Classes,
}

/// A line of text that takes effect on Enter or on leaving it. Escape puts the old text back.
#[component]
pub fn Field(props: &FieldProps) -> Html {
    let (draft, redraw) = (use_mut_ref(|| None::<String>), use_force_update());
    let (value, on_commit) = (props.value.clone(), props.on_commit.clone());
    let finish = with!(draft, redraw => move |keeps: bool| {
        let typed = draft.take();
        redraw.force_update();
        typed.filter(|typed| keeps && *typed != value).into_iter().for_each(|typed| on_commit.emit(typed));
    });
    let oninput = with!(draft => move |event: InputEvent| drop(draft.replace(Some(host::value_of(&event)))));
    let onkeydown = with!(finish => move |event: KeyboardEvent| match event.key().as_str() {
        "Enter" if !event.is_composing() => finish(true),
        "Escape" => finish(false),
        _ => {}
    });
    let value = draft.borrow().clone().map_or(props.value.clone(), AttrValue::from);
    html! {
        <input type="text" class={props.class.clone()} aria-label={&props.name} placeholder={&props.placeholder}
            list={&props.list} spellcheck="false" autocomplete="off" autocapitalize="off"
            {value} {oninput} {onkeydown} onblur={move |_| finish(true)} />
    }
}
