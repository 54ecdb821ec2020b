use crate::base::interner::Interner;
use crate::base::rich::{Piece, Role};
use crate::base::scanner::{Word, as_word, quote};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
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
#[serde(from = "Listed", into = "Listed")]
pub struct Alphabet {
    names: Rc<Interner<String>>,
    /// Whether `0` without quotes is a label in the text of a forest, and not the empty forest.
    has_bare_zero: bool,
    /// The labels that a construction added for its own ends. They are none of the user's.
    markers: Vec<Label>,
}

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

    pub fn of_words(words: &[Word]) -> Alphabet {
        let mut alphabet = Alphabet::default();
        for word in words {
            alphabet.add_word(word);
        }
        alphabet
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// Whether one is a clone of the other, so that a label is the same in both.
    pub(super) fn shares_names(&self, other: &Alphabet) -> bool {
        Rc::ptr_eq(&self.names, &other.names)
    }

    pub(super) fn unshared_bytes(&self) -> u64 {
        if Rc::strong_count(&self.names) > 1 { 0 } else { self.names().map(|name| 64 + name.len() as u64).sum() }
    }

    pub fn add(&mut self, name: &str) -> Label {
        self.find(name).unwrap_or_else(|| Label(Rc::make_mut(&mut self.names).intern(name)))
    }

    /// Adds a label as the user wrote it. Where it is first written decides how a bare `0` is read.
    pub fn add_word(&mut self, word: &Word) -> Label {
        self.has_bare_zero |= word.is_bare_zero() && self.find("0").is_none();
        self.add(&word.text)
    }

    /// Adds a label for a construction's own ends, unless the user has one of that name.
    pub fn add_marker(&mut self, name: &str) {
        if self.find(name).is_none() {
            let marker = self.add(name);
            self.markers.push(marker);
        }
    }

    pub fn is_marker(&self, name: &str) -> bool {
        self.find(name).is_some_and(|label| self.markers.contains(&label))
    }

    pub fn has_bare_zero(&self) -> bool {
        self.has_bare_zero
    }

    pub fn with_bare_zero(self, has_bare_zero: bool) -> Alphabet {
        Alphabet { has_bare_zero, ..self }
    }

    /// How the empty forest is written among these labels.
    pub fn empty_forest(&self) -> &'static str {
        if self.has_bare_zero || self.find("0").is_some() { "()" } else { "0" }
    }

    /// A label as a word that does not change how a bare `0` is read.
    pub fn word<'a>(&self, name: &'a str) -> Cow<'a, str> {
        if name == "0" && !self.has_bare_zero { quote(name).into() } else { as_word(name) }
    }

    pub fn find(&self, name: &str) -> Option<Label> {
        self.names.find(name).map(Label)
    }

    pub fn name(&self, label: Label) -> &str {
        if label == Label::HOLE { "*" } else { &self.names[label.index()] }
    }

    pub fn piece(&self, label: Label) -> Piece {
        Piece::new(Role::Label, self.name(label))
    }

    pub fn labels(&self) -> impl Iterator<Item = Label> + Clone + use<> {
        (0..self.len() as u32).map(Label)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// Our labels keep their indices; the new ones of `other` follow.
    pub fn union(&self, other: &Alphabet) -> Alphabet {
        let mut union = self.clone();
        union.absorb(other);
        union
    }

    /// As `union`, without a copy of our labels.
    pub fn absorb(&mut self, other: &Alphabet) {
        self.has_bare_zero |= other.has_bare_zero;
        let is_users =
            |marker: Label| other.find(&self.names[marker.index()]).is_some_and(|same| !other.markers.contains(&same));
        self.markers.retain(|&marker| !is_users(marker));
        for name in other.names() {
            if other.is_marker(name) {
                self.add_marker(name);
            }
            self.add(name);
        }
    }

    pub fn sorted(&self) -> Alphabet {
        let mut names: Vec<&str> = self.names().collect();
        names.sort_unstable();
        self.selection(names)
    }

    pub fn without(&self, is_dropped: impl Fn(&str) -> bool) -> Alphabet {
        self.selection(self.names().filter(|name| !is_dropped(name)))
    }

    fn selection<'a>(&self, names: impl IntoIterator<Item = &'a str>) -> Alphabet {
        let mut selection = Alphabet::of(names).with_bare_zero(self.has_bare_zero);
        selection.markers = self.markers.iter().filter_map(|&marker| selection.find(self.name(marker))).collect();
        selection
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
        (&self.names[..], self.has_bare_zero).hash(state);
    }
}

/// An alphabet on its way to or from the worker.
#[derive(Serialize, Deserialize)]
struct Listed {
    names: Vec<String>,
    has_bare_zero: bool,
    markers: Vec<Label>,
}

impl From<Listed> for Alphabet {
    fn from(Listed { names, has_bare_zero, markers }: Listed) -> Alphabet {
        Alphabet { has_bare_zero, markers, ..Alphabet::of(names) }
    }
}

impl From<Alphabet> for Listed {
    fn from(Alphabet { names, has_bare_zero, markers }: Alphabet) -> Listed {
        Listed { names: names.to_vec(), has_bare_zero, markers }
    }
}

impl From<Vec<String>> for Alphabet {
    fn from(names: Vec<String>) -> Alphabet {
        Alphabet::of(names)
    }
}

impl From<Alphabet> for Vec<String> {
    fn from(alphabet: Alphabet) -> Vec<String> {
        alphabet.names.to_vec()
    }
}
