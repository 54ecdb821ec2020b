//! The rules of the models on ranked trees, as lists to look through.

use super::rules::{Lit, RuleBook};
use crate::automaton::bottom_up::BottomUp;
use crate::base::error::Result;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::draw::automaton::Arrangement;
use crate::draw::diagram::{Diagram, Direction, Joint};
use crate::draw::{Emphasis, Key, MAX_READABLE, Point, Scene, Shape, allow_picture};
use crate::formats::sketch::places::Place;
use crate::ranked::grammar::{Flattened, Grammar};
use crate::ranked::{Nfta, Rule, Signature, Transducer};
use std::collections::BTreeSet;
use std::rc::Rc;

/// The area that a state or a junction takes in a picture, with its arrows.
const AREA_A_NODE: f64 = 190.0 * 190.0;

/// What automata and transducers both have.
pub struct Parts<'a> {
    signature: &'a Signature,
    states: &'a [String],
    accepting: &'a [bool],
    rules: &'a [Rule],
    direction: Direction,
    transducer: Option<&'a Transducer>,
}

impl<'a> Parts<'a> {
    fn of_automaton(automaton: &'a Nfta, direction: Direction) -> Parts<'a> {
        let Nfta { signature, states, accepting, .. } = automaton;
        Parts { signature, states, accepting, rules: automaton.rules(), direction, transducer: None }
    }

    fn of_transducer(transducer: &'a Transducer) -> Parts<'a> {
        let Transducer { input, states, accepting, rules, .. } = transducer;
        Parts { signature: input, states, accepting, rules, direction: Direction::Up, transducer: Some(transducer) }
    }

    fn joint(&self, number: usize) -> Joint {
        let Rule { symbol, children, to } = &self.rules[number];
        let symbol = symbol.map(|symbol| self.signature.symbols.piece(symbol));
        let output = self.transducer.map(|transducer| transducer.output_text(number));
        Joint { output, ..Joint::ranked((self.states.len() + number) as u32, symbol, children, *to) }
    }

    fn diagram(&self, states: impl Iterator<Item = u32>, rules: impl Iterator<Item = usize>) -> Diagram {
        let state = |id: u32| (id, Piece::new(Role::Vertical, &self.states[id as usize]), self.accepting[id as usize]);
        Diagram {
            direction: self.direction,
            states: states.map(state).collect(),
            joints: rules.map(|number| self.joint(number)).collect(),
        }
    }

    fn len(&self) -> usize {
        self.states.len() + self.rules.len()
    }

    pub fn picture(&self, title: &str, arrangement: &Arrangement) -> Result<Scene> {
        allow_picture(self.len()).map(|()| self.scene(title, &arrangement.named))
    }

    fn scene(&self, title: &str, places: &[Place]) -> Scene {
        self.diagram(0..self.states.len() as u32, 0..self.rules.len()).scene(title, places)
    }

    fn mentions(&self, number: usize, thing: &Piece) -> bool {
        let rule = &self.rules[number];
        match thing.role {
            Role::Label => rule.symbol.is_some_and(|symbol| self.signature.symbols.name(symbol) == thing.text),
            _ => rule.children.iter().chain([&rule.to]).any(|&state| self.states[state as usize] == thing.text),
        }
    }

    fn near(&self, thing: &Piece, rules: &[usize], lit: &Lit, room: Point) -> Scene {
        let most_nodes = ((room.x * room.y / AREA_A_NODE) as usize).clamp(6, 12);
        // The rules that give a state say what it means, so they come before those that read it.
        let mut rules = rules.to_vec();
        rules.sort_by_cached_key(|number| {
            (!lit.rules.contains(number), self.states[self.rules[*number].to as usize] != thing.text)
        });
        let mut states = BTreeSet::new();
        let mut chosen = Vec::new();
        for number in rules {
            let own = || self.rules[number].children.iter().copied().chain([self.rules[number].to]);
            let new_states = own().filter(|state| !states.contains(state)).count();
            if !chosen.is_empty() && states.len() + new_states + chosen.len() >= most_nodes {
                break;
            }
            states.extend(own());
            chosen.push(number);
        }
        let mut scene = self.diagram(states.into_iter(), chosen.into_iter()).scene("", &[]);
        let keys: Vec<Key> = lit.rules.iter().flat_map(|&number| self.joint(number).keys(self.direction)).collect();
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

pub fn numbers_of<'a>(automaton: &Nfta, rules: impl Iterator<Item = &'a Rule>) -> Vec<usize> {
    rules.filter_map(|rule| automaton.rules().binary_search(rule).ok()).collect()
}

/// A list each of whose rules is a rule on states.
pub trait RankedRules {
    fn parts(&self) -> Parts<'_>;

    fn rule_text(&self, number: usize) -> Rich;
}

impl<T: RankedRules> RuleBook for T {
    fn rule_count(&self) -> usize {
        self.parts().rules.len()
    }

    fn rule(&self, number: usize) -> Rich {
        self.rule_text(number)
    }

    fn mentions(&self, number: usize, thing: &Piece) -> bool {
        let parts = self.parts();
        parts.mentions(number, thing) || parts.transducer.is_some() && self.rule_text(number).0.contains(thing)
    }

    /// A final state, if one has a rule.
    fn main_thing(&self) -> Option<Piece> {
        let Parts { rules, accepting, states, .. } = self.parts();
        let rule = rules.iter().find(|rule| accepting[rule.to as usize]).or(rules.first())?;
        Some(Piece::new(Role::Vertical, &states[rule.to as usize]))
    }

    fn whole(&self, title: &str, places: &[Place]) -> Option<Scene> {
        (self.parts().len() <= MAX_READABLE).then(|| self.parts().scene(title, places))
    }

    fn keys(&self, number: usize) -> Vec<Key> {
        self.parts().joint(number).keys(self.parts().direction)
    }

    fn near(&self, thing: &Piece, rules: &[usize], lit: &Lit, room: Point) -> Scene {
        self.parts().near(thing, rules, lit, room)
    }
}

impl RankedRules for Nfta {
    fn parts(&self) -> Parts<'_> {
        Parts::of_automaton(self, Direction::Up)
    }

    fn rule_text(&self, number: usize) -> Rich {
        self.written(&self.rules()[number])
    }
}

impl RankedRules for Transducer {
    fn parts(&self) -> Parts<'_> {
        Parts::of_transducer(self)
    }

    fn rule_text(&self, number: usize) -> Rich {
        self.written(number)
    }
}

/// An automaton read from the root down.
pub struct Downward(pub Rc<Nfta>);

impl RankedRules for Downward {
    fn parts(&self) -> Parts<'_> {
        Parts::of_automaton(&self.0, Direction::Down)
    }

    fn rule_text(&self, number: usize) -> Rich {
        let Rule { symbol, children, to } = &self.0.rules()[number];
        let children = children.iter().map(|&child| self.0.state(child).into()).collect();
        rich!(self.0.state(*to), " → ", self.0.left_side(*symbol, children))
    }
}

/// A grammar's productions. Its pictures are those of its automaton.
pub struct Productions {
    pub grammar: Grammar,
    pub flat: Downward,
    /// For each production, the numbers of its rules in that automaton. That of its root is the last.
    pub pieces: Vec<Vec<usize>>,
}

impl Productions {
    pub fn new(grammar: Grammar) -> Productions {
        let Flattened { automaton, pieces } = grammar.flattened();
        let pieces = pieces.iter().map(|rules| numbers_of(&automaton, rules.iter())).collect();
        Productions { grammar, flat: Downward(Rc::new(automaton)), pieces }
    }

    fn rules_of(&self, productions: &[usize]) -> Vec<usize> {
        productions.iter().flat_map(|&number| self.pieces[number].iter().rev().copied()).collect()
    }
}

impl RuleBook for Productions {
    fn rule_count(&self) -> usize {
        self.pieces.len()
    }

    fn rule(&self, number: usize) -> Rich {
        self.grammar.written(number)
    }

    fn mentions(&self, number: usize, thing: &Piece) -> bool {
        self.pieces[number].iter().any(|&rule| self.flat.mentions(rule, thing))
    }

    fn main_thing(&self) -> Option<Piece> {
        self.flat.main_thing()
    }

    fn whole(&self, title: &str, places: &[Place]) -> Option<Scene> {
        self.flat.whole(title, places)
    }

    fn keys(&self, number: usize) -> Vec<Key> {
        self.pieces[number].iter().flat_map(|&rule| self.flat.keys(rule)).collect()
    }

    fn near(&self, thing: &Piece, rules: &[usize], lit: &Lit, room: Point) -> Scene {
        let lit = Lit { rules: self.rules_of(&lit.rules), things: lit.things.clone(), is_problem: lit.is_problem };
        self.flat.near(thing, &self.rules_of(rules), &lit, room)
    }
}
