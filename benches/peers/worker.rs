//! Leaves each piece of work for the browser, with our native time for it and our answer.

use crate::shared::{best_of, with_files};
use forestlab::Format;
use serde_json::json;
use std::io::Write;

const CASES: &str = "target/worker-cases.jsonl";

pub fn forget_cases() {
    std::fs::create_dir_all("target").and_then(|()| std::fs::write(CASES, "")).unwrap();
}

/// Reads `file` as A and evaluates, within this process. Gives the best of five times, and the output.
pub fn time(file: &str, expression: &str, format: Format) -> (f64, String) {
    let mut output = String::new();
    let native = best_of(5, || {
        forestlab::internals::forget_routes();
        output = with_files("", &[("A", file)]).evaluate(expression, format).unwrap().text;
    });
    (native, output)
}

/// As `time`, and leaves the work for the browser.
pub fn measure(group: &str, file: &str, expression: &str, format: Format) -> (f64, String) {
    let (native, output) = time(file, expression, format);
    leave(group, file, expression, format, native, &output);
    (native, output)
}

pub fn leave(group: &str, file: &str, expression: &str, format: Format, native: f64, output: &str) {
    let is_picture = format == Format::Svg;
    let case = json!({ "group": group, "file": file, "expression": expression, "isPicture": is_picture, "native": native, "output": output });
    writeln!(std::fs::File::options().append(true).open(CASES).unwrap(), "{case}").unwrap();
}
