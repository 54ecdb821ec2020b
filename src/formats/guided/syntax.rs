//! The lines of a `guided` statement, before any name is looked up.

use super::behavior::{self, Choice};
use crate::base::did_you_mean;
use crate::base::error::{Error, Result, Span};
use crate::base::scanner::{Scanner, Word};
use crate::formats::mona;
use crate::guided::{Guide, Padding};
use crate::logic::Order;

const KEYWORDS: [&str; 13] = [
    "guide",
    "semantics",
    "labels",
    "tracks",
    "var0",
    "var1",
    "var2",
    "space",
    "states",
    "initial",
    "accept",
    "final",
    "let",
];

pub struct Variable<'a> {
    pub name: Word<'a>,
    pub order: Order,
    /// None is everywhere.
    pub spaces: Vec<Word<'a>>,
}

pub struct Transition<'a> {
    /// `None` is any state.
    pub below: [Option<Word<'a>>; 2],
    pub target: Choice<'a>,
    pub span: Span,
}

/// The states of one space, and the transitions into it.
#[derive(Default)]
pub struct Section<'a> {
    /// A plain automaton needs none.
    pub space: Option<Word<'a>>,
    pub states: Vec<Word<'a>>,
    pub initial: Option<Word<'a>>,
    pub accepting: Vec<Word<'a>>,
    pub definitions: Vec<(Word<'a>, Choice<'a>)>,
    pub transitions: Vec<Transition<'a>>,
}

#[derive(Default)]
pub struct Draft<'a> {
    pub guide: Option<Guide>,
    pub padding: Option<Padding>,
    pub labels: Vec<Word<'a>>,
    pub variables: Vec<Variable<'a>>,
    pub sections: Vec<Section<'a>>,
}

/// Words with commas or blanks between them, in braces or not.
fn words<'a>(scanner: &mut Scanner<'a>, what: &str) -> Result<Vec<Word<'a>>> {
    let is_braced = scanner.eat("{");
    let mut words = Vec::new();
    while !matches!(scanner.clone().peek(), None | Some('\n' | ';' | '.' | '}' | ']')) {
        words.push(scanner.expect_word(what)?);
        scanner.eat(",");
    }
    if is_braced {
        scanner.expect("}", "to close the list")?;
    }
    Ok(words)
}

/// It goes on over a line that ends in a comma.
fn guide(scanner: &mut Scanner, text: &str) -> Result<Guide> {
    let start = scanner.start();
    let mut end = start;
    while let Some(next) = scanner.peek().filter(|&next| next != '\n') {
        scanner.skip_token();
        end = scanner.at;
        if next == ',' {
            scanner.peek_past_lines();
        }
    }
    mona::read_guide(&text[start..end])
        .map_err(|error| error.with_span_moved(|span| span.start + start..span.end + start))
}

fn child<'a>(scanner: &mut Scanner<'a>) -> Result<Option<Word<'a>>> {
    if scanner.eat_any(&["*", "∗"]) {
        return Ok(None);
    }
    let word = scanner.expect_word("a state, or `*` for any")?;
    Ok(Some(word).filter(|word| word.quoted || !["default", "_"].contains(&&*word.text)))
}

fn transition<'a>(scanner: &mut Scanner<'a>) -> Result<Transition<'a>> {
    let start = scanner.start();
    let is_bracketed = scanner.eat("(");
    let left = child(scanner)?;
    if !scanner.eat(",") {
        let hint = left.map(|word| did_you_mean(&word.text, KEYWORDS)).unwrap_or_default();
        return Err(scanner.expected("`,` and the right child's state, as in `p, q -> r`").followed_by(&hint));
    }
    let right = child(scanner)?;
    if is_bracketed {
        scanner.expect(")", "after the two states")?;
    }
    let span = start..scanner.at;
    if !scanner.eat_arrow() {
        return Err(scanner.expected("`->` and the target"));
    }
    Ok(Transition { below: [left, right], target: behavior::choice(scanner, 0)?, span })
}

/// Takes the keyword that starts a line. A state that is spelled like one is followed by a comma.
fn keyword(scanner: &mut Scanner) -> Option<&'static str> {
    let mut ahead = scanner.clone();
    let word = ahead.word().ok()?.filter(|word| !word.quoted)?;
    let text = if word.text.eq_ignore_ascii_case("accepting") { "accept" } else { &word.text };
    let keyword = KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(text))?;
    (ahead.peek() != Some(',')).then(|| {
        ahead.eat_any(&[":", "="]);
        *scanner = ahead;
        keyword
    })
}

impl<'a> Draft<'a> {
    pub fn read(text: &'a str) -> Result<Draft<'a>> {
        let mut scanner = Scanner::new(text);
        let mut draft = Draft::default();
        while scanner.peek_past_lines().is_some() {
            draft.line(&mut scanner, text)?;
            if !scanner.eat(";") {
                scanner.eat_any(&[".", ","]);
                scanner.expect_line_end()?;
            }
        }
        Ok(draft)
    }

    fn section(&mut self) -> &mut Section<'a> {
        if self.sections.is_empty() {
            self.sections.push(Section::default());
        }
        let last = self.sections.len() - 1;
        &mut self.sections[last]
    }

    fn declare(&mut self, scanner: &mut Scanner<'a>, order: Order) -> Result<()> {
        let mut spaces = Vec::new();
        if scanner.eat("[") {
            spaces = words(scanner, "a state space")?;
            scanner.expect("]", "after the state spaces")?;
        }
        let names = words(scanner, "a variable")?;
        self.variables.extend(names.into_iter().map(|name| Variable { name, order, spaces: spaces.clone() }));
        Ok(())
    }

    fn line(&mut self, scanner: &mut Scanner<'a>, text: &str) -> Result<()> {
        let start = scanner.start();
        match keyword(scanner) {
            None => self.section().transitions.push(transition(scanner)?),
            Some("guide") if self.guide.is_some() => {
                return Err(Error::at(start..scanner.at, "The automaton has a guide already."));
            }
            Some("guide") => self.guide = Some(guide(scanner, text)?),
            Some("semantics") if scanner.eat_token(&["natural"]) => self.padding = Some(Padding::Zeros),
            Some("semantics") if scanner.eat_token(&["skeleton"]) => self.padding = Some(Padding::None),
            Some("semantics") if scanner.eat_token(&["strings"]) => self.padding = Some(Padding::Trailing),
            Some("semantics") => return Err(scanner.expected("`natural`, `skeleton` or `strings`")),
            Some("labels") => self.labels.extend(words(scanner, "a label")?),
            Some("var0") => self.declare(scanner, Order::Boolean)?,
            Some("var1") => self.declare(scanner, Order::Node)?,
            Some("var2" | "tracks") => self.declare(scanner, Order::Set)?,
            Some("space") => {
                let space = Some(scanner.expect_word("the name of a state space")?);
                scanner.eat(":");
                self.sections.push(Section { space, ..Section::default() });
            }
            Some("states") => self.section().states.extend(words(scanner, "a state")?),
            Some("initial") => self.section().initial = Some(scanner.expect_word("the state of the empty tree")?),
            Some("let") => {
                let name = scanner.expect_word("a name for the choice")?;
                scanner.expect("=", "after the name")?;
                self.section().definitions.push((name, behavior::choice(scanner, 0)?));
            }
            Some(_) => {
                scanner.eat_token(&["states", "States"]);
                self.section().accepting.extend(words(scanner, "a state")?);
            }
        }
        Ok(())
    }
}
