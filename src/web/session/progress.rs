//! The ids of the lessons that have been read to the end, their pages that have been tried, and the solved exercises.

use super::storage::{Store, VERSION, is_ours};
use crate::course::path::{Entry, Genre, Goal, id_by_title};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

const KEY: &str = "forestlab.done";
/// Progress by title: with a site's path for that site, and alone for every site. It is read, and never written.
const TITLES_KEY: &str = "forestlab.progress";

#[derive(Default, Serialize, Deserialize)]
pub struct Progress {
    version: u64,
    ids: BTreeSet<String>,
}

#[derive(Default, Deserialize)]
struct Titles {
    lessons: Vec<String>,
    exercises: Vec<String>,
}

fn under<T: DeserializeOwned + Default>(store: &impl Store, key: &str) -> T {
    store.get(key).and_then(|raw| serde_json::from_str(&raw).ok()).unwrap_or_default()
}

fn own_key(store: &impl Store, key: &str) -> String {
    format!("{key}.{}", store.site())
}

impl Progress {
    /// A stored title counts for the entries of `known` that have it.
    pub fn load<'a>(store: &impl Store, known: impl Iterator<Item = &'a Entry>) -> Progress {
        let mut progress: Progress = under(store, &own_key(store, KEY));
        let mut by_title = BTreeSet::new();
        for key in [own_key(store, TITLES_KEY), TITLES_KEY.into()] {
            let Titles { lessons, exercises } = under(store, &key);
            by_title.extend(lessons.iter().map(|title| id_by_title(Genre::Lesson, title)));
            by_title.extend(exercises.iter().map(|title| id_by_title(Genre::Exercise, title)));
        }
        let migrated = known.filter(|entry| by_title.contains(&id_by_title(entry.genre, &entry.title)));
        progress.ids.extend(migrated.map(|entry| entry.id.clone()));
        progress.ids.extend(by_title);
        progress
    }

    pub fn has(&self, id: &str) -> bool {
        self.ids.contains(id)
    }

    pub fn has_reached(&self, goal: &Goal) -> bool {
        goal.ids.iter().chain(&goal.stated).any(|id| self.has(id))
    }

    pub fn has_done(&self, entry: &Entry) -> bool {
        !entry.goals.is_empty() && entry.goals.iter().all(|goal| self.has_reached(goal))
    }

    /// It should be freshly loaded, since another tab may have added to it.
    pub fn record(mut self, store: &impl Store, ids: impl IntoIterator<Item = String>) {
        let key = own_key(store, KEY);
        self.version = VERSION;
        let before = self.ids.len();
        self.ids.extend(ids);
        if self.ids.len() > before && is_ours(store, &key) {
            let _ = store.set(&key, &serde_json::to_string(&self).unwrap_or_default());
        }
    }
}
