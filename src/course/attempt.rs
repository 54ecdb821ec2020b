//! A student's attempt at a handout: finding it among stored workbooks, and bringing it up to date.

use super::exercise::{ANSWER, Exercise, is_alike};
use super::handout::{is_students_copy, original};
use super::identity::Identity;
use super::sheet::{self, Sheet};
use crate::base::budget::{Budget, Limits};
use crate::workbook::editing::edit::{Splice, apply, removal};
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::{Document, Statement};
use std::cmp::Reverse;
use std::rc::Rc;

/// A student's copy of a sheet or an exercise.
pub struct Attempt {
    pub identity: Identity,
    student: String,
    sheet: Sheet,
    parts: Vec<Rc<Document>>,
    limits: Limits,
}

/// How a student goes on with a handout.
#[derive(Debug, PartialEq)]
pub enum Resumption {
    /// In the attempt with this number, as it is.
    Unchanged(usize),
    /// In a new text, with the handout's tasks and the student's answers.
    Updated { text: String, changes: String },
}

impl Attempt {
    /// `None` unless the workbook is a student's copy. The limits are for working out how it was handed out.
    pub fn of(document: &Document, limits: Limits) -> Option<Attempt> {
        let identity = Identity::of(document)?;
        if !is_students_copy(document) {
            return None;
        }
        let sheet = Sheet::around(document);
        let parts = sheet.documents().map(Rc::new).collect();
        Some(Attempt { identity, student: sheet::student(document), sheet, parts, limits })
    }

    fn original(&self, number: usize) -> Option<Document> {
        let mut workbook = Evaluator::new("", self.parts[number].clone());
        workbook.budget = Budget::new(self.limits);
        original(&workbook).ok().map(Document::parse)
    }

    fn has_answers(&self) -> bool {
        (0..self.parts.len()).any(|number| self.is_worked_on(number))
    }

    /// How to go on with this handout, given the student's stored attempts, newest first.
    ///
    /// `None` if none is at this sheet, or if this copy has somebody's work in it already.
    pub fn resumption(&self, stored: &[&Attempt]) -> Option<Resumption> {
        let mut same: Vec<usize> =
            (0..stored.len()).filter(|&number| stored[number].identity.is_same_as(&self.identity)).collect();
        let version = &stored[*same.first()?].identity;
        if !self.student.is_empty() || self.has_answers() {
            return None;
        }
        // A copy that has only a name must not hide one with answers.
        let best = same.iter().position(|&number| stored[number].identity == *version && stored[number].has_answers());
        same[..=best.unwrap_or(0)].rotate_right(1);
        if *version == self.identity {
            return Some(Resumption::Unchanged(same[0]));
        }
        let earlier: Vec<&Attempt> = same.iter().map(|&number| stored[number]).collect();
        let changes = changes(&self.identity, &earlier[0].identity);
        Some(Resumption::Updated { text: self.with_answers_of(&earlier), changes })
    }

    fn is_worked_on(&self, number: usize) -> bool {
        let part = &self.parts[number];
        self.original(number).is_none_or(|original| is_answered(part, &original) || !part.names().eq(original.names()))
    }

    /// `earlier` is newest first. An answer to the very question goes before one to another version of it.
    fn with_answers_of(&self, earlier: &[&Attempt]) -> String {
        let places: Vec<_> = earlier.iter().map(|attempt| self.identity.places_in(&attempt.identity)).collect();
        let mut sheet = self.sheet.clone();
        for (number, question) in self.identity.questions.iter().enumerate() {
            let copies = earlier.iter().zip(&places).filter_map(|(&attempt, places)| Some((attempt, places[number]?)));
            let fitting = copies.filter(|&(attempt, place)| attempt.identity.questions[place].task == question.task);
            let best = fitting.min_by_key(|&(attempt, place)| {
                Reverse((attempt.is_worked_on(place), attempt.identity.questions[place].asks_as(question)))
            });
            let Some((attempt, place)) = best else { continue };
            let original = attempt.original(place).unwrap_or_default();
            if let Some(text) = updated(&attempt.parts[place], &original, &self.parts[number]) {
                sheet.parts[number] = text;
            }
        }
        let student = earlier.iter().map(|attempt| &attempt.student).find(|name| !name.is_empty());
        let student = student.map_or("", String::as_str);
        if self.identity.is_sheet {
            sheet.card = sheet.card.with("student", student);
            return sheet.text();
        }
        let lone = Document::parse(Document::parse(sheet.parts[0].as_str()).versioned());
        sheet::with_field(&lone, "student", student)
    }
}

/// Whether a student's exercise has another answer than it was handed out with.
pub fn is_answered(part: &Document, original: &Document) -> bool {
    let has_prediction = Exercise::required(part).is_ok_and(|exercise| exercise.card.field("answer").is_some());
    has_prediction || !is_alike(ANSWER, part, original)
}

/// The student's text, with what the teacher has changed between `original` and `handout`.
fn updated(student: &Document, original: &Document, handout: &Document) -> Option<String> {
    let text_of = |statement: &Statement| handout.text[statement.span.clone()].to_owned();
    let mut splices: Vec<Splice> = Vec::new();
    for name in original.names().filter(|&name| name != ANSWER && handout.find(name).is_none()) {
        splices.extend(student.find(name).map(|own| removal(&student.text, own.span.clone())));
    }
    let mut added = Vec::new();
    for name in handout.names() {
        let given = handout.find(name)?;
        let is_kept =
            if name == ANSWER { !is_alike(name, student, original) } else { is_alike(name, student, handout) };
        match student.find(name) {
            Some(_) if is_kept => {}
            Some(own) => splices.push((own.span.clone(), text_of(given))),
            None => added.push(text_of(given)),
        }
    }
    splices.extend(handout.alphabet.as_ref().and_then(|alphabet| student.alphabet_splice(alphabet)));
    let mut document = student.edited(apply(&student.text, splices));
    for statement in added {
        document = document.edited(document.with_statement(&statement));
    }
    let prediction = Exercise::required(student).ok()?.card.text("answer");
    let card = Exercise::required(handout).ok()?.card.clone().with("answer", prediction);
    Some(document.edited(document.with_card(&card)).with_title(handout.title()?))
}

/// A few sentences on how a handout differs from the version that the student has worked on.
fn changes(now: &Identity, before: &Identity) -> String {
    let places = now.places_in(before);
    let mut sentences = Vec::new();
    if now.title != before.title {
        sentences.push("It has another title.".to_owned());
    }
    for ((question, place), number) in now.questions.iter().zip(&places).zip(1..) {
        let subject = if now.is_sheet { format!("Exercise {number}") } else { "The task".into() };
        match place.map(|place| &before.questions[place]) {
            None => sentences.push(format!("{subject} is new.")),
            Some(old) if old.task != question.task => {
                sentences.push(format!("{subject} is of another kind, and starts afresh."))
            }
            Some(old) if !old.asks_as(question) => sentences.push(format!("{subject} has changed.")),
            Some(_) => {}
        }
    }
    let gone = (0..before.questions.len()).filter(|&place| !places.contains(&Some(place)));
    sentences.extend(gone.map(|place| format!("What was exercise {} is gone.", place + 1)));
    sentences.join(" ")
}
