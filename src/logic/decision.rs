//! Whether a formula on binary trees is valid, satisfiable or neither, with a smallest tree each way.

use super::formula::Variable;
use super::guided;
use super::theory::{Part, Theory};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::grouped;
use crate::guided::example::Example;
use crate::guided::{Gta, Track, Tree};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    Valid,
    Satisfiable,
    Unsatisfiable,
}

impl Outcome {
    pub fn name(self) -> &'static str {
        match self {
            Outcome::Valid => "valid",
            Outcome::Satisfiable => "satisfiable",
            Outcome::Unsatisfiable => "unsatisfiable",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    pub outcome: Outcome,
    pub example: Option<Model>,
    pub counterexample: Option<Model>,
}

/// Values for the free variables.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Model {
    /// Its number of nodes, if it is too large to spell out.
    pub tree: Result<Tree, u64>,
    /// For each track, its variable and the value as a term.
    pub values: Vec<(String, String)>,
}

impl Decision {
    pub fn sentences(&self) -> Vec<String> {
        let say =
            |(kind, model): (&str, &Option<Model>)| Some(format!("A smallest {kind}: {}.", model.as_ref()?.describe()));
        let said: Vec<String> = [("example", &self.example), ("counterexample", &self.counterexample)]
            .into_iter()
            .filter_map(say)
            .collect();
        if said.is_empty() { vec!["No tree meets its restrictions.".into()] } else { said }
    }
}

impl Model {
    pub fn describe(&self) -> String {
        let values: Vec<String> = self.values.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        match self.tree {
            Err(nodes) => format!("a tree of at least {} nodes, too large to show", grouped(nodes)),
            Ok(_) if values.is_empty() => "any tree, since no variable is free".into(),
            Ok(_) => values.join(", "),
        }
    }
}

impl Theory {
    pub fn decide(&mut self, budget: &mut Budget) -> Result<Decision> {
        self.decide_part(&self.main.clone(), budget)
    }

    pub fn decide_part(&mut self, part: &Part, budget: &mut Budget) -> Result<Decision> {
        let Part { formula, defined, free, span, .. } = part.clone();
        self.formulas.origin = span;
        let mut model = |formula| {
            let formula = self.formulas.all([formula, defined]);
            let automaton = self.automaton(formula, &free, budget)?;
            Ok(self.model(&automaton, &free, budget))
        };
        let (example, counterexample) = (model(formula)?, model(!formula)?);
        let outcome = match (&example, &counterexample) {
            (None, _) => Outcome::Unsatisfiable,
            (_, None) => Outcome::Valid,
            _ => Outcome::Satisfiable,
        };
        Ok(Decision { outcome, example, counterexample })
    }

    /// A smallest tree that `automaton` accepts, as values of the variables on its tracks.
    pub fn model(&self, automaton: &Gta, variables: &[Variable], budget: &mut Budget) -> Option<Model> {
        let tree = match automaton.example(budget)? {
            Example::Tree(tree) => tree,
            Example::TooLarge(nodes) => return Some(Model { tree: Err(nodes), values: Vec::new() }),
        };
        let value = |(&variable, track): (&Variable, Track)| {
            let declared = self.formulas.variable(variable);
            (declared.name.clone(), guided::value(declared, track, &tree, |path| self.term(path)))
        };
        let values = variables.iter().zip(0..).map(value).collect();
        Some(Model { tree: Ok(tree), values })
    }

    /// `root.0.1`, or `root(u).0.1` in the universe u.
    fn term(&self, path: &[u8]) -> String {
        let inside = self
            .universes
            .iter()
            .find_map(|(name, root)| Some((format!("root({name})"), path.strip_prefix(&root[..])?)));
        let (root, steps) = inside.unwrap_or(("root".into(), path));
        steps.iter().fold(root, |term, step| format!("{term}.{step}"))
    }
}
