//! Text in which states, labels and forests keep their kind, so that each has one look in every output.

use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Role {
    Plain,
    Horizontal,
    Vertical,
    Label,
    Forest,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Role::Plain => "plain",
            Role::Horizontal => "horizontal",
            Role::Vertical => "vertical",
            Role::Label => "label",
            Role::Forest => "forest",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Piece {
    pub role: Role,
    pub text: String,
}

impl Piece {
    pub fn new(role: Role, text: impl Into<String>) -> Piece {
        Piece { role, text: text.into() }
    }

    /// The text, and the digits to set as its subscript: the state `s12` shows as s₁₂.
    pub fn stem_and_index(&self) -> (&str, &str) {
        let stem = self.text.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_indexed = matches!(self.role, Role::Horizontal | Role::Vertical)
            && stem.chars().count() == 1
            && stem.chars().all(char::is_alphabetic);
        self.text.split_at(if is_indexed { stem.len() } else { self.text.len() })
    }

    /// The inverse of `thing`.
    pub fn of_thing(thing: &str) -> Option<Piece> {
        let (role, text) = thing.split_once(':')?;
        let roles = [Role::Horizontal, Role::Vertical, Role::Label, Role::Forest];
        Some(Piece::new(roles.into_iter().find(|known| known.name() == role)?, text))
    }

    /// The same wherever this state or label appears, so that pointing at one lights up all.
    pub fn thing(&self) -> Option<String> {
        (self.role != Role::Plain).then(|| format!("{}:{}", self.role.name(), self.text))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Rich(pub Vec<Piece>);

impl Rich {
    pub fn push(&mut self, more: impl Into<Rich>) {
        for piece in more.into().0 {
            match self.0.last_mut() {
                Some(last) if last.role == Role::Plain && piece.role == Role::Plain => last.text += &piece.text,
                _ if piece.text.is_empty() => {}
                _ => self.0.push(piece),
            }
        }
    }

    pub fn join<T: Into<Rich>>(items: impl IntoIterator<Item = T>, separator: &str) -> Rich {
        let mut joined = Rich::default();
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                joined.push(separator);
            }
            joined.push(item);
        }
        joined
    }

    /// `a, b, c and 7 more`: a list that stays short enough for a sentence.
    pub fn list<T: Into<Rich>>(items: impl IntoIterator<Item = T>) -> Rich {
        let mut items = items.into_iter();
        let mut list = Rich::join(items.by_ref().take(8), ", ");
        match items.count() {
            0 => {}
            more => list.push(format!(" and {} more", super::grouped(more as u64))),
        }
        list
    }

    pub fn set<T: Into<Rich>>(items: impl IntoIterator<Item = T>) -> Rich {
        let members = Rich::list(items);
        if members.0.is_empty() { "∅".into() } else { rich!("{", members, "}") }
    }
}

/// Joins strings, pieces and rich texts into one rich text.
macro_rules! rich {
    ($($part:expr),* $(,)?) => {{
        let mut text = $crate::base::rich::Rich::default();
        $(text.push($part);)*
        text
    }};
}
pub(crate) use rich;

impl From<Piece> for Rich {
    fn from(piece: Piece) -> Rich {
        Rich(vec![piece])
    }
}

impl From<&Piece> for Rich {
    fn from(piece: &Piece) -> Rich {
        piece.clone().into()
    }
}

impl From<&Rich> for Rich {
    fn from(text: &Rich) -> Rich {
        text.clone()
    }
}

impl From<&str> for Rich {
    fn from(text: &str) -> Rich {
        Piece::new(Role::Plain, text).into()
    }
}

impl From<String> for Rich {
    fn from(text: String) -> Rich {
        Piece::new(Role::Plain, text).into()
    }
}

impl fmt::Display for Rich {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|piece| f.write_str(&piece.text))
    }
}
