//! From a gesture to the workbook's new text, in which all else is as the user left it.

mod card;
pub mod edit;
pub mod gesture;
pub mod question;
mod rename;
pub mod revision;
mod rewrite;
