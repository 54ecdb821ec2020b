//! Places a few new nodes among others that stay put. Each takes the cheapest point of a lattice around its neighbours.

use super::tangle::Tangle;
use crate::draw::geometry::{Point, Rect, point};
use crate::draw::graph::Graph;
use crate::draw::plan::Figure;

/// How far from a neighbour a new node may go, in cells.
const REACH: i32 = 5;

pub fn place_among(graph: &Graph, given: &[Option<Point>]) -> Vec<Point> {
    let Some(bounds) = given.iter().flatten().map(|&at| Rect::between(at, at)).reduce(Rect::union) else {
        return super::place(graph);
    };
    let lined_up = in_a_row_below(given, bounds);
    if given.iter().all(Option::is_some) || !super::is_small(graph) {
        return lined_up;
    }
    let figure = Figure::new(graph);
    let spacing = super::spacing(&figure) + point(20.0, 20.0);
    let mut tangle = Tangle::new(&figure, spacing, &lined_up);
    tangle.surround(bounds);
    let new = (0..given.len()).filter(|&node| given[node].is_none());
    // The second round lets each see where the others went.
    for node in new.clone().chain(new) {
        let at = cheapest_place(&tangle, node, bounds.max);
        tangle.put(node, at);
    }
    tangle.centers().to_vec()
}

fn in_a_row_below(given: &[Option<Point>], bounds: Rect) -> Vec<Point> {
    let mut row = (0..).map(|rank| point(bounds.min.x + 170.0 * f64::from(rank), bounds.max.y + 190.0));
    given.iter().filter_map(|&at| at.or_else(|| row.next())).collect()
}

/// Near a neighbour of `node`, or near `corner`, where there is always room.
fn cheapest_place(tangle: &Tangle, node: usize, corner: Point) -> Point {
    let cell = tangle.spacing * 0.5;
    let neighbours = (0..tangle.degree(node).min(3)).map(|index| tangle.centers()[tangle.neighbour(node, index)]);
    let mut best = tangle.centers()[node];
    let mut least = tangle.cost(node, best, f64::MAX);
    for anchor in neighbours.chain([corner]) {
        for (column, row) in (-REACH..=REACH).flat_map(|column| (-REACH..=REACH).map(move |row| (column, row))) {
            let at = anchor + point(f64::from(column) * cell.x, f64::from(row) * cell.y);
            let cost = tangle.cost(node, at, least);
            if cost < least && tangle.has_room(node, at, tangle.centers()) {
                best = at;
                least = cost;
            }
        }
    }
    best
}
