//! Finite monoids and forest algebras.

mod arithmetic;
pub mod definable;
pub mod ef_formula;
mod forest_algebra;
pub mod given;
pub mod green;
pub mod identity;
pub mod isomorphism;
pub mod laws;
mod monoid;
mod named;
pub mod preorder;
pub mod recognition;

pub use arithmetic::Failure;
pub use forest_algebra::{Action, ActionKind, ForestAlgebra, Horizontal};
pub use green::Structure;
pub use monoid::{Growth, Monoid, Order};
pub use named::{Mapping, Meaning, NamedMonoid};

#[cfg(test)]
mod tests;
