//! Input that belongs to the whole page: shortcuts, files, pasted text, and pointing at things.

use crate::base::decode::plain_line_ends;
use crate::base::error::{Error, Result};
use crate::web::asking::{Stop, use_job};
use crate::web::course::marks;
use crate::web::host;
use crate::web::jobs::reading;
use crate::web::lab::{Lab, use_document_event, use_lab, with};
use crate::web::parts::files::{Chosen, file_picker, pick, read_all, save_file};
use crate::web::parts::keys::shortcut_key;
use crate::web::session::{Action, Dialog};
use crate::workbook::syntax::content::{Content, content};
use gloo_timers::callback::Timeout;
use web_sys::{ClipboardEvent, Element};
use yew::prelude::*;

#[component]
pub fn Input() -> Html {
    let lab = use_lab();
    // The page takes the draft in between these two listeners, so that the shortcut sees it.
    use_document_event("keydown", |event: &KeyboardEvent| {
        if shortcut(event).is_some() {
            host::keep_drafts();
        }
    });
    use_document_event("keydown", with!(lab => move |event: &KeyboardEvent| perform(&lab, shortcut(event), event)));
    use_document_event("beforeinput", with!(lab => move |event: &InputEvent| perform(&lab, from_menu(event), event)));
    use_document_event("dragover", |event: &DragEvent| {
        if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
            event.prevent_default();
        }
    });
    use_document_event(
        "drop",
        with!(lab => move |event: &DragEvent| {
            if marks::wants_drop(&lab, event) {
                event.prevent_default();
                marks::receive(&lab, event);
            } else if read_all(event.data_transfer().and_then(|data| data.files()), receiver(&lab, Action::Import)) {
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
            let is_whole = !text.trim().is_empty() && content(&text) != Content::Forest && !crate::workbook::editing::gesture::is_copy(&text);
            if !read_all(data.files(), receiver(&lab, Action::Import)) && is_whole {
                lab.send(Action::Import(vec![reading::File::new("The pasted text", text)]));
            }
        }),
    );
    use_document_event("click", with!(lab => move |event: &Event| super::help::follow_link(&lab, event)));
    use_reader(&lab);
    let lit = use_mut_ref(|| (None::<String>, Vec::<Element>::new()));
    use_document_event("pointerover", move |event: &Event| light_up(&mut lit.borrow_mut(), event));
    html! { <>{ file_picker("file-picker", receiver(&lab, Action::Import)) }{ file_picker("file-adder", receiver(&lab, Action::Include)) }</> }
}

/// Has the worker read the first file that waits.
#[hook]
fn use_reader(lab: &Lab) {
    let file = lab.unread.first().cloned();
    let job = use_job(lab, file.clone());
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

enum Shortcut {
    Undo,
    Redo,
    Save,
    Open,
    Dialog(Dialog),
}

/// A draft and a dialog have the browser's own undo.
fn undoes_workbook(event: &Event) -> bool {
    host::within(event, "input.drafting, dialog").is_none()
}

fn shortcut(event: &KeyboardEvent) -> Option<Shortcut> {
    match (host::has_command_key(event), shortcut_key(event).as_str()) {
        (true, "z") if undoes_workbook(event) => Some(if event.shift_key() { Shortcut::Redo } else { Shortcut::Undo }),
        (true, "y") if undoes_workbook(event) => Some(Shortcut::Redo),
        (true, "k") => Some(Shortcut::Dialog(Dialog::Commands)),
        (true, "s") => Some(Shortcut::Save),
        (true, "o") => Some(Shortcut::Open),
        (false, "?") if !host::is_typing(event) => Some(Shortcut::Dialog(Dialog::Shortcuts)),
        _ => None,
    }
}

/// Undo and Redo from the browser's menu, or from the keys above an iPad's keyboard.
fn from_menu(event: &InputEvent) -> Option<Shortcut> {
    match event.input_type().as_str() {
        // In a dialog that has nothing to undo, the browser turns to a field behind it.
        _ if !undoes_workbook(event) || host::find("dialog[open]").is_some() => None,
        "historyUndo" => Some(Shortcut::Undo),
        "historyRedo" => Some(Shortcut::Redo),
        _ => None,
    }
}

fn perform(lab: &Lab, shortcut: Option<Shortcut>, event: &Event) {
    let Some(shortcut) = shortcut else { return };
    event.prevent_default();
    match shortcut {
        Shortcut::Undo => lab.send(Action::Undo),
        Shortcut::Redo => lab.send(Action::Redo),
        Shortcut::Save => save_file(lab),
        Shortcut::Open => pick("file-picker"),
        Shortcut::Dialog(dialog) => lab.send(Action::Dialog(Some(dialog))),
    }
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
