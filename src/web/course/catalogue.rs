//! The examples, lessons and exercises in `www/`, which the build gathers in one file.

use crate::course::handout::hand_out;
use crate::web::session::Action;
use crate::web::session::storage::{self, LocalStorage};
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::syntax::card::EXERCISE;
use serde::Deserialize;
use std::rc::Rc;
use std::sync::OnceLock;

#[derive(Default, Deserialize)]
pub struct Catalogue {
    /// The page opens on the first.
    pub examples: Vec<Example>,
    pub lessons: Vec<String>,
    pub exercises: Vec<String>,
}

#[derive(Deserialize)]
pub struct Example {
    pub name: String,
    /// The expression that the gallery draws.
    pub picture: String,
    pub text: String,
}

static CATALOGUE: OnceLock<Catalogue> = OnceLock::new();

pub fn load(json: &str) -> Result<(), String> {
    let catalogue = serde_json::from_str(json).map_err(|error| format!("its catalogue is damaged: {error}"))?;
    CATALOGUE.get_or_init(|| catalogue);
    Ok(())
}

pub fn get() -> &'static Catalogue {
    CATALOGUE.get_or_init(Catalogue::default)
}

/// Opens the newest stored workbook that is a copy of the same handout.
pub fn earlier_attempt(handout: &Document) -> Option<Action> {
    let key = &handout.card(EXERCISE)?.0.field("key")?.text;
    storage::list(&LocalStorage).into_iter().find_map(|stored| {
        let text = stored.record.ok().filter(|record| record.text.contains(key))?.text;
        Some(Action::Open { text, view: None, home: stored.home })
    })
}

/// Goes on with the stored attempt at a built-in exercise, or else starts one.
pub fn take_up(exercise: &str) -> Action {
    match hand_out(&mut Evaluator::new("", Rc::new(Document::parse(exercise)))) {
        Ok(text) => earlier_attempt(&Document::parse(text.as_str())).unwrap_or_else(|| Action::open(text)),
        Err(error) => Action::problem(error),
    }
}

/// The entry after the one with this title.
pub fn after(entries: &'static [String], title: &str) -> Option<&'static str> {
    let position = entries.iter().position(|text| Document::parse(text.as_str()).title() == Some(title))?;
    entries.get(position + 1).map(String::as_str)
}
