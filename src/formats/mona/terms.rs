//! Terms: nodes and sets of nodes. A step such as `p.0` is a new variable with a formula that defines it.

use super::meaning::{Reading, Truth};
use super::numbers::less;
use super::syntax::{Expression, UP};
use super::tokens::Token;
use crate::base::error::{Error, Result};
use crate::guided::Region;
use crate::guided::bdd::MAX_TRACKS;
use crate::logic::formula::{Formulas, Relation};
use crate::logic::{Formula, Order, Variable};

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Term {
    pub order: Order,
    /// Whether a position is in it.
    pub test: Formula,
    /// The variable that holds just it. Every node has one.
    pub variable: Option<Variable>,
    pub region: Region,
    pub definitions: Vec<(Variable, Formula)>,
    /// The restrictions of the variables in it.
    pub defined: Formula,
}

const BELOW: Relation = Relation::Reaches { first: [true; 2], then: [true; 2] };

fn below(formulas: &mut Formulas, pair: [Variable; 2], is_on_strings: bool) -> Formula {
    if is_on_strings { less(formulas, pair) } else { formulas.relation(BELOW, &pair) }
}

fn at_or_below(formulas: &mut Formulas, pair: [Variable; 2], is_on_strings: bool) -> Formula {
    if is_on_strings {
        return !less(formulas, [pair[1], pair[0]]);
    }
    let cases = [formulas.is_in(pair[0], pair[1]), formulas.relation(BELOW, &pair)];
    formulas.any(cases)
}

impl<'a> Reading<'a> {
    pub fn term_of(&mut self, variable: Variable) -> Term {
        let formulas = &mut self.theory.formulas;
        let order = formulas.variable(variable).order;
        let region = formulas.variable(variable).region.clone();
        let test = formulas.member(variable);
        Term { order, test, variable: Some(variable), region, definitions: Vec::new(), defined: Formula::TRUE }
    }

    /// The set with this test, which is made of `terms`. One that is made of none, as `{}` is, belongs to every universe.
    pub fn joined(&mut self, test: Formula, terms: &[Term]) -> Term {
        let mut definitions: Vec<_> = terms.iter().flat_map(|term| term.definitions.iter().copied()).collect();
        definitions.sort_unstable();
        definitions.dedup();
        let region = match terms {
            [] => Region::union_of(&self.regions),
            _ => Region::union_of(terms.iter().map(|term| &term.region)),
        };
        let defined = self.theory.formulas.all(terms.iter().map(|term| term.defined));
        Term { order: Order::Set, test, variable: None, region, definitions, defined }
    }

    /// A variable that `define` ties to `source`. The same `key` gives the same variable, so equal terms stay equal.
    pub fn derived(
        &mut self,
        source: Term,
        key: (Option<Relation>, Formula),
        define: impl FnOnce(&mut Formulas, Variable) -> Formula,
    ) -> Term {
        let region = Region::union_of(self.regions.iter().filter(|universe| universe.meets(&source.region)));
        let formulas = &mut self.theory.formulas;
        let definition = *self.derived.entry(key).or_insert_with(|| {
            let variable = formulas.declare("", source.order, region);
            (variable, define(formulas, variable))
        });
        let mut definitions = source.definitions;
        definitions.push(definition);
        Term { definitions, defined: source.defined, ..self.term_of(definition.0) }
    }

    pub fn named(&mut self, term: Term) -> (Variable, Term) {
        let test = term.test;
        let term = match term.variable {
            Some(variable) => return (variable, term),
            None => self.derived(term, (None, test), |formulas, name| {
                let member = formulas.member(name);
                formulas.same_set(member, test)
            }),
        };
        self.named(term)
    }

    pub fn stepped(&mut self, mut term: Term, steps: &[u8]) -> Result<Term> {
        if term.definitions.len() + steps.len() > MAX_TRACKS {
            return Err(Error::limit(format!("The term has more steps than the limit of {MAX_TRACKS}.")));
        }
        for &step in steps {
            let relation = if step == UP { Relation::Parents } else { Relation::Children(step.into()) };
            let (from, source) = self.named(term);
            let key = (Some(relation), source.test);
            term = self.derived(source, key, |formulas, to| formulas.relation(relation, &[from, to]));
        }
        Ok(term)
    }

    pub fn root(&mut self, universe: Option<&Token>) -> Result<Term> {
        self.need_trees("`root`")?;
        let region = self.region(universe.map_or(&[], std::slice::from_ref))?;
        let mut universes = self.regions.iter().filter(|universe| universe.meets(&region));
        let (Some(region), None) = (universes.next().cloned(), universes.next()) else {
            return Err(Error::new("There are several universes here. Name one, as in root(u)."));
        };
        let test = self.theory.formulas.within(&region);
        let source = Term { order: Order::Node, region, ..self.joined(test, &[]) };
        Ok(self.derived(source, (Some(Relation::AtRoots), test), |formulas, root| {
            formulas.relation(Relation::AtRoots, &[root])
        }))
    }

    pub fn listed(&mut self, members: &'a [(Expression, Option<Expression>)], depth: usize) -> Result<Term> {
        let mut terms = Vec::new();
        for (start, end) in members {
            let start = self.term(start, Some(Order::Node), depth)?;
            terms.push(match end {
                Some(end) => self.term(end, Some(Order::Node), depth).map(|end| self.interval(start, end))?,
                None => start,
            });
        }
        let test = self.theory.formulas.any(terms.iter().map(|term| term.test));
        Ok(self.joined(test, &terms))
    }

    pub fn interval(&mut self, start: Term, end: Term) -> Term {
        let ((first, start), (last, end)) = (self.named(start), self.named(end));
        let order = self.theory.formulas.relation(BELOW, &[first, last]);
        let source = self.joined(Formula::FALSE, &[start, end]);
        let node = self.theory.formulas.declare("", Order::Node, source.region.clone());
        let is_on_strings = self.program.is_on_strings;
        self.derived(source, (Some(BELOW), order), |formulas, set| {
            let bounds = [[first, node], [node, last]].map(|pair| at_or_below(formulas, pair, is_on_strings));
            let (is_between, is_member) = (formulas.all(bounds), formulas.is_in(node, set));
            let agree = formulas.iff(is_between, is_member);
            formulas.forall(&[node], agree)
        })
    }

    /// A member of `set` that lies below no other.
    pub fn top(&mut self, set: Term) -> Term {
        let (test, above) = (set.test, self.theory.formulas.declare("", Order::Node, set.region.clone()));
        self.derived(Term { order: Order::Node, ..set }, (Some(Relation::Single), test), |formulas, top| {
            let is_above = [formulas.at(above, test), formulas.relation(BELOW, &[above, top])];
            let is_above = formulas.all(is_above);
            let conditions = [formulas.at(top, test), !formulas.exists(&[above], is_above)];
            formulas.all(conditions)
        })
    }

    /// `union`, `inter` or `\`.
    pub fn combined(&mut self, sign: &str, terms: &[Term]) -> Term {
        let tests = terms.iter().enumerate().map(|(at, term)| term.test.negated_if(sign == "\\" && at > 0));
        let test = if sign == "union" { self.theory.formulas.any(tests) } else { self.theory.formulas.all(tests) };
        self.joined(test, terms)
    }

    /// What `atom` says of `terms`, with their own variables bound.
    pub fn about(&mut self, terms: &[Term], atom: Formula) -> Truth {
        let Term { definitions, defined, .. } = self.joined(Formula::FALSE, terms);
        let (variables, conjuncts): (Vec<Variable>, Vec<Formula>) = definitions.into_iter().unzip();
        let body = self.theory.formulas.all(conjuncts.into_iter().chain([atom]));
        Truth { holds: self.theory.formulas.exists(&variables, body), defined }
    }

    pub fn is_root(&mut self, node: Term, region: Region) -> Truth {
        let (variable, node) = self.named(node);
        let formulas = &mut self.theory.formulas;
        let within = formulas.within(&region);
        let conditions = [formulas.relation(Relation::AtRoots, &[variable]), formulas.at(variable, within)];
        let atom = formulas.all(conditions);
        self.about(&[node], atom)
    }

    pub fn related(&mut self, sign: &str, [left, right]: [Term; 2]) -> Truth {
        let formulas = &mut self.theory.formulas;
        let is_on_strings = self.program.is_on_strings;
        let atom = match (sign, left.variable.filter(|_| left.order == Order::Node), right.variable) {
            ("<", Some(left), Some(right)) | (">", Some(right), Some(left)) => {
                below(formulas, [left, right], is_on_strings)
            }
            ("<=", Some(left), Some(right)) | (">=", Some(right), Some(left)) => {
                at_or_below(formulas, [left, right], is_on_strings)
            }
            (_, Some(node), _) => formulas.at(node, right.test),
            ("sub", ..) => formulas.subset(left.test, right.test),
            _ => formulas.same_set(left.test, right.test),
        };
        self.about(&[left, right], atom.negated_if(sign == "~=" || sign == "notin"))
    }
}
