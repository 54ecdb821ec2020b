//! Small inputs as people really write them. Each row of `cases/cases.tsv` has a group, the command's arguments, its
//! exit code, and a pattern for its output.

use regex_lite::Regex;
use std::process::Command;

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

fn fault(row: &str) -> Option<String> {
    let [_, arguments, code, pattern] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row} is no row") };
    let words = shlex::split(arguments).unwrap().into_iter().map(|word| word.replace("$PROJECT", PROJECT));
    let output = Command::new(env!("CARGO_BIN_EXE_forestlab")).args(words).current_dir("tests/cases").output().unwrap();
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    let is_right = output.status.code() == code.parse().ok() && Regex::new(pattern).unwrap().is_match(&said);
    (!is_right).then(|| format!("{arguments}\n  wanted exit {code} and /{pattern}/; got {}: {said}", output.status))
}

#[test]
fn each_case_gives_its_answer() {
    let rows: Vec<&str> = include_str!("cases/cases.tsv").lines().skip(1).collect();
    assert!(!rows.is_empty());
    let faults: Vec<String> = rows.into_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
