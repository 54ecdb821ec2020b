//! A large forest folded around one node: its ancestors, its neighbours and its children, with counts for the rest.

use super::forest::tagged;
use super::geometry::{Rect, point};
use super::graph::TAG_HEIGHT;
use super::scene::{Key, Scene, Shape, pill_size};
use crate::base::error::Result;
use crate::base::grouped;
use crate::base::rich::{Rich, Role};
use crate::forest::{Builder, Forest};

/// An open row shows this many siblings, and a node this many ancestors.
const ACROSS: usize = 5;
const ABOVE: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Shown {
    Open(usize),
    /// Without its children.
    Closed(usize),
    /// Stands for a run of siblings, of which this one is in the middle.
    Gap(usize),
}

impl Shown {
    pub fn node(self) -> usize {
        let (Shown::Open(node) | Shown::Closed(node) | Shown::Gap(node)) = self;
        node
    }
}

pub struct Fold {
    pub scene: Scene,
    /// What each node of the scene is.
    pub shown: Vec<Shown>,
}

/// A node's label and what it shows, or the end of a node.
type Event = Option<(Option<String>, Shown)>;

fn events(forest: &Forest, focus: usize) -> Vec<Event> {
    let mut path: Vec<usize> = [focus].into_iter().chain(forest.ancestors(focus)).take(ABOVE + 2).collect();
    let top = if path.len() > ABOVE + 1 { path.pop() } else { None };
    let (mut events, mut after, mut parent) = (Vec::new(), Vec::new(), top);
    events.extend(top.map(|top| Some((Some("⋮".into()), Shown::Gap(top)))));
    for open in path.into_iter().rev().map(Some).chain([None]) {
        let row: Vec<usize> = forest.children(parent).collect();
        let middle = row.iter().position(|&node| Some(node) == open).unwrap_or(0);
        // A gap for one sibling would save nothing.
        let first = Some(middle.saturating_sub(ACROSS / 2).min(row.len().saturating_sub(ACROSS)))
            .filter(|&first| first > 1)
            .unwrap_or(0);
        let end = Some((middle + ACROSS / 2 + 1).max(ACROSS)).filter(|&end| end + 1 < row.len()).unwrap_or(row.len());
        let gap = |run: &[usize]| {
            run.get(run.len() / 2)
                .map(|&node| [Some((Some(format!("… {}", grouped(run.len() as u64))), Shown::Gap(node))), None])
        };
        let closed = |nodes: &[usize]| {
            nodes.iter().flat_map(|&node| [Some((None, Shown::Closed(node))), None]).collect::<Vec<Event>>()
        };
        events.extend(gap(&row[..first]).into_iter().flatten().chain(closed(&row[first..middle])));
        events.extend(open.map(|node| Some((None, Shown::Open(node)))));
        let later = closed(&row[middle + usize::from(open.is_some())..end]);
        after.push(
            open.map(|_| None)
                .into_iter()
                .chain(later)
                .chain(gap(&row[end..]).into_iter().flatten())
                .collect::<Vec<Event>>(),
        );
        parent = open;
    }
    events.extend(after.into_iter().rev().flatten());
    events
}

impl Fold {
    /// Folds a forest of more than `most` nodes around `focus`. Each node that is drawn has its `tag`.
    pub fn new(
        title: &str,
        forest: &Forest,
        focus: usize,
        most: usize,
        role: Role,
        tag: impl Fn(usize) -> Rich,
    ) -> Result<Fold> {
        if forest.len() <= most {
            return Ok(Fold {
                scene: tagged(title, forest, role, tag),
                shown: (0..forest.len()).map(Shown::Open).collect(),
            });
        }
        let (mut builder, mut shown) = (Builder::new(forest.alphabet()), Vec::new());
        for event in events(forest, focus.min(forest.len() - 1)) {
            match &event {
                Some((Some(text), _)) => builder.open_named(text)?,
                Some((None, what)) => builder.open(forest.label(what.node()))?,
                None => builder.close(),
            }
            shown.extend(event.map(|(_, what)| what));
        }
        let tag = |at: usize| if let Shown::Gap(_) = shown[at] { Rich::default() } else { tag(shown[at].node()) };
        let mut scene = tagged(title, &builder.finish(), role, tag);
        for (at, frame) in scene.nodes().collect::<Vec<_>>() {
            if let Shown::Closed(node) = shown[at as usize]
                && !forest.is_leaf(node)
            {
                let text = Rich::from(format!("+{}", grouped(forest.subtree(node).len() as u64 - 1)));
                let frame =
                    Rect::around(point(frame.center().x, frame.max.y + TAG_HEIGHT / 2.0), pill_size(&text, TAG_HEIGHT));
                scene.add(Key::Tag(at, 1), Shape::Tag { frame, text, role: Role::Plain });
            }
        }
        scene.emphasize(
            super::Emphasis::Faded,
            |key| matches!(key, Key::Edge(_, at) if matches!(shown[at as usize], Shown::Gap(_))),
        );
        Ok(Fold { scene, shown })
    }

    pub fn key_among(shown: &[Shown], node: usize) -> Option<Key> {
        shown
            .iter()
            .position(|shown| matches!(*shown, Shown::Open(same) | Shown::Closed(same) if same == node))
            .map(|at| Key::Node(at as u32))
    }
}
