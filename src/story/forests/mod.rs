//! The stories of forest automata.

pub mod determinization;
pub mod explain;
pub mod minimization;
pub mod run;
pub mod side_by_side;
pub mod splits;
mod stage;
pub mod trace;
pub mod unions;
