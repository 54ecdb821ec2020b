use super::*;
use crate::automaton::Sort;
use crate::course::practice::{Level, TASKS, generate};
use std::collections::BTreeSet;

#[test]
fn every_made_exercise_can_be_set_and_solved_and_is_not_solved_at_its_start() {
    for (task, _) in TASKS {
        for ((level, _), number) in Level::ALL.into_iter().flat_map(|level| (0..6).map(move |number| (level, number))) {
            let text = generate(task, level, number).unwrap();
            let handout = read(&text).handout().unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert!(!read(&text).mark(&mut read(&handout)).is_ok_and(|mark| mark.is_right), "{text}");
            let printed = |expression: &str| read(&text).evaluate(expression, Format::Text).unwrap().text;
            let answer = match task {
                Task::Minimize => printed("minimize(A)").replacen("budfa A", "budfa Answer", 1),
                Task::Determinize => printed("minimize(N)").replacen("budfa A", "budfa Answer", 1),
                Task::Separate => format!("forest Answer = {}", printed("smallest((A - B) | (B - A))")),
                _ => continue,
            };
            assert!(marked(&text, &answer).is_right, "{text}\n{answer}");
        }
    }
}

#[test]
fn a_number_always_gives_the_same_exercise_and_other_numbers_give_others() {
    for (task, _) in TASKS {
        let automata = |number| {
            let text = generate(task, Level::Medium, number).unwrap();
            text[text.find("\nbu").unwrap()..].to_owned()
        };
        assert_eq!(automata(7), automata(7));
        assert!((0..8).map(automata).collect::<BTreeSet<_>>().len() >= 7, "{task:?}");
    }
}

#[test]
fn a_harder_exercise_has_more_states() {
    for (task, _) in TASKS {
        let states = Level::ALL.map(|(level, _)| {
            let document = Document::parse(generate(task, level, 3).unwrap());
            let automaton = &document.block(document.names().next().unwrap()).unwrap().automaton;
            Sort::BOTH.iter().map(|&sort| automaton.names[sort].len()).sum::<usize>()
        });
        assert!(states[0] < states[1] && states[1] < states[2], "{task:?}: {states:?}");
    }
}
