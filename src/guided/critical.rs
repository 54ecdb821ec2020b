//! Builds an automaton whose states are made of other automata's states, and visits only the critical pairs.
//!
//! Source: Figures 4 and 6. A pair is critical if some part of its left state has an explicit entry for some part of its
//! right state. A default is computed only once a right state falls to it, so every state that is built is reached.

use super::bdd::Behavior;
use super::region::Space;
use super::steps::{Built, Decomposition, View, Visit};
use super::table::{Gta, Row};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;

pub trait Construction {
    /// The states met so far. The empty tree's is there from the start.
    fn count(&self, space: Space) -> usize;
    /// The operands' states in this one. Those of a later operand are numbered after all of the earlier ones.
    fn parts(&self, space: Space, state: u32) -> Vec<u32>;
    /// Beside `right`, or without it by default.
    fn behavior(&mut self, space: Space, left: u32, right: Option<u32>) -> Behavior;
    fn bytes(&self) -> u64;

    /// If so, no rows are built.
    fn is_given_up(&self) -> bool {
        false
    }

    /// How `behavior` is about to take this entry apart, if it does.
    fn decomposition(&mut self, _space: Space, _left: u32, _right: Option<u32>) -> Option<Decomposition> {
        None
    }
}

/// The states of one space that have been processed.
#[derive(Default)]
struct Done {
    count: u32,
    /// For each part, the states that hold it.
    holders: Vec<Vec<u32>>,
    /// The last search that found each part, and each state.
    part_marks: Vec<u64>,
    state_marks: Vec<u64>,
    searches: u64,
}

impl Done {
    /// In order, the states that hold a part to which `links` leads from one of `parts`.
    fn linked(&mut self, parts: &[u32], links: &[Vec<u32>]) -> Vec<u32> {
        self.searches += 1;
        let is_new = |mark: &mut u64| std::mem::replace(mark, self.searches) != self.searches;
        let mut found = Vec::new();
        for &part in parts.iter().flat_map(|&part| &links[part as usize]) {
            if found.len() < self.count as usize && is_new(&mut self.part_marks[part as usize]) {
                let holders = self.holders[part as usize].iter();
                found.extend(holders.filter(|&&state| is_new(&mut self.state_marks[state as usize])));
            }
        }
        if 8 * found.len() < self.count as usize {
            found.sort_unstable();
            return found;
        }
        // With so many, listing them anew is quicker than sorting.
        found.clear();
        found.extend((0..self.count).filter(|&state| self.state_marks[state as usize] == self.searches));
        found
    }
}

/// A default once it is known, and the explicit entries so far.
type OpenRow = (Option<Behavior>, Vec<(u32, Behavior)>);

/// The transitions into one space.
#[derive(Default)]
struct Table {
    /// The paper's →expl and ←expl: from left parts to right parts, and back.
    links: [Vec<Vec<u32>>; 2],
    rows: Vec<OpenRow>,
    /// The left states for which every right state so far was critical.
    without_default: Vec<u32>,
}

impl Table {
    fn new(operands: &[&Gta], space: Space) -> Table {
        let mut links = [Vec::<Vec<u32>>::new(), Vec::new()];
        for operand in operands {
            let (first_left, first_right) = (links[0].len() as u32, links[1].len() as u32);
            links[1].resize(links[1].len() + operand.counts[operand.guide.children[space][1]], Vec::new());
            for (left, row) in (first_left..).zip(&operand.rows[space]) {
                let rights: Vec<u32> = row.explicit.iter().map(|&(right, _)| first_right + right).collect();
                rights.iter().for_each(|&right| links[1][right as usize].push(left));
                links[0].push(rights);
            }
        }
        Table { links, ..Table::default() }
    }
}

struct Builder<'a, O> {
    observer: &'a mut O,
    construction: &'a mut dyn Construction,
    budget: &'a mut Budget,
    tables: Vec<Table>,
    visited: u64,
    stored: u64,
}

impl<O: Observer<Built>> Builder<'_, O> {
    fn visit(&mut self, space: Space, left: u32, right: Option<u32>) -> Result<()> {
        let construction = &mut *self.construction;
        let before =
            self.observer.prepare(|| (construction.count(space), construction.decomposition(space, left, right)));
        let behavior = construction.behavior(space, left, right);
        self.observer.see(|| {
            let (known, decomposition) = before.unwrap_or_default();
            let found = (known..construction.count(space)).map(|state| construction.parts(space, state as u32));
            Built::Visit(Visit { left, right, behavior, found: found.collect(), decomposition })
        });
        let (default, explicit) = &mut self.tables[space].rows[left as usize];
        match right {
            None => *default = Some(behavior),
            Some(_) if *default == Some(behavior) => {}
            Some(right) => {
                explicit.push((right, behavior));
                self.stored += 1;
            }
        }
        self.visited += 1;
        self.budget.tick(32, "states found", self.construction.count(space));
        self.budget.allow_steps(self.visited)?;
        self.budget.allow_memory(self.construction.bytes() + 16 * self.stored, "The automaton")
    }
}

/// The rows of each space.
pub fn build(
    construction: &mut dyn Construction,
    operands: &[&Gta],
    budget: &mut Budget,
    observer: &mut impl Observer<Built>,
) -> Result<Vec<Vec<Row>>> {
    let guide = &operands[0].guide;
    let tables = guide.spaces().map(|space| Table::new(operands, space)).collect();
    let start = |space: Space| {
        let parts = operands.iter().map(|operand| operand.counts[space]).sum();
        Done { holders: vec![Vec::new(); parts], part_marks: vec![0; parts], ..Done::default() }
    };
    let mut done: Vec<Done> = guide.spaces().map(start).collect();
    observer.see(|| Built::Start(guide.spaces().map(|space| construction.parts(space, 0)).collect()));
    let mut builder = Builder { observer, construction, budget, tables, visited: 0, stored: 0 };
    while let Some(space) =
        guide.spaces().find(|&space| (done[space].count as usize) < builder.construction.count(space))
    {
        if builder.construction.is_given_up() {
            return Ok(Vec::new());
        }
        let (state, parts) = (done[space].count, builder.construction.parts(space, done[space].count));
        for parent in guide.parents(space, 0) {
            let siblings = &mut done[guide.children[parent][1]];
            builder.observer.see(|| Built::View(View { parent, side: 0, state, siblings: siblings.count }));
            let rights = siblings.linked(&parts, &builder.tables[parent].links[0]);
            builder.tables[parent].rows.push((None, Vec::new()));
            if rights.len() < siblings.count as usize {
                builder.visit(parent, state, None)?;
            } else {
                builder.tables[parent].without_default.push(state);
            }
            rights.into_iter().try_for_each(|right| builder.visit(parent, state, Some(right)))?;
        }
        parts.iter().for_each(|&part| done[space].holders[part as usize].push(state));
        done[space].state_marks.push(0);
        done[space].count += 1;
        for parent in guide.parents(space, 1) {
            let table = &mut builder.tables[parent];
            let siblings = &mut done[guide.children[parent][0]];
            builder.observer.see(|| Built::View(View { parent, side: 1, state, siblings: siblings.count }));
            let lefts = siblings.linked(&parts, &table.links[1]);
            let falling: Vec<u32> =
                table.without_default.extract_if(.., |left| lefts.binary_search(left).is_err()).collect();
            falling.into_iter().try_for_each(|left| builder.visit(parent, left, None))?;
            lefts.into_iter().try_for_each(|left| builder.visit(parent, left, Some(state)))?;
        }
    }
    let finish = |(space, table): (Space, Table)| {
        let width = done[guide.children[space][1]].count as usize;
        let rows = table.rows.into_iter();
        rows.map(|(default, explicit)| Row::new(default.unwrap_or_else(|| explicit[0].1), explicit, width)).collect()
    };
    Ok(builder.tables.into_iter().enumerate().map(finish).collect())
}
