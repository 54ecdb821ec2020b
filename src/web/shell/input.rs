//! Input that belongs to the whole page: shortcuts, files, pasted text, and pointing at things.

use crate::base::decode::plain_line_ends;
use crate::base::error::{Error, Result};
use crate::web::asking::{Stop, use_job};
use crate::web::host;
use crate::web::jobs::{Query, reading};
use crate::web::lab::{Lab, use_document_event, use_lab, with};
use crate::web::parts::files::{Chosen, file_picker, pick, read_all, save_file};
use crate::web::session::{Action, Dialog};
use crate::workbook::import::{Content, content};
use gloo_timers::callback::Timeout;
use web_sys::{ClipboardEvent, Element};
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
            if read_all(event.data_transfer().and_then(|data| data.files()), receiver(&lab, Action::Import)) {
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
            if !read_all(data.files(), receiver(&lab, Action::Import)) && is_whole {
                lab.send(Action::Import(vec![("The pasted text".into(), text)]));
            }
        }),
    );
    use_reader(&lab);
    let lit = use_mut_ref(|| (None::<String>, Vec::<Element>::new()));
    use_document_event("pointerover", move |event: &Event| light_up(&mut lit.borrow_mut(), event));
    html! { <>{ file_picker("file-picker", receiver(&lab, Action::Import)) }{ file_picker("file-adder", receiver(&lab, Action::Include)) }</> }
}

/// Has the worker read the first file that waits.
#[hook]
fn use_reader(lab: &Lab) {
    let file = lab.unread.first().cloned();
    let job = use_job::<reading::Read>(lab, file.clone().map(Query::Read));
    let outcome = file.and_then(|file| {
        let read = match &job.stop {
            None => Ok(job.fresh()?.clone()),
            Some(Stop::Failed(error)) => Err(error.clone()),
            Some(Stop::Interrupted(reason)) => Err(Error::new(format!("{} was not read. {reason}", file.name))),
        };
        Some(Action::Read(file, read))
    });
    let lab = lab.clone();
    // Receiving a large workbook and showing it are two tasks, so that the page can answer in between.
    use_effect(move || {
        let timer = outcome.map(|action| Timeout::new(0, move || lab.send(action)));
        move || drop(timer)
    });
}

fn receiver(lab: &Lab, action: fn(Chosen) -> Action) -> Callback<Result<Chosen>> {
    lab.on(move |files: Result<Chosen>| files.map_or_else(Action::problem, action))
}

fn shortcut(lab: &Lab, event: &KeyboardEvent) {
    // Other fields hold a draft, which has the browser's own undo.
    let undoes_workbook = !host::is_typing(event) || host::within(event, ".live, input[type=range]").is_some();
    match (host::has_command_key(event), event.key().to_ascii_lowercase().as_str()) {
        (true, "z") if undoes_workbook => lab.send(if event.shift_key() { Action::Redo } else { Action::Undo }),
        (true, "y") if undoes_workbook => lab.send(Action::Redo),
        (true, "k") => lab.send(Action::Dialog(Some(Dialog::Commands))),
        (true, "s") => save_file(lab),
        (true, "o") => pick("file-picker"),
        (false, "?") if !host::is_typing(event) => lab.send(Action::Dialog(Some(Dialog::Shortcuts))),
        _ => return,
    }
    event.prevent_default();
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
