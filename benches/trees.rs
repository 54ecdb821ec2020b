//! Inclusion between the `A00..` Timbuk files in `FORESTLAB_CORPUS` against reading them, and how validation grows.

use forestlab::{Format, Workbook};
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

#[global_allocator]
static MEMORY: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

/// The best of five, in milliseconds, to read the files and answer.
fn measure(files: &[(&str, &[u8])], expression: &str) -> f64 {
    let once = |_| {
        let (start, mut workbook) = (Instant::now(), Workbook::default());
        files.iter().for_each(|(name, bytes)| workbook.bind(name, name, bytes).unwrap());
        workbook.evaluate(expression, Format::Json).unwrap();
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..5).map(once).fold(f64::MAX, f64::min)
}

fn inclusions(folder: &Path) -> bool {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<Vec<u8>> = paths
        .filter(|path| path.file_name().unwrap().to_string_lossy().starts_with("A00"))
        .map(|path| std::fs::read(path).unwrap())
        .collect();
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

fn validation() -> bool {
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

fn main() -> ExitCode {
    let corpus = std::env::var_os("FORESTLAB_CORPUS")
        .ok_or(())
        .inspect_err(|()| println!("Set FORESTLAB_CORPUS to measure inclusions."));
    let is_met = corpus.map_or(true, |corpus| inclusions(&Path::new(&corpus).join("timbuk"))) & validation();
    if is_met { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
