//! Which sheet a workbook is, and how a student goes on with it.

use super::marks::{CHILD_B, SOME_C};
use super::sheets::{SHEET, evaluator, handed_in};
use super::*;
use crate::Limits;
use crate::course::attempt::{Attempt, Resumption};
use crate::course::handout::{Purpose, for_students, of_published};
use crate::course::identity::Identity;
use crate::course::outline::Outline;
use crate::course::path::{Course, goals_of};
use crate::course::sheet::{self, Sheet};

const ROOTS: &str = "forest Answer = b";

fn identity(text: &str) -> Identity {
    Identity::of(&Document::parse(text)).unwrap()
}

fn handout(text: &str, purpose: Purpose) -> String {
    for_students(&evaluator(text), purpose).unwrap()
}

fn without(text: &str, starts: &[&str]) -> String {
    let is_kept = |line: &&str| !starts.iter().any(|start| line.trim().starts_with(start));
    text.lines().filter(is_kept).collect::<Vec<_>>().join("\n")
}

fn resumption(handout: &str, stored: &[&str]) -> Option<Resumption> {
    let attempt = |text: &str| Attempt::of(&Document::parse(text), Limits::default()).unwrap();
    let stored: Vec<Attempt> = stored.iter().map(|text| attempt(text)).collect();
    attempt(handout).resumption(&stored.iter().collect::<Vec<_>>())
}

fn updated(handout: &str, stored: &[&str]) -> (String, String) {
    match resumption(handout, stored) {
        Some(Resumption::Updated { text, changes }) => (text, changes),
        other => panic!("{other:?}"),
    }
}

fn answers(text: &str) -> Vec<String> {
    let answer = |part: Document| part.text[part.find(ANSWER).unwrap().span.clone()].to_owned();
    Sheet::around(&Document::parse(text)).documents().map(answer).collect()
}

#[test]
fn a_copy_for_practice_is_the_teacher_s_sheet_whatever_the_student_does_to_it() {
    for text in files("www/exercises").into_iter().map(|(_, text)| text).chain([without(SHEET, &["id:", "title"])]) {
        let copy = handout(&text, Purpose::Practice);
        assert_eq!(identity(&copy), identity(&text), "{text}");
        assert_eq!(goals_of(&Document::parse(copy.as_str())), goals_of(&Document::parse(text.as_str())));
        let worked = copy.replace("task:", "task: mine").replace("\nexercise {", "\nforest scratch = a\nexercise {");
        assert_eq!(identity(&worked), identity(&text));
    }
}

#[test]
fn a_sheet_stays_itself_when_it_is_retitled_or_corrected_but_not_both() {
    for purpose in [Purpose::Practice, Purpose::Graded] {
        let is_same = |one: &str, other: &str| {
            let [one, other] = [one, other].map(|text| identity(&handout(text, purpose)));
            assert_eq!(one.is_same_as(&other), other.is_same_as(&one));
            one.is_same_as(&other)
        };
        let corrected = SHEET.replace("has a child", "has some child");
        assert!(is_same(SHEET, &corrected) && is_same(SHEET, &SHEET.replace("Week 3", "Week 4")));
        assert!(!is_same(SHEET, &corrected.replace("Week 3", "Week 4")));
        assert!(!is_same(SHEET, &SHEET.replace("week-3", "other")));
        let plain = without(SHEET, &["id:"]);
        assert!(is_same(&plain, &without(&corrected, &["id:"])) && is_same(&plain, SHEET));
        assert!(!is_same(&plain, &plain.replace("Week 3", "Week 4")));
        let nameless = without(SHEET, &["id:", "title"]);
        assert!(is_same(&nameless, &nameless) && !is_same(&nameless, &nameless.replace("path(\"c\")", "path(\"d\")")));
    }
}

#[test]
fn exercises_with_no_id_or_title_share_neither_work_nor_ticks() {
    let nameless = |pattern: &str, words: &str| {
        exercise("draw", "L", &format!("let L = path(\"{pattern}\")"))
            .replace("of: L", &format!("of: L\n  task: {words}"))
    };
    let set = [nameless("a", "Draw it."), nameless("b", "Draw it."), nameless("a", "Draw that.")];
    let copies = set.each_ref().map(|text| handout(text, Purpose::Practice));
    let goals = copies.each_ref().map(|copy| goals_of(&Document::parse(copy.as_str())).remove(0));
    for (one, other) in [(0, 1), (0, 2), (1, 2)] {
        assert_eq!(resumption(&copies[one], &[&answered(&copies[other], CHILD_B)]), None);
        assert!(goals[one].stated.is_none() && goals[one].ids.iter().all(|id| !goals[other].ids.contains(id)));
    }
    assert_eq!(resumption(&copies[0], &[&answered(&copies[0], CHILD_B)]), Some(Resumption::Unchanged(0)));
    let sheet = Sheet { parts: set.into(), ..Sheet::around(&Document::parse(SHEET)) }.text();
    let mut ids: Vec<String> = goals_of(&Document::parse(sheet)).into_iter().flat_map(|goal| goal.ids).collect();
    ids.sort();
    assert!(ids.windows(2).all(|pair| pair[0] != pair[1]), "{ids:?}");
}

#[test]
fn a_tick_outlasts_a_new_title_or_new_words_but_not_a_new_solution_nor_another_week() {
    let kept = |text: &str| {
        let [before, after] = [SHEET, text].map(|text| goals_of(&Document::parse(text)));
        before.iter().zip(after).map(|(old, new)| old.ids.iter().any(|id| new.ids.contains(id))).collect::<Vec<_>>()
    };
    assert_eq!(kept(&SHEET.replace("Week 3", "Week 4")), [true; 3]);
    assert_eq!(kept(&SHEET.replace("has a child", "has some child")), [true; 3]);
    let other_solution = SHEET.replace("path(\"ab\")", "path(\"ba\")");
    assert_eq!(kept(&other_solution), [false, true, true]);
    assert_eq!(kept(&other_solution.replace("Week 3", "Week 4")), [false; 3]);
}

#[test]
fn a_link_goes_on_with_the_answers_even_if_a_newer_copy_has_only_a_name() {
    let link = handout(SHEET, Purpose::Graded);
    let worked = handed_in("", &[CHILD_B]);
    assert_eq!(resumption(&link, &[&handed_in("A", &[]), &worked]), Some(Resumption::Unchanged(1)));
    assert_eq!(resumption(&link, &[&handed_in("A", &[])]), Some(Resumption::Unchanged(0)));
    assert_eq!(resumption(&handed_in("", &[SOME_C]), &[&worked]), None, "a copy with answers opens as it is");
    assert_eq!(resumption(&handed_in("B", &[]), &[&worked]), None);
}

#[test]
fn a_correction_brings_its_tasks_and_keeps_every_answer_that_has_a_place() {
    for plain in [&[][..], &["id: c", "id: r", "id: s"]] {
        let first = without(SHEET, plain);
        let mut begun = Sheet::around(&Document::parse(handout(&first, Purpose::Graded)));
        for (part, answer) in begun.parts.iter_mut().zip([CHILD_B, ROOTS, SOME_C]) {
            *part = answered(part, answer) + "\n# mine\nforest scratch = 0";
        }
        begun.card = begun.card.with("student", "A");
        let mut second = Sheet::around(&Document::parse(first.replace("path(\"a\")", "path(\"aa\")")));
        second.parts.swap(0, 1);
        second.parts[2] = format!("title \"More\"\n{}", exercise("formula", "L", "let L = trees()"));
        let link = handout(&second.text(), Purpose::Graded);
        let (text, changes) = updated(&link, &[&begun.text()]);
        assert_eq!(changes, "Exercise 1 has changed. Exercise 3 is new. What was exercise 3 is gone.");
        assert_eq!(answers(&text), [ROOTS, CHILD_B, &answers(&link)[2]]);
        assert!(text.contains("Right = path(\"aa\")") && text.matches("# mine").count() == 2, "{text}");
        assert_eq!(sheet::student(&Document::parse(text.as_str())), "A");
        assert_eq!(resumption(&link, &[&text, &begun.text()]), Some(Resumption::Unchanged(0)));
        let (back, _) = updated(&handout(&first, Purpose::Graded), &[&text, &begun.text()]);
        assert_eq!(answers(&back), [CHILD_B, ROOTS, SOME_C]);
    }
}

#[test]
fn a_corrected_exercise_keeps_its_prediction_and_takes_a_new_starter_only_if_the_old_is_untouched() {
    let step = include_str!("../../../www/exercises/01-first-step.fl");
    let begun = answered(&handout(step, Purpose::Practice), "one");
    let (text, changes) = updated(&handout(&step.replace("a(a+b)+b", "a(a+b)+a"), Purpose::Practice), &[&begun]);
    assert!(text.starts_with("forestlab 1\n") && text.contains("a(a+b)+a") && text.contains("answer: one"), "{text}");
    assert_eq!(changes, "The task has changed.");
    let set = |starter: &str| {
        let text = exercise("formula", "L", &format!("title \"T\"\nlet L = trees()\nmso Answer {{ {starter} }}"));
        let text = text.replace("of: L", "of: L\n  task: One tree.");
        handout(&text, Purpose::Practice)
    };
    assert_eq!(answers(&updated(&set("!true"), &[&set("true")]).0), ["mso Answer { !true }"]);
    assert_eq!(answers(&updated(&set("!true"), &[&answered(&set("true"), SOME_C)]).0), [SOME_C]);
}

#[test]
fn an_attempt_from_before_ids_is_found_by_the_exercise_as_it_is_now() {
    let old = answered(include_str!("../../../tests/fixtures/version-1/handout.fl"), "forest Answer = b(a)");
    let now = of_published(include_str!("../../../www/exercises/04-root-or-anywhere.fl")).unwrap();
    assert_eq!(answers(&updated(&now, &[&old]).0), ["forest Answer = b(a)"]);
}

#[test]
fn a_published_file_for_graded_work_gives_the_graded_copy_and_a_warning() {
    let copy = handout(SHEET, Purpose::Graded);
    let problems = |text: &str| Course::read(&Outline::read("s.fl"), |_| Some(Ok(text.into()))).problems;
    for place in ["id: week-3", "id: roots"] {
        let graded = SHEET.replace(place, &format!("{place}\n  graded: yes"));
        assert_eq!(of_published(&graded).unwrap(), copy);
        assert!(problems(&graded)[0].starts_with("s.fl is set for graded work, but it holds the solutions"));
    }
    assert!(problems(&copy).is_empty() && problems(SHEET).is_empty());
}

#[test]
fn the_ids_of_stored_ticks_stay_as_they_are() {
    assert_eq!(goals_of(&Document::parse(SHEET))[1].ids, ["week-3@ae690336", "week-3@065ab517"]);
}

fn separating(pattern: &str, words: &str) -> String {
    let set = exercise("separate", "L, R", &format!("let L = trees()\nlet R = path(\"{pattern}\")"));
    set.replace("of: L, R", &format!("of: L, R\n  task: {words}"))
}

#[test]
fn a_title_alone_does_not_make_two_exercises_one() {
    let [one, other] = ["a", "bb"].map(|pattern| format!("title \"Exercise 1\"\n{}", separating(pattern, "")));
    let begun = answered(&handout(&one, Purpose::Graded), ROOTS);
    assert_eq!(resumption(&handout(&other, Purpose::Graded), &[&begun]), None);
}

#[test]
fn an_answer_follows_its_reworded_exercise_past_a_new_one() {
    for purpose in [Purpose::Practice, Purpose::Graded] {
        let link = |parts: &[String]| {
            handout(&Sheet { parts: parts.into(), ..Sheet::around(&Document::parse(SHEET)) }.text(), purpose)
        };
        let begun =
            link(&[separating("a", "Frist."), separating("b", "Second.")]).replacen("forest Answer = 0", ROOTS, 1);
        let corrected = link(&[separating("ab", "Warm up."), separating("a", "First."), separating("b", "Second.")]);
        assert_eq!(answers(&updated(&corrected, &[&begun]).0), ["forest Answer = 0", ROOTS, "forest Answer = 0"]);
    }
}

#[test]
fn work_in_an_older_version_hides_no_answer_of_a_newer() {
    let link = handout(&SHEET.replace("has a child", "has some child"), Purpose::Graded);
    let newer = link.replace("false", "true");
    let (text, _) = updated(&link, &[&handed_in("", &[CHILD_B, ROOTS]), &newer]);
    assert_eq!(answers(&text)[..2], [CHILD_B, ROOTS]);
    assert_eq!(answers(&text)[2], answers(&newer)[2]);
}
