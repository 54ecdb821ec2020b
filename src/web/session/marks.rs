//! A class's submissions and their marks. They stay in memory only, and outlive a look at a student's workbook.

use super::storage::Home;
use super::{Dialog, Session, View};
use crate::course::path;
use crate::course::results::{Report, Scheme};
use crate::course::sheet::Sheet;
use crate::course::submissions::Submission;
use crate::web::jobs::grading::Graded;
use crate::workbook::{Document, Kind};
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Marks {
    /// The workbook that says what is right.
    pub teacher: Rc<str>,
    pub title: String,
    /// Once the worker has read it.
    pub scheme: Option<Rc<Scheme>>,
    /// The worker has the first.
    pub waiting: Vec<Rc<Submission>>,
    pub reports: Vec<Rc<Report>>,
    /// The files of the reports, which are marked again if the exercises change.
    marked: Vec<Rc<Submission>>,
    pub review: Option<Review>,
}

/// A student's answer is open in place of the teacher's workbook.
#[derive(Clone)]
pub struct Review {
    pub report: Rc<Report>,
    pub exercise: usize,
    /// The workbook that was left.
    text: Rc<str>,
    home: Home,
    view: View,
}

pub enum MarksAction {
    /// Shows the marks of the open workbook, with these files added.
    Add(Vec<Submission>),
    Scheme(Rc<Scheme>),
    Graded(Rc<Submission>, Graded),
    Stop,
    Clear,
    /// Opens the answer to this exercise at its counterexample.
    Review(Rc<Report>, usize),
    Return,
}

impl Marks {
    fn take(&mut self, submission: &Rc<Submission>, graded: Graded) {
        if !self.waiting.first().is_some_and(|first| Rc::ptr_eq(first, submission)) {
            return;
        }
        self.waiting.remove(0);
        match graded {
            Graded::Unpacked(files) => drop(self.waiting.splice(..0, files)),
            // A file that is dropped twice is listed once.
            Graded::Report(report) if self.reports.contains(&report) => {}
            Graded::Report(report) => {
                self.reports.push(report);
                self.marked.push(submission.clone());
            }
        }
    }

    /// Marks by this workbook from now on. Those of another sheet are dropped.
    fn go_by(&mut self, teacher: &Document) {
        let earlier = Document::parse(self.teacher.clone());
        if path::id_of(&earlier) != path::id_of(teacher) {
            *self = Marks::default();
        } else if Sheet::around(&earlier).parts != Sheet::around(teacher).parts {
            self.waiting.splice(..0, self.marked.drain(..));
            self.reports.clear();
        }
        self.scheme.take_if(|_| self.teacher != teacher.text);
        self.teacher = teacher.text.clone();
    }
}

impl Session {
    pub(super) fn mark(&mut self, action: MarksAction) {
        let mut marks = self.marks.take().map(Rc::unwrap_or_clone).unwrap_or_default();
        match action {
            MarksAction::Add(files) => {
                marks.go_by(&self.document);
                marks.title = self.title();
                marks.waiting.extend(files.into_iter().map(Rc::new));
                self.dialog = Some(Dialog::Marks);
            }
            MarksAction::Scheme(scheme) => marks.scheme = Some(scheme),
            MarksAction::Graded(submission, graded) => marks.take(&submission, graded),
            MarksAction::Stop => marks.waiting.clear(),
            MarksAction::Clear => {
                marks.reports.clear();
                marks.marked.clear();
            }
            MarksAction::Review(report, exercise) => {
                let review = Review {
                    report,
                    exercise,
                    text: self.typed.text.clone(),
                    home: self.home.clone(),
                    view: self.view.clone(),
                };
                let grade = &review.report.grades[exercise];
                self.open(Document::parse(grade.workbook.as_deref().unwrap_or("")), None, Home::default());
                if self.document.names_of(Kind::Language).any(|name| name == grade.object) {
                    grade.counterexample.iter().for_each(|forest| self.view.try_forest(&grade.object, forest));
                    self.view.settle(&self.document);
                }
                marks.review = Some(review);
            }
            MarksAction::Return => {
                if let Some(Review { text, home, view, .. }) = marks.review.take() {
                    self.open(Document::parse(text), Some(view), home);
                    self.dialog = Some(Dialog::Marks);
                }
            }
        }
        self.marks = Some(Rc::new(marks));
    }
}
