//! The automaton of a long conjunction. The order of its products decides how large they get on the way.

use super::compile::{Compilation, minimized, position};
use super::formula::{Formula, Order, Relation, Variable};
use super::theory::Theory;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;
use crate::guided::Gta;
use crate::guided::product::Connective;

/// The next factor is chosen among this many of the smallest.
const CANDIDATES: usize = 64;
/// A product with fewer states in each space is not worth holding its node variables to one node each.
const WORTH_NARROWING: usize = 12;
pub const WORTH_ASSUMING: usize = 32;
/// In the first round a product may grow to this many states, and in each later one to four times as many.
const FIRST_CAP: usize = 64;

/// The product of some of the conjuncts.
struct Partial<'a> {
    automaton: Gta,
    scope: &'a [Variable],
    /// By position in the scope.
    is_read: Vec<bool>,
    /// The variables that it reads, and has not been narrowed for.
    loose: Vec<Variable>,
    /// The assumptions that have not been tried on it.
    assumed: Vec<Formula>,
}

impl Partial<'_> {
    fn reads(&self, variable: Variable) -> bool {
        self.is_read[position(variable, self.scope) as usize]
    }

    fn note_as_read(&mut self, variables: &[Variable]) {
        for &variable in variables {
            if !std::mem::replace(&mut self.is_read[position(variable, self.scope) as usize], true) {
                self.loose.push(variable);
            }
        }
    }
}

impl Theory {
    pub(super) fn intersected(
        &self,
        automaton: &Gta,
        formula: Formula,
        scope: &[Variable],
        budget: &mut Budget,
    ) -> Result<Gta> {
        Ok(automaton.product(&self.placed(formula, scope), Connective::And, budget)?.minimized(budget))
    }

    /// Holds the node variables among `loose` to one node each, lest the states keep track of what several would do.
    ///
    /// Each doubles the states, so many variables around a small automaton are left in `loose`.
    pub(super) fn narrowed(
        &self,
        automaton: Gta,
        loose: &mut Vec<Variable>,
        scope: &[Variable],
        budget: &mut Budget,
    ) -> Result<Gta> {
        loose.retain(|&variable| self.formulas.variable(variable).order == Order::Node);
        if loose.len() + 2 > automaton.width().ilog2() as usize {
            return Ok(automaton);
        }
        loose.drain(..).try_fold(automaton, |automaton, node| {
            let single = self.relation_automaton(Relation::Single, &[node], scope, budget)?;
            Ok(automaton.product(&single, Connective::And, budget)?.minimized(budget))
        })
    }

    /// Drops trees that do not matter, where that is likely to save states.
    fn prune(&self, partial: &mut Partial, budget: &mut Budget) -> Result<()> {
        if partial.automaton.width() >= WORTH_NARROWING && !partial.loose.is_empty() {
            partial.automaton = self.narrowed(partial.automaton.clone(), &mut partial.loose, partial.scope, budget)?;
        }
        if partial.automaton.width() < WORTH_ASSUMING {
            return Ok(());
        }
        let is_ready = |assumption: &Formula| self.formulas.free(*assumption).iter().all(|&free| partial.reads(free));
        let (ready, later) = partial.assumed.iter().copied().partition::<Vec<Formula>, _>(is_ready);
        partial.assumed = later;
        for assumption in ready {
            let narrower = self.intersected(&partial.automaton, assumption, partial.scope, budget)?;
            if narrower.states() <= partial.automaton.states() {
                partial.automaton = narrower;
            }
        }
        Ok(())
    }

    /// Takes a small factor that brings few new tracks from the end of `waiting`.
    fn next_factor(&self, waiting: &mut Vec<Formula>, partial: &Partial) -> Option<Formula> {
        let new_tracks =
            |&at: &usize| self.formulas.free(waiting[at]).iter().filter(|&&free| !partial.reads(free)).count();
        let chosen = (0..waiting.len()).rev().take(CANDIDATES).min_by_key(new_tracks)?;
        Some(waiting.remove(chosen))
    }

    /// A factor that would make the product large is put off to the next round, as others may cut the product down first.
    pub(super) fn conjunction(
        &self,
        formula: Formula,
        budget: &mut Budget,
        observer: &mut impl Observer<Compilation>,
    ) -> Result<Gta> {
        let scope = self.formulas.free(formula);
        let mut waiting = self.formulas.form(formula).operands.clone();
        waiting.sort_by_cached_key(|&conjunct| std::cmp::Reverse(self.built(conjunct).map(Gta::states)));
        let mut partial = Partial {
            automaton: Gta::constant(&self.guide, true),
            scope,
            is_read: vec![false; scope.len()],
            loose: Vec::new(),
            assumed: self.assumed_in(formula).into_iter().filter(|assumption| !waiting.contains(assumption)).collect(),
        };
        if let Some(first) = self.next_factor(&mut waiting, &partial) {
            partial.automaton = self.placed(first, scope);
            partial.note_as_read(self.formulas.free(first));
        }
        let mut cap = FIRST_CAP;
        while !waiting.is_empty() {
            let mut put_off = Vec::new();
            while let Some(conjunct) = self.next_factor(&mut waiting, &partial) {
                if partial.automaton.is_empty() {
                    return Ok(partial.automaton);
                }
                self.prune(&mut partial, budget)?;
                let factor = self.placed(conjunct, scope);
                let is_last = waiting.is_empty() && put_off.is_empty();
                let hardly_more = (partial.automaton.states() + factor.states()) * 6 / 5;
                let most = if is_last { usize::MAX } else { cap.max(hardly_more) };
                match partial.automaton.intersection_within(&factor, most, budget)? {
                    Some(product) => {
                        partial.automaton = minimized(product, budget, observer);
                        partial.note_as_read(self.formulas.free(conjunct));
                    }
                    None => put_off.insert(0, conjunct),
                }
            }
            (waiting, cap) = (put_off, cap.saturating_mul(4));
        }
        Ok(partial.automaton)
    }
}
