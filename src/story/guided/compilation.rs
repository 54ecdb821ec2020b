//! The compiler at work: from the automata of the atoms to that of the whole formula.

use super::tables::listing;
use crate::automaton::Bunfa;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::{Rich, rich};
use crate::base::{counted, grouped};
use crate::guided::Gta;
use crate::logic::compile::Compilation;
use crate::logic::formula::{Kind, Relation};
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
const MAX_TEST_DEPTH: usize = 6;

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

/// Writes core formulas in terms of the steps so far.
struct Speller<'a> {
    theory: &'a Theory,
    /// Of each step.
    shapes: Vec<u32>,
}

impl Speller<'_> {
    fn names(&self, variables: &[crate::logic::Variable]) -> Vec<&str> {
        variables.iter().map(|&variable| self.theory.formulas.variable(variable).name.as_str()).collect()
    }

    /// `¬φ3(x, Y)`.
    fn reference(&self, formula: Formula) -> String {
        let step = self.shapes.iter().position(|&shape| shape == self.theory.shape(formula));
        let variables = Rich::list(self.names(self.theory.formulas.free(formula))).to_string();
        let arguments = if variables.is_empty() { variables } else { format!("({variables})") };
        let sign = if formula.is_negated() { "¬" } else { "" };
        step.map_or("…".into(), |step| format!("{sign}φ{}{arguments}", step + 1))
    }

    /// Of one position.
    fn test(&self, test: Formula, depth: usize) -> String {
        let form = self.theory.formulas.form(test);
        let not = if test.is_negated() { "not " } else { "" };
        let joined = |word: &str, flip: bool| {
            let parts = form.operands.iter().take(8).map(|operand| self.test(operand.negated_if(flip), depth + 1));
            let text = parts.chain((form.operands.len() > 8).then(|| "…".into())).collect::<Vec<_>>().join(word);
            if depth > 0 { format!("({text})") } else { text }
        };
        match form.kind {
            Kind::Member => format!("{not}in {}", self.names(&form.variables)[0]),
            Kind::Labelled(label) => format!("{not}{}", self.theory.alphabet.name(label)),
            Kind::Within(region) => {
                let guide = &self.theory.guide;
                let spaces = guide.spaces().filter(|space| region >> space & 1 == 1);
                format!("{not}in {}", Rich::set(spaces.map(|space| guide.names[space].as_str())))
            }
            _ if depth == MAX_TEST_DEPTH => "…".into(),
            Kind::Iff => joined(if test.is_negated() { " or else " } else { " just if " }, false),
            _ if form.operands.is_empty() => format!("{not}anything"),
            _ => joined(if test.is_negated() { " or " } else { " and " }, test.is_negated()),
        }
    }

    fn relation(&self, relation: Relation, names: &[&str]) -> String {
        let (x, y) = (names[0], names[names.len() - 1]);
        let is_on_forests = !self.theory.alphabet.is_empty();
        let sides = |sides: [bool; 2]| match (sides, is_on_forests) {
            ([true, false], true) => "to the previous sibling",
            ([false, true], true) => "to the last child",
            ([true, true], true) => "to the previous sibling or last child",
            ([true, false], false) => "to the left",
            ([false, true], false) => "to the right",
            _ => "down",
        };
        match relation {
            Relation::Single => format!("{x} is one node"),
            Relation::Flag => format!("{x} is true"),
            Relation::AtRoots => format!("{x} holds only roots"),
            Relation::Children(side) => format!("{y} is one step {} from {x}", sides([side == 0, side == 1])),
            Relation::Parents => format!("{y} is one step up from {x}"),
            Relation::Reaches { first, then: [false, false] } => {
                format!("a step {} leads from {x} to {y}", sides(first))
            }
            Relation::Reaches { first, then } if first == then => {
                format!("steps {} lead from {x} to {y}", sides(first))
            }
            Relation::Reaches { first, then } => {
                format!("a step {}, then any {}, lead from {x} to {y}", sides(first), sides(then))
            }
        }
    }

    /// The formula without its sign, and how its automaton is made.
    fn definition(&self, formula: Formula) -> (String, &'static str) {
        let form = self.theory.formulas.form(formula);
        let names = self.names(&form.variables);
        let operands = || form.operands.iter().map(|&operand| self.reference(operand));
        match form.kind {
            Kind::All if form.operands.is_empty() => ("true".into(), "an atom"),
            Kind::All => (
                Rich::list(operands()).to_string().replace(", φ", " ∧ φ").replace(", ¬", " ∧ ¬").replace(", …", " ∧ …"),
                "a product",
            ),
            Kind::Iff => (operands().collect::<Vec<_>>().join(" ↔ "), "a product"),
            Kind::Exists => (format!("∃{}. {}", names[0], operands().collect::<String>()), "a projection"),
            Kind::At => (format!("{} is {}", names[0], self.test(form.operands[0], 0)), "an atom"),
            Kind::Relation(relation) => (self.relation(relation, &names), "an atom"),
            _ => (format!("no node is {}", self.test(form.operands[0], 0)), "an atom"),
        }
    }

    fn step(&mut self, formula: Formula, automaton: &Gta, sizes: &[[usize; 2]]) -> Step {
        let theory = self.theory;
        let (definition, kind) = self.definition(formula);
        self.shapes.push(theory.shape(formula));
        let name = self.reference(formula.positive());
        let states = automaton.states();
        let work = match sizes {
            [] => format!("Its automaton has {}.", counted(states, "state")),
            [[built, _]] => {
                format!("That has {}, and {} once it is minimized.", counted(*built, "state"), grouped(states as u64))
            }
            _ => {
                let each = Rich::list(sizes.iter().map(|[built, minimal]| format!("{built} → {minimal}")));
                format!("Factor by factor, minimizing takes its states from {each}.")
            }
        };
        let source = theory.formulas.origin_of(formula);
        let source = if source.is_empty() || source == theory.main.span {
            String::new()
        } else {
            format!(" It comes from “{}”.", theory.excerpt(&source))
        };
        let automaton = match states <= MAX_LISTED_STATES {
            true => listing(&name, &theory.with_variables(automaton.clone(), theory.formulas.free(formula))),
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
        let mut speller = Speller { theory: &theory, shapes: Vec::new() };
        let (mut steps, mut sizes) = (Vec::new(), Vec::new());
        for event in seen.steps {
            match event {
                Compilation::Minimized(size) => sizes.push(size),
                Compilation::Built(formula) => {
                    steps.extend(theory.built(formula).map(|automaton| speller.step(formula, automaton, &sizes)));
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
                lit_if(number == step),
            )
        };
        let count = self.steps.len().min(step + 1);
        let formulas = ledger::pane("The subformulas", headings(["states", "formula"]), count, step, &row);
        let formulas = ledger::noted(formulas, "with quantifiers moved inward");
        let (sentence, automaton) = match (self.steps.get(step), &self.budfa) {
            (Some(step), _) => (&step.sentence, step.automaton.clone()),
            (None, Some(budfa)) => (&self.closing, budfa.pane(&Marks::default(), viewing, viewing.readable(0.45))),
            (None, None) => (&self.closing, self.result.clone()),
        };
        Ok(Frame { columns: vec![Column::of(0.55, formulas), Column::of(0.45, automaton)], ..Frame::of(sentence, []) })
    }
}
