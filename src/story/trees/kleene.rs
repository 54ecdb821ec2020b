//! Kleene's theorem for trees, in both directions.

use super::construction::{Construction, Step, recording};
use super::ranked_rules::numbers_of;
use super::rules::{Lit, Rules};
use super::subsets::size;
use crate::automaton::bottom_up::BottomUp;
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::draw::Emphasis;
use crate::ranked::Nfta;
use crate::ranked::elimination::{Elimination, Equation};
use crate::ranked::regex::{Built, Regex};
use crate::story::frame::{Cell, Column, Content, Frame, Grid, Pane, Row};
use crate::story::portrayal::Subject;
use crate::story::{Story, Viewing};
use std::rc::Rc;

/// A longer expression is named by its size, in a sentence and in a table.
const MAX_PARTS_SAID: usize = 24;
const MAX_PARTS_LISTED: usize = 600;
/// Each step keeps all the equations.
const MAX_ELIMINATIONS: usize = 60;

/// The names for which `is_hole` holds look like states.
fn shown(expression: &Regex, most_parts: usize, is_hole: impl Fn(&str) -> bool) -> Rich {
    match expression.parts().count() {
        parts if parts > most_parts => format!("an expression of {}", counted(parts, "part")).into(),
        _ => expression.written(&|name, _| Piece::new(if is_hole(name) { Role::Vertical } else { Role::Label }, name)),
    }
}

pub fn to_automaton(expression: &Regex) -> Result<Construction> {
    let mut seen = recording();
    let result = Rc::new(expression.automaton(&mut seen)?);
    let said = |part: &Regex| shown(part, MAX_PARTS_SAID, |_| false);
    let step = |Built { part, state, rules }: &Built| {
        let state = result.state(*state);
        let listed = Rich::list(rules.iter().map(|rule| result.written(rule)));
        let hole = |name: &String| Piece::new(Role::Label, name);
        let how = match part {
            Regex::Nothing => rich!(" has no tree, so it adds no rule for ", &state, "."),
            Regex::Symbol(..) if rules[0].symbol.is_none() => {
                rich!(" is a hole, so the trees that fill it pass on by ", listed, ".")
            }
            Regex::Symbol(..) => rich!(" is read by ", listed, "."),
            Regex::Union(_) => rich!(" needs no rule: all its choices give ", &state, "."),
            Regex::Concatenation(_, name, inner) => {
                rich!(" needs no rule: the state of ", said(inner), " has stood for each ", hole(name), ".")
            }
            Regex::Iteration(_, name) => {
                rich!(" has its own state for each ", hole(name), ". The iteration starts by ", listed, ".")
            }
        };
        let adds = numbers_of(&result, rules.iter());
        Step {
            sentence: rich!(said(part), how),
            uses: Vec::new(),
            adds,
            lists: Some((0, rich!(said(part), " ↦ ", state))),
        }
    };
    Ok(Construction {
        sources: Vec::new(),
        strips: &["Parts"],
        opening: rich!(
            "Each part of ",
            said(expression),
            " gets a state for its trees. What fills a hole is built first."
        ),
        steps: seen.steps.iter().map(step).collect(),
        skipped: seen.skipped,
        closing: format!("The state of the whole expression is final. The automaton has {}.", size(&result)).into(),
        result: Rules::new("The expression's automaton".into(), result),
    })
}

/// An equation for each state, solved one at a step.
pub struct Solving {
    automaton: Rules,
    steps: Vec<Elimination>,
    holes: Vec<String>,
    solution: Regex,
}

impl Solving {
    pub fn new(subject: Subject, automaton: Rc<Nfta>, budget: &mut Budget) -> Result<Solving> {
        let mut seen = Recording::of_at_most(MAX_ELIMINATIONS);
        let solution = automaton.to_regex(budget, &mut seen)?;
        let holes = seen.steps[0].equations.iter().map(|equation| equation.hole.clone()).collect();
        Ok(Solving { automaton: Rules::of("The automaton", subject, automaton), steps: seen.steps, holes, solution })
    }

    fn shown(&self, expression: &Regex, most_parts: usize) -> Rich {
        shown(expression, most_parts, |name| self.holes.iter().any(|hole| hole == name))
    }

    fn sentence(&self, step: usize) -> Rich {
        let Some(Elimination { solved, .. }) = self.steps.get(step) else {
            return rich!("No state is left, so the language is ", self.shown(&self.solution, MAX_PARTS_SAID), ".");
        };
        let Some((hole, solution)) = solved else {
            return "Each useful state stands for the trees that get it, and its rules give its equation. L is the language.".into();
        };
        let is_iteration = matches!(solution, Regex::Concatenation(_, through, _) if through == hole);
        let how = if is_iteration { " is in its own equation, so those choices repeat: it is " } else { " is " };
        rich!(
            Piece::new(Role::Vertical, hole),
            how,
            self.shown(solution, MAX_PARTS_SAID),
            ". That goes into the other equations."
        )
    }

    fn equations(&self, step: usize) -> Pane {
        let whole = [Equation { hole: String::new(), choices: vec![self.solution.clone()] }];
        let equations = self.steps.get(step).map_or(&whole[..], |step| &step.equations);
        let earlier = self.steps.get(step.wrapping_sub(1)).map_or(equations, |step| &step.equations);
        let row = |equation: &Equation| {
            let name = if equation.hole.is_empty() {
                "L".into()
            } else {
                Rich::from(Piece::new(Role::Vertical, &equation.hole))
            };
            let text = rich!(name, " = ", self.shown(&Regex::union(equation.choices.clone()), MAX_PARTS_LISTED));
            let is_changed = !earlier.contains(equation);
            let cell =
                Cell { text, emphasis: if is_changed { Emphasis::Active } else { Emphasis::Normal }, hint: None };
            Row { cells: vec![cell], ..Row::default() }
        };
        let grid =
            Grid { columns: vec!["Equation".into()], rows: equations.iter().map(row).collect(), ..Grid::default() };
        Pane::new("The equations", Content::Grid(grid))
    }
}

impl Story for Solving {
    fn len(&self) -> usize {
        self.steps.len() + 1
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let solved = self.steps.get(step).and_then(|step| step.solved.as_ref());
        let things = solved.iter().map(|(hole, _)| Piece::new(Role::Vertical, hole));
        let book = &self.automaton.book;
        let things = things.filter(|thing| (0..book.rule_count()).any(|number| book.mentions(number, thing))).collect();
        let automaton = self.automaton.pane(&Lit { things, ..Lit::default() }, viewing, viewing.readable(0.45));
        let columns = vec![Column::of(0.45, automaton), Column::of(0.55, self.equations(step))];
        Ok(Frame { sentences: vec![self.sentence(step).into()], columns, ..Frame::default() })
    }
}
