//! Tells a file's format by its content, and turns it into a workbook.

use super::block;
use super::chunks::opening_keyword;
use super::document::{self, Body, Document, VERSION};
use super::evaluate::Evaluator;
use super::gap_script::Script;
use super::output::forest_statement;
use super::passage::{Labels, Notation};
use super::value::{Value, WrittenForest};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::base::scanner::{Scanner, is_name};
use crate::forest::{Alphabet, syntax};
use crate::formats::gap::syntax as gap;
use crate::formats::{mona, timbuk, xml};
use rustc_hash::FxHashSet;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Workbook,
    Gap,
    Forest,
    Xml,
    /// The whole text of one passage.
    Passage(Notation),
}

pub fn content(text: &str) -> Content {
    if document::after_version_keyword(text).is_some() {
        Content::Workbook
    } else if let Some(is_document) = xml::is_document(text) {
        if is_document { Content::Xml } else { Content::Passage(Notation::Dtd) }
    } else if timbuk::looks_like_timbuk(text) {
        Content::Passage(Notation::Ranked)
    } else if mona::looks_like_mona(text) {
        Content::Passage(Notation::Mona)
    } else if text.lines().any(|line| opening_keyword(line).is_some()) && !text.contains("gap>") {
        Content::Workbook
    } else if gap::looks_like_gap(text) {
        Content::Gap
    } else if Scanner::new(text).peek_past_lines().is_none() || text.lines().any(|line| opening_keyword(line).is_some())
    {
        Content::Workbook
    } else {
        Content::Forest
    }
}

/// The text of a workbook with the file's content. A workbook itself passes unchanged, typos and all.
pub fn to_workbook(file: &str, text: &str, budget: &Budget, notes: &mut Notes) -> Result<String> {
    match content(text) {
        Content::Workbook => document::check_version(text).map(|()| text.into()),
        _ => Ok(format!("forestlab {VERSION}\n\n{}", to_statements(file, text, &Document::default(), budget, notes)?)),
    }
}

/// A file that is no workbook as statements to add to `document`, under names that it does not have.
/// They start with the notes on its reading, as comments.
pub fn to_statements(
    file: &str,
    text: &str,
    document: &Document,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<String> {
    let statements = translate(file, text, document, budget, notes)?;
    Ok(notes.as_comments() + &statements)
}

fn translate(file: &str, text: &str, document: &Document, budget: &Budget, _notes: &mut Notes) -> Result<String> {
    let stem = file.rsplit(['/', '\\']).next().and_then(|name| Some(name.rsplit_once('.')?.0)).unwrap_or("");
    let stem = Some(stem.replace(|c: char| !c.is_alphanumeric(), "_")).filter(|stem| is_name(stem));
    let name = |otherwise: &str| document.free_name(stem.as_deref().unwrap_or(otherwise));
    Ok(match content(text) {
        Content::Workbook => {
            return Err(Error::new("This is a workbook. Open it, or copy its statements into the text."));
        }
        Content::Gap => Script::translate(text, document.names().map(String::from).collect(), budget)?.print(),
        Content::Forest => {
            forest_statement(&document.free_name("f"), &syntax::parse(text, &Alphabet::default())?, text.trim())
        }
        Content::Passage(notation) => {
            notation.statement(&name(if notation.is_logical() { "F" } else { "A" }), text.trim_end(), "") + "\n"
        }
        Content::Xml => {
            let (xml::document::Document { forest, system, dtd }, name) =
                (xml::document::read(text)?, name("document"));
            let note = system.map(|system| {
                format!("# Its DTD is {}, which is not fetched.\n", system.replace(char::is_control, " "))
            });
            let dtd =
                dtd.map(|dtd| Notation::Dtd.statement(&document.free_name(&format!("{name}_dtd")), &dtd, "") + "\n\n");
            dtd.or(note).unwrap_or_default()
                + &forest_statement(&name, &forest, &forest.text_among(&document.known_labels))
        }
    })
}

/// Names the workbook that `file` was turned into, since an error's line is then not one of the file.
pub fn translation_of(file: &str) -> String {
    format!("{file} (as a workbook)")
}

/// The one object in a file. Of several, the one called `name`.
pub fn to_value(
    name: &str,
    file: &str,
    text: &str,
    known: &Alphabet,
    budget: Budget,
    notes: &mut Notes,
) -> Result<Value> {
    let (file, workbook): (String, Rc<str>) = match content(text) {
        Content::Forest => {
            return Ok(Value::Forest(WrittenForest {
                forest: Rc::new(syntax::parse(text, known)?),
                text: Some(text.into()),
            }));
        }
        Content::Passage(notation) => {
            return notation.value(file, text, Labels { alphabet: known, in_use: known }, &mut { budget }, notes);
        }
        Content::Xml => return Ok(xml::document::read(text)?.forest.into()),
        Content::Workbook => (file.into(), text.into()),
        Content::Gap => {
            let script = Script::translate(text, FxHashSet::default(), &budget)?;
            // A large table need not pass through workbook text.
            if let Some(automaton) = script.only_automaton().cloned() {
                return block::language(name, &automaton, &mut { budget }).map(Value::Language);
            }
            (translation_of(file), script.print().into())
        }
    };
    let document = Rc::new(Document::parse(workbook));
    document.errors.first().map_or(Ok(()), |error| Err(error.clone().in_file(&file, &document.text)))?;
    let is_written = |name: &&str| document.find(name).is_some_and(|statement| !matches!(statement.body, Body::Let(_)));
    let (all, written): (Vec<&str>, Vec<&str>) =
        (document.names().collect(), document.names().filter(is_written).collect());
    let chosen = match (all.as_slice(), written.as_slice()) {
        _ if all.contains(&name) => name,
        ([only], _) | (_, [only]) => only,
        ([], _) => return Err(Error::new("The file holds no forest and no automaton.")),
        _ => {
            return Err(Error::new(format!(
                "The file holds {}, and none is called {name}. Use one of those names.",
                all.join(", ")
            )));
        }
    };
    let mut evaluator = Evaluator::new(&file, document.clone());
    evaluator.budget = budget;
    let noted = evaluator.noted(chosen)?;
    notes.extend(&noted.notes);
    Ok(noted.value)
}
