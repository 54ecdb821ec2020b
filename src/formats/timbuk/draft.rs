//! What a text says of each automaton, before any of it is interpreted.

use super::headings::{Heading, Section, heading};
use super::lists::all_but_some;
use super::names::{Name, SPACED_DOTS, eat, name, name_length, peek, state};
use super::rules::{WrittenRule, leaves_before_rule, rule, starts_rule};
use crate::base::error::{Error, Result, Span};
use crate::base::scanner::Scanner;

const ARITY_SIGNS: [char; 3] = [':', '/', '^'];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// They join the parts of a tuple into a sentence.
const CONJUNCTIONS: [&str; 3] = ["where", "with", "and"];

#[derive(Clone)]
pub struct Declared<'a> {
    pub name: Name<'a>,
    pub arity: Option<usize>,
    /// Where its text ends, with that of its arity.
    pub end: usize,
}

#[derive(Default)]
pub struct Draft<'a> {
    pub span: Span,
    /// The text of the symbols that it shares with an earlier automaton.
    pub inherited: Span,
    pub name: Option<Name<'a>>,
    pub symbols: Vec<Declared<'a>>,
    pub states: Vec<Name<'a>>,
    pub finals: Option<Vec<Name<'a>>>,
    /// The members of `F = {…}`.
    pub f: Option<Vec<Declared<'a>>>,
    pub rules: Vec<WrittenRule<'a>>,
    /// Whether it has lines such as `Q = {…}`.
    pub is_tuple: bool,
    /// Whether a name in braces stands inside a set, and so is one state's.
    pub has_nested_groups: bool,
}

impl Draft<'_> {
    pub fn is_blank(&self) -> bool {
        self.name.is_none() && self.rules.is_empty() && self.states.is_empty() && self.finals.is_none()
    }
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    earlier: Vec<Draft<'a>>,
    draft: Draft<'a>,
    section: Section,
    /// Where the `{` of the present section is, until it is closed.
    open_set: Option<usize>,
    /// The text before the latest `Automaton` that had symbols of its own.
    preamble: Span,
}

pub fn drafts(text: &str) -> Result<Vec<Draft<'_>>> {
    let mut reader = Reader {
        scanner: Scanner::new(text).across_lines(),
        earlier: Vec::new(),
        draft: Draft::default(),
        section: Section::Transitions,
        open_set: None,
        preamble: 0..0,
    };
    while let Some(next) = peek(&mut reader.scanner) {
        reader.item(next)?;
    }
    reader.expect_no_open_set()?;
    reader.start_draft();
    Ok(reader.earlier)
}

impl<'a> Reader<'a> {
    fn item(&mut self, next: char) -> Result<()> {
        let at = self.scanner.at;
        let rest = self.scanner.rest();
        if rest.starts_with("(*") || rest.starts_with("/*") {
            return Err(Error::at(at..at + 2, "This comment is never closed."));
        }
        if let Some(heading) = heading(&self.scanner).filter(|heading| self.ends_at(heading)) {
            return self.enter(heading);
        }
        if self.is_listing() && rest.starts_with(SPACED_DOTS) {
            self.scanner.at += SPACED_DOTS.len();
            self.list(Name { text: "…".into(), span: at..self.scanner.at, is_quoted: false });
            return Ok(());
        }
        if !self.section.is_passed_over()
            && self.section != Section::Description
            && let Some(leaves) = leaves_before_rule(&mut self.scanner)
        {
            let last = rule(&mut self.scanner)?;
            self.draft.rules.extend(leaves.into_iter().map(|head| WrittenRule { head, echo: None, ..last.clone() }));
            self.draft.rules.push(last);
            self.section = Section::Transitions;
            return Ok(());
        }
        let token = &rest[..name_length(rest).max(next.len_utf8())];
        let is_member = self.open_set.is_some() && rest[token.len()..].starts_with(['(', ',', '}']);
        let is_conjunction = self.draft.is_tuple && CONJUNCTIONS.contains(&token) && !is_member;
        let is_filler = matches!(token, "," | ";" | "." | "∅") || is_conjunction;
        let is_rule = (is_filler || self.section != Section::Transitions) && starts_rule(&self.scanner);
        match self.section {
            Section::Other | Section::Equations | Section::Approximation => self.scanner.at += token.len(),
            _ if is_rule => {
                self.section = Section::Transitions;
                self.draft.rules.push(rule(&mut self.scanner)?);
            }
            _ if next == '}' && self.open_set.take().is_some() => {
                self.scanner.at += 1;
                self.section = Section::Transitions;
            }
            Section::Description => self.scanner.at += token.len(),
            _ if is_filler => self.scanner.at += token.len(),
            Section::Symbols => self.draft.symbols.push(declared(&mut self.scanner)?),
            Section::F => self.draft.f.get_or_insert_default().push(declared(&mut self.scanner)?),
            Section::States | Section::Finals => {
                let state = state(&mut self.scanner)?;
                self.list(state);
            }
            Section::Automaton => {
                self.draft.name = Some(name(&mut self.scanner, "the automaton's name")?);
                self.section = Section::Transitions;
            }
            Section::Transitions | Section::Tuple => self.draft.rules.push(rule(&mut self.scanner)?),
        }
        Ok(())
    }

    fn is_listing(&self) -> bool {
        matches!(self.section, Section::States | Section::Finals)
    }

    /// Whether the present section ends at what looks like a heading.
    fn ends_at(&self, heading: &Heading) -> bool {
        let word = self.scanner.rest().split(|c: char| !c.is_alphabetic()).next().unwrap_or("");
        let is_rules = word.eq_ignore_ascii_case("rules");
        match self.section {
            // A state or an automaton may have the name of one of Timbuk's other sections.
            Section::States | Section::Finals => !heading.section.is_passed_over(),
            Section::Automaton if heading.section.is_passed_over() => self.scanner.starts_a_line(),
            // In `F = f(F)`, the letter is a variable.
            Section::Equations if heading.is_formula => heading.after.rest_past_blanks().starts_with('{'),
            Section::Equations => !is_rules || starts_rule(&heading.after),
            Section::Approximation => !is_rules && heading.section != Section::States,
            _ => true,
        }
    }

    fn list(&mut self, state: Name<'a>) {
        self.draft.has_nested_groups |= self.open_set.is_some() && state.is_group();
        match self.section {
            Section::States => self.draft.states.push(state),
            _ => self.draft.finals.get_or_insert_default().push(state),
        }
    }

    fn enter(&mut self, Heading { section, is_formula, after }: Heading<'a>) -> Result<()> {
        self.expect_no_open_set()?;
        let is_named = self.draft.name.is_some();
        match section {
            Section::Symbols if is_named && !self.draft.rules.is_empty() && after.rest().contains("Automaton") => {
                self.start_draft()
            }
            Section::Automaton if is_named => {
                let symbols = self.draft.symbols.clone();
                self.start_draft();
                self.draft.symbols = symbols;
                self.draft.inherited = self.preamble.clone();
            }
            Section::Automaton => self.preamble = self.draft.span.start..self.scanner.at,
            Section::Finals => _ = self.draft.finals.get_or_insert_default(),
            Section::F => _ = self.draft.f.get_or_insert_default(),
            _ => {}
        }
        self.scanner = after;
        self.section = section;
        self.draft.is_tuple |= is_formula;
        let makes_set = is_formula || matches!(section, Section::Symbols | Section::Transitions);
        if section == Section::Tuple {
            self.pass_tuple()?;
        } else if matches!(section, Section::Finals | Section::F)
            && is_formula
            && let Some(finals) = all_but_some(&mut self.scanner, &self.draft.states)?
        {
            self.draft.f.take_if(|members| members.is_empty());
            self.draft.finals = Some(finals);
            self.section = Section::Transitions;
        } else if makes_set && !starts_rule_with_brace(&self.scanner) && eat(&mut self.scanner, '{') {
            self.open_set = Some(self.scanner.at - 1);
        }
        Ok(())
    }

    /// Books order a tuple's parts in different ways, so only letters can stand in it.
    fn pass_tuple(&mut self) -> Result<()> {
        let line = self.scanner.rest().split('\n').next().unwrap_or("");
        let tuple = line.split_inclusive([')', '⟩', '\u{3009}', '\u{232a}', '>']).next().unwrap_or("");
        let span = self.scanner.at..self.scanner.at + tuple.len();
        if tuple.replace("_{", "").contains('{') {
            return Err(Error::at(
                span,
                "Give each part of the tuple a line of its own, as in Q = {p, q} and Qf = {q}.",
            ));
        }
        self.scanner.at = span.end;
        Ok(())
    }

    fn expect_no_open_set(&self) -> Result<()> {
        self.open_set.map_or(Ok(()), |at| Err(Error::at(at..at + 1, "This `{` is never closed.")))
    }

    fn start_draft(&mut self) {
        let at = self.scanner.at;
        self.draft.span.end = at;
        self.earlier.push(std::mem::replace(&mut self.draft, Draft { span: at..at, ..Draft::default() }));
    }
}

/// Whether the `{` ahead belongs to a rule, as in `{p,q} -> r` or `{ -> q`, and opens no set of rules.
fn starts_rule_with_brace(scanner: &Scanner) -> bool {
    let head = name(&mut scanner.clone(), "");
    starts_rule(scanner) && head.is_ok_and(|head| head.text == "{" || head.text.contains('}'))
}

/// `f:2`, `f/2`, `f^2`, `f²`, `f(2)`, `f(,)` or `f`.
fn declared<'a>(scanner: &mut Scanner<'a>) -> Result<Declared<'a>> {
    let mut name = name(scanner, "a symbol such as f:2")?;
    name.drop_full_stop();
    let mut arity = name.number(scanner, &ARITY_SIGNS)?;
    let places = scanner.rest().strip_prefix('(').and_then(|rest| rest.split_once(')'));
    if let Some((inside, after)) = places.filter(|(inside, _)| !inside.starts_with('*') && arity.is_none()) {
        arity = Some(inside.trim().parse().unwrap_or(inside.matches(',').count() + 1));
        scanner.skip_to(after);
    }
    let raised = SUPERSCRIPTS.iter().position(|&digit| name.text.ends_with(digit) && name.text.chars().count() > 1);
    if let Some(digit) = raised.filter(|_| arity.is_none() && !name.is_quoted) {
        name.text.to_mut().pop();
        name.span.end -= SUPERSCRIPTS[digit].len_utf8();
        arity = Some(digit);
    }
    Ok(Declared { name, arity, end: scanner.at })
}
