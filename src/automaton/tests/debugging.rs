use crate::automaton::inspect::notes;
use crate::automaton::no_return::point_of_no_return;
use crate::automaton::run::{Step, run};
use crate::automaton::sample::Census;
use crate::automaton::separate::Separator;
use crate::automaton::{Bunfa, HState, Language, Sort, State};
use crate::forest::Forest;
use crate::testing::*;

fn is_left(context: &Forest) -> bool {
    context.hole() == context.children(context.parent(context.hole().unwrap())).next()
}

#[test]
fn smallest_forests_contexts_and_notes_agree_with_brute_force() {
    let (forests, contexts) = (all_forests(4, 2), all_contexts(3, 2));
    let contexts: Vec<&Forest> = contexts.iter().filter(|context| is_left(context)).collect();
    for_all(30, 60, |random| {
        let automaton = random_budfa(random, 3, 2, 2, 0.15);
        let (rules, language) = (Bunfa::from(&automaton), Language::from(automaton.clone()));
        let (separator, notes) =
            (Separator::new(&automaton, &mut budget()).unwrap(), notes(&rules, &mut budget()).unwrap());
        let reaching = |row: HState| {
            forests.iter().find(|forest| plain_states(&rules, &rules.initial, forest, None).contains(&row))
        };
        let accepts = |context: &Forest, forest: &Forest| language.contains(&context.plug(forest).unwrap());
        for row in automaton.rows() {
            assert_eq!(separator.smallest.nodes(row), reaching(row).map(|forest| forest.len() as u128));
            assert_eq!(notes.unreachable.contains(&row.into()), reaching(row).is_none());
            let Some(forest) = reaching(row) else { continue };
            assert_eq!(notes.dead.contains(&row.into()), !contexts.iter().any(|context| accepts(context, forest)));
            for (other, other_forest) in HState::first(row.index()).filter_map(|other| Some((other, reaching(other)?)))
            {
                let expected =
                    contexts.iter().find(|context| accepts(context, forest) != accepts(context, other_forest));
                let found = separator.separate(row.into(), other.into(), None, &mut budget()).unwrap();
                assert_eq!(
                    found.as_ref().map(|found| found.context.len()).filter(|&nodes| nodes <= 4),
                    expected.map(|context| context.len())
                );
                assert_eq!(
                    found.is_none(),
                    notes.equivalent.iter().any(|class| class.contains(&row.into()) && class.contains(&other.into()))
                );
            }
        }
        let empty_cells =
            automaton.gamma_table().iter().chain(automaton.lambda_table()).filter(|&&cell| cell == u32::MAX).count();
        assert_eq!(notes.missing_count, empty_cells);
    });
}

#[test]
fn the_notes_on_b_name_its_sink_and_its_twins() {
    let notes = notes(&manual("B").to_rules(&budget()).unwrap(), &mut budget()).unwrap();
    let (s, q) = (|n| Sort::Horizontal.state(n), |n| Sort::Vertical.state(n));
    assert_eq!((notes.dead, notes.equivalent), (vec![s(3), q(3)], vec![vec![s(0), s(1)], vec![q(1), q(2)]]));
}

/// What the run has seen at a step, completed in every small way.
fn can_be_finished(language: &Language, forest: &Forest, step: Step, fillers: &[Forest]) -> bool {
    let (seen, open): (usize, Vec<usize>) = match step {
        Step::Descend { node, .. } => {
            (node as usize + 1, [node as usize].into_iter().chain(forest.ancestors(node as usize)).collect())
        }
        Step::Root { node, .. } | Step::Append { node, .. } => {
            (forest.subtree(node as usize).end, forest.ancestors(node as usize).collect())
        }
        _ => (0, Vec::new()),
    };
    let slots = open.into_iter().map(crate::forest::edit::Slot::LastChild).chain([crate::forest::edit::Slot::LastRoot]);
    let finished = slots.fold(vec![forest.window(0..seen)], |partial, slot| {
        partial.iter().flat_map(|f| fillers.iter().map(move |filler| f.insert(slot, filler).unwrap().0)).collect()
    });
    finished.iter().any(|forest| language.contains(forest))
}

#[test]
fn the_point_of_no_return_is_the_first_step_that_cannot_be_finished() {
    let (forests, fillers, mut early) = (all_forests(2, 2), all_forests(2, 2), 0);
    for_all(31, 400, |random| {
        let language = Language::from(random_budfa(random, 2, 2, 2, 0.0));
        let rules = language.to_rules(&budget()).unwrap();
        for forest in forests.iter().filter(|forest| !language.contains(forest)) {
            let mut steps = Vec::new();
            run(&mut *language.stepper(language.alphabet()), language.alphabet(), forest, &mut steps);
            let expected =
                steps[..steps.len() - 1].iter().position(|&step| !can_be_finished(&language, forest, step, &fillers));
            let found =
                point_of_no_return(&rules, forest, &steps, |state: State| vec![state.number], &mut budget()).unwrap();
            assert_eq!(found, expected.unwrap_or(steps.len() - 1));
            early += usize::from(expected.is_some_and(|step| step > 0));
        }
    });
    assert!(early > 10);
}

#[test]
fn the_census_counts_exactly_and_draws_every_accepted_forest_evenly() {
    let (language, mut random) = (manual("C"), fastrand::Rng::with_seed(32));
    let automaton = table(&language);
    let census = Census::up_to(6, &automaton, &mut budget()).unwrap();
    assert_eq!([0, 1, 2, 3, 4, 5, 6].map(|nodes| census.accepted(nodes)), [1.0, 2.0, 7.0, 29.0, 131.0, 625.0, 3099.0]);
    let mut times = std::collections::BTreeMap::new();
    for _ in 0..2900 {
        let drawn = census.draw(3, &mut random).unwrap();
        assert!(drawn.len() == 3 && language.contains(&drawn));
        *times.entry(drawn.to_string()).or_insert(0) += 1;
    }
    assert_eq!(times.len(), 29);
    assert!(times.values().all(|times| (60..140).contains(times)));
}
