//! Questions about an algebra: that of an automaton, one that was entered, or a plain monoid.

pub mod pictures;
pub mod questions;

use super::encoded;
use crate::algebra::{ForestAlgebra, Meaning, NamedMonoid};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::rich::Piece;
use crate::workbook::Value;
use crate::workbook::document::fingerprint;
use crate::workbook::evaluate::Evaluator;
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
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Ask {
    Laws(Side),
    Basics,
    Graph(pictures::Options),
    /// With the selected element, to keep it in view.
    Eggboxes(Side, Option<u32>),
    Preorder(Option<u32>),
    /// The sides of the rows and of the columns, and the first row and column.
    Table([Side; 2], [u32; 2]),
    /// The texts of a context and of a forest.
    Calculate(String, String),
    ContextImage(String),
    Identity(String),
    Definable(usize),
    Morphism(Side),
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
        let key = fingerprint(evaluator.document().find(&subject.name).map(|statement| statement.fingerprint));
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

pub fn answer(evaluator: &mut Evaluator, cache: &mut Cache, subject: &Subject, ask: Ask) -> Vec<u8> {
    let mut load = |unminimized: bool| cache.load(evaluator, &Subject { unminimized, ..subject.clone() });
    let loaded = match ask {
        Ask::Definable(_) => load(false).map(|syntactic| [syntactic.clone(), syntactic]),
        Ask::Morphism(_) => load(true).and_then(|transition| Ok([transition, load(false)?])),
        _ => load(subject.unminimized).map(|loaded| [loaded.clone(), loaded]),
    };
    let ([loaded, syntactic], budget) = match loaded {
        Ok(loaded) => (loaded, &mut evaluator.budget),
        Err(error) => return encoded(&Err::<(), _>(error)),
    };
    match ask {
        Ask::Laws(side) => encoded(&questions::laws(&loaded, side, budget)),
        Ask::Basics => encoded(&questions::basics(&loaded)),
        Ask::Graph(options) => encoded(&pictures::graph(&loaded, &options, budget)),
        Ask::Eggboxes(side, chosen) => encoded(&pictures::eggboxes(&loaded, side, chosen, budget)),
        Ask::Preorder(chosen) => encoded(&pictures::preorder(&loaded, chosen)),
        Ask::Table(sides, corner) => encoded(&questions::table(&loaded, sides, corner, budget)),
        Ask::Calculate(context, forest) => encoded(&questions::calculate(&loaded, &context, &forest)),
        Ask::ContextImage(context) => encoded(&questions::context_image(&loaded, &context, budget)),
        Ask::Identity(text) => encoded(&questions::identity(&loaded, &text, budget)),
        Ask::Definable(class) => encoded(&questions::definable(&loaded, class, budget)),
        Ask::Morphism(side) => encoded(&questions::morphism(&loaded, &syntactic, side, budget)),
    }
}
