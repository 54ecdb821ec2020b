//! Regular expressions over labels, as Glushkov's position automaton. The word `abc` is the row of leaves `a+b+c`.

use super::bunfa::Rules;
use super::words::Words;
use super::{Bunfa, BySort, HState, Model, Names, Sort, VState};
use crate::base::budget::{Budget, allow_nesting};
use crate::base::did_you_mean;
use crate::base::error::{Error, Result};
use crate::base::scanner::{Scanner, Word, composed, is_accent, quote};
use crate::forest::{Alphabet, Label};

/// The positions at which the words of a subexpression can start and end.
#[derive(Default)]
struct Ends {
    first: Vec<u32>,
    last: Vec<u32>,
    needs_a_letter: bool,
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    known: &'a Alphabet,
    is_closed: bool,
    alphabet: Alphabet,
    /// The label at each position, counted from 1; `None` stands for any.
    labels: Vec<Option<Label>>,
    follows: Vec<(u32, u32)>,
    budget: &'a Budget,
}

/// The position automaton of `pattern`, whose words give 0; and its letters, which are `known` and those that it mentions.
///
/// With `is_closed`, a word is never split into letters, and one that is not known is an error.
pub fn positions(pattern: &str, known: &Alphabet, is_closed: bool, budget: &Budget) -> Result<(Words, Alphabet)> {
    let mut reader = Reader {
        scanner: Scanner::new(pattern),
        known,
        is_closed,
        alphabet: known.clone(),
        labels: Vec::new(),
        follows: Vec::new(),
        budget,
    };
    let ends = reader.alternatives(0)?;
    if reader.scanner.peek().is_some() {
        return Err(reader.scanner.expected("a label, `|` or the end of the pattern"));
    }
    reader.link(&[0], &ends.first)?;
    let places = reader.labels.len() + 1;
    let (mut words, mut count) = (Words { moves: vec![Vec::new(); places], outputs: vec![None; places] }, 0);
    ends.last
        .into_iter()
        .chain((!ends.needs_a_letter).then_some(0))
        .for_each(|place| words.outputs[place as usize] = Some(0));
    for (from, to) in reader.follows {
        let letters =
            reader.labels[to as usize - 1].map_or(0..reader.alphabet.len() as u32, |label| label.0..label.0 + 1);
        count += letters.len() as u64;
        budget.allow_memory(32 * count, "The pattern")?;
        words.moves[from as usize].extend(letters.map(|letter| (letter, to)));
    }
    words.moves.iter_mut().for_each(|moves| moves.sort_unstable());
    Ok((words, reader.alphabet))
}

/// The rows of leaves that match `pattern`, over `known` and the labels that it mentions.
pub fn words(pattern: &str, known: &Alphabet, budget: &Budget) -> Result<Bunfa> {
    let ((words, alphabet), mut rules) = (positions(pattern, known, false, budget)?, Rules::default());
    rules.initial.push(HState(0));
    for ((from, moves), output) in HState::first(words.moves.len()).zip(&words.moves).zip(&words.outputs) {
        rules.accepting.extend(output.map(|_| from));
        moves.iter().for_each(|&(letter, to)| rules.gamma(from, VState(letter), HState(to)));
    }
    Ok(word_automaton(rules, words.moves.len(), alphabet))
}

/// Completes `rules`, whose γ reads label numbers, to an automaton that reads rows of leaves.
pub fn word_automaton(mut rules: Rules, states: usize, alphabet: Alphabet) -> Bunfa {
    // A state of its own marks "no children", since a word may lead back to an initial state.
    let childless = HState(states as u32);
    rules.initial.push(childless);
    alphabet.labels().for_each(|label| rules.lambda(childless, label, VState(label.0)));
    let names =
        BySort { horizontal: Names::numbered(Sort::Horizontal, states + 1), vertical: Names::listed(alphabet.names()) };
    rules.finish(Model::Bunfa, alphabet, names)
}

impl Reader<'_> {
    fn link(&mut self, from: &[u32], to: &[u32]) -> Result<()> {
        self.budget
            .allow_memory(32 * (self.follows.len() as u64 + from.len() as u64 * to.len() as u64), "The pattern")?;
        self.follows.extend(from.iter().flat_map(|&from| to.iter().map(move |&to| (from, to))));
        Ok(())
    }

    fn alternatives(&mut self, depth: usize) -> Result<Ends> {
        let mut all = self.sequence(depth)?;
        while self.scanner.eat_any(&["|", "∪"]) {
            let next = self.sequence(depth)?;
            all.first.extend(next.first);
            all.last.extend(next.last);
            all.needs_a_letter &= next.needs_a_letter;
        }
        Ok(all)
    }

    fn sequence(&mut self, depth: usize) -> Result<Ends> {
        let mut all = Ends::default();
        while !matches!(self.scanner.peek(), None | Some('|' | '∪' | ')')) {
            let mut next = self.atom(depth)?;
            while let Some(sign) = ["*", "+", "?"].into_iter().find(|sign| self.scanner.eat(sign)) {
                if sign != "?" {
                    self.link(&next.last, &next.first)?;
                }
                next.needs_a_letter &= sign == "+";
            }
            // Between states, a comma is as good as a blank.
            _ = self.is_closed && self.scanner.eat(",");
            self.link(&all.last, &next.first)?;
            all.first.extend(next.first.iter().filter(|_| !all.needs_a_letter));
            all.last.retain(|_| !next.needs_a_letter);
            all.last.extend(next.last);
            all.needs_a_letter |= next.needs_a_letter;
        }
        Ok(all)
    }

    fn atom(&mut self, depth: usize) -> Result<Ends> {
        let start = self.scanner.start();
        if self.scanner.eat("(") {
            allow_nesting(depth + 1, "The pattern", start..start + 1)?;
            let inner = self.alternatives(depth + 1)?;
            return if self.scanner.eat(")") {
                Ok(inner)
            } else {
                Err(Error::at(start..start + 1, "This `(` is never closed."))
            };
        }
        if self.scanner.eat("ε") || self.known.find("ϵ").is_none() && self.scanner.eat_token(&["ϵ"]) {
            return Ok(Ends::default());
        }
        let label = match self.is_closed {
            _ if self.scanner.eat(".") => None,
            false => Some(self.alphabet.add_word(&label(&mut self.scanner, self.known)?)),
            true => {
                let word = self.scanner.expect_word("a state, `.` or `(`")?;
                let unknown = || {
                    format!("No rule gives the state {}.{}", word.text, did_you_mean(&word.text, self.known.names()))
                };
                Some(self.known.find(&word.text).ok_or_else(|| Error::at(word.span.clone(), unknown()))?)
            }
        };

        self.labels.push(label);
        let position = self.labels.len() as u32;
        Ok(Ends { first: vec![position], last: vec![position], needs_a_letter: true })
    }
}

/// A quoted label, a whole word that is a known label, or else one letter.
fn label<'a>(scanner: &mut Scanner<'a>, known: &Alphabet) -> Result<Word<'a>> {
    let mut ahead = scanner.clone();
    let word = ahead.expect_word("a label, `.` or `(`")?;
    if word.quoted || known.find(&word.text).is_some() {
        *scanner = ahead;
        return Ok(word);
    }
    let rest = &scanner.rest()[word.span.start - scanner.at..];
    let next = rest.char_indices().skip(1).find(|&(_, c)| !is_accent(c));
    let letter = &rest[..next.map_or(rest.len(), |(at, _)| at)];
    scanner.at = word.span.start + letter.len();
    Ok(Word { text: composed(letter), span: word.span.start..scanner.at, quoted: false })
}

/// Calls `found` with each label that `pattern` mentions, whether or not the pattern is sound.
pub fn for_each_label(pattern: &str, known: &Alphabet, mut found: impl FnMut(Word)) {
    let mut scanner = Scanner::new(pattern);
    while let Some(next) = scanner.peek() {
        match label(&mut scanner, known) {
            Ok(label) => found(label),
            Err(_) => scanner.at += next.len_utf8(),
        }
    }
}

pub fn with_label_renamed(pattern: &str, known: &Alphabet, old: &str, new: &str) -> String {
    let is_letter = new.len() == 1 && new.chars().all(|c| c.is_ascii_alphanumeric());
    let mut renamed = String::new();
    let mut copied = 0;
    for_each_label(pattern, known, |label| {
        if label.text == old {
            renamed += &pattern[copied..label.span.start];
            renamed += &if is_letter { new.to_owned() } else { format!(" {}", quote(new)) };
            copied = label.span.end;
        }
    });
    renamed + &pattern[copied..]
}
