use crate::algebra::Horizontal;
use crate::automaton::on_monoid::identity_of_monoid;
use crate::automaton::path::{PathShape, path};
use crate::automaton::preimage::preimage;
use crate::automaton::product::Product;
use crate::automaton::regex::words;
use crate::automaton::subsets::{Variant, determinize};
use crate::automaton::{HState, Language, Sort, construct};
use crate::base::budget::{Budget, Limits};
use crate::forest::{Alphabet, Forest};
use crate::testing::*;

fn children(forest: &Forest, node: usize) -> Forest {
    forest.window(node + 1..forest.subtree(node).end)
}

#[test]
fn boolean_operations_follow_membership_also_across_alphabets() {
    let forests = all_forests(4, 2);
    for_all(10, 60, |random| {
        let (left, right) = (random_language(random), random_language(random));
        let (in_left, in_right) = (plain_membership(&left), plain_membership(&right));
        let build = |product: Product| product.build(&mut budget()).unwrap();
        assert_language(&build(Product::region(&[(&left, true), (&right, true)])), &forests, |f| {
            in_left(f) && in_right(f)
        });
        assert_language(&build(Product::region(&[(&left, true), (&right, false)])), &forests, |f| {
            in_left(f) && !in_right(f)
        });
        assert_language(&build(Product::union(&[&left, &right])), &forests, |f| in_left(f) || in_right(f));
        let is_over_its_alphabet =
            |f: &Forest| f.used_alphabet().names().all(|label| left.alphabet().find(label).is_some());
        assert_language(&build(Product::region(&[(&left, false)])), &forests, |f| {
            is_over_its_alphabet(f) && !in_left(f)
        });
    });
}

#[test]
fn a_product_accepts_in_the_given_pairs() {
    let (b, c) = (manual("B").to_rules(&budget()).unwrap(), manual("C").to_rules(&budget()).unwrap());
    assert_language(&manual("product(B, C, [[\"s2\", \"s1\"], [4, 3]])"), &all_forests(4, 2), |forest| {
        let ends = [&b, &c].map(|side| plain_states(side, &side.initial, forest, None).first().unwrap().0);
        ends == [1, 0] || ends == [3, 2]
    });
}

#[test]
fn concatenation_rooting_and_globally_follow_their_definitions() {
    let forests = all_forests(4, 2);
    for_all(11, 60, |random| {
        let (left, right) = (random_language(random), random_language(random));
        let (in_left, in_right) = (plain_membership(&left), plain_membership(&right));
        let [left_rules, right_rules] = [&left, &right].map(|language| language.to_rules(&budget()).unwrap());
        assert_language(
            &construct::concatenation(&left_rules, &right_rules, &budget()).unwrap().into(),
            &forests,
            |f| {
                f.children(None)
                    .chain([f.len()])
                    .any(|cut| in_left(&f.window(0..cut)) && in_right(&f.window(cut..f.len())))
            },
        );
        assert_language(&construct::rooting("b", &left_rules).into(), &forests, |f| {
            f.children(None).count() == 1 && f.name(0) == "b" && in_left(&children(f, 0))
        });
        assert_language(&construct::globally(&table(&left), &mut ()).into(), &forests, |f| {
            in_left(f) && (0..f.len()).all(|node| in_left(&children(f, node)))
        });
    });
}

#[test]
fn trees_and_only_hold_what_they_say() {
    let (mut random, forests) = (Dice::seeded(12), all_forests(4, 2));
    assert_language(&manual("trees()"), &forests, |f| f.children(None).count() == 1);
    for count in 0..20 {
        let chosen: Vec<&Forest> = (0..count).map(|_| &forests[random.usize(..60)]).collect();
        assert_language(&construct::only(&Alphabet::default(), &chosen, &budget()).unwrap().into(), &forests, |f| {
            chosen.contains(&f)
        });
    }
}

#[test]
fn a_preimage_holds_the_forests_whose_images_are_accepted() {
    fn image(forest: &Forest, parent: Option<usize>, contexts: &[Forest]) -> Forest {
        let trees = forest
            .children(parent)
            .map(|node| contexts[forest.label(node).index()].plug(&image(forest, Some(node), contexts)).unwrap());
        trees.fold(Forest::default(), |row, tree| row.concatenate(&tree).unwrap())
    }
    let (forests, all) = (all_forests(4, 2), all_contexts(2, 2));
    for_all(13, 60, |random| {
        let (language, contexts) = (random_language(random), [(); 2].map(|()| all[random.usize(..all.len())].clone()));
        let member = plain_membership(&language);
        let inverse =
            Language::from(preimage(&table(&language), &Alphabet::first_letters(2), &contexts, &mut budget()).unwrap());
        forests.iter().for_each(|f| assert_eq!(inverse.contains(f), member(&image(f, None, &contexts))));
    });
}

#[test]
fn both_determinizations_keep_the_language() {
    let (forests, mut with_spare_sets) = (all_forests(4, 2), 0);
    for_all(14, 100, |random| {
        let automaton = random_bunfa(random, 2);
        let [reachable, unions] = [Variant::Reachable, Variant::Unions]
            .map(|variant| determinize(&automaton, variant, &mut budget(), &mut ()).unwrap().automaton);
        assert!(reachable.is_complete() && unions.is_complete());
        assert_eq!(unions.canonical(&mut budget()), reachable.canonical(&mut budget()));
        assert_eq!(reachable.trimmed(&mut budget()).unwrap(), reachable);
        with_spare_sets += usize::from(unions.count(Sort::Vertical) > reachable.count(Sort::Vertical));
        assert_language(&reachable.into(), &forests, plain_membership(&automaton.into()));
    });
    assert!(with_spare_sets > 0);
}

#[test]
fn algorithm_4_adds_the_empty_vertical_set_when_it_needs_it() {
    let workbook = "bunfa N {\n initial s\n accepting s\n a(s) -> q\n}";
    let crate::workbook::Value::Language(result) = evaluate(workbook, "determinize(N, algorithm = \"unions\")") else {
        panic!()
    };
    assert!(result.names().vertical.iter().eq(["{q}", "∅"]));
}

#[test]
fn an_exploding_subset_construction_stops_at_the_limit() {
    let automaton = manual(&format!("path(\"a{}\", upward = true)", "(a|b)".repeat(30)));
    let error = automaton.to_budfa(&mut Budget::new(Limits { cells: 100_000, ..Limits::default() })).unwrap_err();
    assert!(error.is_limit() && error.message().contains("100,000"), "{error}");
}

#[test]
fn an_automaton_on_a_monoid_keeps_the_language_and_the_laws() {
    let forests = all_forests(4, 2);
    for_all(15, 40, |random| {
        let automaton = random_budfa(random, 3, 3, 2, 0.1);
        let on_monoid = Horizontal::of(&automaton, &mut budget()).unwrap().automaton_on_monoid(&mut budget()).unwrap();
        assert_eq!(identity_of_monoid(&on_monoid, &mut budget()), Ok(HState(0)));
        let language = Language::from(on_monoid);
        assert_language(&automaton.into(), &forests, |f| language.contains(f));
    });
}

#[test]
fn a_table_is_a_monoid_exactly_when_brute_force_says_so() {
    use crate::automaton::bunfa::Rules;
    use crate::automaton::{BySort, Model, VState};
    let mut monoids = 0;
    for code in 0..3u32.pow(9) {
        let sum = |x: u32, y: u32| code / 3u32.pow(3 * x + y) % 3;
        let mut rules = Rules::default();
        (0..9).for_each(|cell| rules.gamma(HState(cell / 3), VState(cell % 3), HState(sum(cell / 3, cell % 3))));
        let is_associative =
            (0..27).all(|xyz| sum(sum(xyz / 9, xyz / 3 % 3), xyz % 3) == sum(xyz / 9, sum(xyz / 3 % 3, xyz % 3)));
        let identity = (0..3).find(|&e| (0..3).all(|x| sum(e, x) == x && sum(x, e) == x));
        let found = identity_of_monoid(
            &rules.finish(Model::Monoid, Alphabet::default(), BySort::numbered(3, 3)),
            &mut budget(),
        );
        assert_eq!(found.as_ref().ok().map(|identity| identity.0), identity.filter(|_| is_associative));
        monoids += usize::from(found.is_ok());
    }
    assert_eq!(monoids, 33);
}

/// A random pattern, and the words of at most four letters that it matches.
fn random_pattern(random: &mut Dice, depth: u32) -> (String, Vec<String>) {
    let join = |left: &[String], right: &[String]| -> Vec<String> {
        left.iter().flat_map(|x| right.iter().map(move |y| format!("{x}{y}"))).filter(|word| word.len() <= 4).collect()
    };
    if depth == 0 {
        let (pattern, matched) =
            [("a", &["a"][..]), ("b", &["b"]), ("a", &["a"]), ("b", &["b"]), (".", &["a", "b"]), ("ε", &[""])]
                [random.usize(..6)];
        return (pattern.into(), matched.iter().map(|word| word.to_string()).collect());
    }
    let [(x, xs), (y, ys)] = [depth - 1, random.u32(..depth)].map(|depth| random_pattern(random, depth));
    let repeated = |start: Vec<String>| (0..4).fold(start, |all, _| [join(&all, &xs), all].concat());
    let (pattern, mut matched) = match random.u8(..7) {
        0 => (format!("({x}|{y})"), [xs, ys].concat()),
        1 => (format!("({x})*"), repeated(vec![String::new()])),
        2 => (format!("({x})+"), repeated(xs.clone())),
        3 => (format!("({x})?"), [xs, vec![String::new()]].concat()),
        _ => (format!("{x}{y}"), join(&xs, &ys)),
    };
    matched.sort();
    matched.dedup();
    (pattern, matched)
}

#[test]
fn patterns_and_paths_agree_with_listing_all_words_and_paths() {
    let forests = all_forests(4, 2);
    for_all(16, 60, |random| {
        let (pattern, matched) = random_pattern(random, 3);
        let automaton = words(&pattern, &Alphabet::first_letters(2), &budget()).unwrap();
        let is_flat = |f: &Forest| (0..f.len()).all(|node| f.is_leaf(node));
        assert_language(&automaton.clone().into(), &forests, |f| {
            is_flat(f) && matched.contains(&(0..f.len()).map(|node| f.name(node)).collect())
        });
        for (maximal, upward) in [(false, false), (false, true), (true, false), (true, true)] {
            assert_language(
                &path(&automaton, PathShape { maximal, upward }, &budget(), &mut ()).unwrap().into(),
                &forests,
                |f| {
                    (0..f.len()).filter(|&lowest| !maximal || f.is_leaf(lowest)).any(|lowest| {
                        let up: String =
                            [lowest].into_iter().chain(f.ancestors(lowest)).map(|node| f.name(node)).collect();
                        let lengths = if maximal { up.len() } else { 1 }..=up.len();
                        lengths
                            .map(
                                |length| {
                                    if upward { up[..length].to_owned() } else { up[..length].chars().rev().collect() }
                                },
                            )
                            .any(|word| matched.contains(&word))
                    })
                },
            );
        }
    });
}
