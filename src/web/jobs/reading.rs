//! A file that the user opens or adds, as a workbook.

use super::Job;
use super::workshop::Workshop;
use crate::base::budget::{Budget, Limits};
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::formats::mona;
use crate::formats::xml::bundle::{Supplied, refers_to};
use crate::formats::xml::paths;
use crate::workbook::Document;
use crate::workbook::evaluation::import::Import;
use crate::workbook::syntax::document::fingerprint;
use crate::workbook::syntax::known::Known;
use serde::{Deserialize, Serialize};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct File {
    pub name: String,
    pub text: Rc<str>,
    /// On its decoding.
    pub notes: Notes,
    /// Whether it is added to the present workbook, and does not replace it.
    pub joins: bool,
    /// The files that came with it and are entities.
    supplied: Vec<Supplied>,
}

#[derive(Serialize, Deserialize)]
pub struct Read {
    pub workbook: Known,
    pub notes: Notes,
    /// The file opens with it, so that the user can mend it.
    pub typo: Option<Error>,
}

/// By identity, as the text may be very long.
impl PartialEq for File {
    fn eq(&self, other: &File) -> bool {
        Rc::ptr_eq(&self.text, &other.text)
    }
}

impl Hash for File {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.as_ptr().hash(state);
    }
}

impl File {
    pub fn new(name: impl Into<String>, text: impl Into<Rc<str>>) -> File {
        File { name: name.into(), text: text.into(), notes: Notes::default(), joins: true, supplied: Vec::new() }
    }

    /// Of files that were chosen together, those to read. The ones that are another's entities go along with each.
    pub fn to_read(files: Vec<File>) -> Vec<File> {
        let is_entity = |file: &File| files.iter().any(|other| other != file && other.refers_to(&file.name));
        let (entities, own): (Vec<&File>, Vec<&File>) = files.iter().partition(|file| is_entity(file));
        let supplied = entities.iter().map(|file| Supplied { path: file.name.clone(), text: file.text.clone() });
        let supplied: Vec<Supplied> = supplied.collect();
        // Files that refer to each other in a circle leave none of their own.
        let own = if own.is_empty() { &entities[..entities.len().min(1)] } else { &own };
        own.iter().map(|&file| File { supplied: supplied.clone(), ..file.clone() }).collect()
    }

    fn refers_to(&self, name: &str) -> bool {
        let includes = || mona::included_files(&self.text).iter().any(|wanted| paths::fitness(name, wanted).is_some());
        refers_to(&self.text, name) || self.text.contains("include") && includes()
    }

    /// Whether reading it takes less time than asking a worker. Entities can make much of a short file.
    pub fn is_short(&self) -> bool {
        self.text.len() < 1 << 15 && !self.text.contains("<!ENTITY") && !self.text.contains("<!DOCTYPE")
    }

    pub fn read(&self, present: &Document, limits: Limits) -> Result<Read> {
        let mut import = Import::new(&self.name, &self.text, Budget::new(limits));
        import.sources.supplied = &self.supplied;
        import.notes.extend(&self.notes);
        let made = if self.joins { import.statements(present)? } else { import.workbook()? };
        let workbook = if self.joins { present.edited(present.with_statement(&made)) } else { Document::parse(made) };
        Ok(Read { workbook: workbook.known(), notes: import.notes, typo: import.typo })
    }
}

impl Job for File {
    type Answer = Read;

    fn inputs(&self, document: &Document) -> u64 {
        if self.joins { fingerprint(&document.text) } else { 0 }
    }

    fn run(&self, workshop: &mut Workshop) -> Result<Read> {
        let read = self.read(workshop.evaluator.document(), workshop.evaluator.budget.limits())?;
        workshop.last_read = Some(read.workbook.clone());
        Ok(read)
    }
}
