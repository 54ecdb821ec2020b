//! Exercises and lessons, and the pictures of the gallery and the manual.

use super::Job;
use super::workshop::Workshop;
use crate::base::error::Result;
use crate::course::exercise::{ANSWER, Exercise};
use crate::course::handout::{self, Purpose};
use crate::course::{marking, submissions};
use crate::story::frame::Frame;
use crate::story::{Look, Viewing};
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::syntax::card::EXERCISE;
use crate::workbook::syntax::document::fingerprint;
use crate::workbook::syntax::expression::Expression;
use crate::workbook::{Document, Value, Verdict};
use crate::{Format, Workbook};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// The text of the students' copy of the workbook's exercise or sheet.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct HandOut;

impl Job for HandOut {
    type Answer = String;

    fn inputs(&self, document: &Document) -> u64 {
        fingerprint(&document.text)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        handout::for_students(evaluator, Purpose::of(evaluator.document()))
    }
}

/// The text of a student's open exercise, as it was handed out.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Original;

impl Job for Original {
    type Answer = String;

    fn inputs(&self, document: &Document) -> u64 {
        fingerprint(document.card(EXERCISE).map(|(card, _)| [card.text("key"), card.text("start")]))
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        handout::original(evaluator)
    }
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Mark;

impl Job for Mark {
    type Answer = Verdict;

    fn inputs(&self, document: &Document) -> u64 {
        fingerprint(&document.text)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        if Exercise::required(evaluator.document())?.lacks_solution() {
            return marking::check_form(evaluator);
        }
        Ok(marking::mark(&mut marking::teacher_of(evaluator)?, evaluator, ANSWER)?.verdict)
    }
}

/// What a student should know before handing the file in.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Unfinished;

impl Job for Unfinished {
    type Answer = Vec<String>;

    fn inputs(&self, document: &Document) -> u64 {
        fingerprint(&document.text)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        Ok(submissions::unfinished(evaluator))
    }
}

/// For each expression of a lesson's checks, whether it has a value, and one that is no failing verdict.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Holds(pub Vec<String>);

impl Job for Holds {
    type Answer = Vec<bool>;

    fn inputs(&self, document: &Document) -> u64 {
        fingerprint(&document.text)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let holds = |text: &String| match Expression::parse(text).and_then(|expression| evaluator.evaluate(&expression))
        {
            Ok(noted) => !matches!(noted.value, Value::Verdict(Verdict { holds: false, .. }) | Value::Open(_)),
            Err(_) => false,
        };
        Ok(self.0.iter().map(holds).collect())
    }
}

/// A frame for an expression in another workbook.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Illustrate {
    pub workbook: Rc<str>,
    pub expression: String,
    pub step: usize,
}

impl Job for Illustrate {
    type Answer = Frame;

    fn inputs(&self, _: &Document) -> u64 {
        0
    }

    fn run(&self, _: &mut Workshop) -> Result<Self::Answer> {
        let story =
            Evaluator::new("", Rc::new(Document::parse(self.workbook.clone()))).illustration(&self.expression)?;
        story.show(self.step, &Viewing { look: Look::Graph, ..Viewing::default() })
    }
}

/// The SVG of an expression in another workbook.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Preview {
    pub workbook: String,
    pub expression: String,
}

impl Job for Preview {
    type Answer = String;

    fn inputs(&self, _: &Document) -> u64 {
        0
    }

    fn run(&self, _: &mut Workshop) -> Result<Self::Answer> {
        Ok(Workbook::read("", self.workbook.as_bytes())?.evaluate(&self.expression, Format::Svg)?.text)
    }
}
