use super::*;
use crate::base::envelope;
use crate::course::handout::{Purpose, for_students};
use crate::course::marking::check_form;
use crate::course::sheet::Sheet;
use crate::course::submissions::unfinished;

pub const SHEET: &str = include_str!("../../../tests/fixtures/version-1/sheet.fl");

pub fn evaluator(text: &str) -> Evaluator {
    Evaluator::new("w", Rc::new(Document::parse(text)))
}

/// The students' copy, with a name and an answer to each of its first exercises.
pub fn handed_in(student: &str, answers: &[&str]) -> String {
    let mut sheet = Sheet::around(&Document::parse(for_students(&evaluator(SHEET), Purpose::Graded).unwrap()));
    sheet.card = sheet.card.with("student", student);
    for (part, answer) in sheet.parts.iter_mut().zip(answers) {
        *part = answered(part, answer);
    }
    sheet.text()
}

#[test]
fn opening_another_exercise_loses_nothing_of_any() {
    let mut sheet = Sheet::around(&Document::parse(Document::blank()));
    let awkward = "# A { comment\nexercise {\n  kind: draw\n  task: sheet { part {\n}\nmso F {\n  true\n}";
    let texts = files("www/exercises").into_iter().chain(files("www/examples")).map(|(_, text)| text);
    sheet.parts.extend(texts.filter(|text| text.starts_with("forestlab")).chain([awkward.into()]));
    let parts = Sheet::around(&Document::parse(sheet.text())).parts;
    assert_eq!(parts.len(), sheet.parts.len());
    for (part, whole) in parts.iter().zip(&sheet.parts) {
        assert_eq!(part, whole.trim_start_matches("forestlab 1").trim());
    }
    for open in [parts.len() - 1, 0, 17] {
        sheet.open = open;
        let document = Document::parse(sheet.text());
        assert_eq!(document.errors, []);
        sheet = Sheet::around(&document);
        assert_eq!((sheet.open, &sheet.parts), (open, &parts));
    }
}

fn unsealed(text: &str) -> String {
    text.split_whitespace().flat_map(envelope::open).map(|bytes| String::from_utf8(bytes).unwrap()).collect()
}

#[test]
fn a_formula_is_never_given_where_one_is_asked_for() {
    for statements in
        ["mso L { exists secret. L_a(secret) }", "let M = mso(\"exists secret. L_a(secret)\")\nlet L = !!M"]
    {
        let set = exercise("formula", "L", statements);
        let graded = for_students(&evaluator(&set), Purpose::Graded).unwrap();
        assert!(!graded.contains("secret") && !unsealed(&graded).contains("secret"), "{graded}");
        assert_eq!(read(&graded).evaluate("L == path(\"a\")", Format::Text).unwrap().holds, Some(true));
    }
}

#[test]
fn a_ranked_exercise_starts_with_its_symbols() {
    let handout = read(&exercise("draw", "L", "ranked L {\n  final q\n  a -> q\n  f(q, q) -> q\n}")).handout().unwrap();
    assert!(
        Document::parse(handout.as_str()).passage(ANSWER).is_some_and(|(_, text)| text.trim() == "Ops a:0 f:2"),
        "{handout}"
    );
}

#[test]
fn a_student_is_told_which_answers_are_missing_or_unreadable() {
    let unfinished = |answers: &[&str]| unfinished(&evaluator(&handed_in("", answers)));
    assert_eq!(
        unfinished(&[]),
        ["Exercise 1 has no answer yet.", "Exercise 2 has no answer yet.", "Exercise 3 has no answer yet."]
    );
    let typo =
        unfinished(&["hedge Answer {\n  final q\n  b -> q\n}", "forest Answer = a", "mso Answer { exists x. L_c(x }"]);
    assert!(typo.len() == 1 && typo[0].starts_with("Exercise 3 cannot be read."), "{typo:?}");
}

#[test]
fn a_copy_for_graded_work_holds_no_solution_in_any_form() {
    let graded = for_students(&evaluator(SHEET), Purpose::Graded).unwrap();
    assert!(!graded.contains("path(\"ab\")") && !unsealed(&graded).contains("path(\"ab\")"));
    assert!(unsealed(&read(SHEET).handout().unwrap()).contains("path(\"ab\")"));
    assert_eq!(read(&SHEET.replace("id: week-3", "id: week-3\n  graded: yes")).handout().unwrap(), graded);
    let solved = exercise("separate", "L, R", "let L = trees()\nlet R = !L\nforest Answer = a");
    assert!(for_students(&evaluator(&solved), Purpose::Graded).unwrap_err().message().contains("right already"));
    assert!(read(&graded).handout().unwrap_err().to_string().contains("holds no solution"));
    let leaking = exercise("draw", "L", "let L = path(\"a\")\nlet Answer = !L");
    assert!(
        for_students(&evaluator(&leaking), Purpose::Graded).unwrap_err().message().contains("would hold the solution")
    );
}

#[test]
fn a_copy_for_graded_work_checks_the_form_and_the_samples_alone() {
    let checked = |answer: &str| {
        let verdict = check_form(&mut evaluator(&handed_in("", &[answer]))).unwrap();
        (verdict.holds, verdict.reason.to_string())
    };
    assert!(checked("let Answer = trees()").1.starts_with("The answer must have the name Answer, and be an automaton"));
    let errs = checked("hedge Answer {\n  final q\n  b -> q\n}");
    assert_eq!(errs, (false, "The answer errs on the sample a(b), which it rejects and should accept.".into()));
    let fits = checked("hedge Answer {\n  final q\n  b -> p\n  a(p) -> q\n}");
    assert!(fits.0 && fits.1.contains("fits 2 sample forests"), "{fits:?}");
}

#[test]
fn a_faulty_sheet_names_the_exercise() {
    let fault = |from: &str, to: &str| read(&SHEET.replacen(from, to, 1)).handout().unwrap_err().to_string();
    assert!(fault("kind: separate", "kind: paint").starts_with("w, exercise 2:"));
    assert!(fault("points: 4", "points: many").contains("The points are a number"));
    assert!(fault("sample: b(a)", "sample: b(a").contains("The sample `b(a` is no forest."));
    assert!(fault("id: roots", "id: child-b").contains("Two exercises have the id child-b."));
}

#[test]
fn checking_a_sheet_reaches_every_exercise_and_counts_the_file_s_lines() {
    let text = SHEET.replace("  let Left = trees()", "  let Left = trees()\n  assert empty(Left)");
    let line = text.lines().position(|line| line.contains("assert")).unwrap() + 1;
    let outcomes: Vec<_> =
        read(&text).check().into_iter().map(|outcome| outcome.map(|one| (one.line, one.holds))).collect();
    assert_eq!(outcomes, [Ok((line, false))]);
    assert!(read(&handed_in("", &["hedge Answer {\n  final q\n  b -> q\n}"])).check().is_empty());
}
