//! The guide that recursive types give, and the ways in it to a variant and to a component.

use super::program::{Program, Type};
use super::tokens::Token;
use crate::base::error::{Error, Result};
use crate::base::interner::Interner;
use crate::base::{did_you_mean, free_name, grouped};
use crate::guided::guide::MAX_SPACES;
use crate::guided::{Guide, Region, Space};
use crate::logic::Theory;
use crate::logic::types::Purpose;
use std::ops::Range;
use std::rc::Rc;

/// The way to one of `count` leaves in a balanced tree, whose left half is the larger.
pub fn way(mut position: usize, mut count: usize) -> Vec<u8> {
    let mut way = Vec::new();
    while count > 1 {
        let half = count.div_ceil(2);
        way.push(u8::from(position >= half));
        (position, count) = if position < half { (position, half) } else { (position - half, count - half) };
    }
    way
}

/// From a variant to a component. Even an only one lies a step below.
pub fn component_way(position: usize, count: usize) -> Vec<u8> {
    way(position, count.max(2))
}

fn halves(range: &Range<usize>) -> [Range<usize>; 2] {
    let middle = range.start + range.len().div_ceil(2);
    [range.start..middle, middle..range.end]
}

pub fn position<'a>(name: &Token, known: impl Iterator<Item = &'a str> + Clone, what: &str) -> Result<usize> {
    known.clone().position(|own| own == name.text).ok_or_else(|| {
        Error::at(name.span.clone(), format!("{} is no {what}.{}", name.text, did_you_mean(name.text, known)))
    })
}

pub fn type_number(program: &Program, name: &Token) -> Result<usize> {
    position(name, program.types.iter().map(|own| own.name.text), "type")
}

impl Type<'_> {
    pub fn variant(&self, name: &Token) -> Result<usize> {
        position(name, self.variants.iter().map(|(own, _)| own.text), &format!("variant of {}", self.name.text))
    }
}

/// What lies at a position.
enum Subtree<'a> {
    /// The typed universes with these numbers.
    Universes(Range<usize>),
    /// A choice among some variants of a type.
    Variants(&'a Type<'a>, Range<usize>),
    /// Some components of the variant with this name.
    Components(&'a Token<'a>, &'a [[Token<'a>; 2]]),
}

/// Each universe has its own spaces for the types that it reaches.
struct Planner<'a> {
    program: &'a Program<'a>,
    names: Interner<String>,
    children: Vec<[Space; 2]>,
    purposes: Vec<Purpose>,
    /// The spaces of each type.
    type_spaces: Vec<Vec<Space>>,
    /// The sides of spaces whose child is still to be found, the next one last. Types may form too long a chain to recurse on.
    pending: Vec<(Space, usize, Subtree<'a>)>,
    /// Of the universe at hand: what its spaces' names start with, the space of each type, and the unused one.
    prefix: String,
    of_type: Vec<Option<Space>>,
    unused: Option<Space>,
}

impl<'a> Planner<'a> {
    fn run(&mut self) -> Result<()> {
        self.space_of(Subtree::Universes(0..self.program.typed_universes.len()))?;
        while let Some((parent, side, subtree)) = self.pending.pop() {
            self.children[parent][side] = self.space_of(subtree)?;
        }
        Ok(())
    }

    fn space_of(&mut self, subtree: Subtree<'a>) -> Result<Space> {
        match subtree {
            Subtree::Universes(range) => self.universes(range),
            Subtree::Variants(own, range) => self.variants(own, range),
            Subtree::Components(_, [[_, own_type]]) => self.node(own_type),
            Subtree::Components(_, []) => self.unused(),
            Subtree::Components(variant, several) => {
                self.add(&format!("{}_and", variant.text), Purpose::Pair, Some(component_halves(variant, several)))
            }
        }
    }

    /// A space with nothing below it is its own child.
    fn add(&mut self, name: &str, purpose: Purpose, below: Option<[Subtree<'a>; 2]>) -> Result<Space> {
        let space = self.purposes.len();
        if space == MAX_SPACES {
            let limit = grouped(MAX_SPACES as u64);
            return Err(Error::limit(format!("The types give more state spaces than the limit of {limit}.")));
        }
        let name = free_name(&format!("{}{name}", self.prefix), |name| self.names.find(name).is_some());
        self.names.intern(&name);
        self.children.push([space; 2]);
        self.purposes.push(purpose);
        if let Some([left, right]) = below {
            self.pending.extend([(space, 1, right), (space, 0, left)]);
        }
        Ok(space)
    }

    fn universes(&mut self, range: Range<usize>) -> Result<Space> {
        if range.len() > 1 {
            self.prefix.clear();
            return self.add("hat", Purpose::Hat, Some(halves(&range).map(Subtree::Universes)));
        }
        let [name, own_type] = &self.program.typed_universes[range.start];
        self.prefix = if self.program.typed_universes.len() > 1 { format!("{}_", name.text) } else { String::new() };
        self.of_type = vec![None; self.program.types.len()];
        self.unused = None;
        self.node(own_type)
    }

    fn node(&mut self, name: &Token) -> Result<Space> {
        let number = type_number(self.program, name)?;
        if let Some(space) = self.of_type[number] {
            return Ok(space);
        }
        let own = &self.program.types[number];
        let space = self.variants(own, 0..own.variants.len())?;
        self.of_type[number] = Some(space);
        self.type_spaces[number].push(space);
        Ok(space)
    }

    fn variants(&mut self, own: &'a Type, range: Range<usize>) -> Result<Space> {
        let is_whole = range.len() == own.variants.len();
        if range.len() > 1 {
            let name = format!("{}{}", own.name.text, if is_whole { "" } else { "_or" });
            return self.add(&name, Purpose::Choice, Some(halves(&range).map(|half| Subtree::Variants(own, half))));
        }
        let (name, components) = &own.variants[range.start];
        let way = |(at, [name, _]): (usize, &[Token; 2])| (name.text.into(), component_way(at, components.len()));
        let purpose = Purpose::Variant(name.text.into(), components.iter().enumerate().map(way).collect());
        self.add(if is_whole { own.name.text } else { name.text }, purpose, Some(component_halves(name, components)))
    }

    fn unused(&mut self) -> Result<Space> {
        if let Some(space) = self.unused {
            return Ok(space);
        }
        let space = self.add("unused", Purpose::Unused, None)?;
        Ok(*self.unused.insert(space))
    }
}

fn component_halves<'a>(variant: &'a Token, components: &'a [[Token; 2]]) -> [Subtree<'a>; 2] {
    halves(&(0..components.len())).map(|half| Subtree::Components(variant, &components[half]))
}

/// Gives `theory` its guide. Returns the spaces of each universe, and of each type.
pub fn arrange(program: &Program, theory: &mut Theory) -> Result<[Vec<Region>; 2]> {
    for (_, components) in program.types.iter().flat_map(|own| &own.variants) {
        components.iter().try_for_each(|[_, of]| type_number(program, of).map(drop))?;
    }
    let count = program.typed_universes.len();
    let untyped = program.universes.first().map(|(name, _)| name).or(program.guide.first().map(|rule| &rule[0]));
    if let Some(name) = untyped.or(program.types.first().map(|own| &own.name).filter(|_| count == 0)) {
        return Err(Error::at(
            name.span.clone(),
            "Types give the guide, and need universes that each have a type, as in `universe U: T`.",
        ));
    }
    let mut planner = Planner {
        program,
        names: Interner::default(),
        children: Vec::new(),
        purposes: Vec::new(),
        type_spaces: vec![Vec::new(); program.types.len()],
        pending: Vec::new(),
        prefix: String::new(),
        of_type: Vec::new(),
        unused: None,
    };
    planner.run().map_err(|error| error.or_at(program.typed_universes[0][0].span.clone()))?;
    let Planner { names, children, purposes, type_spaces, .. } = planner;
    let guide = Guide { names: names.into_vec(), children };
    let type_regions: Vec<Region> = type_spaces.into_iter().map(Region::from_iter).collect();
    theory.hats = guide.spaces().filter(|&space| purposes[space] == Purpose::Hat).collect();
    theory.universes =
        program.typed_universes.iter().enumerate().map(|(at, [name, _])| (name.text.into(), way(at, count))).collect();
    let root = |(_, path): &(String, Vec<u8>)| path.iter().fold(0, |space, &side| guide.children[space][side as usize]);
    let universes = theory.universes.iter().map(|universe| guide.below(root(universe))).collect();
    theory.types.typed = Region::union_of(&type_regions);
    theory.types.purposes = purposes;
    theory.guide = Rc::new(guide);
    Ok([universes, type_regions])
}
