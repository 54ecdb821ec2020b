//! An expression as something to look at: its story, or one frame with its picture.

use super::evaluate::Evaluator;
use super::output;
use super::value::Value;
use crate::draw::automaton::Arrangement;
use crate::models::Told;
use crate::story::frame::{Column, Frame, Picture};
use crate::workbook::syntax::expression::Expression;
use std::rc::Rc;

impl Evaluator {
    pub fn illustration(&mut self, expression: &str) -> Told {
        let parsed = Expression::parse(expression)?;
        let name = parsed.name().unwrap_or("");
        let scene = match self.evaluate(&parsed)?.value {
            Value::Story(story) => return Ok(story),
            value => output::scene(&value, name, &self.arrangement(name), &self.budget)?,
        };
        let picture = Picture { scene: Rc::unwrap_or_clone(scene), ..Picture::default() };
        Ok(Rc::new(Frame { columns: vec![Column::of(1.0, picture.into())], ..Frame::default() }))
    }

    /// Where the user has placed the states of the statement with this name.
    pub fn arrangement(&self, name: &str) -> Arrangement {
        match self.document().block(name) {
            Some(block) => block.arrangement.clone(),
            None => Arrangement { named: self.document().places(name).into(), ..Arrangement::default() },
        }
    }
}
