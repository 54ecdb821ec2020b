//! Input that is short, and would mean something else or take all memory if it were not refused.

use crate::{Format, Limits, Workbook};

fn outcome(workbook: &str, expression: &str) -> String {
    let read = Workbook::read_within("w", workbook.as_bytes(), Limits { cells: 1 << 16, memory: 1 << 20 });
    read.and_then(|mut workbook| workbook.evaluate(expression, Format::Text))
        .map_or_else(|error| error.to_string(), |output| output.text)
}

fn assert_says(workbook: &str, expression: &str, expected: &str) {
    let found = outcome(workbook, expression);
    assert!(found.contains(expected), "{expression} gives {found}");
}

/// `x0` is `first`, and each further name is `step` with `#` for the one before.
fn chain(first: &str, step: &str, length: usize) -> String {
    let next = |at: usize| format!("let x{} = {}\n", at + 1, step.replace('#', &format!("x{at}")));
    format!("let x0 = {first}\n{}", (0..length).map(next).collect::<String>())
}

fn numbered(prefix: &str, count: usize) -> String {
    (0..count).map(|number| format!("{prefix}{number}")).collect::<Vec<_>>().join(", ")
}

#[test]
fn a_chain_of_names_escapes_no_limit() {
    assert_says(&chain("[1]", "[#]", 600), "x600", "nests deeper than the limit of 500");
    assert_says(&chain("[1]", "[#, #, #, #, #, #, #, #]", 40), "x40", "more items in all than the limit");
    for step in ["system(#, #)", "marked_union(#, #)"] {
        assert_says(&chain("only(\"a\")", step, 40), "size(x40)", "more memory than the limit of 1 MiB");
    }
    let ranked = chain("as_ranked(only(\"a\"), \"a:0\")", "# | #", 40);
    assert_says(&ranked, "size(x40)", "more memory than the limit of 1 MiB");
}

#[test]
fn one_line_combines_into_ten_thousand_rules_at_most() {
    let square = |side| format!("bunfa A {{\n  s + {} -> {}\n}}", numbered("q", 100), numbered("s", side));
    assert_says(&square(100), "size(A)", "10100");
    assert_says(&square(101), "size(A)", "w:2:3: This line combines into more rules than the limit of 10,000");
}

#[test]
fn what_has_no_meaning_is_not_given_one() {
    assert_says("", "identity(syntactic(only(\"a\")), \"h^-1 = h\")", "An exponent is not negative");
    assert_says("", "preimage(only(\"a\"), a = \"*\", a = \"a(*)\")", "a has a context already");
    assert_says(&format!("alphabet {}", numbered("e", 2000)), "random(!only(), 100)", "the limit of 10^308");
    assert!(Workbook::default().bind("true", "f", b"a").is_err());
}

#[test]
fn gap_ranges_take_their_step() {
    let size = |images: &str| outcome(&format!("M := Monoid(Transformation({images}));"), "size(M)");
    assert_eq!([size("[3,2..1]"), size("[1..3]")], ["2\n", "1\n"]);
    let accepting = |list: &str| format!("A := ForestAutomaton(true, 5, 1, 1, [[1..5]], [[1,1,1,1,1]], 1, {list});");
    assert_says(&accepting("[1,3..5]"), "A", "accepting s1, s3, s5\n");
    for list in ["[1,3..4]", "[1,2,3..5]", "[1,1..5]"] {
        assert_says(&accepting(list), "A", "A range is [first..last]");
    }
    assert!(size("[1,2],[2,1]").contains("M was left out when the GAP file was read: Transformation is read"));
}

#[test]
fn the_label_assert_reads_back() {
    let text = Workbook::default().evaluate("only(\"assert\")", Format::Workbook).unwrap().text;
    assert_says(&(text + "assert(true)"), "smallest(A)", "assert\n");
}

#[test]
fn an_imported_files_error_names_its_own_line_or_says_that_it_does_not() {
    assert_says("Ops a:0\nAutomaton A\nTransitions\nf(q q) -> q", "1", "w:4:5: ");
    assert_says("\n\n\nS := Size(MinimalForestAutomaton(3));", "S", "w (as a workbook):3:");
}

#[test]
fn checking_finds_a_faulty_exercise() {
    let outcomes = Workbook::read("w", b"exercise {\n  kind: paint\n}").unwrap().check();
    assert!(outcomes[0].as_ref().unwrap_err().to_string().starts_with("w:2:3: After `kind:`"));
}
