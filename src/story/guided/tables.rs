//! A guided automaton's transitions, as tables.

use crate::base::rich::{Piece, Rich, rich};
use crate::draw::Emphasis;
use crate::guided::bdd::Node;
use crate::guided::{Behavior, Space};
use crate::logic::Guided;
use crate::story::frame::{Cell, Pane, Row};
use crate::story::ledger::{self, cell, headings, line, lit_if};
use std::ops::Range;

const MAX_COLUMNS: u32 = 16;
/// A diagram with more tests is told by its targets alone.
const MAX_SPELLED_TESTS: usize = 3;

/// The states that a behavior can give, in order.
pub fn targets(guided: &Guided, behavior: Behavior) -> Vec<u32> {
    let mut targets: Vec<u32> =
        behavior.outcomes(&guided.automaton.nodes, |_| None).into_iter().map(|(to, _)| to).collect();
    targets.sort_unstable();
    targets
}

/// `p/q`, for a cell.
pub fn alternatives(names: Vec<impl Into<Rich>>) -> Rich {
    let more = if names.len() > 4 { "/…" } else { "" };
    rich!(Rich::join(names.into_iter().take(4), "/"), more)
}

fn spelled(guided: &Guided, space: Space, behavior: Behavior, room: &mut usize) -> Option<Rich> {
    if let Some(state) = behavior.value() {
        return Some(guided.state(space, state).into());
    }
    *room = room.checked_sub(1)?;
    let Node { track, next } = behavior.node(&guided.automaton.nodes);
    let (chosen, otherwise) = (spelled(guided, space, next[1], room)?, spelled(guided, space, next[0], room)?);
    let chosen = if next[1].value().is_some() { chosen } else { rich!("(", chosen, ")") };
    Some(rich!("if ", guided.track_piece(track), " then ", chosen, " else ", otherwise))
}

/// `if X then p else q`, or the states that it can give.
pub fn described(guided: &Guided, space: Space, behavior: Behavior) -> Rich {
    spelled(guided, space, behavior, &mut { MAX_SPELLED_TESTS }).unwrap_or_else(|| {
        rich!("one of ", Rich::list(targets(guided, behavior).into_iter().map(|state| guided.state(space, state))))
    })
}

/// `title`, and the space if there are several.
pub fn title_into(title: &str, guided: &Guided, space: Space) -> String {
    let guide = &guided.automaton.guide;
    if guide.used_spaces().len() > 1 { format!("{title}, into {}", guide.names[space]) } else { title.into() }
}

/// The transitions into one space: a row for each left state, with its default and its explicit entries.
pub struct Table<'a> {
    pub title: String,
    /// The numbers of left and of right states.
    pub counts: [u32; 2],
    /// The left and the right state to keep in sight.
    pub focus: [u32; 2],
    pub name: &'a dyn Fn(usize, u32) -> Cell,
    /// Without a right state, the default.
    pub entry: &'a dyn Fn(u32, Option<u32>) -> Cell,
    pub class: &'a dyn Fn(u32) -> Option<u32>,
}

impl Table<'_> {
    pub fn pane(&self) -> Pane {
        let start = self.focus[1] / MAX_COLUMNS * MAX_COLUMNS;
        let rights: Range<u32> = start..self.counts[1].min(start + MAX_COLUMNS);
        let row = |left: usize| {
            let columns = [None].into_iter().chain(rights.clone().map(Some));
            let left = left as u32;
            Row {
                head: (self.name)(0, left),
                class: (self.class)(left),
                cells: columns.map(|right| (self.entry)(left, right)).collect(),
            }
        };
        let columns = ["left \\ right".into(), "default".into()]
            .into_iter()
            .chain(rights.clone().map(|right| (self.name)(1, right).text));
        let pane = ledger::pane(&self.title, columns.collect(), self.counts[0] as usize, self.focus[0] as usize, &row);
        let part = format!("columns {} to {} of {}", rights.start + 1, rights.end, self.counts[1]);
        if rights.len() < self.counts[1] as usize { ledger::noted(pane, &part) } else { pane }
    }
}

/// A finished automaton's table, in which the entries of these left and right states are lit.
pub fn into_space(title: &str, guided: &Guided, space: Space, lit: &[(u32, Option<u32>)]) -> Pane {
    let automaton = &guided.automaton;
    let children = automaton.guide.children[space];
    let stored = |left: u32, right: Option<u32>| {
        let row = &automaton.rows[space][left as usize];
        right.map_or(Some(row.default), |right| Some(row.get(right)).filter(|&behavior| behavior != row.default))
    };
    let entry = |left: u32, right: Option<u32>| {
        let Some(behavior) = stored(left, right) else { return cell("·", Emphasis::Normal) };
        let reads = |&(own, wanted): &(u32, Option<u32>)| {
            own == left && wanted.filter(|_| stored(left, wanted).is_some()) == right
        };
        let states: Vec<Piece> =
            targets(guided, behavior).into_iter().map(|state| guided.state(space, state)).collect();
        cell(alternatives(states), lit_if(lit.iter().any(reads)))
    };
    let table = Table {
        title: title_into(title, guided, space),
        counts: children.map(|child| automaton.counts[child] as u32),
        focus: lit.first().map_or([0; 2], |&(left, right)| [left, right.unwrap_or(0)]),
        name: &|side, state| cell(guided.state(children[side], state), Emphasis::Normal),
        entry: &entry,
        class: &|_| None,
    };
    table.pane()
}

/// Every stored transition, one to a row.
pub fn listing(title: &str, guided: &Guided) -> Pane {
    let automaton = &guided.automaton;
    let guide = &automaton.guide;
    let columns: &[usize] = match guide.used_spaces().len() {
        _ if guide.is_of_strings() => &[1, 3],
        1 => &[1, 2, 3],
        _ => &[0, 1, 2, 3],
    };
    let titles = headings(["into", if guide.is_of_strings() { "state" } else { "left" }, "right", "target"]);
    let mut entries = Vec::new();
    for space in guide.used_spaces() {
        for (left, row) in (0..).zip(&automaton.rows[space]) {
            entries.extend(row.explicit.iter().map(|&(right, behavior)| (space, left, Some(right), behavior)));
            entries.push((space, left, None, row.default));
        }
    }
    let row = |number: usize| {
        let (space, left, right, behavior) = entries[number];
        let [lefts, rights] = guide.children[space];
        let right = right.map_or("default".into(), |right| guided.state(rights, right).into());
        let texts = [
            guide.names[space].as_str().into(),
            guided.state(lefts, left).into(),
            right,
            described(guided, space, behavior),
        ];
        line(columns.iter().map(|&column| texts[column].clone()), Emphasis::Normal)
    };
    let accepting =
        (0..).zip(&automaton.accepting).filter(|(_, accepts)| **accepts).map(|(state, _)| guided.state(0, state));
    let note = format!("{}; it accepts in {}", guided.size(), Rich::set(accepting));
    ledger::noted(
        ledger::pane(title, columns.iter().map(|&column| titles[column].clone()).collect(), entries.len(), 0, &row),
        &note,
    )
}
