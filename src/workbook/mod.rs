//! The workbook is three things, and each imports only those before it: syntax, editing and evaluation.

pub mod editing;
pub mod evaluation;
pub mod syntax;

pub use evaluation::value::{Noted, Value, Verdict};
pub use syntax::document::{Body, Document, Statement};
pub use syntax::kind::Kind;

#[cfg(test)]
mod tests;
