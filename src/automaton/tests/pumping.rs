use crate::automaton::pumping::{Finiteness, Pump, Split, finiteness, split};
use crate::automaton::sample::count;
use crate::automaton::surroundings::Surroundings;
use crate::automaton::{Bunfa, Language};
use crate::forest::Forest;
use crate::testing::*;

fn sparse_language(random: &mut Dice) -> Language {
    if random.bool() { random_budfa(random, 4, 3, 2, 0.55).into() } else { random_language(random) }
}

fn assert_pumps(pump: &Pump, member: &impl Fn(&Forest) -> bool) {
    assert!(pump.repeated.len() > 1);
    for repeats in 0..4 {
        let (forest, sources) = pump.pumped(repeats).unwrap();
        assert!(member(&forest) && sources.len() == forest.len(), "{pump:?}");
    }
}

#[test]
fn a_language_is_finite_just_if_it_has_no_large_forest_and_otherwise_it_pumps() {
    let budget = &mut budget();
    let mut finite = 0;
    for_all(21, 150, |random| {
        let language = sparse_language(random);
        let surroundings = Surroundings::of(language.to_rules(budget).unwrap(), budget).unwrap();
        match finiteness(&surroundings, budget).unwrap() {
            Finiteness::Infinite(pump) => assert_pumps(&pump.unwrap(), &plain_membership(&language)),
            Finiteness::Finite => {
                // With so few states, a forest of this size repeats one.
                assert!((40..52).all(|nodes| count(&table(&language), nodes, budget).unwrap() == 0u32.into()));
                finite += 1;
            }
        }
    });
    assert!((20..130).contains(&finite), "{finite}");
}

#[test]
fn a_split_gives_the_forest_back_and_is_found_in_each_that_is_tall_or_wide_enough() {
    let forests = all_forests(4, 2);
    let mut splits = 0;
    for_all(22, 40, |random| {
        let language = random_language(random);
        let automaton: &Bunfa = &language.to_rules(&budget()).unwrap();
        let member = plain_membership(&language);
        for forest in &forests {
            match split(automaton, forest).unwrap() {
                Split::Rejected => assert!(!member(forest)),
                Split::TooSmall => {
                    let levels = (0..forest.len()).map(|node| 1 + forest.ancestors(node).count()).max().unwrap_or(0);
                    let roots = forest.children(None).count();
                    assert!(
                        member(forest) && levels <= automaton.names.vertical.len() && roots < automaton.accepting.len()
                    );
                }
                Split::Found(pump) => {
                    assert_eq!(&pump.pumped(1).unwrap().0, forest);
                    assert_pumps(&pump, &member);
                    splits += 1;
                }
            }
        }
    });
    assert!(splits > 100, "{splits}");
}
