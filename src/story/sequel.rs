//! Stories one after another, each a chapter.

use super::frame::{Chapter, Frame};
use super::{Story, Viewing};
use crate::base::error::Result;
use crate::base::rich::Rich;

pub struct Sequel(pub Vec<(&'static str, Box<dyn Story>)>);

impl Story for Sequel {
    fn len(&self) -> usize {
        self.0.iter().map(|(_, part)| part.len()).sum()
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let mut chapters = Vec::new();
        let mut frame = Frame::default();
        let mut first_step = 0;
        for (title, part) in &self.0 {
            if (first_step..first_step + part.len()).contains(&step) {
                frame = part.frame(step - first_step, viewing)?;
            }
            chapters.push(Chapter { title: (*title).into(), first_step });
            first_step += part.len();
        }
        Ok(Frame { chapters: if chapters.len() > 1 { chapters } else { Vec::new() }, ..frame })
    }
}

/// A story, and its last frame once more with the answer that it leads to.
pub struct Concluded {
    pub story: Box<dyn Story>,
    pub answer: Rich,
}

impl Story for Concluded {
    fn len(&self) -> usize {
        self.story.len() + 1
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let frame = self.story.frame(step.min(self.story.last()), viewing)?;
        Ok(if step < self.story.len() { frame } else { Frame { sentences: vec![self.answer.clone().into()], ..frame } })
    }
}
