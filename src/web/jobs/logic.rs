//! Questions about a formula, a MONA program or a guided automaton.

use super::values::Drawing;
use super::{Input, encoded};
use crate::automaton::Language;
use crate::base::budget::{Budget, Limits};
use crate::base::error::{Error, Result, Span};
use crate::base::interner::Interner;
use crate::base::rich::{Rich, Role};
use crate::draw::{self, Emphasis, Key, Scene};
use crate::forest::Forest;
use crate::guided::example::Example;
use crate::guided::{Behavior, Gta, Guide, Space, Tree};
use crate::logic::decision::Outcome;
use crate::logic::observe::Observation;
use crate::logic::{Guided, Order, Part, Theory};
use crate::workbook::evaluate::Evaluator;
use crate::workbook::passage::Labels;
use crate::workbook::value::Value;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

pub const MAX_PARTS: usize = 400;
/// The outline follows every keystroke, so each subformula gets only this many table cells.
const CELLS_A_PART: u64 = 1 << 19;
/// A table of transitions shows this many states each way.
pub const WINDOW: u32 = 16;

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Ask {
    Outline,
    Sizes,
    /// About the subformula at this place in the outline.
    About(usize, Topic),
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Topic {
    OnForest(Input),
    /// A smallest tree that has this verdict.
    Tree(bool),
    Automaton,
    Guide,
    WithoutGuide,
    Transitions(Cell),
}

/// A transition into a space; without a right state, the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Hash, Serialize, Deserialize)]
pub struct Cell {
    pub space: Space,
    pub left: u32,
    pub right: Option<u32>,
}

impl Ask {
    pub fn forest_name(&self) -> Option<&str> {
        if let Ask::About(_, Topic::OnForest(input)) = self { Some(&input.name) } else { None }
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Row {
    pub depth: usize,
    pub span: Span,
    pub text: String,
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
}

/// A space's name, its states, the entries of a full table into it, and its defaults and explicit entries.
#[derive(Debug, Serialize, Deserialize)]
pub struct Sizes(pub String, pub [u64; 4]);

#[derive(Debug, Serialize, Deserialize)]
pub struct Transitions {
    pub guide: Rc<Guide>,
    /// The one asked for, or the nearest that there is.
    pub cell: Cell,
    /// The numbers of left and of right states.
    pub counts: [u32; 2],
    /// The window around the cell: each left state's default, then its explicit entries by right state.
    pub rows: Vec<Vec<Option<Rich>>>,
    pub diagram: Result<Rc<Scene>>,
}

/// The last theory read, by its statement's fingerprint. It keeps the automata that have been built.
#[derive(Default)]
pub struct Cache(Option<(u64, Theory)>);

impl Cache {
    fn theory(&mut self, evaluator: &Evaluator, name: &str) -> Result<Option<&mut Theory>> {
        let document = evaluator.document();
        let Some(((notation, text), statement)) = document.passage(name).zip(document.find(name)) else {
            return Ok(None);
        };
        if self.0.as_ref().is_none_or(|(fingerprint, _)| *fingerprint != statement.fingerprint) {
            let labels = Labels { alphabet: &evaluator.alphabet(), in_use: &evaluator.known_labels() };
            self.0 = Some((statement.fingerprint, notation.theory(text, labels)?));
        }
        Ok(self.0.as_mut().map(|(_, theory)| theory))
    }
}

pub fn answer(evaluator: &mut Evaluator, cache: &mut Cache, name: &str, ask: Ask) -> Vec<u8> {
    let answer = || match (cache.theory(evaluator, name)?, ask) {
        (Some(theory), Ask::Outline) => Ok(done(outline(theory))),
        (Some(theory), Ask::Sizes) => Ok(done(sizes(theory, &mut evaluator.budget))),
        (Some(theory), Ask::About(place, topic)) => {
            let part = theory.outline().into_iter().nth(place).map_or(theory.main.clone(), |(_, part)| part);
            about_part(evaluator, theory, &part, topic)
        }
        (None, ask) => match (evaluator.named(name)?, ask) {
            (Value::Guided(guided), Ask::About(_, topic)) => about_automaton(&guided, topic, &mut evaluator.budget),
            (other, _) => Err(Error::new(format!("{name} is {}, which has no formula.", other.noun()))),
        },
    };
    answer().unwrap_or_else(|error| encoded(&Err::<(), _>(error)))
}

fn done(answer: impl Serialize) -> Vec<u8> {
    encoded(&Ok::<_, Error>(answer))
}

fn outline(theory: &Theory) -> Vec<Row> {
    let row = |(depth, Part { span, .. }): (usize, Part)| Row { depth, text: theory.excerpt(&span), span };
    theory.outline().into_iter().take(MAX_PARTS + 1).map(row).collect()
}

/// The states of each subformula's automaton, unless it is large.
fn sizes(theory: &mut Theory, budget: &mut Budget) -> Vec<Option<usize>> {
    let limits = budget.limits();
    let small = &mut Budget::new(Limits { cells: limits.cells.min(CELLS_A_PART), ..limits });
    let outline = theory.outline();
    let size = |(done, (_, part)): (usize, (usize, Part))| {
        budget.tick(usize::MAX, "subformulas compiled", done);
        theory.guided(&part, small).ok().map(|guided| guided.automaton.states())
    };
    outline.into_iter().take(MAX_PARTS).enumerate().map(size).collect()
}

fn about_part(evaluator: &mut Evaluator, theory: &mut Theory, part: &Part, topic: Topic) -> Result<Vec<u8>> {
    Ok(match topic {
        Topic::OnForest(input) => {
            let forest = super::answer::forest(evaluator, &input, Some(&theory.alphabet))?;
            done(on_forest(theory, part, &forest, &mut evaluator.budget)?)
        }
        Topic::Tree(verdict) => done(decided(theory, part, verdict, &mut evaluator.budget)?),
        Topic::Automaton => {
            let automaton = Language::from(theory.budfa(part, &mut evaluator.budget)?);
            done(Drawing::new(automaton.to_rules(&evaluator.budget)?, &Default::default()).routed())
        }
        topic => about_automaton(&theory.guided(part, &mut evaluator.budget)?, topic, &mut evaluator.budget)?,
    })
}

fn about_automaton(guided: &Guided, topic: Topic, budget: &mut Budget) -> Result<Vec<u8>> {
    let automaton = &guided.automaton;
    Ok(match topic {
        Topic::Tree(verdict) => {
            let chosen = if verdict { automaton.clone() } else { automaton.clone().complemented() };
            let kind = if verdict { "accepted" } else { "rejected" };
            done(match chosen.example(budget) {
                Some(Example::Tree(tree)) => {
                    Finding { headline: format!("A smallest {kind} tree"), ..run(guided, &tree)? }
                }
                Some(Example::TooLarge(_)) => {
                    Finding { headline: format!("Every {kind} tree is too large to draw"), ..Finding::default() }
                }
                None => Finding { headline: format!("No tree is {kind}"), ..Finding::default() },
            })
        }
        Topic::WithoutGuide => done(spaces(&automaton.guided_by(&Rc::new(Guide::plain()), budget)?)),
        Topic::Transitions(cell) => done(transitions(guided, cell)),
        _ => done((draw::guided::guide(automaton), spaces(automaton))),
    })
}

fn spaces(automaton: &Gta) -> Vec<Sizes> {
    let sizes = |space: Space| {
        let [left, right] = automaton.guide.children[space].map(|child| automaton.counts[child] as u64);
        let explicit = automaton.rows[space].iter().map(|row| row.explicit.len() as u64).sum();
        Sizes(automaton.guide.names[space].clone(), [automaton.counts[space] as u64, left * right, left, explicit])
    };
    automaton.guide.spaces().map(sizes).collect()
}

fn run(guided: &Guided, tree: &Tree) -> Result<Finding> {
    let (scene, positions) = draw::guided::run("The run", guided, tree)?;
    let cell = |position: &draw::guided::Position| {
        position.below.map(|[left, right]| Cell { space: position.space, left, right: Some(right) })
    };
    Ok(Finding { scene: Some(Rc::new(scene)), cells: positions.iter().map(cell).collect(), ..Finding::default() })
}

fn decided(theory: &mut Theory, part: &Part, verdict: bool, budget: &mut Budget) -> Result<Finding> {
    let decision = theory.decide_part(part, budget)?;
    let (model, kind) =
        if verdict { (decision.example, "example") } else { (decision.counterexample, "counterexample") };
    let drawn = match model.as_ref().map(|model| &model.tree) {
        Some(Ok(tree)) => run(&theory.guided(part, budget)?, tree)?,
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

fn transitions(guided: &Guided, wanted: Cell) -> Transitions {
    let automaton = &guided.automaton;
    let space = wanted.space.min(automaton.counts.len() - 1);
    let counts = automaton.guide.children[space].map(|child| automaton.counts[child] as u32);
    let cell =
        Cell { space, left: wanted.left.min(counts[0] - 1), right: wanted.right.map(|right| right.min(counts[1] - 1)) };
    let [lefts, rights] = cell.window(counts);
    let mut names = Interner::default();
    let mut name = |behavior: Behavior| match behavior.value() {
        Some(state) => Rich::from(draw::guided::state(state)),
        None => format!("ω{}", names.intern(&behavior) + 1).into(),
    };
    let rows = lefts.map(|left| {
        let row = &automaton.rows[space][left as usize];
        let explicit = rights.clone().map(|right| Some(row.get(right)).filter(|&behavior| behavior != row.default));
        [Some(row.default)].into_iter().chain(explicit).map(|behavior| behavior.map(&mut name)).collect()
    });
    let row = &automaton.rows[space][cell.left as usize];
    let diagram = draw::guided::diagram(guided, space, cell.right.map_or(row.default, |right| row.get(right)));
    Transitions { guide: automaton.guide.clone(), cell, counts, rows: rows.collect(), diagram: diagram.map(Rc::new) }
}

impl Cell {
    /// The left and the right states that are shown with it.
    pub fn window(self, counts: [u32; 2]) -> [std::ops::Range<u32>; 2] {
        let starts = [self.left, self.right.unwrap_or(0)].map(|state| state / WINDOW * WINDOW);
        [0, 1].map(|side| starts[side]..counts[side].min(starts[side] + WINDOW))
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
    Ok(Finding { headline, holds, sentence, scene: Some(Rc::new(scene)), cells: Vec::new() })
}
