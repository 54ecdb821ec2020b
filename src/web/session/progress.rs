//! The lessons that have been read to the end and the exercises that have been solved, by their titles.

use super::storage::{Store, VERSION, is_ours};
use crate::workbook::Document;
use crate::workbook::syntax::card::EXERCISE;
use serde::{Deserialize, Serialize};

/// What is under this key counts on every copy of the site. New progress goes under the site's own.
const SHARED_KEY: &str = "forestlab.progress";

fn own_key(store: &impl Store) -> String {
    format!("{SHARED_KEY}.{}", store.site())
}

#[derive(Default, Serialize, Deserialize)]
pub struct Progress {
    version: u64,
    lessons: Vec<String>,
    exercises: Vec<String>,
}

impl Progress {
    pub fn load(store: &impl Store) -> Progress {
        let mut progress = Progress::under(store, &own_key(store));
        let shared = Progress::under(store, SHARED_KEY);
        progress.lessons.extend(shared.lessons);
        progress.exercises.extend(shared.exercises);
        progress
    }

    fn under(store: &impl Store, key: &str) -> Progress {
        store.get(key).and_then(|raw| serde_json::from_str(&raw).ok()).unwrap_or_default()
    }

    pub fn has(&self, document: &Document) -> bool {
        let done = if document.card(EXERCISE).is_some() { &self.exercises } else { &self.lessons };
        done.iter().any(|title| Some(title.as_str()) == document.title())
    }

    /// Reads the record anew, since another tab may have added to it.
    pub fn record(store: &impl Store, document: &Document) {
        let key = own_key(store);
        let mut progress = Progress { version: VERSION, ..Progress::under(store, &key) };
        if let Some(title) = document.title().filter(|_| !progress.has(document) && is_ours(store, &key)) {
            let done = if document.card(EXERCISE).is_some() { &mut progress.exercises } else { &mut progress.lessons };
            done.push(title.into());
            let _ = store.set(&key, &serde_json::to_string(&progress).unwrap_or_default());
        }
    }
}
