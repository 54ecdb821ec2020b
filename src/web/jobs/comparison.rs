//! Two languages: the smallest forest of each region, and the steps of the equivalence test.

use crate::automaton::decide::smallest_in_region;
use crate::automaton::equivalence::{Finding, HopcroftKarp};
use crate::automaton::explore::Origin;
use crate::automaton::smallest::Witness;
use crate::automaton::stepper::Total;
use crate::automaton::{BySort, Sort};
use crate::base::counted;
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::{Rich, rich};
use crate::draw::venn::REGIONS;
use crate::forest::Forest;
use crate::workbook::evaluate::Evaluator;
use serde::{Deserialize, Serialize};

const MAX_STEPS: usize = 1000;

/// In the order of `REGIONS`.
pub fn regions(evaluator: &mut Evaluator, names: [&str; 2]) -> Result<[Option<Witness>; 4]> {
    let (left, right) = (evaluator.language(names[0])?, evaluator.language(names[1])?);
    let mut found = [const { None }; 4];
    for (found, inside) in found.iter_mut().zip(REGIONS) {
        *found = smallest_in_region(&[(&left, inside[0]), (&right, inside[1])], &mut evaluator.budget)?;
    }
    Ok(found)
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct UnionStep {
    pub sentence: Rich,
    /// The two states compared, as numbers and by name. A nondeterministic automaton's are sets.
    pub pair: Option<(Sort, [u32; 2], [Rich; 2])>,
    pub is_union: bool,
    /// The forest that tells the languages apart.
    pub witness: Option<Witness>,
}

pub fn unions(evaluator: &mut Evaluator, names: [&str; 2]) -> Result<Vec<UnionStep>> {
    let (left, right) = (evaluator.language(names[0])?, evaluator.language(names[1])?);
    let (mut test, mut recording) = (HopcroftKarp::new(&left, &right), Recording::of_at_most(MAX_STEPS));
    let holds = test.run(&mut evaluator.budget, &mut recording)?;
    // The forest behind each union, while it is small.
    let mut forests = BySort::<Vec<Option<Forest>>>::default();
    let mut steps = Vec::new();
    for step in recording.steps {
        let forest = match step.origin {
            Origin::Start => Some(Forest::default()),
            Origin::Root(row, label) => forests.horizontal[row.index()]
                .as_ref()
                .and_then(|children| children.rooted(test.alphabet.name(label)).ok()),
            Origin::Append(row, tree) => forests.horizontal[row.index()]
                .as_ref()
                .zip(forests.vertical[tree.index()].as_ref())
                .and_then(|(row, tree)| row.concatenate(tree).ok()),
        };
        let forest = forest.filter(|forest| forest.len() <= 1000);
        let witness = forest.clone().map(Witness::Forest);
        let states = [0, 1].map(|side| test.sides[side].name_or_sink(step.sort.state(step.pair[side])));
        let subject = witness.as_ref().map_or("A large forest".into(), |witness| rich!("Reading ", witness.describe()));
        let ending = match step.finding {
            Finding::AlreadyMerged => "They are in one class already.",
            Finding::Union => "If the languages are equal then so are these, so their classes are merged.",
            Finding::Clash => "Only one of them accepts, so the languages differ.",
        };
        if step.finding == Finding::Union {
            forests.vertical.extend(test.on_monoid.then(|| forest.clone()));
            forests[step.sort].push(forest);
        }
        steps.push(UnionStep {
            sentence: rich!(
                subject,
                " gives ",
                &states[0],
                format!(" in {} and ", names[0]),
                &states[1],
                format!(" in {}. {ending}", names[1])
            ),
            pair: Some((step.sort, step.pair, states)),
            is_union: step.finding == Finding::Union,
            witness: witness.filter(|_| step.finding == Finding::Clash),
        });
    }
    if holds || recording.skipped > 0 {
        let skipped = if recording.skipped > 0 {
            format!("{} later: ", counted(recording.skipped, "step"))
        } else {
            String::new()
        };
        let ending = if holds {
            "Every pair has been followed, and no class mixes accepting with rejecting states. The languages are equal."
        } else {
            "The languages differ."
        };
        steps.push(UnionStep { sentence: format!("{skipped}{ending}").into(), ..UnionStep::default() });
    }
    Ok(steps)
}
