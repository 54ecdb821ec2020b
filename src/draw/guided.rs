//! Pictures of a guided tree automaton: its guide, a run, and the diagram of one transition.

use super::allow_picture;
use super::forest::tagged;
use super::graph::{Graph, Node};
use super::scene::{Emphasis, Item, Key, Scene, Shape};
use crate::base::counted;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::base::rich::{Piece, Rich, Role};
use crate::forest::{Alphabet, Builder};
use crate::guided::{Behavior, Gta, Space, Tree};
use crate::logic::Guided;

fn node(id: usize, text: Piece, tags: Vec<Rich>) -> Node {
    let role = if text.role == Role::Plain { Role::Label } else { text.role };
    Node { id: id as u32, text: text.into(), role, is_initial: id == 0, is_accepting: false, tags }
}

/// Gives each node its space's colour and number.
fn colour(scene: &mut Scene, space: impl Fn(usize) -> Space) {
    scene.classify(|node| Some(space(node as usize) as u32));
}

pub fn guide(automaton: &Gta) -> Scene {
    let (guide, mut graph) = (&automaton.guide, Graph::new("The guide"));
    for (space, (name, &count)) in guide.names.iter().zip(&automaton.counts).enumerate() {
        graph.add_node(node(space, Piece::new(Role::Plain, name), vec![counted(count, "state").into()]));
    }
    for (space, children) in (0..).zip(&guide.children) {
        children.iter().zip(["left", "right"]).for_each(|(&child, side)| graph.connect(space, child as u32, || side));
    }
    let mut scene = graph.scene(&graph.layout());
    colour(&mut scene, |space| space);
    scene
}

/// A position of a tree, or an empty tree below one, in a run.
pub struct Position {
    pub space: Space,
    /// Its number in the tree, unless it is empty.
    pub node: Option<usize>,
    /// Its parent's number and its side, unless it is the root.
    pub place: Option<(usize, usize)>,
    /// Its children's states, unless it is empty.
    pub below: Option<[u32; 2]>,
    pub state: u32,
}

/// Each position shows the tracks that are 1 in it, under its state. The picture's nodes are the positions returned.
pub fn run(title: &str, guided: &Guided, tree: &Tree) -> Result<(Scene, Vec<Position>)> {
    let (automaton, states) = (&guided.automaton, guided.automaton.run(tree));
    let state_of = |node: Option<usize>| node.map_or(0, |node| states[node]);
    let (mut builder, mut positions) = (Builder::new(&Alphabet::default()), Vec::new());
    // `None` closes a node.
    let mut pending = vec![Some(((!tree.0.is_empty()).then_some(0), 0, None))];
    while let Some(next) = pending.pop() {
        let Some((node, space, place)) = next else {
            builder.close();
            continue;
        };
        let content = node.map(|node| &tree.0[node]);
        let ones = content.map(|node| node.ones.iter().map(|&track| guided.track_name(track)).collect::<Vec<_>>());
        builder
            .open_named(&ones.map_or("ε".into(), |ones| if ones.is_empty() { "·".into() } else { ones.join(" ") }))?;
        positions.push(Position {
            space,
            node,
            place,
            below: content.map(|node| node.children.map(state_of)),
            state: state_of(node),
        });
        pending.push(None);
        if let Some((node, content)) = node.zip(content) {
            let child =
                |side: usize| (content.children[side], automaton.guide.children[space][side], Some((node, side)));
            pending.extend([1, 0].map(child).map(Some));
        }
    }
    let is_empty = |node: u32| positions[node as usize].below.is_none();
    let tag = |node: usize| {
        if is_empty(node as u32) && node > 0 {
            Rich::default()
        } else {
            guided.state(positions[node].space, positions[node].state).into()
        }
    };
    let mut scene = tagged(title, &builder.finish(), Role::Horizontal, tag);
    if automaton.counts.len() > 1 {
        colour(&mut scene, |node| positions[node].space);
    }
    for item in &mut scene.items {
        match (item.key, item.shape.as_ref()) {
            (Key::Edge(_, node), _) if is_empty(node) => item.emphasis = Emphasis::Faded,
            (Key::Node(node), Shape::Node { frame, .. }) if is_empty(node) => {
                let shape = Shape::Tag { frame: frame.grown(-7.0), text: "ε".into(), role: Role::Plain };
                *item = Item::new(item.key, shape);
            }
            _ => {}
        }
    }
    Ok((scene, positions))
}

pub fn diagram(guided: &Guided, space: Space, root: Behavior) -> Result<Scene> {
    let (mut found, mut graph, mut edges) =
        (Interner::starting_with(root), Graph::new("The transition's BDD"), Vec::new());
    while let Some(&behavior) = found.get(graph.nodes.len()) {
        allow_picture(found.len())?;
        let (id, test) = (graph.nodes.len(), behavior.node(&guided.automaton.nodes));
        graph.add_node(match behavior.value() {
            Some(value) => Node {
                is_accepting: space == 0 && guided.automaton.accepting[value as usize],
                ..node(id, guided.state(space, value), Vec::new())
            },
            None => {
                edges.extend(test.next.iter().zip(["0", "1"]).map(|(next, bit)| (id as u32, found.intern(next), bit)));
                node(id, Piece::new(Role::Label, guided.track_name(test.track)), Vec::new())
            }
        });
    }
    edges.into_iter().for_each(|(from, to, bit)| graph.connect(from, to, || bit));
    Ok(graph.scene(&graph.layout()))
}
