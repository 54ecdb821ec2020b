//! The lines `place q at 0, 120` in a list of rules. They say where a state is drawn, and nothing of the automaton.

use crate::base::error::Span;
use crate::base::scanner::{Scanner, as_word};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

const MAX_COORDINATE: i64 = 1_000_000;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Place {
    pub state: String,
    pub at: [i32; 2],
}

impl Place {
    pub fn new(state: &str, at: [i64; 2]) -> Place {
        Place { state: state.into(), at: at.map(|value| value.clamp(-MAX_COORDINATE, MAX_COORDINATE) as i32) }
    }

    pub fn line(&self) -> String {
        format!("place {} at {}, {}", as_word(&self.state), self.at[0], self.at[1])
    }

    fn read(mut line: Scanner) -> Option<(Span, Place)> {
        let start = line.start();
        line.eat_token(&["place"]).then_some(())?;
        let state = line.word().ok()??;
        line.eat_token(&["at"]).then_some(())?;
        let x = line.integer("").ok()?;
        line.eat(",");
        let y = line.integer("").ok()?;
        line.at_line_end().then(|| (start..line.at, Place::new(&state.text, [x, y])))
    }
}

pub fn read(text: &str) -> Vec<(Span, Place)> {
    let line = |(at, _): (usize, &str)| {
        let scanner = Scanner::within(text, at..text.len());
        scanner.starts_a_line().then(|| Place::read(scanner))?
    };
    text.match_indices("place").filter_map(line).collect()
}

/// The text with blanks for those lines, so that all else stays where it is.
pub fn without(text: &str) -> Cow<'_, str> {
    let mut text = Cow::from(text);
    for (span, _) in read(&text) {
        text.to_mut().replace_range(span.clone(), &" ".repeat(span.len()));
    }
    text
}
