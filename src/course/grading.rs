//! Marks a whole submission against the teacher's sheet or exercise. No answer can stop the marking of another.

use super::counterparts::{counterparts, differences};
use super::credit;
use super::exercise::{ANSWER, Exercise};
use super::handout::{self, Purpose};
use super::marking::{self, Marked};
use super::results::{Column, Grade, Outcome, Report, Scheme};
use super::sheet::{self, Sheet};
use super::submissions::Submission;
use crate::automaton::Language;
use crate::automaton::minimize::{Algorithm, minimize};
use crate::base::budget::{Budget, Limits};
use crate::base::error::Result;
use crate::base::notes::Notes;
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::evaluation::opened::Opened;
use crate::workbook::syntax::card::{Card, EXERCISE};
use crate::workbook::syntax::document::{check_version, fingerprint};
use crate::workbook::{Body, Document};
use std::rc::Rc;

/// Small operations on one answer, for each table cell that the limits allow. By default that is a few seconds.
const PATIENCE: u64 = 2;

pub struct Grader {
    pub scheme: Scheme,
    /// The teacher's copy of each exercise.
    exercises: Vec<Evaluator>,
    /// The students' copy of each.
    handouts: Vec<Document>,
    /// `None` for a lone exercise.
    sheet: Option<Card>,
    limits: Limits,
}

impl Grader {
    /// Fails if the exercises cannot be set, since a fault in them is no student's.
    pub fn new(workbook: &Evaluator) -> Result<Grader> {
        let handout = Document::parse(handout::for_students(workbook, Purpose::Practice)?);
        let handouts = Sheet::around(&handout).documents().collect();
        let sheet = Sheet::of(workbook.document());
        let exercises: Vec<Evaluator> = match &sheet {
            Some(sheet) => sheet.workbooks(workbook).map(|part| marking::teacher_of(&part?)).collect::<Result<_>>()?,
            None => vec![marking::teacher_of(workbook)?],
        };
        let column = |teacher: &Evaluator| {
            let exercise = Exercise::required(teacher.document())?;
            Ok(Column { title: exercise.title(teacher.document()).into(), points: exercise.points })
        };
        let first = Exercise::required(exercises[0].document())?.card;
        let scheme = Scheme {
            columns: exercises.iter().map(column).collect::<Result<_>>()?,
            has_points: sheet.is_some() || first.field("points").is_some(),
            gives_partial_marks: sheet::gives_partial_marks(workbook.document()),
        };
        Ok(Grader {
            scheme,
            exercises,
            handouts,
            sheet: sheet.map(|sheet| sheet.card),
            limits: workbook.budget.limits(),
        })
    }

    pub fn report(&mut self, submission: &Submission) -> Report {
        let mut notes = Notes::default();
        let opened = submission.text(&mut notes).and_then(|text| {
            let opened = Opened::new(submission.name(), text, self.limits, &mut notes)?;
            check_version(&opened.document.text).map(|()| opened)
        });
        match opened {
            Ok(opened) => Report { file: submission.file.clone(), ..self.report_on(&opened, notes) },
            Err(error) => Report::unreadable(&submission.file, &error.to_string(), &self.scheme),
        }
    }

    /// `notes` are those on the reading of the file.
    pub fn report_on(&mut self, opened: &Opened, mut notes: Notes) -> Report {
        let sheet = Sheet::of(&opened.document);
        let parts: Vec<Rc<Document>> = match &sheet {
            Some(sheet) => sheet.documents().map(Rc::new).collect(),
            None => vec![opened.document.clone()],
        };
        // A typo can hide an exercise, and a file may be for another sheet. Neither is a wrong answer.
        let typo =
            opened.document.errors.first().map(|error| error.clone().in_file(&opened.file, &opened.document.text));
        let absence = typo.map_or("The file has no answer to this exercise.".into(), |error| error.to_string());
        let is_lone = self.sheet.is_none() && sheet.is_none();
        let mut grades = Vec::new();
        let places = counterparts(&self.handouts, &parts, is_lone);
        for (number, teacher) in self.exercises.iter_mut().enumerate() {
            grades.push(match places[number].map(|place| &parts[place]) {
                Some(part) => {
                    let place = if sheet.is_some() { format!(", exercise {}", number + 1) } else { String::new() };
                    let mut student = Evaluator::new(&format!("{}{place}", opened.file), part.clone());
                    student.budget = impatient(self.limits);
                    let mut grade = grade(teacher, &mut student, opened.only_object().unwrap_or(ANSWER));
                    grade.notes.extend(&differences(&self.handouts[number], part));
                    grade
                }
                None => Grade::new(Outcome::Error, &absence),
            });
        }
        // Last week's sheet may have exercises with this week's ids.
        let theirs = sheet.as_ref().and_then(|sheet| sheet.card.field("title"));
        if let Some(theirs) = theirs
            && self.sheet.as_ref().is_some_and(|ours| ours.text("title") != theirs.text)
        {
            notes.add(format!("The student's sheet has another title, “{}”.", theirs.text));
        }
        Report { file: opened.file.clone(), student: sheet::student(&opened.document), grades, notes }
    }
}

/// A wrong answer is known to be wrong early, while all of its language may be vast.
fn for_weighing(limits: Limits) -> Limits {
    Limits { cells: limits.cells.min(1 << 21), memory: limits.memory.min(64 << 20) }
}

fn impatient(limits: Limits) -> Budget {
    Budget::impatient(limits, limits.cells.saturating_mul(PATIENCE))
}

fn grade(teacher: &mut Evaluator, student: &mut Evaluator, answer: &str) -> Grade {
    let handed_in = student.document().clone();
    // A typo beside a sound answer is no concern of the mark's.
    let is_sound = match handed_in.find(answer) {
        Some(statement) => !matches!(statement.body, Body::Broken(_)),
        None => handed_in.card(EXERCISE).is_some_and(|(card, _)| card.field("answer").is_some()),
    };
    let marked = match handed_in.errors.first().filter(|_| !is_sound) {
        Some(error) => Err(student.locate(error.clone())),
        None => marking::mark(teacher, student, answer),
    };
    let mut grade = match marked {
        Ok(marked) => judged(teacher, student, answer, marked),
        Err(error) => Grade::new(Outcome::Error, &error.to_string()),
    };
    let exercise =
        Exercise::required(teacher.document()).ok().filter(|exercise| !exercise.task.is_answered_by_language());
    if let Some(name) = exercise.as_ref().and_then(|exercise| exercise.changed(&handed_in, teacher.document()))
        && grade.outcome == Outcome::Wrong
        && handed_in.find(name).is_some()
    {
        grade.reason += &format!(" The student's copy has another {name} than yours.");
    }
    grade.notes = student.notes_on(answer);
    grade.workbook = Some(handed_in.text.to_string());
    grade.object = answer.into();
    grade
}

fn judged(teacher: &mut Evaluator, student: &mut Evaluator, name: &str, Marked { verdict, language }: Marked) -> Grade {
    let mut budget = impatient(for_weighing(student.budget.limits()));
    let reason = verdict.reason.to_string();
    if verdict.holds {
        return Grade { share: 1.0, ..Grade::new(Outcome::Right, &reason) };
    }
    let set = teacher.document().clone();
    let mut grade = Grade::new(Outcome::Wrong, &reason);
    let forest = verdict.witness.as_ref().and_then(|witness| witness.forest());
    grade.counterexample = forest.map(|forest| forest.text_among(&set.known_labels));
    // An answer that is too large to weigh or to sort is wrong all the same.
    if let Some((language, exercise)) = language.zip(Exercise::required(&set).ok()) {
        let answer = credit::Answer { workbook: student, name, language: &language };
        grade.share = credit::share(&exercise, teacher, answer, &mut budget).unwrap_or(0.0);
        grade.group = canonical_form(&language, &mut budget).ok();
    }
    grade
}

/// The same for equal languages over one alphabet.
fn canonical_form(language: &Language, budget: &mut Budget) -> Result<u64> {
    let minimal = minimize(&*language.to_budfa(budget)?, Algorithm::default(), budget)?;
    Ok(fingerprint((minimal.gamma_table(), minimal.lambda_table(), &minimal.accepting)))
}
