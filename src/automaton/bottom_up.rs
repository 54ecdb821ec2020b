//! Runs of the models in which a node gets its states straight from its children's: ranked and hedge automata.

use crate::base::interner::Interner;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::forest::{Alphabet, Forest, Label, Visit};

/// Each child's possible states, in order.
pub type Below<'a> = &'a [&'a [u32]];

pub trait BottomUp {
    fn alphabet(&self) -> &Alphabet;
    fn state_names(&self) -> &[String];
    /// In order.
    fn states(&self, label: Label, below: Below) -> Vec<u32>;
    fn accepts_roots(&self, roots: Below) -> bool;
    /// The rules that apply, as they are written.
    fn rules_in_use(&self, label: Label, below: Below) -> Vec<Rich>;
    /// Why no rule applies; without a label, why the roots are rejected.
    fn objection(&self, label: Option<Label>, below: Below) -> Rich;

    fn state(&self, state: u32) -> Piece {
        Piece::new(Role::Vertical, &self.state_names()[state as usize])
    }

    fn state_or_set(&self, states: &[u32]) -> Rich {
        if let [only] = states {
            self.state(*only).into()
        } else {
            Rich::set(states.iter().map(|&state| self.state(state)))
        }
    }
}

/// A run on sets of states. It stops at the first node, children first, that gets none.
pub struct Labelling {
    sets: Interner<Vec<u32>>,
    /// By node.
    of_node: Vec<u32>,
    /// The nodes that were read, in order.
    pub order: Vec<u32>,
    pub stuck_at: Option<usize>,
    pub is_accepted: bool,
}

impl Labelling {
    pub fn of(automaton: &dyn BottomUp, forest: &Forest) -> Labelling {
        let labels = forest.alphabet().translation(automaton.alphabet());
        let sets = Interner::starting_with(Vec::new());
        let mut run =
            Labelling { sets, of_node: vec![0; forest.len()], order: Vec::new(), stuck_at: None, is_accepted: false };
        for visit in forest.walk() {
            let Visit::Leave(node) = visit else { continue };
            let label = labels.get(forest.label(node).index()).copied().flatten();
            let states = label.map(|label| automaton.states(label, &run.below(forest, Some(node)))).unwrap_or_default();
            run.of_node[node] = run.sets.intern(&states);
            run.order.push(node as u32);
            if states.is_empty() {
                return Labelling { stuck_at: Some(node), ..run };
            }
        }
        Labelling { is_accepted: automaton.accepts_roots(&run.below(forest, None)), ..run }
    }

    pub fn states(&self, node: usize) -> &[u32] {
        &self.sets[self.of_node[node] as usize]
    }

    pub fn below(&self, forest: &Forest, parent: Option<usize>) -> Vec<&[u32]> {
        forest.children(parent).map(|child| self.states(child)).collect()
    }

    /// Why the forest is accepted or not.
    pub fn reason(&self, automaton: &dyn BottomUp, forest: &Forest) -> Rich {
        let below = self.below(forest, self.stuck_at);
        let Some(node) = self.stuck_at else {
            return match below[..] {
                _ if !self.is_accepted => automaton.objection(None, &below),
                [root] => rich!("The root gets ", automaton.state_or_set(root), ", which is accepted."),
                _ => "The row of roots is accepted.".into(),
            };
        };
        let why = match automaton.alphabet().find(forest.name(node)) {
            Some(label) => automaton.objection(Some(label), &below),
            None => rich!("There is no rule for ", Piece::new(Role::Label, forest.name(node)), "."),
        };
        let line = forest.origin(node).map_or(String::new(), |origin| format!(", on {origin}"));
        rich!("The run stops at ", Piece::new(Role::Forest, forest.address(node)), line, ". ", why)
    }
}
