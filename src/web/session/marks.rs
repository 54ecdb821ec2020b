//! A class's submissions and their marks. They stay in memory only, and outlive a look at a student's workbook.

use super::storage::Home;
use super::{Action, Dialog, Session, View};
use crate::course::identity::Identity;
use crate::course::results::{CsvStyle, Report, Scheme};
use crate::course::sheet::{self, gives_partial_marks};
use crate::course::submissions::Submission;
use crate::web::jobs::grading::Graded;
use crate::workbook::{Document, Kind};
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Marks {
    /// The workbook that says what is right.
    pub teacher: Rc<str>,
    pub title: String,
    /// Once the worker has read it.
    pub scheme: Option<Rc<Scheme>>,
    /// The worker has the first, unless marking is stopped.
    pub waiting: Vec<Rc<Submission>>,
    pub is_stopped: bool,
    pub reports: Vec<Rc<Report>>,
    /// The files of the reports, which are marked again if the exercises change.
    marked: Vec<Rc<Submission>>,
    /// The paths of litter.
    pub skipped: BTreeSet<String>,
    pub style: CsvStyle,
    /// While these are the marks of another sheet than the open one, the files that wait for the teacher's decision.
    pub undecided: Option<Vec<Rc<Submission>>>,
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
    /// Stops marking, or goes on.
    Stop(bool),
    /// Forgets every file and its marks.
    Clear,
    /// Marks the files of another sheet by the open one.
    MarkAgain,
    GivePartialMarks(bool),
    Style(CsvStyle),
    /// Opens the answer to this exercise at its counterexample.
    Review(Rc<Report>, usize),
    Return,
}

impl Marks {
    pub fn file_count(&self) -> usize {
        self.reports.len() + self.waiting.len()
    }

    /// A file that is not marked yet has a row too.
    pub fn csv(&self, scheme: &Scheme) -> String {
        let unmarked = |file: &Rc<Submission>| Rc::new(Report::unreadable(&file.file, "It is not marked yet.", scheme));
        let reports: Vec<Rc<Report>> = self.reports.iter().cloned().chain(self.waiting.iter().map(unmarked)).collect();
        scheme.csv(&reports, self.style)
    }

    /// Sets litter aside, and leaves out a file that has been dropped before.
    fn admitted(&mut self, files: Vec<Rc<Submission>>) -> Vec<Rc<Submission>> {
        self.skipped.extend(files.iter().filter_map(|file| file.litter()).map(String::from));
        let is_known = |file: &Rc<Submission>| self.marked.contains(file) || self.waiting.contains(file);
        files.into_iter().filter(|file| file.litter().is_none() && !is_known(file)).collect()
    }

    fn take(&mut self, submission: &Rc<Submission>, graded: Graded) {
        if !self.waiting.first().is_some_and(|first| Rc::ptr_eq(first, submission)) {
            return;
        }
        self.waiting.remove(0);
        match graded {
            Graded::Unpacked(files) => {
                let files = self.admitted(files);
                self.waiting.splice(..0, files);
            }
            Graded::Report(report) => {
                self.reports.push(report);
                self.marked.push(submission.clone());
            }
        }
    }

    fn identity(&self) -> Option<Identity> {
        Identity::of(&Document::parse(self.teacher.clone()))
    }

    /// Whether its files are answers to this workbook's exercises.
    fn suit(&self, teacher: &Document) -> bool {
        let both = self.identity().zip(Identity::of(teacher));
        self.file_count() == 0 || both.is_some_and(|(old, new)| old.is_same_as(&new) || old.is_part_or_whole_of(&new))
    }

    /// Marks by this workbook from now on, and again what its changes may bear on.
    fn go_by(&mut self, teacher: &Document, title: String) {
        if self.identity() != Identity::of(teacher) {
            self.waiting.splice(..0, self.marked.drain(..));
            self.reports.clear();
            self.is_stopped = false;
        }
        if self.teacher != teacher.text {
            self.scheme = None;
        }
        self.teacher = teacher.text.clone();
        self.title = title;
        let files = self.undecided.take().unwrap_or_default();
        self.is_stopped &= files.is_empty();
        let files = self.admitted(files);
        self.waiting.extend(files);
    }
}

impl Session {
    pub fn is_reviewing(&self) -> bool {
        self.marks.as_ref().is_some_and(|marks| marks.review.is_some())
    }

    /// Whether leaving the page would lose marks.
    pub fn has_marks(&self) -> bool {
        self.marks.as_ref().is_some_and(|marks| marks.file_count() > 0)
    }

    pub(super) fn mark(&mut self, action: MarksAction) {
        let mut marks = self.marks.take().map(Rc::unwrap_or_clone).unwrap_or_default();
        match action {
            MarksAction::Add(files) => {
                // Files that were dropped for a question which was then left open are not wanted any more.
                if self.dialog != Some(Dialog::Marks) {
                    marks.undecided = None;
                }
                marks.undecided.get_or_insert_default().extend(files.into_iter().map(Rc::new));
                if marks.suit(&self.document) {
                    marks.go_by(&self.document, self.title());
                }
                self.dialog = Some(Dialog::Marks);
            }
            MarksAction::Scheme(scheme) => marks.scheme = Some(scheme),
            MarksAction::Graded(submission, graded) => marks.take(&submission, graded),
            MarksAction::Stop(is_stopped) => marks.is_stopped = is_stopped,
            MarksAction::Clear => {
                marks.reports.clear();
                marks.marked.clear();
                marks.waiting.clear();
                marks.skipped.clear();
                marks.go_by(&self.document, self.title());
            }
            MarksAction::MarkAgain => marks.go_by(&self.document, self.title()),
            MarksAction::Style(style) => marks.style = style,
            MarksAction::GivePartialMarks(is_on) => {
                let word = if is_on { "" } else { "off" };
                self.apply(Action::edit(move |document, _| Ok(sheet::with_field(document, "partial", word))));
                // No answer needs marking again for it.
                marks.teacher = self.document.text.clone();
                if let Some(scheme) = &mut marks.scheme {
                    Rc::make_mut(scheme).gives_partial_marks = gives_partial_marks(&self.document);
                }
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
