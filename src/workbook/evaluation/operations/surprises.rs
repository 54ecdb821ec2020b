//! Notes on the ways in which alphabets change an answer.

use super::call::{Call, Given};
use crate::models::universe::Universe;
use crate::ranked::{Signature, Transducer};
use crate::workbook::evaluation::value::Value;

/// A long chain of names could gather one for each.
const MAX_UNIVERSES: usize = 8;

/// The universes of the complements that `result` is built from.
pub fn universes(operation: &str, call: &Call, result: &Value) -> Vec<Universe> {
    let is_plain_complement = operation == "complement" && call.all(1).is_empty();
    let own = result.universe().filter(|_| is_plain_complement);
    let inherited = call.givens().flat_map(|given| given.universes.iter().cloned());
    let mut universes = Vec::new();
    for universe in own.into_iter().chain(inherited).filter(|_| result.is_language()) {
        if universes.len() < MAX_UNIVERSES && !universes.contains(&universe) {
            universes.push(universe);
        }
    }
    universes
}

pub fn note(operation: &str, call: &mut Call) {
    let mut sentences = small_complements(operation, call);
    sentences.extend(zero_as_foreign_label(operation, call));
    sentences.extend(clashing_arities(call));
    sentences.into_iter().for_each(|sentence| call.notes.add(sentence));
}

/// The forests that an argument brings to a language beside it.
fn met_universe(operation: &str, given: &Given) -> Option<Universe> {
    match (operation, given.value.model::<Transducer>()) {
        ("image", Some(transducer)) => Some(Universe::Trees(transducer.input.clone())),
        ("inverse_image", Some(transducer)) => Some(Universe::Trees(transducer.output.clone())),
        _ => given.value.universe(),
    }
}

fn small_complements(operation: &str, call: &Call) -> Vec<String> {
    let reaches_past = |universe: &Universe, other: &Given| match met_universe(operation, other) {
        Some(theirs) => !universe.includes(&theirs),
        None => operation == "accepts" && call.forest(other).is_ok_and(|forest| !universe.contains(&forest)),
    };
    let mut sentences = Vec::new();
    for given in call.givens() {
        let others = || call.givens().filter(|&other| !std::ptr::eq(other, given));
        for universe in given.universes.iter().filter(|universe| others().any(|other| reaches_past(universe, other))) {
            sentences.push(format!(
                "A complement here is taken among {}, and meets forests outside those. It holds none of them. For a larger universe U, write complement(L, within = U).",
                universe.describe()
            ));
        }
    }
    sentences
}

/// They count as two symbols, which is rarely meant.
fn clashing_arities(call: &Call) -> Option<String> {
    let signature =
        |given: &Given| if let Universe::Trees(signature) = given.value.universe()? { Some(signature) } else { None };
    let signatures: Vec<Signature> = call.givens().filter_map(signature).collect();
    let symbol = signatures.windows(2).find_map(|pair| pair[0].clashes(&pair[1]).next())?;
    Some(format!("The operands give {symbol} different arities, so no tree with {symbol} is in both."))
}

/// With an automaton that has no such label, the user may well have meant the empty forest.
fn zero_as_foreign_label(operation: &str, call: &Call) -> Option<String> {
    if operation != "accepts" || !call.known_labels.has_bare_zero() || call.given(0).value.labels()?.find("0").is_some()
    {
        return None;
    }
    call.forest(call.given(1)).ok()?.used_alphabet().find("0")?;
    Some("0 is read as a label, since an alphabet, a rule or a pattern has it. Write () for the empty forest.".into())
}
