//! A run: the forest with its states, beside the automaton.

use super::stage::Stage;
use super::trace::{PAGE, Trace};
use crate::automaton::inspect::Entry;
use crate::automaton::no_return::point_of_no_return;
use crate::automaton::run::{Outcome, Step};
use crate::automaton::{Bunfa, HState, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::rich::{Rich, rich};
use crate::base::{counted, grouped};
use crate::draw::automaton::MAX_TAGS;
use crate::draw::forest::window;
use crate::draw::{Key, Point};
use crate::forest::{Forest, Label};
use crate::story::frame::{
    Breakpoint, Column, Effect, Frame, Gap, Lack, Motion, Offer, Pane, Picture, Sentence, Stop, Strip,
};
use crate::story::portrayal::{Marks, Portrayal, Subject};
use crate::story::{Goal, Question, Story, Viewing};
use std::cell::RefCell;
use std::rc::Rc;

const MAX_LISTED_ROWS: usize = 5;

/// A forest to run, and which of its runs to show.
pub struct Input {
    pub title: String,
    pub forest: Rc<Forest>,
    /// One accepting run, and not the run on sets.
    pub is_single: bool,
    /// Which of a transducer's outputs is derived.
    pub output: usize,
}

pub struct Run {
    forest_title: String,
    whole: Rc<Trace>,
    automaton: Portrayal,
    /// Of the latest frame.
    page: RefCell<Option<Rc<Trace>>>,
    stage: RefCell<Option<Rc<Stage>>>,
}

impl Run {
    pub fn new(subject: Subject, automaton: Rc<Bunfa>, input: Input) -> Run {
        let automaton = Portrayal::of(subject, automaton);
        let whole = Rc::new(Trace::new(automaton.automaton.clone(), input.forest, input.is_single));
        Run { forest_title: input.title, whole, automaton, page: RefCell::default(), stage: RefCell::default() }
    }

    /// As much of the trace as the frame of `step` needs.
    fn trace(&self, step: usize) -> Rc<Trace> {
        if self.whole.last() < PAGE {
            return self.whole.clone();
        }
        let mut page = self.page.borrow_mut();
        page.take_if(|page| !page.page().contains(&step));
        page.get_or_insert_with(|| Rc::new(self.whole.excerpt(step / PAGE))).clone()
    }

    fn stage(&self, step: usize) -> (Rc<Stage>, Option<usize>) {
        let near = self.whole.at(step).node().or_else(|| self.whole.at(step.saturating_sub(1)).node());
        let shown = window(&self.whole.forest, near.unwrap_or(0));
        let mut stage = self.stage.borrow_mut();
        stage.take_if(|stage| stage.shown != shown);
        (stage.get_or_insert_with(|| Rc::new(Stage::new(&self.forest_title, &self.whole, shown))).clone(), near)
    }

    pub fn sentence(&self, step: usize) -> Sentence {
        let (equation, text) = self.whole.words(step);
        let verdict = (step == self.last()).then(|| self.whole.is_accepted());
        Sentence { verdict, equation, ..text.into() }
    }

    pub fn forest_pane(&self, step: usize, viewing: &Viewing) -> Pane {
        let trace = self.trace(step);
        let (stage, near) = self.stage(step);
        let mut scene = stage.at(&trace, step);
        for item in &mut scene.items {
            item.has_breakpoint =
                matches!(item.key, Key::Node(node) if viewing.breakpoints.contains(&Breakpoint::Node(node)));
        }
        let picture = Picture {
            scene,
            bounds: Some(stage.bounds),
            focus: near.and_then(|node| stage.frame(node)),
            setting: stage.shown.start + trace.forest.len(),
            motions: stage.motion(&trace, step).into_iter().collect(),
            ..Picture::default()
        };
        Pane { note: extent(&trace.forest, &stage.shown), ..picture.into() }
    }

    pub fn automaton_pane(&self, step: usize, viewing: &Viewing, room: Point) -> Pane {
        let trace = &self.whole;
        let mut marks = Marks { keys: trace.active_keys(step), entries: trace.entries(step), ..Marks::default() };
        match trace.at(step) {
            Step::Append { tree, .. } => {
                marks.read = trace.members(tree).into_iter().map(|tree| trace.automaton.piece(VState(tree))).collect();
            }
            Step::End(outcome) => marks.is_problem = !matches!(outcome, Outcome::Accepted(_)),
            _ => {}
        }
        let mut pane = self.automaton.pane(&marks, viewing, room);
        if let Some(picture) = pane.picture() {
            let travel = |&key: &Key| {
                let Key::Edge(from, to) = key else { return None };
                Some(Motion::token(trace.automaton.piece(HState(to)).into(), Motion::course(&picture.scene, from, to)?))
            };
            picture.motions = marks.keys.iter().filter_map(travel).collect();
        }
        pane
    }

    /// On sets, no one entry is missing.
    fn gap(&self, step: usize) -> Option<Gap> {
        let automaton = &self.whole.automaton;
        let entry = match self.whole.at(step) {
            _ if !automaton.is_deterministic() => return None,
            Step::End(Outcome::MissingLambda { .. }) => *self.whole.entries(step).first()?,
            Step::End(Outcome::MissingGamma { row, tree, .. }) => Entry::Gamma(row, tree),
            _ => return None,
        };
        let targets = automaton.names.states(entry.sort()).map(|state| automaton.piece(state)).collect();
        Some(Gap { entry: automaton.entry_text(entry), targets, lack: Lack::Entry(entry) })
    }

    fn open_rows(&self, step: usize) -> Strip {
        let trace = self.trace(step);
        let forest = &trace.forest;
        let (rows, around) = trace.open_rows(step);
        let unlisted = rows.len().saturating_sub(MAX_LISTED_ROWS);
        let more = (around + unlisted > 0).then(|| format!("{} more", grouped((around + unlisted) as u64)).into());
        let listed = rows[unlisted..].iter().map(|row| {
            let inside = |parent: u32| rich!("in ", forest.alphabet().piece(forest.label(parent as usize)));
            rich!(row.parent.map_or("roots".into(), inside), ": ", trace.name(row.state))
        });
        Strip { title: "Open rows".into(), lit: None, items: more.into_iter().chain(listed).collect() }
    }

    /// `None` if an edit has removed what the breakpoint was on.
    fn describe(&self, breakpoint: Breakpoint) -> Option<Rich> {
        let Trace { automaton, forest, .. } = self.whole.as_ref();
        let row = |row: u32| ((row as usize) < automaton.accepting.len()).then_some(HState(row));
        Some(match breakpoint {
            Breakpoint::Node(node) if (node as usize) < forest.len() => {
                rich!(format!("node {}, ", node + 1), forest.alphabet().piece(forest.label(node as usize)))
            }
            Breakpoint::Vertical(tree) if (tree as usize) < automaton.names.vertical.len() => {
                rich!("a node gets ", automaton.piece(VState(tree)))
            }
            Breakpoint::Drawn(Key::Node(state)) => rich!("a row enters ", automaton.piece(row(state)?)),
            Breakpoint::Drawn(Key::Edge(from, to)) => {
                rich!("the arrow ", automaton.piece(row(from)?), " → ", automaton.piece(row(to)?))
            }
            Breakpoint::Drawn(Key::Tag(state, label)) if (label as usize) < automaton.alphabet.len().min(MAX_TAGS) => {
                automaton.entry_text(Entry::Lambda(row(state)?, Label(label)))
            }
            _ => return None,
        })
    }

    /// Those that are set, those on what this step uses, and the first states and arrows.
    fn breakpoints(&self, step: usize, set: &[Breakpoint]) -> Vec<Stop> {
        let automaton = &self.whole.automaton;
        let node = self.whole.at(step).node().map(|node| Breakpoint::Node(node as u32));
        let in_use = self.whole.active_keys(step).into_iter().take(12).map(Breakpoint::Drawn);
        let rows = automaton.rows().take(12).map(|row| Breakpoint::Drawn(Key::Node(row.0)));
        let trees = automaton.trees().take(12).map(|tree| Breakpoint::Vertical(tree.0));
        let edges = automaton.gamma_rules().take(24).map(|(from, _, to)| Breakpoint::Drawn(Key::Edge(from.0, to.0)));
        let mut stops: Vec<Stop> = Vec::new();
        for breakpoint in set.iter().copied().chain(node).chain(in_use).chain(rows).chain(trees).chain(edges) {
            let text = self.describe(breakpoint).filter(|_| stops.iter().all(|stop| stop.breakpoint != breakpoint));
            stops.extend(text.map(|text| Stop { breakpoint, text, is_set: set.contains(&breakpoint) }));
        }
        stops
    }
}

/// Says what a picture of a forest leaves out, or that there is nothing to draw.
pub fn extent(forest: &Forest, shown: &std::ops::Range<usize>) -> String {
    if forest.is_empty() {
        format!("the empty forest, {forest}")
    } else if shown.len() < forest.len() {
        let [first, last] = [shown.start + 1, shown.end].map(|node| grouped(node as u64));
        format!("nodes {first} to {last} of its {}", counted(forest.len(), "node"))
    } else {
        String::new()
    }
}

impl Story for Run {
    fn len(&self) -> usize {
        self.whole.last() + 1
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        // The forest takes the width that it needs, and leaves the rest to the automaton.
        let needed = self.stage(step).0.bounds.size().x * 1.15 / viewing.readable(1.0).x;
        let share = needed.clamp(0.32, 0.5);
        let mut forest = self.forest_pane(step, viewing);
        let mut automaton = self.automaton_pane(step, viewing, viewing.readable(1.0 - share));
        if let Some(picture) = forest.picture() {
            for item in &picture.scene.items {
                let (Key::Node(node) | Key::Tag(node, _)) = item.key else { continue };
                picture.clicks.push((item.key, Effect::Seek(Goal::Node(node))));
                picture.shift_clicks.push((item.key, Effect::Toggle(Breakpoint::Node(node))));
            }
        }
        if let Some(picture) = automaton.picture() {
            let keys = picture.scene.items.iter().map(|item| item.key);
            picture.clicks = keys.map(|key| (key, Effect::Toggle(Breakpoint::Drawn(key)))).collect();
        }
        let is_accepted = self.whole.is_accepted();
        let mut actions = vec![("Step over".into(), Effect::Go(self.trace(step).step_over(step)))];
        actions.extend((!is_accepted).then(|| ("Where it fails".into(), Effect::Seek(Goal::Fault))));
        Ok(Frame {
            sentences: vec![self.sentence(step)],
            offer: (!self.whole.automaton.is_deterministic()).then_some(Offer::Runs { is_accepted }),
            columns: vec![
                Column { strip: Some(self.open_rows(step)), ..Column::of(share, forest) },
                Column::of(1.0 - share, automaton),
            ],
            actions,
            gap: self.gap(step),
            breakpoints: self.breakpoints(step, &viewing.breakpoints),
            ..Frame::default()
        })
    }

    fn stops_at(&self, step: usize, breakpoint: Breakpoint) -> bool {
        self.whole.hits(step, breakpoint)
    }

    fn find(&self, goal: Goal, budget: &mut Budget) -> Result<usize> {
        let trace = &self.whole;
        match goal {
            Goal::Node(node) => Ok(trace.step_of(node)),
            Goal::Fault => {
                point_of_no_return(&trace.automaton, &trace.forest, &trace.steps, |state| trace.members(state), budget)
            }
        }
    }

    /// The state that the next step gives.
    fn question(&self, step: usize) -> Option<Question> {
        let next = Some(step + 1).filter(|&next| next <= self.last())?;
        let state = match self.whole.at(next) {
            Step::Root { tree, .. } => self.whole.name(tree),
            Step::Append { to, .. } => self.whole.name(to),
            _ => return None,
        };
        let entry = self.whole.automaton.entry_text(*self.whole.entries(next).first()?);
        Some(Question { expected: vec![vec![state.to_string()]], clue: rich!("Look up ", entry, ".") })
    }
}
