use super::call::Call;
use super::{Kind, Operation, Parameter, one, several};

use crate::automaton::decide::{smallest_difference, smallest_in_region};
use crate::automaton::sample::count;
use crate::automaton::smallest::Witness;
use crate::base::error::Result;
use crate::base::rich::{Rich, rich};
use crate::formats::xml::schema::Schema;
use crate::workbook::evaluation::value::{Value, Verdict};

const MAX_COUNTED_NODES: u64 = 10_000;
const L: Parameter = one("L", Kind::Language);
const R: Parameter = one("R", Kind::Language);

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "accepts",
        parameters: &[L, one("forest", Kind::Forest)],
        gives: Kind::Verdict,
        help: "Whether the forest is in the language.",
        example: "accepts(B, \"a(b)+a\")",
        run: accepts,
    },
    Operation {
        name: "empty",
        parameters: &[several("L", Kind::Language, 1)],
        gives: Kind::Verdict,
        help: "Whether no forest is in the language, or in all of several. It never determinizes, nor builds their product.",
        example: "empty(A, B, !trees())",
        run: |call| {
            let languages = call.languages(0)?;
            let found = smallest_in_region(
                &languages.iter().map(|language| (language, true)).collect::<Vec<_>>(),
                call.budget,
            )?;
            let place = if languages.len() == 1 { call.given(0).called("the language") } else { "all of them".into() };
            Ok(verdict(found, format!("No forest is in {place}."), |forest| {
                rich!("The smallest forest in ", place, " is ", forest, ".")
            }))
        },
    },
    Operation {
        name: "universal",
        parameters: &[L],
        gives: Kind::Verdict,
        help: "Whether every forest over the language's alphabet is in it.",
        example: "universal(B)",
        run: |call| {
            let (found, name) = (
                smallest_in_region(&[(&call.language(0)?, false)], call.budget)?,
                call.given(0).called("the language"),
            );
            let holds = format!("Every forest over its alphabet is in {name}.");
            Ok(verdict(found, holds, |forest| rich!("The smallest forest outside ", name, " is ", forest, ".")))
        },
    },
    Operation {
        name: "included",
        parameters: &[L, R],
        gives: Kind::Verdict,
        help: "Whether every forest of L is in R.",
        example: "included(trees(), B)",
        run: |call| {
            let found = smallest_in_region(&[(&call.language(0)?, true), (&call.language(1)?, false)], call.budget)?;
            let [left, right] = sides(call);
            Ok(verdict(found, format!("Every forest in {left} is in {right}."), |forest| {
                only_in(&left, &right, forest)
            }))
        },
    },
    Operation {
        name: "equivalent",
        parameters: &[L, R],
        gives: Kind::Verdict,
        help: "Whether both hold the same forests, by the generalized Hopcroft-Karp algorithm.",
        example: "equivalent(B, C)",
        run: equivalent,
    },
    Operation {
        name: "equal",
        parameters: &[one("x", Kind::Mixed(&Kind::Forest)), one("y", Kind::Mixed(&Kind::Forest))],
        gives: Kind::Verdict,
        help: "Whether two numbers, forests or languages are equal: `x == y`.",
        example: "size(minimize(B)) == 9",
        run: |call| {
            let (holds, left, right): (bool, Rich, Rich) = match (&call.given(0).value, &call.given(1).value) {
                (left, _) if left.is_language() => return equivalent(call),
                (Value::Forest(left), right) if right.is_language() && Schema::of(&left.forest).is_some() => {
                    return equivalent(call);
                }
                (Value::Number(left), Value::Number(right)) => {
                    (left == right, left.to_string().into(), right.to_string().into())
                }
                (Value::Number(_), _) => return Err(call.given(1).is_not("a number")),
                (Value::Forest(_) | Value::Text(_), _) => {
                    let [left, right] =
                        [call.forest_or_context(call.given(0))?, call.forest_or_context(call.given(1))?];
                    let describe = |forest: &crate::forest::Forest| Witness::Forest(forest.clone()).describe();
                    (left == right, describe(&left), describe(&right))
                }
                _ => return Err(call.given(0).is_not("a number, a forest or an automaton")),
            };
            Ok(Verdict::new(
                holds,
                if holds {
                    rich!("Both are ", left, ".")
                } else {
                    rich!("The left is ", left, ", the right ", right, ".")
                },
            )
            .into())
        },
    },
    Operation {
        name: "size",
        parameters: &[one("x", Kind::Mixed(&Kind::Language))],
        gives: Kind::Number,
        help: "A forest's nodes, an automaton's table cells |S|·|Q|, a ranked automaton's rules, a guided automaton's states, or a monoid's elements.",
        example: "size(B)",
        run: |call| {
            let size = match &call.given(0).value {
                value if value.is_language() => {
                    let language = call.language(0)?;
                    language.names().horizontal.len() as u64 * language.names().vertical.len() as u64
                }
                Value::Guided(guided) => guided.automaton.states() as u64,
                Value::Monoid(named) => named.monoid.len() as u64,
                Value::Forest(_) | Value::Text(_) => call.forest_or_context(call.given(0))?.len() as u64,
                _ => return Err(call.given(0).is_not("a forest, an automaton or a monoid")),
            };
            Ok(Value::Number(size.into()))
        },
    },
    Operation {
        name: "count",
        parameters: &[L, one("nodes", Kind::Number)],
        gives: Kind::Number,
        help: "How many forests with exactly this many nodes are in the language. The count is exact, however large.",
        example: "count(C, 6)",
        run: |call| {
            let automaton = call.budfa(0)?;
            let nodes = call.number(1, MAX_COUNTED_NODES)? as usize;
            Ok(Value::Number(count(&automaton, nodes, call.budget)?))
        },
    },
];

pub fn verdict(counterexample: Option<Witness>, holds: String, fails: impl FnOnce(Rich) -> Rich) -> Value {
    let reason = counterexample.as_ref().map_or(holds.clone().into(), |witness| fails(witness.describe()));
    let holds = counterexample.is_none();
    Verdict { witness: counterexample, ..Verdict::new(holds, reason) }.into()
}

pub fn sides(call: &Call) -> [String; 2] {
    [call.given(0).called("the first language"), call.given(1).called("the second language")]
}

pub fn only_in(inside: &str, outside: &str, forest: Rich) -> Rich {
    rich!(format!("The smallest forest in {inside} but not in {outside} is "), forest, ".")
}

fn accepts(call: &mut Call) -> Result<Value> {
    let machine = call.given(0).automaton()?;
    let forest = call.forest(call.given(1))?;
    let (holds, reason) = machine.verdict(&forest).ok_or_else(|| call.given(0).is_not("an automaton"))?;
    Ok(Verdict::new(holds, reason).into())
}

fn equivalent(call: &mut Call) -> Result<Value> {
    let (left, right) = (call.language(0)?, call.language(1)?);
    let found = smallest_difference(&left, &right, call.budget)?;
    let is_in_left = found.as_ref().and_then(Witness::forest).map(|forest| left.contains(forest));
    let [left, right] = sides(call);
    Ok(verdict(found, "Both hold the same forests.".into(), |forest| match is_in_left {
        Some(true) => only_in(&left, &right, forest),
        Some(false) => only_in(&right, &left, forest),
        None => rich!("The smallest forest in only one of them is ", forest, "."),
    }))
}
