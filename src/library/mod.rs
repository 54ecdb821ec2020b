//! The typed interface. It is promised to every later release, so it wraps the core's types and shows none of them.

mod algebra;
mod automata;
mod builder;
mod forest;
mod language;
mod picture;
mod ranked;
mod run;
#[cfg(test)]
mod tests;

pub use algebra::{Element, ForestAlgebra, Monoid};
pub use automata::{Budfa, Bunfa, Horizontal, Vertical};
pub use builder::{BudfaBuilder, BunfaBuilder};
pub use forest::{Alphabet, Context, Forest};
pub use language::{Decision, Language};
pub use picture::Picture;
pub use ranked::{RankedAutomaton, RankedBuilder};
pub use run::{Run, RunStep};

use crate::base::budget::{Budget, Limits};
use std::cell::Cell;

thread_local! {
    static LIMITS: Cell<Limits> = Cell::default();
}

fn budget() -> Budget {
    Budget::new(LIMITS.get())
}

impl Limits {
    /// Runs `work` with these limits on each typed construction that it calls on this thread.
    /// A [`Workbook`](crate::Workbook) has limits of its own.
    pub fn apply<T>(self, work: impl FnOnce() -> T) -> T {
        /// Puts the outer limits back, also after a panic.
        struct Outer(Limits);
        impl Drop for Outer {
            fn drop(&mut self) {
                LIMITS.set(self.0);
            }
        }
        let _outer = Outer(LIMITS.replace(self));
        work()
    }
}
