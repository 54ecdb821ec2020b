//! The share of its points that a wrong answer earns.

use super::exercise::{Exercise, Task};
use super::marking::{domain_of_formula, starter};
use crate::automaton::decide::{smallest_difference, smallest_in_region};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::product::Product;
use crate::automaton::sample::Census;
use crate::automaton::{Budfa, Language, Sort, regex};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::models::universe::Universe;
use crate::ranked::Nfta;
use crate::workbook::evaluation::evaluate::Evaluator;

/// Only an exact answer gets full marks.
const MOST: f64 = 0.9;
/// A forest is small if it has at most this many nodes more than the smallest one that matters.
const REACH: usize = 5;
/// Counting takes the square of the size.
const MAX_NODES: usize = 100;

pub const RULE: &str = "Partial marks measure the way from the starter to the solution, so an untouched starter earns nothing. \
    A wrong automaton or formula earns the share by which it errs less on small forests. In minimizing, a right language \
    earns the share of the spare states that are gone. Only an exact answer earns more than 90%.";

/// A student's wrong answer.
pub struct Answer<'a> {
    pub workbook: &'a mut Evaluator,
    pub name: &'a str,
    /// Over the solution's labels.
    pub language: &'a Language,
}

pub fn share(exercise: &Exercise, teacher: &mut Evaluator, mut answer: Answer, budget: &mut Budget) -> Result<f64> {
    let solution = teacher.language(exercise.subjects[0])?;
    let starter = starter(teacher, solution.alphabet());
    let share = if exercise.task == Task::Minimize {
        states_spared(&solution, starter.as_ref(), answer.language, budget)?
    } else {
        let mut domains = Vec::from_iter(all_trees(teacher, exercise.subjects[0], budget)?);
        if let Some(own) = answer.domain(budget)?
            && is_included(&solution, &own, budget)?
        {
            domains.push(own);
        }
        errors_mended(&solution, &domains, starter.as_ref(), answer.language, budget)?
    };
    Ok(share.clamp(0.0, MOST))
}

fn is_included(smaller: &Language, bigger: &Language, budget: &mut Budget) -> Result<bool> {
    Ok(smallest_in_region(&[(smaller, true), (bigger, false)], budget)?.is_none())
}

/// Over the symbols of a ranked language.
fn all_trees(workbook: &mut Evaluator, name: &str, budget: &mut Budget) -> Result<Option<Language>> {
    let Some(Universe::Trees(signature)) = workbook.named(name)?.universe() else { return Ok(None) };
    Ok(Some(Nfta::everything(&signature).to_bunfa(budget)?.into()))
}

impl Answer<'_> {
    /// The forests that an answer of its kind can accept at all. Rejecting the others is no achievement.
    fn domain(&mut self, budget: &mut Budget) -> Result<Option<Language>> {
        let alphabet = self.language.alphabet();
        if self.workbook.document().is_logical(self.name) {
            return Ok(domain_of_formula(self.workbook, self.name, alphabet));
        }
        if let Some(trees) = all_trees(self.workbook, self.name, budget)? {
            return Ok(Some(trees.to_rules(budget)?.over(alphabet).into()));
        }
        let words = regex::words(".*", alphabet, budget)?.into();
        Ok(is_included(self.language, &words, budget)?.then_some(words))
    }
}

/// A language's error is the share of the small wanted forests that it rejects, plus that of the unwanted that it accepts.
///
/// Only the forests in all of `domains` count.
fn errors_mended(
    solution: &Language,
    domains: &[Language],
    starter: Option<&Language>,
    answer: &Language,
    budget: &mut Budget,
) -> Result<f64> {
    let mut answers_error = 0.0;
    let mut starters_error = if starter.is_some() { 0.0 } else { 1.0 };
    for verdict in [true, false] {
        let mut region = vec![(solution, verdict)];
        region.extend(domains.iter().map(|domain| (domain, true)));
        let misjudged_by = |language| [&region[..], &[(language, !verdict)]].concat();
        // The starter's first mistake must be among the small forests, or mending it would not show.
        let mistake = match starter {
            Some(starter) => smallest_in_region(&misjudged_by(starter), budget)?,
            None => None,
        };
        let smallest = if mistake.is_some() { mistake } else { smallest_in_region(&region, budget)? };
        let Some(smallest) = smallest else { continue };
        let nodes = smallest.forest().map(|forest| forest.len() + REACH).filter(|&nodes| nodes <= MAX_NODES);
        let Some(nodes) = nodes else { return Ok(0.0) };
        let all = count(&region, nodes, budget)?;
        answers_error += count(&misjudged_by(answer), nodes, budget)? / all;
        if let Some(starter) = starter {
            starters_error += count(&misjudged_by(starter), nodes, budget)? / all;
        }
    }
    // Accepting everything, or nothing, has an error of 1, and is no progress from any starter.
    let way = f64::min(starters_error, 1.0);
    Ok(if way > 0.0 { 1.0 - answers_error / way } else { 0.0 })
}

fn count(region: &[(&Language, bool)], most_nodes: usize, budget: &mut Budget) -> Result<f64> {
    let automaton = Product::region(region).build(budget)?.to_budfa(budget)?;
    let census = Census::up_to(most_nodes, &automaton, budget)?;
    Ok((0..=most_nodes).map(|nodes| census.accepted(nodes)).sum())
}

fn states_spared(given: &Language, starter: Option<&Language>, answer: &Language, budget: &mut Budget) -> Result<f64> {
    if smallest_difference(given, answer, budget)?.is_some() {
        return Ok(0.0);
    }
    let size = |automaton: &Budfa| Sort::BOTH.map(|sort| automaton.count(sort) as f64).iter().sum::<f64>();
    let start = match starter {
        Some(starter) if smallest_difference(given, starter, budget)?.is_none() => starter.to_budfa(budget)?,
        _ => given.to_budfa(budget)?,
    };
    let least = size(&minimize(&start, Algorithm::default(), budget)?);
    // With their sinks, since leaving a sink out spares nothing.
    let start = size(&start.as_ref().clone().completed(budget)?);
    let now = size(&answer.to_budfa(budget)?.as_ref().clone().completed(budget)?);
    Ok((start - now) / (start - least).max(1.0))
}
