//! Finite monoids and forest algebras.

mod forest_algebra;
mod green;
mod monoid;

pub use forest_algebra::{Action, ActionKind, ForestAlgebra, Horizontal, NamedMonoid};
pub use green::Structure;
pub use monoid::{Monoid, Order};

#[cfg(test)]
mod tests;
