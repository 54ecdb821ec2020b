//! Monadic second-order logic on forests and on binary trees, and its compiler to guided tree automata.
//!
//! Each notation reads its text into a [`Theory`]: formulas of one small core, which alone is compiled.

mod atoms;
pub mod combine;
pub mod compile;
mod conjunction;
pub mod ctl;
pub mod decision;
pub mod defining;
mod definitions;
pub mod formula;
pub mod guided;
pub mod mso;
pub mod observe;
mod quantify;
mod reader;
pub mod sentence;
pub mod strings;
mod substitute;
pub mod theory;
pub mod types;

pub use formula::{Formula, Order, Variable};
pub use guided::Guided;
pub use theory::{Part, Theory};

#[cfg(test)]
mod tests;
