//! Identities such as `vh = h+vh`, checked by trying every assignment.

use super::arithmetic::extended;
use super::{ActionKind, Failure, ForestAlgebra, Monoid, NamedMonoid};
use crate::automaton::{BySort, Sort};
use crate::base::budget::{Budget, allow_nesting};
use crate::base::error::{Error, Result};
use crate::base::grouped;
use crate::base::interner::Interner;
use crate::base::scanner::Scanner;
use crate::forest::Forest;
use Sort::{Horizontal, Vertical};
use std::rc::Rc;

/// A term is a list of these in postfix order.
#[derive(Clone, Copy)]
enum Instruction {
    Variable(usize),
    Identity(Sort),
    Sum(Sort, Sort),
    /// A context, then what goes in its hole.
    Plug(Sort),
    /// `None` is ω.
    Power(Sort, Option<u64>),
}

pub struct Equation {
    text: String,
    sides: [Vec<Instruction>; 2],
    variables: Vec<(String, Sort)>,
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    variables: Interner<(String, Sort)>,
    program: Vec<Instruction>,
}

/// Reads equations with commas between them. `x = y = z` is two.
pub fn parse(text: &str) -> Result<Vec<Equation>> {
    let mut reader = Reader { scanner: Scanner::new(text), variables: Interner::default(), program: Vec::new() };
    let mut equations = Vec::new();
    loop {
        let mut start = reader.scanner.start();
        let sort = reader.sum(0)?;
        let mut left = std::mem::take(&mut reader.program);
        reader.scanner.expect("=", "between the two sides")?;
        loop {
            let middle = reader.scanner.start();
            if reader.sum(0)? != sort {
                return Err(Error::at(
                    start..reader.scanner.at,
                    "One side is a forest and the other a context. Variables f, g, h and k are forests.",
                ));
            }
            let right = std::mem::take(&mut reader.program);
            let text = text[start..reader.scanner.at].trim().into();
            equations.push(Equation { text, sides: [left, right.clone()], variables: reader.variables.to_vec() });
            (start, left) = (middle, right);
            if !reader.scanner.eat("=") {
                break;
            }
        }
        reader.variables = Interner::default();
        if !reader.scanner.eat_any(&[",", ";"]) {
            return reader.scanner.expect_line_end().map(|()| equations);
        }
    }
}

impl Reader<'_> {
    fn sum(&mut self, depth: usize) -> Result<Sort> {
        let start = self.scanner.start();
        let mut sort = self.product(depth)?;
        while self.scanner.eat("+") {
            let next = self.product(depth)?;
            if (sort, next) == (Vertical, Vertical) {
                return Err(Error::at(
                    start..self.scanner.at,
                    "Two contexts cannot be added: that would have two holes.",
                ));
            }
            self.program.push(Instruction::Sum(sort, next));
            sort = sort.max(next);
        }
        Ok(sort)
    }

    fn product(&mut self, depth: usize) -> Result<Sort> {
        let start = self.scanner.start();
        let mut sort = self.power(depth)?;
        while self.scanner.eat_any(&["·", "∘", "."])
            || self.scanner.peek().is_some_and(|c| c.is_ascii_alphanumeric() || "(*".contains(c))
        {
            if sort == Horizontal {
                return Err(Error::at(
                    start..self.scanner.at,
                    "A forest has no hole to put something in. Variables f, g, h and k are forests.",
                ));
            }
            sort = self.power(depth)?;
            self.program.push(Instruction::Plug(sort));
        }
        Ok(sort)
    }

    fn power(&mut self, depth: usize) -> Result<Sort> {
        let sort = self.atom(depth)?;
        loop {
            let exponent = if self.scanner.eat_any(&["ω", "^ω", "^omega", "^w"]) {
                None
            } else if self.scanner.eat("^") {
                let (start, exponent) = (self.scanner.start(), self.scanner.integer("a number or ω")?);
                let negative =
                    |_| Error::at(start..self.scanner.at, "An exponent is not negative: there are no inverses.");
                Some(u64::try_from(exponent).map_err(negative)?)
            } else {
                return Ok(sort);
            };
            self.program.push(Instruction::Power(sort, exponent));
        }
    }

    fn atom(&mut self, depth: usize) -> Result<Sort> {
        let start = self.scanner.start();
        let (instruction, sort) = match self.scanner.peek() {
            Some('(') => {
                allow_nesting(depth + 1, "The identity", start..start + 1)?;
                self.scanner.at += 1;
                let sort = self.sum(depth + 1)?;
                return self.scanner.expect(")", "to close the bracket").map(|()| sort);
            }
            Some('0') => (Instruction::Identity(Horizontal), Horizontal),
            Some('1' | '*') => (Instruction::Identity(Vertical), Vertical),
            Some(letter) if letter.is_ascii_alphabetic() => {
                let digits = self.scanner.rest()[1..].bytes().take_while(u8::is_ascii_digit).count();
                let (name, sort) = (
                    self.scanner.rest()[..=digits].to_owned(),
                    if "fghk".contains(letter) { Horizontal } else { Vertical },
                );
                self.scanner.at += digits;
                (Instruction::Variable(self.variables.intern(&(name, sort)) as usize), sort)
            }
            _ => return Err(self.scanner.expected("a variable, 0, 1 or `(`")),
        };
        self.scanner.at += 1;
        self.program.push(instruction);
        Ok(sort)
    }
}

/// The algebra's tables. V and the insertions are left out if the equation has no context in it.
struct Arithmetic {
    monoids: BySort<Rc<NamedMonoid>>,
    /// For each element of H, its left and its right insertion in V.
    insertions: [Vec<u32>; 2],
}

impl Arithmetic {
    fn new(algebra: &ForestAlgebra, needs_vertical: bool, budget: &mut Budget) -> Result<Arithmetic> {
        let horizontal = algebra.horizontal.monoid.clone();
        if !needs_vertical {
            return Ok(Arithmetic { monoids: BySort::from_fn(|_| horizontal.clone()), insertions: Default::default() });
        }
        let vertical = algebra.vertical(budget)?;
        let of_generators = |kind: ActionKind| -> Vec<u32> {
            let actions = algebra.horizontal.actions.iter().filter(|action| action.kind == kind);
            actions.map(|action| vertical.monoid.find(&action.images).unwrap_or(0)).collect()
        };
        let (left, right) = (of_generators(ActionKind::LeftInsertion), of_generators(ActionKind::RightInsertion));
        // Right insertions compose in the mirror order.
        let mut mirrored = vec![0];
        for (prefix, last) in horizontal.monoid.elements().skip(1).map(|element| horizontal.monoid.split_last(element))
        {
            mirrored.push(vertical.monoid.product(right[last], mirrored[prefix as usize]));
        }
        let insertions = [extended(&horizontal.monoid, &vertical.monoid, &left), mirrored];
        Ok(Arithmetic { monoids: BySort { horizontal, vertical }, insertions })
    }

    fn monoid(&self, sort: Sort) -> &Monoid {
        &self.monoids[sort].monoid
    }

    fn step(&self, instruction: Instruction, values: &[u32], stack: &mut Vec<u32>) {
        let mut pop = || stack.pop().unwrap_or(0);
        let result = match instruction {
            Instruction::Variable(variable) => values[variable],
            Instruction::Identity(_) => 0,
            Instruction::Power(sort, None) => self.monoid(sort).idempotent_power(pop()).0,
            Instruction::Power(sort, Some(exponent)) => self.monoid(sort).power(pop(), exponent),
            Instruction::Sum(..) | Instruction::Plug(_) => match (pop(), pop(), instruction) {
                (right, left, Instruction::Sum(Horizontal, Horizontal)) => self.monoid(Horizontal).product(left, right),
                (right, left, Instruction::Sum(Horizontal, _)) => {
                    self.monoid(Vertical).product(self.insertions[0][left as usize], right)
                }
                (right, left, Instruction::Sum(..)) => {
                    self.monoid(Vertical).product(self.insertions[1][right as usize], left)
                }
                (right, left, Instruction::Plug(Horizontal)) => self.monoid(Vertical).apply(left, right),
                (right, left, _) => self.monoid(Vertical).product(left, right),
            },
        };
        stack.push(result);
    }

    fn value(&self, term: &[Instruction], values: &[u32], stack: &mut Vec<u32>) -> u32 {
        term.iter().for_each(|&instruction| self.step(instruction, values, stack));
        stack.pop().unwrap_or(0)
    }

    /// The term with these forests and contexts for its variables, unless that is huge.
    fn spelled_out(&self, term: &[Instruction], values: &[u32], names: &[(String, Option<Forest>)]) -> Option<Forest> {
        let (mut elements, mut forests) = (Vec::new(), Vec::<Forest>::new());
        for &instruction in term {
            let forest = match instruction {
                Instruction::Variable(variable) => names[variable].1.clone()?,
                Instruction::Identity(sort) => {
                    if sort == Vertical {
                        Forest::hole_alone()
                    } else {
                        Forest::default()
                    }
                }
                Instruction::Power(sort, exponent) => repeated(
                    &forests.pop()?,
                    exponent.unwrap_or(self.monoid(sort).idempotent_power(*elements.last()?).1),
                )?,
                Instruction::Sum(..) => {
                    forests.pop().zip(forests.pop()).and_then(|(right, left)| left.concatenate(&right).ok())?
                }
                Instruction::Plug(_) => {
                    forests.pop().zip(forests.pop()).and_then(|(inner, outer)| outer.plug(&inner).ok())?
                }
            };
            forests.push(forest);
            self.step(instruction, values, &mut elements);
        }
        forests.pop()
    }
}

/// A forest side by side with itself, or a context inside itself, unless that is huge.
pub fn repeated(base: &Forest, times: u64) -> Option<Forest> {
    let is_context = base.hole().is_some();
    let start = if is_context { Forest::hole_alone() } else { Forest::default() };
    (times.saturating_mul(base.len().max(1) as u64) <= 2000).then_some(())?;
    (0..times).try_fold(start, |all, _| if is_context { all.plug(base) } else { all.concatenate(base) }.ok())
}

pub fn first_failure(equations: &[Equation], algebra: &ForestAlgebra, budget: &mut Budget) -> Result<Option<Failure>> {
    equations.iter().find_map(|equation| equation.counterexample(algebra, budget).transpose()).transpose()
}

impl Equation {
    /// The first assignment for which the sides differ.
    fn counterexample(&self, algebra: &ForestAlgebra, budget: &mut Budget) -> Result<Option<Failure>> {
        let has_context = self.variables.iter().any(|&(_, sort)| sort == Vertical)
            || self.sides.iter().flatten().any(|step| matches!(step, Instruction::Identity(Vertical)));
        let arithmetic = Arithmetic::new(algebra, has_context, budget)?;
        let sizes: Vec<u32> = self.variables.iter().map(|&(_, sort)| arithmetic.monoid(sort).len() as u32).collect();
        let (mut values, mut stack) = (vec![0; sizes.len()], Vec::new());
        for tried in 0..budget.limits().cells {
            if arithmetic.value(&self.sides[0], &values, &mut stack)
                != arithmetic.value(&self.sides[1], &values, &mut stack)
            {
                let name = |((name, sort), &value): (&(String, Sort), &u32)| {
                    (name.clone(), arithmetic.monoids[*sort].representative(value))
                };
                let names: Vec<_> = self.variables.iter().zip(&values).map(name).collect();
                let sides = self.sides.each_ref().map(|side| arithmetic.spelled_out(side, &values, &names));
                return Ok(Some(algebra.horizontal.failure(&self.text, &names, sides, budget)));
            }
            let Some(next) = (0..values.len()).find(|&variable| values[variable] + 1 < sizes[variable]) else {
                return Ok(None);
            };
            values[next] += 1;
            values[..next].fill(0);
            budget.tick(8 * self.sides[0].len(), "assignments tried", tried as usize);
        }
        Err(Error::limit(format!(
            "{} holds for the first {} assignments, which is the limit on table cells.",
            self.text,
            grouped(budget.limits().cells)
        )))
    }
}
