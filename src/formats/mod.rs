//! Other tools' files.

pub mod gap;
