//! The commands, and how each reads, prints and ends.

pub mod check;
pub mod eval;
pub mod examples;
pub mod mark;

use clap::Args;
use forestlab::{Limits, Workbook};
use std::io::{ErrorKind, Read, Write};
use std::path::Path;

#[derive(Args)]
pub struct LimitOptions {
    /// The most table cells of one automaton
    #[arg(long, value_name = "N", default_value_t = Limits::default().cells)]
    max_cells: u64,
    /// The most memory of one computation
    #[arg(long, value_name = "MIB", default_value_t = Limits::default().memory >> 20)]
    max_memory: u64,
}

impl LimitOptions {
    fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        (limits.cells, limits.memory) = (self.max_cells, self.max_memory.saturating_mul(1 << 20));
        limits
    }
}

/// Of several outcomes, the later one here is reported.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Holds,
    Fails,
    Limit,
    BadInput,
    Open,
}

fn report(error: forestlab::Error) -> Status {
    eprintln!("{error}");
    if error.is_limit() { Status::Limit } else { Status::BadInput }
}

fn load(path: &Path) -> std::io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path == Path::new("-") { Box::new(std::io::stdin()) } else { Box::new(std::fs::File::open(path)?) };
    let mut bytes = Vec::new();
    // A little past the limit on files is enough for the reader to refuse it.
    source.take(65 << 20).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn read(path: &Path) -> Result<Vec<u8>, Status> {
    load(path).map_err(|error| {
        eprintln!("{}: cannot be read: {error}", path.display());
        Status::BadInput
    })
}

pub fn print(text: &str) -> Result<(), Status> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("The output cannot be written: {error}");
            Err(Status::BadInput)
        }
        _ => Ok(()),
    }
}

fn open(path: Option<&Path>, options: &LimitOptions) -> Result<Workbook, Status> {
    let Some(path) = path else {
        let mut empty = Workbook::default();
        empty.set_limits(options.limits());
        return Ok(empty);
    };
    Workbook::read_within(&path.to_string_lossy(), &read(path)?, options.limits()).map_err(report)
}
