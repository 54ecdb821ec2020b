//! A workbook's text, read into statements. A statement with an error does not stop the others.

use super::block::Block;
use super::card::{self, Card};
use super::chunks::{chunks, opening_keyword};
use super::expression::Expression;
use super::fact;
use super::kind::{Kind, Vocabulary, kind_of};
use super::known::Known;
use super::passage::{Notation, Passage, closing_brace};
use super::source_lines;
use crate::automaton::Model;
use crate::base::did_you_mean;
use crate::base::error::{Error, Result, Span};
use crate::base::scanner::{Scanner, is_name};
use crate::forest::{Alphabet, Forest, syntax};
use rustc_hash::FxHashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::rc::Rc;

/// The version of the workbook format that this release writes, and the newest that it reads.
pub const VERSION: i64 = 1;
/// Starts the comment that keeps a GAP statement which has no counterpart. The reason follows its `;`.
pub const LEFT_OUT: &str = "# Not imported: ";
pub const KEYWORDS: [&str; 10] =
    ["forestlab", "title", "alphabet", "forest", "context", "budfa", "bunfa", "monoid", "let", "assert"];

#[derive(Debug)]
pub struct Document {
    pub text: Rc<str>,
    pub statements: Vec<Statement>,
    /// In the order of the text.
    pub errors: Vec<Error>,
    /// The `alphabet` statement's labels.
    pub alphabet: Option<Alphabet>,
    /// The labels by which forests are read: those of the alphabet and of every automaton.
    pub known_labels: Alphabet,
    /// Statement numbers, each after those that it names.
    pub order: Vec<usize>,
    by_name: FxHashMap<String, usize>,
    pub vocabulary: Vocabulary,
}

#[derive(Debug)]
pub struct Statement {
    pub span: Span,
    pub name: Option<(String, Span)>,
    pub body: Body,
    /// The kind of its value, if it has one.
    pub kind: Option<Kind>,
    /// The same, but it tells ranked and hedge automata from other languages.
    pub exact_kind: Option<Kind>,
    /// Changes when the value may change, but not with comments or positions.
    pub fingerprint: u64,
}

#[derive(Debug)]
pub enum Body {
    Version,
    Title(String),
    Alphabet,
    /// A forest or a context, and where its text is.
    Forest(Rc<Forest>, Span),
    Automaton(Block),
    Passage(Passage),
    Card(Card),
    /// The text of a workbook within this one.
    Part(String),
    Let(Expression),
    Assert(Expression),
    Broken(Error),
}

impl Statement {
    pub(super) fn new(span: Span, name: Option<(String, Span)>, body: Body) -> Statement {
        Statement { span, name, body, kind: None, exact_kind: None, fingerprint: 0 }
    }

    pub fn name(&self) -> Option<&str> {
        self.name.as_ref().map(|(name, _)| name.as_str())
    }

    pub fn expression(&self) -> Option<&Expression> {
        match &self.body {
            Body::Let(expression) | Body::Assert(expression) => Some(expression),
            _ => None,
        }
    }
}

impl PartialEq for Document {
    fn eq(&self, other: &Document) -> bool {
        Rc::ptr_eq(&self.text, &other.text) || self.text == other.text
    }
}

/// Just past `forestlab`, if that is the first statement.
pub fn after_version_keyword(text: &str) -> Option<Scanner<'_>> {
    let mut scanner = Scanner::new(text);
    scanner.peek_past_lines();
    (opening_keyword(scanner.rest()) == Some("forestlab") && scanner.identifier().is_some()).then_some(scanner)
}

/// Refuses a workbook that a later release wrote.
pub fn check_version(text: &str) -> Result<()> {
    after_version_keyword(text).map_or(Ok(()), |mut scanner| read_version(&mut scanner).map(drop))
}

fn read_version(scanner: &mut Scanner) -> Result<Body> {
    let start = scanner.start();
    match scanner.integer("the format's version, as in `forestlab 1`")? {
        1..=VERSION => Ok(Body::Version),
        version => Err(Error::at(
            start..scanner.at,
            format!(
                "This workbook has format version {version}, and this Forestlab reads version {VERSION}. Open it with a newer Forestlab."
            ),
        )),
    }
}

impl Document {
    /// A later version of this workbook.
    pub fn edited(&self, text: impl Into<Rc<str>>) -> Document {
        Document::read(text.into(), &self.known(), self.vocabulary)
    }

    /// The statements of `known` are not read again.
    pub fn read(text: Rc<str>, known: &Known, vocabulary: Vocabulary) -> Document {
        let mut document = Document {
            text: text.clone(),
            statements: Vec::new(),
            errors: Vec::new(),
            alphabet: None,
            known_labels: Alphabet::default(),
            order: Vec::new(),
            by_name: FxHashMap::default(),
            vocabulary,
        };
        // The alphabet bears on the automata, and both on the forests, wherever each stands.
        let mut chunks = chunks(&text, known);
        chunks.sort_by_cached_key(|(chunk, _)| match opening_keyword(&text[chunk.clone()]) {
            Some("alphabet") => 0,
            Some("forest" | "context") => 2,
            _ => 1,
        });
        let mut has_read_all_labels = false;
        for (chunk, same) in chunks {
            let is_forest = matches!(opening_keyword(&text[chunk.clone()]), Some("forest" | "context"));
            if is_forest && !std::mem::replace(&mut has_read_all_labels, true) {
                document.settle_zero();
            }
            let is_alone =
                |old: &Statement| Scanner::within(&text, old.span.end..chunk.end).peek_past_lines().is_none();
            let old = same.and_then(|same| known.again(same, chunk.start, &document)).filter(is_alone);
            let statement = old.unwrap_or_else(|| document.read_statement(Scanner::within(&text, chunk)));
            if let Body::Automaton(block) = &statement.body {
                document.known_labels.absorb(&block.automaton.alphabet);
            }
            document.statements.push(statement);
        }
        if !has_read_all_labels {
            document.settle_zero();
        }
        document.statements.sort_by_cached_key(|statement| statement.span.start);
        document.index_names();
        document.order_by_dependency();
        let errors = document
            .statements
            .iter()
            .filter_map(|statement| if let Body::Broken(error) = &statement.body { Some(error.clone()) } else { None });
        document.errors = errors.collect();
        document
    }

    fn read_statement(&mut self, mut scanner: Scanner) -> Statement {
        scanner.peek_past_lines();
        let (start, first_line_end) =
            (scanner.at, scanner.at + scanner.rest().find('\n').unwrap_or(scanner.rest().len()));
        let mut name = None;
        let body = self.read_body(&mut scanner, &mut name).and_then(|body| {
            scanner.expect_line_end()?;
            let mut rest = scanner.clone();
            if rest.peek_past_lines().is_some() { Err(not_a_statement(rest)) } else { Ok(body) }
        });
        let end = if body.is_ok() { scanner.at } else { first_line_end };
        Statement::new(start..end, name, body.unwrap_or_else(Body::Broken))
    }

    fn read_body(&mut self, scanner: &mut Scanner, name: &mut Option<(String, Span)>) -> Result<Body> {
        let Some(keyword) = opening_keyword(scanner.rest()) else { return Err(not_a_statement(scanner.clone())) };
        let notation = Notation::opening(scanner.rest());
        let keyword_span = scanner.identifier().map(|word| word.span).unwrap_or_default();
        let mut read_name = |scanner: &mut Scanner| {
            let word = scanner.clone().identifier().filter(|word| is_name(&word.text));
            let word = word.ok_or_else(|| scanner.expected("a name of letters, digits and `_`"))?;
            scanner.at = word.span.end;
            *name = Some((word.text.into_owned(), word.span));
            Ok::<(), Error>(())
        };
        let close = || closing_brace(&self.text, keyword_span.start);
        if keyword == card::PART {
            return card::read_part(scanner, &self.text, close()).map(Body::Part);
        }
        if [card::LESSON, card::EXERCISE, card::SHEET].contains(&keyword) {
            return Card::read(scanner, keyword, &self.text, close()).map(Body::Card);
        }
        if let Some(notation) = notation {
            read_name(scanner)?;
            return Passage::read(scanner, notation, &self.text, keyword_span.start).map(Body::Passage);
        }
        if let Some(model) = Model::ALL.into_iter().find(|model| model.keyword() == keyword) {
            read_name(scanner)?;
            return Block::read(scanner, model, self.alphabet.as_ref()).map(Body::Automaton);
        }
        if matches!(keyword, "forest" | "context" | "let") {
            read_name(scanner)?;
            scanner.expect("=", "after the name")?;
        }
        match keyword {
            "forestlab" => read_version(scanner),
            "title" => Ok(Body::Title(
                scanner.quoted()?.ok_or_else(|| scanner.expected("a title in quotes"))?.text.into_owned(),
            )),
            "alphabet" if self.alphabet.is_some() => {
                Err(Error::at(keyword_span, "The workbook has an alphabet already. Add the labels to that line."))
            }
            "alphabet" => {
                scanner.eat_any(&["=", ":"]);
                self.known_labels = Alphabet::of_words(&fact::names(scanner, "a label")?);
                self.alphabet = Some(self.known_labels.clone());
                Ok(Body::Alphabet)
            }
            "let" => Expression::read(scanner).map(Body::Let),
            "assert" => Expression::read(scanner).map(Body::Assert),
            _ => {
                let after_sign = scanner.at;
                let start = scanner.clone().start();
                let forest = syntax::read(scanner, &self.known_labels)?;
                let forest = match source_lines::origins(&self.text[after_sign..scanner.at]) {
                    Some(origins) => forest.with_origins(origins),
                    None => forest,
                };
                if keyword == "context" && forest.hole().is_none() {
                    return Err(Error::at(
                        start..scanner.at,
                        "A context needs a hole `*`. Without one, write `forest`.",
                    ));
                }
                Ok(Body::Forest(Rc::new(forest), start..scanner.at))
            }
        }
    }

    fn index_names(&mut self) {
        for (number, statement) in self.statements.iter_mut().enumerate() {
            let Some((name, span)) = statement.name.clone() else { continue };
            if *self.by_name.entry(name.clone()).or_insert(number) != number {
                statement.body =
                    Body::Broken(Error::at(span, format!("The name {name} is taken by an earlier statement.")));
                statement.name = None;
            }
        }
    }

    /// A depth-first search with its own stack, since `let`s may form a long chain. It also finds kinds and fingerprints.
    fn order_by_dependency(&mut self) {
        let (mut is_open, mut is_done) = (vec![false; self.statements.len()], vec![false; self.statements.len()]);
        let labels = fingerprint((&self.alphabet, &self.known_labels));
        let mut pending: Vec<usize> = (0..self.statements.len()).rev().collect();
        while let Some(number) = pending.pop() {
            if is_done[number] {
                continue;
            }
            let sources = self.sources(self.statements[number].expression());
            if !std::mem::replace(&mut is_open[number], true) {
                pending.push(number);
                pending.extend(sources.iter().filter(|&&source| !is_open[source]));
                continue;
            }
            let of_sources: Vec<u64> = sources.iter().map(|&source| self.statements[source].fingerprint).collect();
            let kind = match &self.statements[number].body {
                Body::Forest(..) => Some(Kind::Forest),
                Body::Automaton(_) => Some(Kind::Language),
                Body::Passage(passage) => Some(passage.notation.kind()),
                Body::Let(expression) | Body::Assert(expression) => {
                    kind_of(expression, self.vocabulary, &|name| self.find(name)?.exact_kind)
                }
                _ => None,
            };
            let statement = &mut self.statements[number];
            (statement.kind, statement.exact_kind) = (kind.map(Kind::general), kind);
            if let Some((name, span)) =
                statement.name.clone().filter(|_| sources.iter().any(|&source| !is_done[source]))
            {
                statement.body = Body::Broken(Error::at(span, format!("{name} is defined in terms of itself.")));
            }
            statement.fingerprint = match &statement.body {
                Body::Automaton(block) => fingerprint((&block.automaton, statement.name())),
                _ => fingerprint((&self.text[statement.span.clone()], of_sources, labels)),
            };
            is_done[number] = true;
            self.order.push(number);
        }
    }

    /// The numbers of the statements that `expression` names.
    pub fn sources(&self, expression: Option<&Expression>) -> Vec<usize> {
        expression.into_iter().flat_map(Expression::names).filter_map(|name| self.number_of(name)).collect()
    }

    /// Changes when the value of the statement with this name may change.
    pub fn fingerprint_of(&self, name: &str) -> u64 {
        self.find(name).map_or(0, |statement| statement.fingerprint)
    }

    /// Changes with a statement's value, and also with its spelling or its places.
    pub fn appearance(&self, number: Option<usize>) -> u64 {
        let Some(statement) = number.and_then(|number| self.statements.get(number)) else { return 0 };
        let Body::Automaton(Block { arrangement, .. }) = &statement.body else {
            return fingerprint((statement.fingerprint, &self.text[statement.span.clone()]));
        };
        // An automaton's text may be very long, and adds only its places.
        let places: Vec<_> = arrangement.places.iter().map(|(row, at)| (row, at.x.to_bits(), at.y.to_bits())).collect();
        let bends: Vec<_> = arrangement.bends.iter().map(|(from, to, bend)| (from, to, bend.to_bits())).collect();
        fingerprint((statement.fingerprint, places, bends))
    }

    pub fn number_of(&self, name: &str) -> Option<usize> {
        self.by_name.get(name).copied()
    }

    /// The statement with this name, or a definition or assertion by `#` and its number.
    pub fn number_called(&self, object: &str) -> Option<usize> {
        let numbered = object.strip_prefix('#').and_then(|number| number.parse::<usize>().ok());
        let has_expression =
            |&number: &usize| self.statements.get(number).is_some_and(|statement| statement.expression().is_some());
        numbered.filter(has_expression).or_else(|| self.number_of(object))
    }

    pub fn find(&self, name: &str) -> Option<&Statement> {
        Some(&self.statements[self.number_of(name)?])
    }

    pub fn block(&self, name: &str) -> Option<&Block> {
        if let Body::Automaton(block) = &self.find(name)?.body { Some(block) } else { None }
    }

    pub fn forest(&self, name: &str) -> Option<&Rc<Forest>> {
        if let Body::Forest(forest, _) = &self.find(name)?.body { Some(forest) } else { None }
    }

    pub fn forest_text(&self, name: &str) -> Option<&str> {
        if let Body::Forest(_, span) = &self.find(name)?.body { Some(&self.text[span.clone()]) } else { None }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.statements.iter().filter_map(Statement::name)
    }

    pub fn names_of(&self, kind: Kind) -> impl Iterator<Item = &str> {
        self.statements
            .iter()
            .filter(move |statement| [statement.kind, statement.exact_kind].contains(&Some(kind)))
            .filter_map(Statement::name)
    }

    pub fn exact_kind(&self, name: &str) -> Option<Kind> {
        self.find(name)?.exact_kind
    }

    /// If `name` is that of a GAP statement that was left out, an error that says why.
    pub fn left_out(&self, name: &str) -> Option<Error> {
        let start = format!("{LEFT_OUT}{name} := ");
        let comment = self.text.lines().rev().find_map(|line| line.strip_prefix(&start))?;
        let why = comment.rsplit_once("; ").map_or(format!("{comment} has no counterpart here"), |(_, why)| why.into());
        Some(Error::new(format!("{name} was left out when the GAP file was read: {why}.")))
    }

    /// Without one, the text may be no workbook at all.
    pub fn has_sound_statement(&self) -> bool {
        self.errors.len() < self.statements.len()
    }

    /// Fails with the first typo, placed in `file`.
    pub fn check_typos(&self, file: &str) -> Result<()> {
        let Some(typo) = self.errors.first() else { return Ok(()) };
        let typo = typo.clone().in_file(file, &self.text);
        let is_workbook = self.text.lines().any(|line| opening_keyword(line).is_some());
        Err(if is_workbook { typo } else { typo.read_as("a workbook") })
    }

    pub fn title(&self) -> Option<&str> {
        self.statements
            .iter()
            .find_map(|statement| if let Body::Title(title) = &statement.body { Some(title.as_str()) } else { None })
    }
}

pub fn forest_statement(name: &str, forest: &Forest, text: &str) -> String {
    format!("{} {name} = {text}\n", if forest.hole().is_some() { "context" } else { "forest" })
}

/// 64 well-mixed bits on every platform; the fast hash has only 32 in a browser.
pub fn fingerprint(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

fn not_a_statement(mut scanner: Scanner) -> Error {
    let error = scanner.expected("a statement such as `forest`, `budfa`, `let` or `assert`");
    let word = scanner.identifier().map(|word| word.text).unwrap_or_default();
    let hint = if KEYWORDS.contains(&word.as_ref()) {
        " Something must follow it on this line.".into()
    } else if Notation::all().any(|notation| notation.keyword() == word) {
        format!(" Write `{word} Name {{`, then the text, then `}}`.")
    } else {
        did_you_mean(&word, KEYWORDS)
    };
    error.followed_by(&hint)
}
