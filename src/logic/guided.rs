//! A guided automaton as a value of the workbook: its tracks are variables, and its states have names.

use super::formula::{Declared, Order};
use crate::automaton::Budfa;
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Piece, Rich, Role};
use crate::forest::Alphabet;
use crate::guided::plain::{label_tracks, spelling};
use crate::guided::{Gta, Padding, Space, Track, Tree};
use std::rc::Rc;

/// It accepts only trees that are meaningful: each node variable marks one node, and every restriction holds.
#[derive(Clone)]
pub struct Guided {
    pub automaton: Gta,
    pub tracks: Vec<Declared>,
    /// If it reads forests, the labels that its first tracks spell.
    pub labels: Alphabet,
    pub padding: Padding,
    /// What a program's `where` and `assert` ask of a tree.
    pub restrictions: Vec<Rc<Guided>>,
    pub names: StateNames,
}

#[derive(Clone, PartialEq)]
pub enum StateNames {
    /// This letter, and the state's number in its space.
    Numbered(char),
    /// For each space.
    Listed(Rc<[Vec<String>]>),
}

impl Guided {
    /// Its tracks are the label's bits, and then the variables.
    pub fn new(
        automaton: Gta,
        labels: &Alphabet,
        variables: impl Iterator<Item = Declared>,
        padding: Padding,
    ) -> Guided {
        let everywhere = automaton.guide.everywhere();
        let bits = label_tracks(labels).into_iter().map(|track| {
            let having = labels.labels().filter(|&label| spelling(label).contains(&track));
            let name = Rich::list(having.map(|label| labels.name(label))).to_string().replace(", ", "|");
            Declared { name, order: Order::Set, region: everywhere.clone() }
        });
        Guided {
            automaton,
            tracks: bits.chain(variables).collect(),
            labels: labels.clone(),
            padding,
            restrictions: Vec::new(),
            names: StateNames::Numbered('s'),
        }
    }

    pub fn of_budfa(automaton: &Budfa, budget: &mut Budget) -> Result<Guided> {
        let minimal = Gta::from_budfa(automaton, budget)?.minimized(budget);
        Ok(Guided::new(minimal, &automaton.alphabet, [].into_iter(), Padding::None))
    }

    /// Another automaton on the same tracks.
    pub fn with(&self, automaton: Gta) -> Guided {
        Guided { automaton, names: StateNames::Numbered(fresh_letter(&[self])), ..self.clone() }
    }

    pub fn track(&self, name: &str) -> Option<Track> {
        self.tracks.iter().position(|track| track.name == name).map(|track| track as Track)
    }

    pub fn track_name(&self, track: Track) -> &str {
        &self.tracks[track as usize].name
    }

    pub fn track_piece(&self, track: Track) -> Piece {
        Piece::new(Role::Label, self.track_name(track))
    }

    pub fn state(&self, space: Space, state: u32) -> Piece {
        let name = match &self.names {
            StateNames::Numbered(letter) => format!("{letter}{state}"),
            StateNames::Listed(names) => names[space][state as usize].clone(),
        };
        Piece::new(Role::Horizontal, name)
    }

    /// As in "7 states (top 2, west 3, east 2)".
    pub fn size(&self) -> String {
        let Gta { guide, counts, .. } = &self.automaton;
        let total = counted(self.automaton.states(), "state");
        let each = guide.names.iter().zip(counts).map(|(name, count)| format!("{name} {count}"));
        if guide.used_spaces().len() == 1 { total } else { format!("{total} ({})", Rich::list(each)) }
    }

    /// Each variable, and what the marks of `tree` make it.
    pub fn values(&self, tree: &Tree) -> Vec<(String, String)> {
        let term = |path: &[u8]| path.iter().fold("root".to_owned(), |term, step| format!("{term}.{step}"));
        let value = |(variable, track): (&Declared, Track)| {
            (variable.name.clone(), value(variable, track, tree, self.padding, term))
        };
        self.tracks.iter().zip(0..).map(value).collect()
    }

    pub fn is_on_strings(&self) -> bool {
        self.padding == Padding::Trailing
    }
}

/// A variable's value in MONA's notation. `term` spells the way to a node of a tree.
pub fn value(
    variable: &Declared,
    track: Track,
    tree: &Tree,
    padding: Padding,
    term: impl Fn(&[u8]) -> String,
) -> String {
    let is_string = padding == Padding::Trailing;
    let nodes = if is_string { tree.letters() } else { (0..tree.0.len()).collect() };
    let marked: Vec<usize> = (0..nodes.len()).filter(|&at| tree.0[nodes[at]].ones.contains(&track)).collect();
    let name = |&at: &usize| if is_string { at.to_string() } else { term(&tree.path(at)) };
    let terms = || marked.iter().map(name).collect::<Vec<_>>().join(", ");
    match variable.order {
        Order::Boolean => (marked.first() == Some(&0)).to_string(),
        Order::Node if marked.len() == 1 => terms(),
        Order::Node | Order::Set => format!("{{{}}}", terms()),
    }
}

/// For the states of a result, so that they are not taken for those of its operands.
pub fn fresh_letter(operands: &[&Guided]) -> char {
    let is_used = |letter: char| {
        operands.iter().any(|operand| match &operand.names {
            StateNames::Numbered(used) => *used == letter,
            StateNames::Listed(names) => names.iter().flatten().any(|name| *name == format!("{letter}0")),
        })
    };
    "rstuvw".chars().find(|&letter| !is_used(letter)).unwrap_or('z')
}
