//! Statements such as `mso F { ... }`, whose text has a notation of its own.
//!
//! The workbook only finds where that text ends, so a typo in it is an error of its value and of nothing else.

use super::chunks::opening_keyword;
use super::comments::split_comment;
use super::document::{Body, Document};
use super::expression::Form;
use super::kind::Kind;
use crate::base::error::{Error, Result, Span};
use crate::base::scanner::{Scanner, is_blank};
use crate::forest::Alphabet;
use crate::forest::marks::unmarked;
use crate::formats::mona;
use crate::formats::sketch::Dialect;
use crate::formats::sketch::places::{self, Place};
use crate::logic::{Theory, ctl, mso};
use crate::models::notation::Syntax;
use crate::models::{SYNTAXES, grammars, hedge, ranked};

const INDENT: &str = "  ";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    Mso,
    Ctl,
    Mona,
    Guided,
    Model(&'static Syntax),
}

/// The labels that a constructor may use: the workbook's alphabet, and in want of any, those in use.
#[derive(Clone, Copy)]
pub struct Labels<'a> {
    pub alphabet: &'a Alphabet,
    pub in_use: &'a Alphabet,
}

impl Notation {
    pub const RANKED: Notation = Notation::Model(&ranked::RANKED);
    pub const GRAMMAR: Notation = Notation::Model(&grammars::GRAMMAR);
    pub const TOP_DOWN: Notation = Notation::Model(&grammars::TOP_DOWN);
    pub const REGEX: Notation = Notation::Model(&grammars::REGEX);
    /// Each has an operation of its keyword, which takes its text in quotes.
    pub const QUOTABLE: [Notation; 3] = [Notation::Mso, Notation::Ctl, Notation::REGEX];
    pub const DTD: Notation = Notation::Model(&hedge::DTD);

    pub fn all() -> impl Iterator<Item = Notation> {
        [Notation::Mso, Notation::Ctl, Notation::Mona, Notation::Guided]
            .into_iter()
            .chain(SYNTAXES.map(Notation::Model))
    }

    /// Its keyword, its title, and the kind of its value.
    fn facts(self) -> (&'static str, &'static str, Kind) {
        match self {
            Notation::Mso => ("mso", "MSO formula", Kind::Language),
            Notation::Ctl => ("ctl", "CTL formula", Kind::Language),
            Notation::Mona => ("mona", "MONA program", Kind::Program),
            Notation::Guided => ("guided", "guided automaton", Kind::Guided),
            Notation::Model(syntax) => (syntax.keyword, syntax.title, syntax.family.into()),
        }
    }

    pub fn keyword(self) -> &'static str {
        self.facts().0
    }

    pub fn title(self) -> &'static str {
        self.facts().1
    }

    pub fn kind(self) -> Kind {
        self.facts().2
    }

    pub fn is_logical(self) -> bool {
        matches!(self, Notation::Mso | Notation::Ctl | Notation::Mona)
    }

    pub fn opens_in_logic(self) -> bool {
        self.is_logical() || self == Notation::Guided
    }

    pub fn is_automaton(self) -> bool {
        matches!(self.kind(), Kind::Ranked | Kind::Hedge)
    }

    /// The notation whose statement starts on the first line of `text`.
    pub fn opening(text: &str) -> Option<Notation> {
        let mut scanner = Scanner::new(text);
        let word = scanner.identifier()?;
        let notation = Notation::all().find(|notation| notation.keyword().eq_ignore_ascii_case(&word.text))?;
        (scanner.identifier().is_some() && (scanner.at_line_end() || scanner.eat("{"))).then_some(notation)
    }

    /// Of a logical notation.
    pub fn theory(self, text: &str, labels: Labels) -> Result<Theory> {
        let read = match self {
            Notation::Mso => mso::read,
            Notation::Ctl => ctl::read,
            _ => return mona::read(text),
        };
        let mut theory = read(text, labels.alphabet)?;
        let free: Vec<String> =
            theory.main.free.iter().map(|&own| theory.formulas.variable(own).name.clone()).collect();
        let plain = without_marks(labels.alphabet, &free);
        if plain.len() < labels.alphabet.len() {
            theory = read(text, &plain)?;
        }
        if theory.alphabet.is_empty() {
            theory.alphabet = without_marks(labels.in_use, &free);
        }
        if theory.alphabet.is_empty() {
            return Err(Error::new("The formula names no label. Add a line such as `alphabet a, b`."));
        }
        Ok(theory)
    }

    /// The statement that holds `text`. Its lines are indented, so that none can end it.
    pub fn statement(self, name: &str, text: &str, margin: &str) -> String {
        let line = |line: &str| if line.is_empty() { "\n".into() } else { format!("{margin}{INDENT}{line}\n") };
        format!("{} {name} {{\n{}{margin}}}", self.keyword(), text.split('\n').map(line).collect::<String>())
    }
}

/// A handed-out exercise lists `a:x` beside `a`. A formula in which x is free makes that label for itself.
fn without_marks(alphabet: &Alphabet, variables: &[String]) -> Alphabet {
    if variables.is_empty() {
        return alphabet.clone();
    }
    let is_listed = |plain: String| alphabet.find(&plain).is_some();
    alphabet.without(|label| variables.iter().any(|variable| unmarked(label, variable).is_some_and(is_listed)))
}

#[derive(Clone, Debug, PartialEq)]
pub struct Passage {
    pub notation: Notation,
    /// Without the indentation that sets it off.
    pub text: String,
    /// Of the states of a list of rules.
    pub places: Vec<Place>,
    /// Where each line starts, in `text` and in the workbook.
    lines: Vec<(usize, usize)>,
}

/// What stands before `offset` on its line.
pub fn margin(text: &str, offset: usize) -> &str {
    &text[text[..offset].rfind('\n').map_or(0, |newline| newline + 1)..offset]
}

/// The offset of the `}` that ends the statement whose first line starts at `start`.
///
/// That is the first one to start a line no further in than the statement. If text follows the `{`, it is the first
/// one to end a line. One that closes a set, as in `Δ = { … }`, is passed over unless a statement follows it.
pub fn closing_brace(text: &str, start: usize) -> Option<usize> {
    let depth = |line: &str| line.chars().take_while(|&c| is_blank(c)).count();
    // The `{` may have the next line to itself.
    let start = text[start..]
        .find('{')
        .map_or(start, |brace| start + text[start..start + brace].rfind('\n').map_or(0, |newline| newline + 1));
    let mut lines = text[start..]
        .split_inclusive('\n')
        .scan(start, |at, line| Some((std::mem::replace(at, *at + line.len()), line.trim_end_matches('\n'))))
        .peekable();
    let &(_, first) = lines.peek()?;
    let is_run_in = !split_comment(first).0.trim_end_matches(is_blank).ends_with('{');
    let mut open_braces = 0;
    let mut candidates = lines.filter_map(|(at, line)| {
        let before = match is_run_in {
            true => [line, split_comment(line).0]
                .into_iter()
                .find_map(|line| line.trim_end_matches(is_blank).strip_suffix('}')),
            false => line
                .split_once('}')
                .map(|(before, _)| before)
                .filter(|before| before.chars().all(is_blank) && depth(line) <= depth(first)),
        };
        let balance = |text: &str| text.matches('{').count() as isize - text.matches('}').count() as isize;
        let closes_set = before.is_some_and(|before| open_braces + balance(before) > 1);
        open_braces += balance(line);
        Some((at + before?.len(), closes_set))
    });
    let ends = |&(brace, closes_set): &(usize, bool)| !closes_set || is_before_statement(&text[brace + 1..]);
    let first = candidates.next()?;
    Some(if ends(&first) { first } else { candidates.find(ends).unwrap_or(first) }.0)
}

fn is_before_statement(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    scanner.peek_past_lines().is_none() || opening_keyword(scanner.rest()).is_some()
}

impl Passage {
    /// Reads from `{` to `}`. The statement starts at `start`.
    pub fn read(scanner: &mut Scanner, notation: Notation, source: &str, start: usize) -> Result<Passage> {
        if scanner.clone().peek_past_lines() == Some('{') {
            scanner.peek_past_lines();
        }
        scanner.expect("{", "after the name")?;
        let margin = margin(source, start);
        let end = closing_brace(source, start - margin.len()).ok_or_else(|| {
            Error::at(
                scanner.at - 1..scanner.at,
                "This `{` is never closed. Put a `}` at the start of a line of its own.",
            )
        })?;
        let mut inside = scanner.at..end;
        if source[inside.clone()].split_once('\n').is_some_and(|(first, _)| first.chars().all(is_blank)) {
            inside.start += source[inside.clone()].find('\n').map_or(0, |newline| newline + 1);
        }
        let kept = source[inside.clone()].trim_end_matches(|c| c != '\n' && is_blank(c));
        let (mut passage, mut at) =
            (Passage { notation, text: String::new(), places: Vec::new(), lines: Vec::new() }, inside.start);
        for line in kept.strip_suffix('\n').unwrap_or(kept).split('\n') {
            let blanks = line.chars().take(margin.chars().count() + INDENT.len()).take_while(|&c| is_blank(c));
            let indent: usize = blanks.map(char::len_utf8).sum();
            passage.text += if passage.lines.is_empty() { "" } else { "\n" };
            passage.lines.push((passage.text.len(), at + indent));
            passage.text += &line[indent..];
            at += line.len() + 1;
        }
        scanner.at = end + 1;
        passage.places = places::read(&passage.text).into_iter().map(|(_, place)| place).collect();
        Ok(passage)
    }

    /// Where a part of the text stands in the workbook.
    pub fn in_workbook(&self, span: &Span) -> Span {
        let moved = |offset: usize| {
            let (start, in_workbook) = self.lines[self.lines.partition_point(|&(start, _)| start <= offset) - 1];
            in_workbook + offset - start
        };
        moved(span.start)..moved(span.end)
    }
}

impl Document {
    /// The text of a passage, or of a statement such as `let L = mso("...")`.
    pub fn passage(&self, name: &str) -> Option<(Notation, &str)> {
        match &self.find(name)?.body {
            Body::Passage(passage) => Some((passage.notation, &passage.text)),
            Body::Let(expression) => {
                let Form::Call { operation, arguments } = &expression.form else { return None };
                let notation = Notation::QUOTABLE.into_iter().find(|known| known.keyword() == operation)?;
                let [argument] = &arguments[..] else { return None };
                if let Form::Text(text) = &argument.value.form { Some((notation, text)) } else { None }
            }
            _ => None,
        }
    }

    /// How a list of rules that can be drawn spells them.
    pub fn dialect(&self, name: &str) -> Option<Dialect> {
        if let (Notation::Model(syntax), _) = self.passage(name)? { syntax.dialect } else { None }
    }

    pub fn places(&self, name: &str) -> &[Place] {
        match self.find(name).map(|statement| &statement.body) {
            Some(Body::Passage(passage)) => &passage.places,
            _ => &[],
        }
    }

    /// Whether `name` is a formula, a program or a guided automaton.
    pub fn is_logical(&self, name: &str) -> bool {
        self.formula(name).is_some() || self.exact_kind(name) == Some(Kind::Guided)
    }

    /// The text of a formula or a program.
    pub fn formula(&self, name: &str) -> Option<(Notation, &str)> {
        self.passage(name).filter(|(notation, _)| notation.is_logical())
    }
}
