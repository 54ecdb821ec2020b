//! The marks of a class: a report on each submission, and what is made of them all.

use super::exercise::points_text;
use crate::base::csv;
use crate::base::notes::Notes;
use crate::workbook::syntax::document::fingerprint;
use serde::{Deserialize, Serialize};
use std::borrow::Borrow;
use std::cmp::Reverse;

pub use super::credit::RULE;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scheme {
    pub columns: Vec<Column>,
    /// A lone exercise has none unless it says so.
    pub has_points: bool,
    pub gives_partial_marks: bool,
}

/// How a table of marks parts its cells and writes its numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CsvStyle {
    /// Commas, and numbers such as `2.5`.
    #[default]
    Commas,
    /// Semicolons, and numbers such as `2,5`, as spreadsheets expect in much of Europe.
    Semicolons,
}

/// An exercise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub title: String,
    pub points: f64,
}

/// A file's outcome is the last of its answers' in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Outcome {
    Right,
    Wrong,
    /// It cannot be read, or reaches a limit.
    Error,
}

impl Outcome {
    pub fn word(self) -> &'static str {
        match self {
            Outcome::Right => "right",
            Outcome::Wrong => "wrong",
            Outcome::Error => "error",
        }
    }
}

/// Of one answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grade {
    pub outcome: Outcome,
    pub reason: String,
    /// On the reading of the answer.
    pub notes: Notes,
    /// Of the exercise's points, if partial marks are given.
    pub share: f64,
    /// Wrong answers with the same language have the same one. An answer that is no language goes by its reason.
    pub group: Option<u64>,
    pub counterexample: Option<String>,
    /// The student's text, and the name of the answer in it.
    pub workbook: Option<String>,
    pub object: String,
}

impl Grade {
    pub fn new(outcome: Outcome, reason: &str) -> Grade {
        Grade {
            outcome,
            reason: reason.into(),
            notes: Notes::default(),
            share: 0.0,
            group: Some(fingerprint(reason)),
            counterexample: None,
            workbook: None,
            object: String::new(),
        }
    }
}

/// On one submission.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub file: String,
    /// As the student has typed it.
    pub student: String,
    /// One for each exercise.
    pub grades: Vec<Grade>,
    /// On the reading of the file.
    pub notes: Notes,
}

impl Report {
    pub fn unreadable(file: &str, reason: &str, scheme: &Scheme) -> Report {
        let grades = vec![Grade::new(Outcome::Error, reason); scheme.columns.len()];
        Report { file: file.into(), student: String::new(), grades, notes: Notes::default() }
    }

    pub fn name(&self) -> &str {
        if self.student.is_empty() { &self.file } else { &self.student }
    }

    pub fn outcome(&self) -> Outcome {
        self.grades.iter().map(|grade| grade.outcome).max().unwrap_or(Outcome::Error)
    }

    /// Each answer's reason after its number, unless all have the same, and then the notes on the file.
    pub fn reason(&self) -> String {
        let mut reasons: Vec<String> =
            self.grades.iter().map(|grade| grade.reason.clone() + &grade.notes.as_postscript()).collect();
        if reasons.iter().all(|reason| *reason == reasons[0]) {
            reasons.truncate(1);
        } else {
            reasons.iter_mut().zip(1..).for_each(|(reason, number)| reason.insert_str(0, &format!("({number}) ")));
        }
        reasons.join(" ") + &self.notes.as_postscript()
    }

    /// One answer's reason, with all the notes that bear on it.
    pub fn reason_for(&self, exercise: usize) -> String {
        let grade = &self.grades[exercise];
        grade.reason.clone() + &grade.notes.as_postscript() + &self.notes.as_postscript()
    }
}

impl Scheme {
    /// For each exercise, rounded down to hundredths.
    pub fn points(&self, report: &Report) -> Vec<f64> {
        let earned = |(grade, column): (&Grade, &Column)| match grade.outcome {
            Outcome::Right => column.points,
            // The small term keeps 0.9 × 3 from falling to 2.69.
            _ if self.gives_partial_marks => (grade.share * column.points * 100.0 + 1e-6).floor() / 100.0,
            _ => 0.0,
        };
        report.grades.iter().zip(&self.columns).map(earned).collect()
    }

    pub fn most_points(&self) -> f64 {
        self.columns.iter().map(|column| column.points).sum()
    }

    /// It starts with a byte-order mark, without which Excel misreads γ and λ.
    pub fn csv(&self, reports: &[impl Borrow<Report>], style: CsvStyle) -> String {
        let (separator, decimal_sign) = match style {
            CsvStyle::Commas => (",", "."),
            CsvStyle::Semicolons => (";", ","),
        };
        let number = |points: f64| points_text(points).replace('.', decimal_sign);
        let text = |text: &str| csv::cell(text, true);
        let mut header = Vec::from(["file", "mark", "reason"].map(String::from));
        if self.has_points {
            header.extend(["student", "points", "out of"].map(String::from));
            header.extend(
                self.columns.iter().zip(1..).map(|(column, number)| text(&format!("{number}. {}", column.title))),
            );
        }
        let row = |report: &Report| {
            let mut cells = vec![text(&report.file), report.outcome().word().into(), text(&report.reason())];
            if self.has_points {
                let points = self.points(report);
                cells.push(text(&report.student));
                cells.extend([points.iter().sum(), self.most_points()].into_iter().chain(points).map(number));
            }
            cells
        };
        let rows = [header].into_iter().chain(reports.iter().map(|report| row(report.borrow())));
        format!("\u{feff}{}", rows.map(|cells| cells.join(separator) + "\r\n").collect::<String>())
    }
}

/// The numbers of the reports with a wrong answer to one exercise, by group, with the largest first.
pub fn wrong_answers(reports: &[impl Borrow<Report>], exercise: usize) -> Vec<Vec<usize>> {
    let grade = |number: usize| &reports[number].borrow().grades[exercise];
    let mut wrong: Vec<usize> = (0..reports.len()).filter(|&number| grade(number).outcome == Outcome::Wrong).collect();
    wrong.sort_by_key(|&number| grade(number).group);
    let are_alike = |&one: &usize, &other: &usize| grade(one).group.is_some() && grade(one).group == grade(other).group;
    let mut groups: Vec<Vec<usize>> = wrong.chunk_by(are_alike).map(Vec::from).collect();
    groups.sort_by_key(|group| (Reverse(group.len()), group[0]));
    groups
}
