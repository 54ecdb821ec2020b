//! Forest algebras and their two monoids.

use super::{Context, Forest, Picture, budget};
use crate::algebra::{self, NamedMonoid, Structure};
use crate::base::error::Error;
use crate::draw::algebra::{Cayley, action_graph};
use crate::draw::{Graph, allow_picture};
use std::fmt;
use std::rc::Rc;

/// An element of a [`Monoid`]. It means something only to its own monoid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Element(u32);

/// A finite forest algebra: the monoid H of classes of forests, on which the monoid V of classes of contexts acts.
#[derive(Clone)]
pub struct ForestAlgebra(pub(super) Rc<algebra::ForestAlgebra>);

impl ForestAlgebra {
    /// H. Its product puts two forests side by side.
    pub fn horizontal(&self) -> Monoid {
        Monoid(self.0.horizontal.monoid.clone())
    }

    /// V. Its product puts the right context in the hole of the left one. It is built when it is first needed.
    pub fn vertical(&self) -> Result<Monoid, Error> {
        self.0.vertical(&mut budget()).map(Monoid)
    }

    /// A forest's element of H. Fails on a label outside the alphabet.
    pub fn image(&self, forest: &Forest) -> Result<Element, Error> {
        self.0.horizontal.image(&forest.0, 0).map(Element)
    }

    /// A context's element of V. Fails on a label outside the alphabet.
    pub fn context_image(&self, context: &Context) -> Result<Element, Error> {
        self.0.image_of_context(&context.0, &mut budget()).map(Element)
    }

    /// What an element of V makes of an element of H.
    pub fn act(&self, context: Element, forest: Element) -> Result<Element, Error> {
        let vertical = self.vertical()?;
        Ok(Element(vertical.0.monoid.apply(vertical.own(context)?, self.horizontal().own(forest)?)))
    }

    /// Whether the forests of this element of H are in the language.
    pub fn is_accepting(&self, forest: Element) -> bool {
        self.0.horizontal.accepting.get(forest.0 as usize) == Some(&true)
    }

    /// A smallest forest of an element of H, unless that is too large to write out.
    pub fn smallest_forest(&self, element: Element) -> Option<Forest> {
        self.horizontal().representative(element).map(Forest)
    }

    /// A smallest context of an element of V, unless that is too large to write out.
    pub fn smallest_context(&self, element: Element) -> Result<Option<Context>, Error> {
        Ok(self.vertical()?.representative(element).map(Context))
    }

    /// The elements of H, with an arrow for each rooting and each insertion.
    pub fn action_graph(&self) -> Result<Picture, Error> {
        let all = self.horizontal().drawn()?;
        Ok(laid_out(&action_graph(&self.0.horizontal, &all, |_| true, |_, _| true)))
    }
}

/// A finite monoid.
#[derive(Clone)]
pub struct Monoid(Rc<NamedMonoid>);

impl Monoid {
    /// The identity comes first.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = Element> + use<> {
        self.0.monoid.elements().map(Element)
    }

    /// The empty forest's element, or the hole's.
    pub fn identity(&self) -> Element {
        Element(0)
    }

    /// Fails if it has no such element.
    pub fn product(&self, left: Element, right: Element) -> Result<Element, Error> {
        Ok(Element(self.0.monoid.product(self.own(left)?, self.own(right)?)))
    }

    /// Whether xy = yx for all elements.
    pub fn is_commutative(&self) -> bool {
        self.0.monoid.noncommuting().is_none()
    }

    /// Whether xx = x for all elements.
    pub fn is_idempotent(&self) -> bool {
        self.0.monoid.elements().all(|element| self.0.monoid.is_idempotent(element))
    }

    /// Whether it holds no group of more than one element.
    pub fn is_aperiodic(&self) -> bool {
        Structure::of(&self.0.monoid).aperiodic
    }

    /// Whether no two elements generate the same ideal.
    pub fn is_j_trivial(&self) -> bool {
        Structure::of(&self.0.monoid).j_trivial
    }

    /// An arrow from x to x·g for each generator g.
    pub fn cayley_graph(&self) -> Result<Picture, Error> {
        let all = self.drawn()?;
        Ok(laid_out(&Cayley::default().graph(&self.0, &all, &all, |_, _| true)))
    }

    fn own(&self, element: Element) -> Result<u32, Error> {
        let is_own = self.0.monoid.elements().contains(&element.0);
        is_own.then_some(element.0).ok_or_else(|| Error::new("That element is another monoid's."))
    }

    fn representative(&self, element: Element) -> Option<crate::forest::Forest> {
        self.0.representative(self.own(element).ok()?)
    }

    fn drawn(&self) -> Result<Vec<u32>, Error> {
        allow_picture(self.0.monoid.len())?;
        Ok(self.0.monoid.elements().collect())
    }
}

fn laid_out(graph: &Graph) -> Picture {
    Picture(graph.scene(&graph.layout()))
}

impl fmt::Debug for ForestAlgebra {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("ForestAlgebra").field("horizontal", &self.horizontal()).finish_non_exhaustive()
    }
}

impl fmt::Debug for Monoid {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Monoid").field("elements", &self.0.monoid.len()).finish()
    }
}
