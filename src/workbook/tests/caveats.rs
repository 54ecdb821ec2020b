use crate::{Format, Workbook};

const CAVEAT: &str = "Attributes and text are not checked.";
const SCHEMAS: &str =
    "alphabet a\ndtd D {\n  <!ELEMENT a (a?)>\n}\ndtd E {\n  <!ELEMENT a (a)?>\n}\nlet M = minimize(D)";

fn mentions(expression: &str, format: Format) -> usize {
    let mut workbook = Workbook::read("w", SCHEMAS.as_bytes()).unwrap();
    workbook.evaluate(expression, format).unwrap().text.matches(CAVEAT).count()
}

#[test]
fn a_verdict_has_the_caveats_of_the_schemas_that_it_rests_on_once() {
    for expression in [
        "D == E",
        "empty(M)",
        "accepts(M & trees(), \"a\")",
        "included(!D, trees())",
        "empty(D) | empty(E)",
        "!empty(M)",
        "finite(as_grammar(D))",
        "included_steps(M, E)",
        "run_steps(M, \"a\")",
    ] {
        assert_eq!(mentions(expression, Format::Text), 1, "{expression}");
    }
    assert!(mentions("equivalent_steps(D, E)", Format::Html) > 0);
    for expression in ["empty(trees())", "accepts(trees(), smallest(D))", "minimize_steps(M)"] {
        assert_eq!(mentions(expression, Format::Text), 0, "{expression}");
    }
}
