//! The note on a formula or a pattern that meets labels outside its alphabet.

use crate::{Format, Output, Workbook};

const WORKBOOK: &str = "dtd D { <!ELEMENT a (b?)> <!ELEMENT b (a?)> }\n\
    mso M { exists x. L_a(x) }\n\
    ctl C { EF a }\n\
    morphism U {\n  a -> a\n  b(x1) -> c(x1)\n}\n";
/// Each mentions only a, and would hold of some forest with a b.
const OPEN: [&str; 9] = [
    "M",
    "C",
    "mso('exists x. L_a(x)')",
    "ctl('EF a')",
    "path('a')",
    "path(words('a'))",
    "words('a.*')",
    "minimize(M | only('a+a'))",
    "(M & C)",
];

fn output(workbook: &str, expression: &str) -> Output {
    let mut workbook = Workbook::read("w", workbook.as_bytes()).unwrap();
    workbook.evaluate(expression, Format::Text).unwrap_or_else(|error| panic!("{expression}: {error}"))
}

/// The `alphabet` line that a note offers.
fn offered(output: &Output) -> Option<&str> {
    output.notes.iter().find_map(|note| Some(note.split_once("in its workbook: ")?.1))
}

#[test]
fn the_note_comes_wherever_a_formula_meets_another_label_and_its_advice_ends_it() {
    for question in [
        "empty(D & $)",
        "empty($, D)",
        "empty(D - $)",
        "included(D, $)",
        "$ == D",
        "count($ | only('b'), 2)",
        "accepts($, 'a+b')",
        "accepts(!$, 'a+b')",
        "pump($, 'a+b')",
        "congruent($, 'a', 'a+b')",
        "empty(residual($, 'b+*'))",
        "size(root('b', $))",
        "size($ + 'b')",
        "size(as_ranked($, 'a:0 b:1'))",
        "size(image(U, $))",
        "size(preimage($, a = 'b(*)'))",
        "size(unsubstitute($, x = only('b')))",
        "solve_included(only('b+x'), $, 'x')",
        "recognizes(syntactic(D), $)",
        "included_steps(D, $)",
    ] {
        for formula in OPEN {
            let expression = question.replace('$', formula);
            assert_eq!(offered(&output(WORKBOOK, &expression)), Some("alphabet a, b"), "{expression}");
            assert_eq!(offered(&output(&format!("{WORKBOOK}alphabet a, b"), &expression)), None, "{expression}");
        }
    }
}

#[test]
fn the_value_stays_until_the_advice_is_taken() {
    let between: String = (0..30).map(|at| format!("<!ELEMENT e{at} (e{}?)>", at + 1)).collect();
    let text = format!("dtd D {{ <!ELEMENT a (e0?)> {between} <!ELEMENT e30 (a?)> }}\n");
    let question = "empty(D & path('a.*a'))";
    let before = output(&text, question);
    assert_eq!(before.holds, Some(true));
    assert_eq!(output(&(text + offered(&before).unwrap()), question).holds, Some(false));
}

#[test]
fn each_side_of_a_transducer_brings_its_own_labels() {
    assert_eq!(offered(&output(WORKBOOK, "typecheck(U, only('b(a)'), M)")), Some("alphabet a, c"));
    assert_eq!(offered(&output(WORKBOOK, "typecheck(U, M, only('c(a)'))")), Some("alphabet a, b"));
    assert_eq!(offered(&output(WORKBOOK, "inverse_image(U, M)")), Some("alphabet a, c"));
}

#[test]
fn there_is_no_note_where_more_labels_would_change_nothing() {
    for expression in [
        "accepts(M, 'a(a)')",
        "count(M, 3)",
        "M == C",
        "empty(D & words('aa*'))",
        "empty(D & mso('forall x. L_a(x)'))",
        "empty(D & ctl('AG a'))",
        "empty(D & trees('a'))",
        "empty(D & (M & only('a')))",
        "empty(D & (only('a') - M))",
        "empty(M & (only('a', 'b') - only('b')))",
        "solve_included(only('a(x)'), M, 'x')",
        "accepts(unsubstitute(M, x = only('a')), 'a(x)')",
        "included(system(M, C), system(only('a'), M))",
        "isomorphic(syntactic(M), syntactic(path('b')))",
    ] {
        assert_eq!(output(WORKBOOK, expression).notes, [""; 0], "{expression}");
    }
}

#[test]
fn a_formula_from_another_file_has_the_note_too() {
    let mut workbook = Workbook::default();
    workbook.bind("F", "f.fl", b"ctl F { EF a }").unwrap();
    assert_eq!(offered(&workbook.evaluate("accepts(F, 'b(a)')", Format::Text).unwrap()), Some("alphabet a, b"));
}

#[test]
fn a_variable_that_only_one_formula_has_is_named() {
    let notes = output("alphabet a", "mso('free x; root(x)') & mso('free y, x; x < y')").notes;
    assert!(notes.len() == 1 && notes[0].contains("`free y;`"), "{notes:?}");
}
