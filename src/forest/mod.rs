//! Alphabets, forests and contexts.

mod alphabet;
pub mod edit;
pub mod marks;
pub mod origins;
pub mod syntax;

pub use alphabet::{Alphabet, Label};

use crate::base::budget::MAX_FOREST_NODES;
use crate::base::error::{Error, Result};
use crate::base::{grouped, packed};
use origins::{Origin, Origins};
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::rc::Rc;

/// An ordered row of unranked trees, or a context: such a row with one leaf labelled [`Label::HOLE`].
///
/// Nodes are numbered in preorder and stored flat, so nothing recurses on the depth.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Forest {
    alphabet: Alphabet,
    #[serde(with = "packed")]
    labels: Vec<u32>,
    /// The number of nodes in each node's subtree, itself included.
    #[serde(with = "packed")]
    sizes: Vec<u32>,
    /// Of a document's elements.
    origins: Option<Rc<Origins>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Visit {
    Enter(usize),
    Leave(usize),
}

impl Forest {
    /// The context `*`.
    pub fn hole_alone() -> Forest {
        Forest { labels: vec![Label::HOLE.0], sizes: vec![1], ..Forest::default() }
    }

    pub fn leaf(label: &str) -> Forest {
        Forest { alphabet: Alphabet::of([label]), labels: vec![0], sizes: vec![1], origins: None }
    }

    /// Origins for another number of nodes are left out.
    pub fn with_origins(self, origins: Origins) -> Forest {
        Forest { origins: (origins.len() == self.len()).then(|| Rc::new(origins)), ..self }
    }

    pub fn origin(&self, node: usize) -> Option<Origin<'_>> {
        self.origins.as_ref()?.of(node)
    }

    /// May hold labels that no node has.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The labels that some node has.
    pub fn used_alphabet(&self) -> Alphabet {
        Alphabet::of((0..self.len()).filter(|&node| self.label(node) != Label::HOLE).map(|node| self.name(node)))
            .with_bare_zero(self.alphabet.has_bare_zero())
    }

    pub fn len(&self) -> usize {
        self.labels.len()
    }

    pub fn is_empty(&self) -> bool {
        self.labels.is_empty()
    }

    /// The room of its nodes, and of its labels unless another value shares them.
    pub fn bytes(&self) -> u64 {
        4 * (self.labels.capacity() + self.sizes.capacity()) as u64 + self.alphabet.unshared_bytes()
    }

    pub fn label(&self, node: usize) -> Label {
        Label(self.labels[node])
    }

    pub fn name(&self, node: usize) -> &str {
        self.alphabet.name(self.label(node))
    }

    pub fn subtree(&self, node: usize) -> Range<usize> {
        node..node + self.sizes[node] as usize
    }

    pub fn is_leaf(&self, node: usize) -> bool {
        self.sizes[node] == 1
    }

    pub fn hole(&self) -> Option<usize> {
        self.labels.iter().position(|&label| label == Label::HOLE.0)
    }

    /// The children of `parent`; of `None`, the roots.
    pub fn children(&self, parent: Option<usize>) -> impl Iterator<Item = usize> {
        let row = parent.map_or(0..self.len(), |node| node + 1..self.subtree(node).end);
        let within = move |node: usize| (node < row.end).then_some(node);
        std::iter::successors(within(row.start), move |&node| within(self.subtree(node).end))
    }

    /// From the parent up to the root.
    pub fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        (0..node).rev().filter(move |&earlier| self.subtree(earlier).end > node)
    }

    pub fn parent(&self, node: usize) -> Option<usize> {
        self.ancestors(node).next()
    }

    /// The way to `node` as in XPath, such as `/a/b[2]/c`. A long one is cut to its end.
    pub fn address(&self, node: usize) -> String {
        let path: Vec<usize> = [node].into_iter().chain(self.ancestors(node)).take(9).collect();
        let step = |at: usize| {
            let namesakes: Vec<usize> = self
                .children(path.get(at + 1).copied())
                .filter(|&other| self.label(other) == self.label(path[at]))
                .collect();
            let position =
                (namesakes.len() > 1).then(|| format!("[{}]", namesakes.partition_point(|&other| other <= path[at])));
            format!("/{}{}", self.name(path[at]), position.unwrap_or_default())
        };
        (if path.len() > 8 { "…" } else { "" }).to_owned() + &(0..path.len().min(8)).rev().map(step).collect::<String>()
    }

    /// Enters and leaves each node, in the order of the brackets in its text.
    pub fn walk(&self) -> impl Iterator<Item = Visit> {
        let (mut next, mut open) = (0, Vec::<u32>::new());
        std::iter::from_fn(move || {
            if let Some(node) = open.pop_if(|node| self.subtree(*node as usize).end == next) {
                return Some(Visit::Leave(node as usize));
            }
            (next < self.len()).then(|| {
                open.push(next as u32);
                next += 1;
                Visit::Enter(next - 1)
            })
        })
    }

    /// `self + right`.
    pub fn concatenate(&self, right: &Forest) -> Result<Forest> {
        let mut builder = Builder::new(&self.alphabet);
        builder.append(self)?;
        builder.append(right)?;
        Ok(builder.finish())
    }

    /// `label(self)`.
    pub fn rooted(&self, label: &str) -> Result<Forest> {
        let mut builder = Builder::new(&self.alphabet);
        builder.open_named(label)?;
        builder.append(self)?;
        Ok(builder.finish())
    }

    /// Puts `inner` in this context's hole. With a context for `inner`, that is their composition.
    pub fn plug(&self, inner: &Forest) -> Result<Forest> {
        let hole = self.hole().ok_or_else(|| Error::new("This is a forest, not a context: it has no hole `*`."))?;
        let mut builder = Builder::new(&self.alphabet);
        for visit in self.walk() {
            match visit {
                Visit::Enter(node) if node == hole => builder.append(inner)?,
                Visit::Leave(node) if node == hole => {}
                _ => builder.copy(self, visit)?,
            }
        }
        Ok(builder.finish())
    }

    /// The nodes of `range` as a forest; those whose parent is outside it become roots.
    pub fn window(&self, range: Range<usize>) -> Forest {
        let sizes = range.clone().map(|node| self.sizes[node].min((range.end - node) as u32)).collect();
        Forest { alphabet: self.alphabet.clone(), labels: self.labels[range].to_vec(), sizes, origins: None }
    }
}

impl PartialEq for Forest {
    fn eq(&self, other: &Forest) -> bool {
        let same_name = |node: usize| self.name(node) == other.name(node);
        self.sizes == other.sizes && self.hole() == other.hole() && (0..self.len()).all(same_name)
    }
}

/// Builds a forest from its brackets, within the limit on nodes.
pub struct Builder {
    forest: Forest,
    open: Vec<u32>,
    has_hole: bool,
}

impl Builder {
    pub fn new(alphabet: &Alphabet) -> Builder {
        Builder {
            forest: Forest { alphabet: alphabet.clone(), ..Forest::default() },
            open: Vec::new(),
            has_hole: false,
        }
    }

    pub fn open(&mut self, label: Label) -> Result<()> {
        if self.forest.len() == MAX_FOREST_NODES {
            return Err(too_many_nodes());
        }
        if label == Label::HOLE && std::mem::replace(&mut self.has_hole, true) {
            return Err(Error::new("A context has one hole `*`, and this would be a second."));
        }
        self.open.push(self.forest.len() as u32);
        self.forest.labels.push(label.0);
        self.forest.sizes.push(1);
        Ok(())
    }

    pub fn open_named(&mut self, name: &str) -> Result<()> {
        let label = self.forest.alphabet.add(name);
        self.open(label)
    }

    /// Opens a node that `close_named` will give its label.
    pub fn open_unnamed(&mut self) -> Result<()> {
        self.open(Label(0))
    }

    pub fn close_named(&mut self, name: &str) {
        if let Some(&node) = self.open.last() {
            self.forest.labels[node as usize] = self.forest.alphabet.add(name).0;
        }
        self.close();
    }

    pub fn close(&mut self) {
        if let Some(node) = self.open.pop() {
            self.forest.sizes[node as usize] = self.forest.len() as u32 - node;
        }
    }

    /// For writing in preorder by arities, after a node with `arity` children is opened.
    /// `lacking` has, for each open node, how many children it still lacks.
    pub fn close_full_nodes(&mut self, lacking: &mut Vec<usize>, arity: usize) {
        lacking.last_mut().into_iter().for_each(|count| *count -= 1);
        lacking.push(arity);
        while lacking.pop_if(|count| *count == 0).is_some() {
            self.close();
        }
    }

    /// Repeats one visit of a walk over `source`.
    pub fn copy(&mut self, source: &Forest, visit: Visit) -> Result<()> {
        match visit {
            Visit::Enter(node) if source.label(node) == Label::HOLE => self.open(Label::HOLE)?,
            Visit::Enter(node) => self.open_named(source.name(node))?,
            Visit::Leave(_) => self.close(),
        }
        Ok(())
    }

    pub fn append(&mut self, source: &Forest) -> Result<()> {
        let fits = self.len() + source.len() <= MAX_FOREST_NODES;
        if !fits || self.has_hole || !self.forest.alphabet.shares_names(&source.alphabet) {
            return source.walk().try_for_each(|visit| self.copy(source, visit));
        }
        self.has_hole = source.hole().is_some();
        self.forest.labels.extend_from_slice(&source.labels);
        self.forest.sizes.extend_from_slice(&source.sizes);
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.forest.len()
    }

    /// Closes whatever is open.
    pub fn finish(mut self) -> Forest {
        while !self.open.is_empty() {
            self.close();
        }
        self.forest
    }
}

fn too_many_nodes() -> Error {
    Error::limit(format!("The forest has more nodes than the limit of {}.", grouped(MAX_FOREST_NODES as u64)))
}

#[cfg(test)]
mod tests;
