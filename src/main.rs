//! The command line.

mod cli;

use clap::{CommandFactory, Parser};
use cli::check::check;
use cli::eval::{Eval, eval};
use cli::mark::{Mark, mark};
use cli::{LimitOptions, Status, print};
use std::path::PathBuf;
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
    #[command(after_help = AFTER_HELP)]
    Eval(Eval),
    /// Run the assertions of workbooks
    Check {
        #[arg(required = true, value_name = "WORKBOOK")]
        workbooks: Vec<PathBuf>,
        #[command(flatten)]
        limits: LimitOptions,
    },
    /// Mark submissions to an exercise or a sheet, and print the marks as CSV
    Mark(Mark),
    /// List the example workbooks, or print one
    Examples { name: Option<String> },
    /// Print a script with which a shell completes this command
    Completions { shell: clap_complete::Shell },
}

fn main() -> ExitCode {
    let status = match Command::parse() {
        Command::Eval(options) => eval(&options).unwrap_or_else(|status| status),
        Command::Check { workbooks, limits } => workbooks
            .iter()
            .map(|path| check(path, &limits).unwrap_or_else(|status| status))
            .fold(Status::Holds, Status::max),
        Command::Mark(options) => mark(&options).unwrap_or_else(|status| status),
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
        Status::Open => 4,
    })
}
