//! What the general constructions do on ranked automata, where that is not to take them as forest automata.

use super::call::{Call, Given};
use crate::base::error::Result;
use crate::models::Machine;
use crate::workbook::evaluation::value::Value;

/// The operations that give a ranked automaton when all their languages are ranked.
pub const CLOSED: [&str; 8] =
    ["minimize", "trim", "complete", "determinize", "intersection", "union", "difference", "complement"];

/// `None` leaves the call to the operation's entry in the table.
pub fn run(call: &mut Call) -> Result<Option<Value>> {
    let name = call.operation.name;
    let is_option =
        |given: &&Given| matches!(given.value, Value::Text(_)) && ["minimize", "determinize"].contains(&name);
    let operands = call.givens().filter(|given| !is_option(given));
    let Some(all) = operands.map(|given| given.value.ranked()).collect::<Option<Vec<_>>>() else { return Ok(None) };
    let Some((automaton, others)) = all.split_first() else { return Ok(None) };
    let owned = || automaton.as_ref().clone();
    Ok(Some(match (name, others) {
        ("minimize", _) => call.choice(1).and_then(|_| automaton.minimized(call.budget))?.into(),
        ("determinize", _) => call.choice(1).and_then(|_| automaton.determinized(false, call.budget))?.automaton.into(),
        ("trim", _) => automaton.trimmed(call.budget, &mut ())?.into(),
        ("complete", _) => automaton.determinized(true, call.budget)?.automaton.into(),
        ("complement", []) => automaton.complement(call.budget)?.into(),
        ("complement", [universe]) => universe.difference(automaton, call.budget)?.into(),
        ("difference", [other]) => automaton.difference(other, call.budget)?.into(),
        ("union", _) => {
            call.budget.allow_memory(all.iter().map(|operand| operand.bytes()).sum(), "The automaton")?;
            others.iter().fold(owned(), |all, other| all.union(other)).into()
        }
        ("intersection", _) => {
            others.iter().try_fold(owned(), |all, other| all.intersection(other, call.budget, &mut ()))?.into()
        }
        ("size", _) => Value::Number(automaton.rules().len().into()),
        _ => return Ok(None),
    }))
}
