//! Makes a student's copy of an exercise: the task, what it gives, and a place to answer.

use super::exercise::{ANSWER, Exercise, Task};
use super::marking::spare_state;
use super::prediction::Prediction;
use crate::automaton::Model;
use crate::automaton::decide::smallest_difference;
use crate::base::envelope;
use crate::base::error::{Error, Result};
use crate::base::scanner::quote;
use crate::draw::automaton::Arrangement;
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::syntax::block;
use crate::workbook::syntax::document::VERSION;
use crate::workbook::syntax::passage::Notation;
use std::collections::BTreeSet;

pub fn hand_out(teacher: &mut Evaluator) -> Result<String> {
    let document = teacher.document().clone();
    let exercise = Exercise::required(&document)?;
    let (task, subject) = (exercise.task, exercise.subjects[0]);
    if exercise.subjects.contains(&ANSWER) {
        return Err(Error::new(format!("The name {ANSWER} is for the student's answer. Give yours another.")));
    }
    let language = teacher.language(subject)?;
    let mut card = exercise.card.clone().with("answer", "");
    if task.is_prediction() {
        card = card.with("step", &Prediction::of(&exercise, teacher)?.step.to_string());
    }
    if task == Task::Separate
        && smallest_difference(&language, &teacher.language(exercise.subjects[1])?, &mut teacher.budget)?.is_none()
    {
        return Err(Error::new("Both hold the same forests, so none separates them."));
    }
    let drawn = document.block(subject).map_or_else(Arrangement::default, |block| block.arrangement.clone());
    let start = match task {
        _ if task.is_prediction() || document.find(ANSWER).is_some() => String::new(),
        Task::Draw => block::print_facts(Model::Budfa, ANSWER, []),
        Task::Formula => Notation::Mso.statement(ANSWER, "false", ""),
        Task::Minimize => {
            let automaton = language.to_budfa(&mut teacher.budget)?;
            if spare_state(&automaton, &mut teacher.budget)?.is_none() {
                return Err(Error::new(format!("{subject} is minimal already.")));
            }
            let arrangement = if language.is_deterministic() { drawn } else { Arrangement::default() };
            block::print(ANSWER, &automaton.as_ref().into(), &arrangement)
        }
        _ => format!("forest {ANSWER} = {}", document.known_labels.empty_forest()),
    };
    let is_secret = matches!(task, Task::Draw | Task::Minimize);
    let given = with_sources(&document, exercise.subjects.iter().copied().filter(|_| !is_secret).chain([ANSWER]));
    let alphabet = if task.subjects().len() == 1 { Some(language.alphabet()) } else { document.alphabet.as_ref() };
    let labels: Vec<_> =
        alphabet.into_iter().flat_map(|alphabet| alphabet.names().map(|label| alphabet.word(label))).collect();
    let key = envelope::seal(document.text.as_bytes()).ok_or_else(|| Error::limit("It is too large for a link."))?;

    let mut head = format!("forestlab {VERSION}\ntitle {}", quote(document.title().unwrap_or(task.title())));
    if !labels.is_empty() {
        head += &format!("\nalphabet {}", labels.join(", "));
    }
    let given = given.into_iter().map(|number| document.text[document.statements[number].span.clone()].to_owned());
    let parts = [head].into_iter().chain(given).chain([start, card.with("key", &key).statement()]);
    Ok(parts.filter(|part| !part.is_empty()).map(|part| part.trim_end().to_owned()).collect::<Vec<_>>().join("\n\n")
        + "\n")
}

/// The numbers of these statements and of all that they rest on.
fn with_sources<'a>(document: &Document, names: impl Iterator<Item = &'a str>) -> BTreeSet<usize> {
    let (mut found, mut pending) =
        (BTreeSet::new(), names.filter_map(|name| document.number_of(name)).collect::<Vec<_>>());
    while let Some(number) = pending.pop() {
        if found.insert(number) {
            pending.extend(document.sources(document.statements[number].expression()));
        }
    }
    found
}
