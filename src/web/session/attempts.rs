//! Takes a student who opens a handout back to their answers, however they have come by it.

use super::Session;
use super::storage::{self, Home, Store};
use crate::course::attempt::{Attempt, Resumption};
use crate::course::handout::of_published;
use crate::course::identity::Identity;
use crate::course::path::{Entry, namesakes};
use crate::workbook::Document;

/// What a teacher has changed since the student began. It is shown until it is dismissed, or another sheet is opened.
#[derive(Clone)]
pub struct Correction {
    of: Identity,
    pub message: String,
}

/// A student's copy in storage.
struct StoredAttempt {
    attempt: Attempt,
    text: String,
    home: Home,
}

impl Session {
    /// For a workbook that has just been opened. `entries` are those of the linked course.
    pub fn resume_attempt(&mut self, store: &impl Store, entries: &[&Entry]) {
        self.correction.take_if(|correction| Identity::of(&self.typed).as_ref() != Some(&correction.of));
        if self.home.key.is_some() || self.is_reviewing() {
            return;
        }
        if let Some(handout) = Attempt::of(&self.typed, self.settings.limits) {
            let stored = self.attempts_at(&handout.identity, store, entries);
            self.resume(&handout, stored);
        }
    }

    /// Brings the open attempt up to date, if its course has another version of the sheet now.
    pub fn follow_course(&mut self, store: &impl Store, entries: &[&Entry]) {
        if self.is_reviewing() {
            return;
        }
        let Some(open) = Attempt::of(&self.typed, self.settings.limits) else { return };
        let sources: Vec<&&Entry> = entries.iter().filter(|entry| entry.is_source_of(&open.identity)).collect();
        let [source] = sources[..] else { return };
        if source.handout().is_none_or(|current| current == open.identity) {
            return;
        }
        let Ok(text) = of_published(&source.text) else { return };
        let Some(handout) = Attempt::of(&Document::parse(text.as_str()), self.settings.limits) else { return };
        let stored = self.attempts_at(&handout.identity, store, entries);
        let dialog = self.dialog.clone();
        match stored.first() {
            Some(newest) if newest.home.key == self.home.key => self.resume(&handout, stored),
            // It was only looked at.
            None if self.home.key.is_none() && !self.is_unsaved => {
                self.open(Document::parse(text), None, Home::default())
            }
            // It is an earlier copy, which the student has chosen to see.
            _ => {}
        }
        self.dialog = dialog;
    }

    /// Newest first.
    fn attempts_at(&self, handout: &Identity, store: &impl Store, entries: &[&Entry]) -> Vec<StoredAttempt> {
        let others = namesakes(handout, entries.iter().copied());
        let read = |stored: storage::Stored| {
            // Most workbooks need not be parsed.
            let text = stored.record.ok().filter(|record| record.text.contains("key:"))?.text;
            let attempt = Attempt::of(&Document::parse(text.as_str()), self.settings.limits)?;
            let is_wanted = attempt.identity.is_same_as(handout)
                && others.iter().all(|other| attempt.identity.likeness(other) <= attempt.identity.likeness(handout));
            is_wanted.then_some(StoredAttempt { attempt, text, home: stored.home })
        };
        storage::list(store).into_iter().filter_map(read).collect()
    }

    fn resume(&mut self, handout: &Attempt, mut stored: Vec<StoredAttempt>) {
        let attempts: Vec<&Attempt> = stored.iter().map(|stored| &stored.attempt).collect();
        match handout.resumption(&attempts) {
            None => {}
            Some(Resumption::Unchanged(number)) => {
                let StoredAttempt { text, home, .. } = stored.swap_remove(number);
                self.open(Document::parse(text), None, home);
            }
            Some(Resumption::Updated { text, changes }) => {
                let noun = if handout.identity.is_sheet { "sheet" } else { "exercise" };
                // The earlier copy stays, as it may hold answers that have no place any more.
                self.open(Document::parse(text), None, Home::default());
                self.is_unsaved = true;
                let message = format!(
                    "This is another version of the {noun} that you began. {changes} Your answers are kept. \
                    Your earlier copy is under File, My workbooks."
                );
                self.correction = Some(Correction { of: handout.identity.clone(), message });
            }
        }
    }
}
