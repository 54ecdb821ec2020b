//! JFLAP's finite automata (`.jff`). A word is a row of leaves.

use super::trees::plain_label;
use super::word_moves::WordMoves;
use super::xml::bundle::Sources;
use super::xml::document;
use crate::automaton::{Bunfa, HState, Names};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Span};
use crate::base::fresh_name;
use crate::base::interner::Interner;
use crate::base::notes::Notes;
use crate::forest::Alphabet;
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

const FINITE_AUTOMATON: &str = "fa";
/// JFLAP's other types, each with what it holds.
const OTHER_TYPES: [(&str, &str); 11] = [
    ("pda", "a pushdown automaton"),
    ("turing", "a Turing machine"),
    ("turingbb", "a Turing machine"),
    ("mealy", "a Mealy machine"),
    ("moore", "a Moore machine"),
    ("grammar", "a grammar"),
    ("re", "a regular expression"),
    ("lsystem", "an L-system"),
    ("regular pumping lemma", "a pumping lemma game"),
    ("context-free pumping lemma", "a pumping lemma game"),
    ("editor_panel", "a drawing in the format of JFLAP 8"),
];

/// JFLAP 8 gives the type as an attribute, and earlier releases as an element.
fn type_of(text: &str) -> Option<&str> {
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) if tag.name().as_ref() == "structure" => break,
            Event::Start(_) | Event::Empty(_) | Event::Eof => return None,
            _ => {}
        }
    }
    let (head, body) = text.split_at_checked(reader.buffer_position() as usize)?;
    match head.rsplit_once("<structure type=") {
        Some((_, value)) => value.split(['"', '\'']).nth(1),
        None => Some(body.split_once("<type>")?.1.split_once('<')?.0.trim()),
    }
}

pub fn looks_like_jflap(text: &str) -> bool {
    type_of(text).is_some_and(|kind| {
        kind == FINITE_AUTOMATON || OTHER_TYPES.iter().any(|&(other, _)| other == kind) || text.contains("with JFLAP")
    })
}

/// A `<state>` or a `<transition>`.
struct Record {
    is_state: bool,
    tag: Span,
    /// Its attributes, and the text of each child, by name.
    fields: FxHashMap<String, String>,
}

impl Record {
    fn new(tag: &BytesStart, span: Span) -> Record {
        let attributes = tag.attributes().flatten();
        let fields = attributes.map(|attribute| (attribute.key.as_ref().into(), unescaped(&attribute.value)));
        Record { is_state: tag.name().as_ref() == "state", tag: span, fields: fields.collect() }
    }

    fn field(&self, name: &str) -> Result<&str> {
        let noun = if self.is_state { "state" } else { "transition" };
        let missing = || Error::at(self.tag.clone(), format!("This {noun} has no `{name}`."));
        self.fields.get(name).map(|value| value.trim()).ok_or_else(missing)
    }
}

fn unescaped(text: &str) -> String {
    unescape(text).unwrap_or(text.into()).into_owned()
}

/// The text must be well-formed.
fn records(text: &str) -> Vec<Record> {
    let mut reader = Reader::from_str(text);
    let mut records = Vec::new();
    let mut record = None::<Record>;
    let mut content = String::new();
    let is_record = |name: &str| name == "state" || name == "transition";
    reader.config_mut().expand_empty_elements = true;
    loop {
        let start = reader.buffer_position() as usize;
        let Ok(event) = reader.read_event() else { return records };
        let span = start..reader.buffer_position() as usize;
        match (event, &mut record) {
            (Event::Eof, _) => return records,
            (Event::Start(tag), None) if is_record(tag.name().as_ref()) => record = Some(Record::new(&tag, span)),
            (Event::Start(_), _) => content.clear(),
            (Event::End(tag), _) if is_record(tag.name().as_ref()) => records.extend(record.take()),
            (Event::End(tag), Some(record)) => {
                record.fields.insert(tag.name().as_ref().into(), std::mem::take(&mut content));
            }
            (Event::Text(_) | Event::GeneralRef(_), _) => content += &unescaped(text.get(span).unwrap_or("")),
            (Event::CData(data), _) => content += &data,
            _ => {}
        }
    }
}

pub fn read(text: &str, budget: &Budget, notes: &mut Notes) -> Result<Bunfa> {
    let kind = type_of(text).unwrap_or_default();
    if kind != FINITE_AUTOMATON {
        let what = OTHER_TYPES.iter().find(|&&(other, _)| other == kind).map_or("something", |&(_, what)| what);
        return Err(Error::new(format!(
            "This JFLAP file holds {what} (type `{kind}`). Only the finite automata of JFLAP 7 and earlier are read."
        )));
    }
    // A pasted file often has a blank line before its declaration.
    let markup = text.trim_start();
    let blanks = text.len() - markup.len();
    document::read(markup, Sources::default(), &mut Notes::default()).map_err(|error| error.shifted(blanks))?;
    let (states, transitions): (Vec<Record>, Vec<Record>) =
        records(text).into_iter().partition(|record| record.is_state);
    let mut automaton = Reading::of_states(&states)?;
    for transition in &transitions {
        automaton.add_transition(transition, notes)?;
    }
    automaton.finish(budget)
}

struct Reading<'a> {
    by_id: FxHashMap<&'a str, HState>,
    names: Interner<String>,
    alphabet: Alphabet,
    moves: WordMoves,
}

impl<'a> Reading<'a> {
    fn of_states(states: &'a [Record]) -> Result<Reading<'a>> {
        let mut reading = Reading {
            by_id: FxHashMap::default(),
            names: Interner::default(),
            alphabet: Alphabet::default(),
            moves: WordMoves::new(states.len()),
        };
        for (state, record) in HState::first(states.len()).zip(states) {
            let id = record.field("id")?;
            if reading.by_id.insert(id, state).is_some() {
                return Err(Error::at(record.tag.clone(), format!("An earlier state has the id {id} too.")));
            }
            let name = record.field("name").ok().filter(|name| !name.is_empty());
            reading.add_name(&plain_label(name.unwrap_or(&format!("q{id}"))));
            reading.moves.initial.extend(record.fields.contains_key("initial").then_some(state));
            reading.moves.accepting.extend(record.fields.contains_key("final").then_some(state));
        }
        if reading.moves.initial.is_empty() {
            return Err(Error::new("This JFLAP automaton has no initial state."));
        }
        Ok(reading)
    }

    /// Names the next state. If the name is taken, it gets the state's number too.
    fn add_name(&mut self, wanted: &str) {
        let is_taken = |name: &str| self.names.find(name).is_some();
        let name = if is_taken(wanted) {
            fresh_name(&format!("{wanted}_"), self.names.len(), is_taken)
        } else {
            wanted.into()
        };
        self.names.intern(&name);
    }

    fn state(&self, transition: &Record, end: &str) -> Result<HState> {
        let id = transition.field(end)?;
        let unknown = || Error::at(transition.tag.clone(), format!("No state has the id {id}."));
        self.by_id.get(id).copied().ok_or_else(unknown)
    }

    fn add_transition(&mut self, transition: &Record, notes: &mut Notes) -> Result<()> {
        let mut from = self.state(transition, "from")?;
        let to = self.state(transition, "to")?;
        // A blank is a letter, but a line break is the file's layout.
        let read = transition
            .fields
            .get("read")
            .map_or("", |read| if read.contains(['\n', '\r']) { read.trim() } else { read });
        let read = plain_label(read);
        let letters: Vec<char> = read.chars().collect();
        match letters[..] {
            [] => self.moves.add(from, None, to),
            ['λ' | 'ε' | 'ϵ' | 'Λ'] => {
                notes.add(format!(
                    "A transition on {read} was taken to read nothing, though to JFLAP that is a letter."
                ));
                self.moves.add(from, None, to);
            }
            ['[', first, '-', last, ']'] if first.is_ascii_graphic() && last.is_ascii_graphic() => {
                (first..=last).for_each(|letter| self.add_move(from, letter, to));
            }
            [ref before @ .., last] => {
                if before.contains(&',') {
                    notes.add(format!(
                        "As in JFLAP, the transition on `{read}` reads that whole text, commas and all. For a choice, draw a transition for each letter."
                    ));
                }
                if letters.iter().any(|letter| letter.is_whitespace()) {
                    notes.add(format!("As in JFLAP, the transition on “{read}” reads its blank as a letter."));
                }
                for &letter in before {
                    let next = self.moves.add_state();
                    self.add_name("within");
                    self.add_move(from, letter, next);
                    from = next;
                }
                self.add_move(from, last, to);
            }
        }
        Ok(())
    }

    fn add_move(&mut self, from: HState, letter: char, to: HState) {
        self.moves.add(from, Some(self.alphabet.add(&letter.to_string())), to);
    }

    fn finish(mut self, budget: &Budget) -> Result<Bunfa> {
        // The last state is the one that a leaf's empty row of children is in.
        self.add_name("childless");
        let mut automaton = self.moves.finish(self.alphabet, budget)?;
        automaton.names.horizontal = Names::listed(self.names.into_vec());
        Ok(automaton)
    }
}
