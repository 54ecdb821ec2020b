//! The stories of forest automata.

pub mod building;
pub mod constructions;
pub mod determinization;
pub mod explain;
pub mod minimization;
pub mod products;
pub mod run;
pub mod search;
pub mod side_by_side;
pub mod splits;
mod stage;
pub mod trace;
pub mod unions;
