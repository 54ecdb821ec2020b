//! An algorithm's steps as a story: for each step, a frame with a sentence, pictures and tables.
//!
//! A story keeps what its algorithm reported to an observer. Nothing here knows how a frame is shown.

pub mod drawing;
pub mod focus;
pub mod forests;
pub mod frame;
pub mod grid;
pub mod growth;
pub mod guided;
mod ledger;
pub mod portrayal;
pub mod qualified;
pub mod sequel;
pub mod slides;
pub mod substitutions;
pub mod trees;

#[cfg(test)]
mod tests;

use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Rich, rich};
use crate::draw::Point;
use crate::draw::geometry::point;
use frame::{Breakpoint, Frame};
use serde::{Deserialize, Serialize};

pub trait Story {
    /// The number of its steps, which is at least 1.
    fn len(&self) -> usize;

    /// `step` is below `len`.
    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame>;

    /// Whether playing stops at this step.
    fn stops_at(&self, _step: usize, _breakpoint: Breakpoint) -> bool {
        false
    }

    /// The step that a frame's `Effect::Seek` stands for.
    fn find(&self, _goal: Goal, _budget: &mut Budget) -> Result<usize> {
        Ok(self.last())
    }

    /// What a reader who stands at this step can be asked to predict.
    fn question(&self, _step: usize) -> Option<Question> {
        None
    }

    fn last(&self) -> usize {
        self.len() - 1
    }
}

impl dyn Story {
    /// The frame of a step, or of the last if there are fewer.
    pub fn show(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let step = step.min(self.last());
        let is_at_breakpoint = self.stops_at_any(step, &viewing.breakpoints);
        Ok(Frame { step, last: self.last(), is_at_breakpoint, ..self.frame(step, viewing)? })
    }

    /// The first step after `from` at which a breakpoint stops, or else the last.
    pub fn next_stop(&self, from: usize, breakpoints: &[Breakpoint]) -> usize {
        (from + 1..self.last()).find(|&step| self.stops_at_any(step, breakpoints)).unwrap_or(self.last())
    }

    fn stops_at_any(&self, step: usize, breakpoints: &[Breakpoint]) -> bool {
        breakpoints.iter().any(|&breakpoint| self.stops_at(step, breakpoint))
    }
}

/// The last sentence of a story that has left out its later steps, if `skipped` is not 0.
pub fn ending(skipped: usize, closing: impl Into<Rich>) -> Rich {
    let lapse = (skipped > 0).then(|| format!("That goes on for {}. ", counted(skipped, "more step")));
    rich!(lapse.unwrap_or_default(), closing)
}

/// A story of one frame.
impl Story for Frame {
    fn len(&self) -> usize {
        1
    }

    fn frame(&self, _: usize, _: &Viewing) -> Result<Frame> {
        Ok(self.clone())
    }
}

/// What the reader has chosen, besides the step.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Viewing {
    pub look: Look,
    pub hides_sink: bool,
    pub breakpoints: Vec<Breakpoint>,
    /// The width and the height, in pixels, that all the panes have together.
    pub room: [u32; 2],
    pub is_presenting: bool,
}

impl Default for Viewing {
    /// As on a laptop.
    fn default() -> Viewing {
        Viewing {
            look: Look::Auto,
            hides_sink: false,
            breakpoints: Vec::new(),
            room: [1140, 500],
            is_presenting: false,
        }
    }
}

/// A narrower view has its panes one under another.
const SIDE_BY_SIDE_PIXELS: u32 = 720;

impl Viewing {
    /// Each automaton whole, if it can be read on a wide slide.
    pub fn for_slides() -> Viewing {
        Viewing { room: [1500, 700], ..Viewing::default() }
    }

    /// The scale at which a picture's smallest text can still be read.
    pub fn reading_scale(is_narrow: bool, is_presenting: bool) -> f64 {
        match (is_narrow, is_presenting) {
            (true, _) => 0.5,
            (_, true) => 0.88,
            _ => 0.76,
        }
    }

    pub fn is_narrow(&self) -> bool {
        self.room[0] <= SIDE_BY_SIDE_PIXELS
    }

    /// How much of a scene can be read at once in a pane with this share of the width.
    pub fn readable(&self, share: f64) -> Point {
        let [width, height] = self.room.map(f64::from);
        let is_narrow = self.is_narrow();
        let pixels = if is_narrow { point(width, 290.0) } else { point(width * share, height) };
        (pixels - point(24.0, 64.0)) * (1.0 / Viewing::reading_scale(is_narrow, self.is_presenting))
    }
}

/// A way to show an automaton. Links and lessons carry it, so the names are a stored format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Look {
    /// One of the others, by size and density.
    #[default]
    Auto,
    Graph,
    /// The current state and its neighbours.
    Focus,
    Table,
}

/// A step that takes a search to find.
#[derive(Clone, Copy, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Goal {
    /// Where this node of the forest gets its state.
    Node(u32),
    /// The first step after which the forest can no longer be accepted.
    Fault,
}

/// Groups of states' names. A run's next state is one group of one.
pub type Groups = Vec<Vec<String>>;

pub struct Question {
    pub expected: Groups,
    /// For one who has it wrong. It does not give the answer away.
    pub clue: Rich,
}
