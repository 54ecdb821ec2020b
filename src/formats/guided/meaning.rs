//! From the lines of a `guided` statement to its automaton.

use super::behavior::Scope;
use super::syntax::{Draft, Section, Transition};
use crate::automaton::Names;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::interner::Interner;
use crate::base::notes::Notes;
use crate::base::rich::Rich;
use crate::base::scanner::Word;
use crate::base::{did_you_mean, free_name};
use crate::forest::Alphabet;
use crate::guided::bdd::{Bdd, Images, MAX_TRACKS};
use crate::guided::rearrange::Sorter;
use crate::guided::{Behavior, Gta, Guide, Padding, Space, Track};
use crate::logic::Guided;
use crate::logic::formula::Declared;
use crate::logic::guided::StateNames;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Where a missing transition leads, in every space.
const SINK: u32 = (1 << 30) - 1;

fn position<'a>(word: &Word, known: impl Iterator<Item = &'a str> + Clone, lack: &str) -> Result<usize> {
    known.clone().position(|name| name == word.text).ok_or_else(|| {
        Error::at(word.span.clone(), format!("{} is {lack}.{}", word.text, did_you_mean(&word.text, known)))
    })
}

fn space(word: &Word, guide: &Guide) -> Result<Space> {
    position(word, guide.names.iter().map(String::as_str), "no state space of the guide")
}

/// What the text says of one space.
#[derive(Default)]
struct Table {
    name: String,
    states: Interner<String>,
    initial: u32,
    definitions: FxHashMap<String, Behavior>,
    transitions: FxHashMap<[Option<u32>; 2], Behavior>,
}

impl Table {
    fn state(&self, word: &Word) -> Result<u32> {
        self.states.find(&*word.text).ok_or_else(|| {
            let hint = did_you_mean(&word.text, self.states.iter().map(String::as_str));
            let known = Rich::list(self.states.iter().map(String::as_str));
            Error::at(word.span.clone(), format!("{} is not among the states{}: {known}.{hint}", word.text, self.name))
        })
    }

    /// The explicit entry, or else the default of the left state, of the right one, or of all.
    fn behavior(&self, [left, right]: [u32; 2]) -> Behavior {
        let keys = [[Some(left), Some(right)], [Some(left), None], [None, Some(right)], [None, None]];
        let written = keys.iter().find_map(|key| self.transitions.get(key)).filter(|_| left != SINK && right != SINK);
        written.copied().unwrap_or(Behavior::leaf(SINK))
    }
}

struct Targets<'a> {
    guided: &'a Guided,
    table: &'a Table,
}

impl Scope for Targets<'_> {
    fn track(&self, word: &Word) -> Result<Track> {
        let names = self.guided.tracks.iter().map(|track| track.name.as_str());
        Ok(position(word, names, "not declared, as in `var2 X`")? as Track)
    }

    fn target(&mut self, word: &Word) -> Result<Behavior> {
        let defined = self.table.definitions.get(&*word.text).copied();
        defined.map_or_else(|| self.table.state(word).map(Behavior::leaf), Ok)
    }
}

/// With its tracks, but no transitions yet.
fn declared(draft: &Draft, guide: &Rc<Guide>) -> Result<Guided> {
    let labels = Alphabet::of_words(&draft.labels);
    let padding = draft.padding.unwrap_or(Padding::None);
    let mut guided = Guided::new(Gta::constant(guide, false), &labels, [].into_iter(), padding);
    for variable in &draft.variables {
        let Word { text, span, .. } = &variable.name;
        if guided.track(text).is_some() {
            return Err(Error::at(span.clone(), format!("{text} is declared already.")));
        } else if guided.tracks.len() == MAX_TRACKS {
            return Err(
                Error::limit(format!("There are more tracks than the limit of {MAX_TRACKS}.")).or_at(span.clone())
            );
        }
        let region = match variable.spaces.is_empty() {
            true => guide.everywhere(),
            false => variable.spaces.iter().map(|word| space(word, guide)).collect::<Result<_>>()?,
        };
        guided.tracks.push(Declared { name: text.to_string(), order: variable.order, region });
    }
    Ok(guided)
}

fn space_of(section: &Section, guide: &Guide) -> Result<Space> {
    match &section.space {
        Some(word) if guide.names.len() > 1 || guide.names[0] == word.text => space(word, guide),
        Some(word) => {
            Err(Error::at(word.span.clone(), "State spaces need a guide, as in `guide top -> (west, east), …`."))
        }
        None if guide.names.len() == 1 => Ok(0),
        None => {
            Err(Error::new(format!("Put `space {}` before the states and transitions of that space.", guide.names[0])))
        }
    }
}

fn tables(sections: &[(Space, &Section)], guide: &Guide) -> Result<Vec<Table>> {
    let place = |name: &String| if guide.names.len() > 1 { format!(" of {name}") } else { String::new() };
    let mut tables: Vec<Table> =
        guide.names.iter().map(|name| Table { name: place(name), ..Table::default() }).collect();
    for &(space, section) in sections {
        section.states.iter().for_each(|word| _ = tables[space].states.intern(&*word.text));
    }
    if let Some(table) = tables.iter().find(|table| table.states.is_empty()) {
        let advice = "List them, as in `states p, q`. The first is that of the empty tree.";
        return Err(Error::new(format!("The states{} are missing. {advice}", table.name)));
    }
    Ok(tables)
}

fn fill(tables: &mut [Table], (space, section): (Space, &Section), guided: &Guided, sorter: &mut Sorter) -> Result<()> {
    if let Some(word) = &section.initial {
        tables[space].initial = tables[space].state(word)?;
    }
    for (name, choice) in &section.definitions {
        let table = &mut tables[space];
        let behavior = choice.behavior(&mut Targets { guided, table }, sorter)?;
        if table.state(name).is_ok() || table.definitions.insert(name.text.to_string(), behavior).is_some() {
            return Err(Error::at(name.span.clone(), format!("The name {} is taken.", name.text)));
        }
    }
    for Transition { below, target, span } in &section.transitions {
        let children = guided.automaton.guide.children[space];
        let state = |side: usize| below[side].as_ref().map(|word| tables[children[side]].state(word)).transpose();
        let key = [state(0)?, state(1)?];
        let behavior = target.behavior(&mut Targets { guided, table: &tables[space] }, sorter)?;
        if tables[space].transitions.insert(key, behavior).is_some_and(|earlier| earlier != behavior) {
            let message = "These states have a transition already. To go by the letter, write `if X then p else q`.";
            return Err(Error::at(span.clone(), message));
        }
    }
    Ok(())
}

fn accepting(sections: &[(Space, &Section)], root: &Table) -> Result<Vec<u32>> {
    let words = sections.iter().flat_map(|&(space, section)| section.accepting.iter().map(move |word| (space, word)));
    let state = |(space, word): (Space, &Word)| match space {
        0 => root.state(word),
        _ => Err(Error::at(word.span.clone(), format!("Only states{} accept, since the root lies there.", root.name))),
    };
    words.map(state).collect()
}

/// Says which states are left out, and where the sink has come in.
fn names(table: &Table, reached: &Interner<u32>, notes: &mut Notes) -> Vec<String> {
    let sink = free_name(Names::SINK, |name| table.states.find(name).is_some());
    let unreached = (0..).zip(table.states.iter()).filter(|(state, _)| reached.find(state).is_none());
    let unreached = Rich::list(unreached.map(|(_, name)| name.as_str()));
    if !unreached.0.is_empty() {
        notes.add(format!("No tree reaches these states{}, so they are left out: {unreached}.", table.name));
    }
    if reached.find(&SINK).is_some() {
        notes.add(format!("A missing transition leads to the state {}, which rejects.", Names::SINK));
    }
    reached.iter().map(|&state| table.states.get(state as usize).unwrap_or(&sink).clone()).collect()
}

pub fn read(text: &str, budget: &mut Budget, notes: &mut Notes) -> Result<Guided> {
    let draft = Draft::read(text)?;
    let guide = Rc::new(draft.guide.clone().unwrap_or_else(Guide::plain));
    if draft.padding == Some(Padding::Trailing) && guide.children != Guide::of_strings().children {
        return Err(Error::new(format!("Strings need the line `guide {}`.", Guide::of_strings())));
    }
    let mut guided = declared(&draft, &guide)?;
    let sections = draft.sections.iter().map(|section| Ok((space_of(section, &guide)?, section)));
    let sections: Vec<(Space, &Section)> = sections.collect::<Result<_>>()?;
    let mut tables = tables(&sections, &guide)?;
    let mut sorter = Sorter::new(budget);
    sections.iter().try_for_each(|&section| fill(&mut tables, section, &guided, &mut sorter))?;
    sorter.check(budget)?;
    let accepting = accepting(&sections, &tables[0])?;

    let mut reached: Vec<Interner<u32>> = tables.iter().map(|table| Interner::starting_with(table.initial)).collect();
    let mut images = vec![Images::default(); tables.len()];
    let behavior = |bdd: &mut Bdd, reached: &mut [Interner<u32>], space: Space, pair: [u32; 2]| {
        let pair = [0, 1].map(|side| reached[guide.children[space][side]][pair[side] as usize]);
        images[space].copy(tables[space].behavior(pair), &sorter.bdd, bdd, &mut |state| reached[space].intern(&state))
    };
    guided.automaton = Gta::from_pairs(&guide, &mut reached, behavior, budget)?;
    guided.automaton.accepting = reached[0].iter().map(|state| accepting.contains(state)).collect();
    guided.names =
        StateNames::Listed(tables.iter().zip(&reached).map(|(table, reached)| names(table, reached, notes)).collect());
    let Some(narrowed) = guided.narrowing(budget)? else { return Ok(guided) };
    notes.add("As written it accepts trees in which a node variable marks no node, or several. States are added that count the marks.");
    Ok(Guided { names: inherited_names(&narrowed.automaton, &guided, budget)?, ..narrowed })
}

/// Each state is called as one of `written` that shares a tree with it.
fn inherited_names(narrowed: &Gta, written: &Guided, budget: &mut Budget) -> Result<StateNames> {
    let sinks = narrowed.sinks(false);
    let of_space = |(space, pairs): (Space, Vec<[u32; 2]>)| {
        let mut names = vec![String::new(); narrowed.counts[space]];
        for [state, source] in pairs {
            if names[state as usize].is_empty() {
                let wanted =
                    if sinks[space] == Some(state) { Names::SINK.into() } else { written.state(space, source).text };
                names[state as usize] = free_name(&wanted, |name| names.iter().any(|taken| taken == name));
            }
        }
        names
    };
    Ok(StateNames::Listed(narrowed.pairs(&written.automaton, budget)?.into_iter().enumerate().map(of_space).collect()))
}
