use super::{Element, Loaded, Side};
use crate::algebra::green::Green;
use crate::algebra::laws::breach;
use crate::algebra::{Failure, Structure, definable, identity};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::rich::{Rich, rich};
use crate::forest::{Forest, syntax};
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

pub fn laws(loaded: &Loaded, side: Side, budget: &mut Budget) -> Result<Laws> {
    let named = loaded.monoid(side, budget)?;
    let green = Green::of(&named.monoid);
    let structure = green.structure(&named.monoid);
    let why = |(law, (_, holds)): (usize, (&str, bool))| {
        let found = (!holds).then(|| breach(&named, &green, law))??;
        Some((found.reason, found.elements.iter().map(|&element| Element::of(&named, element)).collect()))
    };
    Ok(Laws { breaches: structure.laws().into_iter().enumerate().map(why).collect(), structure })
}

/// What is known of an algebra without V.
#[derive(Debug, Serialize, Deserialize)]
pub struct Basics {
    pub settled_laws: Vec<Option<bool>>,
    pub legend: Vec<Rich>,
    /// A context and a forest to start the calculator with.
    pub sample: (String, String),
}

pub fn basics(loaded: &Loaded) -> Result<Basics> {
    let algebra = loaded.algebra()?;
    let (horizontal, alphabet) = (&algebra.horizontal, algebra.horizontal.alphabet());
    let legend = alphabet
        .labels()
        .zip(algebra.legend.iter().flatten())
        .map(|(label, meaning)| rich!(alphabet.piece(label), ": ", meaning));
    let sample = |forest: Option<Forest>, otherwise: &str| forest.map_or(otherwise.into(), |forest| forest.to_string());
    Ok(Basics {
        settled_laws: algebra.settled_laws(&Structure::of(&horizontal.monoid.monoid)).into(),
        legend: legend.take(60).collect(),
        sample: (
            sample(horizontal.actions.first().and_then(|action| action.context.clone()), "*"),
            sample(alphabet.names().next().map(Forest::leaf), "0"),
        ),
    })
}

/// One page of a multiplication table, or of the action.
#[derive(Debug, Serialize, Deserialize)]
pub struct Page {
    pub totals: [u32; 2],
    pub columns: Vec<Element>,
    /// Each row's own element, then its products.
    pub rows: Vec<Vec<Element>>,
}

pub fn table(loaded: &Loaded, sides: [Side; 2], corner: [u32; 2], budget: &mut Budget) -> Result<Page> {
    let (left, right) = (loaded.monoid(sides[0], budget)?, loaded.monoid(sides[1], budget)?);
    let totals = [left.monoid.len() as u32, right.monoid.len() as u32];
    let [rows, columns] = [0, 1].map(|axis| {
        (corner[axis].min(totals[axis] - 1) / PAGE[axis] * PAGE[axis]..totals[axis]).take(PAGE[axis] as usize)
    });
    let product = |x: u32, y: u32| {
        Element::of(&right, if sides[0] == sides[1] { left.monoid.product(x, y) } else { left.monoid.apply(x, y) })
    };
    let row = |x: u32| [Element::of(&left, x)].into_iter().chain(columns.clone().map(|y| product(x, y))).collect();
    Ok(Page { totals, rows: rows.map(row).collect(), columns: columns.map(|y| Element::of(&right, y)).collect() })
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

pub fn calculate(loaded: &Loaded, context: &str, forest: &str) -> Result<Calculation> {
    let (horizontal, context, forest) =
        (&loaded.algebra()?.horizontal, read(loaded, context, true)?, read(loaded, forest, false)?);
    let image = horizontal.image(&forest, 0)?;
    Ok(Calculation {
        forest_image: Element::of(&horizontal.monoid, image),
        plugged: context.plug(&forest)?.to_string(),
        plugged_image: Element::of(&horizontal.monoid, horizontal.image(&context, image)?),
    })
}

pub fn context_image(loaded: &Loaded, context: &str, budget: &mut Budget) -> Result<Element> {
    let image = loaded.algebra()?.image_of_context(&read(loaded, context, true)?, budget)?;
    Ok(Element::of(&*loaded.monoid(Side::Vertical, budget)?, image))
}

pub fn identity(loaded: &Loaded, text: &str, budget: &mut Budget) -> Result<Option<Failure>> {
    identity::first_failure(&identity::parse(text).map_err(|error| error.in_file("", text))?, loaded.algebra()?, budget)
}

pub fn definable(loaded: &Loaded, class: usize, budget: &mut Budget) -> Result<Option<Failure>> {
    (definable::CLASSES[class].test)(loaded.algebra()?, budget)
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Morphism {
    /// Of the transition and of the syntactic monoid.
    pub sizes: [usize; 2],
    /// The first syntactic elements, each with the first of those that map to it, and their number.
    pub fibres: Vec<(Element, Vec<Element>, usize)>,
}

pub fn morphism(transition: &Loaded, syntactic: &Loaded, side: Side, budget: &mut Budget) -> Result<Morphism> {
    let images = transition.algebra()?.morphism(syntactic.algebra()?, side == Side::Vertical, budget)?;
    let (source, target) = (transition.monoid(side, budget)?, syntactic.monoid(side, budget)?);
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
