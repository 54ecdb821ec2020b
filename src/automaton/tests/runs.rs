use crate::automaton::run::{Outcome, Step, pick_accepting, run};
use crate::automaton::subsets::Subsets;
use crate::automaton::{HState, Sort};
use crate::testing::*;

#[test]
fn runs_agree_with_the_definition() {
    let forests = all_forests(4, 2);
    for_all(1, 80, |random| {
        let language = random_language(random);
        assert_language(&language, &forests, |forest| language.contains(forest));
    });
}

#[test]
fn the_manuals_automata_accept_what_it_says() {
    assert!(manual("A").contains(&forest("a(a(a+a)+a(a(a(a+a)+a(a+a))+a))")));
    let (c, forests) = (manual("C"), all_forests(6, 2));
    let count = |nodes| forests.iter().filter(|forest| forest.len() == nodes && c.contains(forest)).count();
    assert_eq!([0, 1, 2, 3, 4, 5, 6].map(count), [1, 2, 7, 29, 131, 625, 3099]);
    let has_two_on_a_path = |forest: &crate::forest::Forest| {
        (0..forest.len())
            .any(|node| forest.name(node) == "a" && forest.ancestors(node).any(|above| forest.name(above) == "a"))
    };
    assert_language(&manual("B"), &all_forests(5, 2), |forest| !has_two_on_a_path(forest));
}

#[test]
fn a_forest_a_million_nodes_deep_is_read_run_and_printed() {
    let text = format!("{}a{}", "b(".repeat(999_999), ")".repeat(999_999));
    let deep = forest(&text);
    assert!(manual("B").contains(&deep));
    assert!(!manual("B").contains(&deep.rooted("a").unwrap()));
    assert!(deep.to_string() == text);
}

#[test]
fn a_run_says_why_it_stops() {
    let language = manual("only(\"a+b\")");
    let outcome = |text| run(&mut *language.stepper(language.alphabet()), language.alphabet(), &forest(text), &mut ());
    assert!(matches!(outcome("a(a)"), Outcome::MissingLambda { node: 0, .. }));
    assert!(matches!(outcome("a+a"), Outcome::MissingGamma { node: 1, .. }));
    assert_eq!(outcome("a+a+c"), Outcome::UnknownLabel { node: 2 });
    assert_eq!(outcome("0"), Outcome::Rejected(HState(0)));
}

#[test]
fn a_picked_run_follows_the_rules_and_accepts() {
    let (forests, mut picked_runs) = (all_forests(4, 2), 0);
    for_all(2, 40, |random| {
        let automaton = random_bunfa(random, 2);
        for forest in &forests {
            let (mut subsets, mut on_sets) = (Subsets::new(&automaton, &automaton.alphabet), Vec::new());
            let is_accepted = run(&mut subsets, &automaton.alphabet, forest, &mut on_sets).is_accepted();
            let picked = pick_accepting(&automaton, &subsets, forest, &on_sets);
            assert_eq!(picked.is_some(), is_accepted);
            let (mut open, mut last_tree) = (Vec::new(), None);
            for step in picked.into_iter().flatten() {
                match step {
                    Step::Start { row } | Step::Descend { row, .. } => {
                        assert!(automaton.initial.contains(&row));
                        open.push(row);
                    }
                    Step::Root { node, row, tree } => {
                        assert!(if forest.is_leaf(node as usize) {
                            automaton.initial.contains(&row)
                        } else {
                            open.pop() == Some(row)
                        });
                        assert!(automaton.lambda(row, forest.label(node as usize)).any(|given| given == tree));
                        last_tree = Some(tree);
                    }
                    Step::Append { row, tree, to, .. } => {
                        assert_eq!((open.pop(), last_tree), (Some(row), Some(tree)));
                        assert!(automaton.gamma(row, tree).any(|given| given == to));
                        open.push(to);
                    }
                    Step::End(_) => {
                        assert!(automaton.accepts(open[0]));
                        picked_runs += 1;
                    }
                }
            }
        }
    });
    assert!(picked_runs > 1000);
}

#[test]
fn trimming_keeps_exactly_the_states_that_a_plain_fixpoint_reaches() {
    let forests = all_forests(3, 2);
    for_all(3, 200, |random| {
        let automaton = random_budfa(random, 8, 5, 2, 0.2);
        let (mut rows, mut trees) =
            (std::collections::BTreeSet::from([automaton.initial]), std::collections::BTreeSet::new());
        for _ in 0..14 {
            for row in rows.clone() {
                trees
                    .extend(automaton.alphabet.labels().filter_map(|label| automaton.lambda(row, label).unless_sink()));
                rows.extend(trees.iter().filter_map(|&tree| automaton.gamma(row, tree).unless_sink()));
            }
        }
        let trimmed = automaton.trimmed(&mut budget()).unwrap();
        assert!(trimmed.names.horizontal.iter().eq(rows.iter().map(|&row| automaton.names.of(row))));
        assert_eq!(trimmed.count(Sort::Vertical), trees.len());
        assert_language(&trimmed.into(), &forests, plain_membership(&automaton.into()));
    });
}
