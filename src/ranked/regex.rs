//! Regular tree expressions, and their automata (Comon et al., section 2.2).

use super::nfta::{Nfta, Rule};
use super::signature::Signature;
use crate::base::error::Result;
use crate::base::observer::Observer;
use crate::base::rich::{Piece, Rich, rich};

#[derive(Clone, Debug, PartialEq)]
pub enum Regex {
    Nothing,
    /// A leaf is a hole if a concatenation or an iteration around it goes through its name.
    Symbol(String, Vec<Regex>),
    Union(Vec<Regex>),
    /// The trees of the first, with a tree of the second at each such hole.
    Concatenation(Box<Regex>, String, Box<Regex>),
    /// The hole alone, and its trees with any of these at each such hole.
    Iteration(Box<Regex>, String),
}

impl Regex {
    pub fn leaf(name: &str) -> Regex {
        Regex::Symbol(name.into(), Vec::new())
    }

    pub fn union(mut choices: Vec<Regex>) -> Regex {
        match choices.len() {
            0 => Regex::Nothing,
            1 => choices.swap_remove(0),
            _ => Regex::Union(choices),
        }
    }

    fn operands(&self) -> Vec<&Regex> {
        match self {
            Regex::Nothing => Vec::new(),
            Regex::Symbol(_, operands) | Regex::Union(operands) => operands.iter().collect(),
            Regex::Concatenation(outer, _, inner) => vec![outer, inner],
            Regex::Iteration(repeated, _) => vec![repeated],
        }
    }

    /// It and all its parts, each with its depth.
    pub fn parts(&self) -> impl Iterator<Item = (&Regex, usize)> {
        let mut pending = vec![(self, 1)];
        std::iter::from_fn(move || {
            let (part, depth) = pending.pop()?;
            pending.extend(part.operands().into_iter().map(|operand| (operand, depth + 1)));
            Some((part, depth))
        })
    }

    /// Whether it is this leaf, or an iteration through it.
    pub fn mentions(&self, hole: &str) -> bool {
        match self {
            Regex::Symbol(name, children) => name == hole && children.is_empty(),
            Regex::Iteration(_, name) => name == hole,
            _ => false,
        }
    }

    /// How tightly it holds together. A looser operand goes in brackets.
    fn binding(&self) -> u8 {
        match self {
            Regex::Union(_) => 0,
            Regex::Concatenation(..) => 1,
            _ => 2,
        }
    }

    /// `name` writes a symbol that has this many children, or the hole after a dot or a star.
    pub fn written(&self, name: &impl Fn(&str, Option<usize>) -> Piece) -> Rich {
        let operand = |operand: &Regex, least: u8| match operand.binding() < least {
            true => rich!("(", operand.written(name), ")"),
            false => operand.written(name),
        };
        match self {
            Regex::Nothing => "∅".into(),
            Regex::Symbol(symbol, children) => super::term::applied(
                name(symbol, Some(children.len())),
                children.iter().map(|child| operand(child, 0)).collect(),
            ),
            Regex::Union(choices) => Rich::join(choices.iter().map(|choice| operand(choice, 1)), " | "),
            Regex::Concatenation(outer, hole, inner) => {
                rich!(operand(outer, 1), " .", name(hole, None), " ", operand(inner, 2))
            }
            Regex::Iteration(repeated, hole) => rich!(operand(repeated, 2), "*", name(hole, None)),
        }
    }

    /// It has a state for each part at most. The observer sees each part once that is built.
    pub fn automaton<'a>(&'a self, observer: &mut impl Observer<Built<'a>>) -> Result<Nfta> {
        let mut compiler =
            Compiler { signature: Signature::default(), states: 0, rules: Vec::new(), holes: Vec::new(), observer };
        let root = compiler.state_of(self, None)?;
        let accepting = (0..compiler.states).map(|state| state == root).collect();
        Ok(Nfta::numbered(compiler.signature, accepting, compiler.rules))
    }
}

/// A part of an expression, the state that its trees get, and the rules that it adds to those of its operands.
pub struct Built<'a> {
    pub part: &'a Regex,
    pub state: u32,
    pub rules: Vec<Rule>,
}

struct Compiler<'a, 'o, O> {
    signature: Signature,
    states: u32,
    rules: Vec<Rule>,
    /// The state of the trees that fill each hole, the innermost last.
    holes: Vec<(&'a str, u32)>,
    observer: &'o mut O,
}

impl<'a, O: Observer<Built<'a>>> Compiler<'a, '_, O> {
    fn fresh(&mut self) -> u32 {
        self.states += 1;
        self.states - 1
    }

    fn hole(&self, name: &str) -> Option<u32> {
        self.holes.iter().rfind(|(hole, _)| *hole == name).map(|&(_, state)| state)
    }

    fn filled(&mut self, part: &'a Regex, hole: (&'a str, u32), wanted: Option<u32>) -> Result<u32> {
        self.holes.push(hole);
        let state = self.state_of(part, wanted);
        self.holes.pop();
        state
    }

    fn rule(&mut self, name: &str, children: Vec<u32>, to: u32) -> Result<Rule> {
        Ok(match self.hole(name).filter(|_| children.is_empty()) {
            Some(filling) => Rule { symbol: None, children: vec![filling], to },
            None => Rule { symbol: Some(self.signature.add(name, children.len())?), children, to },
        })
    }

    /// Lets the trees of `part` get the state `wanted`, beside others. Without one, gives a state for just those trees.
    fn state_of(&mut self, part: &'a Regex, wanted: Option<u32>) -> Result<u32> {
        let mut rules = Vec::new();
        let state = match part {
            Regex::Symbol(name, children) => {
                if let Some(filling) = self.hole(name).filter(|_| children.is_empty() && wanted.is_none()) {
                    return Ok(filling);
                }
                let children = children.iter().map(|child| self.state_of(child, None)).collect::<Result<_>>()?;
                let to = wanted.unwrap_or_else(|| self.fresh());
                rules.push(self.rule(name, children, to)?);
                to
            }
            Regex::Nothing | Regex::Union(_) => {
                let to = wanted.unwrap_or_else(|| self.fresh());
                part.operands().into_iter().try_for_each(|choice| self.state_of(choice, Some(to)).map(drop))?;
                to
            }
            Regex::Concatenation(outer, hole, inner) => {
                let filling = self.state_of(inner, None)?;
                self.filled(outer, (hole, filling), wanted)?
            }
            Regex::Iteration(repeated, hole) => {
                // It needs a state of its own, since other trees must not enter its holes.
                let own = self.fresh();
                self.filled(repeated, (hole, own), Some(own))?;
                rules.push(self.rule(hole, Vec::new(), own)?);
                rules.extend(wanted.map(|to| Rule { symbol: None, children: vec![own], to }));
                wanted.unwrap_or(own)
            }
        };
        self.observer.see(|| Built { part, state, rules: rules.clone() });
        self.rules.append(&mut rules);
        Ok(state)
    }
}
