//! Algorithm 3, generalized Hopcroft. Cost: O(|A| log |A|).
//!
//! The printed algorithm scans every block for every splitter. Here inverse tables list the transitions into a splitter,
//! and only the blocks that those touch are looked at. A state joins a new splitter only when its block has halved.

use super::partition::{Groups, Partition};
use super::{Classes, Step, Waiting};
use crate::automaton::separate::Move;
use crate::automaton::{Budfa, BySort, HState, Sort, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;
use crate::forest::Label;

/// For each target, the cells of a table that hold it.
struct Inverse {
    starts: Box<[u32]>,
    cells: Box<[u32]>,
    width: u32,
}

impl Inverse {
    fn new(table: &[u32], width: usize, targets: usize) -> Inverse {
        let mut starts = vec![0; targets + 1].into_boxed_slice();
        table.iter().for_each(|&target| starts[target as usize] += 1);
        for target in 0..targets {
            starts[target + 1] += starts[target];
        }
        let mut cells = vec![0; table.len()].into_boxed_slice();
        for (cell, &target) in table.iter().enumerate().rev() {
            starts[target as usize] -= 1;
            cells[starts[target as usize] as usize] = cell as u32;
        }
        Inverse { starts, cells, width: width as u32 }
    }

    /// Lists (row, column) of each cell that holds one of `targets`.
    fn gather(&self, targets: &[u32], found: &mut Vec<(u32, u32)>) {
        found.clear();
        for &target in targets {
            let cells = &self.cells[self.starts[target as usize] as usize..self.starts[target as usize + 1] as usize];
            found.extend(cells.iter().map(|&cell| (cell / self.width, cell % self.width)));
        }
    }
}

struct Hopcroft<'a, O> {
    partitions: BySort<Partition>,
    /// Each new block waits to be a splitter, so the waiting list is the blocks from this number on.
    first_waiting: BySort<usize>,
    groups: Groups,
    observer: &'a mut O,
}

pub fn classes(automaton: &Budfa, budget: &mut Budget, observer: &mut impl Observer<Step>) -> Result<Classes> {
    let (rows, trees, labels) =
        (automaton.count(Sort::Horizontal), automaton.count(Sort::Vertical), automaton.alphabet.len());
    budget.allow_memory(rows as u64 * (14 * (trees + labels) as u64 + 40), "Minimizing")?;
    let inverse = BySort {
        horizontal: Inverse::new(automaton.gamma_table(), trees, rows),
        vertical: Inverse::new(automaton.lambda_table(), labels, trees),
    };
    let mut run = Hopcroft {
        partitions: Partition::initial(automaton),
        first_waiting: BySort { horizontal: 1, vertical: 1 },
        groups: Groups::for_keys_below(rows.max(trees).max(labels)),
        observer,
    };
    run.split_marked(Sort::Horizontal, None);
    let mut cells = Vec::new();
    while let Some((sort, block)) = run.next_splitter() {
        inverse[sort].gather(run.partitions[sort].block(block), &mut cells);
        budget.tick(cells.len() + 8, "classes found", run.partitions.horizontal.block_count());
        let by_column = cells.iter().map(|&(row, column)| (column, row));
        if sort == Sort::Vertical {
            run.refine(Sort::Horizontal, by_column, |label| Move::Root(Label(label)));
        } else {
            run.refine(Sort::Horizontal, by_column, |tree| Move::Append(VState(tree)));
            run.refine(Sort::Vertical, cells.iter().copied(), |row| Move::Prepend(HState(row)));
        }
    }
    Ok(BySort::from_fn(|sort| run.partitions[sort].classes()))
}

impl<O: Observer<Step>> Hopcroft<'_, O> {
    /// Vertical splitters go first, as in the paper.
    fn next_splitter(&mut self) -> Option<(Sort, usize)> {
        if Sort::BOTH.iter().all(|&sort| self.partitions[sort].is_discrete()) {
            return None;
        }
        let is_waiting = |&sort: &Sort| self.first_waiting[sort] < self.partitions[sort].block_count();
        let sort = [Sort::Vertical, Sort::Horizontal].into_iter().find(is_waiting)?;
        let block = self.first_waiting[sort];
        self.first_waiting[sort] += 1;
        let members = || self.partitions[sort].sorted_block(block);
        self.observer.see(|| Step::Splitter {
            sort,
            members: members(),
            waiting: waiting(&self.partitions, self.first_waiting),
        });
        Some((sort, block))
    }

    /// `entering` pairs each letter with the states that it takes into the splitter.
    fn refine(
        &mut self,
        sort: Sort,
        entering: impl Iterator<Item = (u32, u32)> + Clone,
        as_move: impl Fn(u32) -> Move,
    ) {
        if self.partitions[sort].is_discrete() {
            return;
        }
        let mut groups = std::mem::replace(&mut self.groups, Groups::for_keys_below(0));
        groups.fill(entering);
        for (letter, states) in groups.iter() {
            let partition = &mut self.partitions[sort];
            states.iter().for_each(|&state| partition.mark(state));
            self.split_marked(sort, Some(as_move(letter)));
        }
        self.groups = groups;
    }

    fn split_marked(&mut self, sort: Sort, reason: Option<Move>) {
        while let Some(block) = self.partitions[sort].split_next() {
            let waiting = || Some(waiting(&self.partitions, self.first_waiting));
            self.observer.see(|| self.partitions[sort].last_split(sort, block, reason, waiting()));
        }
    }
}

fn waiting(partitions: &BySort<Partition>, first: BySort<usize>) -> Waiting {
    BySort::from_fn(|sort| {
        (first[sort]..partitions[sort].block_count()).map(|block| partitions[sort].sorted_block(block)).collect()
    })
}
