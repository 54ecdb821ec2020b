//! A lesson's pages.

use crate::workbook::Document;
use crate::workbook::syntax::card::{Field, LESSON};

#[derive(Clone, Copy)]
pub struct Page<'a>(&'a [Field]);

impl<'a> Page<'a> {
    fn text(self, name: &str) -> &'a str {
        self.0.iter().find(|field| field.name == name).map_or("", |field| &field.text)
    }

    pub fn title(self) -> &'a str {
        self.text("page")
    }

    /// The words that say which view goes with it.
    pub fn show(self) -> &'a str {
        self.text("show")
    }

    /// Each with whether it asks the reader to try something.
    pub fn paragraphs(self) -> impl Iterator<Item = (&'a str, bool)> {
        let prose = self.0.iter().filter(|field| matches!(field.name, "say" | "try"));
        prose.map(|field| (field.text.as_str(), field.name == "try"))
    }
}

pub fn pages(document: &Document) -> Vec<Page<'_>> {
    let fields = document.card(LESSON).map_or(&[][..], |(card, _)| &card.fields);
    fields.chunk_by(|_, next| next.name != "page").map(Page).collect()
}
