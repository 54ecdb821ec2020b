//! The meaning of each form of expression.
//!
//! A browser's stack is small, so the functions that recurse are thin, and their work is kept out of line.

use super::meaning::{Meaning, Reading, Truth, noun};
use super::names::distinct;
use super::syntax::{Expression, Form, Variables};
use super::terms::Term;
use super::tokens::Token;
use crate::base::budget::allow_nesting;
use crate::base::error::{Error, Result, Span};
use crate::guided::Region;
use crate::guided::bdd::MAX_TRACKS;
use crate::logic::strings::WordRelation;
use crate::logic::{Formula, Order, Variable};

/// Calls, sets and restrictions take more of the stack, so each counts as this many levels.
const WEIGHT: usize = 6;

/// An operand, and its meaning.
type Operand<'a> = (&'a Expression<'a>, Meaning);

/// The variables that a quantifier or a `let` binds.
#[derive(Default)]
struct Bound {
    variables: Vec<Variable>,
    /// Of a `let`, that each equals its term.
    equations: Vec<Truth>,
}

impl<'a> Reading<'a> {
    pub fn meaning(&mut self, expression: &'a Expression, depth: usize) -> Result<Meaning> {
        self.enter(&expression.span, depth)?;
        let (outer, mut bound, mut operands) = (self.locals.len(), Bound::default(), Vec::new());
        let inner = match &expression.form {
            Form::Chain(_, operands) => &operands[..],
            Form::Not(inner) | Form::Steps(inner, _) | Form::IsRoot(inner, _) | Form::Extreme(_, inner) => {
                std::slice::from_ref(inner.as_ref())
            }
            Form::Quantified(_, _, body) | Form::Let(_, _, body) => {
                self.open_scope(expression, &mut bound, depth + 1)?;
                std::slice::from_ref(body.as_ref())
            }
            _ => return self.without_operands(expression, depth),
        };
        for operand in inner {
            operands.push((operand, self.meaning(operand, depth + 1)?));
        }
        self.assemble(expression, outer, &bound, operands)
    }

    #[inline(never)]
    fn enter(&mut self, span: &Span, depth: usize) -> Result<()> {
        // A level of the text, such as a quantifier over a chain, may be two here.
        allow_nesting(depth / 2, "With its predicates unfolded, the formula", span.clone())?;
        self.theory.formulas.working_on(span)
    }

    #[inline(never)]
    fn leave(&mut self, span: &Span, meaning: Result<Meaning>) -> Result<Meaning> {
        if let Ok(Meaning::Truth(truth)) = meaning {
            self.note(span, truth);
        }
        meaning.map_err(|error| error.or_at(span.clone()))
    }

    #[inline(never)]
    fn without_operands(&mut self, expression: &'a Expression, depth: usize) -> Result<Meaning> {
        let Expression { form, span } = expression;
        let meaning = match form {
            Form::Name(name) if self.find(name.text).is_some() => self.look_up(name),
            &Form::Number(number) => self.position(number, span).map(Meaning::Term),
            Form::Name(name) if self.constants.contains_key(name.text) => {
                self.position(self.constants[name.text], span).map(Meaning::Term)
            }
            Form::Name(name) => self.called(name, &[], depth + WEIGHT),
            Form::Call(name, arguments) => self.called(name, arguments, depth + WEIGHT),
            Form::Arithmetic(first, rest) => self.calculated(first, rest, depth + WEIGHT).map(Meaning::Term),
            Form::ConstantTree(top, name, variants) => {
                self.constant_tree(top, name, variants, depth + WEIGHT).map(Meaning::Term)
            }
            Form::Set(members) => self.listed(members, depth + WEIGHT).map(Meaning::Term),
            _ => return self.assemble(expression, self.locals.len(), &Bound::default(), Vec::new()),
        };
        self.leave(span, meaning)
    }

    #[inline(never)]
    fn open_scope(&mut self, expression: &'a Expression, bound: &mut Bound, depth: usize) -> Result<()> {
        match &expression.form {
            Form::Let(order, definitions, _) => {
                distinct(definitions.iter().map(|(name, _)| name))?;
                let mut values = Vec::new();
                for (name, value) in definitions {
                    values.push((name, self.of_order(value, Some(*order), depth + WEIGHT)?));
                }
                for (name, value) in values {
                    self.define(name, value, bound, depth)?;
                }
            }
            Form::Quantified(_, Variables { order, universes, names, .. }, _) => {
                distinct(names.iter().map(|(name, _)| name))?;
                let region = self.region(universes)?;
                for (name, restriction) in names {
                    bound.variables.push(self.bind(name, *order, &region, restriction.as_ref(), depth)?);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// As in MONA, `let1 x = t in φ` is `ex1 x: x = t & φ`, where the default restricts x in φ alone.
    #[inline(never)]
    fn define(&mut self, name: &Token<'a>, value: Meaning, bound: &mut Bound, depth: usize) -> Result<()> {
        let Meaning::Term(term) = value else {
            self.locals.push((name.text, value));
            return Ok(());
        };
        let variable = self.bind(name, term.order, &term.region, None, depth)?;
        let unrestricted = self.term_of(variable);
        bound.variables.push(variable);
        bound.equations.push(self.related("=", [unrestricted, term]));
        Ok(())
    }

    /// Adds a local variable, with its `where` or else the default.
    fn bind(
        &mut self,
        name: &Token<'a>,
        order: Order,
        region: &Region,
        restriction: Option<&'a Expression>,
        depth: usize,
    ) -> Result<Variable> {
        if self.locals.len() >= MAX_TRACKS {
            let message = format!("More variables are in scope than the limit of {MAX_TRACKS}.");
            return Err(Error::limit(message).or_at(name.span.clone()));
        }
        let (variable, meaning) = self.declare(name, order, region.clone());
        self.locals.push((name.text, meaning.clone()));
        let restriction = self.restriction(&meaning, restriction, depth + WEIGHT)?;
        self.restrict(self.locals.len() - 1, restriction);
        Ok(variable)
    }

    /// The meaning of `expression` from those of its operands. It ends the scope of the locals from `outer` on.
    #[inline(never)]
    fn assemble(
        &mut self,
        expression: &Expression,
        outer: usize,
        bound: &Bound,
        operands: Vec<Operand>,
    ) -> Result<Meaning> {
        self.theory.formulas.origin = expression.span.clone();
        let locals = self.locals.split_off(outer);
        let mut meaning = || {
            Ok(Meaning::Truth(match &expression.form {
                Form::Root(universe) => return self.root(universe.as_ref()).map(Meaning::Term),
                &Form::Extreme(which, _) => {
                    self.need_strings(&format!("`{which}`"))?;
                    let relation = if which == "min" { WordRelation::Least } else { WordRelation::Greatest };
                    return Ok(Meaning::Term(self.image(
                        self.as_term(&operands[0], Some(Order::Set))?,
                        Order::Node,
                        relation,
                    )));
                }
                Form::Steps(_, steps) => {
                    self.need_trees("A step such as `.0`")?;
                    return self.stepped(self.as_term(&operands[0], None)?, steps).map(Meaning::Term);
                }
                Form::Chain(sign @ ("union" | "inter" | "\\"), _) => {
                    let terms = operands.iter().map(|operand| self.as_term(operand, Some(Order::Set)));
                    return Ok(Meaning::Term(self.combined(sign, &terms.collect::<Result<Vec<_>>>()?)));
                }
                Form::Chain(sign @ ("&" | "|" | "=>" | "<=>"), _) => self.connected(
                    sign,
                    &operands.iter().map(|operand| self.as_truth(operand)).collect::<Result<Vec<_>>>()?,
                ),
                Form::Chain(sign, _) => self.related(sign, self.related_terms(sign, &operands)?),
                Form::IsRoot(_, universes) => {
                    self.need_trees("`root`")?;
                    self.is_root(self.as_term(&operands[0], Some(Order::Node))?, self.region(universes)?)
                }
                Form::Not(_) => self.as_truth(&operands[0]).map(|truth| Truth { holds: !truth.holds, ..truth })?,
                Form::Quantified(is_existential, ..) => {
                    self.quantified(*is_existential, &bound.variables, self.as_truth(&operands[0])?)
                }
                Form::Let(Order::Boolean, ..) => {
                    self.strictly(self.as_truth(&operands[0])?, locals.iter().map(|(_, value)| value.clone()))
                }
                Form::Let(..) => {
                    let conjuncts = [&bound.equations[..], &[self.as_truth(&operands[0])?]].concat();
                    let body = self.connected("&", &conjuncts);
                    self.quantified(true, &bound.variables, body)
                }
                form => Truth {
                    holds: Formula::FALSE.negated_if(matches!(form, Form::Constant(true))),
                    defined: Formula::TRUE,
                },
            }))
        };
        let meaning = meaning();
        self.leave(&expression.span, meaning)
    }

    fn as_truth(&self, (expression, meaning): &Operand) -> Result<Truth> {
        if let Meaning::Truth(truth) = meaning {
            Ok(*truth)
        } else {
            Err(self.mismatch(&expression.span, "a formula", meaning))
        }
    }

    fn as_term(&self, (expression, meaning): &Operand, order: Option<Order>) -> Result<Term> {
        match meaning {
            Meaning::Term(term) if order.is_none_or(|order| order == term.order) => Ok(term.clone()),
            _ => Err(self.mismatch(
                &expression.span,
                if order.is_some() { noun(order) } else { "a node or a set" },
                meaning,
            )),
        }
    }

    pub fn truth(&mut self, expression: &'a Expression, depth: usize) -> Result<Truth> {
        self.meaning(expression, depth).and_then(|meaning| self.as_truth(&(expression, meaning)))
    }

    pub fn term(&mut self, expression: &'a Expression, order: Option<Order>, depth: usize) -> Result<Term> {
        self.meaning(expression, depth).and_then(|meaning| self.as_term(&(expression, meaning), order))
    }

    fn related_terms(&self, sign: &str, operands: &[Operand]) -> Result<[Term; 2]> {
        let order = match sign {
            "=" | "~=" => None,
            "sub" => Some(Order::Set),
            _ => Some(Order::Node),
        };
        let left = self.as_term(&operands[0], order)?;
        let right = self.as_term(&operands[1], Some(if sign.ends_with("in") { Order::Set } else { left.order }))?;
        Ok([left, right])
    }

    /// `truth`, defined only where all `values` are, whether or not it uses them.
    pub fn strictly(&mut self, truth: Truth, values: impl Iterator<Item = Meaning>) -> Truth {
        let defined = values.filter_map(|mut value| value.defined().copied());
        Truth { defined: self.theory.formulas.all(defined.chain([truth.defined])), ..truth }
    }

    fn connected(&mut self, sign: &str, truths: &[Truth]) -> Truth {
        let formulas = &mut self.theory.formulas;
        let is_premise = |at: usize| sign == "=>" && at + 1 < truths.len();
        let signed = truths.iter().enumerate().map(|(at, truth)| truth.holds.negated_if(is_premise(at)));
        let holds = match sign {
            "&" => formulas.all(signed),
            "<=>" => signed.fold(Formula::TRUE, |left, right| formulas.iff(left, right)),
            _ => formulas.any(signed),
        };
        Truth { holds, defined: formulas.all(truths.iter().map(|truth| truth.defined)) }
    }

    fn quantified(&mut self, is_existential: bool, variables: &[Variable], Truth { holds, defined }: Truth) -> Truth {
        let formulas = &mut self.theory.formulas;
        let mut conjuncts = formulas.conjuncts(defined);
        conjuncts.retain(|&conjunct| variables.iter().any(|&variable| formulas.mentions(conjunct, variable)));
        let body = formulas.all(conjuncts.into_iter().chain([holds.negated_if(!is_existential)]));
        let holds = formulas.exists(variables, body).negated_if(!is_existential);
        Truth { holds, defined: formulas.exists(variables, defined) }
    }
}
