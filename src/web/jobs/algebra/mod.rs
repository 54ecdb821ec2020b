//! Questions about an algebra: that of an automaton, one that was entered, or a plain monoid.

pub mod pictures;
pub mod questions;

use super::workshop::Workshop;
use super::{Job, Message};
use crate::algebra::{ForestAlgebra, Meaning, NamedMonoid};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::rich::Piece;
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::{Document, Value};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// Which monoid of an algebra. A plain monoid counts as horizontal.
pub use crate::automaton::Sort as Side;

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Subject {
    pub name: String,
    /// Of an automaton, the transition algebra and not the syntactic one.
    pub unminimized: bool,
}

/// H and V are asked about apart, so that a huge V holds up nothing else.
pub trait Question: Message {
    type Answer: Message;

    fn answer(&self, loaded: &Loaded, budget: &mut Budget) -> Result<Self::Answer>;
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Ask<Q> {
    pub subject: Subject,
    pub question: Q,
}

impl<Q: Question> Job for Ask<Q> {
    type Answer = Q::Answer;

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.subject.name)
    }

    fn run(&self, Workshop { evaluator, algebras, .. }: &mut Workshop) -> Result<Q::Answer> {
        self.question.answer(&algebras.load(evaluator, &self.subject)?, &mut evaluator.budget)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Element {
    pub side: Side,
    pub number: u32,
    pub name: Piece,
    /// Its smallest forest or context, unless that is huge.
    pub forest: Option<String>,
    /// In a plain monoid, its word and its images.
    pub details: Option<String>,
}

impl Element {
    fn of(named: &NamedMonoid, number: u32) -> Element {
        let is_word = named.meaning == Meaning::Words;
        let images = || named.monoid.images(number).iter().take(40).map(|image| image + 1).collect::<Vec<_>>();
        Element {
            side: if named.meaning == Meaning::Contexts { Side::Vertical } else { Side::Horizontal },
            number,
            name: named.name(number),
            forest: named.representative(number).filter(|_| !is_word).map(|forest| forest.to_string()),
            details: is_word.then(|| format!("{} = {:?}", named.long_name(number).text, images())),
        }
    }
}

#[derive(Clone)]
pub enum Loaded {
    Algebra(Rc<ForestAlgebra>),
    Monoid(Rc<NamedMonoid>),
}

impl Loaded {
    fn algebra(&self) -> Result<&ForestAlgebra> {
        if let Loaded::Algebra(algebra) = self {
            Ok(algebra)
        } else {
            Err(Error::new("This is a plain monoid, not a forest algebra."))
        }
    }

    fn monoid(&self, side: Side, budget: &mut Budget) -> Result<Rc<NamedMonoid>> {
        match (self, side) {
            (Loaded::Monoid(named), _) => Ok(named.clone()),
            (Loaded::Algebra(algebra), Side::Horizontal) => Ok(algebra.horizontal.monoid.clone()),
            (Loaded::Algebra(algebra), Side::Vertical) => algebra.vertical(budget),
        }
    }
}

/// The last automaton's syntactic and transition algebra, with its fingerprint.
#[derive(Default)]
pub struct Cache(u64, [Option<Loaded>; 2]);

impl Cache {
    pub fn load(&mut self, evaluator: &mut Evaluator, subject: &Subject) -> Result<Loaded> {
        let key = evaluator.document().fingerprint_of(&subject.name);
        if self.0 != key {
            *self = Cache(key, [None, None]);
        }
        if let Some(loaded) = &self.1[usize::from(subject.unminimized)] {
            return Ok(loaded.clone());
        }
        let build = if subject.unminimized { ForestAlgebra::transition } else { ForestAlgebra::syntactic };
        let loaded = match evaluator.named(&subject.name)? {
            Value::Algebra(algebra) => Loaded::Algebra(algebra),
            Value::Monoid(named) => Loaded::Monoid(named),
            value if value.is_language() => {
                let language = evaluator.language(&subject.name)?;
                Loaded::Algebra(Rc::new(build(&*language.to_budfa(&mut evaluator.budget)?, &mut evaluator.budget)?))
            }
            other => return Err(Error::new(format!("{} is {}, which has no algebra.", subject.name, other.noun()))),
        };
        Ok(self.1[usize::from(subject.unminimized)].insert(loaded).clone())
    }
}
