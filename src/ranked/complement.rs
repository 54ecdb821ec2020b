//! The complement, in product form where it would be too large otherwise (Gallagher, Ajspur and Kafle, *Optimised
//! determinisation and completion of finite tree automata*).
//!
//! As one child of one symbol, two sets of states are interchangeable if they let the same rules apply. So there is a
//! rule for each choice of such groups, and not for each choice of sets. A group is a state that its sets enter by
//! ε-rules. One rule takes a child with which no rule applies to the sink, whatever the other children are.

use super::nfta::{Nfta, Rule};
use super::subsets::Subsets;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::base::tuples;
use crate::forest::Label;
use std::collections::BTreeSet;

/// A complement with at most this many rules is spelled out, and so is deterministic.
const MAX_SPELLED_OUT: f64 = 200_000.0;

/// One child of one symbol.
struct Place {
    /// The states that some rule reads here.
    read: BTreeSet<u32>,
    /// For each group, which of those its sets have. The first group has none.
    parts: Interner<Vec<u32>>,
    /// The sets of each group.
    groups: Vec<Vec<u32>>,
}

impl Place {
    /// Gives the set's group if that is new.
    fn join(&mut self, set: u32, members: impl Iterator<Item = u32>) -> Option<usize> {
        let part: Vec<u32> = members.filter(|state| self.read.contains(state)).collect();
        let group = self.parts.intern(&part) as usize;
        self.groups.resize(self.parts.len(), Vec::new());
        self.groups[group].push(set);
        (self.groups[group].len() == 1).then_some(group)
    }
}

/// A symbol with one of its arities.
struct Shape {
    symbol: Label,
    places: Vec<Place>,
    /// A group for each child, and the set that they give.
    rules: Vec<(Vec<usize>, u32)>,
}

struct Grouping<'a> {
    subsets: Subsets<'a>,
    /// The sets that some tree gets, by their numbers in `subsets`.
    sets: Interner<u32>,
    shapes: Vec<Shape>,
    entries: u64,
}

impl<'a> Grouping<'a> {
    fn of(automaton: &'a Nfta, budget: &mut Budget) -> Result<Grouping<'a>> {
        let shape = |(symbol, arity): (Label, usize)| {
            let rules = || automaton.rules_of(Some(symbol), None).iter().filter(|rule| rule.children.len() == arity);
            let place = |at: usize| Place {
                read: rules().map(|rule| rule.children[at]).collect(),
                parts: Interner::starting_with(Vec::new()),
                groups: vec![Vec::new()],
            };
            Shape { symbol, places: (0..arity).map(place).collect(), rules: Vec::new() }
        };
        let shapes = automaton.signature.shapes().map(shape).collect();
        let mut grouping = Grouping { subsets: Subsets::new(automaton), sets: Interner::default(), shapes, entries: 0 };
        for shape in 0..grouping.shapes.len() {
            if grouping.shapes[shape].places.is_empty() {
                grouping.add_rule(shape, Vec::new(), budget)?;
            }
        }
        for set in 0.. {
            if set as usize == grouping.sets.len() {
                break;
            }
            (0..grouping.shapes.len()).try_for_each(|shape| grouping.sort(set, shape, budget))?;
        }
        Ok(grouping)
    }

    /// Puts a set in its group at each place of a shape, and adds the rules of the groups that are new.
    fn sort(&mut self, set: u32, shape: usize, budget: &mut Budget) -> Result<()> {
        for at in 0..self.shapes[shape].places.len() {
            let places = &mut self.shapes[shape].places;
            match places[at].join(set, self.subsets.members(self.sets[set as usize])) {
                None => {}
                Some(0) => _ = self.sets.intern(&Subsets::EMPTY),
                Some(group) => {
                    let mut ranges: Vec<_> = places.iter().map(|place| 1..place.groups.len()).collect();
                    ranges[at] = group..group + 1;
                    tuples(ranges).try_for_each(|groups| self.add_rule(shape, groups, budget))?;
                }
            }
            self.count_entry(budget)?;
        }
        Ok(())
    }

    fn add_rule(&mut self, shape: usize, groups: Vec<usize>, budget: &mut Budget) -> Result<()> {
        let Shape { symbol, places, rules } = &mut self.shapes[shape];
        let any_set = |(place, &group): (&Place, &usize)| self.sets[place.groups[group][0] as usize];
        let below: Vec<u32> = places.iter().zip(&groups).map(any_set).collect();
        rules.push((groups, self.sets.intern(&self.subsets.read(Some(*symbol), &below))));
        self.count_entry(budget)
    }

    fn count_entry(&mut self, budget: &mut Budget) -> Result<()> {
        self.entries += 1;
        budget.tick(64, "states found", self.sets.len());
        budget.allow_memory(self.subsets.bytes() + 2 * Rule::BYTES * self.entries, "The complement")
    }

    /// Its first states are the sets. Each tree gets exactly one of those.
    fn complement(self, automaton: &Nfta) -> Nfta {
        let sets = self.sets.len() as u32;
        let sink = self.sets.find(&Subsets::EMPTY);
        let mut groups = Interner::<Vec<u32>>::default();
        let mut state_of = |group: &[u32]| if let &[only] = group { only } else { sets + groups.intern(group) };
        let any = state_of(&(0..sets).collect::<Vec<u32>>());
        let mut rules = Vec::new();
        for Shape { symbol, places, rules: between_groups } in self.shapes {
            let states_at = |place: &Place| place.groups.iter().map(|group| state_of(group)).collect();
            let states: Vec<Vec<u32>> = places.iter().map(states_at).collect();
            for (chosen, to) in between_groups {
                let children = states.iter().zip(chosen).map(|(states, group)| states[group]).collect();
                rules.push(Rule { symbol: Some(symbol), children, to });
            }
            for at in (0..places.len()).filter(|&at| !places[at].groups[0].is_empty()) {
                let mut children = vec![any; places.len()];
                children[at] = states[at][0];
                rules.extend(sink.map(|to| Rule { symbol: Some(symbol), children, to }));
            }
        }
        for (to, group) in (sets..).zip(groups.iter()) {
            rules.extend(group.iter().map(|&set| Rule { symbol: None, children: vec![set], to }));
        }
        let rejects = self.sets.iter().map(|&set| !self.subsets.accepts(set));
        Nfta::numbered(automaton.signature.clone(), rejects.chain(groups.iter().map(|_| false)).collect(), rules)
    }
}

impl Nfta {
    /// Within the trees over its signature.
    pub fn complement(&self, budget: &mut Budget) -> Result<Nfta> {
        let grouping = Grouping::of(self, budget)?;
        if self.signature.cells(grouping.sets.len()) > MAX_SPELLED_OUT {
            return Ok(grouping.complement(self));
        }
        Ok(self.determinized(true, budget)?.automaton.with_finals_flipped())
    }

    pub fn with_finals_flipped(mut self) -> Nfta {
        self.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
        self
    }

    #[cfg(test)]
    pub(super) fn complement_in_product_form(&self, budget: &mut Budget) -> Result<Nfta> {
        Ok(Grouping::of(self, budget)?.complement(self))
    }
}
