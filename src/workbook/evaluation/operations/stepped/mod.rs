//! The operations whose work can be watched step by step.

mod forests;
mod logic;
mod trees;
pub mod values;

pub use forests::growth_of;

use super::call::{Call, Given};
use super::{Kind, Operation};
use crate::base::error::Error;
use crate::models::Told;
use crate::models::universe::Universe;
use crate::story::portrayal::Subject;
use crate::story::qualified::qualified;
use crate::workbook::evaluation::value::Value;
use crate::workbook::syntax::document::Document;

/// A call, and what the workbook knows of its arguments.
struct Stage<'a, 'b> {
    call: &'a mut Call<'b>,
    document: &'a Document,
    /// In the order of the parameters.
    givens: &'a [Given],
}

impl<'a> Stage<'a, '_> {
    fn subject(&self, position: usize) -> Subject<'a> {
        subject(self.document, self.givens[position].shown.as_deref().unwrap_or(""))
    }
}

pub fn subject<'a>(document: &'a Document, name: &'a str) -> Subject<'a> {
    Subject { name, arrangement: document.block(name).map(|block| &block.arrangement), places: document.places(name) }
}

type Teller = fn(&mut Stage) -> Told;

fn is_ranked(given: &Given) -> bool {
    matches!(given.value.universe(), Some(Universe::Trees(_)))
}

fn teller(operation: &str, givens: &[Given]) -> Option<Teller> {
    if givens.iter().any(|given| matches!(given.value, Value::Guided(_))) {
        return logic::of_guided(operation, givens);
    }
    trees::teller(operation, givens)
        .or_else(|| forests::teller(operation, givens))
        .or_else(|| logic::teller(operation, givens))
}

/// Whether the operation has steps on these arguments.
pub fn has_steps(operation: &Operation, givens: &[Given]) -> bool {
    teller(operation.name, givens).is_some()
}

/// The operation whose steps a name such as `included_steps` asks for, unless the table has that name itself.
pub fn watched_by(name: &str) -> Option<&'static Operation> {
    let stem = name.strip_suffix("_steps").filter(|_| values::OPERATIONS.iter().all(|own| own.name != name))?;
    super::all().find(|operation| operation.name == stem)
}

pub fn story(call: &mut Call) -> Told {
    call.build_arguments()?;
    let givens: Vec<Given> = call.givens().cloned().collect();
    let name = call.operation.name;
    let tell =
        teller(name, &givens).ok_or_else(|| Error::new(format!("{name} has no steps to show on these arguments.")))?;
    let document = call.document.clone();
    let story = tell(&mut Stage { call, document: &document, givens: &givens })?;
    Ok(if call.operation.gives == Kind::Verdict { qualified(story, call.caveats()) } else { story })
}
