use super::super::isomorphism::{Comparison, of_algebras, of_monoids};
use super::super::recognition::{Recognition, recognition};
use super::super::*;
use super::explorer::{says, small_algebras};
use crate::automaton::{Language, residual::residual};
use crate::base::tuples;
use crate::forest::Alphabet;
use crate::logic::ctl;
use crate::logic::defining::definition;
use crate::testing::*;
use std::collections::{BTreeMap, BTreeSet};

/// Tries every bijection of H.
fn plain_isomorphism(one: &ForestAlgebra, other: &ForestAlgebra, with_action: bool) -> bool {
    let [ours, theirs] = [one, other].map(|algebra| &algebra.horizontal.monoid.monoid);
    let actions = |algebra: &ForestAlgebra| {
        let vertical = &algebra.vertical(&mut budget()).unwrap().monoid;
        vertical.elements().map(|v| vertical.images(v)).collect::<BTreeSet<_>>()
    };
    let (our_actions, their_actions) = (actions(one), actions(other));
    let size = ours.len();
    let mut maps = tuples(vec![0..size; size]).filter(|map| map.iter().collect::<BTreeSet<_>>().len() == size);
    size == theirs.len()
        && maps.any(|map| {
            let image = |h: u32| map[h as usize] as u32;
            let keeps_sums = ours
                .elements()
                .all(|g| ours.elements().all(|h| image(ours.product(g, h)) == theirs.product(image(g), image(h))));
            let moved = |action: &Vec<u32>| {
                let mut moved = vec![0; size];
                ours.elements().for_each(|h| moved[image(h) as usize] = image(action[h as usize]));
                moved
            };
            keeps_sums && (!with_action || our_actions.iter().map(moved).collect::<BTreeSet<_>>() == their_actions)
        })
}

#[test]
fn isomorphism_is_what_trying_every_bijection_finds() {
    let algebras: Vec<_> =
        small_algebras(120, 110).into_iter().filter(|(_, algebra)| algebra.horizontal.len() <= 4).collect();
    let mut counts = BTreeMap::<(bool, bool), usize>::new();
    for (at, (_, one)) in algebras.iter().enumerate() {
        for (_, other) in &algebras[..at] {
            let as_algebras = matches!(of_algebras([one, other], &mut budget()).unwrap(), Comparison::Isomorphic(_));
            let monoids = [one, other].map(|algebra| &*algebra.horizontal.monoid);
            let as_monoids = matches!(of_monoids(monoids, &mut budget()).unwrap(), Comparison::Isomorphic(_));
            assert_eq!(as_algebras, plain_isomorphism(one, other, true));
            assert_eq!(as_monoids, plain_isomorphism(one, other, false));
            *counts.entry((as_monoids, as_algebras)).or_default() += 1;
        }
    }
    assert!(counts.len() == 3 && counts.values().all(|&count| count > 10), "{counts:?}");
}

#[test]
fn exchanging_the_labels_gives_an_isomorphic_algebra_whose_map_keeps_the_action() {
    for (automaton, _) in small_algebras(121, 25) {
        let mut exchanged = automaton.clone();
        exchanged.alphabet = Alphabet::of(automaton.alphabet.names().collect::<Vec<_>>().into_iter().rev());
        let other = ForestAlgebra::transition(&exchanged.canonical(&mut budget()).unwrap(), &mut budget()).unwrap();
        let own = ForestAlgebra::transition(&automaton, &mut budget()).unwrap();
        let Comparison::Isomorphic(maps) = of_algebras([&own, &other], &mut budget()).unwrap() else {
            panic!("no map")
        };
        let read = |pair: &[crate::base::rich::Piece; 2]| pair.each_ref().map(|name| forest(&name.text));
        let on_h: BTreeMap<u32, u32> = (maps[0].pairs.iter().map(read))
            .map(|[from, to]| (own.horizontal.image(&from, 0).unwrap(), other.horizontal.image(&to, 0).unwrap()))
            .collect();
        for [from, to] in maps[1].pairs.iter().map(read) {
            assert!(on_h.iter().all(|(&h, &image)| on_h[&own.horizontal.image(&from, h).unwrap()]
                == other.horizontal.image(&to, image).unwrap()));
        }
    }
}

#[test]
fn the_map_need_not_keep_the_labels_and_a_no_names_an_invariant() {
    assert!(says("isomorphic(syntactic(path(\"ab\")), syntactic(!path(\"ba\")))").contains("\n  a(*) ↦ b(*)\n"));
    assert!(
        says("isomorphic(syntactic(A), syntactic(C))")
            .contains("The number of elements of H differs: 6 in the first, but 3")
    );
    assert!(says("isomorphic(syntactic(A), vertical(syntactic(A)))").starts_with("Expected a forest algebra"));
}

#[test]
fn an_algebra_recognizes_a_language_unless_two_forests_with_one_image_differ() {
    let forests = all_forests(4, 2);
    let algebras = small_algebras(122, 24);
    let mut yeses = 0;
    for ((own, algebra), (other, _)) in algebras.iter().zip(algebras.iter().cycle().skip(1)) {
        let image = |forest: &_| algebra.horizontal.image(forest, 0).ok();
        for language in [own, other].map(|automaton| Language::from(automaton.clone())) {
            let contains = plain_membership(&language);
            match recognition(algebra, &language, &mut budget()).unwrap() {
                Recognition::Onto(maps) => {
                    let verdicts: BTreeSet<_> =
                        forests.iter().map(|forest| (image(forest), contains(forest))).collect();
                    assert!(verdicts.iter().all(|&(image, is_in)| !verdicts.contains(&(image, !is_in))));
                    assert!(
                        maps[0]
                            .pairs
                            .iter()
                            .all(|[from, to]| contains(&forest(&from.text)) == contains(&forest(&to.text)))
                    );
                    yeses += 1;
                }
                Recognition::Confuses(pair, _) => {
                    let [inside, outside] = pair.map(|witness| witness.into_forest().unwrap());
                    assert!(image(&inside) == image(&outside) && contains(&inside) && !contains(&outside));
                }
                Recognition::Lacks(witness) => {
                    assert!(witness.forest().is_some_and(|forest| contains(forest) && image(forest).is_none()))
                }
            }
        }
    }
    assert!((24..44).contains(&yeses), "{yeses}");
    assert!(says("recognizes(syntactic(C), only(\"c\"))").contains("lacks one of its labels"));
}

#[test]
fn a_residual_holds_the_forests_that_the_context_takes_into_the_language() {
    let (forests, contexts) = (all_forests(3, 2), all_contexts(3, 3));
    for_all(123, 120, |random| {
        let language = random_language(random);
        let context = random.choice(&contexts).unwrap();
        let contains = plain_membership(&language);
        let result = residual(&table(&language), context, &mut budget()).unwrap();
        assert_language(&result.into(), &forests, |forest| contains(&context.plug(forest).unwrap()));
    });
}

#[test]
fn congruence_gives_a_place_where_two_forests_or_contexts_differ() {
    assert!(says("congruent(C, \"a\", \"b(a)+a\")").starts_with("true"));
    assert!(says("congruent(C, \"b\", \"a\")").contains("they give a(b), which is in it, and a(a), which is not"));
    assert!(says("congruent(C, \"b(*)\", \"*\")").starts_with("true"));
    assert!(says("congruent(C, \"a(*)\", \"a+*\")").starts_with("false"));
    assert!(says("congruent(C, \"a(*)\", \"a\")").contains("Only one of these has a hole"));
}

fn random_ef(random: &mut Dice, depth: usize, operator: &str) -> String {
    let inner = |random: &mut Dice| match random.usize(..if depth == 0 { 1 } else { 3 }) {
        0 => random.choice(["a", "b", "c", "!a"]).unwrap().to_owned(),
        _ => format!("({} & {})", random.choice(["a", "b", "!c"]).unwrap(), random_ef(random, depth - 1, "EF+")),
    };
    let literal = |random: &mut Dice| format!("{}{operator} {}", random.choice(["", "!"]).unwrap(), inner(random));
    format!("({} {} {})", literal(random), random.choice(["&", "|"]).unwrap(), literal(random))
}

#[test]
fn a_language_in_ef_gets_a_formula_that_defines_it() {
    let (labels, forests, mut formulas) = (Alphabet::first_letters(3), all_forests(4, 3), 0);
    let compiled = |text: &str| {
        let mut theory = ctl::read(text, &labels).unwrap();
        theory.budfa(&theory.main.clone(), &mut budget()).unwrap()
    };
    for_all(124, 40, |random| {
        let language = compiled(&random_ef(random, 1, "EF"));
        let algebra = ForestAlgebra::syntactic(&language, &mut budget()).unwrap();
        // Before the check that would hide a wrong one.
        let written = ef_formula::ef_formula(&algebra.horizontal, &mut budget());
        if let Some(formula) = &written {
            assert_language(&compiled(formula).into(), &forests, plain_membership(&language.into()));
            formulas += 1;
        }
        assert_eq!(definition(2, &algebra, &mut budget()).unwrap().formula, written);
    });
    assert!(formulas >= 35, "{formulas}");
}

#[test]
fn first_order_is_settled_by_smaller_classes_and_by_laws_and_else_open() {
    let first_order = |language: &str| says(&format!("definable({language}, \"first-order\")"));
    assert!(first_order("path(\"a\")").starts_with("true\nIt is label-testable"));
    assert!(first_order("path(\"a\")").ends_with("\nEF a\n"));
    assert!(first_order("C").starts_with("true\nIt is definable in EF"));
    assert!(
        first_order("mso(\"exists x, y. x != y & L_a(x) & L_a(y)\")")
            .starts_with("true\nIt is commutative and piecewise")
    );
    assert!(first_order("words(\"ab\")").starts_with("false\nWith only the ancestor order"));
    assert!(first_order("path(\"(aa)*\", maximal = true)").starts_with("false\nV is not aperiodic"));
    let open = first_order("ctl(\"EF (a & EX b) & EF c\")");
    assert!(open.starts_with("unknown\n") && open.contains("open question of the field"), "{open}");
}

#[test]
fn the_empty_forest_is_not_called_as_the_label_zero_is() {
    let verdict = "recognizes(syntactic(path(\"1\")), path(\"0\"))";
    let text = crate::Workbook::read("w.fl", b"forestlab 1\nalphabet 0, 1")
        .unwrap()
        .evaluate(verdict, crate::Format::Text)
        .unwrap()
        .text;
    assert!(text.contains("both have the image of ()"), "{text}");
}
