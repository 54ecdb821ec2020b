//! The constructions that build only the states that they reach: products, and the inverse morphism.

use super::building::{Building, Operand, RESULT, computed, lettered, recording, size};
use crate::automaton::explore::{Origin, Step};
use crate::automaton::inspect::Entry;
use crate::automaton::product::Product;
use crate::automaton::stage::Stage;
use crate::automaton::stepper::Stepper;
use crate::automaton::{Budfa, Bunfa, HState, State, preimage};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::{Rich, rich};
use crate::forest::{Alphabet, Forest};
use crate::story::portrayal::{Portrayal, Read};
use std::rc::Rc;

/// What a step of a search by states reads in each operand. `parts` names a state in each.
pub fn entries(
    operands: &[Operand],
    labels: &Alphabet,
    origin: Origin,
    parts: &dyn Fn(State) -> Vec<Rich>,
) -> Vec<(usize, Entry)> {
    let (Origin::Root(row, _) | Origin::Append(row, _)) = origin else { return Vec::new() };
    let trees = if let Origin::Append(_, tree) = origin { parts(tree.into()) } else { Vec::new() };
    let of_operand = |(position, (operand, row)): (usize, (&Operand, Rich))| {
        let read = match origin {
            Origin::Root(_, label) => Read::Label(labels.name(label)),
            _ => Read::Tree(&trees[position]),
        };
        operand.portrayal.entries_named(&row, read).into_iter().map(move |entry| (position, entry))
    };
    operands.iter().zip(parts(row.into())).enumerate().flat_map(of_operand).collect()
}

/// Tells of each transition that was tried.
struct Narrator<'a> {
    built: Portrayal,
    /// What a state stands for.
    meaning: &'a dyn Fn(State) -> Rich,
    /// How a transition's target is found, and what that reads.
    reason: &'a dyn Fn(Origin) -> (Rich, Vec<(usize, Entry)>),
}

impl Narrator<'_> {
    /// Its name in the picture, and its meaning unless that is the name.
    fn named(&self, state: State) -> Rich {
        let (name, meaning) = (self.built.automaton.piece(state), (self.meaning)(state));
        if name.text == meaning.to_string() { meaning } else { rich!(name, " = ", meaning) }
    }

    fn stage(&self, &Step { origin, to, is_new }: &Step) -> Stage {
        let automaton = &self.built.automaton;
        let entry = match origin {
            Origin::Start => "It starts in ".into(),
            Origin::Root(row, label) => rich!(automaton.entry_text(Entry::Lambda(row, label)), " gets "),
            Origin::Append(row, tree) => rich!(automaton.entry_text(Entry::Gamma(row, tree)), " gets "),
        };
        let (reason, uses) = (self.reason)(origin);
        let news =
            if is_new { format!(", a new {} state.", to.sort.name()) } else { ", which is known already.".into() };
        Stage {
            sentence: rich!(reason, entry, self.named(to), news),
            uses,
            adds: vec![(origin, to)],
            drops: Vec::new(),
        }
    }

    /// Without its operands.
    fn told(self, seen: &Recording<Step>, sentences: [String; 2]) -> Building {
        let found = (1..).zip(&seen.steps).filter(|(_, step)| step.is_new);
        let legend = found.map(|(number, step)| (number, step.to.sort, self.named(step.to))).collect();
        let stages = seen.map(|step| self.stage(step));
        Building { legend, ..Building::new(Vec::new(), self.built, stages, sentences) }
    }
}

/// Which forests a product accepts.
pub enum Aim {
    Union,
    /// Those in each operand that has `true` here, and in none that has `false`.
    Region(Vec<bool>),
}

impl Aim {
    fn sentences(&self, operands: &[Operand], result: &Bunfa) -> [String; 2] {
        let names = |is_inside: bool| {
            let sides = operands
                .iter()
                .enumerate()
                .filter(|(at, _)| !matches!(self, Aim::Region(sides) if sides[*at] != is_inside));
            sides.map(|(_, operand)| operand.name.as_str()).collect::<Vec<_>>()
        };
        let condition = match self {
            Aim::Union => format!("{} accepts", names(true).join(" or ")),
            Aim::Region(_) => {
                let clauses = [(true, "accepts"), (false, "rejects")].into_iter();
                let clauses =
                    clauses.flat_map(|(side, verb)| names(side).into_iter().map(move |name| format!("{name} {verb}")));
                clauses.collect::<Vec<_>>().join(" and ")
            }
        };
        let mut opening = match operands {
            [only] => format!("The states of {} are followed from the start.", only.name),
            _ => "The automata run side by side: a state has one state of each, and only those that are reached are built.".into(),
        };
        if !matches!(self, Aim::Region(sides) if sides.iter().all(|&is_inside| is_inside)) {
            opening += " One that is stuck has ⊥.";
        }
        if matches!(self, Aim::Region(sides) if operands.iter().zip(sides).any(|(operand, side)| !side && !operand.language.is_deterministic()))
        {
            opening += " One that must reject has the set of all its possible states.";
        }
        [opening, format!("Nothing new is reached. The result has {}, and accepts where {condition}.", size(result))]
    }
}

pub fn product(operands: Vec<Operand>, aim: &Aim, budget: &mut Budget) -> Result<Building> {
    let languages = operands.iter().map(|operand| &operand.language);
    let mut product = match aim {
        Aim::Union => Product::union(&languages.collect::<Vec<_>>()),
        Aim::Region(sides) => Product::region(&languages.zip(sides.iter().copied()).collect::<Vec<_>>()),
    };
    let mut seen = recording();
    let (result, reached) = product.watched(budget, &mut seen)?;
    let result = result.to_rules(budget)?;
    let parts = |state: State| product.parts(reached.original(state));
    let narrator = Narrator {
        built: computed(RESULT, result.clone()),
        meaning: &|state| product.name(reached.original(state)),
        reason: &|origin| (Rich::default(), entries(&operands, &result.alphabet, origin, &parts)),
    };
    let told = narrator.told(&seen, aim.sentences(&operands, &result));
    drop(product);
    Ok(Building { operands, ..told })
}

/// `target` is the minimal automaton of the language, and there is a context for each label.
pub fn inverse_morphism(
    title: &str,
    target: &Budfa,
    labels: &Alphabet,
    contexts: &[Forest],
    budget: &mut Budget,
) -> Result<Building> {
    let operands = vec![Operand::new(Default::default(), title, &lettered(target.into(), 'm'), budget)?];
    let mut seen = recording();
    let (result, functions) = preimage::watched(target, labels, contexts, budget, &mut seen)?;
    let result = Rc::new(Bunfa::from(&result));
    let source = &operands[0].portrayal.automaton;
    let meaning =
        |state: State| rich!("[", Rich::list(functions.get(state).iter().map(|&to| source.piece(HState(to)))), "]");
    let reason = |origin: Origin| match origin {
        Origin::Start => "An empty row changes no state. ".into(),
        Origin::Root(_, label) => {
            rich!(
                labels.piece(label),
                " becomes ",
                contexts[label.index()].piece(),
                ", which is read from each state. So "
            )
        }
        Origin::Append(..) => "One function follows the other, so ".into(),
    };
    let order = Rich::list(source.rows().map(|row| source.piece(row)));
    let opening = format!(
        "A node's image can be a whole row. So a state is a function: it lists where the image of a row or tree takes the states {order}."
    );
    let closing = format!(
        "Nothing new is reached. The result has {}. A function accepts if it takes the initial state to an accepting one.",
        size(&result)
    );
    let narrator =
        Narrator { built: computed(RESULT, result), meaning: &meaning, reason: &|origin| (reason(origin), Vec::new()) };
    let told = narrator.told(&seen, [opening, closing]);
    Ok(Building { operands, ..told })
}
