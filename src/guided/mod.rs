//! Guided tree automata (Biehl, Klarlund and Rauhe, *Algorithms for Guided Tree Automata*).
//!
//! They read binary trees whose letters are vectors of bits, one for each track. No algorithm lists the alphabet.

pub mod bdd;
mod critical;
pub mod example;
pub mod guide;
mod minimize;
mod on_classes;
pub mod plain;
pub mod product;
mod project;
pub mod rearrange;
mod region;
#[cfg(any(test, feature = "internals"))]
pub mod simple;
pub mod steps;
pub mod table;
pub mod tree;

pub use bdd::{Behavior, Track};
pub use guide::Guide;
pub use project::Padding;
pub use region::{Region, Space};
pub use table::{Gta, Row};
pub use tree::Tree;

#[cfg(test)]
mod tests;
