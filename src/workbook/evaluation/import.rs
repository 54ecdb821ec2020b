//! Turns a file of any format into statements, or into a value.

use super::evaluate::Evaluator;
use super::gap_script::Script;
use super::operations::ImplicitLabels;
use super::value::{Value, WrittenForest};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::base::scanner::is_name;
use crate::base::{counted, free_name};
use crate::forest::{Alphabet, Forest, syntax};
use crate::formats::xml::bundle::{Bundle, Sources};
use crate::formats::xml::{self, paths};
use crate::formats::{jflap, mona, newick, penn, timbuk};
use crate::workbook::syntax::block;
use crate::workbook::syntax::content::{Content, content};
use crate::workbook::syntax::document::{self, Body, Document, VERSION, forest_statement};
use crate::workbook::syntax::passage::{Labels, Notation};
use crate::workbook::syntax::source_lines;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A file on its way in.
pub struct Import<'a> {
    pub text: &'a str,
    /// Its path, and the files that it may refer to.
    pub sources: Sources<'a>,
    pub budget: Budget,
    /// On its reading.
    pub notes: Notes,
    /// Of the formulas and patterns that its value is built from.
    pub implicit_labels: Vec<ImplicitLabels>,
}

/// Names the workbook that `file` was turned into, since an error's line is then not one of the file.
pub fn translation_of(file: &str) -> String {
    format!("{file} (as a workbook)")
}

/// `wanted` as an object's name, if it can be made one.
fn as_name(wanted: &str) -> Option<String> {
    Some(wanted.replace(|c: char| !c.is_alphanumeric(), "_")).filter(|name| is_name(name))
}

fn stem(path: &str) -> Option<String> {
    as_name(paths::file_name(path).rsplit_once('.')?.0)
}

fn none_called(name: &str, all: &[&str]) -> Error {
    Error::new(format!("The file holds {}, and none is called {name}. Use one of those names.", all.join(", ")))
}

impl<'a> Import<'a> {
    pub fn new(file: &'a str, text: &'a str, budget: Budget) -> Import<'a> {
        Import {
            text,
            sources: Sources { file, ..Sources::default() },
            budget,
            notes: Notes::default(),
            implicit_labels: Vec::new(),
        }
    }

    /// The text of a workbook with the file's content. A workbook itself passes unchanged, typos and all.
    pub fn workbook(&mut self) -> Result<String> {
        match content(self.text) {
            Content::Workbook => document::check_version(self.text).map(|()| self.text.into()),
            _ => Ok(format!("forestlab {VERSION}\n\n{}", self.statements(&Document::default())?)),
        }
    }

    /// A file that is no workbook as statements to add to `present`, under names that it does not have.
    /// They start with the notes on its reading, as comments.
    pub fn statements(&mut self, present: &Document) -> Result<String> {
        let text = self.text;
        let stem = stem(self.sources.file);
        let name = |otherwise: &str| present.free_name(stem.as_deref().unwrap_or(otherwise));
        let tree = |forest: Forest| forest_statement(&name("tree"), &forest, &forest.text_among(&present.known_labels));
        let statements = match content(text) {
            Content::Workbook => {
                return Err(Error::new("This is a workbook. Open it, or copy its statements into the text."));
            }
            Content::Foreign(refusal) => return Err(Error::new(refusal)),
            Content::Gap => self.script(present.names().map(String::from).collect())?.print(),
            Content::Jflap => {
                block::print(&name("A"), &jflap::read(text, &self.budget, &mut self.notes)?, &Default::default())
            }
            Content::Forest => {
                forest_statement(&present.free_name("f"), &syntax::parse(text, &present.known_labels)?, text.trim())
            }
            Content::Newick => tree(newick::read(text, &mut self.notes)?),
            Content::Penn => tree(penn::read(text, &mut self.notes)?),
            Content::Xml => self.document_statements(&name("document"), present)?,
            Content::Timbuk => ranked_statements(text, &name("A"), present)?,
            Content::Dtd => Notation::DTD.statement(&name("A"), self.bundle()?.text.trim_end(), "") + "\n",
            Content::Productions(notation) => notation.statement(&name("A"), text.trim_end(), "") + "\n",
            Content::Mona => Notation::Mona.statement(&name("F"), self.program()?.text.trim_end(), "") + "\n",
        };
        Ok(self.notes.as_comments() + &statements)
    }

    pub fn bundle(&self) -> Result<Bundle<'a>> {
        Bundle::new(self.sources.file, self.text, self.sources.supplied)
    }

    /// A MONA program with the files that it includes.
    fn program(&self) -> Result<Bundle<'a>> {
        Bundle::following(mona::included_files, self.sources.file, self.text, self.sources.supplied)
    }

    fn script(&mut self, taken: FxHashSet<String>) -> Result<Script<'_>> {
        let script = Script::translate(self.text, taken, &self.budget)?;
        if script.left_out > 0 {
            let left_out = counted(script.left_out, "GAP statement");
            self.notes.add(format!("{left_out} had no counterpart here. The workbook's text keeps each as a comment."));
        }
        Ok(script)
    }

    fn document_statements(&mut self, name: &str, present: &Document) -> Result<String> {
        // The DTD that the document names, or else the latest one.
        let dtds = present.names().filter_map(|name| Some((name, present.passage(name)?)));
        let dtds = dtds.filter(|(_, (notation, _))| *notation == Notation::DTD);
        let dtd = dtds.max_by_key(|(name, _)| self.text.contains(&format!("{name}.dtd"))).map(|(_, (_, text))| text);
        let read = xml::document::read(self.text, Sources { dtd, ..self.sources }, &mut self.notes)?;
        let preface = match (read.dtd, read.system) {
            (Some(dtd), _) => Notation::DTD.statement(&present.free_name(&format!("{name}_dtd")), &dtd.text, "") + "\n\n",
            (_, Some(system)) => {
                format!("# Its DTD is {}, which is not fetched.\n", system.replace(char::is_control, " "))
            }
            _ => String::new(),
        };
        Ok(preface + &source_lines::statement(name, &read.forest, &present.known_labels))
    }

    /// Fails as the file's statements would, but with the error's place in the file.
    pub fn check(&mut self) -> Result<()> {
        match content(self.text) {
            Content::Timbuk => timbuk::read_file(self.text).map(drop),
            Content::Dtd | Content::Mona | Content::Productions(_) => self.value("", &Alphabet::default()).map(drop),
            _ => Ok(()),
        }
    }

    /// The one object in the file. Of several, the one called `name`.
    pub fn value(&mut self, name: &str, known: &Alphabet) -> Result<Value> {
        let text = self.text;
        let file = self.sources.file;
        let labels = Labels { alphabet: known, in_use: known };
        Ok(match content(text) {
            Content::Foreign(refusal) => return Err(Error::new(refusal)),
            Content::Workbook => self.value_in(name, file, text.into())?,
            Content::Forest => {
                Value::Forest(WrittenForest { forest: Rc::new(syntax::parse(text, known)?), text: Some(text.into()) })
            }
            Content::Newick => newick::read(text, &mut self.notes)?.into(),
            Content::Penn => penn::read(text, &mut self.notes)?.into(),
            Content::Xml => xml::document::read(text, self.sources, &mut self.notes)?.forest.into(),
            Content::Jflap => jflap::read(text, &self.budget, &mut self.notes)?.into(),
            Content::Timbuk => self.ranked_value(name)?,
            Content::Dtd => {
                let bundle = self.bundle()?;
                let value = Notation::DTD.value(file, &bundle.text, labels, &mut self.budget, &mut self.notes);
                value.map_err(|error| bundle.locate(error))?
            }
            Content::Productions(notation) => notation.value(file, text, labels, &mut self.budget, &mut self.notes)?,
            Content::Mona => {
                let bundle = self.program()?;
                let value = Notation::Mona.value(file, &bundle.text, labels, &mut self.budget, &mut self.notes);
                value.map_err(|error| bundle.locate(error))?
            }
            Content::Gap => {
                let script = self.script(FxHashSet::default())?;
                // A large table need not pass through workbook text.
                match script.only_automaton().cloned().ok_or_else(|| script.print()) {
                    Ok(automaton) => block::language(name, &automaton, &mut self.budget)?.into(),
                    Err(statements) => self.value_in(name, &translation_of(file), statements.into())?,
                }
            }
        })
    }

    fn ranked_value(&mut self, name: &str) -> Result<Value> {
        let mut all = timbuk::read_file(self.text)?;
        let names: Vec<&str> = all.iter().map(|(listed, _)| listed.name.as_deref().unwrap_or("")).collect();
        let chosen = names.iter().position(|&own| names.len() == 1 || as_name(own).as_deref() == Some(name));
        let (listed, notes) = all.swap_remove(chosen.ok_or_else(|| none_called(name, &names))?);
        self.notes.extend(&notes);
        Ok(listed.automaton.into())
    }

    fn value_in(&mut self, name: &str, file: &str, workbook: Rc<str>) -> Result<Value> {
        let document = Rc::new(Document::parse(workbook));
        document.errors.first().map_or(Ok(()), |error| Err(error.clone().in_file(file, &document.text)))?;
        let all: Vec<&str> = document.names().collect();
        let is_written = |name: &&str| document.find(name).is_some_and(|found| !matches!(found.body, Body::Let(_)));
        let written: Vec<&str> = document.names().filter(is_written).collect();
        if let Some(error) = document.left_out(name).filter(|_| !all.contains(&name)) {
            return Err(error);
        }
        let chosen = match (all.as_slice(), written.as_slice()) {
            _ if all.contains(&name) => name,
            ([only], _) | (_, [only]) => only,
            ([], _) => return Err(Error::new("The file holds no forest and no automaton.")),
            _ => return Err(none_called(name, &all)),
        };
        let mut evaluator = Evaluator::new(file, document.clone());
        evaluator.budget = std::mem::take(&mut self.budget);
        let noted = evaluator.noted(chosen)?;
        self.notes.extend(&noted.notes);
        self.implicit_labels = noted.implicit_labels;
        Ok(noted.value)
    }
}

/// A statement for each automaton. A text with a typo stays whole, so that the editor can show where that is.
fn ranked_statements(text: &str, name: &str, present: &Document) -> Result<String> {
    let statement = |name: &str, text: &str| Notation::RANKED.statement(name, text.trim_end(), "") + "\n";
    let all = match timbuk::read_file(text) {
        Ok(all) if all.len() > 1 => all,
        Err(error) if error.span().is_none() => return Err(error),
        _ => return Ok(statement(name, text)),
    };
    let mut taken: FxHashSet<String> = present.names().map(String::from).collect();
    let mut statements = Vec::new();
    for (listed, _) in all {
        let wanted = listed.name.as_deref().and_then(as_name).unwrap_or(name.into());
        let name = free_name(&wanted, |name| taken.contains(name));
        statements.push(statement(&name, &listed.text));
        taken.insert(name);
    }
    Ok(statements.join("\n"))
}
