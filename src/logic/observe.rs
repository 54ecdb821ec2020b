//! A formula on one forest: its verdict, the nodes and sets that witness that, and the nodes that it selects.

use super::formula::{Formula, Order, Variable};
use super::theory::{Part, Theory};
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::{Error, Result};
use crate::forest::Forest;
use crate::guided::Tree;

/// The nodes, in order, that each variable stands for.
pub type Valuation = Vec<(Variable, Vec<usize>)>;

pub struct Observation {
    pub headline: String,
    /// Only a sentence has a verdict.
    pub holds: Option<bool>,
    pub sentence: String,
    pub valuation: Valuation,
}

impl Theory {
    pub fn observe(&mut self, part: &Part, forest: &Forest, budget: &mut Budget) -> Result<Observation> {
        self.formulas.origin = part.span.clone();
        let verdict = |holds: bool, sentence: String, valuation: Valuation| {
            let headline = if holds { "✓ It holds" } else { "✗ It does not hold" }.into();
            Ok(Observation { headline, holds: Some(holds), sentence, valuation })
        };
        let open = |headline: String, sentence: String, valuation| {
            Ok(Observation { headline, holds: None, sentence, valuation })
        };
        if self.valuation(part.defined, &[], forest, budget)?.is_none() {
            return verdict(false, "This is not one tree whose nodes have at most two children.".into(), Vec::new());
        }
        let free = self.names(&part.free);
        if let Some(nodes) = self.selection(part, forest, budget)? {
            let headline = format!(
                "It selects {}",
                if nodes.is_empty() { "no node".into() } else { counted(nodes.len(), "node") }
            );
            return open(
                headline,
                format!("A node is marked if the formula holds with {free} there."),
                vec![(part.free[0], nodes)],
            );
        }
        let holds = match self.valuation(part.formula, &part.free, forest, budget)? {
            found if part.free.is_empty() => found.is_some(),
            Some(valuation) => return open("It can hold".into(), self.choice(&valuation, "makes it hold"), valuation),
            None => {
                return open(
                    "It cannot hold".into(),
                    format!("No choice of {free} in this forest makes it hold."),
                    Vec::new(),
                );
            }
        };
        let Some(prefix) = &part.prefix else { return verdict(holds, String::new(), Vec::new()) };
        let effect = if prefix.when { "is a witness" } else { "is a counterexample" };
        match self.valuation(prefix.body, &prefix.variables, forest, budget)? {
            Some(valuation) => verdict(holds, self.choice(&valuation, effect), valuation),
            None => verdict(holds, format!("No choice of {} {effect}.", self.names(&prefix.variables)), Vec::new()),
        }
    }

    fn names(&self, variables: &[Variable]) -> String {
        variables.iter().map(|&variable| self.formulas.variable(variable).name.as_str()).collect::<Vec<_>>().join(", ")
    }

    fn choice(&self, valuation: &Valuation, effect: &str) -> String {
        let names = |only_empty: bool| {
            let chosen = valuation.iter().filter(|(_, nodes)| nodes.is_empty() || !only_empty);
            self.names(&chosen.map(|&(variable, _)| variable).collect::<Vec<_>>())
        };
        let empty = Some(names(true)).filter(|names| !names.is_empty()).map(|names| format!(" Empty: {names}."));
        format!("The marked choice of {} {effect}.{}", names(false), empty.unwrap_or_default())
    }

    fn encode(&self, forest: &Forest) -> Result<(Tree, Vec<usize>)> {
        Tree::of_forest(forest, &self.alphabet).map_err(|label| {
            let known = self.alphabet.names().collect::<Vec<_>>().join(", ");
            Error::new(format!("The label {label} is not in the formula's alphabet {{{known}}}."))
        })
    }

    /// Values of the ascending `variables` with which `formula` holds in `forest`, if there are any.
    pub fn valuation(
        &mut self,
        formula: Formula,
        variables: &[Variable],
        forest: &Forest,
        budget: &mut Budget,
    ) -> Result<Option<Valuation>> {
        let ((tree, origins), automaton) = (self.encode(forest)?, self.automaton(formula, variables, budget)?);
        let Some(letters) = automaton.completion(&tree, self.first_variable_track()) else { return Ok(None) };
        let nodes = |variable: Variable| {
            let track = self.track(variable, variables);
            sorted(letters.iter().zip(&origins).filter(|(ones, _)| ones.contains(&track)).map(|(_, &node)| node))
        };
        Ok(Some(variables.iter().map(|&variable| (variable, nodes(variable))).collect()))
    }

    /// The nodes of `forest` that satisfy `part`, if its only free variable is a node.
    pub fn selection(&mut self, part: &Part, forest: &Forest, budget: &mut Budget) -> Result<Option<Vec<usize>>> {
        if !matches!(part.free[..], [only] if self.formulas.variable(only).order == Order::Node) {
            return Ok(None);
        }
        let ((tree, origins), automaton) = (self.encode(forest)?, self.automaton(part.formula, &part.free, budget)?);
        let selected = automaton.selection(&tree, self.first_variable_track());
        Ok(Some(sorted(
            origins.into_iter().zip(selected).filter(|&(_, is_selected)| is_selected).map(|(node, _)| node),
        )))
    }
}

fn sorted(nodes: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut nodes: Vec<usize> = nodes.collect();
    nodes.sort_unstable();
    nodes
}
