//! Our native build beside the programs that do the same work. `worker.spec.js` then does that work in a browser.

mod clutter;
mod formulas;
mod graphviz;
mod mona;
mod openfst;
mod process;
mod semigroups;
#[path = "../shared/mod.rs"]
mod shared;
mod worker;

fn main() -> std::process::ExitCode {
    worker::forget_cases();
    shared::run(&[
        ("openfst", openfst::compare),
        ("libsemigroups", semigroups::compare),
        ("mona", mona::compare),
        ("graphviz", graphviz::compare),
        ("clutter", clutter::compare),
    ])
}
