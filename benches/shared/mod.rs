//! What both benchmarks use.

use fastrand::Rng;
use forestlab::Workbook;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

/// A name, and a function that prints figures and says whether they meet their targets.
pub type Section = (&'static str, fn() -> bool);

/// Runs the sections that the command line names, or else all.
pub fn run(sections: &[Section]) -> ExitCode {
    let named: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let chosen = sections.iter().filter(|(name, _)| named.is_empty() || named.iter().any(|word| word == name));
    let missed: Vec<&str> = chosen
        .inspect(|(name, _)| println!("\n## {name}\n"))
        .filter(|(_, run)| !run())
        .map(|&(name, _)| name)
        .collect();
    if missed.is_empty() {
        return ExitCode::SUCCESS;
    }
    println!("\nTargets missed: {}", missed.join(", "));
    ExitCode::FAILURE
}

pub fn heading(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

/// The least of several times, in milliseconds.
pub fn best_of(runs: usize, mut work: impl FnMut()) -> f64 {
    let once = |_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..runs).map(once).fold(f64::MAX, f64::min)
}

pub fn with_files(workbook: &str, files: &[(&str, impl AsRef<[u8]>)]) -> Workbook {
    let mut workbook = Workbook::read("bench", workbook.as_bytes()).unwrap();
    files.iter().for_each(|(name, text)| workbook.bind(name, name, text.as_ref()).unwrap());
    workbook
}

/// The files of a folder of `FORESTLAB_CORPUS` that have this extension, in order.
pub fn corpus(folder: &str, extension: &str) -> Vec<PathBuf> {
    let Some(corpus) = std::env::var_os("FORESTLAB_CORPUS") else {
        println!("Not measured: set FORESTLAB_CORPUS to a folder that has {folder}/.");
        return Vec::new();
    };
    let mut files: Vec<PathBuf> = std::path::absolute(corpus)
        .unwrap()
        .join(folder)
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    files.retain(|file| file.extension().is_some_and(|found| found == extension));
    files.sort();
    files
}

/// An automaton over two labels, by its tables. State 0 is initial.
pub struct Tables {
    pub rows: usize,
    pub trees: usize,
    pub gamma: Vec<usize>,
    pub lambda: Vec<usize>,
    pub accepting: Vec<bool>,
}

impl Tables {
    pub fn random(rows: usize, trees: usize) -> Tables {
        let mut random = Rng::with_seed(1);
        let gamma = (0..rows * trees).map(|_| random.usize(..rows)).collect();
        let lambda = (0..rows * 2).map(|_| random.usize(..trees)).collect();
        Tables { rows, trees, gamma, lambda, accepting: (0..rows).map(|_| random.bool()).collect() }
    }

    pub fn gap(&self) -> String {
        let matrix = |table: &[usize], width: usize| -> Vec<Vec<usize>> {
            (0..width).map(|column| table.iter().skip(column).step_by(width).map(|to| to + 1).collect()).collect()
        };
        let accepting: Vec<usize> = (1..=self.rows).filter(|row| self.accepting[row - 1]).collect();
        let (gamma, lambda) = (matrix(&self.gamma, self.trees), matrix(&self.lambda, 2));
        format!("ForestAutomaton(true, {}, {}, 2, {gamma:?}, {lambda:?}, 1, {accepting:?})", self.rows, self.trees)
    }
}
