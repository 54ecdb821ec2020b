//! A complement of a list of rules, or a combination with one, that is built only if something needs its automaton.
//!
//! Building it can take exponential room. The questions in `regions` are decided on its operands instead.

use super::Operation;
use super::call::{Call, Given};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::forest::Alphabet;
use crate::models::universe::Universe;
use crate::workbook::evaluation::value::Value;
use std::cell::OnceCell;

/// A question can have exponentially many regions in this, so a combination of more parts is built.
const MAX_PARTS: usize = 16;

pub struct Deferred {
    pub(super) operation: &'static Operation,
    /// In the order of its parameters.
    pub(super) operands: Vec<Given>,
    pub universe: Universe,
    /// It, its operands, theirs, and so on.
    parts: usize,
    alphabet: Alphabet,
    known_labels: Alphabet,
    built: OnceCell<Value>,
}

impl Deferred {
    pub(super) fn of(call: &Call) -> Option<Deferred> {
        let parts_of = |given: &Given| if let Value::Deferred(deferred) = &given.value { deferred.parts } else { 1 };
        let has_deferred = call.givens().any(|given| matches!(given.value, Value::Deferred(_)));
        let has_rules = call.givens().any(|given| matches!(given.value, Value::Model(_)));
        let is_worthwhile = match call.operation.name {
            "complement" | "difference" => has_deferred || has_rules,
            "union" | "intersection" => has_deferred,
            _ => false,
        };
        let parts = 1 + call.givens().map(parts_of).sum::<usize>();
        if !is_worthwhile || parts > MAX_PARTS {
            return None;
        }
        let universes: Vec<Universe> = call.givens().map(|given| given.value.universe()).collect::<Option<_>>()?;
        Some(Deferred {
            operation: call.operation,
            operands: call.givens().cloned().collect(),
            universe: universes.into_iter().reduce(|all, next| all.union(&next))?,
            parts,
            alphabet: call.alphabet.clone(),
            known_labels: call.known_labels.clone(),
            built: OnceCell::new(),
        })
    }

    /// Those of its operands.
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.operands.iter().map(|given| &given.value)
    }

    /// An error has no place, since the operands may stand in another text than what asks.
    pub fn built(&self, budget: &mut Budget) -> Result<Value> {
        if let Some(value) = self.built.get() {
            return Ok(value.clone());
        }
        let mut call = self.operation.applied_to(
            self.operands.clone(),
            self.alphabet.clone(),
            self.known_labels.clone(),
            budget,
        )?;
        let value = call.compute().map_err(|error| error.without_span())?;
        Ok(self.built.get_or_init(|| value).clone())
    }
}
