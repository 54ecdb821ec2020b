//! Other tools' files, and our own notations for hedge automata and transducers.

pub mod gap;
pub mod hedge;
mod lines;
pub mod mona;
pub mod timbuk;
pub mod transducer;
pub mod xml;
