//! Exercises, and the pictures of the gallery.

use super::Job;
use super::workshop::Workshop;
use crate::base::error::Result;
use crate::course::exercise::ANSWER;
use crate::course::{handout, marking};
use crate::workbook::Document;
use crate::workbook::Verdict;
use crate::workbook::syntax::card::EXERCISE;
use crate::workbook::syntax::document::fingerprint;
use crate::{Format, Workbook};
use serde::{Deserialize, Serialize};

/// The text of the student's copy of the workbook's exercise.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct HandOut;

impl Job for HandOut {
    type Answer = String;

    fn inputs(&self, document: &Document) -> u64 {
        let key = document.card(EXERCISE).and_then(|(card, _)| card.field("key"));
        fingerprint(key.map_or(&*document.text, |key| &key.text))
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        handout::hand_out(&mut marking::teacher_of(evaluator)?)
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
        marking::mark(&mut marking::teacher_of(evaluator)?, evaluator, ANSWER)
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
