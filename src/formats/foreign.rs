//! Formats that are not read. Naming one helps more than a complaint about its first sign.

use crate::base::scanner::{Scanner, is_blank};

/// What to tell the user, if the text is in such a format.
pub fn refusal(text: &str) -> Option<&'static str> {
    let text = text.trim_start_matches(is_blank);
    if text.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("#NEXUS")) {
        Some("This is a NEXUS file, which is not read. Export its trees as Newick.")
    } else if is_json(text) {
        Some("This is JSON, which is not read. Write a tree as a(b+c), or in Newick, Penn Treebank brackets or XML.")
    } else if is_vtf(text) {
        Some("This is VATA's format VTF, which is not read. Give the automaton in Timbuk's format.")
    } else {
        None
    }
}

/// The start is enough, so that JSON with a typo, or with a value on each line, is named too.
fn is_json(text: &str) -> bool {
    let inside = text.trim_start_matches(|c| c == '[' || is_blank(c));
    match inside.strip_prefix('{') {
        Some(members) => {
            let mut scanner = Scanner::new(members).across_lines();
            scanner.eat("}") || matches!(scanner.word(), Ok(Some(_))) && scanner.eat(":")
        }
        None if text.starts_with('[') => {
            inside.starts_with('"') || serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok()
        }
        None => false,
    }
}

/// It starts with a line such as `@NTA` or `@NFA-BDD`.
fn is_vtf(text: &str) -> bool {
    let mut scanner = Scanner::new(text).across_lines();
    scanner.eat("@") && scanner.rest().bytes().take_while(u8::is_ascii_uppercase).count() >= 3
}
