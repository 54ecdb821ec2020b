//! Stories as values, which the command line can export.

use super::super::call::Call;
use super::super::{Kind, Operation, Parameter, one, optional};
use super::subject;
use crate::automaton::minimize::Algorithm;
use crate::automaton::subsets::Variant;
use crate::base::error::Result;
use crate::story::forests::run::Input;
use crate::story::qualified::qualified;
use crate::workbook::evaluation::value::Value;

const A: Parameter = one("A", Kind::Language);

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "run_steps",
        parameters: &[one("L", Kind::Language), one("forest", Kind::Forest)],
        gives: Kind::Story,
        help: "The run of an automaton or a transducer on the forest, step by step.",
        example: "run_steps(B, f)",
        run,
    },
    Operation {
        name: "minimize_steps",
        parameters: &[A, optional("algorithm", Kind::Choice(&["hopcroft", "refine", "pairs"]))],
        gives: Kind::Story,
        help: "The minimization, step by step. Any other operation that has steps gives them in the same way, as in included_steps(A, B).",
        example: "minimize_steps(B, algorithm = \"pairs\")",
        run: minimize,
    },
    Operation {
        name: "determinize_steps",
        parameters: &[A, optional("algorithm", Kind::Choice(&["reachable", "unions"]))],
        gives: Kind::Story,
        help: "The subset construction, step by step.",
        example: "determinize_steps(path(\"ab\"))",
        run: determinize,
    },
];

fn run(call: &mut Call) -> Result<Value> {
    let machine = call.given(0).value.machine().ok_or_else(|| call.given(0).is_not("an automaton"))?;
    let name = call.given(0).called("");
    let title = format!("The forest {}", call.given(1).called("")).trim_end().into();
    let input = Input { title, forest: call.forest(call.given(1))?, is_single: false, output: 0 };
    let story = machine.run(subject(&call.document, &name), input, call.budget)?;
    Ok(Value::Story(qualified(story, call.caveats())))
}

fn minimize(call: &mut Call) -> Result<Value> {
    let name = call.given(0).called("");
    let algorithm = [Algorithm::Hopcroft, Algorithm::Refine, Algorithm::Pairs][call.choice(1)?];
    call.given(0).automaton()?.minimization(subject(&call.document, &name), algorithm, call.budget).map(Value::Story)
}

fn determinize(call: &mut Call) -> Result<Value> {
    let name = call.given(0).called("");
    let variant = [Variant::Reachable, Variant::Unions][call.choice(1)?];
    call.given(0).automaton()?.determinization(subject(&call.document, &name), variant, call.budget).map(Value::Story)
}
