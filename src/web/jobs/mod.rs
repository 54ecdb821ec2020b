//! Work that can grow, done in a Web Worker. A view asks a [`Query`] with `use_job`; the worker answers it.

pub mod algebra;
pub mod answer;
pub mod comparison;
pub mod coverage;
pub mod debugging;
pub mod determinization;
mod inputs;
pub mod logic;
pub mod minimization;
pub mod models;
pub mod reading;
pub mod story;
pub mod trace;
pub mod values;

use crate::automaton::State;
use crate::automaton::minimize::Algorithm;
use crate::automaton::subsets::Variant;
use crate::base::budget::Limits;
use serde::{Deserialize, Serialize};

/// A string is the name of an object in the workbook, unless it says otherwise.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Query {
    Overview,
    /// By the statement's number.
    Value(usize),
    Drawing(String),
    /// A drawn automaton that may be unfinished; with true, laid out afresh.
    Layout(String, bool),
    /// One page of a long run; with true, of a single accepting one.
    Run(String, Input, bool, usize),
    Read(reading::File),
    Notes(String),
    Coverage(String),
    States(String, Vec<State>),
    Samples(String, u32),
    NoReturn(String, Input),
    Minimize(String, Algorithm),
    Determinize(String, Variant),
    Algebra(algebra::Subject, algebra::Ask),
    Logic(String, logic::Ask),
    /// One step of it.
    Story(String, story::Topic, usize),
    Models(String),
    /// The student's copy of the workbook's exercise.
    Handout,
    Mark,
    /// The text of another workbook, and an expression to draw.
    Preview(String, String),
    Regions(String, String),
    Unions(String, String),
}

/// A forest of the workbook, or a text to try in its place.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Input {
    pub name: String,
    pub trial: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Request {
    pub limits: Limits,
    pub query: Query,
}

/// Requests and answers cross to and from the worker as bytes, which needs far less code than objects do.
/// The bytes do not describe themselves, so a view must ask for exactly the type that the worker sends.
pub fn encoded(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).unwrap_or_default()
}

#[cfg(test)]
mod tests;
