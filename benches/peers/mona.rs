//! `decide` on the files of the corpus that take MONA over 0.1 s.

use crate::process::{ours, within};
use crate::shared::{corpus, heading};
use crate::worker;
use forestlab::Format;

pub fn compare() -> bool {
    let (files, mut ratios) = (corpus("mona", "mona"), Vec::new());
    if files.is_empty() {
        return true;
    }
    heading(&["file", "ours", "MONA"]);
    for file in files {
        let theirs = within(60, "mona", &["-q", file.to_str().unwrap()]).expect("MONA decides it");
        if theirs.milliseconds > 100.0 {
            let ours = ours(1, "decide(A)", &file, &[]).expect("we decide it");
            ratios.push((theirs.milliseconds / ours.milliseconds, ours.mebibytes / theirs.mebibytes));
            let [ours, theirs] =
                [ours, theirs].map(|run| format!("{:.0} ms, {:.0} MiB", run.milliseconds, run.mebibytes));
            println!("| {} | {ours} | {theirs} |", file.file_stem().unwrap().display());
            worker::measure("the WS2S files", &std::fs::read_to_string(file).unwrap(), "decide(A)", Format::Json);
        }
    }
    let speed = (ratios.iter().map(|ratio| ratio.0.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let memory = ratios.iter().map(|ratio| ratio.1).fold(0.0, f64::max);
    println!(
        "\n{speed:.0} times as fast by geometric mean (at least 1), in at most {memory:.2} of its memory (at most 2).\n"
    );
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
    speed >= 1.0 && memory <= 2.0
}
