//! A question about substitutions, taken apart so that a form can edit it.

use crate::base::scanner::{as_word, quote};
use crate::workbook::syntax::comments::on_one_line;
use crate::workbook::syntax::document::Document;
use crate::workbook::syntax::expression::{Argument, Form};
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    /// Both sides, as expressions.
    pub sides: [String; 2],
    /// One of the choices of `compare_under`.
    pub relation: String,
    /// Whether σ is to be found, and not given.
    pub is_search: bool,
    /// Each variable, with the expression for its language. A search does not use that.
    pub variables: Vec<(String, String)>,
}

impl Document {
    /// The language that a new variable starts with.
    pub fn erasing(&self) -> String {
        format!("only({})", quote(self.known_labels.empty_forest()))
    }

    /// The statement's question, if it is one call with its labels and its relation in quotes.
    pub fn question(&self, statement: usize) -> Option<Question> {
        let Form::Call { operation, arguments } = &self.statements.get(statement)?.expression()?.form else {
            return None;
        };
        let source = |argument: &Argument| on_one_line(&self.text[argument.value.span.clone()]);
        let quoted = |argument: &Argument| match &argument.value.form {
            Form::Text(text) => Some(text.clone()),
            _ => None,
        };
        let (sides, rest) =
            arguments.split_first_chunk::<2>().filter(|(sides, _)| sides.iter().all(|side| side.name.is_none()))?;
        let (relation, variables): (String, Option<Vec<_>>) = match operation.as_str() {
            "compare_under" => {
                let values = rest.iter().skip(1).map(|value| Some((value.name.clone()?.0, source(value))));
                (quoted(rest.first()?)?, values.collect())
            }
            search @ ("solve_included" | "solve_equal") => (
                search["solve_".len()..].into(),
                rest.iter().map(|name| Some((quoted(name)?, self.erasing()))).collect(),
            ),
            _ => return None,
        };
        let is_search = operation != "compare_under";
        Some(Question { sides: sides.each_ref().map(source), relation, is_search, variables: variables? })
    }

    pub fn questions(&self) -> impl Iterator<Item = usize> {
        (0..self.statements.len()).filter(|&statement| self.question(statement).is_some())
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [left, right] = &self.sides;
        if self.is_search {
            write!(f, "solve_{}({left}, {right}", self.relation)?;
            self.variables.iter().try_for_each(|(name, _)| write!(f, ", {}", quote(name)))?;
        } else {
            write!(f, "compare_under({left}, {right}, {}", quote(&self.relation))?;
            self.variables.iter().try_for_each(|(name, value)| write!(f, ", {} = {value}", as_word(name)))?;
        }
        f.write_str(")")
    }
}
