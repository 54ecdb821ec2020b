//! The commands beside `eval` and `check`.

pub mod examples;
pub mod mark;
