//! Everything that the page knows, and the one reducer that changes it.

mod action;
mod attempts;
mod files;
mod history;
pub mod link;
pub mod marks;
pub mod progress;
mod staging;
pub mod storage;
mod view;

pub use action::Action;
pub use view::{AlgebraPart, Comparison, LogicPane, Tab, View};

use crate::base::error::{Error, Result};
use crate::course::exercise::Exercise;
use crate::course::path;
use crate::course::sheet::Sheet;
use crate::web::jobs::reading::File;
use crate::workbook::Document;
use crate::workbook::evaluation::operations::Operation;
use history::History;
use marks::Marks;
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use storage::{Home, Settings};

#[derive(Clone, Default)]
pub struct Session {
    /// The workbook as typed.
    pub typed: Rc<Document>,
    /// The last version of it without a typo. Pictures show this one.
    pub document: Rc<Document>,
    pub history: History,
    pub view: View,
    pub home: Home,
    /// Whether the text has changed since it was opened or stored.
    pub is_unsaved: bool,
    /// Why autosave does not work, while it does not.
    pub storage_trouble: Option<String>,
    /// The titles and texts of workbooks that were left while autosave did not work.
    pub unstored: Vec<(String, Rc<str>)>,
    pub settings: Settings,
    pub notice: Option<Notice>,
    pub dialog: Option<Dialog>,
    pub shows_text: bool,
    pub is_presenting: bool,
    /// Where in the text to put the caret, and a number that changes with each request; 0 if there is none.
    pub reveal: (usize, u32),
    /// Counts the workbooks opened, so that views start afresh with each.
    pub opened: u32,
    /// Counts the requests to try stopped work again.
    pub retries: u32,
    /// The step at which each tab was left, by what it showed. An edit makes these void.
    pub bookmarks: Vec<(u64, usize)>,
    /// The files that wait to be read. The worker has the first.
    pub unread: Vec<File>,
    /// The place at which the manual is open, as in `guide#run`.
    pub help: Option<String>,
    pub welcome: Welcome,
    /// Whether the player has come to its end in this story, on this page of the lesson.
    pub has_played: bool,
    pub marks: Option<Rc<Marks>>,
    pub correction: Option<attempts::Correction>,
    /// The error with which a file of another format has opened, until the next edit.
    pub file_typo: Option<Error>,
}

/// What a first visit has, until another workbook is opened.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Welcome {
    pub has_line: bool,
    pub has_few_tabs: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_problem: bool,
    /// Something unreadable that the user can take away.
    pub download: Option<Rc<str>>,
}

impl Notice {
    pub fn plain(text: impl Into<String>) -> Notice {
        Notice { text: text.into(), is_problem: false, download: None }
    }

    pub fn problem(text: impl ToString) -> Notice {
        Notice { is_problem: true, ..Notice::plain(text.to_string()) }
    }
}

#[derive(Clone, PartialEq)]
pub enum Dialog {
    Share,
    Learn,
    Gallery,
    Exercise,
    AddExercise,
    Marks,
    Workbooks,
    Commands,
    Shortcuts,
    Limits,
    Build(Option<&'static Operation>),
}

impl Session {
    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Edit(change, time) => {
                let change = |document: &Document, view: &mut View| {
                    let edited = document.edited(change(document, view)?);
                    // An edit with a time is a keystroke, and what is being typed must not change under the caret.
                    Ok(if time.is_some() { edited } else { edited.keeping_forests_of(document) })
                };
                if let Err(error) = self.edit(change, time) {
                    self.notice = Some(Notice::problem(error));
                }
            }
            Action::Type(text, time) => self.record(self.typed.edited(text), self.view.clone(), Some(time)),
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::Show(change) => {
                let before = self.view.clone();
                change(&mut self.view);
                self.view.settle(&self.document);
                if self.view.story() != before.story() {
                    self.has_played = false;
                    self.bookmarks.retain(|&(story, _)| story != before.story());
                    self.bookmarks.push((before.story(), before.step));
                    let left_at = self
                        .bookmarks
                        .iter()
                        .find(|&&(story, _)| story == self.view.story() && self.view.tab != before.tab);
                    self.view.step = left_at.map_or(0, |&(_, step)| step);
                }
            }
            Action::Step(by, last) => self.view.step = self.view.step.min(last).saturating_add_signed(by).min(last),
            Action::Open { text, view, home } => {
                self.unread.clear();
                self.open(Document::parse(text), view, home)
            }
            Action::Import(files) => self.receive(files, false),
            Action::Include(files) => self.receive(files, true),
            Action::Read(file, read) => self.finish_reading(&file, read),
            Action::Notify(notice) => self.notice = notice,
            Action::Discard(index) if index < self.unstored.len() => _ = self.unstored.remove(index),
            Action::Discard(_) => {}
            Action::Dialog(dialog) => self.dialog = dialog,
            Action::ToggleText => (self.shows_text, self.reveal) = (!self.shows_text, (0, 0)),
            Action::Reveal(offset) => (self.shows_text, self.reveal) = (true, (offset, self.reveal.1 + 1)),
            Action::Configure(settings) => self.settings = settings,
            Action::Retry => self.retries += 1,
            Action::Present(is_on) => (self.is_presenting, self.dialog, self.reveal) = (is_on, None, (0, 0)),
            Action::Help(place) => (self.help, self.dialog) = (place, None),
            Action::Welcome(welcome) => self.welcome = welcome,
            Action::DismissCorrection => self.correction = None,
            Action::Played => self.has_played = true,
            Action::OpenExercise(number) => {
                // A sheet that is only leafed through is not stored, so it hides no earlier attempt.
                let is_untouched = self.home.key.is_none() && !self.is_unsaved;
                self.apply(Action::on_sheet(move |sheet| sheet.open = number));
                self.is_unsaved &= !is_untouched;
            }
            Action::Marks(action) => self.mark(action),
            Action::Turn(page) => {
                self.has_played = false;
                match self.view.turned(&self.document, page) {
                    Ok(view) => self.view = view,
                    Err(error) => (self.view.page, self.notice) = (page, Some(Notice::problem(error))),
                }
                self.view.settle(&self.document);
            }
        }
        self.view.step = self.view.step.min(self.stop().unwrap_or(usize::MAX));
    }

    /// The step at which the player waits for a prediction.
    pub fn stop(&self) -> Option<usize> {
        let exercise = Exercise::of(&self.document)?.ok()?;
        exercise.stop().filter(|_| self.view.tab == View::of_exercise(&exercise).tab)
    }

    fn edit(&mut self, change: impl FnOnce(&Document, &mut View) -> Result<Document>, time: Option<f64>) -> Result<()> {
        if let Some(error) = self.typed.errors.first() {
            self.shows_text = true;
            return Err(Error::new(format!(
                "Mend the workbook's text first, or undo. {}",
                error.clone().in_file("", &self.typed.text)
            )));
        }
        let mut view = self.view.clone();
        let edited = change(&self.document, &mut view)?;
        edited.errors.first().map_or(Ok(()), |error| Err(Error::new(error.message().to_owned())))?;
        self.record(edited, view, time);
        Ok(())
    }

    fn record(&mut self, edited: Document, view: View, time: Option<f64>) {
        if edited != *self.typed {
            self.history.record(&self.typed.text, &edited.text, &self.view, time);
            self.view = view;
            self.adopt(edited);
        }
    }

    fn travel(&mut self, go: fn(&mut History, &str, &View) -> Option<(String, View)>) {
        if let Some((text, view)) = go(&mut self.history, &self.typed.text, &self.view) {
            self.view = view;
            self.adopt(self.typed.edited(text));
        }
    }

    fn adopt(&mut self, typed: Document) {
        self.typed = Rc::new(typed);
        if self.typed.errors.is_empty() || !self.document.errors.is_empty() {
            self.document = self.typed.clone();
            // Giving a prediction is an edit too, after which the player stays at the question.
            let question = Exercise::of(&self.document).and_then(Result::ok).filter(Exercise::is_handed_out);
            (self.view.step, self.bookmarks) = (question.map_or(0, |exercise| exercise.step), Vec::new());
        }
        self.view.settle(&self.document);
        self.is_unsaved = true;
        self.file_typo = None;
        self.notice.take_if(|notice| notice.is_problem && notice.download.is_none());
    }

    fn open(&mut self, document: Document, view: Option<View>, home: Home) {
        // Work that autosave could not keep must not vanish with its workbook.
        if self.is_at_risk() {
            self.unstored.push((self.title(), self.typed.versioned().into()));
        }
        self.storage_trouble = None;
        self.welcome = Welcome::default();
        self.file_typo = None;
        self.has_played = false;
        self.marks.iter_mut().for_each(|marks| Rc::make_mut(marks).review = None);
        let is_folded = Sheet::is_folded(&document) && document.errors.is_empty();
        let document = if is_folded { Document::parse(Sheet::around(&document).text()) } else { document };
        self.notice = View::default().turned(&document, 0).err().map(Notice::problem);
        self.typed = Rc::new(document);
        self.document = self.typed.clone();
        self.view = view.unwrap_or_else(|| View::opening(&self.document));
        self.view.settle(&self.document);
        self.shows_text |= !self.typed.errors.is_empty();
        (self.history, self.home, self.is_unsaved, self.dialog) = (History::default(), home, false, None);
        (self.opened, self.bookmarks, self.reveal) = (self.opened + 1, Vec::new(), (0, 0));
    }

    /// Whether the workbook has changes that autosave could not keep.
    pub fn is_at_risk(&self) -> bool {
        self.is_unsaved && self.storage_trouble.is_some()
    }

    pub fn title(&self) -> String {
        let names = || self.document.names().take(3).collect::<Vec<_>>().join(", ");
        path::title_of(&self.document)
            .or_else(|| Some(names()).filter(|names| !names.is_empty()))
            .unwrap_or_else(|| "Untitled".into())
    }
}

#[cfg(test)]
mod tests;
