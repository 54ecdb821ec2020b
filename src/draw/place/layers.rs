//! Places a graph's nodes in columns, with layout-rs.
//!
//! Given a whole automaton, layout-rs can panic or take exponential time in its cycle check. So it gets a skeleton:
//! no labels, and only the edges from one breadth-first depth to the next, in order of depth.

use crate::draw::geometry::{Point, Rect, point};
use crate::draw::graph::Graph;
use layout::core::base::Orientation;
use layout::core::geometry;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use layout::topo::placer::Placer;

/// Past this many nodes, reordering the columns to cut crossings takes too long.
const MAX_REORDERED: usize = 80;

pub fn in_layers(graph: &Graph) -> Vec<Point> {
    if graph.nodes.is_empty() {
        return Vec::new();
    }
    let Skeleton { order, edges, .. } = skeleton(graph);
    let room = room_for_each(graph);
    let mut visual = VisualGraph::new(Orientation::LeftToRight);
    visual.dag.set_validate(false);
    let mut handles = vec![None; graph.nodes.len()];
    for node in order {
        let size = geometry::Point::new(room[node].x, room[node].y);
        let element = Element::create(ShapeKind::new_box(""), StyleAttr::simple(), Orientation::LeftToRight, size);
        handles[node] = Some(visual.add_node(element));
    }
    let handles: Vec<_> = handles.into_iter().flatten().collect();
    edges.into_iter().for_each(|(from, to)| visual.add_edge(Arrow::simple(""), handles[from], handles[to]));
    visual.to_valid_dag();
    visual.split_text_edges();
    visual.split_long_edges(graph.nodes.len() > MAX_REORDERED);
    Placer::new(&mut visual).layout(false);
    let snap = |value: f64| (value / 10.0).round() * 10.0;
    let mut centers: Vec<Point> =
        handles.iter().map(|&handle| visual.pos(handle).center()).map(|at| point(at.x, at.y)).collect();
    fold_tall_columns(&mut centers, &room);
    centers.into_iter().map(|center| point(snap(center.x), snap(center.y))).collect()
}

/// Depths grow wide quickly, so a large graph comes out as a tall ribbon. This deals each column out into several.
fn fold_tall_columns(centers: &mut [Point], room: &[Point]) {
    let bounds = centers.iter().map(|&at| Rect::between(at, at)).reduce(Rect::union).unwrap_or_default();
    if centers.len() < 20 || bounds.size().y < 1.5 * bounds.size().x {
        return;
    }
    let cell = room.iter().fold(point(0.0, 0.0), |cell, size| point(cell.x.max(size.x), cell.y.max(size.y)))
        + point(70.0, 60.0);
    let tallest = (centers.len() as f64).sqrt().ceil() as usize;
    let mut nodes: Vec<(i64, i64, usize)> =
        centers.iter().enumerate().map(|(node, at)| (at.x as i64, at.y as i64, node)).collect();
    nodes.sort_unstable();
    let mut first = 0;
    for column in nodes.chunk_by(|one, other| other.0 - one.0 < 40) {
        let (mut column, parts) = (column.to_vec(), column.len().div_ceil(tallest));
        column.sort_by_key(|&(_, y, _)| y);
        for (index, &(_, _, node)) in column.iter().enumerate() {
            // Each part sits a little lower than the last, so that few nodes are in line.
            let down = (index as f64 - column.len() as f64 / 2.0) / parts as f64;
            centers[node] = point((first + index % parts) as f64 * cell.x, down * cell.y);
        }
        first += parts;
    }
}

/// Each node's size with its tags, its loop and the labels between columns. layout-rs adds 60 all round.
fn room_for_each(graph: &Graph) -> Vec<Point> {
    let mut labels = point(0.0, 0.0);
    let mut loops = vec![0.0; graph.nodes.len()];
    for edge in &graph.edges {
        let size = edge.label_size();
        if edge.from == edge.to {
            loops[edge.from] = size.y;
        } else {
            labels = point(labels.x.max(size.x), labels.y.max(size.y));
        }
    }
    let crowding = (graph.edges.len() as f64 / graph.nodes.len() as f64 - 2.5).clamp(0.0, 4.0) * 25.0;
    let room = graph.nodes.iter().zip(loops).map(|(node, loop_height)| {
        let width = node.size().x.max(node.tags_size().x) + labels.x.clamp(50.0, 140.0) + crowding;
        point(width, node.size().y + node.tags_size().y.max(loop_height).max(labels.y) + 30.0 + crowding / 2.0)
    });
    room.collect()
}

/// Whether the graph has no cycles but loops, by Kahn's algorithm.
pub fn is_acyclic(graph: &Graph) -> bool {
    let arrows = || graph.edges.iter().filter(|edge| !edge.is_loop());
    let mut entering = vec![0; graph.nodes.len()];
    arrows().for_each(|edge| entering[edge.to] += 1);
    let mut sources: Vec<usize> = (0..entering.len()).filter(|&node| entering[node] == 0).collect();
    while let Some(source) = sources.pop() {
        for edge in arrows().filter(|edge| edge.from == source && !edge.is_two_way) {
            entering[edge.to] -= 1;
            sources.extend((entering[edge.to] == 0).then_some(edge.to));
        }
    }
    entering.iter().all(|&count| count == 0)
}

/// The layer of each node.
pub fn depths(graph: &Graph) -> Vec<usize> {
    skeleton(graph).depths
}

struct Skeleton {
    depths: Vec<usize>,
    /// The nodes in order of depth.
    order: Vec<usize>,
    /// The edges from one depth to the next, in order of depth.
    edges: Vec<(usize, usize)>,
}

fn skeleton(graph: &Graph) -> Skeleton {
    let count = graph.nodes.len();
    let (mut successors, mut entering) = (vec![Vec::new(); count], vec![0; count]);
    for edge in graph.edges.iter().filter(|edge| edge.from != edge.to) {
        successors[edge.from].push(edge.to);
        entering[edge.to] += 1;
        if edge.is_two_way {
            successors[edge.to].push(edge.from);
            entering[edge.from] += 1;
        }
    }
    // A sink that many nodes fall into would land in the second column; it reads better in the last.
    let is_drain = |node: usize| successors[node].is_empty() && entering[node] > 1 && !graph.nodes[node].is_initial;
    let (mut depths, mut order) = (vec![usize::MAX; count], Vec::new());
    let initial: Vec<usize> = (0..count).filter(|&node| graph.nodes[node].is_initial).collect();
    for roots in [initial].into_iter().chain((0..count).map(|node| vec![node])) {
        let mut next = order.len();
        let mut visit = |order: &mut Vec<usize>, node: usize, parent: Option<usize>| {
            if depths[node] == usize::MAX && !is_drain(node) {
                depths[node] = parent.map_or(0, |parent| depths[parent] + 1);
                order.push(node);
            }
        };
        roots.into_iter().for_each(|root| visit(&mut order, root, None));
        while let Some(&node) = order.get(next) {
            successors[node].iter().for_each(|&successor| visit(&mut order, successor, Some(node)));
            next += 1;
        }
    }
    for &node in &order {
        for &drain in successors[node].iter().filter(|&&successor| is_drain(successor)) {
            depths[drain] =
                if depths[drain] == usize::MAX { depths[node] + 1 } else { depths[drain].max(depths[node] + 1) };
        }
    }
    order.extend((0..count).filter(|&node| is_drain(node)));
    order.sort_by_key(|&node| depths[node]);
    let edges = order.iter().flat_map(|&from| successors[from].iter().map(move |&to| (from, to)));
    let edges = edges.filter(|&(from, to)| depths[to] == depths[from] + 1).collect();
    Skeleton { depths, order, edges }
}
