//! What an `exercise` statement asks.
//!
//! The teacher's copy holds the solution as ordinary statements. A student's copy has the teacher's sealed in `key`,
//! unless it is for graded work.

use crate::base::envelope;
use crate::base::error::{Error, Result};
use crate::workbook::Document;
use crate::workbook::Kind;
use crate::workbook::syntax::card::{Card, EXERCISE, Field};

/// The statement in which a student answers.
pub const ANSWER: &str = "Answer";

/// The `key` of a copy that holds no solution.
pub const NO_KEY: &str = "none";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Task {
    Draw,
    Formula,
    Separate,
    Minimize,
    Determinize,
    PredictRun,
    PredictMinimization,
}

impl Task {
    pub const ALL: [Task; 7] = [
        Task::Draw,
        Task::Formula,
        Task::Separate,
        Task::Minimize,
        Task::Determinize,
        Task::PredictRun,
        Task::PredictMinimization,
    ];

    pub fn of(card: &Card) -> Option<Task> {
        Task::ALL.into_iter().find(|task| task.word().eq_ignore_ascii_case(card.text("kind")))
    }

    /// As `kind:` spells it.
    pub fn word(self) -> &'static str {
        match self {
            Task::Draw => "draw",
            Task::Formula => "formula",
            Task::Separate => "separate",
            Task::Minimize => "minimize",
            Task::Determinize => "determinize",
            Task::PredictRun => "predict run",
            Task::PredictMinimization => "predict minimization",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Task::Draw => "Draw an automaton",
            Task::Formula => "Write a formula",
            Task::Separate => "Give a separating forest",
            Task::Minimize => "Make it minimal",
            Task::Determinize => "Make it deterministic",
            Task::PredictRun => "Predict a step of a run",
            Task::PredictMinimization => "Predict a round of minimization",
        }
    }

    /// What `of:` names.
    pub fn subjects(self) -> &'static [Kind] {
        match self {
            Task::Separate => &[Kind::Language, Kind::Language],
            Task::PredictRun => &[Kind::Language, Kind::Forest],
            _ => &[Kind::Language],
        }
    }

    pub fn is_answered_by_language(self) -> bool {
        self != Task::Separate && !self.is_prediction()
    }

    pub fn is_prediction(self) -> bool {
        matches!(self, Task::PredictRun | Task::PredictMinimization)
    }
}

pub struct Exercise<'a> {
    pub card: &'a Card,
    pub task: Task,
    pub subjects: Vec<&'a str>,
    /// For a prediction, where the player stands.
    pub step: usize,
    pub points: f64,
}

/// The names after `of:`.
pub fn subjects_of(card: &Card) -> Vec<&str> {
    card.text("of").split([',', ' ']).filter(|name| !name.is_empty()).collect()
}

pub const POINTS_RULE: &str = "The points are a number from 0 to 1000, such as 4 or 2.5.";

pub fn read_points(text: &str) -> Option<f64> {
    text.trim().replace(',', ".").parse().ok().filter(|points| (0.0..=1000.0).contains(points))
}

/// `2.5`, with at most two decimals.
pub fn points_text(points: f64) -> String {
    ((points * 100.0).round() / 100.0).to_string()
}

impl Exercise<'_> {
    /// `None` if the workbook has no exercise.
    pub fn of(document: &Document) -> Option<Result<Exercise<'_>>> {
        let (card, whole) = document.card(EXERCISE)?;
        let fault = |name: &str, message: String| {
            Error::at(card.field(name).map_or(whole.clone(), |field| field.span.clone()), message)
        };
        let read = || {
            let kinds = Task::ALL.map(Task::word).join(", ");
            let task = Task::of(card).ok_or_else(|| fault("kind", format!("After `kind:` write one of: {kinds}.")))?;
            let subjects = subjects_of(card);
            let is_sealed = card.field("key").is_some();
            let fits = |(name, &kind): (&&str, &Kind)| {
                is_sealed || document.find(name).is_some_and(|statement| statement.kind == Some(kind))
            };
            if subjects.len() != task.subjects().len() || !subjects.iter().zip(task.subjects()).all(fits) {
                let wanted = match task {
                    Task::Separate => "two automata or formulas",
                    Task::PredictRun => "an automaton and a forest",
                    _ => "an automaton or a formula",
                };
                return Err(fault("of", format!("After `of:` name {wanted} of this workbook.")));
            }
            let step = card.field("step").map_or(Ok(0), |field| field.text.parse());
            let step = step.map_err(|_| fault("step", "After `step:` write a step's number in the player.".into()))?;
            let points = card.field("points").map_or(Some(1.0), |field| read_points(&field.text));
            let points = points.ok_or_else(|| fault("points", POINTS_RULE.into()))?;
            Ok(Exercise { card, task, subjects, step, points })
        };
        Some(read())
    }

    pub fn required(document: &Document) -> Result<Exercise<'_>> {
        Exercise::of(document).unwrap_or_else(|| Err(Error::new("This workbook has no `exercise` statement.")))
    }

    /// Of its workbook, or else of its kind.
    pub fn title<'a>(&self, workbook: &'a Document) -> &'a str {
        workbook.title().unwrap_or(self.task.title())
    }

    pub fn is_handed_out(&self) -> bool {
        self.card.field("key").is_some()
    }

    pub fn lacks_solution(&self) -> bool {
        self.card.text("key") == NO_KEY
    }

    /// The teacher's copy, if this is a student's.
    pub fn unsealed(&self) -> Result<Option<Document>> {
        let Some(key) = self.card.field("key") else { return Ok(None) };
        if self.lacks_solution() {
            return Err(Error::at(key.span.clone(), "This copy holds no solution. Use the teacher's own file."));
        }
        unseal(key).map(Some)
    }

    /// A copy with no solution has itself sealed in `start`, as it was handed out.
    pub fn start(&self) -> Result<Option<Document>> {
        self.card.field("start").map(unseal).transpose()
    }

    /// The first given object that is no longer as it is in `original`. Moving a state is no change.
    pub fn changed(&self, document: &Document, original: &Document) -> Option<&str> {
        let is_changed = |name: &&str| original.find(name).is_some() && !is_alike(name, document, original);
        self.subjects.iter().copied().find(is_changed)
    }

    /// The last step that the player may show before an answer is given.
    pub fn stop(&self) -> Option<usize> {
        let is_open = self.card.text("answer").is_empty() || self.lacks_solution();
        (self.task.is_prediction() && self.is_handed_out() && is_open).then_some(self.step)
    }
}

fn unseal(field: &Field) -> Result<Document> {
    let text = envelope::open(&field.text.replace(' ', "")).ok().and_then(|bytes| String::from_utf8(bytes).ok());
    let damaged =
        format!("The exercise's {} is damaged. Undo the change to it, or open the exercise again.", field.name);
    text.map(Document::parse).ok_or_else(|| Error::at(field.span.clone(), damaged))
}

/// Whether two workbooks have the same statement under this name, but for the places of its states.
pub fn is_alike(name: &str, one: &Document, other: &Document) -> bool {
    let text = |document: &Document| Some(document.text[document.find(name)?.span.clone()].to_owned());
    match (one.block(name), other.block(name)) {
        (Some(one), Some(other)) => one.automaton == other.automaton,
        _ => text(one) == text(other),
    }
}
