use crate::automaton::minimize::{self, Algorithm, Step, minimize};
use crate::automaton::separate::Separator;
use crate::automaton::{Budfa, BySort, Language, Sort};
use crate::forest::Forest;
use crate::testing::*;
use std::collections::BTreeSet;

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Pairs, Algorithm::Refine, Algorithm::Hopcroft];

fn size(automaton: &Budfa) -> (usize, usize) {
    (automaton.count(Sort::Horizontal), automaton.count(Sort::Vertical))
}

fn prepared(automaton: &Budfa) -> Budfa {
    automaton.trimmed(&mut budget()).unwrap().completed(&budget()).unwrap()
}

#[test]
fn the_known_minimal_sizes_hold() {
    for (expression, expected) in [
        ("A", (6, 3)),
        ("B", (3, 3)),
        ("C", (3, 3)),
        ("B | C", (3, 3)),
        ("trees()", (3, 1)),
        ("A & trees(\"a\")", (6, 3)),
        ("B - B", (1, 1)),
        ("B | !B", (1, 1)),
    ] {
        for algorithm in ALGORITHMS {
            assert_eq!(
                size(&minimize(&table(&manual(expression)), algorithm, &mut budget()).unwrap()),
                expected,
                "{expression}"
            );
        }
    }
}

#[test]
fn minimizing_b_merges_s1_with_s2_and_q2_with_q3() {
    for algorithm in ALGORITHMS {
        let classes = minimize::classes(&table(&manual("B")), algorithm, &mut budget(), &mut ()).unwrap();
        assert_eq!(classes, BySort { horizontal: vec![0, 0, 1, 2], vertical: vec![0, 1, 1, 2] });
    }
}

/// Counts the classes of forests under left contexts, and of trees under all contexts, by trying small ones.
#[test]
fn minimal_sizes_are_the_numbers_of_syntactic_classes() {
    let (forests, contexts) = (all_forests(4, 2), all_contexts(3, 2));
    let is_left =
        |context: &&Forest| context.hole() == context.children(context.parent(context.hole().unwrap())).next();
    for_all(4, 30, |random| {
        let automaton = random_budfa(random, 3, 3, 2, 0.0);
        let language = Language::from(automaton.clone());
        // Forests that act alike on the states behave alike, so one of each kind is enough.
        let rules = language.to_rules(&budget()).unwrap();
        let mut kinds = BTreeSet::new();
        let kind = |forest: &Forest| {
            (
                forest.children(None).count() == 1,
                rules.rows().map(|row| plain_states(&rules, &[row], forest, None)).collect::<Vec<_>>(),
            )
        };
        let samples: Vec<&Forest> = forests.iter().filter(|forest| kinds.insert(kind(forest))).collect();
        let behaviour = |forest: &Forest, contexts: &mut dyn Iterator<Item = &Forest>| {
            contexts.map(|context| language.contains(&context.plug(forest).unwrap())).collect::<Vec<_>>()
        };
        let rows: BTreeSet<_> =
            samples.iter().map(|forest| behaviour(forest, &mut contexts.iter().filter(is_left))).collect();
        let trees: BTreeSet<_> =
            samples.iter().filter(|forest| kind(forest).0).map(|tree| behaviour(tree, &mut contexts.iter())).collect();
        for algorithm in ALGORITHMS {
            assert_eq!(size(&minimize(&automaton, algorithm, &mut budget()).unwrap()), (rows.len(), trees.len()));
        }
    });
}

#[test]
fn the_minimizers_agree_and_keep_the_language() {
    let forests = all_forests(3, 2);
    for_all(5, 400, |random| {
        let round = random.usize(..400);
        let automaton = random_budfa(random, 12, 4, 2, [0.0, 0.3][round % 2]);
        let [by_pairs, by_refining, minimal] =
            ALGORITHMS.map(|algorithm| minimize(&automaton, algorithm, &mut budget()).unwrap());
        assert_eq!((&by_pairs, &by_refining), (&minimal, &minimal));
        assert!(minimal.is_complete());
        assert_eq!(minimize(&minimal, Algorithm::Hopcroft, &mut budget()).unwrap(), minimal);
        assert_language(&minimal.into(), &forests, plain_membership(&automaton.into()));
    });
}

#[test]
fn equal_languages_have_identical_minimal_automata() {
    use crate::automaton::product::Product;
    for_all(6, 100, |random| {
        let [language, noise] = [0.1, 0.0].map(|gaps| Language::from(random_budfa(random, 6, 4, 2, gaps)));
        let part = Product::region(&[(&noise, true), (&language, true)]).build(&mut budget()).unwrap();
        let bloated = table(&Product::union(&[&part, &language]).build(&mut budget()).unwrap());
        for algorithm in ALGORITHMS {
            assert_eq!(
                minimize(&bloated, algorithm, &mut budget()),
                minimize(&table(&language), algorithm, &mut budget())
            );
        }
    });
}

#[test]
fn the_context_of_every_split_separates() {
    let mut checked = 0;
    for_all(7, 150, |random| {
        let round = random.usize(..150);
        let automaton = prepared(&random_budfa(random, 7, 4, 2, 0.1));
        let member = plain_membership(&automaton.clone().into());
        let separator = Separator::new(&automaton, &mut budget()).unwrap();
        let mut steps = Vec::new();
        minimize::classes(&automaton, ALGORITHMS[round % 3], &mut budget(), &mut steps).unwrap();
        for step in steps {
            let (sort, moved, kept, reason) = match step {
                Step::Mark { sort, one, other, reason } => (sort, vec![one], vec![other], reason),
                Step::Split { sort, moved, kept, reason, .. } => (sort, moved, kept, reason),
                _ => continue,
            };
            for (&one, &other) in moved.iter().flat_map(|one| kept.iter().map(move |other| (one, other))) {
                let separation =
                    separator.separate(sort.state(one), sort.state(other), reason, &mut budget()).unwrap().unwrap();
                for (trial, expected) in [(separation.accepted, true), (separation.rejected, false)] {
                    let filled = separation
                        .context
                        .plug(&separator.smallest.witness(trial.state).unwrap().into_forest().unwrap())
                        .unwrap();
                    assert_eq!((member(&filled), trial.forest), (expected, Some(filled)));
                    checked += 1;
                }
            }
        }
    });
    assert!(checked > 1000);
}

#[test]
fn hopcroft_uses_each_state_in_at_most_log_n_splitters() {
    use crate::automaton::{HState, VState};
    let count = 1 << 10;
    let mut chain = Budfa::blank(crate::forest::Alphabet::of(["a"]), BySort::numbered(count, 1), &budget()).unwrap();
    for row in chain.rows() {
        chain.set_gamma(row, VState(0), HState((row.0 + 1).min(count as u32 - 1)));
        chain.set_lambda(row, crate::forest::Label(0), VState(0));
        chain.accepting[row.index()] = row.index() >= count / 2 && row.index() < count - 1;
    }
    let (mut steps, mut uses) = (Vec::new(), vec![0; count]);
    let classes = minimize::classes(&chain, Algorithm::Hopcroft, &mut budget(), &mut steps).unwrap();
    for step in steps {
        if let Step::Splitter { members, .. } = step {
            members.iter().for_each(|&state| uses[state as usize] += 1);
        }
    }
    assert_eq!(minimize::first_members(&classes.horizontal).len(), count);
    assert!(uses.iter().all(|&times| times <= 10));
}
