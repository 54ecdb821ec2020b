//! The examples and the course in `www/`, which the build gathers in one file, and a teacher's own course.

use super::hosted;
use crate::base::error::Error;
use crate::course::handout;
use crate::course::outline::Outline;
use crate::course::path::{self, Course, Entry, Genre};
use crate::web::lab::Lab;
use crate::web::session::progress::Progress;
use crate::web::session::storage::LocalStorage;
use crate::web::session::{Action, Welcome};
use crate::workbook::Document;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::OnceLock;

#[derive(Default, Deserialize)]
pub struct Catalogue {
    /// The page opens on the first.
    pub examples: Vec<Example>,
    tour: String,
    outline: String,
    /// The text of each file of the outline.
    files: BTreeMap<String, String>,
}

#[derive(Deserialize)]
pub struct Example {
    pub name: String,
    /// The expression that the gallery draws.
    pub picture: String,
    /// What the first visit says of it.
    #[serde(default)]
    pub about: String,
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

/// It is read when it is first needed, which is after the first picture.
pub fn built_in() -> &'static Course {
    static COURSE: OnceLock<Course> = OnceLock::new();
    let text = |file: &str| get().files.get(file).cloned().ok_or_else(|| Error::new(format!("{file} is missing.")));
    COURSE.get_or_init(|| Course::read(&Outline::read(&get().outline), |file| Some(text(file))))
}

pub fn courses() -> impl Iterator<Item = &'static Course> {
    hosted::course().into_iter().chain([built_in()])
}

pub fn progress() -> Progress {
    Progress::load(&LocalStorage, courses().flat_map(Course::entries))
}

pub fn record(ids: impl IntoIterator<Item = String>) {
    progress().record(&LocalStorage, ids);
}

/// The id of the built-in entry of which this is a copy. That id is ours, and stays with the entry in every release.
pub fn built_in_id(document: &Document) -> Option<String> {
    built_in().entry_of(document).map(|entry| entry.id.clone())
}

/// A stored lesson from before ids is known by its title.
pub fn id_of(lesson: &Document) -> String {
    let id = path::id_of(lesson);
    let entry = built_in().entries().find(|entry| path::id_by_title(entry.genre, &entry.title) == id);
    entry.map_or(id, |entry| entry.id.clone())
}

/// The entry that follows this workbook in its course.
pub fn after(document: &Document) -> Option<&'static Entry> {
    courses().find_map(|course| {
        let own = course.entry_of(document).or_else(|| {
            let id = id_of(document);
            course.entries().find(|entry| entry.identity.is_none() && entry.id == id)
        })?;
        course.entries().skip_while(|&entry| !std::ptr::eq(entry, own)).nth(1)
    })
}

pub fn start_tour(lab: &Lab) {
    lab.send(Action::open(&get().tour));
    lab.send(Action::Welcome(Welcome { has_line: false, has_few_tabs: true }));
}

/// Opens an exercise or a sheet as a student.
pub fn attempt(text: &str) -> Action {
    handout::of_published(text).map_or_else(Action::problem, Action::open)
}

pub fn take_up(entry: &Entry) -> Action {
    match entry.genre {
        Genre::Exercise | Genre::Sheet => attempt(&entry.text),
        Genre::Lesson | Genre::Example => Action::open(&entry.text),
    }
}
