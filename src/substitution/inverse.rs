//! σ⁻¹(L): the patterns of which some filling is in L (Theorem 7). It adds one state, and one for each variable.

use super::Substitution;
use crate::automaton::construct::Assembly;
use crate::automaton::product::Product;
use crate::automaton::stage::{Stage, numbered};
use crate::automaton::{Bunfa, HState, Language, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;
use crate::base::rich::{Rich, rich};
use crate::forest::Label;
use rustc_hash::FxHashSet;

impl Substitution {
    pub fn preimage(
        &self,
        language: &Language,
        budget: &mut Budget,
        observer: &mut impl Observer<Stage>,
    ) -> Result<Language> {
        let target = language.to_rules(budget)?;
        let mut assembly = Assembly::new(self.result_alphabet(language));
        assembly.add_leaves(&self.variables);
        let copy = assembly.add_without(&target, &self.variables);
        assembly.rules.accepting.extend(target.accepting_rows().map(&copy));
        observer.see(|| {
            assembly.rules.stage("The automaton is copied, and each variable becomes a leaf with a state of its own.")
        });
        for (leaf, value) in VState::first(self.values.len()).zip(&self.values) {
            let (trees, value) = (tree_pairs(value, language, budget)?, value.to_rules(budget)?);
            for row in target.rows() {
                budget.tick(trees.len() * value.accepting.len(), "states done", row.index());
                ends(&value, &target, &trees, row).for_each(|end| assembly.rules.gamma(copy(row), leaf, copy(end)));
                observer.see(|| {
                    let stage = assembly.rules.stage("");
                    let mut ends: Vec<_> = stage.adds.iter().map(|&(_, end)| end).collect();
                    ends.sort_unstable_by_key(|end| end.number);
                    ends.dedup();
                    let ends = Rich::set(ends.into_iter().map(numbered));
                    let (own, original) = (numbered(copy(row)), target.piece(row));
                    let origin =
                        if own.text == original.text { Rich::default() } else { rich!(", the copy of ", original) };
                    let start = rich!("From ", own, origin, ", the forests of ");
                    Stage {
                        sentence: rich!(
                            start,
                            self.variables.piece(Label(leaf.0)),
                            " lead to ",
                            ends,
                            ". So does its leaf."
                        ),
                        ..stage
                    }
                });
                budget.allow_memory(assembly.rules.bytes(), "The automaton")?;
            }
        }
        Ok(assembly.finish().into())
    }
}

/// The pairs of vertical states that one tree has in the two automata.
fn tree_pairs(left: &Language, right: &Language, budget: &mut Budget) -> Result<Vec<[VState; 2]>> {
    let mut product = Product::region(&[(left, true), (right, true)]);
    let reached = product.reach(budget)?;
    Ok(reached
        .order
        .vertical
        .iter()
        .map(|&tree| [0, 1].map(|side| VState(product.tuple(VState(tree))[side])))
        .collect())
}

/// The states to which the forests of `value` lead `target` from `start`.
fn ends(value: &Bunfa, target: &Bunfa, trees: &[[VState; 2]], start: HState) -> impl Iterator<Item = HState> {
    let mut pending: Vec<(HState, HState)> = value.initial.iter().map(|&row| (row, start)).collect();
    let mut seen: FxHashSet<(HState, HState)> = pending.iter().copied().collect();
    while let Some((in_value, in_target)) = pending.pop() {
        for &[left, right] in trees {
            for next in value.gamma(in_value, left) {
                pending.extend(target.gamma(in_target, right).map(|to| (next, to)).filter(|&pair| seen.insert(pair)));
            }
        }
    }
    seen.into_iter().filter(|&(row, _)| value.accepts(row)).map(|(_, end)| end)
}
