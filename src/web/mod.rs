//! The page and its workers. Logic lives in plain Rust; components render it and forward events.

mod asking;
mod course;
mod exports;
mod host;
mod jobs;
mod lab;
mod parts;
pub mod session;
mod shell;
mod views;
