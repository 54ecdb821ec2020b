//! The public interface. It is promised to every later release, so it stays small.

use crate::base::budget::{Budget, Limits};
use crate::base::decode::decode;
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::base::scanner::{NAME_RULE, Scanner, is_name};
use crate::course::exercise::{ANSWER, Exercise};
use crate::course::grading::Grader;
use crate::course::handout::{self, Purpose};
use crate::course::results::{CsvStyle, Outcome};
use crate::course::sheet::Sheet;
use crate::course::submissions::Submission;
use crate::course::{lesson, marking};
use crate::forest::Alphabet;
use crate::formats::xml::bundle::{Sources, Supplied};
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::evaluation::import::Import;
use crate::workbook::evaluation::opened::Opened;
use crate::workbook::evaluation::output::{self, Format};
use crate::workbook::syntax::card::{EXERCISE, LESSON};
use crate::workbook::syntax::content::Content;
use crate::workbook::syntax::expression::Expression;
use crate::workbook::syntax::fact;
use crate::workbook::{Body, Noted, Value};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use std::io;

/// Named forests, automata and derived values. The default one is empty. It stays on the thread that made it.
#[derive(Default)]
pub struct Workbook {
    evaluator: Evaluator,
    /// The files that DTDs and documents may refer to.
    supplied: Vec<Supplied>,
    /// The text of the DTD that was bound last, for the entities of documents.
    latest_dtd: Option<String>,
    /// On the reading of a file of another format.
    notes: Notes,
    /// Whether it was read from a file of another format.
    is_translated: bool,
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
    /// Whether the expression asks a question that no known test settles.
    pub is_open: bool,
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

/// The marks of a class.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClassMarks {
    /// A row for each file.
    pub csv: String,
    /// The files and folders that got no row, since an operating system or an editor made them.
    pub skipped: Vec<String>,
}

impl Workbook {
    /// Reads a workbook, or a file of another format as one, in UTF-8, UTF-16, Windows-1252 or the encoding that
    /// its markup declares. `file` names it in errors, and its extension says which format to try first.
    pub fn read(file: &str, bytes: &[u8]) -> Result<Workbook, Error> {
        Workbook::read_within(file, bytes, Limits::default())
    }

    /// As [`Workbook::read`], with limits that hold for the reading too.
    pub fn read_within(file: &str, bytes: &[u8], limits: Limits) -> Result<Workbook, Error> {
        let mut notes = Notes::default();
        let text = decode(file, bytes, &mut notes)?;
        let Opened { file, document, is_translated } = Opened::new(file, text, limits, &mut notes)?;
        document.check_typos(&file)?;
        let mut workbook =
            Workbook { evaluator: Evaluator::new(&file, document), notes, is_translated, ..Workbook::default() };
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
        self.evaluator.set_alphabet(Alphabet::of_words(&words));
        Ok(())
    }

    /// Hands a file to the DTDs and documents that are bound later. It serves an external entity with the same
    /// file name. Of several such files, the one whose path fits best is taken.
    pub fn supply(&mut self, file: &str, bytes: &[u8]) -> Result<(), Error> {
        let text = decode(file, bytes, &mut self.notes)?.into();
        self.supplied.push(Supplied { path: file.into(), text });
        Ok(())
    }

    /// Gives `name` to the forest or automaton in a file, whose format is told by its extension, or else by its content.
    pub fn bind(&mut self, name: &str, file: &str, bytes: &[u8]) -> Result<(), Error> {
        if !is_name(name) {
            return Err(Error::new(format!("`{name}` is no name. {NAME_RULE}")));
        }
        let mut notes = Notes::default();
        let text = decode(file, bytes, &mut notes)?;
        let mut import = Import::new(file, &text, Budget::new(self.evaluator.budget.limits()));
        import.sources = Sources { file, supplied: &self.supplied, dtd: self.latest_dtd.as_deref() };
        import.notes.extend(&notes);
        let value = import.value(name, &self.evaluator.known_labels())?;
        let implicit_labels = import.implicit_labels.clone();
        self.evaluator.bind(name, Noted { notes: import.notes.clone(), implicit_labels, ..value.into() });
        if import.format == Content::Dtd {
            self.latest_dtd = Some(import.bundle()?.text);
        }
        Ok(())
    }

    /// Evaluates an expression and writes its value.
    pub fn evaluate(&mut self, expression: &str, format: Format) -> Result<Output, Error> {
        let locate = |error: Error| error.in_file("expression", expression);
        let parsed = Expression::parse(expression).map_err(locate)?;
        let mut noted = self.evaluator.evaluate(&parsed).map_err(locate)?;
        noted.notes.extend(&self.notes);
        let name = parsed.name().unwrap_or(if matches!(noted.value, Value::Forest(_)) { "f" } else { "A" });
        let stated = parsed.name().filter(|name| !self.evaluator.is_bound(name)).unwrap_or("");
        let arrangement = self.evaluator.arrangement(stated);
        let text = output::write_noted(&noted, name, &arrangement, format, &mut self.evaluator.budget)?;
        let holds = if let Value::Verdict(verdict) = &noted.value { Some(verdict.holds) } else { None };
        Ok(Output { text, holds, is_open: matches!(noted.value, Value::Open(_)), notes: noted.notes.into() })
    }

    /// The text of a student's copy of this workbook's exercise or sheet. Fails if an exercise cannot be set.
    /// Only the workbook's text counts, and not what was bound to it.
    pub fn handout(&self) -> Result<String, Error> {
        handout::for_students(&self.evaluator, Purpose::of(self.evaluator.document()))
            .map_err(|error| self.evaluator.locate(error))
    }

    /// Marks a submission to this workbook's exercise or sheet. What the submission says of a task or its solution is ignored.
    pub fn mark(&self, submission: &mut Workbook) -> Result<Mark, Error> {
        let student = &mut submission.evaluator;
        let opened = Opened {
            file: student.file().into(),
            document: student.document().clone(),
            is_translated: submission.is_translated,
        };
        if Sheet::is_in(self.evaluator.document()) {
            let report = Grader::new(&self.evaluator)?.report_on(&opened, submission.notes.clone());
            return Ok(Mark { is_right: report.outcome() == Outcome::Right, reason: report.reason() });
        }
        let mut teacher = marking::teacher_of(&self.evaluator)?;
        let answer = opened.only_object().unwrap_or(ANSWER);
        let verdict = marking::mark(&mut teacher, student, answer)?.verdict;
        let mut notes = student.notes_on(answer);
        notes.extend(&submission.notes);
        Ok(Mark { is_right: verdict.holds, reason: verdict.reason.to_string() + &notes.as_postscript() })
    }

    /// Marks a class's submissions, each a file's name and content, and gives the CSV that `forestlab mark` prints.
    /// A zip stands for its files. Only a fault of this workbook is an error; one of a submission is told in its row.
    pub fn mark_all(&self, files: impl IntoIterator<Item = (String, io::Result<Vec<u8>>)>) -> Result<String, Error> {
        self.mark_class(files, CsvStyle::Commas).map(|marks| marks.csv)
    }

    /// As [`Workbook::mark_all`], in either style of CSV, and with the files that were skipped.
    pub fn mark_class(
        &self,
        files: impl IntoIterator<Item = (String, io::Result<Vec<u8>>)>,
        style: CsvStyle,
    ) -> Result<ClassMarks, Error> {
        let mut grader = Grader::new(&self.evaluator).map_err(|error| self.evaluator.locate(error))?;
        let unreadable = |error: io::Error| Error::new(format!("It cannot be read: {error}"));
        let submissions =
            files.into_iter().map(|(file, content)| Submission { file, content: content.map_err(unreadable) });
        let mut reports = Vec::new();
        let mut skipped = BTreeSet::new();
        for submission in submissions.flat_map(Submission::unpacked) {
            match submission.litter() {
                Some(path) => _ = skipped.insert(path.to_owned()),
                None => reports.push(grader.report(&submission)),
            }
        }
        Ok(ClassMarks { csv: grader.scheme.csv(&reports, style), skipped: skipped.into_iter().collect() })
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
                    let mut notes = self.evaluator.notes_so_far(number);
                    notes.extend(&self.notes);
                    let reason = verdict.reason.to_string();
                    Some(Assertion { line, source, holds: verdict.holds, reason, notes: notes.into() })
                }),
                Body::Let(_) | Body::Automaton(_) | Body::Passage(_) => self.evaluator.statement(number).map(|_| None),
                Body::Card(card) if card.keyword == EXERCISE => {
                    Exercise::required(&document).map(|_| None).map_err(|error| self.evaluator.locate(error))
                }
                Body::Card(card) if card.keyword == LESSON => {
                    lesson::validate(&document).map(|()| None).map_err(|error| self.evaluator.locate(error))
                }
                Body::Part(text) => {
                    // The blank lines make its own count as the file's do.
                    let text = "\n".repeat(line) + text;
                    match Workbook::read_within(self.evaluator.file(), text.as_bytes(), self.evaluator.budget.limits())
                    {
                        Ok(mut part) => outcomes.extend(part.check()),
                        Err(error) => outcomes.push(Err(error)),
                    }
                    Ok(None)
                }
                _ => Ok(None),
            };
            let is_repeat = outcome.as_ref().is_err_and(|error| !seen.insert(error.to_string()));
            outcomes.extend(outcome.transpose().filter(|_| !is_repeat));
        }
        outcomes.extend(Sheet::of(&document).and_then(|sheet| sheet.check_ids().err()).map(Err));
        outcomes
    }
}
