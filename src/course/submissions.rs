//! What students hand in: what a file still lacks, and a class's files as a learning platform exports them.

use super::exercise::{ANSWER, Exercise, is_alike};
use super::handout::original;
use super::marking::check_form;
use super::sheet::Sheet;
use crate::base::error::{Error, Result};
use crate::formats::zip::{self, Allowance};
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use serde::{Deserialize, Serialize};

/// The platform's zip may hold a zip of each student's.
const MAX_DEPTH: usize = 2;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Submission {
    pub file: String,
    pub content: Result<Vec<u8>>,
}

/// A sentence for each exercise of a student's copy that has no answer which can be marked.
pub fn unfinished(workbook: &Evaluator) -> Vec<String> {
    let is_answered = |part: Result<Evaluator>| -> Result<bool> {
        let mut part = part?;
        check_form(&mut part)?;
        let has_prediction = Exercise::required(part.document())?.card.field("answer").is_some();
        Ok(has_prediction || !is_alike(ANSWER, part.document(), &Document::parse(original(&part)?)))
    };
    let sheet = Sheet::around(workbook.document());
    let remark = |(part, number): (Result<Evaluator>, usize)| match is_answered(part) {
        Ok(true) => None,
        Ok(false) => Some(format!("Exercise {number} has no answer yet.")),
        Err(error) => Some(format!("Exercise {number} cannot be read. {}", error.message())),
    };
    sheet.workbooks(workbook).zip(1..).filter_map(remark).collect()
}

/// Whether a path is that of a file which an operating system has left behind.
pub fn is_litter(path: &str) -> bool {
    let is_hidden = |name: &str| name.starts_with('.') && !matches!(name, "." | "..");
    path.split('/').any(|name| is_hidden(name) || matches!(name, "__MACOSX" | "Thumbs.db" | "desktop.ini"))
}

impl Submission {
    /// The files of a zip, in the order of their names. Any other file stands for itself.
    pub fn unpacked(self) -> Vec<Submission> {
        self.unpacked_within(MAX_DEPTH, &mut Allowance::default())
    }

    fn unpacked_within(self, depth: usize, allowance: &mut Allowance) -> Vec<Submission> {
        let files = match &self.content {
            Ok(bytes) if zip::is_zip(bytes) && depth > 0 => zip::unpack(bytes, allowance),
            Ok(bytes) if zip::is_zip(bytes) => {
                Err(Error::limit("This zip lies within two others, so it is not unpacked."))
            }
            _ => return vec![self],
        };
        let files = files.and_then(|mut files| {
            files.retain(|(path, _)| !is_litter(path));
            files.sort_by(|one, other| one.0.cmp(&other.0));
            if files.is_empty() { Err(Error::new("The zip has no file.")) } else { Ok(files) }
        });
        let inner = |(path, content)| Submission { file: format!("{}/{path}", self.file), content };
        match files {
            Ok(files) => files.into_iter().flat_map(|file| inner(file).unpacked_within(depth - 1, allowance)).collect(),
            Err(error) => vec![Submission { content: Err(error), ..self }],
        }
    }
}
