//! Complements of and inclusion between the `A00..` Timbuk files in `FORESTLAB_CORPUS` against reading them, and how validation grows.

use crate::MEMORY;
use crate::shared::{best_of, corpus, with_files};
use forestlab::Format;
use std::path::Path;

/// Reading the files and answering.
fn measure(files: &[(&str, &[u8])], expression: &str) -> f64 {
    best_of(5, || drop(with_files("", files).evaluate(expression, Format::Json).unwrap()))
}

fn model_checking_files() -> Vec<Vec<u8>> {
    let paths = corpus("timbuk", "timbuk").into_iter();
    let chosen = paths.filter(|path| path.file_name().unwrap().to_string_lossy().starts_with("A00"));
    chosen.map(|path| std::fs::read(path).unwrap()).collect()
}

/// On each file and on the union of all. B has A's language by other rules, so that no answer is plain from the names.
pub fn complements() -> bool {
    let mut files = model_checking_files();
    let Some(first) = files.first().cloned() else { return true };
    let written = |files: &[(&str, &[u8])], expression| {
        with_files("", files).evaluate(expression, Format::Timbuk).unwrap().text.into_bytes()
    };
    files.push(files.iter().skip(1).fold(first, |all, next| written(&[("A", &all), ("B", next)], "A | B")));
    MEMORY.reset_peak_usage();
    let questions = ["empty(A & !B) & universal(A | !B)", "size(!A)", "empty(B - A)", "included(B, A)"];
    let times_of = |file: &Vec<u8>| {
        let doubled = written(&[("A", file)], "A | A");
        questions.map(|question| measure(&[("A", file), ("B", &doubled)], question))
    };
    let times: Vec<[f64; 4]> = files.iter().map(times_of).collect();
    let [laws, built] = [0, 1].map(|question| times.iter().map(|times| times[question]).fold(0.0, f64::max));
    let [difference, inclusion] = [2, 3].map(|question| times.iter().map(|times| times[question]).sum::<f64>());
    let memory = MEMORY.peak_usage_as_mb();
    println!("complements: the laws take at most {laws:.0} ms, building one {built:.0} ms, in {memory:.0} MiB");
    println!("empty(B - A) takes {:.2} times as long as included(B, A)", difference / inclusion);
    laws < 5_000.0 && memory < 1_024.0 && difference / inclusion <= 1.2
}

pub fn inclusions() -> bool {
    let files = model_checking_files();
    if files.is_empty() {
        return true;
    }
    MEMORY.reset_peak_usage();
    let pairs =
        files.iter().flat_map(|smaller| files.iter().map(move |bigger| [("A", &smaller[..]), ("B", &bigger[..])]));
    let times: Vec<[f64; 2]> =
        pairs.map(|pair| ["included(A, B)", "0"].map(|expression| measure(&pair, expression))).collect();
    let worst = |figure: fn(&[f64; 2]) -> f64| times.iter().map(figure).fold(0.0, f64::max);
    let mean = times.iter().map(|[whole, reading]| whole / reading).sum::<f64>() / times.len() as f64;
    let (ratio, memory) = (worst(|[whole, reading]| whole / reading), MEMORY.peak_usage_as_mb());
    println!(
        "{} inclusions: {mean:.1} times the reading on average, {ratio:.1} at most; at most {:.1} ms and {memory:.1} MiB",
        times.len(),
        worst(|times| times[0])
    );
    ratio <= 20.0 && memory < 100.0
}

pub fn validation() -> bool {
    let [dtd, xml] = ["xkb.dtd", "evdev.xml"]
        .map(|name| std::fs::read_to_string(Path::new("/usr/share/X11/xkb/rules").join(name)).unwrap());
    let (start, end) = (xml.find("<layoutList>").unwrap() + "<layoutList>".len(), xml.find("</layoutList>").unwrap());
    let times = [10, 100].map(|copies| {
        let document = [&xml[..start], &xml[start..end].repeat(copies), &xml[end..]].concat();
        let time = measure(&[("D", dtd.as_bytes()), ("X", document.as_bytes())], "accepts(D, X)");
        println!("validating {:.1} MB: {time:.1} ms", document.len() as f64 / 1e6);
        time / document.len() as f64
    });
    println!("ten times the XML takes {:.1} times as long", 10.0 * times[1] / times[0]);
    times[1] / times[0] <= 1.2
}
