//! Minimization (section 6). A split looks only at the entries that lead to a state whose class has changed.

use super::bdd::{Bdd, Images};
use super::on_classes::OnClasses;
use super::region::Space;
use super::steps::Split;
use super::table::{Gta, Row};
use crate::automaton::minimize::first_members;
use crate::base::budget::Budget;
use crate::base::observer::Observer;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::rc::Rc;

/// Gives equal keys equal numbers, from 0 in order of appearance, so that the empty tree's class stays 0.
fn compacted(mut keys: Vec<u32>) -> Vec<u32> {
    let mut numbers = vec![u32::MAX; keys.iter().max().map_or(0, |&last| last as usize + 1)];
    let mut count = 0;
    for key in &mut keys {
        if numbers[*key as usize] == u32::MAX {
            numbers[*key as usize] = count;
            count += 1;
        }
        *key = numbers[*key as usize];
    }
    keys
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
    compacted(finer)
}

/// The classes of one space. A class that is split leaves its number to its largest part, so that few states change.
struct Classes {
    of_state: Vec<u32>,
    count: u32,
}

impl Classes {
    fn new(of_state: Vec<u32>) -> Classes {
        Classes { count: of_state.iter().max().map_or(0, |last| last + 1), of_state }
    }

    fn is_discrete(&self) -> bool {
        self.count as usize == self.of_state.len()
    }

    /// `finer` numbers the parts of the classes from 0. Says whether any class has several.
    fn refine(&mut self, finer: &[u32]) -> bool {
        let parts = finer.iter().max().map_or(0, |last| last + 1);
        if parts == self.count {
            return false;
        }
        let mut sizes = vec![0u32; parts as usize];
        finer.iter().for_each(|&part| sizes[part as usize] += 1);
        let mut heirs = vec![(0, 0); self.count as usize];
        for (&class, &part) in self.of_state.iter().zip(finer) {
            heirs[class as usize] = heirs[class as usize].max((sizes[part as usize], part));
        }
        let mut numbers = vec![None; parts as usize];
        (0..).zip(heirs).for_each(|(class, (_, part))| numbers[part as usize] = Some(class));
        for (class, &part) in self.of_state.iter_mut().zip(finer) {
            *class = *numbers[part as usize].get_or_insert_with(|| {
                self.count += 1;
                self.count - 1
            });
        }
        true
    }
}

fn in_order(classes: &[Classes]) -> Vec<Vec<u32>> {
    classes.iter().map(|classes| compacted(classes.of_state.clone())).collect()
}

impl Gta {
    pub fn minimized(self, budget: &mut Budget) -> Gta {
        self.watched_minimization(budget, &mut ())
    }

    pub fn watched_minimization(self, budget: &mut Budget, observer: &mut impl Observer<Split>) -> Gta {
        let mut classes: Vec<Classes> = self.counts.iter().map(|&count| Classes::new(vec![0; count])).collect();
        classes[0] = Classes::new(compacted(self.accepting.iter().map(|&accepts| accepts.into()).collect()));
        let mut tables: Vec<Option<OnClasses>> = self.guide.spaces().map(|_| None).collect();
        let mut candidates = vec![0];
        observer.see(|| Split { space: None, classes: in_order(&classes), candidates: candidates.clone() });
        while let Some(space) = candidates.pop() {
            let [left, right] = self.guide.children[space];
            if classes[left].is_discrete() && classes[right].is_discrete() {
                continue;
            }
            let table = tables[space].get_or_insert_with(|| OnClasses::new(&self, space));
            let changed = table.update(&classes[space].of_state);
            budget.tick(self.nodes.len() + 32 * self.counts[left], "states to minimize", self.states());
            // A row that has changed is unlike all of its class that have not.
            let mut distinct = FxHashMap::with_capacity_and_hasher(changed.len(), FxBuildHasher);
            let mut keys = classes[left].of_state.clone();
            for (state, row) in &changed {
                let next = classes[left].count + distinct.len() as u32;
                keys[*state] = *distinct.entry((keys[*state], row)).or_insert(next);
            }
            let mut adopt = |classes: &mut [Classes], child: Space, finer: Vec<u32>| {
                if classes[child].refine(&finer) && !candidates.contains(&child) {
                    candidates.push(child);
                }
            };
            adopt(&mut classes, left, compacted(keys));
            if !classes[right].is_discrete() {
                let finer = split_columns(&classes[right].of_state, distinct.keys().map(|&(_, row)| row));
                adopt(&mut classes, right, finer);
            }
            observer.see(|| Split { space: Some(space), classes: in_order(&classes), candidates: candidates.clone() });
        }
        drop(tables);
        if classes.iter().all(Classes::is_discrete) { self } else { self.quotient(&in_order(&classes)) }
    }

    fn quotient(self, classes: &[Vec<u32>]) -> Gta {
        let firsts: Vec<Vec<u32>> = classes.iter().map(|classes| first_members(classes)).collect();
        let counts: Vec<usize> = firsts.iter().map(Vec::len).collect();
        let mut bdd = Bdd::with_capacity(self.nodes.len() / self.states() * counts.iter().sum::<usize>());
        let rows = |space: Space| {
            let [left, right] = self.guide.children[space];
            let column = |state: u32| {
                Some(classes[right][state as usize]).filter(|&class| firsts[right][class as usize] == state)
            };
            let mut images = Images::of(&self.nodes);
            let mut copy =
                |behavior| images.copy(behavior, &self.nodes, &mut bdd, &mut |state| classes[space][state as usize]);
            let row = |&first: &u32| {
                let row = &self.rows[space][first as usize];
                let kept = row.explicit.iter().filter_map(|&(right, behavior)| Some((column(right)?, copy(behavior))));
                let explicit = kept.collect();
                Row::new(copy(row.default), explicit, counts[right])
            };
            firsts[left].iter().map(row).collect()
        };
        Gta {
            rows: Rc::new(self.guide.spaces().map(rows).collect()),
            nodes: bdd.into_vec(),
            accepting: firsts[0].iter().map(|&state| self.accepting[state as usize]).collect(),
            counts,
            guide: self.guide,
        }
    }
}
