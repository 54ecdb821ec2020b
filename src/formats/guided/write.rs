//! The text of a `guided` statement. It grows with the diagram, and not with the number of letters.

use crate::base::free_name;
use crate::base::scanner::{as_word, quote};
use crate::guided::bdd::Node;
use crate::guided::plain::label_tracks;
use crate::guided::{Behavior, Guide, Padding, Space};
use crate::logic::{Guided, Order};
use rustc_hash::{FxHashMap, FxHashSet};

/// A choice with more tests gets a name and a line of its own.
const MAX_TESTS_IN_LINE: usize = 2;
const RESERVED: [&str; 9] = ["if", "then", "else", "not", "and", "or", "default", "_", "states"];

fn word(name: &str) -> String {
    let is_plain = name.chars().all(|c| c.is_alphanumeric() || "_⊥".contains(c));
    if is_plain && !RESERVED.contains(&&*name.to_lowercase()) { as_word(name).into() } else { quote(name) }
}

fn list<T: AsRef<str>>(names: impl Iterator<Item = T>) -> String {
    names.map(|name| word(name.as_ref())).collect::<Vec<_>>().join(", ")
}

/// The transitions into one space.
struct Writer<'a> {
    guided: &'a Guided,
    space: Space,
    states: FxHashSet<String>,
    /// Each with the number of tests in it.
    texts: FxHashMap<Behavior, (String, usize)>,
    definitions: Vec<String>,
}

impl Writer<'_> {
    fn choice(&mut self, behavior: Behavior) -> (String, usize) {
        if let Some(state) = behavior.value() {
            return (word(&self.guided.state(self.space, state).text), 0);
        } else if let Some(known) = self.texts.get(&behavior) {
            return known.clone();
        }
        let Node { track, next } = behavior.node(&self.guided.automaton.nodes);
        let [(otherwise, later_tests), (chosen, inner_tests)] = next.map(|next| self.choice(next));
        let chosen = if inner_tests > 0 { format!("({chosen})") } else { chosen };
        let text = format!("if {} then {chosen} else {otherwise}", word(self.guided.track_name(track)));
        let mut written = (text, 1 + inner_tests + later_tests);
        if written.1 > MAX_TESTS_IN_LINE {
            let name = free_name(&format!("ω{}_", self.definitions.len() + 1), |name| self.states.contains(name));
            let name = name.strip_suffix('_').filter(|short| !self.states.contains(*short)).unwrap_or(&name);
            self.definitions.push(format!("let {name} = {}", written.0));
            written = (name.into(), 0);
        }
        self.texts.insert(behavior, written.clone());
        written
    }
}

fn section(guided: &Guided, space: Space) -> Vec<String> {
    let automaton = &guided.automaton;
    let states = || (0..automaton.counts[space] as u32).map(|state| guided.state(space, state).text);
    let mut lines = vec![format!("states {}", list(states()))];
    if space == 0 && !automaton.is_empty() {
        let accepting = states().zip(&automaton.accepting).filter(|(_, accepts)| **accepts);
        lines.push(format!("accept {}", list(accepting.map(|(name, _)| name))));
    }
    let mut writer =
        Writer { guided, space, states: states().collect(), texts: Default::default(), definitions: Vec::new() };
    let child = |side: usize, state: u32| word(&guided.state(automaton.guide.children[space][side], state).text);
    let mut transitions = Vec::new();
    for (left, row) in (0..).zip(&automaton.rows[space]) {
        let explicit = row.explicit.iter().map(|&(right, behavior)| (child(1, right), behavior));
        for (right, behavior) in explicit.chain([("*".into(), row.default)]) {
            transitions.push(format!("{}, {right} -> {}", child(0, left), writer.choice(behavior).0));
        }
    }
    [lines, writer.definitions, transitions].concat()
}

pub fn write(guided: &Guided) -> String {
    let guide = &guided.automaton.guide;
    let has_guide = **guide != Guide::plain();
    let mut lines = Vec::new();
    lines.extend(has_guide.then(|| format!("guide {guide}").replace("), ", "),\n  ")));
    lines.extend((guided.padding == Padding::Zeros).then(|| "semantics natural".into()));
    lines.extend((guided.padding == Padding::Trailing).then(|| "semantics strings".into()));
    lines.extend((!guided.labels.is_empty()).then(|| format!("labels {}", list(guided.labels.names()))));
    for track in &guided.tracks[label_tracks(&guided.labels).len()..] {
        let order = [Order::Boolean, Order::Node, Order::Set].iter().position(|&order| order == track.order);
        let spaces = || track.region.spaces().map(|space| &guide.names[space]);
        let is_confined = track.order == Order::Node && spaces().count() < guide.names.len();
        let region = if is_confined { format!("[{}] ", list(spaces())) } else { String::new() };
        lines.push(format!("var{} {region}{}", order.unwrap_or(2), word(&track.name)));
    }
    for space in guide.spaces() {
        lines.extend(has_guide.then(|| format!("\nspace {}", word(&guide.names[space]))));
        lines.extend(section(guided, space).into_iter().map(|line| if has_guide { format!("  {line}") } else { line }));
    }
    lines.join("\n")
}
