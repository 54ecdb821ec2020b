//! Small languages, and languages made from the rules of others.

use super::bunfa::Rules;
use super::{Budfa, Bunfa, BySort, HState, Model, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::forest::{Alphabet, Forest, Visit};

/// The forests with exactly one root.
pub fn trees(alphabet: Alphabet, budget: &Budget) -> Result<Budfa> {
    let mut automaton = Budfa::blank(alphabet, BySort::numbered(3, 1), budget)?;
    automaton.accepting[1] = true;
    for row in automaton.rows() {
        automaton.set_gamma(row, VState(0), HState((row.0 + 1).min(2)));
        automaton.alphabet.labels().for_each(|label| automaton.set_lambda(row, label, VState(0)));
    }
    Ok(automaton)
}

/// Exactly these forests. Each distinct subtree and each distinct start of a row is a state.
pub fn only(alphabet: &Alphabet, forests: &[&Forest], budget: &Budget) -> Result<Budfa> {
    let mut alphabet = forests.iter().fold(alphabet.clone(), |all, forest| all.union(&forest.used_alphabet()));
    let (mut rows, mut trees, mut accepting) = (Interner::default(), Interner::default(), Vec::new());
    let empty_row = HState(rows.intern(&None));
    for forest in forests {
        let (mut row, mut waiting) = (empty_row, Vec::new());
        for visit in forest.walk() {
            row = match visit {
                Visit::Enter(_) => {
                    waiting.push(row);
                    empty_row
                }
                Visit::Leave(node) => {
                    let tree = VState(trees.intern(&(row, alphabet.add(forest.name(node)))));
                    HState(rows.intern(&waiting.pop().map(|left| (left, tree))))
                }
            };
        }
        accepting.push(row);
    }
    let mut automaton = Budfa::blank(alphabet, BySort::numbered(rows.len(), trees.len()), budget)?;
    accepting.iter().for_each(|row| automaton.accepting[row.index()] = true);
    for (to, &(row, tree)) in automaton.rows().skip(1).zip(rows.iter().flatten()) {
        automaton.set_gamma(row, tree, to);
    }
    automaton.trees().zip(trees.iter()).for_each(|(tree, &(row, label))| automaton.set_lambda(row, label, tree));
    Ok(automaton)
}

/// The forests of the language in which the children of every node are in it too (Gaißert and Kufleitner, Definition 10).
pub fn globally(automaton: &Budfa) -> Budfa {
    let mut strict = automaton.clone();
    for row in automaton.rows().filter(|&row| !automaton.accepts(row)) {
        automaton.alphabet.labels().for_each(|label| strict.set_lambda(row, label, VState::SINK));
    }
    strict
}

/// Gathers copies of automata, each on fresh states.
struct Assembly {
    alphabet: Alphabet,
    rules: Rules,
    rows: u32,
    trees: u32,
}

impl Assembly {
    fn new(alphabet: Alphabet) -> Assembly {
        Assembly { alphabet, rules: Rules::default(), rows: 0, trees: 0 }
    }

    /// Copies γ, reading the vertical states from `first_tree` on. Returns what maps a state to its copy.
    fn add_rows(&mut self, automaton: &Bunfa, first_tree: u32) -> impl Fn(HState) -> HState + use<> {
        let first_row = self.rows;
        let copy = move |row: HState| HState(first_row + row.0);
        automaton
            .gamma_rules()
            .for_each(|(row, tree, to)| self.rules.gamma(copy(row), VState(first_tree + tree.0), copy(to)));
        self.rows += automaton.accepting.len() as u32;
        copy
    }

    /// Copies all but the accepting states.
    fn add(&mut self, automaton: &Bunfa) -> impl Fn(HState) -> HState + use<> {
        let copy = self.add_rows(automaton, self.trees);
        for (row, label, tree) in automaton.lambda_rules() {
            self.rules.lambda(
                copy(row),
                self.alphabet.add(automaton.alphabet.name(label)),
                VState(self.trees + tree.0),
            );
        }
        self.rules.initial.extend(automaton.initial.iter().map(|&row| copy(row)));
        self.trees += automaton.names.vertical.len() as u32;
        copy
    }

    fn finish(self) -> Bunfa {
        self.rules.finish(Model::Bunfa, self.alphabet, BySort::numbered(self.rows as usize, self.trees as usize))
    }
}

/// The forests f + g with f in `left` and g in `right`.
pub fn concatenation(left: &Bunfa, right: &Bunfa, budget: &Budget) -> Result<Bunfa> {
    let mut assembly = Assembly::new(left.alphabet.union(&right.alphabet));
    let in_left = assembly.add(left);
    let first_right_tree = assembly.trees;
    let _ = assembly.add(right);
    // A row may cross over only among the roots, so it goes on in a copy of `right` that has no λ.
    let among_roots = assembly.add_rows(right, first_right_tree);
    let right_may_be_empty = right.initial.iter().any(|&row| right.accepts(row));
    for end in left.accepting_rows().map(in_left) {
        for (tree, to) in right.initial.iter().flat_map(|&row| right.gamma_from(row)) {
            assembly.rules.gamma(end, VState(first_right_tree + tree.0), among_roots(to));
        }
        assembly.rules.accepting.extend(right_may_be_empty.then_some(end));
        budget.allow_memory(assembly.rules.bytes(), "The automaton")?;
    }
    assembly.rules.accepting.extend(right.accepting_rows().map(among_roots));
    Ok(assembly.finish())
}

/// The trees label(f) with f in the language.
pub fn rooting(label: &str, automaton: &Bunfa) -> Bunfa {
    let mut assembly = Assembly::new(automaton.alphabet.clone());
    let copy = assembly.add(automaton);
    let (label, root) = (assembly.alphabet.add(label), VState(assembly.trees));
    let (before, after) = (HState(assembly.rows), HState(assembly.rows + 1));
    automaton.accepting_rows().for_each(|row| assembly.rules.lambda(copy(row), label, root));
    assembly.rules.gamma(before, root, after);
    assembly.rules.initial.push(before);
    assembly.rules.accepting.push(after);
    Assembly { rows: assembly.rows + 2, trees: assembly.trees + 1, ..assembly }.finish()
}
