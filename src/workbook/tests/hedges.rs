use crate::automaton::Language;
use crate::automaton::bottom_up::Labelling;
use crate::automaton::hedge::{Flavor, Hedge};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::forest::{Alphabet, Forest};
use crate::formats::hedge;
use crate::testing::*;

fn assert_hedge(automaton: &Hedge, forests: &[Forest], expected: impl Fn(&Forest) -> bool) {
    assert!(
        forests.iter().all(|forest| Labelling::of(automaton, forest).is_accepted == expected(forest)),
        "{}",
        hedge::write(automaton)
    );
    let language = Language::from(automaton.to_bunfa(&budget()).unwrap());
    assert!(forests.iter().all(|forest| language.contains(forest) == expected(forest)));
}

#[test]
fn a_budfa_keeps_its_language_as_a_hedge_or_stepwise_automaton_and_as_their_text() {
    let (mut random, forests, none) = (Dice::seeded(1), all_forests(4, 2), Alphabet::default());
    for _ in 0..60 {
        let automaton =
            minimize(&random_budfa(&mut random, 4, 3, 2, 0.15), Algorithm::Hopcroft, &mut budget()).unwrap();
        let language = Language::from(automaton.clone());
        for flavor in [Flavor::Hedge, Flavor::Stepwise] {
            let converted = Hedge::of(&automaton, flavor, &mut budget()).unwrap();
            let text = hedge::write(&converted);
            let read = if flavor == Flavor::Hedge {
                hedge::read(&text, &none, &budget())
            } else {
                hedge::read_stepwise(&text, &none, &budget())
            };
            for each in [converted, read.unwrap_or_else(|error| panic!("{text}\n{error}"))] {
                assert_hedge(&each, &forests, |forest| language.contains(forest));
            }
        }
    }
}

#[test]
fn a_hedge_automaton_may_guess() {
    let automaton = hedge::read(
        "a(.*) -> any, hit\nb(.*) -> any\nb(any* hit, hit any*) -> found\nb(.* found .*) -> found\nroots found+",
        &Alphabet::default(),
        &budget(),
    )
    .unwrap();
    fn is_found(forest: &Forest, node: usize) -> bool {
        let children: Vec<usize> = forest.children(Some(node)).collect();
        forest.name(node) == "b"
            && (children.windows(2).any(|pair| pair.iter().all(|&child| forest.name(child) == "a"))
                || children.iter().any(|&child| is_found(forest, child)))
    }
    assert_hedge(&automaton, &all_forests(5, 2), |forest| {
        !forest.is_empty() && forest.children(None).all(|root| is_found(forest, root))
    });
}

/// The report's conversion would read the children of an a with the automaton of b, their own label.
#[test]
fn a_stepwise_automaton_reads_children_with_their_parents_automaton() {
    let automaton = hedge::read_stepwise(
        "b -> leaf\nleaf gives q\na -> none\nnone + q -> one\none gives p\nfinal p",
        &Alphabet::default(),
        &budget(),
    )
    .unwrap();
    assert_hedge(&automaton, &all_forests(4, 2), |forest| forest.to_string() == "a(b)");
}

#[test]
fn errors_say_where_and_why() {
    for (is_stepwise, text, place, why) in [
        (false, "a -> leaf\nb(leaf lfea*) -> q", "lfea", "No rule gives the state lfea"),
        (false, "a(p -> p", "(", "must be closed"),
        (false, "a -> p\nfinal q", "q", "No rule gives the state q"),
        (false, "a -> p -> q", "->", "one arrow"),
        (true, "s + q -> t\ns + q -> u", "s + q -> u", "deterministic"),
        (true, "s q", "s", "`s gives q`"),
    ] {
        let none = Alphabet::default();
        let error = if is_stepwise {
            hedge::read_stepwise(text, &none, &budget())
        } else {
            hedge::read(text, &none, &budget())
        }
        .unwrap_err();
        assert!(text[error.span().unwrap()] == *place && error.message().contains(why), "{text}: {error:?}");
    }
}
