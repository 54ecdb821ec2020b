//! Makes a student's copy of an exercise: the task, what it gives, and a place to answer.

use super::exercise::{ANSWER, Exercise, NO_KEY, Task};
use super::marking::{spare_state, teacher_of};
use super::prediction::Prediction;
use super::sheet::Sheet;
use crate::automaton::decide::smallest_difference;
use crate::automaton::{Language, Model};
use crate::base::envelope;
use crate::base::error::{Error, Result};
use crate::base::scanner::quote;
use crate::draw::automaton::Arrangement;
use crate::forest::syntax;
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::syntax::block;
use crate::workbook::syntax::card::Card;
use crate::workbook::syntax::document::VERSION;
use crate::workbook::syntax::passage::Notation;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Purpose {
    /// The copy holds the solution, and so can mark itself.
    Practice,
    /// The copy holds no solution.
    Graded,
}

/// The students' copy of a whole workbook, which may be a sheet. It is made of either copy.
pub fn for_students(workbook: &Evaluator, purpose: Purpose) -> Result<String> {
    let hand_out = |workbook: &Evaluator| {
        let mut teacher = teacher_of(workbook).map_err(|error| workbook.locate(error))?;
        hand_out(&mut teacher, purpose).map_err(|error| teacher.locate(error))
    };
    let Some(sheet) = Sheet::of(workbook.document()) else { return hand_out(workbook) };
    sheet.check_ids()?;
    let parts = sheet.workbooks(workbook).map(|part| hand_out(&part?)).collect::<Result<_>>()?;
    Ok(Sheet { card: sheet.card.with("student", ""), parts, open: 0 }.text())
}

/// The card with each sample forest under its verdict, for a copy that cannot work that out.
fn with_verdicts(card: Card, solution: &Language) -> Result<Card> {
    let mut judged = card.clone().with("sample", "");
    for sample in card.fields.iter().filter(|field| field.name == "sample") {
        let fault =
            |why: &str| Error::at(sample.span.clone(), format!("The sample `{}` is no forest. {why}", sample.text));
        let forest = syntax::parse(&sample.text, solution.alphabet()).map_err(|error| fault(error.message()))?;
        if forest.hole().is_some() {
            return Err(fault("It has a hole `*`."));
        }
        judged.push(if solution.contains(&forest) { "accepts" } else { "rejects" }, &sample.text);
    }
    Ok(judged)
}

fn hand_out(teacher: &mut Evaluator, purpose: Purpose) -> Result<String> {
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
    if task.is_answered_by_language() {
        card = with_verdicts(card, &language)?;
    }
    if task == Task::Determinize && language.is_deterministic() {
        return Err(Error::new(format!("{subject} is deterministic already.")));
    }
    if task == Task::Separate
        && smallest_difference(&language, &teacher.language(exercise.subjects[1])?, &mut teacher.budget)?.is_none()
    {
        return Err(Error::new("Both hold the same forests, so none separates them."));
    }
    let drawn = document.block(subject).map_or_else(Arrangement::default, |block| block.arrangement.clone());
    let start = match task {
        _ if task.is_prediction() || document.find(ANSWER).is_some() => String::new(),
        Task::Draw | Task::Determinize => block::print_facts(Model::Budfa, ANSWER, []),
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
    let key = match purpose {
        Purpose::Practice => envelope::seal(document.text.as_bytes()),
        Purpose::Graded if task == Task::Draw && document.number_of(subject).is_some_and(|at| given.contains(&at)) => {
            return Err(Error::new(format!("{ANSWER} is made from {subject}, so the copy would hold the solution.")));
        }
        Purpose::Graded => Some(NO_KEY.into()),
    };
    let key = key.ok_or_else(|| Error::limit("It is too large for a link."))?;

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
