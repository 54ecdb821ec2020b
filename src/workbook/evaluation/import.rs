//! Turns a file of any format into statements, or into a value.

use super::detect::format_of;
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
use crate::formats::productions::{Flavor, write_with_symbols};
use crate::formats::weighted::{alto, tiburon};
use crate::formats::xml::bundle::{Bundle, Sources};
use crate::formats::xml::{self, dtd, paths, places};
use crate::formats::{jflap, mona, newick, penn, timbuk};
use crate::workbook::syntax::block;
use crate::workbook::syntax::content::Content;
use crate::workbook::syntax::document::{self, Body, Document, VERSION, forest_statement};
use crate::workbook::syntax::passage::{Labels, Notation};
use crate::workbook::syntax::source_lines;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A file on its way in.
pub struct Import<'a> {
    text: &'a str,
    pub format: Content,
    /// Its path, and the files that it may refer to.
    pub sources: Sources<'a>,
    pub budget: Budget,
    /// On its reading.
    pub notes: Notes,
    /// Of the formulas and patterns that its value is built from.
    pub implicit_labels: Vec<ImplicitLabels>,
    /// A typo that the statements keep, so that the editor can show it. Its place is in the file.
    pub typo: Option<Error>,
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
        let mut notes = Notes::default();
        let format = format_of(file, text, &mut notes);
        Import {
            text,
            format,
            sources: Sources { file, ..Sources::default() },
            budget,
            notes,
            implicit_labels: Vec::new(),
            typo: None,
        }
    }

    /// Gives an error its place in the file, and the format that was tried.
    fn locate(&self, error: Error) -> Error {
        let error = error.in_file(self.sources.file, self.text);
        match self.format.title() {
            Some(title) if self.format != Content::Workbook => error.read_as(title),
            _ => error,
        }
    }

    /// The text of a workbook with the file's content. A workbook itself passes unchanged, typos and all.
    pub fn workbook(&mut self) -> Result<String> {
        match self.format {
            Content::Workbook => {
                document::check_version(self.text).map_err(|error| self.locate(error))?;
                Ok(self.text.into())
            }
            _ => Ok(format!("forestlab {VERSION}\n\n{}", self.statements(&Document::default())?)),
        }
    }

    /// A file that is no workbook as statements to add to `present`, under names that it does not have.
    /// They start with the notes on its reading, as comments.
    pub fn statements(&mut self, present: &Document) -> Result<String> {
        let statements = self.translate(present).map_err(|error| self.locate(error))?;
        Ok(self.notes.as_comments() + &statements)
    }

    fn translate(&mut self, present: &Document) -> Result<String> {
        let text = self.text;
        let stem = stem(self.sources.file);
        let name = |otherwise: &str| present.free_name(stem.as_deref().unwrap_or(otherwise));
        let tree = |forest: Forest| forest_statement(&name("tree"), &forest, &forest.text_among(&present.known_labels));
        Ok(match self.format {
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
            Content::Timbuk => self.ranked_statements(&name("A"), present)?,
            Content::Dtd => {
                self.find_typo();
                let mark = if self.typo.is_some() { places::mark(self.sources.file, 1) } else { String::new() };
                passage(Notation::DTD, &name("A"), &(mark + &self.bundle()?.text))
            }
            Content::Productions(notation) => {
                self.find_typo();
                passage(notation, &name("A"), text)
            }
            Content::Mona => {
                self.find_typo();
                passage(Notation::Mona, &name("F"), &self.program()?.text)
            }
            Content::Tiburon | Content::Alto => {
                let (notation, text) = self.without_weights()?;
                passage(notation, &name("A"), &text)
            }
        })
    }

    /// The notes on such a text belong to its statement, which will give them again.
    fn find_typo(&mut self) {
        let notes = self.notes.clone();
        self.typo = self.value("", &Alphabet::default()).err();
        self.notes = notes;
    }

    /// The file of Tiburon or Alto in our notation.
    fn without_weights(&mut self) -> Result<(Notation, String)> {
        Ok(if self.format == Content::Tiburon {
            (Notation::GRAMMAR, write_with_symbols(&tiburon::read(self.text, &mut self.notes)?, Flavor::Grammar))
        } else {
            (Notation::TOP_DOWN, write_with_symbols(&alto::read(self.text, &mut self.notes)?, Flavor::TopDown))
        })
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
            (Some(own), _) => {
                let text = if dtd::read(&own.text, &self.budget).is_ok() { own.text } else { own.with_places };
                passage(Notation::DTD, &present.free_name(&format!("{name}_dtd")), &text) + "\n"
            }
            (_, Some(system)) => {
                format!("# Its DTD is {}, which is not fetched.\n", system.replace(char::is_control, " "))
            }
            _ => String::new(),
        };
        Ok(preface + &source_lines::statement(name, &read.forest, &present.known_labels))
    }

    /// A statement for each automaton. A text with a typo stays whole.
    fn ranked_statements(&mut self, name: &str, present: &Document) -> Result<String> {
        let all = match timbuk::read_file(self.text) {
            Ok(all) => all,
            Err(error) if error.span().is_none() => return Err(error),
            Err(typo) => {
                self.typo = Some(self.locate(typo));
                Vec::new()
            }
        };
        if all.len() < 2 {
            return Ok(passage(Notation::RANKED, name, self.text));
        }
        let mut taken: FxHashSet<String> = present.names().map(String::from).collect();
        let mut statements = Vec::new();
        for (listed, _) in all {
            let wanted = listed.name.as_deref().and_then(as_name).unwrap_or(name.into());
            let name = free_name(&wanted, |name| taken.contains(name));
            statements.push(passage(Notation::RANKED, &name, &listed.text));
            taken.insert(name);
        }
        Ok(statements.join("\n"))
    }

    /// The one object in the file. Of several, the one called `name`.
    pub fn value(&mut self, name: &str, known: &Alphabet) -> Result<Value> {
        self.read_value(name, known).map_err(|error| self.locate(error))
    }

    fn read_value(&mut self, name: &str, known: &Alphabet) -> Result<Value> {
        let text = self.text;
        let file = self.sources.file;
        let labels = Labels { alphabet: known, in_use: known };
        Ok(match self.format {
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
                let schema = xml::check_characters(&bundle.text).and_then(|()| dtd::read(&bundle.text, &self.budget));
                Value::Model(Rc::new(schema.map_err(|error| bundle.locate(error))?))
            }
            Content::Tiburon | Content::Alto => {
                let (notation, text) = self.without_weights()?;
                notation.value(file, &text, labels, &mut self.budget, &mut self.notes).map_err(Error::without_span)?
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
        document.check_typos(file)?;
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

fn passage(notation: Notation, name: &str, text: &str) -> String {
    notation.statement(name, text.trim_end(), "") + "\n"
}
