//! The search for a smallest forest, which decides emptiness and inclusion.

use super::building::{Operand, recording, sources};
use super::products::entries;
use crate::automaton::decide::search_region;
use crate::automaton::explore::Origin;
use crate::automaton::language::shared_alphabet;
use crate::automaton::smallest::{Marking, Witness};
use crate::automaton::{Sort, State};
use crate::base::budget::{Budget, MAX_PICTURE_NODES};
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::{Rich, rich};
use crate::draw::forest::{self, Spacing};
use crate::forest::Alphabet;
use crate::story::frame::{Column, Frame, Pane, Picture, Sentence, Strip};
use crate::story::ledger::{self, headings, line, lit_if};
use crate::story::{Story, Viewing, ending};

pub struct Search {
    operands: Vec<Operand>,
    labels: Alphabet,
    /// As in "in A but not in B".
    place: String,
    is_determinizing: bool,
    markings: Recording<Marking>,
    found: Option<Witness>,
}

/// A witness, if it can be drawn.
pub fn witness_pane(witness: &Witness) -> Option<Pane> {
    let forest = witness.forest().filter(|forest| (1..=MAX_PICTURE_NODES).contains(&forest.len()))?;
    Some(Picture::with_active(forest::scene("The witness", forest, 0..forest.len(), Spacing::PLAIN), &[]).into())
}

impl Search {
    /// `sides` says of each operand whether the forest is to be in it.
    pub fn new(operands: Vec<Operand>, sides: &[bool], budget: &mut Budget) -> Result<Search> {
        let bounds: Vec<_> = operands.iter().map(|operand| &operand.language).zip(sides.iter().copied()).collect();
        let mut markings = recording();
        let found = search_region(&bounds, budget, &mut markings)?;
        let clause = |(operand, &is_inside): (&Operand, &bool)| {
            format!("{} {}", if is_inside { "in" } else { "outside" }, operand.name)
        };
        Ok(Search {
            labels: shared_alphabet(bounds.iter().map(|&(language, _)| language)),
            is_determinizing: bounds.iter().any(|(language, is_inside)| !is_inside && !language.is_deterministic()),
            place: operands.iter().zip(sides).map(clause).collect::<Vec<_>>().join(" and "),
            operands,
            markings,
            found,
        })
    }

    pub fn has_found(&self) -> bool {
        self.found.is_some()
    }

    /// Of a state that has been marked.
    fn marking(&self, state: impl Into<State>) -> &Marking {
        let state = state.into();
        self.markings.steps.iter().find(|marking| marking.state == state).unwrap_or(&self.markings.steps[0])
    }

    fn opening(&self) -> Rich {
        let tuples = if self.operands.len() > 1 { " A state has one state of each automaton." } else { "" };
        let sets = if self.is_determinizing {
            " An automaton that must reject has the set of its possible states."
        } else {
            ""
        };
        format!(
            "Is some forest {}? States are marked in the order of their smallest forests.{tuples}{sets}",
            self.place
        )
        .into()
    }

    fn sentence(&self, marking: &Marking) -> Rich {
        let way = match marking.origin {
            Origin::Start => "The empty forest has ".into(),
            Origin::Root(row, label) => {
                rich!("A node ", self.labels.piece(label), " over ", &self.marking(row).name, " has ")
            }
            Origin::Append(row, tree) => {
                rich!("A row in ", &self.marking(row).name, " that reads ", &self.marking(tree).name, " has ")
            }
        };
        let noun = if marking.state.sort == Sort::Horizontal { "forest" } else { "tree" };
        let goal = if marking.accepts { " That is the goal." } else { "" };
        rich!(
            way,
            &marking.name,
            format!(". Nothing in the queue is smaller, so its smallest {noun} is "),
            &marking.forest,
            ".",
            goal
        )
    }

    fn closing(&self) -> Sentence {
        let closing = match &self.found {
            Some(witness) => rich!(format!("The smallest forest {} is ", self.place), witness.describe(), "."),
            None => format!("The queue is empty, and no marked state is a goal. No forest is {}.", self.place).into(),
        };
        ending(self.markings.skipped, closing).into()
    }
}

impl Story for Search {
    fn len(&self) -> usize {
        self.markings.steps.len() + 2
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let all = &self.markings.steps;
        let done = &all[..step.min(all.len())];
        let current = done.last().filter(|_| step < self.last());
        let parts = |state: State| self.marking(state).parts.clone();
        let uses = current.map_or(Vec::new(), |marking| entries(&self.operands, &self.labels, marking.origin, &parts));
        let row = |number: usize| {
            let Marking { name, state, forest, accepts, .. } = &done[number];
            let texts =
                [name.clone(), state.sort.name().into(), forest.clone(), if *accepts { "✓ yes" } else { "" }.into()];
            line(texts, lit_if(number + 1 == step))
        };
        let marked = ledger::pane(
            "The marked states",
            headings(["state", "sort", "smallest forest", "goal"]),
            done.len(),
            done.len(),
            &row,
        );
        let witness = self.found.iter().filter(|_| step == self.last()).filter_map(witness_pane);
        let waiting = current.iter().flat_map(|marking| &marking.waiting);
        let waiting =
            waiting.map(|(name, nodes)| rich!(name, format!(": {nodes} node{}", if *nodes == 1 { "" } else { "s" })));
        let sentence = match current {
            Some(marking) => self.sentence(marking).into(),
            None if step == 0 => self.opening().into(),
            None => self.closing(),
        };
        Ok(Frame {
            sentences: vec![sentence],
            columns: vec![
                sources(&self.operands, &uses, 0.55, viewing),
                Column { share: 0.45, panes: [marked].into_iter().chain(witness).collect(), strip: None },
            ],
            strips: vec![Strip { title: "Queue".into(), items: waiting.collect(), lit: None }],
            ..Frame::default()
        })
    }
}
