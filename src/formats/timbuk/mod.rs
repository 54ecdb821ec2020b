//! Ranked tree automata in Timbuk's format, as VATA and other tools write it, and as textbooks do.
//!
//! Sections may be empty or missing, and symbols and states need no declaration.

mod draft;
mod headings;
mod lists;
mod meaning;
mod names;
mod outline;
mod rename;
mod rules;
#[cfg(test)]
mod tests;
mod write;

pub use names::comments;
pub use outline::outline;
pub use rename::{relabel, relabel_signature};
pub use write::{export, symbols_line, word, write};

use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::base::scanner::{ARROWS, Scanner};
use crate::ranked::{Nfta, Signature};
use draft::{Draft, drafts};
use headings::Section;
use names::{name, peek};

/// Makes a list of symbols the text of an automaton.
const HEADING: &str = "Ops ";

/// One of the automata in a file.
pub struct Listed {
    pub name: Option<String>,
    /// A text that holds it alone.
    pub text: String,
    pub automaton: Nfta,
}

/// Whether the text starts as only a ranked automaton does.
pub fn looks_like_timbuk(text: &str) -> bool {
    let mut scanner = Scanner::new(text).across_lines();
    peek(&mut scanner);
    let starts_section = |heading: headings::Heading| heading.section != Section::Symbols || heading.is_formula;
    let is_textbook = headings::heading(&scanner).is_some_and(starts_section) || rules::starts_rule(&scanner);
    if is_textbook && has_rule(text) {
        return true;
    }
    if !name(&mut scanner, "").is_ok_and(|first| ["Ops", "Automaton"].contains(&&*first.text)) {
        return false;
    }
    // `Ops +:2` declares a symbol, while `Ops + a` is a forest.
    let mut ahead = scanner.clone();
    let arity = name(&mut ahead, "").and_then(|mut symbol| symbol.number(&mut ahead, &[':']));
    let has_arity = arity.is_ok_and(|arity| arity.is_some());
    has_arity || !scanner.eat_any(&["(", "+", ":=", ","]) && peek(&mut scanner).is_some()
}

/// Whether an arrow stands outside quotes and comments, which it does in no forest.
pub fn has_rule(text: &str) -> bool {
    if !ARROWS.iter().any(|arrow| text.contains(arrow)) {
        return false;
    }
    let mut scanner = Scanner::new(text).across_lines();
    while peek(&mut scanner).is_some() {
        if scanner.eat("#") || scanner.eat_arrow() {
            return true;
        }
        scanner.skip_token();
    }
    false
}

/// The text of one automaton. Without a rule, its language is empty.
pub fn read(text: &str, notes: &mut Notes) -> Result<Nfta> {
    only_draft(text)?.automaton(notes)
}

fn only_draft(text: &str) -> Result<Draft<'_>> {
    let mut drafts = drafts(text)?;
    if let Some(second) = drafts.get(1) {
        let place = second.name.as_ref().map_or(second.span.clone(), |name| name.span.clone());
        return Err(Error::at(place, "This is a second automaton. Give each a statement of its own."));
    }
    Ok(drafts.pop().unwrap_or_default())
}

/// All the automata of a file, each with the notes on its reading.
pub fn read_file(text: &str) -> Result<Vec<(Listed, Notes)>> {
    let drafts = drafts(text)?;
    if drafts.iter().all(Draft::is_blank) {
        return Err(Error::new("The file holds no automaton: it has no `Automaton` line, no state and no rule."));
    }
    let listed = |draft: Draft| {
        let mut notes = Notes::default();
        let name = draft.name.as_ref().map(|name| name.text.to_string());
        let text = [&text[draft.inherited.clone()], &text[draft.span.clone()]].concat();
        let automaton = draft.automaton(&mut notes)?;
        Ok((Listed { name, text, automaton }, notes))
    };
    drafts.into_iter().map(listed).collect()
}

/// `f:2 a:0`.
pub fn read_signature(text: &str) -> Result<Signature> {
    let unshifted = |error: Error| {
        error.with_span_moved(|span| span.start.saturating_sub(HEADING.len())..span.end.saturating_sub(HEADING.len()))
    };
    Ok(read(&format!("{HEADING}{text}"), &mut Notes::default()).map_err(unshifted)?.signature)
}
