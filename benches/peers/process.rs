//! Times whole processes, with GNU time for their memory.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

pub struct Run {
    pub output: String,
    pub milliseconds: f64,
    pub mebibytes: f64,
}

/// `None` if it fails or takes longer than `seconds`.
pub fn within(seconds: u32, program: &str, arguments: &[&str]) -> Option<Run> {
    let (start, mut command) = (Instant::now(), Command::new("time"));
    let output = command
        .args(["-f", "%M", "timeout", &seconds.to_string(), program])
        .args(arguments)
        // MONA writes a file where it runs.
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .output()
        .expect("GNU time");
    let milliseconds = start.elapsed().as_secs_f64() * 1e3;
    let kibibytes: f64 = String::from_utf8_lossy(&output.stderr).lines().last()?.parse().ok()?;
    let printed = String::from_utf8_lossy(&output.stdout).into();
    output.status.success().then_some(Run { output: printed, milliseconds, mebibytes: kibibytes / 1024.0 })
}

pub fn quickest(runs: usize, seconds: u32, program: &str, arguments: &[&str]) -> Option<Run> {
    let runs: Option<Vec<Run>> = (0..runs).map(|_| within(seconds, program, arguments)).collect();
    runs?.into_iter().min_by(|one, other| one.milliseconds.total_cmp(&other.milliseconds))
}

/// `forestlab eval`, with `file` as A.
pub fn ours(runs: usize, expression: &str, file: &Path, format: &[&str]) -> Option<Run> {
    let binding = format!("A={}", file.display());
    quickest(runs, 10, env!("CARGO_BIN_EXE_forestlab"), &[&["eval", expression, "--let", &binding], format].concat())
}

pub fn scratch_file(name: &str, content: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, content).unwrap();
    path
}
