//! Computes the values of a workbook's statements, each once and only when asked.

use super::operations::{self, Given, ImplicitLabels, Operation};
use super::value::{Noted, Value, Verdict, WrittenForest};
use crate::automaton::Language;
use crate::base::budget::Budget;
use crate::base::did_you_mean;
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::forest::{Alphabet, syntax};
use crate::workbook::syntax::document::{Body, Document};
use crate::workbook::syntax::expression::{Argument, Expression, Form};
use crate::workbook::syntax::kind::{Kind, kind_of};
use crate::workbook::syntax::passage::{Labels, Notation};
use crate::workbook::syntax::{block, comparisons};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Default)]
pub struct Evaluator {
    document: Rc<Document>,
    /// Names the workbook in errors.
    file: String,
    /// Stands in for the workbook's own alphabet.
    alphabet: Option<Alphabet>,
    /// Values from outside the workbook. They hide statements of the same name.
    bindings: BTreeMap<String, Noted>,
    /// By fingerprint, so that they outlive edits elsewhere in the workbook.
    values: FxHashMap<u64, Result<Noted>>,
    /// The room that each of those takes, and all of them.
    bytes: FxHashMap<u64, u64>,
    total_bytes: u64,
    /// While an expression from outside the workbook is evaluated, whether one of its patterns makes 0 a label.
    expression_has_bare_zero: bool,
    pub budget: Budget,
}

impl Evaluator {
    pub fn new(file: &str, document: Rc<Document>) -> Evaluator {
        Evaluator { document, file: file.into(), ..Evaluator::default() }
    }

    pub fn file(&self) -> &str {
        &self.file
    }

    pub fn document(&self) -> &Rc<Document> {
        &self.document
    }

    /// Moves on to an edited workbook, keeping the values that still hold.
    pub fn follow(&mut self, document: Rc<Document>) {
        let current: FxHashSet<u64> = document.statements.iter().map(|statement| statement.fingerprint).collect();
        // An error holds a place in the old text.
        self.values.retain(|fingerprint, value| value.is_ok() && current.contains(fingerprint));
        self.bytes.retain(|fingerprint, _| self.values.contains_key(fingerprint));
        self.total_bytes = self.bytes.values().sum();
        self.document = document;
    }

    /// Gives an error about the workbook its file, line and column.
    pub fn locate(&self, error: Error) -> Error {
        error.in_file(&self.file, &self.document.text)
    }

    pub fn forget_values(&mut self) {
        self.values.clear();
        self.bytes.clear();
        self.total_bytes = 0;
    }

    pub fn bind(&mut self, name: &str, value: Noted) {
        self.bindings.insert(name.into(), value);
        self.forget_values();
    }

    pub fn is_bound(&self, name: &str) -> bool {
        self.bindings.contains_key(name)
    }

    pub fn set_alphabet(&mut self, alphabet: Alphabet) {
        self.alphabet = Some(alphabet);
        self.forget_values();
    }

    /// The alphabet that constructors use.
    pub fn alphabet(&self) -> Alphabet {
        self.alphabet.as_ref().or(self.document.alphabet.as_ref()).cloned().unwrap_or_default()
    }

    pub fn known_labels(&self) -> Alphabet {
        let bound = self.bindings.values().filter_map(|bound| bound.value.labels());
        let all = bound.fold(self.alphabet().union(&self.document.known_labels), |all, more| all.union(more));
        if self.expression_has_bare_zero { all.with_bare_zero(true) } else { all }
    }

    pub fn statement(&mut self, number: usize) -> Result<Value> {
        self.prepare(vec![number]);
        let statement = &self.document.statements[number];
        let value = self.values[&statement.fingerprint].clone()?.value;
        value.built(&mut self.budget).map_err(|error| self.locate(error.or_at(statement.span.clone())))
    }

    /// A statement's value, if that has been computed.
    pub fn computed(&self, number: usize) -> Option<&Noted> {
        self.values.get(&self.document.statements[number].fingerprint)?.as_ref().ok()
    }

    /// The notes on a statement's value, if that has been computed.
    pub fn notes_so_far(&self, number: usize) -> Notes {
        self.computed(number).map(|noted| noted.notes.clone()).unwrap_or_default()
    }

    /// The memory that the computed values take.
    pub fn kept_bytes(&self) -> u64 {
        self.total_bytes
    }

    /// As `notes_so_far`, by the statement's name.
    pub fn notes_on(&self, name: &str) -> Notes {
        self.document.number_of(name).map(|number| self.notes_so_far(number)).unwrap_or_default()
    }

    pub fn named(&mut self, name: &str) -> Result<Value> {
        self.noted(name).map(|noted| noted.value)
    }

    pub fn noted(&mut self, name: &str) -> Result<Noted> {
        self.evaluate(&Expression { form: Form::Name(name.into()), span: 0..0 })
    }

    pub fn language(&mut self, name: &str) -> Result<Language> {
        let value = self.named(name)?;
        let refusal = || Err(Error::new(format!("{name} is {}, not an automaton.", value.noun())));
        Ok(value.language(&self.budget).unwrap_or_else(refusal)?.spelled_among(&self.known_labels()))
    }

    /// An assertion's verdict. Any other value is an error.
    pub fn assertion(&mut self, number: usize) -> Result<Verdict> {
        match self.statement(number)? {
            Value::Verdict(verdict) => Ok(verdict),
            Value::Open(reason) => {
                let error = Error::at(
                    self.document.statements[number].span.clone(),
                    format!("This cannot be checked. {reason}"),
                );
                Err(self.locate(error))
            }
            other => {
                let message =
                    format!("An assertion needs a verdict, such as `accepts(...)`, but this is {}.", other.noun());
                Err(Error::at(self.document.statements[number].span.clone(), message)
                    .in_file(&self.file, &self.document.text))
            }
        }
    }

    /// The operation that `name` is defined by, and its arguments.
    pub fn definition(&mut self, name: &str) -> Result<(&'static Operation, Vec<Given>)> {
        let document = self.document.clone();
        let expression = document.number_called(name).and_then(|number| document.statements[number].expression());
        self.prepare(document.sources(expression));
        let regrouped = expression.map(|expression| self.regrouped(expression)).transpose()?.flatten();
        match regrouped.as_ref().or(expression).map(|expression| &expression.form) {
            Some(Form::Call { operation, arguments }) => Ok((operations::find(operation)?, self.arguments(arguments)?)),
            Some(Form::Chain(first, rest)) => {
                let (earlier, (operation, last)) = (&rest[..rest.len() - 1], &rest[rest.len() - 1]);
                let left = match earlier {
                    [] => self.given(first)?,
                    _ => Given::new(self.chain(first, earlier)?, first.span.clone()),
                };
                Ok((operations::find(operation)?, vec![left, self.given(last)?]))
            }
            _ => Err(Error::new(format!("{name} is not defined by one operation."))),
        }
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Result<Noted> {
        let hidden: FxHashSet<usize> = self.bindings.keys().filter_map(|name| self.document.number_of(name)).collect();
        self.prepare(
            self.document.sources(Some(expression)).into_iter().filter(|source| !hidden.contains(source)).collect(),
        );
        self.expression_has_bare_zero = expression.has_bare_zero(&self.alphabet());
        let noted = self.built(expression).and_then(|noted| Ok(Noted { value: self.settle(noted.value)?, ..noted }));
        self.expression_has_bare_zero = false;
        noted
    }

    /// An error's span counts from the start of `text`.
    pub fn passage(&mut self, name: &str, notation: Notation, text: &str) -> Result<Noted> {
        let labels = Labels { alphabet: &self.alphabet(), in_use: &self.known_labels() };
        let mut notes = Notes::default();
        let value = notation.value(name, text, labels, &mut self.budget, &mut notes)?;
        let implicit_labels = ImplicitLabels::of_statement(name, notation, text, labels.alphabet, &value);
        Ok(Noted { notes, implicit_labels: implicit_labels.into_iter().collect(), ..value.into() })
    }

    /// Text that no operation has read is a forest.
    pub fn settle(&self, value: Value) -> Result<Value> {
        let labels = self.known_labels();
        match &value {
            Value::Text(text) => {
                Ok(syntax::parse(text, &labels).map_err(|error| error.in_file("forest", text))?.into())
            }
            Value::Forest(written) if written.misreads_zero(&labels) => {
                Ok(Value::Forest(WrittenForest { forest: written.among(&labels)?, text: written.text.clone() }))
            }
            _ => Ok(value),
        }
    }

    /// Computes these statements and all that they rest on, sources first, so that nothing recurses along a chain of names.
    fn prepare(&mut self, mut pending: Vec<usize>) {
        let document = self.document.clone();
        let mut needed = FxHashSet::default();
        while let Some(number) = pending.pop() {
            let statement = &document.statements[number];
            if !self.values.contains_key(&statement.fingerprint) && needed.insert(number) {
                pending.extend(document.sources(statement.expression()));
            }
        }
        let order = if needed.len() > 1 { document.order.clone() } else { needed.iter().copied().collect() };
        for statement in
            order.into_iter().filter(|number| needed.contains(number)).map(|number| &document.statements[number])
        {
            let value = match &statement.body {
                Body::Forest(forest, span) => Ok(Value::Forest(WrittenForest {
                    forest: forest.clone(),
                    text: Some(document.text[span.clone()].into()),
                })
                .into()),
                Body::Automaton(drawn) => {
                    block::language(statement.name().unwrap_or(""), &drawn.automaton, &mut self.budget)
                        .map(|language| Value::Language(language).into())
                }
                Body::Passage(passage) => {
                    let value = self.passage(statement.name().unwrap_or(""), passage.notation, &passage.text);
                    value.map_err(|error| error.with_span_moved(|span| passage.in_workbook(&span)))
                }
                Body::Let(expression) | Body::Assert(expression) => self.expression(expression),
                Body::Broken(error) => Err(error.clone()),
                Body::Version | Body::Title(_) | Body::Alphabet | Body::Card(_) | Body::Part(_) => {
                    Err(Error::new("This statement has no value."))
                }
            };
            let value = value.and_then(|noted| self.keep(statement.fingerprint, noted));
            let place = statement.name.as_ref().map_or(statement.span.clone(), |(_, span)| span.clone());
            self.values.insert(
                statement.fingerprint,
                value.map_err(|error| error.or_at(place).in_file(&self.file, &document.text)),
            );
        }
    }

    /// Each statement keeps its value, so a chain of small steps can fill the memory.
    fn keep(&mut self, fingerprint: u64, noted: Noted) -> Result<Noted> {
        let bytes = noted.unshared_bytes();
        let others = self.total_bytes - self.bytes.get(&fingerprint).unwrap_or(&0);
        self.budget.allow_memory(others + bytes, "Keeping the values of the workbook's statements")?;
        self.bytes.insert(fingerprint, bytes);
        self.total_bytes = others + bytes;
        Ok(noted)
    }

    fn expression(&mut self, expression: &Expression) -> Result<Noted> {
        let noted = match &expression.form {
            Form::Name(name) => self.look_up(name),
            Form::Text(text) => Ok(Value::Text(text.clone()).into()),
            Form::Number(number) => Ok(Value::Number(number.clone()).into()),
            &Form::Flag(holds) => Ok(Value::Verdict(Verdict::new(holds, "")).into()),
            Form::List(items) => self.list(items, expression),
            Form::Call { operation, arguments } => self.application(operation, arguments),
            Form::Chain(first, rest) => match self.regrouped(expression)? {
                Some(regrouped) => self.expression(&regrouped),
                None => self.chain(first, rest),
            },
        };
        noted.map_err(|error| error.or_at(expression.span.clone()))
    }

    fn application(&mut self, name: &str, arguments: &[Argument]) -> Result<Noted> {
        let watched = operations::stepped::watched_by(name);
        let operation = watched.map_or_else(|| operations::find(name), Ok)?;
        let given = self.arguments(arguments)?;
        match watched {
            Some(_) => self.steps(operation, given),
            None => self.call(operation, given),
        }
    }

    fn built(&mut self, expression: &Expression) -> Result<Noted> {
        let noted = self.expression(expression)?;
        let value = noted.value.built(&mut self.budget).map_err(|error| error.or_at(expression.span.clone()))?;
        Ok(Noted { value, ..noted })
    }

    fn arguments(&mut self, arguments: &[Argument]) -> Result<Vec<Given>> {
        let mut given = Vec::new();
        let mut bytes = 0;
        for Argument { name, value } in arguments {
            let argument = self.given(value)?;
            bytes += argument.value.unshared_bytes();
            self.budget.allow_memory(bytes, "Keeping the arguments")?;
            given.push(Given { name: name.clone().map(|(name, _)| name), ..argument });
        }
        Ok(given)
    }

    fn list(&mut self, items: &[Expression], whole: &Expression) -> Result<Noted> {
        let mut values = Vec::new();
        let mut notes = Notes::default();
        let mut bytes = 0;
        for item in items {
            let item = self.built(item)?;
            bytes += item.value.unshared_bytes();
            self.budget.allow_memory(bytes, "The list")?;
            notes.extend(&item.notes);
            values.push(item.value);
        }
        Ok(Noted { notes, ..Value::list(values.into(), whole.span.clone())?.into() })
    }

    fn chain(&mut self, first: &Expression, rest: &[(&str, Expression)]) -> Result<Noted> {
        let mut left = self.given(first)?;
        for (operation, right) in rest {
            let span = left.span.start..right.span.end;
            let operands = vec![left, self.given(right)?];
            let result = self.call(operations::find(operation)?, operands);
            left = Given::new(result.map_err(|error| error.or_at(span.clone()))?, span);
        }
        Ok(left.into())
    }

    /// Never inlined, as it would enlarge each frame of a deep expression.
    #[inline(never)]
    fn regrouped(&self, chain: &Expression) -> Result<Option<Expression>> {
        let named = |name: &str| match self.look_up(name).ok()?.value {
            Value::Guided(_) => Some(Kind::Guided),
            value if value.is_language() => Some(Kind::Language),
            // No other kind makes a difference here.
            _ => Some(Kind::Verdict),
        };
        comparisons::regrouped(chain, |operand| {
            let kind = kind_of(operand, self.document.vocabulary, &named);
            kind.is_none_or(|kind| matches!(kind.general(), Kind::Language | Kind::Guided))
        })
    }

    fn given(&mut self, expression: &Expression) -> Result<Given> {
        let shown = expression.name().map(String::from);
        Ok(Given { shown, ..Given::new(self.expression(expression)?, expression.span.clone()) })
    }

    fn call(&mut self, operation: &'static Operation, given: Vec<Given>) -> Result<Noted> {
        operation.call(given, self.alphabet(), self.known_labels(), self.document.clone(), &mut self.budget)
    }

    fn look_up(&self, name: &str) -> Result<Noted> {
        let stated = || self.values.get(&self.document.find(name)?.fingerprint).cloned();
        self.bindings.get(name).cloned().map(Ok).or_else(stated).unwrap_or_else(|| {
            self.document.left_out(name).map_or(Ok(()), Err)?;
            let hint = match operations::find(name) {
                Ok(operation) => format!(" It is an operation: write {}.", operation.signature()),
                Err(_) => did_you_mean(name, self.document.names().chain(self.bindings.keys().map(String::as_str))),
            };
            Err(Error::new(format!("Nothing is named {name}.{hint}")))
        })
    }
}
