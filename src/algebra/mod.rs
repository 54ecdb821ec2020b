//! Finite monoids and forest algebras.

mod arithmetic;
pub mod definable;
mod forest_algebra;
pub mod given;
pub mod green;
pub mod identity;
pub mod laws;
mod monoid;
mod named;
pub mod preorder;

pub use arithmetic::Failure;
pub use forest_algebra::{Action, ActionKind, ForestAlgebra, Horizontal};
pub use green::Structure;
pub use monoid::{Monoid, Order};
pub use named::{Meaning, NamedMonoid};

#[cfg(test)]
mod tests;
