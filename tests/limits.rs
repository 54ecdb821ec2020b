//! Each limit, just under it and just over it. A refusal has to fit under a cap on the process's memory.

#![cfg(target_os = "linux")]

use std::process::Command;

/// `forestlab eval` with `file` as A, in at most `mebibytes` of address space. Gives the exit code and all that it printed.
fn eval(mebibytes: u32, expression: &str, file: &str, options: &str) -> (Option<i32>, String) {
    let path = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&path, file).unwrap();
    let output = Command::new("sh")
        .args(["-c", &format!("ulimit -v {} && exec \"$@\" {options}", mebibytes << 10), "sh"])
        .args([env!("CARGO_BIN_EXE_forestlab"), "eval", expression, "--let", &format!("A={}", path.path().display())])
        .output()
        .unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[track_caller]
fn expect((code, printed): (Option<i32>, String), wanted: i32, says: &str) {
    assert!(code == Some(wanted) && printed.contains(says), "{code:?}: {printed:.300}");
}

fn nested(opener: &str, depth: usize, inside: &str, closer: &str) -> String {
    [&opener.repeat(depth), inside, &closer.repeat(depth)].concat()
}

/// Counts trees modulo `n`, and accepts whatever the count.
fn cycle(n: usize) -> String {
    let next: Vec<usize> = (0..n).map(|state| (state + 1) % n + 1).collect();
    format!("ForestAutomaton(true, {n}, 1, 1, [{next:?}], [{:?}], 1, [1..{n}])", vec![1; n])
}

#[test]
fn a_file_of_64_mib() {
    let file = |bytes: usize| format!("forest A = a+b\n#{}", "x".repeat(bytes - 16));
    expect(eval(1024, "size(A)", &file(64 << 20), ""), 0, "2\n");
    expect(eval(192, "size(A)", &file((64 << 20) + 1), ""), 3, "larger than the limit of 64 MiB");
}

#[test]
fn a_forest_of_ten_million_nodes_at_any_depth() {
    // Each word is a chain of ten.
    let deep = nested("bbbbbbbbbb(", 999_999, "bbbbbbbbba", ")");
    expect(eval(1024, "size(A)", &deep, "--alphabet a,b"), 0, "10000000\n");
    expect(eval(384, "size(A)", &(deep + "+a"), "--alphabet a,b"), 3, "more nodes than the limit of 10,000,000");
    let doubled: String = (0..40).map(|at| format!("let f{} = f{at} + f{at}\n", at + 1)).collect();
    expect(eval(384, "A", &format!("forest f0 = a\n{doubled}let A = f40"), ""), 3, "limit of 10,000,000");
}

#[test]
fn nesting_of_500_and_flat_chains_of_any_length() {
    for (before, inside, after) in [
        ("let A = ", "true", ""),
        ("alphabet a\nmso A { ", "true", " }"),
        ("ctl A { ", "a", " }"),
        ("let A = words('", "a", "')"),
        ("ws2s; ", "true", ";"),
    ] {
        let file = |depth: usize| [before, &nested("(", depth, inside, ")"), after].concat();
        expect(eval(64, "A", &file(500), "--json"), 0, "kind");
        for depth in [501, 100_000] {
            expect(eval(64, "A", &file(depth), ""), 3, "nests deeper than the limit of 500");
        }
        if !before.contains("words") {
            expect(eval(128, "A", &[before, &[inside; 5000].join(" & "), after].concat(), "--json"), 0, "kind");
        }
    }
}

#[test]
fn a_picture_of_2000_nodes() {
    let (code, picture) = eval(128, "A", &["a"; 2000].join("+"), "--as svg");
    assert_eq!((code, picture.matches("<g class=\"node ").count()), (Some(0), 2000));
    expect(eval(128, "A", &cycle(2000), "--as svg"), 0, "</svg>");
    for file in [["a"; 2001].join("+"), cycle(2001)] {
        expect(eval(64, "A", &file, "--as svg"), 3, "2,001 nodes, past the limit of 2,000");
    }
}

#[test]
fn an_automaton_of_2_to_the_26_cells() {
    let names = |count: usize| (0..count).map(|state| format!("s{state}")).collect::<Vec<_>>().join(", ");
    let file = |rows| format!("budfa A {{\nhorizontal {}\nvertical {}\ninitial s0\n}}", names(rows), names(8192));
    expect(eval(384, "size(A)", &file(8192), ""), 0, "67108864\n");
    expect(eval(64, "size(A)", &file(8193), ""), 3, "67,117,056 table cells, past the limit of 67,108,864");
    expect(eval(384, "size(A)", &file(8193), "--max-cells 67117056"), 0, "67117056\n");
}

#[test]
fn a_computation_of_1_gib() {
    // Marking pairs takes a byte for each pair of states.
    let pairs = "minimize(A, algorithm = 'pairs')";
    expect(eval(1100, pairs, &cycle(46_340), "--json"), 0, "\"horizontal\":1,");
    expect(eval(64, pairs, &cycle(46_341), ""), 3, "more memory than the limit of 1,024 MiB");
}

#[test]
fn what_explodes_is_stopped_near_the_limit_on_memory() {
    for expression in [
        format!("determinize(words('(a|b)*a{}'))", "(a|b)".repeat(30)),
        format!("ctl('EF (a & {}b)')", "EX ".repeat(30)),
        "monoid([2,1,3,4,5,6,7,8,9], [2,3,4,5,6,7,8,9,1], [1,1,3,4,5,6,7,8,9])".into(),
    ] {
        expect(eval(64, &expression, "0", "--alphabet a,b --max-memory 16"), 3, "more memory than the limit of 16 MiB");
    }
}

#[test]
fn short_rules_that_each_read_every_state() {
    let lines = |line: &dyn Fn(usize) -> String| (0..20_000).map(line).collect::<String>();
    let dtd = lines(&|at| format!("<!ELEMENT e{at} ANY>\n"));
    let hedge = format!("hedge A {{\n{}}}", lines(&|at| format!("  a(.*) -> q{at}\n")));
    for file in [dtd, hedge] {
        expect(eval(128, "count(A, 2)", &file, ""), 3, "more memory than the limit of 1,024 MiB");
    }
    let stepwise = format!("stepwise A {{\n{}}}", lines(&|at| format!("  a{at} -> s\n  s + q{at} -> s\n")));
    expect(eval(128, "count(A, 2)", &stepwise, "--max-memory 16"), 3, "more memory than the limit of 16 MiB");
}

#[test]
fn a_chain_of_statements_that_each_keep_a_larger_value() {
    let dtd = "dtd D { <!ELEMENT a ANY> <!ELEMENT b ANY> <!ELEMENT c ANY> }";
    for (first, next) in [
        ("'a'", "root('a', $)"),
        ("'a'", "root('a#', $)"),
        ("'*'", "compose('a(*)', $)"),
        ("only('a')", "root('a', $)"),
        ("tree_regex('a')", "$ | f0"),
        ("D", "with_root($, 'a')"),
    ] {
        let link = |at: usize| {
            format!("let f{} = {}\n", at + 1, next.replace('#', &at.to_string()).replace('$', &format!("f{at}")))
        };
        let file = format!("{dtd}\nlet f0 = {first}\n{}let A = f3000", (0..3000).map(link).collect::<String>());
        expect(
            eval(128, "size(A)", &file, "--max-memory 1"),
            3,
            "statements needs more memory than the limit of 1 MiB",
        );
    }
}

#[test]
fn one_value_that_is_copied_many_times() {
    let forest = format!("forest A = {}", ["a"; 10_000].join("+"));
    let words = format!("let A = words('{}')", "a".repeat(5_000));
    let copies = |copy: &str| vec![copy; 5000].join(", ");
    for (expression, file) in [
        (format!("[{}]", copies("A + A")), &forest),
        (format!("only({})", copies("A + A")), &forest),
        (format!("system({})", copies("A")), &words),
    ] {
        expect(eval(128, &expression, file, "--max-memory 2"), 3, "more memory than the limit of 2 MiB");
    }
}

#[test]
fn many_labels_with_many_marks() {
    let labels: Vec<String> = (0..20_000).map(|at| format!("a{at}")).collect();
    let file = format!("alphabet {}\nmso A {{ free A, B, C, D, E, F, G, H, I, J, K, L; true }}", labels.join(", "));
    expect(eval(128, "size(A)", &file, ""), 3, "more memory than the limit of 1,024 MiB");
}
