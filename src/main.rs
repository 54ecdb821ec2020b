//! The command line.

mod cli;

use clap::{Args, CommandFactory, Parser, ValueEnum};
use forestlab::{Format, Limits, Workbook};
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const AFTER_HELP: &str = "\
Examples:
  forestlab examples b > b.fl
  forestlab eval 'minimize(B)' --in b.fl
  forestlab eval 'accepts(A, \"a(a+a)\")' --let A=automaton.g --json
  forestlab eval 'path(\"ab*a\")' --alphabet a,b --as svg > path.svg
  forestlab check b.fl
  forestlab mark exercise.fl submissions/ > marks.csv

Exit status: 0 a value, or a verdict that holds; 1 a verdict that does not hold; 2 bad input; 3 a limit was reached.";

/// Evaluates expressions on forests and forest automata, and checks workbooks.
#[derive(Parser)]
#[command(name = "forestlab", version, after_help = AFTER_HELP)]
enum Command {
    /// Print the value of an expression
    Eval(Eval),
    /// Run the assertions of workbooks
    Check {
        #[arg(required = true, value_name = "WORKBOOK")]
        workbooks: Vec<PathBuf>,
        #[command(flatten)]
        limits: LimitOptions,
    },
    /// Mark submissions to an exercise, and print the marks as CSV
    Mark {
        /// The teacher's workbook, or a copy as it was handed out
        exercise: PathBuf,
        /// Students' workbooks, or folders of them
        #[arg(required = true, value_name = "SUBMISSION")]
        submissions: Vec<PathBuf>,
        #[command(flatten)]
        limits: LimitOptions,
    },
    /// List the example workbooks, or print one
    Examples { name: Option<String> },
    /// Print a script with which a shell completes this command
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
#[command(after_help = AFTER_HELP)]
struct Eval {
    #[arg(value_name = "EXPR")]
    expression: String,
    /// The workbook whose names the expression uses; - is standard input
    #[arg(long = "in", value_name = "WORKBOOK")]
    workbook: Option<PathBuf>,
    /// Name the forest or automaton in a file; its format is told by its content
    #[arg(long = "let", value_name = "NAME=FILE", value_parser = binding)]
    bindings: Vec<(String, PathBuf)>,
    /// A file that a DTD of --let refers to; none is opened otherwise
    #[arg(long = "entity", value_name = "FILE")]
    entities: Vec<PathBuf>,
    /// The labels that constructors such as trees() use
    #[arg(long, value_name = "a,b")]
    alphabet: Option<String>,
    /// Print JSON
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Print in this format
    #[arg(long = "as", value_name = "FORMAT")]
    format: Option<FormatName>,
    #[command(flatten)]
    limits: LimitOptions,
}

#[derive(Args)]
struct LimitOptions {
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

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Fl,
    Gap,
    Timbuk,
    Svg,
    Tikz,
    Dot,
    Csv,
    Latex,
}

/// Of several outcomes, the later one here is reported.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Holds,
    Fails,
    Limit,
    BadInput,
}

fn main() -> ExitCode {
    let status = match Command::parse() {
        Command::Eval(options) => eval(&options).unwrap_or_else(|status| status),
        Command::Check { workbooks, limits } => workbooks
            .iter()
            .map(|path| check(path, &limits).unwrap_or_else(|status| status))
            .fold(Status::Holds, Status::max),
        Command::Mark { exercise, submissions, limits } => {
            cli::mark::mark(&exercise, &submissions, &limits).unwrap_or_else(|status| status)
        }
        Command::Examples { name } => cli::examples::examples(name.as_deref()).unwrap_or_else(|status| status),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "forestlab", &mut script);
            print(&String::from_utf8_lossy(&script)).err().unwrap_or(Status::Holds)
        }
    };
    ExitCode::from(match status {
        Status::Holds => 0,
        Status::Fails => 1,
        Status::BadInput => 2,
        Status::Limit => 3,
    })
}

fn binding(argument: &str) -> Result<(String, PathBuf), &'static str> {
    argument
        .split_once('=')
        .map(|(name, file)| (name.into(), file.into()))
        .ok_or("write NAME=FILE, as in A=automaton.g")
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

fn print(text: &str) -> Result<(), Status> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("The output cannot be written: {error}");
            Err(Status::BadInput)
        }
        _ => Ok(()),
    }
}

fn open(path: Option<&Path>, options: &LimitOptions) -> Result<Workbook, Status> {
    let mut workbook = match path {
        Some(path) => Workbook::read(&path.to_string_lossy(), &read(path)?).map_err(report)?,
        None => Workbook::default(),
    };
    workbook.set_limits(options.limits());
    Ok(workbook)
}

fn eval(options: &Eval) -> Result<Status, Status> {
    let mut workbook = open(options.workbook.as_deref(), &options.limits)?;
    if let Some(labels) = &options.alphabet {
        workbook.set_alphabet(labels).map_err(report)?;
    }
    for path in &options.entities {
        workbook.supply(&path.to_string_lossy(), &read(path)?).map_err(report)?;
    }
    for (name, path) in &options.bindings {
        workbook.bind(name, &path.to_string_lossy(), &read(path)?).map_err(report)?;
    }
    let format = match options.format {
        None if options.json => Format::Json,
        None => Format::Text,
        Some(FormatName::Fl) => Format::Workbook,
        Some(FormatName::Gap) => Format::Gap,
        Some(FormatName::Timbuk) => Format::Timbuk,
        Some(FormatName::Svg) => Format::Svg,
        Some(FormatName::Tikz) => Format::Tikz,
        Some(FormatName::Dot) => Format::Dot,
        Some(FormatName::Csv) => Format::Csv,
        Some(FormatName::Latex) => Format::Latex,
    };
    let output = workbook.evaluate(&options.expression, format).map_err(report)?;
    print(&output.text)?;
    Ok(if output.holds == Some(false) { Status::Fails } else { Status::Holds })
}

fn check(path: &Path, limits: &LimitOptions) -> Result<Status, Status> {
    let (mut status, mut held, mut failed, mut errors) = (Status::Holds, 0, 0, 0);
    for outcome in open(Some(path), limits)?.check() {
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
