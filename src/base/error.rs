use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::Range;

/// Byte offsets into a text.
pub type Span = Range<usize>;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Bad input, or a limit that was reached. It prints as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Error(Box<Details>);

/// Behind one pointer, so that a `Result` stays small.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Details {
    message: String,
    span: Option<Span>,
    place: Option<Place>,
    /// What the file was taken to be.
    format: Option<String>,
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
        self.0.is_limit
    }

    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error::of(message.into(), None, false)
    }

    pub(crate) fn at(span: Span, message: impl Into<String>) -> Error {
        Error::of(message.into(), Some(span), false)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Error {
        Error::of(message.into(), None, true)
    }

    fn of(message: String, span: Option<Span>, is_limit: bool) -> Error {
        Error(Box::new(Details { message, span, place: None, format: None, is_limit }))
    }

    pub(crate) fn message(&self) -> &str {
        &self.0.message
    }

    pub(crate) fn span(&self) -> Option<Span> {
        self.0.span.clone()
    }

    pub(crate) fn saying(mut self, message: String) -> Error {
        self.0.message = message;
        self
    }

    pub(crate) fn followed_by(mut self, more: &str) -> Error {
        self.0.message += more;
        self
    }

    /// Names the format whose reader found the fault. A limit is the same in any format.
    pub(crate) fn read_as(mut self, format: &str) -> Error {
        if !self.is_limit() {
            self.0.format.get_or_insert_with(|| format.into());
        }
        self
    }

    pub(crate) fn with_span(mut self, span: Option<Span>) -> Error {
        self.0.span = span;
        self
    }

    /// Points at `span`, unless the error already points somewhere more exact.
    pub(crate) fn or_at(mut self, span: Span) -> Error {
        self.0.span.get_or_insert(span);
        self
    }

    /// Moves an error about a part of a text to where that part starts.
    pub(crate) fn shifted(self, by: usize) -> Error {
        self.with_span_moved(|span| span.start + by..span.end + by)
    }

    pub(crate) fn with_span_moved(self, moved: impl FnOnce(Span) -> Span) -> Error {
        let span = self.span().map(moved);
        self.with_span(span)
    }

    /// For an error that has its place in some other text than the one at hand.
    pub(crate) fn without_span(self) -> Error {
        self.with_span(None)
    }

    /// Moves an error about `text` to where that text stands, between the quotes at `quoted`.
    pub(crate) fn inside_quotes(self, quoted: Span, text: &str) -> Error {
        // With escapes in it, offsets in the text are not those in the source.
        match [1, 3].into_iter().find(|length| !text.is_empty() && quoted.len() == text.len() + 2 * length) {
            Some(length) => self.shifted(quoted.start + length).or_at(quoted),
            None => self.with_span(Some(quoted)),
        }
    }

    /// Turns the span into a line and column of `text`, once.
    pub(crate) fn in_file(self, file: &str, text: &str) -> Error {
        if self.0.place.is_some() {
            return self;
        }
        let (line, column) = self.span().map_or((0, 0), |span| line_and_column(text, span.start));
        self.on_line(file, line, column)
    }

    /// Gives it a place, unless it has one. The span stays.
    pub(crate) fn on_line(mut self, file: &str, line: usize, column: usize) -> Error {
        self.0.place.get_or_insert_with(|| Place { file: file.to_owned(), line, column });
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.0.place {
            Some(Place { file, line: 0, .. }) if !file.is_empty() => write!(f, "{file}: ")?,
            Some(Place { line: 0, .. }) | None => {}
            Some(Place { file, line, column }) if file.is_empty() => write!(f, "Line {line}, column {column}: ")?,
            Some(Place { file, line, column }) => write!(f, "{file}:{line}:{column}: ")?,
        }
        f.write_str(self.message())?;
        match &self.0.format {
            Some(format) => write!(f, " The file was read as {format}."),
            None => Ok(()),
        }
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
