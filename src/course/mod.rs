//! Lessons, exercises and sheets, each a workbook with one more statement; their marking; and a course's outline.

pub mod attempt;
mod counterparts;
mod credit;
pub mod exercise;
pub mod form;
pub mod grading;
pub mod handout;
pub mod identity;
pub mod lesson;
mod litter;
pub mod marking;
pub mod outline;
pub mod path;
pub mod practice;
pub mod prediction;
pub mod results;
pub mod sheet;
pub mod submissions;

#[cfg(test)]
mod tests;
