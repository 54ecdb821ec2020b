//! The terms of the string modes: numbers, sums and differences, remainders, `min` and `max`.

use super::meaning::Reading;
use super::syntax::{Expression, Form};
use super::terms::Term;
use crate::base::error::{Error, Result, Span};
use crate::base::grouped;
use crate::logic::formula::{Formulas, Relation};
use crate::logic::strings::WordRelation;
use crate::logic::{Formula, Order, Variable};

/// An automaton counts up to a position, with a state for each.
const MAX_POSITION: i64 = 10_000;
/// A set moves, and a remainder is taken, by one at a time.
const MAX_STEPS: i64 = 100;

pub fn word(formulas: &mut Formulas, relation: WordRelation, variables: &[Variable]) -> Formula {
    formulas.relation(Relation::Word(relation), variables)
}

/// Of two positions.
pub fn less(formulas: &mut Formulas, [left, right]: [Variable; 2]) -> Formula {
    if left == right { Formula::FALSE } else { word(formulas, WordRelation::Less, &[left, right]) }
}

fn at_most(number: i64, most: i64, span: &Span) -> Result<u32> {
    if number > most {
        return Err(
            Error::limit(format!("This number is past the limit of {}.", grouped(most as u64))).or_at(span.clone())
        );
    }
    u32::try_from(number)
        .map_err(|_| Error::at(span.clone(), format!("This is {number}, but a position cannot be negative.")))
}

impl<'a> Reading<'a> {
    pub fn need_strings(&self, what: &str) -> Result<()> {
        let refusal = || Err(Error::new(format!("{what} is for strings. It needs the header `ws1s;` or `m2l-str;`.")));
        if self.program.is_on_strings { Ok(()) } else { refusal() }
    }

    pub fn need_trees(&self, what: &str) -> Result<()> {
        let refusal = || Err(Error::new(format!("{what} is for trees. It needs the header `ws2s;` or `m2l-tree;`.")));
        if self.program.is_on_strings { refusal() } else { Ok(()) }
    }

    /// Its value, if it has only numbers and constants in it.
    pub fn number(&self, expression: &Expression) -> Result<Option<i64>> {
        match &expression.form {
            Form::Number(number) => Ok(Some(*number)),
            Form::Name(name) if self.find(name.text).is_none() => Ok(self.constants.get(name.text).copied()),
            Form::Arithmetic(first, rest) => Ok(self
                .leading_number(first, rest)?
                .filter(|&(_, taken)| taken == rest.len())
                .map(|(number, _)| number)),
            _ => Ok(None),
        }
    }

    /// The number that a chain starts with, and how many of its later operands are part of that.
    fn leading_number(&self, first: &Expression, rest: &[(&str, Expression)]) -> Result<Option<(i64, usize)>> {
        let Some(mut value) = self.number(first)? else { return Ok(None) };
        for (taken, (sign, operand)) in rest.iter().enumerate() {
            let Some(number) = self.number(operand)?.filter(|_| *sign != "%") else { return Ok(Some((value, taken))) };
            let result = match *sign {
                "+" => value.checked_add(number),
                "-" => value.checked_sub(number),
                "*" => value.checked_mul(number),
                _ => value.checked_div(number),
            };
            let why = if number == 0 { "This divides by 0." } else { "The result is too large." };
            value = result.ok_or_else(|| Error::at(operand.span.clone(), why))?;
        }
        Ok(Some((value, rest.len())))
    }

    pub fn expect_number(&self, expression: &Expression) -> Result<i64> {
        self.number(expression)?.ok_or_else(|| {
            Error::at(
                expression.span.clone(),
                format!("Expected a number, but `{}` is none.", self.theory.excerpt(&expression.span)),
            )
        })
    }

    /// The one value that `relation` admits.
    fn fixed(&mut self, order: Order, relation: WordRelation) -> Term {
        let source = Term { order, ..self.joined(Formula::FALSE, &[]) };
        self.derived(source, (Some(Relation::Word(relation)), Formula::FALSE), |formulas, own| {
            word(formulas, relation, &[own])
        })
    }

    pub fn position(&mut self, number: i64, span: &Span) -> Result<Term> {
        self.need_strings("A number")?;
        Ok(self.fixed(Order::Node, WordRelation::Is(at_most(number, MAX_POSITION, span)?)))
    }

    /// `pconst`.
    pub fn spelled(&mut self, argument: &Expression) -> Result<Term> {
        self.need_strings("`pconst`")?;
        let number =
            u64::try_from(self.expect_number(argument)?).map_err(|_| Error::new("This number cannot be negative."))?;
        Ok(self.fixed(Order::Set, WordRelation::Spells(number)))
    }

    /// The term of this order that `relation` ties to `term`.
    pub fn image(&mut self, term: Term, order: Order, relation: WordRelation) -> Term {
        let (from, source) = self.named(term);
        let key = (Some(Relation::Word(relation)), source.test);
        self.derived(Term { order, ..source }, key, |formulas, to| word(formulas, relation, &[from, to]))
    }

    /// Below 0 it stops.
    fn lessened(&mut self, term: Term, by: u32) -> Term {
        let (from, source) = self.named(term);
        let key = (Some(Relation::Word(WordRelation::Below(by))), source.test);
        self.derived(source, key, |formulas, to| {
            let stops = [word(formulas, WordRelation::Below(by), &[from]), word(formulas, WordRelation::Is(0), &[to])];
            let cases = [word(formulas, WordRelation::Plus(by), &[to, from]), formulas.all(stops)];
            formulas.any(cases)
        })
    }

    fn shifted(&mut self, term: Term, by: i64, span: &Span) -> Result<Term> {
        let steps =
            at_most(by.saturating_abs(), if term.order == Order::Set { MAX_STEPS } else { MAX_POSITION }, span)?;
        let step = if by > 0 { WordRelation::Next } else { WordRelation::Previous };
        Ok(match term.order {
            Order::Node if by > 0 => self.image(term, Order::Node, WordRelation::Plus(steps)),
            Order::Node if by < 0 => self.lessened(term, steps),
            _ => (0..steps).fold(term, |term, _| self.image(term, Order::Set, step)),
        })
    }

    /// One step up or down, modulo another position. From a position past that, MONA goes to 0.
    fn turned(&mut self, term: Term, modulus: Term, is_up: bool) -> Term {
        let ((from, term), (bound, modulus)) = (self.named(term), self.named(modulus));
        let (near, far) = match is_up {
            true => (
                self.image(term.clone(), Order::Node, WordRelation::Plus(1)),
                self.fixed(Order::Node, WordRelation::Is(1)),
            ),
            false => (self.lessened(term.clone(), 1), self.lessened(modulus.clone(), 1)),
        };
        let ((next, near), (wrapped, far)) = (self.named(near), self.named(far));
        let source = Term { order: Order::Node, ..self.joined(Formula::FALSE, &[term, modulus, near, far]) };
        let key = (
            Some(Relation::Word(WordRelation::Plus(is_up.into()))),
            word(&mut self.theory.formulas, WordRelation::Less, &[from, bound]),
        );
        self.derived(source, key, |formulas, to| {
            let (steps, wraps) = if is_up {
                let wraps = [formulas.is_in(from, bound), less(formulas, [wrapped, bound])];
                (less(formulas, [next, bound]), formulas.all(wraps))
            } else {
                let is_first = word(formulas, WordRelation::Is(0), &[from]);
                let steps = [!is_first, !less(formulas, [bound, from])];
                (formulas.all(steps), is_first)
            };
            let cases = [
                vec![steps, formulas.is_in(to, next)],
                vec![wraps, formulas.is_in(to, wrapped)],
                vec![!steps, !wraps, word(formulas, WordRelation::Is(0), &[to])],
            ];
            let cases = cases.map(|case| formulas.all(case));
            formulas.any(cases)
        })
    }

    /// `n % q` as the number and the modulus.
    fn remainder(&self, expression: &'a Expression) -> Result<Option<(i64, &'a Expression<'a>)>> {
        let Form::Arithmetic(first, rest) = &expression.form else { return Ok(None) };
        let Some((("%", modulus), before)) = rest.split_last() else { return Ok(None) };
        let number = self.leading_number(first, before)?.filter(|&(_, taken)| taken == before.len());
        Ok(number.map(|(number, _)| (number, modulus)))
    }

    pub fn calculated(&mut self, first: &'a Expression, rest: &'a [(&str, Expression)], depth: usize) -> Result<Term> {
        self.need_strings("Arithmetic")?;
        let (mut term, rest) = match self.leading_number(first, rest)? {
            Some((number, taken)) => (
                self.position(
                    number,
                    &(first.span.start..rest[..taken].last().map_or(first, |last| &last.1).span.end),
                )?,
                &rest[taken..],
            ),
            None => (self.term(first, None, depth)?, rest),
        };
        for (sign, operand) in rest {
            let direction = match *sign {
                "+" => 1,
                "-" => -1,
                "%" => return Err(Error::new("A remainder follows a sum or a difference, as in p + 1 % q.")),
                _ => return Err(Error::new(format!("Only numbers take `{sign}`."))),
            };
            term = match self.remainder(operand)? {
                Some(_) if term.order == Order::Set => return Err(Error::new("Only a position has a remainder.")),
                Some((number, modulus)) => {
                    let modulus = self.term(modulus, Some(Order::Node), depth)?;
                    let steps = at_most(number.saturating_abs(), MAX_STEPS, &operand.span)?;
                    (0..steps).fold(term, |term, _| self.turned(term, modulus.clone(), number.signum() == direction))
                }
                None => self.shifted(term, self.expect_number(operand)?.saturating_mul(direction), &operand.span)?,
            };
        }
        Ok(term)
    }
}
