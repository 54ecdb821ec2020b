//! The frames of a story. The story is told once, and kept while the reader steps through it.

use super::Job;
use super::values::{is_soon_drawn, is_soon_laid_out};
use super::workshop::Workshop;
use crate::base::error::Result;
use crate::story::forests::trace::Trace;
use crate::story::frame::{Breakpoint, Frame};
use crate::story::slides::{self, beamer, page};
use crate::story::{Goal, Story, Viewing};
use crate::workbook::Document;
use crate::workbook::evaluation::stories::{Plot, Topic};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// The last story, by what it depends on.
#[derive(Default)]
pub struct Cache(Option<(u64, Rc<dyn Story>)>);

impl Workshop {
    fn story(&mut self, topic: &Topic) -> Result<Rc<dyn Story>> {
        let inputs = topic.inputs(self.evaluator.document());
        let story = match self.story.0.take().filter(|(known, _)| *known == inputs) {
            Some((_, story)) => story,
            None => self.evaluator.story(topic)?,
        };
        self.story.0 = Some((inputs, story.clone()));
        Ok(story)
    }
}

/// A short run of a drawn automaton whose picture is soon made. Its frames then need not cross from the worker.
fn is_quick(Topic { name, plot }: &Topic, document: &Document) -> bool {
    let (Plot::Run { forest, .. }, Some(block)) = (plot, document.block(name)) else { return false };
    let nodes = match &forest.trial {
        Some(text) => Some(text.len()),
        None if forest.name.is_empty() => Some(0),
        None => document.forest(&forest.name).map(|forest| forest.len()),
    };
    (is_soon_drawn(block) || is_soon_laid_out(block))
        && nodes.is_some_and(|nodes| Trace::is_quick(&block.automaton, nodes))
}

/// One frame.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Play {
    pub topic: Topic,
    pub step: usize,
    pub viewing: Viewing,
}

impl Job for Play {
    type Answer = Frame;

    fn inputs(&self, document: &Document) -> u64 {
        self.topic.inputs(document)
    }

    fn is_quick(&self, document: &Document) -> bool {
        is_quick(&self.topic, document)
    }

    fn run(&self, workshop: &mut Workshop) -> Result<Self::Answer> {
        workshop.story(&self.topic)?.show(self.step, &self.viewing)
    }
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Target {
    Goal(Goal),
    NextStop { from: usize, breakpoints: Vec<Breakpoint> },
}

/// The number of a step.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Seek {
    pub topic: Topic,
    pub target: Target,
}

impl Job for Seek {
    type Answer = usize;

    fn inputs(&self, document: &Document) -> u64 {
        self.topic.inputs(document)
    }

    fn is_quick(&self, document: &Document) -> bool {
        self.target != Target::Goal(Goal::Fault) && is_quick(&self.topic, document)
    }

    fn run(&self, workshop: &mut Workshop) -> Result<Self::Answer> {
        let story = workshop.story(&self.topic)?;
        match &self.target {
            Target::Goal(goal) => story.find(*goal, &mut workshop.evaluator.budget),
            Target::NextStop { from, breakpoints } => Ok(story.next_stop(*from, breakpoints)),
        }
    }
}

/// Whether the work that defines an object can be watched.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct HasSteps {
    pub object: String,
}

impl Job for HasSteps {
    type Answer = bool;

    fn inputs(&self, document: &Document) -> u64 {
        document.appearance(document.number_called(&self.object))
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        Ok(evaluator.has_steps(&self.object))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum SlideFormat {
    Beamer,
    Html,
}

/// The text of a file with all the frames.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Slides {
    pub topic: Topic,
    pub viewing: Viewing,
    pub format: SlideFormat,
}

impl Job for Slides {
    type Answer = String;

    fn inputs(&self, document: &Document) -> u64 {
        self.topic.inputs(document)
    }

    fn run(&self, workshop: &mut Workshop) -> Result<Self::Answer> {
        let slides = slides::of(workshop.story(&self.topic)?.as_ref(), &self.viewing)?;
        Ok(match self.format {
            SlideFormat::Beamer => beamer::document(&slides),
            SlideFormat::Html => page::document(&slides),
        })
    }
}
