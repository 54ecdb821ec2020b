//! The stories of a workbook's objects.

use super::evaluate::Evaluator;
use super::operations::stepped;
use super::value::Value;
use crate::automaton::minimize::Algorithm;
use crate::automaton::subsets::Variant;
use crate::base::error::{Error, Result};
use crate::base::rich::Piece;
use crate::forest::{Alphabet, Forest, syntax};
use crate::models::{Machine, Told};
use crate::ranked::convert::Encoding;
use crate::story::forests::run::{Input, Run};
use crate::story::forests::side_by_side::SideBySide;
use crate::story::forests::unions::Unions;
use crate::story::portrayal::Subject;
use crate::story::trees::browsing::Browsing;
use crate::story::trees::encoding;
use crate::workbook::syntax::document::{Document, fingerprint};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A forest of the workbook, or a text to try in its place.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Tried {
    pub name: String,
    pub trial: Option<String>,
}

/// A story about the object `name`.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Topic {
    pub name: String,
    pub plot: Plot,
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Plot {
    Run {
        forest: Tried,
        is_single: bool,
        output: usize,
    },
    Determinize(Variant),
    Minimize(Algorithm),
    /// The work of the operation that defines it.
    Construct,
    SideBySide {
        other: String,
        forest: Tried,
    },
    Unions {
        other: String,
    },
    Encode {
        forest: Tried,
        encoding: Encoding,
    },
    /// Its list of rules, searched for some words, beside the neighbourhood of a state or a symbol.
    Browse {
        search: String,
        around: Option<Piece>,
        /// How many hundreds of rules are listed.
        pages: usize,
    },
}

impl Topic {
    /// The names of the other objects that it is about.
    fn others(&self) -> Vec<&str> {
        match &self.plot {
            Plot::Run { forest, .. } | Plot::Encode { forest, .. } => vec![&forest.name],
            Plot::SideBySide { other, forest } => vec![other, &forest.name],
            Plot::Unions { other } => vec![other],
            _ => Vec::new(),
        }
    }

    /// Changes with whatever the story depends on.
    pub fn inputs(&self, document: &Document) -> u64 {
        let names = [self.name.as_str()].into_iter().chain(self.others());
        let objects: Vec<u64> = names.map(|name| document.appearance(document.number_of(name))).collect();
        fingerprint((self, objects, &document.known_labels))
    }
}

fn subject<'a>(document: &'a Document, name: &'a str) -> Subject<'a> {
    Subject { name, arrangement: document.block(name).map(|block| &block.arrangement), places: document.places(name) }
}

impl Evaluator {
    pub fn story(&mut self, Topic { name, plot }: &Topic) -> Told {
        let document = self.document().clone();
        let own = subject(&document, name);
        match plot {
            &Plot::Run { ref forest, is_single, output } => {
                let machine = self.machine(name)?;
                let input = Input { is_single, output, ..self.input(forest, machine.labels())? };
                machine.run(own, input, &mut self.budget)
            }
            &Plot::Determinize(variant) => self.machine(name)?.determinization(own, variant, &mut self.budget),
            &Plot::Minimize(algorithm) => self.machine(name)?.minimization(own, algorithm, &mut self.budget),
            Plot::Construct => {
                let (operation, given) = self.definition(name)?;
                let mut call = operation.applied_to(given, self.alphabet(), self.known_labels(), &mut self.budget)?;
                stepped::story(&mut call, &document)
            }
            Plot::SideBySide { other, forest } => {
                let left = self.named_run(own, forest)?;
                let right = self.named_run(subject(&document, other), forest)?;
                Ok(Rc::new(SideBySide([left, right])))
            }
            Plot::Unions { other } => {
                let languages = [&self.language(name)?, &self.language(other)?];
                Ok(Rc::new(Unions::new([own, subject(&document, other)], languages, &mut self.budget)?))
            }
            &Plot::Encode { ref forest, encoding } => {
                let labels = self.named(name).ok().and_then(|value| value.labels().cloned());
                Ok(Rc::new(encoding::frame(&*self.tried(forest, labels.as_ref())?, encoding)?))
            }
            Plot::Browse { search, around, pages } => {
                let portrait = self.machine(name)?.portrait();
                let portrait = portrait.ok_or_else(|| Error::new(format!("{name} is no list of rules.")))?;
                Ok(Rc::new(Browsing::new(own, portrait.rules, portrait.legend, search, around.clone(), *pages)))
            }
        }
    }

    /// Whether `Plot::Construct` has a story for it.
    pub fn has_steps(&mut self, name: &str) -> bool {
        self.definition(name).is_ok_and(|(operation, given)| stepped::has_steps(operation, &given))
    }

    pub fn machine(&mut self, name: &str) -> Result<Rc<dyn Machine>> {
        match self.named(name)? {
            Value::Language(language) => Ok(Rc::new(language.spelled_among(&self.known_labels()))),
            Value::Model(machine) => Ok(machine),
            other => Err(Error::new(format!("{name} is {}, not an automaton.", other.noun()))),
        }
    }

    /// Read with `labels` too. It may be a context.
    pub fn tried(&mut self, Tried { name, trial }: &Tried, labels: Option<&Alphabet>) -> Result<Rc<Forest>> {
        let labels = self.known_labels().union(labels.unwrap_or(&Alphabet::default()));
        match trial {
            // The error's place is none in the workbook.
            Some(text) => syntax::parse(text, &labels).map(Rc::new).map_err(Error::without_span),
            None if name.is_empty() => Ok(Rc::default()),
            None => match self.named(name)? {
                Value::Forest(written) => written.among(&labels),
                other => Err(Error::new(format!("{name} is {}, not a forest.", other.noun()))),
            },
        }
    }

    fn input(&mut self, tried: &Tried, labels: Option<&Alphabet>) -> Result<Input> {
        let is_named = tried.trial.is_none() && !tried.name.is_empty();
        let title = if is_named { format!("The forest {}", tried.name) } else { "The forest".into() };
        Ok(Input { title, forest: self.tried(tried, labels)?, is_single: false, output: 0 })
    }

    fn named_run(&mut self, subject: Subject, forest: &Tried) -> Result<(String, Run)> {
        let automaton = self.language(subject.name)?.to_rules(&self.budget)?;
        let title = format!("The run of {}", subject.name);
        let input = Input { title, ..self.input(forest, Some(&automaton.alphabet))? };
        Ok((subject.name.into(), Run::new(subject, automaton, input)))
    }
}
