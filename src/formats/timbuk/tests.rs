use super::*;
use crate::automaton::bottom_up::Labelling;
use crate::forest::syntax;
use crate::testing::budget;

fn noted(text: &str) -> (Nfta, String) {
    let mut notes = Notes::default();
    let automaton = read(text, &mut notes).unwrap_or_else(|error| panic!("{text}: {error}"));
    (automaton, notes.iter().collect())
}

fn accepts(automaton: &Nfta, tree: &str) -> bool {
    Labelling::of(automaton, &syntax::parse(tree, &automaton.signature.symbols).unwrap()).is_accepted
}

fn is_same(one: &Nfta, other: &Nfta) -> bool {
    let outside = |one: &Nfta, other| one.smallest_outside(other, &mut budget()).unwrap();
    outside(one, other).is_none() && outside(other, one).is_none()
}

#[test]
fn each_way_to_write_one_automaton_reads_as_that_automaton() {
    let (plain, _) = noted("Ops a:0 g:1 f:2 Final States q r Transitions a -> p f(p,p) -> q g(q) -> r");
    let rules = "a -> p\nf(p,p) -> q\ng(q) -> r";
    for text in [
        "final q, r.\na -> p.\nf(p, p) -> q.\ng(q) -> r.".to_owned(),
        "final q r\na → p, f(p,p) → q; g(q) → r".into(),
        "Final states: q, r\nTransition rules:\na → p,\nf(p,p) → q,\ng(q) → r .".into(),
        format!("Final States {{q, r}}\n{rules}"),
        format!("States {{p q r}}\nFinal States: {{ q,r }}.\nTransitions:\n{rules}"),
        format!("OPS: a/0, g/1, f/2\nSTATES: p, q, r\nACCEPTING STATES: q, r\nRULES:\n{rules}"),
        format!("Ops a^0 g¹ f(2)\nfinal q r\n{rules}"),
        format!("Q = {{p, q, r}}\nF = {{q, r}}\n{rules}"),
        format!("Q={{p,q,r}}, Σ={{a,g,f}}, F={{q,r}}\nδ={{\n{rules}\n}}"),
        "A = (Q, F, Q_f, Δ) where\nF = {f(,), g(), a}\nQ = {p, q, r},\nQ_f = {q, r} and\nΔ = {a → p, f(p,p) → q, g(q) → r}.".into(),
        format!("F = {{a, g, f}}\nQf = {{q, r}}\nΔ:\n{rules}"),
        "Qf = {q, r}\na → p(a)\nf(p(x1), p(x2)) → q(f(x1, x2))\ng(q(x)) → r(g(x))".into(),
        "final r\nfinal q\na → s(a), s(x) → p(x)\nf(p(x), p(y)) → q(f(x,y)). g(q(x)) → r(g(x)).".into(),
        format!("Ops a:0 g:1 f:2\nConst f\nVars X\nTRS R\ng(X) -> X\nAutomaton A\nFinal States q r\n{rules}"),
        format!("# -> is the arrow of a rule\n#a -> q\n// a comment\nfinal q r\n{rules}"),
    ] {
        let (automaton, notes) = noted(&text);
        assert!(is_same(&automaton, &plain) && notes.is_empty(), "{text}\n{}\n{notes}", write("A", &automaton));
        assert!(looks_like_timbuk(&text) || has_rule(&text), "{text}");
    }
}

#[test]
fn a_guess_leaves_a_note() {
    for (text, tree, note) in [
        ("final q\na -> p\np -> q", "a", "ε-rule"),
        ("Ops a:0 f:0\nfinal q\na -> p\nf(p,p) -> q", "f(a,a)", "declared with arity 0"),
        ("final q\na -> {p, q}\nf(p,p) -> {q}", "f(a,a)", "choice of states"),
        ("Σ = {a, b}\nF = {q}\na -> q", "a", "b has no arity"),
    ] {
        let (automaton, notes) = noted(text);
        assert!(accepts(&automaton, tree) && notes.contains(note), "{text}: {notes}");
    }
    assert!(noted("a -> p").1.contains("No state is final"));
}

#[test]
fn leaves_may_have_the_names_of_states() {
    let (automaton, notes) = noted("final 1\n0 -> 0\n1 -> 1\nnot(0) -> 1\nnot(1) -> 0");
    assert!(accepts(&automaton, "not(0)") && !accepts(&automaton, "0") && notes.is_empty());
    let (swapped, _) = noted("final 1\n0 -> 1\n1 -> 0\nnot(0) -> 1\nnot(1) -> 0");
    assert!(accepts(&swapped, "not(1)") && accepts(&swapped, "0"));
}

#[test]
fn a_rule_may_list_its_targets() {
    for text in ["final q\na -> p, q\nf(p,p) -> q", "final q\na -> p | q, f(p,p) -> q"] {
        let (automaton, _) = noted(text);
        assert!(accepts(&automaton, "a") && accepts(&automaton, "f(a,a)"), "{text}");
    }
}

#[test]
fn a_subset_automaton_keeps_its_braces() {
    let rules = "a -> {p}\nb -> {p, q}\nf({p}, {p,q}) -> {p,q}";
    for heading in ["Final States {p,q}", "Final States {{p, q}}", "Q = {{p}, {p,q}}\nQf = {{p,q}}"] {
        let (automaton, _) = noted(&format!("{heading}\n{rules}"));
        assert!(accepts(&automaton, "f(a,b)") && !accepts(&automaton, "a"), "{heading}");
        assert_eq!(automaton.states.len(), 2);
    }
}

#[test]
fn a_hash_is_a_symbol_where_it_stands_as_one() {
    for text in ["Ops #:0 f:2\nfinal q\n# -> p # a leaf\nf(p,p) -> q", "Σ = {#, f}\nF = {q}\n# → p, f(p,p) → q"] {
        let (automaton, _) = noted(text);
        assert!(accepts(&automaton, "f(#,#)"), "{text}");
        assert!(is_same(&noted(&write("A", &automaton)).0, &automaton));
    }
}

#[test]
fn each_automaton_of_a_file_comes_with_a_text_of_its_own() {
    let text = "Ops a:0 f:2\nAutomaton A\nfinal p\na -> p\nAutomaton B\nfinal q\na -> q\nf(q,q) -> q\n\
        Ops b:0\nAutomaton C\nfinal r\nb -> r";
    let listed = read_file(text).unwrap();
    let names: Vec<_> = listed.iter().flat_map(|(listed, _)| listed.name.as_deref()).collect();
    assert_eq!(names, ["A", "B", "C"]);
    for ((listed, _), symbols) in listed.iter().zip([2, 2, 1]) {
        assert_eq!(noted(&listed.text).0, listed.automaton);
        assert_eq!(listed.automaton.signature.symbols.len(), symbols);
    }
}

#[test]
fn what_is_no_bottom_up_automaton_is_named() {
    for (text, why) in [
        ("q -> f(p, p)", "from the root down"),
        ("q(f(x, y)) -> f(p(x), p(y))", "from the root down"),
        ("initial q\nq -> a", "no initial state"),
        ("f(p(x), p(y)) -> q(f(y, x))", "transducer"),
        ("a -> p(b)", "transducer"),
        ("f(p(x)) -> q", "repeats the tree"),
        ("A = ({p}, {a}, {p}, Δ)", "a line of its own"),
        ("Q = {p, q\nQf = {q}", "never closed"),
        ("Ops a:0\nVars X\nTRS R\na -> a", "no automaton"),
    ] {
        let error = read_file(text).err().unwrap_or_else(|| panic!("{text} was read"));
        assert!(error.message().contains(why), "{text}: {error}");
    }
}

#[test]
fn shortened_lists_are_read_in_full() {
    let rules = "Δ = {a → q0, g(q0) → q1, g(q1) → q2, g(q2) → q3}";
    for (lists, finals) in [
        ("Q = {q0,...,q3}\nQf = Q", [true; 4]),
        ("Q = {q0, …, q3}\nF = Q \\ {q1}", [true, false, true, true]),
        ("Q = {q0, q1, q2, q3}, Qf = Q∖{q0, ..., q2}.", [false, false, false, true]),
        ("States q0 q1 q2 q3\nFinal States {q1, ..., q3}", [false, true, true, true]),
    ] {
        let (automaton, notes) = noted(&format!("{lists}\n{rules}"));
        assert_eq!((automaton.accepting, notes.as_str()), (finals.into(), ""), "{lists}");
    }
    let error = read(&format!("Q = {{q0, ..., qn}}\n{rules}"), &mut Notes::default()).unwrap_err();
    assert!(error.message().starts_with("These dots need"));
}

#[test]
fn several_leaves_share_a_rule() {
    let (automaton, _) = noted("Final States q\na, b -> p\nf(p,p) -> q");
    assert!(accepts(&automaton, "f(a,b)"));
    assert_eq!(automaton.states, ["q", "p"]);
}

#[test]
fn two_spellings_of_a_state_leave_notes() {
    let (_, notes) = noted("Q = {q0, q1}\nQ_F = {q1}\nΔ = {a → q_0, f(q_0,q_0) → q_1}");
    assert!(notes.contains("No rule has the final state q1") && notes.contains("q_0 is not among"), "{notes}");
}
