//! Automata, grammars, expressions and bottom-up transducers on ranked trees. The sources are *Automates d'arbre*, sheet 3,
//! exercises 1 and 2, and Comon et al., *Tree Automata Techniques and Applications*, chapters 1 and 2.
//!
//! A tree is a forest with one root, in which each label has a number of children that the signature allows.

mod complement;
pub mod construct;
pub mod convert;
mod decide;
pub mod elimination;
pub mod grammar;
pub mod minimize;
mod nfta;
pub mod outputs;
pub mod regex;
pub mod search;
mod signature;
pub mod subsets;
pub mod term;
pub mod top_down;
pub mod transducer;

pub use nfta::{Nfta, Rule};
pub use search::Found;
pub use signature::Signature;
pub use transducer::Transducer;

#[cfg(test)]
mod tests;
