//! Minimization (section 6). Each split takes time linear in the default and explicit entries and the diagram.

use super::bdd::{Bdd, Images};
use super::guide::Space;
use super::steps::Split;
use super::table::{Gta, Row};
use crate::automaton::minimize::first_members;
use crate::base::budget::Budget;
use crate::base::observer::Observer;
use rustc_hash::FxHashMap;
use std::hash::Hash;
use std::rc::Rc;

/// Gives equal keys equal numbers, from 0 in order of appearance, so that the empty tree's class stays 0.
fn numbered<Key: Hash + Eq>(keys: impl Iterator<Item = Key>) -> Vec<u32> {
    let mut numbers = FxHashMap::default();
    let number = |key: Key| {
        let next = numbers.len() as u32;
        *numbers.entry(key).or_insert(next)
    };
    keys.map(number).collect()
}

/// Tells right states apart by their explicit entries in `rows`.
fn split_columns<'a>(classes: &[u32], rows: impl Iterator<Item = &'a Row>) -> Vec<u32> {
    let (mut finer, mut count) = (classes.to_vec(), classes.len() as u32);
    let mut moves = FxHashMap::default();
    for row in rows {
        for &(right, behavior) in &row.explicit {
            finer[right as usize] = *moves.entry((finer[right as usize], behavior)).or_insert_with(|| {
                count += 1;
                count
            });
        }
        moves.clear();
    }
    numbered(finer.into_iter())
}

impl Gta {
    /// The rows of `lefts` with classes in place of their targets, and only the right states that `column` keeps.
    fn rows_on_classes(
        &self,
        space: Space,
        lefts: impl Iterator<Item = u32>,
        (column, width): (impl Fn(u32) -> Option<u32>, usize),
        classes: &[u32],
        bdd: &mut Bdd,
    ) -> Vec<Row> {
        let mut images = Images::default();
        let mut copy = |behavior| images.copy(behavior, &self.nodes, bdd, &mut |state| classes[state as usize]);
        let row = |left: u32| {
            let row = &self.rows[space][left as usize];
            let kept = row.explicit.iter().filter_map(|&(right, behavior)| Some((column(right)?, copy(behavior))));
            let explicit = kept.collect();
            Row::new(copy(row.default), explicit, width)
        };
        lefts.map(row).collect()
    }

    pub fn minimized(self, budget: &mut Budget) -> Gta {
        self.watched_minimization(budget, &mut ())
    }

    pub fn watched_minimization(self, budget: &mut Budget, observer: &mut impl Observer<Split>) -> Gta {
        let mut classes: Vec<Vec<u32>> = self.counts.iter().map(|&count| vec![0; count]).collect();
        classes[0] = numbered(self.accepting.iter());
        let mut candidates = vec![0];
        observer.see(|| Split { space: None, classes: classes.clone(), candidates: candidates.clone() });
        let is_discrete = |classes: &[u32]| classes.last().is_some_and(|&last| last as usize + 1 == classes.len());
        while let Some(space) = candidates.pop() {
            let [left, right] = self.guide.children[space];
            if is_discrete(&classes[left]) && is_discrete(&classes[right]) {
                continue;
            }
            let (lefts, columns) = (0..self.counts[left] as u32, (Some, self.counts[right]));
            let rows = self.rows_on_classes(space, lefts, columns, &classes[space], &mut Bdd::default());
            budget.tick(self.nodes.len() + 32 * rows.len(), "states to minimize", self.states());
            let mut adopt = |classes: &mut [Vec<u32>], child: Space, finer: Vec<u32>| {
                if std::mem::replace(&mut classes[child], finer) != classes[child] && !candidates.contains(&child) {
                    candidates.push(child);
                }
            };
            let finer = numbered(classes[left].iter().zip(&rows));
            let distinct = first_members(&finer).into_iter().map(|state| &rows[state as usize]);
            adopt(&mut classes, left, finer);
            let finer = split_columns(&classes[right], distinct);
            adopt(&mut classes, right, finer);
            observer.see(|| Split { space: Some(space), classes: classes.clone(), candidates: candidates.clone() });
        }
        if classes.iter().all(|classes| is_discrete(classes)) {
            return self;
        }
        let (firsts, mut bdd) =
            (classes.iter().map(|classes| first_members(classes)).collect::<Vec<_>>(), Bdd::default());
        let rows = |space: Space| {
            let [left, right] = self.guide.children[space];
            let column = |state: u32| {
                Some(classes[right][state as usize]).filter(|&class| firsts[right][class as usize] == state)
            };
            self.rows_on_classes(
                space,
                firsts[left].iter().copied(),
                (column, firsts[right].len()),
                &classes[space],
                &mut bdd,
            )
        };
        Gta {
            rows: Rc::new(self.guide.spaces().map(rows).collect()),
            nodes: bdd.into_vec(),
            counts: firsts.iter().map(Vec::len).collect(),
            accepting: firsts[0].iter().map(|&state| self.accepting[state as usize]).collect(),
            guide: self.guide,
        }
    }
}
