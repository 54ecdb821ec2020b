//! Finds where a rejecting run went wrong.

use super::run::Step;
use super::{Bunfa, HState, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::forest::{Forest, Label};
use rustc_hash::FxHashMap;

/// The first step after which no way to finish the forest is accepted; the last step if there was one until the end.
///
/// `rows` gives the automaton's states that a state in `steps` stands for. At each step the run has seen the nodes to
/// the left and the labels of the open ancestors.
pub fn point_of_no_return(
    automaton: &Bunfa,
    forest: &Forest,
    steps: &[Step],
    rows: impl Fn(State) -> Vec<u32>,
    budget: &mut Budget,
) -> Result<usize> {
    let reached = automaton.reach(budget)?;
    let mut sources = vec![Vec::new(); automaton.accepting.len()];
    automaton
        .gamma_rules()
        .filter(|&(_, tree, _)| reached.contains(tree))
        .for_each(|(row, _, to)| sources[to.index()].push(row));
    // A hope is the set of states from which an open row, with more siblings, can still lead to acceptance.
    let mut hopes = Interner::<Vec<bool>>::default();
    let widen = |mut pending: Vec<HState>| {
        let mut hope = vec![false; sources.len()];
        while let Some(row) = pending.pop() {
            if !std::mem::replace(&mut hope[row.index()], true) {
                pending.extend(&sources[row.index()]);
            }
        }
        hope
    };
    let joins = |hope: &[bool], left: &[u32], tree: VState| {
        left.iter().any(|&row| automaton.gamma(HState(row), tree).any(|to| hope[to.index()]))
    };
    let mut below: FxHashMap<(u32, HState, Label), u32> = FxHashMap::default();
    let mut open: Vec<(u32, HState)> = Vec::new();
    for (number, &step) in steps.iter().enumerate() {
        match (step, open.last().copied()) {
            (Step::Start { row }, _) => open.push((hopes.intern(&widen(automaton.accepting_rows().collect())), row)),
            (Step::Descend { node, row }, Some((hope, left))) => {
                let Some(label) = automaton.alphabet.find(forest.name(node as usize)) else { return Ok(number) };
                let inner = *below.entry((hope, left, label)).or_insert_with(|| {
                    let left = rows(left.into());
                    let helps = |row: &HState| {
                        automaton.lambda(*row, label).any(|tree| joins(&hopes[hope as usize], &left, tree))
                    };
                    hopes.intern(&widen(automaton.rows().filter(helps).collect()))
                });
                budget.tick(16, "steps checked", number);
                budget.allow_memory(hopes.len() as u64 * sources.len() as u64, "The search")?;
                open.push((inner, row));
            }
            (Step::Root { node, tree, .. }, _) => {
                open.truncate(open.len() - usize::from(!forest.is_leaf(node as usize)));
                let (hope, left) = open[open.len() - 1];
                if !rows(tree.into()).iter().any(|&tree| joins(&hopes[hope as usize], &rows(left.into()), VState(tree)))
                {
                    return Ok(number);
                }
            }
            (Step::Append { to, .. }, Some((hope, _))) => {
                open.pop();
                open.push((hope, to));
            }
            _ => return Ok(number),
        }
        if open
            .last()
            .is_some_and(|&(hope, row)| !rows(row.into()).iter().any(|&row| hopes[hope as usize][row as usize]))
        {
            return Ok(number);
        }
    }
    Ok(steps.len().saturating_sub(1))
}
