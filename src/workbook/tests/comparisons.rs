//! `==` beside `&` and `|`.

use crate::testing::*;
use crate::{Format, Workbook};

const WORKBOOK: &str = "let A = only('a')\nlet B = only('b')\nlet C = A | B\nlet yes = empty(A, B)\nforest f = a+b\n\
    let G = guided('ws2s; var2 X; empty(X);')";

fn workbook() -> Workbook {
    Workbook::read("w", WORKBOOK.as_bytes()).unwrap()
}

fn holds(workbook: &mut Workbook, expression: &str) -> bool {
    workbook.evaluate(expression, Format::Text).unwrap_or_else(|error| panic!("{expression}: {error}")).holds.unwrap()
}

#[test]
fn verdicts_are_joined_as_in_a_formula_of_logic() {
    const VERDICTS: [(&str, bool); 12] = [
        ("A == A", true),
        ("A == B", false),
        ("C - A == B", true),
        ("!A == A", false),
        ("(A | B) == A + B", false),
        ("size(f) == 2", true),
        ("f + 'a' == 'a' + f", false),
        ("G == !G", false),
        ("yes", true),
        ("!yes", false),
        ("empty(C)", false),
        ("(A == B | B == B)", true),
    ];
    let mut workbook = workbook();
    for_all(41, 200, |random| {
        let mut conjunction = || (0..random.usize(1..4)).map(|_| random.choice(VERDICTS).unwrap()).collect::<Vec<_>>();
        let cases = [conjunction(), conjunction()];
        let texts = cases.each_ref().map(|case| case.iter().map(|&(text, _)| text).collect::<Vec<_>>().join(" & "));
        let expected = cases.iter().any(|case| case.iter().all(|&(_, holds)| holds));
        assert_eq!(holds(&mut workbook, &texts.join(" | ")), expected, "{texts:?}");
    });
}

#[test]
fn between_languages_the_signs_bind_more_tightly_than_a_comparison() {
    let mut workbook = workbook();
    for expression in
        ["C & A == A", "C == A | B", "A | B & A == C - B", "yes & A == C & A & size(f) == 2", "G | G == G & G"]
    {
        assert!(holds(&mut workbook, expression), "{expression}");
    }
}

#[test]
fn comparisons_that_nothing_separates_or_that_could_end_in_two_places_are_refused() {
    for (expression, why) in
        [("A == A == A", "1:6: `==` compares two"), ("A == A & C & B == B", "1:6: It is not clear")]
    {
        let error = workbook().evaluate(expression, Format::Text).unwrap_err().to_string();
        assert!(error.contains(why), "{error}");
    }
}
