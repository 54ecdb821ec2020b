//! The lessons that have been read to the end and the exercises that have been solved, by their titles.

use super::storage::{Store, VERSION, is_ours};
use crate::workbook::Document;
use crate::workbook::sheet::EXERCISE;
use serde::{Deserialize, Serialize};

const KEY: &str = "forestlab.progress";

#[derive(Default, Serialize, Deserialize)]
pub struct Progress {
    version: u64,
    lessons: Vec<String>,
    exercises: Vec<String>,
}

impl Progress {
    pub fn load(store: &impl Store) -> Progress {
        store.get(KEY).and_then(|raw| serde_json::from_str(&raw).ok()).unwrap_or_default()
    }

    pub fn has(&self, document: &Document) -> bool {
        let done = if document.sheet(EXERCISE).is_some() { &self.exercises } else { &self.lessons };
        done.iter().any(|title| Some(title.as_str()) == document.title())
    }

    /// Reads the record anew, since another tab may have added to it.
    pub fn record(store: &impl Store, document: &Document) {
        let mut progress = Progress { version: VERSION, ..Progress::load(store) };
        if let Some(title) = document.title().filter(|_| !progress.has(document) && is_ours(store, KEY)) {
            let done = if document.sheet(EXERCISE).is_some() { &mut progress.exercises } else { &mut progress.lessons };
            done.push(title.into());
            let _ = store.set(KEY, &serde_json::to_string(&progress).unwrap_or_default());
        }
    }
}
