use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::Range;

/// Byte offsets into a text.
pub type Span = Range<usize>;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Bad input, or a limit that was reached. It prints as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Error {
    pub(crate) message: String,
    pub(crate) span: Option<Span>,
    place: Option<Box<Place>>,
    is_limit: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Place {
    file: String,
    line: usize,
    column: usize,
}

impl Error {
    /// Whether the input was sound but a limit stopped the work.
    pub fn is_limit(&self) -> bool {
        self.is_limit
    }

    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error { message: message.into(), span: None, place: None, is_limit: false }
    }

    pub(crate) fn at(span: Span, message: impl Into<String>) -> Error {
        Error::new(message).or_at(span)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Error {
        Error { is_limit: true, ..Error::new(message) }
    }

    /// Points at `span`, unless the error already points somewhere more exact.
    pub(crate) fn or_at(mut self, span: Span) -> Error {
        self.span.get_or_insert(span);
        self
    }

    /// Moves an error about a part of a text to where that part starts.
    pub(crate) fn shifted(mut self, by: usize) -> Error {
        self.span = self.span.map(|span| span.start + by..span.end + by);
        self
    }

    /// For an error that has its place in some other text than the one at hand.
    pub(crate) fn without_span(self) -> Error {
        Error { span: None, ..self }
    }

    /// Moves an error about `text` to where that text stands, between the quotes at `quoted`.
    pub(crate) fn inside_quotes(mut self, quoted: Span, text: &str) -> Error {
        // With escapes in it, offsets in the text are not those in the source.
        let quote_length =
            [1, 3].into_iter().find(|length| !text.is_empty() && quoted.len() == text.len() + 2 * length);
        let inner = self
            .span
            .zip(quote_length)
            .map(|(span, length)| quoted.start + length + span.start..quoted.start + length + span.end);
        self.span = Some(inner.unwrap_or(quoted));
        self
    }

    /// Turns the span into a line and column of `text`, once.
    pub(crate) fn in_file(mut self, file: &str, text: &str) -> Error {
        if self.place.is_none() {
            let (line, column) = self.span.as_ref().map_or((0, 0), |span| line_and_column(text, span.start));
            self.place = Some(Box::new(Place { file: file.to_owned(), line, column }));
        }
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.place.as_deref() {
            Some(Place { file, line: 0, .. }) if !file.is_empty() => write!(f, "{file}: ")?,
            Some(Place { line: 0, .. }) | None => {}
            Some(Place { file, line, column }) if file.is_empty() => write!(f, "Line {line}, column {column}: ")?,
            Some(Place { file, line, column }) => write!(f, "{file}:{line}:{column}: ")?,
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Both count from 1; the column counts characters.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text.as_bytes()[..offset.min(text.len())];
    let line_start = before.iter().rposition(|&byte| byte == b'\n').map_or(0, |newline| newline + 1);
    let is_char_start = |byte: &&u8| **byte & 0xC0 != 0x80;
    let line = before.iter().filter(|&&byte| byte == b'\n').count();
    (line + 1, before[line_start..].iter().filter(is_char_start).count() + 1)
}
