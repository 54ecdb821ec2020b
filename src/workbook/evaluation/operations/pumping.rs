//! Finiteness and the pumping lemma, for every model.

use super::call::Call;
use super::{Kind, Operation, Parameter, one};
use crate::automaton::pumping::{Finiteness, Pump, Split, finiteness, split};
use crate::automaton::smallest::Witness;
use crate::automaton::surroundings::Surroundings;
use crate::base::error::Result;
use crate::base::rich::rich;
use crate::forest::Forest;
use crate::workbook::evaluation::value::{Value, Verdict};
use std::rc::Rc;

const L: Parameter = one("L", Kind::Language);

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "finite",
        parameters: &[L],
        gives: Kind::Verdict,
        help: "Whether the language has finitely many forests. If not, the answer has a forest and a context in it that can repeat.",
        example: "finite(C)",
        run: finite,
    },
    Operation {
        name: "pump",
        parameters: &[L, one("forest", Kind::Forest)],
        gives: Kind::Verdict,
        help: "Whether an accepting run on the forest has a state twice, on one path or in one row. If so, the answer splits the forest there.",
        example: "pump(C, \"b(b(b))\")",
        run: pump,
    },
];

fn with_pump(holds: bool, pump: Box<Pump>, language: &str) -> Result<Verdict> {
    let witness = Witness::Forest(pump.pumped(1)?.0);
    let said = |forest: &Forest| Witness::Forest(forest.clone()).describe();
    let repeats =
        rich!(", the context ", said(&pump.repeated), format!(" can repeat any number of times within {language}."));
    let around = rich!(" The outer context is ", said(&pump.outer), ", and the rest is ", said(&pump.inner), ".");
    let reason = rich!("In ", witness.describe(), repeats, around);
    Ok(Verdict { witness: Some(witness), pump: Some(Rc::from(pump)), ..Verdict::new(holds, reason) })
}

fn finite(call: &mut Call) -> Result<Value> {
    let name = call.given(0).called("the language");
    Ok(match finiteness(&Surroundings::of(call.rules(0)?, call.budget)?, call.budget)? {
        Finiteness::Finite => Verdict::new(true, "No accepting run has a state twice on one path or in one row."),
        Finiteness::Infinite(Some(pump)) => with_pump(false, pump, &name)?,
        Finiteness::Infinite(None) => {
            Verdict::new(false, "A context can repeat, but its forest is too large to write out.")
        }
    }
    .into())
}

fn pump(call: &mut Call) -> Result<Value> {
    let name = call.given(0).called("the language");
    Ok(match split(&*call.rules(0)?, &*call.forest(call.given(1))?)? {
        Split::Found(pump) => with_pump(true, pump, &name)?,
        Split::Rejected => Verdict::new(false, format!("The forest is not in {name}, so there is nothing to pump.")),
        Split::TooSmall => Verdict::new(
            false,
            "Its run has no state twice on one path or in one row. A tree with more levels than there are states always has.",
        ),
    }
    .into())
}
