//! A formula or a pattern is read over the workbook's alphabet and the labels that it mentions. So it holds of no forest
//! with another label, though its text does not say so. These notes tell where it meets such a forest.

use super::call::{Call, Given};
use super::{Count, Kind, Parameter};
use crate::automaton::surroundings::Surroundings;
use crate::automaton::{Language, regex};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::rich::Rich;
use crate::base::{free_name, grouped};
use crate::forest::Alphabet;
use crate::forest::marks::MarkOrder;
use crate::formats::timbuk;
use crate::ranked::Transducer;
use crate::workbook::evaluation::value::Value;
use crate::workbook::syntax::passage::{Labels, Notation};
use std::cell::OnceCell;
use std::rc::Rc;

/// A long chain of names could gather one for each.
const MAX_SOURCES: usize = 8;
/// A sentence names this many labels, and the `alphabet` line that it offers has this many at most.
const MAX_NAMED: usize = 5;
const MAX_OFFERED: usize = 500;

enum Text {
    Formula(Notation, Rc<str>),
    Words(Rc<str>),
    /// `path` and `trees()` take any label on some nodes.
    Unconstrained,
}

/// A formula or a pattern.
struct Source {
    /// As in "The formula F".
    subject: String,
    text: Text,
    /// The workbook's.
    alphabet: Alphabet,
    /// Those of its language.
    labels: Alphabet,
    takes_other_labels: OnceCell<bool>,
}

/// A formula or a pattern that a language is built from.
#[derive(Clone)]
pub struct ImplicitLabels {
    source: Rc<Source>,
    /// The labels that call for no note: its own, those that have had one, and those that an operation has added.
    settled: Alphabet,
}

fn has(alphabet: &Alphabet, label: &str) -> bool {
    alphabet.find(label).is_some()
}

/// The labels that some forest of the language has.
fn labels_in_use(language: &Language, budget: &mut Budget) -> Result<Alphabet> {
    let surroundings = Surroundings::of(language.to_rules(budget)?, budget)?;
    let automaton = &surroundings.automaton;
    let mut used = Alphabet::default();
    for (row, label, tree) in automaton.lambda_rules() {
        if surroundings.is_useful(row) && surroundings.is_useful(tree) {
            used.add(automaton.alphabet.name(label));
        }
    }
    Ok(automaton.alphabet.without(|label| !has(&used, label)))
}

/// `b, c or d`, cut short.
fn any_of(labels: &Alphabet) -> String {
    let mut words: Vec<String> = labels.names().take(MAX_NAMED).map(|label| labels.word(label).into()).collect();
    if labels.len() > MAX_NAMED {
        words.push(format!("{} more", grouped((labels.len() - MAX_NAMED) as u64)));
    }
    let last = words.pop().unwrap_or_default();
    if words.is_empty() { last } else { format!("{} or {last}", words.join(", ")) }
}

impl Source {
    /// Whether a larger alphabet would give it more forests. It would not to `forall x. L_a(x)`, nor to the words `ab`.
    fn takes_other_labels(&self, budget: &mut Budget) -> bool {
        // Past a limit that is not known, and a note too many does less harm than one too few.
        *self.takes_other_labels.get_or_init(|| self.takes_one_more_label(budget).unwrap_or(true))
    }

    fn takes_one_more_label(&self, budget: &mut Budget) -> Result<bool> {
        let mut alphabet = self.alphabet.clone();
        alphabet.add(&free_name("other label", |label| has(&self.labels, label)));
        let language: Language = match &self.text {
            Text::Unconstrained => return Ok(true),
            Text::Words(pattern) => regex::words(pattern, &alphabet, budget)?.into(),
            Text::Formula(notation, text) => {
                let mut theory = notation.theory(text, Labels { alphabet: &alphabet, in_use: &alphabet })?;
                theory.budfa(&theory.main.clone(), budget)?.into()
            }
        };
        Ok(labels_in_use(&language, budget)?.names().any(|label| !has(&self.labels, label)))
    }

    fn last_mark<'a>(&self, label: &'a str) -> Option<&'a str> {
        let (plain, mark) = label.rsplit_once(':')?;
        has(&self.labels, plain).then_some(mark)
    }

    /// Tells the labels that it lacks from the variables that mark them, as in `a:y`.
    fn labels_and_variables(&self, lacking: &Alphabet) -> [Alphabet; 2] {
        let own_marks = Alphabet::of(self.labels.names().filter_map(|label| self.last_mark(label)));
        let mut labels = Alphabet::default();
        let mut variables = Alphabet::default();
        for label in lacking.names() {
            let mut marks = label.split(':');
            let plain = marks.next().unwrap_or(label);
            let new_marks: Vec<&str> = marks.filter(|mark| !has(&own_marks, mark)).collect();
            let is_marked = new_marks.is_empty() || has(&self.labels, plain) || has(lacking, plain);
            if !is_marked || !matches!(self.text, Text::Formula(Notation::Mso, _)) {
                labels.add(label);
                continue;
            }
            if !has(&self.labels, plain) {
                labels.add(plain);
            }
            variables.absorb(&Alphabet::of(new_marks));
        }
        [labels, variables]
    }

    fn notes(&self, lacking: &Alphabet, budget: &mut Budget) -> Vec<String> {
        let subject = &self.subject;
        let [labels, variables] = self.labels_and_variables(lacking);
        let mut notes = Vec::new();
        if !labels.is_empty() && self.takes_other_labels(budget) {
            let plain = self.labels.without(|label| self.last_mark(label).is_some());
            let all = self.alphabet.union(&plain).union(&labels);
            let listed = Rich::join(all.names().take(MAX_OFFERED).map(|label| all.word(label).into_owned()), ", ");
            let rest = if all.len() > MAX_OFFERED { ", …" } else { "" };
            notes.push(format!(
                "{subject} is read over the alphabet and the labels that it mentions, so it holds of no forest with {}. To read it over more, declare them with --alphabet or in its workbook: alphabet {listed}{rest}",
                any_of(&labels)
            ));
        }
        if !variables.is_empty() {
            notes.push(format!(
                "{subject} holds of no forest with the mark {}, since only its free variables mark labels. To change that, begin it with `free {};`.",
                any_of(&variables),
                Rich::join(variables.names(), ", ")
            ));
        }
        notes
    }
}

impl ImplicitLabels {
    fn new(subject: String, text: Text, alphabet: &Alphabet, value: &Value) -> Option<ImplicitLabels> {
        let labels = value.labels()?;
        let source = Source {
            subject,
            text,
            alphabet: alphabet.clone(),
            labels: labels.clone(),
            takes_other_labels: OnceCell::new(),
        };
        Some(ImplicitLabels { source: Rc::new(source), settled: labels.clone() })
    }

    /// `None` if the notation is none for formulas on forests.
    pub fn of_statement(
        name: &str,
        notation: Notation,
        text: &str,
        alphabet: &Alphabet,
        value: &Value,
    ) -> Option<Self> {
        if !matches!(notation, Notation::Mso | Notation::Ctl) {
            return None;
        }
        ImplicitLabels::new(format!("The formula {name}"), Text::Formula(notation, text.into()), alphabet, value)
    }

    /// `None` if the operation reads no formula and no pattern.
    fn of_call(call: &Call, result: &Value) -> Option<ImplicitLabels> {
        let name = call.operation.name;
        let quoted = || match &call.given(0).value {
            Value::Text(text) => Some(Rc::from(text.as_str())),
            Value::Formula(text) => Some(text.clone()),
            _ => None,
        };
        let (subject, text) = match name {
            "mso" => ("An MSO formula here", Text::Formula(Notation::Mso, quoted()?)),
            "ctl" => ("A CTL formula here", Text::Formula(Notation::Ctl, quoted()?)),
            "words" => ("A pattern of words here", Text::Words(quoted()?)),
            "path" => ("A path pattern here", Text::Unconstrained),
            "trees" if call.all(0).is_empty() => ("trees()", Text::Unconstrained),
            _ => return None,
        };
        ImplicitLabels::new(subject.into(), text, &call.alphabet, result)
    }

    pub(super) fn order_marks(&mut self, order: &MarkOrder) {
        self.settled = order.respelled(&self.settled).0;
    }
}

/// The labels that an argument brings to the languages beside it.
fn brought(call: &Call, parameter: &Parameter, given: &Given) -> Option<Alphabet> {
    match (parameter.kind, &given.value) {
        (_, value) if value.is_language() => Some(value.universe()?.labels().clone()),
        (Kind::Algebra, value) => value.labels().cloned(),
        (Kind::Forest | Kind::Mixed(Kind::Forest), _) => Some(call.forest_or_context(given).ok()?.used_alphabet()),
        (Kind::Signature, Value::Text(text)) => Some(timbuk::read_signature(text).ok()?.symbols),
        (Kind::Label, Value::Text(label)) if call.operation.name == "root" => Some(Alphabet::of([label])),
        _ => None,
    }
}

/// The variables of a substitution. They are replaced before a forest meets another language.
fn variables(call: &Call) -> Alphabet {
    let names = call.givens_by_parameter().filter_map(|(parameter, given)| match (parameter.kind, parameter.count) {
        (Kind::Language, Count::ByLabel) => given.name.as_deref(),
        (Kind::Label, Count::Several(_)) => given.text().ok(),
        _ => None,
    });
    Alphabet::of(names)
}

/// The labels of the forests that the argument at `position` meets in this call, but for those that are `settled`.
fn lacking(call: &mut Call, position: usize, settled: &Alphabet) -> Alphabet {
    if let Some(transducer) = call.given(0).value.model::<Transducer>() {
        let reads_outputs = position == 2 || call.operation.name == "inverse_image";
        let signature = if reads_outputs { &transducer.output } else { &transducer.input };
        return signature.symbols.without(|label| has(settled, label));
    }
    let variables = variables(call);
    let others = call.givens_by_parameter().enumerate().filter(|&(other, _)| other != position);
    let others: Vec<(Alphabet, Value)> = others
        .filter_map(|(_, (parameter, given))| Some((brought(call, parameter, given)?, given.value.clone())))
        .collect();
    let mut lacking = Alphabet::default();
    for (labels, value) in others {
        let mut new = labels.without(|label| has(settled, label) || has(&variables, label) || labels.is_marker(label));
        if !new.is_empty()
            && let Some(Ok(language)) = value.language(call.budget)
            && let Ok(used) = labels_in_use(&language, call.budget)
        {
            new = new.without(|label| !has(&used, label));
        }
        lacking.absorb(&new);
    }
    lacking
}

/// Whether the result lies within something that lists its labels, so that no larger alphabet would give it others.
fn is_bounded(call: &Call) -> bool {
    let is_explicit = |given: &Given| given.implicit_labels.is_empty();
    match call.operation.name {
        "intersection" => call.givens().any(is_explicit),
        "difference" => is_explicit(call.given(0)),
        "complement" => call.all(1).iter().any(is_explicit),
        _ => call
            .givens_by_parameter()
            .any(|(parameter, _)| matches!(parameter.kind, Kind::Signature | Kind::Transducer)),
    }
}

/// Adds the notes on the call's arguments. Gives the formulas and patterns that `result` is built from.
pub fn note(call: &mut Call, result: &Value) -> Vec<ImplicitLabels> {
    if let Some(own) = ImplicitLabels::of_call(call, result) {
        return vec![own];
    }
    // An isomorphism need not keep the labels.
    if call.operation.name == "isomorphic" {
        return Vec::new();
    }
    let by_position: Vec<Vec<ImplicitLabels>> = call.givens().map(|given| given.implicit_labels.clone()).collect();
    let mut inherited: Vec<ImplicitLabels> = Vec::new();
    for (position, list) in by_position.into_iter().enumerate() {
        for mut implicit in list {
            let lacking = lacking(call, position, &implicit.settled);
            if !lacking.is_empty() {
                implicit.source.notes(&lacking, call.budget).into_iter().for_each(|note| call.notes.add(note));
                implicit.settled.absorb(&lacking);
            }
            let is_new = !inherited.iter().any(|other| Rc::ptr_eq(&other.source, &implicit.source));
            if is_new && inherited.len() < MAX_SOURCES {
                inherited.push(implicit);
            }
        }
    }
    if inherited.is_empty() || is_bounded(call) {
        return Vec::new();
    }
    let Some(universe) = result.universe() else { return Vec::new() };
    let operands: Vec<_> = call.givens().filter_map(|given| given.value.universe()).collect();
    let added = universe.labels().without(|label| operands.iter().any(|operand| has(operand.labels(), label)));
    inherited.iter_mut().for_each(|implicit| implicit.settled.absorb(&added));
    inherited
}
