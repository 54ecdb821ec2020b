//! From a core formula to its minimal automaton. Formulas that differ only in their variables' names share one.

use super::conjunction::WORTH_ASSUMING;
use super::formula::{Formula, Kind, Order, Variable};
use super::theory::Theory;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::interner::Interner;
use crate::base::observer::Observer;
use crate::guided::bdd::MAX_TRACKS;
use crate::guided::plain::label_tracks;
use crate::guided::product::Connective;
use crate::guided::{Gta, Region, Track};
use rustc_hash::FxHashMap;

/// A form with its variables replaced by their positions.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Shape {
    kind: Kind,
    variables: Vec<(Track, Region, Order)>,
    /// Each one's shape, whether it is negated, and the positions of its free variables.
    operands: Vec<(u32, bool, Vec<Track>)>,
    /// The same of the assumptions that may narrow its automaton.
    assumed: Vec<(u32, bool, Vec<Track>)>,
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

pub(super) fn minimized(automaton: Gta, budget: &mut Budget, observer: &mut impl Observer<Compilation>) -> Gta {
    let before = automaton.states();
    let minimal = automaton.minimized(budget);
    observer.see(|| Compilation::Minimized([before, minimal.states()]));
    minimal
}

pub(super) fn position(variable: Variable, among: &[Variable]) -> Track {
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

    /// The assumptions that speak only of these ascending variables.
    fn assumptions_on(&self, variables: &[Variable]) -> Vec<Formula> {
        let applies = |assumption: &Formula| {
            self.formulas.free(*assumption).iter().all(|free| variables.binary_search(free).is_ok())
        };
        self.assumptions.iter().copied().filter(applies).collect()
    }

    /// Where one of these fails, the automaton of `formula` may do anything. No assumption rests on another.
    pub(super) fn assumed_in(&self, formula: Formula) -> Vec<Formula> {
        let is_later = self.assumptions.last().is_some_and(|last| last.number() < formula.number());
        match self.formulas.form(formula).kind {
            Kind::All | Kind::Exists if is_later => self.assumptions_on(self.formulas.free(formula)),
            _ => Vec::new(),
        }
    }

    fn find_shapes(&mut self) {
        for formula in self.formulas.iter().skip(self.compiled.of_form.len()) {
            let (form, scope) = (self.formulas.form(formula), self.scope(formula));
            let variable = |&variable: &Variable| {
                let declared = self.formulas.variable(variable);
                (position(variable, scope), declared.region.clone(), declared.order)
            };
            let operand = |&operand: &Formula| {
                let positions = self.formulas.free(operand).iter().map(|&variable| position(variable, scope));
                (self.compiled.of_form[operand.number()], operand.is_negated(), positions.collect())
            };
            let (variables, operands) = (form.variables.iter().map(variable), form.operands.iter().map(operand));
            let assumed = self.assumed_in(formula).iter().map(operand).collect();
            let mut shape =
                Shape { kind: form.kind, variables: variables.collect(), operands: operands.collect(), assumed };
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
    pub(super) fn placed(&self, formula: Formula, scope: &[Variable]) -> Gta {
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
        let assumptions = self.assumptions_on(variables);
        let formula = self.formulas.all(assumptions.iter().copied().chain([formula]));
        let formula = self.formulas.well_formed(formula, variables);
        self.find_shapes();
        // Each with the number of its operands that have been asked for.
        let mut pending: Vec<_> = [formula].into_iter().chain(assumptions).map(|wanted| (wanted, 0)).collect();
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
            budget.enter(|| self.predicate_at(next));
            let automaton =
                if is_lost { Ok(Gta::constant(&self.guide, false)) } else { self.build(next, budget, observer) };
            budget.enter(|| None);
            let automaton = automaton.map_err(|error| self.blame(next, error))?;
            let bytes = self.compiled.bytes + automaton.bytes();
            budget.allow_memory(bytes, "Keeping the subformulas' automata").map_err(|error| self.blame(next, error))?;
            self.compiled.automata.insert(self.compiled.of_form[next.number()], automaton);
            self.compiled.bytes = bytes;
            observer.see(|| Compilation::Built(next));
        }
        Ok(self.placed(formula, variables))
    }

    /// The name of the predicate in which a form is written.
    fn predicate_at(&self, formula: Formula) -> Option<String> {
        let start = self.formulas.origin_of(formula).start;
        self.predicates.iter().find(|(span, _)| span.contains(&start)).map(|(_, name)| name.clone())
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
            Kind::All => self.conjunction(formula, budget, observer),
            Kind::Iff => Ok(minimized(operand(0).product(&operand(1), Connective::Iff, budget)?, budget, observer)),
            Kind::Exists => {
                let gone = self.track(form.variables[0], scope);
                let mut body = self.narrowed(operand(0), &mut self.formulas.free(formula).to_vec(), scope, budget)?;
                // Determinizing pays most for states that no meaningful tree has.
                if self.formulas.variable(form.variables[0]).order == Order::Set && body.states() >= WORTH_ASSUMING {
                    for assumption in self.assumed_in(formula) {
                        body = self.intersected(&body, assumption, scope, budget)?;
                    }
                }
                let projected = body.project(gone, self.padding, budget)?;
                Ok(minimized(projected, budget, observer).with_tracks(|track| track - Track::from(track > gone)))
            }
            Kind::Relation(relation) => self.relation_automaton(relation, &form.variables, scope, budget),
            _ => self.test_automaton(formula, budget),
        }
    }
}
