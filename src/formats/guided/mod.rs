//! A guided automaton written out, and the marked trees that it reads.

mod behavior;
pub mod marks;
mod meaning;
mod syntax;
mod write;

pub use meaning::read;
pub use write::write;

/// A small automaton that works.
pub const SAMPLE: &str = "# X has an even number of members.
var2 X
states even, odd
accept even
even, even -> if X then odd else even
even, odd -> if X then even else odd
odd, even -> if X then even else odd
odd, odd -> if X then odd else even";

#[cfg(test)]
mod tests;
