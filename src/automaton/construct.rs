//! Small languages, and languages made from the rules of others.

use super::bunfa::Rules;
use super::explore::Origin;
use super::inspect::Entry;
use super::stage::{Stage, numbered};
use super::{Budfa, Bunfa, BySort, HState, Model, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::free_name;
use crate::base::interner::Interner;
use crate::base::observer::Observer;
use crate::base::rich::{Piece, Role, rich};
use crate::forest::{Alphabet, Forest, Label, Visit};
use std::rc::Rc;

pub fn everything(alphabet: Alphabet, budget: &Budget) -> Result<Budfa> {
    let mut automaton = trees(alphabet, budget)?;
    automaton.accepting.fill(true);
    Ok(automaton)
}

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
pub fn globally(automaton: &Budfa, observer: &mut impl Observer<Stage>) -> Budfa {
    let mut strict = automaton.clone();
    for row in automaton.rows().filter(|&row| !automaton.accepts(row)) {
        let labels = automaton.alphabet.labels();
        labels.clone().for_each(|label| strict.set_lambda(row, label, VState::SINK));
        observer.see(|| {
            let consequence = " does not accept, so no node may have such children. Its entries of λ go.";
            Stage {
                sentence: rich!(automaton.names.piece(row), consequence),
                uses: labels.clone().map(|label| (0, Entry::Lambda(row, label))).collect(),
                drops: labels.map(|label| (Origin::Root(row, label), automaton.lambda(row, label).into())).collect(),
                adds: Vec::new(),
            }
        });
    }
    strict
}

/// Gathers copies of automata, each on fresh states.
pub struct Assembly {
    alphabet: Alphabet,
    pub rules: Rules,
    rows: u32,
    pub trees: u32,
}

impl Assembly {
    pub fn new(alphabet: Alphabet) -> Assembly {
        Assembly { alphabet, rules: Rules::default(), rows: 0, trees: 0 }
    }

    /// Copies γ, reading the vertical states from `first_tree` on. Returns what maps a state to its copy.
    pub fn add_rows(&mut self, automaton: &Bunfa, first_tree: u32) -> impl Fn(HState) -> HState + use<> {
        let first_row = self.rows;
        let copy = move |row: HState| HState(first_row + row.0);
        automaton
            .gamma_rules()
            .for_each(|(row, tree, to)| self.rules.gamma(copy(row), VState(first_tree + tree.0), copy(to)));
        self.rows += automaton.accepting.len() as u32;
        copy
    }

    /// Copies all but the accepting states.
    pub fn add(&mut self, automaton: &Bunfa) -> impl Fn(HState) -> HState + use<> {
        self.add_without(automaton, &Alphabet::default())
    }

    /// As `add`, but without λ for these labels.
    pub fn add_without(&mut self, automaton: &Bunfa, labels: &Alphabet) -> impl Fn(HState) -> HState + use<> {
        let (copy, dropped) = (self.add_rows(automaton, self.trees), automaton.alphabet.translation(labels));
        for (row, label, tree) in automaton.lambda_rules().filter(|(_, label, _)| dropped[label.index()].is_none()) {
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

    /// Gives a leaf with each of these labels the next vertical state. Returns the initial state that is under them.
    pub fn add_leaves(&mut self, labels: &Alphabet) -> HState {
        let no_children = HState(self.rows);
        self.rules.initial.push(no_children);
        self.rows += 1;
        for name in labels.names() {
            self.rules.lambda(no_children, self.alphabet.add(name), VState(self.trees));
            self.trees += 1;
        }
        no_children
    }

    /// Accepts the trees label(f) with f in the language.
    fn add_rooted(&mut self, label: &str, automaton: &Bunfa) {
        let copy = self.add(automaton);
        let (label, root) = (self.alphabet.add(label), VState(self.trees));
        let (before, after) = (HState(self.rows), HState(self.rows + 1));
        automaton.accepting_rows().for_each(|row| self.rules.lambda(copy(row), label, root));
        self.rules.gamma(before, root, after);
        self.rules.initial.push(before);
        self.rules.accepting.push(after);
        (self.rows, self.trees) = (self.rows + 2, self.trees + 1);
    }

    pub fn finish(self) -> Bunfa {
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
    assembly.add_rooted(label, automaton);
    assembly.finish()
}

fn all_labels(automata: &[Rc<Bunfa>]) -> Alphabet {
    automata.iter().fold(Alphabet::default(), |all, automaton| all.union(&automaton.alphabet))
}

/// The trees n(f) with f in the n-th language (Gaißert and Kufleitner, Proposition 8).
pub fn system(automata: &[Rc<Bunfa>], observer: &mut impl Observer<Stage>) -> Bunfa {
    let mut assembly = Assembly::new(all_labels(automata));
    for (number, automaton) in (1u32..).zip(automata) {
        assembly.alphabet.add_marker(&number.to_string());
        assembly.add_rooted(&number.to_string(), automaton);
        observer.see(|| {
            let root = Piece::new(Role::Label, number.to_string());
            let copied = format!("Automaton {number} is copied. Over children that it accepts, a node ");
            assembly.rules.stage(rich!(
                copied,
                root,
                " gets ",
                numbered(VState(assembly.trees - 1)),
                ". One such tree is accepted."
            ))
        });
    }
    assembly.finish()
}

/// Each language with its own mark as the first leaf of every row (Gaißert and Kufleitner, Proposition 9).
///
/// The marks keep the copies apart, so the result is deterministic if the parts are.
pub fn marked_union(automata: &[Rc<Bunfa>], observer: &mut impl Observer<Stage>) -> Bunfa {
    let labels = all_labels(automata);
    let mut marks = Alphabet::default();
    for number in 1..=automata.len() {
        marks.add(&free_name(&format!("m{number}"), |name| labels.find(name).or(marks.find(name)).is_some()));
    }
    let mut assembly = Assembly::new(labels);
    let start = assembly.add_leaves(&marks);
    observer.see(|| {
        assembly.rules.stage(rich!(
            "Every row starts in ",
            numbered(start),
            ". Each mark is a leaf with a state of its own."
        ))
    });
    for (mark, automaton) in VState::first(automata.len()).zip(automata) {
        let copy = assembly.add(automaton);
        assembly.rules.initial.truncate(1);
        automaton.initial.iter().for_each(|&row| assembly.rules.gamma(start, mark, copy(row)));
        assembly.rules.accepting.extend(automaton.accepting_rows().map(copy));
        observer.see(|| {
            let copied = format!("Automaton {} is copied. A row enters the copy by reading the mark ", mark.0 + 1);
            assembly.rules.stage(rich!(copied, marks.piece(Label(mark.0)), "."))
        });
    }
    assembly.finish()
}
