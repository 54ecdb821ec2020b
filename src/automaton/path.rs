//! The forests that have a path whose labels form a word of a given language.
//!
//! Source: Delignat-Lavaud, Example 4 and manual 1.3.13. The automaton guesses the path and reads it upward.

use super::bunfa::Rules;
use super::{Bunfa, BySort, HState, Model, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::forest::Label;

#[derive(Clone, Copy)]
pub struct PathShape {
    /// The path runs all the way between a root and a leaf.
    pub maximal: bool,
    /// The word is read from the path's lowest node to its highest.
    pub upward: bool,
}

/// `words` is used as a word automaton: it accepts `abc` if it accepts the row of leaves `a+b+c`.
pub fn path(words: &Bunfa, shape: PathShape, budget: &Budget) -> Result<Bunfa> {
    let (mut starts, mut ends) = (words.initial.clone(), words.accepting_rows().collect::<Vec<_>>());
    let mut moves: Vec<(HState, Label, HState)> = Vec::new();
    for label in words.alphabet.labels() {
        let mut is_leaf = vec![false; words.names.vertical.len()];
        words.initial.iter().flat_map(|&row| words.lambda(row, label)).for_each(|tree| is_leaf[tree.index()] = true);
        moves.extend(
            words.gamma_rules().filter(|(_, tree, _)| is_leaf[tree.index()]).map(|(from, _, to)| (from, label, to)),
        );
        budget.allow_memory(moves.len() as u64 * 96, "The automaton")?;
    }
    if !shape.upward {
        std::mem::swap(&mut starts, &mut ends);
        moves.iter_mut().for_each(|(from, _, to)| std::mem::swap(from, to));
    }

    // State 0 of each sort is off the path. Each word state that a letter leads to gets a state of each sort, for "the
    // path comes up through here". The last ones are for a finished path, or for a row with no tree.
    let mut on_path: Vec<HState> = moves.iter().map(|&(_, _, to)| to).collect();
    on_path.sort_unstable();
    on_path.dedup();
    let number = |state: HState| on_path.binary_search(&state).ok().map(|index| index as u32 + 1);
    let last = on_path.len() as u32 + 1;
    let trees = if shape.maximal { last } else { last + 1 };
    let mut rules = Rules::default();
    rules.initial.push(HState(0));
    rules.gamma(HState(0), VState(0), HState(0));
    for state in 1..trees {
        rules.gamma(HState(0), VState(state), HState(state));
        rules.gamma(HState(state), VState(0), HState(state));
    }
    let below_start = if shape.maximal { HState(last) } else { HState(0) };
    rules.initial.push(below_start);
    for (from, label, to) in moves {
        let rows =
            number(from).map(HState).into_iter().chain(starts.binary_search(&from).is_ok().then_some(below_start));
        let may_end_here = !shape.maximal && ends.binary_search(&to).is_ok();
        let tree = VState(if may_end_here { last } else { number(to).unwrap_or(0) });
        rows.for_each(|row| rules.lambda(row, label, tree));
    }
    for label in words.alphabet.labels() {
        rules.lambda(HState(0), label, VState(0));
        if !shape.maximal {
            rules.lambda(HState(last), label, VState(last));
        }
    }
    rules.accepting =
        if shape.maximal { ends.into_iter().filter_map(number).map(HState).collect() } else { vec![HState(last)] };
    let names = BySort::numbered(last as usize + 1, trees as usize);
    Ok(rules.finish(Model::Bunfa, words.alphabet.clone(), names))
}
