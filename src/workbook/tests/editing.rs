use crate::automaton::inspect::Entry;
use crate::automaton::{HState, Sort, VState};
use crate::draw::geometry::point;
use crate::forest::Label;
use crate::testing::*;
use crate::workbook::editing::gesture::{self, Gesture};
use crate::workbook::{Document, Value};

const TYPED: &str = "alphabet a, b # ours
budfa A {
\thorizontal x, y # two
\tvertical p, q
\tinitial x
\t# the rules
\ta(x) -> p
\tx + p, q -> y # both
\ty  +  p → x # back
}
forest f = a(b) # keep
assert accepts(A, \"ab\")
";

fn after(gesture: Gesture) -> String {
    Document::parse(TYPED).with_gesture("A", &[], gesture).unwrap()
}

#[test]
fn a_gesture_changes_only_the_lines_that_it_must() {
    let (x, y) = (HState(0), HState(1));
    for (gesture, old, new) in [
        (Gesture::SetEntry(Entry::Gamma(y, VState(0)), vec![1]), "y  +  p → x #", "y + p -> y #"),
        (Gesture::SetEntry(Entry::Lambda(x, Label(0)), vec![]), "\ta(x) -> p\n", ""),
        (Gesture::SetEntry(Entry::Lambda(y, Label(1)), vec![1]), "-> p\n", "-> p\n\tb(y) -> q\n"),
        (Gesture::SetEdge { ends: (x, y), trees: vec![VState(1)], new_target: None }, "x + p, q -> y", "x + q -> y"),
        (Gesture::Reconnect { old: (y, x), new: (y, y) }, "y  +  p → x #", "y + p -> y #"),
        (Gesture::Remove { states: vec![], edges: vec![(y, x)] }, "y  +  p → x # back", "# back"),
        (Gesture::SetInitial(y, true), "initial x", "initial y"),
        (Gesture::SetAccepting(vec![x, y], true), "initial x\n", "initial x\n\taccepting x, y\n"),
        (Gesture::AddVertical, "vertical p, q", "vertical p, q, q0"),
        (Gesture::AddLabels("<c>".into()), "a, b #", "a, b, \"<c>\" #"),
        (Gesture::Move(vec![(y, point(10.0, -20.0))]), "# back\n", "# back\n\tplace y at 10, -20\n"),
    ] {
        assert_eq!(after(gesture), TYPED.replace(old, new));
    }
}

#[test]
fn renaming_reaches_everywhere() {
    let renamed = after(Gesture::Rename(HState(0).into(), "start".into()));
    assert!(!renamed.contains(" x") && renamed.contains("initial start") && renamed.contains("a(start) -> p"));
    let document = Document::parse(format!("{TYPED}let P = preimage(path(\"ab*\"), a = \"a(*)\")"));
    assert_eq!(document.with_renamed("A", "Z").unwrap(), document.text.replace("A ", "Z ").replace("(A", "(Z"));
    let expected = document
        .text
        .replace("alphabet a", "alphabet up")
        .replace("a(", "up(")
        .replace("\"ab\"", "\"up(b)\"")
        .replace("a =", "up =");
    assert_eq!(document.with_label_renamed("a", "up").unwrap(), expected.replace("ab*", " \\\"up\\\"b*"));
    assert!(document.with_label_renamed("a", "b").is_err() && document.with_renamed("A", "f").is_err());
}

#[test]
fn removing_the_initial_state_passes_the_arrow_on() {
    let document = Document::parse(after(Gesture::Remove { states: vec![HState(0).into()], edges: vec![] }));
    assert!(document.text.contains("horizontal y # two\n\tvertical p, q\n\tinitial y\n"), "{}", document.text);
}

#[test]
fn completing_and_pasting_keep_the_language() {
    let document = Document::parse(MANUAL.replace("  s3 + q4 -> s4\n", "").replace("  b(s2) -> q3\n", ""));
    let block = document.block("B").unwrap();
    let copied = gesture::copy(&block.automaton, &block.arrangement, &[HState(0), HState(1)]);
    for (gesture, rows) in [(Gesture::Complete(point(0.0, 0.0)), 5), (Gesture::Paste(copied, point(9.0, 9.0)), 6)] {
        let edited = document.with_gesture("B", &[], gesture).unwrap();
        let (Value::Language(before), Value::Language(after)) = (evaluate(&document.text, "B"), evaluate(&edited, "B"))
        else {
            panic!()
        };
        assert_eq!((table(&after).count(Sort::Horizontal), table(&after).is_complete()), (rows, rows == 5));
        assert_language(&after, &all_forests(4, 2), plain_membership(&before));
    }
}

#[test]
fn any_series_of_gestures_leaves_a_readable_workbook_with_its_comments() {
    let mut random = Dice::seeded(70);
    let starts = [TYPED, "budfa A {} # ours", "bunfa A { a(x) -> p, q }\n# ours", "alphabet a # ours\nmonoid A {\n}"];
    for round in 0..60 {
        let mut document = Document::parse(starts[round % 4]);
        let comments = document.text.matches('#').count();
        for _ in 0..40 {
            let block = document.block("A").unwrap();
            let automaton = &block.automaton;
            let (rows, trees) = (automaton.accepting.len() as u32, automaton.names.vertical.len() as u32);
            let [x, y] = [(); 2].map(|()| HState(random.u32(..rows.max(1))));
            let (tree, at) = (VState(random.u32(..=trees)), point(random.f64() * 500.0, -40.0));
            let gesture = match if rows == 0 { 0 } else { random.u8(..13) } {
                0 => Gesture::AddState(at),
                1 => Gesture::SetEdge { ends: (x, HState(rows)), trees: vec![tree], new_target: Some(at) },
                2 | 3 => Gesture::SetEdge { ends: (x, y), trees: vec![tree], new_target: None },
                4 => Gesture::Remove { states: vec![x.into()], edges: vec![(y, x)] },
                5 => Gesture::Rename(x.into(), format!("}} {}\"", random.u32(..1 << 16))),
                6 => Gesture::SetInitial(x, random.bool()),
                7 => Gesture::SetAccepting(vec![x, y], random.bool()),
                8 if !automaton.alphabet.is_empty() => Gesture::SetEntry(Entry::Lambda(x, Label(0)), vec![tree.0]),
                9 => Gesture::Reconnect { old: (x, y), new: (y, x) },
                10 => Gesture::Paste(gesture::copy(automaton, &block.arrangement, &[x, y]), at),
                11 => Gesture::Bend((x, y), Some(30.0)),
                _ if automaton.alphabet.len() > 2 => Gesture::RemoveLabel(Label(1)),
                _ => Gesture::AddLabels(format!("l{}", random.u8(..))),
            };
            document = Document::parse(document.with_gesture("A", &[], gesture.clone()).unwrap());
            assert_eq!(document.errors, [], "{gesture:?}\n{}", document.text);
            assert_eq!(document.text.matches('#').count(), comments);
        }
    }
}

#[test]
fn drawing_a_forest_keeps_the_comments_inside_it() {
    let document = Document::parse("forest f = a( # left\n \"#\") # end\n");
    assert_eq!(document.with_forest("f", &forest("b+*")), "# left\ncontext f = b+* # end\n");
}

#[test]
fn a_new_label_or_state_name_changes_the_meaning_of_nothing() {
    assert_eq!(
        after(Gesture::AddLabels("ab".into())),
        TYPED.replace("a, b #", "a, b, ab #").replace("\"ab\"", "\"a(b)\"")
    );
    let document = Document::parse(format!("{TYPED}let P = product(A, trim(A), [[\"x\", \"x\"]])"));
    assert!(
        document
            .with_gesture("A", &[], Gesture::Rename(HState(0).into(), "z".into()))
            .unwrap()
            .ends_with("[[\"z\", \"x\"]])")
    );
}

#[test]
fn renaming_a_label_reaches_every_model_and_spares_states_of_that_name() {
    let before = [
        "alphabet a, f",
        "ranked T {\n  Ops a:0 f:2\n  Final States a\n  a -> a\n  a -> p(a)\n  f(a, p) -> a\n}",
        "ranked E {\n  Final States q\n  a -> p\n  g(p) -> q\n}",
        "hedge H {\n  alphabet a, f\n  a -> a\n  f(a*) -> a\n  final a\n}",
        "stepwise S {\n  a -> a\n  a + a -> a\n  a gives a\n  final a\n}",
        "transducer U {\n  final a\n  a -> a(f(a, a))\n  f(a(x1), a(x2)) -> a(f(x2, a))\n}",
        "morphism M {\n  a -> f(a, a)\n}",
        "dtd D {\n  <!-- a -->\n  <!ENTITY % a 'a | f'>\n  <!ELEMENT f (%a;)*>\n  <!ELEMENT a (#PCDATA)>\n  <!ATTLIST a a CDATA #IMPLIED>\n}",
        "let R = as_ranked(H, \"a:0 f:2\")\nlet X = substitute(H, a = only(\"f\"))",
    ];
    let after = [
        "alphabet q, f",
        "ranked T {\n  Ops q:0 f:2\n  Final States a\n  q -> a\n  q -> p(q)\n  f(a, p) -> a\n}",
        "ranked E {\n  Final States q\n  q() -> p\n  g(p) -> q\n}",
        "hedge H {\n  alphabet q, f\n  q -> a\n  f(a*) -> a\n  final a\n}",
        "stepwise S {\n  q -> a\n  a + a -> a\n  a gives a\n  final a\n}",
        "transducer U {\n  final a\n  q -> a(f(q, q))\n  f(a(x1), a(x2)) -> a(f(x2, q))\n}",
        "morphism M {\n  q -> f(q, q)\n}",
        "dtd D {\n  <!-- a -->\n  <!ENTITY % a 'q | f'>\n  <!ELEMENT f (%a;)*>\n  <!ELEMENT q (#PCDATA)>\n  <!ATTLIST q a CDATA #IMPLIED>\n}",
        "let R = as_ranked(H, \"q:0 f:2\")\nlet X = substitute(H, q = only(\"f\"))",
    ];
    let document = Document::parse(before.join("\n"));
    assert_eq!(document.with_label_renamed("a", "q").unwrap(), after.join("\n"));
    assert_eq!(document.with_label_renamed("a", "g").unwrap_err().message(), "There is a label g already.");
    assert!(document.with_label_renamed("a", "1 2").unwrap_err().message().ends_with("is no name in XML."));
    let renamed = document.with_label_renamed("a", "x1").unwrap();
    let output = evaluate(&renamed, "outputs(U, \"x1\", 1)");
    assert_eq!(crate::workbook::evaluation::output::summary(&output), "1 item");
    assert!(renamed.contains("a(f(x2, \"x1\"))"));
}

#[test]
fn renaming_an_object_reaches_lessons_and_exercises_but_no_prose_and_no_tab() {
    let text = |name: &str| {
        let lesson = format!("lesson {{\n  page: run\n  show: run {name}, f\n  say: A run of it.\n}}");
        format!(
            "let {name} = trees(\"a\")\nforest f = a\n{lesson}\nexercise {{\n  kind: separate\n  of: {name},\n    {name}\n}}"
        )
    };
    assert_eq!(Document::parse(text("run")).with_renamed("run", "L").unwrap(), text("L"));
}
