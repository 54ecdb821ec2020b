mod layout;
mod less_ink;

use super::automaton::Arrangement;
use super::forest::Spacing;
use super::geometry::along;
use super::*;
use crate::automaton::Bunfa;
use crate::testing::*;

/// Each way in which a scene is hard to read.
fn flaws(scene: &Scene) -> Vec<String> {
    let (mut boxes, mut flaws) = (Vec::new(), Vec::new());
    for item in &scene.items {
        match (item.key, item.shape.as_ref()) {
            (Key::Edge(from, to), Shape::Edge { path, label, .. }) => {
                boxes.extend(label.iter().map(|label| (item.key, label.frame)));
                let points: Vec<Point> = path.iter().flat_map(|curve| curve.samples(4.0)).collect();
                let crossed = scene.nodes().filter(|&(node, frame)| {
                    node != from && node != to && points.iter().any(|&at| frame.pill_distance(at) < 2.0)
                });
                flaws.extend(crossed.map(|(node, _)| format!("{:?} crosses node {node}", item.key)));
            }
            (_, Shape::Node { frame, .. } | Shape::Tag { frame, .. }) => boxes.push((item.key, frame.grown(-2.0))),
            _ => {}
        }
    }
    for (index, (key, frame)) in boxes.iter().enumerate() {
        flaws.extend(
            boxes[..index]
                .iter()
                .filter(|(_, earlier)| earlier.overlaps(*frame))
                .map(|(earlier, _)| format!("{key:?} overlaps {earlier:?}")),
        );
    }
    flaws
}

fn scene_of(automaton: &Bunfa) -> Scene {
    automaton::scene("A", automaton, &Arrangement::default())
}

fn picture(expression: &str) -> Scene {
    let crate::workbook::Value::Picture(scene) = evaluate(MANUAL, expression) else { panic!("{expression}") };
    scene.as_ref().clone()
}

fn drawn(rules: &str) -> (Bunfa, Arrangement) {
    let document = crate::workbook::Document::parse(rules);
    let block = document.block("A").unwrap();
    (block.automaton.as_ref().clone(), block.arrangement.clone())
}

#[test]
fn edges_clear_the_nodes_and_no_text_collides() {
    let mut random = Dice::seeded(50);
    for round in 0..120 {
        let most = if round % 20 == 0 { 120 } else { 10 };
        let automaton = Bunfa::from(&random_budfa(&mut random, most, 4, 2, [0.0, 0.4][round % 2]));
        assert_eq!(flaws(&scene_of(&automaton)), [""; 0], "round {round}");
    }
}

#[test]
fn the_algebra_graphs_of_the_manuals_automata_are_clean() {
    for name in ["A", "B", "C"] {
        for graph in ["action_graph(#)", "cayley(horizontal(transition(#)))", "cayley(vertical(transition(#)))"] {
            assert_eq!(flaws(&picture(&graph.replace('#', name))), [""; 0], "{graph} of {name}");
        }
    }
}

#[test]
fn parallel_edges_share_an_arrow_and_opposite_ones_bend_apart() {
    let document = crate::workbook::Document::parse("budfa A {\n x + p, q -> y\n y + p -> x\n}");
    let scene = scene_of(&document.block("A").unwrap().automaton);
    let middle_and_label = |key| match scene.find(key).unwrap().shape.as_ref() {
        Shape::Edge { path, label, .. } => (along(path, 0.5).0, label.as_ref().unwrap().lines[0].to_string()),
        _ => panic!(),
    };
    let (there, back) = (middle_and_label(Key::Edge(0, 1)), middle_and_label(Key::Edge(1, 0)));
    assert_eq!((there.1.as_str(), back.1.as_str()), ("p, q", "p"));
    assert!(there.0.distance(back.0) > 30.0);
}

#[test]
fn graphs_that_trip_layout_rs_are_drawn() {
    let rules = [(0, 3), (0, 2), (1, 4), (1, 4), (2, 0), (2, 4), (3, 1), (3, 4), (4, 0), (4, 1)];
    let lines: String =
        rules.iter().enumerate().map(|(index, (from, to))| format!("{from} + q{index} -> {to}\n")).collect();
    for (inside, nodes) in
        [(lines.as_str(), 5), ("", 0), ("x + q -> y\n y + q -> y\n place x at 0, 0\n place y at 0, 0\n", 2)]
    {
        let document = crate::workbook::Document::parse(format!("budfa A {{\n{inside}}}"));
        let block = document.block("A").unwrap();
        let scene = automaton::scene("A", &block.automaton, &block.arrangement);
        assert_eq!(scene.nodes().count(), nodes);
        assert!(scene.bounds().size().length().is_finite());
    }
}

#[test]
fn forests_keep_their_order_and_nodes_never_overlap() {
    for shape in all_forests(6, 1) {
        let shape = shape.relabel(|node| node % 3 == 0, "a-long-label");
        let frames = forest::frames(&shape, Spacing::PLAIN);
        for (node, frame) in frames.iter().enumerate() {
            assert!(
                frames[..node].iter().all(|earlier| earlier.min.y != frame.min.y || earlier.max.x < frame.min.x),
                "{shape}"
            );
            assert!(shape.parent(node).is_none_or(|parent| frames[parent].max.y < frame.min.y));
        }
    }
}
