use super::call::Call;
use super::{Kind, Operation, Parameter, one, optional, several};
use crate::automaton::projection;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::notes::Notes;
use crate::formats::mona;
use crate::guided::Guide;
use crate::logic::decision::{Decision, Outcome};
use crate::logic::sentence::sentence;
use crate::logic::{Guided, Theory};
use crate::workbook::evaluation::value::{Value, Verdict};
use crate::workbook::syntax::passage::Notation;
use std::rc::Rc;

const FORMULA: Parameter = one("formula", Kind::Formula);
const F: Parameter = one("F", Kind::Program);

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "mso",
        parameters: &[FORMULA],
        gives: Kind::Language,
        help: "The minimal BUDFA of an MSO formula on forests.",
        example: "mso(\"exists x. L_a(x) & leaf(x)\")",
        run: |call| compiled(call, Notation::Mso),
    },
    Operation {
        name: "ctl",
        parameters: &[FORMULA],
        gives: Kind::Language,
        help: "The minimal BUDFA of a CTL or EF formula on forests.",
        example: "ctl(\"AG (a -> EX b)\")",
        run: |call| compiled(call, Notation::Ctl),
    },
    Operation {
        name: "sentence",
        parameters: &[one("A", Kind::Language)],
        gives: Kind::Formula,
        help: "An MSO sentence that says that the automaton has an accepting run.",
        example: "sentence(C)",
        run: |call| Ok(Value::Formula(sentence(&*call.budfa(0)?)?.into())),
    },
    Operation {
        name: "decide",
        parameters: &[F],
        gives: Kind::Decision,
        help: "Whether a MONA program is valid, satisfiable or unsatisfiable, with a smallest example and counterexample.",
        example: "decide(\"ws2s; var1 p, q; p < q;\")",
        run: |call| Ok(Value::Decision(Rc::new(on_program(call, Theory::decide)?))),
    },
    Operation {
        name: "valid",
        parameters: &[F],
        gives: Kind::Verdict,
        help: "Whether a MONA program has examples and no counterexample.",
        example: "valid(\"ws2s; all1 p: p < p.0;\")",
        run: |call| Ok(verdict(on_program(call, Theory::decide)?, |outcome| outcome == Outcome::Valid)),
    },
    Operation {
        name: "satisfiable",
        parameters: &[F],
        gives: Kind::Verdict,
        help: "Whether a MONA program has an example.",
        example: "satisfiable(\"ws2s; var2 X; X = X^;\")",
        run: |call| Ok(verdict(on_program(call, Theory::decide)?, |outcome| outcome != Outcome::Unsatisfiable)),
    },
    Operation {
        name: "guided",
        parameters: &[one("F", Kind::Mixed(&Kind::Program)), optional("guide", Kind::Formula)],
        gives: Kind::Guided,
        help: "The minimal guided tree automaton of a MONA program, or of an automaton that reads t + a(u) as the binary tree a⟨t, u⟩. It keeps its own guide unless one is given.",
        example: "guided(C, guide = \"top -> (rest, rest), rest -> (rest, rest)\")",
        run: guided,
    },
    Operation {
        name: "unguided",
        parameters: &[one("F", Kind::Mixed(&Kind::Program))],
        gives: Kind::Guided,
        help: "The minimal plain tree automaton: a guided one with a single state space.",
        example: "unguided(\"ws2s; universe u, v; var1 [u] p; p = root(u);\")",
        run: guided,
    },
    Operation {
        name: "project",
        parameters: &[one("G", Kind::Mixed(&Kind::Guided)), several("variable", Kind::Formula, 1)],
        gives: Kind::Language,
        help: "∃ on an automaton: the trees that some value of the variable completes to an accepted one. It takes a guided automaton, or a forest automaton with labels such as `a:x`.",
        example: "project(guided(\"ws2s; var2 X, Y; X sub Y;\"), \"Y\")",
        run: project,
    },
];

fn compiled(call: &mut Call, notation: Notation) -> Result<Value> {
    let given = call.given(0).clone();
    let (text, shown) = match &given.value {
        Value::Formula(text) => (text.as_ref(), ""),
        _ => (given.text()?, given.text()?),
    };
    let (labels, budget) = call.labels_and_budget();
    notation.value("", text, labels, budget, &mut Notes::default()).map_err(|error| given.locate(error, shown))
}

fn on_program<T>(call: &mut Call, work: impl FnOnce(&mut Theory, &mut Budget) -> Result<T>) -> Result<T> {
    let given = call.given(0).clone();
    let run = |text: &str| work(&mut mona::read_main(text)?, call.budget);
    match &given.value {
        Value::Program(program) => {
            run(&program.text).map_err(|error| error.in_file(&program.name, &program.text).without_span())
        }
        Value::Text(text) => run(text).map_err(|error| given.locate(error, text)),
        value if value.is_language() => Err(given.is_not("a MONA program (of a language, ask `universal` or `empty`)")),
        _ => Err(given.is_not("a MONA program")),
    }
}

fn verdict(decision: Decision, holds: fn(Outcome) -> bool) -> Value {
    Verdict::new(
        holds(decision.outcome),
        format!("It is {}. {}", decision.outcome.name(), decision.sentences().join(" ")),
    )
    .into()
}

pub fn guide(call: &Call) -> Result<Option<Rc<Guide>>> {
    if call.operation.name == "unguided" {
        return Ok(Some(Rc::new(Guide::plain())));
    }
    let Some(given) = call.all(1).first() else { return Ok(None) };
    let text = given.text()?;
    Ok(Some(Rc::new(mona::read_guide(text).map_err(|error| given.locate(error, text))?)))
}

/// The first argument's automaton, under its own guide.
pub fn own_guided(call: &mut Call) -> Result<Guided> {
    match &call.given(0).value {
        Value::Guided(guided) => Ok(guided.as_ref().clone()),
        value if value.is_language() => Guided::of_budfa(&*call.budfa(0)?, call.budget),
        _ => on_program(call, |theory, budget| theory.guided(&theory.main.clone(), budget)),
    }
}

fn guided(call: &mut Call) -> Result<Value> {
    let guide = guide(call)?;
    let own = own_guided(call)?;
    let guided = match guide {
        Some(guide) => own.guided_by(&guide, call.budget)?,
        None => own,
    };
    Ok(Value::Guided(Rc::new(guided)))
}

/// Of a language of forests.
fn project(call: &mut Call) -> Result<Value> {
    if matches!(call.given(0).value, Value::Program(_) | Value::Text(_)) {
        return super::guided::operand(call.given(0)).map(Value::Guided);
    }
    let mut language = call.language(0)?;
    for given in &call.all(1).to_vec() {
        let prepared = projection::prepared(&language, given.text()?, call.budget)
            .map_err(|error| error.or_at(given.span.clone()))?;
        language = projection::project(&prepared, given.text()?, &mut ()).into();
    }
    Ok(language.into())
}
