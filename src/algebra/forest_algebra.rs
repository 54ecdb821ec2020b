//! The transition forest algebra of a BUDFA. Source: Delignat-Lavaud, sections 2.2 and 2.5.
//!
//! That of the minimal automaton is the syntactic algebra (Theorem 1).

use super::named::{Generator, MAX_NAME_NODES, Meaning, NamedMonoid};
use crate::automaton::bunfa::Rules;
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::smallest::Smallest;
use crate::automaton::stepper::TableStepper;
use crate::automaton::{Budfa, Bunfa, BySort, HState, Model, Names, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::base::rich::{Piece, Rich, Role};
use crate::forest::{Alphabet, Forest};
use serde::{Deserialize, Serialize};
use std::cell::OnceCell;
use std::rc::Rc;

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

/// H and the action of V's generators. It is far smaller than V, and enough for many questions.
pub struct Horizontal {
    pub monoid: Rc<NamedMonoid>,
    /// A rooting for each label, then a left and a right insertion for each generator of H.
    pub actions: Vec<Action>,
    pub accepting: Vec<bool>,
    pub automaton: Budfa,
}

/// Keeps the first of equal generators, and none that is the identity.
fn distinct(degree: usize, mut generators: Vec<Generator>) -> Vec<Generator> {
    let mut seen = rustc_hash::FxHashSet::from_iter([(0..degree as u32).collect::<Vec<u32>>()]);
    generators.retain(|(_, images)| seen.insert(images.clone()));
    generators
}

impl Horizontal {
    /// Unreachable states are left out, so that each element stands for some forest.
    pub fn of(automaton: &Budfa, budget: &mut Budget) -> Result<Horizontal> {
        let automaton = automaton.trimmed(budget)?.completed(budget)?;
        let (alphabet, degree) = (&automaton.alphabet, automaton.accepting.len());
        let smallest = Smallest::of_every_state(&mut TableStepper::new(&automaton, alphabet), alphabet, budget)?;
        let column = |tree: VState| automaton.rows().map(|row| automaton.gamma(row, tree).0).collect::<Vec<u32>>();
        let name = |tree: VState| {
            smallest.nodes(tree).filter(|&nodes| nodes <= MAX_NAME_NODES.into())?;
            smallest.witness(tree.into())?.into_forest().ok()
        };
        let trees = smallest.marked.vertical.iter().map(|&tree| (name(VState(tree)), column(VState(tree))));
        let generators = distinct(degree, trees.collect());
        let mut columns = Interner::default();
        generators.iter().for_each(|(_, images)| _ = columns.intern(images));
        let named = NamedMonoid::generate(Meaning::Forests, degree, generators, budget)?;
        let monoid = &named.monoid;
        budget.allow_memory(
            4 * monoid.len() as u64 * (alphabet.len() + 4 * columns.len()) as u64,
            "The action of V on H",
        )?;

        let element_of =
            |tree: VState| columns.find(&column(tree)).map_or(0, |generator| monoid.right(0, generator as usize));
        let element_of: Vec<u32> = automaton.trees().map(element_of).collect();
        let end_of = |element: u32| HState(monoid.apply(element, automaton.initial.0));
        let (hole, mut actions) = (Forest::hole_alone(), Vec::new());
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

    pub fn alphabet(&self) -> &Alphabet {
        &self.automaton.alphabet
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    /// The forest automaton on the monoid H.
    pub fn automaton_on_monoid(&self, budget: &mut Budget) -> Result<Bunfa> {
        let monoid = &self.monoid.monoid;
        budget.allow_table(monoid.len(), monoid.len())?;
        budget.allow_memory(40 * (monoid.len() as u64).pow(2), "The monoid's table")?;
        let (sum, mut rules) = (monoid.tabulated(budget)?, Rules::default());
        rules.initial.push(HState(0));
        for x in monoid.elements() {
            budget.tick(8 * monoid.len(), "rows of the table filled", x as usize);
            monoid.elements().for_each(|y| rules.gamma(HState(x), VState(y), HState(sum(x, y))));
            for (label, rooting) in self.alphabet().labels().zip(&self.actions) {
                rules.lambda(HState(x), label, VState(rooting.images[x as usize]));
            }
            rules.accepting.extend(self.accepting[x as usize].then_some(HState(x)));
        }
        let names = Names::listed(monoid.elements().map(|element| self.monoid.short_name(element).text));
        Ok(rules.finish(Model::Monoid, self.alphabet().clone(), BySort::from_fn(|_| names.clone())))
    }
}

/// A forest algebra (H, V), generated by its labels. V is enumerated on first use, as it can be enormous.
pub struct ForestAlgebra {
    pub horizontal: Horizontal,
    vertical: OnceCell<Rc<NamedMonoid>>,
    /// What each label stands for, in an algebra that did not come from a language.
    pub legend: Option<Vec<Rich>>,
}

impl ForestAlgebra {
    pub fn transition(automaton: &Budfa, budget: &mut Budget) -> Result<ForestAlgebra> {
        Ok(ForestAlgebra { horizontal: Horizontal::of(automaton, budget)?, vertical: OnceCell::new(), legend: None })
    }

    pub fn syntactic(automaton: &Budfa, budget: &mut Budget) -> Result<ForestAlgebra> {
        ForestAlgebra::transition(&minimize(automaton, Algorithm::Hopcroft, budget)?, budget)
    }

    /// The distinct generators of V, smallest first.
    pub fn vertical_generators(&self) -> Vec<Generator> {
        let mut all: Vec<Generator> =
            self.horizontal.actions.iter().map(|action| (action.context.clone(), action.images.clone())).collect();
        all.sort_by_cached_key(|(context, _)| context.as_ref().map_or(usize::MAX, Forest::len));
        distinct(self.horizontal.len(), all)
    }

    /// V, whose `apply` is its action on H.
    pub fn vertical(&self, budget: &mut Budget) -> Result<Rc<NamedMonoid>> {
        if let Some(vertical) = self.vertical.get() {
            return Ok(vertical.clone());
        }
        let vertical =
            NamedMonoid::generate(Meaning::Contexts, self.horizontal.len(), self.vertical_generators(), budget)?;
        Ok(self.vertical.get_or_init(|| Rc::new(vertical)).clone())
    }
}
