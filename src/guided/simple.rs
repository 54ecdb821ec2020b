//! The paper's simple product, which visits every pair of states: the oracle of the tests, and the benchmark's baseline.

use super::bdd::{Bdd, Behavior, Node, branches};
use super::product::Connective;
use super::region::Space;
use super::table::Gta;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;

fn paired(bdd: &mut Bdd, states: &mut Interner<[u32; 2]>, pair: [Behavior; 2], nodes: [&[Node]; 2]) -> Behavior {
    if let [Some(one), Some(other)] = pair.map(Behavior::value) {
        return Behavior::leaf(states.intern(&[one, other]));
    }
    let (track, next) = branches(pair, nodes);
    let next = next.map(|pair| paired(bdd, states, pair, nodes));
    bdd.test(track, next)
}

pub fn product(operands: [&Gta; 2], connective: Connective, budget: &mut Budget) -> Result<Gta> {
    let guide = &operands[0].guide;
    let mut states = vec![Interner::starting_with([0, 0]); guide.children.len()];
    let behavior = |bdd: &mut Bdd, states: &mut [Interner<[u32; 2]>], space: Space, pair: [u32; 2]| {
        let [left, right] = [0, 1].map(|side| states[guide.children[space][side]][pair[side] as usize]);
        let pair = [0, 1].map(|operand| operands[operand].behavior(space, [left[operand], right[operand]]));
        paired(bdd, &mut states[space], pair, operands.map(|operand| &operand.nodes[..]))
    };
    let mut product = Gta::from_pairs(guide, &mut states, behavior, budget)?;
    for (accepts, pair) in product.accepting.iter_mut().zip(states[0].iter()) {
        let [one, other] = [0, 1].map(|operand| operands[operand].accepting[pair[operand] as usize]);
        *accepts = connective.holds(one, other);
    }
    Ok(product)
}
