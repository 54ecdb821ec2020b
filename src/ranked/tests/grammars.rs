//! Top-down automata, grammars and expressions, against their definitions.

use super::*;
use crate::automaton::construct::only;
use crate::automaton::surroundings::Surroundings;
use crate::base::notes::Notes;
use crate::formats::productions::{self, Flavor};
use crate::formats::tree_regex;
use crate::ranked::grammar::Grammar;
use crate::ranked::regex::Regex;
use std::collections::BTreeSet;
use std::rc::Rc;

const MOST_NODES: usize = 5;

fn read_grammar(text: &str, flavor: Flavor) -> Nfta {
    let read = productions::read(text, flavor, &mut Notes::default());
    read.unwrap_or_else(|error| panic!("{error}\n{text}")).flattened().automaton
}

fn read_regex(text: &str) -> Nfta {
    let (expression, _) =
        tree_regex::read(text, &mut Notes::default()).unwrap_or_else(|error| panic!("{error}\n{text}"));
    expression.automaton(&mut ()).unwrap()
}

fn is_same(one: &Nfta, other: &Nfta) -> bool {
    [[one, other], [other, one]]
        .iter()
        .all(|[one, other]| one.smallest_outside(other, &mut budget()).unwrap().is_none())
}

fn small_members(automaton: &Nfta) -> BTreeSet<String> {
    all_trees(MOST_NODES).iter().filter(|tree| accepts(automaton, tree)).map(Forest::to_string).collect()
}

/// Each letter of a tree's text is a node.
fn is_small(text: &str) -> bool {
    text.matches(char::is_alphabetic).count() <= MOST_NODES
}

/// Puts any of `fillings` in the place of each leaf `hole`, as far as the tree stays small.
fn filled(text: &str, hole: char, fillings: &BTreeSet<String>) -> BTreeSet<String> {
    text.char_indices().fold(BTreeSet::from([String::new()]), |starts, (at, next)| {
        let is_hole = next == hole && !text[at + 1..].starts_with('(');
        let ends = if is_hole { fillings.clone() } else { BTreeSet::from([next.to_string()]) };
        starts
            .iter()
            .flat_map(|start| ends.iter().map(move |end| format!("{start}{end}")))
            .filter(|text| is_small(text))
            .collect()
    })
}

#[test]
fn each_conversion_keeps_the_language_through_its_text() {
    let budget = &mut budget();
    for_all(11, 120, |random| {
        let automaton = random_nfta(random);
        let normal = Grammar::in_normal_form(&automaton, budget).unwrap();
        let flat = normal.flattened().automaton;
        assert!(flat.states.len() == normal.nonterminals.len() && flat.rules_of(None, None).is_empty());
        let converted = [
            read_grammar(&productions::write(&Grammar::of_rules(&automaton), Flavor::TopDown), Flavor::TopDown),
            read_grammar(&productions::write(&Grammar::of(&automaton), Flavor::Grammar), Flavor::Grammar),
            read_grammar(&productions::write(&normal, Flavor::Grammar), Flavor::Grammar),
            read_regex(&tree_regex::write(&automaton.to_regex(budget, &mut ()).unwrap(), &automaton.signature)),
            automaton.without_epsilon(budget, &mut ()).unwrap(),
        ];
        let expected: BTreeSet<String> = all_trees(MOST_NODES)
            .iter()
            .filter(|tree| plainly_accepts(&automaton, tree))
            .map(Forest::to_string)
            .collect();
        for (number, converted) in converted.iter().enumerate() {
            assert!(small_members(converted) == expected && is_same(converted, &automaton), "conversion {number}");
        }
    });
}

#[test]
fn a_descent_is_a_run_and_accepts_if_any_run_does() {
    let trees = all_trees(MOST_NODES);
    for_all(12, 100, |random| {
        let automaton = random_nfta(random);
        for tree in &trees {
            let descent = automaton.descent(tree);
            assert_eq!(descent.is_accepted(), plainly_accepts(&automaton, tree), "{tree}");
            let mut states = vec![None; tree.len()];
            states[0] = descent.start;
            for applied in &descent.steps {
                let rule = &automaton.rules()[applied.rule];
                assert_eq!(states[applied.node].take(), Some(rule.to));
                assert!(
                    rule.symbol
                        .is_none_or(|symbol| automaton.signature.symbols.name(symbol) == tree.name(applied.node))
                );
                let heirs = if rule.symbol.is_some() {
                    tree.children(Some(applied.node)).collect()
                } else {
                    vec![applied.node]
                };
                heirs.into_iter().zip(&rule.children).for_each(|(heir, &state)| states[heir] = Some(state));
            }
            assert_eq!(states.iter().all(Option::is_none), descent.is_accepted());
        }
    });
}

#[test]
fn a_grammar_generates_what_its_productions_derive() {
    const BODIES: [&str; 12] =
        ["a", "b", "a(S)", "f(T)", "T", "U", "f(S+T)", "f(f(U)+a)", "f(a(S))", "f(b+f(T+T))", "f(U+U)", "a(b)"];
    for_all(13, 150, |random| {
        let productions: Vec<(char, &str)> =
            "STUSTU".chars().map(|head| (head, BODIES[random.usize(..BODIES.len())])).collect();
        let lines: Vec<String> =
            productions.iter().map(|(head, body)| format!("{head} -> {}", body.replace('+', ", "))).collect();
        let text = format!("Ops a:0 a:1 b:0 f:1 f:2\nstart S\n{}", lines.join("\n"));
        random.note(text.clone());
        let mut forms = BTreeSet::from(["S".to_owned()]);
        let mut pending = vec!["S".to_owned()];
        while let Some(form) = pending.pop() {
            let derived = productions.iter().map(|(head, body)| form.replacen(*head, body, 1));
            pending.extend(derived.filter(|next| is_small(next) && forms.insert(next.clone())));
        }
        forms.retain(|form| !form.contains(char::is_uppercase));
        assert_eq!(small_members(&read_grammar(&text, Flavor::Grammar)), forms);
    });
}

fn random_regex(random: &mut Dice, depth: usize) -> Regex {
    let kind = random.usize(..if depth == 0 { 2 } else { 8 });
    let hole = ["a", "x", "b"][random.usize(..3)];
    let unary = ["a", "f"][random.usize(..2)];
    let mut part = || random_regex(random, depth - 1);
    match kind {
        0 | 1 => Regex::leaf(hole),
        2 => Regex::Symbol(unary.into(), vec![part()]),
        3 => Regex::Symbol("f".into(), vec![part(), part()]),
        4 => Regex::Union(vec![part(), part()]),
        5 => Regex::Concatenation(part().into(), hole.into(), part().into()),
        6 => Regex::Iteration(part().into(), hole.into()),
        _ => Regex::Concatenation(part().into(), hole.into(), Regex::Nothing.into()),
    }
}

/// Its small trees. No filling makes a tree smaller.
fn plain_trees(expression: &Regex) -> BTreeSet<String> {
    let concatenated = |outer: &BTreeSet<String>, hole: &str, inner: &BTreeSet<String>| -> BTreeSet<String> {
        outer.iter().flat_map(|tree| filled(tree, hole.chars().next().unwrap(), inner)).collect()
    };
    match expression {
        Regex::Nothing => BTreeSet::new(),
        Regex::Symbol(name, children) => {
            let frame =
                BTreeSet::from([[name.clone(), format!("{name}(Y)"), format!("{name}(Y+Z)")][children.len()].clone()]);
            children
                .iter()
                .zip(["Y", "Z"])
                .fold(frame, |trees, (child, hole)| concatenated(&trees, hole, &plain_trees(child)))
        }
        Regex::Union(choices) => choices.iter().flat_map(plain_trees).collect(),
        Regex::Concatenation(outer, hole, inner) => concatenated(&plain_trees(outer), hole, &plain_trees(inner)),
        Regex::Iteration(repeated, hole) => {
            let once = plain_trees(repeated);
            (0..=MOST_NODES)
                .fold(BTreeSet::from([hole.clone()]), |trees, _| &trees | &concatenated(&once, hole, &trees))
        }
    }
}

#[test]
fn an_expression_has_the_trees_of_its_definition() {
    for_all(14, 300, |random| {
        let expression = random_regex(random, 3);
        let text = tree_regex::write(&expression, &Default::default());
        random.note(text.clone());
        let mut expected = plain_trees(&expression);
        expected.retain(|tree| !tree.contains('x'));
        assert_eq!(small_members(&read_regex(&text)), expected);
    });
}

/// Each as the symbols from the root to a leaf, with their arities and the child that it takes.
fn paths(tree: &Forest, node: usize) -> BTreeSet<String> {
    let arity = tree.children(Some(node)).count();
    let below = tree.children(Some(node)).enumerate();
    let longer = below.flat_map(|(at, child)| {
        paths(tree, child).into_iter().map(move |path| format!("{}{arity}{at}{path}", tree.name(node)))
    });
    longer.chain(tree.is_leaf(node).then(|| tree.name(node).into())).collect()
}

#[test]
fn the_path_closure_has_the_trees_all_of_whose_paths_are_in_the_language() {
    let budget = &mut budget();
    let trees = all_trees(MOST_NODES);
    let mut closed = 0;
    for_all(15, 150, |random| {
        let chosen: Vec<&Forest> = (0..random.usize(1..5)).map(|_| random.choice(&trees).unwrap()).collect();
        let language = only(&signature().symbols, &chosen, budget).unwrap();
        let inferred = Signature::of_language(&Surroundings::of(Rc::new((&language).into()), budget).unwrap()).unwrap();
        let automaton = Nfta::of_budfa(&language, &inferred, budget).unwrap();
        assert_eq!(small_members(&automaton), chosen.iter().map(|tree| tree.to_string()).collect());
        let closure = automaton.path_closure(budget).unwrap();
        let allowed: BTreeSet<String> = chosen.iter().flat_map(|tree| paths(tree, 0)).collect();
        let expected = trees.iter().filter(|tree| paths(tree, 0).is_subset(&allowed));
        assert_eq!(small_members(&closure), expected.map(Forest::to_string).collect());
        assert!(closure.is_deterministic_downwards());
        closed += usize::from(is_same(&closure, &automaton));
    });
    assert!((20..145).contains(&closed), "{closed}");
}

#[test]
fn books_notations_are_read_as_ours() {
    let ours = read_grammar("initial q\nq -> f(p, q)\nq -> b\np -> a", Flavor::TopDown);
    for text in [
        "I = {q}\nq(f(x1, x2)) → f(p(x1), q(x2)), q(b) → b\np(a) → a.",
        "Ops f/2, a/0, b/0\nInitial States: q\n(q, f) -> (p, q)\nδ(q, b) -> ε\n(p, a) -> ()",
        "initial r\nr(x) -> q(x)\nq -> f(p,q) | b; p -> a",
    ] {
        assert!(is_same(&read_grammar(text, Flavor::TopDown), &ours), "{text}");
    }
    for text in [
        "S ::= f(a, S)\n  | b",
        "axiom list\nlist → f(item, list) |\n  b\nitem → a",
        "start S\nS -> f(A+S) | \"b\"\nA -> a()",
    ] {
        assert!(is_same(&read_grammar(text, Flavor::Grammar), &ours), "{text}");
    }
    for text in [
        "f(a, x)*x .x b",
        "f(a,x)*x.x b",
        "f(a, □)^{*,□} ·_□ b",
        "(f(a, x) + ∅)^*x ·x (b)",
        "f/2(a, b)*b",
        "Ops f:1 f:2\nf(a, b)*b | f(∅)",
    ] {
        assert!(is_same(&read_regex(text), &ours), "{text}");
    }
    assert!(accepts(&read_grammar("List -> Nil | Cons(List)", Flavor::Grammar), &tree("Cons(Nil)")));
}

#[test]
fn slips_in_the_new_notations_have_a_place_and_a_reason() {
    let grammar = |text: &str| productions::read(text, Flavor::Grammar, &mut Notes::default()).err();
    let top_down = |text: &str| productions::read(text, Flavor::TopDown, &mut Notes::default()).err();
    let regex = |text: &str| tree_regex::read(text, &mut Notes::default()).err();
    let cases: [(fn(&str) -> _, _, _, _); 15] = [
        (grammar, "S -> f(S, Lsit) | a\nList -> a", "Lsit", "has no production. Did you mean List"),
        (grammar, "start T\nS -> a", "T", "has no production"),
        (grammar, "S -> f(S, S) | g(f(a))", "f", "arity 1 here, but 2"),
        (grammar, "Ops f:2 a:0\nS -> f(S, c)", "c", "not among the symbols"),
        (grammar, "S -> f(S, g(a) | a", "|", "`)`"),
        (grammar, "S -> f(S, S", "(", "never closed"),
        (grammar, "S -> S(a)", "S", "has no children"),
        (grammar, "f(S) -> a", "f(S)", "one nonterminal"),
        (top_down, "initial q\nq -> f(g(q), q)", "g", "write a `grammar`"),
        (top_down, "f(p, p) -> q", "f(p, p) -> q", "`ranked`"),
        (top_down, "q(f(x, y)) -> f(p(y), p(x))", "q(f(x, y)) -> f(p(y), p(x))", "must repeat the left"),
        (regex, "f(x, (a | b)*x", "(", "never closed"),
        (regex, "f(a, a)) | b", ")", "closes nothing"),
        (regex, "f(a, a) | g(f(a))", "f", "arity 1 here, but 2"),
        (regex, "f(x, x)* | a", "|", "the name of a hole"),
    ];
    for (read, text, place, why) in cases {
        let error = read(text).unwrap_or_else(|| panic!("{text} was read"));
        assert!(text[error.span().unwrap()] == *place && error.message().contains(why), "{text}: {error:?}");
    }
}
