//! How minimization, equivalence and runs grow. Each time is the best of several, and each ratio is from this one run.

use fastrand::Rng;
use forestlab::{Format, Workbook};
use peak_alloc::PeakAlloc;
use std::process::ExitCode;
use std::time::Instant;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

/// An automaton over two labels, by its tables. State 0 is initial.
struct Tables {
    rows: usize,
    trees: usize,
    gamma: Vec<usize>,
    lambda: Vec<usize>,
    accepting: Vec<bool>,
}

impl Tables {
    fn random(rows: usize, trees: usize) -> Tables {
        let mut random = Rng::with_seed(1);
        let gamma = (0..rows * trees).map(|_| random.usize(..rows)).collect();
        let lambda = (0..rows * 2).map(|_| random.usize(..trees)).collect();
        Tables { rows, trees, gamma, lambda, accepting: (0..rows).map(|_| random.bool()).collect() }
    }

    /// Each state of `self` many times over, wired to random copies of its targets.
    fn copied(&self, rows: usize, seed: u64) -> Tables {
        let (mut random, trees) = (Rng::with_seed(seed), self.trees);
        let gamma = (0..rows * trees)
            .map(|cell| self.gamma[cell % self.gamma.len()] + self.rows * random.usize(..rows / self.rows))
            .collect();
        let lambda = self.lambda.iter().copied().cycle().take(rows * 2).collect();
        Tables { rows, trees, gamma, lambda, accepting: self.accepting.iter().copied().cycle().take(rows).collect() }
    }

    /// Counts trees, and accepts at the far end: refinement needs a round for each state.
    fn chain(rows: usize, trees: usize) -> Tables {
        let gamma = (0..rows * trees).map(|cell| (cell / trees + 1).min(rows - 1)).collect();
        Tables {
            rows,
            trees,
            gamma,
            lambda: (0..rows * 2).map(|cell| cell % trees).collect(),
            accepting: (0..rows).map(|row| row == rows - 1).collect(),
        }
    }

    fn gap(&self) -> String {
        let matrix = |table: &[usize], width: usize| -> Vec<Vec<usize>> {
            (0..width).map(|column| table.iter().skip(column).step_by(width).map(|to| to + 1).collect()).collect()
        };
        let accepting: Vec<usize> = (1..=self.rows).filter(|row| self.accepting[row - 1]).collect();
        let (gamma, lambda) = (matrix(&self.gamma, self.trees), matrix(&self.lambda, 2));
        format!("ForestAutomaton(true, {}, {}, 2, {gamma:?}, {lambda:?}, 1, {accepting:?})", self.rows, self.trees)
    }
}

fn workbook(files: &[(&str, String)]) -> Workbook {
    let mut workbook = Workbook::default();
    files.iter().for_each(|(name, text)| workbook.bind(name, name, text.as_bytes()).unwrap());
    workbook
}

/// Milliseconds, and the most bytes in use beyond the inputs.
fn measure(workbook: &mut Workbook, expression: &str) -> (f64, usize) {
    let before = MEMORY.current_usage();
    MEMORY.reset_peak_usage();
    let once = |_| {
        let start = Instant::now();
        assert_ne!(workbook.evaluate(expression, Format::Json).unwrap().holds, Some(false));
        start.elapsed().as_secs_f64() * 1e3
    };
    ((0..9).map(once).fold(f64::MAX, f64::min), MEMORY.peak_usage() - before)
}

fn main() -> ExitCode {
    type Family = fn(usize) -> Tables;
    let families: [(&str, Family); 5] = [
        ("random, 16 vertical states", |cells| Tables::random(cells / 16, 16)),
        ("random, square", |cells| Tables::random(cells.isqrt(), cells.isqrt())),
        ("redundant, 64 classes", |cells| Tables::random(64, 16).copied(cells / 16, 2)),
        ("chain, 16 vertical states", |cells| Tables::chain(cells / 16, 16)),
        ("chain, 2 vertical states", |cells| Tables::chain(cells / 2, 2)),
    ];
    let mut is_on_target = true;
    println!(
        "| Hopcroft | 2^16 cells | 2^20 cells | ratio (at most 30) | bytes a cell (at most 64) |\n| --- | --- | --- | --- | --- |"
    );
    for (name, family) in families {
        let [(small, _), (large, bytes)] =
            [16, 20].map(|power| measure(&mut workbook(&[("A", family(1 << power).gap())]), "minimize(A)"));
        let (ratio, bytes) = (large / small, bytes as f64 / f64::from(1 << 20));
        println!("| {name} | {small:.1} ms | {large:.1} ms | {ratio:.1} | {bytes:.0} |");
        is_on_target &= ratio <= 30.0 && bytes <= 64.0;
    }

    println!(
        "\n| two equivalent automata of 2^20 cells | equivalent | minimize both | ratio (at most 1) |\n| --- | --- | --- | --- |"
    );
    for classes in [64, 1 << 15] {
        let minimal = Tables::random(classes, 16);
        let mut pair = workbook(&[("A", minimal.copied(1 << 16, 2).gap()), ("B", minimal.copied(1 << 16, 3).gap())]);
        let [deciding, left, right] =
            ["equivalent(A, B)", "minimize(A)", "minimize(B)"].map(|expression| measure(&mut pair, expression).0);
        println!(
            "| {classes} classes | {deciding:.1} ms | {:.1} ms | {:.2} |",
            left + right,
            deciding / (left + right)
        );
        is_on_target &= deciding <= left + right;
    }

    let [shallow, deep] = [100_000, 1_000_000].map(|depth| {
        let forest = format!("{}a{}", "b(".repeat(depth - 1), ")".repeat(depth - 1));
        measure(&mut workbook(&[("A", Tables::random(64, 16).gap()), ("f", forest)]), "accepts(A, f) | !accepts(A, f)")
            .0
            / 2.0
    });
    println!(
        "\nA run on a forest 100,000 deep: {shallow:.1} ms; 1,000,000 deep: {deep:.1} ms; ratio {:.1}.",
        deep / shallow
    );
    if is_on_target { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
