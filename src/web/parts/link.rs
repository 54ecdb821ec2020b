use super::controls::{button, primary};
use crate::base::error::Result;
use crate::web::host;
use crate::web::lab::with;
use crate::web::session::link::length_warning;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

const REFUSED: &str = "The browser did not let the page copy it. It is selected, so copy it with Ctrl+C or the menu.";

#[derive(Properties, PartialEq)]
pub struct LinkProps {
    pub name: AttrValue,
    pub text: Result<String>,
    /// Saves what the link holds as a file, which is offered if the link is too long.
    #[prop_or_default]
    pub on_save: Option<Callback<MouseEvent>>,
}

/// A link and its Copy button, or why there is none.
#[component]
pub fn LinkBox(props: &LinkProps) -> Html {
    let field = use_node_ref();
    // The text that the button was last pressed for, and whether the browser copied it.
    let attempt = use_state_eq(|| None::<(String, bool)>);
    let offer_file = |warning: &str| {
        let save = props.on_save.clone().map(|save| button("Save it as a file", save));
        html! { <div class="row long-link"><p class="problem grow" role="alert">{ warning }</p>{ for save }</div> }
    };
    let text = match &props.text {
        Ok(text) => text.clone(),
        Err(error) => return offer_file(error.message()),
    };
    let copy = with!(text, field, attempt => move |_| {
        let Some(field) = field.cast::<Element>() else { return };
        wasm_bindgen_futures::spawn_local(with!(text, attempt => async move {
            let is_copied = host::copy_field(&field).await.is_truthy();
            attempt.set(Some((text, is_copied)));
        }));
    });
    let is_copied = attempt.as_ref().filter(|(tried, _)| *tried == text).map(|&(_, is_copied)| is_copied);
    let warning = props.on_save.as_ref().and_then(|_| length_warning(&text));
    html! {
        <>
            <div class="row">
                <input type="text" class="grow" ref={field} aria-label={&props.name} readonly=true value={text}
                    onfocus={|event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select()} />
                { primary(if is_copied == Some(true) { "Copied" } else { "Copy" }, copy.into()) }
            </div>
            if is_copied == Some(false) { <p class="problem" role="alert">{ REFUSED }</p> }
            if let Some(warning) = warning { { offer_file(&warning) } }
        </>
    }
}
