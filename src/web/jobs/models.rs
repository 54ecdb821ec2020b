//! One language's size in each model of automaton.

use crate::base::budget::{Budget, Limits};
use crate::base::error::Result;
use crate::workbook::Value;
use crate::workbook::evaluate::Evaluator;
use crate::workbook::expression::Expression;

/// Each model, and the expression that builds it from the language `$`.
pub const MODELS: [(&str, &str); 7] = [
    ("Minimal BUDFA", "minimize($)"),
    ("Automaton on a monoid", "on_monoid(minimize($))"),
    ("Hedge automaton", "as_hedge($)"),
    ("Deterministic stepwise automaton", "as_stepwise($)"),
    ("Minimal tree automaton, encoded with sums", "trim(minimize(encoded($)))"),
    ("Minimal tree automaton, curried", "trim(minimize(encoded($, encoding = \"curried\")))"),
    ("Minimal tree automaton on a⟨previous, children⟩", "unguided($)"),
];

/// A model that needs more cells than this is not worth waiting for in a table.
const CELLS_A_MODEL: u64 = 1 << 21;

/// Its states, its horizontal states if it has that sort too, and its transitions.
pub type Size = (usize, Option<usize>, usize);

fn size(value: &Value) -> Option<Size> {
    Some(match value {
        Value::Ranked(automaton) => (automaton.states.len(), None, automaton.rules().len()),
        Value::Guided(guided) => (guided.automaton.states(), None, guided.automaton.states().pow(2)),
        Value::Hedge(automaton) => {
            let [places, moves] = automaton.horizontal_size();
            let outputs = automaton.rules.iter().flatten().flat_map(|rule| rule.words.outputs.iter().flatten());
            (automaton.states.len(), Some(places), moves + outputs.count())
        }
        Value::Language(language) => {
            let (rows, trees) = (language.names().horizontal.len(), language.names().vertical.len());
            (
                trees,
                Some(rows).filter(|_| language.model() != crate::automaton::Model::Monoid),
                rows * (trees + language.alphabet().len()),
            )
        }
        _ => return None,
    })
}

/// In the order of `MODELS`. `None` is too large.
pub fn sizes(evaluator: &mut Evaluator, name: &str) -> Result<Vec<Option<Size>>> {
    evaluator.language(name)?;
    let limits = evaluator.budget.limits();
    let small = Budget::new(Limits { cells: limits.cells.min(CELLS_A_MODEL), memory: limits.memory.min(128 << 20) });
    let full = std::mem::replace(&mut evaluator.budget, small);
    // A ranked automaton would be minimized as one, and not as a BUDFA.
    let language = format!("as_bunfa({name})");
    let sizes = MODELS.map(|(_, template)| {
        size(&evaluator.evaluate(&Expression::parse(&template.replace('$', &language)).ok()?).ok()?.value)
    });
    evaluator.budget = full;
    Ok(sizes.into())
}
