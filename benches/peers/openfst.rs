//! Reading and minimizing 65,536 × 16. OpenFst gets the horizontal DFA, in its own binary format.

use crate::process::{ours, quickest, scratch_file, within};
use crate::shared::{Tables, heading};
use crate::worker;
use forestlab::Format;

pub fn compare() -> bool {
    let tables = Tables::random(1 << 16, 16);
    let arcs = tables.gamma.iter().enumerate().map(|(cell, to)| format!("{} {to} {}\n", cell / 16, cell % 16 + 1));
    let finals = (0..tables.rows).filter(|&row| tables.accepting[row]).map(|row| format!("{row}\n"));
    let text = scratch_file("dfa.txt", &arcs.chain(finals).collect::<String>());
    let [text, compiled, minimal] = ["txt", "fst", "min"].map(|kind| text.with_extension(kind).display().to_string());
    within(60, "fstcompile", &["--acceptor", &text, &compiled]).expect("OpenFst compiles it");
    let theirs = quickest(5, 60, "fstminimize", &[&compiled, &minimal]).expect("OpenFst minimizes it");
    let ours = ours(5, "minimize(A)", &scratch_file("dfa.g", &tables.gap()), &["--json"]).expect("we minimize it");

    let about = within(60, "fstinfo", &[&minimal]).unwrap().output;
    let states = about.lines().find_map(|line| line.strip_prefix("# of states")).unwrap().trim();
    assert!(ours.output.contains(&format!("\"horizontal\":{states},")), "OpenFst has {states} states: {}", ours.output);
    worker::measure("read and minimize 65,536 × 16", &tables.gap(), "minimize(A)", Format::Json);

    let (speed, memory) = (theirs.milliseconds / ours.milliseconds, ours.mebibytes / theirs.mebibytes);
    heading(&["ours", "fstminimize", "times as fast (at least 5)", "share of its memory (at most 1)"]);
    let [ours, theirs] = [ours, theirs].map(|run| format!("{:.0} ms, {:.0} MiB", run.milliseconds, run.mebibytes));
    println!("| {ours} | {theirs} | {speed:.1} | {memory:.2} |");
    speed >= 5.0 && memory <= 1.0
}
