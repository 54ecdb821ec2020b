//! A bound variable that a conjunct defines needs no projection: its definition takes its place.

use super::formula::{Form, Formula, Formulas, Kind, Order, Relation, Variable};
use super::strings::WordRelation;
use rustc_hash::FxHashSet;

/// A definition is copied into at most this many forms, since nested ones would multiply them.
const MAX_USES: usize = 400;

impl Formulas {
    /// One of `variables`, and a formula without it that says that some value of it meets the conjuncts.
    pub(super) fn without_a_defined_variable(
        &mut self,
        variables: &[Variable],
        conjuncts: &[Formula],
    ) -> Option<(Variable, Formula)> {
        if let Some((node, other)) = self.equated_node(variables, conjuncts) {
            let body = self.all(conjuncts.to_vec());
            return Some((node, self.substituted(body, &[node], &[other])));
        }
        let (boolean, flag, value) = self.defined_boolean(variables, conjuncts)?;
        let body = self.all(conjuncts.to_vec());
        Some((boolean, self.with_value(body, boolean, flag, value)))
    }

    fn of_kind(&self, formula: Formula, kind: Kind) -> Option<&Form> {
        Some(self.form(formula)).filter(|form| form.kind == kind)
    }

    /// The variables that are bound above some occurrence of `variable`. `None` if it occurs in too many forms.
    fn bound_above(&self, variable: Variable, conjuncts: &[Formula]) -> Option<Vec<Variable>> {
        let parts = conjuncts.iter().flat_map(|&conjunct| self.inside(conjunct, |part| self.mentions(part, variable)));
        let parts: FxHashSet<Formula> = parts.collect();
        let bound = parts.iter().filter_map(|&part| Some(self.of_kind(part, Kind::Exists)?.variables[0]));
        (parts.len() <= MAX_USES).then(|| bound.collect())
    }

    /// Each node, with a variable that `conjunct` says holds it.
    fn memberships(&self, conjunct: Formula) -> Vec<[Variable; 2]> {
        let Some(at) = self.of_kind(conjunct, Kind::At) else { return Vec::new() };
        let tests = self.conjuncts(at.operands[0].negated_if(conjunct.is_negated()));
        let members =
            tests.into_iter().filter(|test| !test.is_negated()).filter_map(|test| self.of_kind(test, Kind::Member));
        members.map(|member| [at.variables[0], member.variables[0]]).collect()
    }

    fn equated_node(&self, variables: &[Variable], conjuncts: &[Formula]) -> Option<(Variable, Variable)> {
        let memberships = conjuncts.iter().flat_map(|&conjunct| self.memberships(conjunct));
        let equations =
            memberships.filter(|&[node, holder]| node != holder && self.variable(holder).order == Order::Node);
        equations.flat_map(|[one, other]| [(one, other), (other, one)]).find(|&(node, other)| {
            let fits = self.variable(node).region.includes(&self.variable(other).region);
            variables.contains(&node)
                && fits
                && self.bound_above(node, conjuncts).is_some_and(|bound| !bound.contains(&other))
        })
    }

    /// With its flag and its value. Under a quantifier one bit is cheaper than a formula, so a Boolean that is used there stays.
    fn defined_boolean(&self, variables: &[Variable], conjuncts: &[Formula]) -> Option<(Variable, Formula, Formula)> {
        let sides = conjuncts.iter().filter_map(|&conjunct| {
            let operands = &self.of_kind(conjunct, Kind::Iff)?.operands;
            Some([0, 1].map(|side| (operands[side], operands[1 - side].negated_if(conjunct.is_negated()))))
        });
        sides.flatten().find_map(|(flag, value)| {
            let form = self.form(flag);
            let is_flag = matches!(form.kind, Kind::Relation(Relation::Flag | Relation::Word(WordRelation::Flag)));
            let boolean = *form.variables.first().filter(|variable| is_flag && variables.contains(variable))?;
            let is_defined = !self.mentions(value, boolean)
                && self.bound_above(boolean, conjuncts).is_some_and(|bound| bound.is_empty());
            is_defined.then_some((boolean, flag, value))
        })
    }
}
