//! The complement of a guided automaton.

use super::tables::listing;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::logic::Guided;
use crate::story::frame::Frame;
use crate::story::sequel::Sequel;

pub fn story(name: &str, source: &Guided, budget: &mut Budget) -> Result<Sequel> {
    let exchanged = Guided { automaton: source.automaton.clone().complemented(), ..source.clone() };
    let sentence = "Every tree has exactly one run, so the accepting and the rejecting states are exchanged.";
    let frame = Frame::of(sentence, [listing(name, source), listing("Exchanged", &exchanged)]);
    let mut chapters = Sequel(vec![("Exchange", Box::new(frame))]);
    if let Some(narrowed) = exchanged.narrowing(budget)? {
        let sentence = format!(
            "The trees that break a restriction, or in which a node variable is not one node, are taken out. The result has {}.",
            narrowed.size()
        );
        let frame = Frame::of(sentence, [listing("Exchanged", &exchanged), listing("The result", &narrowed)]);
        chapters.0.push(("Narrow", Box::new(frame)));
    }
    Ok(chapters)
}
