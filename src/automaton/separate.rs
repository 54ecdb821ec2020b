//! The smallest context that tells two states of a BUDFA apart: a shortest path through pairs of states.

use super::smallest::Smallest;
use super::stepper::TableStepper;
use super::{Budfa, HState, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::forest::{Builder, Forest, Label};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// One layer of a context, which takes a state to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    /// `* + t`, on a horizontal state: γ(·, q).
    Append(VState),
    /// `a(*)`, on a horizontal state: λ(·, a).
    Root(Label),
    /// `t + *`, on a vertical state: γ(s, ·).
    Prepend(HState),
}

impl Move {
    pub fn apply(self, automaton: &Budfa, state: u32) -> State {
        match self {
            Move::Append(tree) => automaton.gamma(HState(state), tree).into(),
            Move::Root(label) => automaton.lambda(HState(state), label).into(),
            Move::Prepend(row) => automaton.gamma(row, VState(state)).into(),
        }
    }
}

/// Why two states differ: the context accepts the forests of one, and rejects those of the other.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Separation {
    pub context: Forest,
    pub accepted: Trial,
    pub rejected: Trial,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub state: State,
    /// The context filled with the state's smallest forest, if the state is reachable.
    pub forest: Option<Forest>,
}

pub struct Separator<'a> {
    automaton: &'a Budfa,
    pub smallest: Smallest,
}

type Pair = (Sort, u32, u32);

impl<'a> Separator<'a> {
    pub fn new(automaton: &'a Budfa, budget: &mut Budget) -> Result<Self> {
        let mut stepper = TableStepper::new(automaton, &automaton.alphabet);
        Ok(Separator { automaton, smallest: Smallest::of_every_state(&mut stepper, &automaton.alphabet, budget)? })
    }

    /// The smallest separating context, or the smallest whose innermost layer is `first`. `None` if there is none.
    pub fn separate(
        &self,
        one: State,
        other: State,
        first: Option<Move>,
        budget: &mut Budget,
    ) -> Result<Option<Separation>> {
        let start = (one.sort, one.number, other.number);
        let Some((mut moves, end)) = self.search(first.map_or(start, |first| self.after(start, first)), budget)? else {
            return Ok(None);
        };
        moves.extend(first);
        let trial = |state: State| -> Result<Trial> {
            let forest = self.smallest.nodes(state).map(|_| self.wrap(&moves, Some(state))).transpose()?;
            Ok(Trial { state, forest })
        };
        let (accepted, rejected) = if self.automaton.accepts(HState(end.1)) { (one, other) } else { (other, one) };
        Ok(Some(Separation {
            context: self.wrap(&moves, None)?,
            accepted: trial(accepted)?,
            rejected: trial(rejected)?,
        }))
    }

    fn after(&self, (_, one, other): Pair, layer: Move) -> Pair {
        let one = layer.apply(self.automaton, one);
        (one.sort, one.number, layer.apply(self.automaton, other).number)
    }

    fn cost(&self, layer: Move) -> u128 {
        match layer {
            Move::Append(tree) => self.smallest.nodes(tree).unwrap_or(0),
            Move::Root(_) => 1,
            Move::Prepend(row) => self.smallest.nodes(row).unwrap_or(0),
        }
    }

    /// The moves, outermost first, to a pair of which exactly one accepts; and that pair.
    fn search(&self, start: Pair, budget: &mut Budget) -> Result<Option<(Vec<Move>, Pair)>> {
        let marked = &self.smallest.marked;
        let on_rows: Vec<Move> = (self.automaton.alphabet.labels().map(Move::Root))
            .chain(marked.vertical.iter().map(|&tree| Move::Append(VState(tree))))
            .collect();
        let on_trees: Vec<Move> = marked.horizontal.iter().map(|&row| Move::Prepend(HState(row))).collect();
        let mut best: FxHashMap<Pair, (u128, Option<(Pair, Move)>)> = FxHashMap::from_iter([(start, (0, None))]);
        let mut queue = BinaryHeap::from([Reverse((0, start))]);
        while let Some(Reverse((nodes, pair))) = queue.pop() {
            if best[&pair].0 != nodes {
                continue;
            }
            if pair.0 == Sort::Horizontal
                && self.automaton.accepts(HState(pair.1)) != self.automaton.accepts(HState(pair.2))
            {
                let way_back = std::iter::successors(best[&pair].1, |(earlier, _)| best[earlier].1);
                return Ok(Some((way_back.map(|(_, layer)| layer).collect(), pair)));
            }
            let moves = if pair.0 == Sort::Horizontal { &on_rows } else { &on_trees };
            budget.allow_memory(160 * best.len() as u64, "The search for a context")?;
            budget.tick(4 * moves.len(), "pairs of states searched", best.len());
            for &layer in moves {
                let (next, nodes) = (self.after(pair, layer), self.cost(layer).saturating_add(nodes));
                if next.1 != next.2 && best.get(&next).is_none_or(|&(known, _)| nodes < known) {
                    best.insert(next, (nodes, Some((pair, layer))));
                    queue.push(Reverse((nodes, next)));
                }
            }
        }
        Ok(None)
    }

    /// The layers, outermost first, around the smallest forest of `filling`, or around a hole.
    fn wrap(&self, moves: &[Move], filling: Option<State>) -> Result<Forest> {
        let inner = filling.and_then(|state| self.smallest.nodes(state)).unwrap_or(0);
        if moves.iter().fold(inner, |nodes, &layer| nodes.saturating_add(self.cost(layer))) > 10_000 {
            return Err(Error::limit(
                "The forests that tell these states apart have over 10,000 nodes, too many to show.",
            ));
        }
        let mut builder = Builder::new(&self.automaton.alphabet);
        for &layer in moves {
            match layer {
                Move::Append(_) => {}
                Move::Root(label) => builder.open(label)?,
                Move::Prepend(row) => self.smallest.write(row, &mut builder)?,
            }
        }
        match filling {
            Some(state) => self.smallest.write(state, &mut builder)?,
            None => builder.append(&Forest::hole_alone())?,
        }
        for &layer in moves.iter().rev() {
            match layer {
                Move::Append(tree) => self.smallest.write(tree, &mut builder)?,
                Move::Root(_) => builder.close(),
                Move::Prepend(_) => {}
            }
        }
        Ok(builder.finish())
    }
}
