//! Each story of the papers ends in what the plain operation gives.

use super::super::guided::tables::listing;
use super::*;
use crate::automaton::Bunfa;
use crate::workbook::{Value, Verdict};

/// Shows every step on the way.
fn watched(workbook: &str, expression: &str) -> (Vec<String>, Frame) {
    let story = tell(&format!("{workbook}\nlet X = {expression}"), "X", Plot::Construct);
    let steps = (0..story.len()).step_by(1 + story.len() / 40);
    let frames = steps
        .map(|step| story.show(step, &looking(if story.len() < 30 { LOOKS[step % 4] } else { Look::Table })).unwrap());
    (frames.map(|frame| frame.sentences[0].text.to_string()).collect(), last_frame(&story))
}

fn last_pane(frame: &Frame) -> &super::super::frame::Pane {
    frame.panes().next_back().unwrap()
}

fn rows(pane: &super::super::frame::Pane) -> Vec<Vec<String>> {
    let Content::Grid(grid) = &pane.content else { panic!("no table") };
    grid.rows
        .iter()
        .map(|row| [&row.head].into_iter().chain(&row.cells).map(|cell| cell.text.to_string()).collect())
        .collect()
}

fn verdict(workbook: &str, expression: &str) -> Verdict {
    let Value::Verdict(verdict) = evaluate(workbook, expression) else { panic!("no verdict") };
    verdict
}

fn assert_ends_in_its_automaton(workbook: &str, expression: &str) {
    let plain = evaluate(workbook, expression).language(&budget()).unwrap().unwrap().to_rules(&budget()).unwrap();
    let shown = last_pane(&watched(workbook, expression).1).automaton.clone().unwrap();
    let shape = |automaton: &Bunfa| (automaton.moves().collect::<Vec<_>>(), automaton.accepting.clone());
    assert_eq!(shape(&shown), shape(&plain), "{expression}");
}

fn two_languages(random: &mut Dice) -> String {
    printed("L", &random_language(random)) + &printed("R", &random_language(random))
}

#[test]
fn forest_constructions_end_in_their_automata() {
    for_all(140, 10, |random| {
        let workbook = two_languages(random);
        for expression in [
            "L & R",
            "L | R",
            "L - R",
            "!L",
            "R & L & R",
            "globally(L)",
            "path(L, maximal = true)",
            "system(L, R)",
            "marked_union(L, R)",
        ] {
            assert_ends_in_its_automaton(&workbook, expression);
        }
    });
    for expression in [
        "on_monoid(A)",
        "path(\"ab*a\")",
        "path(\"(a|b)b\", upward = true)",
        "preimage(C, a = \"*\", b = \"a(*)+b\")",
        "substitute(only(\"b(x+x)+y\"), x = B, y = only(\"0\", \"a\"))",
        "unsubstitute(B, x = only(\"a\", \"b+a\"))",
        "saturate(only(\"b\", \"a(a)\"), B)",
        "project(mso(\"free x; L_a(x) & leaf(x)\"), \"x\")",
        "mso(\"exists x, y. x < y & L_a(x) & L_a(y)\")",
        "ctl(\"AG (a -> EX b)\")",
    ] {
        assert_ends_in_its_automaton(MANUAL, expression);
    }
}

#[test]
fn the_stages_of_a_construction_add_up_to_its_result() {
    for expression in [
        "B & C",
        "path(\"ab*a\", maximal = true)",
        "path(\"ab\")",
        "globally(B)",
        "unsubstitute(B, x = C)",
        "marked_union(B, C)",
        "system(B, C)",
    ] {
        let story = tell(&format!("{MANUAL}\nlet X = {expression}"), "X", Plot::Construct);
        let [grown, whole] =
            [story.last() - 1, story.last()].map(|step| story.show(step, &looking(Look::Table)).unwrap());
        assert_eq!(last_pane(&grown).automaton, last_pane(&whole).automaton, "{expression}");
    }
}

fn assert_ends_in_its_witness(workbook: &str, expression: &str) -> bool {
    let Verdict { holds, witness, .. } = verdict(workbook, expression);
    let ending = watched(workbook, expression).1.sentences[0].text.to_string();
    match witness {
        Some(witness) => assert!(ending.ends_with(&format!(" is {}.", witness.describe())), "{expression}: {ending}"),
        None => assert!(ending.contains("No forest is") || ending.contains("Every tree in"), "{expression}: {ending}"),
    }
    holds
}

#[test]
fn searches_end_in_the_verdicts_witness() {
    let mut verdicts = std::collections::BTreeSet::new();
    for_all(141, 15, |random| {
        let workbook = two_languages(random);
        for expression in ["empty(L)", "empty(L, R)", "included(L, R)", "universal(R)"] {
            verdicts.insert((expression, assert_ends_in_its_witness(&workbook, expression)));
        }
    });
    assert!(verdicts.len() >= 7);
    for relation in ["included", "includes", "equal", "both"] {
        assert_ends_in_its_witness(MANUAL, &format!("compare_under(only(\"a(x)\"), B, \"{relation}\", x = C)"));
    }
}

#[test]
fn antichains_end_in_the_verdicts_witness_and_show_what_they_drop() {
    let mut told = String::new();
    for_all(142, 40, |random| {
        let mut automaton = |name: &str| {
            let mut state = || format!("q{}", random.usize(..3));
            let leaves: String = ["a", "a", "b", "b"].map(|leaf| format!("{leaf} -> {}\n", state())).concat();
            let inner: String = (0..9).map(|_| format!("f({}, {}) -> {}\n", state(), state(), state())).collect();
            format!("ranked {name} {{\nFinal States q0\n{leaves}{inner}}}\n")
        };
        let workbook = automaton("L") + &automaton("R");
        assert_ends_in_its_witness(&workbook, "included(L, R)");
        told += &watched(&workbook, "included(L, R)").0.join("\n");
    });
    assert!(told.contains("It is dropped, since") && told.contains("leaves the antichain"));
}

#[test]
fn a_monoid_grows_to_its_own_table() {
    for expression in ["horizontal(syntactic(A))", "vertical(syntactic(A))", "monoid([2, 1, 3], [2, 3, 1], [1, 1, 3])"]
    {
        let Value::Monoid(named) = evaluate(MANUAL, expression) else { panic!("no monoid") };
        let monoid = &named.monoid;
        let name = |element: u32| crate::draw::algebra::name(&named, element, monoid.len()).text;
        let row = |x: u32| {
            [x].into_iter().chain(monoid.generators().map(|generator| monoid.right(x, generator))).map(name).collect()
        };
        let (sentences, frame) = watched(MANUAL, expression);
        assert_eq!(rows(last_pane(&frame)), monoid.elements().map(row).collect::<Vec<Vec<String>>>());
        assert_eq!(sentences.join("").matches(" = ").count(), monoid.len() - 1);
    }
    assert_eq!(
        watched(MANUAL, "syntactic(A)").1.sentences[0].text.to_string(),
        "Every element has been multiplied. V has 25 elements."
    );
}

#[test]
fn the_search_for_a_substitution_ends_in_its_solutions_after_dead_ends() {
    for expression in [
        "solve_included(only(\"x+y\"), words(\"ab|ba|aab\"), \"x\", \"y\")",
        "solve_equal(only(\"x+y\"), words(\"ab|aab\"), \"x\", \"y\")",
    ] {
        let findings = verdict(MANUAL, expression).findings.unwrap();
        let (sentences, frame) = watched(MANUAL, expression);
        let expected: Vec<_> = findings.solutions().take(3).map(|values| findings.describe(values)).collect();
        assert_eq!(frame.strips.iter().map(|strip| strip.items[0].clone()).collect::<Vec<_>>(), expected);
        assert!(
            !expected.is_empty() && sentences.iter().any(|sentence| sentence.starts_with("A dead end")),
            "{sentences:#?}"
        );
    }
}

const GUIDED: &str = "let G = guided(\"ws2s; var1 p, q; p < q;\")\nlet H = guided(\"ws2s; var1 r; var2 Y; r.0 in Y;\")\n\
    let U = guided(\"ws2s; universe u, v; var1 [u] p; var2 [v] Y; root(v).1 in Y;\")\n";

#[test]
fn the_guided_algorithms_end_in_their_automata() {
    for expression in [
        "G & H",
        "G | H",
        "H - G",
        "project(G & H, \"q\")",
        "project(U, \"Y\")",
        "minimize(project(G & H, \"Y\"))",
        "unguided(U)",
        "guided(H, guide = \"top -> (rest, rest), rest -> (rest, rest)\")",
        "guided(\"ws2s; var2 X; ~(ex1 p: p in X & p.0 notin X & (p.1 in X <=> p = root));\")",
    ] {
        let Value::Guided(plain) = evaluate(GUIDED, expression) else { panic!("not guided") };
        // The letter of the states depends on how many steps there were.
        let shape = |rows: Vec<Vec<String>>| format!("{rows:?}").replace(['r', 's', 't', 'u'], "");
        assert_eq!(
            shape(rows(last_pane(&watched(GUIDED, expression).1))),
            shape(rows(&listing("", &plain))),
            "{expression}"
        );
    }
}

#[test]
fn the_product_counts_its_critical_pairs_and_the_projection_shows_its_cache() {
    let Value::Guided(product) = evaluate(GUIDED, "G & H") else { panic!("not guided") };
    let ending = watched(GUIDED, "G & H").1.sentences[0].text.to_string();
    let number_before =
        |words: &str| ending.split(words).next().unwrap().split(' ').next_back().unwrap().parse::<usize>().unwrap();
    assert_eq!(number_before(" pairs of these states"), product.automaton.states().pow(2));
    assert!(
        (product.automaton.explicit_entries()..product.automaton.states().pow(2))
            .contains(&number_before(" critical pairs"))
    );
    let story = tell(
        &format!("{GUIDED}let X = project(guided(\"ws2s; var2 Y; var1 p; p in Y & p.0 in Y;\"), \"p\")"),
        "X",
        Plot::Construct,
    );
    let strips = (0..story.last()).flat_map(|step| story.show(step, &Viewing::default()).unwrap().strips);
    assert!(strips.flat_map(|strip| strip.items).any(|item| item.to_string().contains("(cached)")));
}

#[test]
fn clicks_add_mark_move_and_cut_the_nodes_of_a_marked_tree() {
    let after = |tree: &str, brush: Option<&str>, position: u32| {
        let story = tell(GUIDED, "H", Plot::Mark { tree: tree.into(), brush: brush.map(String::from) });
        let frame = story.show(0, &Viewing::default()).unwrap();
        let Content::Picture(picture) = &frame.columns[0].panes[0].content else { panic!("no picture") };
        let Some((_, Effect::Mark(next))) = picture.clicks.iter().find(|(key, _)| *key == Key::Node(position)) else {
            panic!("no click")
        };
        (frame.outcome.as_ref().unwrap().is_accepted.unwrap(), next.clone())
    };
    assert_eq!(after("", Some("Y"), 1), (true, "{r}({}, _)".into()));
    assert_eq!(after("{r}({}, _)", Some("r"), 1), (false, "{}({r}, _)".into()));
    assert_eq!(after("{r}({Y}, _)", Some("Y"), 4).1, "{r}({Y}, {})");
    assert_eq!(after("{r}({Y}(Y, _), Y)", None, 1).1, "{r}(_, {Y})");
    assert_eq!(after("_", None, 0).1, "{}");
}

#[test]
fn the_steps_of_a_question_end_in_its_answer() {
    let workbook = r#"let G = guided("ws2s; var2 X, Y; X sub Y;")
let H = guided("ws2s; var1 p; var2 Y, X; X = Y & p in X;")
ranked T {
  a -> p
  f(p, p) -> q
  Final States q
}"#;
    for question in [
        "included(H, G)",
        "included(G, H)",
        "G == H",
        "empty(H)",
        "empty(G, H, G)",
        "universal(H)",
        "T == T",
        "empty(T)",
    ] {
        let last = watched(workbook, question).1;
        assert_eq!(last.sentences[0].text, verdict(workbook, question).reason, "{question}");
    }
    for expression in [
        "!H",
        "project(H, \"X\", \"p\")",
        "union(G, H, G)",
        "unguided(guided(\"ws2s; universe u, v; var1 [u] p; p = root(u);\"))",
    ] {
        let Value::Guided(plain) = evaluate(workbook, expression) else { panic!("{expression}") };
        assert_eq!(
            rows(last_pane(&watched(workbook, expression).1)).len(),
            rows(&listing("", &plain)).len(),
            "{expression}"
        );
    }
}
