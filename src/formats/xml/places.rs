//! Places an error of a `dtd` statement in the file that its text came from.
//!
//! The line after `<?from line 2 of book.dtd?>` has that number, and the one after `<?file path?>` is that file's first.

use super::{bundle, paths};
use crate::base::error::{Error, line_and_column};

const MARK: &str = "<?from line ";

/// The line that says where the next one is from.
pub fn mark(file: &str, line: usize) -> String {
    let file = paths::file_name(file).replace(|c: char| c == '>' || c.is_control(), " ");
    format!("{MARK}{line} of {file}?>\n")
}

/// The file of what stands at `offset`, with the number and the start of one of its lines before that.
fn origin(text: &str, offset: usize) -> Option<(String, usize, usize)> {
    let (_, parts) = bundle::split(text);
    if let Some(part) = parts.into_iter().rfind(|part| part.content.start <= offset) {
        return Some((part.path, 1, part.content.start));
    }
    let (_, marked) = text.get(..offset)?.rsplit_once(MARK)?;
    let (place, after) = marked.split_once("?>\n")?;
    let (line, file) = place.split_once(" of ")?;
    Some((file.into(), line.parse::<u32>().ok()? as usize, offset - after.len()))
}

/// An error in the statement's own text stays as it is.
pub fn locate(error: Error, text: &str) -> Error {
    let Some(span) = error.span() else { return error };
    let Some((file, first_line, start)) = origin(text, span.start) else { return error };
    let (line, column) = line_and_column(&text[start..], span.start - start);
    error.on_line(&file, first_line.saturating_add(line - 1), column)
}
