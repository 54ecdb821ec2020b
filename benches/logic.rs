//! How the two products grow on sparse automata, and `decide` beside MONA on the corpus in `FORESTLAB_CORPUS`.

use forestlab::bench::sparse_product;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Instant;

/// The exponent of N in the time, from 1,024 to 4,096 states.
fn growth(by_critical_pairs: bool) -> f64 {
    let best = |n: u32| (0..3).map(|_| sparse_product(n, by_critical_pairs)).min().unwrap();
    let ((few, short), (many, long)) = (best(32), best(64));
    let exponent = (long.as_secs_f64() / short.as_secs_f64()).ln() / (many as f64 / few as f64).ln();
    let name = if by_critical_pairs { "critical pairs" } else { "simple product" };
    println!("{name}: {few} states in {short:.1?}, {many} in {long:.1?}: N^{exponent:.2}");
    exponent
}

/// The first line printed, the seconds and the peak KiB of a whole process that ends well within ten seconds.
fn measure(program: &str, arguments: &[&str]) -> Option<(String, f64, f64)> {
    let start = Instant::now();
    let output =
        Command::new("time").args(["-f", "%M", "timeout", "10", program]).args(arguments).output().expect("GNU time");
    let (seconds, printed) = (start.elapsed().as_secs_f64(), String::from_utf8_lossy(&output.stdout));
    let peak = String::from_utf8_lossy(&output.stderr).lines().last()?.parse().ok()?;
    output.status.success().then(|| (printed.lines().next().unwrap_or("").into(), seconds, peak))
}

fn ours(file: &Path) -> Option<(String, f64, f64)> {
    measure(env!("CARGO_BIN_EXE_forestlab"), &["eval", "decide(F)", "--let", &format!("F={}", file.display())])
}

fn programs(folder: &Path) -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "mona"));
    files.sort();
    files
}

fn beside_mona(folder: &Path) -> bool {
    let mut ratios = Vec::new();
    for file in programs(folder) {
        let (_, its_time, its_memory) = measure("mona", &["-q", file.to_str().unwrap()]).expect("MONA decides it");
        if its_time > 0.1 {
            let (_, time, memory) = ours(&file).expect("we decide it");
            let name = file.file_name().unwrap().display();
            println!(
                "{name}: {:.0} ms and {memory} KiB; MONA {:.0} ms and {its_memory} KiB",
                time * 1e3,
                its_time * 1e3
            );
            ratios.push((time / its_time, memory / its_memory));
        }
    }
    let time = (ratios.iter().map(|ratio| ratio.0.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let memory = ratios.iter().map(|ratio| ratio.1).fold(0.0, f64::max);
    println!("{} files: {time:.3} of MONA's time by geometric mean, at most {memory:.2} of its memory", ratios.len());
    for file in programs(&folder.join("hard")) {
        let outcome =
            ours(&file).map_or("undecided".into(), |(verdict, time, _)| format!("{verdict} in {:.0} ms", time * 1e3));
        println!("hard {}: {outcome}", file.file_name().unwrap().display());
    }
    time <= 1.0 && memory <= 2.0
}

fn main() -> ExitCode {
    let mut is_met = (growth(true) < 1.7) & (growth(false) > 1.8);
    match std::env::var_os("FORESTLAB_CORPUS") {
        Some(corpus) => is_met &= beside_mona(&Path::new(&corpus).join("mona")),
        None => println!("Set FORESTLAB_CORPUS to compare with MONA."),
    }
    if is_met { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
