//! Changes a card's fields in place, so that its comments and the breaks of its other lines stay.

use super::edit::{Splice, apply, removal};
use crate::workbook::syntax::card::{Card, Field};
use crate::workbook::syntax::document::Document;
use crate::workbook::syntax::passage::margin;

impl Document {
    /// The text with `card` in place of the first of its kind, or else at the end.
    pub fn with_card(&self, card: &Card) -> String {
        let Some((old, whole)) = self.card(card.keyword) else { return self.with_statement(&card.statement()) };
        let edited = self.edited(apply(&self.text, splices(&self.text, old, card)));
        // Unusual indentation may join a new line to its neighbour.
        let reads_back = edited.card(card.keyword).is_some_and(|(read, _)| lines(read).eq(lines(card)));
        if reads_back { edited.text.to_string() } else { self.with_replaced(whole, &card.statement()) }
    }
}

fn line(field: &Field) -> String {
    format!("{}: {}", field.name, field.text)
}

fn lines(card: &Card) -> impl Iterator<Item = String> {
    card.fields.iter().map(line)
}

fn splices(text: &str, old: &Card, new: &Card) -> Vec<Splice> {
    let Some(first) = old.fields.first() else { return Vec::new() };
    let indent = margin(text, first.span.start);
    let mut splices = Vec::new();
    // The old fields before this number are dealt with.
    let mut next: usize = 0;
    for field in &new.fields {
        let Some(skipped) = old.fields[next..].iter().position(|own| own.name == field.name) else {
            splices.push(match old.fields[..next].last() {
                Some(before) => (before.span.end..before.span.end, format!("\n{indent}{}", line(field))),
                None => (first.span.start..first.span.start, format!("{}\n{indent}", line(field))),
            });
            continue;
        };
        splices.extend(old.fields[next..next + skipped].iter().map(|gone| removal(text, gone.span.clone())));
        let own = &old.fields[next + skipped];
        if own.text != field.text {
            splices.push((own.span.clone(), line(field)));
        }
        next += skipped + 1;
    }
    splices.extend(old.fields[next..].iter().map(|gone| removal(text, gone.span.clone())));
    splices
}
