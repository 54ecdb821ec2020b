//! `forestlab check`: the assertions of one workbook.

use super::{LimitOptions, Status, open, print, report};
use std::collections::HashSet;
use std::path::Path;

pub fn check(path: &Path, limits: &LimitOptions) -> Result<Status, Status> {
    let (mut status, mut held, mut failed, mut errors) = (Status::Holds, 0, 0, 0);
    let mut noted = HashSet::new();
    for outcome in open(Some(path), limits)?.check() {
        if let Ok(assertion) = &outcome {
            for note in assertion.notes.iter().filter(|&note| noted.insert(note.clone())) {
                print(&format!("{}:{}: note: {note}\n", path.display(), assertion.line))?;
            }
        }
        match outcome {
            Ok(assertion) if assertion.holds => held += 1,
            Ok(assertion) => {
                print(&format!(
                    "{}:{}: does not hold: {}\n  {}\n",
                    path.display(),
                    assertion.line,
                    assertion.source,
                    assertion.reason
                ))?;
                (status, failed) = (status.max(Status::Fails), failed + 1);
            }
            Err(error) => (status, errors) = (status.max(report(error)), errors + 1),
        }
    }
    let errors = if errors > 0 { format!("; errors: {errors}") } else { String::new() };
    print(&format!("{}: {held} of {} assertions hold{errors}\n", path.display(), held + failed))?;
    Ok(status)
}
