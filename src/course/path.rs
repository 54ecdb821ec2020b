//! The path through a course: its lessons, exercises and sheets, in chapters, each with the id that progress goes by.

use super::exercise::Exercise;
use super::handout::{self, Purpose, is_students_copy};
use super::identity::{Identity, Question, digest};
use super::outline::Outline;
use super::sheet::Sheet;
use crate::base::counted;
use crate::base::error::Result;
use crate::workbook::Document;
use crate::workbook::syntax::card::{EXERCISE, LESSON};

const EXPOSED: &str = "is set for graded work, but it holds the solutions, and anyone can read it on this host. \
    Its teacher should publish the students' copy instead.";

#[derive(Default)]
pub struct Course {
    pub title: String,
    pub chapters: Vec<Chapter>,
    /// Why files of the outline are left out, or should not be there.
    pub problems: Vec<String>,
    /// The files that have not come yet.
    pub awaited: Vec<String>,
}

pub struct Chapter {
    pub title: String,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Genre {
    Lesson,
    Exercise,
    Sheet,
    /// A workbook that asks for nothing.
    Example,
}

impl Genre {
    pub fn of(document: &Document) -> Genre {
        match (document.card(EXERCISE), document.card(LESSON)) {
            _ if Sheet::is_in(document) => Genre::Sheet,
            (Some(_), _) => Genre::Exercise,
            (None, Some(_)) => Genre::Lesson,
            (None, None) => Genre::Example,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Genre::Lesson => "lesson",
            Genre::Exercise => "exercise",
            Genre::Sheet => "sheet",
            Genre::Example => "example",
        }
    }
}

pub struct Entry {
    pub id: String,
    pub title: String,
    pub genre: Genre,
    /// A few words beside the title.
    pub note: String,
    /// It is done when all of these are.
    pub goals: Vec<Goal>,
    /// Of an exercise or a sheet.
    pub identity: Option<Identity>,
    /// Whether it is for graded work, and yet the teacher's own copy.
    exposes_solution: bool,
    pub text: String,
}

/// A lesson to read or an exercise to solve, by the ids that progress goes by.
#[derive(Clone, Debug, PartialEq)]
pub struct Goal {
    /// Reaching it records these, and any of them shows that it was reached.
    pub ids: Vec<String>,
    /// So does the id or title that the workbook states. Format version 1 recorded only that.
    pub stated: Option<String>,
}

/// Stands in for the id of a workbook that states none.
pub fn id_by_title(genre: Genre, title: &str) -> String {
    format!("{}:{title}", genre.noun())
}

/// The id that a workbook states, or else one made of its title.
fn stated(genre: Genre, id: &str, title: &str) -> Option<String> {
    match (id, title) {
        ("", "") => None,
        ("", title) => Some(id_by_title(genre, title)),
        (id, _) => Some(id.into()),
    }
}

/// A workbook with neither an id nor a title goes by the words of its card.
pub fn id_of(document: &Document) -> String {
    let genre = Genre::of(document);
    let card = document.card(genre.noun()).map(|(card, _)| card);
    let id = card.map_or("", |card| card.text("id"));
    stated(genre, id, &title_of(document).unwrap_or_default()).unwrap_or_else(|| {
        let words = card.into_iter().flat_map(|card| &card.fields).map(|field| field.text.as_str());
        format!("{}@{:08x}", genre.noun(), digest(words))
    })
}

pub fn title_of(document: &Document) -> Option<String> {
    match document.card(Genre::Sheet.noun()).and_then(|(card, _)| card.field("title")) {
        Some(title) => Some(title.text.clone()),
        None if Sheet::is_in(document) => Sheet::of(document).map(|sheet| sheet.title().into()),
        None => document.title().map(String::from),
    }
}

/// One for each exercise, if the workbook has any.
pub fn goals_of(document: &Document) -> Vec<Goal> {
    Identity::of(document).as_ref().map(exercise_goals).unwrap_or_default()
}

/// The goal of a sheet's exercise counts only there, since the sheet holds an answer of its own.
fn exercise_goals(identity: &Identity) -> Vec<Goal> {
    let goal = |(number, question): (usize, &Question)| {
        let own = stated(Genre::Exercise, &question.id, &question.title);
        let sheet = stated(Genre::Sheet, &identity.id, &identity.title);
        let stated = if identity.is_sheet { sheet.zip(own).map(|(sheet, own)| format!("{sheet}/{own}")) } else { own };
        Goal { ids: identity.solved_ids(number), stated }
    };
    identity.questions.iter().enumerate().map(goal).collect()
}

impl Entry {
    fn read(file: &str, text: String) -> Result<Entry> {
        let document = Document::parse(text.as_str());
        document.errors.first().map_or(Ok(()), |error| Err(error.clone().in_file(file, &text)))?;
        super::lesson::validate(&document).map_err(|error| error.in_file(file, &text))?;
        let genre = Genre::of(&document);
        let id = id_of(&document);
        let identity = Identity::of(&document);
        let goals = match &identity {
            Some(identity) => exercise_goals(identity),
            None if genre == Genre::Lesson => vec![Goal { ids: vec![id.clone()], stated: None }],
            None => Vec::new(),
        };
        let note = match (genre, Exercise::of(&document)) {
            (Genre::Sheet, _) => counted(goals.len(), "exercise"),
            (_, Some(Ok(exercise))) if exercise.card.field("level").is_some() => exercise.card.text("level").into(),
            _ => genre.noun().into(),
        };
        let title = title_of(&document).unwrap_or(file.into());
        let exposes_solution = Purpose::of(&document) == Purpose::Graded && !is_students_copy(&document);
        Ok(Entry { id, title, genre, note, goals, identity, exposes_solution, text })
    }

    /// The identity of the copy that students get.
    pub fn handout(&self) -> Option<Identity> {
        if !self.exposes_solution {
            return self.identity.clone();
        }
        Identity::of(&Document::parse(handout::of_published(&self.text).ok()?))
    }

    /// Whether a workbook with this identity is a copy of it.
    pub fn is_source_of(&self, copy: &Identity) -> bool {
        self.identity.as_ref().is_some_and(|own| own.is_same_as(copy))
    }
}

impl Course {
    /// `load` gives the text of each file that has come.
    pub fn read(outline: &Outline, mut load: impl FnMut(&str) -> Option<Result<String>>) -> Course {
        let mut course = Course { title: outline.title.clone(), ..Course::default() };
        for chapter in &outline.chapters {
            let mut entries = Vec::new();
            for file in &chapter.files {
                let Some(text) = load(file) else {
                    course.awaited.push(file.clone());
                    continue;
                };
                match text.and_then(|text| Entry::read(file, text)) {
                    Ok(entry) => {
                        if entry.exposes_solution {
                            course.problems.push(format!("{file} {EXPOSED}"));
                        }
                        entries.push(entry);
                    }
                    Err(error) => course.problems.push(error.to_string()),
                }
            }
            course.chapters.push(Chapter { title: chapter.title.clone(), entries });
        }
        course
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.chapters.iter().flat_map(|chapter| &chapter.entries)
    }

    /// The exercise or the sheet of which this workbook is a copy.
    pub fn entry_of(&self, document: &Document) -> Option<&Entry> {
        let copy = Identity::of(document)?;
        let exact = self.entries().find(|entry| entry.identity.as_ref() == Some(&copy));
        exact.or_else(|| self.entries().find(|entry| entry.is_source_of(&copy)))
    }
}

/// The handouts of those entries that would pass for this one, as two sheets with one id and one title do.
///
/// A course offers them side by side, so neither is a correction of the other.
pub fn namesakes<'a>(handout: &Identity, entries: impl Iterator<Item = &'a Entry>) -> Vec<Identity> {
    let identities: Vec<Identity> =
        entries.filter(|entry| entry.is_source_of(handout)).filter_map(Entry::handout).collect();
    if identities.contains(handout) {
        identities.into_iter().filter(|own| own != handout).collect()
    } else {
        Vec::new()
    }
}
