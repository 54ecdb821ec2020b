use super::minimization::Phase;
use super::*;
use crate::automaton::Sort;
use crate::testing::*;
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::syntax::block;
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

#[test]
fn a_page_of_a_long_run_shows_what_the_whole_run_does() {
    let mut random = Rng::with_seed(3);
    let automaton = manual("B").to_rules(&budget()).unwrap();
    let (mut text, mut depth) = (String::new(), 0);
    for _ in 0..9000 {
        let closed = random.usize(..=depth.min(2));
        let (part, deeper) = if random.bool() {
            ("b(".into(), depth + 1)
        } else {
            (format!("b{}+", ")".repeat(closed)), depth - closed)
        };
        (text, depth) = (text + &part, deeper);
    }
    let long = Rc::new(forest(&format!("{text}a{}", ")".repeat(depth))));
    let whole = trace::Trace::new(automaton.clone(), long.clone(), false);
    let shown = |trace: &trace::Trace, step: usize| {
        let (rows, around) = trace.open_rows(step);
        (trace.words(step), around + rows.len(), rows.last().map(|row| (row.parent, row.state)), trace.step_over(step))
    };
    assert!(whole.last() > 2 * trace::PAGE);
    for page in 0..=whole.last() / trace::PAGE {
        let excerpt = trace::Trace::new(automaton.clone(), long.clone(), false).excerpt(page);
        for step in excerpt.page().step_by(97).chain([excerpt.page().end - 1]) {
            assert_eq!(shown(&excerpt, step), shown(&whole, step), "step {step}");
        }
    }
}
