//! Every reader, on files that are damaged at random. `DAMAGE_ROUNDS` makes the search longer.

use fastrand::Rng;
use forestlab::{Format, Limits, Workbook};

const SAMPLES: [&str; 5] = [
    "a+b(a(\"x y\")+b)",
    "Ops f:2 a:0\nAutomaton A\nStates p:0 q\nFinal States q\nTransitions\na -> p (* leaf *)\nf(p,p) -> q\np -> q",
    "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY e '<b x=\"&#60;\"/>'><!ELEMENT a ANY>]><a y='é'>&e;<![CDATA[x]]></a>",
    "<!ENTITY % m 'b, c?'><![INCLUDE[<!ELEMENT a (%m;)+>]]><!ELEMENT b EMPTY><!ELEMENT c (#PCDATA | a)*>",
    "ws2s; guide r -> (l, l), l -> (l, l); var2 X where 1 = 1; pred p(var1 x) = x.0 in X; ex1 y: p(y) & y^ = root;",
];
const SIGNS: [&str; 24] = [
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    "\"",
    "'",
    "\n",
    ";",
    ",",
    ":",
    "*",
    "+",
    "%",
    "&",
    "<",
    ">",
    "->",
    "0",
    "é",
    "→",
    "\\",
    "99999999999999999999",
];

fn damaged(text: &str, random: &mut Rng) -> String {
    let mut text = text.to_owned();
    for _ in 0..random.usize(1..4) {
        let mut span = || {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            start..text.floor_char_boundary(start + random.usize(..12).pow(2) / 6)
        };
        let (target, source) = (span(), span());
        let patch = [&text[source], "", SIGNS[random.usize(..SIGNS.len())]][random.usize(..3)].to_owned();
        text.replace_range(if random.bool() { target.start..target.start } else { target }, &patch);
    }
    text
}

fn use_fully(text: &str) {
    let mut limits = Limits::default();
    (limits.cells, limits.memory) = (1 << 12, 1 << 22);
    if let Ok(mut workbook) = Workbook::read("file", text.as_bytes()) {
        workbook.set_limits(limits);
        workbook.check();
        let _ = workbook.handout();
    }
    let mut workbook = Workbook::default();
    workbook.set_limits(limits);
    if text.len() < 200 && workbook.bind("X", "file", text.as_bytes()).is_ok() {
        for (expression, format) in [("X", Format::Workbook), ("X", Format::Svg), ("decide(X)", Format::Json)] {
            let _ = workbook.evaluate(expression, format);
        }
    }
}

#[test]
fn no_damaged_file_causes_a_panic() {
    let rounds = std::env::var("DAMAGE_ROUNDS").map_or(40, |rounds| rounds.parse().unwrap());
    let folders = ["www/examples", "www/lessons", "www/exercises", "tests/fixtures"];
    let paths = folders.iter().flat_map(|folder| std::fs::read_dir(folder).unwrap()).map(|entry| entry.unwrap().path());
    let files = paths.filter(|path| path.extension().is_some_and(|kind| kind == "fl" || kind == "g"));
    let texts = files.map(|path| (std::fs::read_to_string(path).unwrap(), 1));
    let mut panicked = Vec::new();
    for (text, weight) in texts.chain(SAMPLES.map(|text| (text.to_owned(), 30))) {
        let mut random = Rng::with_seed(text.len() as u64);
        let copies = (0..rounds * weight).map(|_| damaged(&text, &mut random));
        panicked.extend(copies.filter(|copy| std::panic::catch_unwind(|| use_fully(copy)).is_err()).take(1));
    }
    assert_eq!(panicked, [""; 0]);
}
