//! Hopcroft on tables of several shapes, and equivalence beside minimizing.

use crate::MEMORY;
use crate::shared::{Tables, best_of, with_files};
use fastrand::Rng;
use forestlab::{Format, Workbook};

impl Tables {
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
}

/// Milliseconds, and the most bytes in use beyond the inputs.
fn measure(workbook: &mut Workbook, expression: &str) -> (f64, usize) {
    let before = MEMORY.current_usage();
    MEMORY.reset_peak_usage();
    let time = best_of(9, || assert_ne!(workbook.evaluate(expression, Format::Json).unwrap().holds, Some(false)));
    (time, MEMORY.peak_usage() - before)
}

pub fn measure_all() -> bool {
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
            [16, 20].map(|power| measure(&mut with_files("", &[("A", family(1 << power).gap())]), "minimize(A)"));
        let (ratio, bytes) = (large / small, bytes as f64 / f64::from(1 << 20));
        println!("| {name} | {small:.1} ms | {large:.1} ms | {ratio:.1} | {bytes:.0} |");
        is_on_target &= ratio <= 30.0 && bytes <= 64.0;
    }

    println!(
        "\n| two equivalent automata of 2^20 cells | equivalent | minimize both | ratio (at most 1) |\n| --- | --- | --- | --- |"
    );
    for classes in [64, 1 << 15] {
        let minimal = Tables::random(classes, 16);
        let mut pair =
            with_files("", &[("A", minimal.copied(1 << 16, 2).gap()), ("B", minimal.copied(1 << 16, 3).gap())]);
        let [deciding, left, right] =
            ["equivalent(A, B)", "minimize(A)", "minimize(B)"].map(|expression| measure(&mut pair, expression).0);
        println!(
            "| {classes} classes | {deciding:.1} ms | {:.1} ms | {:.2} |",
            left + right,
            deciding / (left + right)
        );
        is_on_target &= deciding <= left + right;
    }

    is_on_target
}
