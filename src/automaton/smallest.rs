//! The smallest forest that reaches each state.
//!
//! Marks states as in Gaißert and Kufleitner's Algorithm 2, in order of node count (Knuth's generalization of Dijkstra's
//! algorithm), so the first forest found for a state is a smallest one. Cost: O(n log n) for n table cells.

use super::explore::{Origin, Reached};
use super::stepper::Stepper;
use super::{BySort, HState, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::grouped;
use crate::base::observer::Observer;
use crate::base::rich::Rich;
use crate::base::scanner::quote;
use crate::forest::{Alphabet, Builder, Forest};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A witness with more nodes is kept shared.
pub const MAX_WRITTEN_OUT: u128 = 100_000;

const MAX_IN_A_SENTENCE: usize = 40;

#[derive(Clone, Copy)]
struct Recipe {
    /// Saturates: a smallest forest can double in size with each state.
    nodes: u128,
    origin: Origin,
}

/// A state whose smallest forest is now certain, as an observer sees it.
pub struct Marking {
    pub state: State,
    pub origin: Origin,
    pub name: Rich,
    pub parts: Vec<Rich>,
    pub forest: Rich,
    pub accepts: bool,
    /// The next states in the queue, each with the nodes of its best forest so far.
    pub waiting: Vec<(Rich, u128)>,
}

impl Marking {
    const MAX_WAITING: usize = 20;
}

pub struct Smallest {
    alphabet: Alphabet,
    recipes: BySort<Vec<Option<Recipe>>>,
    /// The reachable states, smallest forest first.
    pub marked: BySort<Vec<u32>>,
}

impl Smallest {
    pub fn of_every_state(stepper: &mut dyn Stepper, alphabet: &Alphabet, budget: &mut Budget) -> Result<Smallest> {
        Ok(Smallest::search(stepper, alphabet, false, budget, &mut ())?.0)
    }

    /// A smallest accepted forest. Stops as soon as it has one.
    pub fn accepted(
        stepper: &mut dyn Stepper,
        alphabet: &Alphabet,
        budget: &mut Budget,
        observer: &mut impl Observer<Marking>,
    ) -> Result<Option<Witness>> {
        let (smallest, found) = Smallest::search(stepper, alphabet, true, budget, observer)?;
        Ok(found.and_then(|row| smallest.witness(row.into())))
    }

    fn search(
        stepper: &mut dyn Stepper,
        alphabet: &Alphabet,
        stop_at_accepting: bool,
        budget: &mut Budget,
        observer: &mut impl Observer<Marking>,
    ) -> Result<(Smallest, Option<HState>)> {
        let mut found = Smallest { alphabet: alphabet.clone(), recipes: BySort::default(), marked: BySort::default() };
        let mut queue = BinaryHeap::new();
        stepper.start().iter().for_each(|&row| found.offer(&mut queue, row.into(), 0, Origin::Start));
        loop {
            let states = found.recipes.horizontal.len() + found.recipes.vertical.len();
            budget.allow_memory(stepper.bytes() + 48 * (states + queue.len()) as u64, "The search")?;
            let Some(Reverse((nodes, state))) = queue.pop() else { return Ok((found, None)) };
            if found.nodes(state) != Some(nodes) {
                continue;
            }
            found.marked[state.sort].push(state.number);
            observer.see(|| found.marking(state, stepper, &queue));
            let (rows, trees) = (found.marked.horizontal.len(), found.marked.vertical.len());
            let (new_rows, new_trees) = if state.sort == Sort::Horizontal {
                let row = HState(state.number);
                if stop_at_accepting && stepper.accepts(row) {
                    return Ok((found, Some(row)));
                }
                for label in alphabet.labels() {
                    for &tree in stepper.root(row, label) {
                        found.offer(&mut queue, tree.into(), nodes.saturating_add(1), Origin::Root(row, label));
                    }
                }
                (rows - 1..rows, 0..trees)
            } else {
                (0..rows, trees - 1..trees)
            };
            budget.allow_table(rows, trees)?;
            budget.tick(4 * new_rows.len() * new_trees.len() + 16, "states searched", rows + trees);
            for (row, tree) in new_rows.flat_map(|row| new_trees.clone().map(move |tree| (row, tree))) {
                let (row, tree) = (HState(found.marked.horizontal[row]), VState(found.marked.vertical[tree]));
                for &to in stepper.append(row, tree) {
                    let nodes = found.nodes(row).unwrap_or(0).saturating_add(found.nodes(tree).unwrap_or(0));
                    found.offer(&mut queue, to.into(), nodes, Origin::Append(row, tree));
                }
            }
        }
    }

    fn marking(&self, state: State, stepper: &dyn Stepper, queue: &BinaryHeap<Reverse<(u128, State)>>) -> Marking {
        let is_current = |&(nodes, state): &(u128, State)| self.nodes(state) == Some(nodes);
        let mut waiting: Vec<(u128, State)> = queue.iter().map(|entry| entry.0).filter(is_current).collect();
        waiting.sort_unstable();

        Marking {
            state,
            origin: self.recipe(state).map_or(Origin::Start, |recipe| recipe.origin),
            name: stepper.name(state),
            parts: stepper.parts(state),
            forest: self.describe(state),
            accepts: state.sort == Sort::Horizontal && stepper.accepts(HState(state.number)),
            waiting: waiting
                .iter()
                .take(Marking::MAX_WAITING)
                .map(|&(nodes, state)| (stepper.name(state), nodes))
                .collect(),
        }
    }

    fn offer(&mut self, queue: &mut BinaryHeap<Reverse<(u128, State)>>, state: State, nodes: u128, origin: Origin) {
        if self.nodes(state).is_none_or(|best| nodes < best) {
            let recipes = &mut self.recipes[state.sort];
            recipes.resize(recipes.len().max(state.index() + 1), None);
            recipes[state.index()] = Some(Recipe { nodes, origin });
            queue.push(Reverse((nodes, state)));
        }
    }

    fn recipe(&self, state: State) -> Option<Recipe> {
        self.recipes[state.sort].get(state.index()).copied().flatten()
    }

    /// The size of the smallest forest that reaches `state`, if one does.
    pub fn nodes(&self, state: impl Into<State>) -> Option<u128> {
        Some(self.recipe(state.into())?.nodes)
    }

    /// Writes out the smallest forest of a reachable state.
    pub fn write(&self, state: impl Into<State>, builder: &mut Builder) -> Result<()> {
        // `None` closes a node.
        let mut pending = vec![Some(state.into())];
        while let Some(next) = pending.pop() {
            match next.map(|state| self.recipe(state).map_or(Origin::Start, |recipe| recipe.origin)) {
                None => builder.close(),
                Some(Origin::Start) => {}
                Some(Origin::Append(row, tree)) => pending.extend([Some(tree.into()), Some(row.into())]),
                Some(Origin::Root(row, label)) => {
                    builder.open_named(self.alphabet.name(label))?;
                    pending.extend([None, Some(row.into())]);
                }
            }
        }
        Ok(())
    }

    pub fn witness(&self, state: State) -> Option<Witness> {
        let nodes = self.nodes(state)?;
        let mut builder = Builder::new(&self.alphabet);
        if nodes <= MAX_WRITTEN_OUT && self.write(state, &mut builder).is_ok() {
            return Some(Witness::Forest(builder.finish()));
        }
        Some(Witness::Shared { nodes, definitions: self.definitions(state) })
    }

    /// As `Witness::describe`, without writing out a forest that is too long for a sentence.
    pub fn describe(&self, state: State) -> Rich {
        let nodes = self.nodes(state).unwrap_or(0);
        let written = (nodes <= MAX_IN_A_SENTENCE as u128).then(|| self.witness(state)).flatten();
        written.unwrap_or(Witness::Shared { nodes, definitions: String::new() }).describe()
    }

    /// One `let` for each state on the way to `goal`, the goal's last.
    fn definitions(&self, goal: State) -> String {
        let name = |state: State| format!("{}{}", if state.sort == Sort::Horizontal { "f" } else { "t" }, state.number);
        let (mut needed, mut pending) = (Vec::new(), vec![goal]);
        let mut seen = Reached::default();
        while let Some(state) = pending.pop() {
            let Some(recipe) = self.recipe(state) else { continue };
            let definition = match recipe.origin {
                Origin::Start => (quote(self.alphabet.empty_forest()), vec![]),
                Origin::Root(row, label) => {
                    (format!("root({}, {})", quote(self.alphabet.name(label)), name(row.into())), vec![row.into()])
                }
                Origin::Append(row, tree) => {
                    (format!("{} + {}", name(row.into()), name(tree.into())), vec![row.into(), tree.into()])
                }
            };
            if seen.meet(state).1 {
                needed.push((state == goal, recipe.nodes, Reverse(state), definition.0));
                pending.extend::<Vec<State>>(definition.1);
            }
        }
        needed.sort_unstable();
        needed
            .iter()
            .map(|(_, _, Reverse(state), definition)| format!("let {} = {definition}\n", name(*state)))
            .collect()
    }
}

/// A forest or context that backs an answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Witness {
    Forest(Forest),
    /// Too large to write out: its number of nodes, which saturates, and workbook lines that build it from shared parts.
    Shared {
        nodes: u128,
        definitions: String,
    },
}

impl Witness {
    pub fn forest(&self) -> Option<&Forest> {
        match self {
            Witness::Forest(forest) => Some(forest),
            Witness::Shared { .. } => None,
        }
    }

    pub fn into_forest(self) -> Result<Forest> {
        match self {
            Witness::Forest(forest) => Ok(forest),
            Witness::Shared { .. } => Err(Error::limit(format!(
                "The answer is {}, and only those up to {} nodes are written out.",
                self.describe(),
                grouped(MAX_WRITTEN_OUT as u64)
            ))),
        }
    }

    /// The forest if it fits in a sentence, else its size.
    pub fn describe(&self) -> Rich {
        match self {
            Witness::Forest(forest) if forest.len() <= MAX_IN_A_SENTENCE => forest.piece().into(),
            Witness::Forest(forest) => format!("a forest of {} nodes", grouped(forest.len() as u64)).into(),
            Witness::Shared { nodes: u128::MAX, .. } => "a forest of at least 2^128 − 1 nodes".into(),
            Witness::Shared { nodes, .. } => {
                format!("a forest of {} nodes", u64::try_from(*nodes).map_or_else(|_| nodes.to_string(), grouped))
                    .into()
            }
        }
    }
}
