//! Translates a `forestalg` script into workbook statements.

use crate::automaton::Bunfa;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::scanner::quote;
use crate::draw::automaton::Arrangement;
use crate::forest::{Alphabet, Forest};
use crate::formats::gap::objects;
use crate::formats::gap::syntax::{self as gap, Form, Term};
use crate::workbook::syntax::block;
use crate::workbook::syntax::document::{LEFT_OUT, forest_statement};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

enum Entry {
    Automaton(String, Rc<Bunfa>),
    Line(String),
}

pub struct Script<'a> {
    entries: Vec<Entry>,
    /// What each GAP variable now stands for. GAP may assign a name again; a workbook may not.
    variables: FxHashMap<String, Translated>,
    taken: FxHashSet<String>,
    /// How often each name was wanted again, so that the search for a free number need not start over.
    repeats: FxHashMap<String, usize>,
    /// Why the present statement is left out, once that is known.
    objection: Option<String>,
    pub left_out: usize,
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
    pub fn translate(text: &str, taken: FxHashSet<String>, budget: &'a Budget) -> Result<Script<'a>> {
        let mut script = Script {
            entries: Vec::new(),
            variables: FxHashMap::default(),
            taken,
            repeats: FxHashMap::default(),
            objection: None,
            left_out: 0,
            budget,
        };
        for gap::Statement { target, term } in gap::script(text)? {
            if matches!(&term.form, Form::Call(function, _) if SHOWING.contains(&function.as_str())) {
                continue;
            }
            let Some(translated) = script.term(&term, target.as_deref())? else {
                let source = text.get(term.span.clone()).unwrap_or("").split_whitespace().collect::<Vec<_>>().join(" ");
                let assignment = target.as_ref().map_or(String::new(), |target| format!("{target} := "));
                let why = script.objection.take().unwrap_or_default();
                script.entries.push(Entry::Line(format!("{LEFT_OUT}{assignment}{source}; {why}\n")));
                script.left_out += 1;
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

    pub fn only_automaton(&self) -> Option<&Rc<Bunfa>> {
        if let [Entry::Automaton(_, automaton)] = self.entries.as_slice() { Some(automaton) } else { None }
    }

    pub fn print(&self) -> String {
        let print = |entry: &Entry| match entry {
            Entry::Automaton(name, automaton) => {
                format!("\n{}\n", block::print(name, automaton, &Arrangement::default()))
            }
            Entry::Line(line) => line.clone(),
        };
        format!("{}\n", self.entries.iter().map(print).collect::<String>().replace("\n\n\n", "\n\n").trim())
    }

    fn object(&mut self, objection: String) -> Option<Translated> {
        self.objection.get_or_insert(objection);
        None
    }

    fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.taken.contains(&name) {
            let repeats = self.repeats.entry(wanted.into()).or_default();
            *repeats += 1;
            name = format!("{wanted}{}", *repeats + 1);
        }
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
            Form::Name(name) if name == "IdentityTransformation" => plain("[1]".into()),
            Form::Name(name) => {
                self.variables.get(name).cloned().or_else(|| self.object(format!("{name} has no value here")))
            }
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
                ("Automaton", _) => {
                    plain(self.add_automaton(name, objects::automaton_on_words(term, arguments, self.budget)?))
                }
                ("Forest", [forest]) => Some(self.add_forest(name, &objects::forest(forest)?)),
                ("TreesForestAutomaton", [labels]) => {
                    let labels: Vec<String> =
                        Alphabet::first_letters(objects::count(term, labels, "labels")?).names().map(quote).collect();
                    plain(format!("trees({})", labels.join(", ")))
                }
                ("RationalExpression", [Term { form: Form::Text(pattern), .. }, ..]) => {
                    plain(format!("words({})", quote(&pattern.replace('U', "|").replace('@', "ε"))))
                }
                ("Transformation", [_, _, ..]) => self.object("Transformation is read with one list only".into()),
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
            let law = function.strip_prefix(side)?.to_ascii_lowercase();
            let law = crate::algebra::Structure::LAWS
                .into_iter()
                .find(|known| known.replace('-', "").to_ascii_lowercase() == law)?;
            Some(format!("satisfies({monoid}($1), \"{law}\")"))
        };
        let listed = CALLS.iter().find(|(known, _)| *known == function).map(|(_, template)| template.to_string());
        let Some(template) = listed.or_else(|| law("IsH", "horizontal")).or_else(|| law("IsV", "vertical")) else {
            return Ok(self.object(format!("{function} has no counterpart here")));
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
