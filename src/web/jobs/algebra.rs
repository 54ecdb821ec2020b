//! An automaton's forest algebra, and its graphs.

use super::answer::language;
use crate::algebra::{ActionKind, ForestAlgebra, Structure};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::base::error::Result;
use crate::base::rich::Piece;
use crate::draw::Scene;
use crate::draw::algebra::{action_graph, cayley_graph};
use crate::web::session::Graph;
use crate::workbook::document::fingerprint;
use crate::workbook::evaluate::Evaluator;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// The last algebra computed, by its automaton's fingerprint.
#[derive(Default)]
pub struct Cache(Option<(u64, Rc<ForestAlgebra>)>);

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Options {
    pub graph: Graph,
    /// How many elements to draw, nearest to the identity first.
    pub most: usize,
    pub hidden: Vec<u32>,
    pub hidden_actions: Vec<ActionKind>,
    pub with_loops: bool,
    /// Arrows into the zero swamp a large graph, so by default only a small one has them.
    pub into_zero: Option<bool>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Picture {
    pub scene: Rc<Scene>,
    pub horizontal: Structure,
    /// The size of the monoid drawn.
    pub size: usize,
    /// If that has a zero, whether the arrows into it are drawn.
    pub into_zero: Option<bool>,
    /// The nearest elements, hidden ones too.
    pub elements: Vec<Element>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Element {
    pub name: Piece,
    /// Its smallest forest or context, unless that is huge.
    pub text: Option<String>,
    pub is_accepting: bool,
}

fn algebra(evaluator: &mut Evaluator, cache: &mut Cache, name: &str, unminimized: bool) -> Result<Rc<ForestAlgebra>> {
    let key = fingerprint((evaluator.document().find(name).map(|statement| statement.fingerprint), unminimized));
    if let Some((_, algebra)) = cache.0.as_ref().filter(|(cached, _)| *cached == key) {
        return Ok(algebra.clone());
    }
    cache.0 = None;
    let mut automaton = language(evaluator, name)?.to_budfa(&mut evaluator.budget)?;
    if !unminimized {
        automaton = Rc::new(minimize(&automaton, Algorithm::Hopcroft, &mut evaluator.budget)?);
    }
    Ok(cache.0.insert((key, Rc::new(ForestAlgebra::transition(&automaton, &mut evaluator.budget)?))).1.clone())
}

/// Asked apart from the graphs, so that a huge V does not hold up those of H.
pub fn vertical(evaluator: &mut Evaluator, cache: &mut Cache, name: &str, unminimized: bool) -> Result<Structure> {
    Ok(Structure::of(&algebra(evaluator, cache, name, unminimized)?.vertical(&mut evaluator.budget)?.monoid))
}

pub fn graph(
    evaluator: &mut Evaluator,
    cache: &mut Cache,
    name: &str,
    unminimized: bool,
    options: &Options,
) -> Result<Picture> {
    let algebra = algebra(evaluator, cache, name, unminimized)?;
    let horizontal = &algebra.horizontal;
    let named = if options.graph == Graph::Vertical {
        algebra.vertical(&mut evaluator.budget)?
    } else {
        horizontal.monoid.clone()
    };
    let nearest = named.monoid.elements().take(options.most);
    let shown: Vec<u32> = nearest.clone().filter(|element| !options.hidden.contains(element)).collect();
    let (zero, into_zero) = (named.monoid.zero(), options.into_zero.unwrap_or(shown.len() <= 10));
    let is_drawn = |from: u32, to: u32| if from == to { options.with_loops } else { into_zero || Some(to) != zero };
    let graph = match options.graph {
        Graph::Action => {
            action_graph(horizontal, &shown, |action| !options.hidden_actions.contains(&action.kind), is_drawn)
        }
        _ => cayley_graph(&named, &shown, is_drawn),
    };
    let element = |element: u32| Element {
        name: named.name(element),
        text: named.representative(element).map(|forest| forest.to_string()),
        is_accepting: !named.is_vertical && horizontal.accepting[element as usize],
    };
    let scene = Rc::new(graph.scene(&graph.layout()));
    Ok(Picture {
        scene,
        horizontal: Structure::of(&horizontal.monoid.monoid),
        size: named.monoid.len(),
        into_zero: zero.map(|_| into_zero),
        elements: nearest.map(element).collect(),
    })
}
