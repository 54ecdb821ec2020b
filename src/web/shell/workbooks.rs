//! The list of stored workbooks.

use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::button;
use crate::web::parts::files::rescue_button;
use crate::web::session::Action;
use crate::web::session::storage::{self, LocalStorage, Store, Stored};
use wasm_bindgen::JsValue;
use yew::prelude::*;

const INTRODUCTION: &str = "A workbook is saved in this browser from its first edit on. \
    A browser may delete what it stores, so save a workbook as a file to be sure of it.";

#[component]
pub fn Workbooks() -> Html {
    let lab = use_lab();
    let doomed = use_state(|| None::<String>);
    let row = |stored: Stored| {
        let delete = delete_button(stored.key.clone(), &doomed);
        html! { <li>{ entry(&lab, stored) }{ delete }</li> }
    };
    let (own, others): (Vec<_>, Vec<_>) =
        storage::list_all(&LocalStorage).into_iter().partition(|stored| stored.other_site.is_none());
    html! {
        <>
            <p>{ INTRODUCTION }</p>
            <ul class="workbooks">{ for own.into_iter().map(row) }</ul>
            if !others.is_empty() {
                <details>
                    <summary>{ "From other Forestlab sites on this server" }</summary>
                    <p class="hint">{ "Each opens here as a copy." }</p>
                    <ul class="workbooks">{ for others.into_iter().map(row) }</ul>
                </details>
            }
        </>
    }
}

fn entry(lab: &Lab, Stored { home, other_site, record, .. }: Stored) -> Html {
    let record = match record {
        Ok(record) => record,
        Err(notice) => {
            let rescue = rescue_button("rescued.txt".into(), notice.download.unwrap_or_default());
            return html! { <><p class="entry problem">{ notice.text }</p>{ rescue }</> };
        }
    };
    let saved = String::from(js_sys::Date::new(&record.saved.into()).to_locale_string("default", &JsValue::UNDEFINED));
    let is_open = home.key.is_some() && home.key == lab.home.key;
    let text = record.text;
    let onclick = lab.on(move |_| Action::Open { text: text.clone(), view: None, home: home.clone() });
    html! {
        <button type="button" class="entry" aria-current={is_open.then_some("true")} {onclick}>
            <b>{ record.title }</b>{ " " }
            <span class="hint">if let Some(site) = other_site { <code>{ site }</code>{ ", " } }{ saved }</span>
        </button>
    }
}

fn delete_button(key: String, doomed: &UseStateHandle<Option<String>>) -> Html {
    if doomed.as_ref() != Some(&key) {
        return button("Delete…", with!(doomed => move |_| doomed.set(Some(key.clone()))).into());
    }
    let delete = with!(doomed => move |event: MouseEvent| {
        // The second half of a double click has not read the question.
        if event.detail() < 2 {
            LocalStorage.remove(&key);
            doomed.set(None);
        }
    });
    button("Delete for good", delete.into())
}
