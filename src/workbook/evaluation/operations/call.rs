//! Matches arguments to parameters, and hands them to an operation in the types that it wants.

use super::implicit_labels::ImplicitLabels;
use super::{Count, Deferred, Kind, Operation, Parameter, guided, implicit_labels, regions, specialized, surprises};
use crate::algebra::{ForestAlgebra, NamedMonoid};
use crate::automaton::{Budfa, Bunfa, Language, regex};
use crate::base::budget::Budget;
use crate::base::did_you_mean;
use crate::base::error::{Error, Result, Span};
use crate::base::notes::Notes;
use crate::forest::marks::MarkOrder;
use crate::forest::{Alphabet, Forest, syntax};
use crate::formats::xml::schema::Schema;
use crate::models::Machine;
use crate::models::universe::Universe;
use crate::workbook::evaluation::value::{Noted, Value};
use crate::workbook::syntax::document::Document;
use crate::workbook::syntax::passage::Labels;
use std::rc::Rc;

#[derive(Clone)]
pub struct Given {
    /// The `name` in `name = value`.
    pub name: Option<String>,
    pub value: Value,
    pub span: Span,
    /// The value's name in the workbook, for sentences about it.
    pub shown: Option<String>,
    pub notes: Notes,
    pub universes: Vec<Universe>,
    pub implicit_labels: Vec<ImplicitLabels>,
    pub caveats: Notes,
}

impl From<Given> for Noted {
    fn from(Given { value, notes, universes, implicit_labels, caveats, .. }: Given) -> Noted {
        Noted { value, notes, universes, implicit_labels, caveats }
    }
}

pub struct Call<'a> {
    pub(super) operation: &'static Operation,
    /// For each parameter, its arguments.
    arguments: Vec<Vec<Given>>,
    /// The workbook's alphabet; empty if it has none.
    pub alphabet: Alphabet,
    pub(super) known_labels: Alphabet,
    /// Its languages and its forests spell their marks in this one order.
    mark_order: MarkOrder,
    pub budget: &'a mut Budget,
    /// Those of the arguments, and then the operation's own.
    pub notes: Notes,
    /// It says where the user has placed the arguments' states, for a story's pictures.
    pub document: Rc<Document>,
}

impl Operation {
    /// Matches the arguments to its parameters.
    pub fn applied_to<'a>(
        &'static self,
        given: Vec<Given>,
        alphabet: Alphabet,
        mut known_labels: Alphabet,
        budget: &'a mut Budget,
    ) -> Result<Call<'a>> {
        let mut notes = Notes::default();
        let mut arguments = vec![Vec::<Given>::new(); self.parameters.len()];
        let has_room = |arguments: &[Vec<Given>], index: usize| match self.parameters[index].count {
            Count::One | Count::Optional => arguments[index].is_empty(),
            Count::Several(_) => true,
            Count::ByLabel => false,
        };
        for argument in given {
            let indices = || 0..self.parameters.len();
            let index = match &argument.name {
                None => indices().find(|&index| has_room(&arguments, index)),
                Some(name) => indices()
                    .find(|&index| self.parameters[index].name == name && has_room(&arguments, index))
                    .or_else(|| indices().find(|&index| self.parameters[index].count == Count::ByLabel)),
            };
            let Some(index) = index else {
                let hint = argument.name.map_or(String::new(), |name| {
                    did_you_mean(&name, self.parameters.iter().map(|parameter| parameter.name))
                });
                return Err(Error::at(
                    argument.span,
                    format!("This argument has no place in {}.{hint}", self.signature()),
                ));
            };
            if let Some(labels) = argument.value.labels() {
                known_labels.absorb(labels);
            }
            notes.extend(&argument.notes);
            arguments[index].push(argument);
        }
        for (parameter, arguments) in self.parameters.iter().zip(&arguments) {
            let least = match parameter.count {
                Count::One => 1,
                Count::Several(least) => least,
                Count::Optional | Count::ByLabel => 0,
            };
            if arguments.len() < least {
                return Err(Error::new(format!(
                    "An argument of {} is missing. An example: {}",
                    self.signature(),
                    self.example
                )));
            }
        }
        let mark_order = MarkOrder::of(arguments.iter().flatten().filter_map(|given| given.value.labels()));
        for given in arguments.iter_mut().flatten() {
            given.order_marks(&mark_order, budget).map_err(|error| error.or_at(given.span.clone()))?;
        }
        Ok(Call {
            operation: self,
            arguments,
            alphabet,
            known_labels,
            mark_order,
            budget,
            notes,
            document: Rc::default(),
        })
    }

    pub fn call(
        &'static self,
        given: Vec<Given>,
        alphabet: Alphabet,
        known_labels: Alphabet,
        document: Rc<Document>,
        budget: &mut Budget,
    ) -> Result<Noted> {
        let call = &mut Call { document, ..self.applied_to(given, alphabet, known_labels, budget)? };
        let value = match Deferred::of(call) {
            Some(deferred) => Value::Deferred(Rc::new(deferred)),
            None => regions::decide(call)?.map_or_else(|| call.compute(), Ok)?,
        };
        Ok(call.noted(value))
    }
}

impl Given {
    pub fn new(Noted { value, notes, universes, implicit_labels, caveats }: Noted, span: Span) -> Given {
        Given { name: None, value, span, shown: None, notes, universes, implicit_labels, caveats }
    }

    fn order_marks(&mut self, order: &MarkOrder, budget: &mut Budget) -> Result<()> {
        if !self.value.labels().is_some_and(|labels| order.changes(labels)) {
            return Ok(());
        }
        let Some(language) = self.value.clone().built(budget)?.language(budget) else { return Ok(()) };
        self.value = language?.with_marks_in(order, budget)?.into();
        for universe in &mut self.universes {
            if let Universe::Forests(labels) = universe {
                *labels = order.respelled(labels).0;
            }
        }
        self.implicit_labels.iter_mut().for_each(|implicit| implicit.order_marks(order));
        Ok(())
    }

    pub fn is_not(&self, wanted: &str) -> Error {
        let subject = self.shown.as_deref().unwrap_or("this");
        Error::at(self.span.clone(), format!("Expected {wanted}, but {subject} is {}.", self.value.noun()))
    }

    /// A machine that has a language.
    pub fn automaton(&self) -> Result<Rc<dyn Machine>> {
        if let Value::Forest(written) = &self.value
            && let Some(schema) = Schema::of(&written.forest)
        {
            return Err(Error::at(self.span.clone(), schema.refusal(self.shown.as_deref().unwrap_or("This"))));
        }
        self.value.machine().filter(|_| self.value.is_language()).ok_or_else(|| match &self.value {
            Value::Forest(_) | Value::Text(_) => self.is_not("an automaton (`only(...)` makes one from forests)"),
            _ => self.is_not("an automaton"),
        })
    }

    pub fn text(&self) -> Result<&str> {
        match &self.value {
            Value::Text(text) if text.is_empty() => Err(Error::at(self.span.clone(), "These quotes are empty.")),
            Value::Text(text) => Ok(text),
            _ => Err(self.is_not("text in quotes")),
        }
    }

    pub fn called(&self, otherwise: &str) -> String {
        self.shown.as_deref().unwrap_or(otherwise).into()
    }

    /// Points an error about this argument's text into its quotes, or at its name.
    pub fn locate(&self, error: Error, text: &str) -> Error {
        error.inside_quotes(self.span.clone(), if self.shown.is_some() { "" } else { text })
    }
}

impl Call<'_> {
    /// Its result, with the notes on the arguments and on what they do together.
    pub fn noted(&mut self, mut value: Value) -> Noted {
        let universes = surprises::universes(self.operation.name, self, &value);
        surprises::note(self.operation.name, self);
        let implicit_labels = implicit_labels::note(self, &value);
        let mut caveats = self.caveats();
        match &mut value {
            Value::Verdict(verdict) => caveats.append_to(&mut verdict.reason),
            // A witness or a size is what it is.
            Value::Forest(_) | Value::Number(_) => caveats = Notes::default(),
            _ => {}
        }
        Noted { value, notes: std::mem::take(&mut self.notes), universes, implicit_labels, caveats }
    }

    pub fn caveats(&self) -> Notes {
        let mut caveats = Notes::default();
        self.givens().for_each(|given| caveats.extend(&given.caveats));
        caveats
    }

    pub fn build_arguments(&mut self) -> Result<()> {
        for given in self.arguments.iter_mut().flatten() {
            given.value = given.value.clone().built(self.budget).map_err(|error| error.or_at(given.span.clone()))?;
        }
        Ok(())
    }

    pub(super) fn compute(&mut self) -> Result<Value> {
        self.build_arguments()?;
        if let Some(value) = guided::run(self)? {
            return Ok(value);
        }
        let value = specialized::run(self)?.map_or_else(|| (self.operation.run)(self), Ok)?;
        // Some constructions only lay their arguments side by side, which a chain of names can double again and again.
        self.budget.allow_memory(value.machine().map_or(0, |machine| machine.bytes()), "The automaton")?;
        Ok(value)
    }

    pub fn all(&self, parameter: usize) -> &[Given] {
        &self.arguments[parameter]
    }

    pub fn givens(&self) -> impl Iterator<Item = &Given> {
        self.arguments.iter().flatten()
    }

    pub(super) fn givens_by_parameter(&self) -> impl Iterator<Item = (&Parameter, &Given)> {
        let lists = self.operation.parameters.iter().zip(&self.arguments);
        lists.flat_map(|(parameter, givens)| givens.iter().map(move |given| (parameter, given)))
    }

    pub fn given(&self, parameter: usize) -> &Given {
        &self.arguments[parameter][0]
    }

    pub fn alphabet_or_labels_in_use(&self) -> Alphabet {
        if self.alphabet.is_empty() { &self.known_labels } else { &self.alphabet }.clone()
    }

    pub fn labels_and_budget(&mut self) -> (Labels<'_>, &mut Budget) {
        (Labels { alphabet: &self.alphabet, in_use: &self.known_labels }, self.budget)
    }

    pub fn language(&self, parameter: usize) -> Result<Language> {
        self.language_of(self.given(parameter))
    }

    pub fn language_of(&self, given: &Given) -> Result<Language> {
        Ok(given.automaton()?.language(self.budget)?.spelled_among(&self.known_labels))
    }

    pub fn languages(&self, parameter: usize) -> Result<Vec<Language>> {
        let mut languages = Vec::new();
        let mut bytes = 0;
        for given in self.all(parameter) {
            let language = self.language_of(given)?;
            bytes += language.unshared_bytes();
            self.budget.allow_memory(bytes, "Converting the operands")?;
            languages.push(language);
        }
        Ok(languages)
    }

    pub fn budfa(&mut self, parameter: usize) -> Result<Rc<Budfa>> {
        self.language(parameter)?.to_budfa(self.budget)
    }

    pub fn rules(&self, parameter: usize) -> Result<Rc<Bunfa>> {
        self.language(parameter)?.to_rules(self.budget)
    }

    pub fn forest_or_context(&self, given: &Given) -> Result<Rc<Forest>> {
        let forest = match &given.value {
            Value::Forest(written) => written.among(&self.known_labels).map_err(|error| given.locate(error, "")),
            Value::Text(text) => {
                syntax::parse(text, &self.known_labels).map(Rc::new).map_err(|error| given.locate(error, text))
            }
            _ => Err(given.is_not("a forest")),
        };
        Ok(self.mark_order.forest(forest?))
    }

    pub fn forest(&self, given: &Given) -> Result<Rc<Forest>> {
        let has_hole = || Error::at(given.span.clone(), "Expected a forest, but this is a context: it has a hole `*`.");
        Some(self.forest_or_context(given)?).filter(|forest| forest.hole().is_none()).ok_or_else(has_hole)
    }

    pub fn context(&self, given: &Given) -> Result<Rc<Forest>> {
        let has_no_hole = || Error::at(given.span.clone(), "Expected a context, but this has no hole `*`.");
        Some(self.forest_or_context(given)?).filter(|forest| forest.hole().is_some()).ok_or_else(has_no_hole)
    }

    pub fn words(&self, parameter: usize) -> Result<Rc<Bunfa>> {
        let given = self.given(parameter);
        let Value::Text(pattern) = &given.value else {
            let automaton = self.rules(parameter)?;
            let alphabet = automaton.alphabet.union(&self.alphabet);
            return Ok(if alphabet == automaton.alphabet { automaton } else { Rc::new(automaton.over(&alphabet)) });
        };
        regex::words(pattern, &self.alphabet, self.budget).map(Rc::new).map_err(|error| given.locate(error, pattern))
    }

    /// The position of the chosen word in the parameter's list.
    pub fn choice(&self, parameter: usize) -> Result<usize> {
        let (Kind::Choice(choices), Some(given)) =
            (self.operation.parameters[parameter].kind, self.all(parameter).first())
        else {
            return Ok(0);
        };
        let text = given.text()?;
        let unknown = || Error::at(given.span.clone(), format!("Expected one of \"{}\".", choices.join("\", \"")));
        choices.iter().position(|&choice| choice == text).ok_or_else(unknown)
    }

    pub fn flag(&self, parameter: usize) -> Result<bool> {
        self.all(parameter).first().map_or(Ok(false), |given| match &given.value {
            Value::Verdict(verdict) => Ok(verdict.holds),
            _ => Err(given.is_not("`true` or `false`")),
        })
    }

    pub fn number(&self, parameter: usize, most: u64) -> Result<u64> {
        let Some(given) = self.all(parameter).first() else { return Ok(0) };
        let Value::Number(number) = &given.value else { return Err(given.is_not("a number")) };
        let too_large = || Error::limit(format!("This number is past the limit of {most}.")).or_at(given.span.clone());
        u64::try_from(number).ok().filter(|&number| number <= most).ok_or_else(too_large)
    }

    pub fn algebra(&mut self, parameter: usize) -> Result<Rc<ForestAlgebra>> {
        match &self.given(parameter).value {
            Value::Algebra(algebra) => Ok(algebra.clone()),
            value if value.is_language() => {
                Ok(Rc::new(ForestAlgebra::transition(&*self.budfa(parameter)?, self.budget)?))
            }
            _ => Err(self.given(parameter).is_not("a forest algebra, such as `syntactic(L)`")),
        }
    }

    pub fn monoid(&self, parameter: usize) -> Result<Rc<NamedMonoid>> {
        match &self.given(parameter).value {
            Value::Monoid(monoid) => Ok(monoid.clone()),
            _ => Err(self.given(parameter).is_not("a monoid, such as `vertical(syntactic(L))`")),
        }
    }
}
