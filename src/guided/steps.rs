//! What the algorithms on guided automata report to an observer.

use super::bdd::Behavior;
use super::region::Space;

/// Of a product or a projection. A state's parts are the operands' states in it, a later operand's after an earlier's.
pub enum Built {
    /// The parts of the empty tree's state, in each space.
    Start(Vec<Vec<u32>>),
    View(View),
    Visit(Visit),
}

/// A state from the queue is set beside those that are done, as one child of a node in `parent`.
#[derive(Clone, Copy)]
pub struct View {
    pub parent: Space,
    /// 0 is the paper's left view, and 1 its right view.
    pub side: usize,
    pub state: u32,
    /// How many states the other child has so far.
    pub siblings: u32,
}

/// One entry of the last view's table.
pub struct Visit {
    pub left: u32,
    /// `None` is the row's default.
    pub right: Option<u32>,
    pub behavior: Behavior,
    /// The parts of each state that it is the first to reach.
    pub found: Vec<Vec<u32>>,
    pub decomposition: Option<Decomposition>,
}

/// One child's set as a union of two, so that its entry is the union of theirs.
pub struct Decomposition {
    pub side: usize,
    pub halves: [Vec<u32>; 2],
    /// Whether each half's entry was known already.
    pub are_cached: [bool; 2],
}

/// Of a minimization: the classes after the transitions into `space` have split its children's.
pub struct Split {
    /// `None` is the start.
    pub space: Option<Space>,
    pub classes: Vec<Vec<u32>>,
    pub candidates: Vec<Space>,
}
