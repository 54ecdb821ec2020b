//! Makes a student's copy of an exercise: the task, what it gives, and a place to answer.

use super::exercise::{ANSWER, Exercise, NO_KEY, Task};
use super::marking::{mark, spare_state, teacher_of};
use super::prediction::Prediction;
use super::sheet::{Sheet, head_card};
use crate::automaton::decide::{smallest_difference, smallest_in_region};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::{Language, Model};
use crate::base::budget::Budget;
use crate::base::envelope;
use crate::base::error::{Error, Result};
use crate::base::scanner::quote;
use crate::draw::automaton::Arrangement;
use crate::forest::{Forest, syntax};
use crate::formats::timbuk;
use crate::models::universe::Universe;
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::syntax::block;
use crate::workbook::syntax::card::Card;
use crate::workbook::syntax::document::VERSION;
use crate::workbook::syntax::expression::{Expression, Form};
use crate::workbook::syntax::passage::Notation;
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    /// The copy holds the solution, and so can mark itself.
    Practice,
    /// The copy holds no solution.
    Graded,
}

impl Purpose {
    pub fn of(document: &Document) -> Purpose {
        if head_card(document).and_then(|card| card.is_on("graded")) == Some(true) {
            Purpose::Graded
        } else {
            Purpose::Practice
        }
    }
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
    Ok(Sheet { card: sheet.card.with("student", "").with("graded", ""), parts, open: 0 }.text())
}

pub fn is_students_copy(document: &Document) -> bool {
    let is_handed_out = |part: Document| Exercise::required(&part).is_ok_and(|exercise| exercise.is_handed_out());
    Sheet::around(document).documents().any(is_handed_out)
}

/// What a student gets of a published file, which may be either copy.
pub fn of_published(text: &str) -> Result<String> {
    let document = Rc::new(Document::parse(text));
    if is_students_copy(&document) {
        return Ok(text.into());
    }
    for_students(&Evaluator::new("", document.clone()), Purpose::of(&document))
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

/// A student's open exercise, as it was handed out.
pub fn original(student: &Evaluator) -> Result<String> {
    let exercise = Exercise::required(student.document())?;
    match exercise.start()? {
        Some(start) => {
            Ok(start.with_card(&Exercise::required(&start)?.card.clone().with("start", exercise.card.text("start"))))
        }
        None => hand_out(&mut teacher_of(student)?, Purpose::Practice),
    }
}

fn sealed(text: &str) -> Result<String> {
    envelope::seal(text.as_bytes()).ok_or_else(|| Error::limit("It is too large for a link."))
}

/// Refuses an exercise that has no answer, or that needs no work.
fn check_worth_asking(exercise: &Exercise, teacher: &mut Evaluator, language: &Language) -> Result<()> {
    let subject = exercise.subjects[0];
    let fault = match exercise.task {
        _ if exercise.subjects.contains(&ANSWER) => {
            format!("The name {ANSWER} is for the student's answer. Give yours another.")
        }
        Task::Determinize if language.is_deterministic() => format!("{subject} is deterministic already."),
        Task::Separate => {
            let [left, right] = teacher.comparison([subject, exercise.subjects[1]])?.languages;
            if smallest_difference(&left, &right, &mut teacher.budget)?.is_some() {
                return Ok(());
            }
            "Both hold the same forests, so none separates them.".into()
        }
        _ => return Ok(()),
    };
    Err(Error::new(fault))
}

/// The statement in which the student starts, if the teacher has given none. It must not be right by chance.
fn blank_answer(exercise: &Exercise, teacher: &mut Evaluator, language: &Language) -> Result<String> {
    let document = teacher.document().clone();
    let subject = exercise.subjects[0];
    Ok(match (exercise.task, teacher.named(subject)?.universe()) {
        (task, _) if task.is_prediction() || document.find(ANSWER).is_some() => String::new(),
        (Task::Draw, Some(Universe::Trees(signature))) => {
            Notation::RANKED.statement(ANSWER, &timbuk::symbols_line(&signature), "")
        }
        (Task::Draw | Task::Determinize, _) => block::print_facts(Model::Budfa, ANSWER, []),
        (Task::Formula, _) => {
            let is_empty = smallest_in_region(&[(language, true)], &mut teacher.budget)?.is_none();
            Notation::Mso.statement(ANSWER, if is_empty { "true" } else { "false" }, "")
        }
        (Task::Minimize, _) => {
            let automaton = language.to_budfa(&mut teacher.budget)?;
            if spare_state(&automaton, &mut teacher.budget)?.is_none() {
                return Err(Error::new(format!("{subject} is minimal already.")));
            }
            let drawn = document.block(subject).filter(|_| language.is_deterministic());
            let arrangement = drawn.map_or_else(Arrangement::default, |block| block.arrangement.clone());
            block::print(ANSWER, &automaton.as_ref().into(), &arrangement)
        }
        _ => {
            let [left, right] = teacher.comparison([subject, exercise.subjects[1]])?.languages;
            let forest = not_separating(&left, &right, &mut teacher.budget)?;
            format!("forest {ANSWER} = {}", forest.text_among(&document.known_labels))
        }
    })
}

/// A smallest forest that is in both languages or in neither. If there is none, the empty forest.
fn not_separating(left: &Language, right: &Language, budget: &mut Budget) -> Result<Forest> {
    let mut found = Vec::new();
    if left.contains(&Forest::default()) != right.contains(&Forest::default()) {
        for is_inside in [true, false] {
            let witness = smallest_in_region(&[(left, is_inside), (right, is_inside)], budget)?;
            found.extend(witness.and_then(|witness| witness.forest().cloned()));
        }
    }
    Ok(found.into_iter().min_by_key(Forest::len).unwrap_or_default())
}

/// Whether a formula is part of how the statement is written.
fn rests_on_formula(document: &Document, name: &str) -> bool {
    let is_formula = |part: &Expression| match &part.form {
        Form::Call { operation, .. } => operation == "mso" || operation == "ctl",
        _ => false,
    };
    with_sources(document, [name].into_iter()).into_iter().map(|number| &document.statements[number]).any(|statement| {
        statement.name().is_some_and(|name| document.formula(name).is_some())
            || statement.expression().is_some_and(|expression| expression.parts().any(is_formula))
    })
}

/// The statements that the student gets to see.
fn given(exercise: &Exercise, teacher: &mut Evaluator, language: &Language, purpose: Purpose) -> Result<Vec<String>> {
    let document = teacher.document().clone();
    let subject = exercise.subjects[0];
    // A formula would be its own answer, so its automaton is given in its place.
    let is_replaced = exercise.task == Task::Formula && rests_on_formula(&document, subject);
    let is_hidden = is_replaced || matches!(exercise.task, Task::Draw | Task::Minimize);
    let numbers = with_sources(&document, exercise.subjects.iter().copied().filter(|_| !is_hidden).chain([ANSWER]));
    let is_revealed = document.number_of(subject).is_some_and(|number| numbers.contains(&number));
    if is_hidden && is_revealed && (is_replaced || purpose == Purpose::Graded) {
        return Err(Error::new(format!("{ANSWER} is made from {subject}, so the copy would hold the solution.")));
    }
    let mut statements: Vec<String> =
        numbers.into_iter().map(|number| document.text[document.statements[number].span.clone()].into()).collect();
    if is_replaced {
        let automaton = minimize(&*language.to_budfa(&mut teacher.budget)?, Algorithm::default(), &mut teacher.budget)?;
        statements.insert(0, block::print(subject, &(&automaton).into(), &Arrangement::default()));
    }
    Ok(statements)
}

fn hand_out(teacher: &mut Evaluator, purpose: Purpose) -> Result<String> {
    let document = teacher.document().clone();
    let exercise = Exercise::required(&document)?;
    let task = exercise.task;
    let language = teacher.language(exercise.subjects[0])?;
    check_worth_asking(&exercise, teacher, &language)?;
    let mut card = exercise.card.clone().with("answer", "").with("graded", "");
    if task.is_prediction() {
        card = card.with("step", &Prediction::of(&exercise, teacher)?.step.to_string());
    }
    if task.is_answered_by_language() {
        card = with_verdicts(card, &language)?;
    }
    let alphabet = if task.subjects().len() == 1 { Some(language.alphabet()) } else { document.alphabet.as_ref() };
    let labels: Vec<_> =
        alphabet.into_iter().flat_map(|alphabet| alphabet.names().map(|label| alphabet.word(label))).collect();
    let mut head = format!("forestlab {VERSION}\ntitle {}", quote(exercise.title(&document)));
    if !labels.is_empty() {
        head += &format!("\nalphabet {}", labels.join(", "));
    }
    let mut parts = vec![head];
    parts.extend(given(&exercise, teacher, &language, purpose)?);
    parts.push(blank_answer(&exercise, teacher, &language)?);
    let body: String =
        parts.iter().filter(|part| !part.is_empty()).map(|part| format!("{}\n\n", part.trim_end())).collect();
    let with = |card: &Card| format!("{body}{}\n", card.statement());
    if purpose == Purpose::Practice {
        return Ok(with(&card.with("key", &sealed(&document.text)?)));
    }
    let card = card.with("key", NO_KEY);
    let start = with(&card);
    let mut student = Evaluator::new("", Rc::new(Document::parse(start.as_str())));
    student.budget = Budget::new(teacher.budget.limits());
    if document.find(ANSWER).is_some() && mark(teacher, &mut student, ANSWER).is_ok_and(|marked| marked.verdict.holds) {
        return Err(Error::new(format!("Students would start from your {ANSWER}, which is right already. Remove it.")));
    }
    Ok(with(&card.with("start", &sealed(&start)?)))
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
