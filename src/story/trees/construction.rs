//! A list of rules that grows out of others, a few rules at a step.

use super::rules::{Lit, Rules};
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::Rich;
use crate::story::frame::{Column, Frame, Strip};
use crate::story::{Story, Viewing, ending};

/// The rest of a longer construction is one step.
pub const MAX_STEPS: usize = 1_000;
const MAX_LISTED: usize = 60;

pub fn recording<Seen>() -> Recording<Seen> {
    Recording::of_at_most(MAX_STEPS)
}

#[derive(Default)]
pub struct Step {
    pub sentence: Rich,
    /// For each source, the numbers of the rules that it uses.
    pub uses: Vec<Vec<usize>>,
    /// The numbers of the result's rules that it makes.
    pub adds: Vec<usize>,
    /// What it adds to a strip, by the strip's position.
    pub lists: Option<(usize, Rich)>,
}

pub struct Construction {
    pub sources: Vec<Rules>,
    pub result: Rules,
    pub strips: &'static [&'static str],
    pub opening: Rich,
    pub steps: Vec<Step>,
    /// How many steps were not recorded.
    pub skipped: usize,
    pub closing: Rich,
}

impl Story for Construction {
    fn len(&self) -> usize {
        self.steps.len() + 2
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let done = &self.steps[..step.min(self.steps.len())];
        let current = done.last().filter(|_| step < self.last());
        let sentence = match current {
            Some(current) => current.sentence.clone(),
            None if step == 0 => self.opening.clone(),
            None => ending(self.skipped, &self.closing),
        };
        let lit = |rules: Option<&Vec<usize>>| Lit { rules: rules.cloned().unwrap_or_default(), ..Lit::default() };
        let mut room = viewing.readable(0.5);
        let mut seen = rustc_hash::FxHashSet::default();
        let rest = 0..if step == self.last() { self.result.book.rule_count() } else { 0 };
        let made =
            done.iter().flat_map(|step| step.adds.iter().copied()).chain(rest).filter(|&number| seen.insert(number));
        let result = self.result.grown(&made.collect::<Vec<_>>(), &lit(current.map(|step| &step.adds)), viewing, room);
        room.y /= self.sources.len().max(1) as f64;
        let source =
            |(at, rules): (usize, &Rules)| rules.pane(&lit(current.and_then(|step| step.uses.get(at))), viewing, room);
        let sources = Column { share: 1.0, panes: self.sources.iter().enumerate().map(source).collect(), strip: None };
        let strip = |(at, title): (usize, &&str)| {
            let own = |step: &Step| step.lists.as_ref().filter(|(strip, _)| *strip == at).map(|(_, item)| item.clone());
            let mut items: Vec<Rich> = done.iter().filter_map(own).collect();
            items.drain(..items.len().saturating_sub(MAX_LISTED));
            Strip { title: (*title).into(), lit: current.and_then(own).map(|_| items.len() - 1), items }
        };
        let mut columns = vec![sources, Column::of(1.0, result)];
        columns.retain(|column| !column.panes.is_empty());
        let strips = self.strips.iter().enumerate().map(strip).collect();
        Ok(Frame { sentences: vec![sentence.into()], columns, strips, ..Frame::default() })
    }
}
