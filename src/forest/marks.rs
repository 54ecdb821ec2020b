//! Labels with marks. `a:x:Y` is an a that the variables x and Y mark, and so is `a:Y:x`.

use super::{Alphabet, Forest, Label};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The label without this mark, if it has that.
pub fn unmarked(label: &str, variable: &str) -> Option<String> {
    let mut parts: Vec<&str> = label.split(':').collect();
    let mark = 1 + parts[1..].iter().position(|&part| part == variable)?;
    parts.remove(mark);
    Some(parts.join(":"))
}

/// The label with its marks sorted, if it has several.
fn sorted(label: &str) -> Option<String> {
    label.matches(':').nth(1)?;
    let mut parts: Vec<&str> = label.split(':').collect();
    parts[1..].sort_unstable();
    Some(parts.join(":"))
}

/// A formula's alphabet has `a`, `a:x` and `a:y` beside `a:x:y`. That tells marks from other names with colons.
fn has_several_marks(label: &str, alphabet: &Alphabet) -> bool {
    label.match_indices(':').any(|(colon, _)| {
        let plain = &label[..colon];
        let marks = &label[colon + 1..];
        let is_mark = |mark: &str| alphabet.find(&format!("{plain}:{mark}")).is_some();
        marks.contains(':') && alphabet.find(plain).is_some() && marks.split(':').all(is_mark)
    })
}

/// One spelling for each label with several marks, so that variables are matched by name.
#[derive(Default)]
pub struct MarkOrder {
    /// By the label with its marks sorted.
    spellings: FxHashMap<String, String>,
}

impl MarkOrder {
    /// The first alphabet that has a label decides. One that has two spellings tells them apart, and decides nothing.
    pub fn of<'a>(alphabets: impl IntoIterator<Item = &'a Alphabet>) -> MarkOrder {
        let mut spellings = FxHashMap::default();
        for alphabet in alphabets {
            let mut own = FxHashMap::<String, Vec<&str>>::default();
            for label in alphabet.names() {
                if let Some(key) = sorted(label) {
                    own.entry(key).or_default().push(label);
                }
            }
            for (key, labels) in own {
                if let [label] = labels[..]
                    && has_several_marks(label, alphabet)
                {
                    spellings.entry(key).or_insert_with(|| label.into());
                }
            }
        }
        MarkOrder { spellings }
    }

    fn spelled<'a>(&'a self, label: &'a str) -> &'a str {
        sorted(label).and_then(|key| self.spellings.get(&key)).map_or(label, String::as_str)
    }

    pub fn changes(&self, alphabet: &Alphabet) -> bool {
        !self.spellings.is_empty() && alphabet.names().any(|label| self.spelled(label) != label)
    }

    /// The alphabet in this order, and what each of its labels becomes. Two may become one.
    pub fn respelled(&self, alphabet: &Alphabet) -> (Alphabet, Vec<Label>) {
        let mut respelled = Alphabet::default().with_bare_zero(alphabet.has_bare_zero());
        let images = alphabet.names().map(|label| respelled.add(self.spelled(label))).collect();
        (respelled, images)
    }

    pub fn forest(&self, forest: Rc<Forest>) -> Rc<Forest> {
        if !self.changes(&forest.alphabet) {
            return forest;
        }
        let (alphabet, images) = self.respelled(&forest.alphabet);
        let mut forest = Forest { alphabet, ..Rc::unwrap_or_clone(forest) };
        for label in forest.labels.iter_mut().filter(|label| **label != Label::HOLE.0) {
            *label = images[*label as usize].0;
        }
        Rc::new(forest)
    }
}
