//! λ and γ as one table, with a row for each horizontal state.

use super::frame::{Cell, Grid, Row};
use super::portrayal::Marks;
use crate::automaton::inspect::Entry;
use crate::automaton::{Bunfa, HState, Model, VState};
use crate::base::grouped;
use crate::base::rich::{Rich, rich};
use crate::draw::{Emphasis, Key};
use crate::forest::Label;
use std::ops::Range;

pub const MAX_ROWS: usize = 40;
const MAX_COLUMNS: usize = 32;

/// The page of `size` that holds `wanted`.
fn page(wanted: Option<u32>, size: usize, total: usize) -> Range<u32> {
    let start = wanted.unwrap_or(0) as usize / size * size;
    start.min(total) as u32..total.min(start + size) as u32
}

/// The grid around the entry in use, and what it leaves out.
pub fn grid(automaton: &Bunfa, marks: &Marks, hidden: Option<HState>, hints: &[(Key, Rich)]) -> (Grid, String) {
    let entry = marks.entries.first().copied();
    let tree = if let Some(Entry::Gamma(_, tree)) = entry { Some(tree.0) } else { None };
    let label = if let Some(Entry::Lambda(_, label)) = entry { Some(label.0) } else { None };
    let rows = page(marks.centres().first().map(|row| row.0), MAX_ROWS, automaton.accepting.len());
    let labels = page(label, MAX_COLUMNS, automaton.alphabet.len());
    let trees = page(tree, MAX_COLUMNS, automaton.names.vertical.len());

    let lit = if marks.is_problem { Emphasis::Problem } else { Emphasis::Active };
    let line = |row: HState| {
        let plain = if marks.is_faded(row.0) { Emphasis::Faded } else { Emphasis::Normal };
        let cell = |entry: Entry| {
            let emphasis = if marks.entries.contains(&entry) { lit } else { plain };
            Cell { text: automaton.targets_text(entry), emphasis, hint: None }
        };
        let lambda = labels.clone().map(|label| Entry::Lambda(row, Label(label)));
        let gamma = trees.clone().map(|tree| Entry::Gamma(row, VState(tree)));
        let start = if automaton.initial.contains(&row) { "→ " } else { "" };
        let head = Cell {
            text: rich!(start, automaton.piece(row), if automaton.accepts(row) { " ✓" } else { "" }),
            emphasis: if marks.keys.contains(&Key::Node(row.0)) { lit } else { plain },
            hint: hints.get(row.index()).map(|(_, hint)| hint.to_string()),
        };
        Row { head, class: marks.classes.get(row.index()).copied(), cells: lambda.chain(gamma).map(cell).collect() }
    };
    let [lambda, gamma] = if automaton.model == Model::Monoid { ["δ", "+"] } else { ["λ", "γ"] };
    let label_heads = labels.clone().map(|label| automaton.alphabet.piece(Label(label)));
    let tree_heads = trees.clone().map(|tree| automaton.piece(VState(tree)));
    let grid = Grid {
        groups: [(lambda.into(), labels.len()), (gamma.into(), trees.len())]
            .into_iter()
            .filter(|group| group.1 > 0)
            .collect(),
        columns: label_heads.chain(tree_heads).map(Rich::from).collect(),
        rows: rows.clone().map(HState).filter(|&row| Some(row) != hidden).map(line).collect(),
        ..Grid::default()
    };
    let extent = |noun: &str, shown: Range<u32>, total: usize| {
        let [first, last, all] = [u64::from(shown.start) + 1, shown.end.into(), total as u64].map(grouped);
        (shown.len() < total).then(|| format!("{noun} {first} to {last} of {all}"))
    };
    let extents = [
        extent("rows", rows, automaton.accepting.len()),
        extent("labels", labels, automaton.alphabet.len()),
        extent("vertical states", trees, automaton.names.vertical.len()),
    ];
    (grid, extents.into_iter().flatten().collect::<Vec<_>>().join("; "))
}
