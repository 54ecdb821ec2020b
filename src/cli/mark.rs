//! `forestlab mark`: a row of CSV for each submission.

use super::{LimitOptions, Status, load, open, print, report};
use forestlab::Workbook;
use std::path::{Path, PathBuf};

pub fn mark(exercise: &Path, submissions: &[PathBuf], limits: &LimitOptions) -> Result<Status, Status> {
    let exercise = open(Some(exercise), limits)?;
    // A fault in the exercise is no student's.
    exercise.handout().map_err(report)?;
    let mut files = Vec::new();
    for path in submissions {
        if !path.exists() {
            eprintln!("{}: there is no such file or folder", path.display());
            return Err(Status::BadInput);
        }
        gather(path, &mut files);
    }
    // Without the byte-order mark, Excel misreads γ and λ.
    print("\u{feff}file,mark,reason\r\n")?;
    for path in &files {
        let (mark, reason) = outcome(&exercise, path, limits).unwrap_or_else(|reason| ("error", reason));
        print(&format!("{},{mark},{}\r\n", cell(&path.to_string_lossy()), cell(&reason)))?;
    }
    Ok(Status::Holds)
}

/// Course platforms give each student a folder, so those are searched too. Hidden files are nobody's answer.
fn gather(path: &Path, files: &mut Vec<PathBuf>) {
    let Ok(entries) = std::fs::read_dir(path) else { return files.push(path.into()) };
    let mut entries: Vec<_> = entries.flatten().collect();
    entries.retain(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    entries.sort_by_key(std::fs::DirEntry::file_name);
    for entry in entries {
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            gather(&entry.path(), files)
        } else {
            files.push(entry.path())
        }
    }
}

fn outcome(exercise: &Workbook, path: &Path, limits: &LimitOptions) -> Result<(&'static str, String), String> {
    let bytes = load(path).map_err(|error| format!("It cannot be read: {error}"))?;
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let mut submission = Workbook::read(&name, &bytes).map_err(|error| error.to_string())?;
    submission.set_limits(limits.limits());
    let mark = exercise.mark(&mut submission).map_err(|error| error.to_string())?;
    Ok((if mark.is_right { "right" } else { "wrong" }, mark.reason))
}

fn cell(text: &str) -> String {
    super::csv::cell(text, true)
}
