//! Hedge automata and deterministic stepwise automata (Delignat-Lavaud, section 2.7), to and from BUDFAs.
//!
//! Both give each label word automata that read the children's states, so one type serves for both.

use super::bottom_up::{Below, BottomUp};
use super::bunfa::Rules;
use super::words::Words;
use super::{Budfa, Bunfa, BySort, HState, Model, Names, Sort, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::forest::{Alphabet, Label};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flavor {
    Hedge,
    Stepwise,
    /// A hedge automaton whose states are the elements of a DTD.
    Schema,
}

#[derive(Clone, Debug)]
pub struct Hedge {
    pub flavor: Flavor,
    pub alphabet: Alphabet,
    pub states: Vec<String>,
    /// For each label.
    pub rules: Vec<Vec<Rule>>,
    /// The rows of roots that are accepted.
    pub roots: Rule,
    /// What its verdicts do not cover, in sentences.
    pub caveat: String,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// Reads the children's states, and gives the node's.
    pub words: Words,
    /// Its regular expression, if it has one.
    pub pattern: String,
    /// The names of its places, if they have any.
    pub places: Vec<String>,
}

impl Rule {
    pub fn bytes(&self) -> u64 {
        let names: u64 = self.places.iter().map(|name| 32 + name.len() as u64).sum();
        size_of::<Rule>() as u64 + self.words.bytes() + self.pattern.len() as u64 + names
    }

    /// The places after as many of the children as can be read, and how many those are.
    pub fn read(&self, below: Below) -> (Vec<u32>, usize) {
        let (mut places, mut next) = (vec![0], Vec::new());
        for (position, states) in below.iter().enumerate() {
            self.words.step(&places, states, &mut next);
            if next.is_empty() {
                return (places, position);
            }
            std::mem::swap(&mut places, &mut next);
        }
        (places, below.len())
    }

    pub fn outputs(&self, below: Below) -> impl Iterator<Item = u32> {
        let (places, read) = self.read(below);
        let is_whole = read == below.len();
        places.into_iter().filter(move |_| is_whole).filter_map(|place| self.words.outputs[place as usize])
    }
}

impl BottomUp for Hedge {
    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn state_names(&self) -> &[String] {
        &self.states
    }

    fn states(&self, label: Label, below: Below) -> Vec<u32> {
        let mut states: Vec<u32> = self.rules[label.index()].iter().flat_map(|rule| rule.outputs(below)).collect();
        states.sort_unstable();
        states.dedup();
        states
    }

    fn accepts_roots(&self, roots: Below) -> bool {
        self.roots.outputs(roots).next().is_some()
    }

    fn rules_in_use(&self, label: Label, below: Below) -> Vec<Rich> {
        let written = |rule: &Rule| {
            let state = self.state(rule.outputs(below).next()?);
            let shown: String = rule.pattern.chars().take(70).collect();
            let inside = match rule.places.get(rule.read(below).0[0] as usize) {
                Some(place) => rich!("… ", Piece::new(Role::Horizontal, place)),
                None => rich!(shown.as_str(), if shown.len() < rule.pattern.len() { "…" } else { "" }),
            };
            Some(rich!(self.alphabet.piece(label), "(", inside, ") → ", state))
        };
        self.rules[label.index()].iter().filter_map(written).collect()
    }

    fn objection(&self, label: Option<Label>, below: Below) -> Rich {
        let rules = label.map_or(std::slice::from_ref(&self.roots), |label| &self.rules[label.index()]);
        let attempts: Vec<(&Rule, (Vec<u32>, usize))> = rules.iter().map(|rule| (rule, rule.read(below))).collect();
        let Some(furthest) = attempts.iter().map(|(_, (_, read))| *read).max() else {
            return "Its label has no rule.".into();
        };
        let (mut wanted, mut may_end) = (Vec::new(), false);
        for (rule, (places, _)) in attempts.iter().filter(|(_, (_, read))| *read == furthest) {
            wanted.extend(places.iter().flat_map(|&place| &rule.words.moves[place as usize]).map(|&(state, _)| state));
            may_end |= places.iter().any(|&place| rule.words.outputs[place as usize].is_some());
        }
        wanted.sort_unstable();
        wanted.dedup();
        let (one, many) = if label.is_some() { ("Child", "children") } else { ("Root", "roots") };
        let found = match below.get(furthest) {
            Some(states) => rich!(format!("{one} {} is ", furthest + 1), self.state_or_set(states)),
            None if furthest == 0 => format!("There are no {many}").into(),
            None => format!("The {many} end after number {furthest}").into(),
        };
        let list = Rich::list(wanted.iter().map(|&state| self.state(state)));
        match wanted.len() {
            0 => rich!(found, ", but nothing may come there."),
            count => rich!(
                found,
                ", but ",
                if count > 1 { "one of " } else { "" },
                list,
                if may_end { ", or the end," } else { "" },
                " must come there."
            ),
        }
    }
}

impl Hedge {
    /// Guesses the parent's rule at the start of each row. Delignat-Lavaud picks it by the first child's label, which is wrong.
    pub fn to_bunfa(&self, budget: &Budget) -> Result<Bunfa> {
        let (mut rules, mut names) = (Rules::default(), Interner::<String>::default());
        // Rules that read the same words share their places.
        let mut firsts = rustc_hash::FxHashMap::default();
        let of_labels = self
            .alphabet
            .labels()
            .flat_map(|label| self.rules[label.index()].iter().map(move |rule| (Some(label), rule)));
        for (label, rule) in [(None, &self.roots)].into_iter().chain(of_labels) {
            let first = *firsts.entry(&rule.words.moves).or_insert_with(|| {
                let (first, stem) = (names.len() as u32, label.map_or("roots", |label| self.alphabet.name(label)));
                rules.initial.push(HState(first));
                for (place, moves) in (0..).zip(&rule.words.moves) {
                    let wanted = rule.places.get(place as usize).cloned().unwrap_or_else(|| format!("{stem}.{place}"));
                    let name = Some(wanted).filter(|name| names.find(name).is_none());
                    names.intern(&name.unwrap_or_else(|| {
                        crate::base::fresh_name("s", names.len(), |name| names.find(name).is_some())
                    }));
                    moves
                        .iter()
                        .for_each(|&(state, to)| rules.gamma(HState(first + place), VState(state), HState(first + to)));
                }
                first
            });
            for (row, state) in
                (first..).map(HState).zip(&rule.words.outputs).filter_map(|(row, state)| Some((row, (*state)?)))
            {
                match label {
                    Some(label) => rules.lambda(row, label, VState(state)),
                    None => rules.accepting.push(row),
                }
            }
            budget.allow_memory(rules.bytes(), "The automaton")?;
        }
        let names = BySort { horizontal: Names::listed(names.into_vec()), vertical: Names::listed(&self.states) };
        Ok(rules.finish(Model::Bunfa, self.alphabet.clone(), names))
    }

    /// Of a minimal BUDFA, without its sink: a rule for each label and state, or as a stepwise automaton for each label.
    pub fn of(automaton: &Budfa, flavor: Flavor, budget: &mut Budget) -> Result<Hedge> {
        let is_dead = |row: HState| {
            let stays = automaton.trees().all(|tree| automaton.gamma(row, tree) == row);
            let poisons =
                |label| automaton.rows().all(|left| automaton.gamma(left, automaton.lambda(row, label)) == row);
            !automaton.accepts(row) && stays && automaton.alphabet.labels().all(poisons)
        };
        let dead = automaton.rows().find(|&row| is_dead(row));
        let trees: Vec<VState> = automaton
            .trees()
            .filter(|&tree| automaton.rows().any(|row| Some(automaton.gamma(row, tree)) != dead))
            .collect();
        let states: Vec<String> = Names::numbered(Sort::Vertical, trees.len()).iter().map(String::from).collect();
        let moves =
            |row: HState| (0..).zip(&trees).map(|(state, &tree)| (state, automaton.gamma(row, tree).0)).collect();
        let mut words = Words { moves: automaton.rows().map(moves).collect(), outputs: Vec::new() };
        let (mut places, mut cells) = (0, 0);
        let mut rule = |output: &dyn Fn(HState) -> Option<u32>| {
            cells += automaton.cells() as u64;
            budget.allow_steps(cells)?;
            budget.tick(16 * automaton.cells(), "horizontal states", places);
            words.outputs = automaton.rows().map(output).collect();
            let words = words.reduced(budget)?;
            let named = places..places + words.moves.len();
            places = named.end;
            Ok(match flavor {
                Flavor::Stepwise => {
                    Rule { words, places: named.map(|place| format!("s{place}")).collect(), ..Rule::default() }
                }
                _ => Rule {
                    pattern: words.pattern(|state| states[state as usize].clone())?.unwrap_or_default(),
                    words,
                    ..Rule::default()
                },
            })
        };
        let mut rules = Vec::new();
        for label in automaton.alphabet.labels() {
            let state = |row: HState| trees.binary_search(&automaton.lambda(row, label)).ok().map(|state| state as u32);
            let mut given: Vec<u32> = automaton.rows().filter_map(state).collect();
            given.sort_unstable();
            given.dedup();
            rules.push(match flavor {
                Flavor::Stepwise => given.iter().take(1).map(|_| rule(&state)).collect::<Result<_>>()?,
                _ => given
                    .into_iter()
                    .map(|wanted| rule(&|row| state(row).filter(|&state| state == wanted)))
                    .collect::<Result<_>>()?,
            });
        }
        let roots = rule(&|row| automaton.accepts(row).then_some(0))?;
        Ok(Hedge { flavor, alphabet: automaton.alphabet.clone(), states, rules, roots, caveat: String::new() })
    }

    /// The rule for the roots that takes one tree in any of these states.
    pub fn one_root(states: &[u32], names: &[String]) -> Rule {
        let mut moves: Vec<(u32, u32)> = states.iter().map(|&state| (state, 1)).collect();
        moves.sort_unstable();
        moves.dedup();
        let pattern = moves
            .iter()
            .map(|&(state, _)| crate::base::scanner::as_word(&names[state as usize]))
            .collect::<Vec<_>>()
            .join(" | ");
        Rule {
            words: Words { moves: vec![moves, Vec::new()], outputs: vec![None, Some(0)] },
            pattern,
            places: Vec::new(),
        }
    }

    /// If only single trees are accepted, their states.
    pub fn final_states(&self) -> Option<Vec<u32>> {
        let Words { moves, outputs } = &self.roots.words;
        let is_end = |&(_, to): &(u32, u32)| moves[to as usize].is_empty() && outputs[to as usize].is_some();
        (outputs[0].is_none() && moves[0].iter().all(is_end))
            .then(|| moves[0].iter().map(|&(state, _)| state).collect())
    }

    /// The places and the moves of all its word automata.
    pub fn horizontal_size(&self) -> [usize; 2] {
        let moves = || self.rules.iter().flatten().chain([&self.roots]).flat_map(|rule| &rule.words.moves);
        [moves().count(), moves().map(Vec::len).sum()]
    }
}
