//! From an automaton to a regular tree expression, by solving one equation for each state.
//!
//! The least solution of x = R | B, where only R has x, is `R*x .x B`: Arden's rule, for trees. The result can be
//! exponentially larger than the automaton, so the state that adds least goes first.

use super::nfta::{Nfta, Rule};
use super::regex::Regex;
use crate::base::budget::{Budget, MAX_NESTING};
use crate::base::error::{Error, Result};
use crate::base::observer::Observer;
use crate::base::scanner::is_name;
use rustc_hash::FxHashMap;

/// The room of one part of an expression, and of its text.
const PART_BYTES: u64 = 512;

/// The trees that get a state are those of any of its choices.
#[derive(Clone, PartialEq)]
pub struct Equation {
    /// The name that stands for those trees. The equation of the whole language has an empty one.
    pub hole: String,
    pub choices: Vec<Regex>,
}

pub struct Elimination {
    /// The hole that has just gone, with its solution. `None` at the start.
    pub solved: Option<(String, Regex)>,
    /// Those that are left, the whole language's first.
    pub equations: Vec<Equation>,
}

fn uses(expression: &Regex, hole: &str) -> usize {
    let hole = Regex::leaf(hole);
    expression.parts().filter(|&(part, _)| *part == hole).count()
}

fn replace(expression: &mut Regex, hole: &Regex, solution: &Regex) {
    match expression {
        _ if expression == hole => *expression = solution.clone(),
        Regex::Nothing => {}
        Regex::Symbol(_, parts) | Regex::Union(parts) => {
            parts.iter_mut().for_each(|part| replace(part, hole, solution))
        }
        Regex::Concatenation(outer, _, inner) => {
            [outer, inner].into_iter().for_each(|part| replace(part, hole, solution))
        }
        Regex::Iteration(repeated, _) => replace(repeated, hole, solution),
    }
}

impl Equation {
    fn solution(self) -> Regex {
        let Equation { hole, mut choices } = self;
        choices.retain(|choice| *choice != Regex::leaf(&hole));
        let (repeated, ends): (Vec<_>, Vec<_>) = choices.into_iter().partition(|choice| uses(choice, &hole) > 0);
        if repeated.is_empty() {
            return Regex::union(ends);
        }
        let iteration = Regex::Iteration(Regex::union(repeated).into(), hole.clone());
        Regex::Concatenation(iteration.into(), hole, Regex::union(ends).into())
    }

    /// Writes the solution once: in the place of the hole, or after a concatenation if there are several places.
    fn substitute(&mut self, hole: &str, solution: &Regex) {
        let count: usize = self.choices.iter().map(|choice| uses(choice, hole)).sum();
        if count > 1 && solution.parts().nth(1).is_some() {
            let (with, without) =
                std::mem::take(&mut self.choices).into_iter().partition(|choice| uses(choice, hole) > 0);
            self.choices = without;
            self.choices.push(Regex::Concatenation(Regex::union(with).into(), hole.into(), solution.clone().into()));
        } else if count > 0 {
            self.choices.iter_mut().for_each(|choice| replace(choice, &Regex::leaf(hole), solution));
            let opened = |choice| if let Regex::Union(inner) = choice { inner } else { vec![choice] };
            self.choices = std::mem::take(&mut self.choices).into_iter().flat_map(opened).collect();
        }
    }

    fn parts(&self) -> impl Iterator<Item = (&Regex, usize)> {
        self.choices.iter().flat_map(Regex::parts)
    }
}

/// The states' own names, unless one of them is a symbol's or is hard to read after a dot.
fn hole_names(automaton: &Nfta) -> Vec<String> {
    let is_free = |name: &String| automaton.signature.symbols.find(name).is_none();
    if automaton.states.iter().all(|name| is_name(name) && is_free(name)) {
        return automaton.states.clone();
    }
    (1..).map(|number| format!("x{number}")).filter(is_free).take(automaton.states.len()).collect()
}

fn equations(automaton: &Nfta) -> Vec<Equation> {
    let holes = hole_names(automaton);
    let hole = |state: u32| Regex::leaf(&holes[state as usize]);
    let mut equations = vec![Equation { hole: String::new(), choices: automaton.finals().map(hole).collect() }];
    equations.extend(holes.iter().map(|hole| Equation { hole: hole.clone(), choices: Vec::new() }));
    for Rule { symbol, children, to } in automaton.rules() {
        let children = children.iter().copied().map(hole).collect();
        equations[1 + *to as usize].choices.push(match symbol {
            Some(symbol) => Regex::Symbol(automaton.signature.symbols.name(*symbol).into(), children),
            None => Regex::union(children),
        });
    }
    equations
}

/// The equation whose solution adds least to the others, and about how many parts there are afterwards.
fn cheapest(equations: &[Equation]) -> Option<(usize, usize)> {
    // For each name, the last equation that has it, and how many have it besides its own.
    let mut users = FxHashMap::<&str, (usize, usize)>::default();
    for (number, equation) in equations.iter().enumerate() {
        for (part, _) in equation.parts() {
            let Regex::Symbol(name, _) = part else { continue };
            let (last, count) = users.entry(name).or_insert((usize::MAX, 0));
            *count += usize::from(std::mem::replace(last, number) != number && *name != equation.hole);
        }
    }
    let sizes: Vec<usize> = equations.iter().map(|equation| equation.parts().count()).collect();
    let copies = |number: usize| users.get(equations[number].hole.as_str()).map_or(0, |&(_, count)| count);
    let growth = |number: usize| sizes[number].saturating_mul(copies(number).saturating_sub(1));
    let best = (1..equations.len()).min_by_key(|&number| (growth(number), sizes[number]))?;
    Some((best, growth(best).saturating_add(sizes.iter().sum())))
}

impl Nfta {
    pub fn to_regex(&self, budget: &mut Budget, observer: &mut impl Observer<Elimination>) -> Result<Regex> {
        let mut equations = equations(&self.trimmed(budget, &mut ())?);
        observer.see(|| Elimination { solved: None, equations: equations.clone() });
        let mut work = 0;
        while let Some((number, parts)) = cheapest(&equations) {
            budget.allow_memory(PART_BYTES.saturating_mul(parts as u64), "The expression")?;
            work += parts as u64;
            budget.allow_steps(work)?;
            budget.tick(64 * parts, "states left", equations.len());
            let equation = equations.remove(number);
            let hole = equation.hole.clone();
            let solution = equation.solution();
            equations.iter_mut().for_each(|other| other.substitute(&hole, &solution));
            if equations.iter().flat_map(Equation::parts).any(|(_, depth)| depth + 1 >= MAX_NESTING) {
                return Err(Error::limit(format!("The expression nests deeper than the limit of {MAX_NESTING}.")));
            }
            observer.see(|| Elimination { solved: Some((hole, solution)), equations: equations.clone() });
        }
        Ok(Regex::union(equations.swap_remove(0).choices))
    }
}
