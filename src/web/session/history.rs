//! Undo and redo. Every edit is a change of the workbook's text, so none can be missed.

use super::View;
use std::rc::Rc;

const MAX_STEPS: usize = 1000;
/// Keystrokes closer together than this many milliseconds are one step.
const PAUSE: f64 = 1000.0;

#[derive(Clone, Default)]
pub struct History {
    past: Rc<Vec<Step>>,
    future: Rc<Vec<Step>>,
    last_keystroke: Option<f64>,
}

/// Turns one text into another by replacing what lies between their common start and end.
#[derive(Clone)]
struct Step {
    same_start: usize,
    same_end: usize,
    middle: String,
    view: View,
}

impl Step {
    fn between(from: &str, to: &str, view: View) -> Step {
        let starts = from.bytes().zip(to.bytes());
        let same_start = to.floor_char_boundary(starts.take_while(|(one, other)| one == other).count());
        let ends = from[same_start..].bytes().rev().zip(to[same_start..].bytes().rev());
        let same_end =
            to.len() - to.ceil_char_boundary(to.len() - ends.take_while(|(one, other)| one == other).count());
        Step { same_start, same_end, middle: to[same_start..to.len() - same_end].into(), view }
    }

    fn apply(&self, text: &str) -> String {
        [&text[..self.same_start], &self.middle, &text[text.len() - self.same_end..]].concat()
    }
}

impl History {
    pub fn record(&mut self, old: &str, new: &str, view: &View, keystroke: Option<f64>) {
        let past = Rc::make_mut(&mut self.past);
        let goes_on = keystroke.zip(self.last_keystroke).is_some_and(|(now, last)| now - last < PAUSE);
        let step = match past.pop_if(|_| goes_on) {
            Some(earlier) => Step::between(new, &earlier.apply(old), earlier.view),
            None => Step::between(new, old, view.clone()),
        };
        past.push(step);
        past.drain(..past.len().saturating_sub(MAX_STEPS));
        (self.future, self.last_keystroke) = (Rc::default(), keystroke);
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// The earlier text, and the view in which it was edited.
    pub fn undo(&mut self, text: &str, view: &View) -> Option<(String, View)> {
        self.last_keystroke = None;
        travel(&mut self.past, &mut self.future, text, view)
    }

    pub fn redo(&mut self, text: &str, view: &View) -> Option<(String, View)> {
        travel(&mut self.future, &mut self.past, text, view)
    }
}

fn travel(from: &mut Rc<Vec<Step>>, to: &mut Rc<Vec<Step>>, text: &str, view: &View) -> Option<(String, View)> {
    let step = Rc::make_mut(from).pop()?;
    let reached = step.apply(text);
    Rc::make_mut(to).push(Step::between(&reached, text, view.clone()));
    Some((reached, step.view))
}
