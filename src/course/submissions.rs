//! The files that students have handed in, as a learning platform exports them.

use crate::base::error::{Error, Result};
use crate::formats::zip::{self, Allowance};
use serde::{Deserialize, Serialize};

/// The platform's zip may hold a zip of each student's.
const MAX_DEPTH: usize = 2;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Submission {
    pub file: String,
    pub content: Result<Vec<u8>>,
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
