//! One forest on two automata.

use super::run::Run;
use crate::base::error::Result;
use crate::story::frame::{Column, Frame, Sentence};
use crate::story::{Story, Viewing};

/// Each run with its automaton's name.
pub struct SideBySide(pub [(String, Run); 2]);

impl Story for SideBySide {
    fn len(&self) -> usize {
        self.0[0].1.len().max(self.0[1].1.len())
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let mut room = viewing.readable(0.5);
        room.y /= 2.0;
        let mut frame = Frame::default();
        for (name, run) in &self.0 {
            let step = step.min(run.last());
            let panes = vec![run.forest_pane(step, viewing), run.automaton_pane(step, viewing, room)];
            frame.columns.push(Column { share: 1.0, panes, strip: None });
            frame.sentences.push(Sentence { subject: Some(name.clone()), ..run.sentence(step) });
        }
        Ok(frame)
    }
}
