//! The rules of a ranked automaton and of a transducer, as a list to look through.

use super::rules::{Lit, RuleBook};
use crate::automaton::bottom_up::BottomUp;
use crate::base::interner::Interner;
use crate::base::rich::{Piece, Rich, Role};
use crate::draw::{self, Emphasis, Key, Point, Scene, Shape};
use crate::ranked::{Nfta, Rule, Signature, Transducer};

/// The area that a state or a junction takes in a picture, with its arrows.
const AREA_A_NODE: f64 = 190.0 * 190.0;

/// What automata and transducers both have.
struct Parts<'a> {
    signature: &'a Signature,
    states: &'a [String],
    accepting: &'a [bool],
    rules: &'a [Rule],
}

impl Parts<'_> {
    fn mentions(&self, number: usize, thing: &Piece) -> bool {
        let rule = &self.rules[number];
        match thing.role {
            Role::Label => rule.symbol.is_some_and(|symbol| self.signature.symbols.name(symbol) == thing.text),
            _ => rule.children.iter().chain([&rule.to]).any(|&state| self.states[state as usize] == thing.text),
        }
    }

    /// A final state, if one has a rule.
    fn main_thing(&self) -> Option<Piece> {
        let rule = self.rules.iter().find(|rule| self.accepting[rule.to as usize]).or(self.rules.first())?;
        Some(Piece::new(Role::Vertical, &self.states[rule.to as usize]))
    }

    fn near(&self, thing: &Piece, rules: &[usize], lit: &Lit, room: Point) -> Scene {
        let most_nodes = ((room.x * room.y / AREA_A_NODE) as usize).clamp(6, 12);
        // The rules that give a state say what it means, so they come before those that read it.
        let mut rules = rules.to_vec();
        rules.sort_by_key(|number| {
            (!lit.rules.contains(number), self.states[self.rules[*number].to as usize] != thing.text)
        });
        let mut states = Interner::<u32>::default();
        let mut chosen: Vec<Rule> = Vec::new();
        for rule in rules.iter().map(|&number| &self.rules[number]) {
            let new_states =
                rule.children.iter().chain([&rule.to]).filter(|state| states.find(state).is_none()).count();
            if !chosen.is_empty() && states.len() + new_states + chosen.len() >= most_nodes {
                break;
            }
            let children = rule.children.iter().map(|child| states.intern(child)).collect();
            chosen.push(Rule { symbol: rule.symbol, children, to: states.intern(&rule.to) });
        }
        let names = states.iter().map(|&state| self.states[state as usize].clone()).collect();
        let accepting = states.iter().map(|&state| self.accepting[state as usize]).collect();
        let part = Nfta::new(self.signature.clone(), names, accepting, chosen.clone());
        let graph = draw::ranked::graph("", &part);
        let mut scene = graph.scene(&graph.layout());
        let keys = keys_of(&part, chosen.iter().take(lit.rules.len()));
        for item in &mut scene.items {
            let is_thing = matches!(item.shape.as_ref(), Shape::Node { text, .. } if text.0.contains(thing));
            if keys.contains(&item.key) {
                item.emphasis = lit.emphasis();
            } else if is_thing && lit.rules.is_empty() {
                item.emphasis = if lit.is_problem { Emphasis::Problem } else { Emphasis::Selected };
            }
        }
        scene
    }
}

/// Where these rules are in the automaton's graph.
pub fn keys_of<'a>(automaton: &Nfta, rules: impl Iterator<Item = &'a Rule>) -> Vec<Key> {
    numbers_of(automaton, rules).into_iter().flat_map(|number| draw::ranked::keys(automaton, number)).collect()
}

pub fn numbers_of<'a>(automaton: &Nfta, rules: impl Iterator<Item = &'a Rule>) -> Vec<usize> {
    rules.filter_map(|rule| automaton.rules().binary_search(rule).ok()).collect()
}

fn of_automaton(automaton: &Nfta) -> Parts<'_> {
    let Nfta { signature, accepting, .. } = automaton;
    Parts { signature, states: automaton.state_names(), accepting, rules: automaton.rules() }
}

fn of_transducer(Transducer { input, states, accepting, rules, .. }: &Transducer) -> Parts<'_> {
    Parts { signature: input, states, accepting, rules }
}

impl RuleBook for Nfta {
    fn rule_count(&self) -> usize {
        self.rules().len()
    }

    fn rule(&self, number: usize) -> Rich {
        self.written(&self.rules()[number])
    }

    fn mentions(&self, number: usize, thing: &Piece) -> bool {
        of_automaton(self).mentions(number, thing)
    }

    fn main_thing(&self) -> Option<Piece> {
        of_automaton(self).main_thing()
    }

    fn whole(&self, title: &str) -> Option<Scene> {
        let graph = draw::ranked::is_readable(self).then(|| draw::ranked::graph(title, self))?;
        Some(graph.scene(&graph.layout()))
    }

    fn keys(&self, number: usize) -> Vec<Key> {
        draw::ranked::keys(self, number)
    }

    fn near(&self, thing: &Piece, rules: &[usize], lit: &Lit, room: Point) -> Scene {
        of_automaton(self).near(thing, rules, lit, room)
    }
}

/// The pictures show what its rules read.
impl RuleBook for Transducer {
    fn rule_count(&self) -> usize {
        self.rules.len()
    }

    fn rule(&self, number: usize) -> Rich {
        self.written(number)
    }

    fn mentions(&self, number: usize, thing: &Piece) -> bool {
        self.written(number).0.contains(thing)
    }

    fn main_thing(&self) -> Option<Piece> {
        of_transducer(self).main_thing()
    }

    fn whole(&self, title: &str) -> Option<Scene> {
        self.domain().whole(title)
    }

    fn near(&self, thing: &Piece, rules: &[usize], lit: &Lit, room: Point) -> Scene {
        of_transducer(self).near(thing, rules, lit, room)
    }
}
