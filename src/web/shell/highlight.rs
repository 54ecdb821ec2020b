//! Colours and completions for the workbook's text.

use crate::base::error::Span;
use crate::base::scanner::Scanner;
use crate::workbook::Document;
use crate::workbook::evaluation::operations;
use crate::workbook::syntax::chunks::opening_keyword;
use crate::workbook::syntax::document::KEYWORDS;
use crate::workbook::syntax::fact;

/// The parts of one line that have a colour, each with its CSS class.
pub fn tokens(line: &str, document: &Document) -> Vec<(Span, &'static str)> {
    let (mut scanner, mut tokens) = (Scanner::new(line), Vec::new());
    let is_statement = opening_keyword(line).is_some();
    let mut is_first = true;
    loop {
        let before = scanner.at;
        let Some(next) = scanner.peek() else {
            tokens.extend(line[before..].find('#').map(|hash| (before + hash..line.len(), "comment")));
            return tokens;
        };
        let Ok(Some(word)) = scanner.word() else {
            scanner.at += next.len_utf8();
            continue;
        };
        let opens_rule = scanner.clone().eat_any(&["+", "("]);
        let class = match word.text.as_ref() {
            _ if word.quoted => Some("quoted"),
            text if is_first && (is_statement || !opens_rule && fact::KEYWORDS.contains(&text)) => Some("keyword"),
            text if scanner.rest().starts_with('(') && operations::all().any(|operation| operation.name == text) => {
                Some("operation")
            }
            text if document.find(text).is_some() => Some("object"),
            text => document.known_labels.find(text).map(|_| "quoted"),
        };
        tokens.extend(class.map(|class| (word.span, class)));
        is_first = false;
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Completion {
    /// What to add after the letters typed so far.
    pub rest: String,
    pub shown: String,
    pub help: &'static str,
}

/// What the word that ends `before`, a line up to the caret, may become.
pub fn completions(before: &str, document: &Document) -> Vec<Completion> {
    let start = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
    let typed = &before[start.len()..];
    let is_in_code = !start.contains('#') && start.matches(['"', '“', '”']).count().is_multiple_of(2);
    let is_expression = match opening_keyword(before) {
        Some("let") => start.contains('='),
        keyword => keyword == Some("assert"),
    };
    let mut offers: Vec<(String, String, &str)> = Vec::new();
    if start.is_empty() {
        let keywords = KEYWORDS[1..]
            .iter()
            .copied()
            .chain(crate::workbook::syntax::passage::Notation::all().map(|notation| notation.keyword()));
        offers.extend(keywords.map(|keyword| (format!("{keyword} "), keyword.to_string(), "")));
    } else if is_expression && is_in_code && document.find(typed).is_none() {
        offers.extend(document.names().map(|name| (name.into(), name.into(), "")));
        offers.extend(
            operations::all().map(|operation| (format!("{}(", operation.name), operation.signature(), operation.help)),
        );
    }
    let fitting = offers
        .into_iter()
        .filter_map(|(text, shown, help)| Some(Completion { rest: text.strip_prefix(typed)?.into(), shown, help }));
    fitting.filter(|_| !typed.is_empty()).take(8).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn completion_offers_operations_and_names_in_expressions_only() {
        let document = Document::parse("forest mine = a");
        let offered =
            |before: &str| completions(before, &document).into_iter().map(|offer| offer.rest).collect::<Vec<_>>();
        assert_eq!(offered("let x = mi"), ["ne", "nimize(", "nimize_steps("]);
        assert_eq!(offered("ass"), ["ert "]);
        for elsewhere in ["let mi", "let x = \"mi", "assert x # mi", "forest g = mi", "let x = mine", "let x = "] {
            assert_eq!(offered(elsewhere), [""; 0]);
        }
    }
}
