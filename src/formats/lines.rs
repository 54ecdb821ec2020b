//! What the notations with one rule to a line share.

use crate::base::error::{Error, Result, Span};
use crate::base::look_alikes::as_typed;
use crate::base::scanner::{Scanner, Word, as_word};
use crate::forest::{Alphabet, Forest, Label, syntax};
use crate::ranked::Signature;

const SET_NAMES: [&str; 7] = ["Δ", "δ", "Delta", "R", "P", "Rules", "Transitions"];

/// A line, or the two sides of a rule.
pub struct Line<'a> {
    pub left: Scanner<'a>,
    pub right: Option<Scanner<'a>>,
}

impl Line<'_> {
    /// Without its comment.
    pub fn span(&self) -> Span {
        let last = self.right.as_ref().unwrap_or(&self.left);
        self.left.at..last.at + last.rest().len()
    }
}

/// The lines that are not blank. Rules that share a line, with `,` or `;` between them, count as a line each.
pub fn lines(text: &str) -> Result<Vec<Line<'_>>> {
    let mut scanner = Scanner::new(text);
    let mut lines = Vec::new();
    let mut open_set = None::<Span>;
    while scanner.peek_past_lines().is_some() {
        if open_set.is_none() && eat_set_heading(&mut scanner) {
            open_set = Some(scanner.at - 1..scanner.at);
        } else if open_set.is_some() && scanner.eat("}") {
            scanner.eat_any(&[".", ",", ";"]);
            open_set = None;
        } else {
            let line = next_line(text, &mut scanner, open_set.is_some())?;
            lines.extend((!is_heading(&line)).then_some(line));
        }
    }
    open_set.map_or(Ok(lines), |brace| Err(Error::at(brace, "This `{` is never closed.")))
}

/// Takes the `Δ = {` before a set of rules.
fn eat_set_heading(scanner: &mut Scanner) -> bool {
    let mut ahead = scanner.clone();
    let is_heading = eat_name(&mut ahead, &SET_NAMES) && ahead.eat("=") && ahead.eat("{");
    if is_heading {
        *scanner = ahead;
    }
    is_heading
}

/// `Transitions:` says nothing.
fn is_heading(line: &Line) -> bool {
    let words = line.left.rest().trim_end_matches(':').to_lowercase();
    line.right.is_none() && ["transitions", "rules", "transition rules"].contains(&words.as_str())
}

fn next_line<'a>(text: &'a str, scanner: &mut Scanner<'a>, is_in_set: bool) -> Result<Line<'a>> {
    let start = scanner.at;
    // From the end of the left side to the start of the right one.
    let mut arrow = None::<Span>;
    // The last `,` or `;` after the arrow that is outside brackets, with the end of what stands before it.
    let mut separator = None::<Span>;
    let mut end = start;
    let mut depth = 0;
    while let Some(next) = scanner.peek().filter(|&next| next != '\n') {
        let at = scanner.at;
        if is_in_set && next == '}' && depth == 0 {
            break;
        } else if scanner.eat_arrow() {
            if arrow.is_none() {
                arrow = Some(end..scanner.at);
            } else {
                let complaint = "A rule has one arrow. Start a new line for the next.";
                let separator = separator.ok_or_else(|| Error::at(at..scanner.at, complaint))?;
                end = separator.start;
                scanner.at = separator.end;
                break;
            }
        } else if scanner.word()?.is_none() {
            scanner.at += next.len_utf8();
            depth += i32::from(next == '(' || next == '{') - i32::from(next == ')' || next == '}');
            let is_pattern = arrow.is_none() && text[start..].starts_with("roots");
            if matches!(next, ',' | ';' | '.') && depth == 0 && !(is_pattern && next == '.') {
                separator = Some(end..scanner.at).filter(|_| arrow.is_some());
                if scanner.at_line_end() {
                    break;
                }
            }
        }
        end = scanner.at;
    }
    let left = Scanner::within(text, start..arrow.as_ref().map_or(end, |arrow| arrow.start));
    Ok(Line { left, right: arrow.map(|arrow| Scanner::within(text, arrow.end..end)) })
}

/// Takes a word, and gives it as it was typed. It may be a sign that a PDF has in place of a letter.
fn typed_word(scanner: &mut Scanner) -> Option<String> {
    let start = scanner.start();
    let rest = scanner.rest();
    if scanner.identifier().is_none() && !scanner.eat_any(&["∆", "∑"]) {
        return None;
    }
    Some(as_typed(&rest[..scanner.at - start]).into())
}

/// Takes one of these names, or a look-alike of it.
pub fn eat_name(scanner: &mut Scanner, names: &[&str]) -> bool {
    let mut ahead = scanner.clone();
    let is_next = typed_word(&mut ahead).is_some_and(|word| names.contains(&word.as_str()));
    if is_next {
        *scanner = ahead;
    }
    is_next
}

/// Takes a keyword such as `final`, also as `Final States:`.
pub fn eat_keyword(scanner: &mut Scanner, keyword: &str) -> bool {
    let mut ahead = scanner.clone();
    if !typed_word(&mut ahead).is_some_and(|word| word.eq_ignore_ascii_case(keyword)) {
        return false;
    }
    let mut past_second = ahead.clone();
    let has_second = past_second.eat_token(&["States", "states"]) && !past_second.at_line_end();
    if keyword != "roots" && has_second && past_second.peek() != Some(',') {
        ahead = past_second;
    }
    ahead.eat_any(&[":", "="]);
    *scanner = ahead;
    true
}

/// The rest of the line, as words with or without commas between them and braces around them.
pub fn list<'a>(scanner: &mut Scanner<'a>, what: &str) -> Result<Vec<Word<'a>>> {
    let is_set = scanner.eat("{");
    let mut words = Vec::new();
    while !(is_set && scanner.eat("}")) && (is_set || words.is_empty() || !scanner.at_line_end()) {
        words.push(scanner.expect_word(what)?);
        scanner.eat(",");
    }
    scanner.expect_line_end().map(|()| words)
}

/// The one word that is left on the line.
pub fn last_word<'a>(scanner: &mut Scanner<'a>, what: &str) -> Result<Word<'a>> {
    scanner.expect_word(what).and_then(|word| scanner.expect_line_end().map(|()| word))
}

/// A symbol with an arity.
pub type Declared<'a> = (Word<'a>, usize);

/// Takes the rest of a line such as `Ops f:2 a:0` or `alphabet {f/2, a/0}`, if this is one.
pub fn declared_symbols<'a>(scanner: &mut Scanner<'a>) -> Result<Option<Vec<Declared<'a>>>> {
    if !["Ops", "alphabet", "symbols", "terminals", "Σ", "F"].iter().any(|keyword| eat_keyword(scanner, keyword)) {
        return Ok(None);
    }
    let is_set = scanner.eat("{");
    let mut symbols = Vec::new();
    while !(scanner.at_line_end() || is_set && scanner.eat("}")) {
        let mut word = scanner.expect_word("a symbol such as f:2")?;
        let glued = word.text.rsplit_once(':').and_then(|(_, digits)| Some((digits.len(), digits.parse().ok()?)));
        let arity = if scanner.eat_any(&["/", ":"]) {
            let start = scanner.start();
            let arity = scanner.integer("an arity")?;
            usize::try_from(arity).map_err(|_| Error::at(start..scanner.at, "An arity is 0 or more."))?
        } else if let Some((digits, arity)) = glued.filter(|_| !word.quoted) {
            word.span.end -= digits + 1;
            word.text = word.text[..word.text.len() - digits - 1].to_owned().into();
            arity
        } else {
            return Err(Error::at(word.span, format!("{0} needs its arity, as in {0}:2.", word.text)));
        };
        symbols.push((word, arity));
        scanner.eat(",");
    }
    scanner.expect_line_end().map(|()| Some(symbols))
}

/// The line that `declared_symbols` reads.
pub fn symbols_line(signature: &Signature) -> String {
    let declared = signature.iter().map(|(name, arity)| format!(" {}:{arity}", signature.symbols.word(name)));
    format!("Ops{}", declared.collect::<String>())
}

/// Adds a symbol to `signature`. A second arity is taken for a slip, unless it is among the `declared`.
pub fn add_symbol(signature: &mut Signature, declared: &Signature, word: &Word, arity: usize) -> Result<Label> {
    let name = &word.text;

    let advice = " If it has both, declare both on an `Ops` line.";
    let checked = if declared.has(name, arity) { Ok(()) } else { signature.check_arity(name, arity) };
    let checked = checked.map_err(|error| error.followed_by(advice));
    checked
        .and_then(|()| signature.add_written(name, word.quoted, arity))
        .map_err(|error| error.or_at(word.span.clone()))
}

/// One side of a rule.
pub struct Side<'a> {
    pub tree: Forest,
    pub span: Span,
    /// By node.
    pub words: Vec<Word<'a>>,
}

impl<'a> Side<'a> {
    pub fn read(mut scanner: Scanner<'a>) -> Result<Side<'a>> {
        let start = scanner.start();
        let mut words = Vec::new();
        // A rule has no use for the empty forest, so its 0 is a symbol.
        let labels = Alphabet::default().with_bare_zero(true);
        let tree = syntax::read_noting(&mut scanner, &labels, &mut |word| {
            words.push(Word { text: word.text.to_string().into(), span: word.span.clone(), quoted: word.quoted });
        })?;
        if tree.children(None).count() != 1 || tree.hole().is_some() {
            return Err(Error::at(start..scanner.at, "Each side of a rule is one tree."));
        }
        Ok(Side { tree, span: start..scanner.at, words })
    }

    pub fn arity(&self, node: usize) -> usize {
        self.tree.children(Some(node)).count()
    }
}

/// Whether a word has quotes that it does not need. Those make it a symbol.
pub fn is_needlessly_quoted(word: &Word) -> bool {
    word.quoted && as_word(&word.text) == word.text
}

/// The parts of a right side between its bars.
pub fn choices<'a>(text: &'a str, mut scanner: Scanner<'a>) -> Vec<Scanner<'a>> {
    let mut parts = Vec::new();
    let mut start = scanner.at;
    let mut depth = 0;
    while let Some(next) = scanner.peek() {
        depth += i32::from(next == '(') - i32::from(next == ')');
        // A PDF's bar may also be a label, but not after a tree.
        let is_bar = next == '|' || next == '∣' && !Scanner::within(text, start..scanner.at).at_line_end();
        if is_bar && depth == 0 {
            parts.push(Scanner::within(text, start..scanner.at));
            start = scanner.at + next.len_utf8();
            scanner.at = start;
        } else {
            scanner.skip_token();
        }
    }
    parts.push(Scanner::within(text, start..scanner.at));
    parts
}
