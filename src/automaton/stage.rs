//! What a construction that writes down rules reports to an observer.

use super::explore::Origin;
use super::inspect::Entry;
use super::{Names, State};
use crate::base::rich::{Piece, Rich};

/// A transition, or an initial state.
pub type Move = (Origin, State);

#[derive(Default)]
pub struct Stage {
    pub sentence: Rich,
    /// The entries that it reads, each with the position of its operand.
    pub uses: Vec<(usize, Entry)>,
    pub adds: Vec<Move>,
    pub drops: Vec<Move>,
}

/// The name that a state of a numbered result will have.
pub fn numbered(state: impl Into<State>) -> Piece {
    let state = state.into();
    Piece::new(state.sort.role(), Names::numbered(state.sort, 0).get(state.number))
}
