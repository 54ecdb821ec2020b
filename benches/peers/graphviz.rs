//! Laying out and drawing, from a file to SVG. `dot` gets our own DOT export, which has no places.

use crate::process::{ours, quickest, scratch_file};
use crate::shared::{Tables, heading, with_files};
use crate::worker;
use forestlab::Format;

const PATIENCE_SECONDS: u32 = 30;

fn dot(runs: usize, graph: &str) -> Option<crate::process::Run> {
    quickest(runs, PATIENCE_SECONDS, "dot", &["-Tsvg", scratch_file("graph.dot", graph).to_str().unwrap()])
}

pub fn compare() -> bool {
    heading(&["states, with three arrows each", "ours", "dot", "times as fast (at least 10)"]);
    let rows = [60, 250].map(|states| {
        let file = Tables::random(states, 3).gap();
        let ours = ours(3, "A", &scratch_file("graph.g", &file), &["--as", "svg"]).expect("we draw it").milliseconds;
        let theirs = dot(3, &with_files("", &[("A", &file)]).evaluate("A", Format::Dot).unwrap().text);
        let (over, theirs) = theirs.map_or(("over ", f64::from(PATIENCE_SECONDS) * 1e3), |run| ("", run.milliseconds));
        println!("| {states} | {ours:.0} ms | {over}{theirs:.0} ms | {over}{:.0} |", theirs / ours);
        worker::measure(&format!("draw {states} states"), &file, "A", Format::Svg);
        theirs >= 10.0 * ours
    });
    !rows.contains(&false)
}

type Point = [f64; 2];

/// Both write an edge as a `g` of that class, with a path of one `M` and then cubic curves.
fn edges(svg: &str) -> Vec<Vec<Point>> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(svg, options).unwrap();
    let groups =
        document.descendants().filter(|node| node.attribute("class").is_some_and(|class| class.starts_with("edge")));
    let flattened = |course: &str| {
        let numbers: Vec<f64> = course.split(['M', 'C', ',', ' ']).filter_map(|number| number.parse().ok()).collect();
        let points = numbers.as_chunks::<2>().0;
        let at = |curve: &[Point], t: f64| {
            let weights = [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
            [0, 1].map(|axis| curve.iter().zip(weights).map(|(point, weight)| point[axis] * weight).sum())
        };
        let curves = points.windows(4).step_by(3);
        [points[0]]
            .into_iter()
            .chain(curves.flat_map(|curve| (1..=17).map(move |step| at(curve, f64::from(step) / 17.0))))
            .collect()
    };
    groups.filter_map(|group| group.children().find_map(|child| child.attribute("d"))).map(flattened).collect()
}

/// The pairs of edges that cross.
fn crossings_in(svg: &str) -> usize {
    let is_left = |line: &[Point], at: Point| {
        (line[1][0] - line[0][0]) * (at[1] - line[0][1]) > (line[1][1] - line[0][1]) * (at[0] - line[0][0])
    };
    let parts = |line: &[Point], ends: &[Point]| is_left(line, ends[0]) != is_left(line, ends[1]);
    let cross =
        |one: &[Point], other: &[Point]| one.windows(2).any(|a| other.windows(2).any(|b| parts(a, b) && parts(b, a)));
    let edges = edges(svg);
    (0..edges.len()).map(|at| edges[..at].iter().filter(|other| cross(&edges[at], other)).count()).sum()
}

/// Of each drawn automaton among the examples, without its places. There is no target.
pub fn crossings() -> bool {
    let mut files: Vec<_> = std::fs::read_dir("www/examples").unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    heading(&["automaton", "arrows", "ours", "dot"]);
    let mut totals = [0; 3];
    for file in files.iter().filter(|file| file.extension().is_some_and(|kind| kind == "fl")) {
        let text = std::fs::read_to_string(file).unwrap();
        let drawn = text
            .lines()
            .filter_map(|line| line.strip_prefix("budfa ").or(line.strip_prefix("bunfa "))?.strip_suffix(" {"));
        for name in drawn {
            let mut workbook = with_files(&text, &[("", ""); 0]);
            let [ours, graph] = [Format::Svg, Format::Dot]
                .map(|format| workbook.evaluate(&format!("as_bunfa({name})"), format).unwrap().text);
            let counts = [edges(&ours).len(), crossings_in(&ours), crossings_in(&dot(1, &graph).unwrap().output)];
            println!(
                "| {name} of {} | {} | {} | {} |",
                file.file_name().unwrap().display(),
                counts[0],
                counts[1],
                counts[2]
            );
            totals = [0, 1, 2].map(|column| totals[column] + counts[column]);
        }
    }
    println!("| in all | {} | {} | {} |", totals[0], totals[1], totals[2]);
    true
}
