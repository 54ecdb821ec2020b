//! Shortcuts on any keyboard layout, and wherever the focus is.

use crate::web::host;
use crate::web::lab::use_document_event;
use yew::prelude::*;

/// The key's name in lower case. A key of another script goes by what it is on a US keyboard.
pub fn shortcut_key(event: &KeyboardEvent) -> String {
    let key = event.key();
    let is_foreign = !key.is_ascii() || ["Dead", "Process", "Unidentified"].contains(&key.as_str());
    // With these, a Latin layout types its accented letters.
    let is_composed = event.alt_key() || event.get_modifier_state("AltGraph");
    let code = event.code();
    let by_place = us_key(&code, event.shift_key()).filter(|_| is_foreign && !is_composed);
    by_place.unwrap_or(&key).to_ascii_lowercase()
}

fn us_key(code: &str, is_shifted: bool) -> Option<&str> {
    match code {
        "BracketLeft" => Some("["),
        "BracketRight" => Some("]"),
        "Comma" => Some(","),
        "Period" => Some("."),
        "Minus" => Some("-"),
        "Equal" => Some("="),
        "Slash" if is_shifted => Some("?"),
        _ => code.strip_prefix("Key").or_else(|| code.strip_prefix("Digit")),
    }
}

/// Gives an editor that has a selection the keys that are pressed outside its picture too.
#[hook]
pub fn use_selection_keys(has_selection: bool, on_key: Callback<KeyboardEvent>) {
    use_document_event("keydown", move |event: &KeyboardEvent| {
        if has_selection && !belongs_to_focus(event) {
            on_key.emit(event.clone());
        }
    });
}

fn belongs_to_focus(event: &KeyboardEvent) -> bool {
    let is_in = |selector: &str| host::within(event, selector).is_some();
    match event.key().as_str() {
        _ if host::is_typing(event) || host::find("dialog[open]").is_some() => true,
        // A button that stands for the selection has nothing more to do.
        "Enter" => is_in("button, a, summary, input") && !is_in(".selects [aria-pressed=true], .chosen button"),
        "ArrowUp" | "ArrowDown" => is_in(".course-text"),
        _ => false,
    }
}

/// The item after or before `current`, wrapping around.
pub fn cycled<T: Clone + PartialEq>(mut items: Vec<T>, current: Option<&T>, is_forward: bool) -> Option<T> {
    if !is_forward {
        items.reverse();
    }
    let next = items.iter().position(|item| Some(item) == current).map_or(0, |index| index + 1);
    items.get(next).or(items.first()).cloned()
}
