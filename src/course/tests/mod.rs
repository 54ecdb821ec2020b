mod attempts;
mod form;
mod intake;
mod learning;
mod marks;
mod practice;
mod sheets;

use super::exercise::{ANSWER, Exercise, Task};
use super::lesson::pages;
use crate::automaton::Bunfa;
use crate::automaton::decide::smallest_difference;
use crate::automaton::minimize::{Algorithm, minimize};
use crate::base::scanner::quote;
use crate::forest::Alphabet;
use crate::logic::sentence::sentence;
use crate::testing::{budget, table};
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::syntax::block;
use crate::workbook::syntax::passage::Notation;
use crate::{Format, Mark, Workbook};
use serde_json::Value;
use std::rc::Rc;

fn files(folder: &str) -> Vec<(String, String)> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths
        .map(|path| (path.file_stem().unwrap().to_str().unwrap().into(), std::fs::read_to_string(&path).unwrap()))
        .collect()
}

fn read(text: &str) -> Workbook {
    Workbook::read("w", text.as_bytes()).unwrap()
}

/// A student's copy with this statement, or this prediction, as its answer.
fn answered(handout: &str, answer: &str) -> String {
    let document = Document::parse(handout);
    match document.find(ANSWER) {
        Some(statement) => document.with_replaced(statement.span.clone(), answer),
        None => document.with_card(&Exercise::required(&document).unwrap().card.clone().with("answer", answer)),
    }
}

fn marked(exercise: &str, answer: &str) -> Mark {
    let teacher = read(exercise);
    teacher.mark(&mut read(&answered(&teacher.handout().unwrap(), answer))).unwrap()
}

fn exercise(kind: &str, of: &str, statements: &str) -> String {
    format!("alphabet a, b\n{statements}\nexercise {{\n  kind: {kind}\n  of: {of}\n}}\n")
}

#[test]
fn each_exercise_takes_a_right_answer_and_refuses_a_wrong_one_and_its_own_start() {
    let answers: Value = serde_json::from_str(include_str!("../../../tests/fixtures/answers.json")).unwrap();
    let exercises = files("www/exercises");
    assert!(exercises.len() >= 20);
    for (name, text) in exercises {
        let (handout, given) = (read(&text).handout().unwrap(), &answers[&name]);
        let [right, wrong] = ["right", "wrong"].map(|key| marked(&text, given[key].as_str().unwrap()));
        assert!(right.is_right && !wrong.is_right, "{name}: {right:?} {wrong:?}");
        if let Some(witness) = given["witness"].as_str() {
            assert!(wrong.reason.contains(&format!(" is {witness},")), "{name}: {wrong:?}");
        }
        let start = read(&handout).mark(&mut read(&handout));
        assert!(!start.is_ok_and(|mark| mark.is_right), "{name}");
        assert!(Exercise::required(&Document::parse(text)).unwrap().card.texts("hint").count() > 0, "{name}");
    }
}

#[test]
fn lessons_hold_their_assertions_and_each_page_has_something_to_try() {
    for (name, text) in files("www/lessons") {
        assert!(read(&text).check().into_iter().all(|outcome| outcome.unwrap().holds), "{name}");
        let document = Document::parse(text);
        assert!(pages(&document).len() >= 3, "{name}");
        assert!(pages(&document).iter().all(|page| page.paragraphs().any(|(_, is_task)| is_task)), "{name}");
        assert!(pages(&document).iter().all(|page| !page.checks(&document).unwrap().is_empty()), "{name}");
    }
}

#[test]
fn each_example_is_in_the_gallery_with_a_picture() {
    let index: Vec<Value> = serde_json::from_str(include_str!("../../../www/examples/index.json")).unwrap();
    for (name, text) in files("www/examples").into_iter().filter(|(name, _)| name != "index") {
        let entry = index.iter().find(|entry| entry["file"] == format!("{name}.fl")).unwrap();
        let picture = read(&text).evaluate(entry["picture"].as_str().unwrap(), Format::Svg);
        assert!(picture.as_ref().is_ok_and(|svg| svg.text.contains("<text")), "{name}: {:?}", picture.err());
    }
}

#[test]
fn a_handout_shows_neither_the_solution_nor_what_it_rests_on() {
    let statements = "let Secret = path(\"ab\")\nlet L = Secret & trees()\nassert accepts(L, \"a(b)\")";
    let handout = read(&exercise("draw", "L", statements)).handout().unwrap();
    assert_eq!(Document::parse(handout.as_str()).names().collect::<Vec<_>>(), [ANSWER]);
    assert!(!handout.contains("Secret") && !handout.contains("a(b)"));
    let shown = read(&exercise("formula", "L", statements)).handout().unwrap();
    assert_eq!(Document::parse(shown).names().collect::<Vec<_>>(), ["Secret", "L", ANSWER]);
}

#[test]
fn an_answer_must_be_of_the_kind_asked_for_and_cannot_change_the_question() {
    let given = "let L = path(\"a\")";
    assert!(marked(&exercise("draw", "L", given), "let Answer = path(\"a\")").reason.contains("drawn or written out"));
    assert!(marked(&exercise("formula", "L", given), "let Answer = L").reason.contains("formula"));
    let own = exercise("formula", "L", "let L = only(\"0\")\nmso Answer { !exists x. true }");
    assert!(read(&own).mark(&mut read(&own)).unwrap().is_right);
    assert!(!read(&exercise("formula", "L", given)).mark(&mut read(&own)).unwrap().is_right);
}

#[test]
fn a_minimal_automaton_may_draw_its_sink_or_leave_it_out() {
    let set = exercise(
        "minimize",
        "L",
        "budfa L {\ninitial s\naccepting s, t\nb(s) -> q\nb(t) -> q\ns + q -> t\nt + q -> s\n}",
    );
    let answer =
        |more: &str| marked(&set, &format!("budfa Answer {{\ninitial s\naccepting s\nb(s) -> q\ns + q -> s\n{more}}}"));
    assert!(answer("").is_right);
    assert!(answer("a(s) -> r\ns + r -> t\n").is_right);
    assert_eq!(
        answer("a(s) -> r\ns + r -> t\nt + q -> u\n").reason,
        "The language is right, but no context tells t from u."
    );
}

#[test]
fn a_faulty_exercise_says_where() {
    let fault = |text: &str| {
        Workbook::read("w", text.as_bytes()).and_then(|workbook| workbook.handout()).unwrap_err().to_string()
    };
    assert!(fault(&exercise("paint", "L", "let L = trees()")).starts_with("w:4:3: After `kind:`"));
    assert!(fault(&exercise("separate", "L", "let L = trees()")).starts_with("w:5:3: After `of:` name two"));
    assert!(fault(&exercise("separate", "L, R", "let L = trees()\nlet R = L")).contains("the same forests"));
    assert!(fault(&exercise("minimize", "L", "let L = minimize(trees())")).contains("minimal already"));
    assert!(fault("exercise {\n  kind: draw\n  hnit: x\n}").starts_with("w:3:3: Start this line"));
    assert!(fault("exercise {\n  kind: draw\n").starts_with("w:1:10: This exercise is never closed"));
    assert!(fault("exercise {\n  kind: draw\n  of: L\n  key: abc\n}").contains("key is damaged"));
}

#[test]
fn a_handout_of_version_1_is_still_marked() {
    let handout = include_str!("../../../tests/fixtures/version-1/handout.fl");
    let mark = |answer: &str| read(handout).mark(&mut read(&answered(handout, answer))).unwrap().is_right;
    assert!(mark("forest Answer = b(a)") && !mark("forest Answer = a"));
}

#[test]
fn classes_may_be_in_any_order_and_any_brackets_but_name_each_state_once() {
    let is_right = |answer: &str| marked(include_str!("../../../www/exercises/10-first-round.fl"), answer).is_right;
    assert!(["s4 s3 | s2 | s1", "[s1][s2][s3,s4]", "(s₁) (s₂) (s₃, s₄)"].into_iter().all(is_right));
    assert!(!["s1|s2|s3 s4|s1", "s1|s2|s3", "s1|s2|s3|s4", "s1|s2|s3 s4 s5", "|"].into_iter().any(is_right));
}

/// The labels that an answer may declare where the exercise has `own`: too few, too many, or others.
fn declarations(own: &Alphabet) -> [Alphabet; 4] {
    let fewer = Alphabet::of(own.names().skip(1));
    [own.clone(), own.union(&Alphabet::of(["zz"])), fewer.union(&Alphabet::of(["zz"])), fewer]
}

#[test]
fn a_mark_is_the_comparison_with_the_solution_however_the_answer_declares_its_labels() {
    let mut random = crate::testing::Dice::seeded(16);
    let mut marks = [0, 0];
    for (name, text) in files("www/exercises") {
        let document = Rc::new(Document::parse(text.as_str()));
        let set = Exercise::required(&document).unwrap();
        if !matches!(set.task, Task::Draw | Task::Minimize | Task::Formula) {
            continue;
        }
        let solution = Evaluator::new("", document.clone()).language(set.subjects[0]).unwrap();
        let minimal = minimize(&table(&solution), Algorithm::Hopcroft, &mut budget()).unwrap();
        let own = solution.alphabet();
        let handout = read(&text).handout().unwrap();
        for (round, declared) in declarations(own).iter().cycle().take(8).enumerate() {
            let mut automaton = minimal.clone();
            if round >= 4 {
                automaton.accepting[random.usize(..minimal.accepting.len())] ^= true;
            }
            let rules = Bunfa::from(&automaton);
            let (statement, meant) = if set.task == Task::Formula {
                let formula = sentence(&automaton).unwrap();
                let body = formula.lines().filter(|line| !line.starts_with("alphabet")).collect::<Vec<_>>().join("\n");
                (Notation::Mso.statement(ANSWER, &body, ""), rules)
            } else {
                (block::print(ANSWER, &rules.over(declared), &Default::default()), rules.over(declared).over(own))
            };
            let line = format!("alphabet {}", declared.names().map(quote).collect::<Vec<_>>().join(", "));
            let head = if declared.is_empty() || set.task != Task::Formula { "" } else { &line };
            let mark = read(&handout).mark(&mut read(&format!("{head}\n{statement}"))).unwrap();
            let is_equal = smallest_difference(&meant.into(), &solution, &mut budget()).unwrap().is_none();
            assert_eq!(mark.is_right, is_equal, "{name}: {head}\n{statement}\n{}", mark.reason);
            marks[usize::from(is_equal)] += 1;
        }
    }
    assert!(marks.iter().all(|&count| count > 15), "{marks:?}");
}

#[test]
fn an_answer_may_be_of_any_model_and_in_a_file_of_its_own() {
    let set = exercise("draw", "L", "let L = only(\"a(b+b)\")");
    for answer in [
        "ranked Answer {\n  final q\n  b -> p\n  a(p, p) -> q\n}",
        "hedge Answer {\n  final q\n  b -> p\n  a(p p) -> q\n  c -> q\n}",
        "stepwise Answer {\n  final q\n  b -> s\n  s gives p\n  a -> t\n  t + p -> u\n  u + p -> v\n  v gives q\n}",
        "dtd Answer {\n  <?root a?>\n  <!ELEMENT a (b, b)> <!ELEMENT b EMPTY>\n}",
        "Final States q\nb -> p\na(p, p) -> q",
    ] {
        assert!(read(&set).mark(&mut read(answer)).unwrap().is_right, "{answer}");
    }
}

#[test]
fn separating_two_formulas_matches_their_variables_by_name() {
    let formulas = |right: &str| format!("mso L {{ free x, y; x <= y }}\nmso R {{ free y, x; {right} }}");
    assert!(
        read(&exercise("separate", "L, R", &formulas("x <= y"))).handout().unwrap_err().message().contains("the same")
    );
    let is_right = |forest: &str| marked(&exercise("separate", "L, R", &formulas("y <= x")), forest).is_right;
    assert!(is_right("forest Answer = \"a:x\"(\"a:y\")") && !is_right("forest Answer = \"a:y:x\""));
}

#[test]
fn a_mark_on_a_schema_has_its_caveats() {
    let dtd = |name: &str| format!("dtd {name} {{\n  <!ELEMENT a EMPTY>\n}}");
    let by_solution = marked(&exercise("formula", "L", &dtd("L")), "mso Answer { true }");
    let by_answer = marked(&exercise("draw", "L", "let L = only(\"a\")"), &dtd(ANSWER));
    let separating = marked(&exercise("separate", "L, R", &(dtd("L") + "\nlet R = trees()")), "forest Answer = b");
    for mark in [by_solution, by_answer, separating] {
        assert!(mark.reason.ends_with(" Attributes and text are not checked."), "{mark:?}");
    }
}
