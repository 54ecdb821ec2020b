//! Enumerating monoids. libsemigroups is given the generators, while our time includes finding them.

use crate::process::scratch_file;
use crate::shared::{heading, with_files};
use crate::worker;
use forestlab::Format;
use forestlab::internals::vertical_generators;
use std::process::Command;

const ROUNDS: usize = 4;
const FULL: [[u32; 7]; 3] = [[1, 0, 2, 3, 4, 5, 6], [1, 2, 3, 4, 5, 6, 0], [0, 0, 2, 3, 4, 5, 6]];
const LANGUAGES: [&str; 3] = ["path('a......b')", "path('ab.a..b..a', upward = true)", "words('.*a.........')"];

const SCRIPT: &str = "
import json, sys, timeit, libsemigroups_pybind11 as peer
quiet = peer.ReportGuard(False)
generators = [peer.Transf(images) for images in json.load(open(sys.argv[1]))]
identity = peer.Transf(list(range(generators[0].degree())))
whole = peer.FroidurePin(generators)
print(whole.size() + (not whole.contains(identity)))
print(1e3 * min(timeit.repeat(lambda: peer.FroidurePin(generators).size(), number=1, repeat=5)))
";

/// The monoid's size, and the best of five times.
fn peer(generators: &[Vec<u32>]) -> (usize, f64) {
    let python = std::env::var_os("PEER_PYTHON").expect("`cargo xtask bench` installs libsemigroups");
    let listed = scratch_file("generators.json", &format!("{generators:?}"));
    let printed = Command::new(python).args(["-c", SCRIPT]).arg(listed).output().unwrap().stdout;
    let (size, time) = str::from_utf8(&printed).unwrap().trim().split_once('\n').expect("libsemigroups answers");
    (size.parse().unwrap(), time.parse().unwrap())
}

fn row(name: &str, file: &str, monoid: &str, generators: &[Vec<u32>]) -> bool {
    let expression = format!("size({monoid})");
    let (mut ours, answer) = worker::time(file, &expression, Format::Json);
    let (size, mut theirs) = peer(generators);
    assert!(answer.contains(&format!("\"value\":{size}}}")), "libsemigroups finds {size}: {answer}");
    // In turns, since five short runs can all fall in one busy moment of a shared machine.
    for _ in 1..ROUNDS {
        ours = ours.min(worker::time(file, &expression, Format::Json).0);
        theirs = theirs.min(peer(generators).1);
    }
    worker::leave(name, file, &expression, Format::Json, ours, &answer);
    let shape = format!("{size} | {} | {}", generators.len(), generators[0].len());
    println!("| {name} | {shape} | {ours:.0} ms | {theirs:.0} ms | {:.1} |", theirs / ours);
    theirs >= 2.0 * ours
}

pub fn compare() -> bool {
    heading(&["monoid", "elements", "generators", "points", "ours", "libsemigroups", "times as fast (at least 2)"]);
    let listed = FULL.map(|images| format!("{:?}", images.map(|image| image + 1))).join(", ");
    let is_met = row("all maps on 7 points", "0", &format!("monoid({listed})"), &FULL.map(Vec::from));
    let vertical = LANGUAGES.map(|language| {
        let minimal =
            with_files("alphabet a, b", &[("", ""); 0]).evaluate(&format!("minimize({language})"), Format::Workbook);
        let workbook = minimal.unwrap().text;
        row(
            &format!("V of `{language}`"),
            &workbook,
            "vertical(transition(A))",
            &vertical_generators(&workbook).unwrap(),
        )
    });
    is_met && !vertical.contains(&false)
}
