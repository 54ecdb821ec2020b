//! Whether two monoids, or two forest algebras, are isomorphic.
//!
//! Invariants come first. Then the generators of H get images by backtracking, among the elements of their own colour.
//! V acts faithfully, so the map on H leaves no choice for that on V. The cost is exponential at worst.

use super::arithmetic::extended;
use super::green::Green;
use super::{ForestAlgebra, Mapping, Monoid, NamedMonoid, Structure};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::grouped;
use crate::base::interner::Interner;

const OPEN: u32 = u32::MAX;

pub enum Comparison {
    Isomorphic(Vec<Mapping>),
    /// What differs, and its value on each side.
    Differs(String, [String; 2]),
    /// The invariants agree, but every map fails.
    NoMap,
}

fn invariants(named: &NamedMonoid, green: &Green) -> Vec<(String, String)> {
    let (monoid, letter) = (&named.monoid, named.letter());
    let structure = green.structure(monoid);
    let Structure { size, r_classes, l_classes, j_classes, h_classes, .. } = structure;
    let idempotents = monoid.elements().filter(|&element| monoid.is_idempotent(element)).count();
    let count = |(what, count): (&str, usize)| (format!("The number of {what} of {letter}"), grouped(count as u64));
    let law =
        |(law, holds): (&str, bool)| (format!("Whether {letter} is {law}"), if holds { "yes" } else { "no" }.into());
    let classes =
        [("R-classes", r_classes), ("L-classes", l_classes), ("J-classes", j_classes), ("H-classes", h_classes)];
    let first = [count(("elements", size))].into_iter().chain(structure.laws().map(law));
    first.chain([count(("idempotents", idempotents))]).chain(classes.map(count)).collect()
}

/// For each element, numbers that an isomorphism keeps.
fn colours(monoid: &Monoid, green: &Green) -> Vec<Vec<u64>> {
    let mut colours: Vec<Vec<u64>> =
        monoid.elements().map(|element| vec![monoid.idempotent_power(element).1, 0]).collect();
    monoid.elements().for_each(|element| colours[monoid.product(element, element) as usize][1] += 1);
    for classes in [&green.r, &green.l, &green.j] {
        let mut sizes = vec![0; classes.count];
        classes.of.iter().for_each(|&class| sizes[class as usize] += 1);
        colours.iter_mut().zip(&classes.of).for_each(|(colour, &class)| colour.push(sizes[class as usize]));
    }
    colours
}

/// Adds to each element of H how many contexts fix it, how often one leads to it, and how many make it from 0.
fn colour_by_action(colours: &mut [Vec<u64>], vertical: &Monoid, budget: &mut Budget) {
    let mut counts = vec![[0; 3]; colours.len()];
    for context in vertical.elements() {
        budget.tick(colours.len(), "elements of V compared", context as usize);
        for (element, image) in vertical.images(context).into_iter().enumerate() {
            counts[element][0] += u64::from(element == image as usize);
            counts[image as usize][1] += 1;
            counts[image as usize][2] += u64::from(element == 0);
        }
    }
    colours.iter_mut().zip(counts).for_each(|(colour, counts)| colour.extend(counts));
}

struct Search<'a> {
    monoids: [&'a Monoid; 2],
    colours: [Vec<u32>; 2],
    steps: u64,
}

impl Search<'_> {
    /// The map on all that the first generators generate, if their `images` make an injective morphism of it.
    fn extension(&mut self, images: &[u32]) -> Option<Vec<u32>> {
        let [source, target] = self.monoids;
        let mut map = vec![OPEN; source.len()];
        let mut is_taken = vec![false; target.len()];
        (map[0], is_taken[0]) = (0, true);
        self.steps += source.len() as u64 / 64;
        let mut pending = vec![0];
        while let Some(element) = pending.pop() {
            for (generator, &image) in images.iter().enumerate() {
                self.steps += 1;
                let next = source.right(element, generator) as usize;
                let wanted = target.product(map[element as usize], image);
                let is_free =
                    || !is_taken[wanted as usize] && self.colours[0][next] == self.colours[1][wanted as usize];
                if map[next] == OPEN && is_free() {
                    (map[next], is_taken[wanted as usize]) = (wanted, true);
                    pending.push(next as u32);
                } else if map[next] != wanted {
                    return None;
                }
            }
        }
        Some(map)
    }

    /// An isomorphism, all of whose parts `admits` takes. That gives the steps that it took as well.
    fn run(&mut self, admits: &dyn Fn(&[u32]) -> (bool, u64), budget: &mut Budget) -> Result<Option<Vec<u32>>> {
        let [source, target] = self.monoids;
        let mut images = Vec::new();
        loop {
            let map = self.extension(&images).filter(|map| {
                let (is_admitted, steps) = admits(map);
                self.steps += steps;
                is_admitted
            });
            budget.allow_steps(self.steps / 8)?;
            budget.tick(source.len(), "generators mapped", images.len());
            if map.is_some() && images.len() == source.generators().len() {
                return Ok(map);
            }
            let mut from = if map.is_some() { Some(0) } else { images.pop().map(|image| image + 1) };
            loop {
                let Some(first) = from else { return Ok(None) };
                let colour = self.colours[0][source.right(0, images.len()) as usize];
                if let Some(image) =
                    (first..target.len() as u32).find(|&image| self.colours[1][image as usize] == colour)
                {
                    images.push(image);
                    break;
                }
                from = images.pop().map(|image| image + 1);
            }
        }
    }
}

fn first_difference(named: [&NamedMonoid; 2], greens: &[Green; 2]) -> Option<Comparison> {
    let [ours, theirs] = [0, 1].map(|side| invariants(named[side], &greens[side]));
    let ((what, one), (_, other)) = ours.into_iter().zip(theirs).find(|(ours, theirs)| ours.1 != theirs.1)?;
    Some(Comparison::Differs(what, [one, other]))
}

fn search(monoids: [&Monoid; 2], colours: [Vec<Vec<u64>>; 2]) -> Search<'_> {
    let mut numbers = Interner::<Vec<u64>>::default();
    Search { monoids, colours: colours.map(|all| all.iter().map(|colour| numbers.intern(colour)).collect()), steps: 0 }
}

pub fn of_monoids(named: [&NamedMonoid; 2], budget: &mut Budget) -> Result<Comparison> {
    let monoids = named.map(|named| &named.monoid);
    let greens = monoids.map(Green::of);
    if let Some(difference) = first_difference(named, &greens) {
        return Ok(difference);
    }
    let found =
        search(monoids, [0, 1].map(|side| colours(monoids[side], &greens[side]))).run(&|_| (true, 0), budget)?;
    Ok(found.map_or(Comparison::NoMap, |map| Comparison::Isomorphic(vec![Mapping::new(named[0], named[1], &map)])))
}

pub fn of_algebras(algebras: [&ForestAlgebra; 2], budget: &mut Budget) -> Result<Comparison> {
    let horizontal = algebras.map(|algebra| &*algebra.horizontal.monoid);
    let monoids = horizontal.map(|named| &named.monoid);
    let greens = monoids.map(Green::of);
    if let Some(difference) = first_difference(horizontal, &greens) {
        return Ok(difference);
    }
    let [ours, theirs] = [algebras[0].vertical(budget)?, algebras[1].vertical(budget)?];
    let vertical = [&*ours, &*theirs];
    if let Some(difference) = first_difference(vertical, &vertical.map(|named| Green::of(&named.monoid))) {
        return Ok(difference);
    }
    let coloured = [0, 1].map(|side| {
        let mut colours = colours(monoids[side], &greens[side]);
        colour_by_action(&mut colours, &vertical[side].monoid, budget);
        colours
    });
    // Their first context that does on the mapped elements what one of our generators does.
    let counterpart = |generator: usize, map: &[u32]| {
        let own = ours.monoid.right(0, generator);
        let pairs = (0..).zip(map).map(|(element, &from)| [from, map[ours.monoid.apply(own, element) as usize]]);
        let pairs: Vec<[u32; 2]> = pairs.filter(|pair| !pair.contains(&OPEN)).collect();
        theirs
            .monoid
            .elements()
            .find(|&context| pairs.iter().all(|&[from, to]| theirs.monoid.apply(context, from) == to))
    };
    let counterparts = |map: &[u32]| {
        ours.monoid.generators().map(|generator| counterpart(generator, map)).collect::<Option<Vec<u32>>>()
    };
    let cost = (ours.monoid.generators().len() * theirs.monoid.len()) as u64 / 4;
    let found = search(monoids, coloured).run(&|map| (counterparts(map).is_some(), cost), budget)?;
    let Some((generators, map)) = found.and_then(|map| Some((counterparts(&map)?, map))) else {
        return Ok(Comparison::NoMap);
    };
    Ok(Comparison::Isomorphic(vec![
        Mapping::new(horizontal[0], horizontal[1], &map),
        Mapping::new(&ours, &theirs, &extended(&ours.monoid, &theirs.monoid, &generators)),
    ]))
}
