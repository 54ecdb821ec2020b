//! The forests that have a path whose labels form a word of a given language.
//!
//! Source: Delignat-Lavaud, Example 4 and manual 1.3.13. The automaton guesses the path and reads it upward.

use super::bunfa::Rules;
use super::explore::Origin;
use super::inspect::Entry;
use super::stage::{Stage, numbered};
use super::{Bunfa, BySort, HState, Model, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;
use crate::base::rich::{Rich, rich};
use crate::forest::Label;

#[derive(Clone, Copy)]
pub struct PathShape {
    /// The path runs all the way between a root and a leaf.
    pub maximal: bool,
    /// The word is read from the path's lowest node to its highest.
    pub upward: bool,
}

/// `words` is used as a word automaton: it accepts `abc` if it accepts the row of leaves `a+b+c`.
pub fn path(words: &Bunfa, shape: PathShape, budget: &Budget, observer: &mut impl Observer<Stage>) -> Result<Bunfa> {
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
    words.alphabet.labels().for_each(|label| rules.lambda(HState(0), label, VState(0)));
    let narrator = Narrator { words, shape };
    observer.see(|| rules.stage(narrator.off_the_path()));
    for state in 1..trees {
        rules.gamma(HState(0), VState(state), HState(state));
        rules.gamma(HState(state), VState(0), HState(state));
        if state == last {
            words.alphabet.labels().for_each(|label| rules.lambda(HState(last), label, VState(last)));
        }
        observer.see(|| rules.stage(narrator.carrying(state, on_path.get(state as usize - 1).copied())));
    }
    let below_start = if shape.maximal { HState(last) } else { HState(0) };
    if shape.maximal {
        rules.initial.push(below_start);
        observer.see(|| rules.stage(narrator.under_a_leaf(below_start)));
    }
    for (from, label, to) in moves {
        let rows =
            number(from).map(HState).into_iter().chain(starts.binary_search(&from).is_ok().then_some(below_start));
        let may_end_here = !shape.maximal && ends.binary_search(&to).is_ok();
        let tree = VState(if may_end_here { last } else { number(to).unwrap_or(0) });
        rows.for_each(|row| rules.lambda(row, label, tree));
        observer.see(|| narrator.letter(rules.stage(""), (from, label, to), may_end_here));
    }
    rules.accepting =
        if shape.maximal { ends.into_iter().filter_map(number).map(HState).collect() } else { vec![HState(last)] };
    let names = BySort::numbered(last as usize + 1, trees as usize);
    Ok(rules.finish(Model::Bunfa, words.alphabet.clone(), names))
}

struct Narrator<'a> {
    words: &'a Bunfa,
    shape: PathShape,
}

impl Narrator<'_> {
    fn off_the_path(&self) -> Rich {
        let direction = if self.shape.upward { "" } else { ", so it follows the word automaton's arrows backwards" };
        let start =
            format!("The automaton guesses the path and reads it upward{direction}. Off the path, every row has ");
        rich!(start, numbered(HState(0)), " and every tree ", numbered(VState(0)), ".")
    }

    fn carrying(&self, state: u32, in_words: Option<HState>) -> Rich {
        let meaning = match in_words {
            Some(row) => rich!("the path comes up through it, with the word automaton in ", self.words.piece(row)),
            None => "a whole path lies in it, and any node above keeps that".into(),
        };
        let [row, tree] = [numbered(HState(state)), numbered(VState(state))];
        rich!("A tree has ", tree, " if ", meaning, ". A row with one such tree has ", row, ".")
    }

    fn under_a_leaf(&self, row: HState) -> Rich {
        rich!("A maximal path starts at a leaf. Only an empty row has the second initial state ", numbered(row), ".")
    }

    fn letter(&self, stage: Stage, (from, label, to): (HState, Label, HState), may_end_here: bool) -> Stage {
        let [from, to] = if self.shape.upward { [from, to] } else { [to, from] };
        let words = self.words;
        let is_leaf = |tree| words.initial.iter().any(|&start| words.lambda(start, label).any(|leaf| leaf == tree));
        let arrows = words.gamma_from(from).filter(|&(tree, end)| end == to && is_leaf(tree));
        let below = stage
            .adds
            .iter()
            .filter_map(|(origin, _)| if let Origin::Root(row, _) = origin { Some(numbered(*row)) } else { None });
        let consequence = match stage.adds.first() {
            None => "No path comes that far, so that adds nothing.".into(),
            Some(&(_, tree)) => {
                let ending = if may_end_here { ", since the word is complete." } else { "." };
                rich!(
                    "So that label, over children in ",
                    Rich::join(below, " or "),
                    ", can get ",
                    numbered(tree),
                    ending
                )
            }
        };
        let letter = words.alphabet.piece(label);
        Stage {
            sentence: rich!(
                "The word automaton reads ",
                letter,
                " from ",
                words.piece(from),
                " to ",
                words.piece(to),
                ". ",
                consequence
            ),
            uses: arrows.map(|(tree, _)| (0, Entry::Gamma(from, tree))).collect(),
            ..stage
        }
    }
}
