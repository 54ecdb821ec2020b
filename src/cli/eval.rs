//! `forestlab eval`: the value of one expression.

use super::{LimitOptions, Status, open, print, read, report};
use clap::{Args, ValueEnum};
use forestlab::Format;
use std::path::PathBuf;

#[derive(Args)]
pub struct Eval {
    #[arg(value_name = "EXPR")]
    expression: String,
    /// The workbook whose names the expression uses; - is standard input
    #[arg(long = "in", value_name = "WORKBOOK")]
    workbook: Option<PathBuf>,
    /// Name the forest or automaton in a file; its format is told by its extension, or else by its content
    #[arg(long = "let", value_name = "NAME=FILE", value_parser = binding)]
    bindings: Vec<(String, PathBuf)>,
    /// A file that a DTD, a document or a MONA program of --let refers to; none is opened otherwise
    #[arg(long = "entity", value_name = "FILE", requires = "bindings")]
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
    Beamer,
    Html,
}

fn binding(argument: &str) -> Result<(String, PathBuf), &'static str> {
    argument
        .split_once('=')
        .map(|(name, file)| (name.into(), file.into()))
        .ok_or("write NAME=FILE, as in A=automaton.g")
}

pub fn eval(options: &Eval) -> Result<Status, Status> {
    let mut workbook = open(options.workbook.as_deref(), &options.limits)?;
    if let Some(labels) = &options.alphabet {
        workbook.set_alphabet(labels).map_err(report)?;
    }
    for path in &options.entities {
        workbook.supply(&path.to_string_lossy(), &read(path)?).map_err(report)?;
    }
    // A document may need the entities of its DTD.
    let mut bindings: Vec<_> = options.bindings.iter().collect();
    bindings.sort_by_key(|(_, path)| path.extension().is_none_or(|extension| extension != "dtd"));
    for (name, path) in bindings {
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
        Some(FormatName::Beamer) => Format::Beamer,
        Some(FormatName::Html) => Format::Html,
    };
    let output = workbook.evaluate(&options.expression, format).map_err(report)?;
    print(&output.text)?;
    if options.format.is_some() {
        output.notes.iter().for_each(|note| eprintln!("Note: {note}"));
    }
    Ok(match output.holds {
        Some(false) => Status::Fails,
        None if output.is_open => Status::Open,
        _ => Status::Holds,
    })
}
