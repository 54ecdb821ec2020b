mod comparisons;
mod explorer;

use super::*;
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::{Budfa, Bunfa, Sort};
use crate::base::budget::{Budget, Limits};
use crate::forest::Forest;
use crate::testing::*;
use crate::workbook::Value;
use std::collections::BTreeSet;

fn structures(automaton: &Budfa) -> [Structure; 2] {
    let algebra = ForestAlgebra::transition(automaton, &mut budget()).unwrap();
    [Structure::of(&algebra.horizontal.monoid.monoid), Structure::of(&algebra.vertical(&mut budget()).unwrap().monoid)]
}

#[test]
fn the_known_syntactic_algebras_hold() {
    let even = include_str!("../../../www/examples/monoid.fl");
    for (workbook, expression, states, sizes, classes) in [
        (MANUAL, "A", [6, 3], [6, 25], [13, 10, 7, 25]),
        (MANUAL, "B", [3, 3], [3, 4], [4, 4, 4, 4]),
        (MANUAL, "C", [3, 3], [3, 4], [4, 4, 4, 4]),
        (MANUAL, "B | C", [3, 3], [3, 4], [4, 4, 4, 4]),
        (even, "Even", [2, 2], [2, 2], [1, 1, 1, 1]),
        ("", "path(\"ab\", upward = true)", [3, 3], [3, 5], [5, 5, 5, 5]),
        ("", "path(\"ab\", upward = true, maximal = true)", [5, 3], [5, 14], [14, 11, 11, 14]),
        ("", "path(\"ab*a\", maximal = true)", [5, 3], [5, 16], [16, 11, 11, 16]),
        ("", "path(\"(a|c)aa*bb*\", upward = true, maximal = true)", [6, 4], [6, 32], [26, 21, 17, 32]),
    ] {
        let Value::Language(language) = evaluate(workbook, expression) else { panic!() };
        let minimal = minimize(&table(&language), Algorithm::Hopcroft, &mut budget()).unwrap();
        let [h, v] = structures(&minimal);
        assert_eq!((Sort::BOTH.map(|sort| minimal.count(sort)), [h.size, v.size]), (states, sizes), "{expression}");
        assert_eq!([v.r_classes, v.l_classes, v.j_classes, v.h_classes], classes, "{expression}");
    }
}

#[test]
fn the_transition_algebra_of_b_is_larger_than_its_syntactic_one() {
    let [h, v] = structures(&table(&manual("B")));
    assert_eq!((h.size, h.commutative, v.size, v.aperiodic), (5, false, 10, false));
}

#[test]
fn enumeration_and_greens_classes_agree_with_a_full_table() {
    for_all(40, 150, |random| {
        let round = random.usize(..150);
        let (degree, order) = (random.usize(1..=4), [Order::LeftFirst, Order::RightFirst][round % 2]);
        let generators: Vec<Vec<u32>> =
            (0..random.usize(..4)).map(|_| (0..degree).map(|_| random.u32(..degree as u32)).collect()).collect();
        let times = |x: &Vec<u32>, y: &Vec<u32>| -> Vec<u32> {
            let (first, second) = if order == Order::LeftFirst { (x, y) } else { (y, x) };
            first.iter().map(|&point| second[point as usize]).collect()
        };
        let monoid = Monoid::generate("M", degree, &generators, order, &mut budget()).unwrap();
        let elements: Vec<Vec<u32>> =
            monoid.elements().map(|x| (0..degree as u32).map(|point| monoid.apply(x, point)).collect()).collect();
        assert_eq!(elements.iter().collect::<BTreeSet<_>>().len(), monoid.len());
        for (x, (g, generator)) in
            monoid.elements().flat_map(|x| generators.iter().enumerate().map(move |generator| (x, generator)))
        {
            assert_eq!(elements[monoid.right(x, g) as usize], times(&elements[x as usize], generator));
            assert_eq!(elements[monoid.left(g, x) as usize], times(generator, &elements[x as usize]));
        }
        if monoid.len() > 40 {
            return;
        }
        let product = monoid.tabulated(&mut budget()).unwrap();
        for (x, y) in monoid.elements().flat_map(|x| monoid.elements().map(move |y| (x, y))) {
            assert_eq!(elements[product(x, y) as usize], times(&elements[x as usize], &elements[y as usize]));
        }
        let right = |x: &Vec<u32>| elements.iter().map(|y| times(x, y)).collect::<BTreeSet<_>>();
        let left = |x: &Vec<u32>| elements.iter().map(|y| times(y, x)).collect::<BTreeSet<_>>();
        let both = |x: &Vec<u32>| right(x).iter().flat_map(left).collect::<BTreeSet<_>>();
        let count =
            |ideal: &dyn Fn(&Vec<u32>) -> BTreeSet<Vec<u32>>| elements.iter().map(ideal).collect::<BTreeSet<_>>().len();
        let power = |x: &Vec<u32>, exponent: usize| (1..exponent).fold(x.clone(), |product, _| times(&product, x));
        let structure = Structure::of(&monoid);
        assert_eq!(
            [structure.r_classes, structure.l_classes, structure.j_classes],
            [count(&right), count(&left), count(&both)]
        );
        assert_eq!(structure.aperiodic, elements.iter().all(|x| power(x, 4) == power(x, 5)));
        assert_eq!(structure.idempotent, elements.iter().all(|x| power(x, 2) == *x));
        assert_eq!(structure.commutative, elements.iter().all(|x| elements.iter().all(|y| times(x, y) == times(y, x))));
    });
}

#[test]
fn points_keep_their_numbers_in_each_width() {
    for degree in [0x100, 0x101, 0x10000, 0x10001] {
        let mirror: Vec<u32> = (0..degree).rev().collect();
        let generators = [mirror.clone(), vec![degree - 1; degree as usize]];
        let monoid = Monoid::generate("M", degree as usize, &generators, Order::LeftFirst, &mut budget()).unwrap();
        assert_eq!((monoid.len(), monoid.images(1)), (4, mirror));
    }
}

#[test]
fn elements_act_as_the_smallest_forests_and_contexts_that_name_them() {
    let forests = all_forests(4, 2);
    for_all(41, 40, |random| {
        let automaton = random_budfa(random, 3, 2, 2, 0.0).trimmed(&mut budget()).unwrap();
        let rules = Bunfa::from(&automaton);
        let effect =
            |forest: &Forest| rules.rows().map(|row| plain_states(&rules, &[row], forest, None)).collect::<Vec<_>>();
        let algebra = ForestAlgebra::transition(&automaton, &mut budget()).unwrap();
        let (h, v) = (&algebra.horizontal.monoid, algebra.vertical(&mut budget()).unwrap());
        let names: Vec<Forest> = h.monoid.elements().map(|element| h.representative(element).unwrap()).collect();
        let effects: Vec<_> = names.iter().map(effect).collect();
        assert_eq!(effects.iter().collect::<BTreeSet<_>>().len(), names.len());
        for forest in &forests {
            let own = effect(forest);
            let element = effects.iter().position(|known| *known == own).unwrap();
            assert!(names[element].len() <= forest.len());
            assert_eq!(
                algebra.horizontal.accepting[element],
                automaton.accepts(*own[automaton.initial.index()].first().unwrap())
            );
        }
        for (context, element) in
            v.monoid.elements().take(60).flat_map(|context| h.monoid.elements().map(move |element| (context, element)))
        {
            let plugged = v.representative(context).unwrap().plug(&names[element as usize]).unwrap();
            assert_eq!(effect(&plugged), effects[v.monoid.apply(context, element) as usize]);
        }
    });
}

#[test]
fn a_monoid_that_outgrows_its_budget_gives_a_lower_bound() {
    let generators = [vec![1, 0, 2, 3, 4, 5, 6, 7], vec![1, 2, 3, 4, 5, 6, 7, 0], vec![0, 0, 2, 3, 4, 5, 6, 7]];
    let mut budget = Budget::new(Limits { memory: 1 << 20, ..Limits::default() });
    let error = Monoid::generate("V", 8, &generators, Order::RightFirst, &mut budget).unwrap_err();
    assert!(
        error.is_limit() && error.message().starts_with("V needs more memory than the limit of 1 MiB. It has at least"),
        "{error}"
    );
}
