//! The subset construction of a ranked automaton, and the complement that it gives.

use super::ranked_rules::numbers_of;
use super::rules::{Lit, Rules};
use crate::automaton::bottom_up::BottomUp;
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Rich, rich};

use crate::ranked::{Nfta, Rule};
use crate::story::forests::minimization::KEEP;
use crate::story::frame::{Effect, Frame, Kept, Strip};
use crate::story::portrayal::Subject;
use crate::story::{Story, Viewing};
use std::rc::Rc;

const MAX_LISTED: usize = 60;

pub fn size(automaton: &Nfta) -> String {
    format!("{} and {}", counted(automaton.states.len(), "state"), counted(automaton.rules().len(), "rule"))
}

/// Numbered sets would be taken for the states that they hold.
pub fn with_sets_in_capitals(mut subsets: Nfta) -> Nfta {
    subsets.states.iter_mut().filter(|name| !name.starts_with('{')).for_each(|name| *name = name.to_uppercase());
    subsets
}

#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    Determinism,
    Complement,
}

pub struct Subsets {
    name: String,
    source: Rc<Nfta>,
    result: Rc<Nfta>,
    /// The members of each state of the result.
    sets: Vec<Vec<u32>>,
    /// The result's rules, in the order in which they were found.
    steps: Vec<Rule>,
    before: Rules,
    after: Rules,
    /// The last step shows this, if it is the aim.
    complement: Option<Rules>,
}

impl Subsets {
    pub fn new(subject: Subject, source: Rc<Nfta>, aim: Aim, budget: &mut Budget) -> Result<Subsets> {
        let built = source.determinized(aim == Aim::Complement, budget)?;
        let result = Rc::new(with_sets_in_capitals(built.automaton));
        let before = Rules::of("The automaton", subject, source.clone());
        let after = Rules::new("The subset automaton".into(), result.clone());
        let flipped = || Rules::new("The complement".into(), Rc::new(result.as_ref().clone().with_finals_flipped()));
        let complement = (aim == Aim::Complement).then(flipped);
        Ok(Subsets {
            name: subject.name.into(),
            source,
            result,
            sets: built.sets,
            steps: built.steps,
            before,
            after,
            complement,
        })
    }

    fn set(&self, set: u32) -> Rich {
        Rich::set(self.sets[set as usize].iter().map(|&state| self.source.state(state)))
    }

    fn below(&self, rule: &Rule) -> Vec<&[u32]> {
        rule.children.iter().map(|&set| &self.sets[set as usize][..]).collect()
    }

    fn sentence(&self, step: usize, current: Option<&Rule>) -> Rich {
        match current.and_then(|rule| Some((rule, rule.symbol?))) {
            Some((rule, symbol)) => {
                let is_new = self.steps[..step - 1].iter().all(|earlier| earlier.to != rule.to);
                let left = self.source.left_side(rule.symbol, rule.children.iter().map(|&set| self.set(set)).collect());
                let why = Rich::list(self.source.rules_in_use(symbol, &self.below(rule)));
                let why = if why.0.is_empty() { ", since no rule applies".into() } else { rich!(" by ", why) };
                rich!(left, " is ", self.set(rule.to), why, if is_new { ": a new state." } else { "." })
            }
            None if step == 0 && self.complement.is_some() => {
                "First make it deterministic and complete, so that each tree has one state: the set of all that it can get.".into()
            }
            None if step > self.steps.len() + 1 => {
                "Now swap the final and the other sets. A tree is accepted just if it was not before.".into()
            }
            None if step == 0 => {
                "Each new state is the set of all states that some tree can get. The leaves come first.".into()
            }
            None => format!(
                "No rule leads to a new set. The result has {}; a set is final if a member is.",
                size(&self.result)
            )
            .into(),
        }
    }
}

impl Story for Subsets {
    fn len(&self) -> usize {
        self.steps.len() + 2 + usize::from(self.complement.is_some())
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let done = &self.steps[..step.min(self.steps.len())];
        let current = done.last().filter(|_| step <= self.steps.len());
        let found = done.iter().map(|rule| rule.to as usize + 1).max().unwrap_or(0);
        let mut in_source = Lit::default();
        if let Some((rule, symbol)) = current.and_then(|rule| Some((rule, rule.symbol?))) {
            in_source.rules = numbers_of(&self.source, self.source.matching(symbol, &self.below(rule)));
            in_source.things = vec![self.source.signature.symbols.piece(symbol)];
        }
        let in_result = Lit { rules: numbers_of(&self.result, current.into_iter()), ..Lit::default() };
        let room = viewing.readable(0.5);
        let after = self.complement.as_ref().filter(|_| step == self.last()).unwrap_or(&self.after);
        let grown = after.grown(&numbers_of(&self.result, done.iter()), &in_result, viewing, room);
        let panes = [self.before.pane(&in_source, viewing, room), grown];
        let named = |state: usize| match &self.result.states[state] {
            name if name.starts_with('{') => self.set(state as u32),
            _ => rich!(self.result.state(state as u32), " = ", self.set(state as u32)),
        };
        let first_listed = found.saturating_sub(MAX_LISTED);
        let name = &self.name;
        let keep = Effect::Keep(format!("{name}_det"), Kept::Expression(format!("determinize({name})")));
        Ok(Frame {
            strips: vec![Strip {
                title: "Sets".into(),
                items: (first_listed..found).map(named).collect(),
                lit: current.and_then(|rule| (rule.to as usize).checked_sub(first_listed)),
            }],
            actions: (step == self.last() && self.complement.is_none())
                .then(|| (KEEP.into(), keep))
                .into_iter()
                .collect(),
            ..Frame::of(self.sentence(step, current), panes)
        })
    }
}
