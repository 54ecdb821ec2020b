use crate::testing::MANUAL;
use crate::workbook::Document;
use crate::workbook::evaluation::operations::{self, GROUPS};
use crate::workbook::syntax::expression::Expression;
use crate::workbook::syntax::kind::{Kind, kind_of};
use crate::{Format, Workbook};

#[test]
fn every_operations_example_gives_the_kind_that_the_table_says() {
    let document = Document::parse(MANUAL);
    let mut workbook = Workbook::read("w", MANUAL.as_bytes()).unwrap();
    for operation in operations::all() {
        let json = workbook
            .evaluate(operation.example, Format::Json)
            .unwrap_or_else(|error| panic!("{}: {error}", operation.name));
        let kind = match kind_of(&Expression::parse(operation.example).unwrap(), operations::signature, &|name| {
            document.find(name)?.kind
        })
        .unwrap()
        {
            Kind::Language | Kind::Ranked | Kind::Hedge => "automaton".into(),
            Kind::Forests => "list".into(),
            kind => format!("{kind:?}").to_lowercase(),
        };
        assert!(
            json.text.replace("context", "forest").starts_with(&format!("{{\"kind\":\"{kind}\"")),
            "{}",
            operation.name
        );
    }
}

/// Run with `UPDATE_DOCS=1` to write the page.
#[test]
fn the_reference_page_is_the_table_of_operations() {
    let mut page = String::from(
        "# Operations\n\nGenerated from the table of operations. `A`, `B`, `C`, `D`, `T`, `U` and `f` are those of [manual.fl](../tests/fixtures/manual.fl).\n",
    );
    for (group, operations) in GROUPS {
        page += &format!("\n## {group}\n\n| operation | result | example |\n| --- | --- | --- |\n");
        for operation in operations {
            let cells =
                [format!("`{}`", operation.signature()), operation.help.into(), format!("`{}`", operation.example)];
            page += &format!("| {} |\n", cells.map(|cell| cell.replace('|', "\\|")).join(" | "));
        }
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/operations.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap().replace("\r\n", "\n") == page,
        "run `UPDATE_DOCS=1 cargo test reference_page`"
    );
}

#[test]
fn languages_combine_over_the_union_of_their_alphabets() {
    let mut workbook = Workbook::read("w", MANUAL.as_bytes()).unwrap();
    let mut says = |expression: &str| workbook.evaluate(expression, Format::Text).unwrap().text;
    let outside = "false\nThe label b is not in the automaton's alphabet {a}.\n# Note: A complement here";
    assert!(says("accepts(!A, \"b\")").starts_with(outside));
    assert!(says("accepts(B - A, \"b\")").starts_with("true"));
    assert!(says("accepts(A | only(\"c\"), \"c\")").starts_with("true"));
    assert!(says("universal(A | !A)").starts_with("true"));
    let outside = "false\nThe smallest forest in B but not in the second language is b.\n# Note: A complement here";
    assert!(says("included(B, A | !A)").starts_with(outside));
    assert!(says("accepts(path(\"ab*a\", maximal = true), \"ba+a(ab+bb(b+a)+b)\")").starts_with("true"));
}
