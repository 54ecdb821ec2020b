//! Turns a program into core formulas.
//!
//! In MONA a formula is neither true nor false where a restriction of a variable in it fails, and a quantifier passes
//! over such values. So each formula becomes two: where it is defined, and whether it holds there.

use super::program::Program;
use super::syntax::{Expression, UP, Variables};
use super::terms::Term;
use super::tokens::Token;
use super::{names, typed_guide, universes};
use crate::base::did_you_mean;
use crate::base::error::{Error, Result, Span};
use crate::guided::{Guide, Padding, Region};
use crate::logic::formula::Relation;
use crate::logic::strings::WordRelation;
use crate::logic::{Formula, Order, Part, Theory, Variable};
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Truth {
    pub holds: Formula,
    pub defined: Formula,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Meaning {
    Truth(Truth),
    Term(Term),
    Universe(Region),
}

pub struct Reading<'a> {
    pub theory: Theory,
    /// The spaces of each universe.
    pub regions: Vec<Region>,
    /// The spaces of each type.
    pub type_regions: Vec<Region>,
    pub constants: FxHashMap<&'a str, i64>,
    pub derived: FxHashMap<(Option<Relation>, Formula), (Variable, Formula)>,
    pub program: &'a Program<'a>,
    globals: FxHashMap<&'a str, Meaning>,
    /// The innermost last.
    pub locals: Vec<(&'a str, Meaning)>,
    pub predicates: FxHashMap<&'a str, usize>,
    /// The predicates that may be called here: this many of the first, so that none calls itself.
    pub visible: usize,
    pub calls: FxHashMap<(usize, Vec<Meaning>, bool, Vec<Variable>), Truth>,
    /// In `m2l-tree` and `m2l-str`, the test of `$`.
    skeleton: Option<Formula>,
    /// A default does not apply within itself.
    pub is_in_default: bool,
    /// The variables whose own `where` is being read. No default applies to them there.
    pub restricting: Vec<Variable>,
    /// Subformulas are listed where they are written, and not each time that they are unfolded.
    pub is_unfolding: bool,
}

/// Gives `theory` its guide. Returns the spaces of each universe, and of each type.
fn arrange(program: &Program, theory: &mut Theory) -> Result<[Vec<Region>; 2]> {
    let of_types = program.types.first().map(|own| &own.name).or(program.typed_universes.first().map(|[name, _]| name));
    let of_trees =
        of_types.or(program.universes.first().map(|(name, _)| name)).or(program.guide.first().map(|rule| &rule[0]));
    match (program.is_on_strings, of_trees) {
        (true, Some(name)) => Err(Error::at(
            name.span.clone(),
            "Guides, universes and types are for trees. They need the header `ws2s;`.",
        )),
        (true, None) => {
            theory.guide = Rc::new(Guide::of_strings());
            Ok([vec![Region::root()], Vec::new()])
        }
        _ if of_types.is_some() => typed_guide::arrange(program, theory),
        _ => Ok([universes::arrange(program, theory)?, Vec::new()]),
    }
}

/// Without `lists_parts`, the predicates are only checked for errors until they are called.
pub fn of(program: &Program, text: &str, lists_parts: bool) -> Result<Theory> {
    names::check(program)?;
    let mut theory = Theory::new(text, if program.is_on_strings { Padding::Trailing } else { Padding::Zeros });
    let [regions, type_regions] = arrange(program, &mut theory)?;
    let mut reading = Reading {
        theory,
        regions,
        type_regions,
        constants: FxHashMap::default(),
        derived: FxHashMap::default(),
        program,
        globals: FxHashMap::default(),
        locals: Vec::new(),
        predicates: program.predicates.iter().map(|predicate| predicate.name.text).zip(0..).collect(),
        visible: program.predicates.len(),
        calls: FxHashMap::default(),
        skeleton: None,
        is_in_default: false,
        restricting: Vec::new(),
        is_unfolding: false,
    };
    let (free, mut defined) = reading.declare_globals()?;
    reading.theory.assume(&defined);
    let known = (reading.calls.clone(), reading.derived.clone());
    reading.theory.formulas.is_sketch = !lists_parts;
    (0..program.predicates.len()).try_for_each(|number| reading.check(number))?;
    if std::mem::take(&mut reading.theory.formulas.is_sketch) {
        (reading.calls, reading.derived) = known;
        reading.theory.parts.clear();
    }
    let mut holds = Vec::new();
    for (keyword, expression) in &program.statements {
        let truth = reading.truth(expression, 0)?;
        match *keyword {
            "execute" => continue,
            "assert" => defined.push(truth.holds),
            _ => holds.push(truth.holds),
        }
        defined.push(truth.defined);
    }
    let mut theory = reading.theory;
    theory.predicates = program.predicates.iter().map(|own| (own.span.clone(), own.name.text.into())).collect();
    theory.formulas.origin = 0..text.len();
    let defined = theory.formulas.all(defined);
    let formula = theory.formulas.all(holds.into_iter().chain([defined]));
    theory.main = Part { span: 0..text.len(), formula, defined, free, prefix: None };
    Ok(theory)
}

impl Meaning {
    pub fn order(&self) -> Option<Order> {
        match self {
            Meaning::Truth(_) => Some(Order::Boolean),
            Meaning::Term(term) => Some(term.order),
            Meaning::Universe(_) => None,
        }
    }

    pub fn defined(&mut self) -> Option<&mut Formula> {
        match self {
            Meaning::Truth(Truth { defined, .. }) | Meaning::Term(Term { defined, .. }) => Some(defined),
            Meaning::Universe(_) => None,
        }
    }
}

pub fn noun(order: Option<Order>) -> &'static str {
    match order {
        Some(Order::Boolean) => "a formula",
        Some(Order::Node) => "a node",
        Some(Order::Set) => "a set",
        None => "a universe",
    }
}

impl<'a> Reading<'a> {
    /// The free variables, and their restrictions. Those hold for the whole program, so no occurrence repeats them.
    fn declare_globals(&mut self) -> Result<(Vec<Variable>, Vec<Formula>)> {
        let (program, mut free, mut defined) = (self.program, Vec::new(), Vec::new());
        for (name, value) in &program.constants {
            let number = self.expect_number(value)?;
            self.constants.insert(name.text, number);
        }
        let universes =
            program.universes.iter().map(|(name, _)| name).chain(program.typed_universes.iter().map(|[name, _]| name));
        for (name, region) in universes.zip(self.regions.clone()) {
            self.globals.insert(name.text, Meaning::Universe(region));
        }
        let dollar = Token { text: "$", span: 0..0 };
        if program.has_skeleton {
            let (variable, meaning) = self.declare(&dollar, Order::Set, self.region(&[])?);
            self.skeleton = Some(self.theory.formulas.member(variable));
            self.globals.insert(dollar.text, meaning);
            free.push(variable);
        }
        for Variables { order, universes, names, are_trees } in &program.variables {
            let region = self.region(universes)?;
            for (name, _) in names {
                let (variable, meaning) = self.declare(name, *order, region.clone());
                if let (true, Meaning::Term(set)) = (are_trees, &meaning) {
                    self.need_types("tree").map_err(|error| error.or_at(name.span.clone()))?;
                    defined.push(self.is_tree(set.clone()).holds);
                }
                self.globals.insert(name.text, meaning);
                free.push(variable);
            }
        }
        for (name, restriction) in program.variables.iter().flat_map(|variables| &variables.names) {
            defined.push(self.restriction(&self.look_up(name)?, restriction.as_ref(), 0)?);
        }
        if let Some(all) = self.all_positions(&dollar)? {
            let positions =
                free.iter().filter(|&&variable| self.theory.formulas.variable(variable).order != Order::Boolean);
            let mut inside: Vec<Term> =
                positions.copied().collect::<Vec<_>>().into_iter().map(|variable| self.term_of(variable)).collect();
            inside.push(match program.is_on_strings {
                true => self.image(all.clone(), Order::Set, WordRelation::Previous),
                false => self.stepped(all.clone(), &[UP])?,
            });
            for term in inside {
                let atom = self.theory.formulas.subset(term.test, all.test);
                defined.push(self.about(&[term, all.clone()], atom).holds);
            }
        }
        Ok((free, defined))
    }

    /// The positions of the string or tree, if the program names them.
    fn all_positions(&mut self, dollar: &Token) -> Result<Option<Term>> {
        let program = self.program;
        let term = |name: &Token, order: Order, refusal: &str| match self.look_up(name)? {
            Meaning::Term(term) if term.order == order => Ok(term),
            _ => Err(Error::at(name.span.clone(), refusal)),
        };
        if let Some(name) = &program.last_position {
            let last = term(name, Order::Node, "`lastpos` needs a position.")?;
            let first = self.need_strings("`lastpos`").and_then(|()| self.position(0, &name.span));
            return Ok(Some(self.interval(first.map_err(|error| error.or_at(name.span.clone()))?, last)));
        }
        let name = program.all_positions.as_ref().or(program.has_skeleton.then_some(dollar));
        name.map(|name| term(name, Order::Set, "`allpos` needs a set.")).transpose()
    }

    pub fn declare(&mut self, name: &Token, order: Order, region: Region) -> (Variable, Meaning) {
        // A Boolean is a bit of the topmost position, or of a string's first.
        let flag = if self.program.is_on_strings { Relation::Word(WordRelation::Flag) } else { Relation::Flag };
        let region = if order == Order::Boolean { Region::root() } else { region };
        let variable = self.theory.formulas.declare(name.text, order, region);
        let meaning = match order {
            Order::Boolean => Meaning::Truth(Truth {
                holds: self.theory.formulas.relation(flag, &[variable]),
                defined: Formula::TRUE,
            }),
            _ => Meaning::Term(self.term_of(variable)),
        };
        (variable, meaning)
    }

    /// What a variable's `where` demands, or else the default for its order.
    pub fn restriction(
        &mut self,
        variable: &Meaning,
        written: Option<&'a Expression>,
        depth: usize,
    ) -> Result<Formula> {
        let default = self.program.defaults.iter().find(|(order, ..)| Some(*order) == variable.order());
        let own = if let Meaning::Term(term) = variable { term.variable } else { None };
        let truth = match (written, default, self.skeleton, variable) {
            (Some(written), ..) => {
                let outer = self.restricting.len();
                self.restricting.extend(own);
                let truth = self.truth(written, depth)?;
                self.restricting.truncate(outer);
                truth
            }
            _ if self.is_in_default || own.is_some_and(|own| self.restricting.contains(&own)) => {
                return Ok(Formula::TRUE);
            }
            (_, Some((_, name, body)), ..) => {
                self.is_in_default = true;
                let truth =
                    self.unfolded(vec![(name.text, variable.clone())], self.program.predicates.len(), |reading| {
                        reading.truth(body, depth)
                    });
                self.is_in_default = false;
                truth?
            }
            (_, _, Some(skeleton), Meaning::Term(term)) => {
                return Ok(match term.variable.filter(|_| term.order == Order::Node) {
                    Some(node) => self.theory.formulas.at(node, skeleton),
                    None => self.theory.formulas.subset(term.test, skeleton),
                });
            }
            _ => return Ok(Formula::TRUE),
        };
        Ok(self.theory.formulas.all([truth.defined, truth.holds]))
    }

    /// Makes every later use of the local variable at `position` undefined unless `restriction` holds.
    pub fn restrict(&mut self, position: usize, restriction: Formula) {
        if let Some(defined) = self.locals[position].1.defined() {
            *defined = self.theory.formulas.all([*defined, restriction]);
        }
    }

    pub fn find(&self, name: &str) -> Option<&Meaning> {
        self.locals.iter().rfind(|(local, _)| *local == name).map(|(_, meaning)| meaning).or(self.globals.get(name))
    }

    pub fn look_up(&self, name: &Token) -> Result<Meaning> {
        self.find(name.text).cloned().ok_or_else(|| self.undeclared(name))
    }

    pub fn undeclared(&self, name: &Token) -> Error {
        let predicates = self.program.predicates.iter().map(|predicate| predicate.name.text);
        let hint = match predicates.clone().any(|predicate| predicate == name.text) {
            true => " A predicate can use only those before it.".into(),
            false => did_you_mean(
                name.text,
                self.locals.iter().map(|local| local.0).chain(self.globals.keys().copied()).chain(predicates),
            ),
        };
        Error::at(name.span.clone(), format!("{} is not declared.{hint}", name.text))
    }

    /// The spaces of these universes, variables and spaces; of none, those of every universe.
    pub fn region(&self, names: &[Token]) -> Result<Region> {
        let of_one = |name: &Token| match (
            self.find(name.text),
            self.theory.guide.names.iter().position(|space| space == name.text),
        ) {
            (Some(Meaning::Universe(region) | Meaning::Term(Term { region, .. })), _) => Ok(region.clone()),
            (_, Some(space)) if self.theory.hats.contains(space) => Ok(Region::default()),
            (_, Some(space)) => Ok(Region::from_iter([space])),
            (Some(_), _) => {
                Err(Error::at(name.span.clone(), format!("{} is a Boolean, which lies in no universe.", name.text)))
            }
            (None, _) => Err(self.undeclared(name)),
        };
        if names.is_empty() {
            return Ok(Region::union_of(&self.regions));
        }
        Ok(Region::union_of(&names.iter().map(of_one).collect::<Result<Vec<_>>>()?))
    }

    pub fn mismatch(&self, span: &Span, wanted: &str, found: &Meaning) -> Error {
        Error::at(
            span.clone(),
            format!("Expected {wanted}, but `{}` is {}.", self.theory.excerpt(span), noun(found.order())),
        )
    }

    pub fn of_order(&mut self, expression: &'a Expression, order: Option<Order>, depth: usize) -> Result<Meaning> {
        match self.meaning(expression, depth)? {
            meaning if meaning.order() == order => Ok(meaning),
            other => Err(self.mismatch(&expression.span, noun(order), &other)),
        }
    }

    pub fn note(&mut self, span: &Span, truth: Truth) {
        if !self.is_unfolding {
            let formula = self.theory.formulas.all([truth.defined, truth.holds]);
            // The automaton reads the variables of the restrictions too, even if the formula is false anyway.
            let both = self.theory.formulas.free(formula).iter().chain(self.theory.formulas.free(truth.defined));
            let mut free: Vec<_> = both.copied().collect();
            free.sort_unstable();
            free.dedup();
            self.theory.parts.push(Part { span: span.clone(), formula, defined: truth.defined, free, prefix: None });
        }
    }
}
