//! The share of its points that a wrong answer earns.

use super::exercise::{Exercise, Task};
use crate::automaton::decide::{smallest_difference, smallest_in_region};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::product::Product;
use crate::automaton::sample::Census;
use crate::automaton::{Budfa, Language, Sort};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::models::universe::Universe;
use crate::ranked::Nfta;
use crate::workbook::evaluation::evaluate::Evaluator;

/// Only an exact answer gets full marks.
const MOST: f64 = 0.9;
/// A forest is small if it has at most this many nodes more than the smallest one with its verdict.
const REACH: usize = 5;
/// Counting takes the square of the size.
const MAX_NODES: usize = 100;

pub const RULE: &str = "Partial marks go by small forests. A wrong automaton or formula earns the share of the wanted ones that \
    it accepts, less the share of the unwanted ones that it accepts. In minimizing, a right language earns the share of the \
    spare states that are gone. Only an exact answer earns more than 90%.";

pub fn share(exercise: &Exercise, teacher: &mut Evaluator, answer: &Language, budget: &mut Budget) -> Result<f64> {
    let solution = teacher.language(exercise.subjects[0])?;
    let share = if exercise.task == Task::Minimize {
        states_spared(&solution, answer, budget)?
    } else {
        let trees = match teacher.named(exercise.subjects[0])?.universe() {
            Some(Universe::Trees(signature)) => Some(Nfta::everything(&signature).to_bunfa(budget)?.into()),
            _ => None,
        };
        let mut judged = |verdict| share_judged_rightly(verdict, &solution, answer, trees.as_ref(), budget);
        judged(true)? + judged(false)? - 1.0
    };
    Ok(share.clamp(0.0, MOST))
}

/// Of the small forests with this verdict. For a ranked solution only its `trees` count, as any answer rejects the rest.
fn share_judged_rightly(
    verdict: bool,
    solution: &Language,
    answer: &Language,
    trees: Option<&Language>,
    budget: &mut Budget,
) -> Result<f64> {
    let mut region = vec![(solution, verdict)];
    region.extend(trees.map(|trees| (trees, true)));
    let Some(smallest) = smallest_in_region(&region, budget)? else { return Ok(1.0) };
    let nodes = smallest.forest().map(|forest| forest.len() + REACH).filter(|&nodes| nodes <= MAX_NODES);
    let Some(nodes) = nodes else { return Ok(0.0) };
    let all = count(&region, nodes, budget)?;
    region.push((answer, verdict));
    Ok(count(&region, nodes, budget)? / all)
}

fn count(region: &[(&Language, bool)], most_nodes: usize, budget: &mut Budget) -> Result<f64> {
    let automaton = Product::region(region).build(budget)?.to_budfa(budget)?;
    let census = Census::up_to(most_nodes, &automaton, budget)?;
    Ok((0..=most_nodes).map(|nodes| census.accepted(nodes)).sum())
}

fn states_spared(given: &Language, answer: &Language, budget: &mut Budget) -> Result<f64> {
    if smallest_difference(given, answer, budget)?.is_some() {
        return Ok(0.0);
    }
    let size = |automaton: &Budfa| Sort::BOTH.map(|sort| automaton.count(sort) as f64).iter().sum::<f64>();
    let start = given.to_budfa(budget)?;
    let least = size(&minimize(&start, Algorithm::default(), budget)?);
    // With their sinks, since leaving a sink out spares nothing.
    let start = size(&start.as_ref().clone().completed(budget)?);
    let now = size(&answer.to_budfa(budget)?.as_ref().clone().completed(budget)?);
    Ok((start - now) / (start - least).max(1.0))
}
