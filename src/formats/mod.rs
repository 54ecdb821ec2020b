//! Other tools' files, and our own notations for hedge automata and transducers.

pub mod foreign;
pub mod gap;
pub mod hedge;
pub mod jflap;
mod lines;
pub mod mona;
pub mod newick;
pub mod penn;
pub mod timbuk;
pub mod transducer;
mod trees;
mod word_moves;
pub mod xml;

#[cfg(test)]
mod tests;
