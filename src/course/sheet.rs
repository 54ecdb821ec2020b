//! Several exercises in one file.
//!
//! Each exercise is a workbook of its own. The open one is the file's own text, so that every view works on it as
//! usual. The others wait in `part` statements.

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::workbook::editing::edit::{apply, removal};
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::syntax::card::{Card, EXERCISE, SHEET, part_statement};
use crate::workbook::syntax::document::VERSION;
use crate::workbook::{Body, Document};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    pub card: Card,
    /// The text of each exercise's workbook. There is at least one.
    pub parts: Vec<String>,
    pub open: usize,
}

fn without(document: &Document, is_dropped: impl Fn(&Body) -> bool) -> String {
    let dropped = document.statements.iter().filter(|statement| is_dropped(&statement.body));
    apply(&document.text, dropped.map(|statement| removal(&document.text, statement.span.clone())).collect())
        .trim()
        .into()
}

fn is_of_the_sheet(body: &Body) -> bool {
    matches!(body, Body::Version | Body::Part(_) | Body::Card(Card { keyword: SHEET, .. }))
}

/// The id of a workbook's exercise, or an empty text.
pub fn id_of(workbook: &Document) -> &str {
    workbook.card(EXERCISE).map_or("", |(card, _)| card.text("id"))
}

impl Sheet {
    pub fn is_in(document: &Document) -> bool {
        document.statements.iter().any(|statement| matches!(statement.body, Body::Part(_)))
            || document.card(SHEET).is_some()
    }

    pub fn of(document: &Document) -> Option<Sheet> {
        Sheet::is_in(document).then(|| Sheet::around(document))
    }

    /// A workbook that is no sheet becomes the only exercise of one.
    pub fn around(document: &Document) -> Sheet {
        let mut card = document.card(SHEET).map_or_else(|| Sheet::card_for(document), |(card, _)| card.clone());
        let part = |body: &Body| if let Body::Part(text) = body { Some(text.clone()) } else { None };
        let mut parts: Vec<String> = document.statements.iter().filter_map(|statement| part(&statement.body)).collect();
        if Sheet::is_folded(document) {
            let comments = without(document, |_| true);
            parts[0] = format!("{comments}\n{}", parts[0]).trim().into();
            if let Some(title) = document.title().filter(|_| card.field("title").is_none()) {
                card.push("title", title);
            }
            // One who writes it in an exercise means that exercise's solution to stay hidden.
            let is_graded = |text: &String| {
                Document::parse(text.as_str())
                    .card(EXERCISE)
                    .is_some_and(|(card, _)| card.is_on("graded") == Some(true))
            };
            if card.field("graded").is_none() && parts.iter().any(is_graded) {
                card.push("graded", "yes");
            }
            return Sheet { card, parts, open: 0 };
        }
        let open = card.text("open").parse::<usize>().map_or(0, |number| number.saturating_sub(1)).min(parts.len());
        parts.insert(open, without(document, is_of_the_sheet));
        Sheet { card, parts, open }
    }

    /// It takes over what a lone exercise has said of the whole.
    fn card_for(document: &Document) -> Card {
        let said = |name| document.card(EXERCISE).map_or("", |(card, _)| card.text(name));
        ["partial", "graded", "student"].into_iter().fold(Card::new(SHEET), |card, name| card.with(name, said(name)))
    }

    /// Whether every exercise is in a `part`, as in a sheet that is written by hand.
    pub fn is_folded(document: &Document) -> bool {
        let mut bodies = document.statements.iter().map(|statement| &statement.body);
        document.card(SHEET).is_none_or(|(card, _)| card.field("open").is_none())
            && bodies.clone().any(|body| matches!(body, Body::Part(_)))
            && bodies.all(|body| is_of_the_sheet(body) || matches!(body, Body::Title(_)))
    }

    pub fn title(&self) -> &str {
        self.card.field("title").map_or("Sheet", |field| &field.text)
    }

    pub fn text(&self) -> String {
        let own = |text: &String| without(&Document::parse(text.as_str()), is_of_the_sheet);
        let card = self.card.clone().with("open", &(self.open + 1).to_string());
        let others = self.parts.iter().enumerate().filter(|&(number, _)| number != self.open);
        let mut statements = vec![format!("forestlab {VERSION}\n{}", own(&self.parts[self.open])), card.statement()];
        statements.extend(others.map(|(_, text)| part_statement(&own(text))));
        statements.join("\n\n") + "\n"
    }

    pub fn move_to(&mut self, place: usize) {
        self.parts.swap(self.open, place);
        self.open = place;
    }

    /// There must be another.
    pub fn remove_open(&mut self) {
        self.parts.remove(self.open);
        self.open = self.open.min(self.parts.len() - 1);
    }

    /// Adds a teacher's workbook at the end, and opens it. Whatever lacks an id of its own gets one from `new_id`.
    pub fn add(&mut self, workbook: &str, new_id: impl Fn() -> String) {
        self.open = self.parts.len();
        self.parts.push(workbook.into());
        let mut taken = vec![String::new()];
        for text in &mut self.parts {
            let document = Document::parse(text.as_str());
            let Some((card, _)) = document.card(EXERCISE) else { continue };
            if taken.iter().any(|id| id == card.text("id")) {
                *text = document.with_card(&card.clone().with("id", &new_id()));
            }
            taken.push(card.text("id").into());
        }
        if self.card.field("id").is_none() {
            self.card.push("id", &new_id());
        }
    }

    pub fn documents(&self) -> impl Iterator<Item = Document> {
        self.parts.iter().map(|text| Document::parse(text.as_str()))
    }

    /// Each exercise, with the limits of the whole. Its errors count their lines from its own start.
    pub fn workbooks(&self, whole: &Evaluator) -> impl Iterator<Item = Result<Evaluator>> {
        self.documents().enumerate().map(|(number, document)| {
            let name = format!("{}, exercise {}", whole.file(), number + 1);
            let mut workbook = Evaluator::new(name.trim_start_matches([',', ' ']), Rc::new(document));
            workbook.budget = Budget::new(whole.budget.limits());
            match workbook.document().errors.first() {
                Some(error) => Err(workbook.locate(error.clone())),
                None => Ok(workbook),
            }
        })
    }

    /// Answers are matched to exercises by their ids.
    pub fn check_ids(&self) -> Result<()> {
        let ids: Vec<String> = self.documents().map(|document| id_of(&document).into()).collect();
        match (0..ids.len()).find(|&at| !ids[at].is_empty() && ids[..at].contains(&ids[at])) {
            Some(at) => {
                Err(Error::new(format!("Two exercises have the id {}. Give exercise {} another.", ids[at], at + 1)))
            }
            None => Ok(()),
        }
    }
}

/// The card that speaks for the whole file: the sheet's, or else the lone exercise's.
pub fn head_card(document: &Document) -> Option<Card> {
    match Sheet::of(document) {
        Some(sheet) => Some(sheet.card),
        None => document.card(EXERCISE).map(|(card, _)| card.clone()),
    }
}

pub fn gives_partial_marks(document: &Document) -> bool {
    head_card(document).and_then(|card| card.is_on("partial")).unwrap_or(true)
}

pub fn student(document: &Document) -> String {
    head_card(document).map(|card| card.text("student").into()).unwrap_or_default()
}

/// The workbook's text, with a field of its sheet or its lone exercise set.
pub fn with_field(document: &Document, name: &'static str, text: &str) -> String {
    head_card(document).map_or(document.text.to_string(), |card| document.with_card(&card.with(name, text)))
}
