//! Alphabets, forests and contexts.

use super::Picture;
use crate::base::error::Error;
use crate::draw::allow_picture;
use crate::draw::forest::{Spacing, scene};
use crate::forest::{self, Builder, syntax};
use std::fmt;
use std::str::FromStr;

/// Labels, in the order in which they were given.
#[derive(Clone, Default, PartialEq)]
pub struct Alphabet(pub(super) forest::Alphabet);

impl Alphabet {
    /// A label that is repeated counts once.
    pub fn new<T: AsRef<str>>(labels: impl IntoIterator<Item = T>) -> Alphabet {
        Alphabet(forest::Alphabet::of(labels).with_bare_zero(false))
    }

    /// Its labels, in order.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.0.names()
    }

    /// Whether it has this label.
    pub fn contains(&self, label: &str) -> bool {
        self.0.find(label).is_some()
    }
}

impl fmt::Debug for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_set().entries(self.labels()).finish()
    }
}

/// A row of ordered trees with labels. The default is the empty forest.
///
/// It prints and parses as `a(b+c)+a`. Its nodes are numbered from 0, each before its children.
#[derive(Clone, Default, PartialEq)]
pub struct Forest(pub(super) forest::Forest);

impl Forest {
    /// A tree of one node.
    pub fn leaf(label: &str) -> Forest {
        Forest(forest::Forest::leaf(label))
    }

    /// The tree with this label over these children. Fails past the limit on a forest's nodes.
    pub fn tree(label: &str, children: &Forest) -> Result<Forest, Error> {
        children.0.rooted(label).map(Forest)
    }

    /// The trees of these forests, one after another. Fails past the limit on a forest's nodes.
    pub fn row<'a>(forests: impl IntoIterator<Item = &'a Forest>) -> Result<Forest, Error> {
        let mut builder = Builder::new(&forest::Alphabet::default());
        forests.into_iter().try_for_each(|forest| builder.append(&forest.0))?;
        Ok(Forest(builder.finish()))
    }

    /// The number of its nodes.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it has no node.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `None` if there is no such node.
    pub fn label(&self, node: usize) -> Option<&str> {
        (node < self.len()).then(|| self.0.name(node))
    }

    /// From left to right.
    pub fn roots(&self) -> impl Iterator<Item = usize> {
        self.0.children(None)
    }

    /// From left to right. There are none if there is no such node.
    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        (node < self.len()).then(|| self.0.children(Some(node))).into_iter().flatten()
    }

    /// Fails past the limit on a picture's nodes.
    pub fn picture(&self) -> Result<Picture, Error> {
        picture("Forest", &self.0)
    }
}

/// A forest with one hole in the place of a leaf. It prints and parses as `a(*+b)`.
#[derive(Clone, PartialEq)]
pub struct Context(pub(super) forest::Forest);

impl Context {
    /// The hole alone.
    pub fn hole() -> Context {
        Context(forest::Forest::hole_alone())
    }

    /// The context that has this label over all of this one.
    pub fn rooted(&self, label: &str) -> Result<Context, Error> {
        self.0.rooted(label).map(Context)
    }

    /// This context, with one forest at its left and one at its right.
    pub fn between(&self, left: &Forest, right: &Forest) -> Result<Context, Error> {
        left.0.concatenate(&self.0)?.concatenate(&right.0).map(Context)
    }

    /// This context with `forest` in its hole.
    pub fn plug(&self, forest: &Forest) -> Result<Forest, Error> {
        self.0.plug(&forest.0).map(Forest)
    }

    /// This context with `inner` in its hole.
    pub fn compose(&self, inner: &Context) -> Result<Context, Error> {
        self.0.plug(&inner.0).map(Context)
    }

    /// Fails past the limit on a picture's nodes.
    pub fn picture(&self) -> Result<Picture, Error> {
        picture("Context", &self.0)
    }
}

fn picture(title: &str, forest: &forest::Forest) -> Result<Picture, Error> {
    allow_picture(forest.len())?;
    Ok(Picture(scene(title, forest, 0..forest.len(), Spacing::PLAIN)))
}

fn parse(text: &str) -> Result<forest::Forest, Error> {
    syntax::parse(text, &forest::Alphabet::default()).map_err(|error| error.in_file("forest", text))
}

impl FromStr for Forest {
    type Err = Error;

    /// Each word is one label. The empty forest is `0` or `()`, so the label 0 goes in quotes.
    fn from_str(text: &str) -> Result<Forest, Error> {
        let forest = Some(parse(text)?).filter(|forest| forest.hole().is_none());
        forest.map(Forest).ok_or_else(|| Error::new("A forest has no hole `*`. Read this as a context."))
    }
}

impl FromStr for Context {
    type Err = Error;

    fn from_str(text: &str) -> Result<Context, Error> {
        let context = Some(parse(text)?).filter(|context| context.hole().is_some());
        context.map(Context).ok_or_else(|| Error::new("A context needs a hole `*`."))
    }
}

macro_rules! printed {
    ($($kind:ty),*) => {$(
        impl Eq for $kind {}

        impl fmt::Display for $kind {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.pad(&self.0.text_among(&forest::Alphabet::default()))
            }
        }

        impl fmt::Debug for $kind {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    )*};
}
printed!(Forest, Context);
