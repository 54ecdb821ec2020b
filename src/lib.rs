//! Forest automata: runs, minimization, constructions, decisions and forest algebras.
//!
//! Everything is reached through a [`Workbook`] and its expressions, as on the page and the command line.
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
mod logic;
mod models;
mod ranked;
mod story;
mod substitution;
#[cfg(test)]
mod testing;
#[cfg(any(feature = "page", feature = "engine"))]
mod web;
mod workbook;

pub use api::{Assertion, Mark, Output, Workbook};
pub use base::budget::Limits;
pub use base::error::Error;
pub use workbook::evaluation::output::Format;
