use crate::draw::automaton::Arrangement;
use crate::testing::*;
use crate::workbook::Document;
use crate::workbook::syntax::block;
use crate::{Format, Workbook};

fn first_error(text: &str) -> String {
    match Workbook::read("w.fl", text.as_bytes()) {
        Err(error) => error.to_string(),
        Ok(mut workbook) => workbook.check().into_iter().find_map(Result::err).expect("an error").to_string(),
    }
}

#[test]
fn errors_say_where_and_why() {
    let monoid = |sums: &str| format!("monoid M {{\n{}\n}}", sums.replace(';', "\n").replace('=', "->"));
    for (text, expected) in [
        (
            "budfa B {\n  s2 + q1 -> s3\n  s2 + q1 -> s1\n}",
            "w.fl:3:3: s2 already goes to s3 on q1. A BUDFA has one; write `bunfa`",
        ),
        (
            "budfa B {\n  horizontal even\n  initial evem\n}",
            "w.fl:3:11: evem is not on the `horizontal` line. Add it there, or mend the name. Did you mean even?",
        ),
        ("alphabet a\nbudfa B {\n  c(s) -> q\n}", "w.fl:3:3: The label c is not in the workbook's alphabet."),
        ("budfa B {\n  acepting s\n}", "w.fl:2:3: Expected a rule such as"),
        ("budfa B {\n  s + q -> \n}", "w.fl:2:11: Expected a state after the arrow, but the line ends here."),
        ("budfa B {\n  s + q -> s\nlet M = B", "w.fl:1:9: This `{` is never closed."),
        ("budfa B {\n  s + q -> s\n}", "w.fl:1:7: B has no initial state."),
        ("forest f = a(b\nlet g = f", "w.fl:1:13: This `(` is never closed."),
        (
            "forest f = a\nforst g = b",
            "w.fl:2:1: Expected a statement such as `forest`, `budfa`, `let` or `assert`, but found `forst`. Did you mean forest?",
        ),
        ("forest f = a\nforest f = b", "w.fl:2:8: The name f is taken"),
        ("let x = y\nlet y = x", "w.fl:2:5: y is defined in terms of itself."),
        ("let x = minimise(y)", "w.fl:1:9: There is no operation minimise. Did you mean minimize?"),
        ("forest f = a\nlet x = minimize(f)", "w.fl:2:18: Expected an automaton"),
        ("let x = only(\"a+(b\")", "w.fl:1:17: Expected a label"),
        ("let x = path(“a(b”)", "w.fl:1:16: This `(` is never closed."),
        (
            "let x = minimize(only(), algorithm = \"fast\")",
            "w.fl:1:38: Expected one of \"hopcroft\", \"refine\", \"pairs\".",
        ),
        ("assert 3", "w.fl:1:1: An assertion needs a verdict"),
        ("forestlab 2\nhologram h", "w.fl:1:11: This workbook has format version 2"),
        (&monoid("x+x=x;x+y=x;y+x=x;y+y=x"), "w.fl:1:8: This table is no monoid: it has no identity"),
        (&monoid("e+e=e;e+x=x;x+e=x"), "w.fl:1:8: The sum x + x is missing."),
        (
            &monoid("e+e=e;e+x=x;e+y=y;x+e=x;y+e=y;x+x=y;x+y=e;y+x=x;y+y=y"),
            "w.fl:1:8: This table is no monoid: (x + x) + x is x, but x + (x + x) is e.",
        ),
    ] {
        assert!(first_error(text).starts_with(expected), "{}", first_error(text));
    }
}

#[test]
fn a_workbook_as_people_type_it_reads_like_the_clean_one() {
    let minimal = |text: &str| {
        Workbook::read("w", text.as_bytes())
            .unwrap()
            .evaluate("minimize(B & only(f, \"b\"))", Format::Text)
            .unwrap()
            .text
    };
    for (clean, typed) in [
        ("\n", "\r\n"),
        ("\n", "  # why\n\n"),
        (" ", "\t"),
        (" ", "\u{a0}"),
        ("->", "→"),
        (" -> ", "->"),
        (" + ", "+"),
        ("\"The manual's automata\"", "“The manual’s automata”"),
        ("forestlab 1", "\u{feff}"),
        (" {", "\n{"),
        ("accepting", "Accepting:"),
        (", q", " q"),
    ] {
        assert_eq!(minimal(&MANUAL.replace(clean, typed)), minimal(MANUAL), "{typed:?}");
    }
}

#[test]
fn printed_automata_read_back_the_same() {
    let mut random = Dice::seeded(60);
    let names = ["let", "a b", "\"", "}", "#", "0", "\\", "initial", "q'", "→", "forest"];
    for _ in 0..200 {
        let mut automaton = random_language(&mut random).to_rules(&budget()).unwrap().as_ref().clone();
        let mut pick = |count: usize| {
            let mut names = names;
            random.shuffle(&mut names);
            names[..count].to_vec()
        };
        automaton.alphabet = crate::forest::Alphabet::of(pick(automaton.alphabet.len()));
        automaton.names = crate::automaton::BySort::from_fn(|sort| {
            crate::automaton::Names::listed(pick(automaton.names[sort].len()))
        });
        let document = Document::parse(block::print("A", &automaton, &Arrangement::default()));
        assert_eq!(document.errors, [], "{}", document.text);
        assert_eq!(*document.block("A").unwrap().automaton, automaton);
    }
}

#[test]
fn no_damage_to_a_workbook_makes_it_panic() {
    let (mut random, mut still_readable) = (Dice::seeded(61), 0);
    let pieces = [
        "{",
        "}",
        "(",
        ")",
        "\"",
        "#",
        "\n",
        "*",
        "+",
        "->",
        "é",
        "“",
        "0",
        ",",
        "=",
        "!",
        "[",
        "\\",
        " ",
        "let ",
        "99999999999999999999",
    ];
    let sources = [
        include_str!("../../../www/examples/paths.fl"),
        include_str!("../../../www/examples/monoid.fl"),
        super::gap::TRANSCRIPT,
    ];
    for round in 0..3000 {
        let mut text: Vec<char> = sources[round % 3].chars().collect();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..text.len() - 3);
            text.splice(at..at + random.usize(..3), pieces[random.usize(..pieces.len())].chars());
        }
        if let Ok(mut workbook) = Workbook::read("w", String::from_iter(text).as_bytes()) {
            still_readable += usize::from(workbook.check().iter().all(Result::is_ok));
        }
    }
    assert!((100..2500).contains(&still_readable), "{still_readable}");
}

#[test]
fn nesting_is_limited_but_flat_chains_are_not() {
    let mut workbook = Workbook::read("w", MANUAL.as_bytes()).unwrap();
    let nested = |depth: usize| format!("{}C{}", "trim(".repeat(depth), ")".repeat(depth));
    assert!(workbook.evaluate(&nested(500), Format::Json).is_ok());
    assert!(workbook.evaluate(&nested(501), Format::Json).unwrap_err().is_limit());
    assert!(workbook.evaluate(&["C"; 5000].join(" & "), Format::Json).unwrap().text.contains("\"horizontal\":3"));
    let lets: String =
        (0..20_000).map(|n| format!("let x{n} = x{}\n", n + 1)).chain(["let x20000 = 7".into()]).collect();
    assert_eq!(Workbook::read("w", lets.as_bytes()).unwrap().evaluate("x0", Format::Text).unwrap().text, "7\n");
}

#[test]
fn a_fingerprint_follows_meaning_and_not_places_or_comments() {
    let fingerprint =
        |text: &str| Document::parse(format!("{text}\nlet M = minimize(B)")).find("M").unwrap().fingerprint;
    assert_eq!(fingerprint(&MANUAL.replace("at 0, 0", "at 5, 5 # moved").replace("a+b(a", "b(a")), fingerprint(MANUAL));
    assert_ne!(fingerprint(&MANUAL.replace("accepting s1, s2, s3", "accepting s1")), fingerprint(MANUAL));
}

#[test]
fn a_passage_keeps_whatever_is_typed_into_it() {
    let document = Document::parse("  let F = mso(\"true\")\nforest f = a");
    for text in ["", "}\nassert x\n\n", "  a # {\n\tforest g = b", "\n{"] {
        let edited = Document::parse(document.with_passage("F", text).unwrap());
        assert_eq!((edited.passage("F").unwrap().1, &edited.errors[..], edited.names().count()), (text, &[][..], 2));
    }
}

#[test]
fn an_error_in_a_passage_has_its_place_in_the_workbook() {
    for (text, place) in [
        ("alphabet a\nmso F {\n  exists x.\n    x = y\n}", "w:4:9"),
        ("mona F { ws2s;\nassert {p} = X; } # so", "w:2:9"),
    ] {
        let error = crate::Workbook::read("w", text.as_bytes()).unwrap().check().remove(0).unwrap_err();
        assert!(error.to_string().starts_with(place), "{error}");
    }
    assert!(Document::parse("ctl F {\n  EF a\n").errors[0].message().contains("never closed"));
}

#[test]
fn renaming_a_label_reaches_into_formulas() {
    let document = Document::parse("alphabet a, b\nmso F {\n  exists a. L_a(a) # a\n}\nassert F == ctl(\"EF a | b\")");
    let renamed = document.with_label_renamed("a", "EF").unwrap();
    assert_eq!(renamed, "alphabet EF, b\nmso F {\n  exists a. L_EF(a) # a\n}\nassert F == ctl(\"EF \\\"EF\\\" | b\")");
}
