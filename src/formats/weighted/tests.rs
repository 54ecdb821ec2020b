use super::{alto, tiburon};
use crate::automaton::bottom_up::Labelling;
use crate::base::error::Result;
use crate::base::notes::Notes;
use crate::forest::syntax;
use crate::ranked::grammar::Grammar;

type Read = fn(&str, &mut Notes) -> Result<Grammar>;

fn accepts(read: Read, text: &str, tree: &str) -> bool {
    let grammar = read(text, &mut Notes::default()).unwrap_or_else(|error| panic!("{text}: {error}"));
    let automaton = grammar.flattened().automaton;
    Labelling::of(&automaton, &syntax::parse(tree, &automaton.signature.symbols).unwrap()).is_accepted
}

#[test]
fn a_grammar_of_tiburon_has_its_trees() {
    for (text, inside, outside) in [
        ("q\nq -> f(q p) # 0.5\nq -> a #.5\np -> B # 1e-3 @ 4 % rare", "f(a, B)", "f(B, a)"),
        ("% TYPE RTG\n\nq % the start\nq -> r\nr -> q\nr -> b", "b", "r"),
        ("s+\ns+ -> S (NP(`` it's) , s+)\ns+ -> S(.)", "S(NP('``', \"it's\"), ',', S('.'))", "S"),
        ("q\nq -> f(\"a b\" \"q\" \"\"\" \"%\")", "f('a b', q, '\"', '%')", "f(a, b)"),
        ("q\nq -> q(*)\n* -> 0 @ 1\n* -> n(# @x)", "q(n('#', '@x'))", "q"),
        ("q\nq->a#0", "a", "q"),
    ] {
        assert!(tiburon::looks_like_tiburon(text), "{text}");
        assert!(accepts(tiburon::read, text, inside) && !accepts(tiburon::read, text, outside), "{text}");
    }
}

#[test]
fn an_automaton_of_alto_has_its_trees() {
    for (text, inside, outside) in [
        ("q! -> f(p, q) [0.5]\nq -> a [2.5E-4]\np -> b", "f(b, a)", "b"),
        ("// a chart\n'S,0-2'° -> r1('N,0-1', \"V,1-2\") /* two */ 'N,0-1' -> n 'V,1-2' -> v", "r1(n, v)", "n"),
        ("p -> g(q!)\nq -> p", "p", "g(p)"),
        ("q!->*(q,q)\nq->'1'\nq -> *(q)", "'*'(1, '*'(1))", "'*'"),
    ] {
        assert!(alto::looks_like_alto(text), "{text}");
        assert!(accepts(alto::read, text, inside) && !accepts(alto::read, text, outside), "{text}");
    }
}

#[test]
fn only_a_file_with_weights_has_the_note() {
    let cases: [(Read, &str, bool); 4] = [
        (tiburon::read, "q\nq -> a # 1", true),
        (tiburon::read, "q\nq -> a", false),
        (alto::read, "q! -> a [1]", true),
        (alto::read, "q! -> a", false),
    ];
    for (read, text, has_note) in cases {
        let mut notes = Notes::default();
        read(text, &mut notes).unwrap();
        assert_eq!(notes.iter().any(|note| note.contains("weights were dropped")), has_note, "{text}");
    }
}

#[test]
fn errors_say_where_and_why() {
    let cases: [(Read, &str, &str, &str); 11] = [
        (tiburon::read, "q -> a", "q", "start state alone"),
        (tiburon::read, "p\nq -> a", "p", "has no rule"),
        (tiburon::read, "q\nq -> f(q a", "(", "never closed"),
        (tiburon::read, "q\nq -> f(q, a)", "q,", "not commas"),
        (tiburon::read, "q\nq -> a b", "b", "after one tree"),
        (tiburon::read, "q\nq -> a #half", "half", "a weight"),
        (tiburon::read, "q\nq.f(x0: x1:) -> a", "(", "`->`"),
        (alto::read, "q! -> f(p q)", "q", "`,` or `)`"),
        (alto::read, "q! -> a [0.5\nq -> b", "[", "never closed"),
        (alto::read, "q! -> 'a\nq -> 'b'", "'", "never closed"),
        (alto::read, "q! -> a # 0.5", "#", "square brackets"),
    ];
    for (read, text, place, why) in cases {
        let error = read(text, &mut Notes::default()).unwrap_err();
        assert!(text[error.span().unwrap()] == *place && error.message().contains(why), "{text}: {error:?}");
    }
}
