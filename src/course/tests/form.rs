use super::*;
use crate::course::form::ExerciseForm;

const FIRST_STEP: &str = include_str!("../../../www/exercises/01-first-step.fl");

fn changed(text: &str, change: impl FnOnce(&mut ExerciseForm)) -> String {
    let document = Document::parse(text);
    let mut form = ExerciseForm::of(&document);
    change(&mut form);
    form.applied_to(&document, "new")
}

#[test]
fn setting_the_points_of_any_exercise_adds_one_line_and_changes_no_other() {
    for (name, text) in files("www/exercises") {
        assert_eq!(changed(&text, |_| {}), text, "{name}");
        let with_points = changed(&text, |form| form.points = "2,5".into());
        assert_eq!(with_points.replacen("\n  points: 2,5", "", 1), text, "{name}");
        assert_eq!(Exercise::required(&Document::parse(with_points)).unwrap().points, 2.5);
    }
}

#[test]
fn comments_and_unknown_mistakes_outlast_a_change_and_no_id_is_made_up() {
    let text = "let L = path(\"a\")\nexercise {\n    # Week 2\n    Kind: DRAW\n    of: L\n    points: many\n    # easy\n    hint: one\n    hint: two\n      lines\n}\n";
    assert_eq!(changed(text, |form| form.points = "3".into()), text.replace("many", "3"));
    assert_eq!(changed(text, |form| form.hints += "\nthree"), text.replace("lines\n", "lines\n    hint: three\n"));
    assert_eq!(changed(text, |form| form.hints = "one".into()), text.replace("    hint: two\n      lines\n", ""));
    let cramped = "let L = path(\"a\")\nexercise { kind: draw\n  of: L\n}";
    let card = |text: String| Exercise::required(&Document::parse(text)).unwrap().card.statement();
    assert_eq!(
        card(changed(cramped, |form| form.points = "3".into())),
        "exercise {\n  kind: draw\n  of: L\n  points: 3\n}"
    );
}

#[test]
fn another_kind_drops_what_it_has_no_use_for_and_a_new_exercise_gets_an_id() {
    let drawing = changed(FIRST_STEP, |form| form.task = Task::Draw);
    assert_eq!(drawing, FIRST_STEP.replace("predict run\n  of: Even, f\n  step: 5", "draw\n  of: Even"));
    let new = changed("let L = path(\"a\")", |form| form.words = "Draw it.".into());
    assert!(new.ends_with("exercise {\n  id: new\n  kind: draw\n  of: L\n  task: Draw it.\n}\n"), "{new}");
    let form = ExerciseForm { step: "five".into(), ..ExerciseForm::of(&Document::parse(FIRST_STEP)) };
    assert!(form.fault().unwrap().starts_with("The step"));
}
