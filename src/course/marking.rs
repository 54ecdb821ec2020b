//! Marks a student's workbook against the teacher's. Languages are compared exactly, never by samples.
//!
//! An answer is read over the labels of the solution, whichever labels it declares itself.

use super::exercise::{ANSWER, Exercise, Task};
use super::prediction::{Prediction, groups};
use crate::automaton::decide::smallest_difference;
use crate::automaton::minimize::{self, Algorithm, members_by_class};
use crate::automaton::smallest::Witness;
use crate::automaton::{Budfa, Language, Model, Sort};
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::{Error, Result};
use crate::base::rich::{Rich, rich};
use crate::forest::marks::MarkOrder;
use crate::forest::{Alphabet, syntax};
use crate::logic::theory::Part;
use crate::workbook::evaluation::comparison::Comparison;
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

pub struct Marked {
    pub verdict: Verdict,
    /// The answer's forests over the solution's labels, if it is a language.
    pub language: Option<Language>,
}

impl From<Verdict> for Marked {
    fn from(verdict: Verdict) -> Marked {
        Marked { verdict, language: None }
    }
}

/// `answer` names the statement that is marked.
pub fn mark(teacher: &mut Evaluator, student: &mut Evaluator, answer: &str) -> Result<Marked> {
    let set = teacher.document().clone();
    let handed_in = student.document().clone();
    let exercise = Exercise::required(&set)?;
    if let Some(fault) = fault_of_form(exercise.task, &handed_in, answer) {
        return Ok(Verdict::new(false, fault).into());
    }
    if exercise.task.is_prediction() {
        return Ok(match Prediction::of(&exercise, teacher)?.fault(prediction(&handed_in)) {
            Some(fault) => Verdict::new(false, fault).into(),
            None => Verdict::new(true, "That is what comes next.").into(),
        });
    }
    if exercise.task == Task::Separate {
        return separates(&exercise, teacher, handed_in.forest_text(answer).unwrap_or_default()).map(Marked::from);
    }
    let solution = teacher.language(exercise.subjects[0])?;
    match read_over(solution.alphabet(), student, answer)? {
        Reading::Unfit(verdict) => Ok(verdict.into()),
        Reading::Language(language) => {
            let mut verdict = compare(exercise.task, &language, &solution, &mut student.budget)?;
            teacher.noted(exercise.subjects[0])?.caveats.append_to(&mut verdict.reason);
            if let Some(own) = handed_in.number_of(answer).and_then(|number| student.computed(number)) {
                own.caveats.append_to(&mut verdict.reason);
            }
            Ok(Marked { verdict, language: Some(language) })
        }
    }
}

/// What a copy with no solution can tell: whether the answer has the form asked for, and fits the sample forests.
pub fn check_form(student: &mut Evaluator) -> Result<Verdict> {
    let document = student.document().clone();
    let exercise = Exercise::required(&document)?;
    if let Some(fault) = fault_of_form(exercise.task, &document, ANSWER) {
        return Ok(Verdict::new(false, fault));
    }
    if let Some(fault) = unknown_state(&exercise, &document) {
        return Ok(Verdict::new(false, fault));
    }
    let mut samples = 0;
    if exercise.task.is_answered_by_language() {
        let alphabet = document.alphabet.as_ref().unwrap_or(&document.known_labels);
        let language = match read_over(alphabet, student, ANSWER)? {
            Reading::Unfit(verdict) => return Ok(verdict),
            Reading::Language(language) => language,
        };
        for sample in exercise.card.fields.iter().filter(|field| matches!(field.name, "accepts" | "rejects")) {
            let forest =
                syntax::parse(&sample.text, alphabet).map_err(|error| error.with_span(Some(sample.span.clone())))?;
            if language.contains(&forest) != (sample.name == "accepts") {
                return Ok(erring("The answer errs on the sample ", Witness::Forest(forest), &language));
            }
            samples += 1;
        }
    }
    let fit = if samples == 0 { String::new() } else { format!(", and fits {}", counted(samples, "sample forest")) };
    Ok(Verdict::new(
        true,
        format!("The answer has the form asked for{fit}. Only your teacher can tell if it is right."),
    ))
}

/// Of a prediction that names no state of the given automaton.
fn unknown_state(exercise: &Exercise, document: &Document) -> Option<String> {
    let names = &document.block(exercise.subjects[0]).filter(|_| exercise.task.is_prediction())?.automaton.names;
    let given: Vec<String> = groups(prediction(document)).into_iter().flatten().collect();
    let is_state = |name: &&String| Sort::BOTH.iter().any(|&sort| names[sort].find(name).is_some());
    match given.iter().find(|name| !is_state(name)) {
        Some(name) => Some(format!("{} has no state {name}.", exercise.subjects[0])),
        None => (given.is_empty() || exercise.task == Task::PredictRun && given.len() > 1)
            .then(|| "Give the name of one state.".into()),
    }
}

fn prediction(handed_in: &Document) -> &str {
    handed_in.card(EXERCISE).map_or("", |(card, _)| card.text("answer"))
}

fn fault_of_form(task: Task, handed_in: &Document, answer: &str) -> Option<String> {
    if task.is_prediction() {
        return prediction(handed_in).is_empty().then(|| "No answer is given yet.".into());
    }
    if let Some(form) = missing_form(task, handed_in, answer) {
        return Some(format!("The answer must have the name {ANSWER}, and be {form}."));
    }
    let is_blank = handed_in.block(answer).is_some_and(|block| block.automaton.accepting.is_empty());
    is_blank.then(|| format!("{ANSWER} has no state yet."))
}

fn erring(opening: &str, witness: Witness, answer: &Language) -> Verdict {
    let error = match witness.forest().map(|forest| answer.contains(forest)) {
        Some(true) => ", which it accepts and should reject.",
        Some(false) => ", which it rejects and should accept.",
        None => ".",
    };
    let reason = rich!(opening, witness.describe(), error);
    Verdict { witness: Some(witness), ..Verdict::new(false, reason) }
}

fn compare(task: Task, answer: &Language, solution: &Language, budget: &mut Budget) -> Result<Verdict> {
    if let Some(witness) = smallest_difference(answer, solution, budget)? {
        return Ok(erring("The smallest forest on which the answer errs is ", witness, answer));
    }
    if task != Task::Minimize {
        return Ok(Verdict::new(true, "The answer holds exactly the forests that it should."));
    }
    Ok(match spare_state(&*answer.to_budfa(budget)?, budget)? {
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
        Task::Minimize | Task::Determinize => (model == Some(Model::Budfa), "a drawn BUDFA"),
        Task::Formula => (matches!(notation, Some(Notation::Mso | Notation::Ctl)), "an MSO or CTL formula"),
        _ => (handed_in.forest(answer).is_some(), "a forest that is written out"),
    };
    (!is_in_form).then_some(form)
}

enum Reading {
    Language(Language),
    Unfit(Verdict),
}

impl Reading {
    fn language(self) -> Option<Language> {
        match self {
            Reading::Language(language) => Some(language),
            Reading::Unfit(_) => None,
        }
    }
}

/// The answer's forests over `alphabet`. Its states keep their names.
fn read_over(alphabet: &Alphabet, student: &mut Evaluator, answer: &str) -> Result<Reading> {
    read_part_over(alphabet, student, answer, Part::clone)
}

/// If the answer is a formula, `part` makes the one to read of its main one.
fn read_part_over(
    alphabet: &Alphabet,
    student: &mut Evaluator,
    answer: &str,
    part: fn(&Part) -> Part,
) -> Result<Reading> {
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
                return Ok(Reading::Unfit(Verdict::new(
                    false,
                    format!("The formula leaves the variable {name} free."),
                )));
            }
            let plain = alphabet.without(|label| free.clone().any(|name| is_marked(label, name)));
            let mut theory = read(&plain)?;
            theory.budfa(&part(&theory.main), &mut student.budget)?.into()
        }
    };
    let language = language.with_marks_in(&MarkOrder::of([alphabet]), &student.budget)?;
    Ok(Reading::Language(language.to_rules(&student.budget)?.over(alphabet).into()))
}

/// The forests of the `Answer` that the teacher gives students to start from, if there is one.
pub(super) fn starter(teacher: &mut Evaluator, alphabet: &Alphabet) -> Option<Language> {
    teacher.document().find(ANSWER)?;
    read_over(alphabet, teacher, ANSWER).ok()?.language()
}

/// The forests of `true` under the declarations of this formula: those that are marked and shaped as they demand.
pub(super) fn domain_of_formula(student: &mut Evaluator, answer: &str, alphabet: &Alphabet) -> Option<Language> {
    let truth = |main: &Part| Part { formula: main.defined, ..main.clone() };
    read_part_over(alphabet, student, answer, truth).ok()?.language()
}

fn separates(exercise: &Exercise, teacher: &mut Evaluator, answer: &str) -> Result<Verdict> {
    let [first, second] = exercise.subjects[..] else { return Err(Error::new("The exercise names no two languages.")) };
    let Comparison { languages: [left, right], caveats, .. } = teacher.comparison([first, second])?;
    let labels = left.alphabet().union(right.alphabet());
    let forest = MarkOrder::of([&labels]).forest(Rc::new(syntax::parse(answer, &labels)?));
    if forest.hole().is_some() {
        return Ok(Verdict::new(false, "The answer is a context. A forest has no hole `*`."));
    }
    if let Some(label) = forest.used_alphabet().names().find(|label| labels.find(label).is_none()) {
        return Ok(Verdict::new(false, format!("Neither has the label {label}.")));
    }
    let place = match (left.contains(&forest), right.contains(&forest)) {
        (true, false) => format!("in {first} but not in {second}"),
        (false, true) => format!("in {second} but not in {first}"),
        (true, true) => format!("in both {first} and {second}"),
        (false, false) => format!("in neither {first} nor {second}"),
    };
    let holds = left.contains(&forest) != right.contains(&forest);
    let witness = Witness::Forest(Rc::unwrap_or_clone(forest));
    let mut reason = rich!("The forest ", witness.describe(), format!(" is {place}."));
    caveats.append_to(&mut reason);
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
