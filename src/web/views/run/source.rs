//! The forest that a view runs, and the run on it: made at once if that is quick, and else by the worker.

use crate::automaton::Bunfa;
use crate::base::error::{Error, Result};
use crate::forest::{Forest, syntax};
use crate::web::asking::{Job, Stop, use_job, use_steady_job};
use crate::web::jobs::Query;
use crate::web::jobs::trace::{PAGE, Trace};
use crate::web::jobs::values::{Drawing, Shown};
use crate::web::lab::{Lab, Same};
use crate::workbook::value::WrittenForest;
use crate::workbook::{Body, Document};
use std::rc::Rc;
use yew::prelude::*;

/// The forest that the view's `trial` or `forest` means, read with the automaton's labels too.
fn written_forest(document: &Document, trial: Option<&str>, name: &str, automaton: &Bunfa) -> Result<Rc<Forest>> {
    let labels = document.known_labels.union(&automaton.alphabet);
    match (trial, document.find(name).map(|statement| &statement.body)) {
        (Some(text), _) => Ok(Rc::new(syntax::parse(text, &labels)?)),
        (_, Some(Body::Forest(forest, span))) => {
            WrittenForest { forest: forest.clone(), text: Some(document.text[span.clone()].into()) }.among(&labels)
        }
        _ => Ok(Rc::default()),
    }
}

/// Whether the view's forest is a `let`, and if so its value.
#[hook]
pub fn use_computed_forest(lab: &Lab) -> (bool, Job<Shown>) {
    let is_let = |&number: &usize| lab.view.trial.is_none() && lab.document.statements[number].expression().is_some();
    let statement = lab.document.number_of(&lab.view.forest).filter(is_let);
    let job = use_job(lab, statement.map(Query::Value));
    (statement.is_some(), job)
}

/// The run of the automaton `name` on the view's forest.
#[hook]
pub fn use_trace(
    lab: &Lab,
    name: &str,
    drawing: &Job<Drawing>,
    computed: &(bool, Job<Shown>),
    single: bool,
) -> Job<Trace> {
    let (view, (is_computed, computed)) = (&lab.view, computed);
    let inputs =
        (Same(drawing.answer.clone()), Same(computed.answer.clone()), lab.document.clone(), view.input(), single);
    let at_hand = use_memo(inputs, |_| {
        let automaton = drawing.answer.as_ref()?.automaton.clone();
        let forest = match is_computed {
            true => Ok(computed.answer.as_ref()?.forest()?),
            false => written_forest(&lab.document, view.trial.as_deref(), &view.forest, &automaton),
        };
        Some(forest.map(|forest| {
            Trace::is_quick(&automaton, forest.len()).then(|| Rc::new(Trace::new(automaton, forest, single)))
        }))
    });
    let is_long = matches!(*at_hand, Some(Ok(None)));
    let long = use_steady_job(lab, is_long.then(|| Query::Run(name.into(), view.input(), single, view.step / PAGE)));
    let stopped = |stop: Option<Stop>| Job { answer: None, is_fresh: false, stop };
    match at_hand.as_ref() {
        Some(Ok(Some(trace))) => Job::ready(trace.clone()),
        Some(Ok(None)) => long,
        Some(Err(error)) => stopped(Some(Stop::Failed(Error::new(error.message())))),
        None => stopped(drawing.stop.clone().or(computed.stop.clone())),
    }
}

/// The text of a forest, written once.
#[hook]
pub fn use_text(forest: Option<Rc<Forest>>) -> AttrValue {
    let text = |forest: &Same<Forest>| AttrValue::from(forest.0.clone().unwrap_or_default().to_string());
    use_memo(Same(forest), text).as_ref().clone()
}
