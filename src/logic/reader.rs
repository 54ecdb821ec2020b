//! What the notations for forests share: connectives, brackets, labels, and the relations between nodes.

use super::formula::{Formula, Formulas, Order, Relation, Variable};
use super::theory::{Part, Prefix, Theory};
use crate::base::budget::allow_nesting;
use crate::base::error::{Error, Result};
use crate::base::scanner::{Scanner, Word};
use crate::forest::Alphabet;
use crate::guided::{Padding, Region};

/// The signs of each connective, from the loosest to the tightest.
const CONNECTIVES: [&[&str]; 4] = [
    &["<->", "<=>", "↔", "⇔", "⟷", "⟺", "<–>", "←→", "⇐⇒", "iff"],
    &["->", "=>", "→", "⇒", "⟶", "⟹", "-->", "–>", "—>", "−>", "−→", "=⇒", "implies"],
    &["||", "|", "∨", "\\/", "or"],
    &["&&", "&", "∧", "/\\", "and"],
];

pub struct Reader<'a> {
    pub scanner: Scanner<'a>,
    pub theory: Theory,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, alphabet: &Alphabet) -> Reader<'a> {
        let mut theory = Theory::new(text, Padding::None);
        theory.alphabet = alphabet.clone();
        Reader { scanner: Scanner::new(text).across_lines(), theory }
    }

    pub fn eat(&mut self, signs: &[&str]) -> bool {
        self.scanner.eat_token(signs)
    }

    pub fn sees(&self, signs: &[&str]) -> bool {
        self.scanner.clone().eat_token(signs)
    }

    /// Notes the subformula that `build` makes for the text from `start` to here.
    #[inline(never)]
    pub fn note(&mut self, start: usize, build: impl FnOnce(&mut Formulas) -> Formula) -> Result<Part> {
        let span = start..self.scanner.at;
        self.theory.formulas.working_on(&span)?;
        let formula = build(&mut self.theory.formulas);
        let part = self.theory.part(span, formula);
        self.theory.parts.push(part.clone());
        Ok(part)
    }

    /// Gives the subformula just noted its quantifier prefix.
    pub fn with_prefix(&mut self, part: Part, prefix: Option<Prefix>) -> Part {
        let part = Part { prefix, ..part };
        self.theory.parts.pop();
        self.theory.parts.push(part.clone());
        part
    }

    pub fn labelled(&mut self, start: usize, node: Variable, word: &Word) -> Result<Part> {
        let label = self.theory.alphabet.add_word(word);
        self.theory.mentions.push((word.span.clone(), label));
        self.note(start, |formulas| formulas.labelled(node, label))
    }

    pub fn close(&mut self, opener: usize, closer: &str) -> Result<()> {
        match self.scanner.clone().peek() {
            None => Err(Error::at(opener..opener + 1, "This bracket is never closed.")),
            Some(_) if self.scanner.eat(closer) => Ok(()),
            Some(_) => Err(self.scanner.expected(&format!("a connective such as `&`, or `{closer}`"))),
        }
    }

    /// Closes the chains that end with `last`, and takes the next connective. Without one, gives the whole formula.
    #[inline(never)]
    fn connect(&mut self, open: &mut Vec<Chain>, mut start: usize, mut last: Part) -> Result<Option<Part>> {
        let next = CONNECTIVES.iter().rposition(|signs| self.sees(signs));
        while let Some(chain) = open.pop_if(|chain| Some(chain.level) > next) {
            let (earlier, end) = (chain.operands.into_iter(), last.formula);
            start = chain.start;
            last = self.note(start, |formulas| match chain.level {
                0 => earlier.fold(end, |right, left| formulas.iff(left, right)),
                1 => formulas.any(earlier.map(|premise| !premise).chain([end])),
                2 => formulas.any(earlier.chain([end])),
                _ => formulas.all(earlier.chain([end])),
            })?;
        }
        let Some(level) = next else { return Ok(Some(last)) };
        self.eat(CONNECTIVES[level]);
        match open.last_mut().filter(|chain| chain.level == level) {
            Some(chain) => chain.operands.push(last.formula),
            None => open.push(Chain { level, start, operands: vec![last.formula] }),
        }
        Ok(None)
    }

    pub fn finish(mut self, main: Part) -> Result<Theory> {
        self.scanner.eat(";");
        if self.scanner.peek().is_some() {
            return Err(self.scanner.expected("a connective such as `&`, or the end of the formula"));
        }
        self.theory.main = main;
        Ok(self.theory)
    }
}

/// The operands read so far of the connective at this place in `CONNECTIVES`.
struct Chain {
    level: usize,
    start: usize,
    operands: Vec<Formula>,
}

pub trait Grammar<'a> {
    fn reader(&mut self) -> &mut Reader<'a>;

    /// What is not a connective, a constant or a bracket.
    fn primary(&mut self, start: usize, depth: usize) -> Result<Part>;

    /// Chains of connectives are read in a loop, so only nesting uses the stack, of which a worker has little.
    fn formula(&mut self, depth: usize) -> Result<Part> {
        let mut open = Vec::new();
        loop {
            let (start, operand) = (self.reader().scanner.start(), self.operand(depth)?);
            if let Some(whole) = self.reader().connect(&mut open, start, operand)? {
                return Ok(whole);
            }
        }
    }

    fn operand(&mut self, depth: usize) -> Result<Part> {
        let reader = self.reader();
        let Some(next) = reader.scanner.clone().peek() else { return Err(reader.scanner.expected("a formula")) };
        let start = reader.scanner.start();
        allow_nesting(depth, "The formula", start..start + next.len_utf8())?;
        if reader.eat(&["!", "¬", "~", "not"]) {
            let inner = self.operand(depth + 1)?;
            let part = self.reader().note(start, |_| !inner.formula)?;
            Ok(self.reader().with_prefix(part, inner.prefix.map(|prefix| Prefix { when: !prefix.when, ..prefix })))
        } else if reader.eat(&["("]) {
            let inner = self.formula(depth + 1)?;
            self.reader().close(start, ")")?;
            Ok(inner)
        } else if reader.eat(&["true", "⊤"]) {
            reader.note(start, |_| Formula::TRUE)
        } else if reader.eat(&["false", "⊥"]) {
            reader.note(start, |_| Formula::FALSE)
        } else {
            self.primary(start, depth)
        }
    }
}

/// In the binary tree of a forest, the left child is the previous sibling and the right child is the last child.
impl Formulas {
    pub(super) fn node(&mut self, name: &str) -> Variable {
        self.declare(name, Order::Node, Region::root())
    }

    /// That some node satisfies all of what `conditions` says of it.
    pub(super) fn some_node<const N: usize>(
        &mut self,
        conditions: impl FnOnce(&mut Formulas, Variable) -> [Formula; N],
    ) -> Formula {
        let node = self.node("x");
        let conditions = conditions(self, node);
        let body = self.all(conditions);
        self.exists(&[node], body)
    }

    pub(super) fn is_next(&mut self, node: Variable, next: Variable) -> Formula {
        self.relation(Relation::Reaches { first: [true, false], then: [false; 2] }, &[next, node])
    }

    pub(super) fn is_child(&mut self, child: Variable, parent: Variable) -> Formula {
        self.relation(Relation::Reaches { first: [false, true], then: [true, false] }, &[parent, child])
    }

    pub(super) fn is_above(&mut self, ancestor: Variable, node: Variable) -> Formula {
        self.relation(Relation::Reaches { first: [false, true], then: [true; 2] }, &[ancestor, node])
    }

    pub(super) fn is_at_or_above(&mut self, ancestor: Variable, node: Variable) -> Formula {
        let cases = [self.is_in(ancestor, node), self.is_above(ancestor, node)];
        self.any(cases)
    }

    pub(super) fn is_root(&mut self, node: Variable) -> Formula {
        !self.some_node(|formulas, parent| [formulas.is_child(node, parent)])
    }

    pub(super) fn is_leaf(&mut self, node: Variable) -> Formula {
        !self.some_node(|formulas, child| [formulas.is_child(child, node)])
    }

    pub(super) fn is_first(&mut self, node: Variable) -> Formula {
        !self.some_node(|formulas, previous| [formulas.is_next(previous, node)])
    }

    pub(super) fn is_last(&mut self, node: Variable) -> Formula {
        !self.some_node(|formulas, next| [formulas.is_next(node, next)])
    }
}
