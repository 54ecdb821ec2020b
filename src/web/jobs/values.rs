//! The values of statements, as the page shows them.

use super::Job;
use super::workshop::Workshop;
use crate::base::budget::{Budget, Limits};
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::base::rich::Rich;
use crate::draw::automaton::Arrangement;
use crate::draw::{MAX_UNTANGLED_NODES, Scene};
use crate::forest::Forest;
use crate::story::drawing::{self, Drawing};
use crate::workbook::Document;
use crate::workbook::evaluation::output::{self, Format};
use crate::workbook::syntax::block::Block;
use crate::workbook::syntax::document::fingerprint;
use crate::workbook::{Body, Value, Verdict};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// Searching for the places of more states, or routing more arrows, is left to the worker.
const UNTANGLED_AT_ONCE: usize = 4;
const ROUTED_AT_ONCE: usize = 700;
const LAID_OUT_AT_ONCE: usize = 256;
/// A longer text is not sent to the page.
const MAX_TEXT_BYTES: usize = 1 << 20;

/// A statement's value in a few words. An error's span counts from the start of the statement.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Summary {
    None,
    Words(String),
    Verdict(bool),
    Large,
    Failed(Error),
}

/// A summary of each statement, and the notes and caveats on its value.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    pub summaries: Vec<Summary>,
    pub notes: Vec<Notes>,
    pub caveats: Vec<Notes>,
}

/// It runs after every edit, so it has a small budget of its own.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Summarize;

impl Job for Summarize {
    type Answer = Overview;

    fn inputs(&self, document: &Document) -> u64 {
        fingerprint(document.statements.iter().map(|statement| statement.fingerprint).collect::<Vec<_>>())
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let (document, limits) = (evaluator.document().clone(), evaluator.budget.limits());
        // What other jobs have computed is not its expense.
        let memory = limits.memory.min(evaluator.kept_bytes() + (32 << 20));
        let small = Budget::new(Limits { cells: limits.cells.min(1 << 20), memory });
        let full = std::mem::replace(&mut evaluator.budget, small);
        let summaries =
            document.statements.iter().enumerate().map(|(number, statement)| {
                let value = match &statement.body {
                    Body::Assert(_) => evaluator.assertion(number).map(Value::Verdict),
                    Body::Let(_) | Body::Passage(_) => {
                        evaluator.statement(number).and_then(|value| evaluator.settle(value))
                    }
                    Body::Automaton(block) if !block.automaton.accepting.is_empty() => evaluator.statement(number),
                    _ => return Summary::None,
                };
                match value {
                    Ok(Value::Verdict(verdict)) => Summary::Verdict(verdict.holds),
                    Ok(value) => Summary::Words(output::summary(&value)),
                    Err(error) if error.is_limit() => Summary::Large,
                    Err(error) => {
                        let own = error
                            .span()
                            .filter(|span| statement.span.start <= span.start && span.end <= statement.span.end);
                        Summary::Failed(error.with_span(
                            own.map(|span| span.start - statement.span.start..span.end - statement.span.start),
                        ))
                    }
                }
            });
        let summaries = summaries.collect();
        let notes = (0..document.statements.len()).map(|number| evaluator.notes_so_far(number)).collect();
        let caveats_on = |number| evaluator.computed(number).map(|noted| noted.caveats.clone()).unwrap_or_default();
        let caveats = (0..document.statements.len()).map(caveats_on).collect();
        evaluator.budget = full;
        Ok(Overview { summaries, notes, caveats })
    }
}

/// A value that is not an automaton.
#[derive(Debug, Serialize, Deserialize)]
pub enum Shown {
    Forest(Rc<Forest>),
    Verdict(Verdict),
    Picture(Rc<Scene>),
    Formula(Rc<str>),
    Forests(Vec<Rc<Forest>>),
    /// Why no verdict is known.
    Open(Rc<str>),
    Lines(String),
}

impl Shown {
    pub fn forest(&self) -> Option<Rc<Forest>> {
        if let Shown::Forest(forest) = self { Some(forest.clone()) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Show {
    pub statement: usize,
}

impl Job for Show {
    type Answer = Shown;

    fn inputs(&self, document: &Document) -> u64 {
        document.appearance(Some(self.statement))
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let value = evaluator.statement(self.statement)?;
        Ok(match evaluator.settle(value)? {
            Value::Forest(written) => Shown::Forest(written.forest),
            Value::Verdict(verdict) => Shown::Verdict(verdict),
            Value::Open(reason) => Shown::Open(reason),
            Value::Formula(text) => Shown::Formula(text),
            Value::List(items) if items.iter().all(|item| matches!(item, Value::Forest(_))) => Shown::Forests(
                items
                    .iter()
                    .filter_map(
                        |item| if let Value::Forest(written) = item { Some(written.forest.clone()) } else { None },
                    )
                    .collect(),
            ),
            Value::Picture(scene) => Shown::Picture(scene),
            value => {
                Shown::Lines(output::write(&value, "A", &Arrangement::default(), Format::Text, &mut evaluator.budget)?)
            }
        })
    }
}

/// Whether the main thread can draw it between two frames.
pub fn is_soon_drawn(Block { automaton, arrangement, .. }: &Block) -> bool {
    let states = automaton.accepting.len();
    let needs_search = states > UNTANGLED_AT_ONCE && arrangement.needs_layout(states);
    !drawing::fits_a_picture(automaton) || !needs_search && drawing::arrows(automaton) <= ROUTED_AT_ONCE
}

/// Whether the main thread can lay it out once without holding the page up. So many states get no search.
pub fn is_soon_laid_out(Block { automaton, .. }: &Block) -> bool {
    (MAX_UNTANGLED_NODES + 1..=LAID_OUT_AT_ONCE).contains(&automaton.accepting.len())
        && drawing::arrows(automaton) <= ROUTED_AT_ONCE
}

/// A finished automaton. A computed one gets short names.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Draw {
    pub name: String,
    pub hides_sink: bool,
}

impl Job for Draw {
    type Answer = Drawing;

    fn inputs(&self, document: &Document) -> u64 {
        document.appearance(document.number_of(&self.name))
    }

    fn is_quick(&self, document: &Document) -> bool {
        document.block(&self.name).is_some_and(is_soon_drawn)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let automaton = evaluator.language(&self.name)?.to_rules(&evaluator.budget)?;
        Ok(match evaluator.document().block(&self.name) {
            Some(block) => Drawing::new(automaton, &block.arrangement),
            None => Drawing::computed(automaton, self.hides_sink),
        }
        .routed())
    }
}

/// A drawn automaton, which may be unfinished.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct LayOut {
    pub name: String,
    /// Whether to ignore the places that it has.
    pub is_afresh: bool,
}

impl Job for LayOut {
    type Answer = Drawing;

    fn inputs(&self, document: &Document) -> u64 {
        document.appearance(document.number_of(&self.name))
    }

    fn is_quick(&self, document: &Document) -> bool {
        !self.is_afresh && document.block(&self.name).is_some_and(is_soon_drawn)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let block = evaluator.document().block(&self.name);
        let block = block.ok_or_else(|| Error::new(format!("{} is not a drawn automaton.", self.name)))?;
        Ok(match self.is_afresh {
            true => Drawing::new(block.automaton.clone(), &Arrangement::default()),
            false => Drawing::new(block.automaton.clone(), &block.arrangement).routed(),
        })
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Description {
    pub sentence: Rich,
    /// The labels among which the user can choose the root.
    pub roots: Vec<String>,
    /// The operations that are made for it, each with its title.
    pub offers: Vec<(String, String)>,
    /// Its statement's keyword and text.
    pub written: Option<(String, String)>,
}

/// A list of rules. An error's span counts from the start of its own text, if it has one.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Describe {
    pub name: String,
}

impl Job for Describe {
    type Answer = Description;

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let name = &self.name;
        let value = match evaluator.document().clone().passage(name) {
            Some((notation, text)) => evaluator.passage(name, notation, text)?.value,
            None => evaluator.named(name)?,
        };
        let portrait = value.machine().and_then(|machine| machine.portrait());
        let portrait = portrait.ok_or_else(|| Error::new(format!("{name} is no list of rules.")))?;
        let written = output::passage(name, &value).filter(|(_, text)| text.len() <= MAX_TEXT_BYTES);
        Ok(Description {
            sentence: portrait.sentence,
            roots: portrait.roots,
            offers: portrait.offers.iter().map(|&(operation, title)| (operation.into(), title.into())).collect(),
            written: written.map(|(notation, text)| (notation.keyword().into(), text)),
        })
    }
}

/// A ranked automaton in Timbuk's format.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Export {
    pub name: String,
}

impl Job for Export {
    type Answer = String;

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let value = evaluator.named(&self.name)?;
        output::write(&value, &self.name, &Arrangement::default(), Format::Timbuk, &mut evaluator.budget)
    }
}
