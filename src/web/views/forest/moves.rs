//! Where keys and drops take a node.

use crate::draw::geometry::point;
use crate::draw::{Point, Scene};
use crate::forest::Forest;
use crate::forest::edit::Slot;

fn neighbours(forest: &Forest, node: usize) -> (Option<usize>, Option<usize>) {
    let siblings = || forest.children(forest.parent(node));
    (siblings().take_while(|&sibling| sibling < node).last(), siblings().find(|&sibling| sibling > node))
}

/// The node that an arrow key goes to.
pub fn towards(forest: &Forest, node: usize, direction: Point) -> Option<usize> {
    match (direction.x as i8, direction.y as i8) {
        (-1, _) => neighbours(forest, node).0,
        (1, _) => neighbours(forest, node).1,
        (_, -1) => forest.parent(node),
        _ => forest.children(Some(node)).next(),
    }
}

/// Where Alt with an arrow key puts a subtree: past a sibling, out of its parent, or under its left sibling.
pub fn shifted(forest: &Forest, node: usize, direction: Point) -> Option<Slot> {
    match (direction.x as i8, direction.y as i8) {
        (-1, _) => neighbours(forest, node).0.map(Slot::Before),
        (1, _) => neighbours(forest, node).1.map(Slot::After),
        (_, -1) => forest.parent(node).map(Slot::After),
        _ => neighbours(forest, node).0.map(Slot::LastChild),
    }
}

/// The slot nearest to `at` outside the moving subtrees, and where to mark it. On or below a node, that is a child's.
pub fn drop_slot(forest: &Forest, scene: &Scene, moving: &[usize], at: Point) -> Option<(Slot, Point)> {
    let staying = scene
        .nodes()
        .map(|(node, frame)| (node as usize, frame))
        .filter(|(node, _)| !moving.iter().any(|&root| forest.subtree(root).contains(node)));
    let (node, frame) = staying.min_by(|one, other| one.1.pill_distance(at).total_cmp(&other.1.pill_distance(at)))?;
    let center = frame.center();
    Some(if frame.pill_distance(at) < 0.0 || at.y > frame.max.y + 10.0 {
        (Slot::LastChild(node), point(center.x, frame.max.y + 14.0))
    } else if at.x < center.x {
        (Slot::Before(node), point(frame.min.x - 8.0, center.y))
    } else {
        (Slot::After(node), point(frame.max.x + 8.0, center.y))
    })
}
