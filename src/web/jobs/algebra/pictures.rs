use super::{Element, Loaded, Side};
use crate::algebra::preorder::MAX_CLASSES;
use crate::algebra::{ActionKind, NamedMonoid};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::grouped;
use crate::base::rich::Piece;
use crate::draw::algebra::{Cayley, action_graph};
use crate::draw::{Scene, boxes};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Options {
    /// Whose Cayley graph; `None` for the action graph.
    pub side: Option<Side>,
    pub cayley: Cayley,
    /// How many elements to draw, nearest to the identity first.
    pub most: usize,
    /// Drawn in any case.
    pub chosen: Option<u32>,
    pub hidden: Vec<u32>,
    pub hidden_actions: Vec<ActionKind>,
    pub with_loops: bool,
    /// Arrows into the zero swamp a large graph, so by default only a small one has them.
    pub into_zero: Option<bool>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Picture {
    pub scene: Rc<Scene>,
    /// Those in the picture, hidden ones too.
    pub elements: Vec<Element>,
    /// What the picture leaves out.
    pub omitted: Option<String>,
    pub generators: Vec<Piece>,
    /// If the monoid has a zero, whether the arrows into it are drawn.
    pub into_zero: Option<bool>,
    /// The node that stands for the chosen element.
    pub chosen: Option<u32>,
}

pub fn graph(loaded: &Loaded, options: &Options, budget: &mut Budget) -> Result<Picture> {
    let named = loaded.monoid(options.side.unwrap_or(Side::Horizontal), budget)?;
    let stand_ins = options.cayley.stand_ins(&named.monoid);
    let nodes = || named.monoid.elements().filter(|&element| stand_ins[element as usize] == element);
    let chosen = options.chosen.and_then(|element| stand_ins.get(element as usize).copied());
    let mut nearest: Vec<u32> = nodes().take(options.most).collect();
    nearest.extend(chosen.filter(|chosen| !nearest.contains(chosen)));
    let shown: Vec<u32> = nearest.iter().copied().filter(|element| !options.hidden.contains(element)).collect();
    let (zero, into_zero) = (named.monoid.zero(), options.into_zero.unwrap_or(shown.len() <= 10));
    let is_drawn = |from: u32, to: u32| if from == to { options.with_loops } else { into_zero || Some(to) != zero };
    let graph = match options.side {
        None => action_graph(
            &loaded.algebra()?.horizontal,
            &shown,
            |action| !options.hidden_actions.contains(&action.kind),
            is_drawn,
        ),
        Some(_) => options.cayley.graph(&named, &stand_ins, &shown, is_drawn),
    };
    let total = nodes().count();
    Ok(Picture {
        scene: Rc::new(graph.scene(&graph.layout())),
        elements: nearest.iter().map(|&element| Element::of(&named, element)).collect(),
        omitted: (nearest.len() < total)
            .then(|| format!("the {} nearest to the identity, of {}", options.most, grouped(total as u64))),
        generators: named.monoid.generators().take(40).map(|generator| named.generator_name(generator)).collect(),
        into_zero: zero.map(|_| into_zero),
        chosen,
    })
}

fn of_boxes(named: &NamedMonoid, (scene, classes): (Scene, usize), chosen: Option<u32>) -> Picture {
    Picture {
        elements: scene.nodes().map(|(element, _)| Element::of(named, element)).collect(),
        scene: Rc::new(scene),
        omitted: (classes > MAX_CLASSES)
            .then(|| format!("the {MAX_CLASSES} highest of {} classes", grouped(classes as u64))),
        generators: Vec::new(),
        into_zero: None,
        chosen,
    }
}

pub fn eggboxes(loaded: &Loaded, side: Side, chosen: Option<u32>, budget: &mut Budget) -> Result<Picture> {
    let named = loaded.monoid(side, budget)?;
    let chosen = chosen.filter(|element| named.monoid.elements().contains(element));
    Ok(of_boxes(&named, boxes::eggboxes(&named, chosen), chosen))
}

pub fn preorder(loaded: &Loaded, chosen: Option<u32>) -> Result<Picture> {
    let horizontal = &loaded.algebra()?.horizontal;
    Ok(of_boxes(&horizontal.monoid, boxes::action_preorder(horizontal, chosen), chosen))
}
