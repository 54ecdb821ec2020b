//! The values of statements, as the page shows them.

use crate::automaton::{Bunfa, HState};
use crate::base::budget::{Budget, Limits};
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::draw::automaton::{self, Arrangement};
use crate::draw::{Point, Scene};
use crate::forest::Forest;
use crate::workbook::evaluate::Evaluator;
use crate::workbook::output::{self, Format};
use crate::workbook::{Body, Value, Verdict};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A picture with more arrows is a blur, and slow to route.
const MAX_ARROWS: usize = 4_000;

/// A statement's value in a few words. An error's span counts from the start of the statement.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Summary {
    None,
    Words(String),
    Verdict(bool),
    Large,
    Failed(Error),
}

/// A summary of each statement, and the notes on its value.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    pub summaries: Vec<Summary>,
    pub notes: Vec<Notes>,
}

/// It runs after every edit, so it has a small budget of its own.
pub fn overview(evaluator: &mut Evaluator) -> Overview {
    let (document, limits) = (evaluator.document().clone(), evaluator.budget.limits());
    let full = std::mem::replace(
        &mut evaluator.budget,
        Budget::new(Limits { cells: limits.cells.min(1 << 20), memory: limits.memory.min(32 << 20) }),
    );
    let summaries = document.statements.iter().enumerate().map(|(number, statement)| {
        let value = match &statement.body {
            Body::Assert(_) => evaluator.assertion(number).map(Value::Verdict),
            Body::Let(_) | Body::Passage(_) => evaluator.statement(number).and_then(|value| evaluator.settle(value)),
            Body::Automaton(block) if !block.automaton.accepting.is_empty() => evaluator.statement(number),
            _ => return Summary::None,
        };
        match value {
            Ok(Value::Verdict(verdict)) => Summary::Verdict(verdict.holds),
            Ok(value) => Summary::Words(output::summary(&value)),
            Err(error) if error.is_limit() => Summary::Large,
            Err(error) => {
                let own =
                    error.span().filter(|span| statement.span.start <= span.start && span.end <= statement.span.end);
                Summary::Failed(
                    error.with_span(own.map(|span| span.start - statement.span.start..span.end - statement.span.start)),
                )
            }
        }
    });
    let summaries = summaries.collect();
    let notes = (0..document.statements.len()).map(|number| evaluator.notes_so_far(number)).collect();
    evaluator.budget = full;
    Overview { summaries, notes }
}

/// A value that is not an automaton.
#[derive(Debug, Serialize, Deserialize)]
pub enum Shown {
    Forest(Rc<Forest>),
    Verdict(Verdict),
    Picture(Rc<Scene>),
    Formula(Rc<str>),
    Forests(Vec<Rc<Forest>>),
    Lines(String),
}

impl Shown {
    pub fn forest(&self) -> Option<Rc<Forest>> {
        if let Shown::Forest(forest) = self { Some(forest.clone()) } else { None }
    }
}

pub fn shown(evaluator: &mut Evaluator, statement: usize) -> Result<Shown> {
    let value = evaluator.statement(statement)?;
    Ok(match evaluator.settle(value)? {
        Value::Forest(written) => Shown::Forest(written.forest),
        Value::Verdict(verdict) => Shown::Verdict(verdict),
        Value::Formula(text) => Shown::Formula(text),
        Value::List(items) if items.iter().all(|item| matches!(item, Value::Forest(_))) => Shown::Forests(
            items
                .iter()
                .filter_map(|item| if let Value::Forest(written) = item { Some(written.forest.clone()) } else { None })
                .collect(),
        ),
        Value::Picture(scene) => Shown::Picture(scene),
        value => {
            Shown::Lines(output::write(&value, "A", &Arrangement::default(), Format::Text, &mut evaluator.budget)?)
        }
    })
}

/// An automaton with a place for each state, or with none if it is too large to draw whole.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Drawing {
    pub automaton: Rc<Bunfa>,
    pub arrangement: Arrangement,
    /// The whole picture, if the worker has drawn it.
    routed: Option<Scene>,
}

pub fn arrows(automaton: &Bunfa) -> usize {
    let targets = |row: HState| automaton.gamma_from(row).map(|(_, to)| to.0).collect::<rustc_hash::FxHashSet<_>>();
    automaton.rows().map(|row| targets(row).len()).sum()
}

pub fn fits_a_picture(automaton: &Bunfa) -> bool {
    crate::draw::allow_picture(automaton.accepting.len()).is_ok() && arrows(automaton) <= MAX_ARROWS
}

impl Drawing {
    pub fn new(automaton: Rc<Bunfa>, wanted: &Arrangement) -> Drawing {
        let places = match wanted.places.len() == automaton.accepting.len() {
            _ if !fits_a_picture(&automaton) => Vec::new(),
            true => wanted.places.clone(),
            false => automaton.rows().zip(wanted.centers(&automaton::graph("", &automaton))).collect(),
        };
        Drawing { automaton, arrangement: Arrangement { places, bends: wanted.bends.clone() }, routed: None }
    }

    /// Does the slow part of drawing now, so that the page need not.
    pub fn routed(self) -> Drawing {
        Drawing { routed: self.is_whole().then(|| self.scene("", &[])), ..self }
    }

    pub fn is_whole(&self) -> bool {
        self.arrangement.places.len() == self.automaton.accepting.len()
    }

    pub fn center(&self, state: HState) -> Option<Point> {
        self.arrangement.places.get(state.index()).map(|&(_, at)| at)
    }

    /// The whole automaton, or else the states near `around`.
    pub fn scene(&self, title: &str, around: &[HState]) -> Scene {
        if let Some(scene) = &self.routed {
            return Scene { title: title.into(), ..scene.clone() };
        }
        if self.is_whole() {
            return automaton::scene(title, &self.automaton, &self.arrangement);
        }
        let start = [self.automaton.initial.first().copied().unwrap_or(HState(0))];
        automaton::neighbourhood_scene(title, &self.automaton, if around.is_empty() { &start } else { around })
    }
}

pub fn drawing(evaluator: &mut Evaluator, name: &str) -> Result<Drawing> {
    let automaton = evaluator.language(name)?.to_rules(&evaluator.budget)?;
    Ok(Drawing::new(
        automaton,
        &evaluator.document().block(name).map(|block| block.arrangement.clone()).unwrap_or_default(),
    ))
}

pub fn layout(evaluator: &mut Evaluator, name: &str, is_afresh: bool) -> Result<Drawing> {
    let block =
        evaluator.document().block(name).ok_or_else(|| Error::new(format!("{name} is not a drawn automaton.")))?;
    Ok(match is_afresh {
        true => Drawing::new(block.automaton.clone(), &Arrangement::default()),
        false => Drawing::new(block.automaton.clone(), &block.arrangement).routed(),
    })
}
