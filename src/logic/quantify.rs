//! Pushes quantifiers inward, so that each projection acts on as small an automaton as it can.

use super::formula::{Formula, Formulas, Kind, Variable};

/// Deeper than this a quantifier stays where it is, which bounds the recursion.
const MAX_DEPTH: usize = 40;
/// A quantifier repeats subformulas that are not atoms in at most this many cases.
const MAX_CASES: usize = 16;

impl Formulas {
    pub fn exists(&mut self, variables: &[Variable], body: Formula) -> Formula {
        if self.is_sketch { Formula::TRUE } else { self.push_inward(variables.to_vec(), body, 0, MAX_CASES) }
    }

    pub fn forall(&mut self, variables: &[Variable], body: Formula) -> Formula {
        !self.exists(variables, !body)
    }

    /// The quantifier itself, where it stands. Even one that binds nothing says that there is a node.
    pub(super) fn bind(&mut self, variable: Variable, body: Formula) -> Formula {
        let is_needed = self.may_be_empty || self.mentions(body, variable);
        let body = if is_needed { self.well_formed(body, &[variable]) } else { body };
        if self.mentions(body, variable) { self.make(Kind::Exists, &[variable], vec![body]) } else { body }
    }

    fn is_disjunction(&self, formula: Formula) -> bool {
        formula.is_negated() && self.form(formula).kind == Kind::All
    }

    /// Eliminates the variables one by one, each from just the conjuncts that mention it, the cheapest first.
    fn push_inward(&mut self, variables: Vec<Variable>, body: Formula, depth: usize, room: usize) -> Formula {
        let key = (variables, body);
        if let Some(&known) = self.quantified.get(&key) {
            return known;
        }
        let (mut remaining, mut conjuncts) = (key.0.clone(), self.conjuncts(body));
        remaining.sort_unstable();
        while let Some((variable, body)) = self.without_a_defined_variable(&remaining, &conjuncts) {
            remaining.retain(|&left| left != variable);
            conjuncts = self.conjuncts(body);
        }
        while let Some(variable) = self.cheapest(&remaining, &conjuncts) {
            let group: Vec<Formula> = conjuncts.extract_if(.., |conjunct| self.mentions(*conjunct, variable)).collect();
            let eliminated = match self.cases(&group, room).filter(|_| depth < MAX_DEPTH) {
                Some((cases, room)) => {
                    let is_local = |&mut other: &mut Variable| {
                        group.iter().any(|&conjunct| self.mentions(conjunct, other))
                            && !conjuncts.iter().any(|&conjunct| self.mentions(conjunct, other))
                    };
                    let local: Vec<Variable> = remaining.extract_if(.., is_local).collect();
                    let cases: Vec<Formula> =
                        cases.into_iter().map(|case| self.push_inward(local.clone(), case, depth + 1, room)).collect();
                    self.any(cases)
                }
                None => {
                    remaining.retain(|&other| other != variable);
                    let group = self.all(group);
                    // These bring no new track, and often cut the group's automaton down.
                    let narrowing = conjuncts.extract_if(.., |conjunct| {
                        let free = self.free(*conjunct);
                        free.iter().all(|&other| self.mentions(group, other))
                            && free.iter().any(|other| remaining.binary_search(other).is_ok())
                    });
                    let group: Vec<Formula> = narrowing.chain([group]).collect();
                    let group = self.all(group);
                    self.bind(variable, group)
                }
            };
            conjuncts.extend(self.conjuncts(eliminated));
        }
        let result = self.all(conjuncts);
        *self.quantified.entry(key).or_insert(result)
    }

    fn cheapest(&self, variables: &[Variable], conjuncts: &[Formula]) -> Option<Variable> {
        let mut costs = vec![0; variables.len()];
        for free in conjuncts.iter().map(|&conjunct| self.free(conjunct)) {
            free.iter().filter_map(|free| variables.binary_search(free).ok()).for_each(|at| costs[at] += free.len());
        }
        variables.iter().zip(costs).rev().min_by_key(|&(_, cost)| cost).map(|(&variable, _)| variable)
    }

    /// The conjunction as a disjunction, if that repeats only atoms or fits `room`; and the room left to each case.
    fn cases(&mut self, group: &[Formula], room: usize) -> Option<(Vec<Formula>, usize)> {
        let (disjunctions, others): (Vec<Formula>, Vec<Formula>) =
            group.iter().partition(|&&conjunct| self.is_disjunction(conjunct));
        let (&first, rest) = disjunctions.split_first()?;
        let count = |disjunction: &Formula| self.form(*disjunction).operands.len();
        let is_atom = |&conjunct: &Formula| !matches!(self.form(conjunct).kind, Kind::Iff | Kind::Exists);
        let room = match rest.is_empty() && others.iter().all(is_atom) {
            true => room,
            false => (disjunctions.iter().map(count).fold(1, usize::saturating_mul) <= room)
                .then_some(room / count(&first))?,
        };
        let cases =
            self.conjuncts(!first).into_iter().map(|case| self.all(others.iter().chain(rest).copied().chain([!case])));
        Some((cases.collect(), room))
    }
}
