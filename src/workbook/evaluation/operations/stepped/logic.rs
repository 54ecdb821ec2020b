use super::super::{guided, logic};
use super::{Given, Stage, Teller};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::formats::mona;
use crate::guided::product::Connective;
use crate::logic::Guided;
use crate::models::Told;
use crate::story::Story;
use crate::story::frame::Frame;
use crate::story::guided::compilation::Compiling;
use crate::story::guided::critical::Critical;
use crate::story::guided::minimization::Minimization;
use crate::story::guided::tables::listing;
use crate::story::guided::{complement, guides};
use crate::story::sequel::{Concluded, Sequel};
use crate::workbook::evaluation::value::Value;
use crate::workbook::syntax::passage::Notation;
use std::rc::Rc;

pub fn teller(operation: &str, givens: &[Given]) -> Option<Teller> {
    match (operation, givens) {
        ("unguided", [only]) if only.value.is_language() => None,
        ("unguided", _) | ("guided", [_, _]) => Some(other_guide),
        ("mso" | "ctl" | "guided" | "decide" | "valid" | "satisfiable", [only]) if !only.value.is_language() => {
            Some(compilation)
        }
        _ => None,
    }
}

pub fn of_guided(operation: &str, givens: &[Given]) -> Option<Teller> {
    Some(match (operation, givens) {
        ("intersection" | "union" | "difference", [_, _, ..]) => |stage| Ok(Rc::new(products(stage, stage.givens)?)),
        ("complement", [_]) => |stage| Ok(Rc::new(complement(stage)?)),
        ("complement", [_, _]) => |stage| Ok(Rc::new(difference(stage, [1, 0])?)),
        ("included" | "empty" | "universal" | "equivalent" | "equal", _) => question,
        ("project", [_, _, ..]) => projections,
        ("minimize", _) => |stage| {
            let operand = Rc::unwrap_or_clone(guided::operand(&stage.givens[0])?);
            Ok(Rc::new(Minimization::new(stage.givens[0].called("The automaton"), operand, stage.call.budget)))
        },
        ("unguided", _) | ("guided", [_, _]) => other_guide,
        _ => return None,
    })
}

fn product(
    operands: [&Guided; 2],
    names: [String; 2],
    connective: Connective,
    budget: &mut Budget,
) -> Result<Critical> {
    let aligned = Guided::aligned(operands, &names, budget)?;
    Critical::product(names, aligned, connective, budget)
}

fn difference(stage: &mut Stage, order: [usize; 2]) -> Result<Critical> {
    let names = guided::names([&stage.givens[0], &stage.givens[1]]);
    let [one, other] = order.map(|at| guided::operand(&stage.givens[at]));
    product([&*one?, &*other?], order.map(|at| names[at].clone()), Connective::Without, stage.call.budget)
}

fn products(stage: &mut Stage, givens: &[Given]) -> Result<Sequel> {
    let connective = guided::connective(stage.call.operation.name);
    let mut all = Rc::unwrap_or_clone(guided::operand(&givens[0])?);
    let mut chapters = Sequel(Vec::new());
    for next in &givens[1..] {
        let [first, second] = guided::names([&givens[0], next]);
        let names = [if chapters.0.is_empty() { first } else { "the last product".into() }, second];
        let story = product([&all, &*guided::operand(next)?], names, connective, stage.call.budget)?;
        all = story.result().clone();
        chapters.0.push(("Product", Box::new(story)));
    }
    Ok(chapters)
}

fn projections(stage: &mut Stage) -> Told {
    let mut operand = Rc::unwrap_or_clone(guided::operand(&stage.givens[0])?);
    let mut name = stage.givens[0].called("the automaton");
    let mut chapters = Sequel(Vec::new());
    for variable in &stage.givens[1..] {
        let track = guided::track(&operand, variable)?;
        let story = Critical::projection(name, operand, track, stage.call.budget)?;
        (name, operand) = ("the last projection".into(), story.result().clone());
        chapters.0.push(("Projection", Box::new(story)));
    }
    Ok(Rc::new(chapters))
}

fn complement(stage: &mut Stage) -> Result<Sequel> {
    let operand = guided::operand(&stage.givens[0])?;
    complement::story(&stage.givens[0].called("The automaton"), &operand, stage.call.budget)
}

fn question(stage: &mut Stage) -> Told {
    let name = stage.call.operation.name;
    let answer = guided::question(name, stage.givens, stage.call.budget)?.reason;
    let story: Box<dyn Story> = match (name, stage.givens) {
        ("universal", _) => Box::new(complement(stage)?),
        ("included", _) => Box::new(difference(stage, [0, 1])?),
        ("empty", [only]) => {
            let sentence = "Some tree reaches each state, so the automaton is empty just if no state accepts.";
            Box::new(Frame::of(sentence, [listing(&only.called("The automaton"), &*guided::operand(only)?)]))
        }
        ("empty", all) => Box::new(products(stage, all)?),
        _ => Box::new(Sequel(vec![
            ("One way", Box::new(difference(stage, [0, 1])?)),
            ("The other way", Box::new(difference(stage, [1, 0])?)),
        ])),
    };
    Ok(Rc::new(Concluded { story, answer }))
}

fn other_guide(stage: &mut Stage) -> Told {
    let source = logic::own_guided(stage.call)?;
    let guide = logic::guide(stage.call)?.unwrap_or_else(|| source.automaton.guide.clone());
    Ok(Rc::new(guides::story(&stage.givens[0].called("The automaton"), &source, &guide, stage.call.budget)?))
}

fn compilation(stage: &mut Stage) -> Told {
    let text = match &stage.givens[0].value {
        Value::Program(program) => &program.text,
        Value::Formula(text) => &**text,
        _ => stage.givens[0].text()?,
    };
    let notation = Notation::QUOTABLE.into_iter().find(|notation| notation.keyword() == stage.call.operation.name);
    let (labels, budget) = stage.call.labels_and_budget();
    let theory = notation.map_or_else(|| mona::read(text), |notation| notation.theory(text, labels))?;
    let main = theory.main.clone();
    Ok(Rc::new(Compiling::new(theory, &main, budget)?))
}
