//! The automata of the formulas that have no subformula.

use super::formula::{Formula, Kind, Relation, Variable};
use super::theory::Theory;
use super::types::Types;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::guided::bdd::{Bdd, ENTRY_BYTES};
use crate::guided::plain::{label_of, label_tracks};
use crate::guided::{Behavior, Gta, Space, Track};
use rustc_hash::FxHashMap;

const NO: Behavior = Behavior::leaf(0);
const YES: Behavior = Behavior::leaf(1);
const BAD: u32 = 1 << 29;

/// Boolean functions of one letter.
struct Tests<'a> {
    bdd: Bdd,
    known: [FxHashMap<[Behavior; 2], Behavior>; 2],
    budget: &'a Budget,
}

impl Tests<'_> {
    fn combine(&mut self, kind: Kind, pair: [Behavior; 2]) -> Result<Behavior> {
        let is_iff = kind == Kind::Iff;
        let mut shortcut = |pair: [Behavior; 2]| match pair {
            [YES, other] | [other, YES] => Some(other),
            [one, other] if one == other => Some(if is_iff { YES } else { one }),
            _ => (!is_iff && pair.contains(&NO)).then_some(NO),
        };
        let (known, room) = (&mut self.known[usize::from(is_iff)], self.budget.room_for(2 * ENTRY_BYTES));
        let combined = self.bdd.combine(pair, known, room, &mut shortcut);
        self.budget.allow_memory(2 * ENTRY_BYTES * known.len() as u64, "The automaton")?;
        Ok(combined)
    }

    fn signed(&mut self, test: Behavior, is_negated: bool) -> Result<Behavior> {
        if is_negated { self.combine(Kind::Iff, [test, NO]) } else { Ok(test) }
    }
}

impl Relation {
    /// The state of a node from its children's, and from whether x and y hold it. A hat lies above the universes.
    fn step(self, below: [u32; 2], [x, y]: [bool; 2], space: Space, theory: &Theory) -> u32 {
        let is_hat = theory.hats.contains(space);
        let on = |sides: [bool; 2]| (0..2).any(|side| sides[side] && below[side] == 1);
        let state = match self {
            _ if below.contains(&BAD) => None,
            Relation::WellFormed => theory.types.step(&theory.guide, space, below, x),
            Relation::Word(_) if space > 0 => Some(0),
            Relation::Word(relation) => relation.step(below[0], [x, y]),
            Relation::Single => Some(below[0] + below[1] + u32::from(x)).filter(|&count| count <= 1),
            Relation::Flag => Some(x.into()),
            Relation::AtRoots => (is_hat || below == [0, 0]).then_some(x.into()),
            Relation::Children(side) => (below[side] == u32::from(x) && below[1 - side] == 0).then_some(y.into()),
            // The node is in x, and y is right about it: 1 in any case, 2 unless it is a root, 3 only if it is one.
            Relation::Parents if is_hat => (!below.contains(&2)).then_some(0),
            Relation::Parents => match (x, y, below != [0, 0]) {
                _ if below.contains(&3) => None,
                (true, true, true) => Some(1),
                (true, false, false) => Some(2),
                (true, true, false) => Some(3),
                (_, _, is_parent) => (y == is_parent).then_some(0),
            },
            Relation::Reaches { first, then } => (!x || on(first)).then_some((y || on(then)).into()),
        };
        state.unwrap_or(BAD)
    }

    fn accepts(self, state: u32) -> bool {
        match self {
            Relation::WellFormed => Types::accepts(state),
            Relation::Word(relation) => state != BAD && relation.accepts(state),
            Relation::Single | Relation::Flag => state == 1,
            Relation::Children(_) => state == 0,
            Relation::AtRoots | Relation::Parents | Relation::Reaches { .. } => state != 2 && state != BAD,
        }
    }
}

impl Theory {
    fn holds_in(&self, variable: Variable, space: Space) -> bool {
        self.formulas.variable(variable).region.contains(space)
    }

    pub(super) fn relation_automaton(
        &self,
        relation: Relation,
        variables: &[Variable],
        scope: &[Variable],
        budget: &mut Budget,
    ) -> Result<Gta> {
        let free: Vec<Variable> = scope.iter().copied().filter(|variable| variables.contains(variable)).collect();
        let tracks: Vec<Track> = free.iter().map(|&variable| self.track(variable, scope)).collect();
        let step = |space: Space, below: [u32; 2], bits: usize| {
            let is_set = |variable: &Variable| {
                self.holds_in(*variable, space) && free.binary_search(variable).is_ok_and(|at| bits >> at & 1 == 1)
            };
            relation.step(below, [0, 1].map(|at| variables.get(at).is_some_and(is_set)), space, self)
        };
        Ok(Gta::from_steps(&self.guide, &tracks, 0, &step, &|state| relation.accepts(state), budget)?.minimized(budget))
    }

    /// Of a formula of the kind `At` or `Nowhere`.
    pub(super) fn test_automaton(&self, formula: Formula, budget: &Budget) -> Result<Gta> {
        let (form, free) = (self.formulas.form(formula), self.formulas.free(formula));
        let (test, steps) = (form.operands[0], self.formulas.inside(form.operands[0], |_| true));
        let mut tests = Tests { bdd: Bdd::default(), known: Default::default(), budget };
        let mut is_bad = Vec::new();
        for space in self.guide.spaces() {
            let member = |bdd: &mut Bdd, variable: Variable| {
                if self.holds_in(variable, space) { bdd.test(self.track(variable, free), [NO, YES]) } else { NO }
            };
            let mut values: FxHashMap<Formula, Behavior> = FxHashMap::default();
            for &step in &steps {
                let form = self.formulas.form(step);
                let value = match form.kind {
                    Kind::Member => member(&mut tests.bdd, form.variables[0]),
                    Kind::Within(region) => Behavior::leaf(self.formulas.region(region).contains(space).into()),
                    Kind::Labelled(label) => {
                        let alphabet = &self.alphabet;
                        tests.bdd.tabulate(&label_tracks(alphabet), |bits| (label_of(bits, alphabet) == label).into())
                    }
                    kind => form.operands.iter().rev().try_fold(YES, |so_far, operand| {
                        let operand = tests.signed(values[&operand.positive()], operand.is_negated())?;
                        tests.combine(kind, [operand, so_far])
                    })?,
                };
                values.insert(step, value);
            }
            let at = form.variables.first().map(|&node| member(&mut tests.bdd, node));
            let offending = tests.signed(values[&test.positive()], test.is_negated() != at.is_some())?;
            is_bad.push(tests.combine(Kind::All, [at.unwrap_or(YES), offending])?);
        }
        Ok(Gta::avoiding(&self.guide, &tests.bdd, &is_bad))
    }
}
