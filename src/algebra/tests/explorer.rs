use crate::algebra::definable::{Membership, NAMES, membership};
use crate::algebra::green::Green;
use crate::algebra::laws::breach;
use crate::algebra::{Failure, ForestAlgebra, Meaning, Monoid, NamedMonoid, Structure, given, identity};
use crate::automaton::{Budfa, Language};
use crate::base::budget::{Budget, Limits};
use crate::testing::*;
use crate::{Format, Workbook};
use std::collections::BTreeSet;

pub fn small_algebras(seed: u64, count: usize) -> Vec<(Budfa, ForestAlgebra)> {
    let mut random = Dice::seeded(seed);
    let candidates = std::iter::repeat_with(|| random_budfa(&mut random, 4, 3, 2, 0.0)).map(|automaton| {
        let algebra = ForestAlgebra::syntactic(&automaton, &mut budget()).unwrap();
        (automaton, algebra)
    });
    let is_small = |algebra: &ForestAlgebra| {
        algebra.vertical(&mut Budget::new(Limits { memory: 10_000, ..Limits::default() })).is_ok()
    };
    candidates
        .filter(|(_, algebra)| (2..10).contains(&algebra.horizontal.len()) && is_small(algebra))
        .take(count)
        .collect()
}

fn holds(algebra: &ForestAlgebra, equations: &str) -> bool {
    identity::first_failure(&identity::parse(equations).unwrap(), algebra, &mut budget()).unwrap().is_none()
}

fn test(algebra: &ForestAlgebra, class: &str) -> Option<Failure> {
    match membership(NAMES.iter().position(|name| *name == class).unwrap(), algebra, &mut budget()).unwrap() {
        Membership::No(failure) => Some(failure),
        _ => None,
    }
}

pub fn says(expression: &str) -> String {
    let mut workbook = Workbook::read("w", MANUAL.as_bytes()).unwrap();
    workbook.evaluate(expression, Format::Text).map_or_else(|error| error.message().to_owned(), |output| output.text)
}

#[test]
fn the_axioms_and_the_bounds_of_remark_7_hold() {
    for (automaton, algebra) in small_algebras(110, 40) {
        assert!(holds(
            &algebra,
            "(uv)h = u(vh), 1h = h, (g+h)+k = g+(h+k), 0+h = h = h+0, (g+1)h = g+h, (1+g)h = h+g, (g+v+k)h = g+vh+k"
        ));
        let vertical = &algebra.vertical(&mut budget()).unwrap().monoid;
        assert_eq!(vertical.elements().map(|v| vertical.images(v)).collect::<BTreeSet<_>>().len(), vertical.len());
        let n = crate::automaton::minimize::minimize(&automaton, Default::default(), &mut budget())
            .unwrap()
            .accepting
            .len() as f64;
        assert!(
            algebra.horizontal.len() as f64 <= n.powf(n)
                && vertical.len() as f64 <= n.powf(2.0 * n) * (1.0 + n.powf(n * n))
        );
    }
}

#[test]
fn each_law_agrees_with_its_identity_and_each_breach_is_real() {
    let identities =
        ["uv = vu", "vv = v", "v^ω v = v^ω", "(uv)^w u = (uv)^w", "v(uv)ω = (uv)ω", "(uv)^ω u = (uv)^ω = v(uv)^ω"];
    let mut settled = 0;
    for (_, algebra) in small_algebras(111, 60) {
        let named = algebra.vertical(&mut budget()).unwrap();
        let (monoid, green) = (&named.monoid, Green::of(&named.monoid));
        let known = algebra.settled_laws(&Structure::of(&algebra.horizontal.monoid.monoid));
        for (law, (_, expected)) in green.structure(monoid).laws().into_iter().enumerate() {
            assert_eq!(holds(&algebra, identities[law]), expected, "{}", identities[law]);
            assert!(known[law].is_none_or(|known| known == expected));
            settled += usize::from(known[law].is_some());
            let found = breach(&named, &green, law);
            assert_eq!(found.is_none(), expected);
            let reaches = |x: u32, y: u32| {
                monoid.elements().any(|u| {
                    monoid.elements().any(|w| {
                        (law != 3 || u == 0) && (law != 4 || w == 0) && monoid.product(monoid.product(u, x), w) == y
                    })
                })
            };
            assert!(match (law, found.as_ref().map(|found| found.elements.as_slice())) {
                (0, Some(&[x, y])) => monoid.product(x, y) != monoid.product(y, x),
                (1, Some(&[x])) => monoid.product(x, x) != x,
                (2, Some(&[x])) => monoid.power(x, 1000) != monoid.power(x, 1001),
                (_, Some(&[x, y])) => x != y && reaches(x, y) && reaches(y, x),
                (_, elements) => elements.is_none(),
            });
        }
    }
    assert!(settled > 100);
}

#[test]
fn the_known_ef_values_hold() {
    let even = table(&manual(
        "recognized(algebra_from_tables([[1,2],[2,1]], [[1,2],[2,1]], [[1,2],[2,1]]), [\"0\"], a = \"b(*)\", b = \"*\")",
    ));
    assert!(test(&ForestAlgebra::syntactic(&even, &mut budget()).unwrap(), "ef").is_some());
    for (language, expected) in
        [("C", "true"), ("A", "false"), ("path(\"ba\")", "true"), ("path(\"ba|ba c?\")", "false")]
    {
        assert!(says(&format!("definable({language}, \"ef\")")).starts_with(expected), "{language}");
    }
    assert!(test(&ForestAlgebra::syntactic(&even, &mut budget()).unwrap(), "first-order").is_some());
}

/// The paper's theorem itself: u^ω v = u^ω = v u^ω whenever v is a piece of u.
fn absorbs_its_pieces(algebra: &ForestAlgebra) -> bool {
    let vertical = algebra.vertical(&mut budget()).unwrap();
    let (v, h) = (&vertical.monoid, &algebra.horizontal.monoid.monoid);
    let element = |act: &dyn Fn(u32) -> u32| v.find(&h.elements().map(act).collect::<Vec<_>>()).unwrap();
    let mut pieces: BTreeSet<(u32, u32)> = v.elements().flat_map(|u| [(0, u), (u, u)]).collect();
    loop {
        let mut next = pieces.clone();
        for &(x, y) in &pieces {
            next.extend(pieces.iter().map(|&(w, z)| (v.product(x, w), v.product(y, z))));
            let (small, large) = (v.apply(x, 0), v.apply(y, 0));
            next.insert((element(&|g| h.product(small, g)), element(&|g| h.product(large, g))));
            next.insert((element(&|g| h.product(g, small)), element(&|g| h.product(g, large))));
        }
        if next == pieces {
            return pieces.iter().all(|&(piece, u)| {
                [(piece, 0), (0, piece)]
                    .iter()
                    .all(|&(x, y)| v.product(v.product(x, v.idempotent_power(u).0), y) == v.idempotent_power(u).0)
            });
        }
        pieces = next;
    }
}

#[test]
fn each_class_agrees_with_its_statement_and_each_no_has_true_witnesses() {
    let (forests, mut yes) = (all_forests(4, 2), [0; 4]);
    for (automaton, algebra) in small_algebras(112, 150)
        .into_iter()
        .filter(|(_, algebra)| algebra.vertical(&mut budget()).unwrap().monoid.len() < 20)
    {
        let language = Language::from(automaton);
        let labels = |forest: &crate::forest::Forest| forest.used_alphabet().sorted();
        let is_by_labels = forests.iter().all(|forest| {
            language.contains(forest)
                == language.contains(forests.iter().find(|first| labels(first) == labels(forest)).unwrap())
        });
        let expected = [
            holds(&algebra, "g+h = h+g"),
            is_by_labels,
            holds(&algebra, "g+h = h+g, vh = h+vh"),
            absorbs_its_pieces(&algebra),
        ];
        for (class, expected) in expected.into_iter().enumerate() {
            let failure = test(&algebra, NAMES[class]);
            assert_eq!(failure.is_none(), expected, "{}", NAMES[class]);
            yes[class] += usize::from(expected);
            if let Some(failure) = failure.filter(|failure| !failure.reason.to_string().starts_with("V is not")) {
                assert_eq!(failure.forests.unwrap().map(|forest| language.contains(&forest)), [true, false]);
            }
        }
    }
    assert!(yes.iter().all(|&count| count > 3), "{yes:?}");
}

#[test]
fn a_language_of_pieces_is_piecewise_testable_and_one_about_leaves_is_not() {
    assert!(says("definable(path(\"a.*b.*a\") - C | only(\"0\"), \"piecewise-testable\")").starts_with("true"));
    assert!(says("definable(path(\".*b\", maximal = true), \"piecewise-testable\")").starts_with("false"));
}

#[test]
fn a_broken_axiom_is_named_with_its_elements() {
    for (expression, expected) in [
        (
            "algebra(monoid([2,1]), monoid([1,1]), [[2,1]])",
            "This is no action: a(*) and a(a(*)) are one element of V, but they take element 1 of H to 2 and to 1.",
        ),
        (
            "algebra(monoid([2,1]), monoid([1,1]), [[1,1]])",
            "An insertion is missing: no element of V adds element 2 of H on the left.",
        ),
        ("algebra(monoid([2,1]), monoid([2,3,4,1]), [[2,1]])", "The action is not faithful: * and a(a(*)) differ in V"),
        ("size(vertical(algebra(monoid([2,1]), monoid([2,3,4,1]), [[2,1]], quotient = true)))", "2\n"),
        ("algebra(monoid([2,1]), monoid([2,1]), [[2,1], [2,1]])", "The action needs a row for each generator of V: 1."),
        (
            "algebra_from_tables([[1]], [[1,2,3], [2,3,1], [3,2,3]], [[1], [1], [1]])",
            "This table is no monoid: (2 · 2) · 2 is 2, but 2 · (2 · 2) is 1.",
        ),
        ("monoid([1,3])", "This transformation has 2 points, so it has no image 3."),
        ("identity(C, \"hv = h\")", "A forest has no hole"),
        ("identity(C, \"v = h\")", "One side is a forest and the other a context."),
        ("identity(C, \"v+w = v\")", "Two contexts cannot be added"),
        (
            "identity(C, \"vv = v\")",
            "false\nvv = v fails for v = a(*): a(a(*)) differs from a(*). The language holds a but not a(a).",
        ),
    ] {
        assert!(says(expression).starts_with(expected), "{}", says(expression));
    }
}

#[test]
fn an_algebra_entered_by_its_own_tables_is_the_same_algebra() {
    for (_, algebra) in small_algebras(113, 12) {
        let (h, v) = (&algebra.horizontal.monoid.monoid, &algebra.vertical(&mut budget()).unwrap().monoid);
        let rows = |of: &Monoid, row: &dyn Fn(u32) -> Vec<u32>| {
            of.elements().map(|x| row(x).iter().map(|y| y + 1).collect()).collect::<Vec<Vec<u32>>>()
        };
        let [sums, products] =
            [h, v].map(|monoid| rows(monoid, &|x| monoid.elements().map(|y| monoid.product(x, y)).collect()));
        let entered = format!("algebra_from_tables({sums:?}, {products:?}, {:?})", rows(v, &|x| v.images(x)));
        let crate::workbook::Value::Algebra(entered) = evaluate("", &entered) else { panic!() };
        assert_eq!(Structure::of(&entered.horizontal.monoid.monoid), Structure::of(h));
        assert_eq!(Structure::of(&entered.vertical(&mut budget()).unwrap().monoid), Structure::of(v));
    }
}

#[test]
fn an_algebra_with_its_accepting_set_recognizes_its_language() {
    let forests = all_forests(4, 2);
    for (automaton, algebra) in small_algebras(114, 20) {
        let accepting: Vec<u32> =
            algebra.horizontal.monoid.monoid.elements().filter(|&h| algebra.horizontal.accepting[h as usize]).collect();
        let recognized = Language::from(algebra.horizontal.recognizing(&accepting, &mut budget()).unwrap());
        assert_language(&automaton.into(), &forests, |forest| recognized.contains(forest));
    }
}

#[test]
fn products_have_the_sizes_of_their_definitions() {
    let sizes =
        |algebra: &ForestAlgebra| [algebra.horizontal.len(), algebra.vertical(&mut budget()).unwrap().monoid.len()];
    let tiny: Vec<_> = small_algebras(115, 40)
        .into_iter()
        .map(|(_, algebra)| algebra)
        .filter(|algebra| sizes(algebra) <= [3, 6])
        .take(5)
        .collect();
    assert_eq!(tiny.len(), 5);
    for (first, second) in tiny.iter().zip(tiny.iter().rev()) {
        let ([h, v], [g, w]) = (sizes(first), sizes(second));
        assert_eq!(sizes(&given::product(first, second, false, &mut budget()).unwrap()), [h * g, v * w]);
        assert_eq!(sizes(&given::product(first, second, true, &mut budget()).unwrap()), [h * g, v * w.pow(h as u32)]);
    }
}

#[test]
fn the_morphism_onto_the_syntactic_algebra_follows_forests_and_contexts() {
    let (forests, contexts) = (all_forests(4, 2), all_contexts(3, 2));
    let automaton = table(&manual("B"));
    let [source, target] =
        [ForestAlgebra::transition, ForestAlgebra::syntactic].map(|build| build(&automaton, &mut budget()).unwrap());
    let [alpha, beta] = [false, true].map(|of_vertical| source.morphism(&target, of_vertical, &mut budget()).unwrap());
    for forest in &forests {
        assert_eq!(Ok(alpha[source.horizontal.image(forest, 0).unwrap() as usize]), target.horizontal.image(forest, 0));
    }
    for context in &contexts {
        assert_eq!(
            Ok(beta[source.image_of_context(context, &mut budget()).unwrap() as usize]),
            target.image_of_context(context, &mut budget())
        );
    }
}

#[test]
fn the_j_order_is_the_inclusion_of_ideals_and_each_box_is_drawn_apart() {
    for_all(116, 40, |random| {
        let generators = (0..3).map(|_| (0..4).map(|point| random.u32(..=point.max(1))).collect()).collect();
        let named = NamedMonoid::lettered(Meaning::Words, 4, generators, &mut budget()).unwrap();
        let (monoid, diagram) = (&named.monoid, Green::of(&named.monoid).j_order(&named.monoid));
        let ideal = |x: u32| {
            monoid
                .elements()
                .flat_map(|u| monoid.elements().map(move |w| monoid.product(monoid.product(u, x), w)))
                .collect::<BTreeSet<_>>()
        };
        let ideals: Vec<_> = diagram.classes.iter().map(|(members, _)| ideal(members[0])).collect();
        let is_above = |x: usize, y: usize| x != y && ideals[x].is_superset(&ideals[y]);
        for (x, y) in (0..ideals.len()).flat_map(|x| (0..ideals.len()).map(move |y| (x, y))) {
            assert_eq!(
                diagram.covers.contains(&(x, y)),
                is_above(x, y) && !(0..ideals.len()).any(|between| is_above(x, between) && is_above(between, y))
            );
        }
        let frames: Vec<_> = crate::draw::boxes::eggboxes(&named, Some(monoid.len() as u32 - 1)).0.nodes().collect();
        assert!(frames.iter().any(|&(element, _)| element as usize == monoid.len() - 1));
        assert!(
            frames
                .iter()
                .enumerate()
                .all(|(index, (_, frame))| frames[..index].iter().all(|(_, earlier)| !earlier.overlaps(*frame)))
        );
    });
}
