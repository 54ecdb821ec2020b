//! Marking a class's submissions, one at a time.

use super::Job;
use super::workshop::Workshop;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::course::grading::Grader;
use crate::course::results::{Report, Scheme};
use crate::course::submissions::Submission;
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use serde::{Deserialize, Serialize};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// The last teacher's text, with its solutions worked out.
#[derive(Default)]
pub struct Cache(Option<(Rc<str>, Grader)>);

impl Workshop {
    fn grader(&mut self, teacher: &Rc<str>) -> Result<&mut Grader> {
        let known = match self.grader.0.take().filter(|(text, _)| text == teacher) {
            Some(known) => known,
            None => {
                let mut workbook = Evaluator::new("", Rc::new(Document::parse(teacher.clone())));
                workbook.budget = Budget::new(self.evaluator.budget.limits());
                (teacher.clone(), Grader::new(&workbook)?)
            }
        };
        Ok(&mut self.grader.0.insert(known).1)
    }
}

/// Of the teacher's workbook with this text.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct SchemeOf(pub Rc<str>);

impl Job for SchemeOf {
    type Answer = Scheme;

    fn inputs(&self, _: &Document) -> u64 {
        0
    }

    fn run(&self, workshop: &mut Workshop) -> Result<Self::Answer> {
        Ok(workshop.grader(&self.0)?.scheme.clone())
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Grade {
    pub teacher: Rc<str>,
    pub submission: Rc<Submission>,
}

/// By identity, as a zip may be very long.
impl PartialEq for Grade {
    fn eq(&self, other: &Grade) -> bool {
        Rc::ptr_eq(&self.submission, &other.submission) && self.teacher == other.teacher
    }
}

impl Hash for Grade {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (Rc::as_ptr(&self.submission), &self.teacher).hash(state);
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Graded {
    Report(Rc<Report>),
    /// The files of a zip, which are still to be marked.
    Unpacked(Vec<Rc<Submission>>),
}

impl Job for Grade {
    type Answer = Graded;

    fn inputs(&self, _: &Document) -> u64 {
        0
    }

    fn run(&self, workshop: &mut Workshop) -> Result<Self::Answer> {
        if self.submission.is_archive() {
            return Ok(Graded::Unpacked(
                self.submission.as_ref().clone().unpacked().into_iter().map(Rc::new).collect(),
            ));
        }
        Ok(Graded::Report(Rc::new(workshop.grader(&self.teacher)?.report(&self.submission))))
    }
}
