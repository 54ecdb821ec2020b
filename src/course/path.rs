//! The path through a course: its lessons, exercises and sheets, in chapters, each with the id that progress goes by.

use super::exercise::Exercise;
use super::outline::Outline;
use super::sheet::Sheet;
use crate::base::counted;
use crate::base::error::Result;
use crate::workbook::Document;
use crate::workbook::syntax::card::{EXERCISE, LESSON};

#[derive(Default)]
pub struct Course {
    pub title: String,
    pub chapters: Vec<Chapter>,
    /// Why files of the outline are left out.
    pub problems: Vec<String>,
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
    /// It is done when all of these ids are.
    pub goals: Vec<String>,
    pub text: String,
}

/// Stands in for the id of a workbook that states none.
pub fn id_by_title(genre: Genre, title: &str) -> String {
    format!("{}:{title}", genre.noun())
}

pub fn id_of(document: &Document) -> String {
    let genre = Genre::of(document);
    let card = document.card(genre.noun()).map(|(card, _)| card);
    match card.and_then(|card| card.field("id")) {
        Some(id) => id.text.clone(),
        None => id_by_title(genre, &title_of(document).unwrap_or_default()),
    }
}

pub fn title_of(document: &Document) -> Option<String> {
    match document.card(Genre::Sheet.noun()).and_then(|(card, _)| card.field("title")) {
        Some(title) => Some(title.text.clone()),
        None if Sheet::is_in(document) => Sheet::of(document).map(|sheet| sheet.title().into()),
        None => document.title().map(String::from),
    }
}

/// The id of each exercise of a sheet. It counts only there, since the sheet holds an answer of its own.
pub fn goals_of(document: &Document) -> Vec<String> {
    let whole = id_of(document);
    match Sheet::of(document) {
        Some(sheet) => sheet.documents().map(|part| format!("{whole}/{}", id_of(&part))).collect(),
        None => vec![whole],
    }
}

impl Entry {
    fn read(file: &str, text: String) -> Result<Entry> {
        let document = Document::parse(text.as_str());
        document.errors.first().map_or(Ok(()), |error| Err(error.clone().in_file(file, &text)))?;
        super::lesson::validate(&document).map_err(|error| error.in_file(file, &text))?;
        let genre = Genre::of(&document);
        let goals = if genre == Genre::Example { Vec::new() } else { goals_of(&document) };
        let note = match (genre, Exercise::of(&document)) {
            (Genre::Sheet, _) => counted(goals.len(), "exercise"),
            (_, Some(Ok(exercise))) if exercise.card.field("level").is_some() => exercise.card.text("level").into(),
            _ => genre.noun().into(),
        };
        Ok(Entry { id: id_of(&document), title: title_of(&document).unwrap_or(file.into()), genre, note, goals, text })
    }
}

impl Course {
    /// `load` gives the text of each file.
    pub fn read(outline: Outline, mut load: impl FnMut(&str) -> Result<String>) -> Course {
        let mut course = Course { title: outline.title, ..Course::default() };
        for chapter in outline.chapters {
            let mut entries = Vec::new();
            for file in chapter.files {
                match load(&file).and_then(|text| Entry::read(&file, text)) {
                    Ok(entry) => entries.push(entry),
                    Err(error) => course.problems.push(error.to_string()),
                }
            }
            course.chapters.push(Chapter { title: chapter.title, entries });
        }
        course
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.chapters.iter().flat_map(|chapter| &chapter.entries)
    }
}
