//! Says each step of trimming and of a minimizer.

use crate::automaton::explore::{self, Origin};
use crate::automaton::inspect::Entry;
use crate::automaton::minimize::{self, Algorithm, Classes, Waiting};
use crate::automaton::separate::{Move, Separation, Separator};
use crate::automaton::{Budfa, BySort, HState, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::rich::{Rich, rich};
use crate::draw::Key;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Phase {
    #[default]
    Trim,
    Separate,
    Quotient,
}

#[derive(Clone, Debug, Default)]
pub struct Step {
    pub phase: Phase,
    pub sentence: Rich,
    /// While trimming, class 0 holds the states reached and class 1 the others.
    pub classes: Classes,
    pub focus: Vec<State>,
    /// The transitions in use.
    pub active: Vec<Key>,
    /// The same as entries.
    pub entries: Vec<Entry>,
    /// Whether a round starts here.
    pub starts_round: bool,
    /// A state of the class that parts from its own, if one does, and one that stays.
    pub parting: Option<[State; 2]>,
    pub splitter: Vec<State>,
    pub waiting: Option<Waiting>,
    /// For a marked pair, the round.
    pub marked_in: Option<usize>,
    pub separation: Option<Separation>,
}

pub fn trimming(automaton: &Budfa, budget: &mut Budget) -> Result<Vec<Step>> {
    let mut found: Vec<explore::Step> = Vec::new();
    let reached = automaton.reach(&automaton.alphabet, budget, &mut found)?;
    let piece = |state: State| automaton.names.piece(reached.original(state));
    let original = |row: HState| HState(reached.original(row).number);
    let mut classes = BySort::from_fn(|sort| vec![1; automaton.count(sort)]);
    let mut steps = Vec::new();
    for step in found.into_iter().filter(|step| step.is_new) {
        let state = reached.original(step.to);
        classes[state.sort][state.index()] = 0;
        let (sentence, active) = match step.origin {
            Origin::Start => (
                rich!("First, which states does some forest reach? The empty forest reaches ", piece(step.to), "."),
                None,
            ),
            Origin::Root(row, label) => {
                let entry =
                    rich!("λ(", piece(row.into()), ", ", automaton.alphabet.piece(label), ") = ", piece(step.to));
                (
                    rich!(entry, ", so some tree reaches ", piece(step.to), "."),
                    Some((Key::Tag(original(row).0, label.0), Entry::Lambda(original(row), label))),
                )
            }
            Origin::Append(row, tree) => {
                let entry = rich!("γ(", piece(row.into()), ", ", piece(tree.into()), ") = ", piece(step.to));
                (
                    rich!(entry, ", so some forest reaches ", piece(step.to), "."),
                    Some((
                        Key::Edge(original(row).0, state.number),
                        Entry::Gamma(original(row), VState(reached.original(tree).number)),
                    )),
                )
            }
        };
        steps.push(Step {
            sentence,
            classes: classes.clone(),
            focus: vec![state],
            active: active.iter().map(|&(key, _)| key).collect(),
            entries: active.iter().map(|&(_, entry)| entry).collect(),
            ..Step::default()
        });
    }
    let states = Sort::BOTH.into_iter().flat_map(|sort| automaton.names.states(sort));
    let dropped: Vec<_> =
        states.filter(|&state| !reached.contains(state)).map(|state| automaton.names.piece(state)).collect();
    let sentence = if dropped.is_empty() {
        "Every state is reached, so trimming drops none.".into()
    } else {
        rich!("Nothing more is reached. Trimming drops ", Rich::list(dropped), ".")
    };
    steps.push(Step { sentence, classes, ..Step::default() });
    Ok(steps)
}

pub struct Narrator<'a> {
    automaton: &'a Budfa,
    algorithm: Algorithm,
    separator: Separator<'a>,
    classes: Classes,
    marked: rustc_hash::FxHashSet<(Sort, u32, u32)>,
    splitter: Vec<State>,
    round: usize,
}

impl<'a> Narrator<'a> {
    pub fn new(automaton: &'a Budfa, algorithm: Algorithm, budget: &mut Budget) -> Result<Self> {
        let (separator, classes) =
            (Separator::new(automaton, budget)?, BySort::from_fn(|sort| vec![0; automaton.count(sort)]));
        Ok(Narrator {
            automaton,
            algorithm,
            separator,
            classes,
            marked: Default::default(),
            splitter: Vec::new(),
            round: 0,
        })
    }

    fn step(&self, sentence: impl Into<Rich>) -> Step {
        Step {
            phase: Phase::Separate,
            sentence: sentence.into(),
            classes: self.classes.clone(),
            splitter: self.splitter.clone(),
            ..Step::default()
        }
    }

    fn set(&self, sort: Sort, members: &[u32]) -> Rich {
        Rich::set(members.iter().map(|&member| self.automaton.names.piece(sort.state(member))))
    }

    pub fn opening(&self, original: &Budfa) -> Step {
        let has_sink = original
            .names
            .horizontal
            .find(&self.automaton.names.of(HState(self.automaton.accepting.len() as u32 - 1)))
            .is_none();
        let sink = if has_sink { "Missing transitions now lead to a rejecting sink state of each sort. " } else { "" };
        let start = match self.algorithm {
            Algorithm::Pairs => "At first no pair of states is marked as different.",
            _ => "At first all horizontal states form one class, and all vertical states another.",
        };
        Step {
            waiting: (self.algorithm == Algorithm::Hopcroft).then(Waiting::default),
            ..self.step(format!("{sink}{start}"))
        }
    }

    pub fn say(&mut self, step: minimize::Step, budget: &mut Budget) -> Step {
        match step {
            minimize::Step::Round(round) => {
                self.round = round;
                let task = if self.algorithm == Algorithm::Pairs {
                    "mark each pair that λ or γ takes to a marked pair"
                } else {
                    "split each class whose states λ or γ takes to different classes of the round before"
                };
                Step { starts_round: true, ..self.step(format!("Round {round}: {task}.")) }
            }
            minimize::Step::Splitter { sort, members, waiting } => {
                self.splitter = members.iter().map(|&member| sort.state(member)).collect();
                let table = if sort == Sort::Horizontal { "γ" } else { "λ" };
                let sentence = rich!(
                    "The next splitter is ",
                    self.set(sort, &members),
                    format!(". Does {table} take only a part of some class into it?")
                );
                Step { waiting: Some(waiting), ..self.step(sentence) }
            }
            minimize::Step::Mark { sort, one, other, reason } => {
                self.marked.insert((sort, one, other));
                self.classes = self.numbered_like_before(&self.unmarked_components());
                let step = self.difference(sort, [one, other], reason, budget);
                let ending = if reason.is_some() { ", a marked pair. So " } else { ". So " };
                Step {
                    sentence: rich!(step.sentence, ending, self.set(sort, &[one, other]), " is marked."),
                    marked_in: Some(self.round),
                    ..step
                }
            }
            minimize::Step::Split { sort, moved, kept, reason, waiting } => {
                let class = self.classes[sort].iter().max().map_or(0, |last| last + 1);
                moved.iter().for_each(|&state| self.classes[sort][state as usize] = class);
                let step = self.difference(sort, [moved[0], kept[0]], reason, budget);
                let why = match (reason, &waiting) {
                    (None, _) => ". So ",
                    (_, Some(_)) => ", and only one of those is in the splitter. So ",
                    (_, None) => ", which were in different classes. So ",
                };
                let ending = if waiting.is_some() { ", and waits to be a splitter." } else { "." };
                Step {
                    sentence: rich!(
                        step.sentence,
                        why,
                        self.set(sort, &moved),
                        " splits from ",
                        self.set(sort, &kept),
                        ending
                    ),
                    waiting,
                    parting: Some([moved[0], kept[0]].map(|state| sort.state(state))),
                    ..step
                }
            }
        }
    }

    /// The start of a sentence on how two states differ, and the context that shows it.
    fn difference(&self, sort: Sort, pair: [u32; 2], reason: Option<Move>, budget: &mut Budget) -> Step {
        let (automaton, states) = (self.automaton, pair.map(|state| sort.state(state)));
        let piece = |state: State| automaton.names.piece(state);
        let separation = self.separator.separate(states[0], states[1], reason, budget).ok().flatten();
        let Some(layer) = reason else {
            let [accepting, rejecting] =
                if automaton.accepts(HState(pair[0])) { states } else { [states[1], states[0]] };
            return Step {
                focus: states.into(),
                separation,
                ..self.step(rich!(piece(accepting), " is accepting and ", piece(rejecting), " is not"))
            };
        };
        let entry = |state: State| match layer {
            Move::Append(tree) => Entry::Gamma(HState(state.number), tree),
            Move::Root(label) => Entry::Lambda(HState(state.number), label),
            Move::Prepend(row) => Entry::Gamma(row, VState(state.number)),
        };
        let [one, other] = states.map(|state| {
            let to = layer.apply(automaton, state.number);
            let (entry, key) = match layer {
                Move::Append(tree) => {
                    (rich!("γ(", piece(state), ", ", piece(tree.into())), Key::Edge(state.number, to.number))
                }
                Move::Root(label) => {
                    (rich!("λ(", piece(state), ", ", automaton.alphabet.piece(label)), Key::Tag(state.number, label.0))
                }
                Move::Prepend(row) => (rich!("γ(", piece(row.into()), ", ", piece(state)), Key::Edge(row.0, to.number)),
            };
            (rich!(entry, ") = ", piece(to)), key)
        });
        Step {
            focus: states.into(),
            active: vec![one.1, other.1],
            entries: states.map(entry).into(),
            separation,
            ..self.step(rich!(one.0, " and ", other.0))
        }
    }

    /// In mid-round, "unmarked" need not be transitive. States that a chain of unmarked pairs joins count as one class.
    fn unmarked_components(&self) -> Classes {
        BySort::from_fn(|sort| {
            let mut components: Vec<u32> = (0..self.automaton.count(sort) as u32).collect();
            for (one, other) in (0..components.len()).flat_map(|other| (0..other).map(move |one| (one, other))) {
                let (kept, merged) = (components[one], components[other]);
                if kept != merged && !self.marked.contains(&(sort, one as u32, other as u32)) {
                    components
                        .iter_mut()
                        .filter(|component| **component == merged)
                        .for_each(|component| *component = kept);
                }
            }
            components
        })
    }

    /// A finer partition, numbered so that classes keep their colours.
    pub fn numbered_like_before(&self, finer: &Classes) -> Classes {
        BySort::from_fn(|sort| {
            let (mut numbers, mut fresh) =
                (vec![None; finer[sort].len()], self.classes[sort].iter().max().map_or(0, |last| last + 1)..);
            for (&class, &before) in finer[sort].iter().zip(&self.classes[sort]) {
                if numbers[class as usize].is_none() {
                    numbers[class as usize] = if numbers.contains(&Some(before)) { fresh.next() } else { Some(before) };
                }
            }
            finer[sort].iter().map(|&class| numbers[class as usize].unwrap_or(0)).collect()
        })
    }
}
