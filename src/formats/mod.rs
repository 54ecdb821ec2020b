//! Other tools' files, and our own notations for the models that are lists of rules.

pub mod binary;
pub mod foreign;
pub mod gap;
pub mod guided;
pub mod hedge;
pub mod jflap;
mod lines;
pub mod mona;
pub mod newick;
pub mod penn;
pub mod productions;
pub mod sketch;
pub mod timbuk;
pub mod transducer;
pub mod tree_regex;
mod trees;
pub mod weighted;
mod word_moves;
pub mod xml;
pub mod zip;

#[cfg(test)]
mod tests;
