//! The worker's side. It keeps the values of the last workbook, so a view's second question is cheap.

use super::{Query, Request, algebra, comparison, debugging, determinization, minimization, values};
use crate::automaton::Language;
use crate::base::budget::{Budget, Progress};
use crate::base::error::{Error, Result};
use crate::workbook::evaluate::Evaluator;
use crate::workbook::{Document, Value};
use serde_wasm_bindgen::to_value;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsValue;

thread_local! {
    static STATE: RefCell<(Evaluator, algebra::Cache)> = RefCell::default();
}

pub fn answer(request: Request, progress: Progress) -> Result<JsValue, serde_wasm_bindgen::Error> {
    STATE.with_borrow_mut(|(evaluator, cache)| {
        let is_same = evaluator.document().text == request.text;
        evaluator.follow(if is_same { evaluator.document().clone() } else { Rc::new(Document::parse(request.text)) });
        if evaluator.budget.limits() != request.limits {
            evaluator.forget_values();
            *cache = algebra::Cache::default();
        }
        evaluator.budget = Budget::reporting(request.limits, progress);
        match request.query {
            Query::Overview => to_value(&Ok::<_, Error>(values::overview(evaluator))),
            Query::Value(statement) => to_value(&values::shown(evaluator, statement)),
            Query::Drawing(name) => to_value(&values::drawing(evaluator, &name)),
            Query::Layout(name) => to_value(&values::layout(evaluator, &name)),
            Query::Notes(name) => to_value(&debugging::notes(evaluator, &name)),
            Query::States(name, states) => to_value(&debugging::about_states(evaluator, &name, &states)),
            Query::Samples(name, seed) => to_value(&debugging::samples(evaluator, &name, seed)),
            Query::NoReturn(name, forest) => to_value(&debugging::no_return(evaluator, &name, &forest)),
            Query::Minimize(name, algorithm) => to_value(&minimization::record(evaluator, &name, algorithm)),
            Query::Determinize(name, variant) => to_value(&determinization::record(evaluator, &name, variant)),
            Query::Algebra(subject, ask) => algebra::answer(evaluator, cache, &subject, ask),
            Query::Regions(left, right) => to_value(&comparison::regions(evaluator, [&left, &right])),
            Query::Unions(left, right) => to_value(&comparison::unions(evaluator, [&left, &right])),
        }
    })
}

pub fn language(evaluator: &mut Evaluator, name: &str) -> Result<Language> {
    match evaluator.named(name)? {
        Value::Language(language) => Ok(language),
        other => Err(Error::new(format!("{name} is {}, not an automaton.", other.kind()))),
    }
}
