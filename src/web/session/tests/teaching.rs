//! A student's attempts and a teacher's marks, as the session keeps them.

use super::*;
use crate::course::grading::Grader;
use crate::course::handout::of_published;
use crate::course::submissions::Submission;
use crate::web::jobs::grading::Graded;
use crate::web::session::marks::MarksAction;
use crate::workbook::evaluation::evaluate::Evaluator;

const SHEET: &str = include_str!("../../../../tests/fixtures/version-1/sheet.fl");
const LONE: &str = "alphabet a, b\nlet L = path(\"a\")\nexercise {\n  kind: formula\n  of: L\n  points: 2\n}\n";

fn course(texts: &[&str]) -> Course {
    let outline: String = (0..texts.len()).map(|number| format!("{number}\n")).collect();
    Course::read(&Outline::read(&outline), |file| Some(Ok(texts[file.parse::<usize>().unwrap()].into())))
}

/// As the page does when a student chooses this entry.
fn chosen(course: &Course, number: usize, store: &Memory) -> Session {
    let entries: Vec<_> = course.entries().collect();
    let mut session = opened(&of_published(&entries[number].text).unwrap());
    session.resume_attempt(store, &entries);
    session
}

fn write(session: &mut Session, forest: &str, store: &Memory) {
    session.apply(Action::Type(session.typed.text.replace("Answer = 0", &format!("Answer = {forest}")), 0.0));
    session.save(store, store.keys().len() as f64, 0);
}

#[test]
fn sheets_of_one_course_keep_their_answers_apart_even_with_one_id_and_title() {
    let other = SHEET.replace("path(\"a\")", "path(\"b\")");
    let weeks = course(&[SHEET, &other, &other.replace("path(\"b\")", "path(\"bb\")").replace("Week 3", "Week 4")]);
    let store = Memory::default();
    let forests = ["a(a)", "b(b)", "b(a)"];
    for (number, forest) in forests.iter().enumerate() {
        write(&mut chosen(&weeks, number, &store), forest, &store);
    }
    for (number, forest) in forests.iter().enumerate() {
        let session = chosen(&weeks, number, &store);
        assert!(session.typed.text.contains(&format!("Answer = {forest}")) && session.correction.is_none());
    }
    let corrected = course(&[SHEET, &other.replace("has a child", "has some child")]);
    for number in [0, 1] {
        assert!(chosen(&corrected, number, &store).typed.text.contains(&format!("Answer = {}", forests[number])));
    }
}

#[test]
fn a_correction_reaches_the_open_attempt_and_leaves_the_earlier_copy_alone() {
    let store = Memory::default();
    let mut session = chosen(&course(&[SHEET]), 0, &store);
    write(&mut session, "a(a)", &store);
    let mut earlier = session.clone();
    let corrected = course(&[&SHEET.replace("has a child", "has some child")]);
    let entries: Vec<_> = corrected.entries().collect();
    session.follow_course(&store, &entries);
    assert!(session.typed.text.contains("has some child") && session.typed.text.contains("Answer = a(a)"));
    assert!(session.correction.as_ref().unwrap().message.contains("Exercise 1 has changed. Your answers are kept."));
    session.save(&store, 9.0, 0);
    session.apply(Action::open(of_published(&entries[0].text).unwrap()));
    session.resume_attempt(&store, &entries);
    assert!(session.correction.is_some(), "choosing the sheet in Learn leaves the message");
    earlier.follow_course(&store, &entries);
    assert!(earlier.typed.text.contains("has a child"));
    assert_eq!(chosen(&corrected, 0, &store).home, session.home);
    assert_eq!(storage::list(&store).len(), 2);
}

#[test]
fn a_graded_link_of_version_1_finds_its_attempt_which_is_still_marked() {
    let handed_in = include_str!("../../../../tests/fixtures/version-1/handed-in.fl");
    let address = include_str!("../../../../tests/fixtures/version-1/graded-link.txt");
    let store = Memory::default();
    let mut student = opened("");
    student.apply(Action::Type(handed_in.into(), 0.0));
    student.save(&store, 0.0, 0);
    let mut again = opened(&link::read(address.trim()).unwrap().unwrap().text);
    again.resume_attempt(&store, &[]);
    assert_eq!(&*again.typed.text, handed_in);
    let hosted = chosen(&course(&[&SHEET.replace("id: week-3", "id: week-3\n  graded: yes")]), 0, &store);
    assert_eq!(&*hosted.typed.text, handed_in);
    let mut teacher = opened(SHEET);
    drop_files(&mut teacher, &[("a.fl", handed_in)]);
    assert_eq!(points(&teacher), [[0.0, 2.5, 0.0]]);
}

fn drop_files(session: &mut Session, files: &[(&str, &str)]) {
    let submission = |&(file, text): &(&str, &str)| Submission { file: file.into(), content: Ok(text.into()) };
    session.apply(Action::Marks(MarksAction::Add(files.iter().map(submission).collect())));
    work(session);
}

/// Does what the worker would.
fn work(session: &mut Session) {
    let marks = session.marks.clone().unwrap();
    let mut grader = Grader::new(&Evaluator::new("", Rc::new(Document::parse(marks.teacher.clone())))).unwrap();
    session.apply(Action::Marks(MarksAction::Scheme(Rc::new(grader.scheme.clone()))));
    for file in &marks.waiting {
        let report = Graded::Report(Rc::new(grader.report(file)));
        session.apply(Action::Marks(MarksAction::Graded(file.clone(), report)));
    }
}

fn points(session: &Session) -> Vec<Vec<f64>> {
    let marks = session.marks.as_ref().unwrap();
    marks.reports.iter().map(|report| marks.scheme.as_ref().unwrap().points(report)).collect()
}

#[test]
fn marks_outlast_becoming_a_sheet_and_wait_for_a_decision_at_another() {
    let mut session = opened(LONE);
    drop_files(&mut session, &[("a.fl", "mso Answer { exists x. L_a(x) }")]);
    session.apply(Action::on_sheet(|sheet| sheet.add(&LONE.replace("(\"a\")", "(\"b\")"), || "id".into())));
    session.apply(Action::Type(session.typed.text.replacen("id: id", "id: other", 1), 0.0));
    drop_files(&mut session, &[]);
    assert_eq!(points(&session), [[2.0, 0.0]]);
    session.apply(Action::open(LONE.replace("(\"a\")", "(\"ab\")")));
    drop_files(&mut session, &[("b.fl", "mso Answer { true }")]);
    assert!(session.marks.as_ref().unwrap().undecided.is_some());
    assert_eq!(points(&session), [[2.0, 0.0]]);
    for (decision, rows) in [(MarksAction::Clear, 1), (MarksAction::MarkAgain, 2)] {
        let mut decided = session.clone();
        decided.apply(Action::Marks(decision));
        work(&mut decided);
        assert_eq!(points(&decided).len(), rows);
    }
}

#[test]
fn partial_marks_stay_as_the_teacher_set_them() {
    let mut session = opened(LONE);
    drop_files(&mut session, &[("a.fl", "mso Answer { exists x. L_a(x) & root(x) }")]);
    assert!(points(&session)[0][0] > 0.0);
    session.apply(Action::Marks(MarksAction::GivePartialMarks(false)));
    assert_eq!(points(&session), [[0.0]]);
    session.apply(Action::Type(format!("# A comment\n{}", session.typed.text), 0.0));
    drop_files(&mut session, &[]);
    assert_eq!(points(&session), [[0.0]]);
}

#[test]
fn a_file_dropped_twice_has_one_row_and_its_namesake_or_an_unmarked_one_has_its_own() {
    let mut session = opened(LONE);
    for content in ["%PDF-1", "%PDF-1", "%PDF-2"] {
        drop_files(&mut session, &[("a.pdf", content), (".DS_Store", "")]);
    }
    let late = Submission { file: "late.fl".into(), content: Ok(Vec::new()) };
    session.apply(Action::Marks(MarksAction::Add(vec![late])));
    session.apply(Action::Marks(MarksAction::Stop(true)));
    let marks = session.marks.unwrap();
    let csv = marks.csv(marks.scheme.as_ref().unwrap());
    assert_eq!([csv.matches("a.pdf").count(), csv.matches("late.fl\",error").count(), marks.skipped.len()], [2, 1, 1]);
}
