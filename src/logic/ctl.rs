//! CTL on forests, and with it the logic EF. A path goes down to a leaf, and ends there.
//!
//! Outside every temporal operator a formula speaks of the forest: a label or an E-formula holds if it does at some
//! root, and an A-formula if it does at every root.

use super::formula::{Formula, Formulas, Variable};
use super::reader::{Grammar, Reader};
use super::theory::{Part, Prefix, Theory};
use crate::base::error::{Error, Result};
use crate::base::scanner::{Scanner, Word};
use crate::forest::Alphabet;

/// From the node in question and the operand, which speaks of that node too.
type Meaning = fn(&mut Formulas, Variable, Formula) -> Formula;

/// Each E-operator, the A-operator that is its dual, and its meaning.
const OPERATORS: [(&str, &str, Meaning); 4] = [
    ("EX", "AX", |formulas, here, goal| formulas.some_such(here, goal, |formulas, node| formulas.is_child(node, here))),
    ("EF+", "AG+", |formulas, here, goal| {
        formulas.some_such(here, goal, |formulas, node| formulas.is_above(here, node))
    }),
    ("EF", "AG", |formulas, here, goal| formulas.until(here, Formula::TRUE, goal)),
    ("EG", "AF", Formulas::along_a_path),
];

impl Formulas {
    /// Some node that `is_related` satisfies what `goal` says of `here`.
    fn some_such(
        &mut self,
        here: Variable,
        goal: Formula,
        is_related: impl Fn(&mut Formulas, Variable) -> Formula,
    ) -> Formula {
        self.some_node(|formulas, node| [is_related(formulas, node), formulas.substituted(goal, &[here], &[node])])
    }

    fn until(&mut self, here: Variable, meanwhile: Formula, goal: Formula) -> Formula {
        self.some_such(here, goal, |formulas, end| {
            let is_interrupted = formulas.some_such(here, !meanwhile, |formulas, node| {
                let between = [formulas.is_at_or_above(here, node), formulas.is_above(node, end)];
                formulas.all(between)
            });
            let conditions = [formulas.is_at_or_above(here, end), !is_interrupted];
            formulas.all(conditions)
        })
    }

    fn along_a_path(&mut self, here: Variable, always: Formula) -> Formula {
        let is_leaf = self.is_leaf(here);
        let goal = self.all([always, is_leaf]);
        self.until(here, always, goal)
    }
}

struct Ctl<'a> {
    reader: Reader<'a>,
    /// The one free variable of every formula about a node.
    here: Variable,
    is_about_a_node: bool,
}

/// The formula's labels join `alphabet`.
pub fn read(text: &str, alphabet: &Alphabet) -> Result<Theory> {
    let mut reader = Reader::new(text, alphabet);
    let here = reader.theory.formulas.node("x");
    let mut ctl = Ctl { reader, here, is_about_a_node: false };
    let main = ctl.formula(0)?;
    ctl.reader.finish(main)
}

impl<'a> Ctl<'a> {
    /// Takes an operator's name, also from the front of a run of them such as `AGEF`.
    fn eat_operator(&mut self, name: &str) -> bool {
        let mut ahead = self.reader.scanner.clone();
        let word = ahead.identifier().map(|word| word.text).unwrap_or_default();
        let is_operator = |pair: &[u8]| matches!(pair, [b'E' | b'A', b'X' | b'F' | b'G']);
        word.as_bytes().chunks(2).all(is_operator) && self.reader.scanner.eat_any(&[name, &name.replace('+', "⁺")])
    }

    /// A bare label ends at a connective, and one that is new must not look like a slip.
    fn label(&mut self) -> Result<Word<'a>> {
        let mut word = self.reader.scanner.expect_word("a label, or an operator such as EF")?;
        if word.quoted || self.reader.theory.alphabet.find(&word.text).is_some() {
            return Ok(word);
        }
        let written = &self.reader.theory.text[word.span.clone()];
        if let Some(end) = written.find(|c| "∧∨¬↔⇒⇔⟷⟺⟹".contains(c)) {
            let mut part = Scanner::new(&self.reader.theory.text[..word.span.start + end]);
            (part.at, self.reader.scanner.at) = (word.span.start, word.span.start + end);
            let text =
                part.word()?.ok_or_else(|| self.reader.scanner.expected("a label, or an operator such as EF"))?.text;
            word = Word { text: text.into_owned().into(), span: word.span.start..word.span.start + end, quoted: false };
        }
        let advice = match word.text.as_bytes() {
            _ if self.reader.theory.alphabet.find(&word.text).is_some() => return Ok(word),
            [b'E' | b'A', b'X' | b'F' | b'G', ..] => "Put a blank after an operator",
            [b'L' | b'P', b'_', ..] => "In CTL a label stands alone",
            b"True" | b"TRUE" | b"False" | b"FALSE" => "The constants are true and false",
            _ => return Ok(word),
        };
        Err(Error::at(word.span, format!("{advice}. If {} is a label, put it in quotes.", word.text)))
    }

    /// A formula that holds at the node in question, and whether it is existential.
    fn temporal(&mut self, start: usize, depth: usize) -> Result<(Formula, bool)> {
        let here = self.here;
        for (exists, forall, meaning) in OPERATORS {
            let is_existential = self.eat_operator(exists);
            if is_existential || self.eat_operator(forall) {
                let goal = self.operand(depth + 1)?.formula.negated_if(!is_existential);
                let part =
                    self.reader.note(start, |formulas| meaning(formulas, here, goal).negated_if(!is_existential))?;
                return Ok((part.formula, is_existential));
            }
        }
        let word = self.label()?;
        let opener = self.reader.scanner.clone().start();
        let is_path = !word.quoted && ["E", "A"].contains(&&*word.text);
        let Some([_, closer]) =
            [["[", "]"], ["(", ")"]].into_iter().find(|[opener, _]| is_path && self.reader.eat(&[opener]))
        else {
            return Ok((self.reader.labelled(start, here, &word)?.formula, true));
        };
        let meanwhile = self.formula(depth + 1)?.formula;
        if !self.reader.eat(&["U"]) {
            return Err(self.reader.scanner.expected("`U`, as in E[a U b]"));
        }
        let goal = self.formula(depth + 1)?.formula;
        self.reader.close(opener, closer)?;
        let is_existential = word.text == "E";
        let part = self.reader.note(start, |formulas| {
            if is_existential {
                return formulas.until(here, meanwhile, goal);
            }
            let neither = formulas.all([!meanwhile, !goal]);
            let failures = [formulas.until(here, !goal, neither), formulas.along_a_path(here, !goal)];
            !formulas.any(failures)
        })?;
        Ok((part.formula, is_existential))
    }
}

impl<'a> Grammar<'a> for Ctl<'a> {
    fn reader(&mut self) -> &mut Reader<'a> {
        &mut self.reader
    }

    fn primary(&mut self, start: usize, depth: usize) -> Result<Part> {
        let was_about_a_node = std::mem::replace(&mut self.is_about_a_node, true);
        let (formula, is_existential) = self.temporal(start, depth)?;
        self.is_about_a_node = was_about_a_node;
        if was_about_a_node {
            return Ok(self.reader.theory.part(start..self.reader.scanner.at, formula));
        }
        let (here, formulas) = (self.here, &mut self.reader.theory.formulas);
        let conditions = [formulas.is_root(here), formula.negated_if(!is_existential)];
        let body = formulas.all(conditions);
        let part = self.reader.note(start, |formulas| formulas.exists(&[here], body).negated_if(!is_existential))?;
        Ok(self.reader.with_prefix(part, Some(Prefix { when: is_existential, variables: vec![here], body })))
    }
}
