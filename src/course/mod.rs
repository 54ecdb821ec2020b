//! Lessons and exercises. Each is a workbook with one more statement.

pub mod exercise;
pub mod handout;
pub mod lesson;
pub mod marking;
mod prediction;

#[cfg(test)]
mod tests;
