//! A scene as a Graphviz graph. Graphviz does its own layout.

use super::scene::{Emphasis, Key, Scene, Shape};
use super::svg::{generator_colour, generator_dashes};
use crate::base::rich::Role;
use rustc_hash::FxHashMap;
use std::fmt::Write;

/// Graphviz reads backslash escapes and HTML entities even in a plain label.
fn label(lines: &[String]) -> String {
    let escape = |line: &String| {
        line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace(char::is_control, " ")
    };
    format!("\"{}\"", lines.iter().map(escape).collect::<Vec<_>>().join("\\n"))
}

/// Graphviz has only two kinds of dash, so this takes the nearer.
fn generator_look(generator: u32) -> String {
    let style = match generator_dashes(generator).next() {
        None => "solid",
        Some(dash) if dash < 3.0 => "dotted",
        Some(_) => "dashed",
    };
    format!(", color=\"{}\", style={style}", generator_colour(generator))
}

pub fn document(scene: &Scene) -> String {
    let mut tags: FxHashMap<u32, Vec<String>> = FxHashMap::default();
    for item in &scene.items {
        if let (Key::Tag(node, _), Shape::Tag { text, .. }) = (item.key, item.shape.as_ref()) {
            tags.entry(node).or_default().push(text.to_string());
        }
    }
    let mut out = String::from("digraph {\n");
    out += if scene.flows_down { "  ordering=out;\n" } else { "  rankdir=LR;\n" };
    for item in &scene.items {
        let emphasis = match item.emphasis {
            Emphasis::Normal => "",
            Emphasis::Faded => ", color=gray",
            Emphasis::Active | Emphasis::Selected => ", penwidth=3",
            Emphasis::Problem => ", color=red",
        };
        let _ = match (item.key, item.shape.as_ref()) {
            (Key::Node(node), Shape::Node { text, role, is_accepting, frame }) => {
                let shape = match (role, frame.size().x > frame.size().y, is_accepting) {
                    (Role::Vertical, ..) => "box",
                    (_, true, true) => "ellipse, peripheries=2",
                    (_, true, false) => "ellipse",
                    (_, false, true) => "doublecircle",
                    (_, false, false) => "circle",
                };
                let tags = tags.get(&node).map_or(String::new(), |tags| format!(", xlabel={}", label(tags)));
                writeln!(out, "  n{node} [label={}, shape={shape}{tags}{emphasis}];", label(&[text.to_string()]))
            }
            (Key::Edge(from, to), Shape::Edge { tip, label: caption, .. }) => {
                let lines: Vec<String> =
                    caption.iter().flat_map(|caption| &caption.lines).map(ToString::to_string).collect();
                let heads = match (tip, item.is_two_way) {
                    (None, _) => ", arrowhead=none",
                    (_, true) => ", dir=both",
                    (_, false) => "",
                };
                let look = item.generator().map_or(String::new(), generator_look);
                writeln!(out, "  n{from} -> n{to} [label={}{heads}{look}{emphasis}];", label(&lines))
            }
            (Key::Entry(node), _) => {
                writeln!(out, "  entry{node} [shape=point, style=invis];\n  entry{node} -> n{node};")
            }
            _ => Ok(()),
        };
    }
    out + "}\n"
}
