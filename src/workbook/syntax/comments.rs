//! The comments in a workbook's text.

use crate::base::scanner::Scanner;

/// A line's code, and its comment if it has one.
pub fn split_comment(line: &str) -> (&str, &str) {
    let mut scanner = Scanner::new(line);
    loop {
        let before = scanner.at;
        if scanner.peek().is_none() {
            return line.split_at(line[before..].find('#').map_or(line.len(), |hash| before + hash));
        }
        scanner.skip_token();
    }
}

/// The comments in `text`, a line each.
pub fn comments(text: &str) -> String {
    text.lines()
        .filter(|line| line.contains('#'))
        .map(|line| split_comment(line).1)
        .filter(|comment| !comment.is_empty() && super::source_lines::marked_origin(comment).is_none())
        .map(|comment| format!("{comment}\n"))
        .collect()
}

pub fn on_one_line(text: &str) -> String {
    text.lines().map(|line| split_comment(line).0.trim()).collect::<Vec<_>>().join(" ")
}
