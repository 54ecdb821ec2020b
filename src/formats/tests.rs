//! Other tools' files, read as a user's are.

use crate::{Format, Workbook};

fn answer(file: &str, expression: &str) -> Result<String, String> {
    let mut workbook = Workbook::default();
    workbook.bind("X", "x", file.as_bytes()).map_err(|error| error.to_string())?;
    workbook.evaluate(expression, Format::Text).map(|output| output.text).map_err(|error| error.to_string())
}

#[test]
fn trees_are_read_alike_when_bound_and_when_opened() {
    for (file, expected) in [
        ("((a:0.1,b:2e-3)d:1,c)e;", "e(d(a+b)+c)"),
        ("[&R] ((a , 'b''s')[x], Homo sapiens);", "_(_(a+b's)+\"Homo sapiens\")"),
        ("(a,b)c;\n(0,1)c;", "c(a+b)+c(\"0\"+1)"),
        ("a;", "a"),
        ("( (S (NP (DT the) (NN cat)) (, ,) (. .)) )", "S(NP(DT(the)+NN(cat))+\",\"(\",\")+\".\"(\".\"))"),
        ("(S (-LRB- -LRB-) (# #))\n(S (PRP$ it))", "S(\"-LRB-\"(\"-LRB-\")+\"#\"(\"#\"))+S(\"PRP$\"(it))"),
        ("()", "0"),
        ("(), a", "a"),
    ] {
        assert_eq!(answer(file, "X").unwrap().lines().next(), Some(expected), "{file}");
        if file.contains("()") {
            continue;
        }
        let opened = Workbook::read("t.txt", file.as_bytes()).unwrap().evaluate("t", Format::Text).unwrap();
        assert_eq!(opened.text.lines().next(), Some(expected), "{file}");
    }
    assert!(answer("(a,b);", "X").unwrap().contains("# Note: 1 node had no name"));
}

#[test]
fn word_automata_have_their_languages() {
    let jflap = |transitions: &[(u8, &str, u8)]| {
        let transition = |(from, read, to): &(u8, &str, u8)| {
            format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read></transition>")
        };
        let states = "<state id='0' name='s'><initial/></state><state id='1'><x>1</x><final/></state>";
        let transitions: String = transitions.iter().map(transition).collect();
        format!(
            "<?xml version='1.0'?><structure><type>fa</type><automaton>{states}{transitions}</automaton></structure>"
        )
    };
    for (file, pattern) in [
        (jflap(&[(0, "0", 0), (0, "1", 1)]), "0*1"),
        (jflap(&[(0, "", 1), (1, "ab", 1)]), "(ab)*"),
        (jflap(&[(0, "[a-c]", 1)]), "a|b|c"),
        ("Automaton(\"epsilon\", 2, 2, [[[2],[]], [[],[1]]], [1], [2]);".replace("Auto", "A := Auto"), "a+"),
        ("A := Automaton(\"det\", 2, \"01\", [[1,0], [2,0]], [1], [2]);".into(), "0*1"),
        ("A := Automaton(\"det\", 2, [0, 1], [[1,0], [2,0]], [1], [2]);".into(), "0*1"),
    ] {
        assert!(answer(&file, &format!("X == words(\"{pattern}\")")).unwrap().starts_with("true"), "{file}");
    }
    assert!(answer(&jflap(&[(0, "0", 1)]), "accepts(X, \"0\")").unwrap().starts_with("true"));
}

#[test]
fn what_is_not_read_is_named() {
    for (file, name) in [
        ("<structure><type>pda</type></structure>", "pushdown"),
        ("{\"a\": [1]}", "JSON"),
        ("[[1, 2], [3]]", "JSON"),
        ("# VATA\n@NTA\n%Root q", "VTF"),
        ("#NEXUS\nbegin trees;", "NEXUS"),
        ("<!ELEMENT r - O (#PCDATA)>", "SGML"),
        ("<!ELEMENT r (a & b)>", "SGML"),
        ("((a,b);", "never closed"),
        ("(S (NP a)", "never closed"),
        ("X := Semigroup([1]);; Y := Forest(\"a\");;", "Semigroup has no counterpart"),
    ] {
        let error = answer(file, "X").unwrap_err();
        assert!(error.contains(name), "{file}: {error}");
    }
}

#[test]
fn a_document_in_a_workbook_keeps_its_lines() {
    let gap = "\n".repeat(40);
    let file = format!(
        "<!DOCTYPE r [<!ELEMENT r (let*)><!ELEMENT let EMPTY>]>\n<r>\n<let/>{gap}<let/>\n\n<let>\n<r/></let></r>"
    );
    let reason = Workbook::read("d.xml", file.as_bytes()).unwrap().evaluate("accepts(d_dtd, d)", Format::Text).unwrap();
    assert!(reason.text.contains("/r/let[3], on line 45 of d.xml."), "{}", reason.text);
}

#[test]
fn rules_of_the_other_notations_may_be_punctuated_as_in_a_book() {
    for statement in [
        "hedge X {\n  Final States: {q}\n  Transitions:\n  0 -> p, f(p+) -> q.\n}",
        "stepwise X {\n  final {q}.\n  0 -> s; f -> t\n  s gives p.\n  t + p -> u, u + p -> u.\n  u gives q\n}",
        "transducer U {\n  Final states: q.\n  0 -> p(0), f(p(x), p(y)) -> q(f(y, x)).\n}\nlet X = domain(U)",
        "budfa X {\n  initial: s.\n  accepting states: {u}\n  alphabet {0, f}\n  0(s) -> p.\n  s + p -> t, t + p -> t;\n  f(t) -> q\n  s + q -> u\n}",
        "ranked X {\nQf = {q}\nΔ = {\n0 -> p,\nf(p, p) -> q\n}\n}",
        "ranked X { Final States {q}\n  0 -> p, f(p, p) -> q }",
    ] {
        let text = format!("{statement}\nassert accepts(X, \"f(0,0)\") & !accepts(X, \"f\")");
        let outcomes = Workbook::read("w", text.as_bytes()).unwrap_or_else(|error| panic!("{text}: {error}")).check();
        assert!(matches!(&outcomes[..], [Ok(assertion)] if assertion.holds), "{text}: {outcomes:?}");
    }
}
