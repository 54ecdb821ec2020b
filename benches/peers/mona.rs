//! `decide` on the files of the corpus that take MONA over 0.1 s: programs that people wrote, and generated formulas.

use crate::process::{ours, quickest};
use crate::shared::{corpus, heading};
use crate::worker;
use forestlab::Format;

/// Ours beside MONA's, on the files of one folder.
struct Ratios {
    /// How many times as fast we are, by geometric mean.
    speed: f64,
    worst_time: f64,
    worst_memory: f64,
}

fn ratios(folder: &str, group: &str) -> Option<Ratios> {
    let files = Some(corpus(folder, "mona")).filter(|files| !files.is_empty())?;
    let (mut times, mut memories) = (Vec::new(), Vec::new());
    heading(&[group, "ours", "MONA"]);
    for file in files {
        let theirs = quickest(2, 60, "mona", &["-q", file.to_str().unwrap()]).expect("MONA decides it");
        if theirs.milliseconds > 100.0 {
            let ours = ours(2, "decide(A)", &file, &[]).expect("we decide it");
            times.push(ours.milliseconds / theirs.milliseconds);
            memories.push(ours.mebibytes / theirs.mebibytes);
            let [ours, theirs] =
                [ours, theirs].map(|run| format!("{:.0} ms, {:.0} MiB", run.milliseconds, run.mebibytes));
            println!("| {} | {ours} | {theirs} |", file.file_stem().unwrap().display());
            worker::measure(group, &std::fs::read_to_string(file).unwrap(), "decide(A)", Format::Json);
        }
    }
    let speed = (-times.iter().map(|ratio| ratio.ln()).sum::<f64>() / times.len() as f64).exp();
    let [worst_time, worst_memory] = [times, memories].map(|ratios| ratios.into_iter().fold(0.0, f64::max));
    println!(
        "\n{speed:.1} times as fast by geometric mean. The worst takes {worst_time:.2} of its time, and the worst {worst_memory:.2} of its memory.\n"
    );
    Some(Ratios { speed, worst_time, worst_memory })
}

pub fn compare() -> bool {
    let real = ratios("programs", "the real programs");
    let generated = ratios("mona", "the generated formulas");
    for file in corpus("mona/hard", "mona") {
        let run = ours(1, "decide(A)", &file, &[]);
        if run.as_ref().is_some_and(|run| run.milliseconds > 100.0) {
            let text = std::fs::read_to_string(&file).unwrap();
            worker::measure("the hard WS2S files that take us over 0.1 s", &text, "decide(A)", Format::Json);
        }
        let verdict = run.map_or("undecided".into(), |run| {
            format!("{} in {:.0} ms", run.output.lines().next().unwrap(), run.milliseconds)
        });
        println!("hard {}: {verdict}", file.file_stem().unwrap().display());
    }
    real.is_none_or(|real| real.speed >= 2.0 && real.worst_time <= 1.5 && real.worst_memory <= 2.0)
        && generated.is_none_or(|generated| generated.speed >= 1.0 && generated.worst_memory <= 2.0)
}
