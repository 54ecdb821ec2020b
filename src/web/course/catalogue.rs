//! The examples and the course in `www/`, which the build gathers in one file, and a teacher's own course.

use crate::base::error::Error;
use crate::course::exercise::{Exercise, NO_KEY};
use crate::course::handout::{Purpose, for_students};
use crate::course::outline::Outline;
use crate::course::path::{self, Course, Entry, Genre};
use crate::course::sheet::Sheet;
use crate::web::lab::Lab;
use crate::web::session::progress::Progress;
use crate::web::session::storage::{self, LocalStorage};
use crate::web::session::{Action, Welcome};
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::syntax::card::EXERCISE;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::OnceLock;

#[derive(Default, Deserialize)]
pub struct Catalogue {
    /// The page opens on the first.
    pub examples: Vec<Example>,
    tour: String,
    outline: String,
    /// The text of each file of the outline.
    files: BTreeMap<String, String>,
    /// A teacher's own, which the page's address names.
    #[serde(skip)]
    pub hosted: Option<Course>,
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

pub fn load(json: &str, hosted: Option<Course>) -> Result<(), String> {
    let catalogue = serde_json::from_str(json).map_err(|error| format!("its catalogue is damaged: {error}"))?;
    CATALOGUE.get_or_init(|| Catalogue { hosted, ..catalogue });
    Ok(())
}

pub fn get() -> &'static Catalogue {
    CATALOGUE.get_or_init(Catalogue::default)
}

/// It is read when it is first needed, which is after the first picture.
pub fn built_in() -> &'static Course {
    static COURSE: OnceLock<Course> = OnceLock::new();
    let text = |file: &str| get().files.get(file).cloned().ok_or_else(|| Error::new(format!("{file} is missing.")));
    COURSE.get_or_init(|| Course::read(Outline::read(&get().outline), text))
}

pub fn courses() -> impl Iterator<Item = &'static Course> {
    get().hosted.iter().chain([built_in()])
}

pub fn progress() -> Progress {
    Progress::load(&LocalStorage, courses().flat_map(Course::entries))
}

pub fn record(id: String) {
    progress().record(&LocalStorage, id);
}

/// A stored copy from before ids is known by its title and its words.
pub fn id_of(document: &Document) -> String {
    let id = path::id_of(document);
    let words = |document: &Document| Some(document.card(EXERCISE)?.0.text("task").to_owned());
    let is_same = |entry: &&Entry| {
        path::id_by_title(entry.genre, &entry.title) == id
            && words(&Document::parse(entry.text.as_str())) == words(document)
    };
    built_in().entries().find(is_same).map_or(id.clone(), |entry| entry.id.clone())
}

/// The entry that follows this workbook in its course.
pub fn after(document: &Document) -> Option<&'static Entry> {
    let id = id_of(document);
    courses().find_map(|course| course.entries().skip_while(|entry| entry.id != id).nth(1))
}

pub fn start_tour(lab: &Lab) {
    lab.send(Action::open(&get().tour));
    lab.send(Action::Welcome(Welcome { has_line: false, has_few_tabs: true }));
}

/// Opens the newest stored workbook that `is_wanted`.
fn stored(is_wanted: impl Fn(&str) -> bool) -> Option<Action> {
    storage::list(&LocalStorage).into_iter().find_map(|stored| {
        let text = stored.record.ok().filter(|record| is_wanted(&record.text))?.text;
        Some(Action::Open { text, view: None, home: stored.home })
    })
}

/// Opens the newest stored workbook that is a copy of the same handout.
pub fn earlier_attempt(handout: &Document) -> Option<Action> {
    let key = &handout.card(EXERCISE)?.0.field("key")?.text;
    let id = path::id_of(handout);
    let line = format!("key: {key}");
    stored(|text| text.contains(&line) && (key != NO_KEY || path::id_of(&Document::parse(text)) == id))
}

fn is_for_students(document: &Document) -> bool {
    let first = Sheet::around(document).documents().next();
    first.is_some_and(|first| Exercise::required(&first).is_ok_and(|exercise| exercise.is_handed_out()))
}

/// Opens an exercise or a sheet as a student: at the stored attempt, if there is one.
pub fn attempt(text: &str) -> Action {
    let document = Rc::new(Document::parse(text));
    let handout = match is_for_students(&document) {
        true => Ok(text.into()),
        false => for_students(&Evaluator::new("", document.clone()), Purpose::Practice),
    };
    let id = path::id_of(&document);
    let title = document.title().unwrap_or_default();
    let is_from_before_ids = |text: &str| {
        let old = text.contains(title).then(|| Document::parse(text));
        old.is_some_and(|old| path::id_of(&old) != id && id_of(&old) == id && is_for_students(&old))
    };
    match handout {
        Ok(text) => {
            let earlier = earlier_attempt(&Document::parse(text.as_str())).or_else(|| stored(is_from_before_ids));
            earlier.unwrap_or_else(|| Action::open(text))
        }
        Err(error) => Action::problem(error),
    }
}

pub fn take_up(entry: &Entry) -> Action {
    match entry.genre {
        Genre::Exercise | Genre::Sheet => attempt(&entry.text),
        Genre::Lesson | Genre::Example => Action::open(&entry.text),
    }
}
