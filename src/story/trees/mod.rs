//! The stories of the models that are lists of rules: ranked and hedge automata, grammars and transducers.

pub mod antichains;
pub mod browsing;
pub mod construction;
pub mod constructions;
pub mod derivation;
pub mod descent;
pub mod encoding;
pub mod hedge_rules;
pub mod kleene;
pub mod minimization;
pub mod ranked_rules;
pub mod rewriting;
pub mod rules;
pub mod run;
pub mod subsets;
