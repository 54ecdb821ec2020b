//! A word automaton on a string whose bits the reader sets.

use super::tables::{described, into_space};
use crate::base::error::Result;
use crate::base::rich::{Rich, rich};
use crate::draw::strings::{self, bit_key, state_key};
use crate::draw::{Key, Scene};
use crate::formats::guided::marks;
use crate::guided::{Track, Tree};
use crate::logic::{Guided, Order};
use crate::story::frame::{Column, Effect, Frame, Outcome, Picture};
use crate::story::ledger::noted;
use crate::story::{Story, Viewing};

/// Each click carries a whole string, so one with more bits is changed as text.
const MAX_CLICKABLE_BITS: usize = 600;

pub struct Reading {
    name: String,
    guided: Guided,
    letters: Vec<Vec<Track>>,
    states: Vec<u32>,
    tracks: Scene,
    /// Unless it is too large.
    automaton: Option<Scene>,
    clicks: Vec<(Key, Effect)>,
}

/// The string after a click on one bit.
fn clicked(letters: &[Vec<Track>], position: usize, track: Track, order: Order) -> Tree {
    // A Boolean is read at the first position, and a position variable moves.
    let position = if order == Order::Boolean { 0 } else { position };
    let mut letters = letters.to_vec();
    letters.resize(letters.len().max(position + 1), Vec::new());
    let was_set = letters[position].contains(&track);
    let cleared = letters.iter_mut().enumerate().filter(|&(at, _)| at == position || order == Order::Node);
    cleared.for_each(|(_, ones)| ones.retain(|&one| one != track));
    letters[position].extend((!was_set).then_some(track));
    letters[position].sort_unstable();
    // Zeros at the end are dropped, but not the position that was clicked, so that the reader can leave a gap.
    letters.truncate(letters.iter().rposition(|ones| !ones.is_empty()).map_or(0, |last| last + 1).max(position + 1));
    Tree::of_letters(letters)
}

impl Reading {
    pub fn new(name: &str, guided: Guided, tree: &Tree) -> Result<Reading> {
        let letters = tree.string();
        let mut clicks = Vec::new();
        if letters.len() * guided.tracks.len() <= MAX_CLICKABLE_BITS {
            for position in 0..=letters.len() {
                for (track, variable) in guided.tracks.iter().enumerate() {
                    let string = clicked(&letters, position, track as Track, variable.order);
                    clicks.push((bit_key(position, track), Effect::Mark(marks::write(&string, &guided))));
                }
            }
        }
        Ok(Reading {
            name: name.into(),
            states: strings::states(&guided, &letters),
            tracks: strings::tracks(&guided, &letters, !clicks.is_empty())?,
            automaton: strings::automaton(&guided).ok(),
            guided,
            letters,
            clicks,
        })
    }

    fn outcome(&self) -> Outcome {
        let last = self.states[self.letters.len()];
        let is_accepted = self.guided.automaton.accepting[last as usize];
        let values = self.guided.values(&Tree::of_letters(self.letters.clone()));
        let values = Rich::list(values.into_iter().map(|(name, value)| format!("{name} = {value}")));
        let values = if values.0.is_empty() { String::new() } else { format!(" The tracks say {values}.") };
        let verdict = if is_accepted { ", which accepts." } else { ", which does not accept." };
        Outcome {
            is_accepted: Some(is_accepted),
            reason: rich!("The run ends in ", self.guided.state(0, last), verdict, values),
        }
    }

    fn sentence(&self, position: usize) -> Rich {
        let (guided, from) = (&self.guided, self.states[position]);
        let ones = Rich::set(self.letters[position].iter().map(|&track| guided.track_piece(track)));
        let behavior = guided.automaton.behavior(0, [from, 0]);
        let choice = match behavior.value() {
            Some(_) => " leads on every letter to ".into(),
            None => rich!(" gives ", described(guided, 0, behavior), ", so the run goes to "),
        };
        let to = guided.state(0, self.states[position + 1]);
        rich!(format!("Position {position} is marked "), ones, ". The state ", guided.state(0, from), choice, to, ".")
    }
}

/// The first step is the whole run, so that a click shows its effect at once.
impl Story for Reading {
    fn len(&self) -> usize {
        self.letters.len() + 1
    }

    fn frame(&self, step: usize, _: &Viewing) -> Result<Frame> {
        let position = step.checked_sub(1);
        let mut scene = self.tracks.clone();
        let waiting: Vec<Key> = (step + 1..self.len()).filter(|_| step > 0).map(state_key).collect();
        scene.items.retain(|item| !waiting.contains(&item.key));
        let bits =
            position.into_iter().flat_map(|at| self.letters[at].iter().map(move |&track| bit_key(at, track as usize)));
        let lit: Vec<Key> = bits.chain(position.map(|_| state_key(step))).collect();
        let picture = Picture {
            bounds: Some(self.tracks.bounds()),
            clicks: self.clicks.clone(),
            ..Picture::with_active(scene, &lit)
        };
        let transition = position.map(|at| (self.states[at], self.states[step]));
        let automaton = match &self.automaton {
            Some(scene) => {
                let keys = transition.map(|(from, to)| [Key::Edge(from, to), Key::Node(to)]);
                noted(
                    Picture::with_active(scene.clone(), keys.as_slice().as_flattened()).into(),
                    "a missing arrow rejects",
                )
            }
            None => into_space(&self.name, &self.guided, 0, transition.map(|(from, _)| (from, None)).as_slice()),
        };
        let sentence = match position {
            Some(position) => self.sentence(position),
            None => {
                "Each row is a variable, with 1 at its positions. Step forward to read the string from left to right."
                    .into()
            }
        };
        Ok(Frame {
            outcome: Some(self.outcome()),
            columns: vec![
                Column::of(0.5, noted(picture.into(), "click a bit, or + to add a position")),
                Column::of(0.5, automaton),
            ],
            ..Frame::of(sentence, [])
        })
    }
}
