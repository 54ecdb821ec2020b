//! Marks a student's workbook against the teacher's. Languages are compared exactly, never by samples.

use super::exercise::{ANSWER, Exercise, Task};
use super::prediction::Prediction;
use crate::automaton::decide::smallest_difference;
use crate::automaton::minimize::{self, Algorithm, members_by_class};
use crate::automaton::smallest::Witness;
use crate::automaton::{Budfa, Language, Model, Sort};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::rich::{Rich, rich};
use crate::workbook::Verdict;
use crate::workbook::evaluate::Evaluator;
use crate::workbook::passage::Notation;
use crate::workbook::sheet::EXERCISE;
use std::rc::Rc;

/// The teacher's workbook, given either copy.
pub fn teacher_of(workbook: &Evaluator) -> Result<Evaluator> {
    let document = workbook.document();
    let unsealed = Exercise::required(document)?.unsealed()?;
    let mut teacher = match unsealed {
        Some(unsealed) => Evaluator::new("the exercise's key", Rc::new(unsealed)),
        None => Evaluator::new(workbook.file(), document.clone()),
    };
    teacher.budget = Budget::new(workbook.budget.limits());
    Ok(teacher)
}

pub fn mark(teacher: &mut Evaluator, student: &mut Evaluator) -> Result<Verdict> {
    let (set, handed_in) = (teacher.document().clone(), student.document().clone());
    let exercise = Exercise::required(&set)?;
    let wrong = |reason: String| Ok(Verdict::new(false, reason));
    if exercise.task.is_prediction() {
        return match handed_in.sheet(EXERCISE).map_or("", |(sheet, _)| sheet.text("answer")) {
            "" => wrong("No answer is given yet.".into()),
            answer => Ok(match Prediction::of(&exercise, teacher)?.fault(answer) {
                Some(fault) => Verdict::new(false, fault),
                None => Verdict::new(true, "That is what comes next."),
            }),
        };
    }
    let model = handed_in.block(ANSWER).map(|block| block.automaton.model);
    let (is_in_form, form) = match exercise.task {
        Task::Draw => (model.is_some(), "a drawn automaton"),
        Task::Minimize => (model == Some(Model::Budfa), "a drawn BUDFA"),
        Task::Formula => {
            (matches!(handed_in.passage(ANSWER), Some((Notation::Mso | Notation::Ctl, _))), "an MSO or CTL formula")
        }
        _ => (handed_in.forest(ANSWER).is_some(), "a forest that is written out"),
    };
    if !is_in_form {
        return wrong(format!("The workbook needs {form} with the name {ANSWER}."));
    }
    if handed_in.block(ANSWER).is_some_and(|block| block.automaton.accepting.is_empty()) {
        return wrong(format!("{ANSWER} has no state yet."));
    }
    let solution = teacher.language(exercise.subjects[0])?;
    if exercise.task == Task::Separate {
        return separates(&exercise, [solution, teacher.language(exercise.subjects[1])?], student);
    }
    let answer = student.language(ANSWER)?;
    if let Some(witness) = smallest_difference(&answer, &solution, &mut student.budget)? {
        let error = match witness.forest().map(|forest| answer.contains(forest)) {
            Some(true) => ", which it accepts and should reject.",
            Some(false) => ", which it rejects and should accept.",
            None => ".",
        };
        let reason = rich!("The smallest forest on which the answer errs is ", witness.describe(), error);
        return Ok(Verdict { witness: Some(witness), ..Verdict::new(false, reason) });
    }
    if exercise.task != Task::Minimize {
        return Ok(Verdict::new(true, "The answer holds exactly the forests that it should."));
    }
    Ok(match spare_state(&*answer.to_budfa(&mut student.budget)?, &mut student.budget)? {
        Some(reason) => Verdict::new(false, rich!("The language is right, but ", reason)),
        None => Verdict::new(true, "The language is the same, and no state can be spared."),
    })
}

fn separates(exercise: &Exercise, [left, right]: [Language; 2], student: &mut Evaluator) -> Result<Verdict> {
    let forest = student.forest(ANSWER, &left.alphabet().union(right.alphabet()))?;
    if let Some(label) = forest
        .alphabet()
        .names()
        .find(|&label| [&left, &right].iter().all(|side| side.alphabet().find(label).is_none()))
    {
        return Ok(Verdict::new(false, format!("Neither has the label {label}.")));
    }
    let [first, second] = exercise.subjects[..] else { return Err(Error::new("The exercise names no two languages.")) };
    let place = match (left.contains(&forest), right.contains(&forest)) {
        (true, false) => format!("in {first} but not in {second}"),
        (false, true) => format!("in {second} but not in {first}"),
        (true, true) => format!("in both {first} and {second}"),
        (false, false) => format!("in neither {first} nor {second}"),
    };
    let (holds, witness) =
        (left.contains(&forest) != right.contains(&forest), Witness::Forest(forest.as_ref().clone()));
    let reason = rich!("The forest ", witness.describe(), format!(" is {place}."));
    Ok(Verdict { witness: Some(witness), ..Verdict::new(holds, reason) })
}

/// A rejecting sink may be drawn or left out: either way the automaton is minimal.
pub(super) fn spare_state(automaton: &Budfa, budget: &mut Budget) -> Result<Option<Rich>> {
    let reached = automaton.reach(&automaton.alphabet, budget, &mut ())?;
    let mut states = Sort::BOTH.into_iter().flat_map(|sort| automaton.names.states(sort));
    if let Some(state) = states.find(|&state| !reached.contains(state)) {
        return Ok(Some(rich!("no forest reaches ", automaton.names.piece(state), ".")));
    }
    let classes = minimize::classes(&automaton.clone().completed(budget)?, Algorithm::default(), budget, &mut ())?;
    Ok(Sort::BOTH.into_iter().find_map(|sort| {
        let twins =
            members_by_class(&classes[sort][..automaton.count(sort)]).into_iter().find(|class| class.len() > 1)?;
        let [one, other] = [twins[0], twins[1]].map(|state| automaton.names.piece(sort.state(state)));
        Some(rich!("no context tells ", one, " from ", other, "."))
    }))
}
