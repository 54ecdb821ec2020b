//! A story that ends in a verdict, with the caveats of that verdict.

use super::frame::{Breakpoint, Frame};
use super::{Goal, Question, Story, Viewing};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::notes::Notes;
use std::rc::Rc;

struct Qualified {
    story: Rc<dyn Story>,
    caveats: Notes,
}

pub fn qualified(story: Rc<dyn Story>, caveats: Notes) -> Rc<dyn Story> {
    if caveats.is_empty() { story } else { Rc::new(Qualified { story, caveats }) }
}

impl Story for Qualified {
    fn len(&self) -> usize {
        self.story.len()
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let mut frame = self.story.frame(step, viewing)?;
        if let Some(outcome) = &mut frame.outcome {
            self.caveats.append_to(&mut outcome.reason);
        }
        if step == self.last()
            && let Some(sentence) = frame.sentences.last_mut()
        {
            self.caveats.append_to(&mut sentence.text);
        }
        Ok(frame)
    }

    fn stops_at(&self, step: usize, breakpoint: Breakpoint) -> bool {
        self.story.stops_at(step, breakpoint)
    }

    fn find(&self, goal: Goal, budget: &mut Budget) -> Result<usize> {
        self.story.find(goal, budget)
    }

    fn question(&self, step: usize) -> Option<Question> {
        self.story.question(step)
    }
}
