use super::minimization::Phase;
use super::*;
use crate::automaton::Sort;
use crate::testing::*;
use crate::workbook::evaluate::Evaluator;
use crate::workbook::{Document, block};
use fastrand::Rng;
use std::rc::Rc;

fn evaluator(random: &mut Rng) -> Evaluator {
    let print = |name| block::print(name, &random_language(random).to_rules(&budget()).unwrap(), &Default::default());
    Evaluator::new("", Rc::new(Document::parse(["L", "R"].map(print).concat())))
}

#[test]
fn what_the_minimize_view_shows_ends_in_the_minimal_automaton() {
    let (mut random, forests) = (Rng::with_seed(100), all_forests(3, 2));
    for round in 0..90 {
        let (mut evaluator, algorithm) =
            (evaluator(&mut random), [Algorithm::Pairs, Algorithm::Refine, Algorithm::Hopcroft][round % 3]);
        let language = evaluator.language("L").unwrap();
        let story = minimization::record(&mut evaluator, "L", algorithm).unwrap();
        let quotient = story.drawings[2].clone().unwrap().automaton;
        let minimal =
            crate::automaton::minimize::minimize(&table(&language), Algorithm::Hopcroft, &mut budget()).unwrap();
        let last_split = story.steps.iter().rfind(|step| step.phase == Phase::Separate).unwrap();
        for sort in Sort::BOTH {
            assert_eq!(quotient.names[sort].len(), minimal.count(sort));
            assert_eq!(last_split.classes[sort], story.steps.last().unwrap().classes[sort]);
        }
        assert!(story.steps.iter().all(|step| step.separation.is_some() == (step.focus.len() == 2)));
        assert_language(&quotient.as_ref().clone().into(), &forests, plain_membership(&language));
    }
}

#[test]
fn the_watched_equivalence_test_clashes_on_a_true_witness() {
    let (mut random, mut clashes) = (Rng::with_seed(101), 0);
    for _ in 0..100 {
        let mut evaluator = evaluator(&mut random);
        let [left, right] = ["L", "R"].map(|name| plain_membership(&evaluator.language(name).unwrap()));
        let regions = comparison::regions(&mut evaluator, ["L", "R"]).unwrap();
        let witness = comparison::unions(&mut evaluator, ["L", "R"]).unwrap().pop().unwrap().witness;
        assert_eq!(witness.is_some(), regions[0].is_some() || regions[2].is_some());
        if let Some(forest) = witness.as_ref().and_then(|witness| witness.forest()) {
            assert_ne!(left(forest), right(forest));
            clashes += 1;
        }
    }
    assert!(clashes > 50);
}

#[test]
fn samples_have_the_verdicts_that_they_are_listed_under() {
    let mut random = Rng::with_seed(102);
    for seed in 1..40 {
        let mut evaluator = evaluator(&mut random);
        let member = plain_membership(&evaluator.language("L").unwrap());
        let [accepted, rejected] = debugging::samples(&mut evaluator, "L", seed).unwrap();
        assert!(accepted.len() + rejected.len() > 1);
        assert!(
            accepted.iter().all(|sample| member(sample.forest().unwrap()))
                && !rejected.iter().any(|sample| member(sample.forest().unwrap()))
        );
    }
}
