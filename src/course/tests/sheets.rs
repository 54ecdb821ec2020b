use super::*;
use crate::base::envelope;
use crate::course::handout::{Purpose, for_students};
use crate::course::marking::check_form;
use crate::course::sheet::Sheet;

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

#[test]
fn a_copy_for_graded_work_holds_no_solution_in_any_form() {
    let graded = for_students(&evaluator(SHEET), Purpose::Graded).unwrap();
    assert!(!graded.contains("path(\"ab\")") && !graded.split_whitespace().any(|word| envelope::open(word).is_ok()));
    assert!(read(SHEET).handout().unwrap().split_whitespace().any(|word| envelope::open(word).is_ok()));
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
    assert!(checked("let Answer = trees()").1.starts_with("The workbook needs an automaton"));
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
