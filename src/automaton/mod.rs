//! Bottom-up forest automata: their runs, minimization, constructions and decisions.

pub mod bottom_up;
pub mod budfa;
pub mod bunfa;
pub mod construct;
pub mod decide;
pub mod equivalence;
pub mod explore;
pub mod hedge;
pub mod inspect;
pub mod language;
pub mod minimize;
pub mod no_return;
pub mod on_monoid;
pub mod path;
pub mod preimage;
pub mod product;
pub mod projection;
pub mod pumping;
pub mod regex;
pub mod residual;
pub mod run;
pub mod sample;
pub mod separate;
pub mod smallest;
pub mod stage;
pub mod states;
pub mod stepper;
pub mod subsets;
pub mod surroundings;
pub mod words;

pub use budfa::Budfa;
pub use bunfa::{Bunfa, Model};
pub use language::Language;
pub use states::{BySort, HState, Names, Sort, State, VState};

#[cfg(test)]
mod tests;
