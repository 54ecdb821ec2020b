//! Automata run side by side. Cost: the reachable tuples of states.

use super::explore::{Reached, Step, build_budfa, build_bunfa, explore};
use super::language::shared_alphabet;
use super::stepper::{Lists, Stepper, Total};
use super::{HState, Language, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Observer;
use crate::base::rich::{Rich, rich};
use crate::forest::{Alphabet, Label};

/// Says whether a tuple accepts, from its states and from which of them accept.
type Condition<'a> = Box<dyn Fn(&[u32], &[bool]) -> bool + 'a>;

/// How the condition uses one language, which decides how much work that language needs.
#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    /// It must accept, so tuples in which it is stuck are dropped.
    Required,
    /// Its acceptance can only help.
    Helpful,
    /// Its rejection matters too, so it is determinized on the fly.
    Exact,
}

pub struct Product<'a> {
    pub alphabet: Alphabet,
    parts: Vec<(Box<dyn Stepper + 'a>, Use)>,
    is_deterministic: bool,
    condition: Condition<'a>,
    tuples: Lists,
    /// For each part, its possible next states.
    choices: Vec<Vec<u32>>,
    rows: Vec<HState>,
    trees: Vec<VState>,
}

impl<'a> Product<'a> {
    pub fn new(languages: &[(&'a Language, Use)], condition: impl Fn(&[u32], &[bool]) -> bool + 'a) -> Self {
        let alphabet = shared_alphabet(languages.iter().map(|&(language, _)| language));
        let stepper = |&(language, how): &(&'a Language, Use)| match how {
            Use::Exact => (language.deterministic_stepper(&alphabet), how),
            _ => (language.stepper(&alphabet), how),
        };
        Product {
            parts: languages.iter().map(stepper).collect(),
            is_deterministic: languages.iter().all(|&(language, how)| how == Use::Exact || language.is_deterministic()),
            alphabet,
            condition: Box::new(condition),
            tuples: Lists::default(),
            choices: vec![Vec::new(); languages.len()],
            rows: Vec::new(),
            trees: Vec::new(),
        }
    }

    /// The forests that are in each language paired with `true`, and in none paired with `false`.
    pub fn region(languages: &[(&'a Language, bool)]) -> Self {
        let wanted: Vec<bool> = languages.iter().map(|&(_, inside)| inside).collect();
        let uses: Vec<_> = languages
            .iter()
            .map(|&(language, inside)| (language, if inside { Use::Required } else { Use::Exact }))
            .collect();
        Product::new(&uses, move |_, accepts| accepts == wanted)
    }

    pub fn union(languages: &[&'a Language]) -> Self {
        let uses: Vec<_> = languages.iter().map(|&language| (language, Use::Helpful)).collect();
        Product::new(&uses, |_, accepts| accepts.contains(&true))
    }

    pub fn symmetric_difference(left: &'a Language, right: &'a Language) -> Self {
        Product::new(&[(left, Use::Exact), (right, Use::Exact)], |_, accepts| accepts[0] != accepts[1])
    }

    /// The reachable states, without a table.
    pub fn reach(&mut self, budget: &mut Budget) -> Result<Reached> {
        let alphabet = self.alphabet.clone();
        explore(self, &alphabet, Reached::default(), budget, &mut ())
    }

    /// The state of each language in one of ours.
    pub fn tuple(&self, state: impl Into<State>) -> &[u32] {
        self.tuples.get(state)
    }

    pub fn build(mut self, budget: &mut Budget) -> Result<Language> {
        Ok(self.watched(budget, &mut ())?.0)
    }

    pub fn watched(&mut self, budget: &mut Budget, observer: &mut impl Observer<Step>) -> Result<(Language, Reached)> {
        let alphabet = self.alphabet.clone();
        if self.is_deterministic {
            let (table, reached) = build_budfa(self, &alphabet, Reached::default(), budget, observer)?;
            return Ok((table.into(), reached));
        }
        let (rules, reached) = build_bunfa(self, &alphabet, budget, observer)?;
        Ok((rules.into(), reached))
    }

    /// Numbers every tuple that picks one of each part's choices.
    fn combine(&mut self, sort: Sort) {
        self.rows.clear();
        self.trees.clear();
        for (choices, (_, how)) in self.choices.iter_mut().zip(&self.parts).filter(|(choices, _)| choices.is_empty()) {
            if *how == Use::Required {
                return;
            }
            choices.push(u32::MAX);
        }
        let mut picks = vec![0; self.parts.len()];
        loop {
            let tuple: Vec<u32> = picks.iter().zip(&self.choices).map(|(&pick, choices)| choices[pick]).collect();
            let number = self.tuples.number(sort, &tuple);
            match sort {
                Sort::Horizontal => self.rows.push(HState(number)),
                Sort::Vertical => self.trees.push(VState(number)),
            }
            // One step of many nondeterministic parts can have more tuples than fit. The caller then sees `bytes`.
            let next = (0..picks.len()).find(|&part| picks[part] + 1 < self.choices[part].len());
            let Some(part) = next.filter(|_| self.rows.len() + self.trees.len() < MAX_TUPLES_A_STEP) else { return };
            picks[part] += 1;
            picks[..part].fill(0);
        }
    }
}

const MAX_TUPLES_A_STEP: usize = 1 << 22;

impl Stepper for Product<'_> {
    fn start(&mut self) -> &[HState] {
        for ((part, _), choices) in self.parts.iter_mut().zip(&mut self.choices) {
            *choices = part.start().iter().map(|row| row.0).collect();
        }
        self.combine(Sort::Horizontal);
        &self.rows
    }

    fn root(&mut self, row: HState, label: Label) -> &[VState] {
        for (((part, _), choices), &row) in self.parts.iter_mut().zip(&mut self.choices).zip(self.tuples.get(row)) {
            choices.clear();
            if row != u32::MAX {
                choices.extend(part.root(HState(row), label).iter().map(|tree| tree.0));
            }
        }
        self.combine(Sort::Vertical);
        &self.trees
    }

    fn append(&mut self, row: HState, tree: VState) -> &[HState] {
        let pairs = self.tuples.get(row).iter().zip(self.tuples.get(tree));
        for (((part, _), choices), (&row, &tree)) in self.parts.iter_mut().zip(&mut self.choices).zip(pairs) {
            choices.clear();
            if row != u32::MAX && tree != u32::MAX {
                choices.extend(part.append(HState(row), VState(tree)).iter().map(|to| to.0));
            }
        }
        self.combine(Sort::Horizontal);
        &self.rows
    }

    fn accepts(&self, row: HState) -> bool {
        let tuple = self.tuples.get(row);
        let accepts: Vec<bool> =
            self.parts.iter().zip(tuple).map(|((part, _), &row)| part.accepts_unless_sink(HState(row))).collect();
        (self.condition)(tuple, &accepts)
    }

    fn name(&self, state: State) -> Rich {
        let names = Rich::join(self.parts(state), ", ");
        if self.parts.len() == 1 { names } else { rich!("(", names, ")") }
    }

    fn parts(&self, state: State) -> Vec<Rich> {
        let parts = self.parts.iter().zip(self.tuples.get(state));
        parts.map(|((part, _), &number)| part.name_or_sink(state.sort.state(number))).collect()
    }

    fn bytes(&self) -> u64 {
        if self.rows.capacity().max(self.trees.capacity()) >= MAX_TUPLES_A_STEP {
            return u64::MAX / 2;
        }
        self.parts.iter().fold(self.tuples.bytes(), |sum, (part, _)| sum + part.bytes())
    }
}
