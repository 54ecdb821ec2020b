//! Work that can grow, done in a Web Worker. A view asks a [`Query`] with `use_job`; the worker answers it.

pub mod algebra;
pub mod answer;
pub mod comparison;
pub mod debugging;
pub mod determinization;
mod hook;
pub mod logic;
pub mod minimization;
pub mod models;
pub mod story;
pub mod values;

pub use hook::{Job, Stop, use_job, use_steady_job};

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
    Layout(String),
    Notes(String),
    States(String, Vec<State>),
    Samples(String, u32),
    /// An automaton and the text of a forest.
    NoReturn(String, String),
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
    text: std::rc::Rc<str>,
    limits: Limits,
    query: Query,
}

/// Requests and answers cross to and from the worker as bytes, which needs far less code than objects do.
/// The bytes do not describe themselves, so a view must ask for exactly the type that the worker sends.
fn encoded(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).unwrap_or_default()
}

#[cfg(test)]
mod tests;
