//! Pictures of an automaton on strings: a string as rows of tracks, and the word automaton.

use super::geometry::{Rect, point};
use super::graph::{Graph, Node, TAG_HEIGHT};
use super::scene::{Emphasis, Key, Scene, Shape, pill_size};
use super::{MAX_READABLE, allow_picture};
use crate::base::error::{Error, Result};
use crate::base::rich::{Rich, Role};
use crate::guided::{Behavior, Track};
use crate::logic::Guided;

const ROW_HEIGHT: f64 = 32.0;
/// An arrow spells out this many conditions at most, each on at most so many tracks.
const MAX_CASES: usize = 3;
const MAX_TESTS: usize = 5;
/// So many ways through one state's diagram are followed.
const MAX_WAYS: usize = 256;

/// The state before each letter, and after the last.
pub fn states(guided: &Guided, letters: &[Vec<Track>]) -> Vec<u32> {
    let automaton = &guided.automaton;
    let mut states = vec![0];
    for (at, ones) in letters.iter().enumerate() {
        states.push(automaton.behavior(0, [states[at], 0]).follow(&automaton.nodes, |track| ones.contains(&track)));
    }
    states
}

pub fn bit_key(position: usize, track: usize) -> Key {
    Key::Tag(position as u32 + 1, track as u32 + 2)
}

/// Of the state after so many letters.
pub fn state_key(read: usize) -> Key {
    Key::Tag(read as u32, 1)
}

/// A column for each position and a row for each track. With `can_grow`, one more column stands for the zeros that follow.
pub fn tracks(guided: &Guided, letters: &[Vec<Track>], can_grow: bool) -> Result<Scene> {
    let columns = letters.len() + usize::from(can_grow);
    allow_picture(columns * guided.tracks.len() / 4)?;
    let states: Vec<Rich> = states(guided, letters).into_iter().map(|state| guided.state(0, state).into()).collect();
    let width = |text: &Rich| pill_size(text, TAG_HEIGHT).x + 4.0;
    let step = states.iter().map(width).fold(34.0, f64::max) + 6.0;
    let mut scene = Scene { title: "The string".into(), flows_down: true, items: Vec::new() };
    let mut put = |key: Key, x: f64, row: usize, text: Rich, role: Role| {
        let frame = Rect::around(point(x, row as f64 * ROW_HEIGHT), point(width(&text), TAG_HEIGHT));
        scene.add(key, Shape::Tag { frame, text, role });
    };
    let names = ["position", "state"].into_iter().chain(guided.tracks.iter().map(|track| track.name.as_str()));
    for (row, name) in names.enumerate() {
        let text = Rich::from(name);
        put(Key::Band(row as u32), -step - width(&text) / 2.0 - 8.0, row, text, Role::Plain);
    }
    for (read, state) in states.into_iter().enumerate() {
        put(state_key(read), (read as f64 - 0.5) * step, 1, state, Role::Horizontal);
    }
    let mut zeros = Vec::new();
    for position in 0..columns {
        let x = position as f64 * step;
        put(Key::Tag(position as u32 + 1, 0), x, 0, position.to_string().into(), Role::Plain);
        for track in 0..guided.tracks.len() {
            let bit = letters.get(position).map(|ones| ones.contains(&(track as Track)));
            let (text, role) = match bit {
                Some(true) => ("1", Role::Vertical),
                Some(false) => ("0", Role::Plain),
                None => ("+", Role::Plain),
            };
            put(bit_key(position, track), x, track + 2, text.into(), role);
            zeros.extend(bit.is_none().then_some(bit_key(position, track)));
        }
    }
    scene.emphasize(Emphasis::Faded, |key| zeros.contains(&key));
    Ok(scene)
}

/// Each target of a behavior, with the conditions that lead there if those are few and short.
fn conditions(guided: &Guided, behavior: Behavior) -> Vec<(u32, Vec<String>)> {
    let nodes = &guided.automaton.nodes;
    let mut found: Vec<(u32, Vec<Vec<String>>)> =
        behavior.outcomes(nodes, |_| None).into_iter().map(|(to, _)| (to, Vec::new())).collect();
    let (mut pending, mut ways) = (vec![(behavior, Vec::new())], 0);
    while let Some((behavior, tests)) = pending.pop_if(|_| ways < MAX_WAYS) {
        let node = behavior.node(nodes);
        if let Some((_, cases)) = found.iter_mut().find(|(to, _)| Some(*to) == behavior.value()) {
            cases.push(tests);
            ways += 1;
            continue;
        }
        let name = guided.track_name(node.track);
        pending.push((node.next[1], [&tests[..], &[name.to_owned()]].concat()));
        pending.push((node.next[0], [&tests[..], &[format!("¬{name}")]].concat()));
    }
    let spelled = |cases: Vec<Vec<String>>| match &cases[..] {
        [only] if only.is_empty() => vec!["any".into()],
        _ if !pending.is_empty() || cases.len() > MAX_CASES || cases.iter().any(|tests| tests.len() > MAX_TESTS) => {
            vec!["…".into()]
        }
        _ => cases.iter().map(|tests| tests.join(" ")).collect(),
    };
    found.into_iter().map(|(to, cases)| (to, spelled(cases))).collect()
}

/// Without the state from which nothing is accepted, unless it is the first.
pub fn automaton(guided: &Guided) -> Result<Scene> {
    let automaton = &guided.automaton;
    if automaton.counts[0] > MAX_READABLE / 2 {
        return Err(Error::limit(format!("With {} it is too large to draw. Transitions lists them.", guided.size())));
    }
    let sink = automaton.sinks(false)[0].filter(|&sink| sink > 0);
    let shown = || (0..automaton.counts[0] as u32).filter(|&state| Some(state) != sink);
    let mut graph = Graph::new("The word automaton");
    for id in shown() {
        let (text, is_accepting) = (guided.state(0, id).into(), automaton.accepting[id as usize]);
        graph.add_node(Node { id, text, role: Role::Horizontal, is_initial: id == 0, is_accepting, tags: Vec::new() });
    }
    for from in shown() {
        for (to, cases) in conditions(guided, automaton.behavior(0, [from, 0])) {
            cases.into_iter().filter(|_| Some(to) != sink).for_each(|case| graph.connect(from, to, || case));
        }
    }
    Ok(graph.scene(&graph.layout()))
}
