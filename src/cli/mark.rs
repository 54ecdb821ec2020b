//! `forestlab mark`: a row of CSV for each submission.

use super::{LimitOptions, Status, load, open, print, report};
use clap::Args;
use forestlab::CsvStyle;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Mark {
    /// The teacher's workbook, or a copy as it was handed out
    exercise: PathBuf,
    /// Students' workbooks, or folders or zips of them
    #[arg(required = true, value_name = "SUBMISSION")]
    submissions: Vec<PathBuf>,
    /// Part the cells with semicolons, and write decimal commas
    #[arg(long)]
    semicolons: bool,
    #[command(flatten)]
    limits: LimitOptions,
}

pub fn mark(options: &Mark) -> Result<Status, Status> {
    let exercise = open(Some(&options.exercise), &options.limits)?;
    let mut files = Vec::new();
    for path in &options.submissions {
        if !path.exists() {
            eprintln!("{}: there is no such file or folder", path.display());
            return Err(Status::BadInput);
        }
        gather(path, &mut files);
    }
    let files = files.iter().map(|path| (path.to_string_lossy().into_owned(), load(path)));
    let style = if options.semicolons { CsvStyle::Semicolons } else { CsvStyle::Commas };
    let marks = exercise.mark_class(files, style).map_err(report)?;
    print(&marks.csv)?;
    for path in marks.skipped {
        eprintln!("{path}: skipped, since an operating system or an editor made it");
    }
    Ok(Status::Holds)
}

/// Course platforms give each student a folder, so those are searched too.
fn gather(path: &Path, files: &mut Vec<PathBuf>) {
    let Ok(entries) = std::fs::read_dir(path) else { return files.push(path.into()) };
    let mut entries: Vec<_> = entries.flatten().collect();
    entries.sort_by_key(std::fs::DirEntry::file_name);
    for entry in entries {
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            gather(&entry.path(), files)
        } else {
            files.push(entry.path())
        }
    }
}
