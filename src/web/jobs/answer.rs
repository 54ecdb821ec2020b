//! The worker's side. It keeps the values of the last workbook, so a view's second question is cheap.

use super::values::Drawing;
use super::{
    Input, Query, Request, algebra, comparison, coverage, debugging, determinization, encoded, logic, minimization,
    models, story, trace, values,
};
use crate::base::budget::{Budget, Progress};
use crate::base::error::{Error, Result};
use crate::course::exercise::ANSWER;
use crate::course::{handout, marking};
use crate::forest::{Alphabet, Forest, syntax};
use crate::workbook::Document;
use crate::workbook::evaluate::Evaluator;
use crate::workbook::known::Known;
use crate::{Format, Workbook};
use std::cell::RefCell;
use std::rc::Rc;

thread_local! {
    static STATE: RefCell<(Evaluator, algebra::Cache, logic::Cache, story::Cache)> = RefCell::default();
    /// A file that was read here comes back as the next workbook.
    static LAST_READ: RefCell<Option<Known>> = RefCell::default();
}

pub fn answer(request: Request, text: Option<String>, progress: Progress) -> Vec<u8> {
    STATE.with_borrow_mut(|(evaluator, cache, theories, stories)| {
        let known = || LAST_READ.take().unwrap_or_else(|| evaluator.document().known());
        let edited = text.map(|text| Rc::new(Document::parse_knowing(text.into(), &known())));
        evaluator.follow(edited.unwrap_or_else(|| evaluator.document().clone()));
        if evaluator.budget.limits() != request.limits {
            evaluator.forget_values();
            (*cache, *stories) = Default::default();
        }
        evaluator.budget = Budget::reporting(request.limits, progress);
        match request.query {
            Query::Overview => encoded(&Ok::<_, Error>(values::overview(evaluator))),
            Query::Value(statement) => encoded(&values::shown(evaluator, statement)),
            Query::Drawing(name) => encoded(&values::drawing(evaluator, &name).map(Drawing::routed)),
            Query::Layout(name, is_afresh) => encoded(&values::layout(evaluator, &name, is_afresh)),
            Query::Run(name, forest, single, page) => {
                encoded(&trace::of(evaluator, &name, &forest, single).map(|trace| trace.excerpt(page)))
            }
            Query::Read(file) => {
                let read = file.read(evaluator.document(), request.limits);
                let answer = encoded(&read);
                LAST_READ.set(read.ok().map(|read| read.workbook));
                answer
            }
            Query::Notes(name) => encoded(&debugging::notes(evaluator, &name)),
            Query::Coverage(name) => encoded(&coverage::of(evaluator, &name)),
            Query::States(name, states) => encoded(&debugging::about_states(evaluator, &name, &states)),
            Query::Samples(name, seed) => encoded(&debugging::samples(evaluator, &name, seed)),
            Query::NoReturn(name, forest) => encoded(&debugging::no_return(evaluator, &name, &forest)),
            Query::Minimize(name, algorithm) => encoded(&minimization::record(evaluator, &name, algorithm)),
            Query::Determinize(name, variant) => encoded(&determinization::record(evaluator, &name, variant)),
            Query::Algebra(subject, ask) => algebra::answer(evaluator, cache, &subject, ask),
            Query::Logic(name, ask) => logic::answer(evaluator, theories, &name, ask),
            Query::Story(name, topic, step) => encoded(&stories.frame(evaluator, &name, &topic, step)),
            Query::Handout => {
                encoded(&marking::teacher_of(evaluator).and_then(|mut teacher| handout::hand_out(&mut teacher)))
            }
            Query::Mark => encoded(
                &marking::teacher_of(evaluator).and_then(|mut teacher| marking::mark(&mut teacher, evaluator, ANSWER)),
            ),
            Query::Preview(text, expression) => {
                let picture =
                    Workbook::read("", text.as_bytes()).and_then(|mut other| other.evaluate(&expression, Format::Svg));
                encoded(&picture.map(|output| output.text))
            }
            Query::Models(name) => encoded(&models::sizes(evaluator, &name)),
            Query::Regions(left, right) => encoded(&comparison::regions(evaluator, [&left, &right])),
            Query::Unions(left, right) => encoded(&comparison::unions(evaluator, [&left, &right])),
        }
    })
}

/// The forest with this name, or the text that is tried in its place, read with `labels` too.
pub fn forest(
    evaluator: &mut Evaluator,
    Input { name, trial }: &Input,
    labels: Option<&Alphabet>,
) -> Result<Rc<Forest>> {
    let labels = labels.map_or_else(|| evaluator.known_labels(), |labels| evaluator.known_labels().union(labels));
    match trial {
        Some(text) => syntax::parse(text, &labels).map(Rc::new),
        None if name.is_empty() => Ok(Rc::default()),
        None => evaluator.forest(name, &labels),
    }
}
