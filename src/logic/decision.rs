//! Whether a formula on binary trees is valid, satisfiable or neither, with a smallest tree each way.

use super::compile::position;
use super::formula::{Formula, Order, Variable};
use super::guided;
use super::theory::{Part, Theory};
use super::types;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::grouped;
use crate::forest::{Alphabet, Builder, Forest};
use crate::guided::example::Example;
use crate::guided::{Track, Tree};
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
            let leaders = self.leaders(formula, &free);
            let variables: Vec<Variable> =
                free.iter().zip(&leaders).filter(|(own, leader)| own == leader).map(|(&own, _)| own).collect();
            let mut example = self.automaton(formula, &variables, budget)?.example(budget);
            if let Some(Example::Tree(tree)) = &mut example {
                for node in &mut tree.0 {
                    let is_set = |track: &Track| node.ones.contains(&position(leaders[*track as usize], &variables));
                    node.ones = (0..free.len() as Track).filter(is_set).collect();
                }
            }
            Ok(example.map(|example| self.model(example, &free)))
        };
        let (example, counterexample) = (model(formula)?, model(!formula)?);
        let outcome = match (&example, &counterexample) {
            (None, _) => Outcome::Unsatisfiable,
            (_, None) => Outcome::Valid,
            _ => Outcome::Satisfiable,
        };
        Ok(Decision { outcome, example, counterexample })
    }

    /// For each variable, the one whose value it takes in an example. Nodes that the formula ignores can share one, where
    /// each would double the states.
    fn leaders(&self, formula: Formula, variables: &[Variable]) -> Vec<Variable> {
        let idle_region = |variable: Variable| {
            let declared = self.formulas.variable(variable);
            let is_read = [formula].iter().chain(&self.assumptions).any(|&own| self.formulas.mentions(own, variable));
            (declared.order == Order::Node && !is_read).then_some(&declared.region)
        };
        let regions: Vec<_> = variables.iter().map(|&variable| idle_region(variable)).collect();
        let first_alike = |at: usize| regions.iter().position(|region| region.is_some() && *region == regions[at]);
        (0..variables.len()).map(|at| variables[first_alike(at).unwrap_or(at)]).collect()
    }

    /// The example as values of the variables on its tracks.
    pub fn model(&self, example: Example, variables: &[Variable]) -> Model {
        let tree = match example {
            Example::Tree(tree) => tree,
            Example::TooLarge(nodes) => return Model { tree: Err(nodes), values: Vec::new() },
        };
        let value = |(&variable, track): (&Variable, Track)| {
            let declared = self.formulas.variable(variable);
            let plain = || guided::value(declared, track, &tree, self.padding, |path| self.term(path));
            (
                declared.name.clone(),
                self.typed_tree(&tree, track).filter(|_| declared.order == Order::Set).unwrap_or_else(plain),
            )
        };
        let values = variables.iter().zip(0..).map(value).collect();
        Model { tree: Ok(tree), values }
    }

    /// As in `U:node.left.node(leaf, leaf)`, if the track marks a tree of the program's types.
    fn typed_tree(&self, tree: &Tree, track: Track) -> Option<String> {
        let nodes = Some(&self.types).filter(|types| !types.typed.is_empty())?.unfold(&self.guide, tree, track)?;
        Some(self.typed_way(&tree.path(nodes[0].0))? + &types::term(&nodes))
    }

    /// The trees of the program's types that its variables hold, each node with the variables that point to it.
    pub fn typed_forest(&self, tree: &Tree, variables: &[Variable]) -> Option<(Forest, Vec<Vec<&str>>)> {
        let declared = || variables.iter().map(|&variable| self.formulas.variable(variable)).zip(0..);
        let (mut builder, mut names) = (Builder::new(&Alphabet::default()), Vec::new());
        for (set, track) in declared().filter(|(set, _)| set.order == Order::Set && !self.types.typed.is_empty()) {
            let Some(nodes) = self.types.unfold(&self.guide, tree, track) else { continue };
            for (at, &(node, depth, variant)) in nodes.iter().enumerate() {
                builder.open_named(variant).ok()?;
                (nodes.get(at + 1).map_or(0, |next| next.1)..=depth).for_each(|_| builder.close());
                let pointers =
                    declared().filter(|(own, track)| own.order == Order::Node && tree.0[node].ones.contains(track));
                let all = (depth == 0).then_some(set).into_iter().chain(pointers.map(|(own, _)| own));
                names.push(all.map(|own| own.name.as_str()).collect());
            }
        }
        (!names.is_empty()).then(|| (builder.finish(), names))
    }

    /// As in `U:node.left.`.
    fn typed_way(&self, path: &[u8]) -> Option<String> {
        let (name, root) =
            self.universes.iter().find(|(_, root)| !self.types.typed.is_empty() && path.starts_with(root))?;
        let space = root.iter().fold(0, |space, &side| self.guide.children[space][side as usize]);
        Some(format!("{name}:{}", self.types.way(&self.guide, space, &path[root.len()..])?))
    }

    /// `root.0.1`, or `root(u).0.1` in the universe u.
    fn term(&self, path: &[u8]) -> String {
        if let Some(way) = self.typed_way(path).filter(|way| !way.ends_with(':')) {
            return way.trim_end_matches('.').into();
        }
        let inside = self
            .universes
            .iter()
            .find_map(|(name, root)| Some((format!("root({name})"), path.strip_prefix(&root[..])?)));
        let (root, steps) = inside.unwrap_or(("root".into(), path));
        steps.iter().fold(root, |term, step| format!("{term}.{step}"))
    }
}
