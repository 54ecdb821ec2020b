//! Predicates and macros. Each call unfolds its body, once for each list of arguments.

use super::meaning::{Meaning, Reading, Truth};
use super::program::Predicate;
use super::syntax::{Expression, Form};
use super::tokens::Token;
use crate::base::counted;
use crate::base::error::{Error, Result};
use crate::logic::{Formula, Order};

impl<'a> Reading<'a> {
    /// Reads a predicate on variables of its own, so that its errors are found and its subformulas listed.
    pub fn check(&mut self, number: usize) -> Result<()> {
        let predicate = &self.program.predicates[number];
        for (order, name, _) in &predicate.parameters {
            let region = self.regions[0].clone();
            let meaning = match order {
                Some(order) => self.declare(name, *order, region).1,
                None => Meaning::Universe(region),
            };
            self.locals.push((name.text, meaning));
        }
        let visible = std::mem::replace(&mut self.visible, number);
        let truth = self.body(predicate, 0)?;
        self.note(&predicate.span, truth);
        self.locals.clear();
        self.visible = visible;
        Ok(())
    }

    /// The locals are its arguments.
    fn body(&mut self, predicate: &'a Predicate, depth: usize) -> Result<Truth> {
        for (position, (_, _, restriction)) in predicate.parameters.iter().enumerate() {
            let argument = self.locals[position].1.clone();
            // A default applies to a variable that is passed to a predicate, but not to another term, nor in a macro.
            let is_variable =
                matches!(&argument, Meaning::Term(term) if term.variable.is_some() && term.definitions.is_empty());
            if restriction.is_some() || is_variable && !predicate.is_macro {
                let restriction = self.restriction(&argument, restriction.as_ref(), depth)?;
                self.restrict(position, restriction);
            }
        }
        self.truth(&predicate.body, depth)
    }

    /// Reads text from elsewhere, which sees only `locals`, the globals and the first `visible` predicates.
    pub fn unfolded(
        &mut self,
        locals: Vec<(&'a str, Meaning)>,
        visible: usize,
        read: impl FnOnce(&mut Self) -> Result<Truth>,
    ) -> Result<Truth> {
        let outer = (std::mem::replace(&mut self.locals, locals), self.visible, self.is_unfolding);
        (self.visible, self.is_unfolding) = (visible, true);
        let truth = read(self);
        (self.locals, self.visible, self.is_unfolding) = outer;
        truth
    }

    pub fn called(&mut self, name: &Token, arguments: &'a [Expression], depth: usize) -> Result<Meaning> {
        let Some(&number) = self.predicates.get(name.text).filter(|&&number| number < self.visible) else {
            return self.of_types_or_strings(name, arguments, depth);
        };
        let predicate = &self.program.predicates[number];
        if arguments.len() != predicate.parameters.len() {
            let wanted = counted(predicate.parameters.len(), "argument");
            return Err(Error::new(format!("{} takes {wanted}, not {}.", name.text, arguments.len())));
        }
        let values = arguments
            .iter()
            .zip(&predicate.parameters)
            .map(|(argument, (order, ..))| self.of_order(argument, *order, depth));
        let key = (number, values.collect::<Result<Vec<_>>>()?, self.is_in_default, self.restricting.clone());
        if let Some(&known) = self.calls.get(&key) {
            return Ok(Meaning::Truth(known));
        }
        let locals = predicate.parameters.iter().map(|(_, name, _)| name.text).zip(key.1.iter().cloned()).collect();
        let mut truth = self.unfolded(locals, number, |reading| reading.body(predicate, depth))?;
        if !predicate.is_macro {
            truth = self.strictly(truth, key.1.iter().cloned());
        }
        Ok(Meaning::Truth(*self.calls.entry(key).or_insert(truth)))
    }

    #[inline(never)]
    fn of_types_or_strings(&mut self, name: &Token, arguments: &'a [Expression], depth: usize) -> Result<Meaning> {
        let meaning = match (name.text, arguments) {
            ("pconst", [number]) => Some(Meaning::Term(self.spelled(number)?)),
            ("pconst", _) => None,
            ("succ" | "tree_root", _) => {
                self.need_types(name.text)?;
                self.typed_term(name.text, arguments, depth)?.map(Meaning::Term)
            }
            ("tree" | "type" | "sometype" | "variant", _) => {
                self.need_types(name.text)?;
                self.typed_formula(name.text, arguments, depth)?.map(Meaning::Truth)
            }
            _ => Some(Meaning::Truth(self.built_in(name, arguments, depth)?)),
        };
        meaning.ok_or_else(|| Error::new(format!("{} has the wrong number of arguments.", name.text)))
    }

    fn built_in(&mut self, name: &Token, arguments: &'a [Expression], depth: usize) -> Result<Truth> {
        match (name.text, arguments) {
            ("export", [formula]) => self.truth(formula, depth),
            ("restrict", [formula]) => {
                let Truth { holds, defined } = self.truth(formula, depth)?;
                Ok(Truth { holds: Formula::TRUE, defined: self.theory.formulas.all([holds, defined]) })
            }
            ("empty", [set]) => {
                let set = self.term(set, Some(Order::Set), depth)?;
                let atom = self.theory.formulas.nowhere(set.test);
                Ok(self.about(&[set], atom))
            }
            ("in_state_space", [term, spaces @ ..]) if !spaces.is_empty() => {
                let space = |space: &Expression| {
                    let is_named = |known: &String| matches!(&space.form, Form::Name(name) if name.text == known);
                    let found = self.theory.guide.names.iter().position(is_named);
                    found.ok_or_else(|| Error::at(space.span.clone(), "The guide has no such state space."))
                };
                let region = spaces.iter().map(space).collect::<Result<_>>()?;
                let (term, within) = (self.term(term, None, depth)?, self.theory.formulas.within(&region));
                let atom = self.theory.formulas.subset(term.test, within);
                Ok(self.about(&[term], atom))
            }
            ("export" | "restrict" | "empty" | "in_state_space", _) => {
                Err(Error::new(format!("{} has the wrong number of arguments.", name.text)))
            }
            (text, _) if self.find(text).is_some() => {
                Err(Error::at(name.span.clone(), format!("{text} is no predicate.")))
            }
            _ => Err(self.undeclared(name)),
        }
    }
}
