//! Algorithm 2: each round splits every class by the classes of the round before. Cost: O(|A|) a round, so quadratic.

use super::partition::{Groups, Partition};
use super::{Classes, Step};
use crate::automaton::separate::Move;
use crate::automaton::{Budfa, BySort, Sort};
use crate::base::budget::Budget;
use crate::base::observer::Observer;

pub fn classes(automaton: &Budfa, budget: &mut Budget, observer: &mut impl Observer<Step>) -> Classes {
    let mut partitions = Partition::initial(automaton);
    if let Some(block) = partitions.horizontal.split_next() {
        observer.see(|| partitions.horizontal.last_split(Sort::Horizontal, block, None, None));
    }
    let mut groups = Groups::for_keys_below(automaton.count(Sort::Horizontal).max(automaton.count(Sort::Vertical)));
    let blocks =
        |partitions: &BySort<Partition>| partitions.horizontal.block_count() + partitions.vertical.block_count();
    let mut round = 0;
    loop {
        round += 1;
        observer.see(|| Step::Round(round));
        let (before, blocks_before) = (BySort::from_fn(|sort| partitions[sort].classes()), blocks(&partitions));
        let on_rows = automaton.alphabet.labels().map(Move::Root).chain(automaton.trees().map(Move::Append));
        let on_trees = automaton.rows().map(|row| (Sort::Vertical, Move::Prepend(row)));
        for (sort, layer) in on_rows.map(|layer| (Sort::Horizontal, layer)).chain(on_trees) {
            budget.tick(automaton.count(sort), "classes found", blocks_before);
            groups.fill((0..automaton.count(sort) as u32).map(|state| {
                let image = layer.apply(automaton, state);
                (before[image.sort][image.index()], state)
            }));
            for (_, states) in groups.iter() {
                states.iter().for_each(|&state| partitions[sort].mark(state));
                while let Some(block) = partitions[sort].split_next() {
                    observer.see(|| partitions[sort].last_split(sort, block, Some(layer), None));
                }
            }
        }
        if blocks(&partitions) == blocks_before {
            return before;
        }
    }
}
