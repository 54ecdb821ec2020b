//! What the readers of other tools' trees share.

use crate::base::notes::Notes;
use crate::base::scanner::composed;
use crate::base::{counted, grouped};
use crate::forest::Forest;

/// The label of a node that has no name.
pub const UNNAMED: &str = "_";

/// A name as a workbook's text can hold it.
pub fn plain_label(name: &str) -> String {
    composed(name).replace(|c: char| c.is_control() || c == '\u{a0}', " ")
}

pub fn note_trees(forest: &Forest, unnamed: usize, notes: &mut Notes) {
    if unnamed > 0 {
        notes.add(format!("{} had no name, and got the label {UNNAMED}.", counted(unnamed, "node")));
    }
    let trees = forest.children(None).count();
    if trees > 1 {
        notes.add(format!("The file's {} trees were read as one forest.", grouped(trees as u64)));
    }
}
