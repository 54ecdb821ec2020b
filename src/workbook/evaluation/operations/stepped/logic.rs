use super::super::{guided, logic};
use super::{Given, Stage, Teller};
use crate::formats::mona;
use crate::logic::Guided;
use crate::models::Told;
use crate::story::guided::compilation::Compiling;
use crate::story::guided::critical::Critical;
use crate::story::guided::guides;
use crate::story::guided::minimization::Minimization;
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
        ("intersection" | "union" | "difference" | "included" | "empty", [_, _]) => product,
        ("project", [_, _]) => |stage| {
            let operand = guided::operand(&stage.givens[0])?;
            let track = guided::track(&operand, &stage.givens[1])?;
            Ok(Rc::new(Critical::projection(
                stage.givens[0].called("the automaton"),
                Rc::unwrap_or_clone(operand),
                track,
                stage.call.budget,
            )?))
        },
        ("minimize", _) => |stage| {
            let operand = Rc::unwrap_or_clone(guided::operand(&stage.givens[0])?);
            Ok(Rc::new(Minimization::new(stage.givens[0].called("The automaton"), operand, stage.call.budget)))
        },
        ("unguided", _) | ("guided", [_, _]) => other_guide,
        _ => return None,
    })
}

fn product(stage: &mut Stage) -> Told {
    let [one, other] = [&stage.givens[0], &stage.givens[1]];
    let names = guided::names([one, other]);
    let operands = Guided::aligned([&*guided::operand(one)?, &*guided::operand(other)?], &names, stage.call.budget)?;
    Ok(Rc::new(Critical::product(names, operands, guided::connective(stage.call.operation.name), stage.call.budget)?))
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
