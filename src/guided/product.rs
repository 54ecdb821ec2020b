//! The product by critical pairs (section 4). For N states and sparse operands it takes time N^1.5, not N².

use super::bdd::{Bdd, Behavior, ENTRY_BYTES, branches};
use super::critical::{self, Construction};
use super::region::Space;
use super::steps::Built;
use super::table::Gta;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::base::observer::Observer;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Connective {
    And,
    Or,
    /// The first and not the second.
    Without,
    Iff,
}

impl Connective {
    pub fn holds(self, one: bool, other: bool) -> bool {
        match self {
            Connective::And => one && other,
            Connective::Or => one || other,
            Connective::Without => one && !other,
            Connective::Iff => one == other,
        }
    }

    /// The verdict of each operand that settles the whole.
    fn decisive(self) -> Option<[bool; 2]> {
        match self {
            Connective::And => Some([false, false]),
            Connective::Or => Some([true, true]),
            Connective::Without => Some([false, true]),
            Connective::Iff => None,
        }
    }
}

/// The pairs of one space, and the behaviors that have been paired for it.
#[derive(Default)]
struct Pairs {
    states: Interner<[u32; 2]>,
    known: FxHashMap<[Behavior; 2], Behavior>,
    /// Each operand's state that settles the verdict. One pair stands for all that hold either.
    dead: [Option<Behavior>; 2],
    doomed: Option<Behavior>,
    /// Each operand's whole table, row by row, if it is large and dense. That spares a search for each entry.
    tables: [Option<Vec<Behavior>>; 2],
}

fn dense_table(automaton: &Gta, space: Space) -> Option<Vec<Behavior>> {
    let (rows, width) = (&automaton.rows[space], automaton.counts[automaton.guide.children[space][1]]);
    let entries: usize = rows.iter().map(|row| row.explicit.len()).sum();
    (entries > 2 * rows.len() && rows.len() as u64 * width as u64 <= 16 * entries as u64).then(|| {
        let mut table = Vec::with_capacity(rows.len() * width);
        for row in rows {
            let start = table.len();
            table.resize(start + width, row.default);
            row.explicit.iter().for_each(|&(right, behavior)| table[start + right as usize] = behavior);
        }
        table
    })
}

pub(super) struct Product<'a> {
    operands: [&'a Gta; 2],
    connective: Connective,
    spaces: Vec<Pairs>,
    bdd: Bdd,
    entries: u64,
    room: u64,
    /// With more states it is given up.
    most: usize,
}

impl<'a> Product<'a> {
    pub fn new(operands: [&'a Gta; 2], connective: Connective, budget: &Budget) -> Product<'a> {
        let dead = connective.decisive().map(|verdicts| [0, 1].map(|side| operands[side].sinks(verdicts[side])));
        let pairs = |space: Space| Pairs {
            dead: [0, 1].map(|side| dead.as_ref()?[side][space].map(Behavior::leaf)),
            tables: operands.map(|operand| dense_table(operand, space)),
            ..Pairs::default()
        };
        let spaces = operands[0].guide.spaces().map(pairs).collect();
        let room = budget.room_for(ENTRY_BYTES) as u64;
        let expected = operands[0].nodes.len() + operands[1].nodes.len();
        let mut product = Product {
            operands,
            connective,
            spaces,
            bdd: Bdd::with_capacity(expected),
            entries: 0,
            room,
            most: usize::MAX,
        };
        // Nearly all of the work lies in the root's space if no other has a choice of states.
        if operands.iter().all(|operand| operand.counts[1..].iter().all(|&count| count == 1)) {
            product.spaces[0].known.reserve(2 * expected);
        }
        operands[0].guide.spaces().for_each(|space| _ = product.pair(space, [Behavior::leaf(0); 2]));
        product
    }

    /// Past the room, the result is void; the caller's next look at `bytes` then stops the work.
    fn pair(&mut self, space: Space, pair: [Behavior; 2]) -> Behavior {
        let pairs = &mut self.spaces[space];
        let is_doomed = pairs.dead[0] == Some(pair[0]) || pairs.dead[1] == Some(pair[1]);
        if let Some(doomed) = pairs.doomed.filter(|_| is_doomed) {
            return doomed;
        }
        if let [Some(one), Some(other)] = pair.map(Behavior::value) {
            let known = pairs.states.len();
            let leaf = Behavior::leaf(pairs.states.intern(&[one, other]));
            self.entries += 4 * (pairs.states.len() - known) as u64;
            pairs.doomed = pairs.doomed.or(is_doomed.then_some(leaf));
            return leaf;
        }
        if let Some(known) =
            pairs.known.get(&pair).copied().or((self.entries >= self.room).then_some(Behavior::leaf(0)))
        {
            return known;
        }
        let (track, next) = branches(pair, self.operands.map(|operand| &operand.nodes[..]));
        let next = [self.pair(space, next[0]), self.pair(space, next[1])];
        let paired = self.bdd.test(track, next);
        self.spaces[space].known.insert(pair, paired);
        self.entries += 2;
        paired
    }

    pub fn finish(self, rows: Vec<Vec<super::Row>>) -> Gta {
        let accepts = |pair: &[u32; 2]| {
            let [one, other] = [0, 1].map(|side| self.operands[side].accepting[pair[side] as usize]);
            self.connective.holds(one, other)
        };
        Gta {
            guide: self.operands[0].guide.clone(),
            accepting: self.spaces[0].states.iter().map(accepts).collect(),
            counts: self.spaces.iter().map(|pairs| pairs.states.len()).collect(),
            rows: Rc::new(rows),
            nodes: self.bdd.into_vec(),
        }
    }
}

impl Construction for Product<'_> {
    fn count(&self, space: Space) -> usize {
        self.spaces[space].states.len()
    }

    fn parts(&self, space: Space, state: u32) -> Vec<u32> {
        let [one, other] = self.spaces[space].states[state as usize];
        vec![one, self.operands[0].counts[space] as u32 + other]
    }

    fn behavior(&mut self, space: Space, left: u32, right: Option<u32>) -> Behavior {
        let [lefts, rights] = self.operands[0].guide.children[space];
        let left = self.spaces[lefts].states[left as usize];
        let right = right.map(|right| self.spaces[rights].states[right as usize]);
        let of_operand = |side: usize| {
            let (operand, left) = (self.operands[side], left[side] as usize);
            match (right, &self.spaces[space].tables[side]) {
                (Some(right), Some(table)) => table[left * operand.counts[rights] + right[side] as usize],
                (Some(right), None) => operand.rows[space][left].get(right[side]),
                (None, _) => operand.rows[space][left].default,
            }
        };
        let pair = [of_operand(0), of_operand(1)];
        self.pair(space, pair)
    }

    fn is_given_up(&self) -> bool {
        self.spaces.iter().map(|pairs| pairs.states.len()).sum::<usize>() > self.most
    }

    fn bytes(&self) -> u64 {
        self.entries * ENTRY_BYTES
    }
}

impl Gta {
    /// Both automata must have the same guide.
    pub fn product(&self, other: &Gta, connective: Connective, budget: &mut Budget) -> Result<Gta> {
        self.watched_product(other, connective, budget, &mut ())
    }

    /// The intersection, unless it has more than `most` states.
    pub fn intersection_within(&self, other: &Gta, most: usize, budget: &mut Budget) -> Result<Option<Gta>> {
        let mut product = Product { most, ..Product::new([self, other], Connective::And, budget) };
        let rows = critical::build(&mut product, &[self, other], budget, &mut ())?;
        Ok((!product.is_given_up()).then(|| product.finish(rows)))
    }

    /// For each space, the pairs of states that some tree has in the two automata.
    pub fn pairs(&self, other: &Gta, budget: &mut Budget) -> Result<Vec<Vec<[u32; 2]>>> {
        let mut product = Product::new([self, other], Connective::Iff, budget);
        critical::build(&mut product, &[self, other], budget, &mut ())?;
        Ok(product.spaces.into_iter().map(|pairs| pairs.states.into_vec()).collect())
    }

    pub fn watched_product(
        &self,
        other: &Gta,
        connective: Connective,
        budget: &mut Budget,
        observer: &mut impl Observer<Built>,
    ) -> Result<Gta> {
        let mut product = Product::new([self, other], connective, budget);
        let rows = critical::build(&mut product, &[self, other], budget, observer)?;
        Ok(product.finish(rows))
    }
}
