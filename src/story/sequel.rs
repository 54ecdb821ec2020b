//! Stories one after another, each a chapter.

use super::frame::{Chapter, Frame};
use super::{Story, Viewing};
use crate::base::error::Result;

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
