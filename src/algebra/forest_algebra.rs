//! The transition forest algebra of a BUDFA. Source: Delignat-Lavaud, sections 2.2 and 2.5.
//!
//! That of the minimal automaton is the syntactic algebra (Theorem 1).

use super::{Monoid, Order};
use crate::automaton::bunfa::Rules;
use crate::automaton::smallest::{Smallest, Witness};
use crate::automaton::stepper::TableStepper;
use crate::automaton::{Budfa, Bunfa, BySort, HState, Model, Names, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::rich::{Piece, Role};
use crate::forest::Forest;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

/// A name with more nodes is no help to a reader.
const MAX_NAME_NODES: u64 = 200;

/// A monoid whose elements stand for forests (H) or for contexts (V).
#[derive(Debug)]
pub struct NamedMonoid {
    pub monoid: Monoid,
    pub is_vertical: bool,
    /// What each generator stands for, unless that is huge.
    generators: Vec<Option<Forest>>,
    /// For each element, the nodes of its smallest name, and the element and generator that it is the product of.
    smallest: OnceCell<Vec<(u64, u32, u32)>>,
}

impl NamedMonoid {
    /// Keeps the first of equal generators, and none that is the identity.
    fn generate(
        is_vertical: bool,
        degree: usize,
        candidates: Vec<(Option<Forest>, Vec<u32>)>,
        budget: &mut Budget,
    ) -> Result<(NamedMonoid, Vec<usize>)> {
        let identity: Vec<u32> = (0..degree as u32).collect();
        let mut seen = FxHashSet::from_iter([&identity]);
        let kept: Vec<usize> = (0..candidates.len()).filter(|&index| seen.insert(&candidates[index].1)).collect();
        let (generators, images): (Vec<_>, Vec<_>) = kept.iter().map(|&index| candidates[index].clone()).unzip();
        let (name, order) = if is_vertical { ("V", Order::RightFirst) } else { ("H", Order::LeftFirst) };
        let monoid = Monoid::generate(name, degree, &images, order, budget)?;
        Ok((NamedMonoid { monoid, is_vertical, generators, smallest: OnceCell::new() }, kept))
    }

    /// A forest or context with the fewest nodes among those that `element` stands for, unless it is huge.
    pub fn representative(&self, element: u32) -> Option<Forest> {
        let smallest = self.smallest.get_or_init(|| self.find_smallest());
        if smallest[element as usize].0 > MAX_NAME_NODES {
            return None;
        }
        let mut name = if self.is_vertical { Forest::hole_alone() } else { Forest::default() };
        let mut at = element;
        while at != 0 {
            let (_, rest, generator) = smallest[at as usize];
            let factor = self.generators[generator as usize].as_ref()?;
            name = if self.is_vertical { factor.plug(&name) } else { factor.concatenate(&name) }.ok()?;
            at = rest;
        }
        Some(name)
    }

    /// `h3` or `v3`.
    pub fn short_name(&self, element: u32) -> Piece {
        if self.is_vertical {
            Piece::new(Role::Vertical, format!("v{element}"))
        } else {
            Piece::new(Role::Horizontal, format!("h{element}"))
        }
    }

    /// The representative if it fits in a picture, else the short name.
    pub fn name(&self, element: u32) -> Piece {
        let written = self.representative(element).map(|forest| forest.piece());
        written.filter(|piece| piece.text.chars().count() <= 16).unwrap_or_else(|| self.short_name(element))
    }

    pub fn generator_name(&self, generator: usize) -> Piece {
        self.name(self.monoid.right(0, generator))
    }

    /// Dijkstra's algorithm on the right Cayley graph, a generator costing its nodes.
    fn find_smallest(&self) -> Vec<(u64, u32, u32)> {
        let cost = |name: &Option<Forest>| {
            name.as_ref().map_or(MAX_NAME_NODES + 1, |name| name.len() as u64 - u64::from(self.is_vertical))
        };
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum ActionKind {
    Rooting,
    LeftInsertion,
    RightInsertion,
}

/// A generator of V: `a(*)`, `t+*` or `*+t`, and what it does to each element of H.
pub struct Action {
    pub kind: ActionKind,
    pub name: Piece,
    pub context: Option<Forest>,
    pub images: Vec<u32>,
}

/// H and the action of V's generators. It is far smaller than V, and enough for the action graph.
pub struct Horizontal {
    pub monoid: Rc<NamedMonoid>,
    pub actions: Vec<Action>,
    pub accepting: Vec<bool>,
    automaton: Budfa,
}

impl Horizontal {
    /// Unreachable states are left out, so that each element stands for some forest.
    pub fn of(automaton: &Budfa, budget: &mut Budget) -> Result<Horizontal> {
        let automaton = automaton.trimmed(budget)?.completed(budget)?;
        let alphabet = &automaton.alphabet;
        let smallest = Smallest::of_every_state(&mut TableStepper::new(&automaton, alphabet), alphabet, budget)?;
        let column = |tree: VState| automaton.rows().map(|row| automaton.gamma(row, tree).0).collect::<Vec<u32>>();
        let name = |tree: VState| {
            smallest
                .nodes(tree)
                .filter(|&nodes| nodes <= MAX_NAME_NODES.into())
                .and_then(|_| smallest.witness(tree.into()))
        };
        let trees = smallest.marked.vertical.iter().map(|&tree| VState(tree));
        let candidates =
            trees.clone().map(|tree| (name(tree).as_ref().and_then(Witness::forest).cloned(), column(tree))).collect();
        let (named, kept) = NamedMonoid::generate(false, automaton.accepting.len(), candidates, budget)?;
        let monoid = &named.monoid;
        budget
            .allow_memory(4 * monoid.len() as u64 * (alphabet.len() + 4 * kept.len()) as u64, "The action of V on H")?;

        let generator_of: FxHashMap<Vec<u32>, usize> = kept
            .iter()
            .enumerate()
            .map(|(generator, &index)| (column(VState(smallest.marked.vertical[index])), generator))
            .collect();
        let element_of: Vec<u32> = automaton
            .trees()
            .map(|tree| generator_of.get(&column(tree)).map_or(0, |&generator| monoid.right(0, generator)))
            .collect();
        let end_of = |element: u32| HState(monoid.apply(element, automaton.initial.0));
        let hole = Forest::hole_alone();
        let mut actions = Vec::new();
        for label in alphabet.labels() {
            let context = hole.rooted(alphabet.name(label))?;
            let images =
                monoid.elements().map(|element| element_of[automaton.lambda(end_of(element), label).index()]).collect();
            actions.push(Action { kind: ActionKind::Rooting, name: context.piece(), context: Some(context), images });
        }
        for (generator, tree) in named.generators.iter().enumerate() {
            let shown = named.generator_name(generator).text;
            actions.push(Action {
                kind: ActionKind::LeftInsertion,
                name: Piece::new(Role::Forest, format!("{shown}+*")),
                context: tree.as_ref().and_then(|tree| tree.concatenate(&hole).ok()),
                images: monoid.elements().map(|element| monoid.left(generator, element)).collect(),
            });
            actions.push(Action {
                kind: ActionKind::RightInsertion,
                name: Piece::new(Role::Forest, format!("*+{shown}")),
                context: tree.as_ref().and_then(|tree| hole.concatenate(tree).ok()),
                images: monoid.elements().map(|element| monoid.right(element, generator)).collect(),
            });
        }
        let accepting = monoid.elements().map(|element| automaton.accepts(end_of(element))).collect();
        Ok(Horizontal { monoid: Rc::new(named), actions, accepting, automaton })
    }

    /// The forest automaton on the monoid H.
    pub fn automaton_on_monoid(&self, budget: &mut Budget) -> Result<Bunfa> {
        let monoid = &self.monoid.monoid;
        budget.allow_table(monoid.len(), monoid.len())?;
        budget.allow_memory(36 * (monoid.len() as u64).pow(2), "The monoid's table")?;
        let mut rules = Rules::default();
        rules.initial.push(HState(0));
        for x in monoid.elements() {
            budget.tick(monoid.len(), "rows of the table filled", x as usize);
            // x + (y + g) is (x + y) + g, and elements are numbered so that y comes first.
            let mut sums = vec![x; monoid.len()];
            for (y, generator) in
                monoid.elements().flat_map(|y| monoid.generators().map(move |generator| (y, generator)))
            {
                sums[monoid.right(y, generator) as usize] = monoid.right(sums[y as usize], generator);
            }
            monoid.elements().zip(sums).for_each(|(y, sum)| rules.gamma(HState(x), VState(y), HState(sum)));
            for (label, rooting) in self.automaton.alphabet.labels().zip(&self.actions) {
                rules.lambda(HState(x), label, VState(rooting.images[x as usize]));
            }
            rules.accepting.extend(self.accepting[x as usize].then_some(HState(x)));
        }
        let names = Names::listed(monoid.elements().map(|element| self.monoid.short_name(element).text));
        Ok(rules.finish(Model::Monoid, self.automaton.alphabet.clone(), BySort::from_fn(|_| names.clone())))
    }
}

/// A forest algebra (H, V). V is enumerated on first use, as it can have about n^(n²) elements for n states.
pub struct ForestAlgebra {
    pub horizontal: Horizontal,
    vertical: OnceCell<Result<Rc<NamedMonoid>>>,
}

impl ForestAlgebra {
    pub fn transition(automaton: &Budfa, budget: &mut Budget) -> Result<ForestAlgebra> {
        Ok(ForestAlgebra { horizontal: Horizontal::of(automaton, budget)?, vertical: OnceCell::new() })
    }

    /// V, whose `apply` is its action on H.
    pub fn vertical(&self, budget: &mut Budget) -> Result<Rc<NamedMonoid>> {
        let generate = || {
            let mut candidates: Vec<_> =
                self.horizontal.actions.iter().map(|action| (action.context.clone(), action.images.clone())).collect();
            candidates.sort_by_key(|(context, _)| context.as_ref().map_or(usize::MAX, Forest::len));
            Ok(Rc::new(NamedMonoid::generate(true, self.horizontal.accepting.len(), candidates, budget)?.0))
        };
        self.vertical.get_or_init(generate).clone()
    }
}
