//! Small forests, random automata, and plain recursive semantics to check the real algorithms against.

mod dice;

pub use dice::{Dice, for_all};

use crate::automaton::bunfa::Rules;
use crate::automaton::{Budfa, Bunfa, BySort, HState, Language, Model, VState};
use crate::base::budget::Budget;
use crate::forest::{Alphabet, Forest, syntax};
use crate::workbook::evaluation::evaluate::Evaluator;
use crate::workbook::syntax::block;
use crate::workbook::syntax::expression::Expression;
use crate::workbook::{Document, Value};
use std::collections::BTreeSet;
use std::rc::Rc;

pub const MANUAL: &str = include_str!("../../tests/fixtures/manual.fl");

pub fn budget() -> Budget {
    Budget::default()
}

pub fn forest(text: &str) -> Forest {
    syntax::parse(text, &Alphabet::of(["a", "b", "c"])).unwrap()
}

pub fn evaluate(workbook: &str, expression: &str) -> Value {
    let document = Document::parse(workbook);
    assert_eq!(document.errors, []);
    Evaluator::new("test", Rc::new(document)).evaluate(&Expression::parse(expression).unwrap()).unwrap().value
}

pub fn manual(expression: &str) -> Language {
    let Value::Language(language) = evaluate(MANUAL, expression) else { panic!("{expression} is no language") };
    language
}

pub fn table(language: &Language) -> Budfa {
    language.to_budfa(&mut budget()).unwrap().as_ref().clone()
}

/// The texts of all forests with exactly `nodes` nodes over the first `labels` letters.
fn texts(nodes: usize, labels: usize) -> Vec<String> {
    if nodes == 0 {
        return vec!["0".into()];
    }
    let mut all = Vec::new();
    for below in 0..nodes {
        for left in texts(nodes - 1 - below, labels) {
            for children in texts(below, labels) {
                all.extend(["a", "b", "c"][..labels].iter().map(|label| format!("{left}+{label}({children})")));
            }
        }
    }
    all
}

/// Smallest first.
pub fn all_forests(most_nodes: usize, labels: usize) -> Vec<Forest> {
    (0..=most_nodes).flat_map(|nodes| texts(nodes, labels)).map(|text| forest(&text)).collect()
}

/// Smallest first; the hole is not counted.
pub fn all_contexts(most_nodes: usize, labels: usize) -> Vec<Forest> {
    let with_holes = |text: String| {
        text.match_indices("a(0)")
            .map(|(at, _)| forest(&format!("{}*{}", &text[..at], &text[at + 4..])))
            .collect::<Vec<_>>()
    };
    (1..=most_nodes + 1).flat_map(|nodes| texts(nodes, labels)).flat_map(with_holes).collect()
}

/// Each entry is missing with probability `gaps`.
pub fn random_budfa(random: &mut Dice, most_rows: usize, most_trees: usize, labels: usize, gaps: f64) -> Budfa {
    let (rows, trees) = (random.usize(1..=most_rows), random.usize(1..=most_trees));
    let mut automaton =
        Budfa::blank(Alphabet::first_letters(labels), BySort::numbered(rows, trees), &budget()).unwrap();
    automaton.initial = HState(random.u32(..rows as u32));
    for row in automaton.rows() {
        automaton.accepting[row.index()] = random.bool();
        for tree in automaton.trees() {
            automaton.set_gamma(
                row,
                tree,
                if random.f64() < gaps { HState::SINK } else { HState(random.u32(..rows as u32)) },
            );
        }
        for label in automaton.alphabet.labels() {
            automaton.set_lambda(
                row,
                label,
                if random.f64() < gaps { VState::SINK } else { VState(random.u32(..trees as u32)) },
            );
        }
    }
    random.note(block::print("A", &Bunfa::from(&automaton), &Default::default()));
    automaton
}

pub fn random_bunfa(random: &mut Dice, labels: usize) -> Bunfa {
    let (rows, trees, alphabet) = (random.usize(1..=4), random.usize(1..=3), Alphabet::first_letters(labels));
    let mut rules = Rules::default();
    for row in HState::first(rows) {
        rules.initial.extend((row.0 == 0 || random.u8(..4) == 3).then_some(row));
        rules.accepting.extend((random.u8(..3) == 2).then_some(row));
        for tree in VState::first(trees) {
            HState::first(rows).filter(|_| random.u8(..3) == 2).for_each(|to| rules.gamma(row, tree, to));
            alphabet.labels().filter(|_| random.u8(..5) > 2).for_each(|label| rules.lambda(row, label, tree));
        }
    }
    let automaton = rules.finish(Model::Bunfa, alphabet, BySort::numbered(rows, trees));
    random.note(block::print("A", &automaton, &Default::default()));
    automaton
}

/// Of any model, over one or two labels.
pub fn random_language(random: &mut Dice) -> Language {
    let labels = if random.u8(..5) == 0 { 1 } else { 2 };
    if random.bool() { random_bunfa(random, labels).into() } else { random_budfa(random, 4, 3, labels, 0.08).into() }
}

/// Definition 9 as it stands: the states that the children of `parent` lead to from `from`.
pub fn plain_states(automaton: &Bunfa, from: &[HState], forest: &Forest, parent: Option<usize>) -> BTreeSet<HState> {
    forest.children(parent).fold(from.iter().copied().collect(), |left, node| {
        let below = plain_states(automaton, &automaton.initial, forest, Some(node));
        let label = automaton.alphabet.find(forest.name(node));
        let trees: Vec<VState> = automaton
            .lambda_rules()
            .filter(|(row, read, _)| below.contains(row) && Some(*read) == label)
            .map(|rule| rule.2)
            .collect();
        automaton
            .gamma_rules()
            .filter(|(row, tree, _)| left.contains(row) && trees.contains(tree))
            .map(|rule| rule.2)
            .collect()
    })
}

pub fn plain_membership(language: &Language) -> impl Fn(&Forest) -> bool + use<> {
    let automaton = language.to_rules(&budget()).unwrap();
    move |forest| plain_states(&automaton, &automaton.initial, forest, None).iter().any(|&row| automaton.accepts(row))
}

pub fn assert_language(language: &Language, forests: &[Forest], expected: impl Fn(&Forest) -> bool) {
    let member = plain_membership(language);
    for forest in forests {
        assert_eq!(member(forest), expected(forest), "on {forest}");
    }
}
