//! The models on ranked trees, as a workbook has them.

use crate::testing::{all_forests, for_all};
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::evaluation::stories::{Plot, Topic, Tried};
use crate::{Format, Workbook};

const MODELS: &str = "topdown T {\n  initial q\n  q -> f(p, q) | b\n  p -> a\n}\n\
    grammar G {\n  start S\n  S -> f(a, S) | b\n}\n\
    tree_regex R { f(a, x)*x .x b }\n\
    let Q = tree_regex(\"f(a, b)*b\")\n\
    ranked N {\n  Final States q\n  n -> p\n  n(p) -> p\n  n(p, p) -> q\n}\n";

fn json(workbook: &str, expression: &str) -> serde_json::Value {
    let output = Workbook::read("w", workbook.as_bytes()).unwrap().evaluate(expression, Format::Json);
    serde_json::from_str(&output.unwrap_or_else(|error| panic!("{expression}: {error}")).text).unwrap()
}

#[test]
fn the_known_values_hold() {
    assert_eq!(json("", "count(tree_regex(\"f(x, x)*x .x a\"), 7)")["value"], 5);
    let swapped = json("", "top_down_deterministic(only(\"f(a,b)\", \"f(b,a)\"))");
    assert!(swapped["holds"] == false && ["f(a+a)", "f(b+b)"].contains(&swapped["witness"].as_str().unwrap()));
    let endless = json(MODELS, "finite(G)");
    assert_eq!(["witness", "outer", "context", "inner"].map(|key| &endless[key]), ["f(a+b)", "*", "f(a+*)", "b"]);
    assert_eq!(json("dtd D { <!ELEMENT a (b*)> <!ELEMENT b EMPTY> }", "finite(D)")["context"], "*+b");
    assert_eq!(json(MODELS, "finite(only(\"a+b\", \"a(b)\")) & top_down_deterministic(T)")["holds"], true);
}

#[test]
fn each_model_combines_converts_and_reads_back_from_its_export() {
    for name in ["T", "G", "R", "Q", "N"] {
        assert_eq!(json(MODELS, &format!("{name} - N == T"))["holds"], name != "N", "{name}");
        for conversion in ["as_topdown", "as_grammar", "as_regex", "normal_form", "as_ranked"] {
            for format in [Format::Workbook, Format::Timbuk] {
                let mut workbook = Workbook::read("w", MODELS.as_bytes()).unwrap();
                let exported = workbook.evaluate(&format!("{conversion}({name})"), format).unwrap().text;
                workbook.bind("X", "export", exported.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{exported}"));
                let same = workbook.evaluate(&format!("X == {name} & tree_regex(as_regex(X))"), Format::Text).unwrap();
                assert_eq!(same.holds, Some(true), "{exported}");
            }
        }
    }
}

#[test]
fn a_file_with_a_start_opens_as_a_grammar_or_a_top_down_automaton() {
    for (file, model) in [
        ("# lists\nstart S\nS -> f(a, S) | b\n", "grammar"),
        ("initial q\r\nq → f(p, q)\r\nq → b\r\np → a\r\n", "topdown"),
    ] {
        let mut workbook = Workbook::read("w", MODELS.as_bytes()).unwrap();
        workbook.bind("X", "file.txt", file.as_bytes()).unwrap();
        assert!(workbook.evaluate("X", Format::Json).unwrap().text.contains(model));
        assert_eq!(workbook.evaluate("X == T", Format::Text).unwrap().holds, Some(true));
    }
}

#[test]
fn a_renamed_label_reaches_every_model_and_no_state() {
    for new in ["c", "p", "S", "Nil", "x.y"] {
        let renamed = Document::parse(MODELS).with_label_renamed("a", new).unwrap();
        let question =
            format!("(T == G) & (G == R) & (R == Q) & accepts(T, \"f('{new}', b)\") & !accepts(T, \"f(a, b)\")");
        assert_eq!(json(&renamed, &question)["holds"], true, "{renamed}");
    }
}

#[test]
fn a_books_sets_of_symbols_and_rules_are_read() {
    let all = "grammar All {\n  start S\n  S -> f(S, S) | a\n}\n";
    for statement in [
        "topdown A {\n  I = {q}\n  Δ = {q -> a, q -> f(q, q)}\n}",
        "grammar A {\n  S = T\n  R = {\n    T -> a,\n    T -> f(T, T)\n  }.\n}",
        "ranked A {\n  F = {f(,), and(,), a}\n  Qf = {q}\n  a -> q\n  f(q, q) -> q\n}",
    ] {
        assert_eq!(json(&format!("{all}{statement}"), "A == All")["holds"], true, "{statement}");
    }
    let unused = "ranked A {\n  F = {or(,), and(,), 0}\n  Qf = {q}\n  0 -> q\n  or(q, q) -> q\n}";
    assert_eq!(json(unused, "universal(A)")["witness"], "and(0+0)");
}

#[test]
fn an_expression_keeps_the_symbols_that_it_does_not_use() {
    let grammar = "grammar G {\n  Ops f:2 a:0 b:0\n  start S\n  S -> f(S, S) | a\n}\n";
    let stated = format!("{grammar}tree_regex R {{\n  Ops b:0\n  f(x, x)*x .x a\n}}");
    assert_eq!(json(&stated, "(!G == !as_regex(G)) & (!G == !R)")["holds"], true);
    let exported = Workbook::read("w", grammar.as_bytes()).unwrap().evaluate("as_regex(G)", Format::Text).unwrap();
    assert!(exported.text.contains("b:0\n"), "{}", exported.text);
}

#[test]
fn a_likely_slip_and_a_narrow_complement_get_notes() {
    let notes = |workbook: &str, expression| json(workbook, expression)["notes"].to_string();
    let lists = "grammar G {\n  start list\n  list -> nil | cons(nat, lst) | q2\n  nat -> 0 | s(nat)\n  q1 -> nil\n}";
    let said = notes(lists, "empty(G)");
    assert!(said.contains("with lst") && said.contains("with q2") && !said.contains("with nil"), "{said}");
    let copying = "morphism M {\n  a -> a\n  g(x1) -> f(x1, x1)\n}\ngrammar H {\n  start S\n  S -> a\n}";
    assert!(notes(copying, "empty(inverse_image(M, !H))").contains("A complement here"));
}

#[test]
fn no_model_runs_a_context() {
    let document = Document::parse(format!("{}\n{MODELS}", crate::testing::MANUAL.replace("ranked T ", "ranked Own ")));
    let mut evaluator = Evaluator::new("", document.into());
    for name in ["B", "Own", "D", "U", "T", "G", "R"] {
        let forest = Tried { name: String::new(), trial: Some("*".into()) };
        let topic = Topic { name: name.into(), plot: Plot::Run { forest, is_single: false, output: 0 } };
        assert!(evaluator.story(&topic).is_err_and(|error| error.message().contains("is a context")), "{name}");
    }
}

#[test]
fn a_language_that_is_not_ranked_converts_whatever_arities_its_labels_have() {
    let forests = all_forests(4, 2);
    let trees: Vec<_> = forests.iter().filter(|forest| forest.children(None).count() == 1).collect();
    for_all(31, 25, |random| {
        let mut listed = || format!("\"{}\"", random.choice(&trees).unwrap());
        let text = format!("let L = only({})", [listed(), listed(), listed()].join(", "));
        random.note(text.clone());
        let mut workbook = Workbook::read("w", text.as_bytes()).unwrap();
        for conversion in ["as_ranked", "as_topdown", "as_grammar", "as_regex"] {
            for symbols in ["", ", \"b:3 b:2 b:1 b:0 c:1 a:0 a:1 a:2 a:3\""] {
                for format in [Format::Workbook, Format::Timbuk] {
                    let exported = workbook.evaluate(&format!("{conversion}(L{symbols})"), format).unwrap().text;
                    workbook
                        .bind("X", "export", exported.as_bytes())
                        .unwrap_or_else(|error| panic!("{error}\n{exported}"));
                    assert_eq!(workbook.evaluate("X == L", Format::Text).unwrap().holds, Some(true), "{exported}");
                }
            }
        }
    });
}
