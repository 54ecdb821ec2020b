use super::{Element, Loaded, Question, Side, Subject};
use crate::algebra::green::Green;
use crate::algebra::laws::breach;
use crate::algebra::{Failure, Structure, identity};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::rich::{Rich, rich};
use crate::forest::{Forest, syntax};
use crate::logic::defining::{Definition, definition};
use crate::web::jobs::Job;
use crate::web::jobs::workshop::Workshop;
use crate::workbook::Document;
use serde::{Deserialize, Serialize};

/// The rows and columns of a table that are sent at a time.
pub const PAGE: [u32; 2] = [16, 5];
const MAX_FIBRES: usize = 60;
const MAX_FIBRE_MEMBERS: usize = 12;

#[derive(Debug, Serialize, Deserialize)]
pub struct Laws {
    pub structure: Structure,
    /// For each law that fails, why, and the elements that break it.
    pub breaches: Vec<Option<(Rich, Vec<Element>)>>,
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct LawsOf {
    pub side: Side,
}

impl Question for LawsOf {
    type Answer = Laws;

    fn answer(&self, loaded: &Loaded, budget: &mut Budget) -> Result<Self::Answer> {
        let named = loaded.monoid(self.side, budget)?;
        let green = Green::of(&named.monoid);
        let structure = green.structure(&named.monoid);
        let why = |(law, (_, holds)): (usize, (&str, bool))| {
            let found = (!holds).then(|| breach(&named, &green, law))??;
            Some((found.reason, found.elements.iter().map(|&element| Element::of(&named, element)).collect()))
        };
        Ok(Laws { breaches: structure.laws().into_iter().enumerate().map(why).collect(), structure })
    }
}

/// What is known of an algebra without V.
#[derive(Debug, Serialize, Deserialize)]
pub struct Basics {
    pub settled_laws: Vec<Option<bool>>,
    pub legend: Vec<Rich>,
    /// A context and a forest to start the calculator with.
    pub sample: (String, String),
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Introduce;

impl Question for Introduce {
    type Answer = Basics;

    fn answer(&self, loaded: &Loaded, _: &mut Budget) -> Result<Self::Answer> {
        let algebra = loaded.algebra()?;
        let (horizontal, alphabet) = (&algebra.horizontal, algebra.horizontal.alphabet());
        let legend = alphabet
            .labels()
            .zip(algebra.legend.iter().flatten())
            .map(|(label, meaning)| rich!(alphabet.piece(label), ": ", meaning));
        let sample =
            |forest: Option<Forest>, otherwise: &str| forest.map_or(otherwise.into(), |forest| forest.to_string());
        Ok(Basics {
            settled_laws: algebra.settled_laws(&Structure::of(&horizontal.monoid.monoid)).into(),
            legend: legend.take(60).collect(),
            sample: (
                sample(horizontal.actions.first().and_then(|action| action.context.clone()), "*"),
                sample(alphabet.names().next().map(Forest::leaf), "0"),
            ),
        })
    }
}

/// One page of a multiplication table, or of the action.
#[derive(Debug, Serialize, Deserialize)]
pub struct Page {
    pub totals: [u32; 2],
    pub columns: Vec<Element>,
    /// Each row's own element, then its products.
    pub rows: Vec<Vec<Element>>,
}

/// The sides of the rows and of the columns, and the first row and column.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Products {
    pub sides: [Side; 2],
    pub corner: [u32; 2],
}

impl Question for Products {
    type Answer = Page;

    fn answer(&self, loaded: &Loaded, budget: &mut Budget) -> Result<Self::Answer> {
        let (left, right) = (loaded.monoid(self.sides[0], budget)?, loaded.monoid(self.sides[1], budget)?);
        let totals = [left.monoid.len() as u32, right.monoid.len() as u32];
        let [rows, columns] = [0, 1].map(|axis| {
            (self.corner[axis].min(totals[axis] - 1) / PAGE[axis] * PAGE[axis]..totals[axis]).take(PAGE[axis] as usize)
        });
        let product = |x: u32, y: u32| {
            Element::of(
                &right,
                if self.sides[0] == self.sides[1] { left.monoid.product(x, y) } else { left.monoid.apply(x, y) },
            )
        };
        let row = |x: u32| [Element::of(&left, x)].into_iter().chain(columns.clone().map(|y| product(x, y))).collect();
        Ok(Page { totals, rows: rows.map(row).collect(), columns: columns.map(|y| Element::of(&right, y)).collect() })
    }
}

fn read(loaded: &Loaded, text: &str, is_context: bool) -> Result<Forest> {
    let what = if is_context { "The context" } else { "The forest" };
    let forest =
        syntax::parse(text, loaded.algebra()?.horizontal.alphabet()).map_err(|error| error.in_file(what, text))?;
    let misfit =
        || Error::new(if is_context { "The context needs a hole `*`." } else { "The forest cannot have a hole `*`." });
    Some(forest).filter(|forest| forest.hole().is_some() == is_context).ok_or_else(misfit)
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Calculation {
    pub forest_image: Element,
    pub plugged: String,
    pub plugged_image: Element,
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Calculate {
    pub context: String,
    pub forest: String,
}

impl Question for Calculate {
    type Answer = Calculation;

    fn answer(&self, loaded: &Loaded, _: &mut Budget) -> Result<Self::Answer> {
        let horizontal = &loaded.algebra()?.horizontal;
        let context = read(loaded, &self.context, true)?;
        let forest = read(loaded, &self.forest, false)?;
        let image = horizontal.image(&forest, 0)?;
        Ok(Calculation {
            forest_image: Element::of(&horizontal.monoid, image),
            plugged: context.plug(&forest)?.to_string(),
            plugged_image: Element::of(&horizontal.monoid, horizontal.image(&context, image)?),
        })
    }
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct ContextImage {
    pub context: String,
}

impl Question for ContextImage {
    type Answer = Element;

    fn answer(&self, loaded: &Loaded, budget: &mut Budget) -> Result<Self::Answer> {
        let image = loaded.algebra()?.image_of_context(&read(loaded, &self.context, true)?, budget)?;
        Ok(Element::of(&*loaded.monoid(Side::Vertical, budget)?, image))
    }
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Identity {
    pub text: String,
}

impl Question for Identity {
    type Answer = Option<Failure>;

    fn answer(&self, loaded: &Loaded, budget: &mut Budget) -> Result<Self::Answer> {
        let equations = identity::parse(&self.text).map_err(|error| error.in_file("", &self.text))?;
        identity::first_failure(&equations, loaded.algebra()?, budget)
    }
}

/// Its subject must be a syntactic algebra.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Definable {
    pub class: usize,
}

impl Question for Definable {
    type Answer = Definition;

    fn answer(&self, loaded: &Loaded, budget: &mut Budget) -> Result<Self::Answer> {
        definition(self.class, loaded.algebra()?, budget)
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Morphism {
    /// Of the transition and of the syntactic monoid.
    pub sizes: [usize; 2],
    /// The first syntactic elements, each with the first of those that map to it, and their number.
    pub fibres: Vec<(Element, Vec<Element>, usize)>,
}

/// From an automaton's transition algebra onto its syntactic one.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct MorphismOf {
    pub name: String,
    pub side: Side,
}

impl Job for MorphismOf {
    type Answer = Morphism;

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn run(&self, Workshop { evaluator, algebras, .. }: &mut Workshop) -> Result<Self::Answer> {
        let mut load = |unminimized| algebras.load(evaluator, &Subject { name: self.name.clone(), unminimized });
        let transition = load(true)?;
        let syntactic = load(false)?;
        let budget = &mut evaluator.budget;
        let images = transition.algebra()?.morphism(syntactic.algebra()?, self.side == Side::Vertical, budget)?;
        let (source, target) = (transition.monoid(self.side, budget)?, syntactic.monoid(self.side, budget)?);
        let fibre = |image: u32| {
            let members = || source.monoid.elements().filter(|&element| images[element as usize] == image);
            (
                Element::of(&target, image),
                members().take(MAX_FIBRE_MEMBERS).map(|element| Element::of(&source, element)).collect(),
                members().count(),
            )
        };
        Ok(Morphism {
            sizes: [source.monoid.len(), target.monoid.len()],
            fibres: target.monoid.elements().take(MAX_FIBRES).map(fibre).collect(),
        })
    }
}
