use crate::testing::*;
use crate::workbook::evaluation::import;
use crate::{Format, Workbook};

pub const TRANSCRIPT: &str = include_str!("../../../tests/fixtures/transcript.g");

fn bound(text: &str, name: &str, expression: &str) -> Result<String, String> {
    let mut workbook = Workbook::read("w", MANUAL.as_bytes()).unwrap();
    workbook.bind(name, "x.g", text.as_bytes()).map_err(|error| error.to_string())?;
    Ok(workbook.evaluate(expression, Format::Text).unwrap().text)
}

#[test]
fn a_transcript_imports_with_the_manuals_answers() {
    let mut workbook = Workbook::read("t.g", TRANSCRIPT.as_bytes()).unwrap();
    assert_eq!(workbook.check().len(), 0);
    for (name, expected) in [
        ("both", "a+b(a(b)+b(a+a))+c(c(c+a)+b)+b+a(b+b)\n"),
        ("under", "b(a+b(a(b)+b(a+a))+c(c(c+a)+b))\n"),
        ("size(T)", "3\n"),
        ("size(AT)", "18\n"),
        ("size(BC)", "9\n"),
        ("size(M)", "9\n"),
        ("size(R)", "16\n"),
        ("P == B - preimage(only(\"0\"), b = \"*\", a = \"a(*)\")", "true"),
        ("result", "true"),
        ("aperiodic", "true"),
        ("size(horizontal(HV))", "6\n"),
        ("size(horizontal(HV2))", "3\n"),
        ("ba & bab & !babmax", "true"),
        ("size(minimize(Aabmax))", "15\n"),
        ("Aword == Aab", "true"),
        ("Given", "H: 3 elements; commutative"),
        ("vertical(Given)", "4 elements; not commutative, not idempotent, aperiodic, R-trivial, L-trivial, J-trivial"),
        ("act(Given, \"c(*)\", \"0\") == \"a\"", "true"),
        ("ND == only(\"b(a)\", \"a\")", "true"),
    ] {
        let text = workbook.evaluate(name, Format::Text).unwrap().text;
        assert!(text.starts_with(expected), "{name}: {text}");
    }
    assert!(
        import::Import::new("", TRANSCRIPT, budget())
            .workbook()
            .unwrap()
            .contains("# Not imported: MultiplicationTable(ForestHorizontalMonoid(HV))")
    );
}

#[test]
fn a_file_gives_its_one_automaton_or_the_one_of_that_name() {
    let call = "ForestAutomaton(true, 3, 3, 2, [[1..3],[2,2,3],[3,3,3]], [[2,3,3],[1,2,3]], 1, [1,2])";
    for text in [
        call.to_owned(),
        format!("gap> Y := {call};;\ngap> Display(Y);\n  | 1 2\n"),
        format!("# mine\nY:={}", call.replace(", ", ",\n  ")),
    ] {
        assert_eq!(bound(&text, "X", "X").unwrap().replace("X {", "C {"), bound("a", "x", "C").unwrap());
    }
    assert!(bound(TRANSCRIPT, "B", "size(B)").is_ok_and(|size| size.starts_with("16\n# Note: ")));
    assert!(bound(TRANSCRIPT, "X", "X").unwrap_err().contains("none is called X"));
    assert_eq!(bound("ba+a\n", "g", "g").unwrap(), "b(a)+a\n");
}

#[test]
fn a_wrong_call_is_refused_at_its_place() {
    for (arguments, expected) in [
        ("true, 2, 1, 1, [[1,3]], [[1,1]], 1, [2]", "x.g:1:36: There is no horizontal state 3: the automaton has 2."),
        ("true, 2, 2, 1, [[1,2]], [[1,1]], 1, [2]", "x.g:1:32: T needs a row for each vertical state: 2, not 1."),
        (
            "true, 2, 1, 1, [[1,2]], [[1]], 1, [2]",
            "x.g:1:42: A row of L needs an entry for each horizontal state: 2, not 1.",
        ),
        ("true, 2, 1, 1, [[[1,2],2]], [[1,1]], 1, [2]", "x.g:1:34: A deterministic automaton has one target."),
        ("false, 1, 1, 2000000, [], [], [1], [1]", "x.g:1:30: Without tables to match"),
        ("true, 2, 1, 1", "x.g:1:1: ForestAutomaton takes 8 arguments"),
        ("true, 100000, 100000, 1, [], [], 1, []", "x.g:1:1: The automaton needs at least 10,000,000,000 table cells"),
    ] {
        let error = bound(&format!("ForestAutomaton({arguments});"), "X", "X").unwrap_err();
        assert!(error.starts_with(expected), "{error}");
    }
}

#[test]
fn an_exported_call_imports_as_the_same_language() {
    use crate::workbook::Value;
    use crate::workbook::evaluation::output;
    let (mut random, forests) = (Dice::seeded(80), all_forests(3, 2));
    for _ in 0..100 {
        let language = random_language(&mut random);
        let call =
            output::write(&language.clone().into(), "A", &Default::default(), Format::Gap, &mut budget()).unwrap();
        let Ok(Value::Language(imported)) = import::Import::new("a.g", &call, budget()).value("A", &Default::default())
        else {
            panic!("{call}")
        };
        assert_language(&imported, &forests, plain_membership(&language));
    }
}
