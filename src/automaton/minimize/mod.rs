//! Three ways to find the equivalent states of a BUDFA. Source: Delignat-Lavaud, section 2.3.

mod hopcroft;
mod pairs;
mod partition;
mod refine;

use super::separate::Move;
use super::{Budfa, BySort, Sort};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Algorithm {
    Pairs,
    Refine,
    #[default]
    Hopcroft,
}

/// The blocks that still have to serve as splitters.
pub type Waiting = BySort<Vec<Vec<u32>>>;

/// `reason` takes the states to ones already told apart. It is `None` where one accepts and the other does not.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Round(usize),
    Mark { sort: Sort, one: u32, other: u32, reason: Option<Move> },
    Splitter { sort: Sort, members: Vec<u32>, waiting: Waiting },
    Split { sort: Sort, moved: Vec<u32>, kept: Vec<u32>, reason: Option<Move>, waiting: Option<Waiting> },
}

/// For each state, the number of its class. Classes are numbered in the order of their first members.
pub type Classes = BySort<Vec<u32>>;

/// The classes of equivalent states of a complete automaton whose states are all reachable.
pub fn classes(
    automaton: &Budfa,
    algorithm: Algorithm,
    budget: &mut Budget,
    observer: &mut impl Observer<Step>,
) -> Result<Classes> {
    let mut classes = match algorithm {
        Algorithm::Pairs => pairs::classes(automaton, budget, observer)?,
        Algorithm::Refine => refine::classes(automaton, budget, observer),
        Algorithm::Hopcroft => hopcroft::classes(automaton, budget, observer)?,
    };
    Sort::BOTH.into_iter().for_each(|sort| number_by_first_member(&mut classes[sort]));
    Ok(classes)
}

/// Renumbers classes, whose numbers are below the number of members, from 0 in order of appearance.
pub fn number_by_first_member(classes: &mut [u32]) {
    let (mut numbers, mut count) = (vec![u32::MAX; classes.len()], 0);
    for class in classes {
        if numbers[*class as usize] == u32::MAX {
            numbers[*class as usize] = count;
            count += 1;
        }
        *class = numbers[*class as usize];
    }
}

pub fn first_members(classes: &[u32]) -> Vec<u32> {
    let mut firsts = Vec::new();
    for (state, &class) in classes.iter().enumerate() {
        if class as usize == firsts.len() {
            firsts.push(state as u32);
        }
    }
    firsts
}

pub fn members_by_class(classes: &[u32]) -> Vec<Vec<u32>> {
    let mut members = vec![Vec::new(); classes.iter().max().map_or(0, |&last| last as usize + 1)];
    classes.iter().zip(0..).for_each(|(&class, state)| members[class as usize].push(state));
    members
}

pub fn quotient(automaton: &Budfa, classes: &Classes, budget: &Budget) -> Result<Budfa> {
    let firsts = BySort::from_fn(|sort| first_members(&classes[sort]));
    automaton.mapped(&automaton.alphabet, &firsts, |state| classes[state.sort][state.index()], budget)
}

/// The complete minimal automaton, in canonical form: equal languages over equal alphabets give equal results.
pub fn minimize(automaton: &Budfa, algorithm: Algorithm, budget: &mut Budget) -> Result<Budfa> {
    let canonical = automaton.canonical(budget)?;
    let (needs_sink, complete) = (!canonical.is_complete(), canonical.completed(budget)?);
    let classes = classes(&complete, algorithm, budget, &mut ())?;
    let merges = |sort: Sort| classes[sort].last().is_some_and(|&last| last as usize + 1 < classes[sort].len());
    if !needs_sink && !Sort::BOTH.into_iter().any(merges) {
        return Ok(complete);
    }
    let quotient = quotient(&complete, &classes, budget)?;
    drop((complete, classes));
    quotient.canonical(budget)
}
