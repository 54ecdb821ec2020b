//! About how much memory a value takes. What it shares with another value is counted there.

use super::value::{Noted, Value, Verdict};
use crate::automaton::smallest::Witness;
use std::rc::Rc;

/// What a story keeps of a step, from which it makes the step's frame.
const STEP_BYTES: u64 = 32;

fn if_unshared<T: ?Sized>(pointer: &Rc<T>, bytes: impl FnOnce(&T) -> u64) -> u64 {
    if Rc::strong_count(pointer) == 1 { bytes(pointer) } else { 0 }
}

impl Noted {
    pub(super) fn unshared_bytes(&self) -> u64 {
        self.value.unshared_bytes() + self.notes.iter().map(|note| note.len() as u64).sum::<u64>()
    }
}

impl Verdict {
    fn unshared_bytes(&self) -> u64 {
        let reason: u64 = self.reason.0.iter().map(|piece| piece.text.len() as u64).sum();
        let witness = match &self.witness {
            Some(Witness::Forest(forest)) => forest.bytes(),
            Some(Witness::Shared { definitions, .. }) => definitions.len() as u64,
            None => 0,
        };
        reason + witness + self.output.as_ref().map_or(0, |output| if_unshared(output, |forest| forest.bytes()))
    }
}

impl Value {
    pub(super) fn unshared_bytes(&self) -> u64 {
        match self {
            Value::Forest(written) => if_unshared(&written.forest, |forest| forest.bytes()),
            Value::Language(language) => language.unshared_bytes(),
            Value::Model(machine) => if_unshared(machine, |machine| machine.bytes()),
            Value::Deferred(deferred) => {
                if_unshared(deferred, |deferred| deferred.values().map(Value::unshared_bytes).sum())
            }
            Value::Guided(guided) => if_unshared(guided, |guided| guided.automaton.bytes()),
            Value::Algebra(algebra) => if_unshared(algebra, |algebra| {
                algebra.horizontal.monoid.monoid.bytes() + algebra.horizontal.automaton.bytes()
            }),
            Value::Monoid(named) => if_unshared(named, |named| named.monoid.bytes()),
            Value::Verdict(verdict) => verdict.unshared_bytes(),
            Value::Formula(text) => if_unshared(text, |text| text.len() as u64),
            Value::Text(text) => text.len() as u64,
            Value::Number(number) => number.bits() / 8,
            Value::List(items) => if_unshared(items, |items| {
                size_of_val(items) as u64 + items.iter().map(Value::unshared_bytes).sum::<u64>()
            }),
            Value::Picture(scene) => if_unshared(scene, |scene| size_of_val(&scene.items[..]) as u64),
            Value::Story(story) => if_unshared(story, |story| STEP_BYTES * story.len() as u64),
            // These are a few sentences, or as large as their own text.
            Value::Open(_) | Value::Program(_) | Value::Decision(_) => 0,
        }
    }
}
