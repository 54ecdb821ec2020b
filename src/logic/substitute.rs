//! Puts other variables in the place of free ones, or a formula in the place of a Boolean.

use super::formula::{Form, Formula, Formulas, Kind, Variable};
use rustc_hash::FxHashMap;

impl Formulas {
    /// No new variable may be bound inside `formula`.
    pub fn substituted(&mut self, formula: Formula, old: &[Variable], new: &[Variable]) -> Formula {
        self.rebuilt(formula, old, new, FxHashMap::default())
    }

    /// `flag` says that the Boolean `variable` is true. No variable of `value` may be bound above it.
    pub(super) fn with_value(
        &mut self,
        formula: Formula,
        variable: Variable,
        flag: Formula,
        value: Formula,
    ) -> Formula {
        self.rebuilt(formula, &[variable], &[variable], [(flag, value)].into_iter().collect())
    }

    fn rebuilt(
        &mut self,
        formula: Formula,
        old: &[Variable],
        new: &[Variable],
        mut images: FxHashMap<Formula, Formula>,
    ) -> Formula {
        let renamed = |variable: &Variable| old.iter().position(|old| old == variable).map_or(*variable, |at| new[at]);
        let image = |images: &FxHashMap<Formula, Formula>, formula: Formula| {
            images.get(&formula.positive()).map_or(formula, |image| image.negated_if(formula.is_negated()))
        };
        for part in self.inside(formula, |part| old.iter().any(|&variable| self.mentions(part, variable))) {
            let Form { kind, variables, operands } = self.form(part);
            let variables: Vec<Variable> = variables.iter().map(renamed).collect();
            let operands: Vec<Formula> = operands.iter().map(|&operand| image(&images, operand)).collect();
            let rebuilt = match *kind {
                Kind::All => self.all(operands),
                Kind::Iff => self.iff(operands[0], operands[1]),
                Kind::Exists => self.bind(variables[0], operands[0]),
                Kind::At => self.at(variables[0], operands[0]),
                kind => self.make(kind, &variables, operands),
            };
            images.entry(part).or_insert(rebuilt);
        }
        image(&images, formula)
    }
}
