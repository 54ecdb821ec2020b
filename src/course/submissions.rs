//! What students hand in: what a file still lacks, and a class's files as a learning platform exports them.

use super::attempt;
use super::handout::original;
use super::litter::litter;
use super::marking::check_form;
use super::sheet::Sheet;
use crate::base::decode::decode;
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::formats::binary;
use crate::formats::zip::{self, Allowance};
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use serde::{Deserialize, Serialize};

/// The platform's zip may hold a zip of each student's.
const MAX_DEPTH: usize = 2;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Submission {
    pub file: String,
    pub content: Result<Vec<u8>>,
}

/// A sentence for each exercise of a student's copy that has no answer which can be marked.
pub fn unfinished(workbook: &Evaluator) -> Vec<String> {
    let is_answered = |part: Result<Evaluator>| -> Result<bool> {
        let mut part = part?;
        check_form(&mut part)?;
        Ok(attempt::is_answered(part.document(), &Document::parse(original(&part)?)))
    };
    let sheet = Sheet::around(workbook.document());
    let remark = |(part, number): (Result<Evaluator>, usize)| match is_answered(part) {
        Ok(true) => None,
        Ok(false) => Some(format!("Exercise {number} has no answer yet.")),
        Err(error) => Some(format!("Exercise {number} cannot be read. {}", error.message())),
    };
    sheet.workbooks(workbook).zip(1..).filter_map(remark).collect()
}

impl Submission {
    fn bytes(&self) -> &[u8] {
        self.content.as_deref().unwrap_or_default()
    }

    /// What to list as skipped, if this is nobody's work.
    pub fn litter(&self) -> Option<&str> {
        litter(&self.file, self.bytes())
    }

    /// Whether it stands for the files within it. An office document is a zip too, but one piece of work.
    pub fn is_archive(&self) -> bool {
        zip::is_zip(self.bytes()) && self.litter().is_none() && binary::kind(&self.file, self.bytes()).is_none()
    }

    /// Fails for a file that can hold no answer, and names its kind.
    pub fn text(&self, notes: &mut Notes) -> Result<String> {
        let bytes = self.content.as_ref().map_err(Error::clone)?;
        if let Some(kind) = binary::kind(&self.file, bytes) {
            return Err(Error::new(format!("This file is {kind}, which cannot be marked.")));
        }
        let text = decode(self.name(), bytes, notes)?;
        if text.trim().is_empty() { Err(Error::new("This file is empty.")) } else { Ok(text) }
    }

    /// Without its folders.
    pub fn name(&self) -> &str {
        self.file.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    /// The files of a zip, litter too, in the order of their names. Any other file stands for itself.
    pub fn unpacked(self) -> Vec<Submission> {
        self.unpacked_within(MAX_DEPTH, &mut Allowance::default())
    }

    fn unpacked_within(self, depth: usize, allowance: &mut Allowance) -> Vec<Submission> {
        if !self.is_archive() {
            return vec![self];
        }
        match self.members(depth, allowance) {
            Ok(files) => files.into_iter().flat_map(|file| file.unpacked_within(depth - 1, allowance)).collect(),
            Err(error) => vec![Submission { content: Err(error), ..self }],
        }
    }

    fn members(&self, depth: usize, allowance: &mut Allowance) -> Result<Vec<Submission>> {
        if depth == 0 {
            return Err(Error::limit("This zip lies within two others, so it is not unpacked."));
        }
        let inner = |(path, content)| Submission { file: format!("{}/{path}", self.file), content };
        let mut files: Vec<Submission> = zip::unpack(self.bytes(), allowance)?.into_iter().map(inner).collect();
        if files.iter().all(|file| file.litter().is_some()) {
            return Err(Error::new("The zip has no file."));
        }
        files.sort_by(|one, other| one.file.cmp(&other.file));
        Ok(files)
    }
}
