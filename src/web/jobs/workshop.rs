//! Where jobs run. It keeps the values of the last workbook, so that a view's second question is cheap.

use super::{Job, Request, algebra, grading, logic, stories};
use crate::base::budget::{Budget, Limits, Progress};
use crate::base::error::Result;
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::syntax::known::Known;
use std::cell::RefCell;
use std::rc::Rc;

#[derive(Default)]
pub struct Workshop {
    pub evaluator: Evaluator,
    pub algebras: algebra::Cache,
    pub theory: logic::Cache,
    pub story: stories::Cache,
    pub grader: grading::Cache,
    /// A file that was read here comes back as the next workbook.
    pub last_read: Option<Known>,
}

thread_local! {
    static WORKSHOP: RefCell<Workshop> = RefCell::default();
}

impl Workshop {
    fn prepare(&mut self, document: Rc<Document>, budget: Budget) {
        if self.evaluator.budget.limits() != budget.limits() {
            *self = Workshop::default();
        }
        self.evaluator.follow(document);
        self.evaluator.budget = budget;
    }
}

/// In the worker. `text` is the workbook, unless that is as in the request before.
pub fn answer(request: Request, text: Option<String>, progress: Progress) -> Vec<u8> {
    WORKSHOP.with_borrow_mut(|workshop| {
        let mut document = workshop.evaluator.document().clone();
        if let Some(text) = text {
            let known = workshop.last_read.take().unwrap_or_else(|| document.known());
            document = Rc::new(Document::parse_knowing(text.into(), &known));
        }
        workshop.prepare(document, Budget::reporting(request.limits, progress));
        request.job.encoded_answer(workshop)
    })
}

/// On the main thread, for a quick job.
pub fn run_here<J: Job>(job: &J, document: Rc<Document>, limits: Limits) -> Result<J::Answer> {
    WORKSHOP.with_borrow_mut(|workshop| {
        workshop.prepare(document, Budget::new(limits));
        job.run(workshop)
    })
}
