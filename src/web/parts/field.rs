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
///
/// While it holds a draft it is `drafting`: `www/drafts.js` looks after it, and Undo is the browser's own.
#[component]
pub fn Field(props: &FieldProps) -> Html {
    let draft = use_mut_ref(|| None::<String>);
    let redraw = use_force_update();
    let value = props.value.clone();
    let on_commit = props.on_commit.clone();
    let finish = with!(draft, redraw, value => move |keeps: bool| {
        let Some(typed) = draft.take() else { return };
        redraw.force_update();
        if keeps && typed != value {
            on_commit.emit(typed);
        }
    });
    let oninput = with!(draft => move |event: InputEvent| {
        draft.replace(Some(host::value_of(&event)).filter(|typed| *typed != value));
        redraw.force_update();
    });
    let onkeydown = with!(finish => move |event: KeyboardEvent| match event.key().as_str() {
        _ if event.is_composing() => {}
        "Enter" => finish(true),
        "Escape" => finish(false),
        _ => {}
    });
    let onchange = with!(finish => move |_| finish(true));
    let class = classes!(props.class.clone(), draft.borrow().is_some().then_some("drafting"));
    let value = draft.borrow().clone().map_or(props.value.clone(), AttrValue::from);
    html! {
        <input type="text" {class} aria-label={&props.name} placeholder={&props.placeholder}
            list={&props.list} spellcheck="false" autocomplete="off" autocapitalize="off"
            {value} {oninput} {onkeydown} {onchange} onblur={move |_| finish(true)} />
    }
}
