//! The maximal σ with σ(L) ⊆ R, or with σ(L) = R (Theorem 22).
//!
//! By Lemma 20 a maximal solution gives each variable a union of R's classes. The search takes or refuses one class at a
//! time, and drops every class that [`Outlook`] finds lost. Taking more never helps an inclusion and never hurts the
//! converse, so the maximal solutions of the equation are among those of the inclusion.

use super::classes::Classes;
use super::findings::{Assigned, Findings};
use super::outlook::{Outlook, Pick, picked};
use super::{Substitution, check_patterns, without};
use crate::automaton::decide::smallest_in_region;
use crate::automaton::smallest::Witness;
use crate::automaton::{Bunfa, Language};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::grouped;
use crate::base::observer::Observer;
use crate::base::rich::Piece;
use crate::forest::Alphabet;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// There can be exponentially many.
const MAX_LISTED: usize = 16;
/// Once it has a solution, the search for more ends after this many steps.
const STEPS_FOR_MORE: u64 = 1 << 27;
/// The search needs little memory, so the limit on cells bounds its time.
const STEPS_PER_CELL: u64 = 16;

/// What an observer of the search sees. A place is a variable and a class: the variable's number × the classes + the class's.
pub enum Turn {
    /// Each class's smallest forest, and whether the target holds it.
    Classes(Vec<(Piece, bool)>),
    /// The newest choice that is waiting is taken up.
    Try(Vec<Pick>),
    /// Some pattern already leaves the target.
    Lost,
    /// A variable can get no class, or every solution from here lies within a known one.
    Exhausted,
    /// Taking this place too would lose.
    Refuse(usize),
    /// Two choices wait: one refuses the place, and the newer one takes it.
    Branch(usize),
    /// The choice has been filled up to a maximal solution of the inclusion. It waits again, for other solutions.
    Maximal(Vec<Pick>),
    /// That solution's image lacks this forest of the target.
    Short(Witness),
}

struct Search<'a> {
    outlook: Outlook<'a>,
    classes: usize,
    /// For each class, whether a variable may take some forest of it.
    has_value: Vec<bool>,
    /// The partial choices that are left to try.
    pending: Vec<Vec<Pick>>,
    maximal: Vec<Vec<Pick>>,
    tried: usize,
}

impl Search<'_> {
    fn is_lost(&mut self, picks: &[Pick], budget: &mut Budget) -> Result<bool> {
        let (before, most) = (self.outlook.steps, budget.limits().cells.saturating_mul(STEPS_PER_CELL));
        if before > most {
            return Err(Error::limit(format!(
                "The search needs more than {} steps: {STEPS_PER_CELL} for each table cell that the limit allows.",
                grouped(most)
            )));
        }
        let is_lost = self.outlook.is_lost(picks, budget)?;
        self.tried += 1;
        budget.tick(4 * (self.outlook.steps - before) as usize, "choices tried", self.tried);
        Ok(is_lost)
    }

    fn can_take(&mut self, picks: &mut [Pick], place: usize, budget: &mut Budget) -> Result<bool> {
        let before = std::mem::replace(&mut picks[place], Pick::Taken);
        let is_lost = self.is_lost(picks, budget)?;
        picks[place] = before;
        Ok(!is_lost)
    }

    /// Lists of open places. A new solution takes one of each: for a variable without a class, or to leave a known solution.
    fn demands(&mut self, picks: &[Pick]) -> Vec<Vec<usize>> {
        self.outlook.steps += (picks.len() * (1 + self.maximal.len()) / 16) as u64;
        let is_open = |place: &usize| picks[*place] == Pick::Open;
        let rows = (0..picks.len()).step_by(self.classes).map(|start| start..start + self.classes);
        let unassigned =
            rows.filter(|row| !picks[row.clone()].contains(&Pick::Taken)).map(|row| row.filter(is_open).collect());
        let outside = self.maximal.iter().map(|known| (0..picks.len()).filter(|&place| known[place] != Pick::Taken));
        let not_left = outside.filter(|places| places.clone().all(|place| picks[place] != Pick::Taken));
        unassigned.chain(not_left.map(|places| places.filter(is_open).collect())).collect()
    }

    /// Works on one partial choice. Gives a maximal solution if that leads to a new one.
    fn step(
        &mut self,
        mut picks: Vec<Pick>,
        budget: &mut Budget,
        observer: &mut impl Observer<Turn>,
    ) -> Result<Option<Vec<Pick>>> {
        budget.allow_memory(((self.pending.len() + self.maximal.len()) * (picks.len() + 32)) as u64, "The search")?;
        observer.see(|| Turn::Try(picks.clone()));
        let mut demands = self.demands(&picks);
        let is_exhausted = demands.iter().any(Vec::is_empty);
        if is_exhausted || self.is_lost(&picks, budget)? {
            observer.see(|| if is_exhausted { Turn::Exhausted } else { Turn::Lost });
            return Ok(None);
        }
        if demands.is_empty() {
            self.pending.push(picks.clone());
            for place in 0..picks.len() {
                if picks[place] != Pick::Taken
                    && self.has_value[place % self.classes]
                    && self.can_take(&mut picks, place, budget)?
                {
                    picks[place] = Pick::Taken;
                }
            }
            self.maximal.push(picks.clone());
            observer.see(|| Turn::Maximal(picks.clone()));
            return Ok(Some(picks));
        }
        if demands.iter().all(|places| places.len() > 1) {
            let mut is_probed = vec![false; picks.len()];
            for demand in &demands {
                for &place in demand.iter().filter(|&&place| !std::mem::replace(&mut is_probed[place], true)) {
                    if !self.can_take(&mut picks, place, budget)? {
                        picks[place] = Pick::Refused;
                        observer.see(|| Turn::Refuse(place));
                    }
                }
                if demand.iter().filter(|&&place| picks[place] == Pick::Open).count() <= 1 {
                    break;
                }
            }
            demands = self.demands(&picks);
        }
        let Some(&place) = demands.iter().min_by_key(|places| places.len()).and_then(|places| places.first()) else {
            observer.see(|| Turn::Exhausted);
            return Ok(None);
        };
        observer.see(|| Turn::Branch(place));
        for pick in [Pick::Refused, Pick::Taken] {
            picks[place] = pick;
            self.pending.push(picks.clone());
        }
        Ok(None)
    }
}

/// Values, and the forests of `target` that count, have no label that is a variable.
pub fn solve(
    language: &Language,
    target: &Language,
    variables: &Alphabet,
    is_equation: bool,
    budget: &mut Budget,
    observer: &mut impl Observer<Turn>,
) -> Result<Findings> {
    check_patterns(language, variables, budget)?;
    let labels = without(&language.alphabet().union(target.alphabet()), variables);
    let is_marker = |name: &str| labels.is_marker(name) && language.alphabet().is_marker(name);
    let classes = Classes::of(target, &labels, &labels.without(is_marker), budget)?;
    let (patterns, target) = (language.trimmed(budget)?.to_rules(budget)?, Language::from(classes.automaton.clone()));
    observer.see(|| Turn::Classes(classes.named()));
    let count = classes.horizontal.len();
    let has_value = classes.with_values(budget)?;
    let first_picks: Vec<Pick> = has_value.iter().map(|&has| if has { Pick::Open } else { Pick::Refused }).collect();
    let mut search = Search {
        outlook: Outlook::new(&patterns, variables, &classes),
        classes: count,
        has_value,
        pending: vec![first_picks.repeat(variables.len())],
        maximal: Vec::new(),
        tried: 0,
    };
    let pattern = smallest_in_region(&[(language, true)], budget)?.and_then(|smallest| smallest.into_forest().ok());
    let mut findings =
        Findings { variables: variables.clone(), pattern, is_solved: true, is_complete: true, ..Findings::default() };
    let (mut known, mut last_step) = (FxHashMap::<Vec<u32>, (Language, Assigned)>::default(), u64::MAX);
    while let Some(picks) = search.pending.pop() {
        if search.outlook.steps > last_step {
            findings.is_complete = false;
            break;
        }
        let Some(solution) = search.step(picks, budget, observer)? else { continue };
        let (mut values, mut assigned) = (Vec::new(), Vec::new());
        for taken in solution.chunks(count).map(|picks| picked(picks, Pick::Taken).collect::<Vec<u32>>()) {
            if !known.contains_key(&taken) {
                let automaton = classes.union(&taken, budget)?;
                let rules = Some(Rc::new(Bunfa::from(&automaton)));
                let value = Language::from(automaton);
                known.insert(
                    taken.clone(),
                    (value.clone(), Assigned { automaton: rules, ..Assigned::sampling(&value, budget)? }),
                );
            }
            values.push(known[&taken].0.clone());
            assigned.push(known[&taken].1.clone());
        }
        if is_equation {
            let image = Substitution { variables: variables.clone(), values }.image(language, budget)?;
            search.outlook.steps += 16 * image.names().horizontal.len() as u64 * image.names().vertical.len() as u64;
            if let Some(lacking) = smallest_in_region(&[(&target, true), (&image, false)], budget)? {
                observer.see(|| Turn::Short(lacking));
                continue;
            }
        }
        if findings.substitutions.len() == MAX_LISTED {
            findings.is_complete = false;
            break;
        }
        findings.substitutions.push(assigned);
        last_step = last_step.min(search.outlook.steps + STEPS_FOR_MORE);
    }
    Ok(findings)
}
