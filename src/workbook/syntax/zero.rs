//! Whether `0` is the empty forest or a label. It is a label once an alphabet, a rule or a pattern has it without quotes.

use super::document::{Body, Document};
use super::expression::{Expression, Form};
use super::passage::{Labels, Notation};
use crate::automaton::regex;
use crate::base::budget::{Budget, Limits};
use crate::base::notes::Notes;
use crate::forest::Alphabet;
use crate::models::notation::Reading;

/// Enough to read a hedge automaton that someone wrote, and little enough for each keystroke.
const LIMITS: Limits = Limits { cells: 1 << 20, memory: 32 << 20 };

impl Document {
    /// Looks for a bare 0 in the statements that are otherwise read only when their value is needed.
    pub(super) fn settle_zero(&mut self) {
        let declared = self.alphabet.clone().unwrap_or_default();
        let has_bare_zero = self.known_labels.has_bare_zero()
            || self.statements.iter().any(|statement| match &statement.body {
                Body::Passage(passage) => passage.notation.has_bare_zero(&passage.text, &declared),
                Body::Let(expression) | Body::Assert(expression) => expression.has_bare_zero(&declared),
                _ => false,
            });
        self.known_labels = self.known_labels.clone().with_bare_zero(has_bare_zero);
    }
}

impl Notation {
    fn has_bare_zero(self, text: &str, declared: &Alphabet) -> bool {
        if !mentions_zero(text) {
            return false;
        }
        let labels = Labels { alphabet: declared, in_use: declared };
        match self {
            Notation::Mso | Notation::Ctl => self.theory(text, labels).is_ok_and(|read| read.alphabet.has_bare_zero()),
            Notation::Model(syntax) if self != Notation::DTD => {
                let reading =
                    Reading { text, alphabet: declared, budget: &Budget::new(LIMITS), notes: &mut Notes::default() };
                syntax.machine(reading).is_ok_and(|machine| machine.labels().is_some_and(Alphabet::has_bare_zero))
            }
            _ => false,
        }
    }
}

/// Whether some 0 is neither part of a longer name nor an arity. It spares most large files a second reading.
fn mentions_zero(text: &str) -> bool {
    text.match_indices('0').any(|(at, _)| {
        !text[..at].ends_with(|c: char| c.is_alphanumeric() || c == ':' || c == '/')
            && !text[at + 1..].starts_with(char::is_alphanumeric)
    })
}

impl Expression {
    pub fn has_bare_zero(&self, declared: &Alphabet) -> bool {
        self.parts().any(|part| {
            let Form::Call { operation, arguments } = &part.form else { return false };
            let mut texts = arguments.iter().filter_map(|argument| argument.value.text());
            texts.any(|text| match operation.as_str() {
                "words" | "path" => pattern_has_bare_zero(text, declared),
                "mso" => Notation::Mso.has_bare_zero(text, declared),
                "ctl" => Notation::Ctl.has_bare_zero(text, declared),
                "tree_regex" => Notation::REGEX.has_bare_zero(text, declared),
                "as_ranked" | "as_topdown" | "as_grammar" | "as_regex" => {
                    Notation::RANKED.has_bare_zero(&format!("Ops {text}"), declared)
                }
                _ => false,
            })
        })
    }
}

fn pattern_has_bare_zero(pattern: &str, declared: &Alphabet) -> bool {
    let mut labels = declared.clone();
    regex::for_each_label(pattern, declared, |label| _ = labels.add_word(&label));
    labels.has_bare_zero()
}
