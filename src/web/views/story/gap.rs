//! Design by example: where a run stops at a missing transition, the user chooses its target, and the run goes on.

use crate::base::error::{Error, Result};
use crate::base::rich::{Piece, Role};
use crate::formats::sketch::{Fact, Transition};
use crate::story::frame::{Gap, Lack};
use crate::web::lab::{Lab, with};
use crate::web::parts::controls::button;
use crate::web::parts::text;
use crate::workbook::Document;
use crate::workbook::editing::gesture::Gesture;
use crate::workbook::editing::revision::Revision;
use yew::prelude::*;

/// The editor has the others.
const MAX_OFFERED: usize = 40;

/// A position past the gap's targets stands for a new state.
fn filled(document: &Document, name: &str, gap: &Gap, position: usize) -> Result<String> {
    let chosen = |role: Role| {
        let found = document.dialect(name).zip(document.passage(name));
        let (dialect, (_, text)) = found.ok_or_else(|| Error::new(format!("{name} cannot be edited.")))?;
        let new = dialect.sketch(text)?.new_state(role);
        Ok::<Piece, Error>(gap.targets.get(position).cloned().unwrap_or(new))
    };
    let rule = match &gap.lack {
        &Lack::Entry(entry) => {
            let places = document.block(name).map_or(&[][..], |block| &block.arrangement.places);
            return document.with_gesture(name, places, Gesture::SetEntry(entry, vec![position as u32]));
        }
        Lack::Rule(rule, role) => Transition { to: Some(chosen(*role)?), ..rule.clone() },
        Lack::Blanks(rule) => {
            Transition { children: vec![chosen(Role::Vertical)?; rule.children.len()], ..rule.clone() }
        }
    };
    document.with_revision(name, Revision::adding([Fact::Rule(rule)]))
}

/// Nothing, unless the user has written or drawn the automaton in the gap's own terms.
pub fn offer(lab: &Lab, name: &str, gap: &Gap) -> Html {
    let is_editable = match gap.lack {
        Lack::Entry(_) => lab.document.block(name).is_some(),
        Lack::Rule(..) | Lack::Blanks(_) => lab.document.dialect(name).is_some(),
    };
    let name = name.to_owned();
    let fill =
        |position: usize| lab.editing(with!(name, gap => move |document, _| filled(document, &name, &gap, position)));
    let target = |(position, state): (usize, &Piece)| button(text::piece(state), fill(position));
    let choices = html! {
        <>
            { for gap.targets.iter().enumerate().take(MAX_OFFERED).map(target) }
            { button("A new state", fill(gap.targets.len())) }
        </>
    };
    let (before, after, choices) = match &gap.lack {
        Lack::Blanks(rule) if rule.children.is_empty() => ("To go on, it needs ", "", button("Add the rule", fill(0))),
        Lack::Blanks(_) => ("To go on, add ", " with each □ as", choices),
        _ => ("To go on, let ", " be", choices),
    };
    html! {
        if is_editable {
            <div class="row gap" role="group" aria-label="Missing transition">
                <span>{ before }<span class="equation">{ text::rich(&gap.entry) }</span>{ after }</span>
                <div class="chips">{ choices }</div>
            </div>
        }
    }
}
