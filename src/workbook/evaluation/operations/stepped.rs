//! The operations whose work can be watched step by step.

use super::call::{Call, Given};
use super::{Operation, grammars, trees};
use crate::base::error::{Error, Result};
use crate::models::Told;
use crate::models::grammars::Expression;
use crate::models::universe::Universe;
use crate::ranked::Nfta;
use crate::story::portrayal::Subject;
use crate::story::trees::constructions::{self, Operand};
use crate::story::trees::kleene::{self, Solving};
use crate::story::trees::ranked_rules::Productions;
use crate::story::trees::subsets::{Aim, Subsets};
use crate::workbook::syntax::document::Document;
use std::rc::Rc;

/// Whether the operation has steps on these arguments.
pub fn has_steps(operation: &Operation, given: &[Given]) -> bool {
    let is_ranked = |given: &Given| matches!(given.value.universe(), Some(Universe::Trees(_)));
    match (operation.name, given) {
        ("tree_regex" | "without_epsilon" | "as_regex" | "image" | "inverse_image", _) => true,
        ("trim" | "complement", [only]) => is_ranked(only),
        ("intersection", [_, _]) => given.iter().all(is_ranked),
        ("as_ranked", [only]) => only.value.model::<Expression>().is_some(),
        ("normal_form", [only]) => only.value.model::<Productions>().is_some(),
        _ => false,
    }
}

/// Of a call that has steps.
pub fn story(call: &mut Call, document: &Document) -> Told {
    call.build_arguments()?;
    let givens: Vec<Given> = call.givens().cloned().collect();
    let subject = |position: usize| {
        let name = givens[position].shown.as_deref().unwrap_or("");
        Subject { name, arrangement: None, places: document.places(name) }
    };
    let operand = |position: usize| -> Result<Operand<Nfta>> {
        Ok((
            subject(position),
            givens[position].value.ranked().ok_or_else(|| givens[position].is_not("a ranked automaton"))?,
        ))
    };
    Ok(match call.operation.name {
        "tree_regex" | "as_ranked" => Rc::new(kleene::to_automaton(&grammars::expression(call)?.regex)?),
        "as_regex" => Rc::new(Solving::new(subject(0), trees::ranked(call)?, call.budget)?),
        "without_epsilon" => Rc::new(constructions::without_epsilon((subject(0), trees::ranked(call)?), call.budget)?),
        "trim" => Rc::new(constructions::trimming(operand(0)?, call.budget)?),
        "complement" => Rc::new(Subsets::new(subject(0), operand(0)?.1, Aim::Complement, call.budget)?),
        "intersection" => Rc::new(constructions::product([operand(0)?, operand(1)?], call.budget)?),
        "normal_form" => {
            let grammar = givens[0].value.model().ok_or_else(|| givens[0].is_not("a grammar"))?;
            Rc::new(constructions::normal_form((subject(0), grammar), call.budget)?)
        }
        "image" => {
            let transducer = trees::transducer(call)?;
            let language = trees::over(call, 1, &transducer.input)?;
            Rc::new(constructions::image((subject(0), transducer), (subject(1), language), call.budget)?)
        }
        "inverse_image" => {
            let transducer = trees::transducer(call)?;
            let language = trees::over(call, 1, &transducer.output)?;
            Rc::new(constructions::inverse_image((subject(0), transducer), (subject(1), language), call.budget)?)
        }
        name => return Err(Error::new(format!("{name} has no steps to show."))),
    })
}
