//! Models become a [`Scene`] with geometry; the scene becomes SVG, TikZ or DOT.

pub mod algebra;
pub mod automaton;
pub mod boxes;
pub mod diagram;
pub mod dot;
pub mod fold;
pub mod forest;
pub mod geometry;
pub mod graph;
pub mod guided;
pub mod hedge;
pub mod latex;
mod place;
mod plan;
pub mod route;
pub mod scene;
pub mod strings;
pub mod svg;
pub mod table;
pub mod tikz;
pub mod venn;

pub use geometry::{Point, Rect};
pub use graph::Graph;
pub use place::MAX_UNTANGLED_NODES;
pub use plan::MAX_UNTANGLED_EDGES;
pub use scene::{Emphasis, Item, Key, Scene, Shape};

use crate::base::budget::MAX_PICTURE_NODES;
use crate::base::error::{Error, Result};
use crate::base::grouped;

/// With more states and rules, the picture of a list of rules is a tangle.
pub const MAX_READABLE: usize = 120;

pub fn allow_picture(nodes: usize) -> Result<()> {
    if nodes > MAX_PICTURE_NODES {
        let (nodes, limit) = (grouped(nodes as u64), grouped(MAX_PICTURE_NODES as u64));
        return Err(Error::limit(format!("The picture would have {nodes} nodes, past the limit of {limit}.")));
    }
    Ok(())
}

#[cfg(test)]
mod tests;
