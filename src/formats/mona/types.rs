//! Recursive types: the guide that they give, and the formulas and terms about typed trees.

use super::meaning::{Reading, Truth};
use super::program::{Program, Type};
use super::syntax::{Expression, Form};
use super::terms::Term;
use super::tokens::Token;
use crate::base::did_you_mean;
use crate::base::error::{Error, Result};
use crate::guided::guide::MAX_SPACES;
use crate::guided::{Guide, Space};
use crate::logic::formula::{Region, Relation};
use crate::logic::types::Purpose;
use crate::logic::{Formula, Order, Theory};
use std::ops::Range;
use std::rc::Rc;

/// The way to one of `count` leaves in a balanced tree, whose left half is the larger.
fn way(mut position: usize, mut count: usize) -> Vec<u8> {
    let mut way = Vec::new();
    while count > 1 {
        let half = count.div_ceil(2);
        way.push(u8::from(position >= half));
        (position, count) = if position < half { (position, half) } else { (position - half, count - half) };
    }
    way
}

/// From a variant to a component. Even an only one lies a step below.
fn component_way(position: usize, count: usize) -> Vec<u8> {
    way(position, count.max(2))
}

fn halves(range: &Range<usize>) -> [Range<usize>; 2] {
    let middle = range.start + range.len().div_ceil(2);
    [range.start..middle, middle..range.end]
}

fn position<'a>(name: &Token, known: impl Iterator<Item = &'a str> + Clone, what: &str) -> Result<usize> {
    known.clone().position(|own| own == name.text).ok_or_else(|| {
        Error::at(name.span.clone(), format!("{} is no {what}.{}", name.text, did_you_mean(name.text, known)))
    })
}

fn type_number(program: &Program, name: &Token) -> Result<usize> {
    position(name, program.types.iter().map(|own| own.name.text), "type")
}

impl Type<'_> {
    fn variant(&self, name: &Token) -> Result<usize> {
        position(name, self.variants.iter().map(|(own, _)| own.text), &format!("variant of {}", self.name.text))
    }
}

/// Each universe has its own spaces for the types that it reaches.
struct Planner<'a> {
    program: &'a Program<'a>,
    guide: Guide,
    purposes: Vec<Purpose>,
    /// The spaces of each type.
    regions: Vec<Region>,
    /// Of the universe at hand: what its spaces' names start with, the space of each type, and the unused one.
    prefix: String,
    of_type: Vec<Option<Space>>,
    unused: Option<Space>,
}

impl Planner<'_> {
    fn add(&mut self, name: &str, purpose: Purpose) -> Result<Space> {
        let space = self.purposes.len();
        if space == MAX_SPACES {
            return Err(Error::limit(format!("The types give more state spaces than the limit of {MAX_SPACES}.")));
        }
        let name = crate::base::free_name(&format!("{}{name}", self.prefix), |name| {
            self.guide.names.iter().any(|own| own == name)
        });
        self.guide.names.push(name);
        self.guide.children.push([space; 2]);
        self.purposes.push(purpose);
        Ok(space)
    }

    fn universes(&mut self, range: Range<usize>) -> Result<Space> {
        if range.len() > 1 {
            self.prefix.clear();
            let hat = self.add("hat", Purpose::Hat)?;
            let [left, right] = halves(&range);
            self.guide.children[hat] = [self.universes(left)?, self.universes(right)?];
            return Ok(hat);
        }
        let [name, own_type] = &self.program.typed_universes[range.start];
        self.prefix = if self.program.typed_universes.len() > 1 { format!("{}_", name.text) } else { String::new() };
        (self.of_type, self.unused) = (vec![None; self.program.types.len()], None);
        self.node(own_type)
    }

    fn node(&mut self, name: &Token) -> Result<Space> {
        let number = type_number(self.program, name)?;
        if let Some(space) = self.of_type[number] {
            return Ok(space);
        }
        // The next space to be added is the type's own.
        self.of_type[number] = Some(self.purposes.len());
        let own = &self.program.types[number];
        let space = self.variants(own, 0..own.variants.len())?;
        self.regions[number] |= 1 << space;
        Ok(space)
    }

    fn variants(&mut self, own: &Type, range: Range<usize>) -> Result<Space> {
        let is_whole = range.len() == own.variants.len();
        if range.len() > 1 {
            let choice =
                self.add(&format!("{}{}", own.name.text, if is_whole { "" } else { "_or" }), Purpose::Choice)?;
            let [left, right] = halves(&range);
            self.guide.children[choice] = [self.variants(own, left)?, self.variants(own, right)?];
            return Ok(choice);
        }
        let (name, components) = &own.variants[range.start];
        let ways = components
            .iter()
            .enumerate()
            .map(|(at, [name, _])| (name.text.into(), component_way(at, components.len())));
        let variant = self.add(
            if is_whole { own.name.text } else { name.text },
            Purpose::Variant(name.text.into(), ways.collect()),
        )?;
        self.both(variant, name, components)
    }

    fn both(&mut self, space: Space, variant: &Token, components: &[[Token; 2]]) -> Result<Space> {
        for (side, half) in halves(&(0..components.len())).into_iter().enumerate() {
            self.guide.children[space][side] = match (&components[half], self.unused) {
                ([], Some(unused)) => unused,
                ([], None) => {
                    let unused = self.add("unused", Purpose::Unused)?;
                    *self.unused.insert(unused)
                }
                ([[_, only]], _) => self.node(only)?,
                (several, _) => {
                    let pair = self.add(&format!("{}_and", variant.text), Purpose::Pair)?;
                    self.both(pair, variant, several)?
                }
            };
        }
        Ok(space)
    }
}

fn check_names(program: &Program) -> Result<()> {
    let distinct = |names: Vec<&Token>| {
        let repeated =
            names.iter().enumerate().find(|(at, name)| names[..*at].iter().any(|other| other.text == name.text));
        repeated.map_or(Ok(()), |(_, name)| {
            Err(Error::at(name.span.clone(), format!("{} is declared already.", name.text)))
        })
    };
    distinct(program.types.iter().map(|own| &own.name).collect())?;
    for own in &program.types {
        distinct(own.variants.iter().map(|(name, _)| name).collect())?;
        for (_, components) in &own.variants {
            distinct(components.iter().map(|[name, _]| name).collect())?;
            components.iter().try_for_each(|[_, of]| type_number(program, of).map(drop))?;
        }
    }
    Ok(())
}

/// Gives `theory` its guide. Returns the spaces of each universe, and of each type.
pub fn arrange(program: &Program, theory: &mut Theory) -> Result<[Vec<Region>; 2]> {
    check_names(program)?;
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
        guide: Guide { names: Vec::new(), children: Vec::new() },
        purposes: Vec::new(),
        regions: vec![0; program.types.len()],
        prefix: String::new(),
        of_type: Vec::new(),
        unused: None,
    };
    planner.universes(0..count).map_err(|error| error.or_at(program.typed_universes[0][0].span.clone()))?;
    let Planner { guide, purposes, regions, .. } = planner;
    theory.hats =
        guide.spaces().filter(|&space| purposes[space] == Purpose::Hat).fold(0, |all, space| all | 1 << space);
    theory.universes =
        program.typed_universes.iter().enumerate().map(|(at, [name, _])| (name.text.into(), way(at, count))).collect();
    let root = |(_, path): &(String, Vec<u8>)| path.iter().fold(0, |space, &side| guide.children[space][side as usize]);
    let universes = theory.universes.iter().map(|universe| guide.below(root(universe))).collect();
    theory.types.typed = regions.iter().fold(0, |all, region| all | region);
    theory.types.purposes = purposes;
    theory.guide = Rc::new(guide);
    Ok([universes, regions])
}

fn name_of<'a, 'b>(expression: &'b Expression<'a>) -> Result<&'b Token<'a>> {
    match &expression.form {
        Form::Name(name) | Form::Call(name, _) => Ok(name),
        _ => Err(Error::at(expression.span.clone(), "Expected a name.")),
    }
}

impl<'a> Reading<'a> {
    pub fn need_types(&self, what: &str) -> Result<()> {
        let refusal = || {
            Err(Error::new(format!(
                "`{what}` needs types, as in `type T = leaf, node(l: T, r: T);` after the header `ws2s;`."
            )))
        };
        if self.program.types.is_empty() { refusal() } else { Ok(()) }
    }

    /// That all of `term` lies in these spaces.
    fn lies_in(&mut self, term: &Term, region: Region) -> Formula {
        let within = self.theory.formulas.within(region);
        self.theory.formulas.subset(term.test, within)
    }

    pub fn is_tree(&mut self, set: Term) -> Truth {
        let (variable, set) = self.named(set);
        let atom = self.theory.formulas.relation(Relation::WellFormed, &[variable]);
        self.about(&[set], atom)
    }

    /// `None` if there is no such formula with so many arguments.
    pub fn typed_formula(&mut self, name: &str, arguments: &'a [Expression], depth: usize) -> Result<Option<Truth>> {
        let (terms, atom) = match (name, arguments) {
            ("tree", [set]) => return self.term(set, Some(Order::Set), depth).map(|set| Some(self.is_tree(set))),
            ("sometype", [term]) => {
                let term = self.term(term, None, depth)?;
                let atom = self.lies_in(&term, self.theory.types.typed);
                (vec![term], atom)
            }
            ("type", [node, own]) => {
                let node = self.term(node, Some(Order::Node), depth)?;
                let atom = self.lies_in(&node, self.type_regions[type_number(self.program, name_of(own)?)?]);
                (vec![node], atom)
            }
            ("variant", [node, tree, own, variant]) => {
                let (node, tree) =
                    (self.term(node, Some(Order::Node), depth)?, self.term(tree, Some(Order::Set), depth)?);
                let number = type_number(self.program, name_of(own)?)?;
                let own = &self.program.types[number];
                let chosen = self.stepped(node.clone(), &way(own.variant(name_of(variant)?)?, own.variants.len()))?;
                let conditions = [
                    self.lies_in(&node, self.type_regions[number]),
                    self.theory.formulas.subset(chosen.test, tree.test),
                ];
                (vec![node, chosen, tree], self.theory.formulas.all(conditions))
            }
            _ => return Ok(None),
        };
        Ok(Some(self.about(&terms, atom)))
    }

    /// `None` if there is no such term with so many arguments.
    pub fn typed_term(&mut self, name: &str, arguments: &'a [Expression], depth: usize) -> Result<Option<Term>> {
        Ok(Some(match (name, arguments) {
            ("succ", [node, own, variant, component]) => {
                let own = &self.program.types[type_number(self.program, name_of(own)?)?];
                let variant = own.variant(name_of(variant)?)?;
                let (name, components) = &own.variants[variant];
                let names = components.iter().map(|[name, _]| name.text);
                let component = position(name_of(component)?, names, &format!("component of {}", name.text))?;
                let node = self.term(node, Some(Order::Node), depth)?;
                self.stepped(
                    node,
                    &[way(variant, own.variants.len()), component_way(component, components.len())].concat(),
                )?
            }
            ("tree_root", [set]) => {
                let set = self.term(set, Some(Order::Set), depth)?;
                self.top(set)
            }
            _ => return Ok(None),
        }))
    }

    /// Every position of the tree that `variants` spells, from the node `top` on.
    pub fn constant_tree(
        &mut self,
        top: &'a Expression,
        name: &Token,
        variants: &'a Expression,
        depth: usize,
    ) -> Result<Term> {
        self.need_types("const_tree")?;
        let top = self.term(top, Some(Order::Node), depth)?;
        let number = type_number(self.program, name)?;
        let has_type = self.lies_in(&top, self.type_regions[number]);
        let mut members = vec![top.clone()];
        let mut pending = vec![(top, number, variants)];
        while let Some((node, number, written)) = pending.pop() {
            let own = &self.program.types[number];
            let variant = own.variant(name_of(written)?)?;
            let components = &own.variants[variant].1;
            let arguments = if let Form::Call(_, arguments) = &written.form { &arguments[..] } else { &[] };
            if arguments.len() != components.len() {
                return Err(Error::at(
                    written.span.clone(),
                    format!("This variant has {}.", crate::base::counted(components.len(), "component")),
                ));
            }
            let node = self.walk(node, &way(variant, own.variants.len()), &mut members)?;
            for (at, ([_, of], argument)) in components.iter().zip(arguments).enumerate() {
                let child = self.walk(node.clone(), &component_way(at, components.len()), &mut members)?;
                pending.push((child, type_number(self.program, of)?, argument));
            }
        }
        let test = self.theory.formulas.any(members.iter().map(|member| member.test));
        let source = self.joined(test, &members);
        let key = (Some(Relation::WellFormed), self.theory.formulas.all([test, has_type]));
        Ok(self.derived(source, key, |formulas, set| {
            let member = formulas.member(set);
            let conditions = [formulas.same_set(member, test), has_type];
            formulas.all(conditions)
        }))
    }

    /// Adds each position on the way to `members`.
    fn walk(&mut self, mut node: Term, steps: &[u8], members: &mut Vec<Term>) -> Result<Term> {
        for &step in steps {
            node = self.stepped(node, &[step])?;
            members.push(node.clone());
        }
        Ok(node)
    }
}
