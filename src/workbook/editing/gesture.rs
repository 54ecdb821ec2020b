//! What one gesture in the editor does to an automaton's text.

use super::edit::{apply, clean_name};
use super::rewrite::Rewrite;
use crate::automaton::inspect::Entry;
use crate::automaton::{Bunfa, HState, Model, Sort, State, VState};
use crate::base::error::{Error, Result};
use crate::base::rich::Role;
use crate::base::{free_name, fresh_name};
use crate::draw::Point;
use crate::draw::automaton::Arrangement;
use crate::forest::Label;
use crate::workbook::syntax::block::{self, Block};
use crate::workbook::syntax::document::{Body, Document};
use crate::workbook::syntax::fact::{Fact, coordinate};
use rustc_hash::{FxHashMap, FxHashSet};

pub type Ends = (HState, HState);

/// A number one past the last state of its sort stands for a new state.
#[derive(Clone, Debug)]
pub enum Gesture {
    AddState(Point),
    AddVertical,
    /// Labels as typed, with commas between them.
    AddLabels(String),
    Remove {
        states: Vec<State>,
        edges: Vec<Ends>,
    },
    RemoveLabel(Label),
    Rename(State, String),
    SetInitial(HState, bool),
    SetAccepting(Vec<HState>, bool),
    /// Makes these the only targets of an entry.
    SetEntry(Entry, Vec<u32>),
    /// Makes these the only vertical states on an edge, whose target is new if it comes with a place.
    SetEdge {
        ends: Ends,
        trees: Vec<VState>,
        new_target: Option<Point>,
    },
    Reconnect {
        old: Ends,
        new: Ends,
    },
    Move(Vec<(HState, Point)>),
    Bend(Ends, Option<f64>),
    /// New places for all states, and no bends.
    Tidy(Vec<Point>),
    /// Adds the states and rules of a copied block, shifted by the offset.
    Paste(String, Point),
    /// Makes this state the target of every entry of its sort that has none.
    SendMissing(State),
    /// Sends every missing transition to a new rejecting sink, at this place.
    Complete(Point),
    Clear,
}

/// The name of a state, or of the new one that its number stands for.
pub fn name_of(automaton: &Bunfa, state: impl Into<State>) -> String {
    let state = state.into();
    let names = &automaton.names[state.sort];
    if state.index() < names.len() {
        return names.get(state.number).into();
    }
    let letter = if automaton.model == Model::Monoid { "h" } else { state.sort.letter() };
    let taken: FxHashSet<_> = names.iter().collect();
    let from =
        usize::from(!taken.contains(format!("{letter}0").as_str()) && taken.contains(format!("{letter}1").as_str()));
    (names.len()..=state.index())
        .fold(Vec::new(), |mut new: Vec<String>, _| {
            new.push(fresh_name(letter, from, |name| taken.contains(name) || new.iter().any(|new| new == name)));
            new
        })
        .pop()
        .unwrap_or_default()
}

/// The chosen states with the rules among them, as a block.
pub fn copy(automaton: &Bunfa, arrangement: &Arrangement, chosen: &[HState]) -> String {
    let names: FxHashSet<String> = chosen.iter().map(|&row| name_of(automaton, row)).collect();
    let is_left_out = |role: Role, name: &str| role == Role::Horizontal && !names.contains(name);
    block::print_facts(
        automaton.model,
        "Copied",
        block::facts(automaton, arrangement).filter(|fact| !fact.mentions(automaton.model, is_left_out)),
    )
}

impl Document {
    /// `places` are those on screen. They are written down too, so that the picture does not jump.
    pub fn with_gesture(&self, name: &str, places: &[(HState, Point)], gesture: Gesture) -> Result<String> {
        let block = self
            .block(name)
            .ok_or_else(|| Error::new(format!("{name} is computed, so it cannot be edited. Make a copy of it.")))?;
        let automaton = block.automaton.as_ref();
        let mut rewrite = plan(self, automaton, &gesture)?;
        rewrite.spares_rules = matches!(
            gesture,
            Gesture::Move(_) | Gesture::Bend(..) | Gesture::SetInitial(..) | Gesture::SetAccepting(..)
        );
        let mut splices = Vec::new();
        let mut lists_labels = !block.inherits_alphabet || matches!(gesture, Gesture::RemoveLabel(_));
        let mut alphabet = automaton.alphabet.clone();
        rewrite.new.iter().for_each(|fact| {
            if let Fact::Label(label) = fact {
                alphabet.add(label);
            }
        });
        if alphabet != automaton.alphabet {
            splices.extend(self.respelled_forests(&self.known_labels.union(&alphabet), Clone::clone));
        }
        if let Gesture::Rename(state @ State { sort: Sort::Horizontal, .. }, new) = &gesture {
            splices.extend(self.renamed_in_products(name, &name_of(automaton, *state), &clean_name(new)?));
        }
        if !lists_labels {
            rewrite.new.retain(|fact| !matches!(fact, Fact::Label(_)));
            splices.extend(self.alphabet_splice(&alphabet).filter(|_| alphabet != automaton.alphabet));
        }
        lists_labels &= !automaton.alphabet.is_empty();
        let declarations =
            block::declarations(automaton).filter(|fact| lists_labels || !matches!(fact, Fact::Label(_)));
        rewrite.implied = declarations.chain(block::places(automaton, places)).collect();
        splices.extend(rewrite.splices(&self.text, block)?);
        Ok(apply(&self.text, splices))
    }
}

fn dropping<'a>(is_dropped: impl Fn(&Fact) -> bool + 'a, new: Vec<Fact>) -> Rewrite<'a> {
    Rewrite { change: Box::new(move |fact| (!is_dropped(&fact)).then_some(fact)), new, ..Rewrite::default() }
}

fn adding(new: Vec<Fact>) -> Rewrite<'static> {
    Rewrite { new, ..Rewrite::default() }
}

fn place(name: String, at: Point) -> Fact {
    Fact::Place(name, coordinate(at.x), coordinate(at.y))
}

fn rule(automaton: &Bunfa, entry: Entry, to: State) -> Fact {
    let row = name_of(automaton, entry.row());
    let to = name_of(automaton, to);
    match entry {
        Entry::Gamma(_, read) => Fact::Gamma { row, tree: name_of(automaton, read), to },
        Entry::Lambda(_, label) => Fact::Lambda { label: automaton.alphabet.name(label).into(), row, to },
    }
}

fn is_on_edge(fact: &Fact, edge: &(String, String)) -> bool {
    matches!(fact, Fact::Gamma { row, to, .. } | Fact::Bend(row, to, _) if (row, to) == (&edge.0, &edge.1))
}

fn plan<'a>(document: &Document, automaton: &'a Bunfa, gesture: &'a Gesture) -> Result<Rewrite<'a>> {
    let model = automaton.model;
    let (row, tree) = (|row: HState| name_of(automaton, row), |tree: VState| name_of(automaton, tree));
    let edge = move |(from, to): Ends| (row(from), row(to));
    let new_row = || row(HState(automaton.accepting.len() as u32));
    // Listing a state again changes nothing, so new and old ones need not be told apart.
    let listed = |state: State| {
        Fact::State(if model == Model::Monoid { Sort::Horizontal } else { state.sort }, name_of(automaton, state))
    };
    Ok(match gesture {
        &Gesture::AddState(at) => {
            let initial = automaton.initial.is_empty().then(|| Fact::Initial(new_row()));
            adding(
                [Fact::State(Sort::Horizontal, new_row()), place(new_row(), at)].into_iter().chain(initial).collect(),
            )
        }
        Gesture::AddVertical => adding(vec![listed(VState(automaton.names.vertical.len() as u32).into())]),
        Gesture::AddLabels(typed) => {
            adding(typed.split(',').filter_map(|label| clean_name(label).ok()).map(Fact::Label).collect())
        }
        Gesture::Remove { states, edges } => {
            let gone: FxHashSet<(Role, String)> =
                states.iter().map(|&state| (state.sort.role(), name_of(automaton, state))).collect();
            let edges: Vec<_> = edges.iter().map(|&ends| edge(ends)).collect();
            let is_kept = |row: &HState| !states.contains(&(*row).into());
            let heir = automaton
                .rows()
                .find(is_kept)
                .filter(|_| model == Model::Budfa && !automaton.initial.iter().any(is_kept));
            let is_dropped = move |fact: &Fact| {
                fact.mentions(model, |role, name| gone.contains(&(role, name.into())))
                    || edges.iter().any(|edge| is_on_edge(fact, edge))
            };
            dropping(is_dropped, heir.map(row).map(Fact::Initial).into_iter().collect())
        }
        &Gesture::RemoveLabel(_) if automaton.alphabet.len() == 1 => {
            return Err(Error::new("An automaton needs at least one label."));
        }
        &Gesture::RemoveLabel(label) => dropping(
            move |fact| {
                fact.mentions(model, |role, name| role == Role::Label && name == automaton.alphabet.name(label))
            },
            Vec::new(),
        ),
        Gesture::Rename(state, new) => {
            let (old, new) = (name_of(automaton, *state), clean_name(new)?);
            if new != old && automaton.names[state.sort].find(&new).is_some() {
                return Err(Error::new(format!("There is a {} state {new} already.", state.sort.name())));
            }
            let change =
                move |fact: Fact| {
                    Some(fact.map(
                        model,
                        |role, name| if role == state.sort.role() && name == old { new.clone() } else { name },
                    ))
                };
            Rewrite { change: Box::new(change), ..Rewrite::default() }
        }
        &Gesture::SetInitial(state, true) => adding(vec![Fact::Initial(row(state))]),
        &Gesture::SetInitial(state, false) => {
            dropping(move |fact| model == Model::Bunfa && *fact == Fact::Initial(row(state)), Vec::new())
        }
        Gesture::SetAccepting(states, is_accepting) => {
            let facts: Vec<Fact> = states.iter().map(|&state| Fact::Accepting(row(state))).collect();
            if *is_accepting { adding(facts) } else { dropping(move |fact| facts.contains(fact), Vec::new()) }
        }
        &Gesture::SetEntry(entry, ref targets) => {
            let new = targets
                .iter()
                .map(|&to| entry.sort().state(to))
                .flat_map(|to| [listed(to), rule(automaton, entry, to)]);
            let old = automaton.targets(entry).into_iter().map(|to| rule(automaton, entry, to));
            replacing(model, old.collect(), new.collect())
        }
        &Gesture::SendMissing(to) => {
            adding(automaton.missing(to.sort).map(|entry| rule(automaton, entry, to)).collect())
        }
        &Gesture::SetEdge { ends: (from, to), ref trees, new_target } => {
            let rule = |read: VState| Fact::Gamma { row: row(from), tree: tree(read), to: row(to) };
            let old = automaton.gamma_from(from).filter(|&(_, target)| target == to).map(|(read, _)| rule(read));
            let target = new_target.into_iter().flat_map(|at| [listed(to.into()), place(row(to), at)]);
            replacing(
                model,
                old.collect(),
                target.chain(trees.iter().flat_map(|&read| [listed(read.into()), rule(read)])).collect(),
            )
        }
        &Gesture::Reconnect { old, new } => {
            let trees = || automaton.gamma_from(old.0).filter(|&(_, to)| to == old.1).map(|(read, _)| read);
            let rules = |(from, to): Ends| {
                trees().map(|read| Fact::Gamma { row: row(from), tree: tree(read), to: row(to) }).collect()
            };
            replacing(model, rules(old), rules(new))
        }
        Gesture::Move(places) => adding(places.iter().map(|&(state, at)| place(row(state), at)).collect()),
        &Gesture::Bend((from, to), Some(bend)) => adding(vec![Fact::Bend(row(from), row(to), coordinate(bend))]),
        &Gesture::Bend(ends, None) => {
            dropping(move |fact| matches!(fact, Fact::Bend(..)) && is_on_edge(fact, &edge(ends)), Vec::new())
        }
        Gesture::Tidy(centers) => dropping(
            |fact| matches!(fact, Fact::Bend(..)),
            automaton.rows().zip(centers).map(|(state, &at)| place(row(state), at)).collect(),
        ),
        Gesture::Paste(text, offset) => adding(pasted(automaton, &document.edited(text.as_str()), *offset)?),
        &Gesture::Complete(at) => adding(completion(automaton, at)),
        Gesture::Clear => dropping(|fact| !matches!(fact, Fact::Label(_)), Vec::new()),
    })
}

/// An old fact whose slot gets a new one changes in place, and so keeps its comment.
fn replacing(model: Model, old: Vec<Fact>, new: Vec<Fact>) -> Rewrite<'static> {
    let gone: Vec<Fact> =
        old.into_iter().filter(|old| !new.iter().any(|new| new.slot(model) == old.slot(model))).collect();
    dropping(move |fact| gone.contains(fact), new)
}

pub fn is_copy(text: &str) -> bool {
    text.lines().next().is_some_and(|line| line.ends_with(" Copied {"))
}

/// The one automaton in a copied text.
pub fn copied_block(copied: &Document) -> Option<&Block> {
    match copied.statements.as_slice() {
        [only] if only.name() == Some("Copied") => {
            if let Body::Automaton(block) = &only.body {
                Some(block)
            } else {
                None
            }
        }
        _ => None,
    }
}

fn pasted(automaton: &Bunfa, copied: &Document, offset: Point) -> Result<Vec<Fact>> {
    let block = copied_block(copied).ok_or_else(|| Error::new("The clipboard holds no copied states."))?;
    if (block.automaton.model == Model::Monoid) != (automaton.model == Model::Monoid)
        || automaton.model == Model::Budfa && block.automaton.model == Model::Bunfa
    {
        return Err(Error::new(format!(
            "States of a {} do not fit in a {}.",
            block.automaton.model.keyword(),
            automaton.model.keyword()
        )));
    }
    let mut taken: FxHashSet<String> = automaton.names.horizontal.iter().map(Into::into).collect();
    let mut fresh = |name: String| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let new = if taken.contains(&name) { fresh_name(stem, 1, |name| taken.contains(name)) } else { name.clone() };
        taken.insert(new.clone());
        (name, new)
    };
    let renamed: FxHashMap<String, String> =
        block.automaton.names.horizontal.iter().map(|name| fresh(name.into())).collect();
    let places = block.arrangement.places.iter().map(|&(row, at)| (row, at + offset)).collect();
    let arrangement = Arrangement { places, ..block.arrangement.clone() };
    let facts = block::facts(&block.automaton, &arrangement)
        .filter(|fact| automaton.initial.is_empty() || !matches!(fact, Fact::Initial(_)));
    Ok(facts
        .map(|fact| {
            fact.map(automaton.model, |role, name| if role == Role::Horizontal { renamed[&name].clone() } else { name })
        })
        .collect())
}

fn completion(automaton: &Bunfa, at: Point) -> Vec<Fact> {
    let [sink, dead] = Sort::BOTH.map(|sort| {
        free_name(if sort == Sort::Horizontal { "sink" } else { "dead" }, |name| {
            automaton.names[sort].find(name).is_some()
        })
    });
    let mut facts = vec![
        Fact::State(Sort::Horizontal, sink.clone()),
        Fact::State(Sort::Vertical, dead.clone()),
        place(sink.clone(), at),
    ];
    for row in automaton.rows().map(Some).chain([None]) {
        let from = row.map_or(sink.clone(), |row| name_of(automaton, row));
        let untagged =
            automaton.alphabet.labels().filter(|&label| row.is_none_or(|row| automaton.lambda(row, label).len() == 0));
        facts.extend(untagged.map(|label| Fact::Lambda {
            label: automaton.alphabet.name(label).into(),
            row: from.clone(),
            to: dead.clone(),
        }));
        let unread = automaton.trees().filter(|&tree| row.is_none_or(|row| automaton.gamma(row, tree).len() == 0));
        let unread = unread.map(|tree| name_of(automaton, tree)).chain([dead.clone()]);
        facts.extend(unread.map(|tree| Fact::Gamma { row: from.clone(), tree, to: sink.clone() }));
    }
    facts
}
