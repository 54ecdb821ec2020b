//! "What comes next?" in a run or a minimization, answered by watching the algorithm itself.

use super::exercise::{Exercise, Task};
use crate::automaton::minimize::{self, Algorithm, members_by_class};
use crate::automaton::run::{self, run};
use crate::automaton::stepper::RuleStepper;
use crate::automaton::{Budfa, Names, Sort};
use crate::base::error::{Error, Result};
use crate::base::observer::Recording;
use crate::base::rich::{Rich, rich};
use crate::base::scanner::Scanner;
use crate::workbook::evaluate::Evaluator;

/// Small enough for the player to show every step.
const MAX_STATES: usize = 32;
const MAX_STEPS: usize = 1000;

/// Groups of states' names. A run's next state is one group of one.
type Groups = Vec<Vec<String>>;

pub struct Prediction {
    /// The player's step at which the question is put: the first that has one, from the exercise's own on.
    pub step: usize,
    task: Task,
    expected: Groups,
    /// Why, for one who has it wrong. It does not give the answer away.
    clue: Rich,
}

impl Prediction {
    pub fn of(exercise: &Exercise, teacher: &mut Evaluator) -> Result<Prediction> {
        let name = exercise.subjects[0];
        let language = teacher.language(name)?;
        let is_small = Sort::BOTH.iter().all(|&sort| language.names()[sort].len() <= MAX_STATES);
        let document = teacher.document().clone();
        let drawn = document.block(name).filter(|_| is_small && language.is_deterministic()).ok_or_else(|| {
            Error::new(format!("A prediction needs a drawn BUDFA with at most {MAX_STATES} states of each sort."))
        })?;
        let found = if exercise.task == Task::PredictRun {
            let (automaton, mut recording) = (&drawn.automaton, Recording::of_at_most(MAX_STEPS));
            let forest = teacher.forest(exercise.subjects[1], &automaton.alphabet)?;
            run(&mut RuleStepper::new(automaton, &automaton.alphabet), &automaton.alphabet, &forest, &mut recording);
            recording.steps.iter().skip(1).enumerate().skip(exercise.step).find_map(|(step, next)| {
                let (state, clue) = match *next {
                    run::Step::Root { node, row, tree } => {
                        let label = forest.alphabet().piece(forest.label(node as usize));
                        (automaton.names.of(tree), rich!("Look up λ(", automaton.piece(row), ", ", label, ")."))
                    }
                    run::Step::Append { row, tree, to, .. } => (
                        automaton.names.of(to),
                        rich!("Look up γ(", automaton.piece(row), ", ", automaton.piece(tree), ")."),
                    ),
                    _ => return None,
                };
                Some((step, vec![vec![state.to_string()]], clue))
            })
        } else {
            let automaton = language.to_budfa(&mut teacher.budget)?;
            next_round(&automaton, exercise.step, teacher)?
        };
        let (step, expected, clue) =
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

/// The first round of refinement from the player's step `from` on, and the horizontal classes after it.
fn next_round(original: &Budfa, from: usize, teacher: &mut Evaluator) -> Result<Option<(usize, Groups, Rich)>> {
    let trimmed = original.trimmed(&mut teacher.budget)?;
    // The player first reaches each state, trims, and starts with one class of each sort.
    let steps_before = trimmed.count(Sort::Horizontal) + trimmed.count(Sort::Vertical) + 2;
    let (automaton, mut recording) = (trimmed.completed(&teacher.budget)?, Recording::of_at_most(MAX_STEPS));
    minimize::classes(&automaton, Algorithm::Refine, &mut teacher.budget, &mut recording)?;
    let (mut asked_at, mut classes, mut count) = (None, vec![0; automaton.count(Sort::Horizontal)], 0);
    for (step, number) in recording.steps.iter().zip(steps_before..) {
        match step {
            minimize::Step::Round(_) if asked_at.is_some() => break,
            minimize::Step::Round(_) if number >= from => asked_at = Some(number),
            minimize::Step::Split { sort: Sort::Horizontal, moved, .. } => {
                count += 1;
                moved.iter().for_each(|&state| classes[state as usize] = count);
            }
            _ => {}
        }
    }
    let named =
        |names: &Names, members: Vec<u32>| members.into_iter().map(|state| names.get(state).to_string()).collect();
    let expected = members_by_class(&classes).into_iter().map(|members| named(&automaton.names.horizontal, members));
    let clue = "Compare where λ and γ take the two, by the classes from before the round.";
    Ok(asked_at.map(|step| (step, expected.collect(), clue.into())))
}

/// Reads `s1 s2 | s3` or `{s1, s2}, {s3}`.
fn groups(answer: &str) -> Groups {
    let plain =
        |c: char| if ('₀'..='₉').contains(&c) { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c };
    let answer: String = answer.chars().map(plain).collect();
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
