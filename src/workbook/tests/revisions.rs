//! Gestures on a list of rules.

use crate::base::rich::Role;
use crate::formats::sketch::places::Place;
use crate::formats::sketch::{Dialect, Fact, Head, Sketch, Symbol, Transition, vertical};
use crate::testing::*;
use crate::workbook::Document;
use crate::workbook::editing::revision::Revision;
use crate::{Format, Workbook};
use rustc_hash::FxHashSet;

const TEXTS: [(&str, &str); 9] = [
    (
        "ranked",
        "# one\nOps f:2 a:0 b:0\nAutomaton A\nStates p:0 q:0\nFinal States q\nTransitions\na -> p # two\nf(p,p) -> q\np -> q",
    ),
    (
        "ranked",
        "# one\nF = {f(,), a, b}\nQ = {p, q}\nQf = {q}\nΔ = {a → p(a), b → q, f(p(x), p(y)) → q(f(x, y))}. # two",
    ),
    ("ranked", "Q = {q0, ..., q2} (* # one *)\nQf = Q \\ {q1}\na, b -> q0 # two\nf(q0, q1) -> {q1, q2}"),
    ("ranked", "Ops\nAutomaton A # one\nStates\nFinal States\nTransitions\n# two\nn -> p\nn(p, p) -> q"),
    ("topdown", "# one\ninitial q\nq -> f(p, q) | b # two\n  | p\np(a) -> a"),
    ("hedge", "a -> p # one\nb(p+ (q | p)?) -> q, r\nfinal q # two"),
    ("hedge", "alphabet a, b # one\na(.*) -> p\nb(p, p) -> q\nroots (p q)* # two"),
    ("stepwise", "a -> s # one\nb -> t\ns + q -> t\ns gives q\nt gives p # two\nfinal q"),
    ("transducer", "final q # one\na -> q(a), b -> p(\"x1\")\nf(q(y), p(z)) -> q(f(g(z))) # two\np(x) -> q(x)"),
];

fn workbook(keyword: &str, text: &str) -> String {
    format!("{keyword} A {{\n  {}\n}}\n", text.replace('\n', "\n  "))
}

fn sketch(workbook: &str) -> Sketch {
    let document = Document::parse(workbook);
    document.dialect("A").unwrap().sketch(document.passage("A").unwrap().1).unwrap()
}

fn revised(workbook: &str, revision: Revision) -> String {
    let described = format!("{revision:?}");
    Document::parse(workbook)
        .with_revision("A", revision)
        .unwrap_or_else(|error| panic!("{error}\n{workbook}\n{described}"))
}

/// A gesture, and what it does to the sketch.
fn random_revision(random: &mut Dice, sketch: &mut Sketch) -> Revision {
    let state = random.choice(&sketch.states).unwrap().clone();
    let rule = (!sketch.rules.is_empty()).then(|| random.choice(&sketch.rules).unwrap().clone());
    let has_roots = sketch.rules.iter().any(|rule| rule.head == Head::Roots);
    match (random.u8(..7), rule) {
        (0, Some(rule)) => {
            sketch.rules.retain(|other| *other != rule);
            Revision::dropping(Fact::Rule(rule))
        }
        (1 | 2, Some(old)) if old.to.as_ref().is_some_and(|to| to.role == state.role) => {
            let new = Transition { to: Some(state), ..old.clone() };
            let replaces = random.bool() || sketch.dialect == Dialect::Stepwise;
            sketch.rules.retain(|other| !replaces || *other != old);
            sketch.rules.push(new.clone());
            Revision::replacing(replaces.then_some(old).into_iter().collect(), vec![new])
        }
        (3, _) if sketch.finals.contains(&state) => {
            sketch.finals.retain(|other| *other != state);
            Revision::dropping(Fact::Final(state))
        }
        (3, _) if !has_roots => {
            sketch.finals.push(state.clone());
            Revision::adding([Fact::Final(state)])
        }
        (4, _) if sketch.states.len() > 1 => {
            [&mut sketch.states, &mut sketch.finals].into_iter().for_each(|list| list.retain(|other| *other != state));
            sketch.rules = sketch.rules.iter().filter_map(|rule| rule.without(&state)).collect();
            sketch.places.retain(|place| place.state != state.text);
            Revision::dropping(Fact::State(state))
        }
        (5, _) => {
            let new = format!("{} {}", ["new", "Final", "{x,"][random.usize(..3)], random.usize(..60_000));
            let in_rules = sketch.rules.iter_mut().flat_map(|rule| rule.children.iter_mut().chain(&mut rule.to));
            let all = sketch.states.iter_mut().chain(&mut sketch.finals).chain(in_rules);
            let new = if sketch.places.iter().any(|place| place.state == new) { state.text.clone() } else { new };
            all.filter(|other| **other == state).for_each(|other| other.text.clone_from(&new));
            sketch
                .places
                .iter_mut()
                .filter(|place| place.state == state.text)
                .for_each(|place| place.state.clone_from(&new));
            Revision { renamed: Some((state, new)), ..Revision::default() }
        }
        _ => {
            let new = sketch.new_state(Role::Vertical);
            let place = Place::new(&new.text, [random.u32(..500).into(), -40]);
            sketch.states.push(new.clone());
            sketch.places.push(place.clone());
            Revision::adding([Fact::State(new), Fact::Place(place)])
        }
    }
}

#[test]
fn gestures_change_what_they_should_and_keep_the_comments() {
    let mut random = Dice::seeded(23);
    for (keyword, text) in TEXTS.repeat(12) {
        let mut text = workbook(keyword, text);
        let mut expected = sketch(&text);
        for _ in 0..8 {
            let before = text.clone();
            text = revised(&before, random_revision(&mut random, &mut expected));
            let [said, wanted] = [&sketch(&text), &expected].map(|sketch| {
                let mut facts: FxHashSet<Fact> = sketch.facts().into_iter().collect();
                // A hedge automaton has the workbook's labels, so one without a rule need not be listed.
                facts.retain(|fact| !matches!(fact, Fact::Symbol(Symbol { arity: None, .. })));
                facts
            });
            assert!(said == wanted && text.contains("# one") && text.contains("# two"), "{before}\n{text}");
        }
    }
}

fn random_pattern(random: &mut Dice, depth: usize) -> String {
    match random.u8(..if depth == 0 { 1 } else { 5 }) {
        0 => ["p", "p", "q", "r", "ε"][random.usize(..5)].into(),
        1 => format!("({}){}", random_pattern(random, depth - 1), ["*", "+", "?"][random.usize(..3)]),
        2 => format!("{} | {}", random_pattern(random, depth - 1), random_pattern(random, depth - 1)),
        3 => format!("{}, {}", random_pattern(random, depth - 1), random_pattern(random, depth - 1)),
        _ => format!("{} q*", random_pattern(random, depth - 1)),
    }
}

#[test]
fn a_deleted_state_takes_only_the_runs_that_pass_through_it() {
    let mut random = Dice::seeded(5);
    for _ in 0..60 {
        let text = format!("states p\nfinal q\nb -> q\nc -> r\na({}) -> q", random_pattern(&mut random, 3));
        let deleted =
            revised(&workbook("hedge", &format!("{text}\nd -> p")), Revision::dropping(Fact::State(vertical("p"))));
        let both = format!("{deleted}hedge B {{\n{text}\n}}");
        let same = Workbook::read("w", both.as_bytes()).unwrap().evaluate("A == B", Format::Text).unwrap();
        assert!(same.holds == Some(true) && !sketch(&deleted).has_name("p"), "{both}");
    }
}

#[test]
fn a_sketch_has_the_language_of_its_text() {
    for (keyword, text) in TEXTS {
        let original = workbook(keyword, text);
        let mut facts = sketch(&original).facts();
        facts.reverse();
        let copy = revised(&workbook(keyword, ""), Revision::adding(facts)).replace(" A {", " B {");
        let question = if keyword == "transducer" { "image(A, domain(A)) == image(B, domain(B))" } else { "A == B" };
        let same = Workbook::read("w", (original + &copy).as_bytes()).unwrap().evaluate(question, Format::Text);
        assert_eq!(same.unwrap().holds, Some(true), "{copy}");
    }
}

#[test]
fn a_textbooks_notation_stays_around_a_change() {
    let rule = |symbol: &str, children: &[&str], to| {
        Transition::new(
            Head::Symbol(symbol.into()),
            children.iter().map(|child| vertical(child)).collect(),
            vertical(to),
        )
    };
    let mut text = workbook("ranked", TEXTS[1].1);
    for revision in [
        Revision::replacing(vec![rule("b", &[], "q")], vec![rule("b", &[], "r")]),
        Revision::adding([Fact::Final(vertical("r")), Fact::Place(Place::new("r", [20, 40]))]),
        Revision::dropping(Fact::Rule(rule("a", &[], "p"))),
        Revision::adding([Fact::Rule(rule("f", &["r", "q"], "p"))]),
    ] {
        text = revised(&text, revision);
    }
    let expected = "# one\nF = {f(,), a, b}\nQ = {p, q, r}\nQf = {q, r}\nΔ = {b -> r, f(p(x), p(y)) → q(f(x, y))}. # two\nf(r, q) -> p\n\nplace r at 20, 40";
    assert_eq!(Document::parse(text).passage("A").unwrap().1, expected);
}
