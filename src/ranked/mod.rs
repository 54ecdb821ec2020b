//! Automata and bottom-up transducers on ranked trees (*Automates d'arbre*, sheet 3, exercises 1 and 2).
//!
//! A tree is a forest with one root, in which each label has a fixed number of children.

mod construct;
pub mod convert;
mod decide;
pub mod minimize;
mod nfta;
pub mod outputs;
mod search;
mod subsets;
pub mod transducer;

pub use nfta::{Nfta, Rule, Signature};
pub use transducer::Transducer;

#[cfg(test)]
mod tests;
