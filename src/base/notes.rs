//! Sentences on what may surprise in an answer, such as a guess that was made in reading.

use super::rich::Rich;
use serde::{Deserialize, Serialize};

/// A file may give cause for a note on each of its lines, and nobody would read them all.
const MAX_NOTES: usize = 12;

/// Each sentence once, in the order in which they came.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Notes(Vec<String>);

impl Notes {
    pub fn add(&mut self, sentence: impl Into<String>) {
        let sentence = sentence.into().replace(char::is_control, " ");
        if self.0.len() < MAX_NOTES && !self.0.contains(&sentence) {
            self.0.push(sentence);
        }
    }

    pub fn extend(&mut self, more: &Notes) {
        more.iter().for_each(|sentence| self.add(sentence));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    /// Adds to a text those sentences that it lacks.
    pub fn append_to(&self, text: &mut Rich) {
        for sentence in self.iter() {
            if !text.to_string().contains(sentence) {
                text.push(format!(" {sentence}"));
            }
        }
    }

    /// To follow a sentence.
    pub fn as_postscript(&self) -> String {
        self.iter().map(|sentence| format!(" Note: {sentence}")).collect()
    }

    /// A line for each, as comments, so that the text around them still reads back.
    pub fn as_comments(&self) -> String {
        self.iter().map(|sentence| format!("# Note: {sentence}\n")).collect()
    }
}

impl From<Notes> for Vec<String> {
    fn from(notes: Notes) -> Vec<String> {
        notes.0
    }
}
