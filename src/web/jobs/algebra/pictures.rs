use super::{Element, Loaded, Question, Side};
use crate::algebra::preorder::MAX_CLASSES;
use crate::algebra::{Action, ActionKind, NamedMonoid};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::grouped;
use crate::base::rich::Piece;
use crate::draw::algebra::{Cayley, action_graph};
use crate::draw::{Graph, Point, Scene, boxes};
use crate::story::frame::Map;
use crate::story::{Look, Viewing, focus};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// Of the generators, in the legend.
const MAX_LISTED: usize = 40;
/// At reading size, a pane would show only a fragment of a graph that is this many times as wide or as high.
const MAX_PANES: f64 = 2.5;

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
    pub viewing: Viewing,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Picture {
    pub scene: Rc<Scene>,
    /// Those in the picture, hidden ones too.
    pub elements: Vec<Element>,
    /// What the picture leaves out.
    pub omitted: Option<String>,
    /// In the order of their colours.
    pub generators: Vec<Piece>,
    /// If the monoid has a zero, whether the arrows into it are drawn.
    pub into_zero: Option<bool>,
    /// The node that stands for the chosen element.
    pub chosen: Option<u32>,
    /// The whole graph, if the scene is only the chosen element with its arrows.
    pub map: Option<Map>,
}

/// The chosen element with its arrows, and what to say of that, unless the reader is better served by the `whole`.
fn neighbourhood(graph: &Graph, whole: &Scene, centre: u32, viewing: &Viewing) -> Option<(Scene, String)> {
    let room = viewing.readable(0.74);
    let size = whole.bounds().size();
    let is_vast = size.x > MAX_PANES * room.x || size.y > MAX_PANES * room.y;
    if viewing.look == Look::Graph || viewing.look != Look::Focus && !is_vast {
        return None;
    }
    let (star, left_out) = graph.star(centre, focus::ring_capacity(room));
    let ring = focus::ring(star.nodes.len().checked_sub(1)?, 0, room * 0.85);
    let rest = if left_out > 0 { format!("; no room for {left_out} more") } else { String::new() };
    let scene = star.scene(&[vec![Point::default()], ring].concat());
    Some((scene, format!("click another to go there{rest}")))
}

impl Question for Options {
    type Answer = Picture;

    fn answer(&self, loaded: &Loaded, budget: &mut Budget) -> Result<Self::Answer> {
        let named = loaded.monoid(self.side.unwrap_or(Side::Horizontal), budget)?;
        let stand_ins = self.cayley.stand_ins(&named.monoid);
        let nodes = || named.monoid.elements().filter(|&element| stand_ins[element as usize] == element);
        let chosen = self.chosen.and_then(|element| stand_ins.get(element as usize).copied());
        let mut nearest: Vec<u32> = nodes().take(self.most).collect();
        nearest.extend(chosen.filter(|chosen| !nearest.contains(chosen)));
        let shown: Vec<u32> = nearest.iter().copied().filter(|element| !self.hidden.contains(element)).collect();
        let (zero, into_zero) = (named.monoid.zero(), self.into_zero.unwrap_or(shown.len() <= 10));
        let is_drawn = |from: u32, to: u32| if from == to { self.with_loops } else { into_zero || Some(to) != zero };
        let actions = loaded.algebra().map_or(&[][..], |algebra| &algebra.horizontal.actions);
        let is_hidden = |action: &Action| {
            self.cayley
                .hidden_generators
                .iter()
                .filter_map(|&hidden| actions.get(hidden))
                .any(|hidden| std::ptr::eq(hidden, action))
        };
        let generators = match self.side {
            None => actions.iter().take(MAX_LISTED).map(|action| action.name.clone()).collect(),
            Some(_) => {
                named.monoid.generators().take(MAX_LISTED).map(|generator| named.generator_name(generator)).collect()
            }
        };
        let graph = match self.side {
            None => action_graph(
                &loaded.algebra()?.horizontal,
                &shown,
                |action| !self.hidden_actions.contains(&action.kind) && !is_hidden(action),
                is_drawn,
            ),
            Some(_) => self.cayley.graph(&named, &stand_ins, &shown, is_drawn),
        };
        let total = nodes().count();
        let nearest_note = (nearest.len() < total)
            .then(|| format!("the {} nearest to the identity, of {}", self.most, grouped(total as u64)));
        let whole = graph.scene(&graph.layout());
        let centre = chosen.unwrap_or(0);
        let (part, note) = neighbourhood(&graph, &whole, centre, &self.viewing).unzip();
        let map = part.is_some().then(|| Map::of(&whole, |element| element == centre));
        Ok(Picture {
            scene: Rc::new(part.unwrap_or(whole)),
            map,
            elements: nearest.iter().map(|&element| Element::of(&named, element)).collect(),
            omitted: note.into_iter().chain(nearest_note).reduce(|one, other| format!("{one}; {other}")),
            generators,
            into_zero: zero.map(|_| into_zero),
            chosen,
        })
    }
}

fn of_boxes(named: &NamedMonoid, (scene, classes): (Scene, usize), chosen: Option<u32>) -> Picture {
    Picture {
        elements: scene.nodes().map(|(element, _)| Element::of(named, element)).collect(),
        scene: Rc::new(scene),
        omitted: (classes > MAX_CLASSES)
            .then(|| format!("the {MAX_CLASSES} highest of {} classes", grouped(classes as u64))),
        generators: Vec::new(),
        into_zero: None,
        map: None,
        chosen,
    }
}

/// The selected element is kept in view.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Eggboxes {
    pub side: Side,
    pub selected: Option<u32>,
}

impl Question for Eggboxes {
    type Answer = Picture;

    fn answer(&self, loaded: &Loaded, budget: &mut Budget) -> Result<Self::Answer> {
        let named = loaded.monoid(self.side, budget)?;
        let chosen = self.selected.filter(|element| named.monoid.elements().contains(element));
        Ok(of_boxes(&named, boxes::eggboxes(&named, chosen), chosen))
    }
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Preorder {
    pub selected: Option<u32>,
}

impl Question for Preorder {
    type Answer = Picture;

    fn answer(&self, loaded: &Loaded, _: &mut Budget) -> Result<Self::Answer> {
        let horizontal = &loaded.algebra()?.horizontal;
        Ok(of_boxes(&horizontal.monoid, boxes::action_preorder(horizontal, self.selected), self.selected))
    }
}
