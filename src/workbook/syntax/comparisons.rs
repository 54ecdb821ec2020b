//! Reads `A == B & C == D` as two comparisons.
//!
//! Between languages `&` and `|` bind more tightly than `==`, and between verdicts less. Which of the two a sign is
//! depends on its operands, so a chain is regrouped once their kinds are known.

use super::expression::{Expression, Form};
use crate::base::error::{Error, Result};

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Or,
    And,
    Equal,
    Sum,
    Intersection,
}

struct Sign {
    operation: &'static str,
    level: Level,
}

impl Sign {
    fn new(operation: &'static str) -> Sign {
        let level = match operation {
            "equal" => Level::Equal,
            "intersection" => Level::Intersection,
            _ => Level::Sum,
        };
        Sign { operation, level }
    }

    fn is_boolean(&self) -> bool {
        matches!(self.operation, "union" | "intersection")
    }

    fn join_verdicts(&mut self) {
        self.level = if self.operation == "union" { Level::Or } else { Level::And };
    }
}

/// Operands as they stand in the text, with a sign between each two.
#[derive(Default)]
struct Row<'a> {
    operands: Vec<&'a Expression>,
    signs: Vec<Sign>,
}

impl<'a> Row<'a> {
    fn add_chain(&mut self, first: &'a Expression, rest: &'a [(&'static str, Expression)]) {
        self.add(first);
        for (operation, operand) in rest {
            self.signs.push(Sign::new(operation));
            self.add(operand);
        }
    }

    fn add(&mut self, operand: &'a Expression) {
        match &operand.form {
            // The span of a chain in brackets starts before that of its first operand.
            Form::Chain(first, rest) if rest[0].0 != "concatenate" && first.span.start == operand.span.start => {
                self.add_chain(first, rest)
            }
            _ => self.operands.push(operand),
        }
    }

    /// A verdict is not compared, so between two `==` some sign must join verdicts.
    fn separate_comparisons(&mut self) -> Result<()> {
        let equals: Vec<usize> = (0..self.signs.len()).filter(|&at| self.signs[at].level == Level::Equal).collect();
        for pair in equals.windows(2) {
            let span = self.operands[pair[0] + 1].span.start..self.operands[pair[1]].span.end;
            let between = self.signs[pair[0] + 1..pair[1]].iter_mut();
            let mut candidates: Vec<&mut Sign> = between.filter(|sign| sign.is_boolean()).collect();
            match &mut candidates[..] {
                signs if signs.iter().any(|sign| sign.level < Level::Equal) => {}
                [only] => only.join_verdicts(),
                [] => return Err(Error::at(span, "`==` compares two values. For three, write A == B & B == C.")),
                _ => {
                    let advice = "Put each in brackets, as in (A == B & C) & (D == E).";
                    return Err(Error::at(span, format!("It is not clear where one comparison ends here. {advice}")));
                }
            }
        }
        Ok(())
    }
}

fn grouped(operands: &[&Expression], signs: &[Sign]) -> Expression {
    let Some(loosest) = signs.iter().map(|sign| sign.level).min() else { return operands[0].clone() };
    let mut ends: Vec<usize> = (0..signs.len()).filter(|&at| signs[at].level == loosest).collect();
    ends.push(signs.len());
    let part = |start: usize, end: usize| grouped(&operands[start..=end], &signs[start..end]);
    let rest = ends.windows(2).map(|pair| (signs[pair[0]].operation, part(pair[0] + 1, pair[1]))).collect();
    let span = operands[0].span.start..operands[signs.len()].span.end;
    Expression { form: Form::Chain(Box::new(part(0, ends[0])), rest), span }
}

/// The chain with its comparisons as operands of `&` and `|`. `None` if it is grouped as it should be.
///
/// `is_language` says whether those signs can combine an operand with another, as a set of forests or trees.
pub fn regrouped(chain: &Expression, is_language: impl Fn(&Expression) -> bool) -> Result<Option<Expression>> {
    let mut row = Row::default();
    match &chain.form {
        Form::Chain(first, rest) if rest[0].0 == "equal" => row.add_chain(first, rest),
        _ => return Ok(None),
    }
    for (sign, beside) in row.signs.iter_mut().zip(row.operands.windows(2)) {
        if sign.is_boolean() && !beside.iter().all(|operand| is_language(operand)) {
            sign.join_verdicts();
        }
    }
    row.separate_comparisons()?;
    let joins_verdicts = row.signs.iter().any(|sign| sign.level < Level::Equal);
    Ok(joins_verdicts.then(|| grouped(&row.operands, &row.signs)))
}
