//! How time and memory grow with the input. Memory is the most that is allocated at once, beyond the input.

mod inputs;
mod minimization;
mod products;
#[path = "../shared/mod.rs"]
mod shared;
mod substitutions;
mod tenfold;
mod trees;

#[global_allocator]
static MEMORY: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

fn main() -> std::process::ExitCode {
    shared::run(&[
        ("parsers", tenfold::parsers),
        ("algorithms", tenfold::algorithms),
        ("minimization", minimization::measure_all),
        ("substitutions", substitutions::measure_all),
        ("products", products::measure_both),
        ("inclusions", trees::inclusions),
        ("complements", trees::complements),
        ("validation", trees::validation),
    ])
}
