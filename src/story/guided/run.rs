//! A guided automaton on a tree whose marks the reader sets.

use super::tables::{described, into_space};
use crate::base::error::Result;
use crate::base::rich::{Rich, rich};
use crate::draw::guided::{self, Position};
use crate::draw::{Key, Scene, allow_picture};
use crate::formats::guided::marks;
use crate::guided::{Track, Tree};
use crate::logic::{Guided, Order};
use crate::story::frame::{Column, Effect, Frame, Outcome, Picture};
use crate::story::ledger::noted;
use crate::story::{Story, Viewing};

/// Each click carries a whole tree, so a larger one is changed as text.
const MAX_CLICKABLE_NODES: usize = 200;

pub struct Run {
    name: String,
    guided: Guided,
    tree: Tree,
    scene: Scene,
    positions: Vec<Position>,
    /// The positions that are not empty, in the order in which they get their states.
    order: Vec<usize>,
    clicks: Vec<(Key, Effect)>,
}

/// The tree after a click on a position: with `brush` set or taken off there, or without it the subtree cut.
fn clicked(tree: &Tree, guided: &Guided, position: &Position, brush: Option<Track>) -> Tree {
    let (mut tree, node) = match (position.node, brush, position.place) {
        (None, ..) => return tree.grown(position.place),
        (Some(_), None, None) => return Tree::default(),
        (Some(node), ..) => (tree.clone(), node),
    };
    let Some(track) = brush else {
        position.place.into_iter().for_each(|(parent, side)| tree.0[parent].children[side] = None);
        return tree;
    };
    let was_set = tree.0[node].ones.contains(&track);
    let order = guided.tracks[track as usize].order;
    // A Boolean is read at the root, and a node variable moves.
    let (node, was_set) = if order == Order::Boolean { (0, tree.0[0].ones.contains(&track)) } else { (node, was_set) };
    let cleared = tree.0.iter_mut().enumerate().filter(|&(at, _)| at == node || order == Order::Node);
    cleared.for_each(|(_, other)| other.ones.retain(|&one| one != track));
    tree.0[node].ones.extend((!was_set).then_some(track));
    tree.0[node].ones.sort_unstable();
    tree
}

impl Run {
    /// A click sets the variable `brush`, or without one cuts a subtree.
    pub fn new(name: &str, guided: Guided, tree: Tree, brush: Option<Track>) -> Result<Run> {
        allow_picture(2 * tree.0.len())?;
        let (scene, positions) = guided::run("The tree", &guided, &tree)?;
        // Positions are in preorder. One is finished when the next is not below it.
        let (mut order, mut open) = (Vec::new(), Vec::<usize>::new());
        for (at, position) in positions.iter().enumerate() {
            let parent = position.place.map(|(parent, _)| parent);
            order.extend(std::iter::from_fn(|| open.pop_if(|above| positions[*above].node != parent)));
            open.extend(position.node.map(|_| at));
        }
        order.extend(open.into_iter().rev());
        let click = |(at, position): (u32, &Position)| {
            let effect = Effect::Mark(marks::write(&clicked(&tree, &guided, position, brush), &guided));
            [(Key::Node(at), effect.clone()), (Key::Tag(at, 0), effect)]
        };
        let clicks = (0..).zip(&positions).filter(|_| tree.0.len() <= MAX_CLICKABLE_NODES).flat_map(click).collect();
        Ok(Run { name: name.into(), guided, tree, scene, positions, order, clicks })
    }

    fn outcome(&self) -> Outcome {
        let is_accepted = self.guided.automaton.accepts(&self.tree);
        let state = self.guided.state(0, self.positions[0].state);
        let values: Vec<String> =
            self.guided.values(&self.tree).into_iter().map(|(name, value)| format!("{name} = {value}")).collect();
        let values = if values.is_empty() { String::new() } else { format!(" The marks say {}.", Rich::list(values)) };
        let verdict = if is_accepted { ", which accepts." } else { ", which does not accept." };
        Outcome { is_accepted: Some(is_accepted), reason: rich!("The root has ", state, verdict, values) }
    }

    fn sentence(&self, &Position { space, below, state, .. }: &Position) -> Rich {
        let (guided, below) = (&self.guided, below.unwrap_or_default());
        let guide = &guided.automaton.guide;
        let [left, right] = [0, 1].map(|side| guided.state(guide.children[space][side], below[side]));
        let place = if guide.names.len() > 1 { format!(" in {}", guide.names[space]) } else { String::new() };
        let behavior = guided.automaton.behavior(space, below);
        let choice = match behavior.value() {
            Some(_) => ". Whatever its marks, it gets ".into(),
            None => rich!(". They give ", described(guided, space, behavior), ". By its marks it gets "),
        };
        rich!(
            format!("This node{place} has "),
            left,
            " on its left and ",
            right,
            " on its right",
            choice,
            guided.state(space, state),
            "."
        )
    }
}

/// The first step is the whole run, so that a click shows its effect at once.
impl Story for Run {
    fn len(&self) -> usize {
        self.order.len() + 1
    }

    fn frame(&self, step: usize, _: &Viewing) -> Result<Frame> {
        let current = step.checked_sub(1).map(|last| self.order[last]);
        let position = &self.positions[current.unwrap_or(0)];
        let mut scene = self.scene.clone();
        let waiting = if step == 0 { &[][..] } else { &self.order[step..] };
        scene.items.retain(|item| !matches!(item.key, Key::Tag(at, _) if waiting.contains(&(at as usize))));
        let lit: Vec<Key> = current.into_iter().flat_map(|at| [Key::Tag(at as u32, 0), Key::Node(at as u32)]).collect();
        let picture = Picture {
            bounds: Some(self.scene.bounds()),
            clicks: self.clicks.clone(),
            ..Picture::with_active(scene, &lit)
        };
        let entry = position.below.filter(|_| step > 0).map(|[left, right]| (left, Some(right)));
        let table = into_space(&self.name, &self.guided, position.space, entry.as_slice());
        let sentence = match current {
            Some(_) => self.sentence(position),
            None => {
                "Each node shows its marks, under its state. Step forward to follow the run from the leaves up.".into()
            }
        };
        Ok(Frame {
            outcome: Some(self.outcome()),
            columns: vec![
                Column::of(0.6, noted(picture.into(), "click a node, or ε to add one")),
                Column::of(0.4, table),
            ],
            ..Frame::of(sentence, [])
        })
    }
}
