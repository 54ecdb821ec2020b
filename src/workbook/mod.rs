//! The workbook: its syntax, the edits that drawing makes to its text, its operations and their evaluation.

pub mod block;
pub mod chunks;
pub mod content;
pub mod document;
pub mod edit;
pub mod evaluate;
pub mod explain;
pub mod expression;
pub mod fact;
mod gap_script;
pub mod gesture;
pub mod import;
mod json;
pub mod known;
pub mod operations;
pub mod output;
pub mod passage;
pub mod question;
mod rename;
mod rewrite;
pub mod sheet;
mod source_lines;
mod universe;
pub mod value;
mod zero;

pub use document::{Body, Document, Statement};
pub use value::{Noted, Value, Verdict};

#[cfg(test)]
mod tests;
