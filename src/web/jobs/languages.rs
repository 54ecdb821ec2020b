//! Whole languages: one in each model of automaton, and two beside each other.

use super::Job;
use super::workshop::Workshop;
use crate::automaton::decide::smallest_in_region;
use crate::automaton::smallest::Witness;
use crate::base::budget::{Budget, Limits};
use crate::base::error::Result;
use crate::base::notes::Notes;
use crate::draw::venn::REGIONS;
use crate::models::Size;
use crate::workbook::Document;
use crate::workbook::Value;
use crate::workbook::evaluation::comparison::Comparison;
use crate::workbook::syntax::document::fingerprint;
use crate::workbook::syntax::expression::Expression;
use serde::{Deserialize, Serialize};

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

fn size(value: &Value) -> Option<Size> {
    let Value::Guided(guided) = value else { return Some(value.machine()?.size()) };
    let states = guided.automaton.states();
    Some(Size { states, horizontal: None, transitions: states.pow(2) })
}

/// In the order of `MODELS`. `None` is too large.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Sizes {
    pub name: String,
}

impl Job for Sizes {
    type Answer = Vec<Option<Size>>;

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        evaluator.language(&self.name)?;
        let limits = evaluator.budget.limits();
        let small =
            Budget::new(Limits { cells: limits.cells.min(CELLS_A_MODEL), memory: limits.memory.min(128 << 20) });
        let full = std::mem::replace(&mut evaluator.budget, small);
        // A ranked automaton would be minimized as one, and not as a BUDFA.
        let language = format!("as_bunfa({})", self.name);
        let sizes = MODELS.map(|(_, template)| {
            size(&evaluator.evaluate(&Expression::parse(&template.replace('$', &language)).ok()?).ok()?.value)
        });
        evaluator.budget = full;
        Ok(sizes.into())
    }
}

/// The smallest forest of each region, in the order of `REGIONS`.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Regions {
    pub names: [String; 2],
}

#[derive(Clone, Serialize, Deserialize)]
pub struct RegionSamples {
    pub samples: [Option<Witness>; 4],
    pub caveats: Notes,
}

impl Job for Regions {
    type Answer = RegionSamples;

    fn inputs(&self, document: &Document) -> u64 {
        fingerprint(self.names.each_ref().map(|name| document.fingerprint_of(name)))
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let Comparison { languages: [left, right], caveats, .. } =
            evaluator.comparison(self.names.each_ref().map(String::as_str))?;
        let mut samples = [const { None }; 4];
        for (sample, inside) in samples.iter_mut().zip(REGIONS) {
            *sample = smallest_in_region(&[(&left, inside[0]), (&right, inside[1])], &mut evaluator.budget)?;
        }
        Ok(RegionSamples { samples, caveats })
    }
}

/// The notes on two languages together.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct NotesOnPair {
    pub names: [String; 2],
}

impl Job for NotesOnPair {
    type Answer = Notes;

    fn inputs(&self, document: &Document) -> u64 {
        fingerprint(self.names.each_ref().map(|name| document.fingerprint_of(name)))
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        Ok(evaluator.comparison(self.names.each_ref().map(String::as_str))?.notes)
    }
}
