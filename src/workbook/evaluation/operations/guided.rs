//! What the general operations do on guided automata.

use super::call::{Call, Given};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::rich::{Rich, rich};
use crate::base::{counted, did_you_mean, grouped};
use crate::formats::guided::marks;
use crate::guided::example::Example;
use crate::guided::product::Connective;
use crate::guided::{Track, Tree};
use crate::logic::Guided;
use crate::workbook::evaluation::value::{Evidence, Value, Verdict};
use std::rc::Rc;

/// The operations that give a guided automaton when they are given one.
pub const CLOSED: [&str; 6] = ["minimize", "intersection", "union", "difference", "complement", "project"];
pub const QUESTIONS: [&str; 6] = ["accepts", "empty", "universal", "included", "equivalent", "equal"];

pub fn operand(given: &Given) -> Result<Rc<Guided>> {
    match &given.value {
        Value::Guided(guided) => Ok(guided.clone()),
        Value::Program(_) | Value::Text(_) => {
            Err(given.is_not("a guided automaton (`guided(...)` compiles a program)"))
        }
        _ => Err(given.is_not("a guided automaton (`guided(...)` makes one)")),
    }
}

pub fn connective(operation: &str) -> Connective {
    match operation {
        "union" => Connective::Or,
        "difference" | "included" => Connective::Without,
        _ => Connective::And,
    }
}

pub fn names(operands: [&Given; 2]) -> [String; 2] {
    [operands[0].called("the first automaton"), operands[1].called("the second automaton")]
}

pub fn track(guided: &Guided, given: &Given) -> Result<Track> {
    let name = given.text()?;
    guided.track(name).ok_or_else(|| {
        let names = || guided.tracks.iter().map(|track| track.name.as_str());
        let hint = did_you_mean(name, names());
        Error::at(
            given.span.clone(),
            format!("{name} is not among the automaton's variables {}.{hint}", Rich::set(names())),
        )
    })
}

fn combined(
    operands: [&Guided; 2],
    names: &[String; 2],
    connective: Connective,
    budget: &mut Budget,
) -> Result<Guided> {
    Guided::product(&Guided::aligned(operands, names, budget)?, connective, budget, &mut ())?.narrowed(budget)
}

fn folded(givens: &[Given], connective: Connective, budget: &mut Budget) -> Result<Guided> {
    let first = operand(&givens[0])?.as_ref().clone();
    givens[1..]
        .iter()
        .try_fold(first, |all, next| combined([&all, &*operand(next)?], &names([&givens[0], next]), connective, budget))
}

fn marked(guided: &Guided, tree: &Tree) -> (String, Evidence) {
    let values = guided.values(tree);
    let listed = Rich::list(values.iter().map(|(name, value)| format!("{name} = {value}")));
    let said = match (tree.0.len(), values.is_empty()) {
        (0, true) => "is the empty tree".into(),
        (nodes, true) => format!("has {}", counted(nodes, "node")),
        _ => format!("has {listed}"),
    };
    (said, Evidence::Marked { tree: marks::write(tree, guided), nodes: tree.0.len(), values })
}

/// Holds if all these automata are empty. Each comes with words on where its trees lie.
fn none_of(regions: Vec<(Guided, String)>, holds: String, budget: &mut Budget) -> Verdict {
    let nodes = |example: &Example| match example {
        Example::Tree(tree) => tree.0.len() as u64,
        Example::TooLarge(nodes) => *nodes,
    };
    let examples =
        regions.into_iter().filter_map(|(guided, place)| Some((guided.automaton.example(budget)?, guided, place)));
    match examples.min_by_key(|(example, ..)| nodes(example)) {
        None => Verdict::new(true, holds),
        Some((Example::TooLarge(nodes), _, place)) => Verdict::new(
            false,
            format!("The smallest tree {place} has at least {} nodes, too many to show.", grouped(nodes)),
        ),
        Some((Example::Tree(tree), guided, place)) => {
            let (said, evidence) = marked(&guided, &tree);
            Verdict::new(false, format!("A smallest tree {place} {said}.")).with(evidence)
        }
    }
}

fn accepts(guided: &Guided, given: &Given) -> Result<Verdict> {
    let text = given.text().map_err(|_| given.is_not("a marked tree in quotes, such as \"{X}({}, _)\""))?;
    let tree = marks::read(text, guided).map_err(|error| given.locate(error, text))?;
    let holds = guided.automaton.accepts(&tree);
    let root = guided.state(0, guided.automaton.run(&tree).first().copied().unwrap_or(0));
    let reason = rich!("The root has ", root, if holds { ", which accepts." } else { ", which does not accept." });
    Ok(Verdict::new(holds, reason).with(marked(guided, &tree).1))
}

pub fn question(name: &str, givens: &[Given], budget: &mut Budget) -> Result<Verdict> {
    let subject = if givens.len() == 1 { givens[0].called("the automaton") } else { "all of them".into() };
    let first = operand(&givens[0])?;
    let (regions, holds) = match name {
        "accepts" => return accepts(&first, &givens[1]),
        "empty" => (
            vec![(folded(givens, Connective::And, budget)?, format!("in {subject}"))],
            format!("No tree is in {subject}."),
        ),
        "universal" => {
            (vec![(first.complement(budget)?, format!("outside {subject}"))], format!("Every tree is in {subject}."))
        }
        _ => {
            let names = names([&givens[0], &givens[1]]);
            let aligned = Guided::aligned([&first, &*operand(&givens[1])?], &names, budget)?;
            let mut regions = Vec::new();
            for side in 0..if name == "included" { 1 } else { 2 } {
                let operands = [aligned[side].clone(), aligned[1 - side].clone()];
                let only = Guided::product(&operands, Connective::Without, budget, &mut ())?.narrowed(budget)?;
                regions.push((only, format!("in {} but not in {}", names[side], names[1 - side])));
            }
            let included = format!("Every tree in {} is in {}.", names[0], names[1]);
            (regions, if name == "included" { included } else { "Both hold the same trees.".into() })
        }
    };
    Ok(none_of(regions, holds, budget))
}

/// `None` leaves the call to the operation's entry in the table.
pub fn run(call: &mut Call) -> Result<Option<Value>> {
    let name = call.operation.name;
    let givens: Vec<Given> = call.givens().cloned().collect();
    if !givens.iter().any(|given| matches!(given.value, Value::Guided(_))) {
        return Ok(None);
    } else if QUESTIONS.contains(&name) {
        return Ok(Some(question(name, &givens, call.budget)?.into()));
    } else if name == "smallest" {
        let advice = "A marked tree is no forest. `empty(...)` shows a smallest one that a guided automaton accepts.";
        return Err(Error::at(givens[0].span.clone(), advice));
    } else if !CLOSED.contains(&name) {
        return Ok(None);
    }
    let first = operand(&givens[0])?;
    let result = match (name, &givens[1..]) {
        ("minimize", _) => first.with(first.automaton.clone().minimized(call.budget)),
        ("complement", []) => first.complement(call.budget)?,
        ("complement", [within]) => folded(&[within.clone(), givens[0].clone()], Connective::Without, call.budget)?,
        ("project", variables) => variables.iter().try_fold(first.as_ref().clone(), |guided, variable| {
            guided.projection(track(&guided, variable)?, call.budget, &mut ())
        })?,
        _ => folded(&givens, connective(name), call.budget)?,
    };
    Ok(Some(Value::Guided(Rc::new(result))))
}
