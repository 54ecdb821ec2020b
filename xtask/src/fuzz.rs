//! Runs `cargo fuzz` on each parser, starting from the project's own files.

use crate::{command, run, setup};
use anyhow::{Result, ensure};
use std::fs;
use std::path::Path;

const WORKBOOKS: [&str; 4] = ["www/examples", "www/lessons", "www/exercises", "tests/fixtures/version-1"];

pub fn run_all(named: &[String], seconds: u32) -> Result<()> {
    let mut parsers = named.to_vec();
    if parsers.is_empty() {
        for entry in fs::read_dir("fuzz/targets")? {
            parsers.extend(entry?.path().file_stem().map(|stem| stem.to_string_lossy().into()));
        }
    }
    let (cargo_fuzz, mut failed) = (setup::cargo_fuzz()?, Vec::new());
    for parser in parsers {
        let corpus = Path::new("fuzz/corpus").join(&parser);
        fs::create_dir_all(&corpus)?;
        let mut fuzz = command(&cargo_fuzz);
        // Sanitizers need a nightly compiler, and safe Rust gives them nothing to find.
        fuzz.args(["fuzz", "run", "--sanitizer=none", "--codegen-units=16", &parser]).arg(corpus);
        fuzz.arg(Path::new("tests/fixtures/fuzz").join(&parser));
        fuzz.args(WORKBOOKS.iter().filter(|_| parser == "workbook"));
        fuzz.args(["--", "-timeout=10", "-max_len=4096", &format!("-max_total_time={seconds}")]);
        failed.extend(run(&mut fuzz).err().map(|_| parser));
    }
    ensure!(failed.is_empty(), "see fuzz/artifacts for {}", failed.join(", "));
    Ok(())
}
