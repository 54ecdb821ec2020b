use super::error::{Error, Result, Span};
use super::grouped;
use serde::{Deserialize, Serialize};

pub const MAX_FILE_BYTES: usize = 64 << 20;
pub const MAX_LINK_BYTES: usize = 8 << 20;
pub const MAX_FOREST_NODES: usize = 10_000_000;
pub const MAX_NESTING: usize = 500;
pub const MAX_PICTURE_NODES: usize = 2_000;
pub const MAX_FORMULA_SIZE: usize = 10_000_000;

/// Refuses `what` if the part of it at `span` lies too deep.
pub fn allow_nesting(depth: usize, what: &str, span: Span) -> Result<()> {
    if depth > MAX_NESTING {
        return Err(Error::limit(format!("{what} nests deeper than the limit of {MAX_NESTING}.")).or_at(span));
    }
    Ok(())
}

/// The limits that a user may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Limits {
    /// The most cells in a table of one automaton.
    pub cells: u64,
    /// The most memory, in bytes, that the tables of one computation may take.
    pub memory: u64,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { cells: 1 << 26, memory: 1 << 30 }
    }
}

/// Hears what long work is counting, and how far it is.
pub type Progress = Box<dyn FnMut(&str, usize)>;

/// Bounds a computation and reports its progress. Running out is an ordinary error that names the limit.
#[derive(Default)]
pub struct Budget {
    limits: Limits,
    progress: Option<Progress>,
    work_since_report: usize,
    /// How many more small operations may be done, if that is bounded.
    patience: Option<u64>,
    /// The name of the part of the input that is being worked on.
    place: Option<String>,
}

impl Budget {
    pub fn new(limits: Limits) -> Budget {
        Budget { limits, ..Budget::default() }
    }

    pub fn reporting(limits: Limits, progress: Progress) -> Budget {
        Budget { limits, progress: Some(progress), ..Budget::default() }
    }

    /// Also refuses to go on after about this many small operations. Unlike a clock, that is the same on every machine.
    pub fn impatient(limits: Limits, operations: u64) -> Budget {
        Budget { limits, patience: Some(operations), ..Budget::default() }
    }

    fn allow_more_work(&self) -> Result<()> {
        match self.patience {
            Some(0) => Err(Error::limit("The work on this answer takes too long, and was stopped.")),
            _ => Ok(()),
        }
    }

    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// Refuses a table of `rows` × `columns` cells that is past a limit.
    pub fn allow_table(&self, rows: usize, columns: usize) -> Result<()> {
        let cells = rows as u64 * columns as u64;
        // Cells are indexed by u32, whatever the user allows.
        let limit = self.limits.cells.min(u64::from(u32::MAX) - 1);
        if cells > limit {
            return Err(Error::limit(format!(
                "The automaton needs at least {} table cells, past the limit of {}.",
                grouped(cells),
                grouped(limit)
            )));
        }
        self.allow_memory(cells * 4, "The automaton")
    }

    /// The limit on cells also bounds work that keeps no table.
    pub fn allow_steps(&self, steps: u64) -> Result<()> {
        if steps > self.limits.cells {
            let limit = grouped(self.limits.cells);
            return Err(Error::limit(format!(
                "The work takes more steps than the limit of {limit} table cells allows."
            )));
        }
        self.allow_more_work()
    }

    pub fn allow_memory(&self, bytes: u64, what: &str) -> Result<()> {
        if bytes > self.limits.memory {
            let limit = grouped(self.limits.memory >> 20);
            return Err(Error::limit(format!("{what} needs more memory than the limit of {limit} MiB.")));
        }
        self.allow_more_work()
    }

    /// The least number of things of this size that `allow_memory` refuses.
    pub fn room_for(&self, bytes_each: u64) -> usize {
        usize::try_from(self.limits.memory / bytes_each + 1).unwrap_or(usize::MAX)
    }

    /// Later reports say that the work lies in this place.
    pub fn enter(&mut self, place: impl FnOnce() -> Option<String>) {
        if self.progress.is_some() {
            self.place = place();
        }
    }

    /// Notes `work` small operations done, with `count` of `what` found so far.
    #[inline]
    pub fn tick(&mut self, work: usize, what: &str, count: usize) {
        if let Some(patience) = &mut self.patience {
            *patience = patience.saturating_sub(work as u64);
        }
        if let Some(progress) = &mut self.progress {
            self.work_since_report = self.work_since_report.saturating_add(work);
            if self.work_since_report > 1 << 18 {
                self.work_since_report = 0;
                match &self.place {
                    Some(place) => progress(&format!("{what} in {place}"), count),
                    None => progress(what, count),
                }
            }
        }
    }
}
