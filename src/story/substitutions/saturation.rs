//! Saturation: the classes of a target that a language meets.

use crate::automaton::{Bunfa, HState, Language};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::rich::{Piece, Rich, rich};
use crate::draw::Key;
use crate::story::forests::building::{Operand, RESULT, computed, recording, size};
use crate::story::frame::Frame;
use crate::story::ledger::{self, headings, line, lit_if};
use crate::story::portrayal::{Marks, Portrayal};
use crate::story::{Story, Viewing, ending};
use crate::substitution::{self, Met};
use std::rc::Rc;

pub struct Saturation {
    value: Operand,
    target: String,
    classes: Vec<(Piece, bool)>,
    /// A state of the value's automaton, a class, and the smallest forest that has both.
    pairs: Vec<(HState, u32, Rich)>,
    skipped: usize,
    result: Portrayal,
}

impl Saturation {
    pub fn new(value: Operand, target: &Language, name: String, budget: &mut Budget) -> Result<Saturation> {
        let mut seen = recording();
        let result = substitution::saturation(&value.language, target, budget, &mut seen)?;
        let (mut classes, mut pairs) = (Vec::new(), Vec::new());
        for met in seen.steps {
            match met {
                Met::Classes(all) => classes = all,
                Met::Pair { row, class, forest } => pairs.push((row, class, forest)),
            }
        }
        let result = computed(RESULT, Rc::new(Bunfa::from(&result)));
        Ok(Saturation { value, target: name, classes, pairs, skipped: seen.skipped, result })
    }

    /// The first forest of the value that these steps find in the class.
    fn member(&self, class: u32, steps: usize) -> Option<&Rich> {
        let is_member =
            |(row, own, _): &&(HState, u32, Rich)| *own == class && self.value.portrayal.automaton.accepts(*row);
        self.pairs.iter().take(steps).find(is_member).map(|(.., forest)| forest)
    }

    fn sentence(&self, step: usize) -> Rich {
        let (value, target) = (&self.value.name, &self.target);
        let Some((row, class, forest)) = step.checked_sub(1).and_then(|last| self.pairs.get(last)) else {
            return match step {
                0 => format!("Forests that no context of {target} tells apart form a class. Which of its classes have a forest of {value}? Its automaton runs beside the classes to find out.").into(),
                _ => ending(self.skipped, format!("The result is the union of the classes that are met. Its minimal automaton has {}.", size(&self.result.automaton))),
            };
        };
        let automaton = &self.value.portrayal.automaton;
        let consequence = match self.member(*class, step - 1) {
            _ if !automaton.accepts(*row) => "That state does not accept.",
            Some(_) => "That state accepts, but the class is taken already.",
            None => "That state accepts, so the whole class is taken.",
        };
        rich!(
            forest,
            " has the state ",
            automaton.piece(*row),
            ", and lies in the class of ",
            &self.classes[*class as usize].0,
            ". ",
            consequence
        )
    }
}

impl Story for Saturation {
    fn len(&self) -> usize {
        self.pairs.len() + 2
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let current = step.checked_sub(1).and_then(|last| self.pairs.get(last));
        let focus = current.map(|&(_, class, _)| class as usize);
        let row = |class: usize| {
            let (name, is_in_target) = &self.classes[class];
            let member = self.member(class as u32, step).map_or(Rich::default(), |forest| rich!("✓ ", forest));
            line([name.into(), if *is_in_target { "yes" } else { "no" }.into(), member], lit_if(focus == Some(class)))
        };
        let columns = headings(["class", &format!("in {}", self.target), "taken, since it has"]);
        let classes = ledger::pane(
            format!("The classes of {}", self.target),
            columns,
            self.classes.len(),
            focus.unwrap_or(0),
            &row,
        );
        let classes = ledger::noted(classes, "each by its smallest forest");
        let marks = Marks { keys: current.iter().map(|(row, ..)| Key::Node(row.0)).collect(), ..Marks::default() };
        let room = viewing.readable(0.5);
        let panes = match step == self.last() {
            true => [classes, self.result.pane(&marks, viewing, room)],
            false => [self.value.portrayal.pane(&marks, viewing, room), classes],
        };
        Ok(Frame::of(self.sentence(step), panes))
    }
}
