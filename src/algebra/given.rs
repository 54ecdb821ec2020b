//! Algebras that do not come from a language: entered directly, or products. Source: Delignat-Lavaud, Definition 1.
//!
//! V holds the insertions, so its generators reach all of H from 0. Each becomes a label, and the algebra is then the
//! transition algebra of the automaton on H.

use super::{ForestAlgebra, Horizontal, Meaning, NamedMonoid};
use crate::automaton::{Budfa, BySort, HState, VState};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::interner::Interner;
use crate::base::rich::{Rich, rich};
use crate::forest::{Alphabet, Forest};
use rustc_hash::FxHashMap;

/// A monoid on the numbers below `size`.
pub struct Sums<'a> {
    pub size: usize,
    pub zero: u32,
    pub sum: &'a dyn Fn(u32, u32) -> u32,
}

impl Sums<'_> {
    /// The automaton on this monoid in which each label acts as its row of `actions` says. No state accepts.
    fn automaton(&self, alphabet: Alphabet, actions: &[&[u32]], budget: &mut Budget) -> Result<Budfa> {
        let mut trees = Interner::default();
        actions.iter().copied().flatten().for_each(|image| _ = trees.intern(image));
        let mut automaton = Budfa::blank(alphabet, BySort::numbered(self.size, trees.len()), budget)?;
        automaton.initial = HState(self.zero);
        for row in automaton.rows() {
            budget.tick(8 * trees.len(), "rows of the table filled", row.index());
            automaton
                .trees()
                .zip(trees.iter())
                .for_each(|(tree, &element)| automaton.set_gamma(row, tree, HState((self.sum)(row.0, element))));
            for (label, images) in automaton.alphabet.labels().zip(actions) {
                automaton.set_lambda(row, label, VState(trees.find(&images[row.index()]).unwrap_or(0)));
            }
        }
        Ok(automaton)
    }

    fn algebra(&self, generators: Vec<(Rich, Vec<u32>)>, budget: &mut Budget) -> Result<ForestAlgebra> {
        let actions: Vec<&[u32]> = generators.iter().map(|(_, images)| images.as_slice()).collect();
        let mut algebra = ForestAlgebra::transition(
            &self.automaton(Alphabet::first_letters(actions.len()), &actions, budget)?,
            budget,
        )?;
        algebra.legend = Some(generators.into_iter().map(|(meaning, _)| meaning).collect());
        Ok(algebra)
    }

    /// Checks the axioms. `vertical` gives V's generators as functions, which compose as contexts do.
    pub fn with_action(
        &self,
        vertical: &[Vec<u32>],
        action: Vec<Vec<u32>>,
        takes_quotient: bool,
        budget: &mut Budget,
    ) -> Result<ForestAlgebra> {
        // Each element is enumerated together with its action: on the elements of H, then on V's own points.
        let together = |(own, images): (&Vec<u32>, &Vec<u32>)| {
            images.iter().copied().chain(own.iter().map(|&point| point + self.size as u32)).collect()
        };
        let degree = self.size + vertical.first().map_or(0, Vec::len);
        let both = NamedMonoid::lettered(
            Meaning::Contexts,
            degree,
            vertical.iter().zip(&action).map(together).collect(),
            budget,
        )?;
        let (mut by_element, mut by_action, mut twins) = (FxHashMap::default(), FxHashMap::default(), None);
        for v in both.monoid.elements() {
            let mut images = both.monoid.images(v);
            let w = *by_element.entry(images.split_off(self.size)).or_insert(v);
            if let Some(h) = (0..self.size as u32).find(|&h| both.monoid.apply(w, h) != images[h as usize]) {
                let ([first, second], [one, other]) =
                    ([w, v].map(|v| both.long_name(v).text), [w, v].map(|v| both.monoid.apply(v, h) + 1));
                return Err(Error::new(format!(
                    "This is no action: {first} and {second} are one element of V, but they take element {} of H to {one} and to {other}.",
                    h + 1
                )));
            }
            twins = twins.or(by_action.insert(images, v).map(|w| [w, v]));
        }
        for (g, side) in (0..self.size as u32).flat_map(|g| [(g, "left"), (g, "right")]) {
            let inserted: Vec<u32> = (0..self.size as u32)
                .map(|h| if side == "left" { (self.sum)(g, h) } else { (self.sum)(h, g) })
                .collect();
            if !by_action.contains_key(&inserted) {
                return Err(Error::new(format!(
                    "An insertion is missing: no element of V adds element {} of H on the {side}.",
                    g + 1
                )));
            }
        }
        if let Some([first, second]) =
            twins.filter(|_| !takes_quotient).map(|twins| twins.map(|v| both.long_name(v).text))
        {
            return Err(Error::new(format!(
                "The action is not faithful: {first} and {second} differ in V, but act alike on H. With quotient = true they are merged."
            )));
        }
        self.algebra(
            (1..).zip(action).map(|(number, images)| (format!("generator {number} of V").into(), images)).collect(),
            budget,
        )
    }
}

/// The direct product, or else the wreath product, in which the second factor's context depends on the first's forest.
pub fn product(
    first: &ForestAlgebra,
    second: &ForestAlgebra,
    is_wreath: bool,
    budget: &mut Budget,
) -> Result<ForestAlgebra> {
    let (named, other) = (&first.horizontal.monoid, &second.horizontal.monoid.monoid);
    let (width, size) = (other.len() as u32, first.horizontal.len().saturating_mul(other.len()));
    budget.allow_table(size, size)?;
    let on_pairs = |act: &dyn Fn(u32, u32) -> (u32, u32)| {
        (0..size as u32).map(|pair| act(pair / width, pair % width)).map(|(h, g)| h * width + g).collect::<Vec<u32>>()
    };
    let shown = |context: &Option<Forest>| {
        context.as_ref().map_or("a large context".into(), |context| Rich::from(context.piece()))
    };
    let mut generators = Vec::new();
    for (context, images) in first.vertical_generators() {
        generators.push((rich!(shown(&context), " in the first factor"), on_pairs(&|h, g| (images[h as usize], g))));
    }
    let conditions: Vec<Option<u32>> = if is_wreath { named.monoid.elements().map(Some).collect() } else { vec![None] };
    for ((context, images), &condition) in second
        .vertical_generators()
        .iter()
        .flat_map(|generator| conditions.iter().map(move |condition| (generator, condition)))
    {
        let meaning = rich!(
            shown(context),
            " in the second factor",
            condition.map_or(Rich::default(), |h| rich!(", if the first is ", named.long_name(h)))
        );
        generators.push((
            meaning,
            on_pairs(&|h, g| (h, if condition.is_none_or(|only| only == h) { images[g as usize] } else { g })),
        ));
        budget.allow_table(size, generators.len())?;
    }
    let (first_sum, second_sum) = (named.monoid.tabulated(budget)?, other.tabulated(budget)?);
    let sum = |x: u32, y: u32| first_sum(x / width, y / width) * width + second_sum(x % width, y % width);
    Sums { size, zero: 0, sum: &sum }.algebra(generators, budget)
}

impl Horizontal {
    /// The language of the forests whose images are among `accepting`.
    pub fn recognizing(&self, accepting: &[u32], budget: &mut Budget) -> Result<Budfa> {
        let rootings: Vec<&[u32]> =
            self.actions[..self.alphabet().len()].iter().map(|action| action.images.as_slice()).collect();
        let sums = Sums { size: self.len(), zero: 0, sum: &|x, y| self.monoid.monoid.product(x, y) };
        let mut automaton = sums.automaton(self.alphabet().clone(), &rootings, budget)?;
        accepting.iter().for_each(|&element| automaton.accepting[element as usize] = true);
        Ok(automaton)
    }
}
