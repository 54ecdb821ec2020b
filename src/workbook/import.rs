//! Tells a file's format by its content, and turns it into a workbook.

use super::block;
use super::document::{self, Body, Document, VERSION};
use super::evaluate::Evaluator;
use super::output::forest_statement;
use super::passage::{Labels, Notation};
use super::value::{Value, WrittenForest};
use crate::automaton::Bunfa;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::free_name;
use crate::base::scanner::is_identifier;
use crate::base::scanner::{Scanner, quote};
use crate::draw::automaton::Arrangement;
use crate::forest::{Alphabet, Forest, syntax};
use crate::formats::gap::objects;
use crate::formats::gap::syntax::{self as gap, Form, Term};
use crate::formats::{mona, timbuk, xml};
use rustc_hash::{FxHashMap, FxHashSet};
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
    if let Some(is_document) = xml::is_document(text) {
        if is_document { Content::Xml } else { Content::Passage(Notation::Dtd) }
    } else if timbuk::looks_like_timbuk(text) {
        Content::Passage(Notation::Ranked)
    } else if mona::looks_like_mona(text) {
        Content::Passage(Notation::Mona)
    } else if text.lines().any(|line| document::opening_keyword(line).is_some()) && !text.contains("gap>") {
        Content::Workbook
    } else if gap::looks_like_gap(text) {
        Content::Gap
    } else if Scanner::new(text).peek_past_lines().is_none()
        || text.lines().any(|line| document::opening_keyword(line).is_some())
    {
        Content::Workbook
    } else {
        Content::Forest
    }
}

/// The text of a workbook with the file's content. A workbook itself passes unchanged, typos and all.
pub fn to_workbook(file: &str, text: &str, budget: &Budget) -> Result<String> {
    match content(text) {
        Content::Workbook => document::check_version(text).map(|()| text.into()),
        _ => Ok(format!("forestlab {VERSION}\n\n{}", to_statements(file, text, &Document::default(), budget)?)),
    }
}

/// A file that is no workbook as statements to add to `document`, under names that it does not have.
pub fn to_statements(file: &str, text: &str, document: &Document, budget: &Budget) -> Result<String> {
    let stem = file.rsplit(['/', '\\']).next().and_then(|name| Some(name.rsplit_once('.')?.0)).unwrap_or("");
    let stem = Some(stem.replace(|c: char| !c.is_alphanumeric(), "_"))
        .filter(|stem| is_identifier(stem) && stem.parse::<bool>().is_err());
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

/// The one object in a file. Of several, the one called `name`.
pub fn to_value(name: &str, file: &str, text: &str, known: &Alphabet, budget: Budget) -> Result<Value> {
    let workbook: Rc<str> = match content(text) {
        Content::Forest => {
            return Ok(Value::Forest(WrittenForest {
                forest: Rc::new(syntax::parse(text, known)?),
                text: Some(text.into()),
            }));
        }
        Content::Passage(notation) => {
            return notation.value(file, text, Labels { alphabet: known, in_use: known }, &mut { budget });
        }
        Content::Xml => return Ok(xml::document::read(text)?.forest.into()),
        Content::Workbook => text.into(),
        Content::Gap => {
            let script = Script::translate(text, FxHashSet::default(), &budget)?;
            // A large table need not pass through workbook text.
            if let [Entry::Automaton(_, automaton)] = script.entries.as_slice() {
                return block::language(name, automaton, &mut { budget }).map(Value::Language);
            }
            script.print().into()
        }
    };
    let document = Rc::new(Document::parse(workbook));
    document.errors.first().cloned().map_or(Ok(()), Err)?;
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
    let mut evaluator = Evaluator::new(file, document.clone());
    evaluator.budget = budget;
    evaluator.named(chosen)
}

enum Entry {
    Automaton(String, Rc<Bunfa>),
    Line(String),
}

/// A `forestalg` script on its way to workbook statements.
struct Script<'a> {
    entries: Vec<Entry>,
    /// What each GAP variable now stands for. GAP may assign a name again; a workbook may not.
    variables: FxHashMap<String, Translated>,
    taken: FxHashSet<String>,
    budget: &'a Budget,
}

#[derive(Clone)]
struct Translated {
    expression: String,
    is_forest: bool,
}

/// Each function that is a plain call of ours, with `$1`, `$2`, ... for its arguments.
const CALLS: [(&str, &str); 23] = [
    ("ForestRooting", "root($1, $2)"),
    ("ReachableStatesForestAutomaton", "trim($1)"),
    ("ProductForestAutomaton", "product($1, $2, $3)"),
    ("ForestAutomatonAccepts", "accepts($1, $2)"),
    ("MinimalForestAutomaton", "minimize($1)"),
    ("TransitionForestAlgebra", "transition($1)"),
    ("SyntacticForestAlgebra", "syntactic($1)"),
    ("ForestHorizontalMonoid", "horizontal($1)"),
    ("ForestVerticalMonoid", "vertical($1)"),
    ("HorizontalForestAutomaton", "$1"),
    ("ForestHorizontalAutomaton", "$1"),
    ("ExistsPathInLanguageAutomaton", "path($1, maximal = $2, upward = true)"),
    ("ForestAction", "action_graph($1)"),
    ("WriteDotForestAction", "action_graph($1)"),
    ("DrawForestAutomatonAction", "action_graph($1)"),
    ("IsCommutative", "satisfies($1, \"commutative\")"),
    ("Size", "size($1)"),
    ("Display", "$1"),
    ("Elements", "$1"),
    ("Transformation", "$1"),
    ("ForestAlgebra", "algebra($1, $2, $3, quotient = true)"),
    ("GreensJClasses", "eggbox($1)"),
    ("GreensDClasses", "eggbox($1)"),
];

/// These only show what the page shows anyway.
const SHOWING: [&str; 5] =
    ["DrawForest", "WriteDotForest", "DrawForestAutomaton", "WriteDotForestAutomaton", "LoadPackage"];

impl<'a> Script<'a> {
    fn translate(text: &str, taken: FxHashSet<String>, budget: &'a Budget) -> Result<Script<'a>> {
        let mut script = Script { entries: Vec::new(), variables: FxHashMap::default(), taken, budget };
        for gap::Statement { target, term } in gap::script(text)? {
            if matches!(&term.form, Form::Call(function, _) if SHOWING.contains(&function.as_str())) {
                continue;
            }
            let Some(translated) = script.term(&term, target.as_deref())? else {
                let source = text.get(term.span.clone()).unwrap_or("").split_whitespace().collect::<Vec<_>>().join(" ");
                let assignment = target.as_ref().map_or(String::new(), |target| format!("{target} := "));
                script.entries.push(Entry::Line(format!("# Not imported: {assignment}{source}\n")));
                target.map(|target| script.variables.remove(&target));
                continue;
            };
            let is_named_already = script.taken.contains(&translated.expression)
                && (target.is_none() || matches!(term.form, Form::Call(..)));
            let expression = if is_named_already {
                translated.expression
            } else {
                let name = script.claim(target.as_deref().unwrap_or("result"));
                script.entries.push(Entry::Line(format!("let {name} = {}\n", translated.expression)));
                name
            };
            script
                .variables
                .extend(target.map(|target| (target, Translated { expression, is_forest: translated.is_forest })));
        }
        Ok(script)
    }

    fn print(&self) -> String {
        let print = |entry: &Entry| match entry {
            Entry::Automaton(name, automaton) => {
                format!("\n{}\n", block::print(name, automaton, &Arrangement::default()))
            }
            Entry::Line(line) => line.clone(),
        };
        format!("{}\n", self.entries.iter().map(print).collect::<String>().replace("\n\n\n", "\n\n").trim())
    }

    fn claim(&mut self, wanted: &str) -> String {
        let name = free_name(wanted, |name| self.taken.contains(name));
        self.taken.insert(name.clone());
        name
    }

    fn terms<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Result<Option<Vec<Translated>>> {
        terms.into_iter().map(|term| self.term(term, None)).collect()
    }

    /// `None` if we have no counterpart. A forest or automaton that is spelled out becomes a statement, called `name`.
    fn term(&mut self, term: &Term, name: Option<&str>) -> Result<Option<Translated>> {
        let plain = |expression: String| Some(Translated { expression, is_forest: false });
        let join = |parts: &[Translated], sign: &str| {
            parts.iter().map(|part| part.expression.as_str()).collect::<Vec<_>>().join(sign)
        };
        Ok(match &term.form {
            Form::Number(number) => plain(number.to_string()),
            Form::Text(text) => plain(quote(text)),
            Form::Name(name) if name == "true" || name == "false" => plain(name.clone()),
            Form::Name(name) => self.variables.get(name).cloned(),
            Form::List(_) | Form::Numbers(_) => self
                .terms(term.items().unwrap_or_default().iter().flatten())?
                .and_then(|items| plain(format!("[{}]", join(&items, ", ")))),
            // The manual's sums and products of automata come out minimal.
            Form::Sum(terms) => self.terms(terms)?.map(|parts| match parts[0].is_forest {
                true => Translated { expression: join(&parts, " + "), is_forest: true },
                false => Translated { expression: format!("minimize({})", join(&parts, " | ")), is_forest: false },
            }),
            Form::Product(terms) => {
                self.terms(terms)?.and_then(|parts| plain(format!("minimize({})", join(&parts, " & "))))
            }
            Form::Call(function, arguments) => match (function.as_str(), arguments.as_slice()) {
                ("ForestAutomaton", _) => {
                    plain(self.add_automaton(name, objects::forest_automaton(term, arguments, self.budget)?))
                }
                ("Automaton", _) => plain(self.add_automaton(name, objects::automaton_on_words(term, arguments)?)),
                ("Forest", [forest]) => Some(self.add_forest(name, &objects::forest(forest)?)),
                ("TreesForestAutomaton", [labels]) => {
                    let labels: Vec<String> =
                        Alphabet::first_letters(objects::count(term, labels, "labels")?).names().map(quote).collect();
                    plain(format!("trees({})", labels.join(", ")))
                }
                ("RationalExpression", [Term { form: Form::Text(pattern), .. }, ..]) => {
                    plain(format!("words({})", quote(&pattern.replace('U', "|").replace('@', "ε"))))
                }
                ("Monoid", _) => {
                    let listed = if let [only] = arguments.as_slice() { only.items() } else { None };
                    let generators =
                        listed.map_or(arguments.clone(), |items| items.iter().flatten().cloned().collect());
                    self.terms(&generators)?
                        .and_then(|generators| plain(format!("monoid({})", join(&generators, ", "))))
                }
                _ => self.call(term, function, arguments)?,
            },
        })
    }

    fn call(&mut self, term: &Term, function: &str, arguments: &[Term]) -> Result<Option<Translated>> {
        let law = |side: &str, monoid: &str| {
            let law = function.strip_prefix(side)?.to_lowercase();
            let law = crate::algebra::Structure::LAWS
                .into_iter()
                .find(|known| known.replace('-', "").to_lowercase() == law)?;
            Some(format!("satisfies({monoid}($1), \"{law}\")"))
        };
        let listed = CALLS.iter().find(|(known, _)| *known == function).map(|(_, template)| template.to_string());
        let Some(template) = listed.or_else(|| law("IsH", "horizontal")).or_else(|| law("IsV", "vertical")) else {
            return Ok(None);
        };
        let wanted = template.matches('$').count();
        if arguments.len() < wanted {
            return Err(Error::at(
                term.span.clone(),
                format!("{function} takes {}.", crate::base::counted(wanted, "argument")),
            ));
        }
        let Some(arguments) = self.terms(&arguments[..wanted])? else { return Ok(None) };
        let mut pieces = template.split('$');
        let start = pieces.next().unwrap_or("").to_owned();
        let expression =
            pieces.zip(&arguments).fold(start, |text, (piece, argument)| text + &argument.expression + &piece[1..]);
        Ok(Some(Translated { expression, is_forest: function == "ForestRooting" }))
    }

    fn add_automaton(&mut self, name: Option<&str>, automaton: Bunfa) -> String {
        let name = self.claim(name.unwrap_or("A"));
        self.entries.push(Entry::Automaton(name.clone(), Rc::new(automaton)));
        name
    }

    fn add_forest(&mut self, name: Option<&str>, forest: &Forest) -> Translated {
        let Some(name) = name else { return Translated { expression: quote(&forest.to_string()), is_forest: true } };
        let name = self.claim(name);
        self.entries.push(Entry::Line(forest_statement(&name, forest, &forest.to_string())));
        Translated { expression: name, is_forest: true }
    }
}
