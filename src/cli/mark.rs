//! `forestlab mark`: a row of CSV for each submission.

use super::{LimitOptions, Status, load, open, print, report};
use std::path::{Path, PathBuf};

pub fn mark(exercise: &Path, submissions: &[PathBuf], limits: &LimitOptions) -> Result<Status, Status> {
    let exercise = open(Some(exercise), limits)?;
    let mut files = Vec::new();
    for path in submissions {
        if !path.exists() {
            eprintln!("{}: there is no such file or folder", path.display());
            return Err(Status::BadInput);
        }
        gather(path, &mut files);
    }
    let files = files.iter().map(|path| (path.to_string_lossy().into_owned(), load(path)));
    print(&exercise.mark_all(files).map_err(report)?)?;
    Ok(Status::Holds)
}

/// Course platforms give each student a folder, so those are searched too. Hidden files are nobody's answer.
fn gather(path: &Path, files: &mut Vec<PathBuf>) {
    let Ok(entries) = std::fs::read_dir(path) else { return files.push(path.into()) };
    let mut entries: Vec<_> = entries.flatten().collect();
    entries.retain(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    entries.retain(|entry| !["__MACOSX", "Thumbs.db", "desktop.ini"].iter().any(|&litter| entry.file_name() == litter));
    entries.sort_by_key(std::fs::DirEntry::file_name);
    for entry in entries {
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            gather(&entry.path(), files)
        } else {
            files.push(entry.path())
        }
    }
}
