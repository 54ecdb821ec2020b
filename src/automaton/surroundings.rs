//! What can stand around the forests of a state: the smallest context that leads from it to another, or to acceptance.
//!
//! Each transition wraps one layer around a forest, so these are shortest paths. Cost: Dijkstra's algorithm on the rules.

use super::smallest::Smallest;
use super::{Bunfa, BySort, Language, Sort, State};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::forest::{Builder, Forest, Label};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

#[derive(Clone, Copy)]
enum Wrapping {
    /// `a(*)`.
    Root(Label),
    /// The smallest forest of this state, and then `*`.
    Left(State),
    /// `*`, and then the smallest forest of this state.
    Right(State),
}

/// A context of depth one, which takes the forests of `inner` to `outer`.
#[derive(Clone, Copy)]
pub struct Layer {
    pub inner: State,
    pub outer: State,
    wrapping: Wrapping,
    nodes: u128,
}

/// For each state that leads to some goal, the nodes of the smallest context that does so, and its innermost layer.
pub struct Ways(FxHashMap<State, (u128, Option<Layer>)>);

impl Ways {
    pub fn nodes(&self, from: State) -> Option<u128> {
        self.0.get(&from).map(|&(nodes, _)| nodes)
    }

    /// From the innermost.
    pub fn layers(&self, from: State) -> Vec<Layer> {
        let next = |state: State| self.0.get(&state)?.1;
        std::iter::successors(next(from), |layer| next(layer.outer)).collect()
    }
}

pub struct Surroundings {
    pub automaton: Rc<Bunfa>,
    pub smallest: Smallest,
    /// By their outer state. Some forest reaches each of their states.
    layers: BySort<Vec<Vec<Layer>>>,
    pub to_acceptance: Ways,
}

impl Surroundings {
    pub fn of(automaton: Rc<Bunfa>, budget: &mut Budget) -> Result<Surroundings> {
        let language = Language::Rules(automaton.clone());
        let smallest =
            Smallest::of_every_state(&mut *language.stepper(&automaton.alphabet), &automaton.alphabet, budget)?;
        budget.allow_memory(2 * (size_of::<Layer>() * automaton.rule_count()) as u64, "The search")?;
        let mut layers = BySort::<Vec<Vec<Layer>>>::default();
        Sort::BOTH.into_iter().for_each(|sort| layers[sort].resize(automaton.names[sort].len(), Vec::new()));
        let mut add = |inner: State, outer: State, wrapping: Wrapping| {
            let nodes = match wrapping {
                Wrapping::Root(_) => Some(1),
                Wrapping::Left(beside) | Wrapping::Right(beside) => smallest.nodes(beside),
            };
            let layer = smallest.nodes(inner).and(nodes).map(|nodes| Layer { inner, outer, wrapping, nodes });
            layers[outer.sort][outer.index()].extend(layer);
        };
        automaton.lambda_rules().for_each(|(row, label, tree)| add(row.into(), tree.into(), Wrapping::Root(label)));
        for (row, tree, to) in automaton.gamma_rules() {
            add(row.into(), to.into(), Wrapping::Right(tree.into()));
            add(tree.into(), to.into(), Wrapping::Left(row.into()));
        }
        let accepting: Vec<State> =
            automaton.accepting_rows().map(State::from).filter(|&row| smallest.nodes(row).is_some()).collect();
        let mut surroundings = Surroundings { automaton, smallest, layers, to_acceptance: Ways(FxHashMap::default()) };
        surroundings.to_acceptance = surroundings.ways_to(&accepting);
        Ok(surroundings)
    }

    /// Whether the state is in some accepting run.
    pub fn is_useful(&self, state: impl Into<State>) -> bool {
        self.to_acceptance.nodes(state.into()).is_some()
    }

    pub fn layers_into(&self, outer: State) -> &[Layer] {
        &self.layers[outer.sort][outer.index()]
    }

    fn ways_to(&self, goals: &[State]) -> Ways {
        let mut ways: FxHashMap<State, (u128, Option<Layer>)> = goals.iter().map(|&goal| (goal, (0, None))).collect();
        let mut queue: BinaryHeap<_> = goals.iter().map(|&goal| Reverse((0, goal))).collect();
        while let Some(Reverse((nodes, state))) = queue.pop() {
            if ways[&state].0 < nodes {
                continue;
            }
            for &layer in self.layers_into(state) {
                let nodes = layer.nodes.saturating_add(nodes);
                if ways.get(&layer.inner).is_none_or(|&(best, _)| nodes < best) {
                    ways.insert(layer.inner, (nodes, Some(layer)));
                    queue.push(Reverse((nodes, layer.inner)));
                }
            }
        }
        Ways(ways)
    }

    /// The smallest context other than `*` that leads from `state` back to it, with its nodes.
    pub fn cycle(&self, state: State) -> Option<(u128, Vec<Layer>)> {
        let back = self.ways_to(&[state]);
        let around = |layer: &Layer| Some(layer.nodes.saturating_add(back.nodes(layer.outer)?));
        let leaving = Sort::BOTH.into_iter().flat_map(|sort| self.layers[sort].iter().flatten());
        let closed = leaving.filter(|layer| layer.inner == state).filter_map(|layer| Some((around(layer)?, *layer)));
        let (nodes, first) = closed.min_by_key(|&(nodes, _)| nodes)?;
        Some((nodes, [vec![first], back.layers(first.outer)].concat()))
    }

    /// `layers` start from the innermost.
    pub fn context(&self, layers: &[Layer]) -> Result<Forest> {
        let mut builder = Builder::new(&self.automaton.alphabet);
        for layer in layers.iter().rev() {
            match layer.wrapping {
                Wrapping::Root(label) => builder.open(label)?,
                Wrapping::Left(beside) => self.smallest.write(beside, &mut builder)?,
                Wrapping::Right(_) => {}
            }
        }
        builder.append(&Forest::hole_alone())?;
        for layer in layers {
            match layer.wrapping {
                Wrapping::Root(_) => builder.close(),
                Wrapping::Right(beside) => self.smallest.write(beside, &mut builder)?,
                Wrapping::Left(_) => {}
            }
        }
        Ok(builder.finish())
    }
}
