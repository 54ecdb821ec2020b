use crate::base::interner::Interner;
use crate::base::rich::{Piece, Role};
use crate::base::sorting::Sorting;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// An index into an [`Alphabet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Label(pub u32);

impl Label {
    /// Marks the hole of a context. It is in no alphabet.
    pub const HOLE: Label = Label(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Labels in the order in which the user gave them. Cheap to clone.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<String>", into = "Vec<String>")]
pub struct Alphabet(Rc<Interner<String>>);

impl Alphabet {
    pub fn of<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> Alphabet {
        let mut alphabet = Alphabet::default();
        for name in names {
            alphabet.add(name.as_ref());
        }
        alphabet
    }

    /// The first `count` of a, b, ..., z, a27, a28, ...
    pub fn first_letters(count: usize) -> Alphabet {
        let name = |index: usize| {
            if index < 26 { char::from(b'a' + index as u8).to_string() } else { format!("a{}", index + 1) }
        };
        Alphabet::of((0..count).map(name))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn add(&mut self, name: &str) -> Label {
        self.find(name).unwrap_or_else(|| Label(Rc::make_mut(&mut self.0).intern(name)))
    }

    pub fn find(&self, name: &str) -> Option<Label> {
        self.0.find(name).map(Label)
    }

    pub fn name(&self, label: Label) -> &str {
        if label == Label::HOLE { "*" } else { &self.0[label.index()] }
    }

    pub fn piece(&self, label: Label) -> Piece {
        Piece::new(Role::Label, self.name(label))
    }

    pub fn labels(&self) -> impl Iterator<Item = Label> + Clone + use<> {
        (0..self.len() as u32).map(Label)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    /// Our labels keep their indices; the new ones of `other` follow.
    pub fn union(&self, other: &Alphabet) -> Alphabet {
        let mut union = self.clone();
        for name in other.names() {
            union.add(name);
        }
        union
    }

    pub fn sorted(&self) -> Alphabet {
        let mut names: Vec<&str> = self.names().collect();
        names.order();
        Alphabet::of(names)
    }

    /// For each of our labels, the label of the same name in `other`.
    pub fn translation(&self, other: &Alphabet) -> Vec<Option<Label>> {
        self.names().map(|name| other.find(name)).collect()
    }

    /// The labels of `word`, if it is made of two or more one-letter labels.
    pub fn chain(&self, word: &str) -> Option<Vec<Label>> {
        word.chars().nth(1)?;
        word.chars().map(|letter| self.find(letter.encode_utf8(&mut [0; 4]))).collect()
    }
}

impl std::hash::Hash for Alphabet {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0[..].hash(state);
    }
}

impl From<Vec<String>> for Alphabet {
    fn from(names: Vec<String>) -> Alphabet {
        Alphabet::of(names)
    }
}

impl From<Alphabet> for Vec<String> {
    fn from(alphabet: Alphabet) -> Vec<String> {
        alphabet.0.to_vec()
    }
}
