//! How σ(L) ⊆ R grows, and 3-SAT as solving for σ. Each verdict is checked by other means.

use fastrand::Rng;
use forestlab::{Format, Workbook};
use std::time::Instant;

const CIRCUIT: &str = include_str!("../../www/examples/circuit.fl");
const TEMPLATE: &str = include_str!("../../www/examples/template.fl");

/// The verdict, and the best of `runs` times in milliseconds.
fn measure(workbook: &str, expression: &str, runs: usize) -> (bool, f64) {
    let once = |_| {
        let mut workbook = Workbook::read("bench", workbook.as_bytes()).unwrap();
        let start = Instant::now();
        let holds = workbook.evaluate(expression, Format::Json).unwrap().holds == Some(true);
        (holds, start.elapsed().as_secs_f64() * 1e3)
    };
    (0..runs).map(once).min_by(|left, right| left.1.total_cmp(&right.1)).unwrap()
}

/// Four gates for each unit of `scale`, as in the example. Each reads the two before it, so unfolding is exponential.
fn circuit(scale: usize) -> (String, String) {
    let gates = 4 * scale + 2;
    let gate = |gate: usize| {
        let (label, left, right) = (["or", "and"][gate % 2], gate - 2, gate - 1);
        format!("s + g{left} -> l{gate}\nl{gate} + g{right} -> r{gate}\n{label}(r{gate}) -> g{gate}\n")
    };
    let rules: String = (2..gates).map(gate).collect();
    let last = gates - 1;
    let block =
        format!("budfa L {{\ninitial s\naccepting done\nx(s) -> g0\ny(s) -> g1\n{rules}s + g{last} -> done\n}}");
    (format!("{CIRCUIT}\n{block}\n"), "included(substitute(L, x = True, y = True), True)".into())
}

/// The example's body `scale` times, and a value whose deterministic automaton would have 2^(3·scale) states.
fn template(scale: usize) -> (String, String) {
    let body = "+para(text+link(caption))+para(x)+body".repeat(scale);
    let tail = " + Piece".repeat(3 * scale);
    let definitions = format!(
        "let L = only(\"doc(title(caption){body})\")\nlet Piece = only(\"text\", \"link(text)\")\n\
         bunfa Any {{\ninitial s, e\naccepting s\ntext(e) -> t\ne + t -> p\nlink(p) -> l\ns + t, l -> s\n}}\n\
         let X = Any + only(\"link(text)\"){tail}\n"
    );
    let question = "included(substitute(L, x = X, caption = only(\"text\"), body = Body), Schema)";
    (format!("{TEMPLATE}\n{definitions}"), question.into())
}

/// A random instance with 20 variables and 85 clauses, and whether one of the 2^20 assignments satisfies it.
fn three_sat(seed: u64) -> (String, bool) {
    let mut random = Rng::with_seed(seed);
    let clause =
        |_| random.choose_multiple(0..20u32, 3).into_iter().map(|variable| (variable, random.bool())).collect();
    let clauses: Vec<Vec<(u32, bool)>> = (0..85).map(clause).collect();
    let satisfies =
        |bits: u32| clauses.iter().all(|clause| clause.iter().any(|&(at, value)| (bits >> at & 1 == 1) == value));
    let literal =
        |&(variable, value): &(u32, bool)| if value { format!("x{variable}") } else { format!("not(x{variable})") };
    let texts: Vec<String> = clauses
        .iter()
        .map(|clause| format!("or({})", clause.iter().map(literal).collect::<Vec<_>>().join("+")))
        .collect();
    let variables: String = (0..20).map(|variable| format!(", \"x{variable}\"")).collect();
    (format!("solve_included(only(\"and({})\"), True{variables})", texts.join("+")), (0..1 << 20).any(satisfies))
}

pub fn measure_all() -> bool {
    type Family = fn(usize) -> (String, String);
    let mut is_on_target = true;
    println!(
        "| σ(L) ⊆ R | ×1 | ×3 | ×10 | ×30 | exponent from ×10 to ×30 (at most 4) |\n| --- | --- | --- | --- | --- | --- |"
    );
    for (name, family) in [("circuit", circuit as Family), ("template", template)] {
        let times = [1, 3, 10, 30].map(family).map(|(workbook, question)| {
            let (holds, time) = measure(&workbook, &question, 5);
            assert!(holds, "every filling is in R by construction");
            time
        });
        let exponent = (times[3] / times[2]).log(3.0);
        println!("| {name} | {} | {exponent:.1} |", times.map(|time| format!("{time:.1} ms")).join(" | "));
        is_on_target &= exponent <= 4.0;
    }

    let mut times = [Vec::new(), Vec::new()];
    for (question, is_satisfiable) in (1..=20).map(three_sat) {
        let (holds, time) = measure(CIRCUIT, &question, 1);
        assert_eq!(holds, is_satisfiable, "{question}");
        times[usize::from(holds)].push(time);
    }
    println!("\n| 3-SAT, 20 variables, 85 clauses | instances | median | slowest |\n| --- | --- | --- | --- |");
    for (name, mut times) in ["unsatisfiable", "satisfiable"].into_iter().zip(times) {
        times.sort_by(f64::total_cmp);
        println!("| {name} | {} | {:.0} ms | {:.0} ms |", times.len(), times[times.len() / 2], times[times.len() - 1]);
    }
    is_on_target
}
