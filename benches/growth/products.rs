//! How the two products of guided automata grow on sparse ones.

use forestlab::internals::sparse_product;

/// The exponent of N in the time, from 1,024 to 4,096 states.
fn growth(by_critical_pairs: bool) -> f64 {
    let best = |n: u32| (0..3).map(|_| sparse_product(n, by_critical_pairs)).min().unwrap();
    let ((few, short), (many, long)) = (best(32), best(64));
    let exponent = (long.as_secs_f64() / short.as_secs_f64()).ln() / (many as f64 / few as f64).ln();
    let name = if by_critical_pairs { "critical pairs" } else { "simple product" };
    println!("{name}: {few} states in {short:.1?}, {many} in {long:.1?}: N^{exponent:.2}");
    exponent
}

pub fn measure_both() -> bool {
    (growth(true) < 1.7) & (growth(false) > 1.8)
}
