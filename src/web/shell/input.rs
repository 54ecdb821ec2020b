//! Input that belongs to the whole page: shortcuts, files, pasted text, and pointing at things.

use super::commands::{pick_file, save_file};
use crate::base::decode::{allow_file_size, decode, plain_line_ends};
use crate::base::error::Error;
use crate::web::host;
use crate::web::lab::{Lab, use_document_event, use_lab, with};
use crate::web::session::{Action, Dialog};
use crate::workbook::import::{Content, content};
use web_sys::{ClipboardEvent, Element, FileList, HtmlInputElement};
use yew::prelude::*;

#[component]
pub fn Input() -> Html {
    let lab = use_lab();
    use_document_event("keydown", with!(lab => move |event: &KeyboardEvent| shortcut(&lab, event)));
    use_document_event("dragover", |event: &DragEvent| {
        if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
            event.prevent_default();
        }
    });
    use_document_event(
        "drop",
        with!(lab => move |event: &DragEvent| {
            if open_first(&lab, event.data_transfer().and_then(|data| data.files())) {
                event.prevent_default();
            }
        }),
    );
    use_document_event(
        "paste",
        with!(lab => move |event: &ClipboardEvent| {
            let Some(data) = event.clipboard_data().filter(|_| !host::is_typing(event)) else { return };
            let text = plain_line_ends(&data.get_data("text/plain").unwrap_or_default());
            // Copied states and subtrees are the editors' to take.
            let is_whole = !text.trim().is_empty() && content(&text) != Content::Forest && !crate::workbook::gesture::is_copy(&text);
            if !open_first(&lab, data.files()) && is_whole {
                lab.send(Action::Import("The pasted text".into(), Ok(text)));
            }
        }),
    );
    let lit = use_mut_ref(|| (None::<String>, Vec::<Element>::new()));
    use_document_event("pointerover", move |event: &Event| light_up(&mut lit.borrow_mut(), event));
    let onchange = move |event: Event| {
        let picker: HtmlInputElement = event.target_unchecked_into();
        open_first(&lab, picker.files());
        picker.set_value("");
    };
    html! { <input id="file-picker" type="file" hidden=true {onchange} /> }
}

fn shortcut(lab: &Lab, event: &KeyboardEvent) {
    // Other fields hold a draft, which has the browser's own undo.
    let undoes_workbook = !host::is_typing(event) || host::within(event, ".live, input[type=range]").is_some();
    match (host::has_command_key(event), event.key().to_lowercase().as_str()) {
        (true, "z") if undoes_workbook => lab.send(if event.shift_key() { Action::Redo } else { Action::Undo }),
        (true, "y") if undoes_workbook => lab.send(Action::Redo),
        (true, "k") => lab.send(Action::Dialog(Some(Dialog::Commands))),
        (true, "s") => save_file(lab),
        (true, "o") => pick_file(),
        (false, "?") if !host::is_typing(event) => lab.send(Action::Dialog(Some(Dialog::Shortcuts))),
        _ => return,
    }
    event.prevent_default();
}

/// Whether there was a file to open.
fn open_first(lab: &Lab, files: Option<FileList>) -> bool {
    let Some(file) = files.and_then(|files| files.get(0)) else { return false };
    let lab = lab.clone();
    wasm_bindgen_futures::spawn_local(async move {
        let read = async {
            allow_file_size(file.size() as u64)?;
            let buffer = wasm_bindgen_futures::JsFuture::from(file.array_buffer())
                .await
                .map_err(|_| Error::new("The file cannot be read."))?;
            decode(&js_sys::Uint8Array::new(&buffer).to_vec())
        };
        lab.send(Action::Import(file.name(), read.await));
    });
    true
}

/// Marks every appearance of the state or label under the pointer. It bypasses yew, so nothing is rendered again.
fn light_up((thing, lit): &mut (Option<String>, Vec<Element>), event: &Event) {
    let pointed = host::within(event, "[data-thing]").and_then(|element| element.get_attribute("data-thing"));
    if pointed == *thing {
        return;
    }
    lit.drain(..).for_each(|element| drop(element.remove_attribute("data-lit")));
    if let Some((pointed, page)) = pointed.as_ref().zip(host::find("#app")) {
        *lit = host::elements(&page, &format!("[data-thing={}]", crate::base::scanner::quote(pointed)));
        lit.iter().for_each(|element| drop(element.set_attribute("data-lit", "")));
    }
    *thing = pointed;
}
