//! From forests and contexts to their images in an algebra, and back to forests that show a difference.

use super::{ForestAlgebra, Horizontal, Monoid};
use crate::automaton::HState;
use crate::automaton::separate::Separator;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::rich::{Rich, rich};
use crate::forest::{Forest, Label, Visit};
use serde::{Deserialize, Serialize};

/// An instance of a law that does not hold.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Failure {
    pub reason: Rich,
    /// Its two sides in one context: the forest that the language accepts, then the one that it rejects.
    pub forests: Option<[Forest; 2]>,
}

impl Failure {
    pub fn plain(reason: Rich) -> Failure {
        Failure { reason, forests: None }
    }
}

impl Horizontal {
    /// The image in H of a forest, or of a context with the element `hole` in its hole.
    pub fn image(&self, forest: &Forest, hole: u32) -> Result<u32> {
        let (mut row, mut waiting) = (0, Vec::new());
        for visit in forest.walk() {
            match visit {
                Visit::Enter(_) => waiting.push(std::mem::take(&mut row)),
                Visit::Leave(node) => {
                    let tree = match self.alphabet().find(forest.name(node)) {
                        _ if forest.label(node) == Label::HOLE => hole,
                        Some(label) => self.actions[label.index()].images[row as usize],
                        None => {
                            let labels = Rich::set(self.alphabet().names());
                            return Err(Error::new(format!(
                                "The label {} is not among the algebra's labels {labels}.",
                                forest.name(node)
                            )));
                        }
                    };
                    row = self.monoid.monoid.product(waiting.pop().unwrap_or(0), tree);
                }
            }
        }
        Ok(row)
    }

    /// What a context does to each element of H.
    pub fn action_of(&self, context: &Forest) -> Result<Vec<u32>> {
        self.monoid.monoid.elements().map(|element| self.image(context, element)).collect()
    }

    /// Two forests or contexts with different images, set in one context so that the language holds only the first.
    pub fn tell_apart(&self, mut sides: [Forest; 2], budget: &mut Budget) -> Option<[Forest; 2]> {
        let monoid = &self.monoid.monoid;
        if sides[0].hole().is_some() {
            let differs = |&element: &u32| self.image(&sides[0], element) != self.image(&sides[1], element);
            let filling = self.monoid.representative(monoid.elements().find(differs)?)?;
            sides = [sides[0].plug(&filling).ok()?, sides[1].plug(&filling).ok()?];
        }
        let images = [self.image(&sides[0], 0).ok()?, self.image(&sides[1], 0).ok()?];
        let separator = Separator::new(&self.automaton, budget).ok()?;
        separator.smallest.marked.horizontal.iter().find_map(|&row| {
            let [one, other] = images.map(|image| HState(monoid.apply(image, row)).into());
            let found = separator.separate(one, other, None, budget).ok()??;
            let before = separator.smallest.witness(HState(row).into())?.into_forest().ok()?;
            let set = |side: usize| found.context.plug(&before.concatenate(&sides[side]).ok()?).ok();
            let first = usize::from(found.accepted.state != one);
            Some([set(first)?, set(1 - first)?])
        })
    }

    /// Says that `law` fails for these values of its variables. Any that is too large to write out is `None`.
    pub fn failure(
        &self,
        law: &str,
        values: &[(String, Option<Forest>)],
        sides: [Option<Forest>; 2],
        budget: &mut Budget,
    ) -> Failure {
        let shown = |forest: &Option<Forest>| {
            forest
                .as_ref()
                .filter(|forest| forest.len() <= 40)
                .map_or("a large one".into(), |forest| Rich::from(forest.piece()))
        };
        let values = Rich::join(values.iter().map(|(name, value)| rich!(format!("{name} = "), shown(value))), ", ");
        let instance = if values.0.is_empty() { Rich::default() } else { rich!(" for ", values) };
        let reason =
            rich!(format!("{law} fails"), instance, ": ", shown(&sides[0]), " differs from ", shown(&sides[1]), ".");
        let [left, right] = sides;
        Failure { reason, forests: left.zip(right).and_then(|(left, right)| self.tell_apart([left, right], budget)) }
    }
}

impl ForestAlgebra {
    /// The image in V of a context.
    pub fn image_of_context(&self, context: &Forest, budget: &mut Budget) -> Result<u32> {
        let images = self.horizontal.action_of(context)?;
        Ok(self.vertical(budget)?.monoid.find(&images).unwrap_or(0))
    }

    /// The morphism onto `target`, which recognizes no more than this algebra: the image of each element of H, or of V.
    pub fn morphism(&self, target: &ForestAlgebra, of_vertical: bool, budget: &mut Budget) -> Result<Vec<u32>> {
        let [source, onto] = [self, target]
            .map(|algebra| if of_vertical { algebra.vertical(budget) } else { Ok(algebra.horizontal.monoid.clone()) });
        let (source, onto) = (source?, onto?);
        let image = |generator: &Option<Forest>| match generator {
            None => Err(Error::limit("A generator's smallest forest is too large to map.")),
            Some(context) if of_vertical => target.image_of_context(context, budget),
            Some(tree) => target.horizontal.image(tree, 0),
        };
        let generators: Vec<u32> = source.generators.iter().map(image).collect::<Result<_>>()?;
        Ok(extended(&source.monoid, &onto.monoid, &generators))
    }
}

/// The morphism that takes the generators of `source` to these elements of `target`.
pub fn extended(source: &Monoid, target: &Monoid, generators: &[u32]) -> Vec<u32> {
    let mut images = vec![0];
    for element in source.elements().skip(1) {
        let (prefix, last) = source.split_last(element);
        images.push(target.product(images[prefix as usize], generators[last]));
    }
    images
}
