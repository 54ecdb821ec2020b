use super::sheets::{SHEET, evaluator, handed_in};
use super::*;
use crate::automaton::Language;
use crate::course::grading::Grader;
use crate::course::results::{Outcome, Report, wrong_answers};
use crate::course::sheet::Sheet;
use crate::course::submissions::Submission;
use crate::testing::{all_forests, for_all, plain_membership, random_budfa};

pub const CHILD_B: &str = "hedge Answer {\n  final q\n  b -> p\n  a(p) -> q\n}";
pub const SOME_C: &str = "mso Answer { exists x. L_c(x) }";

pub fn submission(file: &str, content: impl Into<Vec<u8>>) -> Submission {
    Submission { file: file.into(), content: Ok(content.into()) }
}

fn report(teacher: &str, student: &str) -> Report {
    Grader::new(&evaluator(teacher)).unwrap().report(&submission("s.fl", student))
}

fn outcomes(report: &Report) -> Vec<Outcome> {
    report.grades.iter().map(|grade| grade.outcome).collect()
}

#[test]
fn a_partial_mark_is_the_share_of_small_forests_as_counted_one_by_one() {
    let forests = all_forests(7, 1);
    let mut partial = 0;
    for_all(22, 300, |random| {
        let [solution, answer] = [(); 2].map(|()| Language::from(random_budfa(random, 4, 3, 1, 0.0)));
        let statement =
            |name, language: &Language| block::print(name, &language.to_rules(&budget()).unwrap(), &Default::default());
        let teacher = format!("{}\nexercise {{\n  kind: draw\n  of: L\n}}", statement("L", &solution));
        let grade = report(&teacher, &statement(ANSWER, &answer)).grades.remove(0);
        let (should, does) = (plain_membership(&solution), plain_membership(&answer));
        let share = |verdict: bool| {
            let smallest = forests.iter().filter(|forest| should(forest) == verdict).map(|forest| forest.len()).min();
            let reach = smallest.filter(|&nodes| nodes <= 2)? + 5;
            let small: Vec<_> =
                forests.iter().filter(|forest| should(forest) == verdict && forest.len() <= reach).collect();
            Some(small.iter().filter(|forest| does(forest)).count() as f64 / small.len() as f64)
        };
        if let (Some(wanted), Some(unwanted), Outcome::Wrong) = (share(true), share(false), grade.outcome) {
            assert!((grade.share - (wanted - unwanted).clamp(0.0, 0.9)).abs() < 1e-9, "{grade:?}");
            partial += usize::from(grade.share > 0.0);
        }
    });
    assert!(partial >= 3, "{partial}");
}

#[test]
fn accepting_every_tree_earns_nothing_and_an_almost_right_answer_not_everything() {
    let ranked = exercise("draw", "L", "ranked L {\n  final q\n  a -> q\n  b -> p\n  f(q, p) -> q\n}");
    let everything = "ranked Answer {\n  final q\n  a -> q\n  b -> q\n  f(q, q) -> q\n}";
    assert_eq!(report(&ranked, everything).grades[0].share, 0.0);
    let almost = "mso Answer { (exists x. L_a(x)) | exists u, v, w, x, y, z. u < v & v < w & w < x & x < y & y < z }";
    let grade = report(&exercise("formula", "L", "let L = path(\"a\")"), almost).grades.remove(0);
    assert_eq!((grade.outcome, grade.share), (Outcome::Wrong, 0.9));
}

#[test]
fn minimizing_earns_the_share_of_spare_states_removed() {
    let cycle = |name: &str, length: usize| {
        let rules: String = (0..length)
            .map(|at| format!("a(s{at}) -> q\nb(s{at}) -> q\ns{at} + q -> s{}\n", (at + 1) % length))
            .collect();
        let even: Vec<String> = (0..length).step_by(2).map(|at| format!("s{at}")).collect();
        format!("budfa {name} {{\ninitial s0\naccepting {}\n{rules}}}", even.join(", "))
    };
    let share = |length| report(&exercise("minimize", "L", &cycle("L", 6)), &cycle(ANSWER, length)).grades[0].share;
    assert_eq!([8, 6, 4, 3, 2].map(share), [0.0, 0.0, 0.5, 0.0, 1.0]);
    let with_starter = exercise("minimize", "L", &format!("{}\n{}", cycle("L", 10), cycle(ANSWER, 6)));
    assert_eq!([6, 4].map(|length| report(&with_starter, &cycle(ANSWER, length)).grades[0].share), [0.0, 0.5]);
}

#[test]
fn answers_go_by_their_ids_and_a_broken_one_spoils_no_other() {
    let mut sheet = Sheet::around(&Document::parse(handed_in("A", &[CHILD_B, "forest Answer = b", SOME_C])));
    sheet.parts.reverse();
    assert_eq!(outcomes(&report(SHEET, &sheet.text())), [Outcome::Wrong, Outcome::Right, Outcome::Right]);
    let broken = sheet.text().replace("Answer = b", "Answer = b(");
    assert_eq!(outcomes(&report(SHEET, &broken)), [Outcome::Wrong, Outcome::Error, Outcome::Right]);
    sheet.remove_open();
    assert_eq!(report(SHEET, &sheet.text()).grades[2].reason, "The file has no answer to this exercise.");
}

#[test]
fn an_endless_answer_is_stopped_and_the_next_is_marked() {
    let chain: String = (1..24).map(|at| format!("& N(x{}, x{at}) ", at - 1)).collect();
    let names: Vec<String> = (0..24).map(|at| format!("x{at}")).collect();
    let endless = format!("mso Answer {{ exists {}. L_c(x0) {chain}& !exists y. N(x23, y) }}", names.join(", "));
    let mut teacher = read(SHEET);
    teacher.set_limits(crate::Limits { cells: 1 << 14, ..Default::default() });
    let files = [&endless, SOME_C]
        .map(|formula| ("s.fl".into(), Ok(handed_in("", &[CHILD_B, "forest Answer = b", formula]).into())));
    let csv = teacher.mark_all(files).unwrap();
    let rows: Vec<&str> = csv.lines().collect();
    assert!(
        rows[1].starts_with("\"s.fl\",error,") && rows[1].ends_with(",2.5,0") && rows[2].ends_with(",2.5,3"),
        "{csv}"
    );
}

#[test]
fn wrong_answers_with_one_language_are_grouped_whatever_their_text() {
    let formulas =
        ["true", "false", "exists x. L_d(x)", SOME_C, "exists x. L_c(x) & L_d(x)", "!forall y. L_c(y)", "!true"];
    let statement =
        |formula: &str| if formula == SOME_C { formula.into() } else { format!("mso Answer {{ {formula} }}") };
    let reports =
        formulas.map(|formula| report(SHEET, &handed_in("", &[CHILD_B, "forest Answer = b", &statement(formula)])));
    assert_eq!(wrong_answers(&reports, 2), [vec![1, 4, 6], vec![2, 5], vec![0]]);
}

#[test]
fn the_csv_keeps_its_first_columns_and_names_stay_text() {
    let file = handed_in("=1+1, \"<b>\"", &[CHILD_B, "forest Answer = b", "mso Answer { exists x. L_c(x) & root(x) }"]);
    let csv = |teacher: &str| read(teacher).mark_all([("s.fl".into(), Ok(file.clone().into()))]).unwrap();
    let header = "\u{feff}file,mark,reason,student,points,out of,\"1. A child b\",\"2. Roots\",\"3. Some c\"\r\n";
    assert!(csv(SHEET).starts_with(&format!("{header}\"s.fl\",wrong,\"(1) The smallest")), "{}", csv(SHEET));
    assert!(!csv(SHEET).ends_with(",0\r\n"));
    let strict = csv(&SHEET.replace("title: Week 3", "partial: off"));
    assert!(strict.ends_with(",\"'=1+1, \"\"<b>\"\"\",2.5,9.5,0,2.5,0\r\n"), "{strict}");
}

#[test]
fn without_ids_answers_go_by_their_titles_and_another_exercise_s_file_is_no_answer() {
    let plain = |text: &str| text.lines().filter(|line| !line.trim().starts_with("id:")).collect::<Vec<_>>().join("\n");
    let file = handed_in("", &[CHILD_B, "forest Answer = b\nforest scratch = a(", SOME_C]);
    let mut sheet = Sheet::around(&Document::parse(plain(SHEET)));
    sheet.remove_open();
    assert_eq!(outcomes(&report(&sheet.text(), &plain(&file))), [Outcome::Right, Outcome::Right]);
    let other = exercise("draw", "L", "let L = trees()");
    assert_eq!(outcomes(&report(&other, &plain(&file))), [Outcome::Error]);
    let with_id = |id: &str| other.replace("  kind", &format!("  id: {id}\n  kind"));
    assert_eq!(outcomes(&report(&with_id("one"), &format!("{}{CHILD_B}", with_id("two")))), [Outcome::Error]);
}

#[test]
fn a_wrong_answer_to_a_changed_question_says_so() {
    let teacher = include_str!("../../../www/exercises/01-first-step.fl");
    let file = answered(&read(teacher).handout().unwrap(), "even").replace("a(a+b)+b", "a+a+a");
    assert!(report(teacher, &file).reason().ends_with("The student's copy has another f than yours."));
}

#[test]
fn the_csv_may_have_semicolons_and_decimal_commas() {
    let file = handed_in("A. B; C", &[CHILD_B, "forest Answer = b", SOME_C]);
    let teacher = read(&SHEET.replace("id: week-3", "id: week-3\n  partial: off"));
    let csv = teacher.mark_class([("s.fl".into(), Ok(file.into()))], crate::CsvStyle::Semicolons).unwrap().csv;
    assert!(csv.starts_with("\u{feff}file;mark;reason;student;points;out of;\"1. A child b\";"), "{csv}");
    assert!(csv.ends_with(";\"A. B; C\";5,5;9,5;0;2,5;3\r\n"), "{csv}");
}

#[test]
fn an_untouched_handout_earns_nothing() {
    let by_chance = [
        exercise("separate", "L, R", "let L = only(\"0\", \"a\")\nlet R = only(\"a\")"),
        exercise("formula", "L", "let L = trees() & !trees()"),
        exercise("formula", "L", "let L = path(\"a\")\nmso Answer { exists x. L_a(x) & root(x) }"),
    ];
    for text in files("www/exercises").into_iter().map(|(_, text)| text).chain(by_chance) {
        let grade = report(&text, &read(&text).handout().unwrap()).grades.remove(0);
        assert!(grade.outcome != Outcome::Right && grade.share == 0.0, "{text}\n{grade:?}");
    }
}

#[test]
fn a_partial_mark_is_the_way_from_the_starter_as_counted_one_by_one() {
    let forests = all_forests(7, 1);
    let mut partial = 0;
    for_all(25, 200, |random| {
        let solution = random_budfa(random, 5, 3, 1, 0.0);
        let mut answer = solution.clone();
        answer.accepting[random.usize(..solution.accepting.len())] ^= true;
        let mut starter = answer.clone();
        starter.accepting[random.usize(..solution.accepting.len())] ^= true;
        let statement = |name, automaton| block::print(name, &Bunfa::from(automaton), &Default::default());
        let teacher = [statement("L", &solution), statement(ANSWER, &starter)].join("\n");
        let grade = report(&format!("{teacher}\nexercise {{\n  kind: draw\n  of: L\n}}"), &statement(ANSWER, &answer));
        let languages = [solution, starter, answer].map(Language::from);
        let [should, starts, does] = languages.each_ref().map(plain_membership);
        let errors = |verdict: bool| {
            let judged = || forests.iter().filter(|forest| should(forest) == verdict);
            let mistake = judged().filter(|forest| starts(forest) != verdict).map(|forest| forest.len()).min();
            let reach = mistake.or(judged().map(|forest| forest.len()).min()).filter(|&nodes| nodes <= 2)? + 5;
            let small: Vec<_> = judged().filter(|forest| forest.len() <= reach).collect();
            let wrong =
                [&starts, &does].map(|accepts| small.iter().filter(|forest| accepts(forest) != verdict).count());
            Some(wrong.map(|count| count as f64 / small.len() as f64))
        };
        if let (Some(wanted), Some(unwanted), Outcome::Wrong) = (errors(true), errors(false), grade.outcome()) {
            let way = f64::min(wanted[0] + unwanted[0], 1.0);
            let share = if way == 0.0 { 0.0 } else { (1.0 - (wanted[1] + unwanted[1]) / way).clamp(0.0, 0.9) };
            assert!((grade.grades[0].share - share).abs() < 1e-9, "{share} {grade:?}");
            partial += usize::from(share > 0.0);
        }
    });
    assert!(partial >= 3, "{partial}");
}

#[test]
fn mending_one_of_two_late_mistakes_earns_a_share_and_giving_up_none() {
    let words = |name: &str, lengths: &[usize]| {
        let rules: String = (0..12).map(|at| format!("  g(q{at}) -> q{}\n", at + 1)).collect();
        let finals: Vec<String> = lengths.iter().map(|length| format!("q{length}")).collect();
        format!("ranked {name} {{\n  final {}\n  a -> q0\n{rules}}}\n", finals.join(" "))
    };
    let teacher = exercise("draw", "L", &(words("L", &[1]) + &words(ANSWER, &[1, 9, 10])));
    let share = |lengths: &[usize]| report(&teacher, &words(ANSWER, lengths)).grades[0].share;
    assert_eq!([&[1, 9, 10][..], &[1, 9], &[1], &[12], &[1, 8, 9, 10]].map(share), [0.0, 0.5, 1.0, 0.0, 0.0]);
}

#[test]
fn a_copy_of_another_week_s_sheet_says_so() {
    let file = handed_in("", &[CHILD_B, "forest Answer = b", SOME_C]);
    assert!(!report(SHEET, &file).reason().contains("Note"));
    let reason = report(&SHEET.replace("Week 3", "Week 4"), &file).reason();
    assert!(reason.ends_with("Note: The student's sheet has another title, “Week 3”."), "{reason}");
}

#[test]
fn exercises_with_no_id_or_title_are_matched_by_their_words_after_a_change_of_order() {
    let some = |label: &str| {
        let set = exercise("formula", "L", &format!("let L = path(\"{label}\")"));
        set.replace("of: L", &format!("of: L\n  task: Some {label}."))
    };
    let mut sheet = Sheet { parts: vec![some("a"), some("b")], ..Sheet::around(&Document::parse(SHEET)) };
    let mut file = Sheet::around(&Document::parse(read(&sheet.text()).handout().unwrap()));
    for (part, label) in file.parts.iter_mut().zip(["a", "b"]) {
        *part = answered(part, &format!("mso Answer {{ exists x. L_{label}(x) }}"));
    }
    sheet.parts.reverse();
    assert_eq!(outcomes(&report(&sheet.text(), &file.text())), [Outcome::Right; 2]);
}

#[test]
fn accepting_all_that_its_notation_can_earns_nothing() {
    let words = |accepting: &str| {
        let rules = "  a(e) -> x\n  b(e) -> y\n  e + x -> s\n  e + y -> t\n  s + x -> s\n  s + y -> t\n  t + x -> s\n  t + y -> t";
        format!("budfa Answer {{\n  initial e\n  accepting {accepting}\n{rules}\n}}")
    };
    let trees = |name: &str, last: &str| format!("ranked {name} {{\n  final q\n  a -> q\n  b(q) -> {last}\n}}");
    for (kind, solution, everything, nearly) in [
        ("draw", "let L = words(\".*b\")".into(), words("e, s, t"), Some(words("e, t"))),
        ("draw", format!("{}\nlet L = R & path(\"bb\")", trees("R", "q")), trees(ANSWER, "q"), None),
        ("formula", "mso L { free x, y; x < y }".into(), "mso Answer { free y, x; true }".into(), None),
        (
            "formula",
            "mso L { binary; free x; L_a(x) }".to_owned(),
            "mso Answer { binary; free x; true }".to_owned(),
            Some("mso Answer { binary; free x; L_a(x) | root(x) }".to_owned()),
        ),
    ] {
        let share = |answer: &str| report(&exercise(kind, "L", &solution), answer).grades.remove(0);
        assert_eq!((share(&everything).outcome, share(&everything).share), (Outcome::Wrong, 0.0), "{solution}");
        assert!(nearly.is_none_or(|nearly| share(&nearly).share > 0.5), "{solution}");
    }
}

#[test]
fn one_answer_is_marked_for_one_exercise() {
    let some = |label: &str| exercise("formula", "L", &format!("let L = path(\"{label}\")"));
    let file = answered(&read(&some("a")).handout().unwrap(), "mso Answer { exists x. L_a(x) }");
    let sheet = Sheet { parts: vec![some("a"), some("aa")], ..Sheet::around(&Document::parse(SHEET)) };
    assert_eq!(outcomes(&report(&sheet.text(), &file)), [Outcome::Right, Outcome::Error]);
}

#[test]
fn an_answer_to_another_version_of_the_exercise_says_so() {
    let teacher = include_str!("../../../www/exercises/01-first-step.fl");
    let file = answered(&read(teacher).handout().unwrap(), "zero");
    let reason = |from: &str, to: &str| report(&teacher.replace(from, to), &file).reason();
    assert!(!reason("level: easy", "points: 3").contains("Note"));
    assert!(reason("step: 5", "step: 0").contains("Note: The student was asked at step 5"));
    assert!(reason("modulo 2", "modulo two").ends_with("has another task than yours."));
    assert!(reason("A first step", "A second").ends_with("has another title, “A first step”."));
}
