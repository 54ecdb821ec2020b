//! Other tools' files.

pub mod gap;
pub mod hedge;
mod lines;
pub mod mona;
pub mod timbuk;
pub mod transducer;
pub mod xml;
