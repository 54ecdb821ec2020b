//! The stories of guided automata, and of the compiler that makes them.

pub mod compilation;
pub mod complement;
pub mod critical;
pub mod guides;
pub mod minimization;
pub mod run;
mod spelling;
pub mod strings;
pub mod tables;
