//! Which reader a file gets, by its name and by its content.

use crate::{Format, Workbook};

const NAMES: [&str; 13] =
    ["x", "x.txt", "x.fl", "x.g", "x.nwk", "x.mrg", "x.xml", "x.tmb", "x.dtd", "x.mona", "x.rtg", "x.auto", "x.rnc"];

fn answer(file: &str, text: &str, expression: &str) -> Result<String, String> {
    let mut workbook = Workbook::default();
    workbook.bind("X", file, text.as_bytes()).map_err(|error| error.to_string())?;
    let output = workbook.evaluate(expression, Format::Text).map_err(|error| error.to_string())?;
    Ok(output.text.lines().next().unwrap_or("").into())
}

#[test]
fn a_plain_file_means_the_same_under_any_name() {
    for (text, expression, expected) in [
        ("a(b+c)", "X", "a(b+c)"),
        ("a+b", "X", "a+b"),
        ("((a,b),c);", "X", "_(_(a+b)+c)"),
        ("(a, b)", "X", "_(a+b)"),
        ("(NP a)", "X", "NP(a)"),
        ("<a><b/></a>", "X", "a(b)"),
        ("forest f = a(b)", "X", "a(b)"),
        ("f := Forest(\"a(b)\");", "X", "a(b)"),
        ("<!ELEMENT a EMPTY>", "accepts(X, \"a\")", "true"),
        ("final q\na -> q", "accepts(X, \"a\")", "true"),
        ("start S\nS -> f(S,S) | a", "accepts(X, \"f(a,a)\")", "true"),
        ("S -> f(a,b)", "accepts(X, \"f(a,b)\")", "true"),
        ("initial q\nq -> a", "accepts(X, \"a\")", "true"),
        ("q\nq -> f(a b) # 1", "accepts(X, \"f(a,b)\")", "true"),
        ("q! -> f(p) [1]\np -> a", "accepts(X, \"f(a)\")", "true"),
        ("ws1s; var1 x; x = x;", "valid(X)", "true"),
    ] {
        for file in NAMES {
            assert_eq!(answer(file, text, expression).as_deref(), Ok(expected), "{file}: {text}");
        }
    }
}

#[test]
fn the_extension_decides_between_two_readings() {
    for (file, text, expected) in [
        ("t.nwk", "(A b,C d)", "_(\"A b\"+\"C d\")"),
        ("C:\\trees\\T.NWK.txt", "(A b,C d)", "_(\"A b\"+\"C d\")"),
        ("t.mrg", "(A b,C d)", "A(\"b,C\"+d)"),
        ("t.mrg", "(np yes, sir)", "np(\"yes,\"+sir)"),
        ("t.nwk", "true;", "true"),
        ("t.nwk", "Bos taurus;", "\"Bos taurus\""),
    ] {
        assert_eq!(answer(file, text, "X").as_deref(), Ok(expected), "{file}: {text}");
    }
}

#[test]
fn trees_are_told_apart_without_a_name() {
    for (text, expected) in [
        ("(Mus musculus,Bos taurus)", "_(\"Mus musculus\"+\"Bos taurus\")"),
        ("((A b,C d),E f)", "_(_(\"A b\"+\"C d\")+\"E f\")"),
        ("(A b:0.1,C d:2)", "_(\"A b\"+\"C d\")"),
        ("(CD 1,000)", "CD(\"1,000\")"),
        ("(NP a , b)", "NP(a+\",\"+b)"),
        ("(UH hi)\n(S (: ;) (NN x))", "UH(hi)+S(\":\"(\";\")+NN(x))"),
        ("(: ;)", "\":\"(\";\")"),
        ("(NN a)\n;; the next\n(NN b)", "NN(a)+NN(b)"),
        ("( (S a) (ID t,1) )\n( (S b) )", "_(S(a)+ID(\"t,1\"))+S(b)"),
    ] {
        assert_eq!(answer("t", text, "X").as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn a_mona_program_needs_no_header() {
    for text in [
        "defaultwhere2(P) = 0 in P; var2 X; 0 in X;",
        "let1 x = 2 in x > 1;",
        "assert true;\nvar0 b; b | ~b;",
        "(1 < 2) & (ex1 x: x > 3);",
        "/* first */ {} sub {1,2};",
        "execute 1 < 2; true;",
        "empty({});",
        "true;",
    ] {
        assert_eq!(answer("p", text, "satisfiable(X)").as_deref(), Ok("true"), "{text}");
    }
}

#[test]
fn a_grammar_needs_no_start_line() {
    for text in ["S -> g(S)\nS -> a", "q -> g(q) | a", "s ::= g(s) | a", "Ops g:1 a:0\nS -> T\nT -> g(T) | a"] {
        assert_eq!(answer("g", text, "accepts(X, \"g(g(a))\")").as_deref(), Ok("true"), "{text}");
    }
    for leaves in ["a -> p\nb -> q", "a -> p(a)", "Nil -> Q"] {
        assert!(answer("a", leaves, "X").unwrap().starts_with("Ops "), "{leaves}");
    }
}

#[test]
fn an_error_has_the_place_and_the_format_that_was_tried() {
    for (file, text, place, format) in [
        ("p.mona", "x y z", "p.mona:1:3: ", "a MONA program"),
        ("p", "defaultwhere1(p) = p <;\nvar1 x;", "p:1:23: ", "a MONA program"),
        ("t.nwk", "(a b (c", "t.nwk:1:6: ", "Newick"),
        ("t.mrg", "S (NP a)) b", "t.mrg:1:1: ", "Penn Treebank brackets"),
        ("g.rtg", "q -> f(q q) # 1", "g.rtg:1:1: ", "a grammar of Tiburon"),
        ("a.auto", "q! -> f(q q)", "a.auto:1:11: ", "an automaton of Alto"),
        ("a.tmb", "f(p q) r", "a.tmb:1:5: ", "a ranked automaton"),
        ("d.dtd", "ELEMENT a ANY>", "d.dtd:1:1: ", "a DTD"),
        ("d.xml", "a></a>", "d.xml:1:1: ", "XML"),
        ("d.mona", "<a>", "d.mona:1:1: ", "XML"),
        ("g", "S -> f(S,", "g:1:", "a tree grammar"),
        ("w.fl", "forrest f = a", "w.fl:1:1: ", "a workbook"),
    ] {
        let opened = Workbook::read(file, text.as_bytes()).unwrap_err().to_string();
        for error in [answer(file, text, "X").unwrap_err(), opened] {
            assert!(error.starts_with(place) && error.contains(&format!("was read as {format}")), "{error}");
        }
    }
    assert!(answer("x", "a b", "X").unwrap_err().ends_with("The file was read as a forest."));
}

#[test]
fn a_program_that_reads_only_as_a_tree_leaves_a_note() {
    let mut workbook = Workbook::read("p.mona", b"x;").unwrap();
    let notes = workbook.evaluate("p", Format::Text).unwrap().notes;
    assert_eq!(notes, ["p.mona cannot be read as a MONA program, so it was read as Newick."]);
}

#[test]
fn schemas_and_quantum_automata_are_refused_by_name() {
    let relax_ng = "xmlns='http://relaxng.org/ns/structure/1.0'";
    for (file, text, name) in [
        ("s", "# notes\ndefault namespace = 'urn:x'\nstart = n", "RELAX NG"),
        ("s", "start = n\nn = element n { n* }", "RELAX NG"),
        ("s", "title = element title { text }", "RELAX NG"),
        ("s", "grammar { start = element * { empty } }", "RELAX NG"),
        ("s.rnc", "[ a:b = 'c' ] n |= text", "RELAX NG"),
        ("s", &format!("<grammar {relax_ng}><start><ref name='n'/></start></grammar>"), "RELAX NG"),
        ("s", "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='n'/></schema>", "XML Schema"),
        ("a", "Constants\nc := 1\nRoot States 0\nTransitions\n[1,1](1, 1) -> 0\n[c,1] -> 1", "AutoQ"),
        ("a", "Extended Dirac\n|00> + |11>", "AutoQ"),
    ] {
        for expression in ["accepts(X, \"n\")", "empty(X)", "minimize(X)", "X == only(\"n\")"] {
            let error = answer(file, text, expression).unwrap_err();
            assert!(error.contains(name), "{text}: {expression}: {error}");
        }
    }
    assert_eq!(answer("s.xsd", "<xs:schema><xs:element/></xs:schema>", "size(X)").as_deref(), Ok("2"));
    assert_eq!(
        answer("a.aut", "Final States 0\nTransitions\n[1](1, 1) -> 0\n[0,1] -> 1", "empty(X)").unwrap(),
        "false"
    );
}

#[test]
fn an_error_in_a_dtd_has_the_line_of_its_own_file() {
    let first_error = |file: &str, text: &str| {
        let outcomes = Workbook::read(file, text.as_bytes()).unwrap().check();
        outcomes.into_iter().find_map(Result::err).unwrap().to_string()
    };
    for (file, text, place) in [
        ("d.xml", "\n\n<!DOCTYPE r [\n<!ELEMENT a ANY>]><r/>", "d.xml:3:1: "),
        ("d.xml", "\n<!DOCTYPE r SYSTEM 'r.dtd' [\n<!ELEMENT r (a)>]><r/>", "d.xml:2:1: "),
        ("d.xml", "<!DOCTYPE r [\n\n<!ELEMENT r (a)>\n<!ENTITY % m SYSTEM 'm'>\n %m;]><r/>", "d.xml:5:2: "),
        ("w.fl", "dtd D {\n  <!ENTITY % m SYSTEM 'm.mod'>%m;\n  <?file m.mod?>\n\n  <!ELEMENT a>\n}", "m.mod:2:12: "),
        ("w.fl", "dtd D {\n  <!ELEMENT a>\n}", "w.fl:2:14: "),
    ] {
        let error = first_error(file, text);
        assert!(error.starts_with(place), "{text}: {error}");
    }
}

#[test]
fn a_deep_tree_is_not_tried_as_a_program() {
    let depth = 5_000;
    let text = format!("{}a{};", "(".repeat(depth), ",a)".repeat(depth));
    assert_eq!(answer("t", &text, "size(X) == 10001").as_deref(), Ok("true"));
}
