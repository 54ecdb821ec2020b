//! The compiler at work: from the automata of the atoms to that of the whole formula.

use super::spelling::Speller;
use super::tables::listing;
use crate::automaton::Bunfa;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::{Rich, rich};
use crate::base::{counted, grouped};
use crate::guided::Gta;
use crate::logic::compile::Compilation;
use crate::logic::{Formula, Part, Theory};
use crate::story::forests::building::{computed, size};
use crate::story::frame::{Column, Content, Frame, Pane};
use crate::story::ledger::{self, headings, line, lit_if};
use crate::story::portrayal::{Marks, Portrayal};
use crate::story::{Story, Viewing, ending};
use std::rc::Rc;

const MAX_EVENTS: usize = 2_000;
/// A larger automaton is told by its size alone.
const MAX_LISTED_STATES: usize = 200;

struct Step {
    name: String,
    formula: String,
    states: usize,
    sentence: Rich,
    automaton: Pane,
}

pub struct Compiling {
    steps: Vec<Step>,
    closing: Rich,
    result: Pane,
    /// Of a formula on forests.
    budfa: Option<Portrayal>,
}

impl Step {
    fn new(speller: &mut Speller, formula: Formula, automaton: &Gta, sizes: &[[usize; 2]]) -> Step {
        let theory = speller.theory;
        let free = theory.formulas.free(formula);
        free.iter().chain(&theory.formulas.form(formula).variables).for_each(|&variable| speller.introduce(variable));
        let (definition, kind) = speller.definition(formula);
        speller.shapes.push(theory.shape(formula));
        let name = speller.reference(formula.positive());
        let states = automaton.states();
        let work = match sizes {
            [] => format!("Its automaton has {}.", counted(states, "state")),
            [[built, minimal]] if built == minimal => format!("That has {}, and is minimal.", counted(states, "state")),
            [[built, _]] => {
                format!("That has {}, and {} once it is minimized.", counted(*built, "state"), grouped(states as u64))
            }
            _ => {
                let each = Rich::list(sizes.iter().map(|[built, minimal]| format!("{built} → {minimal}")));
                format!("It is minimized after each factor, with these numbers of states: {each}.")
            }
        };
        let source = theory.formulas.origin_of(formula);
        let source = if source.is_empty() || source == theory.main.span {
            String::new()
        } else {
            format!(" It comes from “{}”.", theory.excerpt(&source))
        };
        let automaton = match states <= MAX_LISTED_STATES {
            true => {
                let mut guided = theory.with_variables(automaton.clone(), free);
                guided
                    .tracks
                    .iter_mut()
                    .rev()
                    .zip(speller.names(free).into_iter().rev())
                    .for_each(|(track, name)| track.name = name.into());
                listing(&name, &guided)
            }
            false => Pane::new(&name, Content::Message(format!("{} are too many to list.", counted(states, "state")))),
        };
        Step {
            sentence: format!("{name} is {kind}: {definition}. {work}{source}").into(),
            name,
            formula: definition,
            states,
            automaton,
        }
    }
}

impl Compiling {
    /// The theory has compiled nothing yet.
    pub fn new(mut theory: Theory, part: &Part, budget: &mut Budget) -> Result<Compiling> {
        let mut seen = Recording::of_at_most(MAX_EVENTS);
        theory.formulas.origin = part.span.clone();
        let automaton = theory.watched_automaton(part.formula, &part.free, budget, &mut seen)?;
        let whole = theory.formulas.well_formed(part.formula, &part.free);
        let budfa = (!theory.alphabet.is_empty()).then(|| theory.budfa(part, budget)).transpose()?;
        let budfa = budfa.map(|budfa| computed("The minimal BUDFA", Rc::new(Bunfa::from(&budfa))));
        let mut speller = Speller::new(&theory);
        part.free.iter().for_each(|&variable| speller.introduce(variable));
        let (mut steps, mut sizes) = (Vec::new(), Vec::new());
        for event in seen.steps {
            match event {
                Compilation::Minimized(size) => sizes.push(size),
                Compilation::Built(formula) => {
                    steps.extend(
                        theory.built(formula).map(|automaton| Step::new(&mut speller, formula, automaton, &sizes)),
                    );
                    sizes.clear();
                }
            }
        }
        let result = theory.with_variables(automaton, &part.free);
        let name = if seen.skipped == 0 { format!(" is {}, and", speller.reference(whole)) } else { String::new() };
        let flip = if whole.is_negated() { " A negation only exchanges accepting and rejecting states." } else { "" };
        let as_budfa = budfa.as_ref().map(|budfa| format!(" As a BUDFA it has {}.", size(&budfa.automaton)));
        let closing =
            rich!(format!("The whole formula{name} has {}.{flip}", result.size()), as_budfa.unwrap_or_default());
        Ok(Compiling { steps, closing: ending(seen.skipped, closing), result: listing("The result", &result), budfa })
    }
}

impl Story for Compiling {
    fn len(&self) -> usize {
        self.steps.len() + 1
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let row = |number: usize| {
            let Step { name, formula, states, .. } = &self.steps[number];
            line(
                [name.as_str().into(), grouped(*states as u64).into(), formula.as_str().into()],
                lit_if(number == step.min(self.steps.len() - 1)),
            )
        };
        let count = self.steps.len().min(step + 1);
        let formulas = ledger::pane(
            "The subformulas",
            headings(["name", "states", "formula"]),
            count,
            step.min(count.saturating_sub(1)),
            &row,
        );
        let formulas = ledger::noted(formulas, "with quantifiers moved inward");
        let (sentence, automaton) = match (self.steps.get(step), &self.budfa) {
            (Some(step), _) => (&step.sentence, step.automaton.clone()),
            (None, Some(budfa)) => (&self.closing, budfa.pane(&Marks::default(), viewing, viewing.readable(0.45))),
            (None, None) => (&self.closing, self.result.clone()),
        };
        Ok(Frame { columns: vec![Column::of(0.55, formulas), Column::of(0.45, automaton)], ..Frame::of(sentence, []) })
    }
}
