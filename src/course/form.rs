//! The form with which a teacher sets an exercise or changes it. It writes only what the teacher has changed.

use super::exercise::{POINTS_RULE, Task, read_points, subjects_of};
use crate::workbook::syntax::card::{Card, EXERCISE};
use crate::workbook::{Document, Kind};

/// What stands in the form's fields. A text of several lines has one for each field of the card.
#[derive(Clone, Debug, PartialEq)]
pub struct ExerciseForm {
    pub task: Task,
    /// As last chosen. `subjects` says which of them fit the task.
    pub chosen: [String; 2],
    pub step: String,
    pub words: String,
    pub hints: String,
    pub samples: String,
    pub points: String,
    pub title: String,
}

/// One of the objects that an exercise is about.
pub struct Subject<'a> {
    pub kind: Kind,
    pub offered: Vec<&'a str>,
    /// `None` if the workbook has none to offer.
    pub name: Option<&'a str>,
}

impl ExerciseForm {
    /// It reads the card's lines one by one, so a fault in one loses no other.
    pub fn of(document: &Document) -> ExerciseForm {
        let card = card_of(document);
        let lines = |name| card.texts(name).collect::<Vec<_>>().join("\n");
        let subjects = subjects_of(&card);
        ExerciseForm {
            task: Task::of(&card).unwrap_or(Task::Draw),
            chosen: [0, 1].map(|place| subjects.get(place).copied().unwrap_or_default().into()),
            step: card.text("step").into(),
            words: lines("task"),
            hints: lines("hint"),
            samples: lines("sample"),
            points: card.text("points").into(),
            title: document.title().unwrap_or_default().into(),
        }
    }

    pub fn subjects<'a>(&self, document: &'a Document) -> Vec<Subject<'a>> {
        let mut subjects: Vec<Subject> = Vec::new();
        for (&kind, chosen) in self.task.subjects().iter().zip(&self.chosen) {
            let is_free = |name: &&str| subjects.iter().all(|earlier| earlier.name != Some(name));
            let offered: Vec<&str> = document.names_of(kind).filter(is_free).collect();
            let name = offered.iter().find(|name| *name == chosen).or(offered.first()).copied();
            subjects.push(Subject { kind, offered, name });
        }
        subjects
    }

    /// Why a number in it cannot be taken.
    pub fn fault(&self) -> Option<&'static str> {
        let points = self.points.trim();
        let step = self.step.trim();
        if !points.is_empty() && read_points(points).is_none() {
            Some(POINTS_RULE)
        } else if self.task.is_prediction() && !step.is_empty() && step.parse::<usize>().is_err() {
            Some("The step is a whole number, as the player counts.")
        } else {
            None
        }
    }

    /// The workbook's text with the form's exercise. A new exercise gets `new_id`.
    pub fn applied_to(&self, document: &Document, new_id: &str) -> String {
        let before = ExerciseForm::of(document);
        let mut card = card_of(document);
        if document.card(EXERCISE).is_none() {
            card.push("id", new_id);
        }
        let has_other_task = Task::of(&card) != Some(self.task);
        if has_other_task {
            card = card.with("kind", self.task.word());
        }
        let subjects: Vec<&str> = self.subjects(document).iter().filter_map(|subject| subject.name).collect();
        if subjects != subjects_of(&card) {
            card = card.with("of", &subjects.join(", "));
        }
        let fields = [
            ("step", &before.step, &self.step, self.task.is_prediction()),
            ("points", &before.points, &self.points, true),
            ("task", &before.words, &self.words, true),
            ("hint", &before.hints, &self.hints, true),
            ("sample", &before.samples, &self.samples, self.task.is_answered_by_language()),
        ];
        for (name, old, new, fits_task) in fields {
            if !fits_task && has_other_task {
                card = card.with(name, "");
            } else if new != old {
                card = card.with_all(name, new.lines());
            }
        }
        let text = document.with_card(&card);
        let is_retitled = self.title != before.title && !self.title.trim().is_empty();
        if is_retitled { document.edited(text).with_title(&self.title) } else { text }
    }
}

fn card_of(document: &Document) -> Card {
    document.card(EXERCISE).map_or_else(|| Card::new(EXERCISE), |(card, _)| card.clone())
}
