//! Questions about ranked automata, DTDs and deferred combinations. None of them builds a complement.
//!
//! Each asks for a smallest forest in a union of regions. A region lies inside some languages and outside some others.

use super::call::{Call, Given};
use super::questions::{only_in, sides, verdict};
use crate::automaton::decide::smallest_in_region;
use crate::automaton::hedge::{Flavor, Hedge};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::smallest::Witness;
use crate::automaton::{Language, construct};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::rich::{Rich, rich};
use crate::forest::Forest;
use crate::models::universe::Universe;
use crate::ranked::Nfta;
use crate::workbook::evaluation::value::{Value, Verdict};
use std::rc::Rc;

/// A language that is built.
#[derive(Clone)]
enum Atom<'a> {
    Operand(&'a Given),
    All(Universe),
}

/// Languages, each with whether the region lies inside it.
type Region<'a> = Vec<(Atom<'a>, bool)>;

fn is_schema(given: &Given) -> bool {
    given.value.model::<Hedge>().is_some_and(|automaton| automaton.flavor == Flavor::Schema)
}

impl Atom<'_> {
    /// Whether that is plain without a search.
    fn includes(&self, other: &Atom) -> bool {
        match (self, other) {
            (Atom::All(ours), Atom::All(theirs)) => ours.includes(theirs),
            (Atom::All(ours), Atom::Operand(given)) => {
                given.value.universe().is_some_and(|theirs| ours.includes(&theirs))
            }
            (Atom::Operand(one), Atom::Operand(other)) => match (&one.value, &other.value) {
                (Value::Model(one), Value::Model(other)) if Rc::ptr_eq(one, other) => true,
                (one, other) => one.ranked().is_some_and(|one| Some(one) == other.ranked()),
            },
            (Atom::Operand(_), Atom::All(_)) => false,
        }
    }

    fn ranked(&self) -> Option<Rc<Nfta>> {
        match self {
            Atom::Operand(given) => given.value.ranked(),
            Atom::All(Universe::Trees(signature)) => Some(Rc::new(Nfta::everything(signature))),
            Atom::All(Universe::Forests(_)) => None,
        }
    }

    fn language(&self, call: &mut Call) -> Result<Language> {
        Ok(match self {
            // A schema's rows guess their parent, so its product with another is large. Its minimal BUDFA is small.
            Atom::Operand(given) if is_schema(given) => {
                minimize(&*call.language_of(given)?.to_budfa(call.budget)?, Algorithm::Hopcroft, call.budget)?.into()
            }
            Atom::Operand(given) => call.language_of(given)?,
            Atom::All(Universe::Trees(signature)) => Nfta::everything(signature).to_bunfa(call.budget)?.into(),
            Atom::All(Universe::Forests(labels)) => construct::everything(labels.clone(), call.budget)?.into(),
        })
    }

    /// Whether it has the forest, and a sentence on that unless it goes without saying.
    fn verdict(&self, forest: &Forest) -> (bool, Option<Rich>) {
        match self {
            Atom::All(universe) if universe.contains(forest) => (true, None),
            Atom::All(universe) => (false, Some(format!("It is not among {}.", universe.describe()).into())),
            Atom::Operand(given) => {
                let (holds, why) =
                    given.value.machine().and_then(|machine| machine.verdict(forest)).unwrap_or_default();
                let subject = given.called("One operand");
                (holds, Some(rich!(subject, if holds { " accepts it. " } else { " rejects it. " }, why)))
            }
        }
    }
}

/// The regions that lie in one region of each list. Those that are plainly empty are left out.
fn meet<'a>(lists: impl IntoIterator<Item = Vec<Region<'a>>>) -> Vec<Region<'a>> {
    lists.into_iter().fold(vec![Region::new()], |regions, list| {
        let pairs = regions.iter().flat_map(|region| list.iter().map(move |other| (region, other)));
        pairs.filter_map(|(region, other)| other.iter().try_fold(region.clone(), narrowed)).collect()
    })
}

fn narrowed<'a>(mut region: Region<'a>, (atom, is_inside): &(Atom<'a>, bool)) -> Option<Region<'a>> {
    // Whether a bound on the same side as ours makes another needless.
    let implies = |one: &Atom, other: &Atom| if *is_inside { other.includes(one) } else { one.includes(other) };
    if region.iter().any(|(old, side)| side != is_inside && implies(atom, old)) {
        return None;
    }
    if !region.iter().any(|(old, side)| side == is_inside && implies(old, atom)) {
        region.retain(|(old, side)| side != is_inside || !implies(atom, old));
        region.push((atom.clone(), *is_inside));
    }
    Some(region)
}

/// The forests inside a language, or those outside it.
fn regions(given: &Given, is_inside: bool) -> Vec<Region<'_>> {
    let Value::Deferred(deferred) = &given.value else { return vec![vec![(Atom::Operand(given), is_inside)]] };
    let name = deferred.operation.name;
    let is_subtracted = |position: usize| matches!((name, position), ("complement", 0) | ("difference", 1));
    let operands = deferred.operands.iter().enumerate();
    let mut lists: Vec<_> =
        operands.map(|(position, operand)| regions(operand, is_inside != is_subtracted(position))).collect();
    if name == "complement" && lists.len() == 1 {
        lists.push(vec![vec![(Atom::All(deferred.universe.clone()), is_inside)]]);
    }
    if (name == "union") == is_inside { lists.concat() } else { meet(lists) }
}

/// By antichains, which keep few of the sets that a complement would have.
fn smallest_tree(bounds: Vec<(Rc<Nfta>, bool)>, budget: &mut Budget) -> Result<Option<Witness>> {
    let side =
        |wanted: bool| bounds.iter().filter(move |(_, is_inside)| *is_inside == wanted).map(|(bound, _)| bound.clone());
    let mut insides = side(true);
    let Some(first) = insides.next() else { return Ok(None) };
    let inside = insides.try_fold(first, |all, next| all.intersection(&next, budget, &mut ()).map(Rc::new))?;
    match side(false).reduce(|all, next| Rc::new(all.union(&next))) {
        Some(outside) => inside.smallest_outside(&outside, budget),
        None => inside.smallest(budget),
    }
}

fn nodes(witness: &Witness) -> u128 {
    match witness {
        Witness::Forest(forest) => forest.len() as u128,
        Witness::Shared { nodes, .. } => *nodes,
    }
}

/// Each region must lie inside some language.
fn smallest(regions: Vec<Region>, call: &mut Call) -> Result<Option<Witness>> {
    let mut found = Vec::new();
    for region in regions {
        if let Some(bounds) = region.iter().map(|(atom, side)| Some((atom.ranked()?, *side))).collect() {
            found.extend(smallest_tree(bounds, call.budget)?);
            continue;
        }
        let languages: Vec<Language> = region.iter().map(|(atom, _)| atom.language(call)).collect::<Result<_>>()?;
        let bounds: Vec<(&Language, bool)> = languages.iter().zip(region.iter().map(|&(_, side)| side)).collect();
        found.extend(smallest_in_region(&bounds, call.budget)?);
    }
    Ok(found.into_iter().min_by_key(nodes))
}

/// The reason is what the languages of one region say, in which the forest lies.
fn accepts(given: &Given, forest: &Forest) -> Option<Verdict> {
    [true, false].into_iter().find_map(|holds| {
        regions(given, holds).into_iter().find_map(|region| {
            let said = |(atom, side): &(Atom, bool)| Some(atom.verdict(forest)).filter(|(has, _)| has == side);
            let verdicts: Vec<_> = region.iter().map(said).collect::<Option<_>>()?;
            Some(Verdict::new(holds, Rich::join(verdicts.into_iter().filter_map(|(_, sentence)| sentence), " ")))
        })
    })
}

/// `None` leaves the call to its operation.
pub fn decide(call: &mut Call) -> Result<Option<Value>> {
    let name = call.operation.name;
    if !["accepts", "empty", "universal", "included", "equivalent", "equal"].contains(&name) {
        return Ok(None);
    }
    let givens: Vec<Given> = call.givens().cloned().collect();
    let has_deferred = givens.iter().any(|given| matches!(given.value, Value::Deferred(_)));
    if name == "accepts" && has_deferred {
        return Ok(accepts(&givens[0], &*call.forest(&givens[1])?).map(Value::from));
    }
    let Some(universes) = givens.iter().map(|given| given.value.universe()).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let are_ranked = universes.iter().all(|universe| matches!(universe, Universe::Trees(_)));
    let is_ours = match name {
        "empty" => are_ranked && givens.len() == 1,
        "included" => are_ranked || givens.iter().all(is_schema),
        _ => are_ranked && name != "accepts",
    };
    if !is_ours && !has_deferred {
        return Ok(None);
    }
    let noun = if are_ranked { "tree" } else { "forest" };
    let smallest_is = |place: String| move |found: Rich| rich!(format!("The smallest {noun} {place} is "), found, ".");
    let one_sided = |side: usize| meet([regions(&givens[side], true), regions(&givens[1 - side], false)]);
    let subject = if givens.len() == 1 { givens[0].called("the language") } else { "all of them".into() };
    Ok(Some(match name {
        "empty" => {
            let found = smallest(meet(givens.iter().map(|given| regions(given, true))), call)?;
            verdict(found, format!("No {noun} is in {subject}."), smallest_is(format!("in {subject}")))
        }
        "universal" => {
            let all = vec![vec![(Atom::All(universes[0].clone()), true)]];
            let found = smallest(meet([all, regions(&givens[0], false)]), call)?;
            let over = if are_ranked { "symbols" } else { "alphabet" };
            verdict(
                found,
                format!("Every {noun} over its {over} is in {subject}."),
                smallest_is(format!("outside {subject}")),
            )
        }
        _ => {
            let names = sides(call);
            let mut found = Vec::new();
            for side in 0..if name == "included" { 1 } else { 2 } {
                found.extend(smallest(one_sided(side), call)?.map(|witness| (side, witness)));
            }
            let (side, witness) = found.into_iter().min_by_key(|(_, witness)| nodes(witness)).unzip();
            let side = side.unwrap_or(0);
            let holds = match name {
                "included" => format!("Every {noun} in {} is in {}.", names[0], names[1]),
                _ => format!("Both hold the same {noun}s."),
            };
            verdict(witness, holds, |found| only_in(&names[side], &names[1 - side], found))
        }
    }))
}
