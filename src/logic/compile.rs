//! From a core formula to its minimal automaton. Formulas that differ only in their variables' names share one.

use super::formula::{Formula, Kind, Order, Region, Relation, Variable};
use super::theory::Theory;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::interner::Interner;
use crate::base::observer::Observer;
use crate::guided::bdd::MAX_TRACKS;
use crate::guided::plain::label_tracks;
use crate::guided::product::Connective;
use crate::guided::{Gta, Track};
use rustc_hash::FxHashMap;

/// The next factor of a long conjunction is chosen among this many of the smallest.
const CANDIDATES: usize = 64;
/// A product with fewer states is not worth narrowing.
const SMALL: usize = 12;

/// A form with its variables replaced by their positions.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Shape {
    kind: Kind,
    variables: Vec<(Track, Region, Order)>,
    /// Each one's shape, whether it is negated, and the positions of its free variables.
    operands: Vec<(u32, bool, Vec<Track>)>,
}

#[derive(Default)]
pub(super) struct Compiled {
    shapes: Interner<Shape>,
    of_form: Vec<u32>,
    /// By shape. The tracks are those of the form's free variables, in order.
    automata: FxHashMap<u32, Gta>,
    bytes: u64,
}

/// What an observer of the compiler sees.
pub enum Compilation {
    /// A product or a projection on the way to the next automaton had so many states, and then so many.
    Minimized([usize; 2]),
    Built(Formula),
}

fn minimized(automaton: Gta, budget: &mut Budget, observer: &mut impl Observer<Compilation>) -> Gta {
    let before = automaton.states();
    let minimal = automaton.minimized(budget);
    observer.see(|| Compilation::Minimized([before, minimal.states()]));
    minimal
}

fn position(variable: Variable, among: &[Variable]) -> Track {
    among.partition_point(|&other| other < variable) as Track
}

impl Theory {
    /// The variables' tracks follow the label's.
    pub fn first_variable_track(&self) -> Track {
        label_tracks(&self.alphabet).len() as Track
    }

    pub(super) fn track(&self, variable: Variable, among: &[Variable]) -> Track {
        self.first_variable_track() + position(variable, among)
    }

    /// The variables of the automata that are combined for this form: for a quantifier, the bound one too.
    fn scope(&self, formula: Formula) -> &[Variable] {
        let form = self.formulas.form(formula);
        self.formulas.free(if form.kind == Kind::Exists { form.operands[0] } else { formula })
    }

    fn find_shapes(&mut self) {
        for formula in self.formulas.iter().skip(self.compiled.of_form.len()) {
            let (form, scope) = (self.formulas.form(formula), self.scope(formula));
            let variable = |&variable: &Variable| {
                let declared = self.formulas.variable(variable);
                (position(variable, scope), declared.region, declared.order)
            };
            let operand = |&operand: &Formula| {
                let positions = self.formulas.free(operand).iter().map(|&variable| position(variable, scope));
                (self.compiled.of_form[operand.number()], operand.is_negated(), positions.collect())
            };
            let (variables, operands) = (form.variables.iter().map(variable), form.operands.iter().map(operand));
            let mut shape = Shape { kind: form.kind, variables: variables.collect(), operands: operands.collect() };
            shape.operands.sort_unstable();
            let number = self.compiled.shapes.intern(&shape);
            self.compiled.of_form.push(number);
        }
    }

    /// Formulas that differ only in their variables have one number here, and share their automaton.
    pub fn shape(&self, formula: Formula) -> u32 {
        self.compiled.of_form[formula.number()]
    }

    /// Its tracks are the formula's free variables, and it disregards whether that is negated.
    pub fn built(&self, formula: Formula) -> Option<&Gta> {
        self.compiled.automata.get(&self.compiled.of_form[formula.number()])
    }

    fn is_refuted(&self, formula: Formula) -> bool {
        self.built(formula).is_some_and(|automaton| automaton.accepting.iter().all(|&is| is == formula.is_negated()))
    }

    /// The automaton, which has been built, on the tracks of `scope`.
    fn placed(&self, formula: Formula, scope: &[Variable]) -> Gta {
        let (first, free) = (self.first_variable_track(), self.formulas.free(formula));
        let moved =
            |track: Track| track.checked_sub(first).map_or(track, |at| first + position(free[at as usize], scope));
        let automaton = self.compiled.automata[&self.compiled.of_form[formula.number()]].clone().with_tracks(moved);
        if formula.is_negated() { automaton.complemented() } else { automaton }
    }

    /// The minimal automaton, with a track for each of the ascending `variables`. Node variables mark one node each.
    pub fn automaton(&mut self, formula: Formula, variables: &[Variable], budget: &mut Budget) -> Result<Gta> {
        self.watched_automaton(formula, variables, budget, &mut ())
    }

    pub fn watched_automaton(
        &mut self,
        formula: Formula,
        variables: &[Variable],
        budget: &mut Budget,
        observer: &mut impl Observer<Compilation>,
    ) -> Result<Gta> {
        let formula = self.formulas.well_formed(formula, variables);
        self.find_shapes();
        // Each with the number of its operands that have been asked for.
        let mut pending = vec![(formula, 0)];
        while let Some((next, asked)) = pending.pop() {
            if self.built(next).is_some() {
                continue;
            }
            let form = self.formulas.form(next);
            let is_lost = form.kind == Kind::All && asked > 0 && self.is_refuted(form.operands[asked - 1]);
            if matches!(form.kind, Kind::All | Kind::Iff | Kind::Exists) && asked < form.operands.len() && !is_lost {
                pending.extend([(next, asked + 1), (form.operands[asked], 0)]);
                continue;
            }
            let automaton =
                if is_lost { Ok(Gta::constant(&self.guide, false)) } else { self.build(next, budget, observer) };
            let automaton = automaton.map_err(|error| self.blame(next, error))?;
            let bytes = self.compiled.bytes + automaton.bytes();
            budget.allow_memory(bytes, "Keeping the subformulas' automata").map_err(|error| self.blame(next, error))?;
            self.compiled.automata.insert(self.compiled.of_form[next.number()], automaton);
            self.compiled.bytes = bytes;
            observer.see(|| Compilation::Built(next));
        }
        Ok(self.placed(formula, variables))
    }

    fn blame(&self, formula: Formula, error: Error) -> Error {
        let span = self.formulas.origin_of(formula);
        let message = format!("The subformula `{}` is too large. {}", self.excerpt(&span), error.message());
        error.saying(message).or_at(span)
    }

    fn build(&self, formula: Formula, budget: &mut Budget, observer: &mut impl Observer<Compilation>) -> Result<Gta> {
        let (form, scope) = (self.formulas.form(formula), self.scope(formula));
        if scope.len() > MAX_TRACKS {
            return Err(Error::limit(format!("It has more free variables than the limit of {MAX_TRACKS}.")));
        }
        let operand = |at: usize| self.placed(form.operands[at], scope);
        match form.kind {
            Kind::All => self.conjunction(&form.operands, scope, budget, observer),
            Kind::Iff => Ok(minimized(operand(0).product(&operand(1), Connective::Iff, budget)?, budget, observer)),
            Kind::Exists => {
                let gone = self.track(form.variables[0], scope);
                let projected = self
                    .narrowed(operand(0), &mut self.formulas.free(formula).to_vec(), scope, budget)?
                    .project(gone, self.padding, budget)?;
                Ok(minimized(projected, budget, observer).with_tracks(|track| track - Track::from(track > gone)))
            }
            Kind::Relation(relation) => self.relation_automaton(relation, &form.variables, scope, budget),
            _ => self.test_automaton(formula, budget),
        }
    }

    /// Holds the node variables among `loose` to one node each, lest the states keep track of what several would do.
    ///
    /// Each doubles the states, so many variables around a small automaton are left in `loose`.
    fn narrowed(
        &self,
        automaton: Gta,
        loose: &mut Vec<Variable>,
        scope: &[Variable],
        budget: &mut Budget,
    ) -> Result<Gta> {
        loose.retain(|&variable| self.formulas.variable(variable).order == Order::Node);
        if loose.len() > automaton.states().ilog2() as usize {
            return Ok(automaton);
        }
        loose.drain(..).try_fold(automaton, |automaton, node| {
            let single = self.relation_automaton(Relation::Single, &[node], scope, budget)?;
            Ok(automaton.product(&single, Connective::And, budget)?.minimized(budget))
        })
    }

    /// Multiplies the small automata first, and prefers a factor that brings no new track.
    fn conjunction(
        &self,
        conjuncts: &[Formula],
        scope: &[Variable],
        budget: &mut Budget,
        observer: &mut impl Observer<Compilation>,
    ) -> Result<Gta> {
        let mut waiting = conjuncts.to_vec();
        waiting.sort_by_cached_key(|&conjunct| std::cmp::Reverse(self.built(conjunct).map(Gta::states)));
        let (mut product, mut is_read, mut loose) = (None::<Gta>, vec![false; scope.len()], Vec::new());
        while !waiting.is_empty() && !product.as_ref().is_some_and(Gta::is_empty) {
            let positions =
                |at: usize| self.formulas.free(waiting[at]).iter().map(|&free| position(free, scope) as usize);
            let new_tracks = |&at: &usize| positions(at).filter(|&position| !is_read[position]).count();
            let chosen = (0..waiting.len()).rev().take(CANDIDATES).min_by_key(new_tracks).unwrap_or(0);
            loose
                .extend(positions(chosen).filter(|&at| !std::mem::replace(&mut is_read[at], true)).map(|at| scope[at]));
            let factor = self.placed(waiting.remove(chosen), scope);
            product = Some(match product {
                Some(mut product) => {
                    if product.states() >= SMALL {
                        product = self.narrowed(product, &mut loose, scope, budget)?;
                    }
                    minimized(product.product(&factor, Connective::And, budget)?, budget, observer)
                }
                None => factor,
            });
        }
        Ok(product.unwrap_or_else(|| Gta::constant(&self.guide, true)))
    }
}
