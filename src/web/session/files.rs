//! Takes in files, in their order. A large one waits for the worker, and the workbook stays as it is meanwhile.

use super::storage::Home;
use super::{Notice, Session, Tab, View};
use crate::base::error::Result;
use crate::web::jobs::reading::{File, Read};
use crate::workbook::Document;
use crate::workbook::Kind;
use std::rc::Rc;

impl Session {
    pub(super) fn receive(&mut self, files: Vec<File>, first_joins: bool) {
        self.unread.retain(|_| first_joins);
        for (position, mut file) in File::to_read(files).into_iter().enumerate() {
            file.joins = first_joins || position > 0;
            self.unread.push(file);
        }
        while let Some(file) = self.unread.first().filter(|file| file.is_short()).cloned() {
            let read = file.read(&self.document, self.settings.limits);
            self.finish_reading(&file, read.map(Rc::new));
        }
    }

    pub(super) fn finish_reading(&mut self, file: &File, read: Result<Rc<Read>>) {
        if self.unread.first() != Some(file) {
            return;
        }
        self.unread.remove(0);
        if let Err(error) = read.and_then(|read| self.take_in(&read, file.joins)) {
            // The files after it may have been meant for it, and taking them in would clear the error.
            let rest = if self.unread.is_empty() { "" } else { " The files after it were not read." };
            self.notice = Some(Notice::problem(format!("{error}{rest}")));
            self.unread.clear();
        }
    }

    fn take_in(&mut self, Read { workbook, notes, typo }: &Read, joins: bool) -> Result<()> {
        let edited = Document::parse_knowing(workbook.text.clone(), workbook);
        if joins {
            let change = |before: &Document, view: &mut View| {
                show_added(view, before, &edited);
                Ok(edited)
            };
            self.edit(change, None)?;
        } else {
            self.open(edited, None, Home::default());
            self.is_unsaved = true;
        }
        self.file_typo = typo.clone();
        if !notes.is_empty() {
            self.notice = Some(Notice::plain(Vec::from(notes.clone()).join(" ")));
        }
        Ok(())
    }
}

fn show_added(view: &mut View, before: &Document, edited: &Document) {
    for name in edited.names().filter(|name| before.find(name).is_none()) {
        view.object = name.into();
        view.settle(edited);
    }
    // A document and its schema belong on the Run tab, whichever came last.
    let is_validation = edited.exact_kind(&view.automaton) == Some(Kind::Hedge) && !view.forest.is_empty();
    (view.tab, view.trial) = (if is_validation { Tab::Run } else { Tab::Edit }, None);
    view.select(edited, &view.object.clone());
}
