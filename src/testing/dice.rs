//! Property tests. `proptest` makes the rolls from which a case is built, and shrinks those of a failure towards 0.

use proptest::collection::vec;
use proptest::prelude::any;
use proptest::test_runner::{Config, RngAlgorithm, RngSeed, TestError, TestRunner};
use std::cell::RefCell;
use std::ops::{Bound, RangeBounds};
use std::panic::{AssertUnwindSafe, catch_unwind};

const ROLLS_A_CASE: usize = 1500;
const MAX_SHRINK_MS: u32 = 20_000;

/// A lower roll must give a simpler choice: fewer states, an earlier item, or no rule.
pub struct Dice {
    rolls: Box<dyn Iterator<Item = u16>>,
    /// What has been built, for the report of a failure.
    built: Vec<String>,
}

macro_rules! in_range {
    ($($number:ident),*) => {$(
        pub fn $number(&mut self, range: impl RangeBounds<$number>) -> $number {
            let start = if let Bound::Included(&start) = range.start_bound() { start } else { 0 };
            let count = match range.end_bound() {
                Bound::Included(&last) => (last - start) as f64 + 1.0,
                Bound::Excluded(&end) => (end - start) as f64,
                Bound::Unbounded => $number::MAX as f64,
            };
            start + (self.f64() * count) as $number
        }
    )*};
}

impl Dice {
    /// For a test that needs endless rolls, and no shrinking.
    pub fn seeded(seed: u64) -> Dice {
        let mut random = fastrand::Rng::with_seed(seed);
        Dice { rolls: Box::new(std::iter::repeat_with(move || random.u16(..))), built: Vec::new() }
    }

    fn of(rolls: Vec<u16>) -> Dice {
        Dice { rolls: Box::new(rolls.into_iter()), built: Vec::new() }
    }

    in_range!(u8, u32, usize);

    pub fn f64(&mut self) -> f64 {
        f64::from(self.rolls.next().expect("a case has rolls enough")) / 65536.0
    }

    pub fn bool(&mut self) -> bool {
        self.f64() >= 0.5
    }

    pub fn choice<I: IntoIterator<IntoIter: ExactSizeIterator>>(&mut self, items: I) -> Option<I::Item> {
        let mut items = items.into_iter();
        items.nth(self.usize(..items.len()))
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (0..items.len()).for_each(|at| items.swap(at, self.usize(at..items.len())));
    }

    pub fn note(&mut self, built: String) {
        self.built.push(built);
    }
}

/// Gives what the smallest failing case had built, and why it failed.
fn smallest_failure(seed: u64, cases: u32, property: impl FnMut(&mut Dice)) -> Option<String> {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        rng_algorithm: RngAlgorithm::XorShift,
        failure_persistence: None,
        max_shrink_iters: 100_000,
        max_shrink_time: MAX_SHRINK_MS,
        ..Config::default()
    };
    let property = RefCell::new(property);
    let outcome = TestRunner::new(config).run(&vec(any::<u16>(), ROLLS_A_CASE), |rolls| {
        property.borrow_mut()(&mut Dice::of(rolls));
        Ok(())
    });
    Some(match outcome.err()? {
        TestError::Abort(reason) => reason.to_string(),
        TestError::Fail(reason, rolls) => {
            let mut dice = Dice::of(rolls);
            drop(catch_unwind(AssertUnwindSafe(|| property.borrow_mut()(&mut dice))));
            format!("{reason}\nThe smallest case that fails:\n{}", dice.built.join("\n"))
        }
    })
}

/// Tries `property` on this many cases. The same seed gives the same ones.
pub fn for_all(seed: u64, cases: u32, property: impl FnMut(&mut Dice)) {
    if let Some(report) = smallest_failure(seed, cases, property) {
        panic!("{report}");
    }
}

#[test]
fn a_failure_shrinks_to_a_small_case() {
    let has_few_states = |random: &mut Dice| {
        if super::random_budfa(random, 12, 6, 1, 0.0).accepting.len() >= 3 {
            // Unlike a panic, this prints nothing while the case shrinks.
            std::panic::resume_unwind(Box::new("too many states"));
        }
    };
    let report = smallest_failure(1, 50, has_few_states).unwrap();
    assert!(report.contains("horizontal s0, s1, s2\n  vertical q0\n"), "{report}");
}
