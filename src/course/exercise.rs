//! What an `exercise` statement asks.
//!
//! The teacher's copy holds the solution as ordinary statements. A student's copy has the teacher's sealed in `key`.

use crate::base::envelope;
use crate::base::error::{Error, Result};
use crate::workbook::Document;
use crate::workbook::Kind;
use crate::workbook::syntax::card::{Card, EXERCISE};

/// The statement in which a student answers.
pub const ANSWER: &str = "Answer";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Task {
    Draw,
    Formula,
    Separate,
    Minimize,
    PredictRun,
    PredictMinimization,
}

impl Task {
    pub const ALL: [Task; 6] =
        [Task::Draw, Task::Formula, Task::Separate, Task::Minimize, Task::PredictRun, Task::PredictMinimization];

    /// As `kind:` spells it.
    pub fn word(self) -> &'static str {
        match self {
            Task::Draw => "draw",
            Task::Formula => "formula",
            Task::Separate => "separate",
            Task::Minimize => "minimize",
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
}

impl Exercise<'_> {
    /// `None` if the workbook has no exercise.
    pub fn of(document: &Document) -> Option<Result<Exercise<'_>>> {
        let (card, whole) = document.card(EXERCISE)?;
        let fault = |name: &str, message: String| {
            Error::at(card.field(name).map_or(whole.clone(), |field| field.span.clone()), message)
        };
        let read = || {
            let task = Task::ALL.into_iter().find(|task| task.word().eq_ignore_ascii_case(card.text("kind")));
            let kinds = Task::ALL.map(Task::word).join(", ");
            let task = task.ok_or_else(|| fault("kind", format!("After `kind:` write one of: {kinds}.")))?;
            let subjects: Vec<&str> = card.text("of").split([',', ' ']).filter(|name| !name.is_empty()).collect();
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
            Ok(Exercise { card, task, subjects, step })
        };
        Some(read())
    }

    pub fn required(document: &Document) -> Result<Exercise<'_>> {
        Exercise::of(document).unwrap_or_else(|| Err(Error::new("This workbook has no `exercise` statement.")))
    }

    pub fn is_handed_out(&self) -> bool {
        self.card.field("key").is_some()
    }

    /// The teacher's copy, if this is a student's.
    pub fn unsealed(&self) -> Result<Option<Document>> {
        let Some(key) = self.card.field("key") else { return Ok(None) };
        let text = envelope::open(&key.text.replace(' ', "")).ok().and_then(|bytes| String::from_utf8(bytes).ok());
        let damaged = "The exercise's key is damaged. Undo the change to it, or open the exercise again.";
        text.map(|text| Some(Document::parse(text))).ok_or_else(|| Error::at(key.span.clone(), damaged))
    }

    /// The last step that the player may show before an answer is given.
    pub fn stop(&self) -> Option<usize> {
        (self.task.is_prediction() && self.is_handed_out() && self.card.text("answer").is_empty()).then_some(self.step)
    }
}
