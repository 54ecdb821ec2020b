//! Laying out and drawing, from a file to SVG. `dot` gets our own DOT export, which has no places.

use crate::process::{ours, quickest, scratch_file};
use crate::shared::{Tables, heading, with_files};
use crate::worker;
use forestlab::Format;

const PATIENCE_SECONDS: u32 = 30;

pub fn dot(runs: usize, graph: &str) -> Option<crate::process::Run> {
    quickest(runs, PATIENCE_SECONDS, "dot", &["-Tsvg", scratch_file("graph.dot", graph).to_str().unwrap()])
}

/// The states of a random automaton, and how many times as fast as `dot` we must draw it.
const TARGETS: [(usize, Option<f64>); 3] = [(30, None), (60, Some(1.0)), (250, Some(10.0))];
/// A worker has 300 ms for 30 states, and may take one and a half times the native time.
const MILLISECONDS_FOR_30: f64 = 200.0;

pub fn compare() -> bool {
    heading(&["states, with three arrows each", "ours", "dot", "times as fast", "target"]);
    let rows = TARGETS.map(|(states, factor)| {
        let file = Tables::random(states, 3).gap();
        let ours = ours(3, "A", &scratch_file("graph.g", &file), &["--as", "svg"]).expect("we draw it").milliseconds;
        let theirs = dot(3, &with_files("", &[("A", &file)]).evaluate("A", Format::Dot).unwrap().text);
        let (over, theirs) = theirs.map_or(("over ", f64::from(PATIENCE_SECONDS) * 1e3), |run| ("", run.milliseconds));
        let (target, is_met) = match factor {
            Some(factor) => (format!("{factor} times"), theirs >= factor * ours),
            None => (format!("{MILLISECONDS_FOR_30} ms"), ours <= MILLISECONDS_FOR_30),
        };
        println!("| {states} | {ours:.0} ms | {over}{theirs:.0} ms | {over}{:.1} | {target} |", theirs / ours);
        worker::measure(&format!("draw {states} states"), &file, "A", Format::Svg);
        is_met
    });
    !rows.contains(&false)
}
