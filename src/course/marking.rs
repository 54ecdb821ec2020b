//! Marks a student's workbook against the teacher's. Languages are compared exactly, never by samples.
//!
//! An answer is read over the labels of the solution, whichever labels it declares itself.

use super::exercise::{ANSWER, Exercise, Task};
use super::prediction::Prediction;
use crate::automaton::decide::smallest_difference;
use crate::automaton::minimize::{self, Algorithm, members_by_class};
use crate::automaton::smallest::Witness;
use crate::automaton::{Budfa, Language, Model, Sort};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::rich::{Rich, rich};
use crate::forest::{Alphabet, syntax};
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::syntax::card::EXERCISE;
use crate::workbook::syntax::passage::{Labels, Notation};
use crate::workbook::{Document, Verdict};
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

/// `answer` names the statement that is marked.
pub fn mark(teacher: &mut Evaluator, student: &mut Evaluator, answer: &str) -> Result<Verdict> {
    let (set, handed_in) = (teacher.document().clone(), student.document().clone());
    let exercise = Exercise::required(&set)?;
    let wrong = |reason: String| Ok(Verdict::new(false, reason));
    if exercise.task.is_prediction() {
        return match handed_in.card(EXERCISE).map_or("", |(card, _)| card.text("answer")) {
            "" => wrong("No answer is given yet.".into()),
            answer => Ok(match Prediction::of(&exercise, teacher)?.fault(answer) {
                Some(fault) => Verdict::new(false, fault),
                None => Verdict::new(true, "That is what comes next."),
            }),
        };
    }
    if let Some(form) = missing_form(exercise.task, &handed_in, answer) {
        return wrong(format!("The workbook needs {form} with the name {ANSWER}."));
    }
    if handed_in.block(answer).is_some_and(|block| block.automaton.accepting.is_empty()) {
        return wrong(format!("{ANSWER} has no state yet."));
    }
    if exercise.task == Task::Separate {
        return separates(&exercise, teacher, handed_in.forest_text(answer).unwrap_or_default());
    }
    let solution = teacher.language(exercise.subjects[0])?;
    let answer = match read_over(solution.alphabet(), student, answer)? {
        Reading::Language(language) => language,
        Reading::HasFreeVariable(name) => return wrong(format!("The formula leaves the variable {name} free.")),
    };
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

/// What the task asks for, if the answer is something else.
fn missing_form(task: Task, handed_in: &Document, answer: &str) -> Option<&'static str> {
    let model = handed_in.block(answer).map(|block| block.automaton.model);
    let notation = handed_in.passage(answer).map(|(notation, _)| notation);
    let (is_in_form, form) = match task {
        Task::Draw => (
            model.is_some() || notation.is_some_and(Notation::is_automaton),
            "an automaton that is drawn or written out",
        ),
        Task::Minimize => (model == Some(Model::Budfa), "a drawn BUDFA"),
        Task::Formula => (matches!(notation, Some(Notation::Mso | Notation::Ctl)), "an MSO or CTL formula"),
        _ => (handed_in.forest(answer).is_some(), "a forest that is written out"),
    };
    (!is_in_form).then_some(form)
}

enum Reading {
    Language(Language),
    HasFreeVariable(String),
}

/// The answer's forests over `alphabet`. Its states keep their names.
fn read_over(alphabet: &Alphabet, student: &mut Evaluator, answer: &str) -> Result<Reading> {
    let document = student.document().clone();
    let language = match document.passage(answer).filter(|(notation, _)| notation.is_logical()) {
        None => student.language(answer)?,
        Some((notation, text)) => {
            let read = |alphabet| notation.theory(text, Labels { alphabet, in_use: alphabet });
            // The workbook knows where a typo stands.
            let theory = read(alphabet).map_err(|error| student.language(answer).err().unwrap_or(error))?;
            // A solution with the free variable x has labels such as `a:x`, which the formula will make for itself.
            let free = theory.main.free.iter().map(|&variable| &theory.formulas.variable(variable).name);
            let is_marked = |label: &str, variable: &str| label.split(':').skip(1).any(|mark| mark == variable);
            if let Some(name) = free.clone().find(|name| !alphabet.names().any(|label| is_marked(label, name))) {
                return Ok(Reading::HasFreeVariable(name.clone()));
            }
            let plain = alphabet.without(|label| free.clone().any(|name| is_marked(label, name)));
            let mut theory = read(&plain)?;
            theory.budfa(&theory.main.clone(), &mut student.budget)?.into()
        }
    };
    Ok(Reading::Language(language.to_rules(&student.budget)?.over(alphabet).into()))
}

fn separates(exercise: &Exercise, teacher: &mut Evaluator, answer: &str) -> Result<Verdict> {
    let left = teacher.language(exercise.subjects[0])?;
    let right = teacher.language(exercise.subjects[1])?;
    let labels = left.alphabet().union(right.alphabet());
    let forest = syntax::parse(answer, &labels)?;
    if forest.hole().is_some() {
        return Ok(Verdict::new(false, "The answer is a context. A forest has no hole `*`."));
    }
    if let Some(label) = forest.used_alphabet().names().find(|label| labels.find(label).is_none()) {
        return Ok(Verdict::new(false, format!("Neither has the label {label}.")));
    }
    let [first, second] = exercise.subjects[..] else { return Err(Error::new("The exercise names no two languages.")) };
    let place = match (left.contains(&forest), right.contains(&forest)) {
        (true, false) => format!("in {first} but not in {second}"),
        (false, true) => format!("in {second} but not in {first}"),
        (true, true) => format!("in both {first} and {second}"),
        (false, false) => format!("in neither {first} nor {second}"),
    };
    let (holds, witness) = (left.contains(&forest) != right.contains(&forest), Witness::Forest(forest.clone()));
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
