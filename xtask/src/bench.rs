//! Runs the benchmarks.

use crate::site::{self, Build};
use crate::{browser, command, run, setup};
use anyhow::Result;
use clap::ValueEnum;

#[derive(ValueEnum, Clone, Copy)]
pub enum Suite {
    /// Beside OpenFst, libsemigroups, MONA and Graphviz; the worker beside the native build; the download
    Peers,
    /// Time and memory at ten times the size
    Growth,
    /// Redrawing, the main thread's longest task, and Cancel
    Page,
}

/// As wasm does. Otherwise only tables past 32 MiB pay for fresh pages in each run, which looks like faster growth.
const KEEP_FREED_MEMORY: &str = "glibc.malloc.mmap_max=0:glibc.malloc.trim_threshold=4294967296";

/// One that misses a target does not stop the others.
pub fn run_all(named: &[Suite]) -> Result<()> {
    setup::peers();
    let suites = if named.is_empty() { Suite::value_variants() } else { named };
    suites.iter().map(|&suite| run_one(suite)).collect::<Vec<_>>().into_iter().collect()
}

fn run_one(suite: Suite) -> Result<()> {
    let mut native = command("cargo");
    native.args(["bench", "--locked", "--features", "internals", "--bench"]);
    let in_browser = |file: &str| browser(site::build(Build::default())?, "benches", &[file.into()]);
    match suite {
        Suite::Peers => {
            setup::openfst()?;
            setup::node_modules()?;
            native.envs(setup::chromium()?.map(|path| ("CHROMIUM", path)));
            run(native.arg("peers").env("PEER_PYTHON", setup::peer_python()?)).and(in_browser("peers/"))
        }
        Suite::Growth => run(native.arg("growth").env("GLIBC_TUNABLES", KEEP_FREED_MEMORY)),
        Suite::Page => in_browser("page/"),
    }
}
