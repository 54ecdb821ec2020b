//! Emptiness, and inclusion by antichains, each with a smallest tree.

use super::nfta::Nfta;
use super::search::{Fate, Mode, Search};
use super::subsets::Beside;
use crate::automaton::smallest::Witness;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;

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
        if self.search_outside(&mut beside, Mode::Any, (), budget)?.1.is_none() {
            return Ok(None);
        }
        let (search, goal) = self.search_outside(&mut beside, Mode::Smallest, (), budget)?;
        Ok(goal.map(|goal| search.witness(goal, &self.signature.symbols)))
    }

    /// One of those two searches, and the pair at which it ends, if it finds one.
    pub fn search_outside<O: Observer<Fate>>(
        &self,
        beside: &mut Beside,
        mode: Mode,
        observer: O,
        budget: &mut Budget,
    ) -> Result<(Search<'_, O>, Option<u32>)> {
        let is_goal =
            |beside: &Beside, [state, set]: [u32; 2]| self.accepting[state as usize] && !beside.subsets.accepts(set);
        let mut search = Search::watched(self.rules(), self.states.len(), mode, observer);
        let goal = search.run(beside, is_goal, budget)?;
        Ok((search, goal))
    }
}
