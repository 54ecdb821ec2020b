//! The public interface. It is promised to every later release, so it stays small.

use crate::base::budget::{Budget, Limits};
use crate::base::decode::decode;
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::base::scanner::{NAME_RULE, Scanner, is_name};
use crate::course::exercise::Exercise;
use crate::course::{handout, marking};
use crate::draw::automaton::Arrangement;
use crate::forest::Alphabet;
use crate::formats::xml::dtd;
use crate::workbook::evaluate::Evaluator;
use crate::workbook::expression::Expression;
use crate::workbook::import::{self, Content};
use crate::workbook::output::{self, Format};
use crate::workbook::passage::Notation;
use crate::workbook::sheet::EXERCISE;
use crate::workbook::{Body, Document, Noted, Value, fact};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Named forests, automata and derived values. The default one is empty. It stays on the thread that made it.
#[derive(Default)]
pub struct Workbook {
    evaluator: Evaluator,
    /// The files that DTDs refer to, each with its name.
    supplied: Vec<(String, String)>,
    /// On the reading of a file of another format.
    notes: Notes,
}

impl std::fmt::Debug for Workbook {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Workbook").field("file", &self.evaluator.file()).finish_non_exhaustive()
    }
}

/// The value of an expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Output {
    /// The value in the format asked for, ending in a line break.
    pub text: String,
    /// If the value is a verdict, whether it holds.
    pub holds: Option<bool>,
    /// Sentences on what may surprise, such as a guess made in reading. Text and JSON hold them too.
    pub notes: Vec<String>,
}

/// The outcome of one `assert`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Assertion {
    /// Its line, counted from 1.
    pub line: usize,
    /// The expression as written.
    pub source: String,
    /// Whether it holds.
    pub holds: bool,
    /// Why, in a sentence.
    pub reason: String,
    /// Sentences on what may surprise, such as a guess made in reading.
    pub notes: Vec<String>,
}

/// The outcome of one submission to an exercise.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mark {
    /// Whether the answer is right.
    pub is_right: bool,
    /// Why, in a sentence or two.
    pub reason: String,
}

impl Workbook {
    /// Reads a workbook, or a file of another format as one, in UTF-8, UTF-16 or Windows-1252. `file` names it in errors.
    pub fn read(file: &str, bytes: &[u8]) -> Result<Workbook, Error> {
        Workbook::read_within(file, bytes, Limits::default())
    }

    /// As [`Workbook::read`], with limits that hold for the reading too.
    pub fn read_within(file: &str, bytes: &[u8], limits: Limits) -> Result<Workbook, Error> {
        let mut text = decode(bytes).map_err(|error| error.in_file(file, ""))?;
        let (content, mut file) = (import::content(&text), file.to_owned());
        let mut notes = Notes::default();
        if !matches!(content, Content::Workbook | Content::Forest) {
            let locate = |error: Error| error.in_file(&file, &text);
            if let Content::Passage(_) = content {
                import::to_value("", &file, &text, &Alphabet::default(), Budget::new(limits), &mut Notes::default())
                    .map_err(locate)?;
            }
            text = import::to_workbook(&file, &text, &Budget::new(limits), &mut notes).map_err(locate)?;
            file = import::translation_of(&file);
        }
        let document = Document::parse(text);
        document.errors.first().map_or(Ok(()), |error| Err(error.clone().in_file(&file, &document.text)))?;
        let mut workbook =
            Workbook { evaluator: Evaluator::new(&file, Rc::new(document)), supplied: Vec::new(), notes };
        workbook.set_limits(limits);
        Ok(workbook)
    }

    /// Bounds later computations.
    pub fn set_limits(&mut self, limits: Limits) {
        self.evaluator.budget = Budget::new(limits);
        self.evaluator.forget_values();
    }

    /// Sets the labels that constructors such as `trees()` use, written as after `alphabet`: `a, b`.
    pub fn set_alphabet(&mut self, labels: &str) -> Result<(), Error> {
        let mut scanner = Scanner::new(labels);
        let words = fact::names(&mut scanner, "a label").and_then(|words| scanner.expect_line_end().map(|()| words));
        let words = words.map_err(|error| error.in_file("alphabet", labels))?;
        self.evaluator.set_alphabet(Alphabet::of(words.iter().map(|word| &word.text)));
        Ok(())
    }

    /// Hands a file to the DTDs that are bound later. It serves each external entity with the same file name;
    /// of several such files, a DTD takes the one whose path is nearest to its own.
    pub fn supply(&mut self, file: &str, bytes: &[u8]) -> Result<(), Error> {
        self.supplied.push((file.into(), decode(bytes).map_err(|error| error.in_file(file, ""))?));
        Ok(())
    }

    /// Gives `name` to the forest or automaton in a file, whose format is told by its content.
    pub fn bind(&mut self, name: &str, file: &str, bytes: &[u8]) -> Result<(), Error> {
        if !is_name(name) {
            return Err(Error::new(format!("`{name}` is no name. {NAME_RULE}")));
        }
        let text = decode(bytes).map_err(|error| error.in_file(file, ""))?;
        let is_dtd = import::content(&text) == Content::Passage(Notation::Dtd);
        let bundle = dtd::Bundle::new(file, &text, if is_dtd { &self.supplied } else { &[] })?;
        let budget = Budget::new(self.evaluator.budget.limits());
        let mut notes = Notes::default();
        let value = import::to_value(name, file, &bundle.text, &self.evaluator.known_labels(), budget, &mut notes)
            .map_err(|error| bundle.locate(error))?;
        self.evaluator.bind(name, Noted { notes, ..value.into() });
        Ok(())
    }

    /// Evaluates an expression and writes its value.
    pub fn evaluate(&mut self, expression: &str, format: Format) -> Result<Output, Error> {
        let locate = |error: Error| error.in_file("expression", expression);
        let parsed = Expression::parse(expression).map_err(locate)?;
        let mut noted = self.evaluator.evaluate(&parsed).map_err(locate)?;
        noted.notes.extend(&self.notes);
        let name = parsed.name().unwrap_or(if matches!(noted.value, Value::Forest(_)) { "f" } else { "A" });
        let drawn = parsed
            .name()
            .filter(|name| !self.evaluator.is_bound(name))
            .and_then(|name| self.evaluator.document().block(name));
        let arrangement = drawn.map_or_else(Arrangement::default, |block| block.arrangement.clone());
        let text = output::write_noted(&noted, name, &arrangement, format, &mut self.evaluator.budget)?;
        let holds = if let Value::Verdict(verdict) = noted.value { Some(verdict.holds) } else { None };
        Ok(Output { text, holds, notes: noted.notes.into() })
    }

    /// The text of a student's copy of this workbook's exercise. Fails if the exercise cannot be set.
    /// Only the workbook's text counts, and not what was bound to it.
    pub fn handout(&self) -> Result<String, Error> {
        let text = marking::teacher_of(&self.evaluator).and_then(|mut teacher| handout::hand_out(&mut teacher));
        text.map_err(|error| self.evaluator.locate(error))
    }

    /// Marks a submission to this workbook's exercise. What the submission says of the task or its solution is ignored.
    pub fn mark(&self, submission: &mut Workbook) -> Result<Mark, Error> {
        let verdict = marking::mark(&mut marking::teacher_of(&self.evaluator)?, &mut submission.evaluator)?;
        Ok(Mark { is_right: verdict.holds, reason: verdict.reason.to_string() })
    }

    /// Evaluates every statement. Gives each assertion's outcome and each distinct error, in the order of the text.
    pub fn check(&mut self) -> Vec<Result<Assertion, Error>> {
        let document = self.evaluator.document().clone();
        let (mut outcomes, mut line, mut counted_to) = (Vec::new(), 1, 0);
        let mut seen = FxHashSet::default();
        for (number, statement) in document.statements.iter().enumerate() {
            line += document.text[counted_to..statement.span.start].matches('\n').count();
            counted_to = statement.span.start;
            let outcome = match &statement.body {
                Body::Assert(expression) => self.evaluator.assertion(number).map(|verdict| {
                    let source = document.text[expression.span.clone()].to_owned();
                    let notes = self.evaluator.noted_statement(number).map(|noted| noted.notes).unwrap_or_default();
                    let reason = verdict.reason.to_string();
                    Some(Assertion { line, source, holds: verdict.holds, reason, notes: notes.into() })
                }),
                Body::Let(_) | Body::Automaton(_) | Body::Passage(_) => self.evaluator.statement(number).map(|_| None),
                Body::Sheet(sheet) if sheet.keyword == EXERCISE => {
                    Exercise::required(&document).map(|_| None).map_err(|error| self.evaluator.locate(error))
                }
                _ => Ok(None),
            };
            let is_repeat = outcome.as_ref().is_err_and(|error| !seen.insert(error.to_string()));
            outcomes.extend(outcome.transpose().filter(|_| !is_repeat));
        }
        outcomes
    }
}
