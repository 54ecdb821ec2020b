use crate::base::error::{Error, Result, Span};
use crate::base::scanner::is_blank;

/// A name, a number, a string or a sign. At the end of the text it is empty.
#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub text: &'a str,
    pub span: Span,
}

const LONG_SIGNS: [&str; 10] = ["/*", "m2l-tree", "m2l-str", "<=>", "...", "=>", "->", "<=", ">=", "~="];

const RESERVED: [&str; 31] = [
    "all0",
    "all1",
    "all2",
    "allpos",
    "assert",
    "const",
    "defaultwhere1",
    "defaultwhere2",
    "ex0",
    "ex1",
    "ex2",
    "execute",
    "false",
    "guide",
    "in",
    "inter",
    "let0",
    "let1",
    "let2",
    "macro",
    "notin",
    "pred",
    "root",
    "sub",
    "true",
    "union",
    "universe",
    "var0",
    "var1",
    "var2",
    "where",
];

/// What MONA has and we do not, and why.
const REFUSED: [(&str, &str); 3] = [
    ("import", "is not supported: automata in MONA's own files are not read"),
    ("prefix", "is not supported: its meaning depends on how a string is padded"),
    ("verify", "is not supported: write each formula as a program of its own"),
];

fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '$' | '\'' | '’' | '@')
}

#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a str,
    pub next: Token<'a>,
    /// Where the last token that was taken ends.
    pub end: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Tokens<'a> {
        Tokens::within(text, 0..text.len())
    }

    /// Spans still count from the start of `text`.
    pub fn within(text: &'a str, span: Span) -> Tokens<'a> {
        let mut tokens =
            Tokens { text: &text[..span.end], next: Token { text: "", span: span.start..span.start }, end: 0 };
        tokens.take();
        tokens
    }

    pub fn take(&mut self) -> Token<'a> {
        self.end = self.next.span.end;
        let mut rest = self.text[self.end..].trim_start_matches(is_blank);
        while let Some(after) =
            (rest.strip_prefix('#').map(|line| line.split_once('\n').map_or("", |(_, after)| after)))
                .or_else(|| Some(rest.strip_prefix("/*")?.split_once("*/")?.1))
        {
            rest = after.trim_start_matches(is_blank);
        }
        let sign = LONG_SIGNS.iter().find(|&sign| rest.starts_with(sign));
        let length = match rest.chars().next() {
            _ if sign.is_some() => sign.map_or(0, |sign| sign.len()),
            None => 0,
            Some(quote @ ('"' | '“')) => rest
                .char_indices()
                .skip(1)
                .find(|&(_, c)| c == '"' || c == '”')
                .map_or(quote.len_utf8(), |(at, c)| at + c.len_utf8()),
            Some(c) if is_name_character(c) => rest.find(|c| !is_name_character(c)).unwrap_or(rest.len()),
            Some(c) => c.len_utf8(),
        };
        let start = self.text.len() - rest.len();
        std::mem::replace(&mut self.next, Token { text: &rest[..length], span: start..start + length })
    }

    pub fn is_at_end(&self) -> bool {
        self.next.text.is_empty()
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.next.text == text;
        if found {
            self.take();
        }
        found
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    fn refusal(&self) -> Option<&'static str> {
        REFUSED.iter().find(|(word, _)| *word == self.next.text).map(|(_, why)| *why)
    }

    pub fn expected(&self, what: &str) -> Error {
        let Token { text, span } = self.next.clone();
        let shown: String = text.chars().take(40).flat_map(char::escape_debug).collect();
        match self.refusal() {
            Some(why) => Error::at(span, format!("`{text}` {why}.")),
            None if text.is_empty() => {
                Error::at(self.end..self.end, format!("Expected {what}, but the text ends here."))
            }
            None if text == "/*" => Error::at(span, "This comment is never closed."),
            None => Error::at(span, format!("Expected {what}, but found `{shown}`.")),
        }
    }

    pub fn name(&mut self, what: &str) -> Result<Token<'a>> {
        let text = self.next.text;
        let is_name = text.starts_with(is_name_character) && !text.bytes().all(|byte| byte.is_ascii_digit());
        if is_name && !RESERVED.contains(&text) && self.refusal().is_none() {
            Ok(self.take())
        } else {
            Err(self.expected(what))
        }
    }

    /// Without its quotes.
    pub fn file_name(&mut self) -> Result<Token<'a>> {
        if !self.next.text.starts_with(['"', '“']) {
            return Err(self.expected("a file's name in quotes"));
        }
        let Token { text, span } = self.take();
        Ok(Token { text: text.trim_matches(['"', '“', '”']), span })
    }

    /// The token after the next.
    pub fn second(&self) -> &'a str {
        let mut ahead = self.clone();
        ahead.take();
        ahead.next.text
    }

    /// A word of 0 and 1.
    pub fn bits(&mut self) -> Result<Vec<u8>> {
        if self.is_at_end() || self.next.text.contains(|c| c != '0' && c != '1') {
            return Err(self.expected("steps such as 0 or 101"));
        }
        Ok(self.take().text.bytes().map(|digit| digit - b'0').collect())
    }

    /// One or more, with commas between them.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }
}
