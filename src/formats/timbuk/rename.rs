//! Gives a symbol another name in a ranked automaton's text.

use super::rules::Form;
use super::write::word;
use super::{HEADING, only_draft};
use crate::base::error::Span;
use crate::base::notes::Notes;

/// A state of the same name stays.
pub fn relabel(text: &str, old: &str, new: &str) -> Vec<(Span, String)> {
    let Ok(mut draft) = only_draft(text) else { return Vec::new() };
    let bare: Vec<bool> = draft.rules.iter().map(|rule| rule.form == Form::Bare).collect();
    if draft.settle(&mut Notes::default()).is_err() {
        return Vec::new();
    }
    let mut states = draft.rules.iter().flat_map(|rule| rule.children.iter().chain(&rule.targets)).chain(&draft.states);
    let is_state_too = states.any(|state| state.text == new);
    let declared = draft.symbols.iter().filter(|symbol| symbol.name.text == old);
    let mut changes: Vec<(Span, String)> =
        declared.map(|symbol| (symbol.name.span.clone(), word(new).into())).collect();
    for (rule, was_bare) in draft.rules.iter().zip(bare) {
        if rule.form == Form::Symbol && rule.head.text == old {
            // Without its brackets, the leaf's rule would read as an ε-rule.
            let brackets = if was_bare && is_state_too { "()" } else { "" };
            changes.push((rule.head.span.clone(), format!("{}{brackets}", word(new))));
            changes.extend(rule.echo.clone().map(|echo| (echo, word(new).into())));
        }
    }
    changes
}

/// Likewise in `f:2 a:0`.
pub fn relabel_signature(text: &str, old: &str, new: &str) -> Vec<(Span, String)> {
    let unshifted = |(span, new): (Span, String)| (span.start - HEADING.len()..span.end - HEADING.len(), new);
    relabel(&format!("{HEADING}{text}"), old, new).into_iter().map(unshifted).collect()
}
