//! What an expression can give.

use super::operations::{Deferred, ImplicitLabels};
use crate::algebra::{ForestAlgebra, Mapping, NamedMonoid};
use crate::automaton::Language;
use crate::automaton::pumping::Pump;
use crate::automaton::smallest::Witness;

use crate::base::budget::{Budget, allow_nesting};
use crate::base::error::{Error, Result, Span};
use crate::base::grouped;
use crate::base::notes::Notes;
use crate::base::rich::Rich;
use crate::draw::Scene;
use crate::forest::{Alphabet, Forest, syntax};
use crate::formats::xml::schema::Schema;
use crate::logic::Guided;
use crate::logic::decision::Decision;
use crate::models::Machine;
use crate::models::universe::Universe;
use crate::ranked::Nfta;
use crate::story::Story;
use crate::substitution::Findings;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::any::Any;
use std::rc::Rc;

const MAX_LIST_ITEMS: usize = 10_000_000;

#[derive(Clone)]
pub enum Value {
    Forest(WrittenForest),
    Language(Language),
    /// Any other automaton, or a transducer.
    Model(Rc<dyn Machine>),
    /// It never leaves the evaluator, which builds it on the way out.
    Deferred(Rc<Deferred>),
    Verdict(Verdict),
    /// The answer to a question that no known test settles, with the reason.
    Open(Rc<str>),
    Algebra(Rc<ForestAlgebra>),
    Monoid(Rc<NamedMonoid>),
    Picture(Rc<Scene>),
    /// The text of an MSO formula.
    Formula(Rc<str>),
    Program(Rc<Program>),
    Decision(Rc<Decision>),
    Guided(Rc<Guided>),
    Story(Rc<dyn Story>),
    Number(BigUint),
    /// Text in quotes. Where a forest is wanted, it is read as one.
    Text(String),
    List(Rc<[Value]>),
}

/// A value, with what a reader should know of how it came about.
#[derive(Clone)]
pub struct Noted {
    pub value: Value,
    pub notes: Notes,
    /// Of the complements that the value is built from.
    pub universes: Vec<Universe>,
    /// Of the formulas and patterns that it is built from.
    pub implicit_labels: Vec<ImplicitLabels>,
    /// What the schemas that it is built from leave unchecked. Every verdict on it ends with them.
    pub caveats: Notes,
}

impl From<Value> for Noted {
    fn from(value: Value) -> Noted {
        let mut caveats = Notes::default();
        if let Value::Model(machine) = &value {
            machine.caveat().split_inclusive(". ").for_each(|sentence| caveats.add(sentence.trim()));
        }
        Noted { value, notes: Notes::default(), universes: Vec::new(), implicit_labels: Vec::new(), caveats }
    }
}

/// A MONA program that has been read once without error.
pub struct Program {
    pub name: String,
    pub text: String,
}

/// A forest or context, with its text if the user wrote it.
#[derive(Clone)]
pub struct WrittenForest {
    pub forest: Rc<Forest>,
    pub text: Option<Rc<str>>,
}

impl WrittenForest {
    /// Reads it again if a word of it is a chain of these labels: `ba` means `b(a)` once a and b are known.
    /// Likewise if they make its `0` a label.
    pub fn among(&self, labels: &Alphabet) -> Result<Rc<Forest>> {
        let is_chain = |word: &str| labels.find(word).is_none() && labels.chain(word).is_some();
        match &self.text {
            Some(text) if self.misreads_zero(labels) || self.forest.alphabet().names().any(is_chain) => {
                Ok(Rc::new(syntax::parse(text, labels)?))
            }
            _ => Ok(self.forest.clone()),
        }
    }

    pub fn misreads_zero(&self, labels: &Alphabet) -> bool {
        labels.has_bare_zero() && !self.forest.alphabet().has_bare_zero()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub holds: bool,
    pub reason: Rich,
    pub witness: Option<Witness>,
    /// What a transducer makes of the witness.
    pub output: Option<Rc<Forest>>,
    /// For a question about substitutions.
    pub findings: Option<Rc<Findings>>,
    /// How the witness is pumped.
    pub pump: Option<Rc<Pump>>,
    pub evidence: Option<Rc<Evidence>>,
}

/// What else backs a verdict.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Evidence {
    /// A forest that the language lacks, though the question takes it for the witness.
    Rival(Forest),
    Maps(Vec<Mapping>),
    /// In the notation of `ctl`.
    Formula(String),
    /// The witness of a question about guided automata, and the value of each variable in it.
    Marked {
        tree: String,
        nodes: usize,
        values: Vec<(String, String)>,
    },
}

impl Verdict {
    pub fn new(holds: bool, reason: impl Into<Rich>) -> Verdict {
        Verdict {
            holds,
            reason: reason.into(),
            witness: None,
            output: None,
            findings: None,
            pump: None,
            evidence: None,
        }
    }

    pub fn with(self, evidence: Evidence) -> Verdict {
        Verdict { evidence: Some(Rc::new(evidence)), ..self }
    }
}

impl Value {
    pub fn machine(&self) -> Option<Rc<dyn Machine>> {
        match self {
            Value::Language(language) => Some(Rc::new(language.clone())),
            Value::Model(machine) => Some(machine.clone()),
            _ => None,
        }
    }

    /// For an operation that is made for one model.
    pub fn model<T: Machine>(&self) -> Option<Rc<T>> {
        (self.machine()? as Rc<dyn Any>).downcast().ok()
    }

    /// Its automaton, if it is a model on ranked trees.
    pub fn ranked(&self) -> Option<Rc<Nfta>> {
        self.machine()?.ranked()
    }

    /// The same, and not deferred.
    pub fn built(self, budget: &mut Budget) -> Result<Value> {
        if let Value::Deferred(deferred) = &self { deferred.built(budget) } else { Ok(self) }
    }

    /// `None` if the value is no language.
    pub fn universe(&self) -> Option<Universe> {
        match self {
            Value::Deferred(deferred) => Some(deferred.universe.clone()),
            _ => self.machine()?.universe(),
        }
    }

    pub fn is_language(&self) -> bool {
        self.universe().is_some()
    }

    /// An automaton of any model as a forest automaton.
    pub fn language(&self, budget: &Budget) -> Option<Result<Language>> {
        self.machine().filter(|_| self.is_language()).map(|machine| machine.language(budget))
    }

    /// The labels by which a forest is read for it.
    pub fn labels(&self) -> Option<&Alphabet> {
        match self {
            Value::Language(language) => language.labels(),
            Value::Model(machine) => machine.labels(),
            Value::Deferred(deferred) => Some(deferred.universe.labels()),
            Value::Algebra(algebra) => Some(algebra.horizontal.alphabet()),
            _ => None,
        }
    }

    /// Names can put lists in lists without any nesting in the text, so the value itself is measured.
    pub fn list(items: Rc<[Value]>, span: Span) -> Result<Value> {
        let (mut pending, mut count) = (vec![(&items, 1)], 0);
        while let Some((list, depth)) = pending.pop() {
            allow_nesting(depth, "The list", span.clone())?;
            count += list.len();
            if count > MAX_LIST_ITEMS {
                let limit = grouped(MAX_LIST_ITEMS as u64);
                return Err(Error::limit(format!("The list has more items in all than the limit of {limit}.")));
            }
            for item in list.iter() {
                if let Value::List(inner) = item {
                    pending.push((inner, depth + 1));
                }
            }
        }
        Ok(Value::List(items))
    }

    /// A number from 1 to `count`, counted from 0.
    pub fn index_below(&self, count: usize) -> Option<u32> {
        let Value::Number(number) = self else { return None };
        u32::try_from(number).ok()?.checked_sub(1).filter(|&index| (index as usize) < count)
    }

    pub fn noun(&self) -> &'static str {
        match self {
            Value::Forest(written) if written.forest.hole().is_some() => "a context",
            Value::Forest(written) => Schema::of(&written.forest).map_or("a forest", Schema::noun),
            Value::Language(language) => language.noun(),
            Value::Model(machine) => machine.noun(),
            Value::Deferred(_) => "an automaton",
            Value::Verdict(_) => "a verdict",
            Value::Open(_) => "an open question",
            Value::Algebra(_) => "a forest algebra",
            Value::Monoid(_) => "a monoid",
            Value::Picture(_) => "a picture",
            Value::Formula(_) => "a formula",
            Value::Program(_) => "a MONA program",
            Value::Decision(_) => "a decision",
            Value::Guided(_) => "a guided tree automaton",
            Value::Story(_) => "a story",
            Value::Number(_) => "a number",
            Value::Text(_) => "text in quotes",
            Value::List(_) => "a list",
        }
    }
}

impl From<Forest> for Value {
    fn from(forest: Forest) -> Value {
        Value::Forest(WrittenForest { forest: Rc::new(forest), text: None })
    }
}

impl<T: Into<Language>> From<T> for Value {
    fn from(automaton: T) -> Value {
        Value::Language(automaton.into())
    }
}

impl From<Nfta> for Value {
    fn from(automaton: Nfta) -> Value {
        Value::Model(Rc::new(automaton))
    }
}

impl From<Verdict> for Value {
    fn from(verdict: Verdict) -> Value {
        Value::Verdict(verdict)
    }
}
