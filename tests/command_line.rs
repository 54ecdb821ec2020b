//! The `forestlab` program, as a script calls it.

use serde_json::{Value, json};
use std::process::Command;

const MANUAL: &str = "tests/fixtures/manual.fl";

/// The exit code, the output and the errors.
fn forestlab(arguments: &[&str]) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_forestlab")).args(arguments).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn assert_has(found: &Value, expected: &Value) {
    match expected.as_object() {
        Some(keys) => keys.iter().for_each(|(key, value)| assert_has(&found[key], value)),
        None => assert_eq!(found, expected),
    }
}

#[test]
fn json_has_the_promised_keys_and_verdicts_set_the_exit_code() {
    let v = json!({"kind": "monoid", "size": 4, "commutative": false, "idempotent": false, "aperiodic": true,
        "r_trivial": true, "l_trivial": true, "j_trivial": true, "r_classes": 4, "l_classes": 4, "j_classes": 4, "h_classes": 4});
    for (expression, code, expected) in [
        ("minimize(B)", 0, json!({"kind": "automaton", "horizontal": 3, "vertical": 3})),
        ("accepts(B, f)", 0, json!({"kind": "verdict", "holds": true})),
        ("universal(B)", 1, json!({"kind": "verdict", "holds": false, "witness": "a(a)"})),
        ("syntactic(B)", 0, json!({"kind": "algebra", "horizontal": {"kind": "monoid", "size": 3}, "vertical": v})),
        ("size(A)", 0, json!({"kind": "number", "value": 18})),
        ("\"ba,b\"", 0, json!({"kind": "forest", "text": "b(a)+b", "nodes": 3})),
    ] {
        let (status, output, _) = forestlab(&["eval", expression, "--in", MANUAL, "--json"]);
        assert_eq!(status, code, "{expression}");
        assert_has(&serde_json::from_str(&output).unwrap(), &expected);
    }
}

#[test]
fn bad_input_exits_with_2_and_a_limit_with_3() {
    for (arguments, code, says) in [
        (&["eval", "minimize(Z)", "--in", MANUAL][..], 2, "expression:1:10: Nothing is named Z."),
        (&["eval", "A", "--in", "absent.fl"], 2, "absent.fl: cannot be read"),
        (&["eval", "size(f)", "--in", MANUAL, "--as", "gap"], 2, "This is a number"),
        (&["eval", "A", "--let", "A"], 2, "NAME=FILE"),
        (&["eval", "B", "--in", MANUAL, "--max-cells", "15"], 3, "16 table cells, past the limit of 15"),
        (
            &["eval", "syntactic(path(\"a......b\"))", "--alphabet", "a,b", "--max-memory", "1"],
            3,
            "V needs more memory",
        ),
    ] {
        let (status, output, errors) = forestlab(arguments);
        assert_eq!((status, output.as_str()), (code, ""), "{errors}");
        assert!(errors.contains(says), "{errors}");
    }
}

#[test]
fn what_eval_writes_let_reads() {
    let folder = tempfile::tempdir().unwrap();
    for format in ["fl", "gap"] {
        let file = folder.path().join(format);
        std::fs::write(&file, forestlab(&["eval", "minimize(B)", "--in", MANUAL, "--as", format]).1).unwrap();
        assert_eq!(
            forestlab(&["eval", "equivalent(X, C)", "--in", MANUAL, "--let", &format!("X={}", file.display())]).0,
            0
        );
    }
}

#[test]
fn a_forest_file_reads_its_chains_by_the_language_that_runs_it() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "ba+a(ab+bb(b+a)+b)\r\n").unwrap();
    assert_eq!(
        forestlab(&[
            "eval",
            "accepts(path(\"ab*a\", maximal = true), f)",
            "--let",
            &format!("f={}", file.path().display())
        ])
        .0,
        0
    );
}

#[test]
fn check_reports_each_failure_and_goes_on_to_the_next_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "alphabet a\nassert accepts(trees(), \"a\")\nassert universal(trees())\n").unwrap();
    let path = file.path().to_str().unwrap();
    let (status, output, _) = forestlab(&["check", path, "www/examples/b.fl"]);
    let failure =
        format!("{path}:3: does not hold: universal(trees())\n  The smallest forest outside the language is 0.\n");
    assert_eq!(
        (status, output),
        (1, format!("{failure}{path}: 1 of 2 assertions hold\nwww/examples/b.fl: 3 of 3 assertions hold\n"))
    );
    assert_eq!(forestlab(&["check", "absent.fl", path]).0, 2);
}

#[test]
fn the_assertions_of_every_example_and_stored_workbook_hold() {
    let examples = std::fs::read_dir("www/examples")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| !path.ends_with("index.json"));
    for path in examples.chain(["tests/fixtures/version-1/workbook.fl".into()]) {
        let (status, output, errors) = forestlab(&["check", path.to_str().unwrap()]);
        assert!(status == 0 && !output.contains(" 0 of 0"), "{output}{errors}");
    }
}

#[test]
fn mark_gives_each_submission_a_row_whatever_the_others_hold() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("d. Ravi")).unwrap();
    for (name, content) in [
        ("a.fl", &b"mso Answer { forall x. L_b(x) "[..]),
        ("b.fl", b"\0\x01\x02"),
        ("c, late.fl", b"alphabet a, b\r\nmso Answer { true }\r\n"),
        ("d. Ravi/.e.fl", b"alphabet a, b\nmso Answer { !exists x. L_a(x) }"),
        (".DS_Store", b"\0"),
    ] {
        std::fs::write(folder.path().join(name), content).unwrap();
    }
    let folder = folder.path().to_str().unwrap();
    let (status, output, remarks) = forestlab(&["mark", "www/exercises/05-read-a-bit.fl", folder]);
    assert!(remarks.contains(".DS_Store: skipped"), "{remarks}");
    let output = output.replace(folder, "");
    let rows: Vec<&str> = output.split_terminator("\r\n").collect();
    assert_eq!((status, rows.len(), rows[0]), (0, 5, "\u{feff}file,mark,reason"));
    assert!(rows[1].starts_with("\"/a.fl\",error,\"a.fl:1:") && rows[2].starts_with("\"/b.fl\",error,"), "{rows:?}");
    assert_eq!(
        rows[3],
        "\"/c, late.fl\",wrong,\"The smallest forest on which the answer errs is a, which it accepts and should reject.\""
    );
    assert!(rows[4].starts_with("\"/d. Ravi/.e.fl\",right,"));
    assert_eq!(forestlab(&["mark", MANUAL, folder]).0, 2);
    assert_eq!(forestlab(&["mark", "www/exercises/05-read-a-bit.fl", "absent"]).0, 2);
}

#[test]
fn the_command_brings_its_examples_and_completions() {
    assert!(forestlab(&["examples"]).1.contains("B: no two a on one path"));
    assert_eq!(forestlab(&["examples", "b"]).1, include_str!("../www/examples/b.fl"));
    assert_eq!(forestlab(&["examples", "absent"]).0, 2);
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(forestlab(&["completions", shell]).1.contains("max-cells"), "{shell}");
    }
}
