//! Dropping a guide, and taking up another (Proposition 2.3), each followed by a minimization.

use super::minimization::Minimization;
use super::tables::listing;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::rich::Rich;
use crate::draw::Emphasis;
use crate::guided::Guide;
use crate::logic::Guided;
use crate::story::frame::Frame;
use crate::story::ledger::{self, line};
use crate::story::sequel::Sequel;
use std::rc::Rc;

pub fn story(name: &str, source: &Guided, guide: &Rc<Guide>, budget: &mut Budget) -> Result<Sequel> {
    let mut chapters = Sequel(Vec::new());
    let (plain, tuples) = source.automaton.tupled(budget)?;
    let mut plain = source.with(plain);
    let spaces = &source.automaton.guide.names;
    if spaces.len() > 1 {
        let row = |state: usize| {
            let parts = tuples[state].iter().enumerate().map(|(space, &part)| source.state(space, part));
            line([plain.state(0, state as u32)].into_iter().chain(parts).map(Rich::from), Emphasis::Normal)
        };
        let columns =
            ["state".into()].into_iter().chain(spaces.iter().map(|space| format!("if in {space}").into())).collect();
        let sentence = format!(
            "Without a guide, a node does not know its space. So a state holds a state for each: {} become {}.",
            source.size(),
            plain.size()
        );
        let frame = Frame::of(
            sentence,
            [listing(name, source), ledger::pane("The plain states", columns, tuples.len(), 0, &row)],
        );
        chapters.0.push(("Drop the guide", Box::new(frame)));
    } else {
        let aim = if guide.names.len() > 1 {
            "It is minimized, and then each space of the guide gets a copy."
        } else {
            "So it is only minimized."
        };
        let frame =
            Frame::of(format!("{name} has one state space, as a plain automaton does. {aim}"), [listing(name, source)]);
        chapters.0.push(("Start", Box::new(frame)));
    }
    let minimization = Minimization::new("The plain automaton".into(), plain, budget);
    plain = minimization.result.clone();
    chapters.0.push(("Minimize", Box::new(minimization)));
    if guide.names.len() > 1 {
        let copied = plain.with(plain.automaton.with_guide(guide, budget)?);
        let sentence = format!("Each space gets a copy of the states that are reached there: {}.", copied.size());
        let frame = Frame::of(sentence, [listing("The plain automaton", &plain), listing("Under the guide", &copied)]);
        chapters.0.push(("Add the guide", Box::new(frame)));
        chapters.0.push(("Minimize again", Box::new(Minimization::new("Under the guide".into(), copied, budget))));
    }
    if source.has_confined_nodes() && source.automaton.guide != *guide {
        let result = source.guided_by(guide, budget)?;
        let sentence = format!(
            "Marks outside a node's universe no longer go unread, so those trees are taken out. That leaves {}.",
            result.size()
        );
        chapters.0.push(("One node each", Box::new(Frame::of(sentence, [listing("The result", &result)]))));
    }
    Ok(chapters)
}
