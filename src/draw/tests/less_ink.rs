use super::*;
use crate::draw::automaton::Labels;
use std::collections::BTreeSet;

/// The ends of each arrow, and the words on it.
fn arrows(scene: &Scene) -> Vec<(u32, u32, Vec<String>)> {
    let arrow = |item: &Item| match (item.key, item.shape.as_ref()) {
        (Key::Edge(from, to), Shape::Edge { label: Some(label), .. }) => {
            let lines: Vec<String> = label.lines.iter().map(ToString::to_string).collect();
            Some((from, to, lines.join(", ").split(", ").map(String::from).collect()))
        }
        _ => None,
    };
    scene.items.iter().filter_map(arrow).collect()
}

fn arrows_with(automaton: &Bunfa, labels: Labels) -> Vec<(u32, u32, Vec<String>)> {
    let graph = automaton::graph_with("A", automaton, labels);
    arrows(&graph.scene(&graph.layered_layout()))
}

#[test]
fn short_labels_say_what_the_full_ones_do() {
    let mut random = Dice::seeded(5);
    let mut words_met = BTreeSet::new();
    for round in 0..200 {
        let automaton = match round % 3 {
            0 => random_bunfa(&mut random, 2),
            other => Bunfa::from(&random_budfa(&mut random, 3, 8, 2, [0.0, 0.1][other - 1])),
        };
        let all = || automaton.trees().map(|tree| automaton.piece(tree).text);
        let short = arrows_with(&automaton, Labels::Short);
        for ((from, _, words), (_, _, full)) in short.iter().zip(arrows_with(&automaton, Labels::Full)) {
            let is_listed = |tree: &String| short.iter().any(|arrow| arrow.0 == *from && arrow.2.contains(tree));
            let meant: Vec<String> = match words[0].as_str() {
                "all" => all().collect(),
                "else" => all().filter(|tree| !is_listed(tree)).collect(),
                _ => words.clone(),
            };
            assert_eq!(meant, full, "round {round}");
            words_met.insert(words[0].clone());
        }
    }
    assert!(words_met.contains("all") && words_met.contains("else"));
}

#[test]
fn labels_stay_long_if_a_state_is_called_else() {
    let (automaton, _) = drawn("budfa A {\n x + p, q, r -> y\n x + else -> x\n}");
    assert_eq!(arrows_with(&automaton, Labels::Short), arrows_with(&automaton, Labels::Full));
}

#[test]
fn an_involution_is_one_arrow_with_two_heads_in_every_export() {
    let scene = picture("cayley(monoid([2,1,3], [2,3,1]))");
    let count = |generator: u32, is_two_way: bool| {
        scene.items.iter().filter(|item| item.generator() == Some(generator) && item.is_two_way == is_two_way).count()
    };
    assert_eq!([count(0, true), count(0, false), count(1, true), count(1, false)], [3, 0, 0, 6]);
    // The arrow into the identity is one more.
    let svg = svg::document(&scene);
    assert_eq!(svg.matches("<g class=\"edge").count(), 10);
    assert_eq!(svg.matches("<polygon").count(), 13);
    assert_eq!(tikz::picture(&scene).matches("-- cycle").count(), 13);
    assert_eq!(tikz::picture(&scene).matches("dash pattern").count(), 6);
    assert_eq!(dot::document(&scene).matches(" -> ").count(), 10);
    assert_eq!(dot::document(&scene).matches("dir=both").count(), 3);
}

#[test]
fn generators_differ_in_colour_and_in_dash() {
    let looks = || 0..svg::GENERATOR_LOOKS;
    let colours: BTreeSet<_> = looks().map(svg::generator_colour).collect();
    let dashes: BTreeSet<Vec<_>> =
        looks().map(|look| svg::generator_dashes(look).map(f64::to_bits).collect()).collect();
    assert_eq!([colours.len(), dashes.len()], [looks().len(); 2]);
}
