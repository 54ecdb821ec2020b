use super::{Monoid, Order};
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Piece, Role};
use crate::forest::{Alphabet, Forest};
use serde::{Deserialize, Serialize};
use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A name with more nodes is no help to a reader.
pub const MAX_NAME_NODES: u64 = 200;

/// What a monoid's elements stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Forests,
    Contexts,
    /// Words in the generators a, b, ..., each kept as a row of leaves.
    Words,
}

impl Meaning {
    pub fn name_and_order(self) -> (&'static str, Order) {
        match self {
            Meaning::Forests => ("H", Order::LeftFirst),
            Meaning::Contexts => ("V", Order::RightFirst),
            Meaning::Words => ("The monoid", Order::LeftFirst),
        }
    }
}

/// A map between two monoids, by the names of their elements.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mapping {
    /// H, V or M.
    pub letter: String,
    /// The first elements, each with its image.
    pub pairs: Vec<[Piece; 2]>,
    pub size: usize,
}

impl Mapping {
    const MAX_PAIRS: usize = 500;

    pub fn new(source: &NamedMonoid, target: &NamedMonoid, images: &[u32]) -> Mapping {
        let pairs = (0..).zip(images).map(|(element, &image)| [source.long_name(element), target.long_name(image)]);
        Mapping { letter: source.letter().into(), pairs: pairs.take(Mapping::MAX_PAIRS).collect(), size: images.len() }
    }

    pub fn title(&self) -> String {
        let part = format!(", for the first {} of {}", self.pairs.len(), counted(self.size, "element"));
        format!("The map on {}{}", self.letter, if self.pairs.len() < self.size { &part } else { "" })
    }
}

/// What a generator stands for, unless that is huge, and its images.
pub type Generator = (Option<Forest>, Vec<u32>);

/// A monoid whose elements have names that a user can read.
#[derive(Debug)]
pub struct NamedMonoid {
    pub monoid: Monoid,
    pub meaning: Meaning,
    pub generators: Vec<Option<Forest>>,
    /// For each element, the nodes of its smallest name, and the element and generator that it is the product of.
    smallest: OnceCell<Vec<(u64, u32, u32)>>,
}

impl NamedMonoid {
    pub fn generate(meaning: Meaning, degree: usize, generators: Vec<Generator>, budget: &mut Budget) -> Result<Self> {
        let (generators, images): (Vec<_>, Vec<_>) = generators.into_iter().unzip();
        let (name, order) = meaning.name_and_order();
        let monoid = Monoid::generate(name, degree, &images, order, budget)?;
        Ok(NamedMonoid { monoid, meaning, generators, smallest: OnceCell::new() })
    }

    /// Calls the generators a, b, ...
    pub fn lettered(meaning: Meaning, degree: usize, images: Vec<Vec<u32>>, budget: &mut Budget) -> Result<Self> {
        let below = if meaning == Meaning::Contexts { Forest::hole_alone() } else { Forest::default() };
        let letters = Alphabet::first_letters(images.len());
        NamedMonoid::generate(
            meaning,
            degree,
            letters.names().map(|letter| below.rooted(letter).ok()).zip(images).collect(),
            budget,
        )
    }

    /// H, V or M.
    pub fn letter(&self) -> &'static str {
        match self.meaning {
            Meaning::Forests => "H",
            Meaning::Contexts => "V",
            Meaning::Words => "M",
        }
    }

    pub fn role(&self) -> Role {
        if self.meaning == Meaning::Contexts { Role::Vertical } else { Role::Horizontal }
    }

    /// A forest or context with the fewest nodes among those that `element` stands for, unless it is huge.
    pub fn representative(&self, element: u32) -> Option<Forest> {
        let smallest = self.smallest.get_or_init(|| self.find_smallest());
        if smallest[element as usize].0 > MAX_NAME_NODES {
            return None;
        }
        let is_vertical = self.meaning == Meaning::Contexts;
        let (mut name, mut at) = (if is_vertical { Forest::hole_alone() } else { Forest::default() }, element);
        while at != 0 {
            let (_, rest, generator) = smallest[at as usize];
            let factor = self.generators[generator as usize].as_ref()?;
            name = if is_vertical { factor.plug(&name) } else { factor.concatenate(&name) }.ok()?;
            at = rest;
        }
        Some(name)
    }

    /// `h3`, `v3` or `m3`.
    pub fn short_name(&self, element: u32) -> Piece {
        Piece::new(self.role(), format!("{}{element}", self.letter().to_ascii_lowercase()))
    }

    /// The representative in full, unless it is huge.
    pub fn long_name(&self, element: u32) -> Piece {
        match self.representative(element) {
            None => self.short_name(element),
            Some(_) if self.meaning == Meaning::Words && element == 0 => Piece::new(Role::Forest, "1"),
            Some(row) if self.meaning == Meaning::Words => Piece::new(Role::Forest, row.to_string().replace('+', "")),
            Some(forest) if forest.is_empty() && self.has_label_zero() => Piece::new(Role::Forest, "()"),
            Some(forest) => forest.piece(),
        }
    }

    fn has_label_zero(&self) -> bool {
        self.generators.iter().flatten().any(|generator| generator.alphabet().find("0").is_some())
    }

    /// The representative if it fits in a picture, else the short name.
    pub fn name(&self, element: u32) -> Piece {
        Some(self.long_name(element))
            .filter(|name| name.text.chars().count() <= 16)
            .unwrap_or_else(|| self.short_name(element))
    }

    pub fn generator_name(&self, generator: usize) -> Piece {
        match &self.generators[generator] {
            Some(letter) if self.meaning == Meaning::Words => letter.piece(),
            _ => self.name(self.monoid.right(0, generator)),
        }
    }

    /// Dijkstra's algorithm on the right Cayley graph, a generator costing its nodes.
    fn find_smallest(&self) -> Vec<(u64, u32, u32)> {
        let hole = u64::from(self.meaning == Meaning::Contexts);
        let cost = |name: &Option<Forest>| name.as_ref().map_or(MAX_NAME_NODES + 1, |name| name.len() as u64 - hole);
        let mut smallest = vec![(u64::MAX, 0, 0); self.monoid.len()];
        smallest[0].0 = 0;
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((nodes, element))) = queue.pop() {
            if nodes > smallest[element as usize].0 {
                continue;
            }
            for (generator, name) in self.generators.iter().enumerate() {
                let (next, nodes) = (self.monoid.right(element, generator), nodes + cost(name));
                if nodes < smallest[next as usize].0 {
                    smallest[next as usize] = (nodes, element, generator as u32);
                    queue.push(Reverse((nodes, next)));
                }
            }
        }
        smallest
    }
}
