use super::*;
use crate::base::error::Error;
use crate::course::lesson::Check;
use crate::course::outline::Outline;
use crate::course::path::Course;
use std::collections::BTreeSet;

#[test]
fn the_course_lists_each_lesson_and_exercise_once_and_each_has_an_id_of_its_own() {
    let outline = Outline::read(include_str!("../../../www/course.txt"));
    let course = Course::read(&outline, |file| Some(Ok(std::fs::read_to_string(format!("www/{file}")).unwrap())));
    let ids: BTreeSet<&str> = course.entries().map(|entry| entry.id.as_str()).collect();
    assert_eq!(course.problems, [""; 0]);
    assert_eq!([ids.len(), course.entries().count()], [files("www/lessons").len() + files("www/exercises").len(); 2]);
    assert!(ids.iter().all(|id| !id.contains(':')), "{ids:?}");
}

#[test]
fn an_outline_may_have_bullets_and_no_headings_and_a_faulty_file_spoils_no_other() {
    let outline = Outline::read("- a.fl\n\n## Empty\n##  Week 2 \n * my sheet.fl \nabsent.fl");
    assert_eq!(outline.files().collect::<Vec<_>>(), ["a.fl", "my sheet.fl", "absent.fl"]);
    let course = Course::read(&outline, |file| {
        Some(match file {
            "a.fl" => Ok("forest f = a".into()),
            "my sheet.fl" => Ok("forest f = a(".into()),
            _ => Err(Error::new("absent")),
        })
    });
    assert_eq!(course.chapters.iter().map(|chapter| chapter.entries.len()).collect::<Vec<_>>(), [1, 0]);
    assert!(course.problems[0].starts_with("my sheet.fl:1:") && course.problems[1] == "absent");
}

#[test]
fn no_check_of_a_lesson_is_met_before_the_reader_has_done_anything() {
    let tour = ("tour".into(), include_str!("../../../www/tour.fl").into());
    let mut expressions = 0;
    for (name, text) in files("www/lessons").into_iter().chain([tour]) {
        let document = Document::parse(text.as_str());
        for check in pages(&document).into_iter().flat_map(|page| page.checks(&document).unwrap()) {
            if let Check::Holds(expression) = check {
                expressions += 1;
                assert_eq!(
                    read(&text).evaluate(&expression, Format::Text).unwrap().holds,
                    Some(false),
                    "{name}: {expression}"
                );
            }
        }
    }
    assert!(expressions > 10);
}

#[test]
fn a_typed_answer_may_differ_in_spaces_case_and_subscripts_and_a_faulty_check_says_where() {
    let document = Document::parse("lesson {\n  page: p\n  check: answer s4 | a(a + b)\n}");
    let check = &pages(&document)[0].checks(&document).unwrap()[0];
    assert!(["S₄.", " `a(a+b)` "].iter().all(|typed| check.takes(typed)));
    assert!(!["", "s", "s44", "a(b+a)"].iter().any(|typed| check.takes(typed)));
    let fault = read("lesson {\n  page: p\n  check: step two\n}").check().remove(0).unwrap_err();
    assert!(fault.to_string().starts_with("w:3:3: After `check:`"));
    let fault = read("lesson {\n  page: p\n  check: holds empty(Lx)\n}").check().remove(0).unwrap_err();
    assert!(fault.to_string().contains("names Lx"));
}

#[test]
fn a_deeper_line_of_version_1_goes_on_even_if_it_starts_like_a_later_field() {
    let document = Document::parse("lesson {\n  page: p\n  say: One last\n    check: is it minimal?\n}");
    assert_eq!(pages(&document)[0].paragraphs().collect::<Vec<_>>(), [("One last check: is it minimal?", false)]);
}

#[test]
fn renaming_an_object_reaches_the_checks_but_not_their_answers_or_quotes() {
    let lesson = |name: &str| {
        let checks =
            format!("  check: changed {name}\n  check: holds equivalent(only({name}), only(\"f\"))\n  check: answer f");
        format!("forest {name} = a\nlesson {{\n  page: p\n{checks}\n  check: shows edit {name}\n}}")
    };
    assert_eq!(Document::parse(lesson("f")).with_renamed("f", "g").unwrap(), lesson("g"));
}
