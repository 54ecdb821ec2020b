//! How hard our pictures are to read, beside those that `dot` makes of our DOT export. `clutter.cjs` does the counting.

use crate::formulas::Formulas;
use crate::graphviz::dot;
use crate::process::scratch_file;
use crate::shared::{heading, with_files};
use forestlab::Format;
use serde::Deserialize;
use std::ops::RangeInclusive;
use std::process::Command;

const MOST_OF_DOTS_CROSSINGS: f64 = 0.7;
const ARROWS_A_COLLISION: usize = 50;

const RANDOM_PICTURES: usize = 60;
const RANDOM_NODES: RangeInclusive<usize> = 5..=30;
const MOST_RANDOM_ARROWS: usize = 130;

struct Picture {
    expression: String,
    svg: String,
    dot: String,
}

#[derive(Deserialize)]
struct Clutter {
    nodes: usize,
    arrows: usize,
    crossings: usize,
    collisions: usize,
    /// The median text's size in pixels, once the picture is fitted into 1100 × 560.
    fitted: f64,
}

pub fn compare() -> bool {
    let of_table = report("pictures.tsv", &table());
    let of_random = report("random formulas", &random());
    of_table && of_random
}

/// `None` if it is too large to draw.
fn picture(alphabet: &str, expression: &str) -> Option<Picture> {
    let mut workbook = with_files("", &[("", ""); 0]);
    workbook.set_alphabet(alphabet).unwrap();
    let svg = workbook.evaluate(expression, Format::Svg).ok()?.text;
    let dot = workbook.evaluate(expression, Format::Dot).ok()?.text;
    Some(Picture { expression: expression.into(), svg, dot })
}

fn table() -> Vec<Picture> {
    let rows = include_str!("pictures.tsv").lines().skip(1).filter_map(|line| line.split_once('\t'));
    rows.map(|(alphabet, expression)| picture(alphabet, expression).expect("we draw it")).collect()
}

fn random() -> Vec<Picture> {
    let mut formulas = Formulas::with_seed(1);
    let mut pictures: Vec<Picture> = Vec::new();
    while pictures.len() < RANDOM_PICTURES {
        let drawn = picture("a,b", &formulas.picture(pictures.len()));
        let is_wanted = |new: &Picture| {
            RANDOM_NODES.contains(&new.svg.matches("<g class=\"node").count())
                && new.svg.matches("<g class=\"edge").count() <= MOST_RANDOM_ARROWS
                && pictures.iter().all(|known| known.dot != new.dot)
        };
        pictures.extend(drawn.filter(is_wanted));
    }
    pictures
}

fn count(svgs: impl Iterator<Item = String>) -> Vec<Clutter> {
    let files = svgs.enumerate().map(|(index, svg)| scratch_file(&format!("clutter-{index}.svg"), &svg));
    let output = Command::new("node").arg("benches/peers/clutter.cjs").args(files).output().expect("Node");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Prints a row for each picture, and says whether the sums meet the targets.
fn report(title: &str, pictures: &[Picture]) -> bool {
    let ours = count(pictures.iter().map(|picture| picture.svg.clone()));
    let theirs = count(pictures.iter().map(|picture| dot(1, &picture.dot).expect("dot draws it").output));
    heading(&[title, "nodes", "arrows", "crossings", "dot's", "collisions", "dot's", "fitted text", "dot's"]);
    for ((picture, ours), theirs) in pictures.iter().zip(&ours).zip(&theirs) {
        print!("| `{}` | {} | {} ", picture.expression.replace('|', "\\|"), ours.nodes, ours.arrows);
        print!("| {} | {} | {} | {} ", ours.crossings, theirs.crossings, ours.collisions, theirs.collisions);
        println!("| {:.0} px | {:.0} px |", ours.fitted, theirs.fitted);
    }
    let sums = |figure: fn(&Clutter) -> usize| [&ours, &theirs].map(|rows| rows.iter().map(figure).sum::<usize>());
    let [arrows, _] = sums(|row| row.arrows);
    let [crossings, dots_crossings] = sums(|row| row.crossings);
    let [collisions, dots_collisions] = sums(|row| row.collisions);
    let share = crossings as f64 / dots_crossings as f64;
    println!("| in all | | {arrows} | {crossings} | {dots_crossings} | {collisions} | {dots_collisions} | | |\n");
    println!("Crossings: {share:.2} of dot's (at most {MOST_OF_DOTS_CROSSINGS}).");
    println!("Collisions: {collisions} (at most {}).\n", arrows / ARROWS_A_COLLISION);
    share <= MOST_OF_DOTS_CROSSINGS && collisions * ARROWS_A_COLLISION <= arrows
}
