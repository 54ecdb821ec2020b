use crate::algebra::Horizontal;
use crate::automaton::decide::{smallest_difference, smallest_in_region};
use crate::automaton::equivalence::{Finding, HopcroftKarp};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::product::Product;
use crate::automaton::smallest::Witness;
use crate::automaton::{Budfa, Language};
use crate::forest::Forest;
use crate::testing::*;
use crate::workbook::Value;

/// The witness has the property, and no smaller forest has. With none, the automaton for the property is minimal and empty.
fn check(witness: Option<Witness>, built: Product, forests: &[Forest], property: impl Fn(&Forest) -> bool) -> usize {
    let smallest = forests.iter().find(|forest| property(forest));
    let Some(witness) = witness.map(|witness| witness.into_forest().unwrap()) else {
        assert_eq!(smallest, None);
        assert_eq!(
            minimize(&table(&built.build(&mut budget()).unwrap()), Algorithm::Refine, &mut budget()).unwrap().accepting,
            [false]
        );
        return 0;
    };
    assert!(property(&witness));
    assert!(smallest.map_or(witness.len() > 4, |smallest| smallest.len() == witness.len()));
    witness.len()
}

#[test]
fn each_witness_is_true_and_has_the_fewest_nodes() {
    let (forests, mut largest) = (all_forests(4, 2), 0);
    for_all(20, 150, |random| {
        let languages = [(); 3].map(|()| random_language(random));
        let members = languages.each_ref().map(plain_membership);
        for wanted in [&[true][..], &[true, false], &[true, true, true], &[false, true, false]] {
            let region: Vec<(&Language, bool)> = languages.iter().zip(wanted.iter().copied()).collect();
            let witness = smallest_in_region(&region, &mut budget()).unwrap();
            largest = largest.max(check(witness, Product::region(&region), &forests, |f| {
                members.iter().zip(wanted).all(|(member, &inside)| member(f) == inside)
            }));
        }
        let witness = smallest_difference(&languages[0], &languages[1], &mut budget()).unwrap();
        check(witness, Product::symmetric_difference(&languages[0], &languages[1]), &forests, |f| {
            members[0](f) != members[1](f)
        });
    });
    assert!(largest >= 4);
}

#[test]
fn hopcroft_karp_agrees_with_comparing_minimal_automata() {
    let mut outcomes = [0, 0];
    let minimal = |automaton: &Budfa| minimize(automaton, Algorithm::Refine, &mut budget()).unwrap();
    for_all(21, 500, |random| {
        let automaton = random_budfa(random, 6, 4, 2, 0.1);
        let mut mutant = automaton.clone();
        mutant.set_gamma(
            random.choice(mutant.rows().collect::<Vec<_>>()).unwrap(),
            crate::automaton::VState(0),
            mutant.initial,
        );
        let expected = minimal(&automaton) == minimal(&mutant);
        assert_eq!(
            HopcroftKarp::new(&minimal(&automaton).into(), &mutant.into()).run(&mut budget(), &mut ()),
            Ok(expected)
        );
        outcomes[usize::from(expected)] += 1;
    });
    assert!(outcomes.iter().all(|&times| times > 50));
}

#[test]
fn the_operation_counts_of_theorem_15_hold() {
    let on_monoid = |automaton: &Budfa| {
        Language::from(Horizontal::of(automaton, &mut budget()).unwrap().automaton_on_monoid(&mut budget()).unwrap())
    };
    for_all(22, 200, |random| {
        let round = random.usize(..200);
        let automaton = random_budfa(random, 4, 3, 2, 0.0);
        let other = if round % 2 == 0 {
            minimize(&automaton, Algorithm::Pairs, &mut budget()).unwrap()
        } else {
            random_budfa(random, 4, 3, 2, 0.0)
        };
        let (left, right, mut steps) = (on_monoid(&automaton), on_monoid(&other), Vec::new());
        let holds = HopcroftKarp::new(&left, &right).run(&mut budget(), &mut steps).unwrap();
        assert_eq!(holds, smallest_difference(&automaton.into(), &other.into(), &mut budget()).unwrap().is_none());
        let states = left.names().horizontal.len() + right.names().horizontal.len();
        assert!(steps.iter().filter(|step| step.finding == Finding::Union).count() < states);
        assert!(steps.len() <= 1 + (states - 1) * (2 + states));
    });
}

#[test]
fn a_huge_witness_stays_shared_and_its_lines_rebuild_it() {
    // The only tree of state q{n} is the full binary tree of height n.
    let doubling = |height: usize| {
        let level = |n: usize| format!("e + q{n} -> one{n}\n one{n} + q{n} -> two{n}\n a(two{n}) -> q{}\n", n + 1);
        format!(
            "budfa D {{\n initial e\n accepting one{height}\n a(e) -> q0\n{}}}\n",
            (0..=height).map(level).collect::<String>()
        )
    };
    let witness = |height| match evaluate(&doubling(height), "empty(D)") {
        Value::Verdict(crate::workbook::Verdict { witness: Some(Witness::Shared { nodes, definitions }), .. }) => {
            (nodes, definitions)
        }
        _ => panic!("no shared witness"),
    };
    assert_eq!(witness(80).0, (1 << 81) - 1);
    let (nodes, definitions) = witness(16);
    let last = definitions.lines().last().unwrap().split(' ').nth(1).unwrap();
    let rebuilt = evaluate(&(doubling(16) + &definitions), &format!("accepts(D, {last}) & (size({last}) == {nodes})"));
    assert!(matches!(rebuilt, Value::Verdict(verdict) if verdict.holds));
}

#[test]
fn emptiness_does_not_determinize() {
    let exploding = manual(&format!("path(\"a{}\", upward = true)", ".".repeat(60)));
    let witness = smallest_in_region(&[(&exploding, true), (&manual("C"), true)], &mut budget()).unwrap().unwrap();
    assert_eq!(witness.into_forest().unwrap().len(), 61);
}
