//! The pumping lemma, and whether a language is finite (Comon et al., sections 1.2 and 1.7).
//!
//! A language is infinite just if a state of some accepting run leads back to itself. A vertical state is preferred,
//! since the context that repeats is then a part of one tree. A horizontal one repeats trees in a row.

use super::run::{Step, pick_accepting, run};
use super::smallest::MAX_WRITTEN_OUT;
use super::subsets::Subsets;
use super::surroundings::Surroundings;
use super::{Bunfa, HState, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::rich::Piece;
use crate::forest::{Builder, Forest, Visit};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Once a cycle is known, only this many states are searched for a smaller one.
const MAX_TRIED: usize = 40;

/// Forests `outer[repeated[…[inner]]]` that are accepted with any number of repeats.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pump {
    pub outer: Forest,
    pub repeated: Forest,
    pub inner: Forest,
    /// The state that a run has at both ends of the context that repeats.
    pub state: Piece,
}

/// Where a node of a pumped forest comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Outer,
    Repeated,
    Inner,
}

impl Pump {
    /// The forest with this many repeats, and the source of each node.
    pub fn pumped(&self, repeats: usize) -> Result<(Forest, Vec<Source>)> {
        let mut forest = self.inner.clone();
        let mut sources = vec![Source::Inner; forest.len()];
        let copies = std::iter::repeat_n((&self.repeated, Source::Repeated), repeats);
        for (context, source) in copies.chain([(&self.outer, Source::Outer)]) {
            let before = context.hole().unwrap_or(0);
            sources = [vec![source; before], sources, vec![source; context.len() - before - 1]].concat();
            forest = context.plug(&forest)?;
        }
        Ok((forest, sources))
    }
}

pub enum Finiteness {
    Finite,
    /// With a small pump, unless even that is too large to write out.
    Infinite(Option<Box<Pump>>),
}

/// The useful states that lie on a cycle or below one.
fn below_cycles(surroundings: &Surroundings) -> Vec<State> {
    let all = Sort::BOTH.into_iter().flat_map(|sort| surroundings.automaton.names.states(sort));
    let useful: Vec<State> = all.filter(|&state| surroundings.is_useful(state)).collect();
    let mut ways_out = FxHashMap::<State, usize>::default();
    for layer in useful.iter().flat_map(|&state| surroundings.layers_into(state)) {
        *ways_out.entry(layer.inner).or_default() += 1;
    }
    let mut peeled: Vec<State> = useful.iter().copied().filter(|state| !ways_out.contains_key(state)).collect();
    while let Some(state) = peeled.pop() {
        for layer in surroundings.layers_into(state) {
            let left = ways_out.entry(layer.inner).or_default();
            *left -= 1;
            peeled.extend((*left == 0).then_some(layer.inner));
        }
    }
    useful.into_iter().filter(|state| ways_out.get(state).is_some_and(|&left| left > 0)).collect()
}

pub fn finiteness(surroundings: &Surroundings, budget: &mut Budget) -> Result<Finiteness> {
    let Surroundings { automaton, smallest, to_acceptance, .. } = surroundings;
    let unpumped = |state| to_acceptance.nodes(state).unwrap_or(0).saturating_add(smallest.nodes(state).unwrap_or(0));
    let mut candidates = below_cycles(surroundings);
    candidates.sort_by_cached_key(|&state| (state.sort == Sort::Horizontal, unpumped(state)));
    let mut best = None::<(u128, State, Vec<_>)>;
    for (tried, state) in candidates.into_iter().enumerate() {
        if let Some((nodes, found, _)) = &best
            && (tried >= MAX_TRIED || found.sort != state.sort || *nodes <= unpumped(state))
        {
            break;
        }
        budget.tick(16 * automaton.rule_count(), "states searched", tried);
        let Some((around, layers)) = surroundings.cycle(state) else { continue };
        let nodes = around.saturating_add(unpumped(state));
        if best.as_ref().is_none_or(|(least, ..)| nodes < *least) {
            best = Some((nodes, state, layers));
        }
    }
    let Some((nodes, state, layers)) = best else { return Ok(Finiteness::Finite) };
    if nodes > MAX_WRITTEN_OUT {
        return Ok(Finiteness::Infinite(None));
    }
    let mut inner = Builder::new(&automaton.alphabet);
    smallest.write(state, &mut inner)?;
    Ok(Finiteness::Infinite(Some(Box::new(Pump {
        outer: surroundings.context(&to_acceptance.layers(state))?,
        repeated: surroundings.context(&layers)?,
        inner: inner.finish(),
        state: automaton.names.piece(state),
    }))))
}

/// The trees whose nodes are `whole`, with a hole for those in `cut`. An empty cut lies before the node at which it starts.
fn excised(forest: &Forest, whole: Range<usize>, cut: Range<usize>) -> Result<Forest> {
    let mut builder = Builder::new(forest.alphabet());
    for visit in forest.walk() {
        let (Visit::Enter(node) | Visit::Leave(node)) = visit;
        if visit == Visit::Enter(cut.start) {
            builder.append(&Forest::hole_alone())?;
        }
        if whole.contains(&node) && !cut.contains(&node) {
            builder.copy(forest, visit)?;
        }
    }
    Ok(builder.finish())
}

/// Two runs of trees, one inside the other, that have one state.
struct Repetition {
    larger: Range<usize>,
    smaller: Range<usize>,
    state: State,
}

/// The smallest subtree that has a subtree of its own state.
fn repetition_on_a_path(forest: &Forest, trees: &[VState]) -> Option<Repetition> {
    // For each state, the first node after the present one that has it.
    let mut next_with = FxHashMap::default();
    let repeats = |node: usize| {
        let below = next_with.insert(trees[node], node).filter(|later| forest.subtree(node).contains(later))?;
        Some(Repetition { larger: forest.subtree(node), smaller: forest.subtree(below), state: trees[node].into() })
    };
    (0..forest.len()).rev().filter_map(repeats).min_by_key(|found| found.larger.len())
}

/// A row that has one state after two of its beginnings. `rows` has the states before and after each node.
fn repetition_in_a_row(forest: &Forest, rows: &[[HState; 2]]) -> Option<Repetition> {
    [None].into_iter().chain((0..forest.len()).map(Some)).find_map(|parent| {
        let start = forest.children(parent).next()?;
        let mut ends = FxHashMap::from_iter([(rows[start][0], start)]);
        forest.children(parent).find_map(|child| {
            let end = forest.subtree(child).end;
            let earlier = ends.insert(rows[child][1], end)?;
            Some(Repetition { larger: start..end, smaller: start..earlier, state: rows[child][1].into() })
        })
    })
}

pub enum Split {
    Rejected,
    /// The accepting run that was tried has no state twice on a path or in a row.
    TooSmall,
    Found(Box<Pump>),
}

/// Splits a forest where an accepting run repeats a state.
pub fn split(automaton: &Bunfa, forest: &Forest) -> Result<Split> {
    let mut subsets = Subsets::new(automaton, &automaton.alphabet);
    let mut on_sets = Vec::new();
    run(&mut subsets, &automaton.alphabet, forest, &mut on_sets);
    let Some(steps) = pick_accepting(automaton, &subsets, forest, &on_sets) else { return Ok(Split::Rejected) };
    let mut trees = vec![VState::SINK; forest.len()];
    let mut rows = vec![[HState::SINK; 2]; forest.len()];
    for step in steps {
        if let Step::Append { node, row, tree, to } = step {
            trees[node as usize] = tree;
            rows[node as usize] = [row, to];
        }
    }
    let found = repetition_on_a_path(forest, &trees).or_else(|| repetition_in_a_row(forest, &rows));
    let Some(Repetition { larger, smaller, state }) = found else { return Ok(Split::TooSmall) };
    Ok(Split::Found(Box::new(Pump {
        outer: excised(forest, 0..forest.len(), larger.clone())?,
        repeated: excised(forest, larger, smaller.clone())?,
        inner: forest.window(smaller),
        state: automaton.names.piece(state),
    })))
}
