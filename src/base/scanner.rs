//! The words, quotes, blanks and comments that all our syntaxes share.

use super::error::{Error, Result, Span};
use std::borrow::Cow;

/// `->`, and what a word processor or a PDF makes of it.
pub const ARROWS: [&str; 9] = ["->", "→", "⟶", "-->", "–>", "—>", "−>", "−→", "-→"];

/// A bare or quoted word.
#[derive(Clone, Debug, PartialEq)]
pub struct Word<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
    pub quoted: bool,
}

impl Word<'_> {
    pub fn is_bare_zero(&self) -> bool {
        !self.quoted && self.text == "0"
    }
}

/// A position in a text. Its readers skip blanks and comments first, but a line end only if told to.
#[derive(Clone)]
pub struct Scanner<'a> {
    text: &'a str,
    pub at: usize,
    crosses_lines: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Scanner { text, at: 0, crosses_lines: false }
    }

    /// Scans a part of `text`; offsets still count from its start.
    pub fn within(text: &'a str, span: Span) -> Self {
        Scanner { text: &text[..span.end], at: span.start, crosses_lines: false }
    }

    /// For a syntax in which a line end is a blank like any other.
    pub fn across_lines(self) -> Self {
        Scanner { crosses_lines: true, ..self }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The next character that is not a blank or in a comment.
    pub fn peek(&mut self) -> Option<char> {
        let bytes = self.text.as_bytes();
        while self.at < bytes.len() {
            match bytes[self.at] {
                b' ' => self.at += 1,
                b'\n' if !self.crosses_lines => return Some('\n'),
                plain @ (b'!' | b'"' | b'$'..=b'~') => return Some(plain as char),
                _ => return self.peek_past_blanks(),
            }
        }
        None
    }

    fn peek_past_blanks(&mut self) -> Option<char> {
        loop {
            match self.rest().chars().next()? {
                '#' => self.at += self.rest().find('\n').unwrap_or(self.rest().len()),
                c if (c != '\n' || self.crosses_lines) && is_blank(c) => self.at += c.len_utf8(),
                c => return Some(c),
            }
        }
    }

    /// As `peek`, but line ends are blanks too.
    pub fn peek_past_lines(&mut self) -> Option<char> {
        while self.peek()? == '\n' {
            self.at += 1;
        }
        self.peek()
    }

    /// What follows the blanks on this line, even if it looks like a comment.
    pub fn rest_past_blanks(&self) -> &'a str {
        self.rest().trim_start_matches(|c| c != '\n' && is_blank(c))
    }

    /// Moves to where `rest`, an end of this text, starts.
    pub fn skip_to(&mut self, rest: &str) {
        self.at = self.text.len() - rest.len();
    }

    /// Whether only blanks stand before this position on its line.
    pub fn starts_a_line(&self) -> bool {
        let before = self.text[..self.at].trim_end_matches(|c| c != '\n' && is_blank(c));
        before.is_empty() || before.ends_with('\n')
    }

    /// The offset of the next thing on this line.
    pub fn start(&mut self) -> usize {
        self.peek();
        self.at
    }

    /// Takes `symbol` if it comes next. If not, the scanner stays where it was, before any blanks.
    pub fn eat(&mut self, symbol: &str) -> bool {
        let before = self.at;
        self.peek();
        let found = self.text.as_bytes()[self.at..].starts_with(symbol.as_bytes());
        self.at = if found { self.at + symbol.len() } else { before };
        found
    }

    pub fn eat_any(&mut self, symbols: &[&str]) -> bool {
        symbols.iter().any(|symbol| self.eat(symbol))
    }

    /// Takes one of these signs, or of these words if no more letters follow it.
    pub fn eat_token(&mut self, tokens: &[&str]) -> bool {
        let mut ahead = self.clone();
        let Some(word) = ahead.identifier() else { return self.eat_any(tokens) };
        let found = tokens.contains(&word.text.as_ref());
        if found {
            *self = ahead;
        }
        found
    }

    pub fn eat_arrow(&mut self) -> bool {
        self.eat_any(&ARROWS)
    }

    pub fn expect(&mut self, symbol: &str, purpose: &str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}` {purpose}"))) }
    }

    pub fn at_line_end(&self) -> bool {
        matches!(self.clone().peek(), None | Some('\n'))
    }

    pub fn expect_line_end(&mut self) -> Result<()> {
        if self.at_line_end() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }

    /// An error at the next thing on this line, which it names.
    pub fn expected(&self, what: &str) -> Error {
        let mut ahead = self.clone();
        let start = ahead.start();
        let found = match ahead.peek() {
            None | Some('\n') => {
                let whole = if self.crosses_lines { "text" } else { "line" };
                return Error::at(self.at..self.at, format!("Expected {what}, but the {whole} ends here."));
            }
            Some(c) if c.is_control() => {
                return Error::at(
                    start..start + c.len_utf8(),
                    format!("Expected {what}, but found the control character U+{:04X}.", c as u32),
                );
            }
            Some(c) => &ahead.rest()[..bare_length(ahead.rest()).max(c.len_utf8())],
        };
        let shown: String = found.chars().take(40).collect();
        Error::at(start..start + found.len(), format!("Expected {what}, but found `{shown}`."))
    }

    /// A name in an expression: letters, digits and `_`, not starting with a digit.
    pub fn identifier(&mut self) -> Option<Word<'a>> {
        self.peek().filter(|&c| c.is_alphabetic() || c == '_')?;
        let continues = |c: char| c.is_alphanumeric() || c == '_' || is_accent(c);
        Some(self.take(self.rest().find(|c| !continues(c)).unwrap_or(self.rest().len())))
    }

    /// An identifier that may end in primes, as `x'` does.
    pub fn primed_identifier(&mut self) -> Option<Word<'a>> {
        let start = self.identifier()?.span.start;
        let end = self.text.len() - self.rest().trim_start_matches(['\'', '’', '′']).len();
        self.at = start;
        Some(self.take(end - start))
    }

    /// A label or a state's name, if one comes next.
    pub fn word(&mut self) -> Result<Option<Word<'a>>> {
        if let Some(quoted) = self.quoted()? {
            return Ok(Some(quoted));
        }
        Ok(Some(bare_length(self.rest())).filter(|&length| length > 0).map(|length| self.take(length)))
    }

    /// Passes a word, bare or quoted, or else one character.
    pub fn skip_token(&mut self) {
        if let Some(next) = self.peek()
            && !matches!(self.word(), Ok(Some(_)))
        {
            self.at += next.len_utf8();
        }
    }

    pub fn expect_word(&mut self, what: &str) -> Result<Word<'a>> {
        let missing = self.clone();
        match self.word()? {
            Some(word) if word.text.is_empty() => {
                Err(Error::at(word.span, format!("Expected {what}, but these quotes are empty.")))
            }
            Some(word) => Ok(word),
            None => Err(missing.expected(what)),
        }
    }

    /// Text between straight or curly quotes, in which a backslash keeps the next character.
    pub fn quoted(&mut self) -> Result<Option<Word<'a>>> {
        let (opener, closers): (char, &[char]) = match self.peek() {
            Some('"') => ('"', &['"']),
            Some('\'') => ('\'', &['\'']),
            Some(c @ ('“' | '”' | '„')) => (c, &['”', '“', '"']),
            Some(c @ ('‘' | '’')) => (c, &['’', '‘', '\'']),
            _ => return Ok(None),
        };
        let start = self.at;
        let mut text = String::new();
        let mut characters = self.rest().char_indices().skip(1).take_while(|&(_, c)| c != '\n');
        while let Some((offset, c)) = characters.next() {
            if closers.contains(&c) {
                self.at += offset + c.len_utf8();
                return Ok(Some(Word {
                    text: composed(&text).into_owned().into(),
                    span: start..self.at,
                    quoted: true,
                }));
            }
            let kept = if c == '\\' { characters.next().map(|(_, c)| c) } else { Some(c) };
            text.extend(kept.map(|c| if c.is_control() || c == '\u{a0}' { ' ' } else { c }));
        }
        Err(Error::at(start..start + opener.len_utf8(), "This quote is never closed."))
    }

    pub fn integer(&mut self, what: &str) -> Result<i64> {
        let missing = self.clone();
        let negative = self.eat_any(&["-", "−", "–"]);
        let start = self.start();
        let digits = self.rest().bytes().take_while(u8::is_ascii_digit).count();
        if digits == 0 {
            return Err(missing.expected(what));
        }
        self.at += digits;
        let value: i64 =
            self.text[start..self.at].parse().map_err(|_| Error::at(start..self.at, "This number is too large."))?;
        Ok(if negative { -value } else { value })
    }

    fn take(&mut self, length: usize) -> Word<'a> {
        let span = self.at..self.at + length;
        self.at += length;
        let text = &self.text[span.clone()];
        let text = if !text.is_ascii() && text.contains('’') {
            composed(&text.replace('’', "'")).into_owned().into()
        } else {
            composed(text)
        };
        Word { text, span, quoted: false }
    }
}

pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

pub fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}')
}

fn is_word_character(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_';
    }
    !is_blank(c) && !c.is_control() && !"“”„‘’→⟶–—−∗".contains(c)
}

/// The length of the bare word that starts `text`. Inside one, `list-item`, `xs:any` and `q'` need no quotes.
fn bare_length(text: &str) -> usize {
    // Nearly every word is plain ASCII up to a blank or a bracket.
    let (bytes, mut plain) = (text.as_bytes(), 0);
    while plain < bytes.len() {
        match bytes[plain] {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' => plain += 1,
            b' ' | b'\n' | b',' | b'(' | b')' | b'+' => return plain,
            _ => break,
        }
    }
    let mut characters = text.char_indices().peekable();
    while let Some((offset, c)) = characters.next() {
        let joins = matches!(c, '-' | '.' | ':') && characters.peek().is_some_and(|&(_, next)| is_word_character(next));
        if !(is_word_character(c) || offset > 0 && (joins || matches!(c, '\'' | '’'))) {
            return offset;
        }
    }
    text.len()
}

/// Makes `e` with a combining accent the same word as `é`.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    unicode_normalization::UnicodeNormalization::nfc(text).collect::<String>().into()
}

/// Whether an object can be called so.
pub fn is_name(text: &str) -> bool {
    Scanner::new(text).identifier().is_some_and(|word| word.span == (0..text.len()))
        && !matches!(text, "true" | "false")
}

pub const NAME_RULE: &str =
    "A name starts with a letter, goes on with letters, digits and _, and is not true or false.";

/// `text` as a word that reads back as `text`.
pub fn as_word(text: &str) -> Cow<'_, str> {
    let is_bare = !text.is_empty() && bare_length(text) == text.len() && !text.contains('’');
    if is_bare { text.into() } else { quote(text).into() }
}

pub fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', " "))
}
