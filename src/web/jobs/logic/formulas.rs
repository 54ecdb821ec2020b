//! A formula's outline, and each subformula on a forest, on its smallest trees, and as a BUDFA.

use super::Subject;
use super::guided::Cell;
use crate::automaton::Language;
use crate::base::budget::{Budget, Limits};
use crate::base::error::{Error, Result, Span};
use crate::base::rich::{Rich, Role};
use crate::draw::{self, Emphasis, Key, Scene};
use crate::forest::Forest;
use crate::guided::Tree;
use crate::guided::example::Example;
use crate::logic::decision::Outcome;
use crate::logic::observe::Observation;
use crate::logic::{Guided, Order, Part, Theory};
use crate::story::drawing::Drawing;
use crate::web::jobs::Job;
use crate::web::jobs::workshop::Workshop;
use crate::workbook::Document;
use crate::workbook::evaluation::stories::Tried;
use crate::workbook::syntax::document::fingerprint;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// So many rows of an outline are in sight at most, of so many in all.
pub const MAX_PARTS: usize = 400;
const MAX_ROWS: usize = 50_000;
/// The outline follows every keystroke, so each subformula gets only this many table cells.
const CELLS_A_PART: u64 = 1 << 19;

#[derive(Debug, Serialize, Deserialize)]
pub struct Row {
    pub depth: usize,
    pub span: Span,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Outline {
    pub name: String,
}

impl Job for Outline {
    type Answer = Vec<Row>;

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn run(&self, Workshop { evaluator, theory, .. }: &mut Workshop) -> Result<Self::Answer> {
        let theory = theory.theory(evaluator, &self.name)?;
        let row = |(depth, Part { span, .. }): (usize, Part)| Row { depth, text: theory.excerpt(&span), span };
        Ok(theory.outline().into_iter().take(MAX_ROWS).map(row).collect())
    }
}

/// The states of each subformula's automaton, unless it is large.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct PartSizes {
    pub name: String,
    /// In the outline.
    pub places: Vec<usize>,
}

impl Job for PartSizes {
    type Answer = Vec<Option<usize>>;

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn run(&self, Workshop { evaluator, theory, .. }: &mut Workshop) -> Result<Self::Answer> {
        let theory = theory.theory(evaluator, &self.name)?;
        let budget = &mut evaluator.budget;
        let limits = budget.limits();
        let small = &mut Budget::new(Limits { cells: limits.cells.min(CELLS_A_PART), ..limits });
        let outline = theory.outline();
        let size = |(done, &place): (usize, &usize)| {
            let (_, part) = outline.get(place)?;
            budget.tick(usize::MAX, "subformulas compiled", done);
            theory.automaton_of(part, small).ok().map(|automaton| automaton.states())
        };
        Ok(self.places.iter().enumerate().map(size).collect())
    }
}

/// Its minimal BUDFA.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Compile {
    pub subject: Subject,
    pub hides_sink: bool,
}

impl Job for Compile {
    type Answer = Drawing;

    fn inputs(&self, document: &Document) -> u64 {
        self.subject.inputs(document)
    }

    fn run(&self, Workshop { evaluator, theory, .. }: &mut Workshop) -> Result<Self::Answer> {
        let theory = theory.theory(evaluator, &self.subject.name)?;
        let part = theory.outlined(self.subject.part);
        let automaton = Language::from(theory.budfa(&part, &mut evaluator.budget)?);
        Ok(Drawing::computed(automaton.to_rules(&evaluator.budget)?, self.hides_sink).routed())
    }
}

/// A verdict in words, over a picture.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Finding {
    pub headline: String,
    pub holds: Option<bool>,
    pub sentence: String,
    pub scene: Option<Rc<Scene>>,
    /// In a run, the transition at each node of the picture.
    pub cells: Vec<Option<Cell>>,
    /// How to read the picture.
    pub tip: String,
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct OnForest {
    pub subject: Subject,
    pub forest: Tried,
}

impl Job for OnForest {
    type Answer = Finding;

    fn inputs(&self, document: &Document) -> u64 {
        fingerprint((self.subject.inputs(document), document.fingerprint_of(&self.forest.name)))
    }

    fn run(&self, Workshop { evaluator, theory, .. }: &mut Workshop) -> Result<Self::Answer> {
        let theory = theory.theory(evaluator, &self.subject.name)?;
        let part = theory.outlined(self.subject.part);
        let forest = evaluator.tried(&self.forest, Some(&theory.alphabet))?;
        if forest.hole().is_some() {
            return Err(Error::new("This is a context: fill its hole * to try the formula on it."));
        }
        on_forest(theory, &part, &forest, &mut evaluator.budget)
    }
}

fn on_forest(theory: &mut Theory, part: &Part, forest: &Forest, budget: &mut Budget) -> Result<Finding> {
    let Observation { headline, holds, sentence, valuation } = theory.observe(part, forest, budget)?;
    let variables_at = |node: usize| {
        let holding = valuation.iter().filter(move |(_, nodes)| nodes.binary_search(&node).is_ok());
        holding.map(|&(variable, _)| theory.formulas.variable(variable))
    };
    let tag = |node: usize| Rich::join(variables_at(node).map(|variable| variable.name.as_str()), " ");
    let mut scene = draw::forest::tagged("The forest", forest, Role::Plain, tag);
    let is_pointed_at = |node: u32| variables_at(node as usize).any(|variable| variable.order == Order::Node);
    scene.emphasize(Emphasis::Active, |key| matches!(key, Key::Node(node) if is_pointed_at(node)));
    let sentence = match scene.nodes().count() {
        0 => sentence + " The forest is empty.",
        drawn if drawn < forest.len() => format!("{sentence} Its first {drawn} nodes are drawn."),
        _ => sentence,
    };
    Ok(Finding { headline, holds, sentence, scene: Some(Rc::new(scene)), ..Finding::default() })
}

/// A smallest tree that has this verdict.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct OnTree {
    pub subject: Subject,
    pub verdict: bool,
}

impl Job for OnTree {
    type Answer = Finding;

    fn inputs(&self, document: &Document) -> u64 {
        self.subject.inputs(document)
    }

    fn run(&self, Workshop { evaluator, theory, .. }: &mut Workshop) -> Result<Self::Answer> {
        if evaluator.document().formula(&self.subject.name).is_none() {
            return smallest(&theory.guided(evaluator, &self.subject)?, self.verdict, &mut evaluator.budget);
        }
        let theory = theory.theory(evaluator, &self.subject.name)?;
        let part = theory.outlined(self.subject.part);
        decided(theory, &part, self.verdict, &mut evaluator.budget)
    }
}

fn smallest(guided: &Guided, verdict: bool, budget: &mut Budget) -> Result<Finding> {
    let (chosen, kind) = if verdict { (guided.clone(), "accepted") } else { (guided.complement(budget)?, "rejected") };
    Ok(match chosen.automaton.example(budget) {
        Some(Example::Tree(tree)) => Finding { headline: format!("A smallest {kind} tree"), ..run(guided, &tree)? },
        Some(Example::TooLarge(_)) => {
            Finding { headline: format!("Every {kind} tree is too large to draw"), ..Finding::default() }
        }
        None => Finding { headline: format!("No tree is {kind}"), ..Finding::default() },
    })
}

fn run(guided: &Guided, tree: &Tree) -> Result<Finding> {
    if guided.is_on_strings() {
        let letters = tree.string();
        let states =
            draw::strings::states(guided, &letters).into_iter().map(|left| Some(Cell { left, ..Cell::default() }));
        return Ok(Finding {
            scene: draw::strings::tracks(guided, &letters, false).ok().map(Rc::new),
            cells: [None].into_iter().chain(states).collect(),
            tip: "Each row is a variable, with 1 at its positions. Click a column for its transition.".into(),
            ..Finding::default()
        });
    }
    let (scene, positions) = draw::guided::run("The run", guided, tree)?;
    let cell = |position: &draw::guided::Position| {
        position.below.map(|[left, right]| Cell { space: position.space, left, right: Some(right) })
    };
    Ok(Finding {
        scene: Some(Rc::new(scene)),
        cells: positions.iter().map(cell).collect(),
        tip: "A node shows the variables that hold it, under its state. Click one for its transition.".into(),
        ..Finding::default()
    })
}

fn typed(theory: &Theory, part: &Part, tree: &Tree) -> Option<Finding> {
    let (forest, names) = theory.typed_forest(tree, &part.free)?;
    let scene = draw::forest::tagged("The typed trees", &forest, Role::Plain, |node| names[node].join(" ").into());
    let tip = "A node shows its variant, under the variables that point to it. Run shows the binary tree.".into();
    Some(Finding { scene: Some(Rc::new(scene)), tip, ..Finding::default() })
}

fn decided(theory: &mut Theory, part: &Part, verdict: bool, budget: &mut Budget) -> Result<Finding> {
    let decision = theory.decide_part(part, budget)?;
    let (model, kind) =
        if verdict { (decision.example, "example") } else { (decision.counterexample, "counterexample") };
    let drawn = match model.as_ref().map(|model| &model.tree) {
        Some(Ok(tree)) => match typed(theory, part, tree) {
            Some(typed) => typed,
            None => run(&theory.guided(part, budget)?, tree)?,
        },
        _ => Finding::default(),
    };
    let (headline, holds) = match decision.outcome {
        Outcome::Valid => ("✓ Valid", Some(true)),
        Outcome::Satisfiable => ("Satisfiable, but not valid", None),
        Outcome::Unsatisfiable => ("✗ Unsatisfiable", Some(false)),
    };
    let sentence =
        model.map_or(format!("It has no {kind}."), |model| format!("A smallest {kind}: {}.", model.describe()));
    Ok(Finding { headline: headline.into(), holds, sentence, ..drawn })
}
