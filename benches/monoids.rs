//! The full transformation monoid on 7 points, beside libsemigroups. Each time is the best of five.

use forestlab::{Format, Workbook};
use peak_alloc::PeakAlloc;
use std::process::{Command, ExitCode};
use std::time::Instant;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

const GENERATORS: &str = "[2,1,3,4,5,6,7], [2,3,4,5,6,7,1], [1,1,3,4,5,6,7]";

fn main() -> ExitCode {
    let once = |_| {
        let start = Instant::now();
        assert_eq!(
            Workbook::default().evaluate(&format!("size(monoid({GENERATORS}))"), Format::Text).unwrap().text,
            "823543\n"
        );
        start.elapsed().as_secs_f64()
    };
    let (ours, mebibytes) = ((0..5).map(once).fold(f64::MAX, f64::min), MEMORY.peak_usage_as_mb());

    let script = format!(
        "import timeit, libsemigroups_pybind11 as peer\n\
         quiet = peer.ReportGuard(False)\n\
         def size(): assert peer.FroidurePin([peer.Transf([x - 1 for x in images]) for images in [{GENERATORS}]]).size() == 823543\n\
         print(min(timeit.repeat(size, number=1, repeat=5)))"
    );
    let python =
        std::env::var_os("PEER_PYTHON").expect("run this through `cargo xtask bench`, which installs the peer");
    let theirs: f64 = String::from_utf8(Command::new(python).args(["-c", &script]).output().unwrap().stdout)
        .unwrap()
        .trim()
        .parse()
        .unwrap();
    println!(
        "Ours: {ours:.2} s in {mebibytes:.0} MiB (under 100). libsemigroups: {theirs:.2} s. Ratio {:.1} (at least 2).",
        theirs / ours
    );
    if theirs >= 2.0 * ours && mebibytes < 100.0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
