use super::*;
use crate::testing::budget;

fn decided(text: &str) -> (&'static str, Vec<String>) {
    let decision = read(text).unwrap_or_else(|error| panic!("{text}: {error}")).decide(&mut budget()).unwrap();
    (decision.outcome.name(), decision.sentences())
}

#[test]
fn examples_and_counterexamples_are_smallest_and_given_as_terms() {
    let (verdict, sentences) = decided("ws2s; var0 b; var1 p; var2 X; b & X = {p, p.10} & p ~= root;");
    assert_eq!(verdict, "satisfiable");
    let example =
        |side: u8| format!("A smallest example: b = true, p = root.{side}, X = {{root.{side}, root.{side}.1.0}}.");
    assert!([example(0), example(1)].contains(&sentences[0]), "{sentences:?}");
    assert_eq!(sentences[1], "A smallest counterexample: b = false, p = root, X = {}.");
    assert_eq!(decided("ws2s; universe u, v, w; var1 p; p = root(w).1;").1[0], "A smallest example: p = root(w).1.");
}

/// MONA 1.4 answers each of these otherwise.
#[test]
fn where_mona_errs_we_follow_the_definitions() {
    assert_eq!(decided("ws2s; var2 X; X.0 = X;").0, "satisfiable");
    assert_eq!(decided("ws2s; universe u, v; all1 [u] x: ex1 [v] y: x <= y;").0, "unsatisfiable");
    assert_eq!(decided("ws2s; var1 p; var2 X; p in X^ <=> p.0 in X | p.1 in X | p = root & p in X;").0, "valid");
    assert_eq!(decided("ws2s; let0 b = false in b;").0, "unsatisfiable");
}

#[test]
fn where_we_differ_from_mona_on_purpose_the_manual_holds() {
    assert_eq!(decided("macro f(var1 p where p > 0) = p = p; var1 x; f(x) => x > 0;").0, "valid");
    assert_eq!(decided("pred f(var1 p where p > 0) = p = p; ~f(0);").0, "unsatisfiable");
    let types = "ws2s; type T = a, b(n: T); universe U: T;";
    assert_eq!(decided(&format!("{types} var2 X; X = const_tree(root(U), T: b(a)) => tree(X);")).0, "valid");
}

#[test]
fn a_let_binds_a_variable_that_the_default_restricts_where_it_is_used() {
    assert_eq!(decided("defaultwhere1(p) = p > 1; ~let1 x = 0 in x = 0;").0, "valid");
    assert_eq!(decided("defaultwhere1(p) = p > 1; let1 x = 0 in true;").0, "valid");
    assert_eq!(decided("m2l-str; var2 P; let2 X = P + 1 in ~(X sub $);").0, "unsatisfiable");
}

#[test]
fn a_chain_of_types_is_read_up_to_the_limit_on_spaces() {
    let chain = |count: usize| {
        let types: String = (0..count).map(|at| format!("type T{at} = go(next: T{});", at + 1)).collect();
        format!("ws2s; {types} type T{count} = stop; universe U: T0; var1 p; type(p, T{count}) => ~type(p, T0);")
    };
    assert_eq!(decided(&chain(200)).0, "valid");
    assert!(read(&chain(4096)).err().unwrap().message().contains("limit of 4,096"));
}

#[test]
fn errors_say_where_and_why() {
    let deep = format!("ws2s; {}true;", "~".repeat(501));
    for (text, place, why) in [
        ("ws2s; var1 p; p + 1 = p;", "p + 1", "strings"),
        ("var1 p; p.0 = p;", "p.0", "trees"),
        ("ws1s; universe u, v;", "u", "are for trees"),
        ("ws2s; include \"x\";", "\"x\"", "Nothing is fetched"),
        ("ws1s; var2 X; import(\"a.dfa\", Y -> X);", "import", "not supported"),
        ("ws2s; ex1 p: p in X;", "X", "X is not declared"),
        ("ws2s; var1 p, q; p in q.0;", "q.0", "Expected a set, but `q.0` is a node"),
        ("ws2s; pred f(var1 p) = f(p);", "f", "only those before it"),
        ("ws2s; pred f(var1 p) = true; f;", "f", "takes 1 argument, not 0"),
        ("ws2s; var2 X, X;", "X", "declared already"),
        ("const n = 1; const n = 2;", "n", "declared already"),
        ("var1 n; const n = 1;", "n", "declared already"),
        ("pred n = true; const n = 1;", "n", "declared already"),
        ("ex1 p, p: true;", "p", "declared already"),
        ("let2 X = {}, X = {1} in true;", "X", "declared already"),
        ("ws2s; type T = a; universe U: T; var1 T;", "T", "declared already"),
        ("defaultwhere1(p) = true; defaultwhere1(p) = p > 0;", "defaultwhere1", "declared already"),
        ("var1 p; var2 X; lastpos p; allpos X;", "allpos", "declared already"),
        ("m2l-str; defaultwhere1(p) = p > 0;", "defaultwhere1", "M2L header"),
        ("var1 p; p = -1;", "-1", "cannot be negative"),
        ("var1 p; -p = p;", "p", "Expected a number"),
        ("ws2s; true /* no end", "/*", "never closed"),
        ("ws2s; universe u, v; var1 p; p = root;", "root", "several universes"),
        ("ws2s; guide a -> (b, c), b -> (b, b); universe u:0;", "c", "what lies below c"),
        ("ws2s; guide a -> (b, b), b -> (b, b); universe u:0, v:1;", "v", "shares a state space"),
        ("ws2s; guide a -> (b, c), b -> (b, b), c -> (c, c); universe u:0;", "u", "position 1"),
        (&deep, "true", "limit of 500"),
    ] {
        let error = read(text).err().unwrap_or_else(|| panic!("{text} was read"));
        assert!(text[error.span().unwrap()] == *place && error.message().contains(why), "{text}: {error:?}");
    }
}

#[test]
fn nesting_up_to_the_limit_is_read_and_predicates_that_unfold_without_end_are_not() {
    assert_eq!(decided(&format!("ws2s; {}true;", "ex1 p: p = p & ".repeat(499))).0, "valid");
    let doubling: String = (1..60).map(|at| format!("pred f{at}(var1 p) = f{0}(p.0) & f{0}(p.1);", at - 1)).collect();
    assert!(read(&format!("ws2s; var2 X; pred f0(var1 p) = p in X; {doubling}")).err().unwrap().is_limit());
}

#[test]
fn strings_have_positions_that_count_from_zero() {
    let (verdict, sentences) = decided("const k = 2; var0 b; var1 p; var2 X; b & p = k + 1 & X = {0, ..., p} \\ {1};");
    assert_eq!((verdict, &*sentences[0]), ("satisfiable", "A smallest example: b = true, p = 3, X = {0, 2, 3}."));
    assert_eq!(decided("var2 X; ~empty(X) => min X <= max X;").0, "valid");
    assert_eq!(decided("ws1s; ex1 p: all1 q: q <= p;").0, "unsatisfiable");
    assert_eq!(decided("m2l-str; var1 x; ex1 p: all1 q: q <= p;").0, "valid");
}

#[test]
fn nodes_that_a_formula_ignores_get_a_value_too() {
    let idle: Vec<String> = (0..40).map(|number| format!("p{number}")).collect();
    let (_, sentences) = decided(&format!("ws1s; var1 x, {}; x = 1;", idle.join(", ")));
    let mut values = sentences[0].trim_end_matches('.').split(", ").skip(1);
    assert!(values.clone().count() == 40 && values.all(|value| value.ends_with("= 0") || value.ends_with("= 1")));
}

#[test]
fn an_example_of_a_recursive_type_is_a_term() {
    let types = "ws2s; type List = nil, cons(next: List); universe U: List, V: List; tree [U] l;";
    let (_, sentences) =
        decided(&format!("{types} variant(succ(root(U), List, cons, next), l, List, cons) & root(U) in l;"));
    assert_eq!(sentences[0], "A smallest example: l = U:cons(cons(nil)).");
}

#[test]
fn an_included_file_is_read_where_it_is_named() {
    let mut text = String::from("var1 p; include \"lib/even.mona\"; even(p) & p > 2;");
    let library = "pred even(var1 p) = ex2 E: 0 in E & p in E & all1 q: q < p => (q in E <=> q + 1 notin E);";
    crate::formats::xml::bundle::append(&mut text, "even.mona", library);
    assert_eq!(included_files(&text), ["lib/even.mona"]);
    assert_eq!(decided(&text).1[0], "A smallest example: p = 4.");
}
