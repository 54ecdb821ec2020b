//! Reads and prints `budfa B { ... }` and its kin.

use super::fact::{self, Fact, coordinate};
use crate::automaton::bunfa::Rules;
use crate::automaton::on_monoid::identity_of_monoid;
use crate::automaton::{Bunfa, BySort, HState, Language, Model, Names, Sort, VState};
use crate::base::budget::Budget;
use crate::base::did_you_mean;
use crate::base::error::{Error, Result, Span};
use crate::base::interner::Interner;
use crate::base::rich::Role;
use crate::base::scanner::{Scanner, Word};
use crate::draw::automaton::Arrangement;
use crate::draw::geometry::{Point, point};
use crate::forest::{Alphabet, Label};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// An automaton as the user typed or drew it. It may be unfinished.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Block {
    pub automaton: Rc<Bunfa>,
    pub arrangement: Arrangement,
    /// Whether its labels are the workbook's, because it lists none of its own.
    pub inherits_alphabet: bool,
    /// The text between the braces.
    pub inside: Span,
}

/// Calls `found` with each line's span and facts, up to the closing brace, which it leaves unread.
pub fn read_lines<'a>(
    scanner: &mut Scanner<'a>,
    model: Model,
    mut found: impl FnMut(Span, &mut Vec<Fact<Word<'a>>>) -> Result<()>,
) -> Result<()> {
    let mut facts = Vec::new();
    while !matches!(scanner.peek_past_lines(), None | Some('}')) {
        let start = scanner.at;
        fact::read_line(scanner, model, &mut |fact| facts.push(fact))?;
        found(start..scanner.at, &mut facts)?;
        facts.clear();
    }
    Ok(())
}

/// The names of one role. If a line lists them, a name that it lacks is a typo.
#[derive(Default)]
struct Roll {
    names: Interner<String>,
    /// For each name, where it was first used, until it is listed.
    unlisted: Vec<Option<Span>>,
    has_list: bool,
    /// Whether the name 0 is written without quotes. A list has the last word.
    has_bare_zero: bool,
}

impl Roll {
    fn number(&mut self, word: Word, is_listing: bool) -> u32 {
        let number = self.names.intern(word.text.as_ref());
        if word.text == "0" && (is_listing || !self.has_list) {
            self.has_bare_zero = !word.quoted || self.has_bare_zero && !is_listing;
        }
        self.unlisted.resize(self.names.len(), Some(word.span));
        if is_listing {
            self.has_list = true;
            self.unlisted[number as usize] = None;
        }
        number
    }

    fn check(&self, complaint: impl Fn(&str) -> String) -> Result<()> {
        let named = || self.names.iter().zip(&self.unlisted);
        let Some((name, Some(span))) = named().find(|(_, unlisted)| self.has_list && unlisted.is_some()) else {
            return Ok(());
        };
        let listed = named().filter(|(_, unlisted)| unlisted.is_none()).map(|(name, _)| name.as_str());
        Err(Error::at(span.clone(), complaint(name) + &did_you_mean(name, listed)))
    }
}

impl Block {
    /// Reads from `{` to `}`.
    pub fn read(scanner: &mut Scanner, model: Model, inherited: Option<&Alphabet>) -> Result<Block> {
        if scanner.clone().peek_past_lines() == Some('{') {
            scanner.peek_past_lines();
        }
        scanner.expect("{", "to open the automaton")?;
        let beginning = scanner.clone();
        let (mut states, mut labels) = (BySort::<Roll>::default(), Roll::default());
        let (mut rules, mut tags, mut arrangement) = (Rules::default(), Vec::new(), Arrangement::default());
        read_lines(scanner, model, |_, facts| {
            for fact in facts.drain(..) {
                let is_listing = matches!(fact, Fact::Label(_) | Fact::State(..));
                match fact.map(model, |role, word| match role {
                    Role::Horizontal => states.horizontal.number(word, is_listing),
                    Role::Vertical => states.vertical.number(word, is_listing),
                    _ => labels.number(word, is_listing),
                }) {
                    Fact::Label(_) | Fact::State(..) => {}
                    Fact::Initial(row) => rules.initial.push(HState(row)),
                    Fact::Accepting(row) => rules.accepting.push(HState(row)),
                    Fact::Lambda { label, row, to } => tags.push((HState(row), label as usize, VState(to))),
                    Fact::Gamma { row, tree, to } => rules.gamma(HState(row), VState(tree), HState(to)),
                    Fact::Place(row, x, y) => arrangement.places.push((HState(row), point(x as f64, y as f64))),
                    Fact::Bend(from, to, bend) => arrangement.bends.push((HState(from), HState(to), bend as f64)),
                }
            }
            Ok(())
        })?;
        let inside = beginning.at..scanner.at;
        if !scanner.eat("}") {
            return Err(Error::at(inside.start - 1..inside.start, "This `{` is never closed."));
        }

        for sort in Sort::BOTH {
            let list = if model == Model::Monoid { "elements" } else { sort.name() };
            states[sort]
                .check(|name| format!("{name} is not on the `{list}` line. Add it there, or mend the name."))?;
        }
        labels.check(|name| format!("The label {name} is not in this automaton's alphabet."))?;
        let inherited = inherited.filter(|_| !labels.has_list);
        let own = || Alphabet::of(labels.names.iter()).with_bare_zero(labels.has_bare_zero);
        let alphabet = inherited.cloned().unwrap_or_else(own);
        let find = |(name, span): (&String, &Option<Span>)| {
            let foreign = || {
                format!("The label {name} is not in the workbook's alphabet.{}", did_you_mean(name, alphabet.names()))
            };
            alphabet.find(name).ok_or_else(|| Error::at(span.clone().unwrap_or_default(), foreign()))
        };
        let labels: Vec<Label> = labels.names.iter().zip(&labels.unlisted).map(find).collect::<Result<_>>()?;
        tags.into_iter().for_each(|(row, label, to)| rules.lambda(row, labels[label], to));

        let horizontal = Names::listed(states.horizontal.names.into_vec());
        let vertical =
            if model == Model::Monoid { horizontal.clone() } else { Names::listed(states.vertical.names.into_vec()) };
        let automaton = rules.finish(model, alphabet, BySort { horizontal, vertical });
        if model != Model::Bunfa && !automaton.is_deterministic() {
            find_conflict(beginning, model)?;
        }
        // Of two places for one state, the later holds.
        arrangement.places.reverse();
        arrangement.places.sort_by_cached_key(|&(row, _)| row);
        arrangement.places.dedup_by_key(|&mut (row, _)| row);
        Ok(Block { automaton: Rc::new(automaton), arrangement, inherits_alphabet: inherited.is_some(), inside })
    }
}

/// Reads the block again to say where it is not deterministic.
fn find_conflict(mut scanner: Scanner, model: Model) -> Result<()> {
    let mut earlier: FxHashMap<Fact, Fact> = FxHashMap::default();
    read_lines(&mut scanner, model, |span, facts| {
        for fact in facts.drain(..).map(|fact| fact.map(model, |_, word| word.text.into_owned())) {
            let first = earlier.entry(fact.slot(model)).or_insert_with(|| fact.clone());
            let conflict = match &*first {
                same if *same == fact => continue,
                Fact::Initial(row) => format!("{row} is already the initial state."),
                Fact::Lambda { label, row, to } => format!("{label}({row}) already gives {to}."),
                Fact::Gamma { row, tree, to } => format!("{row} already goes to {to} on {tree}."),
                _ => continue,
            };
            let rule = if model == Model::Monoid {
                "A monoid has one identity, and one value for each sum."
            } else {
                "A BUDFA has one; write `bunfa` for several."
            };
            return Err(Error::at(span, format!("{conflict} {rule}")));
        }
        Ok(())
    })
}

/// The language of an automaton, if that is finished.
pub fn language(name: &str, automaton: &Rc<Bunfa>, budget: &mut Budget) -> Result<Language> {
    budget.allow_table(automaton.names.horizontal.len(), automaton.names.vertical.len())?;
    match automaton.model {
        _ if automaton.accepting.is_empty() => Err(Error::new(format!("{name} has no state yet."))),
        Model::Budfa if automaton.initial.is_empty() => Err(Error::new(format!(
            "{name} has no initial state. Add a line such as `initial {}`.",
            automaton.names.of(HState(0))
        ))),
        Model::Budfa => Ok(automaton.tabulate(budget)?.into()),
        Model::Bunfa => Ok(Language::Rules(automaton.clone())),
        Model::Monoid => {
            let mut checked = automaton.as_ref().clone();
            checked.initial = vec![identity_of_monoid(automaton, budget)?];
            Ok(checked.into())
        }
    }
}

/// The lists of labels and states.
pub fn declarations(automaton: &Bunfa) -> impl Iterator<Item = Fact> {
    let sorts = if automaton.model == Model::Monoid { &Sort::BOTH[..1] } else { &Sort::BOTH };
    let states =
        sorts.iter().flat_map(|&sort| automaton.names[sort].iter().map(move |name| Fact::State(sort, name.into())));
    automaton.alphabet.names().map(|label| Fact::Label(label.into())).chain(states)
}

pub fn places<'a>(automaton: &'a Bunfa, places: &'a [(HState, Point)]) -> impl Iterator<Item = Fact> {
    places.iter().map(move |&(row, at)| Fact::Place(automaton.names.of(row).into(), coordinate(at.x), coordinate(at.y)))
}

pub fn facts<'a>(automaton: &'a Bunfa, arrangement: &'a Arrangement) -> impl Iterator<Item = Fact> {
    let (row, tree) =
        (|row: HState| automaton.names.of(row).into_owned(), |tree: VState| automaton.names.of(tree).into_owned());
    declarations(automaton)
        .chain(automaton.initial.iter().map(move |&initial| Fact::Initial(row(initial))))
        .chain(automaton.accepting_rows().map(move |accepting| Fact::Accepting(row(accepting))))
        .chain(automaton.lambda_rules().map(move |(from, label, to)| Fact::Lambda {
            label: automaton.alphabet.name(label).into(),
            row: row(from),
            to: tree(to),
        }))
        .chain(automaton.gamma_rules().map(move |(from, read, to)| Fact::Gamma {
            row: row(from),
            tree: tree(read),
            to: row(to),
        }))
        .chain(places(automaton, &arrangement.places))
        .chain(arrangement.bends.iter().map(move |&(from, to, bend)| Fact::Bend(row(from), row(to), bend as i64)))
}

pub fn print_facts(model: Model, name: &str, facts: impl IntoIterator<Item = Fact>) -> String {
    print_among(&Alphabet::default(), model, name, facts)
}

fn print_among(labels: &Alphabet, model: Model, name: &str, facts: impl IntoIterator<Item = Fact>) -> String {
    let body: String = fact::lines(model, labels, facts).into_iter().map(|line| format!("  {line}\n")).collect();
    format!("{} {name} {{\n{body}}}\n", model.keyword())
}

pub fn print(name: &str, automaton: &Bunfa, arrangement: &Arrangement) -> String {
    print_among(&automaton.alphabet, automaton.model, name, facts(automaton, arrangement))
}
