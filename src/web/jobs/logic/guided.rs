//! Inside a guided automaton: its state spaces, and its transitions.

use super::Subject;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::base::rich::{Piece, Rich};
use crate::draw::{self, Scene};
use crate::formats::guided::{self, marks};
use crate::guided::{Behavior, Gta, Guide, Space};
use crate::logic::Guided;
use crate::web::jobs::Job;
use crate::web::jobs::workshop::Workshop;
use crate::workbook::Document;
use crate::workbook::syntax::passage::Notation;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A table of transitions shows this many states each way.
pub const WINDOW: u32 = 16;

#[derive(Debug, Serialize, Deserialize)]
pub struct Sizes {
    pub space: String,
    /// Its states, the entries of a full table into it, its defaults, and its explicit entries.
    pub figures: [u64; 4],
}

/// The guide's picture, and the sizes of each space.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Spaces {
    pub subject: Subject,
    /// Whether to ask about the same automaton with one space.
    pub is_unguided: bool,
}

impl Job for Spaces {
    type Answer = (Rc<Scene>, Vec<Sizes>);

    fn inputs(&self, document: &Document) -> u64 {
        self.subject.inputs(document)
    }

    fn run(&self, Workshop { evaluator, theory, .. }: &mut Workshop) -> Result<Self::Answer> {
        let mut automaton = theory.guided(evaluator, &self.subject)?.automaton;
        if self.is_unguided {
            automaton = automaton.guided_by(&Rc::new(Guide::plain()), &mut evaluator.budget)?;
        }
        Ok((Rc::new(draw::guided::guide(&automaton)), spaces(&automaton)))
    }
}

fn spaces(automaton: &Gta) -> Vec<Sizes> {
    let sizes = |space: Space| {
        let [left, right] = automaton.guide.children[space].map(|child| automaton.counts[child] as u64);
        let explicit = automaton.rows[space].iter().map(|row| row.explicit.len() as u64).sum();
        let figures = [automaton.counts[space] as u64, left * right, left, explicit];
        Sizes { space: automaton.guide.names[space].clone(), figures }
    };
    automaton.guide.spaces().map(sizes).collect()
}

/// Whether it reads strings.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct OnStrings {
    pub name: String,
}

impl Job for OnStrings {
    type Answer = bool;

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn run(&self, Workshop { evaluator, theory, .. }: &mut Workshop) -> Result<Self::Answer> {
        if evaluator.document().formula(&self.name).is_some() {
            return Ok(theory.theory(evaluator, &self.name)?.is_on_strings());
        }
        Ok(evaluator.guided(&self.name)?.is_on_strings())
    }
}

/// The picture of an automaton on strings, and its size.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct WordAutomaton {
    pub subject: Subject,
}

impl Job for WordAutomaton {
    type Answer = (Rc<Scene>, String);

    fn inputs(&self, document: &Document) -> u64 {
        self.subject.inputs(document)
    }

    fn run(&self, Workshop { evaluator, theory, .. }: &mut Workshop) -> Result<Self::Answer> {
        let guided = theory.guided(evaluator, &self.subject)?;
        Ok((Rc::new(draw::strings::automaton(&guided)?), guided.size()))
    }
}

/// A transition into a space; without a right state, the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Hash, Serialize, Deserialize)]
pub struct Cell {
    pub space: Space,
    pub left: u32,
    pub right: Option<u32>,
}

impl Cell {
    /// The left and the right states that are shown with it.
    pub fn window(self, counts: [u32; 2]) -> [std::ops::Range<u32>; 2] {
        let starts = [self.left, self.right.unwrap_or(0)].map(|state| state / WINDOW * WINDOW);
        [0, 1].map(|side| starts[side]..counts[side].min(starts[side] + WINDOW))
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Transitions {
    pub guide: Rc<Guide>,
    /// The one asked for, or the nearest that there is.
    pub cell: Cell,
    /// The numbers of left and of right states.
    pub counts: [u32; 2],
    /// The names of the left and of the right states in the window.
    pub names: [Vec<Piece>; 2],
    /// The window around the cell: each left state's default, then its explicit entries by right state.
    pub rows: Vec<Vec<Option<Rich>>>,
    pub diagram: Result<Rc<Scene>>,
}

/// The transitions around one.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Window {
    pub subject: Subject,
    pub cell: Cell,
}

impl Job for Window {
    type Answer = Transitions;

    fn inputs(&self, document: &Document) -> u64 {
        self.subject.inputs(document)
    }

    fn run(&self, Workshop { evaluator, theory, .. }: &mut Workshop) -> Result<Self::Answer> {
        Ok(transitions(&theory.guided(evaluator, &self.subject)?, self.cell))
    }
}

fn transitions(guided: &Guided, wanted: Cell) -> Transitions {
    let automaton = &guided.automaton;
    let space = wanted.space.min(automaton.counts.len() - 1);
    let counts = automaton.guide.children[space].map(|child| automaton.counts[child] as u32);
    let cell =
        Cell { space, left: wanted.left.min(counts[0] - 1), right: wanted.right.map(|right| right.min(counts[1] - 1)) };
    let [lefts, rights] = cell.window(counts);
    let named = |side: usize, states: std::ops::Range<u32>| {
        states.map(|state| guided.state(automaton.guide.children[space][side], state)).collect()
    };
    let headings = [named(0, lefts.clone()), named(1, rights.clone())];
    let mut names = Interner::default();
    let mut name = |behavior: Behavior| match behavior.value() {
        Some(state) => Rich::from(guided.state(space, state)),
        None => format!("ω{}", names.intern(&behavior) + 1).into(),
    };
    let rows = lefts.map(|left| {
        let row = &automaton.rows[space][left as usize];
        let explicit = rights.clone().map(|right| Some(row.get(right)).filter(|&behavior| behavior != row.default));
        [Some(row.default)].into_iter().chain(explicit).map(|behavior| behavior.map(&mut name)).collect()
    });
    let row = &automaton.rows[space][cell.left as usize];
    let diagram = draw::guided::diagram(guided, space, cell.right.map_or(row.default, |right| row.get(right)));
    Transitions {
        guide: automaton.guide.clone(),
        cell,
        counts,
        names: headings,
        rows: rows.collect(),
        diagram: diagram.map(Rc::new),
    }
}

/// Reads a `guided` statement. An error's span counts from the start of its own text.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Check {
    pub name: String,
}

impl Job for Check {
    type Answer = ();

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let document = evaluator.document().clone();
        let text = document.passage(&self.name).map_or("", |(_, text)| text);
        evaluator.passage(&self.name, Notation::Guided, text).map(drop)
    }
}

/// The text of a `guided` statement for it.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct WriteOut {
    pub subject: Subject,
}

impl Job for WriteOut {
    type Answer = String;

    fn inputs(&self, document: &Document) -> u64 {
        self.subject.inputs(document)
    }

    fn run(&self, Workshop { evaluator, theory, .. }: &mut Workshop) -> Result<Self::Answer> {
        Ok(guided::write(&theory.guided(evaluator, &self.subject)?))
    }
}

/// The variables that can mark a tree, and the tree that a run starts with.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Marking {
    pub name: String,
}

impl Job for Marking {
    type Answer = (Vec<String>, String);

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let guided = evaluator.guided(&self.name)?;
        let tree = marks::write(&evaluator.marked_tree(&guided, "")?, &guided);
        Ok((guided.tracks.into_iter().map(|track| track.name).collect(), tree))
    }
}
