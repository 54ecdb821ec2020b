use super::controls::primary;
use crate::base::error::Result;
use crate::web::host;
use crate::web::lab::with;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct LinkProps {
    pub name: AttrValue,
    pub text: Result<String>,
}

/// A link and its Copy button, or why there is none.
#[component]
pub fn LinkBox(props: &LinkProps) -> Html {
    let copied = use_state_eq(String::new);
    let text = match &props.text {
        Ok(text) => text.clone(),
        Err(error) => return html! { <p class="problem" role="alert">{ error.message() }</p> },
    };
    let copy = with!(text, copied => move |_| {
        host::copy_text(&text);
        copied.set(text.clone());
    });
    html! {
        <div class="row">
            <input type="text" class="grow" aria-label={&props.name} readonly=true value={text.clone()}
                onfocus={|event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select()} />
            { primary(if *copied == text { "Copied" } else { "Copy" }, copy.into()) }
        </div>
    }
}
