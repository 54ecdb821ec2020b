//! Autosave. Each workbook is one JSON record in `localStorage`, under its own key.
//!
//! A tab overwrites only the very record that it last read or wrote. If another tab got there first, it saves a copy.
//! Copies of the site on one origin share the storage, so a record names its site, and the others only read it.

use super::{Notice, Session};
use crate::base::budget::Limits;
use crate::web::host;
use crate::workbook::syntax::document::{check_version, fingerprint};
use serde::{Deserialize, Serialize};

pub const VERSION: u64 = 1;
const WORKBOOK: &str = "forestlab.workbook.";
const LAST: &str = "forestlab.last";
const SETTINGS: &str = "forestlab.settings";
/// No browser keeps more, and trying would hold the page up.
const MAX_STORED_BYTES: usize = 10 << 20;
const FULL: &str = "This browser's storage is full";

/// The browser's storage, or a stand-in in tests.
pub trait Store {
    /// The path of this copy of the site.
    fn site(&self) -> String;
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    /// The error says what is wrong with the storage.
    fn set(&self, key: &str, value: &str) -> Result<(), &'static str>;
    fn remove(&self, key: &str);
}

/// Where the open workbook is stored. One that has not been edited yet has no key.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Home {
    pub key: Option<String>,
    /// The fingerprint of the record as this tab last saw it.
    seen: u64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    version: u64,
    pub title: String,
    /// Milliseconds since 1970.
    pub saved: f64,
    pub text: String,
    /// Without one, it belongs to every copy of the site until one of them edits it.
    site: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stored {
    pub key: String,
    /// Another site's workbook has none here, so it opens as a copy.
    pub home: Home,
    pub other_site: Option<String>,
    /// If it cannot be read: why, with the record to download.
    pub record: Result<Record, Notice>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    version: u64,
    pub theme: Theme,
    pub limits: Limits,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings { version: VERSION, theme: Theme::default(), limits: Limits::default() }
    }
}

fn newer_version(raw: &str) -> Option<u64> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    serde_json::from_str::<Versioned>(raw).ok().map(|stored| stored.version).filter(|&version| version > VERSION)
}

/// Whether we may write there: a later release's record is left as it is.
pub fn is_ours(store: &impl Store, key: &str) -> bool {
    store.get(key).and_then(|raw| newer_version(&raw)).is_none()
}

impl Settings {
    pub fn load(store: &impl Store) -> Settings {
        store
            .get(SETTINGS)
            .filter(|raw| newer_version(raw).is_none())
            .and_then(|raw| serde_json::from_str(&raw).ok())
            .unwrap_or_default()
    }

    /// Settings that cannot be stored still hold until the page is closed.
    pub fn save(self, store: &impl Store) {
        if is_ours(store, SETTINGS) {
            let _ = store.set(SETTINGS, &serde_json::to_string(&self).unwrap_or_default());
        }
    }
}

pub fn load(store: &impl Store, key: &str) -> Option<Stored> {
    let raw = store.get(key)?;
    let record = match (newer_version(&raw), serde_json::from_str::<Record>(&raw)) {
        (Some(version), _) => {
            Err(format!("A stored workbook has format version {version}, and this Forestlab reads version {VERSION}."))
        }
        (None, Ok(record)) => check_version(&record.text).map(|()| record).map_err(|error| error.message().to_owned()),
        (None, Err(_)) => Err("A stored workbook is damaged.".into()),
    };
    let notice =
        |why: String| Notice { download: Some(raw.as_str().into()), ..Notice::problem(why + " It is left as it is.") };
    let other_site = record.as_ref().ok().and_then(|record| record.site.clone()).filter(|site| *site != store.site());
    let home = match other_site {
        Some(_) => Home::default(),
        None => Home { key: Some(key.into()), seen: fingerprint(&raw) },
    };
    Some(Stored { key: key.into(), home, other_site, record: record.map_err(notice) })
}

pub fn load_last(store: &impl Store) -> Option<Stored> {
    let last = store.get(LAST).and_then(|key| load(store, &key));
    last.filter(|stored| stored.other_site.is_none()).or_else(|| list(store).into_iter().next())
}

/// This site's workbooks, newest first.
pub fn list(store: &impl Store) -> Vec<Stored> {
    list_all(store).into_iter().filter(|stored| stored.other_site.is_none()).collect()
}

/// The workbooks of every copy of the site, newest first.
pub fn list_all(store: &impl Store) -> Vec<Stored> {
    let mut all: Vec<Stored> =
        store.keys().iter().filter(|key| key.starts_with(WORKBOOK)).filter_map(|key| load(store, key)).collect();
    all.sort_by_cached_key(|stored| std::cmp::Reverse(stored.record.as_ref().map_or(0, |record| record.saved as u64)));
    all
}

impl Session {
    /// Stores the workbook if it has changed. `unique` makes a new key differ from those of other tabs.
    pub fn save(&mut self, store: &impl Store, now: f64, unique: u32) {
        if !self.is_unsaved {
            return;
        }
        if self.typed.text.len() > MAX_STORED_BYTES {
            self.storage_trouble = Some(FULL.into());
            return;
        }
        let is_overtaken = self
            .home
            .key
            .as_ref()
            .and_then(|key| store.get(key))
            .is_some_and(|raw| fingerprint(&raw) != self.home.seen);
        let key = self
            .home
            .key
            .clone()
            .filter(|_| !is_overtaken)
            .unwrap_or_else(|| format!("{WORKBOOK}{:x}-{unique:x}", now as u64));
        let record = Record {
            version: VERSION,
            title: self.title(),
            saved: now,
            text: self.typed.text.to_string(),
            site: Some(store.site()),
        };
        let raw = serde_json::to_string(&record).unwrap_or_default();
        self.storage_trouble = store.set(&key, &raw).err().map(String::from);
        if self.storage_trouble.is_none() {
            (self.home, self.is_unsaved) = (Home { key: Some(key), seen: fingerprint(&raw) }, false);
            self.mark_last(store);
            if is_overtaken {
                self.notice = Some(Notice::plain(
                    "Another tab has changed this workbook, so yours is kept as a copy. Both are under File, My workbooks.",
                ));
            }
        }
    }

    /// Makes this the workbook that the next visit opens.
    pub fn mark_last(&self, store: &impl Store) {
        if let Some(key) = &self.home.key {
            let _ = store.set(LAST, key);
        }
    }
}

pub struct LocalStorage;

impl LocalStorage {
    fn open() -> Option<web_sys::Storage> {
        if host::is_embedded() { None } else { host::window().local_storage().ok()? }
    }
}

impl Store for LocalStorage {
    fn site(&self) -> String {
        host::site_path()
    }

    fn keys(&self) -> Vec<String> {
        LocalStorage::open().map_or(Vec::new(), |storage| {
            (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
        })
    }

    fn get(&self, key: &str) -> Option<String> {
        LocalStorage::open()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> Result<(), &'static str> {
        let storage = LocalStorage::open().ok_or("This browser blocks storage")?;
        storage.set_item(key, value).map_err(|_| FULL)
    }

    fn remove(&self, key: &str) {
        LocalStorage::open().map(|storage| storage.remove_item(key));
    }
}
