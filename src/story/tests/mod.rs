mod papers;

use super::forests::trace;
use super::frame::{Content, Effect, Frame, Kept, Part, Picture};
use super::*;
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::subsets::Variant;
use crate::automaton::{Language, Sort};
use crate::base::rich::{Piece, Role};
use crate::draw::{Emphasis, Key};
use crate::testing::*;
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::evaluation::stories::{Plot, Topic, Tried};
use crate::workbook::syntax::block;
use std::rc::Rc;

const LOOKS: [Look; 4] = [Look::Auto, Look::Graph, Look::Focus, Look::Table];

fn tell(workbook: &str, name: &str, plot: Plot) -> Rc<dyn Story> {
    Evaluator::new("", Rc::new(Document::parse(workbook))).story(&Topic { name: name.into(), plot }).unwrap()
}

fn tried(forest: &str) -> Tried {
    Tried { name: String::new(), trial: Some(forest.into()) }
}

fn run_on(forest: &str) -> Plot {
    Plot::Run { forest: tried(forest), is_single: false, output: 0 }
}

fn printed(name: &str, language: &Language) -> String {
    block::print(name, &language.to_rules(&budget()).unwrap(), &Default::default())
}

fn looking(look: Look) -> Viewing {
    Viewing { look, ..Viewing::default() }
}

fn last_frame(story: &Rc<dyn Story>) -> Frame {
    story.show(usize::MAX, &looking(Look::Table)).unwrap()
}

fn last_picture(frame: &Frame) -> &Picture {
    let Content::Picture(picture) = &frame.panes().next_back().unwrap().content else { panic!("no picture") };
    picture
}

fn lit_cells(frame: &Frame) -> Vec<String> {
    let Content::Grid(grid) = &frame.panes().next_back().unwrap().content else { panic!("no table") };
    let cells = grid.rows.iter().flat_map(|row| &row.cells);
    cells.filter(|cell| cell.emphasis == Emphasis::Active).map(|cell| cell.text.to_string()).collect()
}

fn classes_shown(frame: &Frame) -> Vec<usize> {
    let parts = frame.panel.iter().flat_map(|panel| &panel.sections).flat_map(|section| &section.parts);
    parts.filter_map(|part| if let Part::Classes(classes) = part { Some(classes.len()) } else { None }).collect()
}

#[test]
fn every_step_of_every_story_has_a_frame_in_every_look() {
    for_all(99, 8, |random| {
        let workbook = printed("L", &random_language(random)) + &printed("R", &random_language(random));
        let plots = [
            run_on("a(b+a)+c"),
            Plot::Determinize(random.choice([Variant::Reachable, Variant::Unions]).unwrap()),
            Plot::Minimize(random.choice([Algorithm::Pairs, Algorithm::Refine, Algorithm::Hopcroft]).unwrap()),
            Plot::SideBySide { other: "R".into(), forest: tried("a(a)+a") },
            Plot::Unions { other: "R".into() },
        ];
        for plot in plots {
            let story = tell(&workbook, "L", plot);
            for step in (0..story.len()).step_by(1 + story.len() / 12) {
                let viewing = Viewing { hides_sink: step % 2 == 0, ..looking(LOOKS[step % 4]) };
                let frame = story.show(step, &viewing).unwrap();
                assert_eq!((frame.step, frame.last), (step, story.len() - 1));
                assert!(frame.panes().next().is_some());
            }
        }
    });
}

#[test]
fn minimizing_ends_in_the_minimal_automaton_with_the_classes_of_the_last_split() {
    let forests = all_forests(3, 2);
    for_all(100, 30, |random| {
        let language = random_language(random);
        let algorithm = random.choice([Algorithm::Refine, Algorithm::Hopcroft]).unwrap();
        let story = tell(&printed("L", &language), "L", Plot::Minimize(algorithm));
        let minimal = minimize(&table(&language), Algorithm::Pairs, &mut budget()).unwrap();
        let sizes = Sort::BOTH.map(|sort| minimal.count(sort));
        let frame = last_frame(&story);
        let Effect::Keep(_, Kept::Drawn(quotient, _)) = &frame.actions[0].1 else { panic!("nothing to keep") };
        assert_eq!(Sort::BOTH.map(|sort| quotient.names[sort].len()), sizes);
        assert_eq!(classes_shown(&story.show(story.last() - 1, &looking(Look::Table)).unwrap()), sizes);
        assert_language(&Language::Rules(quotient.clone()), &forests, plain_membership(&language));
    });
}

#[test]
fn the_watched_equivalence_test_clashes_on_a_true_witness() {
    let (forests, mut clashes) = (all_forests(3, 2), 0);
    for_all(101, 60, |random| {
        let languages = [random_language(random), random_language(random)];
        let [left, right] = languages.each_ref().map(plain_membership);
        let workbook = printed("L", &languages[0]) + &printed("R", &languages[1]);
        match last_frame(&tell(&workbook, "L", Plot::Unions { other: "R".into() })).actions.first() {
            Some((_, Effect::RunOnBoth(text))) => {
                assert_ne!(left(&forest(text)), right(&forest(text)));
                clashes += 1;
            }
            _ => assert!(forests.iter().all(|forest| left(forest) == right(forest))),
        }
    });
    assert!(clashes > 30);
}

const MODULO: &str = "alphabet a, b\nlet L = ctl(\"EX EX EX a\")\nlet P = minimize(only(\"a(b+a(a))+b(b)+a\"))";

#[test]
fn the_table_lights_the_entry_that_the_sentence_gives_and_the_neighbourhood_holds_its_arrow() {
    let story = tell(MODULO, "L", run_on("a(b(a(a+b)))+b"));
    for step in 0..story.len() {
        let frame = story.show(step, &looking(Look::Table)).unwrap();
        let Some(equation) = &frame.sentences[0].equation else { continue };
        let value = equation.0.last().unwrap();
        assert_eq!(lit_cells(&frame), [value.text.as_str()]);
        let focus = story.show(step, &looking(Look::Focus)).unwrap();
        let mut in_use = last_picture(&focus).scene.items.iter().filter(|item| item.emphasis == Emphasis::Active);
        let is_arrow = value.role == Role::Horizontal;
        assert!(in_use.any(|item| if is_arrow {
            matches!(item.key, Key::Edge(..))
        } else {
            matches!(item.key, Key::Tag(..))
        }));
    }
}

#[test]
fn the_look_goes_by_size_and_room_until_the_reader_chooses() {
    let look = |workbook: &str, name: &str, viewing: Viewing| {
        tell(workbook, name, run_on("a")).show(0, &viewing).unwrap().panes().next_back().unwrap().look.unwrap()
    };
    assert_eq!(look(MANUAL, "B", Viewing::default()), Look::Graph);
    let long = "let P = minimize(only(\"a+b+a+a+b+a+b+b+a+a+b+a\"))";
    assert_eq!(look(long, "P", Viewing { room: [740, 380], ..Viewing::default() }), Look::Focus);
    assert_eq!(look(MODULO, "P", Viewing { room: [740, 250], ..Viewing::default() }), Look::Table);
    assert_eq!(look(long, "P", Viewing { room: [6000, 3000], ..Viewing::default() }), Look::Graph);
    assert_eq!(look(MODULO, "P", looking(Look::Table)), Look::Table);
}

#[test]
fn hiding_the_sink_takes_one_state_away_and_says_so() {
    let story = tell(MODULO, "P", run_on("a"));
    let [shown, hidden] =
        [false, true].map(|hides_sink| story.show(0, &Viewing { hides_sink, ..looking(Look::Graph) }).unwrap());
    assert_eq!(last_picture(&shown).scene.nodes().count(), last_picture(&hidden).scene.nodes().count() + 1);
    assert!(hidden.panes().any(|pane| pane.note.ends_with("is hidden")));
    assert!(shown.panes().all(|pane| pane.note.is_empty()));
}

#[test]
fn a_state_travels_from_the_start_of_its_arrow_to_the_end() {
    let frame = tell(MANUAL, "B", run_on("a")).show(2, &Viewing::default()).unwrap();
    let picture = last_picture(&frame);
    let arrow = picture.scene.items.iter().find_map(|item| match item.key {
        Key::Edge(from, to) if item.emphasis == Emphasis::Active => Some([from, to]),
        _ => None,
    });
    let ends = arrow.unwrap().map(|node| picture.scene.frame(Key::Node(node)).unwrap().center());
    let path = &picture.motions[0].path;
    assert_eq!([path[0], path[path.len() - 1]], ends);
}

#[test]
fn a_long_list_of_rules_opens_on_a_neighbourhood_and_can_be_searched() {
    let rules: String = (0..300).map(|state| format!("f(q{state}, q0) -> q{}\n", state + 1)).collect();
    let workbook = format!("ranked T {{\nFinal States q300\na -> q0\n{rules}}}");
    let browse = |search: &str, around| {
        tell(&workbook, "T", Plot::Browse { search: search.into(), around, pages: 1 })
            .show(0, &Viewing::default())
            .unwrap()
    };
    let notes = |frame: Frame| frame.panes().map(|pane| pane.note.clone()).collect::<Vec<_>>();
    assert_eq!(notes(browse("", None)), ["around q300, chosen from 1 rule", "the first 100 of 301 rules"]);
    assert_eq!(
        notes(browse("", Some(Piece::new(Role::Vertical, "q7")))),
        ["around q7, chosen from 2 rules", "2 of 301 rules"]
    );
    assert_eq!(notes(browse("f( ->q29", None))[1], "11 of 301 rules");
    assert_eq!(
        lit_cells(&tell(&workbook, "T", run_on("f(a, a)")).show(3, &looking(Look::Table)).unwrap()),
        ["f(q0, q0) → q1"]
    );
}

#[test]
fn a_page_of_a_long_run_shows_what_the_whole_run_does() {
    let mut random = Dice::seeded(3);
    let automaton = manual("B").to_rules(&budget()).unwrap();
    let (mut text, mut depth) = (String::new(), 0);
    for _ in 0..9000 {
        let closed = random.usize(..=depth.min(2));
        let (part, deeper) = if random.bool() {
            ("b(".into(), depth + 1)
        } else {
            (format!("b{}+", ")".repeat(closed)), depth - closed)
        };
        (text, depth) = (text + &part, deeper);
    }
    let long = Rc::new(forest(&format!("{text}a{}", ")".repeat(depth))));
    let whole = trace::Trace::new(automaton.clone(), long.clone(), false);
    let shown = |trace: &trace::Trace, step: usize| {
        let (rows, around) = trace.open_rows(step);
        (trace.words(step), around + rows.len(), rows.last().map(|row| (row.parent, row.state)), trace.step_over(step))
    };
    assert!(whole.last() > 2 * trace::PAGE);
    for page in 0..=whole.last() / trace::PAGE {
        let excerpt = trace::Trace::new(automaton.clone(), long.clone(), false).excerpt(page);
        for step in excerpt.page().step_by(97).chain([excerpt.page().end - 1]) {
            assert_eq!(shown(&excerpt, step), shown(&whole, step), "step {step}");
        }
    }
}

#[test]
fn a_dtd_opens_around_the_element_that_no_other_holds() {
    let workbook = "dtd D {\n<!ELEMENT book EMPTY>\n<!ELEMENT set (set | book)+>\n}";
    let story = tell(workbook, "D", Plot::Browse { search: String::new(), around: None, pages: 1 });
    let frame = story.show(0, &looking(Look::Focus)).unwrap();
    assert!(frame.panes().next().unwrap().note.starts_with("around set,"));
}

const RANKED: &str = "ranked A {\n  Final States q\n  a -> p\n  b -> lost\n  p -> q\n  f(p, q) -> q\n  g(never) -> q\n  place p at 0, 0\n}\n\
    topdown T {\n  initial q\n  q -> f(p, q) | p\n  p -> a\n}\n\
    grammar G {\n  start S\n  S -> f(a, f(S, B)) | B\n  B -> b\n}\n\
    morphism M {\n  a -> g(a)\n  f(x1, x2) -> x2\n}\n";

fn sentences(story: &Rc<dyn Story>) -> Vec<String> {
    let frames = |step| LOOKS.map(|look| story.show(step, &looking(look)).unwrap());
    (0..story.len()).map(|step| frames(step)[0].sentences[0].text.to_string()).collect()
}

#[test]
fn each_construction_is_told_to_its_end() {
    for (expression, said) in [
        ("without_epsilon(A)", "a → p stays. ε-rules lead on from p to q, so add a → q."),
        ("trim(A)", "No accepting run has lost, never. What is left has 2 states and 3 rules."),
        ("A & T", "a → p and a → p give a → [p,p]: a new state."),
        ("!A", "g({p,q}) is ∅, since no rule applies"),
        ("image(M, T)", "only passes an output on"),
        ("inverse_image(M, G)", "Run the automaton on what a → q(g(a)) writes."),
        ("normal_form(G)", "Renaming leads to its left side, so add S → b."),
        ("tree_regex(\"(f(x, x) | ∅)*x .x a\")", "f(x, x) is read by f(q1, q1) → q1."),
        ("as_regex(T)", "so the language is f(a, q)*q .q a."),
    ] {
        let told = sentences(&tell(&format!("{RANKED}let X = {expression}"), "X", Plot::Construct));
        let in_order = |sentence: &String| {
            sentence.replace("{q,p}", "{p,q}").replace("{q, p}", "{p,q}").replace("{p, q}", "{p,q}")
        };
        assert!(told.iter().any(|sentence| in_order(sentence).contains(said)), "{expression}: {told:#?}");
    }
}

#[test]
fn a_derivation_ends_in_its_tree_and_a_descent_where_no_rule_applies() {
    let derivation = tell(RANKED, "G", run_on("f(a, f(b, b))"));
    let nodes = |step: usize| {
        let frame = derivation.show(step, &Viewing::default()).unwrap();
        let Content::Picture(picture) = &frame.columns[0].panes[0].content else { panic!("no picture") };
        let name = |item: &crate::draw::Item| match item.shape.as_ref() {
            crate::draw::Shape::Node { text, .. } => text.to_string(),
            _ => String::new(),
        };
        picture.scene.items.iter().map(name).collect::<String>()
    };
    assert_eq!((0..derivation.len()).map(nodes).collect::<Vec<_>>(), ["S", "fafSB", "fafBB", "fafbB", "fafbb"]);
    assert!(sentences(&tell(RANKED, "G", run_on("f(a, b)"))).last().unwrap().contains("differs from it at /f/b"));
    let descent = sentences(&tell(RANKED, "T", run_on("f(a, f(b, a))")));
    assert_eq!(descent[1], "At /f, q → f(p, q) gives each child its state.");
    assert!(descent.last().unwrap().contains("At /f/f/b, p has no rule for b."));
    assert_eq!(sentences(&tell(RANKED, "T", run_on("a+a"))).len(), 1);
}
