//! Emptiness, and inclusion by antichains, each with a smallest tree.

use super::nfta::Nfta;
use super::search::{Mode, Search};
use super::subsets::Beside;
use crate::automaton::smallest::Witness;
use crate::base::budget::Budget;
use crate::base::error::Result;

impl Nfta {
    pub fn smallest(&self, budget: &mut Budget) -> Result<Option<Witness>> {
        let mut search = Search::new(self.rules(), self.states.len(), Mode::Smallest);
        let goal = search.run(&mut (), |_, [state, _]| self.accepting[state as usize], budget)?;
        Ok(goal.map(|goal| search.witness(goal, &self.signature.symbols)))
    }

    /// A smallest tree that we accept and `bigger` rejects.
    ///
    /// Taking small sets first keeps the antichains short. Only a "no" needs the slower search by size.
    pub fn smallest_outside(&self, bigger: &Nfta, budget: &mut Budget) -> Result<Option<Witness>> {
        let mut beside = Beside::new(bigger, self.rules(), &self.signature);
        let is_goal =
            |beside: &Beside, [state, set]: [u32; 2]| self.accepting[state as usize] && !beside.subsets.accepts(set);
        if Search::new(self.rules(), self.states.len(), Mode::Any).run(&mut beside, is_goal, budget)?.is_none() {
            return Ok(None);
        }
        let mut search = Search::new(self.rules(), self.states.len(), Mode::Smallest);
        Ok(search.run(&mut beside, is_goal, budget)?.map(|goal| search.witness(goal, &self.signature.symbols)))
    }
}
