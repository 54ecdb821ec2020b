//! The constructions that write down rules, each told from the stages that it reports.

use super::building::{Building, Operand, RESULT, computed, recording, size};
use crate::automaton::path::{self, PathShape};
use crate::automaton::stage::Stage;
use crate::automaton::{Bunfa, construct, projection};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Recording;
use std::rc::Rc;

pub fn told(
    operands: Vec<Operand>,
    result: Rc<Bunfa>,
    stages: Recording<Stage>,
    opening: &str,
    accepts: &str,
) -> Building {
    let closing = format!("The result has {}. {accepts}", size(&result));
    Building::new(operands, computed(RESULT, result), stages, [opening.into(), closing])
}

pub fn path(words: Operand, shape: PathShape, budget: &Budget) -> Result<Building> {
    let mut stages = recording();
    let result = path::path(&words.portrayal.automaton, shape, budget, &mut stages)?;
    let opening = "The word automaton reads a word as a row of leaves. The result runs it along one path of a forest.";
    let accepts = match shape.maximal {
        true => "It accepts where the path has come up to a root, and the word is complete.",
        false => "It accepts where a whole path lies in the row.",
    };
    Ok(told(vec![words], Rc::new(result), stages, opening, accepts))
}

/// The operand is deterministic.
pub fn globally(operand: Operand, budget: &mut Budget) -> Result<Building> {
    let mut stages = recording();
    let result = construct::globally(&*operand.language.to_budfa(budget)?, &mut stages);
    let built = operand.portrayal.followed_by(RESULT.into(), Rc::new(Bunfa::from(&result)));
    let start = operand.portrayal.automaton.moves().collect();
    let opening = "The children of every node must form a forest of the language. The result starts as a copy.";
    let closing = "Only accepting states still have λ, so a run stops above any children that are not in the language.";
    Ok(Building { start, ..Building::new(vec![operand], built, stages, [opening.into(), closing.into()]) })
}

/// The operand has been prepared for this variable.
pub fn projection(operand: Operand, variable: &str) -> Building {
    let mut stages = recording();
    let result = projection::project(&operand.portrayal.automaton, variable, &mut stages);
    let built = operand.portrayal.followed_by(RESULT.into(), Rc::new(result));
    let one = if variable.starts_with(char::is_uppercase) {
        ""
    } else {
        " The automaton has been held to forests with one such mark."
    };
    let opening = format!("The marks of {variable} are taken off the labels.{one}");
    let closing = format!(
        "The result accepts a forest if some choice of {variable} would be accepted. It has the same states, but may be nondeterministic."
    );
    Building::new(vec![operand], built, stages, [opening, closing])
}

fn automata(operands: &[Operand]) -> Vec<Rc<Bunfa>> {
    operands.iter().map(|operand| operand.portrayal.automaton.clone()).collect()
}

pub fn system(operands: Vec<Operand>) -> Building {
    let mut stages = recording();
    let result = construct::system(&automata(&operands), &mut stages);
    let opening = "Each language goes under a root of its own, so that one question asks about all of them.";
    told(
        operands,
        Rc::new(result),
        stages,
        opening,
        "It accepts single trees, whose root names the language of its children.",
    )
}

pub fn marked_union(operands: Vec<Operand>) -> Building {
    let mut stages = recording();
    let result = construct::marked_union(&automata(&operands), &mut stages);
    let opening = "The automata are set side by side. The first leaf of each row says which of them reads it.";
    told(operands, Rc::new(result), stages, opening, "It accepts where a copy does, and needed no product.")
}
