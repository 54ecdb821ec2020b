//! Forest automata: runs, minimization, constructions, decisions and forest algebras.
//!
//! Build a [`Budfa`], a [`Bunfa`] or a [`RankedAutomaton`], and run it on a [`Forest`]. Each is a [`Language`], which
//! gives the decisions with their witnesses, the syntactic [`ForestAlgebra`] and a [`Picture`]. These values are cheap
//! to clone, and stay on the thread that made them.
//!
//! ```
//! use forestlab::{Alphabet, Budfa, Forest, Language};
//!
//! // Every node is a leaf.
//! let mut builder = Budfa::builder(&Alphabet::new(["a"]));
//! let [empty, some] = ["empty", "some"].map(|name| builder.horizontal(name));
//! let leaf = builder.vertical("leaf");
//! builder.initial(empty).accepting(empty).accepting(some);
//! builder.lambda(empty, "a", leaf).gamma(empty, leaf, some).gamma(some, leaf, some);
//! let flat = builder.build()?;
//!
//! let a = Forest::leaf("a");
//! assert!(flat.accepts(&Forest::row([&a, &a])?));
//! assert_eq!(flat.complement()?.is_empty()?.witness(), Some(&Forest::tree("a", &a)?));
//! # Ok::<(), forestlab::Error>(())
//! ```
//!
//! A [`Workbook`] reads files, and evaluates every expression of the page and the command line.
//!
//! ```
//! use forestlab::{Format, Workbook};
//!
//! let mut workbook = Workbook::read("even.fl", b"
//!     budfa Even {
//!       initial even
//!       accepting even
//!       a(even) -> one
//!       a(odd) -> none
//!       even + none -> even
//!       even + one -> odd
//!       odd + none -> odd
//!       odd + one -> even
//!     }
//! ")?;
//! assert_eq!(workbook.evaluate(r#"accepts(Even, "a(a+a)+a")"#, Format::Text)?.holds, Some(true));
//! assert_eq!(workbook.evaluate("smallest(!Even)", Format::Text)?.text, "a\n");
//! # Ok::<(), forestlab::Error>(())
//! ```

#![warn(missing_docs)]
// The core also serves the page, so only a build with the page can tell what is unused.
#![cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]

mod algebra;
mod api;
mod automaton;
mod base;
mod course;
mod draw;
mod forest;
mod formats;
mod guided;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod library;
mod logic;
mod models;
mod ranked;
mod story;
mod substitution;
#[cfg(test)]
mod testing;
#[cfg(feature = "web")]
mod web;
mod workbook;

pub use api::{Assertion, ClassMarks, Mark, Output, Workbook};
pub use base::budget::Limits;
pub use base::error::Error;
pub use course::results::CsvStyle;
pub use library::{
    Alphabet, Budfa, BudfaBuilder, Bunfa, BunfaBuilder, Context, Decision, Element, Forest, ForestAlgebra, Horizontal,
    Language, Monoid, Picture, RankedAutomaton, RankedBuilder, Run, RunStep, Vertical,
};
pub use workbook::evaluation::output::Format;
