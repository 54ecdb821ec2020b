//! From a workbook's text to its statements. Nothing is computed here.

pub mod block;
pub mod card;
pub mod chunks;
pub mod comments;
pub mod comparisons;
pub mod content;
pub mod document;
pub mod expression;
pub mod fact;
pub mod kind;
pub mod known;
pub mod passage;
pub mod source_lines;
mod zero;
