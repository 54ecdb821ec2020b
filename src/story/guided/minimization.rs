//! Minimizing a guided automaton: the transitions into one space split the classes of its two children.

use super::tables::{Table, alternatives, listing, targets, title_into};
use crate::automaton::minimize::members_by_class;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::{Rich, rich};
use crate::draw::Emphasis;
use crate::draw::scene::class_name;
use crate::guided::Space;
use crate::guided::steps::Split;
use crate::logic::Guided;
use crate::story::frame::{Class, Frame, Pane, Panel, Part, Section};
use crate::story::ledger::{self, cell, lit_if};
use crate::story::{Story, Viewing, ending};

const MAX_STEPS: usize = 200;
const MAX_LISTED: usize = 60;

pub struct Minimization {
    name: String,
    source: Guided,
    splits: Recording<Split>,
    pub result: Guided,
}

impl Minimization {
    pub fn new(name: String, source: Guided, budget: &mut Budget) -> Minimization {
        let mut splits = Recording::of_at_most(MAX_STEPS);
        let result = source.with(source.automaton.clone().watched_minimization(budget, &mut splits));
        Minimization { name, source, splits, result }
    }

    /// As in " in west". A plain automaton has no spaces to speak of.
    fn within(&self, space: Space) -> String {
        let names = &self.source.automaton.guide.names;
        if names.len() > 1 { format!(" in {}", names[space]) } else { String::new() }
    }

    /// The classes of this step that are part of a larger one of the step before.
    fn parted(&self, step: usize, space: Space) -> Vec<Vec<u32>> {
        let [before, after] = [step.saturating_sub(1), step].map(|step| &self.splits.steps[step].classes[space]);
        let earlier = members_by_class(before);
        let is_smaller = |members: &Vec<u32>| members.len() < earlier[before[members[0] as usize] as usize].len();
        members_by_class(after).into_iter().filter(is_smaller).collect()
    }

    fn sentence(&self, step: usize) -> Rich {
        let Some(space) = self.splits.steps[step].space else {
            return match self.source.automaton.counts.len() {
                1 => "At first there are the accepting states, and the others.",
                _ => "At first each space is one class, but for the root's, where the accepting states are set apart. That space is the first candidate.",
            }.into();
        };
        let guide = &self.source.automaton.guide;
        let mut children = guide.children[space].to_vec();
        children.dedup();
        let split = |&child: &Space| {
            let classes = self.parted(step, child);
            let sets =
                classes.iter().map(|members| Rich::set(members.iter().map(|&state| self.source.state(child, state))));
            (!classes.is_empty()).then(|| {
                rich!(
                    format!(" That parts the states{} into ", self.within(child)),
                    Rich::list(sets),
                    if guide.names.len() > 1 { ", so that space becomes a candidate." } else { "." }
                )
            })
        };
        let splits: Vec<Rich> = children.iter().filter_map(split).collect();
        let start = format!(
            "Two children of a node{} stay in one class only if they lead to the same classes, on every letter and beside every sibling.",
            self.within(space)
        );
        rich!(start, if splits.is_empty() { " Nothing splits.".into() } else { Rich::join(splits, "") })
    }

    /// With the classes of the step before in place of the targets.
    fn table(&self, step: usize, space: Space) -> Pane {
        let automaton = &self.source.automaton;
        let children = automaton.guide.children[space];
        let [before, after] = [step - 1, step].map(|step| &self.splits.steps[step].classes);
        let parted = children.map(|child| self.parted(step, child).concat());
        let entry = |left: u32, right: Option<u32>| {
            let row = &automaton.rows[space][left as usize];
            let behavior = right.map_or(row.default, |right| row.get(right));
            let mut classes: Vec<u32> =
                targets(&self.source, behavior).into_iter().map(|to| before[space][to as usize]).collect();
            classes.sort_unstable();
            classes.dedup();
            let is_stored = right.is_none() || behavior != row.default;
            cell(
                if is_stored { alternatives(classes.into_iter().map(class_name).collect()) } else { "·".into() },
                Emphasis::Normal,
            )
        };
        let table = Table {
            title: title_into(&self.name, &self.source, space),
            counts: children.map(|child| automaton.counts[child] as u32),
            focus: parted.each_ref().map(|states| states.first().copied().unwrap_or(0)),
            name: &|side, state| cell(self.source.state(children[side], state), lit_if(parted[side].contains(&state))),
            entry: &entry,
            class: &|left| Some(after[children[0]][left as usize]),
        };
        ledger::noted(table.pane(), "each target by its class before this step; #1/#2 depends on the letter")
    }

    fn panel(&self, step: usize) -> Panel {
        let Split { classes, candidates, .. } = &self.splits.steps[step];
        let section = |(space, classes): (Space, &Vec<u32>)| {
            let parted = self.parted(step, space);
            let class = |(number, members): (u32, Vec<u32>)| Class {
                name: class_name(number),
                colour: Some(number),
                is_splitter: false,
                is_new: parted.contains(&members),
                members: members
                    .iter()
                    .take(MAX_LISTED)
                    .map(|&state| (self.source.state(space, state), false))
                    .collect(),
            };
            let classes = (0..).zip(members_by_class(classes)).take(MAX_LISTED).map(class).collect();
            Section { title: format!("Classes{}", self.within(space)), parts: vec![Part::Classes(classes)] }
        };
        let waiting = Part::Waiting(
            candidates.iter().rev().map(|&space| self.source.automaton.guide.names[space].as_str().into()).collect(),
        );
        let candidates = Section { title: "Candidates".into(), parts: vec![waiting] };
        Panel {
            title: "Classes".into(),
            sections: Some(candidates)
                .filter(|_| classes.len() > 1)
                .into_iter()
                .chain(classes.iter().enumerate().map(section))
                .collect(),
        }
    }
}

impl Story for Minimization {
    fn len(&self) -> usize {
        self.splits.steps.len() + 1
    }

    fn frame(&self, step: usize, _: &Viewing) -> Result<Frame> {
        let Some(split) = self.splits.steps.get(step) else {
            let closing = format!(
                "No candidate can split a class. Each class becomes a state: from {} to {}.",
                self.source.size(),
                self.result.size()
            );
            let panes = [listing(&self.name, &self.source), listing("The minimal automaton", &self.result)];
            return Ok(Frame::of(ending(self.splits.skipped, closing), panes));
        };
        let pane = split.space.map_or_else(|| listing(&self.name, &self.source), |space| self.table(step, space));
        Ok(Frame { panel: Some(self.panel(step)), ..Frame::of(self.sentence(step), [pane]) })
    }
}
