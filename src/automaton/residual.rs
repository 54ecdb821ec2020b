//! The forests that a context takes into a language.

use super::construct::Assembly;
use super::minimize::{Algorithm, minimize};
use super::{Budfa, Bunfa, HState, Language};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::forest::{Forest, Label, Visit};

impl Budfa {
    /// The state after `context`, read from `from`. `hole` gives the state after the hole from that before it.
    pub fn read_context(&self, from: HState, context: &Forest, mut hole: impl FnMut(HState) -> HState) -> HState {
        let (mut row, mut waiting) = (from, Vec::new());
        for visit in context.walk() {
            match visit {
                Visit::Enter(_) => waiting.push(std::mem::replace(&mut row, self.initial)),
                Visit::Leave(node) => {
                    let left = waiting.pop().unwrap_or(from);
                    row = match self.alphabet.find(context.name(node)) {
                        _ if context.label(node) == Label::HOLE => hole(left),
                        Some(label) => self.gamma(left, self.lambda(row, label)),
                        None => HState::SINK,
                    };
                }
            }
        }
        row
    }
}

/// Its minimal BUDFA. The hole may have siblings to its left, so the roots are read from another state than other rows.
pub fn residual(automaton: &Budfa, context: &Forest, budget: &mut Budget) -> Result<Budfa> {
    let rules = Bunfa::from(automaton);
    let mut assembly = Assembly::new(automaton.alphabet.clone());
    let _ = assembly.add(&rules);
    let among_roots = assembly.add_rows(&rules, 0);
    let mut before_hole = HState::SINK;
    for end in automaton.rows() {
        budget.tick(context.len(), "states done", end.index());
        let at_the_top = automaton.read_context(automaton.initial, context, |left| {
            before_hole = left;
            end
        });
        assembly.rules.accepting.extend(automaton.accepts(at_the_top).then(|| among_roots(end)));
    }
    assembly.rules.initial.extend(before_hole.unless_sink().map(among_roots));
    minimize(&*Language::from(assembly.finish()).to_budfa(budget)?, Algorithm::Hopcroft, budget)
}
