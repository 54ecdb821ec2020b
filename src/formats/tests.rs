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
        check(&format!("{statement}\nassert accepts(X, \"f(0,0)\") & !accepts(X, \"f\")"));
    }
}

fn check(text: &str) {
    let outcomes = Workbook::read("w", text.as_bytes()).unwrap_or_else(|error| panic!("{text}: {error}")).check();
    assert!(matches!(&outcomes[..], [Ok(assertion)] if assertion.holds), "{text}: {outcomes:?}");
}

#[test]
fn a_rule_from_a_declared_state_to_itself_is_an_epsilon_rule() {
    for (keyword, rules) in [
        ("ranked", "States q\nFinal States q\na -> q\nq -> q"),
        ("ranked", "Final States q\na -> q\nq -> q"),
        ("ranked", "Q = {p, q}\nQf = {p}\nΔ = {a → q, q → q, q → p}"),
        ("ranked", "Ops a:0\nfinal p\na -> q\nq -> q, p"),
        ("topdown", "initial q\nq -> a | q"),
        ("topdown", "states p, q\ninitial p\np -> a | q\nq -> q"),
        ("topdown", "Ops a:0\ninitial p\np -> q\nq -> q\nq -> a"),
        ("grammar", "start q\nq -> q | a"),
        ("grammar", "nonterminals q\nstart S\nS -> q | a\nq -> q"),
    ] {
        check(&format!("{keyword} X {{\n{rules}\n}}\nassert X == only(\"a\")"));
    }
}

#[test]
fn states_may_be_named_after_their_leaves() {
    for (keyword, rules) in [
        ("ranked", "States a b q\nFinal States q\na -> a\nb -> b\nf(a, b) -> q"),
        ("ranked", "States a p q\nFinal States q\na() -> a\nb -> p\nf(a, p) -> q"),
        ("topdown", "states q, a, b\ninitial q\nq -> f(a, b)\na -> a\nb -> b"),
        ("topdown", "Ops f:2 a:0 b:0\nstates q, a, p\ninitial q\nq -> f(a, p)\na -> a\np -> b"),
        ("grammar", "start S\nS -> f(a, b)\na -> a"),
    ] {
        check(&format!("{keyword} X {{\n{rules}\n}}\nassert X == only(\"f(a, b)\")"));
    }
}

#[test]
fn what_a_pdf_makes_of_signs_and_keywords_reads_as_they_do() {
    for (keyword, rules) in [
        ("topdown", "∑ = {a/0, g/1}\ninitial q\n∆ = {q(a) −→ a, q(g(x)) −→ g(q(x))}"),
        ("topdown", "𝐼 = {q}\n𝛿(q, g) → q\n∆(q, a) → 𝜖"),
        ("grammar", "start S\nS → g(S) ∣ g(a)\n∣ a"),
        ("ranked", "ﬁnal states: q\n𝛥 = {a−→q, g(q)−→q}"),
        ("ranked", "A = 〈Q, F, ∆〉\nQ f = {q0, . . . , q2}\n∆ = {a → q1, g(q1) → q1}"),
        ("ranked", "𝑄 = {q0, . . . , q2}\n𝑄𝑓 = Q \\ {q0}\na → q1, g(q1) → q1"),
        ("hedge", "ﬁnal q\n∆ = {a(ϵ) → q, g(q) → q}"),
        ("tree_regex", "g(x)*x .x (a ∣ g(a))"),
    ] {
        check(&format!("{keyword} X {{\n{rules}\n}}\nassert X == tree_regex(\"g(x)*x .x a\")"));
    }
}

#[test]
fn timbuks_equations_and_approximations_are_passed_over() {
    let automaton = "Automaton A\nStates p\nFinal States p\nTransitions\nc -> p\ng(p) -> p";
    for other in [
        "Equations E\nRules\ng(g(X)) = g(X)",
        "Equations E Rules\nS = g(S)\nF = (c)\nEquations F\nRules\n[g(X)] => [X = c]",
        "Approximation N\nStates q\nRules\n[g(X) -> Y] -> [X -> q]",
    ] {
        for file in [format!("Ops g:1 c:0\n{automaton}\n{other}"), format!("Ops g:1 c:0\n{other}\n{automaton}")] {
            assert!(answer(&file, "X == tree_regex(\"g(x)*x .x c\")").unwrap().starts_with("true"), "{file}");
        }
    }
}
