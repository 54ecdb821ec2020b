//! Everything that can be asked of the session.

use super::marks::MarksAction;
use super::storage::{Home, Settings};
use super::{Dialog, Notice, Tab, View, Welcome};
use crate::base::error::Result;
use crate::course::sheet::Sheet;
use crate::web::jobs::reading::{File, Read};
use crate::workbook::Document;
use std::rc::Rc;

type Change = Box<dyn FnOnce(&Document, &mut View) -> Result<String>>;

pub enum Action {
    /// One gesture. With a time, it is a keystroke, which shares a step of undo with those just before.
    Edit(Change, Option<f64>),
    /// The text pane's new text, and the time.
    Type(String, f64),
    Undo,
    Redo,
    Show(Box<dyn FnOnce(&mut View)>),
    /// Moves the player by this many steps, within the given last one.
    Step(isize, usize),
    /// Leaves the present workbook for another.
    Open {
        text: String,
        view: Option<View>,
        home: Home,
    },
    /// Opens a text of any format as a new workbook, which any further ones join.
    Import(Vec<File>),
    /// Adds such texts to the present workbook.
    Include(Vec<File>),
    /// What the worker made of a file.
    Read(File, Result<Rc<Read>>),
    Notify(Option<Notice>),
    /// Lets go of one of the unstored workbooks.
    Discard(usize),
    Dialog(Option<Dialog>),
    ToggleText,
    Present(bool),
    /// To this page of the lesson.
    Turn(usize),
    Reveal(usize),
    Configure(Settings),
    Retry,
    Help(Option<String>),
    Welcome(Welcome),
    DismissCorrection,
    /// The player has come to its end.
    Played,
    /// To this exercise of the sheet.
    OpenExercise(usize),
    Marks(MarksAction),
}

impl Action {
    pub fn edit(change: impl FnOnce(&Document, &mut View) -> Result<String> + 'static) -> Action {
        Action::Edit(Box::new(change), None)
    }

    pub fn show(change: impl FnOnce(&mut View) + 'static) -> Action {
        Action::Show(Box::new(change))
    }

    pub fn open(text: impl Into<String>) -> Action {
        Action::Open { text: text.into(), view: None, home: Home::default() }
    }

    /// One step of undo, after which the sheet's open exercise is shown.
    pub fn on_sheet(change: impl FnOnce(&mut Sheet) + 'static) -> Action {
        Action::edit(|document, view| {
            let mut sheet = Sheet::around(document);
            change(&mut sheet);
            let text = sheet.text();
            *view = View::opening(&Document::parse(text.as_str()));
            Ok(text)
        })
    }

    pub fn problem(error: impl ToString) -> Action {
        Action::Notify(Some(Notice::problem(error)))
    }

    /// Adds the statement that `write` makes for a free name like `wanted`, and shows it.
    pub fn add(wanted: &str, write: impl FnOnce(&Document, &str) -> String + 'static) -> Action {
        let wanted = wanted.to_owned();
        Action::edit(move |document, view| {
            let name = document.free_name(&wanted);
            let text = document.with_statement(&write(document, &name));
            *view = View { object: name, tab: Tab::Edit, trial: None, watches: false, ..view.clone() };
            Ok(text)
        })
    }

    /// Adds a computed object, and shows its construction from the start if that has steps.
    pub fn watch(wanted: &str, expression: String) -> Action {
        let wanted = wanted.to_owned();
        Action::edit(move |document, view| {
            let object = document.free_name(&wanted);
            let text = document.with_statement(&format!("let {object} = {expression}"));
            *view = View { object, tab: Tab::Edit, watches: true, step: 0, ..view.clone() };
            Ok(text)
        })
    }
}
