//! "What comes next?" in a run or a minimization. The story that the player shows gives the question.

use super::exercise::{Exercise, Task};
use crate::automaton::Sort;
use crate::automaton::minimize::Algorithm;
use crate::base::error::{Error, Result};
use crate::base::rich::{Rich, rich};
use crate::base::scanner::Scanner;
use crate::story::{Groups, Question};
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::evaluation::stories::{Plot, Topic, Tried};

/// Small enough for the player to show every step.
const MAX_STATES: usize = 32;

pub struct Prediction {
    /// The player's step at which the question is put: the first that has one, from the exercise's own on.
    pub step: usize,
    task: Task,
    expected: Groups,
    /// Why, for one who has it wrong. It does not give the answer away.
    clue: Rich,
}

/// The story in which the question is put.
pub fn topic(exercise: &Exercise) -> Topic {
    let plot = if exercise.task == Task::PredictRun {
        let forest = Tried { name: exercise.subjects[1].into(), trial: None };
        Plot::Run { forest, is_single: false, output: 0 }
    } else {
        Plot::Minimize(Algorithm::Refine)
    };
    Topic { name: exercise.subjects[0].into(), plot }
}

impl Prediction {
    pub fn of(exercise: &Exercise, teacher: &mut Evaluator) -> Result<Prediction> {
        let name = exercise.subjects[0];
        let language = teacher.language(name)?;
        let is_small = Sort::BOTH.iter().all(|&sort| language.names()[sort].len() <= MAX_STATES);
        if !is_small || !language.is_deterministic() || teacher.document().block(name).is_none() {
            let needs = format!("A prediction needs a drawn BUDFA with at most {MAX_STATES} states of each sort.");
            return Err(Error::new(needs));
        }
        let story = teacher.story(&topic(exercise))?;
        let found = (exercise.step..story.len()).find_map(|step| Some((step, story.question(step)?)));
        let (step, Question { expected, clue }) =
            found.ok_or_else(|| Error::new(format!("Nothing is left to predict after step {}.", exercise.step)))?;
        Ok(Prediction { step, task: exercise.task, expected, clue })
    }

    /// `None` if the answer is right.
    pub fn fault(&self, answer: &str) -> Option<Rich> {
        let given = groups(answer);
        let states = |groups: &Groups| groups.iter().flatten().cloned().collect::<Vec<_>>();
        let class_of = |groups: &'_ Groups, state: &String| groups.iter().position(|group| group.contains(state));
        let all = states(&self.expected);
        if self.task == Task::PredictRun {
            return (given != self.expected)
                .then(|| rich!(format!("The next step does not give {answer}. "), &self.clue));
        } else if states(&given).len() != all.len() || all.iter().any(|state| class_of(&given, state).is_none()) {
            return Some(format!("List each of {} once, with `|` between the classes.", all.join(", ")).into());
        }
        let mut pairs = all.iter().flat_map(|one| all.iter().map(move |other| (one, other)));
        pairs.find_map(|(one, other)| {
            let is_joined = |groups: &Groups| class_of(groups, one) == class_of(groups, other);
            let truth = if is_joined(&self.expected) { "still share a class" } else { "are in different classes" };
            (is_joined(&given) != is_joined(&self.expected))
                .then(|| rich!(format!("After this round {one} and {other} {truth}. "), &self.clue))
        })
    }
}

/// `s₁` as `s1`.
pub(super) fn with_plain_digits(text: &str) -> String {
    let plain =
        |c: char| if ('₀'..='₉').contains(&c) { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c };
    text.chars().map(plain).collect()
}

/// Reads `s1 s2 | s3` or `{s1, s2}, {s3}`.
pub(super) fn groups(answer: &str) -> Groups {
    let answer = with_plain_digits(answer);
    let (mut scanner, mut groups) = (Scanner::new(&answer), vec![Vec::new()]);
    while let Some(next) = scanner.peek() {
        match scanner.word() {
            Ok(Some(word)) => groups.last_mut().into_iter().for_each(|group| group.push(word.text.to_string())),
            Ok(None) => {
                groups.extend("|;/}])".contains(next).then(Vec::new));
                scanner.at += next.len_utf8();
            }
            Err(_) => return Groups::new(),
        }
    }
    groups.into_iter().filter(|group| !group.is_empty()).collect()
}
