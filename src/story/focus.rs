//! A few states with their neighbours around them, at a size that can be read.

use crate::automaton::{Bunfa, HState};
use crate::base::interner::Interner;
use crate::draw::geometry::point;
use crate::draw::{Point, Scene, automaton};

/// In a lower room, a ring cannot be read whole.
pub const LEAST_HEIGHT: f64 = 385.0;
/// In the middle, one under another.
const MAX_CENTRES: usize = 2;
/// Between two neighbours on the ring.
const SPACING: f64 = 175.0;
/// In a larger automaton, the search for predecessors would take too long for each step.
const MAX_SEARCHED_RULES: usize = 1 << 18;

/// How many neighbours a ring in this room has places for.
pub fn ring_capacity(room: Point) -> usize {
    let radius = radii(room);
    ((3.1 * (radius.x + radius.y) / SPACING) as usize).clamp(4, 9)
}

fn radii(room: Point) -> Point {
    point((room.x / 2.0 - 60.0).clamp(220.0, 380.0), (room.y / 2.0 - 36.0).clamp(165.0, 250.0))
}

/// Places on an ellipse around the origin: first `ahead` at its right, from the top, and then `behind` at its left.
pub fn ring(ahead: usize, behind: usize, room: Point) -> Vec<Point> {
    let radius = radii(room);
    let apart = (360.0 / (ahead + behind).max(1) as f64).min(56.0);
    let fan = |count: usize, middle: f64| {
        (0..count).map(move |index| middle + apart * (index as f64 - (count as f64 - 1.0) / 2.0))
    };
    let angles = fan(ahead, 0.0).chain(fan(behind, 180.0));
    angles.map(Point::at_angle).map(|unit| point((unit.x * radius.x).round(), (unit.y * radius.y).round())).collect()
}

/// The `centres` with their tags and arrows, and the number of neighbours for which there was no room.
/// The `wanted` neighbours come first. Without a centre, the initial state is one.
pub fn scene(
    title: &str,
    automaton: &Bunfa,
    centres: &[HState],
    wanted: &[HState],
    hidden: Option<HState>,
    room: Point,
) -> (Scene, usize) {
    let start = [automaton.initial.first().copied().unwrap_or(HState(0))];
    let mut shown = Interner::default();
    let centres = if centres.is_empty() { &start } else { centres };
    centres.iter().take(MAX_CENTRES).for_each(|centre| _ = shown.intern(centre));
    let centres = shown.to_vec();

    let is_visible = |row: &HState| Some(*row) != hidden;
    let successors = centres.iter().flat_map(|&row| automaton.gamma_from(row)).map(|(_, to)| to).filter(is_visible);
    wanted.iter().copied().chain(successors).for_each(|row| _ = shown.intern(&row));
    let ahead = shown.len() - centres.len();
    let entering = automaton
        .gamma_rules()
        .take(MAX_SEARCHED_RULES)
        .filter(|(from, _, to)| centres.contains(to) && is_visible(from));
    let entering: Vec<_> = entering.filter(|(from, ..)| !centres.contains(from)).collect();
    entering.iter().for_each(|(from, ..)| _ = shown.intern(from));

    let all = shown.len() - centres.len();
    let around = all.min(ring_capacity(room) + 2 - 2 * centres.len());
    let ahead = ahead.min(around);
    let mut rows = shown[..centres.len() + around].to_vec();
    // In the order of their numbers, the neighbours keep their places while the centre stays.
    rows[centres.len()..][..ahead].sort_unstable();
    let mut graph = automaton::part(title, automaton, rows.iter().copied(), centres.iter().copied());
    graph.nodes[centres.len()..].iter_mut().for_each(|neighbour| neighbour.tags.clear());
    for (from, tree, to) in entering {
        graph.connect(from.0, to.0, || automaton.piece(tree));
    }
    automaton::shorten_labels(&mut graph, automaton);
    let middle = if centres.len() == 1 { vec![point(0.0, 0.0)] } else { vec![point(-30.0, -85.0), point(-30.0, 85.0)] };
    let scene = graph.scene(&[middle, ring(ahead, around - ahead, room)].concat());
    (automaton::with_missing_tags(scene, automaton), all - around)
}
