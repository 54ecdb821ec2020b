//! Other tools' files.

pub mod gap;
pub mod mona;
