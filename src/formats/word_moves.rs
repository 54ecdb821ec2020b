//! An automaton on words as other tools keep it, with moves that read nothing.

use crate::automaton::bunfa::Rules;
use crate::automaton::regex::word_automaton;
use crate::automaton::{Bunfa, HState, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::forest::{Alphabet, Label};
use rustc_hash::FxHashSet;

pub struct WordMoves {
    pub initial: Vec<HState>,
    pub accepting: Vec<HState>,
    reading: Vec<(HState, Label, HState)>,
    /// By state, where its ε-moves go.
    silent: Vec<Vec<HState>>,
}

impl WordMoves {
    pub fn new(states: usize) -> WordMoves {
        WordMoves { initial: Vec::new(), accepting: Vec::new(), reading: Vec::new(), silent: vec![Vec::new(); states] }
    }

    pub fn add_state(&mut self) -> HState {
        self.silent.push(Vec::new());
        HState(self.silent.len() as u32 - 1)
    }

    pub fn add(&mut self, from: HState, letter: Option<Label>, to: HState) {
        match letter {
            Some(letter) => self.reading.push((from, letter, to)),
            None => self.silent[from.index()].push(to),
        }
    }

    /// `states`, and all that ε-moves reach from them.
    fn closure(&self, states: &[HState]) -> Vec<HState> {
        let mut reached = states.to_vec();
        let mut seen = FxHashSet::default();
        let mut done = 0;
        while let Some(state) = reached.get(done) {
            reached.extend(self.silent[state.index()].iter().filter(|&&next| seen.insert(next)));
            done += 1;
        }
        reached
    }

    /// The automaton that reads each word as a row of leaves. A move goes on to wherever ε-moves would take it.
    pub fn finish(self, alphabet: Alphabet, budget: &Budget) -> Result<Bunfa> {
        let mut rules = Rules::default();
        rules.initial = self.closure(&self.initial);
        for &(from, letter, to) in &self.reading {
            self.closure(&[to]).into_iter().for_each(|to| rules.gamma(from, VState(letter.0), to));
            budget.allow_memory(rules.bytes(), "The automaton")?;
        }
        rules.accepting = self.accepting;
        // Words have no empty forest to confuse the letter 0 with.
        let has_zero = alphabet.find("0").is_some();
        Ok(word_automaton(rules, self.silent.len(), alphabet.with_bare_zero(has_zero)))
    }
}
