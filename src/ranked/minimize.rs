//! The Myhill-Nerode congruence of a deterministic tree automaton, by rounds of refinement (exercise 2).
//!
//! A rule with one child left open is a context of depth one. Those contexts are the letters of a word automaton on the
//! states, with a sink for what is missing. Each round takes time linear in the rules.

use super::nfta::{Nfta, Rule};
use super::search::{Mode, Search};
use crate::automaton::minimize::first_members;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::base::observer::Observer;
use crate::forest::{Builder, Forest, Label};

/// The rules into the sink are spelled out only if there are at most this many rules in all.
const MAX_SPELLED_OUT: f64 = 10_000.0;
const OPEN: u32 = u32::MAX;

pub struct Refinement<'a> {
    /// Deterministic, and every state is reached. The sink comes after its last state.
    automaton: &'a Nfta,
    /// A symbol and its children's states, one of which is `OPEN`.
    letters: Interner<(Option<Label>, Vec<u32>)>,
    /// For each state, the letters that it has a rule for, in order, and their targets.
    moves: Vec<Vec<(u32, u32)>>,
}

impl<'a> Refinement<'a> {
    pub fn new(automaton: &'a Nfta) -> Refinement<'a> {
        let (mut letters, mut moves) = (Interner::default(), vec![Vec::new(); automaton.states.len() + 1]);
        for rule in automaton.rules() {
            for (position, &child) in rule.children.iter().enumerate() {
                let mut letter = (rule.symbol, rule.children.clone());
                letter.1[position] = OPEN;
                moves[child as usize].push((letters.intern(&letter), rule.to));
            }
        }
        moves.iter_mut().for_each(|moves| moves.sort_unstable());
        Refinement { automaton, letters, moves }
    }

    fn target(&self, state: u32, letter: u32) -> u32 {
        let moves = &self.moves[state as usize];
        moves.binary_search_by_key(&letter, |step| step.0).map_or(self.moves.len() as u32 - 1, |at| moves[at].1)
    }

    /// The class of each state and of the sink. The observer sees them after each round, the first by finality.
    pub fn run(&self, budget: &mut Budget, observer: &mut impl Observer<Vec<u32>>) -> Vec<u32> {
        let finality = self.automaton.accepting.iter().chain([&false]);
        let first = self.automaton.accepting.first() == Some(&true);
        let mut classes: Vec<u32> = finality.map(|&accepts| (accepts != first).into()).collect();
        loop {
            observer.see(|| classes.clone());
            let (mut signatures, sink) = (Interner::default(), classes[classes.len() - 1]);
            let signature = |(class, moves): (&u32, &Vec<(u32, u32)>)| {
                let moves =
                    moves.iter().map(|&(letter, to)| (letter, classes[to as usize])).filter(|&(_, to)| to != sink);
                signatures.intern(&(*class, moves.collect::<Vec<_>>()))
            };
            let finer: Vec<u32> = classes.iter().zip(&self.moves).map(signature).collect();
            budget.tick(8 * self.automaton.rules().len(), "classes found", signatures.len());
            if std::mem::replace(&mut classes, finer) == classes {
                return classes;
            }
        }
    }

    /// A context that accepts with just one of two states, which the last of `rounds` tells apart.
    pub fn separating_context(&self, rounds: &[Vec<u32>], mut pair: [u32; 2], budget: &mut Budget) -> Result<Forest> {
        let (search, symbols) = (self.automaton.smallest_trees(budget)?, &self.automaton.signature.symbols);
        let differ = |classes: &[u32], pair: [u32; 2]| classes[pair[0] as usize] != classes[pair[1] as usize];
        let mut context = Forest::hole_alone();
        while let Some(before) = rounds.iter().rfind(|classes| !differ(classes, pair)) {
            let mut letters = pair.iter().flat_map(|&state| &self.moves[state as usize]).map(|&(letter, _)| letter);
            let Some(letter) = letters.find(|&letter| differ(before, pair.map(|state| self.target(state, letter))))
            else {
                break;
            };
            let ((symbol, children), mut builder) = (&self.letters[letter as usize], Builder::new(symbols));
            symbol.iter().try_for_each(|&symbol| builder.open(symbol))?;
            for &child in children {
                match search.pairs.find(&[child, 0]) {
                    Some(sibling) => search.write(sibling, symbols, &mut builder)?,
                    None => builder.append(&context)?,
                }
            }
            (context, pair) = (builder.finish(), pair.map(|state| self.target(state, letter)));
        }
        Ok(context)
    }

    /// The minimal automaton. Its sink is a state if some tree falls into it.
    pub fn quotient(&self, classes: &[u32], budget: &mut Budget) -> Result<Nfta> {
        let (automaton, sink) = (self.automaton, classes[classes.len() - 1]);
        let class = |state: &u32| classes[*state as usize];
        let rules = automaton.rules().iter().filter(|rule| class(&rule.to) != sink);
        let rules = rules.map(|rule| Rule {
            symbol: rule.symbol,
            children: rule.children.iter().map(class).collect(),
            to: class(&rule.to),
        });
        let accepting =
            first_members(classes).into_iter().map(|state| automaton.accepting.get(state as usize) == Some(&true));
        // Determinizing it again numbers its states by their smallest trees.
        let live = Nfta::numbered(automaton.signature.clone(), accepting.collect(), rules.collect());
        let mut minimal = live.determinized(false, budget)?.automaton;
        if automaton.signature.cells(minimal.states.len() + 1) <= MAX_SPELLED_OUT {
            minimal = minimal.determinized(true, budget)?.automaton;
        } else if automaton.signature.cells(minimal.states.len()) > minimal.rules().len() as f64 {
            minimal.accepting.push(false);
        }
        Ok(minimal.renumbered())
    }
}

impl Nfta {
    /// A finished search, whose pairs are each reachable state with the value 0.
    fn smallest_trees(&self, budget: &mut Budget) -> Result<Search<'_>> {
        let mut search = Search::new(self.rules(), self.states.len(), Mode::Smallest);
        search.run(&mut (), |_, _| false, budget).map(|_| search)
    }

    /// A smallest tree for each state that has one of a size to write out.
    pub fn representatives(&self, budget: &mut Budget) -> Result<Vec<Option<Forest>>> {
        let search = self.smallest_trees(budget)?;
        let tree =
            |state: u32| search.witness(search.pairs.find(&[state, 0])?, &self.signature.symbols).into_forest().ok();
        Ok((0..self.states.len() as u32).map(tree).collect())
    }

    /// Deterministic, and with every state reached. One that is so already keeps its states.
    pub fn ready_to_minimize(&self, budget: &mut Budget) -> Result<Nfta> {
        if self.is_deterministic() {
            self.reachable(budget)
        } else {
            Ok(self.trimmed(budget, &mut ())?.determinized(false, budget)?.automaton)
        }
    }

    pub fn minimized(&self, budget: &mut Budget) -> Result<Nfta> {
        let ready = self.ready_to_minimize(budget)?;
        let refinement = Refinement::new(&ready);
        refinement.quotient(&refinement.run(budget, &mut ()), budget)
    }
}
