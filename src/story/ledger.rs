//! The table that an algorithm fills as it goes.

use super::frame::{Cell, Content, Grid, Pane, Row};
use crate::base::grouped;
use crate::base::rich::Rich;
use crate::draw::Emphasis;

const MAX_ROWS: usize = 60;

pub fn cell(text: impl Into<Rich>, emphasis: Emphasis) -> Cell {
    Cell { text: text.into(), emphasis, hint: None }
}

pub fn lit_if(is_lit: bool) -> Emphasis {
    if is_lit { Emphasis::Active } else { Emphasis::Normal }
}

/// A row whose cells all look alike. The first is its head.
pub fn line(texts: impl IntoIterator<Item = Rich>, emphasis: Emphasis) -> Row {
    let mut cells = texts.into_iter().map(|text| cell(text, emphasis));
    Row { head: cells.next().unwrap_or_default(), class: None, cells: cells.collect() }
}

pub fn headings<const N: usize>(titles: [&str; N]) -> Vec<Rich> {
    titles.map(Rich::from).into()
}

/// Of `count` rows, those around `focus`. The first column is that of the heads.
pub fn pane(
    title: impl Into<String>,
    mut columns: Vec<Rich>,
    count: usize,
    focus: usize,
    row: &dyn Fn(usize) -> Row,
) -> Pane {
    let end = count.min((focus + MAX_ROWS / 4).max(MAX_ROWS));
    let start = end.saturating_sub(MAX_ROWS);
    let corner = Some(columns.remove(0));
    let grid = Grid { corner, columns, rows: (start..end).map(row).collect(), ..Grid::default() };
    let [first, last, all] = [start + 1, end, count].map(|number| grouped(number as u64));
    let note = if count > MAX_ROWS { format!("rows {first} to {last} of {all}") } else { String::new() };
    Pane { note, ..Pane::new(capitalized(&title.into()), Content::Grid(grid)) }
}

/// What a sentence calls "the automaton", a title calls "The automaton".
pub fn capitalized(name: &str) -> String {
    name.strip_prefix("the ").map_or(name.into(), |rest| format!("The {rest}"))
}

/// Adds to a pane's note.
pub fn noted(mut pane: Pane, note: &str) -> Pane {
    pane.note = if pane.note.is_empty() { note.into() } else { format!("{note}; {}", pane.note) };
    pane
}
