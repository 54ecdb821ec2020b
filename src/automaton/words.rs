//! Automata on words, which are the horizontal languages of hedge automata; and their regular expressions.

use super::minimize::first_members;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::interner::Interner;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Writing an automaton as a pattern can take exponential room.
const MAX_PATTERN_BYTES: usize = 1 << 18;

/// A nondeterministic automaton with outputs, which starts at its first place.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Words {
    /// For each place, the letters that leave it and where to, in order.
    pub moves: Vec<Vec<(u32, u32)>>,
    /// What a word gives if it ends at each place.
    pub outputs: Vec<Option<u32>>,
}

impl Words {
    /// The places that one of `letters` leads to from one of `places`, in order.
    pub fn step(&self, places: &[u32], letters: &[u32], next: &mut Vec<u32>) {
        next.clear();
        for moves in places.iter().map(|&place| &self.moves[place as usize]) {
            for &letter in letters {
                let from = moves.partition_point(|&(read, _)| read < letter);
                next.extend(moves[from..].iter().take_while(|&&(read, _)| read == letter).map(|&(_, to)| to));
            }
        }
        next.sort_unstable();
        next.dedup();
    }

    pub fn bytes(&self) -> u64 {
        self.moves.iter().map(|moves| 32 + 8 * moves.len() as u64).sum()
    }

    /// The same words, each giving `output`.
    pub fn giving(mut self, output: u32) -> Words {
        self.outputs.iter_mut().flatten().for_each(|given| *given = output);
        self
    }

    /// Without the places that are on no way to an output, and with those merged that behave alike.
    ///
    /// A deterministic automaton comes out minimal.
    pub fn reduced(&self, budget: &Budget) -> Result<Words> {
        let distances = self.distances();
        let (mut found, mut live) = (Interner::starting_with(0), Words::default());
        while let Some(&place) = found.get(live.moves.len()) {
            let moves = self.moves[place as usize].iter().filter(|&&(_, to)| distances[to as usize] != u32::MAX);
            live.moves.push(moves.map(|&(letter, to)| (letter, found.intern(&to))).collect());
            live.outputs.push(self.outputs[place as usize]);
        }
        // Places that behave alike are equally far from an output. Starting from that, a long chain takes no round a place.
        live.merged(found.iter().map(|&place| distances[place as usize]).collect(), budget)
    }

    /// The fewest letters from each place to an output; `u32::MAX` if there is no way.
    fn distances(&self) -> Vec<u32> {
        let mut sources = vec![Vec::new(); self.moves.len()];
        for (from, moves) in self.moves.iter().enumerate() {
            moves.iter().for_each(|&(_, to)| sources[to as usize].push(from));
        }
        let mut distances: Vec<u32> = self.outputs.iter().map(|output| output.map_or(u32::MAX, |_| 0)).collect();
        let (mut queue, mut next): (Vec<usize>, _) =
            ((0..distances.len()).filter(|&place| distances[place] == 0).collect(), 0);
        while let Some(&place) = queue.get(next) {
            for &source in &sources[place] {
                if distances[source] == u32::MAX {
                    distances[source] = distances[place] + 1;
                    queue.push(source);
                }
            }
            next += 1;
        }
        distances
    }

    fn merged(&self, mut classes: Vec<u32>, budget: &Budget) -> Result<Words> {
        let on_classes = |place: usize, classes: &[u32]| {
            let mut moves: Vec<(u32, u32)> =
                self.moves[place].iter().map(|&(letter, to)| (letter, classes[to as usize])).collect();
            moves.sort_unstable();
            moves.dedup();
            moves
        };
        let mut steps = 0;
        loop {
            steps += classes.len() as u64;
            budget.allow_steps(steps)?;
            let mut signatures = Interner::default();
            let signature =
                |place: usize| signatures.intern(&(classes[place], self.outputs[place], on_classes(place, &classes)));
            let finer: Vec<u32> = (0..classes.len()).map(signature).collect();
            if std::mem::replace(&mut classes, finer) == classes {
                let firsts = first_members(&classes).into_iter().map(|place| place as usize);
                let (moves, outputs) = firsts.map(|place| (on_classes(place, &classes), self.outputs[place])).unzip();
                return Ok(Words { moves, outputs });
            }
        }
    }

    /// A regular expression for the words that have an output, if there are any. By eliminating the places one by one.
    pub fn pattern(&self, name: impl Fn(u32) -> String) -> Result<Option<String>> {
        let (start, end) = (self.moves.len(), self.moves.len() + 1);
        let mut arrows: BTreeMap<(usize, usize), Pattern> = [((start, 0), Pattern::default())].into();
        let add = |arrows: &mut BTreeMap<_, Pattern>, ends: (usize, usize), pattern: Pattern| {
            let joined = arrows.remove(&ends).map_or(pattern.clone(), |other| other.or(pattern));
            arrows.insert(ends, joined);
        };
        for (from, moves) in self.moves.iter().enumerate() {
            moves.iter().for_each(|&(letter, to)| add(&mut arrows, (from, to as usize), Pattern::of(name(letter))));
            self.outputs[from].iter().for_each(|_| add(&mut arrows, (from, end), Pattern::default()));
        }
        for _ in 0..start {
            let mut degrees: FxHashMap<usize, [usize; 2]> = FxHashMap::default();
            for &(from, to) in arrows.keys().filter(|(from, to)| from != to) {
                degrees.entry(from).or_default()[0] += 1;
                degrees.entry(to).or_default()[1] += 1;
            }
            let inner = degrees.into_iter().filter(|&(place, _)| place < start);
            let Some((place, _)) = inner.min_by_key(|&(place, [out, into])| (out * into, start - place)) else { break };
            let around = arrows.remove(&(place, place)).map(Pattern::repeated).unwrap_or_default();
            let (into, out): (Vec<_>, Vec<_>) = arrows
                .extract_if(.., |ends, _| ends.0 == place || ends.1 == place)
                .partition(|(ends, _)| ends.1 == place);
            for ((from, _), before) in &into {
                out.iter()
                    .for_each(|((_, to), after)| add(&mut arrows, (*from, *to), before.then(&around).then(after)));
                if arrows.values().flat_map(|pattern| &pattern.cases).map(String::len).sum::<usize>()
                    > MAX_PATTERN_BYTES
                {
                    return Err(Error::limit(format!(
                        "A rule's regular expression is past the limit of {} KiB.",
                        MAX_PATTERN_BYTES >> 10
                    )));
                }
            }
        }
        Ok(arrows.remove(&(start, end)).map(|pattern| pattern.text()))
    }
}

/// The alternatives of a regular expression. By default it is the empty word.
#[derive(Clone, Default, PartialEq)]
struct Pattern {
    cases: Vec<String>,
    /// Whether the empty word is left out, unless a case has it.
    is_required: bool,
    /// Whether its one case is a letter.
    is_letter: bool,
}

impl Pattern {
    fn of(letter: String) -> Pattern {
        Pattern { cases: vec![letter], is_required: true, is_letter: true }
    }

    fn or(mut self, other: Pattern) -> Pattern {
        self.is_letter = self.is_letter && other.cases.is_empty() || other.is_letter && self.cases.is_empty();
        self.is_required &= other.is_required;
        let new: Vec<String> = other.cases.into_iter().filter(|case| !self.cases.contains(case)).collect();
        self.cases.extend(new);
        self
    }

    fn bracketed(&self) -> String {
        if self.is_letter { self.cases.concat() } else { format!("({})", self.cases.join(" | ")) }
    }

    fn repeated(self) -> Pattern {
        Pattern { cases: vec![self.bracketed() + "*"], is_required: true, is_letter: false }
    }

    fn text(&self) -> String {
        if self.is_required || self.cases.is_empty() { self.cases.join(" | ") } else { self.bracketed() + "?" }
    }

    fn then(&self, next: &Pattern) -> Pattern {
        let factor = |pattern: &Pattern| {
            if pattern.is_required && pattern.cases.len() > 1 { pattern.bracketed() } else { pattern.text() }
        };
        match (self.cases.is_empty(), next.cases.is_empty()) {
            (true, _) => next.clone(),
            (_, true) => self.clone(),
            _ if self.is_required && next.cases == [self.bracketed() + "*"] => {
                Pattern { cases: vec![self.bracketed() + "+"], is_required: true, is_letter: false }
            }
            _ => Pattern {
                cases: vec![format!("{} {}", factor(self), factor(next))],
                is_required: true,
                is_letter: false,
            },
        }
    }
}
