//! What starts a section: Timbuk's headings, and a textbook's `Q = {…}`.

use super::names::{QUOTES, eat, name_length, peek};
use crate::base::look_alikes::as_typed;
use crate::base::scanner::{Scanner, is_blank};

#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    Symbols,
    Automaton,
    States,
    Finals,
    /// `F = {…}`, which holds the symbols in some books and the final states in others.
    F,
    Transitions,
    /// `A = (Q, F, Qf, Δ)`.
    Tuple,
    /// Prose, up to the next heading or rule.
    Description,
    /// Timbuk's rewrite systems and the like, which say nothing of the automaton.
    Other,
    /// Timbuk's equations, which have a heading `Rules` of their own.
    Equations,
    /// The same for its approximations, which also have `States`.
    Approximation,
}

impl Section {
    pub fn is_passed_over(self) -> bool {
        matches!(self, Section::Other | Section::Equations | Section::Approximation)
    }
}

/// These may stand anywhere on a line.
pub const TIMBUK_WORDS: [(&str, Section); 15] = [
    ("Ops", Section::Symbols),
    ("Automaton", Section::Automaton),
    ("States", Section::States),
    ("Final", Section::Finals),
    ("final", Section::Finals),
    ("Transitions", Section::Transitions),
    ("Transition", Section::Transitions),
    ("Const", Section::Other),
    ("Vars", Section::Other),
    ("TRS", Section::Other),
    ("Set", Section::Other),
    ("Patterns", Section::Other),
    ("Equations", Section::Equations),
    ("Approximation", Section::Approximation),
    ("Description", Section::Description),
];

/// These start a line, in any case.
const LINE_WORDS: [(&str, Section); 11] = [
    ("ops", Section::Symbols),
    ("alphabet", Section::Symbols),
    ("signature", Section::Symbols),
    ("symbols", Section::Symbols),
    ("automaton", Section::Automaton),
    ("states", Section::States),
    ("final", Section::Finals),
    ("finals", Section::Finals),
    ("accepting", Section::Finals),
    ("transitions", Section::Transitions),
    ("rules", Section::Transitions),
];

/// These stand before `=` or `:`.
const LETTERS: [(&[&str], Section); 5] = [
    (&["Q", "S"], Section::States),
    (&["Qf", "QF", "Qfin", "Qfinal", "Qacc", "Qa", "Qᶠ", "Sf"], Section::Finals),
    (&["F"], Section::F),
    (&["Σ", "Sigma", "ℱ", "𝓕"], Section::Symbols),
    (&["Δ", "δ", "Delta", "delta", "R", "T"], Section::Transitions),
];

pub struct Heading<'a> {
    pub section: Section,
    /// Whether it is a letter and `=`, after which braces always make a set.
    pub is_formula: bool,
    pub after: Scanner<'a>,
}

/// The heading at the scanner, which must be past blanks and comments.
pub fn heading<'a>(scanner: &Scanner<'a>) -> Option<Heading<'a>> {
    let rest = Some(scanner.rest()).filter(|rest| !rest.starts_with(QUOTES))?;
    let token = &rest[..name_length(rest)];
    let word = token.split([':', '=']).next().unwrap_or(token);
    let mut after = scanner.clone();
    after.at += word.len();
    let word = with_subscript(word, &mut after);
    let following = after.rest_past_blanks();
    let is_arity = following.strip_prefix(':').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let has_sign = following.starts_with([':', '=']) && !is_arity && !following.starts_with("=>");
    if has_sign {
        after.skip_to(following.trim_start_matches([':', '=']));
    } else if token.contains([':', '=']) || starts_rest_of_rule(&after) {
        return None;
    }
    if let Some(section) = of_word(word, scanner.starts_a_line()) {
        return Some(Heading { section, is_formula: false, after: past_more_words(after, section) });
    }
    let is_assignment = has_sign && !following.starts_with(":=") || after.rest_past_blanks().starts_with('{');
    let is_tuple =
        following.starts_with('=') && after.rest_past_blanks().starts_with(['(', '⟨', '\u{3008}', '\u{2329}', '<']);
    let section = if is_tuple { Some(Section::Tuple) } else { of_letter(word).filter(|_| has_sign && is_assignment) };
    Some(Heading { section: section?, is_formula: true, after })
}

/// A PDF may set a subscript apart, as in `Q f = {q}`.
fn with_subscript<'a>(word: &'a str, after: &mut Scanner) -> &'a str {
    if as_typed(word) != "Q" {
        return word;
    }
    let mut ahead = after.clone();
    let is_final = ahead.identifier().is_some_and(|subscript| as_typed(&subscript.text).eq_ignore_ascii_case("f"));
    if !is_final || !ahead.rest_past_blanks().starts_with('=') {
        return word;
    }
    *after = ahead;
    "Qf"
}

fn starts_rest_of_rule(scanner: &Scanner) -> bool {
    let mut ahead = scanner.clone();
    peek(&mut ahead) == Some('(') || ahead.eat_arrow()
}

fn of_word(word: &str, starts_a_line: bool) -> Option<Section> {
    let exact = TIMBUK_WORDS.iter().find(|(known, _)| *known == word);
    let loose = || LINE_WORDS.iter().find(|(known, _)| starts_a_line && known.eq_ignore_ascii_case(&as_typed(word)));
    exact.or_else(loose).map(|&(_, section)| section)
}

fn of_letter(word: &str) -> Option<Section> {
    let letter = word.replace(['_', '{', '}', '\\'], "");
    let find = |letter: &str| LETTERS.iter().find(|(spellings, _)| spellings.contains(&letter));
    find(&letter).or_else(|| find(&as_typed(&letter))).map(|&(_, section)| section)
}

/// Passes the second word of `Final States:` or `Transition rules:`.
fn past_more_words(mut scanner: Scanner, section: Section) -> Scanner {
    let seconds: &[&str] = match section {
        Section::Finals => &["states", "state(s)", "state:"],
        Section::Transitions => &["rules", "relation", "function"],
        _ => &[],
    };
    let rest = scanner.rest_past_blanks();
    let is_second = |second: &&&str| {
        let ends = |after: &str| after.is_empty() || after.starts_with(|c| is_blank(c) || ":={".contains(c));
        rest.split_at_checked(second.len())
            .is_some_and(|(word, after)| word.eq_ignore_ascii_case(second) && ends(after))
    };
    if let Some(second) = seconds.iter().find(is_second) {
        let mut ahead = scanner.clone();
        ahead.skip_to(&rest[second.len()..]);
        if !starts_rest_of_rule(&ahead) {
            _ = eat(&mut ahead, ':') || eat(&mut ahead, '=');
            scanner = ahead;
        }
    }
    scanner
}
