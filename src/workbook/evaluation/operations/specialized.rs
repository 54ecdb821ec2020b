//! What the general operations do on ranked and hedge automata, where that is not to take them as forest automata.

use super::call::{Call, Given};
use super::questions::{inclusion, only_in, sides, verdict};
use super::trees::as_ranked;
use crate::automaton::Language;
use crate::automaton::hedge::{Flavor, Hedge};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::base::error::Result;
use crate::base::rich::rich;
use crate::ranked::Nfta;
use crate::workbook::evaluation::value::Value;

/// A schema's rows guess their parent, so its product with another is large. Its minimal BUDFA is small.
fn schema_inclusion(call: &mut Call) -> Result<Value> {
    let mut minimal = |side| minimize(&*call.budfa(side)?, Algorithm::Hopcroft, call.budget).map(Language::from);
    let (smaller, bigger) = (minimal(0)?, minimal(1)?);
    inclusion(call, &smaller, &bigger)
}

/// The operations that give a ranked automaton when all their languages are ranked.
pub const CLOSED: [&str; 8] =
    ["minimize", "trim", "complete", "determinize", "intersection", "union", "difference", "complement"];

/// `None` leaves the call to the operation's entry in the table.
pub fn run(name: &str, call: &mut Call) -> Result<Option<Value>> {
    let is_schema =
        |given: &Given| given.value.model::<Hedge>().is_some_and(|automaton| automaton.flavor == Flavor::Schema);
    if name == "included" && call.givens().all(is_schema) {
        return schema_inclusion(call).map(Some);
    }
    let is_option =
        |given: &&Given| matches!(given.value, Value::Text(_)) && ["minimize", "determinize"].contains(&name);
    let Some(all) = call.givens().filter(|given| !is_option(given)).map(as_ranked).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let Some((automaton, others)) = all.split_first() else { return Ok(None) };
    let owned = || automaton.as_ref().clone();
    Ok(Some(match (name, others) {
        ("minimize", _) => call.choice(1).and_then(|_| automaton.minimized(call.budget))?.into(),
        ("determinize", _) => call.choice(1).and_then(|_| automaton.determinized(false, call.budget))?.automaton.into(),
        ("trim", _) => automaton.trimmed(call.budget)?.into(),
        ("complete", _) => automaton.determinized(true, call.budget)?.automaton.into(),
        ("complement", []) => automaton.complement(call.budget)?.into(),
        ("complement", [universe]) => universe.difference(automaton, call.budget)?.into(),
        ("difference", [other]) => automaton.difference(other, call.budget)?.into(),
        ("union", _) => others.iter().try_fold(owned(), |all, other| all.union(other))?.into(),
        ("intersection", _) => {
            others.iter().try_fold(owned(), |all, other| all.intersection(other, call.budget))?.into()
        }
        ("size", _) => Value::Number(automaton.rules().len().into()),
        ("empty", []) => {
            let place = call.given(0).called("the language");
            verdict(automaton.smallest(call.budget)?, format!("No tree is in {place}."), |tree| {
                rich!("The smallest tree in ", place, " is ", tree, ".")
            })
        }
        ("universal", _) => {
            let (place, found) = (
                call.given(0).called("the language"),
                Nfta::everything(&automaton.signature).smallest_outside(automaton, call.budget)?,
            );
            verdict(found, format!("Every tree over its symbols is in {place}."), |tree| {
                rich!("The smallest tree outside ", place, " is ", tree, ".")
            })
        }
        ("included", [other]) => {
            let [left, right] = sides(call);
            verdict(
                automaton.smallest_outside(other, call.budget)?,
                format!("Every tree in {left} is in {right}."),
                |tree| only_in(&left, &right, tree),
            )
        }
        ("equivalent" | "equal", [other]) => {
            let (names, found) = (
                sides(call),
                [automaton.smallest_outside(other, call.budget)?, other.smallest_outside(automaton, call.budget)?],
            );
            let nodes = |side: &usize| {
                found[*side].as_ref().map(|witness| witness.forest().map_or(usize::MAX, |tree| tree.len()))
            };
            let side = (0..2).filter(|side| nodes(side).is_some()).min_by_key(nodes).unwrap_or(0);
            verdict(found[side].clone(), "Both hold the same trees.".into(), |tree| {
                only_in(&names[side], &names[1 - side], tree)
            })
        }
        _ => return Ok(None),
    }))
}
