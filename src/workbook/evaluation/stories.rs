//! The stories of a workbook's objects.

use super::comparison::Comparison;
use super::evaluate::Evaluator;
use super::operations::stepped::{self, subject};
use super::operations::{self, Call, Given, Operation};
use super::value::{Noted, Value};
use crate::automaton::minimize::Algorithm;
use crate::automaton::subsets::Variant;
use crate::base::error::{Error, Result};
use crate::base::rich::Piece;
use crate::forest::marks::MarkOrder;
use crate::forest::{Alphabet, Forest, syntax};
use crate::formats::guided::marks;
use crate::guided::Tree;
use crate::guided::example::Example;
use crate::logic::{Guided, Theory};
use crate::models::{Machine, Told};
use crate::ranked::convert::Encoding;
use crate::story::forests::run::{Input, Run};
use crate::story::forests::side_by_side::SideBySide;
use crate::story::forests::unions::Unions;
use crate::story::guided::{self, compilation::Compiling};
use crate::story::portrayal::Subject;
use crate::story::qualified::qualified;
use crate::story::trees::browsing::Browsing;
use crate::story::trees::encoding;
use crate::workbook::syntax::document::{Document, fingerprint};
use crate::workbook::syntax::passage::Labels;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A larger example is no good start for marking.
const MAX_OFFERED_NODES: usize = 100;

/// A forest of the workbook, or a text to try in its place.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Tried {
    pub name: String,
    pub trial: Option<String>,
}

/// A story about the object `name`.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Topic {
    pub name: String,
    pub plot: Plot,
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Plot {
    Run {
        forest: Tried,
        is_single: bool,
        output: usize,
    },
    Determinize(Variant),
    Minimize(Algorithm),
    /// It is a story itself.
    Itself,
    /// The work of the operation that defines it.
    Construct,
    /// The work of an operation on it, and perhaps on one more object.
    Apply {
        operation: String,
        other: Option<String>,
    },
    /// Of an algebra or a monoid, from its generators.
    Grow,
    /// Of a subformula, by its place in the outline.
    Compile {
        part: usize,
    },
    /// The run of a guided automaton or a program on a marked tree. Without a text, that is a smallest accepted one.
    Mark {
        tree: String,
        /// The variable that a click sets. Without one, a click cuts.
        brush: Option<String>,
    },
    SideBySide {
        other: String,
        forest: Tried,
    },
    Unions {
        other: String,
    },
    Encode {
        forest: Tried,
        encoding: Encoding,
    },
    /// Its list of rules, searched for some words, beside the neighbourhood of a state or a symbol.
    Browse {
        search: String,
        around: Option<Piece>,
        /// How many hundreds of rules are listed.
        pages: usize,
    },
}

impl Topic {
    /// The names of the other objects that it is about.
    fn others(&self) -> Vec<&str> {
        match &self.plot {
            Plot::Run { forest, .. } | Plot::Encode { forest, .. } => vec![&forest.name],
            Plot::SideBySide { other, forest } => vec![other, &forest.name],
            Plot::Unions { other } | Plot::Apply { other: Some(other), .. } => vec![other],
            _ => Vec::new(),
        }
    }

    /// Changes with whatever the story depends on.
    pub fn inputs(&self, document: &Document) -> u64 {
        let names = [self.name.as_str()].into_iter().chain(self.others());
        let mut numbers: Vec<Option<usize>> = names.map(|name| document.number_called(name)).collect();
        if let (Plot::Construct | Plot::Itself, Some(number)) = (&self.plot, numbers[0]) {
            // The operands are shown as the user has placed them.
            numbers.extend(document.sources(document.statements[number].expression()).into_iter().map(Some));
        }
        let objects: Vec<u64> = numbers.into_iter().map(|number| document.appearance(number)).collect();
        fingerprint((self, objects, &document.known_labels))
    }
}

impl Evaluator {
    pub fn story(&mut self, Topic { name, plot }: &Topic) -> Told {
        let document = self.document().clone();
        let own = subject(&document, name);
        match plot {
            &Plot::Run { ref forest, is_single, output } => {
                let machine = self.machine(name)?;
                let input = Input { is_single, output, ..self.input(forest, machine.labels())? };
                Ok(qualified(machine.run(own, input, &mut self.budget)?, self.noted(name)?.caveats))
            }
            &Plot::Determinize(variant) => self.machine(name)?.determinization(own, variant, &mut self.budget),
            &Plot::Minimize(algorithm) => self.machine(name)?.minimization(own, algorithm, &mut self.budget),
            Plot::Itself => match self.named(name)? {
                Value::Story(story) => Ok(story),
                other => Err(Error::new(format!("{name} is {}, not a story.", other.noun()))),
            },
            Plot::Construct if document.formula(name).is_some() => self.compilation(name, 0),
            Plot::Construct => {
                let (operation, given) = self.definition(name)?;
                self.work(operation, given)
            }
            Plot::Apply { operation, other } => {
                let given = [name].into_iter().chain(other).map(|name| self.argument(name)).collect::<Result<_>>()?;
                self.work(operations::find(operation)?, given)
            }
            Plot::Grow => stepped::growth_of(&self.named(name)?, &mut self.budget),
            &Plot::Compile { part } => self.compilation(name, part),
            Plot::Mark { tree, brush } => {
                let guided = self.guided(name)?;
                let tree = self.marked_tree(&guided, tree)?;
                if guided.is_on_strings() {
                    return Ok(Rc::new(guided::strings::Reading::new(name, guided, &tree)?));
                }
                let brush = brush.as_ref().and_then(|name| guided.track(name));
                Ok(Rc::new(guided::run::Run::new(name, guided, tree, brush)?))
            }
            Plot::SideBySide { other, forest } => {
                let left = self.named_run(own, forest)?;
                let right = self.named_run(subject(&document, other), forest)?;
                Ok(Rc::new(SideBySide([left, right])))
            }
            Plot::Unions { other } => {
                let Comparison { languages, caveats, .. } = self.comparison([name, other])?;
                let unions = Unions::new([own, subject(&document, other)], languages.each_ref(), &mut self.budget)?;
                Ok(qualified(Rc::new(unions), caveats))
            }
            &Plot::Encode { ref forest, encoding } => {
                let labels = self.named(name).ok().and_then(|value| value.labels().cloned());
                Ok(Rc::new(encoding::frame(&*self.tried(forest, labels.as_ref())?, encoding)?))
            }
            Plot::Browse { search, around, pages } => {
                let portrait = self.machine(name)?.portrait();
                let portrait = portrait.ok_or_else(|| Error::new(format!("{name} is no list of rules.")))?;
                Ok(Rc::new(Browsing::new(own, portrait.rules, portrait.legend, search, around.clone(), *pages)))
            }
        }
    }

    /// Whether `Plot::Construct` has a story for it.
    pub fn has_steps(&mut self, name: &str) -> bool {
        self.document().formula(name).is_some()
            || self.definition(name).is_ok_and(|(operation, given)| stepped::has_steps(operation, &given))
    }

    fn work(&mut self, operation: &'static Operation, given: Vec<Given>) -> Told {
        stepped::story(&mut self.watched_call(operation, given)?)
    }

    /// As `work`, as a value with its notes. Never inlined, as it would enlarge each frame of a deep expression.
    #[inline(never)]
    pub(super) fn steps(&mut self, operation: &'static Operation, given: Vec<Given>) -> Result<Noted> {
        let mut call = self.watched_call(operation, given)?;
        let story = stepped::story(&mut call)?;
        Ok(call.noted(Value::Story(story)))
    }

    pub(super) fn argument(&mut self, name: &str) -> Result<Given> {
        Ok(Given { shown: Some(name.into()), ..Given::new(self.noted(name)?, 0..0) })
    }

    pub(super) fn watched_call(&mut self, operation: &'static Operation, given: Vec<Given>) -> Result<Call<'_>> {
        let document = self.document().clone();
        let mut call = operation.applied_to(given, self.alphabet(), self.known_labels(), &mut self.budget)?;
        call.document = document;
        Ok(call)
    }

    /// Of a formula or a program. An error's span counts from the start of its text.
    pub fn theory(&self, name: &str) -> Result<Theory> {
        let (notation, text) =
            self.document().formula(name).ok_or_else(|| Error::new(format!("{name} has no formula.")))?;
        notation.theory(text, Labels { alphabet: &self.alphabet(), in_use: &self.known_labels() })
    }

    fn compilation(&mut self, name: &str, part: usize) -> Told {
        let theory = self.theory(name).map_err(Error::without_span)?;
        let part = theory.outlined(part);
        Ok(Rc::new(Compiling::new(theory, &part, &mut self.budget).map_err(Error::without_span)?))
    }

    /// A guided automaton, or that of a program.
    pub fn guided(&mut self, name: &str) -> Result<Guided> {
        if let Value::Guided(guided) = self.named(name)? {
            return Ok(Rc::unwrap_or_clone(guided));
        }
        let mut theory = self.theory(name)?;
        theory.guided(&theory.main.clone(), &mut self.budget).map_err(Error::without_span)
    }

    pub fn marked_tree(&mut self, guided: &Guided, text: &str) -> Result<Tree> {
        if !text.trim().is_empty() {
            return marks::read(text, guided).map_err(|error| error.in_file("", text).without_span());
        }
        Ok(match guided.automaton.example(&mut self.budget) {
            Some(Example::Tree(tree)) if (1..=MAX_OFFERED_NODES).contains(&tree.0.len()) => tree,
            _ => Tree::default().grown(None),
        })
    }

    pub fn machine(&mut self, name: &str) -> Result<Rc<dyn Machine>> {
        match self.named(name)? {
            Value::Language(language) => Ok(Rc::new(language.spelled_among(&self.known_labels()))),
            Value::Model(machine) => Ok(machine),
            other => Err(Error::new(format!("{name} is {}, not an automaton.", other.noun()))),
        }
    }

    /// Read with `labels` too. It may be a context.
    pub fn tried(&mut self, Tried { name, trial }: &Tried, labels: Option<&Alphabet>) -> Result<Rc<Forest>> {
        let labels = self.known_labels().union(labels.unwrap_or(&Alphabet::default()));
        match trial {
            // The error's place is none in the workbook.
            Some(text) => syntax::parse(text, &labels).map(Rc::new).map_err(Error::without_span),
            None if name.is_empty() => Ok(Rc::default()),
            None => match self.named(name)? {
                Value::Forest(written) => written.among(&labels),
                other => Err(Error::new(format!("{name} is {}, not a forest.", other.noun()))),
            },
        }
    }

    fn input(&mut self, tried: &Tried, labels: Option<&Alphabet>) -> Result<Input> {
        let is_named = tried.trial.is_none() && !tried.name.is_empty();
        let title = if is_named { format!("The forest {}", tried.name) } else { "The forest".into() };
        let forest = MarkOrder::of(labels).forest(self.tried(tried, labels)?);
        if forest.hole().is_some() {
            return Err(Error::new(
                "This is a context, and only a forest can be run. Put a forest in place of its hole *.",
            ));
        }
        Ok(Input { title, forest, is_single: false, output: 0 })
    }

    fn named_run(&mut self, subject: Subject, forest: &Tried) -> Result<(String, Run)> {
        let automaton = self.language(subject.name)?.to_rules(&self.budget)?;
        let title = format!("The run of {}", subject.name);
        let input = Input { title, ..self.input(forest, Some(&automaton.alphabet))? };
        Ok((subject.name.into(), Run::new(subject, automaton, input)))
    }
}
